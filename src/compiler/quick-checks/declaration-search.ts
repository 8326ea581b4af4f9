// Whether a type can hold a written predicate at all. Few can, and this spares the compiler the types of the others.
import ts from '../compiler.cjs';
import { type InlineFunction, isInlineFunction } from '../functions.js';
import { symbolAt } from '../symbols.js';
import { isJavaScript } from '../syntax.js';
import { isObjectType, isTypeFlagSet, isTypeReference } from '../ts-api-utils.js';
import type { TypeInfo } from '../type-info.js';
import { isGeneric, symbolOfType, typeArgumentsOf } from '../types.js';
import {
  declarationsOutsideLibrary,
  isLink,
  outlineOf,
  ownMembers,
  type SignatureKind,
  staticsOf,
  targetsOf,
} from './declaration-links.js';
import { type Answers, answersFor } from './earlier-answers.js';

function declaresKind(node: ts.Node, kind: SignatureKind): boolean {
  // JSDoc types are not followed, so whatever is declared in JavaScript may be a predicate.
  if (node.flags & ts.NodeFlags.JavaScriptFile) return true;
  return !isLink(node) && outlineOf(node).holds[kind];
}

/**
 * A search by depth that answers for every node it meets, so that none is met twice. A node stays open while it may
 * still lead back to the way taken. So a yes holds for all open nodes, and a no for those that lead nowhere earlier.
 */
function search(typeInfo: TypeInfo, kind: SignatureKind, answers: Answers, start: ts.Node): boolean {
  const known = answers.get(start);
  if (known !== undefined) return known;

  const open: ts.Node[] = [];
  const places = new Map<ts.Node, number>();
  const way: { place: number; earliest: number; sources: Iterator<ts.Node, undefined> }[] = [];
  for (let node: ts.Node | undefined = start; node ?? way.length > 0; node = way.at(-1)?.sources.next().value) {
    const step = way.at(-1);
    if (!node) {
      way.pop();
      const outer = way.at(-1);
      if (!step) break;
      if (outer && step.earliest < step.place) outer.earliest = Math.min(outer.earliest, step.earliest);
      else for (const done of open.splice(step.place)) answers.set(done, false);
      continue;
    }
    const answer = answers.get(node);
    const place = places.get(node);
    if (answer === false) continue;
    if (step && place !== undefined) {
      step.earliest = Math.min(step.earliest, place);
    } else if (answer ?? declaresKind(node, kind)) {
      for (const one of [...open, node]) answers.set(one, true);
      return true;
    } else {
      const sources = isLink(node) ? targetsOf(typeInfo, node) : outlineOf(node).next;
      places.set(node, open.length);
      way.push({ place: open.length, earliest: open.length, sources: sources.values() });
      open.push(node);
    }
  }
  return false;
}

/** False only if none is among the declarations that the type of `start` is made from. */
export function mayContain(typeInfo: TypeInfo, kind: SignatureKind, start: ts.Node): boolean {
  const answers = answersFor(typeInfo, kind, (earlier, node) => search(typeInfo, kind, earlier, node));
  return search(typeInfo, kind, answers, start);
}

/** The functions that `callee` names, where their declarations are all there is to its type. */
export function declaredFunctions(
  typeInfo: TypeInfo,
  callee: ts.Expression,
): readonly ts.SignatureDeclaration[] | undefined {
  const isOwnMember = ts.isPropertyAccessExpression(callee) && callee.expression.kind === ts.SyntaxKind.ThisKeyword;
  const declarations = isOwnMember
    ? ownMembers(callee)
    : ts.isIdentifier(callee)
      ? symbolAt(typeInfo, callee)?.declarations
      : undefined;
  const functions = declarations?.map((one) =>
    (ts.isVariableDeclaration(one) || ts.isPropertyDeclaration(one)) &&
    !one.type &&
    one.initializer &&
    isInlineFunction(one.initializer)
      ? one.initializer
      : one,
  );
  const isPlain = (node: ts.Node): node is ts.FunctionDeclaration | ts.MethodDeclaration | InlineFunction =>
    ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || isInlineFunction(node);
  return functions?.length && functions.every(isPlain) && !functions.some(isJavaScript) ? functions : undefined;
}

function symbolMayContain(typeInfo: TypeInfo, kind: SignatureKind, symbol: ts.Symbol | undefined): boolean {
  return declarationsOutsideLibrary(typeInfo, symbol).some((declaration) => mayContain(typeInfo, kind, declaration));
}

/** The same question for a type. One without a name may hold anything that was put in for its type parameters. */
export function typeMayContain(typeInfo: TypeInfo, kind: SignatureKind, type: ts.Type, depth = 0): boolean {
  if (depth > 4) return true;
  const holds = (inner: ts.Type): boolean => typeMayContain(typeInfo, kind, inner, depth + 1);
  if (type.isUnionOrIntersection()) return type.types.some(holds);
  if (isTypeFlagSet(type, ts.TypeFlags.TypeParameter)) return symbolMayContain(typeInfo, kind, symbolOfType(type));
  if (!isObjectType(type)) return isGeneric(type);
  const symbol = symbolOfType(type);
  const isFilledIn =
    !type.aliasSymbol && (type.objectFlags & (ts.ObjectFlags.Instantiated | ts.ObjectFlags.ObjectLiteral)) !== 0;
  if (isFilledIn || (!symbol && !isTypeReference(type))) return true;
  const declarations = declarationsOutsideLibrary(typeInfo, symbol).filter(
    (declaration) => !ts.isVariableDeclaration(declaration),
  );
  const isClassItself = (type.objectFlags & ts.ObjectFlags.Anonymous) !== 0;
  return (
    [...declarations, ...(isClassItself ? staticsOf(declarations) : [])].some((declaration) =>
      mayContain(typeInfo, kind, declaration),
    ) ||
    symbolMayContain(typeInfo, kind, type.aliasSymbol) ||
    typeArgumentsOf(typeInfo, type).some(holds)
  );
}
