// Lints and compiles one project in this process.
import { join, relative } from 'node:path';
import { ESLint, type Linter } from 'eslint';
import ts from 'typescript';
import narrowing from 'eslint-plugin-narrowing';

export function configOf(folder: string): ts.ParsedCommandLine {
  const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), (path) => ts.sys.readFile(path)) as {
    config: unknown;
  };
  return ts.parseJsonConfigFileContent(config, ts.sys, folder);
}

export function sourcesOf(folder: string): string[] {
  return configOf(folder).fileNames.filter((name) => /\.[cm]?tsx?$/.test(name));
}

/** ESLint with `rules` alone. The project's own ESLint comments are ignored, since they name rules that are not loaded. */
export function linterFor(folder: string, rules: Linter.Config['rules'], fix = false): ESLint {
  const { standalone } = narrowing.configs;
  return new ESLint({
    cwd: folder,
    fix,
    allowInlineConfig: false,
    overrideConfigFile: true,
    overrideConfig: [
      { ...standalone, rules },
      { files: standalone.files, languageOptions: { parserOptions: { tsconfigRootDir: folder } } },
    ],
  });
}

/** Each compile error as "file: code message", without the position, which fixes shift. */
export function compileErrors(folder: string): string[] {
  const { fileNames, options } = configOf(folder);
  return ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options)).map(({ file, code, messageText }) => {
    const [message] = ts.flattenDiagnosticMessageText(messageText, '\n').split('\n');
    return `${relative(folder, file?.fileName ?? folder)}: TS${code} ${message?.replaceAll(folder, '')}`;
  });
}
