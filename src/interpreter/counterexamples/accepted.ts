// Values that a predicate lets through although they do not have its type.
import ts from '../../compiler/compiler.cjs';
import type { Predicate } from '../../compiler/signatures.js';
import { contains } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import {
  hasFlag,
  isAbstract,
  isAnyOrUnknown,
  isClassInstance,
  isGeneric,
  partsOf,
  propertyOf,
  typeOfKey,
} from '../../compiler/types.js';
import { type Case, isNullishTag, isObjectTag, isTruthy, knownCasesOf, unitOf } from '../../values/cases.js';
import { candidatesFor, isDisjoint, isInside, lacksPropertyOf, relate } from '../../values/relations.js';
import { casesAtEnd, exploreFunction, type Run } from '../explore.js';
import { type Fact, factAt, type Place, readProperties, type State } from '../state.js';
import { type Claim, type Example, isAccepted, isUntypedByContext, runsOf, samplesFor } from './claims.js';

/** Whether the object at `place` was found to have a property that its type does not declare. */
function isDuckTyped(state: State, place: Place): boolean {
  return readProperties(state, place)
    .map((child) => factAt(state, child))
    .some(({ declared, cases }) => !declared && cases.every(({ absent }) => !absent));
}

/** Whether `own` stands beside the claimed type in a union, passes every test as a whole, and lacks a part of that type. */
function isStub(typeInfo: TypeInfo, { among }: Fact, probes: readonly Fact[], own: ts.Type, type: ts.Type): boolean {
  return (
    among.some((other) => other.type === own) &&
    among.some((other) => other.type && isInside(typeInfo, other, type)) &&
    probes.length > 0 &&
    probes.every(
      (probe) =>
        probe.declared &&
        probe.cases.length === probe.among.length &&
        probe.cases.every(({ type: held }) => held && unitOf(held)) &&
        probe.among.every(({ type: held }) => held && unitOf(held)),
    ) &&
    lacksPropertyOf(typeInfo, own, type)
  );
}

/** Whether the path has picked a value of a property that `one` and `type` declare alike. Which has it, the types do not say. */
function passesByLooseTag(typeInfo: TypeInfo, state: State, place: Place, { type: own }: Case, type: ts.Type): boolean {
  return readProperties(state, place).some((child) => {
    const { cases, among } = factAt(state, child);
    const hasChoice = among.filter(({ tag }) => !isNullishTag(tag)).length > 1;
    const declared = own && typeOfKey(typeInfo, own, child.key);
    return (
      hasChoice &&
      cases.length < among.length &&
      cases.every(({ unit, tag }) => unit && !isNullishTag(tag)) &&
      declared !== undefined &&
      declared === typeOfKey(typeInfo, type, child.key)
    );
  });
}

/** Whether some value of `one` is certainly no `type`, judging by the case alone. */
function excludes(typeInfo: TypeInfo, state: State, place: Place, one: Case, type: ts.Type): boolean {
  const fact = factAt(state, place);
  const relation = relate(typeInfo, one, type);
  const probes = readProperties(state, place).map((child) => factAt(state, child));
  // An object with `call` and `apply` passes for a function.
  const mayPassFor = ({ tag }: Case): boolean =>
    tag === 'object' ||
    tag === one.tag ||
    (tag === 'function' && readProperties(state, place).every(({ key }) => propertyOf(typeInfo, type, key)));
  if (isDuckTyped(state, place) && knownCasesOf(typeInfo, type)?.some(mayPassFor)) return false;
  if (passesByLooseTag(typeInfo, state, place, one, type)) return false;
  if (relation === 'disjoint') return true;
  if (relation === 'unsure') {
    // In `T | null`, the null is there because it is not a `T`.
    const isListed = (member: ts.Type): boolean => fact.among.some((other) => other.member === member);
    return (
      typeInfo.strictNullChecks &&
      isNullishTag(one.tag) &&
      !!one.member &&
      !isGeneric(one.member) &&
      partsOf(type).some((part) => isGeneric(part) && isListed(part))
    );
  }
  if (relation === 'inside') return false;
  if (!isObjectTag(one.tag)) return place.key === '' || fact.tested === 'pinned' || one.except !== undefined;

  const own = one.type;
  if (!own) return place.key === '' && typeInfo.checker.isArrayType(type);
  if (relation === 'partial' && isStub(typeInfo, fact, probes, own, type)) return true;
  if (relation === 'partial')
    return probes.length === 0 && isClassInstance(typeInfo, own) && !isAbstract(own) && isClassInstance(typeInfo, type);
  if (probes.some(({ declared, cases }) => !declared && cases.some(({ absent }) => !absent))) return false;
  const isListed = fact.among.some((other) => other.type === own);
  return (
    lacksPropertyOf(typeInfo, own, type) && (isListed || (probes.length === 0 && lacksPropertyOf(typeInfo, type, own)))
  );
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
  const open = types
    .flatMap((type) => candidatesFor(typeInfo, one, type))
    .filter((type) => !excludes(typeInfo, state, place, one, type));
  // Nothing shows that a value of a declared type can have more to it.
  if (open.length === 0) return one.type && isDuckTyped(state, place) ? undefined : { one };
  if (!isObjectTag(one.tag) || open.some((type) => isAnyOrUnknown(type) || type === one.member)) return undefined;

  const properties = readProperties(state, place);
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
    const example = quantifier === 'some' || holdsForAll ? examples.find((found) => found) : undefined;
    return example && { one, property: { key: child.key, example } };
  };
  // A member is out if one of its properties cannot fit. Those that are left must all fail on the same value.
  const verdicts = open.map((type) =>
    properties.map((child) => wrongProperty(child, [type], 'every')).find((found) => found),
  );
  const left = open.filter((_, index) => !verdicts[index]);
  const last =
    left.length > 0 ? [properties.map((child) => wrongProperty(child, left, 'some')).find((found) => found)] : [];
  if (last.includes(undefined)) return undefined;
  const reasons = [...last, ...verdicts].flatMap((found) => found?.property ?? []);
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
  const { fn, subject, type } = claim;
  const accepted = runsOf(typeInfo, claim)?.filter(isAccepted(claim)) ?? [];
  // Such an `any` stands for a type that was lost, so only what a test has picked out is known to arrive.
  const needsTest = !claim.asserts && hasFlag(claim.wide, ts.TypeFlags.Any) && isUntypedByContext(claim);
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
  // Where it depends on the string or the number, the body is run on a few.
  const open = new Set(
    accepted.map(({ start }) => start).filter((one) => type && !one.presumed && isDisjoint(typeInfo, one, type)),
  );
  const cases = [...open].flatMap((one) => samplesFor(claim, one));
  return (
    firstAmong(accepted) ??
    firstAmong(
      cases.length > 0 ? (exploreFunction(typeInfo, fn, subject, { cases })?.filter(isAccepted(claim)) ?? []) : [],
    )
  );
}
