// Lints sources in memory, with types.
import { basename, join } from 'node:path';
import * as typescriptParser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import type ts from 'typescript';
import plugin from '../../src/index.js';
import { compile, type Files, ROOT } from './compiler.js';

export interface Surroundings {
  files?: Files;
  compilerOptions?: ts.CompilerOptions;
  /** A program that already holds the text. */
  program?: ts.Program;
  /** Gives the program for a text, in place of a new one for every parse. */
  programFor?: (text: string) => ts.Program;
}

/** The typescript-eslint parser, given a program that holds the text as it is now. */
export function parserIn({ files, compilerOptions, program, programFor }: Surroundings = {}) {
  return {
    meta: { name: 'typescript-in-memory' },
    parseForESLint(text: string, options: typescriptParser.ParserOptions) {
      const name = basename(options.filePath ?? 'main.ts');
      const programs = [program ?? programFor?.(text) ?? compile({ ...files, [name]: text }, compilerOptions)];
      return typescriptParser.parseForESLint(text, {
        ...options,
        filePath: join(ROOT, name),
        tsconfigRootDir: ROOT,
        programs,
        disallowAutomaticSingleRunInference: true,
      });
    },
  };
}

const EVERY_RULE: Linter.RulesRecord = Object.fromEntries(
  Object.keys(plugin.rules).map((rule) => [`narrowing/${rule}`, 'error']),
);

export interface Settings extends Surroundings {
  rules?: Linter.RulesRecord;
  filename?: string;
}

function configOf({ rules = EVERY_RULE, ...surroundings }: Settings): Linter.Config {
  return {
    files: ['**/*.{ts,tsx,js}'],
    plugins: { narrowing: plugin },
    rules,
    languageOptions: { parser: parserIn(surroundings) },
  };
}

export function lint(text: string, settings: Settings = {}): Linter.LintMessage[] {
  return new Linter({ cwd: ROOT }).verify(text, configOf(settings), join(ROOT, settings.filename ?? 'main.ts'));
}

export function fix(text: string, settings: Settings = {}): Linter.FixReport {
  return new Linter({ cwd: ROOT }).verifyAndFix(text, configOf(settings), join(ROOT, settings.filename ?? 'main.ts'));
}
