// ESLint for Vue and Svelte files, which the command skips.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as typescriptParser from '@typescript-eslint/parser';
import { ESLint, type Linter } from 'eslint';

const EXTENSIONS = ['.vue', '.svelte'];

/** Lints each kind of component whose parser is installed in `folder`, and gives no result for other files. */
export function componentLinter(folder: string, preset: Linter.Config, options: ESLint.Options): ESLint {
  const require = createRequire(join(folder, 'package.json'));
  const parserOptions = {
    parser: typescriptParser,
    projectService: true,
    tsconfigRootDir: folder,
    extraFileExtensions: EXTENSIONS,
  };
  const configs = EXTENSIONS.flatMap((extension) => {
    try {
      const parser = require(`${extension.slice(1)}-eslint-parser`) as Linter.Parser;
      return { ...preset, files: [`**/*${extension}`], languageOptions: { parser, parserOptions } };
    } catch {
      return [];
    }
  });
  return new ESLint({ ...options, warnIgnored: false, overrideConfigFile: true, overrideConfig: configs });
}
