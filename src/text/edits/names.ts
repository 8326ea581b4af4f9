// Names for new variables.
import { perProgram } from '../../compiler/caches.js';
import ts from '../../compiler/compiler.cjs';
import { isUsedInMarkup } from '../../compiler/components.js';
import { occurrences } from '../../compiler/file-index.js';
import { literalKeyOf } from '../../compiler/references.js';
import { isAccess, namesMember, unwrapped } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { symbolOfType } from '../../compiler/types.js';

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

export function singularOf(plural: string | undefined): string[] {
  if (plural === undefined || !/^\p{Ll}.*[^sui]s$/u.test(plural)) return [];
  return [
    plural.replace(/(?<=(?<![cC]a)ch|sh|x|ss|[aA]lias|[sS]tatus)es$|s$/, '').replace(/(?<![cC]ook|[mM]ov)ie$/, 'y'),
  ];
}

function isNamedIn(scope: ts.Node, name: string): boolean {
  for (const use of occurrences(scope.getSourceFile(), name, scope)) if (!namesMember(use)) return true;
  return false;
}

/** A parameter name for a callback of `call`, which hides no other name. */
export function elementName(
  { checker }: TypeInfo,
  call: ts.CallExpression,
  callback: ts.Node,
  element?: ts.Type,
): string {
  const callee = unwrapped(call.expression);
  const receiver = isAccess(callee) ? unwrapped(callee.expression) : undefined;
  const plural = receiver && (ts.isIdentifier(receiver) ? receiver.text : literalKeyOf(receiver)?.replace(/^[#_]/, ''));
  const present = element && checker.getNonNullableType(element);
  const symbol =
    present &&
    (present.aliasSymbol ??
      (present.isClassOrInterface() && !symbolOfType(present)?.valueDeclaration?.getSourceFile().isDeclarationFile
        ? symbolOfType(present)
        : undefined));
  const typeName = /^I?([A-Z][a-z]+([A-Z][a-z]+)?)$/.exec(present?.aliasTypeArguments ? '' : (symbol?.name ?? ''))?.[1];
  // After `.map((column) => column.id)`, the elements are ids.
  const [mapper] =
    receiver && ts.isCallExpression(receiver) && literalKeyOf(receiver.expression) === 'map' ? receiver.arguments : [];
  const mapped =
    mapper && ts.isArrowFunction(mapper) && ts.isPropertyAccessExpression(mapper.body) ? [mapper.body.name.text] : [];
  const isEntry = receiver && ts.isCallExpression(receiver) && literalKeyOf(receiver.expression) === 'entries';
  return firstFree(
    [
      ...singularOf(plural),
      ...mapped,
      ...(isEntry ? ['entry'] : []),
      ...(typeName ? [typeName.charAt(0).toLowerCase() + typeName.slice(1)] : []),
      'item',
      'element',
    ],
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
