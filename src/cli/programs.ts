// The program of one project at a time. The parser's project service would keep every project that it has opened.
import { dirname, resolve } from 'node:path';
import ts from '../compiler/compiler.cjs';
import { isComponent, scriptsOf } from './components.js';
import type { Tsconfig } from './tsconfigs.js';

/** As `tsc` does, which saves parsing the comments of the standard library. */
const JSDOC = ts.JSDocParsingMode.ParseForTypeErrors;

export class Programs {
  /** Lets a project take over the parsed files that it shares with the one before it. */
  readonly #registry = ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames, undefined, JSDOC);
  readonly #edits = new Map<string, { text: string; version: number }>();
  #version = 0;
  #config: Tsconfig | undefined;
  #service: ts.LanguageService | undefined;

  constructor(private readonly configs: ReadonlyMap<string, Tsconfig>) {}

  /** Loads a project, and lets go of the one before it. */
  open(config: Tsconfig): void {
    if (config === this.#config) return;
    this.#config = config;
    const previous = this.#service;
    this.#service = ts.createLanguageService(this.#hostOf(config), this.#registry);
    this.#service.getProgram();
    previous?.dispose();
  }

  get current(): ts.Program {
    const program = this.#service?.getProgram();
    if (!program) throw new Error('No project is open.');
    return program;
  }

  /** The open project's program, in which `file` has this text from now on. */
  with(file: string, text: string): ts.Program {
    if (this.current.getSourceFile(file)?.text !== text) this.#edits.set(file, { text, version: ++this.#version });
    return this.current;
  }

  #hostOf(config: Tsconfig): ts.LanguageServiceHost & { useSourceOfProjectReferenceRedirect: () => boolean } {
    return {
      ...ts.sys,
      jsDocParsingMode: JSDOC,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCurrentDirectory: () => dirname(config.path),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getCompilationSettings: () => config.options,
      getScriptFileNames: () => config.fileNames,
      getProjectReferences: () => config.projectReferences,
      getParsedCommandLine: (path) => this.configs.get(resolve(path)),
      // As in an editor, a referenced project need not be built.
      useSourceOfProjectReferenceRedirect: () => true,
      getProjectVersion: () => String(this.#version),
      getScriptVersion: (name) => String(this.#edits.get(resolve(name))?.version ?? 0),
      getScriptSnapshot: (name) => {
        const text = this.#edits.get(resolve(name))?.text ?? ts.sys.readFile(name);
        return text === undefined
          ? undefined
          : ts.ScriptSnapshot.fromString(isComponent(name) ? scriptsOf(text) : text);
      },
    };
  }
}
