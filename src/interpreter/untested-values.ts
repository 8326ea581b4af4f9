// Expressions whose values nothing tests. They matter only by their effects and by throwing, and need no cases.
import ts from '../compiler/compiler.cjs';
import { type Access, childrenOf, isAccess, operatorOf, withoutTypes } from '../compiler/syntax.js';
import { nullishness } from './comparisons.js';
import { evaluate } from './expressions.js';
import { crash, type Frame, step } from './frame.js';
import { doubted, merged, type State } from './state.js';

/** Whether `node` computes a new value from both of its operands, as a sum does. */
export function isArithmetic(node: ts.Node): node is ts.BinaryExpression {
  const operator = operatorOf(node);
  return operator !== undefined && operator >= ts.SyntaxKind.PlusToken && operator <= ts.SyntaxKind.CaretToken;
}

/** The expressions inside a literal, a template or the like. */
export function operandsOf(node: ts.Node): ts.Expression[] {
  if (ts.isPropertyAssignment(node)) return [node.initializer];
  return childrenOf(node).flatMap((child) => {
    if (ts.isFunctionLike(child)) return [];
    return ts.isExpression(child) ? [child] : operandsOf(child);
  });
}

/** Reads `a.b.c`. The first step throws for null and undefined. Whether a later one does is left in doubt. */
function readChain(frame: Frame, chain: Access, state: State): readonly State[] {
  const links = [chain];
  let root = withoutTypes(chain.expression);
  for (; isAccess(root) && !frame.evaluation.subjectAt?.(root); root = withoutTypes(root.expression)) links.push(root);
  const [first, ...later] = links.reverse();
  const states = evaluate(frame, root, state).flatMap((owner) => {
    if (owner.value.kind === 'uncertain') return [owner.state];
    const { yes: missing, no: present } = nullishness(owner);
    const skipping = first?.questionDotToken ? missing : crash(frame, missing, owner.value);
    const mayThrow = later.some(({ questionDotToken }) => !questionDotToken);
    return [...skipping, ...present.map((next) => (mayThrow ? doubted(next) : next))];
  });
  const keys = links.filter(ts.isElementAccessExpression).map(({ argumentExpression }) => argumentExpression);
  return evaluateUnread(frame, keys, states);
}

/** The paths that come out of `nodes`. */
export function evaluateUnread(
  frame: Frame,
  nodes: readonly ts.Expression[],
  start: readonly State[],
): readonly State[] {
  const pending = nodes.toReversed();
  let states = start;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = withoutTypes(next);
    if (isArithmetic(node)) pending.push(node.right, node.left);
    else if (isAccess(node))
      states = merged(states.flatMap((state) => step(frame, () => readChain(frame, node, state))));
    else states = merged(states.flatMap((state) => evaluate(frame, node, state)).map(({ state }) => state));
  }
  return states;
}
