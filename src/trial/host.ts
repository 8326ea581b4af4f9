// A second program, in which one file has another text. This is the one file that reads the compiler's internals.
import { posix } from 'node:path';
import { memoize } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';

/** What is read beyond the public API. Each may be missing, and a trial then does without or does not take place. */
interface ProgramInternals {
  getSemanticDiagnostics: (
    file: ts.SourceFile,
    token?: undefined,
    nodes?: readonly ts.Node[],
  ) => readonly ts.Diagnostic[];
  getResolvedModule?: (
    file: ts.SourceFile,
    name: string,
    mode: ts.ResolutionMode,
  ) => ts.ResolvedModuleWithFailedLookupLocations | undefined;
  getModuleResolutionCache?: () => ts.ModuleResolutionCache | undefined;
  isSourceOfProjectReferenceRedirect?: (fileName: string) => boolean;
}

interface FileInternals {
  scriptKind?: ts.ScriptKind;
  imports?: readonly ts.StringLiteralLike[];
  /** On the stand-in for a file of a package that is installed twice. */
  redirectInfo?: { unredirected: ts.SourceFile };
}

export interface Host extends ts.CompilerHost {
  useSourceOfProjectReferenceRedirect: () => boolean;
}

/** False for the native backend's program, which only looks like one. */
export function isClassicProgram(program: ts.Program): boolean {
  return typeof (program as ProgramInternals).getResolvedModule === 'function';
}

/** The errors of `nodes`, and maybe others. Before 5.6, and on the native backend, the compiler checks the whole file. */
export function diagnosticsOfParts(
  program: ts.Program,
  file: ts.SourceFile,
  nodes: readonly ts.Node[],
): readonly ts.Diagnostic[] {
  return (program as ProgramInternals).getSemanticDiagnostics(file, undefined, nodes);
}

/** The module specifiers of a file, those of `import()` and `require()` included. */
export function specifiersOf(file: ts.SourceFile): readonly ts.StringLiteralLike[] | undefined {
  return (file as FileInternals).imports;
}

/** The file itself, where `file` is the stand-in for a duplicate. A host must not hand out a stand-in. */
export function unredirected(file: ts.SourceFile): ts.SourceFile {
  return (file as FileInternals).redirectInfo?.unredirected ?? file;
}

/** Where the compiler that made `program` has its standard library. */
export function libraryFolderOf(program: ts.Program): string | undefined {
  const library = program.getSourceFiles().find((file) => file.fileName.endsWith('/lib.es5.d.ts'));
  return library && posix.dirname(library.fileName);
}

/** What the trials of one program share. */
const settingsOf = memoize((program: ts.Program) => {
  const internals = program as ProgramInternals;
  const disk = ts.createCompilerHost(program.getCompilerOptions(), true);
  const references = new Set(program.getResolvedProjectReferences());
  for (const reference of references) for (const next of reference?.references ?? []) references.add(next);
  const commandLines = new Map([...references].map((one) => [one?.sourceFile.fileName, one?.commandLine]));
  return {
    disk,
    commandLines,
    libraryFolder: libraryFolderOf(program),
    usesSources: [...commandLines.values()].some((commandLine) =>
      commandLine?.fileNames.some((name) => internals.isSourceOfProjectReferenceRedirect?.(name)),
    ),
    cache: ts.createModuleResolutionCache(
      program.getCurrentDirectory(),
      (name) => disk.getCanonicalFileName(name),
      program.getCompilerOptions(),
      internals.getModuleResolutionCache?.()?.getPackageJsonInfoCache(),
    ),
  };
});

/** `program` with `text` in the place of `file`. Every other file and resolution is shared with it. */
export function programWith(program: ts.Program, file: ts.SourceFile, text: string): ts.Program {
  const { disk, commandLines, libraryFolder, usesSources, cache } = settingsOf(program);
  const options = program.getCompilerOptions();
  let edited: ts.SourceFile | undefined;
  const host: Host = {
    ...disk,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getCurrentDirectory: () => program.getCurrentDirectory(),
    getModuleResolutionCache: () => cache,
    getParsedCommandLine: (name) => commandLines.get(name),
    useSourceOfProjectReferenceRedirect: () => usesSources,
    fileExists: (name) => program.getSourceFile(name) !== undefined || disk.fileExists(name),
    ...(libraryFolder && {
      getDefaultLibLocation: () => libraryFolder,
      getDefaultLibFileName: () => `${libraryFolder}/${ts.getDefaultLibFileName(options)}`,
    }),
    getSourceFile(name, settings) {
      const known = program.getSourceFile(name);
      if (known === file)
        return (edited ??= ts.createSourceFile(name, text, settings, true, (file as FileInternals).scriptKind));
      return known ? unredirected(known) : disk.getSourceFile(name, settings);
    },
    resolveModuleNameLiterals: (literals, containingName, reference, _options, containing) =>
      literals.map((literal) => {
        const own = reference?.commandLine.options ?? options;
        const mode = ts.getModeForUsageLocation(containing, literal, own);
        return (
          (program as ProgramInternals).getResolvedModule?.(containing, literal.text, mode) ??
          ts.resolveModuleName(literal.text, containingName, own, host, cache, reference, mode)
        );
      }),
  };
  return ts.createProgram({
    rootNames: program.getRootFileNames(),
    projectReferences: program.getProjectReferences(),
    oldProgram: program,
    options,
    host,
  });
}
