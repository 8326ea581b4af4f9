// From positions in the compiler's text to those in ESLint's.
import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from '@typescript-eslint/utils';
import ts from '../compiler/compiler.cjs';
import type { Edit } from '../text/edits/edit.js';

/** The few tokens that stand for `node`: of a function its head, of anything else at most one line. */
function spanOf(node: ts.Node): [number, number] {
  const start = node.getStart();
  const isFunction = ts.isArrowFunction(node) || ts.isFunctionExpression(node);
  const end = isFunction ? node.body.pos : node.end;
  const [line = ''] = node.getSourceFile().text.slice(start, end).split(/\r?\n/, 1);
  return [start, start + line.trimEnd().length];
}

export function losesComment(sourceCode: TSESLint.SourceCode, fixes: readonly TSESLint.RuleFix[]): boolean {
  const written = fixes.map(({ text }) => text).join('\n');
  return fixes.some(({ range: [start, end] }) => {
    if (!/\/[/*]/.test(sourceCode.text.slice(start, end))) return false;
    const inside = sourceCode.getAllComments().filter(({ range }) => range[0] < end && range[1] > start);
    return inside.some(({ range }) => !written.includes(sourceCode.text.slice(...range)));
  });
}

/**
 * How far ESLint's text is ahead of the compiler's at `node`. They differ in Vue and Svelte files,
 * where the compiler sees the scripts alone.
 */
function shiftAt(services: ParserServicesWithTypeInformation, node: ts.Node): number {
  for (let next = node; !ts.isSourceFile(next); next = next.parent) {
    const twin =
      ts.isIdentifier(next) || ts.isCallExpression(next) || ts.isStatement(next)
        ? (services.tsNodeToESTreeNodeMap.get(next) as TSESTree.Node | undefined)
        : undefined;
    if (twin && twin.range[1] - twin.range[0] === next.getWidth()) return twin.range[0] - next.getStart();
  }
  return 0;
}

export interface Placement {
  readonly location: TSESTree.SourceLocation;
  /** Undefined if an edit lies outside the script that holds the report. */
  readonly fixesFor: (edits: readonly Edit[]) => TSESLint.RuleFix[] | undefined;
}

/** Undefined for code that a framework's parser has made up. */
export function placementOf(
  sourceCode: TSESLint.SourceCode,
  services: ParserServicesWithTypeInformation | undefined,
  node: ts.Node,
): Placement | undefined {
  const { text } = node.getSourceFile();
  const shift = services ? shiftAt(services, node) : 0;
  const isSameText = (start: number, end: number): boolean =>
    !services || text.slice(start, end) === sourceCode.text.slice(start + shift, end + shift);
  const [start, end] = spanOf(node);
  if (!isSameText(start, end)) return undefined;
  // An edit at the edge of what was compared could have been made already.
  const statement = ts.findAncestor(node, ts.isStatement) ?? node;
  const [from, to] = [Math.min(start, statement.getStart()), Math.max(end, statement.end)];
  return {
    location: { start: sourceCode.getLocFromIndex(start + shift), end: sourceCode.getLocFromIndex(end + shift) },
    fixesFor: (edits) =>
      edits.every((edit) => isSameText(Math.min(edit.start, from), Math.max(edit.end, to)))
        ? edits.map((edit) => ({ range: [edit.start + shift, edit.end + shift], text: edit.text }))
        : undefined,
  };
}
