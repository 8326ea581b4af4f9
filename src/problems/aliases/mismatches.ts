// Finds a broken promise anywhere inside two types, where the compiler has accepted one for the other.
import ts from '../../compiler/compiler.cjs';
import { LIMITS, noteLimit } from '../../compiler/limits.js';
import { typeMayContain } from '../../compiler/quick-checks/index.js';
import { assertionOf, onlyOne, parameterType, type Predicate, predicateOf } from '../../compiler/signatures.js';
import { isFromLibrary } from '../../compiler/symbols.js';
import { isTypeFlagSet, isTypeReference } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { derivesFrom, isGeneric, membersOf, symbolOfType, typeArgumentsOf } from '../../compiler/types.js';
import type { Claim } from '../../interpreter/counterexamples/claims.js';
import { bodyOf, type Leniency, unsoundness, type Unsoundness } from './substitution.js';

export interface Mismatch {
  readonly reason: Unsoundness;
  readonly promised: Predicate;
  readonly source: ts.Signature;
  readonly target: ts.Signature;
  readonly body: Claim | undefined;
  /** The way from the value to the function, such as `.checks.id`. Empty for the value itself. */
  readonly path: string;
}

interface Comparison {
  readonly typeInfo: TypeInfo;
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
  readonly inline?: boolean;
  /** Properties that the source does not supply after all. */
  readonly overridden?: ReadonlySet<string>;
}

export function findMismatch(typeInfo: TypeInfo, source: ts.Type, target: ts.Type, site: Site): Mismatch | undefined {
  const search: Comparison = {
    typeInfo,
    place: site.node,
    leniency: site,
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

function objectsIn({ checker }: TypeInfo, type: ts.Type): ts.Type[] {
  return membersOf(type)
    .flatMap((member) => (isGeneric(member) ? membersOf(checker.getBaseConstraintOfType(member) ?? member) : member))
    .filter((member) => isTypeFlagSet(member, ts.TypeFlags.Object | ts.TypeFlags.Intersection));
}

function compare(search: Comparison, pair: Pair, site?: Site): Mismatch | undefined {
  const { typeInfo, seen, leniency } = search;
  const { source, target } = pair;
  if (source === target || isGeneric(target) || seen.get(source)?.has(target)) return undefined;
  seen.set(source, (seen.get(source) ?? new Set()).add(target));
  const kind = leniency.checkGuards ? 'predicate' : 'assertion';
  if (!typeMayContain(typeInfo, kind, target) && !typeMayContain(typeInfo, kind, source)) return undefined;

  const targets = objectsIn(typeInfo, target);
  return firstOf(targets.length > 0 ? objectsIn(typeInfo, source) : [], (member) => {
    if (targets.includes(member)) return undefined;
    const fitting =
      targets.length > 1 ? targets.filter((one) => typeInfo.checker.isTypeAssignableTo(member, one)) : targets;
    // One member of a union that takes the source honestly is enough.
    const found = fitting.map((one) => compareObjects(search, { ...pair, source: member, target: one }, site));
    return found.includes(undefined) ? undefined : found[0];
  });
}

function isContainer(typeInfo: TypeInfo, type: ts.Type): boolean {
  return (
    isTypeReference(type) &&
    (typeInfo.checker.isTupleType(type) || isFromLibrary(typeInfo, type.aliasSymbol ?? symbolOfType(type)))
  );
}

/** Whether `type` is a class or interface that cannot be called, and no container. */
function isNamedObject(typeInfo: TypeInfo, type: ts.Type): boolean {
  return (
    !isContainer(typeInfo, type) &&
    (isTypeReference(type) || type.isClassOrInterface()) &&
    type.getCallSignatures().length === 0
  );
}

/** Whether the search need not look inside this pair. */
function isSettled(typeInfo: TypeInfo, { source, target, path, trail, inMember }: Pair): boolean {
  const symbol = target.aliasSymbol ?? symbolOfType(target);
  if (isFromLibrary(typeInfo, symbol)) {
    if (target.isClassOrInterface() && !isContainer(typeInfo, target)) return true;
  } else if (symbol && trail.filter((earlier) => earlier === symbol).length > 1) {
    return true;
  }
  // What a subtype overrides is judged where it is declared.
  const isPlainSubtype =
    typeArgumentsOf(typeInfo, target).every((type) => symbolOfType(type) === symbol) &&
    derivesFrom(typeInfo, source, target);
  // The methods of a fluent interface lead to ever more interfaces, which the compiler does not compare either.
  const isFluent = inMember === true && path.endsWith(')');
  return isNamedObject(typeInfo, target) && (isPlainSubtype || isFluent);
}

function isOverLimit(search: Comparison, { trail }: Pair): boolean {
  const isTooDeep = trail.length >= LIMITS.typeDepth;
  if (!isTooDeep && ++search.pairs <= LIMITS.typePairs) return false;
  if (search.pairs <= LIMITS.typePairs + 1) noteLimit(isTooDeep ? 'typeDepth' : 'typePairs', search.place);
  return true;
}

/** A part of the source, the part of the target that it is given to, and the way to them in words. */
type Part = readonly [step: string, source: ts.Type | undefined, target: ts.Type | undefined];

/** The library's containers hand out what they hold, and the compiler compares them that way too. */
function heldParts(typeInfo: TypeInfo, { source, target }: Pair): Part[] {
  const { checker } = typeInfo;
  if (checker.isTupleType(source) && !checker.isTupleType(target))
    return [['[]', source.getNumberIndexType(), typeArgumentsOf(typeInfo, target)[0]]];
  const held =
    checker.isTupleType(source) || isFromLibrary(typeInfo, symbolOfType(source))
      ? typeArgumentsOf(typeInfo, source)
      : [];
  return typeArgumentsOf(typeInfo, target).map((type, index) => ['[]', held[index], type]);
}

/** The parameters, which go the other way, and the result. */
function* signatureParts(typeInfo: TypeInfo, { source, target }: Pair, site?: Site): Generator<Part> {
  const [own, expected] = [onlyOne(source.getCallSignatures()), onlyOne(target.getCallSignatures())];
  if (!own || !expected || own.typeParameters) return;
  for (const [index, { name }] of own.getParameters().entries())
    yield [`(${name})`, parameterType(typeInfo, expected, index), parameterType(typeInfo, own, index)];
  if (!site?.inline) yield ['()', own.getReturnType(), expected.getReturnType()];
}

function* propertyParts({ checker }: TypeInfo, { source, target }: Pair, site?: Site): Generator<Part> {
  const typeOf = (property: ts.Symbol | undefined): ts.Type | undefined =>
    property && !site?.overridden?.has(property.name) ? checker.getTypeOfSymbol(property) : undefined;
  for (const property of target.getProperties())
    yield [`.${property.name}`, typeOf(source.getProperty(property.name)), typeOf(property)];
  const byIndex = target.getStringIndexType() ?? target.getNumberIndexType();
  if (!byIndex) return;
  yield ['[]', source.getStringIndexType() ?? source.getNumberIndexType(), byIndex];
  for (const property of source.getProperties()) yield [`.${property.name}`, typeOf(property), byIndex];
}

function compareObjects(search: Comparison, pair: Pair, site?: Site): Mismatch | undefined {
  const { typeInfo } = search;
  const { source, target, path, trail } = pair;
  if (isSettled(typeInfo, pair) || isOverLimit(search, pair)) return undefined;
  const symbol = target.aliasSymbol ?? symbolOfType(target);
  const isNamed = isNamedObject(typeInfo, target);
  const comparePart = ([step, from, to]: Part): Mismatch | undefined =>
    from &&
    to &&
    compare(search, {
      source: from,
      target: to,
      path: path + step,
      trail: [...trail, symbol],
      inMember: isNamed || pair.inMember,
    });

  if (isContainer(typeInfo, target)) return firstOf(heldParts(typeInfo, pair), comparePart);
  return (
    firstOf(target.getCallSignatures(), (signature) =>
      compareSignatures(search, source.getCallSignatures(), signature, path, site),
    ) ??
    firstOf(signatureParts(typeInfo, pair, site), comparePart) ??
    firstOf(propertyParts(typeInfo, pair, site), comparePart) ??
    (isNamed && symbolOfType(source) === symbol ? compareArguments(search, pair) : undefined)
  );
}

/** Type arguments that fail in both directions fail whether the generic type hands them out or takes them in. */
function compareArguments(search: Comparison, { source, target, path, trail }: Pair): Mismatch | undefined {
  const own = typeArgumentsOf(search.typeInfo, source);
  const between = (from: ts.Type, to: ts.Type): Mismatch | undefined =>
    compare(
      { ...search, seen: new Map() },
      { source: from, target: to, path: `${path}[]`, trail: [...trail, symbolOfType(target)] },
    );
  return firstOf(typeArgumentsOf(search.typeInfo, target).entries(), ([index, type]) => {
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
  search: Comparison,
  sources: readonly ts.Signature[],
  target: ts.Signature,
  path: string,
  site?: Site,
): Mismatch | undefined {
  const { typeInfo } = search;
  const leniency = site?.inline ? { ...site, plainFunctions: true } : search.leniency;
  const promised = leniency.checkGuards ? predicateOf(typeInfo, target) : assertionOf(typeInfo, target);
  if (!promised || sources.includes(target)) return undefined;
  const applicable = sources.filter((source) => requiredCountOf(source) <= target.getParameters().length);
  const reasons = applicable.map((source) => unsoundness(typeInfo, source, target, promised, leniency));
  const [source] = applicable;
  const [reason] = reasons;
  // One overload that keeps the promise is enough.
  if (!source || !reason || reasons.includes(undefined)) return undefined;
  return { reason, promised, source, target, path, body: bodyOf(typeInfo, source, target, promised) };
}
