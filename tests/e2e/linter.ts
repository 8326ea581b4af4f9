// A long-lived ESLint in a process of its own.
import { fork } from 'node:child_process';
import { join } from 'node:path';
import type { Linter } from 'eslint';
import { onTestFinished } from 'vitest';
import { read } from './project.js';
import { environmentIn } from './shell.js';

/** What a user sees of a report, without the fields that differ between versions of ESLint. */
export function essenceOf({ ruleId, line, column, message, fix, suggestions = [] }: Linter.LintMessage) {
  return { ruleId, line, column, message, fix, suggestions: suggestions.map(({ desc, fix }) => ({ desc, fix })) };
}

export function startLinter(folder: string) {
  const child = fork(join(import.meta.dirname, 'linter-process.js'), {
    cwd: folder,
    env: environmentIn(folder),
    execArgv: ['--expose-gc'],
  });
  const stop = () => void child.kill();
  onTestFinished(stop);
  const ask = <Answer>(question: object) =>
    new Promise<Answer>((resolve, reject) => {
      const fail = () => {
        reject(new Error(`ESLint crashed on ${JSON.stringify(question)}`));
      };
      child.once('exit', fail).once('message', (answer) => {
        child.off('exit', fail);
        resolve(answer as Answer);
      });
      child.send(question);
    });

  return {
    stop,
    /** Lints `text` as the content of the file, saved or not. */
    lint: async (filePath: string, text = read(folder, filePath)) =>
      (await ask<Linter.LintMessage[]>({ filePath, text })).map(essenceOf),
    /** After a garbage collection. */
    memory: () => ask<NodeJS.MemoryUsage>({}),
  };
}
