// Whether a type can hold a written predicate or `never` at all. Few can, and this spares the compiler the types of the others.
import { remembered } from '../caches.js';
import ts from '../compiler.cjs';
import { isObjectType, isTypeReference } from '../ts-api-utils.js';
import type { Typing } from '../type-info.js';
import { hasFlag, isGeneric, symbolOfType, typeArgumentsOf } from '../types.js';
import { declarationsOutsideLibrary, isLink, outlineOf, type Sought, targetsOf } from './declaration-links.js';

const answersIn = remembered((_typing: Typing) => ({
  assertion: new Map<ts.Node, boolean>(),
  predicate: new Map<ts.Node, boolean>(),
  never: new Map<ts.Node, boolean>(),
}));

function isSought(node: ts.Node, sought: Sought): boolean {
  // JSDoc types are not followed, so whatever is declared in JavaScript may be a predicate.
  if (node.flags & ts.NodeFlags.JavaScriptFile) return true;
  return !isLink(node) && outlineOf(node).holds[sought];
}

/** False only if none is among the declarations that the type of `start` is made from. */
export function mayHold(typing: Typing, sought: Sought, start: ts.Node): boolean {
  const answers = answersIn(typing)[sought];
  const known = answers.get(start);
  if (known !== undefined) return known;

  // A search by breadth, in which each node remembers the one that led to it.
  const leads = new Map<ts.Node, ts.Node | undefined>([[start, undefined]]);
  for (const node of leads.keys()) {
    if (answers.get(node) ?? isSought(node, sought)) {
      for (let step: ts.Node | undefined = node; step; step = leads.get(step)) answers.set(step, true);
      return true;
    }
    for (const source of isLink(node) ? targetsOf(typing, node) : outlineOf(node).next) {
      if (answers.get(source) !== false && !leads.has(source)) leads.set(source, node);
    }
  }
  for (const node of leads.keys()) answers.set(node, false);
  return false;
}

function symbolMayHold(typing: Typing, sought: Sought, symbol: ts.Symbol | undefined): boolean {
  return declarationsOutsideLibrary(typing, symbol).some((declaration) => mayHold(typing, sought, declaration));
}

/** The same question for a type. One without a name may hold anything that was put in for its type parameters. */
export function typeMayHold(typing: Typing, sought: Sought, type: ts.Type, depth = 0): boolean {
  if (depth > 4) return true;
  const holds = (inner: ts.Type): boolean => typeMayHold(typing, sought, inner, depth + 1);
  if (type.isUnionOrIntersection()) return type.types.some(holds);
  if (hasFlag(type, ts.TypeFlags.TypeParameter)) return symbolMayHold(typing, sought, symbolOfType(type));
  if (!isObjectType(type)) return isGeneric(type);
  const symbol = symbolOfType(type);
  const isFilledIn =
    !type.aliasSymbol && (type.objectFlags & (ts.ObjectFlags.Instantiated | ts.ObjectFlags.ObjectLiteral)) !== 0;
  if (isFilledIn || (!symbol && !isTypeReference(type))) return true;
  const declarations = declarationsOutsideLibrary(typing, symbol).filter(
    (declaration) => !ts.isVariableDeclaration(declaration),
  );
  return (
    declarations.some((declaration) => mayHold(typing, sought, declaration)) ||
    typeArgumentsOf(typing, type).some(holds)
  );
}
