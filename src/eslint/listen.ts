// The bridge between ESLint and rules that think in the compiler's nodes.
import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { isComponent, registerComponent, scriptLanguages } from '../compiler/components.js';
import { isIsolated, type TypeInfo, typeInfoOf } from '../compiler/type-info.js';
import { type Finding, reportAll, type Reported } from './reports.js';

export interface Linting<Id extends string> {
  readonly typeInfo: TypeInfo;
  readonly file: ts.SourceFile;
  readonly report: (finding: Finding<Id | 'needsTypes'>) => void;
}

type Context<Id extends string> = Readonly<TSESLint.RuleContext<Id | 'needsTypes', readonly unknown[]>>;

/** For each file without types, the rule that says so for all. */
const reportingRules = new WeakMap<object, string>();

function withoutTypes<Id extends string>(context: Context<Id>): TSESLint.RuleListener {
  const { sourceCode, filename, id } = context;
  const isTypeScript = isComponent(filename)
    ? scriptLanguages(sourceCode.text).includes(true)
    : /\.([cm]?ts|tsx)$/.test(filename);
  if (!isTypeScript || (reportingRules.get(sourceCode) ?? id) !== id) return {};
  reportingRules.set(sourceCode, id);
  return {
    Program: () => {
      context.report({ loc: { line: 1, column: 0 }, messageId: 'needsTypes' });
    },
  };
}

/** For each file, what the rules have found, and how many of them have yet to finish. */
const runs = new WeakMap<object, { readonly reported: Reported[]; running: number }>();

/** Runs a rule on a file that has type information. The reports wait for the last rule, to share their trials. */
export function listen<Id extends string>(
  context: Context<Id>,
  check: (linting: Linting<Id>) => void,
): TSESLint.RuleListener {
  const { sourceCode } = context;
  const given = sourceCode.parserServices;
  if (!given?.program || !given.esTreeNodeToTSNodeMap) return withoutTypes(context);
  const services = given as ParserServicesWithTypeInformation;
  const typeInfo = typeInfoOf(services.program);
  const file = sourceFileOf(services, sourceCode.ast);
  if (!file || isIsolated(typeInfo, file)) return {};
  if (isComponent(context.filename)) registerComponent(file, sourceCode.text);

  const run = runs.get(sourceCode) ?? { reported: [], running: 0 };
  runs.set(sourceCode, run);
  run.running++;
  return {
    'Program:exit'() {
      check({ typeInfo, file, report: (finding) => run.reported.push({ context, finding }) });
      if (--run.running > 0) return;
      runs.delete(sourceCode);
      if (run.reported.length > 0) reportAll(typeInfo, file, services, run.reported);
    },
  };
}

/** A framework's parser may have put a program node of its own around the scripts. */
function sourceFileOf(
  services: ParserServicesWithTypeInformation,
  program: TSESTree.Program,
): ts.SourceFile | undefined {
  const pending: TSESTree.Node[] = [program];
  for (const node of pending) {
    const twin = services.esTreeNodeToTSNodeMap.get(node) as ts.Node | undefined;
    if (twin) return twin.getSourceFile();
    if ('body' in node && Array.isArray(node.body)) pending.push(...node.body);
  }
  return undefined;
}
