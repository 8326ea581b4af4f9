import js from '@eslint/js';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import narrowing from 'eslint-plugin-narrowing';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['dist', '.corpus', 'examples/bookshop']),
  js.configs.recommended,
  {
    files: ['**/*.{ts,cts}'],
    extends: [tseslint.configs.strictTypeChecked, narrowing.configs.strict],
    languageOptions: { parserOptions: { project: './tsconfig.eslint.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-require-imports': ['error', { allowAsImport: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowNullish: true, allowBoolean: true },
      ],
    },
  },
  {
    files: ['src/rules/*.ts'],
    extends: [eslintPlugin.configs.recommended],
    // The rules report through `listen`, where these two cannot see what they report.
    rules: { 'eslint-plugin/no-unused-message-ids': 'off', 'eslint-plugin/require-meta-has-suggestions': 'off' },
  },
);
