// Reads of a variable whose type is still that of its first value, although a nested function has assigned another.
import ts from '../../compiler/compiler.cjs';
import { occurrences } from '../../compiler/file-index.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { usesOfName } from '../../compiler/references.js';
import { annotationOf, isConstant } from '../../compiler/symbols.js';
import {
  equalityOf,
  isAssignmentTarget,
  isCast,
  isNullishName,
  isShortCircuit,
  operatorOf,
  outermostParentheses,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, membersOf } from '../../compiler/types.js';
import { isOnlyTested } from '../../flow/regions.js';
import { passingOn } from '../../flow/uses.js';
import { castTypeOf } from '../../text/edits/workarounds.js';
import { canHaveRun, flowOwnerOf } from './run-order.js';

const { SyntaxKind } = ts;

export type Variable = ts.VariableDeclaration & { readonly name: ts.Identifier; readonly initializer: ts.Expression };

export interface StaleRead {
  readonly read: ts.Expression;
  /** The targets of the assignments whose value its type excludes. */
  readonly writes: readonly ts.Expression[];
}

/** Whether `node` is, by its look, a variable with a first value that a nested function assigns. */
export function mayBeStale(node: ts.Node): node is Variable {
  if (!ts.isVariableDeclaration(node) || isConstant(node) || !node.initializer || !ts.isIdentifier(node.name))
    return false;
  // Only a union is narrowed, and none is inferred from a number or a string.
  if (ts.isLiteralExpression(node.initializer) && !annotationOf(node)) return false;
  const owner = enclosingFunction(node);
  for (const use of occurrences(node.getSourceFile(), node.name.text, owner))
    if (isAssignmentTarget(use) && enclosingFunction(use) !== owner) return true;
  return false;
}

/** The targets of the assignments to `variable` in other functions. */
export function nestedWritesOf(typeInfo: TypeInfo, variable: Variable): ts.Expression[] {
  return usesOfName(typeInfo, variable.name).filter(
    (use) => isAssignmentTarget(use) && enclosingFunction(use) !== enclosingFunction(variable),
  );
}

/** The value that `target` is given, unless it is computed or taken out of another. */
export function valueGivenTo({ parent }: ts.Expression): ts.Expression | undefined {
  const isPlain = operatorOf(parent) === SyntaxKind.EqualsToken;
  return ts.isBinaryExpression(parent) && (isPlain || isShortCircuit(parent)) ? parent.right : undefined;
}

/** How many members of the type that `write` assigns are missing from the type of `read`. */
export function countExcluded({ checker }: TypeInfo, write: ts.Expression, read: ts.Expression): number {
  const given = checker.getTypeAtLocation(valueGivenTo(write) ?? write);
  const kept = membersOf(checker.getTypeAtLocation(read));
  const overlap = (a: ts.Type, b: ts.Type): boolean =>
    checker.isTypeAssignableTo(a, b) || checker.isTypeAssignableTo(b, a);
  return membersOf(isAnyOrUnknown(given) ? checker.getTypeAtLocation(write) : given).filter(
    (member) => !kept.some((other) => overlap(member, other)),
  ).length;
}

/** The outermost expression that may have the value of `node`. */
function carrierOf(node: ts.Expression): ts.Expression {
  const outer = passingOn(node);
  return outer ? carrierOf(outer) : node;
}

/** Whether the type of `read` cannot matter: it is tested for truth, compared with null or undefined, or thrown. */
function isIdle(read: ts.Expression): boolean {
  const { parent } = carrierOf(read);
  if (ts.isBinaryExpression(parent) && equalityOf(operatorOf(parent)))
    return [parent.left, parent.right].some(isNullishName);
  return isOnlyTested(carrierOf(read)) || ts.isThrowStatement(parent) || ts.isTypeQueryNode(parent);
}

/** Whether the value of `read` is passed, stored, returned or computed with, and not only compared, tested or cast. */
export function isConsumed(read: ts.Expression): boolean {
  const outer = outermostParentheses(read);
  const { parent } = carrierOf(read);
  const operator = operatorOf(parent) ?? SyntaxKind.Unknown;
  return !(
    castTypeOf(read.parent) !== undefined ||
    isCast(parent) ||
    (operator >= SyntaxKind.LessThanToken && operator <= SyntaxKind.ExclamationEqualsEqualsToken) ||
    operator === SyntaxKind.InstanceOfKeyword ||
    operator === SyntaxKind.InKeyword ||
    (ts.isBinaryExpression(outer.parent) && isShortCircuit(outer.parent) && outer.parent.left === outer) ||
    ts.isTypeOfExpression(parent) ||
    ts.isVoidExpression(parent) ||
    ts.isExpressionStatement(parent) ||
    ts.isSwitchStatement(parent) ||
    ts.isCaseClause(parent)
  );
}

/** The reads of `variable` whose type may matter, and excludes a value that a nested function can have assigned. */
export function staleReadsOf(typeInfo: TypeInfo, variable: Variable): StaleRead[] {
  const all = nestedWritesOf(typeInfo, variable);
  return usesOfName(typeInfo, variable.name)
    .filter((use) => flowOwnerOf(use) === flowOwnerOf(variable) && !isAssignmentTarget(use) && !isIdle(use))
    .flatMap((read) => {
      const writes = all.filter(
        (write) => countExcluded(typeInfo, write, read) > 0 && canHaveRun(typeInfo, write, read, variable),
      );
      return writes.length > 0 ? { read, writes } : [];
    });
}
