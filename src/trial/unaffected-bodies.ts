// Checking a file is most of a trial's cost. The bodies that its edits cannot reach are left out.
import ts from '../compiler/compiler.cjs';
import { occurrences, type Region } from '../compiler/file-index.js';
import { type Implementation, isImplementation, resultsOf } from '../compiler/functions.js';
import { contains, isAssignmentTarget, isJavaScript, pushChildren } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { alwaysExits } from '../flow/regions.js';
import { applyEdits, type Edit } from '../text/edits/edit.js';
import { nodesBefore } from './positions.js';

/** A shorter body is not worth leaving out. */
const SHORTEST = 20;

/** Whether the type of `fn` is the same whatever its body holds: it is written, or there is no result. */
export function isSealed(fn: Implementation): boolean {
  return fn.type !== undefined || (!fn.asteriskToken && resultsOf(fn).every((result) => !result));
}

function holds(outer: Region, inner: Region): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

/** The innermost function around `places` whose type they leave alone, or are likely to. */
function enclosureOf(file: ts.SourceFile, places: readonly Region[]): Implementation | undefined {
  const encloses = (fn: Implementation): boolean =>
    places.every((place) => holds(fn.body, place)) &&
    (isSealed(fn) || !resultsOf(fn).some((result) => result && places.some((place) => holds(place, result))));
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

/** The bodies outside `kept` on which no type within it depends, in source order. */
export function unaffectedBodies(typeInfo: TypeInfo, file: ts.SourceFile, kept: readonly Region[]): ts.Block[] {
  const marks = new Uint8Array(file.end + 1);
  for (const { pos, end } of kept) marks.fill(1, pos, end);
  const meetsKept = ({ pos, end }: Region): boolean => marks.subarray(pos, end).includes(1);
  const keptNames = new Map<string, boolean>();
  const isKeptName = ({ text }: ts.Identifier): boolean => {
    const isKept = keptNames.get(text) ?? [...occurrences(file, text)].some(meetsKept);
    keptNames.set(text, isKept);
    return isKept;
  };
  // An assignment in any closure ends the narrowing of its variable in all.
  const reachesOut = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ImportKeyword ||
    (ts.isIdentifier(node) && isAssignmentTarget(node) && isKeptName(node));

  const canGo = (fn: Implementation, body: ts.Block): boolean =>
    isSealed(fn) &&
    body.getWidth() >= SHORTEST &&
    // One that cannot end is inferred to return `never`.
    (fn.type !== undefined || !alwaysExits(typeInfo, body)) &&
    !contains(body, reachesOut);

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
    const self = /\bthis\b/.test(body.getText()) ? 'this;' : '';
    // A written result must not seem to be missing.
    const code = `{${self}${(body.parent as Implementation).type ? 'throw 0' : ''}`;
    return { start: body.getStart(), end: body.end, text: `${code.padEnd(body.getWidth() - 1)}}` };
  });
  return applyEdits(file.text, 0, edits);
}
