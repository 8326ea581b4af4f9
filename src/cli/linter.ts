// ESLint with one preset, on programs of our own. It reads no config of the project.
import { createRequire } from 'node:module';
import type * as Parser from '@typescript-eslint/parser';
import { ESLint, type Linter } from 'eslint';
import type { Programs } from './programs.js';

const typescriptParser = createRequire(import.meta.url)('@typescript-eslint/parser') as typeof Parser;

const isOurs = (rule: string | null): boolean => rule?.startsWith('narrowing/') ?? false;

/** ESLint comments are written for the project's own config, so what ESLint says of them is dropped. */
const ourMessagesOnly: Linter.Processor = {
  supportsAutofix: true,
  preprocess: (text) => [text],
  postprocess: (lists) =>
    lists.flat().filter(({ ruleId, message }) => isOurs(ruleId) || message.startsWith('Parsing error')),
};

export function createLinter(programs: Programs, preset: Linter.Config, options: ESLint.Options): ESLint {
  const parseForESLint = (text: string, given: Parser.ParserOptions & { filePath: string }): unknown =>
    typescriptParser.parseForESLint(text, { ...given, programs: [programs.with(given.filePath, text)] });
  return new ESLint({
    ...options,
    globInputPaths: false,
    ruleFilter: ({ ruleId }) => isOurs(ruleId),
    overrideConfigFile: true,
    overrideConfig: {
      ...preset,
      files: ['**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}'],
      languageOptions: { parser: { parseForESLint } },
      linterOptions: { reportUnusedDisableDirectives: 'off' },
      processor: ourMessagesOnly,
    },
  });
}
