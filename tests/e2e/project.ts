// A user's project, and the real `eslint` command in it.
import { cpSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { ESLint, Rule } from 'eslint';
import { inject } from 'vitest';
import { run, write } from './shell.js';
import { CHECKOUT } from './versions.js';

export const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  target: 'es2022',
  module: 'nodenext',
  lib: ['es2023'],
  types: [],
};

const STANDALONE =
  "import narrowing from 'eslint-plugin-narrowing';\n\nexport default [narrowing.configs.standalone];\n";

/** A config with every rule. `parserOptions` is source text, and can use what `head` declares. */
export function configWith(parserOptions: string, head = ''): string {
  return `import narrowing from 'eslint-plugin-narrowing';
    import tseslint from 'typescript-eslint';
    ${head}
    export default [
      { ignores: ['**/dist', '**/*.js'] },
      { ...narrowing.configs.strict, files: ['**/*.ts'], languageOptions: { parser: tseslint.parser, parserOptions: ${parserOptions} } },
    ];`;
}

export const PROJECT_SERVICE = '{ projectService: true }';
export const PROJECT = "{ project: './tsconfig.json' }";

/** One fault with an autofix, after which the code compiles. */
export const FILTER = 'export const times = [new Date(), null].filter(Boolean).map((date) => date.getTime());\n';
export const FIXED_FILTER = FILTER.replace('Boolean', '(date) => !!date');

/** One fault that only has suggestions. */
export const WRONG_GUARD = "export const isObject = (value: unknown): value is object => typeof value === 'object';\n";

export function scratchFolder(name: string): string {
  return join(inject('scratch'), name);
}

/** A project under the shared installation. */
export function createProject(name: string, files: Record<string, string | object>): string {
  return writeProject(join(scratchFolder('shared'), name.replaceAll(/\W+/g, '-')), files);
}

export function writeProject(folder: string, files: Record<string, string | object>): string {
  return write(folder, {
    'package.json': { private: true, type: 'module' },
    'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: ['src'] },
    'eslint.config.js': STANDALONE,
    ...files,
  });
}

export function copyDemo(folder: string): string {
  cpSync(join(CHECKOUT, 'examples/bookshop'), folder, {
    recursive: true,
    filter: (path) => !path.endsWith('package.json'),
  });
  return folder;
}

export function read(folder: string, name: string): string {
  return readFileSync(join(folder, name), 'utf8');
}

export async function eslintResults(folder: string, ...args: string[]): Promise<ESLint.LintResult[]> {
  const { stdout, output, status } = await run(folder, 'eslint', '--format', 'json', ...args);
  if (status === 2 || output.includes('Circular')) throw new Error(output);
  return JSON.parse(stdout) as ESLint.LintResult[];
}

export function withFix(text: string, { range: [start, end], text: written }: Rule.Fix): string {
  return text.slice(0, start) + written + text.slice(end);
}

export async function eslint(folder: string, ...args: string[]): Promise<string[]> {
  return reportsOf(folder, await eslintResults(folder, ...args));
}

/** Each report as "file:line rule". */
export function reportsOf(folder: string, results: ESLint.LintResult[]): string[] {
  return results
    .flatMap(({ filePath, messages }) =>
      messages.map(
        ({ line, ruleId, message }) =>
          `${relative(folder, filePath)}:${line} ${ruleId?.replace('narrowing/', '') ?? message}`,
      ),
    )
    .sort();
}
