// The bridge between ESLint and rules that think in the compiler's nodes.
import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from '@typescript-eslint/utils';
import ts from './analysis/compiler.cjs';
import { type Typing, typingOf } from './analysis/typing.js';
import type { Edit } from './fixes/edit.js';

export interface Repair<Id extends string> {
  /** The words for it as a suggestion. */
  readonly messageId: Id;
  readonly data?: Record<string, string>;
  /** Undefined if the repair cannot be written. */
  readonly edits: readonly Edit[] | undefined;
  /** The first safe repair is the autofix, unless it would lose a comment. The others are suggestions. */
  readonly safe?: boolean;
}

export interface Problem<Id extends string> {
  readonly node: ts.Node;
  readonly messageId: Id;
  readonly data?: Record<string, string>;
  readonly repairs?: readonly (Repair<Id> | undefined)[];
}

export interface Linting<Id extends string> {
  readonly typing: Typing;
  readonly report: (problem: Problem<Id>) => void;
}

/** Listeners by ESLint selector. Each is given the compiler's node. */
export type Listeners = Record<string, (node: never) => void>;

type Context<Id extends string> = Readonly<TSESLint.RuleContext<Id | 'needsTypes', readonly unknown[]>>;

/** For each file without types, the rule that says so for all. */
const spokesRules = new WeakMap<object, string>();

function withoutTypes<Id extends string>(context: Context<Id>): TSESLint.RuleListener {
  const { sourceCode, filename, id } = context;
  if (!/\.([cm]?ts|tsx)$/.test(filename) || (spokesRules.get(sourceCode) ?? id) !== id) return {};
  spokesRules.set(sourceCode, id);
  return {
    Program: () => {
      context.report({ loc: { line: 1, column: 0 }, messageId: 'needsTypes' });
    },
  };
}

/** The few tokens that stand for `node`: of a function its head, of anything else at most one line. */
function spanOf(node: ts.Node): [number, number] {
  const start = node.getStart();
  const isFunction = ts.isArrowFunction(node) || ts.isFunctionExpression(node);
  const end = isFunction ? node.body.pos : node.end;
  const [line = ''] = node.getSourceFile().text.slice(start, end).split(/\r?\n/, 1);
  return [start, start + line.trimEnd().length];
}

function losesComment(sourceCode: TSESLint.SourceCode, fixes: readonly TSESLint.RuleFix[]): boolean {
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

function reportTo<Id extends string>(
  context: Context<Id>,
  services: ParserServicesWithTypeInformation,
  problem: Problem<Id>,
): void {
  const { sourceCode } = context;
  const { node, messageId, data, repairs = [] } = problem;
  const { text } = node.getSourceFile();
  const shift = text === sourceCode.text ? 0 : shiftAt(services, node);
  const isSameText = (start: number, end: number): boolean =>
    text.slice(start, end) === sourceCode.text.slice(start + shift, end + shift);
  const [start, end] = spanOf(node);
  if (!isSameText(start, end)) return;

  const writable = repairs.flatMap((repair) => {
    const fits = repair?.edits?.every((edit) => isSameText(Math.min(edit.start, start), Math.max(edit.end, end)));
    if (!repair?.edits?.length || !fits) return [];
    const fixes = repair.edits.map((edit): TSESLint.RuleFix => ({
      range: [edit.start + shift, edit.end + shift],
      text: edit.text,
    }));
    return [{ ...repair, fixes }];
  });
  const autofix = writable.find(({ safe, fixes }) => safe && !losesComment(sourceCode, fixes));
  context.report({
    loc: { start: sourceCode.getLocFromIndex(start + shift), end: sourceCode.getLocFromIndex(end + shift) },
    messageId,
    data,
    fix: autofix ? () => autofix.fixes : null,
    suggest: writable
      .filter((repair) => repair !== autofix)
      .map((repair) => ({ messageId: repair.messageId, data: repair.data ?? data, fix: () => repair.fixes })),
  });
}

/** Runs a rule's listeners on a file that has type information. */
export function listen<Id extends string>(
  context: Context<Id>,
  listenersFor: (linting: Linting<Id>) => Listeners,
): TSESLint.RuleListener {
  const given = context.sourceCode.parserServices;
  if (!given?.program || !given.esTreeNodeToTSNodeMap) return withoutTypes(context);
  const services = given as ParserServicesWithTypeInformation;
  const listeners = listenersFor({
    typing: typingOf(services.program),
    report: (problem) => {
      reportTo(context, services, problem);
    },
  });
  return Object.fromEntries(
    Object.entries(listeners).map(([selector, listener]) => [
      selector,
      (node: TSESTree.Node): void => {
        // Nodes that a framework's parser adds have no twin.
        const twin = services.esTreeNodeToTSNodeMap.get(node) as ts.Node | undefined;
        if (twin) listener(twin as never);
      },
    ]),
  );
}

/** Selects every function that has a body. A method comes as its declaration. */
export const FUNCTIONS = 'FunctionDeclaration, FunctionExpression, ArrowFunctionExpression';
