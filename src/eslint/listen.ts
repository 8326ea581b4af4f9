// The bridge between ESLint and rules that think in the compiler's nodes.
import type { TSESLint } from '@typescript-eslint/utils';
import type ts from 'typescript';
import type { TypeInfo } from '../compiler/type-info.js';
import type { SharedMessageId } from './create-rule.js';
import { type Finding, reportAll, type Reported } from './reports.js';
import { type Obstacle, type TypedFile, typedFileOf } from './typed-file.js';

export interface Linting<Id extends string> {
  readonly typeInfo: TypeInfo;
  readonly file: ts.SourceFile;
  readonly report: (finding: Finding<Id | SharedMessageId>) => void;
}

/** The rules' pass over one file. */
interface Run {
  readonly subject: TypedFile | Obstacle | undefined;
  readonly reported: Reported[];
  /** The rule that reports for all, once it is chosen. */
  reporter?: object;
}

const runs = new WeakMap<object, Run>();

/** The rule with the most findings. ESLint's `TIMING` charges the trials that all share to the rule that runs them. */
function busiestOf(reported: readonly Reported[]): object | undefined {
  const counts = new Map<object, number>();
  for (const { context } of reported) counts.set(context, (counts.get(context) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** Runs a rule on a file that has type information. The reports wait until all rules have run, to share their trials. */
export function listen<Id extends string>(
  context: Readonly<TSESLint.RuleContext<Id | SharedMessageId, readonly unknown[]>>,
  check: (linting: Linting<Id>) => void,
): TSESLint.RuleListener {
  const { sourceCode } = context;
  const earlier = runs.get(sourceCode);
  const run: Run = earlier ?? { subject: typedFileOf(context), reported: [] };
  runs.set(sourceCode, run);
  const { subject, reported } = run;
  return {
    'Program:exit'() {
      // Every rule has been created by now, and the same source may be linted again.
      runs.delete(sourceCode);
      if (!subject) return;
      if (!('messageId' in subject)) check({ ...subject, report: (finding) => reported.push({ context, finding }) });
      else if (!earlier) context.report({ loc: { line: 1, column: 0 }, ...subject });
    },
    // A more specific selector is called later, so this comes after the checks of all rules.
    'Program[body]:exit'() {
      run.reporter ??= busiestOf(reported);
      if (subject && 'file' in subject && run.reporter === context) reportAll(subject, reported);
    },
  };
}
