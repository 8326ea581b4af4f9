// How a case stands to a type.
import { perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { isTypeReference } from '../compiler/ts-api-utils.js';
import type { Typing } from '../compiler/type-info.js';
import {
  derivesFrom,
  hasFlag,
  hasIndexSignature,
  hasUnresolvedBase,
  holdsAnyValue,
  isArray,
  isCallable,
  isClassInstance,
  isGeneric,
  isLibraryType,
  isOptional,
  isTop,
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

/** How `one` stands to a type that is not a union. */
export function relate(typing: Typing, one: Case, type: ts.Type, depth = 0): Relation {
  if (isTop(type) || one.member === type || one.type === type) return 'inside';
  if (isNullishTag(one.tag) && !typing.strictNullChecks) return primitiveTag(type) === one.tag ? 'inside' : 'unsure';

  if (type.isIntersection()) {
    const relations = type.types.map((part) => relate(typing, one, part, depth));
    // In `string & { brand: … }` the object part is a marker that no value has.
    const isMarker = (part: ts.Type | undefined): boolean =>
      !!part && isRefinedPrimitive(type) && hasFlag(part, ts.TypeFlags.Object);
    if (relations.some((relation, index) => relation === 'disjoint' && !isMarker(type.types[index]))) return 'disjoint';
    if (relations.every((relation) => relation === 'inside')) return 'inside';
    return isObjectTag(one.tag) && !isGeneric(type) ? relateObjects(typing, one, type, depth) : 'unsure';
  }
  if (isGeneric(type)) return relateGeneric(typing, one, type, depth);

  const tag = primitiveTag(type);
  if (tag) return relatePrimitives(typing, one, type, tag);
  if (isNullishTag(one.tag)) return 'disjoint';
  if (hasFlag(type, ts.TypeFlags.NonPrimitive)) return isObjectTag(one.tag) ? 'inside' : 'disjoint';
  if (holdsAnyValue(typing, type)) return 'inside';
  return isObjectTag(one.tag) ? relateObjects(typing, one, type, depth) : relateToObjectType(typing, one, type);
}

function relateGeneric(typing: Typing, one: Case, type: ts.Type, depth: number): Relation {
  const { checker } = typing;
  if (one.member && checker.isTypeAssignableTo(one.member, type)) return 'inside';
  const [, excluded] = type.aliasSymbol?.name === 'Exclude' ? (type.aliasTypeArguments ?? []) : [];
  if (excluded && !isObjectTag(one.tag) && isInside(typing, one, excluded)) return 'disjoint';
  const constraint = checker.getBaseConstraintOfType(type);
  const bounds = constraint ? membersOf(constraint) : [];
  return bounds.length > 0 &&
    bounds.every((bound) => !isGeneric(bound) && relate(typing, one, bound, depth) === 'disjoint')
    ? 'disjoint'
    : 'unsure';
}

function relatePrimitives({ checker }: Typing, one: Case, type: ts.Type, tag: Tag): Relation {
  if (one.tag !== tag) return 'disjoint';
  const unit = unitOf(type);
  if (unit) {
    if (one.unit?.value === unit.value) return 'inside';
    // The compiler lets any number stand for a numeric enum, and flags rely on that.
    if (hasFlag(type, ts.TypeFlags.EnumLiteral) && one.type === checker.getNumberType()) return 'unsure';
    if (one.unit || !unit.value || one.except?.has(unit.value)) return 'disjoint';
    return one.type && isRefinedPrimitive(one.type) ? 'unsure' : 'partial';
  }
  if (!isRefinedPrimitive(type) || (one.type && checker.isTypeAssignableTo(one.type, type))) return 'inside';
  if (!excludesEmptyString(type)) return 'unsure';
  if (one.unit) return one.unit.value === '' || one.type?.isStringLiteral() ? 'disjoint' : 'unsure';
  return one.type === checker.getStringType() && !one.not ? 'partial' : 'unsure';
}

/** A primitive has the properties of its wrapper, so a string is an `Iterable` but no `Date`. */
function relateToObjectType(typing: Typing, one: Case, type: ts.Type): Relation {
  if (!one.type) return 'unsure';
  if (typing.checker.isTypeAssignableTo(one.type, type)) return 'inside';
  const needsObject = isCallable(typing, type) || type.getStringIndexType() !== undefined;
  return needsObject || lacksPropertyOf(typing, one.type, type) ? 'disjoint' : 'unsure';
}

function relateObjects(typing: Typing, one: Case, type: ts.Type, depth: number): Relation {
  const { checker } = typing;
  const own = one.type;
  if (own && checker.isTypeAssignableTo(own, type)) return 'inside';
  if (hasUnresolvedBase(typing, type) || (own && hasUnresolvedBase(typing, own))) return 'unsure';
  // What the caller puts in for the `T` of `Set<T>` is the caller's word.
  if (
    own &&
    derivesFrom(typing, own, type) &&
    isTypeReference(type) &&
    type.target !== type &&
    typeArgumentsOf(typing, type).slice(0, type.target.typeParameters?.length).some(isGeneric)
  )
    return 'unsure';
  if (one.not?.some((ruledOut) => ruledOut === type || covers(typing, ruledOut, type))) return 'disjoint';

  if (!own) {
    if (one.tag === 'object') return isCallable(typing, type) ? 'disjoint' : 'partial';
    if (isLibraryType(typing, type, 'Function')) return 'inside';
    return isArray(typing, type) || isClassInstance(typing, type) ? 'disjoint' : 'partial';
  }
  if (checker.isTypeAssignableTo(type, own) || derivesFrom(typing, type, own)) return 'partial';
  if (haveClashingProperty(typing, own, type, depth)) return 'disjoint';
  if (isArray(typing, own) && isArray(typing, type)) return 'unsure';
  const bothBuilt = isBuilt(typing, own) && isBuilt(typing, type);
  if (!bothBuilt || derivesFrom(typing, own, type)) return 'unrelated';
  return one.tag === 'function' && isCallable(typing, type) ? 'unrelated' : 'disjoint';
}

/** Whether a failed test for `ruledOut` rules out `type` as well. */
function covers(typing: Typing, ruledOut: ts.Type, type: ts.Type): boolean {
  return derivesFrom(typing, type, ruledOut) || (isAnyArray(typing, ruledOut) && isArray(typing, type));
}

export function isAnyArray({ checker }: Typing, type: ts.Type): boolean {
  const element = checker.isArrayType(type) ? type.getNumberIndexType() : undefined;
  return element !== undefined && isTop(element);
}

/** Whether values of `type` are made in one way only: as instances, arrays or functions. */
export function isBuilt(typing: Typing, type: ts.Type): boolean {
  return isClassInstance(typing, type) || isArray(typing, type) || isCallable(typing, type);
}

/** Whether `type` lacks a property that `other` requires. */
export function lacksPropertyOf(typing: Typing, type: ts.Type, other: ts.Type): boolean {
  const { checker } = typing;
  const indexed = checker.getApparentType(type).getStringIndexType();
  return other.getProperties().some((property) => {
    if (isOptional(property) || propertyOf(typing, type, property.name)) return false;
    return !indexed || areDisjoint(typing, indexed, checker.getTypeOfSymbol(property), 2);
  });
}

function haveClashingProperty(typing: Typing, a: ts.Type, b: ts.Type, depth: number): boolean {
  const { checker } = typing;
  if (depth > 1 || (hasIndexSignature(typing, a) && hasIndexSignature(typing, b))) return false;
  return b.getProperties().some((property) => {
    const twin = property.flags & ts.SymbolFlags.Method ? undefined : propertyOf(typing, a, property.name);
    if (!twin || twin === property) return false;
    return areDisjoint(typing, checker.getTypeOfSymbol(twin), checker.getTypeOfSymbol(property), depth + 1);
  });
}

/** The members of a union, sorted so that a single value finds its own without a search. */
const indexOf = perProgram((_typing, type: ts.Type) => {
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
export function candidatesFor(typing: Typing, one: Case, type: ts.Type): readonly ts.Type[] {
  const { units, others, all } = indexOf(typing, type);
  if (one.member && all.has(one.member)) return [one.member];
  if (isObjectTag(one.tag)) return others;
  if (!one.unit || !one.type || !unitOf(one.type) || !typing.strictNullChecks) return membersOf(type);
  const same = units.get(one.unit.value);
  return same ? [same] : others;
}

export function isInside(typing: Typing, one: Case, type: ts.Type): boolean {
  return candidatesFor(typing, one, type).some((member) => relate(typing, one, member) === 'inside');
}

export function isDisjoint(typing: Typing, one: Case, type: ts.Type, depth = 0): boolean {
  return candidatesFor(typing, one, type).every((member) => relate(typing, one, member, depth) === 'disjoint');
}

/** Whether both types have values, and none has both types. */
export function areDisjoint(typing: Typing, a: ts.Type, b: ts.Type, depth = 0): boolean {
  if (a === b || membersOf(b).length === 0) return false;
  const cases = knownCasesOf(typing, a) ?? [];
  if (cases.length === 0 || !cases.every((one) => isDisjoint(typing, one, b, depth))) return false;
  // An object type such as `Iterable<string>` holds primitives too.
  const others = cases.some(({ tag }) => tag === 'object') ? (knownCasesOf(typing, b) ?? []) : [];
  return others.every((one) => isObjectTag(one.tag) || isNullishTag(one.tag) || isDisjoint(typing, one, a, depth));
}
