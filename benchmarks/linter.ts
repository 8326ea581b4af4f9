import { ESLint, type Linter } from 'eslint';
import narrowing from 'eslint-plugin-narrowing';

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
