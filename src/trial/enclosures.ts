// The functions that hold every effect of a repair, so that a trial need not check the rest of the file.
import ts from '../compiler/compiler.cjs';
import type { Region } from '../compiler/file-index.js';
import {
  type Implementation,
  isImplementation,
  isInlineFunction,
  isSynchronous,
  resultsOf,
} from '../compiler/functions.js';
import { callOf, contains, isJavaScript } from '../compiler/syntax.js';
import type { Edit } from '../text/edits/edit.js';
import { holds, nodesBefore } from './positions.js';

/** The compiler takes such a body for a part of the code around it, which it can narrow or end. */
function runsInPlace(fn: Implementation): boolean {
  return isInlineFunction(fn) && isSynchronous(fn) && callOf(fn) !== undefined;
}

function hasNoResult(fn: Implementation): boolean {
  return !fn.asteriskToken && resultsOf(fn).every((result) => !result);
}

/** Whether no type outside `fn` depends on what its body holds. */
export function isSealed(fn: Implementation): boolean {
  // Any other function without a result is inferred to return `never` if it cannot end.
  const isDeclared = ts.isFunctionDeclaration(fn) || ts.isClassLike(fn.parent);
  return fn.type ? !runsInPlace(fn) : isDeclared && hasNoResult(fn);
}

/** Such a type goes by its name, which does not show a change within. */
function declaresType(
  node: ts.Node,
): node is ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration {
  return ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** The innermost function around `places` whose type they leave alone, or are likely to and would be seen to change. */
function enclosureOf(file: ts.SourceFile, places: readonly Region[]): Implementation | undefined {
  const mayKeepResult = (fn: Implementation): boolean =>
    hasNoResult(fn) ||
    (!resultsOf(fn).some((result) => result && places.some((place) => holds(place, result))) &&
      !contains(fn.body, declaresType));
  const encloses = (fn: Implementation): boolean =>
    places.every((place) => holds(fn.body, place)) && (isSealed(fn) || (!runsInPlace(fn) && mayKeepResult(fn)));
  return places[0] && nodesBefore(file, places[0].end).filter(isImplementation).findLast(encloses);
}

/** For each repair, the function that its effects stay in. Undefined if one has none. */
export function enclosuresOf(
  file: ts.SourceFile,
  repairs: readonly { readonly edits: readonly Edit[]; readonly regions: readonly Region[] }[],
): Implementation[] | undefined {
  // In JavaScript, a body also declares the members that it assigns.
  if (isJavaScript(file)) return undefined;
  const isInImport = ({ start }: Edit): boolean =>
    nodesBefore(file, start + 1)
      .slice(0, 1)
      .some(ts.isImportDeclaration);
  const enclosures = repairs.map(({ edits, regions }) =>
    enclosureOf(file, [
      ...regions,
      ...edits.filter((edit) => !isInImport(edit)).map(({ start, end }) => ({ pos: start, end })),
    ]),
  );
  return enclosures.every((fn) => fn !== undefined) ? enclosures : undefined;
}
