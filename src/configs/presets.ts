import type { ESLint, Linter } from 'eslint';
import { createRequire } from 'node:module';
import type { Docs } from '../eslint/manifest.js';

export type PresetName = 'recommended' | 'strict' | 'standalone' | 'off';

type Rules = Record<string, { meta: { docs?: Docs } }>;

function settings(rules: Rules, settingOf: (docs: Docs) => Linter.RuleEntry | undefined): Linter.RulesRecord {
  return Object.fromEntries(
    Object.entries(rules).flatMap(([name, { meta }]) => {
      const setting = meta.docs && settingOf(meta.docs);
      return setting ? [[`narrowing/${name}`, setting]] : [];
    }),
  );
}

function loadParser(): Linter.Parser {
  const require = createRequire(import.meta.url);
  const isInstalled = (name: string): boolean => {
    try {
      return !!require.resolve(name);
    } catch {
      return false;
    }
  };
  if (isInstalled('@typescript-eslint/parser')) return require('@typescript-eslint/parser') as Linter.Parser;
  if (isInstalled('typescript-eslint')) return (require('typescript-eslint') as { parser: Linter.Parser }).parser;
  throw new Error(
    "The preset 'narrowing/standalone' needs a parser. Install `typescript-eslint` or `@typescript-eslint/parser`.",
  );
}

export function presetsOf(plugin: ESLint.Plugin, rules: Rules): Record<PresetName, Linter.Config> {
  const preset = (name: PresetName, settingOf: Parameters<typeof settings>[1]): Linter.Config => ({
    name: `narrowing/${name}`,
    plugins: { narrowing: plugin },
    rules: settings(rules, settingOf),
  });
  const recommended = preset('recommended', (docs) => (docs.preset === 'recommended' ? 'error' : undefined));
  return {
    recommended,
    strict: preset('strict', ({ strictOptions }) => (strictOptions ? ['error', strictOptions] : 'error')),
    standalone: {
      ...recommended,
      name: 'narrowing/standalone',
      files: ['**/*.ts', '**/*.tsx', '**/*.mts', '**/*.cts'],
      languageOptions: {
        // Only this preset needs the parser, so a project without it can use the others.
        get parser() {
          return loadParser();
        },
        parserOptions: { projectService: true },
      },
    },
    off: preset('off', () => 'off'),
  };
}
