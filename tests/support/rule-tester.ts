// The rule tester, with the compiler and the running code as further judges of every repair.
import { RuleTester } from '@typescript-eslint/rule-tester';
import type { TSESLint } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { afterAll, describe, expect, it } from 'vitest';
import plugin from '../../src/index.js';
import { compile, countEscapes, emit, errorsIn, run } from './compiler.js';
import { dedent, dedentAll } from './dedent.js';
import { lint, parserIn, type Surroundings } from './linter.js';

Object.assign(RuleTester, { afterAll, describe, it, itOnly: it.only });

/** Every program in a case is dedented, and may use the globals of `prelude.ts`. */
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
  /** The program after the autofix, if there is one. */
  output?: string;
  /** The program after each suggestion of the first report, by id. */
  suggestions?: Record<string, string>;
  /** The codes of the compile errors that may be left after a repair. */
  leaves?: number[];
}

/** A case with its texts dedented. The rule and the judges share one program for each text, until `release`. */
function prepared<Case extends Quiet>(test: Case) {
  const { filename = 'main.ts', compilerOptions } = test;
  const files = dedentAll(test.files);
  const programs = new Map<string, ts.Program>();
  function programFor(text: string): ts.Program {
    const program = programs.get(text) ?? compile({ ...files, [filename]: text }, compilerOptions);
    programs.set(text, program);
    return program;
  }
  return {
    ...test,
    code: dedent(test.code),
    filename,
    files,
    programFor,
    release: () => {
      programs.clear();
    },
  };
}

type Prepared<Case extends Quiet> = ReturnType<typeof prepared<Case>>;

function expectToCompile({ programFor, filename, leaves = [] }: Prepared<Faulty>, text: string): void {
  const errors = errorsIn(programFor(text), filename);
  expect(
    errors.filter((error) => !leaves.some((code) => error.startsWith(`TS${code} `))),
    text,
  ).toEqual([]);
}

function expectHarmless(test: Prepared<Faulty>, output: string): void {
  const { code, files, filename } = test;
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

function basicsOf(name: string, { code, filename, options, ...surroundings }: Prepared<Quiet>) {
  return {
    name,
    code,
    filename,
    options: options ? [options] : [],
    languageOptions: { parser: parserIn(surroundings) },
  };
}

function expectWords(name: string, test: Prepared<Faulty>, says: string): void {
  const options = test.options ? [test.options] : [];
  const [first] = lint(test.code, { ...test, rules: { [`narrowing/${name}`]: ['error', ...options] } });
  expect(first?.message).toContain(says);
  expect(first?.message, 'a type is cut short').not.toContain('…`');
}

export function testRule(name: string, quiet: Record<string, string | Quiet>, faulty: Record<string, Faulty>): void {
  const rule = plugin.rules[name] as unknown as TSESLint.RuleModule<string, unknown[]>;
  const valid = Object.entries(quiet).map(([title, given]) => {
    const test = prepared(typeof given === 'string' ? { code: given } : given);
    return { ...basicsOf(title, test), after: test.release };
  });
  const invalid = Object.entries(faulty).map(([title, given]) => {
    const test = prepared(given);
    const output = test.output === undefined ? null : dedent(test.output);
    const suggestions = Object.entries(dedentAll(test.suggestions)).map(([messageId, text]) => ({
      messageId,
      output: text,
    }));
    return {
      ...basicsOf(title, test),
      output,
      errors: [test.reports]
        .flat()
        .map((messageId, index) => ({ messageId, suggestions: index === 0 ? suggestions : [] })),
      before() {
        if (output !== null) expectHarmless(test, output);
        for (const suggestion of suggestions) expectToCompile(test, suggestion.output);
        if (test.says !== undefined) expectWords(name, test, test.says);
      },
      after: test.release,
    };
  });
  new RuleTester().run(name, rule, { valid, invalid });
}
