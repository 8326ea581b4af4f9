import { expect, test } from 'vitest';
import { COMPILER_OPTIONS, createProject, eslint, FILTER, FIXED_FILTER, read } from './project.js';
import { run, succeed } from './shell.js';

const HEAD = `import narrowing from 'eslint-plugin-narrowing';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
`;

test('an eslint.config.ts with every preset, in both spellings, type-checks and works', async () => {
  const folder = createProject('typed-config', {
    'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, skipLibCheck: true }, include: ['src', '*.ts'] },
    'eslint.config.ts': `${HEAD}export default defineConfig(
      { plugins: { narrowing }, extends: ['narrowing/standalone'] },
      { files: ['src/a.ts'], extends: [tseslint.configs.base, narrowing.configs.recommended] },
      { files: ['src/b.ts'], plugins: { narrowing }, extends: ['narrowing/recommended', 'narrowing/strict'] },
      { files: ['src/c.ts'], extends: [narrowing.configs.strict, narrowing.configs.off] },
    );`,
    ...Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [
        `src/${name}.ts`,
        "export const texts = [1, 'a'].filter((v): v is string => typeof v === 'string');\nexport const dates = [new Date(), null].filter(Boolean);",
      ]),
    ),
  });
  expect(await succeed(folder, 'tsc')).toBe('');
  expect(await eslint(folder, '--config', 'eslint.config.ts')).toEqual([
    'src/a.ts:2 no-unnarrowed-filter',
    'src/b.ts:1 no-unnecessary-predicate',
    'src/b.ts:2 no-unnarrowed-filter',
  ]);
});

test('require() gives the plugin', async () => {
  const folder = createProject('commonjs', {
    'eslint.config.cjs': "module.exports = [require('eslint-plugin-narrowing').configs.standalone];",
    'src/a.ts': FILTER,
  });
  expect(await eslint(folder, '--config', 'eslint.config.cjs', 'src')).toEqual(['src/a.ts:1 no-unnarrowed-filter']);
});

test('without types, a TypeScript file gets one error and a JavaScript file none', async () => {
  const folder = createProject('untyped', {
    'eslint.config.js': `${HEAD}export default defineConfig(tseslint.configs.recommended, narrowing.configs.strict, { rules: { '@typescript-eslint/no-unused-vars': 'off' } });`,
    'src/a.ts': FILTER,
  });
  const { status, output } = await run(folder, 'eslint');
  expect(status).toBe(1);
  expect(output).toMatch(/a\.ts\s+1:1 .*projectService[^]*1 problem/);
});

test('a monorepo with project references, linted concurrently', async () => {
  const compilerOptions = { ...COMPILER_OPTIONS, noEmit: false, composite: true, outDir: 'dist' };
  const folder = createProject('monorepo', {
    'tsconfig.json': { files: [], references: [{ path: 'core' }, { path: 'app' }] },
    'core/tsconfig.json': { compilerOptions, include: ['src'] },
    'core/src/index.ts': `${FILTER}export const isLong = (v: unknown): v is string => typeof v === 'string' && v.length > 9;`,
    'app/tsconfig.json': { compilerOptions, include: ['src'], references: [{ path: '../core' }] },
    'app/src/index.ts':
      "import { isLong } from '../../core/src/index.js';\nexport const show = (v: string | number) => (isLong(v) ? v : v.toFixed());",
  });
  const reports = ['app/src/index.ts:2 no-unsound-predicate', 'core/src/index.ts:1 no-unnarrowed-filter'];
  expect(await eslint(folder)).toEqual(reports);
  expect(await eslint(folder, '--concurrency', '2')).toEqual(reports);
  await eslint(folder, '--concurrency', '2', '--fix');
  expect(read(folder, 'core/src/index.ts')).toContain(FIXED_FILTER);
  await succeed(folder, 'tsc', '--build');
});
