// In each case, `null as Wide` in main.ts becomes `new Date()`, so that what takes its type from it no longer holds null.
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/compiler/limits.js';
import { typeInfoOf } from '../../src/compiler/type-info.js';
import { Trials } from '../../src/trial/batch.js';
import { changedExports } from '../../src/trial/exports.js';
import { breaksOtherFiles } from '../../src/trial/importers.js';
import { compile, fileOf, type Files } from '../support/compiler.js';
import { required } from '../support/nodes.js';
import { proposal, trialsOf } from '../support/trials.js';

function narrow(main: string, files?: Files, options?: ts.CompilerOptions, replacement = 'new Date()') {
  const trials = trialsOf(`type Wide = Date | null; ${main}`, files, options);
  const own = proposal(trials.file, 'null as Wide', replacement);
  return { compilation: required(trials.compile([own])), regions: own.regions };
}

function breaks(...given: Parameters<typeof narrow>): boolean {
  const { compilation, regions } = narrow(...given);
  return breaksOtherFiles(compilation, regions);
}

const LIST = 'export const list = [null as Wide];';

test.each([
  [`${LIST} export const copy = [...list], size = list.length;`, 'list copy'],
  ['const list = [null as Wide]; export const other = 1;', ''],
  ['export const list: Wide[] = [null as Wide];', ''],
  ['const list = [null as Wide], other = 1; export { list as days, list as default, other };', 'days *'],
  ['export const { list } = { list: [null as Wide] };', 'list'],
  ['const list = [null as Wide]; export interface Box { all: typeof list }', 'Box'],
  ['export default [null as Wide];', '*'],
  ['export default [null as Wide].length;', ''],
  ['export default function make() { return null as Wide; }', '*'],
  ['export default function make(): Wide { return null as Wide; }', ''],
  [
    'export class Box { list = [null as Wide]; private copy = this.list; size = 1; first() { return this.list[0]; } }',
    'list first',
  ],
  ['export class Box { list; size; constructor() { this.list = [null as Wide]; this.size = 1; } }', 'list'],
  ['const list = [null as Wide]; export type Box = { all: typeof list };', 'Box'],
  ['export namespace Box { export const list = [null as Wide]; }', 'Box'],
  ['export default function () { return null as Wide; }', '*'],
  ['export default function (): Wide { return null as Wide; }', ''],
  ['export class Box { #list = [null as Wide]; }', ''],
])('the exports that change in %s', (main, expected) => {
  const { compilation, regions } = narrow(main);
  expect(
    changedExports(compilation.before, compilation.after, regions)
      .map(({ name }) => name)
      .join(' '),
  ).toBe(expected);
});

test('where the whole file is affected, all members of its classes are compared', () => {
  const { before, after } = narrow(
    'export class Box { list = [null as Wide]; size = 1; } export const other = 1;',
  ).compilation;
  expect(changedExports(before, after, [before.file]).map(({ name }) => name)).toEqual(['list']);
});

test.each([
  ['module.exports = { list: [null] };', ['*']],
  ['exports.list = [null];', ['*']],
  ['print([null]); module.exports = 1;', []],
])('the exports that change in the CommonJS file %s', (text, expected) => {
  const program = compile({ 'main.js': text });
  const trials = new Trials(typeInfoOf(program), fileOf(program, 'main.js'));
  const own = proposal(trials.file, 'null', '1');
  const { before, after } = required(trials.compile([own]));
  expect(changedExports(before, after, own.regions).map(({ name }) => name)).toEqual(expected);
});

describe('breaksOtherFiles', () => {
  const CLASS = 'export class Box { list = [null as Wide] }';
  const MAKER = "import { Box } from './main'; export const box = new Box();";
  const PUSH = "import { list } from './between'; list.push(null);";

  test.each<[string, string, string, boolean, string?]>([
    ['a reader', LIST, "import { list } from './main'; list[0]?.getDay();", false],
    ['a writer', LIST, "import { list as days } from './main'; days.push(null);", true],
    ['an error that was there before', LIST, "import { list } from './main'; list.missing;", false],
    [
      'an expected error that goes',
      LIST,
      "import { list } from './main';\n// @ts-expect-error\nlist[0].getDay();",
      true,
    ],
    ['a namespace import', LIST, "import * as all from './main'; all.list.push(null);", true],
    ['a dynamic import', LIST, "(await import('./main')).list.push(null);", true],
    ['a re-export', LIST, PUSH, true, "export { list } from './main';"],
    ['export *', LIST, PUSH, true, "export * from './main';"],
    [
      'an import that is exported under another name',
      LIST,
      "import { days } from './between'; days.push(null);",
      true,
      "import { list as own } from './main'; export { own as days };",
    ],
    [
      'a value that is made from it',
      LIST,
      "import { copy } from './between'; copy.push(null);",
      true,
      "import { list } from './main'; export const copy = [...list];",
    ],
    [
      'a value with a written type',
      LIST,
      "import { copy } from './between'; copy.push(null);",
      false,
      "import { list } from './main'; export const copy: (Date | null)[] = list;",
    ],
    ['a default export', 'export default [null as Wide];', "import days from './main'; days.push(null);", true],
    [
      'a member of an instance from elsewhere',
      CLASS,
      "import { box } from './between'; box.list.push(null);",
      true,
      MAKER,
    ],
    [
      'a destructured member',
      CLASS,
      "import { box } from './between'; const { list: days } = box; days.push(null);",
      true,
      MAKER,
    ],
    [
      'an object that stands for the class',
      CLASS,
      "import type { Box } from './main'; const box: Box = { list: [null] };",
      true,
    ],
    [
      'a subclass that gets its base from elsewhere',
      CLASS,
      "import { box } from './between'; declare const Base: new () => typeof box; class Own extends Base { list = [null]; }",
      true,
      MAKER,
    ],
    ['an import that cannot be resolved', LIST, "import { list } from './missing'; list.push(null);", false],
    [
      'files that import each other',
      `import { copy } from './between'; ${LIST} export const size = () => copy.length;`,
      "import { list } from './main'; export { copy } from './between'; list.length;",
      false,
      "import { list } from './main'; export { copy as again } from './user'; export const copy = [...list];",
    ],
    [
      'a subclass',
      CLASS,
      "import { Box } from './between'; class Own extends Box { list = [null]; }",
      true,
      "export { Box } from './main';",
    ],
  ])('%s', (_title, main, user, expected, between = '') => {
    expect(breaks(main, { 'user.ts': user, 'between.ts': between })).toBe(expected);
  });

  test('a script, whose names every file sees', () => {
    expect(
      breaks(
        'const list = [null as Wide];',
        { 'user.ts': 'list.push(null);' },
        { moduleDetection: ts.ModuleDetectionKind.Legacy },
      ),
    ).toBe(true);
  });

  test('an importer to which the compiler adds an import of its own', () => {
    const files = { 'user.tsx': "import days from './main'; days.push(null); <p />;" };
    expect(breaks('export default [null as Wide];', files, { jsx: ts.JsxEmit.ReactJSX })).toBe(true);
  });

  test('a file that requires it', () => {
    const program = compile(
      { 'main.js': 'module.exports = [null];', 'user.js': "require('./main').push(null);" },
      { moduleDetection: ts.ModuleDetectionKind.Legacy },
    );
    const trials = new Trials(typeInfoOf(program), fileOf(program, 'main.js'));
    const own = proposal(trials.file, 'null', '1');
    expect(breaksOtherFiles(required(trials.compile([own])), own.regions)).toBe(true);
  });

  const many = (count: number, text: string): Files =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`user${index}.ts`, text]));

  test('past the limit, importers count as broken', () => {
    const reader = "import { list } from './main'; list.length;";
    expect([0, 1].map((extra) => breaks(LIST, many(LIMITS.importers + extra, reader)))).toEqual([false, true]);
  });

  test('importers that do not use the change do not count', () => {
    expect(
      breaks(`${LIST} export const other = 1;`, many(LIMITS.importers + 1, "import { other } from './main';")),
    ).toBe(false);
    expect(
      breaks(CLASS, many(LIMITS.importers + 1, "import './main'; declare const own: Record<string, 1>; own.list;")),
    ).toBe(false);
  });

  test('namesakes of a member do not count', () => {
    const files = { 'between.ts': MAKER, ...many(LIMITS.importers + 1, "import './between'; const list = 1;") };
    expect(breaks(CLASS, files)).toBe(false);
    const readers = many(LIMITS.importers + 1, "import './main'; import own from './own'; own.list;");
    expect(breaks(CLASS, { 'own.ts': 'export default { list: 1 };', ...readers })).toBe(false);
  });

  test('a declaration file that could no longer be written', () => {
    const unnameable = 'new (class { private secret = 1; })()';
    expect([false, true].map((declaration) => breaks(LIST, {}, { declaration, noEmit: false }, unnameable))).toEqual([
      false,
      true,
    ]);
    expect(breaks(LIST, {}, { composite: true, noEmit: false }, unnameable)).toBe(true);
    expect(breaks(LIST, {}, { declaration: true, noEmit: false })).toBe(false);
  });

  test('an export whose type stays, and can no longer be told without the checker', () => {
    const options = { declaration: true, isolatedDeclarations: true, noEmit: false };
    const main = 'declare const wide: Wide; export const day = null as Wide;';
    expect([
      breaks(main, {}, options, 'wide'),
      breaks(main, {}, { ...options, isolatedDeclarations: false }, 'wide'),
    ]).toEqual([true, false]);
  });
});

test('the importers of a component are unknown, so a change to its exports counts as a break', () => {
  const verdicts = [
    LIST,
    'const list = [null as Wide]; export const size = list.length;',
    'class Box { list = [null as Wide] }',
  ].map((script) => {
    const program = compile({ 'List.vue': `type Wide = Date | null; ${script}` }, { allowNonTsExtensions: true });
    const trials = new Trials(typeInfoOf(program), fileOf(program, 'List.vue'));
    const own = proposal(trials.file, 'null as Wide', 'new Date()');
    return breaksOtherFiles(required(trials.compile([own])), own.regions);
  });
  expect(verdicts).toEqual([true, false, false]);
});

test.each([
  ['declare global { type Days = typeof list; }', true],
  ["declare module './other' { interface Registry { days: typeof list } }", true],
  ['declare global { type Count = number; }', false],
])('a change beside %s may reach files that import nothing: %s', (augmentation, expected) => {
  const main = `const list = [null as Wide]; ${augmentation}`;
  expect(breaks(main, { 'other.ts': 'export interface Registry {}' })).toBe(expected);
});
