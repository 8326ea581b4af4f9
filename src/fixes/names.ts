// Names for new variables.
import ts from '../analysis/compiler.cjs';
import { literalKeyOf, occurrences } from '../analysis/references.js';
import { isAccess, unwrapped } from '../analysis/syntax.js';
import { remembered, type Typing } from '../analysis/typing.js';

export function isIdentifierName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

/** Whether `text` can name a variable: no keyword, not even a contextual one. */
function isVariableName(text: string): boolean {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard, text);
  return isIdentifierName(text) && scanner.scan() === ts.SyntaxKind.Identifier && !['arguments', 'eval'].includes(text);
}

function firstFree(wishes: readonly string[], isFree: (name: string) => boolean): string {
  const valid = wishes.filter(isVariableName);
  for (let count = 1; ; count++) {
    const name = [...valid, 'value'].map((wish) => (count === 1 ? wish : `${wish}${count}`)).find(isFree);
    if (name !== undefined) return name;
  }
}

function singularOf(plural: string | undefined): string[] {
  if (plural === undefined || !/^\p{Ll}.*[^sui]s$/u.test(plural)) return [];
  return [
    plural
      .replace(/ies$/, 'y')
      .replace(/(ch|sh|x|ss)es$/, '$1')
      .replace(/([^s])s$/, '$1'),
  ];
}

/** A parameter name for a callback of `call`, which hides no other name. */
export function elementName({ checker }: Typing, call: ts.CallExpression, callback: ts.Node): string {
  const callee = unwrapped(call.expression);
  const receiver = isAccess(callee) ? unwrapped(callee.expression) : undefined;
  const plural = receiver && (ts.isIdentifier(receiver) ? receiver.text : literalKeyOf(receiver));
  return firstFree(
    [...singularOf(plural), 'item', 'element'],
    (name) =>
      !!occurrences(call.getSourceFile(), name, callback).next().done &&
      !checker.resolveName(name, call, ts.SymbolFlags.Value, true),
  );
}

/** The names given out in a file, so that two fixes of one pass do not declare the same. */
const reservations = remembered((_file: ts.SourceFile) => new Map<string, ts.Node>());

/** A name for a new constant that stands in for `place`, used nowhere else in the file. */
export function constantName(wish: string, place: ts.Node): string {
  const file = place.getSourceFile();
  const taken = reservations(file);
  const isFree = (name: string): boolean =>
    (taken.get(name) ?? place) === place && !!occurrences(file, name).next().done;
  const base = isVariableName(wish) ? wish : 'target';
  let name = base;
  for (let count = 2; !isFree(name); count++) name = `${base}${count}`;
  taken.set(name, place);
  return name;
}

export function prefixed(prefix: string, name: string): string {
  return prefix + name.charAt(0).toUpperCase() + name.slice(1);
}
