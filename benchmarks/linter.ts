import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as typescriptParser from '@typescript-eslint/parser';
import { ESLint, type Linter } from 'eslint';
import narrowing from 'eslint-plugin-narrowing';
import { COMPONENT_EXTENSIONS } from './tsconfig.js';

/** For each kind of component whose parser the project has installed, a config that uses it. */
function componentConfigs(folder: string): Linter.Config[] {
  const require = createRequire(join(folder, 'package.json'));
  return COMPONENT_EXTENSIONS.flatMap((extension) => {
    try {
      const parser = require(`${extension.slice(1)}-eslint-parser`) as Linter.Parser;
      return { files: [`**/*${extension}`], languageOptions: { parser, parserOptions: { parser: typescriptParser } } };
    } catch {
      return [];
    }
  });
}

/** ESLint with `rules` alone. The project's own ESLint comments are ignored, since they name rules that are not loaded. */
export function linterFor(folder: string, rules: Linter.Config['rules'], { fix = false } = {}): ESLint {
  const { standalone } = narrowing.configs;
  const components = componentConfigs(folder);
  const files = [standalone, ...components].flatMap((config) => config.files ?? []);
  const parserOptions = { tsconfigRootDir: folder, extraFileExtensions: COMPONENT_EXTENSIONS };
  return new ESLint({
    cwd: folder,
    fix,
    allowInlineConfig: false,
    warnIgnored: false,
    overrideConfigFile: true,
    overrideConfig: [{ ...standalone, files, rules }, { files, languageOptions: { parserOptions } }, ...components],
  });
}
