import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { copyDemo, createProject, eslint, scratchFolder } from './project.js';
import { createRepository, install, run, succeed } from './shell.js';
import { BASICS, CHECKOUT } from './versions.js';

async function gitUrl(): Promise<string> {
  const folder = scratchFolder('repository');
  const files = await succeed(CHECKOUT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard');
  for (const file of files.trim().split('\n')) cpSync(join(CHECKOUT, file), join(folder, file));
  await createRepository(folder);
  return `git+${pathToFileURL(folder).href}`;
}

test.each([
  ['tarball', () => Promise.resolve(inject('tarball'))],
  ['git', gitUrl],
])('installed from a %s, it reports and fixes a project that then compiles', async (name, source) => {
  const folder = copyDemo(await install(scratchFolder(`from-${name}`), await source(), ...BASICS));
  expect((await run(folder, 'tsc')).status).not.toBe(0);
  expect(await eslint(folder)).toEqual([
    'src/catalogue.ts:18 no-boolean-call-condition',
    'src/offers.ts:4 no-stale-narrowing',
    'src/orders.ts:14 no-unnarrowed-filter',
    'src/orders.ts:20 no-nested-assertion',
    'src/orders.ts:4 require-assertion-annotation',
    'src/orders.ts:5 no-unsound-predicate-alias',
    'src/payments.ts:7 no-unsound-predicate',
    'src/stock.ts:4 no-unnarrowed-check',
  ]);
  expect(await eslint(folder, '--fix')).toEqual(['src/payments.ts:7 no-unsound-predicate']);
  expect(await succeed(folder, 'tsc')).toBe('');
});

test('the tarball passes publint and arethetypeswrong', async () => {
  const folder = createProject('package-checks', {});
  expect(await succeed(folder, 'publint', 'run', inject('tarball'), '--strict')).toContain('All good');
  expect(await succeed(folder, 'attw', inject('tarball'), '--profile', 'esm-only', '--no-definitely-typed')).toContain(
    'eslint-plugin-narrowing',
  );
});

test('the demo ends in a project that compiles', async () => {
  expect(await succeed(CHECKOUT, 'npm', 'run', 'demo')).toMatch(
    /compiler before =+\s+src.*error TS[^]*compiler after =+\s+No errors/,
  );
});
