import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const require = createRequire(import.meta.url);
const path = require.resolve('eslint-plugin-narrowing/package.json');

export const manifest = require(path) as { name: string; version: string };

/** The rule's page in the installed package, which matches its version and needs no network. */
export function pageOf(rule: string): string {
  return new URL(`docs/rules/${rule}.md`, pathToFileURL(path)).href;
}

/** What a rule says of itself in `meta.docs`. */
export interface Docs {
  description: string;
  /** The mildest preset that has the rule. */
  preset: 'recommended' | 'strict';
  /** The rule's options in `strict`, where they differ from the defaults. */
  strictOptions?: Record<string, unknown>;
  requiresTypeChecking: true;
}
