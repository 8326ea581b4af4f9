// Finds a broken promise anywhere inside two types, where the compiler has accepted one for the other.
import { isTypeReference } from './compiler-helpers.js';
import ts from './compiler.cjs';
import { LIMITS, noteLimit } from './limits.js';
import { assertionOf, parameterType, type Predicate, predicateOf } from './predicates.js';
import { typeMayHold } from './reach.js';
import { type Leniency, unsoundness, type Unsoundness } from './substitution.js';
import { isFromLibrary } from './symbols.js';
import { derivesFrom, hasFlag, isGeneric, membersOf, symbolOfType, typeArgumentsOf } from './types.js';
import type { Typing } from './typing.js';

export interface Mismatch {
  readonly reason: Unsoundness;
  readonly promised: Predicate;
  readonly source: ts.Signature;
  /** The way from the value to the function, such as `.checks.id`. Empty for the value itself. */
  readonly path: string;
}

interface Search {
  readonly typing: Typing;
  readonly place: ts.Node;
  readonly leniency: Leniency;
  readonly seen: Map<ts.Type, Set<ts.Type>>;
  pairs: number;
}

/** A source, the target that it is given to, and how the search got there. */
interface Pair {
  readonly source: ts.Type;
  readonly target: ts.Type;
  readonly path: string;
  /** The declared types on the way. One that keeps coming back expands without end. */
  readonly trail: readonly (ts.Symbol | undefined)[];
  /** The pair comes from the signature of a member of a class or interface. */
  readonly inMember?: boolean;
}

export interface Site extends Leniency {
  readonly node: ts.Node;
  /** The source is a function written in place, whose results are judged where they are returned. */
  readonly inline: boolean;
  /** Properties that the source does not supply after all. */
  readonly overridden?: ReadonlySet<string>;
  /** The source is cast, so a function anywhere in it may assert nothing. */
  readonly cast: boolean;
}

export function findMismatch(typing: Typing, source: ts.Type, target: ts.Type, site: Site): Mismatch | undefined {
  const search: Search = {
    typing,
    place: site.node,
    leniency: { ...site, plainFunctions: site.cast },
    seen: new Map(),
    pairs: 0,
  };
  return compare(search, { source, target, path: '', trail: [] }, site);
}

function firstOf<Item>(items: Iterable<Item>, find: (item: Item) => Mismatch | undefined): Mismatch | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

function objectsIn({ checker }: Typing, type: ts.Type): ts.Type[] {
  return membersOf(type)
    .flatMap((member) => (isGeneric(member) ? membersOf(checker.getBaseConstraintOfType(member) ?? member) : member))
    .filter((member) => hasFlag(member, ts.TypeFlags.Object | ts.TypeFlags.Intersection));
}

function compare(search: Search, pair: Pair, site?: Site): Mismatch | undefined {
  const { typing, seen, leniency } = search;
  const { source, target } = pair;
  if (source === target || isGeneric(target) || seen.get(source)?.has(target)) return undefined;
  seen.set(source, (seen.get(source) ?? new Set()).add(target));
  const sought = leniency.checkGuards ? 'predicate' : 'assertion';
  if (!typeMayHold(typing, sought, target) && !typeMayHold(typing, sought, source)) return undefined;

  const targets = objectsIn(typing, target);
  return firstOf(targets.length > 0 ? objectsIn(typing, source) : [], (member) => {
    if (targets.includes(member)) return undefined;
    const fitting =
      targets.length > 1 ? targets.filter((one) => typing.checker.isTypeAssignableTo(member, one)) : targets;
    // One member of a union that takes the source honestly is enough.
    const found = fitting.map((one) => compareObjects(search, { ...pair, source: member, target: one }, site));
    return found.includes(undefined) ? undefined : found[0];
  });
}

function compareObjects(search: Search, pair: Pair, site?: Site): Mismatch | undefined {
  const { typing, place } = search;
  const { checker } = typing;
  const { source, target, path, trail } = pair;
  const symbol = target.aliasSymbol ?? symbolOfType(target);
  const isContainer = isTypeReference(target) && (checker.isTupleType(target) || isFromLibrary(typing, symbol));
  if (symbol && !isFromLibrary(typing, symbol) && trail.filter((earlier) => earlier === symbol).length > 1)
    return undefined;
  const isNamed =
    !isContainer && (isTypeReference(target) || target.isClassOrInterface()) && target.getCallSignatures().length === 0;
  // What a subtype overrides is judged where it is declared. And the methods of a fluent interface lead to
  // ever more interfaces, which the compiler does not compare either once it knows their variance.
  const isPlainSubtype =
    typeArgumentsOf(typing, target).every((type) => symbolOfType(type) === symbol) &&
    derivesFrom(typing, source, target);
  if (isNamed && (isPlainSubtype || (pair.inMember && /\)$/.test(path)))) return undefined;
  if (trail.length >= LIMITS.typeDepth || ++search.pairs > LIMITS.typePairs) {
    if (search.pairs <= LIMITS.typePairs + 1)
      noteLimit(trail.length >= LIMITS.typeDepth ? 'typeDepth' : 'typePairs', place);
    return undefined;
  }
  const inner = (step: string, from: ts.Type | undefined, to: ts.Type | undefined): Mismatch | undefined =>
    from &&
    to &&
    compare(search, {
      source: from,
      target: to,
      path: path + step,
      trail: [...trail, symbol],
      inMember: isNamed || pair.inMember,
    });

  // The library's containers hand out what they hold, and the compiler compares them that way too.
  if (isContainer) {
    if (checker.isTupleType(source) && !checker.isTupleType(target))
      return inner('[…]', source.getNumberIndexType(), typeArgumentsOf(typing, target)[0]);
    const held =
      checker.isTupleType(source) || isFromLibrary(typing, symbolOfType(source)) ? typeArgumentsOf(typing, source) : [];
    return firstOf(typeArgumentsOf(typing, target).entries(), ([index, type]) => inner('[…]', held[index], type));
  }
  if (target.isClassOrInterface() && isFromLibrary(typing, symbol)) return undefined;

  const sources = source.getCallSignatures();
  const byIndex = target.getStringIndexType() ?? target.getNumberIndexType();
  const typeOf = (property: ts.Symbol | undefined): ts.Type | undefined =>
    property && !site?.overridden?.has(property.name) ? checker.getTypeOfSymbol(property) : undefined;
  return (
    firstOf(target.getCallSignatures(), (signature) => compareSignatures(search, sources, signature, path, site)) ??
    firstOf(
      sources.length === 1 && target.getCallSignatures().length === 1 ? target.getCallSignatures() : [],
      (signature) => {
        const [own] = sources;
        if (!own || own.typeParameters) return undefined;
        return (
          firstOf(own.getParameters().entries(), ([index, { name }]) =>
            inner(`(${name})`, parameterType(typing, signature, index), parameterType(typing, own, index)),
          ) ?? (site?.inline ? undefined : inner('()', own.getReturnType(), signature.getReturnType()))
        );
      },
    ) ??
    firstOf(target.getProperties(), (property) =>
      inner(`.${property.name}`, typeOf(source.getProperty(property.name)), typeOf(property)),
    ) ??
    (byIndex &&
      (inner('[…]', source.getStringIndexType() ?? source.getNumberIndexType(), byIndex) ??
        firstOf(source.getProperties(), (property) => inner(`.${property.name}`, typeOf(property), byIndex)))) ??
    (isNamed && symbolOfType(source) === symbol ? compareArguments(search, pair) : undefined)
  );
}

/** Type arguments that fail in both directions fail whether the generic type hands them out or takes them in. */
function compareArguments(search: Search, { source, target, path, trail }: Pair): Mismatch | undefined {
  const own = typeArgumentsOf(search.typing, source);
  const between = (from: ts.Type, to: ts.Type): Mismatch | undefined =>
    compare(
      { ...search, seen: new Map() },
      { source: from, target: to, path: `${path}[…]`, trail: [...trail, symbolOfType(target)] },
    );
  return firstOf(typeArgumentsOf(search.typing, target).entries(), ([index, type]) => {
    const given = own[index];
    return given && between(type, given) && between(given, type);
  });
}

function requiredCountOf(signature: ts.Signature): number {
  return signature
    .getParameters()
    .filter(
      ({ valueDeclaration: node }) =>
        node && ts.isParameter(node) && !(node.questionToken ?? node.initializer ?? node.dotDotDotToken),
    ).length;
}

function compareSignatures(
  search: Search,
  sources: readonly ts.Signature[],
  target: ts.Signature,
  path: string,
  site?: Site,
): Mismatch | undefined {
  const { typing } = search;
  const leniency = site ?? search.leniency;
  const promised = leniency.checkGuards ? predicateOf(typing, target) : assertionOf(typing, target);
  if (!promised || sources.includes(target)) return undefined;
  const applicable = sources.filter((source) => requiredCountOf(source) <= target.getParameters().length);
  const reasons = applicable.map((source) => unsoundness(typing, source, target, promised, leniency));
  const [source] = applicable;
  const [reason] = reasons;
  // One overload that keeps the promise is enough.
  return source && reason && !reasons.includes(undefined) ? { reason, promised, source, path } : undefined;
}
