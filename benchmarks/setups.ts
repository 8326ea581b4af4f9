// The ESLint configurations that the speed benchmark compares.
import type { Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

export const SETUPS = ['floor', 'pack', 'twoRules', 'recommended', 'recommendedAndPack'] as const;

export type Setup = (typeof SETUPS)[number];

async function pack(): Promise<Linter.Config> {
  const { default: narrowing } = await import('eslint-plugin-narrowing');
  return {
    plugins: { narrowing },
    rules: Object.fromEntries(Object.keys(narrowing.rules).map((rule) => [`narrowing/${rule}`, 'error'])),
  };
}

export async function configFor(setup: Setup, folder: string): Promise<Linter.Config[]> {
  const twoRules: Linter.Config = {
    rules: {
      '@typescript-eslint/no-unnecessary-condition': 'error',
      '@typescript-eslint/strict-boolean-expressions': 'error',
    },
  };
  return defineConfig(
    tseslint.configs.base,
    {
      files: ['**/*.{ts,tsx,mts,cts}'],
      languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: folder } },
    },
    setup === 'twoRules' ? twoRules : {},
    setup.startsWith('recommended') ? tseslint.configs.recommendedTypeChecked : {},
    setup === 'pack' || setup === 'recommendedAndPack' ? await pack() : {},
  );
}
