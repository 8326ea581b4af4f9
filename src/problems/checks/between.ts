// The code that can run after one place and before another.
import ts from '../../compiler/compiler.cjs';
import { isInlineFunction } from '../../compiler/functions.js';
import { runsAtOnce } from '../../compiler/standard-calls.js';
import {
  contains,
  descendants,
  isAccess,
  isAssignmentTarget,
  isIncrement,
  isWithin,
  receivingCall,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { alwaysExits } from '../../flow/regions.js';
import { runsInside } from './safe-list.js';

/** Where the effect of `node` has taken place: for an assigned name, at the end of its assignment. */
function doneAt(node: ts.Node): number {
  if (ts.isForOfStatement(node)) return node.expression.end;
  const assignment =
    ts.isExpression(node) && isAssignmentTarget(node)
      ? ts.findAncestor(
          node.parent,
          (outer) =>
            ts.isBinaryExpression(outer) || isIncrement(outer) || ts.isDeleteExpression(outer) || ts.isStatement(outer),
        )
      : undefined;
  return assignment && !ts.isStatement(assignment) ? assignment.end : node.end;
}

/** Whether `node` is a branch that cannot run before `to`: the other one of a choice, or one that leaves for good. */
function isAside(typeInfo: TypeInfo, node: ts.Node, to: ts.Node): boolean {
  const { parent } = node;
  const branches = ts.isIfStatement(parent)
    ? [parent.thenStatement, parent.elseStatement]
    : ts.isConditionalExpression(parent)
      ? [parent.whenTrue, parent.whenFalse]
      : [];
  if (!branches.some((branch) => branch === node) || isWithin(to, node)) return false;
  if (branches.some((branch) => branch && isWithin(to, branch))) return true;
  const canComeBack =
    (contains(node, ts.isBreakOrContinueStatement) && !ts.isBlock(parent.parent)) || !isWithin(to, parent.parent);
  return ts.isStatement(node) && alwaysExits(typeInfo, node) && !canComeBack;
}

/** The code around `node` whose later parts can run before `node`: a loop, the call of a callback, a pattern's declaration. */
function repeatedAround(node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (isInlineFunction(node)) {
    const call = receivingCall(node);
    return call && ts.isCallExpression(call) ? call : node;
  }
  if (ts.isIterationStatement(node, false) || ts.isFunctionLike(node)) return node;
  const isPattern = ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node) || isAssignmentTarget(node);
  const isEarlyDefault = ts.isDefaultClause(node) && node !== node.parent.clauses.at(-1);
  return (isPattern && !isAccess(node)) || isEarlyDefault ? parent : undefined;
}

/** The nodes within `scope` that can take effect after the position `from` and before `to` is read. */
export function* runsBetween(typeInfo: TypeInfo, scope: ts.Node, from: number, to: ts.Node): Generator<ts.Node> {
  let repeated: ts.Node | undefined;
  for (let node = to.parent; node.pos >= from && node !== scope; node = node.parent)
    repeated = repeatedAround(node) ?? repeated;
  const end = repeated?.end ?? to.getStart();
  const isRepeated = (node: ts.Node): boolean => !!repeated && node.pos >= repeated.pos && node.end <= repeated.end;
  const isRun = (node: ts.Node): boolean =>
    node.end > from && node.pos < end && (isRepeated(node) || !isAside(typeInfo, node, to));
  const isEntered = (node: ts.Node): boolean => isRun(node) && (isWithin(to, node) || runsInside(typeInfo, node));
  for (const node of descendants(scope, isEntered)) {
    if (node !== scope && isRun(node) && doneAt(node) > from && doneAt(node) <= end) yield node;
  }
}

/** The functions that stand around `read` and not around `tested`. */
export function callbacksAround(tested: ts.Node, read: ts.Node): ts.Node[] {
  const callbacks: ts.Node[] = [];
  for (let node = read.parent; !isWithin(tested, node); node = node.parent)
    if (ts.isFunctionLike(node) || ts.isClassElement(node)) callbacks.push(node);
  return callbacks;
}

export function runsLater(typeInfo: TypeInfo, tested: ts.Node, read: ts.Node): boolean {
  return !callbacksAround(tested, read).every((fn) => runsAtOnce(typeInfo, fn));
}
