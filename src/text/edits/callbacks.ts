// Edits to callbacks.
import ts from '../../compiler/compiler.cjs';
import { isJavaScript, withoutParentheses } from '../../compiler/syntax.js';
import { type Edit, insert, prefix, replace, surround } from './edit.js';
import { isIdentifierName } from './names.js';
import { returnsComment } from './signatures.js';
import { breakLike, omitsArrowParentheses, styleOf, withQuotesOf } from './style.js';

export type Coercion = '!!' | 'Boolean';

export function coerced(code: string, coercion: Coercion): string {
  return coercion === '!!' ? `!!${code}` : `Boolean(${code})`;
}

/** Makes a boolean of `node`. */
export function coerce(node: ts.Expression, coercion: Coercion): Edit[] {
  const text = withoutParentheses(node).getText();
  // The compiler refuses a test of a literal, which always goes one way.
  if (/^(undefined|null|void 0|0|''|"")$/.test(text)) return [replace(node, 'false')];
  if (text === '1') return [replace(node, 'true')];
  if (coercion === '!!') return prefix('!!', node);
  return ts.isParenthesizedExpression(node)
    ? [insert(node.getStart(), node.pos === node.getStart() ? ' Boolean' : 'Boolean')]
    : surround(node, 'Boolean(', ')');
}

/** The head of an arrow function with one parameter, to go in the place of `node`. */
export function arrowHead(node: ts.Node, name: string, guarded?: string): string {
  if (guarded === undefined) return omitsArrowParentheses(node.getSourceFile()) ? `${name} => ` : `(${name}) => `;
  const predicate = withQuotesOf(node, `${name} is ${guarded}`);
  return isJavaScript(node) ? `${returnsComment(predicate)}(${name}) => ` : `(${name}): ${predicate} => `;
}

/** Ends the block of a function with `return false`. */
export function returnFalseAtEnd(body: ts.Block): Edit {
  const last = body.statements.at(-1);
  const { semicolon } = styleOf(body.getSourceFile());
  const gap = last ? breakLike(last) : ' ';
  const end = body
    .getSourceFile()
    .text.slice(0, body.end - 1)
    .trimEnd().length;
  const separator = gap === ' ' && !/[;{}]$/.test(last?.getText() ?? '{') ? ';' : '';
  return insert(end, `${separator}${gap}return false${semicolon}`);
}

export function accessText(owner: string, keys: readonly string[], at: ts.Node): string {
  const step = (key: string): string =>
    isIdentifierName(key) ? `.${key}` : `[${/^\d+$/.test(key) ? key : withQuotesOf(at, JSON.stringify(key))}]`;
  return owner + keys.map(step).join('');
}

/** Puts `code` in the place of a use of a name, which in `{ name }` keeps the key. */
export function replaceUse(use: ts.Expression, code: string): Edit {
  return replace(use, ts.isShorthandPropertyAssignment(use.parent) ? `${use.getText()}: ${code}` : code);
}
