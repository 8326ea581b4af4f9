import { expect, test } from 'vitest';
import { COMPILER_OPTIONS, createProject, eslint, FILTER, FIXED_FILTER, read } from './project.js';
import { succeed } from './shell.js';

test('.tsx, .mts, .cts and checked JavaScript', async () => {
  const names = ['src/a.tsx', 'src/b.mts', 'src/c.cts', 'src/d.js'];
  const folder = createProject('extensions', {
    'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, jsx: 'preserve', checkJs: true }, include: ['src'] },
    'eslint.config.js': `import narrowing from 'eslint-plugin-narrowing';
      export default [narrowing.configs.standalone, { ...narrowing.configs.standalone, files: ['src/**/*.js'] }];`,
    ...Object.fromEntries(names.map((name) => [name, FILTER])),
    'src/e.js': `/** @param {unknown} v @returns {asserts v is string} */
function needText(v) { if (typeof v !== 'string') throw new Error(); }
const check = needText;
/** @param {unknown} v */
export function size(v) { check(v); return v.length; }`,
  });
  expect(await eslint(folder)).toEqual([
    ...names.map((name) => `${name}:1 no-unnarrowed-filter`),
    'src/e.js:3 require-assertion-annotation',
  ]);
  expect(await eslint(folder, '--fix')).toEqual([]);
  for (const name of names) expect(read(folder, name)).toBe(FIXED_FILTER);
  expect(await succeed(folder, 'tsc')).toBe('');
});

test('a byte-order mark, CRLF, tabs, double quotes, no semicolons and non-ASCII names', async () => {
  const save = (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n').replaceAll('  ', '\t')}`;
  const before = `declare function prüfe<T>(wert: T): (v: unknown) => asserts v is T // 🙂
export function größe(wert: unknown, 色s: ("red" | "blue" | null)[]) {
  prüfe("")(wert)
  const 選択 = 色s.filter((色) => 色 !== null && 色 !== wert)
  return [wert.length, 選択.map((色) => 色.length)]
}
`;
  const after = before
    .replace('prüfe("")(wert)', 'const check: (v: unknown) => asserts v is string = prüfe("")\n  check(wert)')
    .replace('(色) =>', '(色): 色 is "blue" | "red" =>');
  const folder = createProject('saved', { 'src/größe.ts': save(before) });
  expect(await eslint(folder)).toEqual([
    'src/größe.ts:3 require-assertion-annotation',
    'src/größe.ts:4 no-unnarrowed-filter',
  ]);
  expect(await eslint(folder, '--fix')).toEqual([]);
  expect(read(folder, 'src/größe.ts')).toBe(save(after));
  expect(await succeed(folder, 'tsc')).toBe('');
});
