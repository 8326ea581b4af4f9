// The native backend's program cannot be the start of a second one, so its trials start from a classic copy.
import { memoize } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { type Host, isClassicProgram, unredirected } from './host.js';

/** The latest copy for each configuration, whose unchanged files the next one takes over. */
const latest = new Map<string, ts.Program>();

function commandLineOf(configName: string): ts.ParsedCommandLine | undefined {
  return ts.getParsedCommandLineOfConfigFile(configName, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  });
}

function copyOf(native: ts.Program): ts.Program | undefined {
  const configName = native.getCompilerOptions().configFilePath;
  const commandLine = typeof configName === 'string' ? commandLineOf(configName) : undefined;
  if (typeof configName !== 'string' || !commandLine) return undefined;
  const last = latest.get(configName);
  const isAlike = JSON.stringify(last?.getCompilerOptions()) === JSON.stringify(commandLine.options);
  const earlier = isAlike ? last : undefined;
  const disk = ts.createCompilerHost(commandLine.options, true);
  const host: Host = {
    ...disk,
    // The native backend reads a referenced project's sources, built or not.
    useSourceOfProjectReferenceRedirect: () => true,
    getParsedCommandLine: commandLineOf,
    getSourceFile(name, settings) {
      // The project's own files may have been edited and not yet saved.
      const text =
        (name.includes('/node_modules/') ? undefined : native.getSourceFile(name)?.text) ?? disk.readFile(name);
      const known = earlier?.getSourceFile(name);
      if (text === undefined) return undefined;
      return known?.text === text ? unredirected(known) : ts.createSourceFile(name, text, settings, true);
    },
  };
  const { options, projectReferences } = commandLine;
  const program = ts.createProgram({ rootNames: native.getRootFileNames(), options, projectReferences, host });
  latest.set(configName, program);
  return program;
}

/** `program` itself, or a classic program with the same files. */
export const classicProgramOf: (program: ts.Program) => ts.Program | undefined = memoize((program) =>
  isClassicProgram(program) ? program : copyOf(program),
);
