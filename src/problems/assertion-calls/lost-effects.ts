// Statements whose call should narrow what follows, and does not for want of a written type.
import { isAssertionCall, mayBeSkipped, type Obstacles, obstaclesTo } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import {
  type Implementation,
  isImplementation,
  isInlineFunction,
  isSynchronous,
  resultsOf,
  returnAnnotation,
} from '../../compiler/functions.js';
import { isExported, isReassigned } from '../../compiler/references.js';
import { assertionOf, callsNever, isDeclaredNever, signaturesOf } from '../../compiler/signatures.js';
import { annotationOf, symbolAt, visibleFunction } from '../../compiler/symbols.js';
import { hasModifier, withoutParentheses, withoutTypes } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { membersOf } from '../../compiler/types.js';
import { isVoidResult } from '../../flow/callback-results.js';
import { alwaysExits } from '../../flow/regions.js';
import { hasError } from '../../trial/errors.js';

export interface LostEffect extends Obstacles {
  readonly call: ts.CallExpression;
  readonly effect: 'assertion' | 'never';
  /** An assertion call that compiles, and narrows nothing. */
  readonly isAccepted?: boolean;
  /** A function or method that always throws and does not say so. */
  readonly silentThrower?: Implementation;
}

/** The function behind `callee`, if it throws on every path and nothing can take its place. */
function throwerNamed(typeInfo: TypeInfo, callee: ts.Expression, depth = 0): Implementation | undefined {
  const { node: fn, replaceable } = visibleFunction(typeInfo, callee) ?? {};
  if (!fn || !isSynchronous(fn) || (ts.isBlock(fn.body) && !alwaysExits(typeInfo, fn.body))) return undefined;
  const member = isInlineFunction(fn) ? fn.parent : fn;
  const { name } = member as ts.NamedDeclaration;
  const isPrivate = hasModifier(member, ts.SyntaxKind.PrivateKeyword) || (!!name && ts.isPrivateIdentifier(name));
  const neverReturns = (result: ts.Expression | undefined): boolean => {
    const call = result && withoutTypes(result);
    if (!call || !ts.isCallExpression(call) || depth > 2) return false;
    return callsNever(typeInfo, call)
      ? !canVisiblyReturn(typeInfo, call.expression)
      : !!throwerNamed(typeInfo, call.expression, depth + 1);
  };
  return (!replaceable || isPrivate) && resultsOf(fn).every(neverReturns) ? fn : undefined;
}

function owesValue(typeInfo: TypeInfo, fn: ts.SignatureDeclaration): boolean {
  if (fn.type) return !isVoidResult(typeInfo, typeInfo.checker.getTypeFromTypeNode(fn.type));
  return (isImplementation(fn) || ts.isGetAccessor(fn)) && resultsOf(fn).some((result) => result !== undefined);
}

/** Whether `statement` ends a branch, or a function that owes a value. Only there does an end of the flow tell anything. */
function endsBranch(typeInfo: TypeInfo, statement: ts.Statement): boolean {
  let node: ts.Node = statement;
  while (ts.isBlock(node.parent) && node.parent.statements.at(-1) === node) node = node.parent;
  const { parent } = node;
  const endsFunction = ts.isFunctionLike(parent) && owesValue(typeInfo, parent);
  return ts.isIfStatement(parent) || ts.isCatchClause(parent) || ts.isCaseOrDefaultClause(parent) || endsFunction;
}

/** Whether a function that is typed as never returning returns a value all the same, as an exhaustiveness check may. */
export function canVisiblyReturn(typeInfo: TypeInfo, callee: ts.Expression): boolean {
  const fn = visibleFunction(typeInfo, callee)?.node;
  const results = (fn ? resultsOf(fn) : []).map((result) => result && withoutParentheses(result));
  return !results.every(
    (one) => one && (ts.isCallOrNewExpression(one) || ts.isAwaitExpression(one) || ts.isYieldExpression(one)),
  );
}

function lostEnd(typeInfo: TypeInfo, call: ts.CallExpression): LostEffect | undefined {
  const isDeclared = callsNever(typeInfo, call);
  const thrower = isDeclared ? undefined : throwerNamed(typeInfo, call.expression);
  // An inline function has the type of its variable, so that is where `never` goes.
  const silentThrower = thrower && !isInlineFunction(thrower) ? thrower : undefined;
  const isNever = isDeclared ? !canVisiblyReturn(typeInfo, call.expression) : !!thrower && !returnAnnotation(thrower);
  if ((!isNever && !silentThrower) || mayBeSkipped(typeInfo, call)) return undefined;
  const obstacles = obstaclesTo(typeInfo, call);
  return (obstacles ?? silentThrower) && { missing: [], ...obstacles, call, effect: 'never', silentThrower };
}

/** A union of assertions is no assertion, and the compiler does not say so. */
function assertionOnUnion(typeInfo: TypeInfo, call: ts.CallExpression): LostEffect | undefined {
  const { checker } = typeInfo;
  const callee = call.expression;
  if (!(ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee)) || mayBeSkipped(typeInfo, call))
    return undefined;
  const members = membersOf(checker.getTypeAtLocation(callee));
  const asserts = (type: ts.Type): boolean => signaturesOf(typeInfo, type).some((one) => assertionOf(typeInfo, one));
  if (members.length < 2 || !members.every(asserts)) return undefined;
  const node =
    ts.isIdentifier(callee) || !checker.getTypeAtLocation(callee.expression).isUnion() ? callee : callee.expression;
  return { call, effect: 'assertion', missing: [], deadEnd: { cause: 'union', node }, isAccepted: true };
}

export function lostEffectOf(typeInfo: TypeInfo, statement: ts.ExpressionStatement): LostEffect | undefined {
  const call = statement.expression;
  if (!ts.isCallExpression(call)) return undefined;
  if (!isAssertionCall(typeInfo, call))
    return assertionOnUnion(typeInfo, call) ?? (endsBranch(typeInfo, statement) ? lostEnd(typeInfo, call) : undefined);
  const obstacles = mayBeSkipped(typeInfo, call) ? undefined : obstaclesTo(typeInfo, call);
  // Whether a renamed key of a mapped type leads back to a written type, only the compiler knows.
  const end = obstacles?.deadEnd;
  const isMapped = end?.cause === 'indirect' && !end.declaration && !!symbolAt(typeInfo, end.node);
  if (isMapped && !hasError(typeInfo, call.getSourceFile(), [call.expression])) return undefined;
  return obstacles && { ...obstacles, call, effect: 'assertion' };
}

/** The effect that other files lose when they call what `declaration` exports. */
export function exportedEffectOf(typeInfo: TypeInfo, declaration: ts.Node): LostEffect['effect'] | undefined {
  if (!ts.isVariableDeclaration(declaration) && !ts.isBindingElement(declaration)) return undefined;
  const { name, initializer: value } = declaration;
  if (!ts.isIdentifier(name) || annotationOf(declaration) || !isExported(typeInfo, name)) return undefined;
  const isData = value && (ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value));
  if (isData || (value && isInlineFunction(value) && !value.type) || isReassigned(typeInfo, name)) return undefined;

  const signatures = signaturesOf(typeInfo, typeInfo.checker.getTypeAtLocation(name));
  if (signatures.some((signature) => assertionOf(typeInfo, signature))) return 'assertion';
  return signatures.length > 0 &&
    signatures.every((signature) => isDeclaredNever(typeInfo, signature)) &&
    !canVisiblyReturn(typeInfo, name)
    ? 'never'
    : undefined;
}
