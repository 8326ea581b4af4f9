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

/** The names that ESLint gives to the blocks which a processor cuts out of a document. No project holds those. */
const BLOCKS = '**/*.{astro,html,md,mdx,svelte,vue}/+([0-9])_*';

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
      ignores: [BLOCKS],
      languageOptions: {
        // Only this preset needs the parser, and the others should not wait for it to load.
        get parser() {
          return createRequire(import.meta.url)('@typescript-eslint/parser') as Linter.Parser;
        },
        parserOptions: { projectService: true },
      },
    },
    off: preset('off', () => 'off'),
  };
}
