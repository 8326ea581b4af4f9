// Whether a callee does anything with what its callback returns.
import ts from './compiler.cjs';
import { callbacksIn, passingOn } from './flow.js';
import { isInlineCallback, isInlineFunction, returningFunction } from './functions.js';
import { guardOverloads } from './guard-overloads.js';
import { LIMITS } from './limits.js';
import { asDeclared, assertionOf, callbackSignatures, parameterType, signaturesAt } from './predicates.js';
import { callsOf, isExported, usesOfName } from './references.js';
import { isLibraryFile } from './symbols.js';
import { callOf, isAccess, isWithin, receivingCall, withParentheses } from './syntax.js';
import { hasFlag, ingredientsOf, membersOf, mentions } from './types.js';
import type { Typing } from './typing.js';

/** `tested` as by `filter`, or `carried` into the callee's result as by `map` and `then`. */
export type ResultUse = 'tested' | 'carried';

function isVoid(type: ts.Type): boolean {
  return hasFlag(type, ts.TypeFlags.Void);
}

/** Whether a callback among the later arguments of `call` takes the empty result as a parameter. */
function isHandedOn(typing: Typing, call: ts.CallExpression, after: ts.Node): boolean {
  const { checker } = typing;
  const later = call.arguments.filter(({ pos }) => pos > after.pos);
  const resolved = checker.getResolvedSignature(call);
  const takesVoid = (type: ts.Type | undefined): boolean => !!type && membersOf(type).some(isVoid);
  return (
    callbacksIn(later).some(
      ({ parameters: [first] }) => first && mentions(typing, checker.getTypeAtLocation(first), isVoid),
    ) ||
    later.some((argument) => {
      const [expected] =
        resolved && !ts.isFunctionLike(argument)
          ? callbackSignatures(typing, resolved, call.arguments.indexOf(argument))
          : [];
      const [own] = expected ? checker.getTypeAtLocation(argument).getCallSignatures() : [];
      return expected && !!own?.getParameters().length && takesVoid(parameterType(typing, expected, 0));
    })
  );
}

/** Whether code reads the empty results that `node` holds, and does not just wait for them. */
function isConsumed(typing: Typing, node: ts.Expression, isInline: boolean, depth = 0): boolean {
  const isConsumedAt = (next: ts.Expression): boolean =>
    depth < LIMITS.nesting && isConsumed(typing, next, isInline, depth + 1);
  const { checker } = typing;
  const { parent } = node;
  if (
    ts.isExpressionStatement(parent) ||
    ts.isVoidExpression(parent) ||
    !mentions(typing, checker.getTypeAtLocation(node), isVoid)
  )
    return false;
  const outer = passingOn(node);
  if (outer) return isConsumedAt(outer);
  const call = isAccess(parent) ? callOf(parent) : ts.isCallExpression(parent) ? parent : undefined;
  if (call && (isHandedOn(typing, call, node) || isConsumedAt(call))) return true;
  if (isAccess(parent)) return !call && isConsumedAt(parent);
  // A stored promise may only be waited for.
  const name =
    ts.isVariableDeclaration(parent) && checker.getTypeAtLocation(node).getProperty('then') ? parent.name : undefined;
  const uses = name && ts.isIdentifier(name) && !isExported(typing, name) ? usesOfName(typing, name) : [];
  if (uses.length > 0) return uses.some((use) => use.pos > node.pos && isConsumedAt(use));

  const expected = checker.getContextualType(node);
  const fn = returningFunction(node);
  if ((expected && mentions(typing, expected, isVoid)) || (fn && isInlineCallback(fn))) return false;
  // A test returns its promise to be waited for, and the check that is written at its end is the point of it.
  if (!fn || !isInline || !checker.getTypeAtLocation(node).getProperty('then')) return true;
  return callsOf(typing, fn).some((outer) => !isWithin(outer, fn) && isConsumedAt(outer));
}

/** What becomes of the result of `callback`, an argument. Undefined if it is ignored. */
export function resultUseOf(typing: Typing, callback: ts.Expression): ResultUse | undefined {
  const call = receivingCall(callback);
  const resolved = call && ts.isCallExpression(call) ? typing.checker.getResolvedSignature(call) : undefined;
  if (!call || !ts.isCallExpression(call) || !resolved) return undefined;
  const index = call.arguments.indexOf(withParentheses(callback));
  const declared = asDeclared(typing, resolved);
  const [expected] = callbackSignatures(typing, declared, index);
  if (!expected || assertionOf(typing, expected)) return undefined;

  const result = expected.getReturnType();
  const variables = [...ingredientsOf(typing, result, 2)].filter((type) =>
    declared.typeParameters?.some((own) => own === type),
  );
  if (variables.length > 0) {
    // A wrapper gives another function without a result.
    if (signaturesAt(typing, call).some((signature) => isVoid(signature.getReturnType()))) return undefined;
    return mentions(typing, declared.getReturnType(), (type) => variables.includes(type)) &&
      isConsumed(typing, call, isInlineFunction(callback))
      ? 'carried'
      : undefined;
  }
  if (ts.isExpressionStatement(call.parent) || expected.getParameters().length === 0) return undefined;
  const isLibrary = declared.declaration && isLibraryFile(typing, declared.declaration.getSourceFile());
  const isTest = hasFlag(result, ts.TypeFlags.Boolean) || (isLibrary && hasFlag(result, ts.TypeFlags.Unknown));
  return isTest || guardOverloads(typing, call, index).length > 0 ? 'tested' : undefined;
}
