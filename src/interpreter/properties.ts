// Reading a property of the subject, and asking whether it is there.
import { perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { declarationOf, isFromLibrary, isLibraryFile, symbolAt } from '../compiler/symbols.js';
import { contains } from '../compiler/syntax.js';
import { isTupleTypeReference, isUniqueESSymbolType } from '../compiler/ts-api-utils.js';
import type { Typing } from '../compiler/type-info.js';
import {
  ELEMENT,
  isGeneric,
  isNamedKey,
  isOptional,
  isTop,
  membersOf,
  propertyOf,
  typeOfKey,
} from '../compiler/types.js';
import { type Case, casesOf, everyCase, isNullishTag, isObjectTag, isTruthy, primitiveTag } from '../values/cases.js';
import { nullishness, sortCases, variesFreely } from './comparisons.js';
import { crash, type Frame } from './frame.js';
import {
  type Fact,
  factAt,
  type Fork,
  guessed,
  joined,
  OPAQUE,
  type Place,
  type Result,
  UNDEFINED,
  type Value,
  withFact,
  type World,
} from './state.js';

function absentCase({ checker }: Typing, { presumed = false } = {}): Case {
  const type = checker.getUndefinedType();
  return { tag: 'undefined', type, member: type, unit: { value: undefined }, absent: true, presumed };
}

function factOf(cases: readonly Case[], { declared }: { declared: boolean }): Fact {
  return { cases, among: cases, declared, tested: 'probed' };
}

function isDeclared(type: ts.Type): boolean {
  return !isTop(type) && !membersOf(type).some(isGeneric);
}

/** For each list of cases, whether one of them declares a key. */
const declaredKeys = perProgram((_typing, _among: readonly Case[]) => new Map<string, boolean>());

function isDeclaredAmong(typing: Typing, among: readonly Case[], key: string): boolean {
  const known = declaredKeys(typing, among);
  let declared = known.get(key);
  if (declared === undefined) {
    declared = among.some(({ tag, type }) => isObjectTag(tag) && type && propertyOf(typing, type, key));
    known.set(key, declared);
  }
  return declared;
}

/** Whether `key` is the symbol that marks another type of the same file, where `owner` is marked by one of its own. */
function marksSibling(typing: Typing, owner: ts.Type, key: string): boolean {
  const marker = isNamedKey(key)
    ? undefined
    : owner.getProperties().find((property) => !isNamedKey(property.name) && !isFromLibrary(typing, property));
  const own = marker?.valueDeclaration && ts.getNameOfDeclaration(marker.valueDeclaration);
  if (
    !own ||
    !ts.isComputedPropertyName(own) ||
    isLibraryFile(typing, declarationOf(symbolAt(typing, own.expression))?.getSourceFile() ?? own.getSourceFile())
  )
    return false;
  return contains(own.getSourceFile(), (node) => {
    const isMember =
      ts.isComputedPropertyName(node) && (ts.isTypeElement(node.parent) || ts.isClassElement(node.parent));
    const type =
      isMember && !isFromLibrary(typing, symbolAt(typing, node.expression))
        ? typing.checker.getTypeAtLocation(node.expression)
        : undefined;
    return type !== undefined && isUniqueESSymbolType(type) && type.escapedName === key;
  });
}

function propertyFact(typing: Typing, owner: Case, among: readonly Case[], key: string): Fact {
  const type = owner.type && typeOfKey(typing, owner.type, key);
  if (!owner.type || !type) {
    // Like the compiler, take a property that only other members of the union declare to be missing.
    const missing =
      owner.type !== undefined && (isDeclaredAmong(typing, among, key) || marksSibling(typing, owner.type, key));
    return missing
      ? factOf([absentCase(typing)], { declared: true })
      : factOf([absentCase(typing), ...everyCase(typing)], { declared: false });
  }
  const cases = casesOf(typing, type);
  if (key === ELEMENT) return factOf(cases, { declared: isDeclared(type) });
  const property = propertyOf(typing, owner.type, key);
  if (!property) return factOf([...cases, absentCase(typing, { presumed: true })], { declared: false });
  if (cases.length === 0) return factOf([absentCase(typing), ...everyCase(typing)], { declared: false });
  if (!isOptional(property)) return factOf(cases, { declared: isDeclared(type) });
  // An optional property is usually left out, and seldom set to undefined.
  const present = cases.map((one) => (one.tag === 'undefined' ? { ...one, presumed: true } : one));
  return factOf([...present, absentCase(typing)], { declared: isDeclared(type) });
}

function splitOff(world: World, place: Place, cases: readonly Case[]): World {
  const fact = factAt(world, place);
  const tested = fact.tested === 'pinned' ? 'pinned' : 'split';
  return cases.length === fact.cases.length ? world : withFact(world, place, { ...fact, cases, tested });
}

/** One world for each case at `place`, since each has properties of its own. */
export function eachCase(world: World, place: Place): { world: World; one: Case }[] {
  return factAt(world, place).cases.map((one) => ({ one, world: splitOff(world, place, [one]) }));
}

function lengthOf(typing: Typing, owner: Case): Value | undefined {
  const { type, tag, unit } = owner;
  if (typeof unit?.value === 'string') return { kind: 'unit', value: unit.value.length };
  const number = { kind: 'uncertain', tag: 'number', doubt: variesFreely(owner) ? 'value' : 'opaque' } as const;
  if (tag === 'string') return { ...number, least: 1, truthy: true };
  if (type && typing.checker.isArrayType(type)) return { ...number, least: 0 };
  if (!type || !isTupleTypeReference(type)) return undefined;
  const { minLength, fixedLength, elementFlags } = type.target;
  if (fixedLength === elementFlags.length) return undefined;
  return { ...number, least: minLength, truthy: minLength > 0 ? true : undefined };
}

function primitiveProperty(typing: Typing, owner: Case, key: string): Value {
  const type = owner.type && typeOfKey(typing, owner.type, key);
  if (!owner.type || !type) return UNDEFINED;
  if (/^\d+$/.test(key)) return isTruthy(owner) ? OPAQUE : UNDEFINED;
  if (type.getCallSignatures().length > 0) return { ...OPAQUE, tag: 'function', truthy: true };
  return owner.type.isIntersection() ? OPAQUE : { ...OPAQUE, tag: primitiveTag(type) };
}

export function readProperty(frame: Frame, { world, value }: Result, key: string | undefined): Result[] {
  const { typing } = frame.evaluation;
  if (value.kind === 'uncertain' && value.tag === 'string' && key === 'length') {
    return [{ world, value: { kind: 'uncertain', doubt: value.doubt, tag: 'number', least: 0 } }];
  }
  if (value.kind === 'unit' && (value.value === null || value.value === undefined)) return crash(frame, [world], value);
  if (value.kind === 'unit' && typeof value.value === 'string' && key === 'length')
    return [{ world, value: { kind: 'unit', value: value.value.length } }];
  if (value.kind !== 'place') return [{ world, value: OPAQUE }];

  if (key === undefined) {
    const { yes, no } = nullishness({ world, value });
    return [...crash(frame, yes, value), ...no.map((next) => ({ world: next, value: OPAQUE }))];
  }
  const fact = factAt(world, value.place);
  const { among } = fact;
  const holding = (cases: readonly Case[]): World[] => (cases.length > 0 ? [splitOff(world, value.place, cases)] : []);
  // Only the cases that can have the property need paths of their own.
  const nullish = fact.cases.filter(({ tag }) => isNullishTag(tag));
  const lacks = ({ tag, type }: Case): boolean => !isObjectTag(tag) && !(type && typeOfKey(typing, type, key));
  const lacking = fact.cases.filter((one) => !isNullishTag(one.tag) && lacks(one));
  crash(frame, holding(nullish), value);
  const owners = fact.cases.filter((one) => !isNullishTag(one.tag) && !lacks(one));
  const results = owners.flatMap((one): Result[] => {
    const own = splitOff(world, value.place, [one]);

    const length = key === 'length' ? lengthOf(typing, one) : undefined;
    if (length) return [{ world: own, value: length }];
    if (!isObjectTag(one.tag)) return [{ world: own, value: primitiveProperty(typing, one, key) }];

    const place = value.place.child(key);
    const known = own.facts.has(place) ? own : withFact(own, place, propertyFact(typing, one, among, key));
    return [{ world: known, value: { kind: 'place', place } }];
  });
  return [...holding(lacking).map((next) => ({ world: next, value: UNDEFINED })), ...results];
}

/** `key in owner`, which throws for a primitive. */
export function presence(frame: Frame, owner: Result, key: string | undefined): Fork {
  if (owner.value.kind !== 'place') return guessed(owner.world, 'opaque');
  const { yes: objects, no: primitives } = sortCases(owner.world, owner.value.place, 'probes', ({ tag }) =>
    isObjectTag(tag),
  );
  crash(frame, primitives, owner.value);
  return joined(
    objects
      .flatMap((world) => readProperty(frame, { world, value: owner.value }, key))
      .map(({ world, value }): Fork => {
        if (value.kind === 'place') return sortCases(world, value.place, 'probes', (one) => !one.absent);
        return key === undefined ? guessed(world, 'opaque') : { yes: [world], no: [] };
      }),
  );
}
