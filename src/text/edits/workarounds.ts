// Takes a `!` or a cast away.
import ts from '../../compiler/compiler.cjs';
import {
  type Cast,
  isAccess,
  isCast,
  isDottedName,
  isThis,
  operatorOf,
  outermostParentheses,
  withoutParentheses,
} from '../../compiler/syntax.js';
import { commentsBetween, type Edit, remove } from './edit.js';

/** A `!`, a cast, or in JavaScript the parentheses of a JSDoc cast. */
export type Workaround = ts.NonNullExpression | Cast | ts.ParenthesizedExpression;

function castTagOf(node: ts.Node): ts.JSDocTypeTag | undefined {
  const isCandidate = ts.isParenthesizedExpression(node) && node.flags & ts.NodeFlags.JavaScriptFile;
  const tag = isCandidate ? ts.getJSDocTypeTag(node) : undefined;
  // The compiler also finds the tag of a declaration from its value.
  return tag?.parent.parent === node ? tag : undefined;
}

/** The type that `node` casts to, if it is a cast. */
export function castTypeOf(node: ts.Node): ts.TypeNode | undefined {
  return isCast(node) ? node.type : castTagOf(node)?.typeExpression.type;
}

/** Whether `node` is only the first half of another: the `as unknown` in `as unknown as T`, or the first `!` of two. */
function isFirstHalf(node: ts.Node): node is Workaround {
  if (ts.isNonNullExpression(node)) return ts.isNonNullExpression(node.parent);
  const kind = castTypeOf(node)?.kind;
  if (kind !== ts.SyntaxKind.UnknownKeyword && kind !== ts.SyntaxKind.AnyKeyword) return false;
  return castTypeOf(isCast(node) ? outermostParentheses(node).parent : node.parent) !== undefined;
}

export function isWorkaround(node: ts.Node): node is Workaround {
  const type = castTypeOf(node);
  return (type ? !ts.isConstTypeReference(type) : ts.isNonNullExpression(node)) && !isFirstHalf(node);
}

export function operandOf({ expression }: Workaround): ts.Expression {
  const inner = castTagOf(expression) ? expression : withoutParentheses(expression);
  return isFirstHalf(inner) ? operandOf(inner) : expression;
}

function startsLikeStatement(operand: ts.Expression): boolean {
  return /^(\{|function\b|class\b)/.test(operand.getText());
}

/** Whether `operand` means the same in the place of `place`, without parentheses. */
function fitsBare(operand: ts.Expression, place: ts.Expression): boolean {
  const { parent } = place;
  const takesAnyExpression =
    ts.isVariableDeclaration(parent) ||
    ts.isReturnStatement(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isJsxExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isForOfStatement(parent) ||
    (ts.isArrowFunction(parent) && !startsLikeStatement(operand)) ||
    (ts.isCallOrNewExpression(parent) && parent.expression !== place) ||
    (ts.isBinaryExpression(parent) && operatorOf(parent) === ts.SyntaxKind.EqualsToken && parent.right === place);
  if (takesAnyExpression) return operatorOf(operand) !== ts.SyntaxKind.CommaToken;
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
    isPrimary &&
    !startsLikeStatement(operand) &&
    (!ts.isNewExpression(parent) || isDottedName(operand)) &&
    !(isContinued && ts.isOptionalChain(operand))
  );
}

function isPlainParentheses(node: ts.Node): node is ts.ParenthesizedExpression {
  return ts.isParenthesizedExpression(node) && !castTagOf(node);
}

/** Also removes the parentheses that were there for it. Undefined if a comment is in the way. */
export function removeWorkaround(workaround: Workaround): Edit[] | undefined {
  const file = workaround.getSourceFile();
  const operand = operandOf(workaround);
  const { parent } = workaround;
  // Without `<T>` before it, a brace would open a block.
  if (ts.isTypeAssertionExpression(workaround) && startsLikeStatement(operand)) return undefined;

  const tag = castTagOf(workaround);
  const outer = !tag && isPlainParentheses(parent) && fitsBare(operand, parent) ? parent : workaround;
  const inner =
    isPlainParentheses(operand) && operand.getText() === `(${operand.expression.getText()})`
      ? operand.expression
      : operand;
  const kept = fitsBare(inner, outer) ? inner : tag ? workaround : operand;
  // `{ id: id! }` becomes `{ id }`.
  const isShorthand = ts.isPropertyAssignment(parent) && ts.isIdentifier(kept) && parent.name.getText() === kept.text;
  const start = tag ? tag.parent.pos : outer.getStart();
  const gap = /[\w$]/.test(file.text[start - 1] ?? '') ? ' ' : '';
  const edits = isShorthand
    ? [remove(parent.name.end, parent.end)]
    : [{ start, end: kept.getStart(), text: gap }, remove(kept.end, outer.end)].filter((edit) => edit.start < edit.end);
  const comments = edits.flatMap((edit) => commentsBetween(file, edit.start, edit.end));
  return comments.every((comment) => tag && /^\/\*\*\s*@type\s*\{[^]*\}\s*\*\/$/.test(comment)) ? edits : undefined;
}
