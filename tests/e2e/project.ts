// A user's project, and the real `eslint` command in it.
import { cpSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { ESLint } from 'eslint';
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

/** One fault with an autofix, after which the code compiles. */
export const FILTER = 'export const times = [new Date(), null].filter(Boolean).map((date) => date.getTime());\n';
export const FIXED_FILTER = FILTER.replace('Boolean', '(item) => !!item');

/** One fault that only has suggestions. */
export const WRONG_GUARD = "export const isObject = (value: unknown): value is object => typeof value === 'object';\n";

export function scratchFolder(name: string): string {
  return join(inject('scratch'), name);
}

/** A project under the shared installation. */
export function createProject(name: string, files: Record<string, string | object>): string {
  return write(join(scratchFolder('shared'), name), {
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

/** Each report as "file:line rule". */
export async function eslint(folder: string, ...args: string[]): Promise<string[]> {
  return (await eslintResults(folder, ...args))
    .flatMap(({ filePath, messages }) =>
      messages.map(
        ({ line, ruleId, message }) =>
          `${relative(folder, filePath)}:${line} ${ruleId?.replace('narrowing/', '') ?? message}`,
      ),
    )
    .sort();
}
