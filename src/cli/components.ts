// Vue, Svelte and Astro files. The command does not check them, and a fix must not break their scripts.
export const COMPONENT_EXTENSIONS = ['.vue', '.svelte', '.astro'];

export const isComponent = (name: string): boolean => COMPONENT_EXTENSIONS.some((end) => name.endsWith(end));

/** The scripts and the front matter of a component, as one module. */
export function scriptsOf(document: string): string {
  const scripts = document.matchAll(/^\s*---([^]*?)\n---|<script\b(?:"[^"]*"|'[^']*'|[^"'>])*>([^]*?)<\/script>/g);
  return [...Array.from(scripts, (match) => match[1] ?? match[2]), 'export {};'].join('\n');
}
