// Takes a `!` or a cast away.
import ts from '../../compiler/compiler.cjs';
import {
  type Cast,
  isAccess,
  isCast,
  isDottedName,
  isThis,
  outermostParentheses,
  withoutParentheses,
} from '../../compiler/syntax.js';
import { commentsBetween, type Edit, remove } from './edit.js';

/** Whether `node` is the `as unknown` in `value as unknown as T`. */
export function isInnerCast(node: ts.Node): node is Cast {
  const isAnyOrUnknown =
    isCast(node) && (node.type.kind === ts.SyntaxKind.UnknownKeyword || node.type.kind === ts.SyntaxKind.AnyKeyword);
  return isAnyOrUnknown && isCast(outermostParentheses(node).parent);
}

export function operandOf(workaround: ts.NonNullExpression | Cast): ts.Expression {
  const inner = withoutParentheses(workaround.expression);
  return isInnerCast(inner) ? inner.expression : workaround.expression;
}

/** Whether `operand` means the same without the parentheses that are there for its cast. */
function needsNoParentheses(operand: ts.Expression, { parent }: ts.ParenthesizedExpression): boolean {
  const isContinued =
    isAccess(parent) ||
    ts.isCallExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isTaggedTemplateExpression(parent);
  const isPrimary =
    ts.isIdentifier(operand) ||
    isAccess(operand) ||
    ts.isCallExpression(operand) ||
    ts.isNonNullExpression(operand) ||
    ts.isParenthesizedExpression(operand) ||
    isThis(operand);
  return (
    isPrimary && (!ts.isNewExpression(parent) || isDottedName(operand)) && !(isContinued && ts.isOptionalChain(operand))
  );
}

function startsLikeStatement(operand: ts.Expression): boolean {
  return /^(\{|function\b|class\b)/.test(operand.getText());
}

export function removeWorkaround(workaround: ts.NonNullExpression | Cast): Edit[] {
  const operand = operandOf(workaround);
  const { parent } = workaround;
  // `{ id: id! }` becomes `{ id }`.
  if (ts.isPropertyAssignment(parent) && ts.isIdentifier(operand) && parent.name.getText() === operand.text)
    return [remove(parent.name.end, parent.end)];
  if (ts.isNonNullExpression(workaround)) return [remove(workaround.end - 1, workaround.end)];
  const isBare =
    ts.isParenthesizedExpression(parent) && needsNoParentheses(operand, parent) && !startsLikeStatement(operand);
  const whole = isBare ? parent : workaround;
  const start = whole.getStart();
  const gap = /[\w$]/.test(whole.getSourceFile().text[start - 1] ?? '') ? ' ' : '';
  return [{ start, end: operand.getStart(), text: gap }, remove(operand.end, whole.end)].filter(
    (edit) => edit.start < edit.end,
  );
}

/** Whether it can go without a comment, and without touching what `edits` replace. */
export function canRemoveWorkaround(workaround: ts.NonNullExpression | Cast, edits: readonly Edit[]): boolean {
  // Without `<T>` before it, a brace would open a block.
  if (ts.isTypeAssertionExpression(workaround) && startsLikeStatement(operandOf(workaround))) return false;
  return removeWorkaround(workaround).every(
    ({ start, end }) =>
      commentsBetween(workaround.getSourceFile(), start, end).length === 0 &&
      !edits.some((edit) => edit.start < end && start < edit.end),
  );
}
