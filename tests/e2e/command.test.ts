// `npx eslint-plugin-narrowing` on the layouts that people have.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { ESLint } from 'eslint';
import { describe, expect, inject, test } from 'vitest';
import {
  COMPILER_OPTIONS,
  createProject,
  eslint,
  FILTER,
  FIXED_FILTER,
  read,
  reportsOf,
  scratchFolder,
  WRONG_GUARD,
} from './project.js';
import { createRepository, install, run, succeed, write } from './shell.js';
import { expectTrials, linkWorkspace, NARROWED_DATES, repairsOf, TRIAL_FILES, WORKSPACE } from './trial-project.js';

const NAME = 'eslint-plugin-narrowing';
const BUNDLED = { ...COMPILER_OPTIONS, module: 'esnext', moduleResolution: 'bundler', jsx: 'preserve' };

async function command(folder: string, ...args: string[]) {
  const { status, stdout, output } = await run(folder, NAME, '--format', 'json', ...args);
  expect(stdout, output).not.toBe('');
  const results = JSON.parse(stdout) as ESLint.LintResult[];
  return { status, results, reports: reportsOf(folder, results), summary: output.slice(stdout.length) };
}

test("Vite's layout with TypeScript 7, from nothing to a fixed project by both ways", async () => {
  const folder = write(await install(scratchFolder('vite'), 'typescript@7.1.2'), {
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.node.json' }] },
    'tsconfig.app.json': { compilerOptions: BUNDLED, include: ['src'] },
    'tsconfig.node.json': { compilerOptions: COMPILER_OPTIONS, include: ['vite.config.ts'] },
    'src/App.tsx': FILTER,
    'src/types.d.ts': 'export {};',
    '.eslintignore': 'src',
    'vite.config.ts': WRONG_GUARD,
    'vitest.config.ts': FILTER,
    'dist/index.js': '// eslint-disable-next-line react/jsx-key\n',
    'dist/index.d.ts': 'export {};',
  });
  const cache = scratchFolder('npx-cache');
  const npx = (...args: string[]) =>
    run(folder, 'npx', '--yes', '--cache', cache, `file:${inject('tarball')}`, ...args);
  const listing = () => [readdirSync(folder, { recursive: true }), read(folder, 'package.json')];
  const before = listing();

  const { status, stdout, output } = await npx();
  expect(status, output).toBe(1);
  expect(stdout).toMatch(/App\.tsx\s+1:.*no-unnarrowed-filter[^]*vite\.config\.ts\s+1:.*no-unsound-predicate/);
  expect(output).toMatch(/Checked 2 files\.\s+False narrowing: +1\s+Missing narrowing: 1\s+--fix would repair 1 /);
  expect(output).not.toContain('Warning');
  expect(listing()).toEqual(before);

  expect((await npx('--fix', 'src')).status).toBe(0);
  expect(read(folder, 'src/App.tsx')).toBe(FIXED_FILTER);

  const plainInstall = await run(folder, 'npm', 'install', '--save-dev', '--prefer-offline', inject('tarball'));
  expect(plainInstall.output).toContain('ERESOLVE');

  const [, line = '', config = ''] = /^ +npm (install .*)\n\n([^]*)/m.exec(output) ?? [];
  await succeed(folder, 'npm', ...line.split(' ').map((word) => (word === NAME ? inject('tarball') : word)));
  write(folder, { 'eslint.config.mjs': config });
  expect(await eslint(folder)).toEqual(['vite.config.ts:1 no-unsound-predicate']);
  expect(await succeed(folder, 'tsc', '--version')).toContain('Version 7');
  expect(await succeed(folder, 'tsc', '--build')).toBe('');
});

test('a pnpm workspace, where each file is checked once and with the options of its package', async () => {
  const inPackage = (name: string, compilerOptions = {}) => ({
    [`${name}/package.json`]: { name: name.replaceAll('/', '-'), type: 'module' },
    [`${name}/tsconfig.json`]: { compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions } },
    [`${name}/index.ts`]: FILTER,
  });
  const folder = createProject('pnpm workspace', {
    'pnpm-workspace.yaml':
      "packages:\n  # Ours\n  - 'packages/**'\n  - app # the site\n  - '!**/fixture'\nhoist: false\n",
    'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: ['scripts', 'packages/loose'] },
    'scripts/build.ts': FILTER,
    ...inPackage('app'),
    ...inPackage('packages/group/core'),
    ...inPackage('packages/loose', { strict: false }),
    ...inPackage('packages/fixture'),
    ...inPackage('template'),
  });
  const all = ['app/index.ts', 'packages/group/core/index.ts', 'scripts/build.ts'];
  const reports = all.map((file) => `${file}:1 no-unnarrowed-filter`);
  expect(await command(folder)).toMatchObject({ status: 1, reports, results: { length: 4 } });
  expect((await command(folder, 'packages')).reports).toEqual([reports[1]]);

  write(folder, { 'packages/loose/tsconfig.json': '{' });
  const outcome = await command(folder);
  expect(outcome.status).toBe(2);
  expect(outcome.reports).toEqual(expect.arrayContaining(reports));
  expect(outcome.summary).toContain('Skipped a package. Cannot use packages/loose/tsconfig.json:1');
});

test('repairs are compiled across project references that are not built', async () => {
  const folder = linkWorkspace(createProject('command references', WORKSPACE));
  const { results, summary } = await command(folder);
  expectTrials(results);
  expect(summary).not.toContain('missing');
  await command(folder, '--fix');
  expect(await succeed(folder, 'tsc', '--build')).toBe('');
});

test("Next's layout, with build output, a config and ESLint comments of its own", async () => {
  const folder = createProject('next', {
    'tsconfig.json': {
      compilerOptions: { ...BUNDLED, allowJs: true, incremental: true, paths: { '@/*': ['./*'] } },
      include: ['next-env.d.ts', '**/*.ts', '**/*.tsx', '**/*.js', '.next/types/**/*.ts'],
      exclude: ['node_modules'],
    },
    'eslint.config.js': "throw new Error('This config must not be read.');",
    '.gitignore': 'generated',
    'next-env.d.ts': 'export {};',
    '.next/types/routes.ts': FILTER,
    'generated/client.ts': FILTER,
    'lib/dates.ts': `\uFEFF${FILTER}`,
    'app/[id]/(shop)/page.tsx': `/* eslint no-var: 2, react/jsx-key: 2 */ /* eslint-env browser */
      import { times } from '@/lib/dates';
      import logo from '@/public/logo.svg';
      // eslint-disable-next-line @next/next/no-img-element, no-console
      export var image = <img src={logo} alt={times.join()} />;
      // eslint-disable-next-line narrowing/no-unsound-predicate
      ${WRONG_GUARD}export const texts = [1, 'a'].filter((v): v is string => typeof v === 'string');`,
  });
  await createRepository(folder);
  const page = read(folder, 'app/[id]/(shop)/page.tsx');
  const { status, results, summary } = await command(folder, '--fix');
  expect([status, results.length], summary).toEqual([0, 2]);
  expect(summary).toMatch(/^Checked 2 files\.\nFixed 1 file\.[^]*: 0\n$/);
  expect(read(folder, 'lib/dates.ts')).toBe(`\uFEFF${FIXED_FILTER}`);
  expect(read(folder, 'app/[id]/(shop)/page.tsx')).toBe(page);
  expect((await command(folder, '--strict', 'app/[id]/(shop)/page.tsx')).reports).toEqual([
    'app/[id]/(shop)/page.tsx:8 no-unnecessary-predicate',
  ]);
});

test('it says what it could not see', async () => {
  const folder = createProject('caveats', {
    'tsconfig.other.json': { compilerOptions: COMPILER_OPTIONS, include: ['lib'] },
    'lib/a.ts': "import { z } from 'absent';\nexport { z };",
    'lib/b.ts': "import { z } from 'absent';\nexport { z };",
    'lib/App.vue': '',
    'lib/Card.svelte': '',
  });
  const { status, summary } = await command(folder, '--project', 'tsconfig.other.json');
  expect(status).toBe(0);
  expect(summary.match(/.*absent.*/g)).toEqual(['Dependencies seem to be missing: cannot resolve absent.']);
  expect(summary).toContain('Skipped 2 components: lib/App.vue, lib/Card.svelte.');
});

test("no autofix breaks a component's script", async () => {
  const user = (name: string) => `import { dates } from './${name}.js';\ndates.push(null);`;
  const dates = TRIAL_FILES['src/breaks-importer.ts'];
  const folder = createProject('command components', {
    ...Object.fromEntries(['vue', 'astro', 'unused'].map((name) => [`src/${name}.ts`, dates])),
    'src/App.vue': `<template><p>it's /*</p></template><script setup lang="ts">${user('vue')}</script>`,
    'src/index.astro': `---\n${user('astro')}\n---\n<p />`,
  });
  expect(repairsOf((await command(folder)).results)).toEqual({
    'vue.ts': [{ suggestion: NARROWED_DATES }],
    'astro.ts': [{ suggestion: NARROWED_DATES }],
    'unused.ts': [{ autofix: NARROWED_DATES }],
  });
});

test("a project on TypeScript 5 keeps that compiler's defaults", async () => {
  const folder = createProject('typescript 5', {
    'node_modules/typescript/package.json': { version: '5.9.3' },
    'node_modules/@types/clock/index.d.ts': 'declare const moments: (Date | null)[];',
    'tsconfig.json': { compilerOptions: { strictNullChecks: true, typeRoots: ['node_modules/@types'] } },
    'tsconfig.loose.json': { files: ['a.ts'] },
    'a.ts': `${FILTER}export const all = moments.filter(Boolean).map((date) => date.getTime());`,
  });
  expect((await command(folder)).reports).toHaveLength(2);
  expect((await command(folder, '-p', 'tsconfig.loose.json')).reports).toEqual([]);
});

describe('one message and status 2', () => {
  const source = { 'src/a.ts': FILTER };
  test.for<[string, Record<string, string | object>, string[], RegExp]>([
    ['a wrong flag', source, ['--fxi'], /^Unknown option '--fxi'\. Run with --help/],
    ['a wrong format', source, ['-f', 'nope'], /^Cannot load the formatter nope/],
    ['a missing path', source, ['lib'], /^There is no file or folder lib/],
    ['a path outside the projects', { ...source, 'b.ts': '' }, ['src', 'b.ts'], /^Nothing to check in b\.ts/],
    ['a broken tsconfig', { 'tsconfig.json': '{\n"include": [' }, [], /^Cannot use tsconfig\.json:2/],
    ['a missing base', { 'tsconfig.json': { extends: 'absent' } }, [], /absent.*Install the dependencies/],
    ['a missing reference', { 'tsconfig.json': { references: [{ path: 'x' }] } }, [], /^Cannot read x\/tsconfig/],
    [
      'a compiler that is too old for the fixes',
      { ...source, 'node_modules/typescript/package.json': { version: '5.4.5' } },
      ['--fix'],
      /need TypeScript 5\.5/,
    ],
  ])('for %s', async ([name, files, args, message]) => {
    const { status, stdout, output } = await run(createProject(name, files), NAME, ...args);
    expect([status, stdout, output.trim().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]]);
  });

  test('for no tsconfig', async () => {
    const { status, output } = await run(write(join(scratchFolder('shared'), 'bare'), source), NAME);
    expect([status, output]).toEqual([2, expect.stringMatching(/^Found no tsconfig\.json.*\n$/)]);
  });
});

test('--version, and a --help whose options are all in the manual', async () => {
  const folder = join(scratchFolder('shared'), 'node_modules', NAME);
  const { version } = JSON.parse(read(folder, 'package.json')) as { version: string };
  expect(await succeed(folder, NAME, '--version')).toBe(`${version}\n`);
  const options = (await succeed(folder, NAME, '--help')).match(/--\w+/g) ?? [];
  expect(options).toHaveLength(6);
  for (const option of options) expect(read(folder, 'docs/command.md')).toContain(`\`${option}`);
});
