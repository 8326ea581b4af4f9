// An editor makes a new program for every edit, out of the same source files but for the edited one.
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import type { SignatureKind } from '../../src/compiler/quick-checks/declaration-links.js';
import { mayContain } from '../../src/compiler/quick-checks/declaration-search.js';
import { type Answers, answersFor } from '../../src/compiler/quick-checks/earlier-answers.js';
import { type TypeInfo, typeInfoOf } from '../../src/compiler/type-info.js';
import { fileOf, type Files, ROOT } from '../support/compiler.js';
import { dedent } from '../support/dedent.js';
import { nodesOf, required } from '../support/nodes.js';

/** The new text of each file, or undefined to delete it. */
type Changes = Record<string, string | undefined>;

let projects = 0;

class Project {
  readonly sources = new Map<string, ts.SourceFile>();
  private readonly configFilePath = join(ROOT, `tsconfig.${projects++}.json`);

  edit(changes: Changes, options: ts.CompilerOptions = {}): TypeInfo {
    const { sources, configFilePath } = this;
    for (const [name, text] of Object.entries(changes)) {
      const path = join(ROOT, name);
      if (text === undefined) sources.delete(path);
      else sources.set(path, ts.createSourceFile(path, dedent(text), ts.ScriptTarget.Latest, true));
    }
    const all = { configFilePath, noLib: true, allowJs: true, types: [], module: ts.ModuleKind.Preserve, ...options };
    return typeInfoOf(
      ts.createProgram([...sources.keys()], all, {
        ...ts.createCompilerHost(all),
        directoryExists: () => true,
        fileExists: (path) => sources.has(path),
        getSourceFile: (path) => sources.get(path),
      }),
    );
  }
}

/** Whether the last callee in `main.ts` may be an assertion. */
function mayAssert(typeInfo: TypeInfo): boolean {
  const call = required(nodesOf(fileOf(typeInfo.program, 'main.ts')).findLast(ts.isCallExpression));
  return mayContain(typeInfo, 'assertion', call.expression);
}

const IMPORTER = `
  import { check } from './check';
  check(1);
`;
const PLAIN = 'export declare function check(value: unknown): void;';
const ASSERTING = 'export declare function check(value: unknown): asserts value;';

describe('a call in a file that stays as it is becomes an assertion', () => {
  test.each<[string, Files, Changes]>([
    ['when its function does', { 'main.ts': IMPORTER, 'check.ts': PLAIN }, { 'check.ts': ASSERTING }],
    [
      'when one of several edited files makes it one',
      { 'main.ts': IMPORTER, 'other.ts': PLAIN, 'check.ts': PLAIN },
      { 'other.ts': PLAIN, 'check.ts': ASSERTING },
    ],
    [
      'when a re-export leads to another old file',
      { 'main.ts': IMPORTER, 'check.ts': "export * from './loose';", 'loose.ts': PLAIN, 'strict.ts': ASSERTING },
      { 'check.ts': "export * from './strict';" },
    ],
    ['when the missing file is created', { 'main.ts': IMPORTER }, { 'check.ts': ASSERTING }],
    [
      'when a file that hid another is deleted',
      { 'main.ts': IMPORTER, 'check.ts': PLAIN, 'check/index.ts': ASSERTING, 'other.ts': PLAIN },
      { 'check.ts': undefined, 'other.ts': PLAIN },
    ],
    [
      'when `export =` gives one',
      { 'main.ts': "import check = require('./check');\ncheck(1);", 'check.ts': 'export = () => {};' },
      {
        'check.ts': `
          declare function check(value: unknown): asserts value;
          export = check;
        `,
      },
    ],
    [
      'when `export =` in an ambient module gives one',
      { 'main.ts': "import check = require('check');\ncheck(1);", 'types.d.ts': "declare module 'check';" },
      {
        'types.d.ts': `
          declare module 'check' {
            function check(value: unknown): asserts value;
            export = check;
          }
        `,
      },
    ],
    [
      'when a new script declares it',
      { 'main.ts': 'check(1);' },
      { 'types.d.ts': 'declare function check(value: unknown): asserts value;' },
    ],
    [
      'when a module declares it as a global',
      { 'main.ts': 'check(1);', 'setup.ts': 'export {};' },
      {
        'setup.ts': `
          export {};
          declare global {
            function check(value: unknown): asserts value;
          }
        `,
      },
    ],
    [
      'when an ambient module declares it as a global',
      { 'main.ts': 'check(1);' },
      {
        'types.d.ts': `
          declare module 'check' {
            global {
              function check(value: unknown): asserts value;
            }
          }
        `,
      },
    ],
    [
      'when a module adds it to another',
      { 'main.ts': IMPORTER, 'check.ts': 'export {};' },
      {
        'setup.ts': `
          export {};
          declare module './check' {
            export function check(value: unknown): asserts value;
          }
        `,
      },
    ],
    [
      'when an ambient module no longer hides the package',
      {
        'main.ts': "import { check } from 'check';\ncheck(1);",
        'node_modules/check/index.d.ts': ASSERTING,
        'types.d.ts': `
          declare module 'check' {
            export function check(value: unknown): void;
          }
        `,
      },
      { 'types.d.ts': 'export {};' },
    ],
  ])('%s', (_title, files, changes) => {
    const project = new Project();
    expect([files, changes].map((step) => mayAssert(project.edit(step)))).toEqual([false, true]);
  });

  test('when the options lead its import elsewhere', () => {
    const project = new Project();
    const files = { 'main.ts': "import { check } from 'check';\ncheck(1);", 'loose.ts': PLAIN, 'strict.ts': ASSERTING };
    const to = (name: string): ts.CompilerOptions => ({ paths: { check: [join(ROOT, name)] } });
    expect(mayAssert(project.edit(files, to('loose.ts')))).toBe(false);
    expect(mayAssert(project.edit({ 'other.ts': PLAIN }, to('strict.ts')))).toBe(true);
  });

  test('when the parser reuses it in the next version of its own file', () => {
    const project = new Project();
    const text = dedent(`
      declare function check(value: unknown): void;
      export const first = 1;
      export const second = 2;
      check(1);
    `);
    const old = project.edit({ 'main.ts': text });
    expect(mayAssert(old)).toBe(false);
    const file = fileOf(old.program, 'main.ts');
    const range = { span: { start: text.indexOf('void'), length: 'void'.length }, newLength: 'asserts value'.length };
    project.sources.set(file.fileName, ts.updateSourceFile(file, text.replace('void', 'asserts value'), range));
    expect(mayAssert(project.edit({}))).toBe(true);
  });
});

describe('the answers of the program before', () => {
  const START = { 'main.ts': IMPORTER, 'check.ts': PLAIN };
  const answersIn = (typeInfo: TypeInfo, kind: SignatureKind = 'assertion'): Answers =>
    answersFor(typeInfo, kind, () => false);
  const modules = (count: number): Files =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`new${index}.ts`, PLAIN]));

  test.each<[string, Changes, boolean]>([
    ['are kept after an edit to a module', { 'check.ts': PLAIN }, true],
    ['are kept after an edit to a module with a default export', { 'check.ts': 'export default 1;' }, true],
    ['are kept after an edit to a module with a namespace', { 'check.ts': 'export namespace checks {}' }, true],
    ['are dropped if one of two edited files is a script', { 'check.ts': PLAIN, 'globals.d.ts': '' }, false],
    ['are kept with 20 new files', modules(20), true],
    ['are dropped with 21', modules(21), false],
    ['are dropped if no file has changed, since something else must have', {}, false],
  ])('%s', (_title, changes, isKept) => {
    const project = new Project();
    const first = answersIn(project.edit({ ...START, 'globals.d.ts': 'declare const version: string;' }));
    expect(answersIn(project.edit(changes)) === first).toBe(isKept);
  });

  test('pass along a chain of programs, and the earlier ones no longer share them', () => {
    const project = new Project();
    const programs = [START, { 'check.ts': PLAIN }, { 'check.ts': PLAIN }].map((step) => project.edit(step));
    const [first] = programs.map((typeInfo) => answersIn(typeInfo));
    expect(programs.map((typeInfo) => answersIn(typeInfo) === first)).toEqual([false, false, true]);
  });

  test('serve no other kind of signature', () => {
    const project = new Project();
    const typeInfo = project.edit(START);
    const first = answersIn(typeInfo);
    expect(answersIn(project.edit({ 'check.ts': PLAIN }), 'predicate')).not.toBe(first);
    expect(answersIn(typeInfo, 'predicate')).not.toBe(first);
  });

  test('outlast a program of another project', () => {
    const project = new Project();
    const first = answersIn(project.edit(START));
    expect(answersIn(new Project().edit(START))).not.toBe(first);
    expect(answersIn(project.edit({ 'check.ts': PLAIN }))).toBe(first);
  });

  test('stay with their program if it has no configuration file', () => {
    const project = new Project();
    const typeInfo = project.edit(START, { configFilePath: undefined });
    const first = answersIn(typeInfo);
    expect(answersIn(project.edit({ 'check.ts': PLAIN }, { configFilePath: undefined }))).not.toBe(first);
    expect(answersIn(typeInfo)).toBe(first);
  });

  test.each<[string, Partial<ts.Program>]>([
    ['whose files are not those of the classic compiler', { getSourceFile: () => ({}) as ts.SourceFile }],
    ['without a root file', { getRootFileNames: () => [] }],
  ])('do not pass to or from a program %s', (_title, differences) => {
    const project = new Project();
    const first = answersIn(project.edit(START));
    const typeInfo = project.edit({ 'check.ts': PLAIN });
    const second = answersIn({ ...typeInfo, program: { ...typeInfo.program, ...differences } });
    expect(new Set([first, second, answersIn(project.edit({ 'check.ts': PLAIN }))]).size).toBe(3);
  });
});
