// Checking a file is most of a trial's cost. The bodies that its edits cannot reach are left out.
import ts from '../compiler/compiler.cjs';
import type { Region } from '../compiler/file-index.js';
import {
  type Implementation,
  isAsync,
  isImplementation,
  isInlineFunction,
  isSynchronous,
  resultsOf,
} from '../compiler/functions.js';
import { ownSignature } from '../compiler/signatures.js';
import { declarationOf, localSymbolAt } from '../compiler/symbols.js';
import { callOf, contains, isAssignmentTarget, isJavaScript, isWithin, pushChildren } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { hasFlag, typeArgumentsOf } from '../compiler/types.js';
import { applyEdits, type Edit } from '../text/edits/edit.js';
import { nodesBefore } from './positions.js';

/** A shorter body is not worth leaving out. */
const SHORTEST = 20;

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

export function holds(outer: Region, inner: Region): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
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

function returnsNever(typeInfo: TypeInfo, fn: Implementation): boolean {
  const result = ownSignature(typeInfo, fn)?.getReturnType();
  const awaited = result && isAsync(fn) ? typeArgumentsOf(typeInfo, result)[0] : result;
  return !awaited || hasFlag(awaited, ts.TypeFlags.Never);
}

/** Whether `body` brings a file into the program, or assigns a variable from outside, which ends its narrowing in all closures. */
function reachesOut(typeInfo: TypeInfo, body: ts.Block): boolean {
  return contains(body, (node) => {
    if (!ts.isIdentifier(node)) return node.kind === ts.SyntaxKind.ImportKeyword || ts.isImportTypeNode(node);
    const declaration = isAssignmentTarget(node) ? declarationOf(localSymbolAt(typeInfo, node)) : undefined;
    return declaration !== undefined && !isWithin(declaration, body.parent);
  });
}

/** The bodies outside `kept` on which no type within it depends, in source order. */
export function unaffectedBodies(typeInfo: TypeInfo, file: ts.SourceFile, kept: readonly Region[]): ts.Block[] {
  const marks = new Uint8Array(file.end + 1);
  for (const { pos, end } of kept) marks.fill(1, pos, end);
  const meetsKept = ({ pos, end }: Region): boolean => marks.subarray(pos, end).includes(1);
  const canGo = (fn: Implementation, body: ts.Block): boolean =>
    body.getWidth() >= SHORTEST &&
    (isSealed(fn) || (!runsInPlace(fn) && hasNoResult(fn) && !returnsNever(typeInfo, fn))) &&
    !reachesOut(typeInfo, body);

  const bodies: ts.Block[] = [];
  const pending: ts.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isImplementation(node) && ts.isBlock(node.body) && !meetsKept(node) && canGo(node, node.body))
      bodies.push(node.body);
    else pushChildren(pending, node);
  }
  return bodies;
}

/** The text of `file` with nothing in `bodies`, and everything else in its place. */
export function withoutBodies(file: ts.SourceFile, bodies: readonly ts.Block[]): string {
  const edits = bodies.map((body) => {
    // Whether a function reads `this` decides when the compiler infers from it.
    const readsThis = contains(
      body,
      ({ kind }) => kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.ThisType,
      (node) => !ts.isFunctionLike(node) || ts.isArrowFunction(node),
    );
    // A `@ts-ignore` above the first line must not come to cover the last.
    const lineBreak = body.getText().includes('\n') ? '\n' : '';
    // A written result must not seem to be missing.
    const exit = (body.parent as Implementation).type ? 'throw 0' : '';
    const code = `{${lineBreak}${readsThis ? 'this;' : ''}${exit}`;
    return { start: body.getStart(), end: body.end, text: `${code.padEnd(body.getWidth() - 1)}}` };
  });
  return applyEdits(file.text, 0, edits);
}
