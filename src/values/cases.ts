// Splits a type into cases: sets of values that `typeof` and truthiness cannot tell apart.
import { memoize, perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { GaveUp, LIMITS } from '../compiler/limits.js';
import { isFromLibrary } from '../compiler/symbols.js';
import {
  intersectionConstituents,
  isBigIntLiteralType,
  isTemplateLiteralType,
  isTrueLiteralType,
  isTypeFlagSet,
  isUniqueESSymbolType,
} from '../compiler/ts-api-utils.js';
import type { TypeInfo } from '../compiler/type-info.js';
import {
  ancestorsOf,
  isAnyOrUnknown,
  isCallable,
  isEmptyObjectType,
  isErrorType,
  isGeneric,
  membersOf,
} from '../compiler/types.js';
import type { Exclusions } from './exclusions.js';

const { TypeFlags } = ts;

/** What `typeof` says, with null apart. */
export type Tag = 'undefined' | 'null' | 'boolean' | 'number' | 'bigint' | 'string' | 'symbol' | 'function' | 'object';

/** A single value. A unique symbol is represented by its type. */
export type Unit = string | number | bigint | boolean | null | undefined | ts.UniqueESSymbolType;

export interface Case {
  readonly tag: Tag;
  /** The closest type that holds these values. The objects and functions within `unknown` have none. */
  readonly type: ts.Type | undefined;
  /** The type to write for them. It differs from `type` for the cases of a type parameter. */
  readonly member: ts.Type | undefined;
  /** Set if the case is one value. Every other case is truthy. */
  readonly unit?: { readonly value: Unit };
  /** Values and types that earlier tests have ruled out. */
  readonly except?: Exclusions<Unit>;
  readonly not?: readonly ts.Type[];
  /** A property that is not there at all. */
  readonly absent?: boolean;
  /** The types allow such values but do not show that one exists, so the case is no evidence against a guard. */
  readonly presumed?: boolean;
}

const TAGS: readonly (readonly [ts.TypeFlags, Tag])[] = [
  [TypeFlags.Undefined | TypeFlags.Void, 'undefined'],
  [TypeFlags.Null, 'null'],
  [TypeFlags.BooleanLike, 'boolean'],
  [TypeFlags.StringLike, 'string'],
  [TypeFlags.NumberLike, 'number'],
  [TypeFlags.BigIntLike, 'bigint'],
  [TypeFlags.ESSymbolLike, 'symbol'],
];

const FALSY: Partial<Record<Tag, readonly Unit[]>> = { string: [''], number: [0, NaN], bigint: [0n] };

export function primitiveTag(type: ts.Type): Tag | undefined {
  return TAGS.find(([flags]) => isTypeFlagSet(type, flags))?.[1];
}

export function tagOfUnit(value: Unit): Tag {
  if (value === null) return 'null';
  return typeof value === 'object' ? 'symbol' : typeof value;
}

/** The one value of a type that has only one. */
export function unitOf(type: ts.Type): { value: Unit } | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return { value: type.value };
  if (isTypeFlagSet(type, TypeFlags.BooleanLiteral)) return { value: isTrueLiteralType(type) };
  if (isTypeFlagSet(type, TypeFlags.Null)) return { value: null };
  if (isTypeFlagSet(type, TypeFlags.Undefined | TypeFlags.Void)) return { value: undefined };
  if (isUniqueESSymbolType(type)) return { value: type };
  return isBigIntLiteralType(type)
    ? { value: BigInt(`${type.value.negative ? '-' : ''}${type.value.base10Value}`) }
    : undefined;
}

export function isTruthy(one: Case): boolean {
  return !one.unit || !!one.unit.value;
}

export function isNullishTag(tag: Tag): tag is 'null' | 'undefined' {
  return tag === 'null' || tag === 'undefined';
}

export function isObjectTag(tag: Tag): tag is 'object' | 'function' {
  return tag === 'object' || tag === 'function';
}

/** The primitive that an object of the standard `String`, `Number` or their kin holds. */
export function boxedTag(typeInfo: TypeInfo, { tag, type }: Case): Tag | undefined {
  const [symbol] = type && tag === 'object' ? ancestorsOf(typeInfo, type) : [];
  const held = TAGS.find(([, name]) => name === symbol?.name.toLowerCase())?.[1];
  return held && isFromLibrary(typeInfo, symbol) ? held : undefined;
}

/** Whether `type` is a primitive with a further condition that no test shows: a brand, a pattern, a computed enum. */
export function isRefinedPrimitive(type: ts.Type): boolean {
  return type.isIntersection()
    ? type.types.some((part) => primitiveTag(part) !== undefined)
    : isTypeFlagSet(type, TypeFlags.TemplateLiteral | TypeFlags.StringMapping | TypeFlags.Enum);
}

export function excludesEmptyString(type: ts.Type): boolean {
  return isTemplateLiteralType(type) && type.texts.some((text) => text !== '');
}

function primitiveCases(type: ts.Type, primitive: ts.Type, tag: Tag): Case[] {
  const whole = { tag, type, member: type };
  const unit = unitOf(primitive);
  if (unit) return [{ ...whole, unit }];
  const falsy = excludesEmptyString(primitive) ? [] : (FALSY[tag] ?? []);
  return [whole, ...falsy.map((value) => ({ ...whole, unit: { value }, presumed: isRefinedPrimitive(type) }))];
}

const OBJECT_CASES: readonly Case[] = [
  { tag: 'object', type: undefined, member: undefined },
  { tag: 'function', type: undefined, member: undefined },
];

/** Null and undefined, where every type can hold them and none shows it: without `strictNullChecks`. */
export const unwrittenNullish: (typeInfo: TypeInfo) => readonly Case[] = memoize((typeInfo) => {
  const { checker, strictNullChecks } = typeInfo;
  const types = strictNullChecks ? [] : [checker.getNullType(), checker.getUndefinedType()];
  return types.flatMap((type) => casesOf(typeInfo, type)).map((one) => ({ ...one, presumed: true }));
});

/** The cases of `unknown`. */
export const everyCase: (typeInfo: TypeInfo) => readonly Case[] = memoize((typeInfo) => {
  const { checker } = typeInfo;
  const nullish = typeInfo.strictNullChecks ? [checker.getNullType(), checker.getUndefinedType()] : [];
  const primitives = [
    ...nullish,
    checker.getStringType(),
    checker.getNumberType(),
    checker.getBooleanType(),
    checker.getBigIntType(),
    checker.getESSymbolType(),
  ];
  return [...primitives.flatMap((type) => casesOf(typeInfo, type)), ...OBJECT_CASES];
});

function memberCases(typeInfo: TypeInfo, type: ts.Type): readonly Case[] {
  if (isErrorType(type)) throw new GaveUp();
  if (isAnyOrUnknown(type)) return everyCase(typeInfo);
  // The compiler keeps `A & { kind: 'b' }` in a union, although no value has it.
  if (type.isIntersection() && typeInfo.checker.isTypeAssignableTo(type, typeInfo.checker.getNeverType())) return [];
  if (isGeneric(type)) {
    const constraint = typeInfo.checker.getBaseConstraintOfType(type);
    const known = constraint && !membersOf(constraint).some(isGeneric) ? knownCasesOf(typeInfo, constraint) : undefined;
    const cases = known ?? everyCase(typeInfo);
    // Only a plain type parameter can be anything in its constraint.
    const presumed = !intersectionConstituents(type).some((part) => part.isTypeParameter());
    return cases.map((one) => ({ ...one, member: type, presumed: presumed || one.presumed }));
  }
  for (const part of intersectionConstituents(type)) {
    const tag = primitiveTag(part);
    if (tag) return primitiveCases(type, part, tag);
  }
  if (isTypeFlagSet(type, TypeFlags.NonPrimitive)) return OBJECT_CASES.map((one) => ({ ...one, member: type }));
  if (isEmptyObjectType(typeInfo, type)) {
    // An empty interface usually stands for objects whose members are declared elsewhere.
    const named = type.isClassOrInterface();
    return everyCase(typeInfo)
      .filter(({ tag }) => !isNullishTag(tag))
      .map((one) => ({ ...one, member: type, presumed: named && !isObjectTag(one.tag) }));
  }
  return [{ tag: isCallable(typeInfo, type) ? 'function' : 'object', type, member: type }];
}

/** Gives up on a type that is too large or that the compiler could not resolve. */
export const casesOf: (typeInfo: TypeInfo, type: ts.Type) => readonly Case[] = perProgram((typeInfo, type) => {
  if (!type.isUnion()) return membersOf(type).flatMap((member) => memberCases(typeInfo, member));
  if (type.types.length > LIMITS.cases) throw new GaveUp('cases');
  // In `T | null`, inference leaves null out of T.
  const listed = new Set(type.types.map(primitiveTag));
  return type.types.flatMap((member) =>
    casesOf(typeInfo, member).filter(({ tag }) => !(isGeneric(member) && isNullishTag(tag) && listed.has(tag))),
  );
});

/** The cases of `type`, or undefined where `casesOf` would give up. */
export function knownCasesOf(typeInfo: TypeInfo, type: ts.Type): readonly Case[] | undefined {
  return isErrorType(type) || membersOf(type).length > LIMITS.cases ? undefined : casesOf(typeInfo, type);
}

/** `one`, known to be of the narrower case `to`. A type parameter keeps its name. */
export function refined(one: Case, to: Case): Case {
  return one.member && isGeneric(one.member) ? { ...to, member: one.member, presumed: true } : to;
}
