// Callees such as `filter`, which narrow their result if they are given a guard.
import ts from './compiler.cjs';
import { asDeclared, callbackSignatures, parameterType, predicateOf, signaturesAt } from './signatures.js';
import { receivingCall } from './syntax.js';
import { isTypeFlagSet } from './ts-api-utils.js';
import type { TypeInfo } from './type-info.js';
import {
  isAnyOrUnknown,
  isErrorType,
  isGeneric,
  isLibraryType,
  isNullish,
  membersOf,
  mentions,
  typeArgumentsOf,
} from './types.js';

/** An argument where a guard would narrow the result, in a call that resolved to an overload which does not. */
export interface GuardSlot {
  readonly call: ts.CallExpression;
  readonly callback: ts.Expression;
  /** The type of what the callback is given. */
  readonly element: ts.Type;
  /** The call, or for a curried one whose own type says nothing of the elements, the call that applies it. */
  readonly result: ts.Expression;
  /** The guard's overload types what fails too, as `partition` and `every` do. */
  readonly typesRejects: boolean;
  /** The callee tells some results apart by more than their truthiness, such as a `'quit'`. */
  readonly readsResult: boolean;
  /** It narrows the receiver and not the result, as `every` does. */
  readonly narrowsReceiver: boolean;
  /** Null and undefined, where its result has them whatever the guard says, as that of `find` has. */
  readonly alwaysInResult: readonly ts.Type[];
}

function takesGuard(typeInfo: TypeInfo, signature: ts.Signature, index: number): boolean {
  return (
    signature.typeParameters !== undefined &&
    callbackSignatures(typeInfo, signature, index).some((callback) => {
      const written = callback.declaration?.type;
      const guard =
        written && (ts.isTypePredicateNode(written) || ts.isJSDocReturnTag(written))
          ? predicateOf(typeInfo, callback)
          : undefined;
      return guard?.subject === 0 && !guard.asserts && !!guard.type?.isTypeParameter();
    })
  );
}

function takesOtherArguments(
  typeInfo: TypeInfo,
  signature: ts.Signature,
  call: ts.CallExpression,
  slot: number,
): boolean {
  const { checker } = typeInfo;
  return call.arguments.every((argument, index) => {
    const expected = parameterType(typeInfo, signature, index);
    if (!expected || index === slot) return expected !== undefined;
    const isConcrete = membersOf(expected).every(
      (member) => !isTypeFlagSet(member, ts.TypeFlags.Object) && !isGeneric(member),
    );
    return !isConcrete || checker.isTypeAssignableTo(checker.getTypeAtLocation(argument), expected);
  });
}

/** The overloads of the callee that would take a guard as the argument at `index`. */
export function guardOverloads(typeInfo: TypeInfo, call: ts.CallExpression, index: number): ts.Signature[] {
  if (call.arguments.some(ts.isSpreadElement)) return [];
  return signaturesAt(typeInfo, call.expression).filter(
    (signature) => takesGuard(typeInfo, signature, index) && takesOtherArguments(typeInfo, signature, call, index),
  );
}

export function typesRejects(typeInfo: TypeInfo, overload: ts.Signature): boolean {
  const result = asDeclared(typeInfo, overload).getReturnType();
  return (
    predicateOf(typeInfo, overload) !== undefined ||
    mentions(typeInfo, result, (type) => isTypeFlagSet(type, ts.TypeFlags.Conditional))
  );
}

/** In `pipe(rows, filter(Boolean))`, only the type that is expected of the call shows what the callback is given. */
function curriedElement(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  [overload]: readonly ts.Signature[],
): ts.Type | undefined {
  const [declared = [], given = []] = [overload?.getReturnType(), typeInfo.checker.getContextualType(call)].map(
    (type) => {
      const [step] = type?.getCallSignatures() ?? [];
      const container = step && parameterType(typeInfo, step, 0);
      return container && typeArgumentsOf(typeInfo, container);
    },
  );
  return declared.length === given.length ? given[declared.findLastIndex(isGeneric)] : undefined;
}

export function missedGuardSlot(typeInfo: TypeInfo, call: ts.CallExpression, index: number): GuardSlot | undefined {
  const callback = call.arguments[index];
  const overloads = call.typeArguments ? [] : guardOverloads(typeInfo, call, index);
  const resolved = overloads.length > 0 ? typeInfo.checker.getResolvedSignature(call) : undefined;
  if (!callback || !resolved || overloads.some(({ declaration }) => declaration === resolved.declaration))
    return undefined;
  // An overload for `Boolean` itself is there to narrow.
  const expected = parameterType(typeInfo, resolved, index);
  if (!expected || isLibraryType(typeInfo, expected, 'BooleanConstructor')) return undefined;

  const [signature] = callbackSignatures(typeInfo, resolved, index);
  const given = signature && parameterType(typeInfo, signature, 0);
  if (!given || isErrorType(given)) return undefined;
  const curried = isTypeFlagSet(given, ts.TypeFlags.Unknown) ? curriedElement(typeInfo, call, overloads) : undefined;
  return {
    call,
    callback,
    element: curried ?? given,
    result: (curried && receivingCall(call)) ?? call,
    typesRejects: overloads.some((overload) => typesRejects(typeInfo, overload)),
    readsResult: !membersOf(signature.getReturnType()).every(
      (type) =>
        isAnyOrUnknown(type) ||
        isNullish(type) ||
        isTypeFlagSet(type, ts.TypeFlags.BooleanLike | ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive),
    ),
    narrowsReceiver: overloads.some((overload) => predicateOf(typeInfo, overload)?.subject === 'this'),
    alwaysInResult: overloads.flatMap((overload) => membersOf(overload.getReturnType()).filter(isNullish)),
  };
}
