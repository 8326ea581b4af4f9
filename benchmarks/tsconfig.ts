// Reads and compiles the project in a folder.
import { join, relative } from 'node:path';
import ts from 'typescript';

export function configOf(folder: string): ts.ParsedCommandLine {
  const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), (path) => ts.sys.readFile(path)) as {
    config: unknown;
  };
  return ts.parseJsonConfigFileContent(config, ts.sys, folder);
}

export function sourcesOf(folder: string): string[] {
  return configOf(folder).fileNames.filter((name) => /\.[cm]?tsx?$/.test(name));
}

/** Each compile error as "file: code message", without the position, which fixes shift. */
export function compileErrors(folder: string): string[] {
  const { fileNames, options } = configOf(folder);
  return ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options)).map(({ file, code, messageText }) => {
    const [message] = ts.flattenDiagnosticMessageText(messageText, '\n').split('\n');
    return `${relative(folder, file?.fileName ?? folder)}: TS${code} ${message?.replaceAll(folder, '')}`;
  });
}
