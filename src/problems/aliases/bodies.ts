// What the body of a function without an `asserts` signature shows.
import ts from '../../compiler/compiler.cjs';
import { type Implementation, parametersOf, readsArguments, readsThis } from '../../compiler/functions.js';
import { usesOfName } from '../../compiler/references.js';
import { ownSignature, predicateOf } from '../../compiler/signatures.js';
import { isGlobal, isLibraryFile, visibleFunction } from '../../compiler/symbols.js';
import { descendants, isAccess } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { acceptedOutsider, mayKeepClaim } from '../../interpreter/counterexamples/accepted.js';
import { type Claim, runsOf } from '../../interpreter/counterexamples/claims.js';

/** Whether `call` checks nothing: it asks a guard, needs no argument, as a logger does, or asks the standard library. */
function isHarmless(typeInfo: TypeInfo, call: ts.CallExpression | ts.NewExpression): boolean {
  const signature = typeInfo.checker.getResolvedSignature(call);
  const declaration = signature?.declaration;
  if (!declaration || ts.isJSDocSignature(declaration)) return false;
  const { parameters } = declaration;
  const takesAnything =
    !!parameters.at(-1)?.dotDotDotToken && parameters.every((one) => one.dotDotDotToken ?? one.questionToken);
  const isLogger = takesAnything && !visibleFunction(typeInfo, call.expression);
  if (isLogger || predicateOf(typeInfo, signature)?.asserts === false) return true;
  if (!isLibraryFile(typeInfo, declaration.getSourceFile()) || ts.isExpressionStatement(call.parent)) return false;
  // `BigInt`, `JSON.parse` and `new URL` make a value or throw.
  const owner = isAccess(call.expression) ? call.expression.expression : call.expression;
  const { BooleanLike, NumberLike, StringLike } = ts.TypeFlags;
  return (
    !isGlobal(typeInfo, owner, owner.getText()) ||
    isTypeFlagSet(signature.getReturnType(), BooleanLike | NumberLike | StringLike)
  );
}

/** The calls in `fn`, and in what it calls, whose code is unseen and whose exceptions nothing catches. */
function* unseenCalls(typeInfo: TypeInfo, fn: Implementation): Generator<ts.Node> {
  const isUncaught = ({ parent, kind }: ts.Node): boolean =>
    !ts.isTryStatement(parent) || kind !== ts.SyntaxKind.Block || !parent.catchClause;
  const functions = new Set([fn]);
  for (const { body } of functions) {
    for (const node of descendants(body, isUncaught)) {
      if (!ts.isCallOrNewExpression(node) || isHarmless(typeInfo, node)) continue;
      const visible = visibleFunction(typeInfo, node.expression);
      if (visible && !visible.replaceable) functions.add(visible.node);
      else yield node;
    }
  }
}

function readsSubject(typeInfo: TypeInfo, { fn, subject }: Claim): boolean {
  if (subject === 'this') return readsThis(fn);
  const name = (parametersOf(fn)[subject] ?? parametersOf(fn).find(({ dotDotDotToken }) => dotDotDotToken))?.name;
  return readsArguments(fn) || (!!name && (!ts.isIdentifier(name) || usesOfName(typeInfo, name).length > 0));
}

/** Whether the body can throw, itself or by way of a library, and shows no value that it lets through against the claim. */
export function mayAssert(typeInfo: TypeInfo, claim: Claim): boolean {
  if (mayKeepClaim(typeInfo, claim)) return true;
  // A function that returns a boolean gives its verdict that way, and does not throw it.
  const result = ownSignature(typeInfo, claim.fn)?.getReturnType();
  const isTest = result && isTypeFlagSet(result, ts.TypeFlags.Boolean);
  const handsOver = [...unseenCalls(typeInfo, claim.fn)].some(
    ({ parent }) => !isTest || (ts.isStatement(parent) && !ts.isReturnStatement(parent)),
  );
  return handsOver && readsSubject(typeInfo, claim) && !acceptedOutsider(typeInfo, claim);
}

export function cannotThrow(typeInfo: TypeInfo, claim: Claim | undefined): boolean {
  if (!claim || !unseenCalls(typeInfo, claim.fn).next().done) return false;
  return runsOf(typeInfo, claim)?.every(({ end }) => end !== 'throw') ?? false;
}
