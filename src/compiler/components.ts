// Vue and Svelte files, of which the compiler sees the scripts alone.
import type ts from 'typescript';

export function isComponent(fileName: string): boolean {
  return /\.(vue|svelte)$/.test(fileName);
}

/** The whole text of each, as ESLint has it. */
const documents = new WeakMap<ts.SourceFile, { readonly text: string; readonly hasPlainScript: boolean }>();

export function registerComponent(file: ts.SourceFile, document: string): void {
  documents.set(file, { text: document, hasPlainScript: scriptLanguages(document).includes(false) });
}

/** For each script of a component that has code in it, whether it is TypeScript. Those of the page's head are markup. */
export function scriptLanguages(document: string): boolean[] {
  const scripts = document
    .replaceAll(/<!--[^]*?-->|<svelte:head>[^]*?<\/svelte:head>/g, '')
    .matchAll(/<script\b((?:"[^"]*"|'[^']*'|[^"'>])*)>([^]*?)<\/script>/g);
  return [...scripts]
    .filter(([, attributes = '', code = '']) => code.trim() !== '' && !/\btype\s*=\s*["']?[\w/+]*json/.test(attributes))
    .map(([, attributes = '']) => /(^|\s)lang\s*=\s*["']?(tsx?|typescript)\b/.test(attributes));
}

/** The compiler may read such a script as TypeScript all the same, and the framework's own compiler does not. */
export function hasPlainScript(file: ts.SourceFile): boolean {
  return documents.get(file)?.hasPlainScript ?? false;
}

/** Whether the template, which the compiler does not see, mentions `name`. */
export function isUsedInMarkup(file: ts.SourceFile, name: string): boolean {
  const markup = documents.get(file)?.text.replaceAll(/<script\b[^]*?<\/script>/g, '');
  return markup?.split(/[^\p{ID_Continue}$]+/u).includes(name) ?? false;
}

/** Whether `node` is code that a framework's parser has made of the markup, which it puts after the text of the document. */
export function isInMarkup(node: ts.Node): boolean {
  return node.pos >= (documents.get(node.getSourceFile())?.text.length ?? Infinity);
}
