// Edits to a file's text, by the positions of the compiler's nodes.
import ts from '../../compiler/compiler.cjs';
import { operatorOf, outermostParentheses } from '../../compiler/syntax.js';

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function replace(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}

export function insert(position: number, text: string): Edit {
  return { start: position, end: position, text };
}

export function remove(start: number, end: number): Edit {
  return { start, end, text: '' };
}

export function surround(node: ts.Node, before: string, after: string): Edit[] {
  return [insert(node.getStart(), before), insert(node.end, after)];
}

/** Edits at one place are made in the order given. This puts `inner` between `outer`, whose last edit may close a block. */
export function nested(outer: readonly Edit[], inner: readonly Edit[]): Edit[] {
  const closes = ({ text }: Edit): boolean => /^;?\s*\}$/.test(text);
  // A line that goes needs no indentation.
  const isVoid = ({ start, text }: Edit): boolean =>
    text.trim() === '' && inner.some((edit) => edit.start <= start && start < edit.end);
  return [...outer.filter((edit) => !closes(edit) && !isVoid(edit)), ...inner, ...outer.filter(closes)];
}

export function sortedEdits(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** `text`, which starts at `offset` in the file, with `edits` made. */
export function applyEdits(text: string, offset: number, edits: readonly Edit[]): string {
  let result = '';
  let position = 0;
  for (const edit of sortedEdits(edits)) {
    result += text.slice(position, edit.start - offset) + edit.text;
    position = edit.end - offset;
  }
  return result + text.slice(position);
}

export function tokenOf(node: ts.Node, kind: ts.SyntaxKind): ts.Node | undefined {
  return node.getChildren().find((child) => child.kind === kind);
}

/** The comments in a stretch that holds only keywords, names and punctuation. */
export function commentsBetween(file: ts.SourceFile, start: number, end: number): string[] {
  return file.text.slice(start, end).match(/\/\*[^]*?\*\/|\/\/.*/g) ?? [];
}

/** Takes `element` and one comma out of a list of several, and leaves a comment beside it in place. */
export function removeElement(element: ts.Node, list: readonly ts.Node[]): Edit {
  const index = list.indexOf(element);
  const [previous, next] = [list[index - 1], list[index + 1]];
  const file = element.getSourceFile();
  const [start, end] = next ? [element.getStart(), next.getStart()] : [previous?.end ?? element.pos, element.end];
  if (commentsBetween(file, start, end).length === 0) return remove(start, end);
  const comma = /^\s*,[\t ]*/.exec(file.text.slice(element.end, next?.getStart() ?? element.parent.end));
  return comma || !next ? remove(element.getStart(), element.end + (comma?.[0].length ?? 0)) : remove(start, end);
}

/** Whether `node` binds as tightly as the operand of `!`. */
export function isUnary(node: ts.Expression): boolean {
  return !(
    ts.isBinaryExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isArrowFunction(node) ||
    ts.isYieldExpression(node)
  );
}

/** Whether `node` needs parentheses as an operand of `&&`. */
export function bindsLooserThanAnd(node: ts.Expression): boolean {
  const operator = operatorOf(node);
  return (
    ts.isConditionalExpression(node) ||
    operator === ts.SyntaxKind.BarBarToken ||
    operator === ts.SyntaxKind.QuestionQuestionToken ||
    operator === ts.SyntaxKind.CommaToken
  );
}

/** Puts an operator such as `!!` before `node`. */
export function prefix(operator: string, node: ts.Expression): Edit[] {
  return isUnary(node) ? [insert(node.getStart(), operator)] : surround(node, `${operator}(`, ')');
}

/** Whether any expression but a comma can stand in the place of `node` without parentheses. */
export function standsAlone(node: ts.Expression): boolean {
  const { parent } = node;
  return outermostParentheses(node) !== node || ts.isStatement(parent) || ts.isVariableDeclaration(parent);
}
