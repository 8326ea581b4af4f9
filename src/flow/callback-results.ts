// Whether a callee does anything with what its callback returns.
import ts from '../compiler/compiler.cjs';
import { isInlineCallback, isInlineFunction, returningFunction } from '../compiler/functions.js';
import { guardOverloads } from '../compiler/guard-overloads.js';
import { isExported, usesOfName } from '../compiler/references.js';
import { asDeclared, assertionOf, callbackSignatures, parameterType, signaturesAt } from '../compiler/signatures.js';
import { isLibraryFile } from '../compiler/symbols.js';
import { callOf, isAccess, outermostParentheses, receivingCall } from '../compiler/syntax.js';
import { isTypeFlagSet } from '../compiler/ts-api-utils.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { isUndefined, membersOf, mentions, nestedTypesOf } from '../compiler/types.js';
import { callbacksIn, flowFrom, passingOn } from './uses.js';

/** `tested` as by `filter`, or `carried` into the callee's result as by `map` and `then`. */
export type ResultUse = 'tested' | 'carried';

function isVoid(type: ts.Type): boolean {
  return isTypeFlagSet(type, ts.TypeFlags.Void);
}

/** Whether `type`, as a function's result, is `void` or a promise of it, perhaps with `undefined`. */
export function isVoidResult({ checker }: TypeInfo, type: ts.Type): boolean {
  const results = membersOf(type).flatMap((member) => membersOf(checker.getAwaitedType(member) ?? member));
  return results.some(isVoid) && results.every((result) => isVoid(result) || isUndefined(result));
}

/** Whether a callback among the later arguments of `call` takes the empty result as a parameter. */
function isHandedOn(typeInfo: TypeInfo, call: ts.CallExpression, after: ts.Node): boolean {
  const { checker } = typeInfo;
  const later = call.arguments.filter(({ pos }) => pos > after.pos);
  const resolved = checker.getResolvedSignature(call);
  const takesVoid = (type: ts.Type | undefined): boolean => !!type && membersOf(type).some(isVoid);
  return (
    callbacksIn(later).some(
      ({ parameters: [first] }) => first && mentions(typeInfo, checker.getTypeAtLocation(first), isVoid),
    ) ||
    later.some((argument) => {
      const [expected] =
        resolved && !ts.isFunctionLike(argument)
          ? callbackSignatures(typeInfo, resolved, call.arguments.indexOf(argument))
          : [];
      const [own] = expected ? checker.getTypeAtLocation(argument).getCallSignatures() : [];
      return expected && !!own?.getParameters().length && takesVoid(parameterType(typeInfo, expected, 0));
    })
  );
}

/** Whether the place of `node` reads the empty results that it holds, and does not just wait for them or pass them on. */
function readsResult(typeInfo: TypeInfo, node: ts.Expression, { isInline }: { isInline: boolean }): boolean {
  const { checker } = typeInfo;
  const { parent } = node;
  const type = checker.getTypeAtLocation(node);
  if (
    ts.isExpressionStatement(parent) ||
    ts.isVoidExpression(parent) ||
    passingOn(node) ||
    type.getCallSignatures().length > 0
  )
    return false;
  const call = isAccess(parent) ? callOf(parent) : ts.isCallExpression(parent) ? parent : undefined;
  if (call && isHandedOn(typeInfo, call, node)) return true;
  if (isAccess(parent)) return false;
  const isPending = !mentions(typeInfo, type, isVoid, (inner) => inner.getProperty('then') !== undefined);
  const fn = returningFunction(node);
  // A check that is written at the end of a promise chain is the point of it, and the chain is only waited for.
  if (isInline && (isPending || (fn && ts.isAwaitExpression(node)))) return false;
  const name = ts.isVariableDeclaration(parent) && isPending ? parent.name : undefined;
  if (name && ts.isIdentifier(name) && !isExported(typeInfo, name) && usesOfName(typeInfo, name).length > 0)
    return false;
  const expected = checker.getContextualType(node);
  return !(expected && mentions(typeInfo, expected, isVoid)) && !(fn && isInlineCallback(fn));
}

function isConsumed(typeInfo: TypeInfo, call: ts.CallExpression, callback: ts.Expression): boolean {
  const carries = (type: ts.Type): boolean => mentions(typeInfo, type, isVoid);
  const reached = carries(typeInfo.checker.getTypeAtLocation(call)) ? flowFrom(typeInfo, [call], carries) : undefined;
  return [...(reached ?? [])].some((node) => readsResult(typeInfo, node, { isInline: isInlineFunction(callback) }));
}

/** What becomes of the result of `callback`, an argument. Undefined if it is ignored. */
export function resultUseOf(typeInfo: TypeInfo, callback: ts.Expression): ResultUse | undefined {
  const call = receivingCall(callback);
  const resolved = call && ts.isCallExpression(call) ? typeInfo.checker.getResolvedSignature(call) : undefined;
  if (!call || !ts.isCallExpression(call) || !resolved) return undefined;
  const index = call.arguments.indexOf(outermostParentheses(callback));
  const declared = asDeclared(typeInfo, resolved);
  const [expected] = callbackSignatures(typeInfo, declared, index);
  if (!expected || assertionOf(typeInfo, expected)) return undefined;

  const result = expected.getReturnType();
  const variables = [...nestedTypesOf(typeInfo, result, 2)].filter((type) =>
    declared.typeParameters?.some((own) => own === type),
  );
  if (variables.length > 0) {
    // A wrapper gives another function without a result.
    if (signaturesAt(typeInfo, call).some((signature) => isVoid(signature.getReturnType()))) return undefined;
    return mentions(typeInfo, declared.getReturnType(), (type) => variables.includes(type)) &&
      isConsumed(typeInfo, call, callback)
      ? 'carried'
      : undefined;
  }
  if (ts.isExpressionStatement(call.parent) || expected.getParameters().length === 0) return undefined;
  const isLibrary = declared.declaration && isLibraryFile(typeInfo, declared.declaration.getSourceFile());
  const isTest =
    isTypeFlagSet(result, ts.TypeFlags.Boolean) || (isLibrary && isTypeFlagSet(result, ts.TypeFlags.Unknown));
  return isTest || guardOverloads(typeInfo, call, index).length > 0 ? 'tested' : undefined;
}
