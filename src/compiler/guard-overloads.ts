// Callees such as `filter`, which narrow their result if they are given a guard.
import ts from './compiler.cjs';
import { asDeclared, callbackSignatures, parameterType, predicateOf, signaturesAt } from './signatures.js';
import type { Typing } from './type-info.js';
import { hasFlag, isErrorType, isGeneric, isLibraryType, isNullish, isTop, membersOf, mentions } from './types.js';

/** An argument where a guard would narrow the result, in a call that resolved to an overload which does not. */
export interface GuardSlot {
  readonly call: ts.CallExpression;
  readonly callback: ts.Expression;
  /** The type of what the callback is given. */
  readonly element: ts.Type;
  /** The guard's overload types what fails too, as `partition` and `every` do. */
  readonly typesRejects: boolean;
  /** The callee tells some results apart by more than their truthiness, such as a `'quit'`. */
  readonly readsResult: boolean;
  /** It narrows the receiver and not the result, as `every` does. */
  readonly narrowsReceiver: boolean;
  /** Null and undefined, where its result has them whatever the guard says, as that of `find` has. */
  readonly alwaysInResult: readonly ts.Type[];
}

function takesGuard(typing: Typing, signature: ts.Signature, index: number): boolean {
  return (
    signature.typeParameters !== undefined &&
    callbackSignatures(typing, signature, index).some((callback) => {
      const written = callback.declaration?.type;
      const guard =
        written && (ts.isTypePredicateNode(written) || ts.isJSDocReturnTag(written))
          ? predicateOf(typing, callback)
          : undefined;
      return guard?.subject === 0 && !guard.asserts && !!guard.type?.isTypeParameter();
    })
  );
}

function takesOtherArguments(typing: Typing, signature: ts.Signature, call: ts.CallExpression, slot: number): boolean {
  const { checker } = typing;
  return call.arguments.every((argument, index) => {
    const expected = parameterType(typing, signature, index);
    if (!expected || index === slot) return expected !== undefined;
    const isConcrete = membersOf(expected).every(
      (member) => !hasFlag(member, ts.TypeFlags.Object) && !isGeneric(member),
    );
    return !isConcrete || checker.isTypeAssignableTo(checker.getTypeAtLocation(argument), expected);
  });
}

/** The overloads of the callee that would take a guard as the argument at `index`. */
export function guardOverloads(typing: Typing, call: ts.CallExpression, index: number): ts.Signature[] {
  if (call.arguments.some(ts.isSpreadElement)) return [];
  return signaturesAt(typing, call.expression).filter(
    (signature) => takesGuard(typing, signature, index) && takesOtherArguments(typing, signature, call, index),
  );
}

export function typesRejects(typing: Typing, overload: ts.Signature): boolean {
  const result = asDeclared(typing, overload).getReturnType();
  return (
    predicateOf(typing, overload) !== undefined ||
    mentions(typing, result, (type) => hasFlag(type, ts.TypeFlags.Conditional))
  );
}

export function missedGuardSlot(typing: Typing, call: ts.CallExpression, index: number): GuardSlot | undefined {
  const callback = call.arguments[index];
  const overloads = call.typeArguments ? [] : guardOverloads(typing, call, index);
  const resolved = overloads.length > 0 ? typing.checker.getResolvedSignature(call) : undefined;
  if (!callback || !resolved || overloads.some(({ declaration }) => declaration === resolved.declaration))
    return undefined;
  // An overload for `Boolean` itself is there to narrow.
  const expected = parameterType(typing, resolved, index);
  if (!expected || isLibraryType(typing, expected, 'BooleanConstructor')) return undefined;

  const [signature] = callbackSignatures(typing, resolved, index);
  const element = signature && parameterType(typing, signature, 0);
  if (!element || isErrorType(element)) return undefined;
  return {
    call,
    callback,
    element,
    typesRejects: overloads.some((overload) => typesRejects(typing, overload)),
    readsResult: !membersOf(signature.getReturnType()).every(
      (type) => isTop(type) || isNullish(type) || hasFlag(type, ts.TypeFlags.BooleanLike | ts.TypeFlags.Object),
    ),
    narrowsReceiver: overloads.some((overload) => predicateOf(typing, overload)?.subject === 'this'),
    alwaysInResult: overloads.flatMap((overload) => membersOf(overload.getReturnType()).filter(isNullish)),
  };
}
