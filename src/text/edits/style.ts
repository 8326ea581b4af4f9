// The habits of a file, which new code follows.
import { memoize } from '../../compiler/caches.js';
import ts from '../../compiler/compiler.cjs';
import { nodesIn } from '../../compiler/file-index.js';
import { descendants } from '../../compiler/syntax.js';

export interface Style {
  readonly quote: string;
  readonly semicolon: string;
  readonly newline: string;
  readonly indent: string;
}

export const styleOf: (file: ts.SourceFile) => Style = memoize((file) => {
  const quotes: string[] = [];
  let semicolon: string | undefined;
  for (const node of descendants(file)) {
    // A string that holds a quote has the other kind around it, whatever the habit.
    if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent) && !/['"]/.test(node.text))
      quotes.push(file.text.charAt(node.end - 1));
    if (
      ts.isVariableStatement(node) ||
      ts.isExpressionStatement(node) ||
      ts.isReturnStatement(node) ||
      ts.isImportDeclaration(node)
    ) {
      semicolon ??= file.text[node.end - 1] === ';' ? ';' : '';
    }
    if (quotes.length >= 9 && semicolon !== undefined) break;
  }
  return {
    quote: quotes.filter((quote) => quote === '"').length * 2 > quotes.length ? '"' : "'",
    semicolon: semicolon ?? ';',
    newline: file.text.includes('\r\n') ? '\r\n' : '\n',
    indent: /^(\t| +)(?=[^\s*])/m.exec(file.text)?.[1] ?? '  ',
  };
});

/** Whether `file` mostly writes `item => …`, and not `(item) => …`. */
export const omitsArrowParentheses: (file: ts.SourceFile) => boolean = memoize((file) => {
  const arrows = nodesIn(file, 'function')
    .filter(ts.isArrowFunction)
    .filter(
      ({ parameters: [first, second], type }) =>
        first && !second && !type && first.end === first.name.end && ts.isIdentifier(first.name),
    );
  return (
    arrows.filter(({ parameters, equalsGreaterThanToken }) => parameters.end === equalsGreaterThanToken.pos).length *
      2 >
    arrows.length
  );
});

/** New code with the quotes of the file that `node` is in. */
export function withQuotesOf(node: ts.Node, code: string): string {
  const { quote } = styleOf(node.getSourceFile());
  return code.replaceAll(/`[^`]*`|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, (literal) =>
    /^.[^"'`]*["']$/.test(literal) ? quote + literal.slice(1, -1) + quote : literal,
  );
}

/** What puts the next code on a new line, indented like `node`; a space, if `node` does not start its line. */
export function breakLike(node: ts.Node): string {
  const file = node.getSourceFile();
  const start = node.getStart();
  const before = file.text.slice(start === 0 ? 0 : file.text.lastIndexOf('\n', start - 1) + 1, start);
  return /^[\t ]*$/.test(before) ? styleOf(file).newline + before : ' ';
}

/** The indentation of the line on which `node` starts. */
export function indentOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  return /^[\t ]*/.exec(text.slice(start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1, start))?.[0] ?? '';
}

/** What ends one new statement and starts the next, beside `node`. */
export function separatorAt(node: ts.Node): string {
  const gap = breakLike(node);
  return (gap === ' ' ? ';' : styleOf(node.getSourceFile()).semicolon) + gap;
}
