// Edits that declare a new function.
import ts from '../../compiler/compiler.cjs';
import { isJavaScript } from '../../compiler/syntax.js';
import { type Edit, insert } from './edit.js';
import { endWithComment, startWithComments } from './statements.js';
import { indentOf, styleOf } from './style.js';

export function guardCode(at: ts.Node, name: string, type: string, statements: readonly string[]): string {
  const { newline, indent, semicolon } = styleOf(at.getSourceFile());
  const line = newline + indentOf(at);
  const head = isJavaScript(at)
    ? `/** @type {(value: unknown) => value is ${type}} */${line}function ${name}(value)`
    : `function ${name}(value: unknown): value is ${type}`;
  return `${head} {${statements.map((code) => line + indent + code + semicolon).join('')}${line}}`;
}

/** Puts a function after `statement`, with an empty line on each side. */
export function insertFunction(statement: ts.Statement, code: string): Edit {
  const { text } = statement.getSourceFile();
  const { newline } = styleOf(statement.getSourceFile());
  const end = endWithComment(statement);
  const hasGap = /^(\r?\n[\t ]*){2}|^\s*$/.test(text.slice(end, end + 200));
  return insert(end, `${newline}${newline}${indentOf(statement)}${code}${hasGap ? '' : newline}`);
}

/** Declares a function for `call` where its file has no better place: after the imports, or else at the top. */
export function insertAtTop(call: ts.Node, code: (at: ts.Node) => string): Edit | undefined {
  const { statements } = call.getSourceFile();
  const last = statements.findLast((statement) => ts.isImportDeclaration(statement) && statement.end <= call.pos);
  const first = statements.find((statement) => statement.end > call.pos);
  if (last) return insertFunction(last, code(last));
  const { newline } = styleOf(call.getSourceFile());
  return first && insert(startWithComments(first), code(first) + newline + newline + indentOf(first));
}
