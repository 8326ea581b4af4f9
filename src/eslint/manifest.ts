import { createRequire } from 'node:module';

export const manifest = createRequire(import.meta.url)('../../package.json') as { name: string; version: string };

/** The rule's page in the installed package, which matches its version and needs no network. */
export function pageOf(rule: string): string {
  return new URL(`../../docs/rules/${rule}.md`, import.meta.url).href;
}
