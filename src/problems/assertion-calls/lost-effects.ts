// Statements whose call should narrow what follows, and does not for want of a written type.
import { memoize } from '../../compiler/caches.js';
import { isAssertionCall, mayBeSkipped, type Obstacles, obstaclesTo } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import {
  type Implementation,
  isImplementation,
  isSynchronous,
  resultsOf,
  returnAnnotation,
} from '../../compiler/functions.js';
import { mayBeDeclaredAs } from '../../compiler/quick-checks/index.js';
import { isExported, isReassigned } from '../../compiler/references.js';
import { assertionOf, callsNever, isDeclaredNever, signaturesOf } from '../../compiler/signatures.js';
import { annotationOf, visibleFunction } from '../../compiler/symbols.js';
import { withoutTypes } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { membersOf } from '../../compiler/types.js';
import { alwaysExits } from '../../flow/regions.js';

export interface LostEffect extends Obstacles {
  readonly call: ts.CallExpression;
  readonly effect: 'assertion' | 'never';
  /** An assertion call that compiles, and narrows nothing. */
  readonly isAccepted?: boolean;
  /** A function declaration that always throws and does not say so. */
  readonly silentThrower?: ts.FunctionDeclaration;
}

function alwaysThrows(typeInfo: TypeInfo, fn: Implementation): boolean {
  return isSynchronous(fn) && ts.isBlock(fn.body) && alwaysExits(typeInfo, fn.body) && resultsOf(fn).length === 0;
}

function owesValue(fn: ts.SignatureDeclaration): boolean {
  if (fn.type) return !/^(void|Promise<void>)$/.test(fn.type.getText());
  return (isImplementation(fn) || ts.isGetAccessor(fn)) && resultsOf(fn).some((result) => result !== undefined);
}

/** Whether `statement` ends a branch, or a function that owes a value. Only there does an end of the flow tell anything. */
function endsBranch(statement: ts.Statement): boolean {
  let node: ts.Node = statement;
  while (ts.isBlock(node.parent) && node.parent.statements.at(-1) === node) node = node.parent;
  const { parent } = node;
  const endsFunction = ts.isFunctionLike(parent) && owesValue(parent);
  return ts.isIfStatement(parent) || ts.isCatchClause(parent) || ts.isCaseOrDefaultClause(parent) || endsFunction;
}

function lostEnd(typeInfo: TypeInfo, call: ts.CallExpression): LostEffect | undefined {
  const visible = ts.isIdentifier(call.expression) ? visibleFunction(typeInfo, call.expression)?.node : undefined;
  const throws =
    visible && returnAnnotation(visible)?.kind !== ts.SyntaxKind.NeverKeyword && alwaysThrows(typeInfo, visible);
  const silentThrower =
    throws && ts.isFunctionDeclaration(visible) && !callsNever(typeInfo, call) ? visible : undefined;
  const isNever =
    (throws && !returnAnnotation(visible)) === true ||
    (mayBeDeclaredAs(typeInfo, 'never', call.expression) && callsNever(typeInfo, call));
  const obstacles = isNever ? obstaclesTo(typeInfo, call) : undefined;
  const isLost =
    (obstacles ?? silentThrower) && !mayBeSkipped(typeInfo, call) && !canVisiblyReturn(typeInfo, call.expression);
  return isLost ? { missing: [], ...obstacles, call, effect: 'never', silentThrower } : undefined;
}

/** Whether a function that is typed as never returning has a `return` all the same, as an exhaustiveness check may. */
function canVisiblyReturn(typeInfo: TypeInfo, callee: ts.Expression): boolean {
  const fn = visibleFunction(typeInfo, callee)?.node;
  const neverReturns = (result: ts.Expression | undefined): boolean =>
    !!result && ts.isCallExpression(result) && callsNever(typeInfo, result);
  return fn !== undefined && !resultsOf(fn).every(neverReturns);
}

/** A method that is an assertion on each member of a union, and none on the union. */
function assertionOnUnion(typeInfo: TypeInfo, call: ts.CallExpression): LostEffect | undefined {
  const callee = call.expression;
  if (
    !ts.isPropertyAccessExpression(callee) ||
    !mayBeDeclaredAs(typeInfo, 'assertion', callee) ||
    mayBeSkipped(typeInfo, call)
  )
    return undefined;
  const members = membersOf(typeInfo.checker.getTypeAtLocation(callee));
  const asserts = (type: ts.Type): boolean =>
    signaturesOf(typeInfo, type).some((signature) => assertionOf(typeInfo, signature));
  return members.length > 1 && members.every(asserts)
    ? { call, effect: 'assertion', missing: [], deadEnd: { cause: 'union', node: callee.expression }, isAccepted: true }
    : undefined;
}

export function lostEffectOf(typeInfo: TypeInfo, statement: ts.ExpressionStatement): LostEffect | undefined {
  const call = statement.expression;
  if (!ts.isCallExpression(call)) return undefined;
  if (!isAssertionCall(typeInfo, call))
    return assertionOnUnion(typeInfo, call) ?? (endsBranch(statement) ? lostEnd(typeInfo, call) : undefined);
  const obstacles = mayBeSkipped(typeInfo, call) ? undefined : obstaclesTo(typeInfo, call);

  return obstacles && { ...obstacles, call, effect: 'assertion' };
}

/** For each callee, how many of a file's top-level variables are the result of a call of it. */
const productCounts = memoize((file: ts.SourceFile): ReadonlyMap<string, number> => {
  const counts = new Map<string, number>();
  const variables = file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations);
  for (const { initializer } of variables) {
    const maker = initializer && ts.isCallExpression(initializer) ? initializer.expression.getText() : undefined;
    if (maker !== undefined) counts.set(maker, (counts.get(maker) ?? 0) + 1);
  }
  return counts;
});

/** A row of functions from one factory that all throw is often a module of stubs, which nobody calls to end the flow. */
function isOneOfRow(value: ts.Expression | undefined): boolean {
  return (
    !!value &&
    ts.isCallExpression(value) &&
    (productCounts(value.getSourceFile()).get(value.expression.getText()) ?? 0) >= 3
  );
}

/** The effect that other files lose when they call what `declaration` exports. */
export function exportedEffectOf(typeInfo: TypeInfo, declaration: ts.Node): LostEffect['effect'] | undefined {
  if (!ts.isVariableDeclaration(declaration) && !ts.isBindingElement(declaration)) return undefined;
  const { name } = declaration;
  if (
    !ts.isIdentifier(name) ||
    annotationOf(declaration) ||
    !isExported(typeInfo, name) ||
    isReassigned(typeInfo, name)
  )
    return undefined;
  const value = ts.isVariableDeclaration(declaration)
    ? declaration.initializer && withoutTypes(declaration.initializer)
    : undefined;
  if (
    value &&
    (ts.isObjectLiteralExpression(value) ||
      ts.isArrayLiteralExpression(value) ||
      ts.isNewExpression(value) ||
      ts.isLiteralExpression(value))
  )
    return undefined;
  if (
    value &&
    ts.isFunctionLike(value) &&
    value === declaration.initializer &&
    (!value.type || (declaration.flags & ts.NodeFlags.JavaScriptFile) !== 0)
  )
    return undefined;

  const signatures = signaturesOf(typeInfo, typeInfo.checker.getTypeAtLocation(name));
  if (signatures.some((signature) => assertionOf(typeInfo, signature))) return 'assertion';
  return signatures.length > 0 &&
    signatures.every((signature) => isDeclaredNever(typeInfo, signature)) &&
    !canVisiblyReturn(typeInfo, name) &&
    !isOneOfRow(value)
    ? 'never'
    : undefined;
}
