import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { ESLint } from 'eslint';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { projects } from '../../benchmarks/corpus.js';
import { sourcesOf } from '../../benchmarks/tsconfig.js';
import { essenceOf, startLinter } from './linter.js';
import {
  configWith,
  copyDemo,
  createProject,
  eslint,
  eslintResults,
  PROJECT,
  PROJECT_SERVICE,
  read,
  scratchFolder,
  writeProject,
} from './project.js';
import { install, run, succeed, write } from './shell.js';
import { expectTrials, linkWorkspace, TRIAL_FILES, WORKSPACE } from './trial-project.js';
import { CHECKOUT, locked, OLDEST } from './versions.js';

test('the rule tests pass on TypeScript 5.5 with ESLint 9.22', async () => {
  const tools = [
    '@typescript-eslint/parser',
    '@typescript-eslint/rule-tester',
    '@typescript-eslint/utils',
    'pluralize',
    'ts-api-utils',
    'vitest',
  ].map(locked);
  const folder = await install(scratchFolder('oldest'), 'typescript@5.5.2', 'eslint@9.22.0', ...tools);
  for (const name of ['src', 'tests/rules', 'tests/support', 'vitest.config.ts', 'package.json'])
    cpSync(join(CHECKOUT, name), join(folder, name), { recursive: true });
  expect(await succeed(folder, 'vitest', 'run', '--project', 'unit', '--testTimeout', '60000')).toMatch(
    /Test Files\s+(\d+) passed \(\1\)/,
  );
});

describe('the lower ends of the ranges', () => {
  let root = '';
  beforeAll(async () => {
    const packages = [inject('tarball'), ...OLDEST, 'typescript-eslint@8.0.0'];
    root = await install(scratchFolder('lower-ends'), '--strict-peer-deps', ...packages);
  });

  test('are the versions that are tested', () => {
    const manifest = JSON.parse(read(CHECKOUT, 'package.json')) as Record<string, Record<string, string>>;
    const ranges = { ...manifest.dependencies, ...manifest.peerDependencies };
    for (const [name = '', version = ''] of OLDEST.map((one) => one.split(/(?!^)@/)))
      expect(/\d+\.\d+/.exec(ranges[name] ?? '')?.[0]).toBe(version.replace(/\.\d+$/, ''));
    expect(existsSync(join(root, 'node_modules/eslint-plugin-narrowing/node_modules/@typescript-eslint'))).toBe(false);
  });

  test.each([
    ['projectService', PROJECT_SERVICE],
    ['project', PROJECT],
  ])('have trials under %s', async (name, parserOptions) => {
    const folder = writeProject(join(root, name), { ...TRIAL_FILES, 'eslint.config.js': configWith(parserOptions) });
    expectTrials(await eslintResults(folder));
  });

  test('run the command', async () => {
    const folder = writeProject(join(root, 'command'), TRIAL_FILES);
    const { stdout } = await run(folder, 'eslint-plugin-narrowing', '--format', 'json');
    expectTrials(JSON.parse(stdout) as ESLint.LintResult[]);
  });

  test('give the reports and fixes of the newest versions on the demo project', async () => {
    const outcomes = [];
    for (const folder of [writeProject(join(root, 'demo'), {}), createProject('newest-demo', {})]) {
      const results = await eslintResults(copyDemo(folder), 'src');
      outcomes.push(results.flatMap(({ messages }) => messages.map(essenceOf)));
    }
    expect(outcomes[0]).not.toEqual([]);
    expect(outcomes[0]).toEqual(outcomes[1]);
  });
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
    expect(classic?.length).toBeGreaterThan(5);
    expect(native).toEqual(classic);
  });

  const NATIVE = `import narrowing from 'eslint-plugin-narrowing';
    const { standalone } = narrowing.configs;
    export default [standalone, { files: standalone.files, languageOptions: { parserOptions: { projectService: { EXPERIMENTAL_backend: 'tsgo' } } } }];`;

  test('the native backend has trials, which see unsaved edits', async () => {
    const folder = writeProject(join(root, 'trials'), { ...TRIAL_FILES, 'eslint.config.js': NATIVE });
    expectTrials(await eslintResults(folder));

    const linter = startLinter(folder);
    const hasAutofix = async () => (await linter.lint('src/breaks-importer.ts')).map(({ fix }) => !!fix);
    expect(await hasAutofix()).toEqual([false]);
    await linter.lint('src/importer.ts', TRIAL_FILES['src/importer.ts'].replace('null, ...others', 'new Date()'));
    expect(await hasAutofix()).toEqual([true]);
  });

  test('the native backend has trials across project references', async () => {
    const folder = writeProject(join(root, 'references'), { ...WORKSPACE, 'eslint.config.js': NATIVE });
    expectTrials(await eslintResults(linkWorkspace(folder), 'app/src'));
  });

  test.each(['rxjs', '@tanstack/router-generator'])('and on %s', async (name) => {
    const [{ folder: installed } = expect.unreachable()] = projects([name]);
    const folder = join(root, name.replace(/\W/g, ''));
    for (const part of ['src', 'tsconfig.json']) cpSync(join(installed, part), join(folder, part), { recursive: true });
    symlinkSync(join(installed, 'node_modules'), join(folder, 'node_modules'), 'junction');
    const [classic, native] = await underBothBackends(folder, ...sourcesOf(folder));
    expect(classic?.length).toBeGreaterThan(0);
    expect(native).toEqual(classic);
  });
});
