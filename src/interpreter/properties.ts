// Reading a property of the subject, and asking whether it is there.
import type ts from 'typescript';
import { perProgram } from '../compiler/caches.js';
import { dropsNull } from '../compiler/dropped-null.js';
import { onlyOne } from '../compiler/signatures.js';
import { annotationOf, declarationOf } from '../compiler/symbols.js';
import { isTupleTypeReference } from '../compiler/ts-api-utils.js';
import type { TypeInfo } from '../compiler/type-info.js';
import {
  ELEMENT,
  isAnyOrUnknown,
  isGeneric,
  isNullish,
  isOptional,
  membersOf,
  propertyOf,
  typeOfKey,
} from '../compiler/types.js';
import {
  type Case,
  casesOf,
  everyCase,
  isNullishTag,
  isObjectTag,
  isTruthy,
  primitiveTag,
  unitOf,
  unwrittenNullish,
} from '../values/cases.js';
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
  type State,
  UNDEFINED,
  type Value,
  withFact,
} from './state.js';

function absentCase({ checker }: TypeInfo, { presumed = false } = {}): Case {
  const type = checker.getUndefinedType();
  return { tag: 'undefined', type, member: type, unit: { value: undefined }, absent: true, presumed };
}

function factOf(cases: readonly Case[], { declared }: { declared: boolean }): Fact {
  return { cases, among: cases, declared, tested: 'probed' };
}

function isDeclared(type: ts.Type): boolean {
  return !isAnyOrUnknown(type) && !membersOf(type).some(isGeneric);
}

/** For each list of cases, whether one of them declares a key. */
const declaredKeys = perProgram((_typeInfo, _among: readonly Case[]) => new Map<string, boolean>());

function isDeclaredAmong(typeInfo: TypeInfo, among: readonly Case[], key: string): boolean {
  const known = declaredKeys(typeInfo, among);
  let declared = known.get(key);
  if (declared === undefined) {
    declared = among.some(({ tag, type }) => isObjectTag(tag) && type && propertyOf(typeInfo, type, key));
    known.set(key, declared);
  }
  return declared;
}

/**
 * Whether a property with `cases` names its type and is optional only in form, as GraphQL's `__typename` is.
 * Beside a member that requires the key, the one that may leave it out is the default, and does.
 */
function isOptionalTag(typeInfo: TypeInfo, cases: readonly Case[], among: readonly Case[], key: string): boolean {
  const tag = onlyOne(cases.filter(({ tag }) => tag !== 'undefined'));
  const requiresKey = ({ type }: Case): boolean => {
    const property = type && propertyOf(typeInfo, type, key);
    return !!property && !isOptional(property);
  };
  return typeof tag?.unit?.value === 'string' && !among.some(requiresKey);
}

/** Without `strictNullChecks`, only a tag that is written without null is sure to be set. */
function isAlwaysSet(typeInfo: TypeInfo, owner: ts.Type, key: string, type: ts.Type): boolean {
  const declaration = unitOf(type) && declarationOf(propertyOf(typeInfo, owner, key));
  return !!unitOf(type) && (isNullish(type) || !declaration || !dropsNull(typeInfo, annotationOf(declaration)));
}

function propertyFact(typeInfo: TypeInfo, owner: Case, among: readonly Case[], key: string): Fact {
  const type = owner.type && typeOfKey(typeInfo, owner.type, key);
  if (!owner.type || !type) {
    // Like the compiler, take a property that only other members of the union declare to be missing.
    return owner.type && isDeclaredAmong(typeInfo, among, key)
      ? factOf([absentCase(typeInfo)], { declared: true })
      : factOf([absentCase(typeInfo), ...everyCase(typeInfo)], { declared: false });
  }
  const own = casesOf(typeInfo, type);
  const cases =
    typeInfo.strictNullChecks || own.length === 0 || isAlwaysSet(typeInfo, owner.type, key, type)
      ? own
      : [...own, ...unwrittenNullish(typeInfo)];
  if (key === ELEMENT) return factOf(cases, { declared: isDeclared(type) });
  const property = propertyOf(typeInfo, owner.type, key);
  if (!property) return factOf([...cases, absentCase(typeInfo, { presumed: true })], { declared: false });
  if (cases.length === 0) return factOf([absentCase(typeInfo), ...everyCase(typeInfo)], { declared: false });
  if (!isOptional(property)) return factOf(cases, { declared: isDeclared(type) });
  // An optional property is usually left out, and seldom set to undefined.
  const present = cases.map((one) => (one.tag === 'undefined' ? { ...one, presumed: true } : one));
  return factOf([...present, absentCase(typeInfo, { presumed: isOptionalTag(typeInfo, cases, among, key) })], {
    declared: isDeclared(type),
  });
}

function splitOff(state: State, place: Place, cases: readonly Case[]): State {
  const fact = factAt(state, place);
  const tested = fact.tested === 'pinned' ? 'pinned' : 'split';
  return cases.length === fact.cases.length ? state : withFact(state, place, { ...fact, cases, tested });
}

/** One state for each case at `place`, since each has properties of its own. */
export function eachCase(state: State, place: Place): { state: State; one: Case }[] {
  return factAt(state, place).cases.map((one) => ({ one, state: splitOff(state, place, [one]) }));
}

function lengthOf(typeInfo: TypeInfo, owner: Case): Value | undefined {
  const { type, tag, unit } = owner;
  if (typeof unit?.value === 'string') return { kind: 'unit', value: unit.value.length };
  const number = { kind: 'uncertain', tag: 'number', doubt: variesFreely(owner) ? 'value' : 'opaque' } as const;
  if (tag === 'string') return { ...number, least: 1, truthy: true };
  if (type && typeInfo.checker.isArrayType(type)) return { ...number, least: 0 };
  if (!type || !isTupleTypeReference(type)) return undefined;
  const { minLength, fixedLength, elementFlags } = type.target;
  if (fixedLength === elementFlags.length) return undefined;
  return { ...number, least: minLength, truthy: minLength > 0 ? true : undefined };
}

function primitiveProperty(typeInfo: TypeInfo, owner: Case, key: string): Value {
  const type = owner.type && typeOfKey(typeInfo, owner.type, key);
  if (!owner.type || !type) return UNDEFINED;
  if (/^\d+$/.test(key)) return isTruthy(owner) ? OPAQUE : UNDEFINED;
  if (type.getCallSignatures().length > 0) return { ...OPAQUE, tag: 'function', truthy: true };
  return owner.type.isIntersection() ? OPAQUE : { ...OPAQUE, tag: primitiveTag(type) };
}

export function readProperty(frame: Frame, { state, value }: Result, key: string | undefined): Result[] {
  const { typeInfo } = frame.evaluation;
  if (value.kind === 'uncertain' && value.tag === 'string' && key === 'length') {
    return [{ state, value: { kind: 'uncertain', doubt: value.doubt, tag: 'number', least: 0 } }];
  }
  if (value.kind === 'unit' && (value.value === null || value.value === undefined)) return crash(frame, [state], value);
  if (value.kind === 'unit' && typeof value.value === 'string' && key === 'length')
    return [{ state, value: { kind: 'unit', value: value.value.length } }];
  if (value.kind !== 'place') return [{ state, value: OPAQUE }];

  if (key === undefined) {
    const { yes, no } = nullishness({ state, value });
    return [...crash(frame, yes, value), ...no.map((next) => ({ state: next, value: OPAQUE }))];
  }
  const fact = factAt(state, value.place);
  const { among } = fact;
  const holding = (cases: readonly Case[]): State[] => (cases.length > 0 ? [splitOff(state, value.place, cases)] : []);
  // Only the cases that can have the property need paths of their own.
  const nullish = fact.cases.filter(({ tag }) => isNullishTag(tag));
  const lacks = ({ tag, type }: Case): boolean => !isObjectTag(tag) && !(type && typeOfKey(typeInfo, type, key));
  const lacking = fact.cases.filter((one) => !isNullishTag(one.tag) && lacks(one));
  crash(frame, holding(nullish), value);
  const owners = fact.cases.filter((one) => !isNullishTag(one.tag) && !lacks(one));
  const results = owners.flatMap((one): Result[] => {
    const own = splitOff(state, value.place, [one]);

    const length = key === 'length' ? lengthOf(typeInfo, one) : undefined;
    if (length) return [{ state: own, value: length }];
    if (!isObjectTag(one.tag)) return [{ state: own, value: primitiveProperty(typeInfo, one, key) }];

    const place = value.place.child(key);
    const known = own.facts.has(place) ? own : withFact(own, place, propertyFact(typeInfo, one, among, key));
    return [{ state: known, value: { kind: 'place', place } }];
  });
  return [...holding(lacking).map((next) => ({ state: next, value: UNDEFINED })), ...results];
}

/** `key in owner`, which throws for a primitive. */
export function presence(frame: Frame, owner: Result, key: string | undefined): Fork {
  if (owner.value.kind !== 'place') return guessed(owner.state, 'opaque');
  const { yes: objects, no: primitives } = sortCases(owner.state, owner.value.place, 'probes', ({ tag }) =>
    isObjectTag(tag),
  );
  crash(frame, primitives, owner.value);
  return joined(
    objects
      .flatMap((state) => readProperty(frame, { state, value: owner.value }, key))
      .map(({ state, value }): Fork => {
        if (value.kind === 'place') return sortCases(state, value.place, 'probes', (one) => !one.absent);
        return key === undefined ? guessed(state, 'opaque') : { yes: [state], no: [] };
      }),
  );
}
