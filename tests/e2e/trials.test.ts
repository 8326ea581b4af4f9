// Trials under each way to get a program.
import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { essenceOf, startLinter } from './linter.js';
import {
  COMPILER_OPTIONS,
  configWith,
  createProject,
  eslint,
  eslintResults,
  PROJECT,
  PROJECT_SERVICE,
} from './project.js';
import { succeed } from './shell.js';
import { expectTrials, linkWorkspace, SHAPES, TRIAL_FILES, trialSources, WORKSPACE } from './trial-project.js';

test.each([
  ['projectService', PROJECT_SERVICE],
  ['project', PROJECT],
])('under %s, the command line and the editor agree, and the fixed project compiles', async (name, parserOptions) => {
  const folder = createProject(`trials under ${name}`, {
    ...TRIAL_FILES,
    'eslint.config.js': configWith(parserOptions),
  });
  const results = await eslintResults(folder);
  expectTrials(results);

  const editor = startLinter(folder);
  for (const { filePath, messages } of results)
    expect(await editor.lint(relative(folder, filePath))).toEqual(messages.map(essenceOf));

  expect(await eslint(folder, '--fix')).toEqual(['src/breaks-importer.ts:1 no-unnarrowed-filter']);
  expect(await succeed(folder, 'tsc', '--noUnusedLocals')).toBe('');
});

test('under programs', async () => {
  const folder = createProject('trials under programs', {
    ...TRIAL_FILES,
    'eslint.config.js': configWith(
      "{ programs: [createProgram('tsconfig.json')] }",
      "import { createProgram } from '@typescript-eslint/parser';",
    ),
  });
  expectTrials(await eslintResults(folder));
});

test.each([
  ['nodenext in an ES module', 'module', { verbatimModuleSyntax: true }, 'export const here = import.meta;\n'],
  ['nodenext in CommonJS', 'commonjs', {}, 'export const here = 1;\n'],
  ['a bundler', 'module', { module: 'preserve', paths: { '#shapes': ['./src/shapes.ts'] } }, ''],
])('with the resolution of %s', async (name, type, options, ending) => {
  const sources = Object.entries(trialSources('#shapes')).map(([file, text]) => [file, text + ending] as const);
  const condition = type === 'module' ? 'import' : 'require';
  const folder = createProject(name, {
    ...Object.fromEntries(sources),
    'src/shapes.ts': SHAPES,
    'package.json': { type, imports: 'paths' in options ? {} : { '#shapes': { [condition]: './src/shapes.js' } } },
    'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, ...options }, include: ['src'] },
    'eslint.config.mjs': configWith(PROJECT_SERVICE),
  });
  expectTrials(await eslintResults(folder, '--config', 'eslint.config.mjs', 'src'));
});

test('with project references, from sources that were never built', async () => {
  const folder = createProject('referenced sources', { ...WORKSPACE, 'eslint.config.js': configWith(PROJECT_SERVICE) });
  expectTrials(await eslintResults(linkWorkspace(folder), 'app/src'));
});

test('with project references, from declaration files', async () => {
  const folder = createProject('referenced declarations', {
    ...WORKSPACE,
    'eslint.config.js': configWith("{ project: './app/tsconfig.json' }"),
  });
  await succeed(linkWorkspace(folder), 'tsc', '--build', 'core');
  expectTrials(await eslintResults(folder, 'app/src'));
});

test.each([
  ['projectService', PROJECT_SERVICE],
  ['project', PROJECT],
])('with a package that is installed twice, under %s', async (name, parserOptions) => {
  const copyAt = (place: string) => ({
    [`${place}/package.json`]: { name: 'shapes', version: '1.0.0', types: 'index.d.ts' },
    [`${place}/index.d.ts`]: `${SHAPES}export declare class Pen { private ink }`,
  });
  const folder = createProject(`installed twice under ${name}`, {
    ...trialSources('shapes'),
    ...copyAt('node_modules/shapes'),
    ...copyAt('node_modules/canvas/node_modules/shapes'),
    'node_modules/canvas/package.json': { name: 'canvas', version: '1.0.0', types: 'index.d.ts' },
    'node_modules/canvas/index.d.ts': "import { Pen } from 'shapes';\nexport declare function draw(pen: Pen): void;",
    // This compiles only as long as the two copies count as one. Its name makes the inner copy the first.
    'src/a.ts': `import { draw } from 'canvas';
import { Pen } from 'shapes';
import { times } from './suits-importer.js';
draw(new Pen());
export const count = times.length;`,
    'eslint.config.js': configWith(parserOptions),
  });
  expectTrials(await eslintResults(folder));
});
