// Reads a tsconfig as the project's own compiler would, which may be older or newer than ours.
import { dirname, resolve } from 'node:path';
import ts from '../compiler/compiler.cjs';
import { COMPONENT_EXTENSIONS, isComponent } from './components.js';
import { declaredRange, type Release, releaseOf, versionIn } from './packages.js';
import { shown } from './paths.js';
import { UsageError } from './usage-error.js';

export interface Tsconfig extends ts.ParsedCommandLine {
  readonly path: string;
  readonly compiler: Release | undefined;
}

const COMPONENTS = COMPONENT_EXTENSIONS.map((extension) => ({
  extension,
  isMixedContent: false,
  scriptKind: ts.ScriptKind.Deferred,
}));

const NO_INPUTS = [18002, 18003];
const UNKNOWN_VALUE = 6046;
const UNKNOWN_OPTION = [5023, 5025, UNKNOWN_VALUE];
const MISSING_BASE = [5083, 6053];

const OUR_COMPILER = releaseOf(ts.version) ?? 0;

/** The defaults that TypeScript 6 changed, where they decide the types of a project. */
const DEFAULTS_BEFORE_6: ts.CompilerOptions = { strict: false, types: ['*'], libReplacement: true };

function broken(path: string, { messageText, code, file, start }: ts.Diagnostic): UsageError {
  const place = file && start !== undefined ? `${shown(file.fileName)}:${lineOf(file, start)}` : shown(path);
  const hint = MISSING_BASE.includes(code) ? ' Install the dependencies, or generate that file, first.' : '';
  return new UsageError(`Cannot use ${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}${hint}`);
}

const lineOf = (file: ts.SourceFile, position: number): number => file.getLineAndCharacterOfPosition(position).line + 1;

function readTsconfig(path: string): Tsconfig {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, host, undefined, undefined, COMPONENTS);
  if (!parsed) throw new UsageError(`Cannot read ${shown(path)}.`);

  const compiler = releaseOf(versionIn(dirname(path), 'typescript'));
  const isNewer = (compiler ?? 0) > OUR_COMPILER || declaredRange(dirname(path), '@typescript/native') !== undefined;
  const errors = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !NO_INPUTS.includes(code));
  const error = errors.find(({ code }) => !isNewer || !UNKNOWN_OPTION.includes(code));
  if (error) throw broken(path, error);

  // A library that only a newer compiler has must not leave the project without one.
  if (errors.some(({ code }) => code === UNKNOWN_VALUE)) parsed.options.lib?.push('lib.esnext.d.ts');
  if (compiler !== undefined && compiler < 600 && OUR_COMPILER >= 600)
    for (const [name, value] of Object.entries(DEFAULTS_BEFORE_6)) parsed.options[name] ??= value;
  if (parsed.fileNames.some(isComponent)) parsed.options.allowNonTsExtensions = true;
  return { ...parsed, path, compiler };
}

/** Adds the tsconfig at `path` to `known`, and all that it refers to. */
export function readWithReferences(path: string, known: Map<string, Tsconfig>): void {
  if (known.has(path)) return;
  const config = readTsconfig(path);
  known.set(path, config);
  for (const reference of config.projectReferences ?? [])
    readWithReferences(resolve(ts.resolveProjectReferencePath(reference)), known);
}

/** Before 5.5 the compiler infers no type guards, and many repairs rely on that. */
export const hasOldCompiler = ({ compiler }: Tsconfig): boolean => compiler !== undefined && compiler < 505;
