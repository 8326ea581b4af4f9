// Trials of projects on disk, with the classic program and with one that only looks like it.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { afterAll, describe, expect, test } from 'vitest';
import { classicProgramOf } from '../../src/trial/classic-program.js';
import { type Host, programWith } from '../../src/trial/host.js';
import type { Files } from '../support/compiler.js';
import { required } from '../support/nodes.js';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'trials-')));
afterAll(() => {
  rmSync(root, { recursive: true });
});

function write(folder: string, files: Files): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

function configWith(options: object = {}, rest: object = {}): string {
  const compilerOptions = { noLib: true, types: [], module: 'esnext', moduleResolution: 'bundler', ...options };
  return JSON.stringify({ compilerOptions, files: ['main.ts'], ...rest });
}

function project(files: Files): string {
  const folder = mkdtempSync(join(root, 'project-'));
  write(folder, { 'tsconfig.json': configWith(), ...files });
  return folder;
}

/** The program of a project, as an editor has it in which some files are `unsaved`. */
function load(folder: string, { unsaved = {}, usesSources = false }: { unsaved?: Files; usesSources?: boolean } = {}) {
  const { options, fileNames, projectReferences } = required(
    ts.getParsedCommandLineOfConfigFile(join(folder, 'tsconfig.json'), undefined, {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic: () => undefined,
    }),
  );
  const host: Host = {
    ...ts.createCompilerHost(options, true),
    useSourceOfProjectReferenceRedirect: () => usesSources,
  };
  host.readFile = (name) => unsaved[name.slice(folder.length + 1)] ?? ts.sys.readFile(name);
  host.getSourceFile = (name, settings) => {
    const text = host.readFile(name);
    return text === undefined ? undefined : ts.createSourceFile(name, text, settings, true);
  };
  return ts.createProgram({ rootNames: fileNames, options, projectReferences, host });
}

function fileIn(program: ts.Program, name: string): ts.SourceFile {
  return required(program.getSourceFiles().find(({ fileName }) => fileName.endsWith(`/${name}`)));
}

/** The type of the default export of main.ts. */
function exportedType(program: ts.Program): string {
  const checker = program.getTypeChecker();
  const { expression } = required(fileIn(program, 'main.ts').statements.find(ts.isExportAssignment));
  return checker.typeToString(checker.getTypeAtLocation(expression));
}

const MAIN = "import { size } from './lib/index'; export default size;";
const LIBRARY = { 'main.ts': MAIN, 'lib/index.ts': 'export const size = 1;' };
const REFERENCES = {
  ...LIBRARY,
  'tsconfig.json': configWith({}, { references: [{ path: 'lib' }] }),
  'lib/tsconfig.json': configWith({ composite: true, outDir: 'dist' }, { files: ['index.ts'] }),
  'lib/dist/index.d.ts': "export declare const size: 'built';",
};

describe('programWith', () => {
  const withMain = (program: ts.Program, text: string) => programWith(program, fileIn(program, 'main.ts'), text);

  test('shares the other files, saved or not', () => {
    const program = load(project(LIBRARY), { unsaved: { 'lib/index.ts': 'export const size = 2;' } });
    const edited = withMain(program, `${MAIN} size;`);
    expect(fileIn(edited, 'index.ts')).toBe(fileIn(program, 'index.ts'));
    expect(exportedType(edited)).toBe('2');
  });

  test('reads a file from disk that only the new text imports', () => {
    const program = load(project({ ...LIBRARY, 'main.ts': 'export default 0;' }));
    expect(exportedType(withMain(program, MAIN))).toBe('1');
  });

  test('finds a file of the program that is no longer on disk', () => {
    const folder = project({ ...LIBRARY, 'main.ts': "import './lib';" });
    const program = load(folder);
    rmSync(join(folder, 'lib/index.ts'));
    expect(exportedType(withMain(program, MAIN))).toBe('1');
  });

  test.each([
    [true, '1'],
    [false, '"built"'],
  ])('reads the sources of a referenced project if the program does: %s', (usesSources, expected) => {
    const program = load(project(REFERENCES), { usesSources });
    expect([program, withMain(program, `${MAIN} size;`)].map(exportedType)).toEqual([expected, expected]);
  });

  test('copes with a package that is installed twice', () => {
    const kit = (folder: string): Files => ({
      [`${folder}node_modules/kit/package.json`]: '{ "name": "kit", "version": "1.0.0" }',
      [`${folder}node_modules/kit/index.d.ts`]: 'export declare const size: 3;',
    });
    const main = `import 'kit'; ${MAIN}`;
    const program = load(
      project({ ...kit(''), ...kit('lib/'), 'main.ts': main, 'lib/index.ts': "export * from 'kit';" }),
    );
    expect(exportedType(withMain(program, `${main} size;`))).toBe('3');
  });
});

describe('classicProgramOf', () => {
  const asNative = (program: ts.Program) => ({ ...program, getResolvedModule: undefined });
  const copyOf = (...given: Parameters<typeof load>) => required(classicProgramOf(asNative(load(...given))));

  test('leaves a classic program as it is', () => {
    const program = load(project(LIBRARY));
    expect(classicProgramOf(program)).toBe(program);
  });

  test('copies another one, with its unsaved files', () => {
    expect(exportedType(copyOf(project(LIBRARY), { unsaved: { 'lib/index.ts': 'export const size = 2;' } }))).toBe('2');
  });

  test('reads installed files from disk', () => {
    const name = 'node_modules/kit/index.d.ts';
    const folder = project({ 'main.ts': MAIN.replace('./lib/index', 'kit'), [name]: 'export declare const size: 1;' });
    expect(exportedType(copyOf(folder, { unsaved: { [name]: 'export declare const size: 2;' } }))).toBe('1');
  });

  test('reads the sources of a referenced project', () => {
    expect(exportedType(copyOf(project(REFERENCES), { usesSources: true }))).toBe('1');
  });

  test('leaves out a listed file that does not exist', () => {
    const folder = project({ 'main.ts': '', 'tsconfig.json': configWith({}, { files: ['main.ts', 'gone.ts'] }) });
    expect(
      copyOf(folder)
        .getSourceFiles()
        .map(({ fileName }) => fileName),
    ).toEqual([join(folder, 'main.ts')]);
  });

  test('takes unchanged files over from the last copy, unless the options have changed', () => {
    const folder = project(LIBRARY);
    const first = copyOf(folder);
    const second = copyOf(folder, { unsaved: { 'main.ts': `${MAIN} size;` } });
    write(folder, { 'tsconfig.json': configWith({ strict: false }) });
    const third = copyOf(folder);
    const isShared = (name: string, copy: ts.Program): boolean => fileIn(copy, name) === fileIn(first, name);
    expect([isShared('index.ts', second), isShared('main.ts', second), isShared('index.ts', third)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('gives nothing once the configuration file is gone', () => {
    const folder = project(LIBRARY);
    const program = load(folder);
    rmSync(join(folder, 'tsconfig.json'));
    expect(classicProgramOf(asNative(program))).toBeUndefined();
  });
});
