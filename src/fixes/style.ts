// The habits of a file, which new code follows.
import ts from '../analysis/compiler.cjs';
import { descendants } from '../analysis/syntax.js';
import { remembered } from '../analysis/typing.js';

export interface Style {
  readonly quote: string;
  readonly semicolon: string;
  readonly newline: string;
  readonly indent: string;
}

export const styleOf: (file: ts.SourceFile) => Style = remembered((file) => {
  let quote: string | undefined;
  let semicolon: string | undefined;
  for (const node of descendants(file)) {
    if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent)) quote ??= file.text[node.end - 1];
    if (
      ts.isVariableStatement(node) ||
      ts.isExpressionStatement(node) ||
      ts.isReturnStatement(node) ||
      ts.isImportDeclaration(node)
    ) {
      semicolon ??= file.text[node.end - 1] === ';' ? ';' : '';
    }
    if (quote !== undefined && semicolon !== undefined) break;
  }
  return {
    quote: quote ?? "'",
    semicolon: semicolon ?? ';',
    newline: file.text.includes('\r\n') ? '\r\n' : '\n',
    indent: /^(\t| +)(?=[^\s*])/m.exec(file.text)?.[1] ?? '  ',
  };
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

/** What ends one new statement and starts the next, beside `node`. */
export function separatorAt(node: ts.Node): string {
  const gap = breakLike(node);
  return (gap === ' ' ? ';' : styleOf(node.getSourceFile()).semicolon) + gap;
}
