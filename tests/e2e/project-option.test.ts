// `parserOptions.project`, under which the parser has programs that `projectService` never gives.
import { expect, test } from 'vitest';
import {
  configWith,
  createProject,
  eslint,
  eslintResults,
  FILTER,
  FIXED_FILTER,
  PROJECT,
  PROJECT_SERVICE,
  read,
  WRONG_GUARD,
} from './project.js';
import { succeed, write } from './shell.js';
import { linkWorkspace, WORKSPACE } from './trial-project.js';

const SOUND = `import { checks } from './checks.js';
export const isAll = (v: 'all' | string[]): v is 'all' => typeof v === 'string';
export function size(value: unknown) {
  checks.text(value);
  return value.length;
}
`;

test('the isolated programs of later passes bring no report and no crash', async () => {
  const folder = createProject('isolated programs', {
    'eslint.config.js': configWith(PROJECT).replace('configs.strict', 'configs.recommended'),
    'src/checks.ts': 'export declare const checks: { text(value: unknown): asserts value is string };',
    'src/a.ts': SOUND + FILTER,
    'fix.js': `import { ESLint } from 'eslint';
      process.env.CI = 'true';
      console.log(JSON.stringify(await new ESLint({ fix: true }).lintFiles('src/a.ts')));`,
  });
  const fixed = [{ messages: [], output: SOUND + FIXED_FILTER }];
  expect(await eslintResults(folder, '--fix-dry-run', 'src/a.ts')).toMatchObject(fixed);
  expect(JSON.parse(await succeed(folder, 'node', 'fix.js'))).toMatchObject(fixed);
});

test('later passes have types if the parser does not infer a single run', async () => {
  const folder = createProject('no single run', {
    'eslint.config.js': configWith("{ project: './tsconfig.json', disallowAutomaticSingleRunInference: true }"),
    'src/a.ts': FILTER + WRONG_GUARD,
  });
  expect(await eslint(folder, '--fix-dry-run')).toEqual(['src/a.ts:2 no-unsound-predicate']);
});

test('nothing is written that the body of a referenced guard would contradict', async () => {
  const source = `import { isFilled } from 'core';
declare const cells: (string | number)[];
export const blocks = cells.filter((cell) => { if (isFilled(cell)) return false; return true; }).map((cell) => (cell as number).toFixed());
export const branches = cells.filter((cell) => { if (!isFilled(cell)) return true; else return false; }).map((cell) => cell.toFixed());
export const tests = cells.filter((cell) => !isFilled(cell) && cell !== 0).map((cell) => (cell as number).toFixed());
`;
  const folder = createProject('hidden guard', {
    ...WORKSPACE,
    'core/src/index.ts': "export const isFilled = (v: unknown): v is string => typeof v === 'string' && v !== '';",
    'app/src/cells.ts': source,
  });
  await succeed(linkWorkspace(folder), 'tsc', '--build', 'core');
  for (const parserOptions of [PROJECT_SERVICE, "{ project: './app/tsconfig.json' }"]) {
    write(folder, { 'eslint.config.js': configWith(parserOptions) });
    expect(await eslint(folder, '--fix', 'app/src/cells.ts'), parserOptions).toEqual([]);
    expect(read(folder, 'app/src/cells.ts'), parserOptions).toBe(source);
  }
});
