// Set-ups in which the parser's program is not what the rules would assume.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  COMPILER_OPTIONS,
  configWith,
  createProject,
  eslint,
  eslintResults,
  FILTER,
  FIXED_FILTER,
  PROJECT,
  read,
  reportsOf,
  scratchFolder,
  WRONG_GUARD,
} from './project.js';
import { install, run, succeed } from './shell.js';
import { locked } from './versions.js';

test('a program that keeps its first text gets each fix once', async () => {
  const alias = `function needText(value: unknown): asserts value is string { if (typeof value !== 'string') throw new Error(); }
const check = needText;
export function size(value: unknown) { check(value); return value.length; }
`;
  const folder = createProject('programs', {
    'eslint.config.js': configWith(
      "{ programs: [createProgram('./tsconfig.json')] }",
      "import { createProgram } from '@typescript-eslint/parser';",
    ),
    'src/a.ts': alias + FILTER + WRONG_GUARD,
  });
  expect(await eslint(folder, '--fix')).toEqual(['src/a.ts:5 no-unsound-predicate']);
  expect(read(folder, 'src/a.ts')).toBe(
    alias.replace('check =', 'check: typeof needText =') + FIXED_FILTER + WRONG_GUARD,
  );
});

test.each([
  ['--fix', '--concurrency', '2'],
  ['--fix-dry-run', '--concurrency', 'off'],
])('a single run with %s %s %s still reports what is left after a fix', async (...flags) => {
  const files = { 'src/a.ts': FILTER + WRONG_GUARD, 'src/b.ts': FILTER + WRONG_GUARD };
  const folder = createProject(`single run ${flags.join()}`, { 'eslint.config.js': configWith(PROJECT), ...files });
  const { status, stdout } = await run(folder, 'env', 'CI=true', 'eslint', '--format', 'json', ...flags);
  expect([status, reportsOf(folder, JSON.parse(stdout) as [])]).toEqual([
    1,
    ['src/a.ts:2 no-unsound-predicate', 'src/b.ts:2 no-unsound-predicate'],
  ]);
});

test('a parser with another compiler gets one message that names both', async () => {
  const other = await install(scratchFolder('other-compiler'), 'typescript@5.8.3', locked('@typescript-eslint/parser'));
  const folder = createProject('two compilers', {
    'eslint.config.js': configWith(
      '{ projectService: true }',
      `import { createRequire } from 'node:module';
      const parser = createRequire(${JSON.stringify(join(other, 'package.json'))})('@typescript-eslint/parser');`,
    ).replace('tseslint.parser', 'parser'),
    'src/a.ts': FILTER + WRONG_GUARD,
  });
  expect(await eslintResults(folder)).toMatchObject([
    { messages: [{ message: expect.stringMatching(/TypeScript 6\.\d.* 5\.8\.3/) as unknown }] },
  ]);
});

test.each(['standalone', 'recommended'])('%s leaves the blocks of a processor to other rules', async (preset) => {
  const folder = createProject(`processor ${preset}`, {
    'eslint.config.js': `import narrowing from 'eslint-plugin-narrowing';
      import tseslint from 'typescript-eslint';
      const processor = { preprocess: (text) => [{ text, filename: '0.ts' }], postprocess: (lists) => lists.flat() };
      export default [
        { files: ['**/*.{md,astro}'], processor },
        { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser }, rules: { 'no-debugger': 'error' } },
        narrowing.configs.${preset},
      ];`,
    'src/page.astro': `debugger;\n${FILTER}`,
    'src/page.md': `debugger;\n${FILTER}`,
  });
  expect(await eslint(folder, 'src')).toEqual(['src/page.astro:1 no-debugger', 'src/page.md:1 no-debugger']);
});

describe('a component', () => {
  const configOf = (extension: string, setting: string) => `import narrowing from 'eslint-plugin-narrowing';
    import tseslint from 'typescript-eslint';
    import parser from '${extension}-eslint-parser';
    export default [{
      ...narrowing.configs.strict,
      files: ['**/*.${extension}'],
      languageOptions: { parser, parserOptions: { parser: tseslint.parser, ${setting} } },
    }];`;

  test('without types is told of settings that reach it', async () => {
    const folder = createProject('untyped component', {
      'eslint.config.js': configOf('vue', ''),
      'src/App.vue': `<script lang="ts">\n${FILTER}</script>\n`,
    });
    const message = (await eslintResults(folder, 'src'))[0]?.messages[0]?.message;
    expect(message).toContain("`parserOptions.extraFileExtensions` to `['.vue']`");
    expect(message).not.toContain('standalone');
  });

  test('keeps the repair of its script beside a ! in its markup', async () => {
    const source = `<script lang="ts">\n  const dates = [new Date(), null].filter(Boolean);\n</script>\n\n<p>{dates[0]!.getTime()}</p>\n`;
    const folder = createProject('mark in markup', {
      'eslint.config.js': configOf('svelte', "projectService: true, extraFileExtensions: ['.svelte']"),
      'src/App.svelte': source,
    });
    expect(await eslint(folder, '--fix', 'src')).toEqual([]);
    expect(read(folder, 'src/App.svelte')).toBe(source.replace('Boolean', '(item) => !!item'));
  });
});

test('a JSDoc cast is a cost', async () => {
  const folder = createProject('jsdoc cast', {
    'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, checkJs: true }, include: ['src'] },
    'eslint.config.js': configWith(PROJECT).replace(", '**/*.js'", '').replace('**/*.ts', 'src/*.js'),
    'src/a.js': `/** @param {Map<string, number>} prices @param {string} key */
export function twice(prices, key) {
  return prices.has(key) ? /** @type {number} */ (prices.get(key)) * 2 : 0;
}`,
  });
  expect(await eslint(folder, 'src')).toEqual(['src/a.js:3 no-unnarrowed-check']);
});

test('the plugin can be exported from a project that emits declarations', async () => {
  const compilerOptions = {
    ...COMPILER_OPTIONS,
    noEmit: false,
    declaration: true,
    rootDir: 'src',
    outDir: 'dist',
    skipLibCheck: true,
  };
  const folder = createProject('declarations', {
    'tsconfig.json': { compilerOptions, include: ['src'] },
    'src/config.ts': "import narrowing from 'eslint-plugin-narrowing';\nexport const plugins = { narrowing };\n",
  });
  await succeed(folder, 'tsc');
  expect(read(folder, 'dist/config.d.ts')).toContain('eslint-plugin-narrowing');
});
