import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { projects } from '../../benchmarks/corpus.js';
import { sourcesOf } from '../../benchmarks/tsconfig.js';
import { copyDemo, eslint, eslintResults, scratchFolder } from './project.js';
import { install, succeed, write } from './shell.js';
import { CHECKOUT, locked } from './versions.js';

test('the rule tests pass on TypeScript 5.5 with ESLint 9.22', async () => {
  const tools = [
    '@typescript-eslint/parser',
    '@typescript-eslint/rule-tester',
    '@typescript-eslint/utils',
    'ts-api-utils',
    'vitest',
  ].map(locked);
  const folder = await install(scratchFolder('oldest'), 'typescript@5.5.2', 'eslint@9.22.0', ...tools);
  for (const name of ['src', 'tests/rules', 'tests/support', 'vitest.config.ts'])
    cpSync(join(CHECKOUT, name), join(folder, name), { recursive: true });
  expect(await succeed(folder, 'vitest', 'run', '--project', 'unit', '--testTimeout', '60000')).toMatch(
    /Test Files\s+10 passed/,
  );
});

describe('TypeScript 7', () => {
  let root = '';
  beforeAll(async () => {
    const compilers = ['typescript@npm:@typescript/typescript6@6.0.2', '@typescript/native@npm:typescript@7.1.2'];
    root = await install(
      scratchFolder('seven'),
      inject('tarball'),
      ...compilers,
      ...['eslint', '@typescript-eslint/parser'].map(locked),
    );
  });

  /** Every report with its repairs, under the classic backend and under the native one. */
  async function underBothBackends(folder: string, ...files: string[]) {
    const outcomes = [];
    for (const projectService of ['true', "{ EXPERIMENTAL_backend: 'tsgo' }"]) {
      write(folder, {
        'eslint.config.mjs': `import narrowing from 'eslint-plugin-narrowing';
          const { standalone, strict } = narrowing.configs;
          export default [standalone, strict, { files: standalone.files, languageOptions: { parserOptions: { projectService: ${projectService} } } }];`,
      });
      const results = await eslintResults(folder, '--no-inline-config', '--config', 'eslint.config.mjs', ...files);
      outcomes.push(results.flatMap(({ filePath, messages }) => messages.map((message) => ({ filePath, ...message }))));
    }
    return outcomes;
  }

  test('side by side with 6, the fixed demo project compiles under 7', async () => {
    const folder = copyDemo(write(join(root, 'side-by-side'), { 'package.json': { type: 'module' } }));
    expect(await eslint(folder, '--fix')).toHaveLength(1);
    expect(await succeed(folder, 'tsc', '--version')).toMatch(/Version 7/);
    expect(await succeed(folder, 'tsc')).toBe('');
  });

  test('the native backend gives the same reports and fixes on the demo project', async () => {
    const [classic, native] = await underBothBackends(
      copyDemo(write(join(root, 'demo'), { 'package.json': { type: 'module' } })),
      'src',
    );
    expect(classic).toHaveLength(6);
    expect(native).toEqual(classic);
  });

  test.each(['rxjs', '@tanstack/router-generator'])('and on %s', async (name) => {
    const [{ folder: installed } = expect.unreachable()] = projects([name]);
    const folder = join(root, name.replace(/\W/g, ''));
    for (const part of ['src', 'tsconfig.json']) cpSync(join(installed, part), join(folder, part), { recursive: true });
    symlinkSync(join(installed, 'node_modules'), join(folder, 'node_modules'), 'junction');
    const [classic, native] = await underBothBackends(folder, ...sourcesOf(folder));
    expect(classic?.length).toBeGreaterThan(1);
    expect(native).toEqual(classic);
  });
});
