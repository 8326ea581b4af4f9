// Names for new variables.
import pluralize from 'pluralize';
import { perProgram } from '../../compiler/caches.js';
import ts from '../../compiler/compiler.cjs';
import { isUsedInMarkup } from '../../compiler/components.js';
import { occurrences } from '../../compiler/file-index.js';
import { literalKeyOf } from '../../compiler/references.js';
import { onlyOne } from '../../compiler/signatures.js';
import { callOf, isAccess, namesMember, unwrapped } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';

export function isIdentifierName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

/** Whether `text` can name a variable: no keyword, not even a contextual one. */
export function isVariableName(text: string): boolean {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard, text);
  return isIdentifierName(text) && scanner.scan() === ts.SyntaxKind.Identifier && !['arguments', 'eval'].includes(text);
}

function firstFree(wishes: readonly string[], isFree: (name: string) => boolean): string {
  const valid = wishes.filter(isVariableName);
  for (let count = 1; ; count++) {
    const name = (valid.length > 0 ? valid : ['value'])
      .map((wish) => (count === 1 ? wish : `${wish}${count}`))
      .find(isFree);
    if (name !== undefined) return name;
  }
}

// The library makes `cach` and `cooky` of these.
pluralize.addSingularRule(/(cache|cookie)s$/i, '$1');

/** `openTab` for `openTabs`. Empty if the last word of the name is no plural. */
export function singularOf(plural: string | undefined): string[] {
  // To a programmer, a Latin plural such as `data` or `media` has no singular.
  const [, start = '', word] = /^(\p{Ll}.*?)??(\p{Lu}?\p{Ll}+)(?<!a)$/u.exec(plural ?? '') ?? [];
  if (word === undefined || word.length < 3 || /^\p{Lu}/u.test(start + word)) return [];
  const singular = pluralize.singular(word);
  return singular !== word ? [start + singular] : [];
}

function isNamedIn(scope: ts.Node, name: string): boolean {
  for (const use of occurrences(scope.getSourceFile(), name, scope)) if (!namesMember(use)) return true;
  return false;
}

/** A property's name, without the mark of a private one. */
function publicKeyOf(node: ts.Expression): string | undefined {
  return literalKeyOf(node)?.replace(/^(#|_+)/, '');
}

/** What the callback that gets the result of `call` calls one element. */
function laterNames({ parent }: ts.CallExpression): string[] {
  const [callback] = isAccess(parent) ? (callOf(parent)?.arguments ?? []) : [];
  const name = callback && ts.isArrowFunction(callback) ? onlyOne(callback.parameters)?.name : undefined;
  return name && ts.isIdentifier(name) && !name.text.startsWith('_') ? [name.text] : [];
}

/** What the expression for a list says of its elements. */
function namesFromList(expression: ts.Expression): string[] {
  const list = unwrapped(expression);
  if (ts.isIdentifier(list)) return singularOf(list.text);
  const spread = ts.isArrayLiteralExpression(list) ? onlyOne(list.elements) : undefined;
  if (spread && ts.isSpreadElement(spread)) return namesFromList(spread.expression);
  if (!ts.isCallExpression(list)) return singularOf(publicKeyOf(list));
  const method = literalKeyOf(list.expression);
  const [argument] = list.arguments;
  if (method === 'from' && argument && list.arguments.length === 1) return namesFromList(argument);
  // After `.map((column) => column.id)`, the elements are ids.
  if (method === 'map' && argument && ts.isArrowFunction(argument) && ts.isPropertyAccessExpression(argument.body))
    return [publicKeyOf(argument.body) ?? ''];
  return method === 'entries' ? ['entry'] : [];
}

/** A parameter name for a callback of `call`, which hides no other name. */
export function elementName({ checker }: TypeInfo, call: ts.CallExpression, callback: ts.Node): string {
  const callee = unwrapped(call.expression);
  return firstFree(
    [...laterNames(call), ...(isAccess(callee) ? namesFromList(callee.expression) : []), 'item', 'value', 'element'],
    (name) => !isNamedIn(callback, name) && !checker.resolveName(name, call, ts.SymbolFlags.Value, true),
  );
}

/** The names given out in a file, so that two fixes of one pass neither declare the same nor hide each other's. */
const reservations = perProgram(
  (_typeInfo, _file: ts.SourceFile) => new Map<string, { place: ts.Node; scope: ts.Node }[]>(),
);

/** The block around `place`, with the parameters of its function. */
function scopeAround(place: ts.Node): ts.Node {
  const block = ts.findAncestor(
    place.parent,
    (node) => ts.isBlock(node) || ts.isCaseBlock(node) || ts.isFunctionLike(node),
  );
  return block && ts.isFunctionLike(block.parent) ? block.parent : (block ?? place.getSourceFile());
}

/** Claims `name` for a constant that stands in for `place`. False if another repair has it. */
export function reserveName(typeInfo: TypeInfo, name: string, place: ts.Node): boolean {
  const scope = scopeAround(place);
  const taken = reservations(typeInfo, place.getSourceFile());
  const others = (taken.get(name) ?? []).filter((other) => other.place !== place);
  if (others.some((other) => other.scope.pos < scope.end && scope.pos < other.scope.end)) return false;
  taken.set(name, [...others, { place, scope }]);
  return true;
}

/** The first of `wishes` that a new constant can have, which stands in for `place` and is declared in the block around it. */
export function constantName(typeInfo: TypeInfo, wishes: readonly string[], place: ts.Node): string {
  return firstFree(
    wishes,
    (name) =>
      !isNamedIn(scopeAround(place), name) &&
      !isUsedInMarkup(place.getSourceFile(), name) &&
      !typeInfo.checker.resolveName(name, place, ts.SymbolFlags.Value, true) &&
      reserveName(typeInfo, name, place),
  );
}

export function prefixed(prefix: string, name: string): string {
  return prefix + name.charAt(0).toUpperCase() + name.slice(1);
}
