// Compiles and runs sources in memory. The compiler and the running code are the oracles of the tests.
import { join } from 'node:path';
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import ts from 'typescript';
import { PRELUDE } from './prelude.js';

export const ROOT = join(import.meta.dirname, '../virtual');

export type Files = Record<string, string>;

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  allowJs: true,
  checkJs: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.Preserve,
  lib: ['lib.es2023.d.ts'],
  types: [],
};

const host = ts.createCompilerHost(OPTIONS, true);
const libraries = new Map<string, ts.SourceFile | undefined>();
const prelude = ts.createSourceFile(join(ROOT, 'prelude.ts'), PRELUDE, ts.ScriptTarget.ES2022, true);

export function compile(files: Files, options: ts.CompilerOptions = {}): ts.Program {
  const texts = new Map(Object.entries(files).map(([name, text]) => [join(ROOT, name), text]));
  return ts.createProgram(
    [prelude.fileName, ...texts.keys()],
    { ...OPTIONS, ...options },
    {
      ...host,
      fileExists: (path) => texts.has(path) || host.fileExists(path),
      directoryExists: (path) => path === ROOT || ts.sys.directoryExists(path),
      getSourceFile(path, settings) {
        const text = texts.get(path);
        if (text !== undefined) return ts.createSourceFile(path, text, settings, true);
        if (path === prelude.fileName) return prelude;
        if (!libraries.has(path)) libraries.set(path, host.getSourceFile(path, settings));
        return libraries.get(path);
      },
    },
  );
}

export function fileOf(program: ts.Program, name: string): ts.SourceFile {
  const file = program.getSourceFile(join(ROOT, name));
  if (!file) throw new Error(`${name} is not in the program`);
  return file;
}

export function errorsIn(program: ts.Program, name: string): string[] {
  const file = fileOf(program, name);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ code, messageText }) => `TS${code} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
  );
}

export function emit(text: string, fileName = 'main.ts'): string {
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    removeComments: true,
    jsx: ts.JsxEmit.React,
  };
  return ts.transpileModule(text, { fileName, compilerOptions }).outputText;
}

export const PRELUDE_SCRIPT = emit(PRELUDE);

/** Runs the file `name` and its imports, with their promises, and returns what they printed. */
export function run(files: Files, name: string): string[] {
  const printed: string[] = [];
  const modules = Object.entries(files).map(
    ([file, text]) =>
      `${JSON.stringify(`./${file.replace(/\.\w+$/, '')}`)}: (exports) => {\n${emit(text, file)}\nreturn exports; }`,
  );
  const script = `${PRELUDE_SCRIPT}
    const modules = { ${modules.join(',\n')} };
    const require = (id) => modules[id]({});
    tryOut(() => void require(${JSON.stringify(`./${name.replace(/\.\w+$/, '')}`)}));`;
  const print = (...values: unknown[]): number => printed.push(inspect(values, { depth: 5 }));
  runInNewContext(script, { print }, { microtaskMode: 'afterEvaluate' });
  return printed;
}

/** How often `text` overrules the compiler. */
export function countEscapes(text: string, fileName = 'main.ts'): number {
  let count = 0;
  const visit = (node: ts.Node): void => {
    const widensFirstValue =
      ts.isAsExpression(node) &&
      ts.isVariableDeclaration(node.parent) &&
      /^(null|undefined|true|false|'\w*'|[A-Z]\w*\.\w+)$/.test(node.expression.getText());
    const isCast = ts.isAssertionExpression(node) && !widensFirstValue;
    if (node.kind === ts.SyntaxKind.AnyKeyword || isCast || ts.isNonNullExpression(node)) count++;
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true));
  return count;
}
