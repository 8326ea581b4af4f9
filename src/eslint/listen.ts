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
  /** How many rules have yet to finish. */
  running: number;
}

const runs = new WeakMap<object, Run>();

/** Runs a rule on a file that has type information. The reports wait for the last rule, to share their trials. */
export function listen<Id extends string>(
  context: Readonly<TSESLint.RuleContext<Id | SharedMessageId, readonly unknown[]>>,
  check: (linting: Linting<Id>) => void,
): TSESLint.RuleListener {
  const { sourceCode } = context;
  const run = runs.get(sourceCode) ?? { subject: typedFileOf(context), reported: [], running: 0 };
  runs.set(sourceCode, run);
  const isFirst = run.running++ === 0;
  return {
    'Program:exit'() {
      const { subject, reported } = run;
      const isLast = --run.running === 0;
      if (isLast) runs.delete(sourceCode);
      if (!subject) return;
      if ('messageId' in subject) {
        if (isFirst) context.report({ loc: { line: 1, column: 0 }, ...subject });
        return;
      }
      check({ ...subject, report: (finding) => reported.push({ context, finding }) });
      if (isLast && reported.length > 0) reportAll(subject, reported);
    },
  };
}
