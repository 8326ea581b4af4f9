// How a case stands to a type.
import { memoize, perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { isTypeFlagSet, isTypeReference } from '../compiler/ts-api-utils.js';
import type { TypeInfo } from '../compiler/type-info.js';
import {
  derivesFrom,
  hasIndexSignature,
  hasUnresolvedBase,
  isAnyOrUnknown,
  isArray,
  isCallable,
  isClassInstance,
  isEmptyObjectType,
  isGeneric,
  isLibraryType,
  isNullish,
  isOptional,
  membersOf,
  propertyOf,
  typeArgumentsOf,
} from '../compiler/types.js';
import {
  type Case,
  excludesEmptyString,
  isNullishTag,
  isObjectTag,
  isRefinedPrimitive,
  knownCasesOf,
  primitiveTag,
  type Tag,
  type Unit,
  unitOf,
} from './cases.js';

/**
 * - `inside`: every value of the case has the type.
 * - `partial`: the type is a part of the case.
 * - `disjoint`: no value has it.
 * - `unrelated`: two object types of which neither extends the other, though one value could have both.
 * - `unsure`: brands, type parameters and whatever else cannot be decided.
 */
export type Relation = 'inside' | 'partial' | 'disjoint' | 'unrelated' | 'unsure';

const relationsOf = perProgram((typeInfo, one: Case) =>
  memoize((type: ts.Type) => findRelation(typeInfo, one, type, 0)),
);

/** How `one` stands to a type that is not a union. */
export function relate(typeInfo: TypeInfo, one: Case, type: ts.Type, depth = 0): Relation {
  if (isAnyOrUnknown(type) || one.member === type || one.type === type) return 'inside';
  return depth === 0 && isTypeFlagSet(type, ts.TypeFlags.Object)
    ? relationsOf(typeInfo, one)(type)
    : findRelation(typeInfo, one, type, depth);
}

function findRelation(typeInfo: TypeInfo, one: Case, type: ts.Type, depth: number): Relation {
  if (isNullishTag(one.tag) && !typeInfo.strictNullChecks) return primitiveTag(type) === one.tag ? 'inside' : 'unsure';

  if (type.isIntersection()) {
    const relations = type.types.map((part) => relate(typeInfo, one, part, depth));
    // In `string & { brand: … }` the object part is a marker that no value has.
    const isMarker = (part: ts.Type | undefined): boolean =>
      !!part && isRefinedPrimitive(type) && isTypeFlagSet(part, ts.TypeFlags.Object);
    if (relations.some((relation, index) => relation === 'disjoint' && !isMarker(type.types[index]))) return 'disjoint';
    if (relations.every((relation) => relation === 'inside')) return 'inside';
    return isObjectTag(one.tag) && !isGeneric(type) ? relateObjects(typeInfo, one, type, depth) : 'unsure';
  }
  if (isGeneric(type)) return relateGeneric(typeInfo, one, type, depth);

  const tag = primitiveTag(type);
  if (tag) return relatePrimitives(typeInfo, one, type, tag);
  if (isNullishTag(one.tag)) return 'disjoint';
  if (isTypeFlagSet(type, ts.TypeFlags.NonPrimitive)) return isObjectTag(one.tag) ? 'inside' : 'disjoint';
  if (isEmptyObjectType(typeInfo, type)) return 'inside';
  return isObjectTag(one.tag) ? relateObjects(typeInfo, one, type, depth) : relateToObjectType(typeInfo, one, type);
}

function relateGeneric(typeInfo: TypeInfo, one: Case, type: ts.Type, depth: number): Relation {
  const { checker } = typeInfo;
  if (one.member && checker.isTypeAssignableTo(one.member, type)) return 'inside';
  const [, excluded] = type.aliasSymbol?.name === 'Exclude' ? (type.aliasTypeArguments ?? []) : [];
  if (excluded && !isObjectTag(one.tag) && isInside(typeInfo, one, excluded)) return 'disjoint';
  const constraint = checker.getBaseConstraintOfType(type);
  const bounds = constraint ? membersOf(constraint) : [];
  return bounds.length > 0 &&
    bounds.every((bound) => !isGeneric(bound) && relate(typeInfo, one, bound, depth) === 'disjoint')
    ? 'disjoint'
    : 'unsure';
}

function relatePrimitives({ checker }: TypeInfo, one: Case, type: ts.Type, tag: Tag): Relation {
  if (one.tag !== tag) return 'disjoint';
  const unit = unitOf(type);
  if (unit) {
    if (one.unit?.value === unit.value) return 'inside';
    // The compiler lets any number stand for a numeric enum, and flags rely on that.
    if (isTypeFlagSet(type, ts.TypeFlags.EnumLiteral) && one.type === checker.getNumberType()) return 'unsure';
    if (one.unit || !unit.value || one.except?.has(unit.value)) return 'disjoint';
    return one.type && isRefinedPrimitive(one.type) ? 'unsure' : 'partial';
  }
  if (!isRefinedPrimitive(type) || (one.type && checker.isTypeAssignableTo(one.type, type))) return 'inside';
  if (!excludesEmptyString(type)) return 'unsure';
  if (one.unit) return one.unit.value === '' || one.type?.isStringLiteral() ? 'disjoint' : 'unsure';
  return one.type === checker.getStringType() && !one.not ? 'partial' : 'unsure';
}

/** A primitive has the properties of its wrapper, so a string is an `Iterable` but no `Date`. */
function relateToObjectType(typeInfo: TypeInfo, one: Case, type: ts.Type): Relation {
  if (!one.type) return 'unsure';
  if (typeInfo.checker.isTypeAssignableTo(one.type, type)) return 'inside';
  const needsObject = isCallable(typeInfo, type) || type.getStringIndexType() !== undefined;
  return needsObject || lacksPropertyOf(typeInfo, one.type, type) ? 'disjoint' : 'unsure';
}

function relateObjects(typeInfo: TypeInfo, one: Case, type: ts.Type, depth: number): Relation {
  const { checker } = typeInfo;
  const own = one.type;
  if (own && checker.isTypeAssignableTo(own, type)) return 'inside';
  if (hasUnresolvedBase(typeInfo, type) || (own && hasUnresolvedBase(typeInfo, own))) return 'unsure';
  // What the caller puts in for the `T` of `Set<T>` is the caller's word.
  if (
    own &&
    derivesFrom(typeInfo, own, type) &&
    isTypeReference(type) &&
    type.target !== type &&
    typeArgumentsOf(typeInfo, type).slice(0, type.target.typeParameters?.length).some(isGeneric)
  )
    return 'unsure';
  if (one.not?.some((ruledOut) => ruledOut === type || covers(typeInfo, ruledOut, type))) return 'disjoint';

  if (!own) {
    if (one.tag === 'object') return isCallable(typeInfo, type) ? 'disjoint' : 'partial';
    if (isLibraryType(typeInfo, type, 'Function')) return 'inside';
    return isArray(typeInfo, type) || isClassInstance(typeInfo, type) ? 'disjoint' : 'partial';
  }
  if (checker.isTypeAssignableTo(type, own) || derivesFrom(typeInfo, type, own)) return 'partial';
  if (haveClashingProperty(typeInfo, own, type, depth)) return 'disjoint';
  if (isArray(typeInfo, own) && isArray(typeInfo, type)) return 'unsure';
  const bothNominal = isNominal(typeInfo, own) && isNominal(typeInfo, type);
  if (!bothNominal || derivesFrom(typeInfo, own, type)) return 'unrelated';
  return one.tag === 'function' && isCallable(typeInfo, type) ? 'unrelated' : 'disjoint';
}

/** Whether a failed test for `ruledOut` rules out `type` as well. */
function covers(typeInfo: TypeInfo, ruledOut: ts.Type, type: ts.Type): boolean {
  return derivesFrom(typeInfo, type, ruledOut) || (isAnyArray(typeInfo, ruledOut) && isArray(typeInfo, type));
}

export function isAnyArray({ checker }: TypeInfo, type: ts.Type): boolean {
  const element = checker.isArrayType(type) ? type.getNumberIndexType() : undefined;
  return element !== undefined && isAnyOrUnknown(element);
}

/** Whether values of `type` are made in one way only: as instances, arrays or functions. */
export function isNominal(typeInfo: TypeInfo, type: ts.Type): boolean {
  return isClassInstance(typeInfo, type) || isArray(typeInfo, type) || isCallable(typeInfo, type);
}

/** Whether `type` lacks a property that `other` requires. */
export function lacksPropertyOf(typeInfo: TypeInfo, type: ts.Type, other: ts.Type): boolean {
  const { checker } = typeInfo;
  const indexed = checker.getApparentType(type).getStringIndexType();
  return other.getProperties().some((property) => {
    if (isOptional(property) || propertyOf(typeInfo, type, property.name)) return false;
    return !indexed || areDisjoint(typeInfo, indexed, checker.getTypeOfSymbol(property), 2);
  });
}

function haveClashingProperty(typeInfo: TypeInfo, a: ts.Type, b: ts.Type, depth: number): boolean {
  const { checker } = typeInfo;
  if (depth > 1 || (hasIndexSignature(typeInfo, a) && hasIndexSignature(typeInfo, b))) return false;
  return b.getProperties().some((property) => {
    const twin = property.flags & ts.SymbolFlags.Method ? undefined : propertyOf(typeInfo, a, property.name);
    if (!twin || twin === property) return false;
    return areDisjoint(typeInfo, checker.getTypeOfSymbol(twin), checker.getTypeOfSymbol(property), depth + 1);
  });
}

/** The members of a union, sorted so that a single value finds its own without a search. */
const indexOf = perProgram((_typeInfo, type: ts.Type) => {
  const units = new Map<Unit, ts.Type>();
  const others: ts.Type[] = [];
  for (const member of membersOf(type)) {
    const unit = unitOf(member);
    if (unit) units.set(unit.value, member);
    else others.push(member);
  }
  return { units, others, all: new Set(membersOf(type)) };
});

/** The members of `type` that need a look to place `one`. The rest are disjoint from it, or one member holds it. */
export function candidatesFor(typeInfo: TypeInfo, one: Case, type: ts.Type): readonly ts.Type[] {
  const { units, others, all } = indexOf(typeInfo, type);
  if (one.member && all.has(one.member)) return [one.member];
  if (isObjectTag(one.tag)) return others;
  if (!one.unit || !one.type || !unitOf(one.type) || !typeInfo.strictNullChecks) return membersOf(type);
  const same = units.get(one.unit.value);
  return same ? [same] : others;
}

export function isInside(typeInfo: TypeInfo, one: Case, type: ts.Type): boolean {
  return candidatesFor(typeInfo, one, type).some((member) => relate(typeInfo, one, member) === 'inside');
}

export function isDisjoint(typeInfo: TypeInfo, one: Case, type: ts.Type, depth = 0): boolean {
  return candidatesFor(typeInfo, one, type).every((member) => relate(typeInfo, one, member, depth) === 'disjoint');
}

/** Whether both types have values, and none has both types. */
export function areDisjoint(typeInfo: TypeInfo, a: ts.Type, b: ts.Type, depth = 0): boolean {
  if (a === b || membersOf(b).length === 0 || (!typeInfo.strictNullChecks && isNullish(b))) return false;
  const cases = knownCasesOf(typeInfo, a) ?? [];
  if (cases.length === 0 || !cases.every((one) => isDisjoint(typeInfo, one, b, depth))) return false;
  // An object type such as `Iterable<string>` holds primitives too.
  const others = cases.some(({ tag }) => tag === 'object') ? (knownCasesOf(typeInfo, b) ?? []) : [];
  return others.every((one) => isObjectTag(one.tag) || isNullishTag(one.tag) || isDisjoint(typeInfo, one, a, depth));
}
