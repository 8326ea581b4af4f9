import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const CHECKOUT = join(import.meta.dirname, '../..');

const { packages } = JSON.parse(readFileSync(join(CHECKOUT, 'package-lock.json'), 'utf8')) as {
  packages: Record<string, { version: string }>;
};

/** `name` at the version that the project itself is developed with. */
export const locked = (name: string) => `${name}@${packages[`node_modules/${name}`]?.version}`;

export const BASICS = ['eslint', 'typescript'].map(locked);

/** The lower ends of the ranges. Unless they are named, npm gives the plugin the newest parser and utils. */
export const OLDEST = [
  'eslint@9.22.0',
  'typescript@5.5.2',
  '@typescript-eslint/parser@8.0.0',
  '@typescript-eslint/utils@8.0.0',
];

/** The tools that people use beside the plugin. */
export const NEIGHBOURS = [
  ...['typescript-eslint', '@eslint/js'].map(locked),
  '@arethetypeswrong/cli@0.18.5',
  '@total-typescript/ts-reset@0.6.1',
  '@yarnpkg/cli-dist@4.18.1',
  'eslint-plugin-unicorn@65.0.1',
  'jiti@2.7.0',
  'lint-staged@16.4.0',
  'pnpm@10.34.10',
  'publint@0.3.25',
  'svelte@5',
  'svelte-eslint-parser@1.13.0',
  'vscode-langservers-extracted@4.10.0',
  'vue-eslint-parser@10.5.1',
];
