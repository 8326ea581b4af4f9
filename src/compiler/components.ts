// Vue and Svelte files, of which the compiler sees the scripts alone.
import type ts from 'typescript';

/** The whole text of each, as ESLint has it. */
const documents = new WeakMap<ts.SourceFile, string>();

export function registerComponent(file: ts.SourceFile, document: string): void {
  documents.set(file, document);
}

/** Whether the template, which the compiler does not see, mentions `name`. */
export function isUsedInMarkup(file: ts.SourceFile, name: string): boolean {
  const markup = documents.get(file)?.replaceAll(/<script\b[^]*?<\/script>/g, '');
  return markup?.split(/[^\p{ID_Continue}$]+/u).includes(name) ?? false;
}
