// Reads and compiles a project, given by its tsconfig or by the folder that holds a tsconfig.json.
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

export const COMPONENT_EXTENSIONS = ['.vue', '.svelte'];

export function configOf(project: string, extensions: readonly string[] = []): ts.ParsedCommandLine {
  const path = project.endsWith('.json') ? project : join(project, 'tsconfig.json');
  const { config } = ts.readConfigFile(path, (name) => ts.sys.readFile(name)) as { config: unknown };
  const extra = extensions.map((extension) => ({
    extension,
    isMixedContent: false,
    scriptKind: ts.ScriptKind.Deferred,
  }));
  return ts.parseJsonConfigFileContent(config, ts.sys, dirname(path), undefined, path, undefined, extra);
}

export function sourcesOf(project: string): string[] {
  return configOf(project).fileNames.filter((name) => /\.[cm]?tsx?$/.test(name));
}

export function componentsOf(project: string): string[] {
  return configOf(project, COMPONENT_EXTENSIONS).fileNames.filter((name) =>
    COMPONENT_EXTENSIONS.some((end) => name.endsWith(end)),
  );
}

/** Each compile error as "file: code message", without the position, which fixes shift. `texts` stand in for files. */
export function compileErrors(project: string, texts: ReadonlyMap<string, string> = new Map()): string[] {
  const { fileNames, options } = configOf(project);
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
  return ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options, host)).map(({ file, code, messageText }) => {
    const [message] = ts.flattenDiagnosticMessageText(messageText, '\n').split('\n');
    return `${relative(dirname(project), file?.fileName ?? project)}: TS${code} ${message}`;
  });
}
