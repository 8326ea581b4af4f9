// Values that a predicate lets through although they do not have its type.
import ts from '../../compiler/compiler.cjs';
import type { Predicate } from '../../compiler/signatures.js';
import { contains } from '../../compiler/syntax.js';
import { intersectionConstituents, isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAbstract, isAnyOrUnknown, isClassInstance, isGeneric, propertyOf, typeOfKey } from '../../compiler/types.js';
import { isBrand } from '../../values/brands.js';
import { boxedTag, type Case, isNullishTag, isObjectTag, isTruthy, knownCasesOf, unitOf } from '../../values/cases.js';
import { candidatesFor, isDisjoint, isInside, lacksPropertyOf, relate } from '../../values/relations.js';
import { casesAtEnd, type Run } from '../explore.js';
import { type Fact, factAt, isPicked, type Place, readProperties, type State } from '../state.js';
import { type Claim, type Example, isAccepted, isUntypedByContext, runsOf, samplesFor } from './claims.js';

/** A case at one place, and what a path has found out there. */
interface Found extends Fact {
  readonly one: Case;
  readonly isSubject: boolean;
  /** The properties that the path has read. */
  readonly properties: readonly (Fact & { readonly key: string; readonly isTag: boolean })[];
}

/** Whether the path has picked a value or a subtype of the property at `place`, or of one within it. */
function isTagAt(state: State, place: Place): boolean {
  const fact = factAt(state, place);
  const isSubtype = fact.declared && fact.cases.every(({ type }) => fact.among.every((one) => one.type !== type));
  return isSubtype || isPicked(fact) || readProperties(state, place).some((child) => isTagAt(state, child));
}

/** Whether the value was found to have a property that its own type does not declare. */
function isDuckTyped({ properties }: Found): boolean {
  return properties.some(({ declared, cases }) => !declared && cases.every(({ absent }) => !absent));
}

/** Whether the value counts as a `type` by the usage of programs, whatever the compiler would say. */
function passesFor(typeInfo: TypeInfo, found: Found, type: ts.Type): boolean {
  const { one, properties } = found;
  const tags = knownCasesOf(typeInfo, type)?.map(({ tag }) => tag) ?? [];
  // An object with `call` and `apply` passes for a function, and one with the keys of a brand for what bears it.
  const canQuack =
    tags.includes('object') ||
    tags.includes(one.tag) ||
    ((tags.includes('function') || isBrand(typeInfo, type)) &&
      properties.every(({ key }) => propertyOf(typeInfo, type, key)));
  // Of a tag that could be several things, `kind === 'song'` is taken at its word.
  const hasItsTag = properties.some(({ isTag, key }) => isTag && typeOfKey(typeInfo, type, key));
  return (canQuack && isDuckTyped(found)) || hasItsTag;
}

/** In `T | null`, the null is there because it is not a `T`. */
function isNullBesideTypeParameter(typeInfo: TypeInfo, { one, among }: Found, type: ts.Type): boolean {
  const isWrittenNull = typeInfo.strictNullChecks && isNullishTag(one.tag) && !!one.member && !isGeneric(one.member);
  return (
    isWrittenNull &&
    intersectionConstituents(type).some((part) => isGeneric(part) && among.some(({ member }) => member === part))
  );
}

/** Whether the value stands beside `type` in a union, passes by the same literal tags, and lacks a part of that type. */
function isStub(typeInfo: TypeInfo, { among, properties }: Found, own: ts.Type, type: ts.Type): boolean {
  const isLiteralTag = (tag: Fact): boolean =>
    tag.declared && tag.cases.length === tag.among.length && tag.among.every((one) => one.type && unitOf(one.type));
  return (
    properties.every(isLiteralTag) &&
    among.some((other) => other.type === own) &&
    among.some((other) => other.type && isInside(typeInfo, other, type)) &&
    lacksPropertyOf(typeInfo, own, type)
  );
}

/** Whether the value is any instance of a class, where one of a subclass is claimed. */
function isBaseInstance(typeInfo: TypeInfo, own: ts.Type, type: ts.Type): boolean {
  const areClasses = isClassInstance(typeInfo, own) && isClassInstance(typeInfo, type);
  return areClasses && !isAbstract(own) && own.getSymbol() !== type.getSymbol();
}

/** Whether the value has an unrelated type, and the path has found nothing in it that this type does not declare. */
function isStranger(typeInfo: TypeInfo, { among, properties }: Found, own: ts.Type, type: ts.Type): boolean {
  const mayHaveMore = properties.some(({ declared, cases }) => !declared && cases.some(({ absent }) => !absent));
  if (mayHaveMore || !lacksPropertyOf(typeInfo, own, type)) return false;
  return among.some((other) => other.type === own) || (properties.length === 0 && lacksPropertyOf(typeInfo, type, own));
}

/** Whether some value of the case is certainly no `type`, before the values of its properties are looked at. */
function excludes(typeInfo: TypeInfo, found: Found, type: ts.Type): boolean {
  const { one, isSubject, tested, properties } = found;
  const relation = relate(typeInfo, one, type);
  if (relation === 'inside' || passesFor(typeInfo, found, type)) return false;
  if (relation === 'disjoint') return true;
  if (relation === 'unsure') return isNullBesideTypeParameter(typeInfo, found, type);
  // Any string is not one literal. Of a property, that counts only if a test has looked at its value.
  if (!isObjectTag(one.tag)) return isSubject || tested === 'pinned' || one.except !== undefined;
  // Any object may be duck-typed as an interface, but not as an array.
  if (!one.type) return isSubject && typeInfo.checker.isArrayType(type);
  if (relation === 'unrelated') return isStranger(typeInfo, found, one.type, type);
  return properties.length > 0 ? isStub(typeInfo, found, one.type, type) : isBaseInstance(typeInfo, one.type, type);
}

/** The cases of a property that a test has vouched for. Asking only whether it is there says nothing of its type. */
function judgedCases(typeInfo: TypeInfo, fact: Fact, types: readonly ts.Type[]): readonly Case[] {
  const cases = fact.cases.filter(({ presumed }) => !presumed);
  if (fact.declared || fact.tested === 'pinned') return cases;
  const fitting = cases.filter((one) => !types.every((type) => isDisjoint(typeInfo, one, type)));
  // Nobody puts the keys of its sibling into a dictionary.
  const isIndexed = fact.among.some(({ absent, presumed }) => absent && presumed);
  if (fact.tested === 'probed' && isIndexed) return [];
  // An object that fits may still have a tested property that does not.
  return fact.tested === 'probed' && fitting.length === 0 ? cases : fitting.filter(({ tag }) => isObjectTag(tag));
}

/** A value of `one` at `place` that has none of `types`. */
function outsider(
  typeInfo: TypeInfo,
  state: State,
  place: Place,
  one: Case,
  types: readonly ts.Type[],
): Example | undefined {
  const held = boxedTag(typeInfo, one);
  if (held && types.some((type) => knownCasesOf(typeInfo, type)?.some(({ tag }) => tag === held))) return undefined;
  const properties = readProperties(state, place);
  const found: Found = {
    ...factAt(state, place),
    one,
    isSubject: place.key === '',
    properties: properties.map((child) => ({ ...factAt(state, child), key: child.key, isTag: isTagAt(state, child) })),
  };
  const open = types
    .flatMap((type) => candidatesFor(typeInfo, one, type))
    .filter((type) => !excludes(typeInfo, found, type));
  // Nothing shows that a value of a declared type can have more to it.
  if (open.length === 0) return one.type && isDuckTyped(found) ? undefined : { one };
  if (!isObjectTag(one.tag) || open.some((type) => isAnyOrUnknown(type) || type === one.member)) return undefined;

  const wrongProperty = (
    child: Place,
    owners: readonly ts.Type[],
    quantifier: 'some' | 'every',
  ): Example | undefined => {
    const expected = owners.map((owner) => typeOfKey(typeInfo, owner, child.key));
    if (!expected.every((type) => type !== undefined)) return undefined;
    const fact = factAt(state, child);
    const examples = judgedCases(typeInfo, fact, expected).map((part) =>
      outsider(typeInfo, state, child, part, expected),
    );
    const holdsForAll = examples.length === fact.cases.length && examples.every((example) => example);
    const example = quantifier === 'some' || holdsForAll ? examples.find(Boolean) : undefined;
    return example && { one, property: { key: child.key, example } };
  };
  // A member is out if one of its properties cannot fit. Those that are left must all fail on the same value.
  const verdicts = open.map((type) => properties.map((child) => wrongProperty(child, [type], 'every')).find(Boolean));
  const left = open.filter((_, index) => !verdicts[index]);
  const last = left.length > 0 ? [properties.map((child) => wrongProperty(child, left, 'some')).find(Boolean)] : [];
  if (last.includes(undefined)) return undefined;
  const reasons = [...last, ...verdicts].flatMap((example) => example?.property ?? []);
  const [property, ...others] = reasons.filter(
    ({ key }, index) => reasons.findIndex((one) => one.key === key) === index,
  );
  return { one, property, others };
}

/** A value that takes `run` and is not what `claim` says. */
function outsiderOn(typeInfo: TypeInfo, run: Run, { type }: Predicate): Example | undefined {
  for (const one of casesAtEnd(run)) {
    if (one.presumed) continue;
    const example = type ? outsider(typeInfo, run.state, run.root, one, [type]) : isTruthy(one) ? undefined : { one };
    if (example) return example;
  }
  return undefined;
}

/** Whether the body can throw, and shows no value that it lets through against the claim. */
export function mayKeepClaim(typeInfo: TypeInfo, claim: Claim): boolean {
  const runs = runsOf(typeInfo, claim);
  if (!runs) return contains(claim.fn.body, ts.isThrowStatement);
  const accepted = runs.filter(isAccepted(claim));
  const outsiders = accepted.filter((run) => outsiderOn(typeInfo, run, claim));
  const canThrow = accepted.length < runs.length;
  return (
    canThrow &&
    (accepted.length === 0 || outsiders.length < accepted.length) &&
    outsiders.every(({ state }) => state.guess)
  );
}

/** A value outside the claim that certainly gets through. */
export function acceptedOutsider(typeInfo: TypeInfo, claim: Claim): Example | undefined {
  const { type } = claim;
  const acceptedBy = (one: Claim): Run[] => runsOf(typeInfo, one)?.filter(isAccepted(claim)) ?? [];
  // Such an `any` stands for a type that was lost, so only what a test has picked out is known to arrive.
  const needsTest = !claim.asserts && isTypeFlagSet(claim.wide, ts.TypeFlags.Any) && isUntypedByContext(claim);
  const firstAmong = (runs: readonly Run[]): Example | undefined => {
    for (const run of runs) {
      const isCertain =
        !run.state.guess && [...run.state.facts.values()].every(({ cases }) => cases.some(({ presumed }) => !presumed));
      const example = isCertain ? outsiderOn(typeInfo, run, claim) : undefined;
      if (example && (!needsTest || example.property || factAt(run.state, run.root).tested === 'pinned'))
        return example;
    }
    return undefined;
  };
  const accepted = acceptedBy(claim);
  // Where it depends on the string or the number, the body is run on a few.
  const cases = [...new Set(accepted.map(({ start }) => start))]
    .filter((one) => type && !one.presumed && isDisjoint(typeInfo, one, type))
    .flatMap((one) => samplesFor(claim, one));
  return firstAmong(accepted) ?? (cases.length > 0 ? firstAmong(acceptedBy({ ...claim, cases })) : undefined);
}
