// Whether one function can stand in for another's predicate.
import ts from '../../compiler/compiler.cjs';
import { type Implementation, isAsync, isImplementation, resultsOf } from '../../compiler/functions.js';
import { parameterType, type Predicate, predicateOf } from '../../compiler/signatures.js';
import { visibleFunction } from '../../compiler/symbols.js';
import { intersectionConstituents, isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import {
  isAnyOrUnknown,
  isEmptyObjectType,
  isErrorType,
  isGeneric,
  isOptional,
  membersOf,
  mentions,
  nestedTypesOf,
  typeOfKey,
} from '../../compiler/types.js';
import { type Claim, isTrivial } from '../../interpreter/counterexamples/claims.js';
import { isNullishTag, isObjectTag, isTruthy, knownCasesOf } from '../../values/cases.js';
import { areDisjoint, isDisjoint, isInside } from '../../values/relations.js';
import { mayAssert } from './bodies.js';

export type Unsoundness = 'otherType' | 'otherSubject' | 'guard' | 'async' | 'nothing' | 'narrowerGuard';

export interface Leniency {
  /** Accept a function that asserts nothing, since it is written in place or cast on purpose. */
  readonly plainFunctions: boolean;
  readonly checkGuards: boolean;
  /** The claimed type is inferred from the function, so `unknown` shows that it claims nothing. */
  readonly isInferred?: boolean;
}

/** The code behind a signature, also where that is one of several overloads. */
function implementationOf(typeInfo: TypeInfo, { declaration }: ts.Signature): Implementation | undefined {
  if (!declaration || isImplementation(declaration)) return declaration;
  const name = ts.isFunctionDeclaration(declaration) ? declaration.name : undefined;
  return name && visibleFunction(typeInfo, name)?.node;
}

function isOwnGeneric(typeInfo: TypeInfo, signature: ts.Signature, type: ts.Type | undefined): boolean {
  return !!type && !!signature.typeParameters && mentions(typeInfo, type, isGeneric);
}

/** Whether a value of `wide` that has passed `actual` may still fall short of `promised`. */
function fallsShort(
  typeInfo: TypeInfo,
  wide: ts.Type,
  source: ts.Signature,
  actual: Predicate,
  target: ts.Signature,
  promised: Predicate,
): boolean {
  const { checker } = typeInfo;
  const [has, wants] = [actual.type, promised.type];
  const given = knownCasesOf(typeInfo, wide) ?? [];
  if (
    [has, wants].some((type) => type && mentions(typeInfo, type, isErrorType)) ||
    (has && isTypeFlagSet(has, ts.TypeFlags.Any))
  )
    return false;
  if (isOwnGeneric(typeInfo, target, wants)) return !!has && !!wants && areDisjoint(typeInfo, has, wants);

  const isWanted = (one: (typeof given)[number]): boolean =>
    wants ? isInside(typeInfo, one, wants) : isTruthy(one) || !!one.presumed;
  if (!has) return !given.filter(isTruthy).every(isWanted);
  if (isOwnGeneric(typeInfo, source, has)) {
    // Of all generic claims, only "not null or undefined" is known without inference.
    const isPresence =
      has.isIntersection() &&
      intersectionConstituents(has).every((part) => part.isTypeParameter() || isEmptyObjectType(typeInfo, part));
    return isPresence
      ? !given.filter(({ tag }) => !isNullishTag(tag)).every(isWanted)
      : !!wants && areDisjoint(typeInfo, has, wants);
  }
  return membersOf(has).some((member) => {
    // The compiler takes any number for a member of a numeric enum.
    if (
      wants &&
      isTypeFlagSet(member, ts.TypeFlags.Number) &&
      membersOf(wants).every((one) => isTypeFlagSet(one, ts.TypeFlags.EnumLiteral))
    )
      return membersOf(wide).some((one) => isAnyOrUnknown(one) || one === member);
    if (wants && checker.isTypeAssignableTo(member, wants)) return false;
    const possible = given.filter((one) => !isDisjoint(typeInfo, one, member));
    if (possible.every(isWanted)) return false;
    return (
      wants !== undefined ||
      (knownCasesOf(typeInfo, member) ?? []).some((one) => !isWanted(one) && !isObjectTag(one.tag))
    );
  });
}

/** A mock says nothing of what stands behind it: it is `any` throughout, or an object that takes the parameters of another type. */
function isMock(typeInfo: TypeInfo, signature: ts.Signature): boolean {
  const { declaration } = signature;
  const rest = declaration && ts.isCallSignatureDeclaration(declaration) ? declaration.parameters[0] : undefined;
  if (rest?.dotDotDotToken && isGeneric(typeInfo.checker.getTypeAtLocation(rest))) return true;
  const types = [
    signature.getReturnType(),
    ...signature.getParameters().map((_, index) => parameterType(typeInfo, signature, index)),
  ];
  return types.length > 1 && types.every((type) => type && isTypeFlagSet(type, ts.TypeFlags.Any));
}

/** A schema's `parse` gives the claimed type, and can only do so by throwing for anything else. */
function returnsClaim(typeInfo: TypeInfo, source: ts.Signature, { type, subject }: Predicate): boolean {
  const { checker } = typeInfo;
  const result = source.getReturnType();
  const isVerdict = membersOf(result).every((one) =>
    isTypeFlagSet(one, ts.TypeFlags.BooleanLiteral | ts.TypeFlags.VoidLike),
  );
  if (!type || isAnyOrUnknown(result) || isVerdict) return false;
  // Only a call can tell a result that depends on the function's own type parameter, unless it is just the argument.
  const isArgument = subject !== 'this' && result === parameterType(typeInfo, source, subject);
  return checker.isTypeAssignableTo(result, type) || (!!source.typeParameters && isGeneric(result) && !isArgument);
}

/** The visible body of `source`, held to the promise of `target`. */
export function bodyOf(
  typeInfo: TypeInfo,
  source: ts.Signature,
  target: ts.Signature,
  promised: Predicate,
): Claim | undefined {
  const fn = implementationOf(typeInfo, source);
  const owner = fn && ts.isClassLike(fn.parent) ? typeInfo.checker.getTypeAtLocation(fn.parent) : undefined;
  const wide = promised.subject === 'this' ? owner : parameterType(typeInfo, target, promised.subject);
  return fn && wide && { ...promised, fn, wide };
}

/** Why `source` does not keep the promise of `target`, if it does not. A guard counts as an assertion if it `throws`. */
export function unsoundness(
  typeInfo: TypeInfo,
  source: ts.Signature,
  target: ts.Signature,
  promised: Predicate,
  leniency: Leniency,
  throws = false,
): Unsoundness | undefined {
  const { checker } = typeInfo;
  const actual = predicateOf(typeInfo, source);
  const wide = promised.subject === 'this' ? undefined : parameterType(typeInfo, target, promised.subject);
  if (!promised.asserts) {
    const [has, wants] = [actual?.type, promised.type];
    // A guard about `this` goes with its object, and is as wide as that object can be.
    if (!has || !wants || isAnyOrUnknown(wants) || promised.subject === 'this') return undefined;
    // With a type parameter or `any` in them, which of two types is wider depends on what is put in.
    const isOpen = (type: ts.Type): boolean => isGeneric(type) || isTypeFlagSet(type, ts.TypeFlags.Any);
    if ([has, wants].some((type) => [...nestedTypesOf(typeInfo, type)].some(isOpen))) return undefined;
    const missed = membersOf(wants).some((member) => !checker.isTypeAssignableTo(member, has));
    return missed && checker.isTypeAssignableTo(has, wants) ? 'narrowerGuard' : undefined;
  }

  const isOpen = !!promised.type && isAnyOrUnknown(promised.type);
  if (wide && (isErrorType(wide) || (!isOpen && isTrivial(typeInfo, wide, promised.type)))) return undefined;
  const fn = implementationOf(typeInfo, source);
  const isAlwaysTrue = fn && resultsOf(fn).every((one) => one?.kind === ts.SyntaxKind.TrueKeyword);
  if (actual && !actual.asserts && !throws && !isAlwaysTrue) return 'guard';
  if (isOpen && (actual || !leniency.isInferred)) return undefined;
  if (actual) {
    if (actual.subject !== promised.subject) return 'otherSubject';
    if (!wide) return fallsShortOfThis(typeInfo, source, actual, promised) ? 'otherType' : undefined;
    return fallsShort(typeInfo, wide, source, actual, target, promised) ? 'otherType' : undefined;
  }

  const result = source.getReturnType();
  if (isTypeFlagSet(result, ts.TypeFlags.Never) || isErrorType(result)) return undefined;
  if ((fn && isAsync(fn)) || result.getProperty('then')) return 'async';
  if (fn?.asteriskToken) return 'nothing';
  if (leniency.plainFunctions || isMock(typeInfo, source) || returnsClaim(typeInfo, source, promised)) return undefined;
  const body = bodyOf(typeInfo, source, target, promised);
  // An object that always is what it asserts has nothing to check.
  const isGiven = (part: ts.Type): boolean =>
    isGeneric(part) || (!!body && checker.isTypeAssignableTo(body.wide, part));
  if (!wide && body && promised.type && intersectionConstituents(promised.type).every(isGiven)) return undefined;
  return body && mayAssert(typeInfo, body) ? undefined : 'nothing';
}

/** `this` brings its own members, which make up for those that the claim leaves out. */
function fallsShortOfThis(
  typeInfo: TypeInfo,
  { declaration }: ts.Signature,
  { type: has }: Predicate,
  { type: wants }: Predicate,
): boolean {
  const { checker } = typeInfo;
  if (!has || !wants || !declaration || !ts.isClassLike(declaration.parent) || checker.isTypeAssignableTo(has, wants))
    return false;
  const owner = checker.getTypeAtLocation(declaration.parent);
  return wants.getProperties().some((property) => {
    const wanted = checker.getTypeOfSymbol(property);
    const known = [has, owner].flatMap((type) => typeOfKey(typeInfo, type, property.name) ?? []);
    return (
      !isOptional(property) &&
      !mentions(typeInfo, wanted, isGeneric) &&
      !known.some((type) => checker.isTypeAssignableTo(type, wanted))
    );
  });
}
