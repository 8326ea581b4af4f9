// The rule tester, with the compiler and the running code as further judges of every repair.
import { RuleTester } from '@typescript-eslint/rule-tester';
import type { TSESLint } from '@typescript-eslint/utils';
import { afterAll, describe, expect, it } from 'vitest';
import plugin from '../../src/index.js';
import { compile, countEscapes, emit, errorsIn, run } from './compiler.js';
import { lint, parserIn, type Surroundings } from './linter.js';

Object.assign(RuleTester, { afterAll, describe, it, itOnly: it.only });

/** Pairs of a text that stands once in the code and what replaces it. */
type Changes = readonly string[];

export interface Quiet extends Surroundings {
  code: string;
  filename?: string;
  options?: Record<string, unknown>;
}

export interface Faulty extends Quiet {
  /** The id of each report. */
  reports: string | string[];
  /** A part of the first report's message. */
  says?: string;
  fix?: Changes;
  /** The suggestions of the first report, by id. */
  suggests?: Record<string, Changes>;
  /** The codes of the compile errors that may be left after a repair. */
  leaves?: number[];
}

function changed(code: string, changes: Changes): string {
  let text = code;
  for (let index = 0; index < changes.length; index += 2) {
    const parts = text.split(changes[index] ?? '');
    if (parts.length !== 2) throw new Error(`"${changes[index]}" stands ${parts.length - 1} times in:\n${text}`);
    text = parts.join(changes[index + 1]);
  }
  return text;
}

function expectToCompile({ files, compilerOptions, filename = 'main.ts', leaves = [] }: Faulty, text: string): void {
  const errors = errorsIn(compile({ ...files, [filename]: text }, compilerOptions), filename);
  expect(
    errors.filter((error) => !leaves.some((code) => error.startsWith(`TS${code} `))),
    text,
  ).toEqual([]);
}

function expectHarmless(test: Faulty, output: string): void {
  const { code, files, filename = 'main.ts' } = test;
  expectToCompile(test, output);
  expect(countEscapes(output, filename)).toBeLessThanOrEqual(countEscapes(code, filename));
  // A fix may add a `@returns` tag at the end of a JSDoc comment, and change a comment in no other way.
  const untagged = output.replaceAll(/@returns \{.*?\} (?=\*\/)/g, '');
  for (const comment of code.match(/\/\*(?!\* @type)[^]*?\*\/|\/\/.*/g) ?? [])
    expect(output.includes(comment) ? output : untagged).toContain(comment);
  if (emit(code, filename) === emit(output, filename)) return;

  const [before, after] = [code, output].map((text) => run({ ...files, [filename]: text }, filename));
  expect(before?.length, 'a fix that changes the JavaScript needs a test that prints something').toBeGreaterThan(1);
  expect(after).toEqual(before);
}

function basicsOf(name: string, { code, filename = 'main.ts', options, ...surroundings }: Quiet) {
  return {
    name,
    code,
    filename,
    options: options ? [options] : [],
    languageOptions: { parser: parserIn(surroundings) },
  };
}

export function testRule(name: string, quiet: Record<string, string | Quiet>, faulty: Record<string, Faulty>): void {
  const rule = plugin.rules[name] as unknown as TSESLint.RuleModule<string, unknown[]>;
  const valid = Object.entries(quiet).map(([title, test]) =>
    basicsOf(title, typeof test === 'string' ? { code: test } : test),
  );
  const invalid = Object.entries(faulty).map(([title, test]) => ({
    ...basicsOf(title, test),
    output: test.fix ? changed(test.code, test.fix) : null,
    errors: [test.reports].flat().map((messageId, index) => ({
      messageId,
      suggestions: Object.entries((index === 0 && test.suggests) || {}).map(([id, changes]) => ({
        messageId: id,
        output: changed(test.code, changes),
      })),
    })),
  }));
  new RuleTester().run(name, rule, { valid, invalid });

  describe(`${name}: repairs and words`, () => {
    const judged = Object.entries(faulty).filter(([, test]) => test.fix ?? test.suggests ?? test.says);
    it.each(judged)('%s', (_title, test) => {
      if (test.fix) expectHarmless(test, changed(test.code, test.fix));
      for (const changes of Object.values(test.suggests ?? {})) expectToCompile(test, changed(test.code, changes));
      if (test.says === undefined) return;
      const [first] = lint(test.code, {
        ...test,
        rules: { [`narrowing/${name}`]: ['error', ...(test.options ? [test.options] : [])] },
      });
      expect(first?.message).toContain(test.says);
    });
  });
}
