import js from '@eslint/js';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import narrowing from 'eslint-plugin-narrowing';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Each folder imports only from those after it. */
const LAYERS = ['cli', 'rules', 'eslint', 'problems', 'trial', 'text', 'flow', 'interpreter', 'values', 'compiler'];
const FAMILIES = ['aliases', 'filters', 'assertion-calls', 'predicates', 'checks', 'stale'];

function importsOf(folder, above, beside = []) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${['configs', ...above].join('|')})/|^(\\.\\./)+index`,
      message: 'Import only from the layers below.',
    },
    { regex: '/quick-checks/(?!index)', message: 'Import the quick checks from their index.' },
    ...beside.map((family) => ({
      regex: `^\\.\\./${family}/`,
      message: 'What two families share belongs in a layer below.',
    })),
  ];
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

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
  // The top layer may import anything.
  LAYERS.map((layer, index) => importsOf(layer, LAYERS.slice(0, index))).slice(1),
  FAMILIES.map((family) => importsOf(`problems/${family}`, ['cli', 'rules', 'eslint'], FAMILIES)),
  {
    files: ['src/rules/*.ts'],
    extends: [eslintPlugin.configs.recommended],
    // The rules report through `listen`, where these two cannot see what they report.
    rules: { 'eslint-plugin/no-unused-message-ids': 'off', 'eslint-plugin/require-meta-has-suggestions': 'off' },
  },
);
