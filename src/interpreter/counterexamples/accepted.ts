// Values that a predicate lets through although they do not have its type.
import ts from '../../compiler/compiler.cjs';
import type { Predicate } from '../../compiler/signatures.js';
import { contains } from '../../compiler/syntax.js';
import type { Typing } from '../../compiler/type-info.js';
import { isAbstract, isClassInstance, isGeneric, isTop, partsOf, propertyOf, typeOfKey } from '../../compiler/types.js';
import { type Case, isNullishTag, isObjectTag, isTruthy, knownCasesOf, unitOf } from '../../values/cases.js';
import { candidatesFor, isDisjoint, isInside, lacksPropertyOf, relate } from '../../values/relations.js';
import { casesAtEnd, exploreFunction, type Run } from '../explore.js';
import { type Fact, factAt, type Place, readProperties, type World } from '../state.js';
import { type Claim, type Example, isAccepted, runsOf, samplesFor } from './claims.js';

/** Whether the object at `place` was found to have a property that its type does not declare. */
function isDuckTyped(world: World, place: Place): boolean {
  return readProperties(world, place)
    .map((child) => factAt(world, child))
    .some(({ declared, cases }) => !declared && cases.every(({ absent }) => !absent));
}

/** Whether `own` stands beside the claimed type in a union, passes every test as a whole, and lacks a part of that type. */
function isStub(typing: Typing, { among }: Fact, probes: readonly Fact[], own: ts.Type, type: ts.Type): boolean {
  return (
    among.some((other) => other.type === own) &&
    among.some((other) => other.type && isInside(typing, other, type)) &&
    probes.length > 0 &&
    probes.every(
      (probe) =>
        probe.declared &&
        probe.cases.length === probe.among.length &&
        probe.cases.every(({ type: held }) => held && unitOf(held)) &&
        probe.among.every(({ type: held }) => held && unitOf(held)),
    ) &&
    lacksPropertyOf(typing, own, type)
  );
}

/** Whether some value of `one` is certainly no `type`, judging by the case alone. */
function excludes(typing: Typing, world: World, place: Place, one: Case, type: ts.Type): boolean {
  const fact = factAt(world, place);
  const relation = relate(typing, one, type);
  const probes = readProperties(world, place).map((child) => factAt(world, child));
  // An object with `call` and `apply` passes for a function.
  const mayPassFor = ({ tag }: Case): boolean =>
    tag === 'object' ||
    tag === one.tag ||
    (tag === 'function' && readProperties(world, place).every(({ key }) => propertyOf(typing, type, key)));
  if (isDuckTyped(world, place) && knownCasesOf(typing, type)?.some(mayPassFor)) return false;
  if (relation === 'disjoint') return true;
  if (relation === 'unsure') {
    // In `T | null`, the null is there because it is not a `T`.
    const isListed = (member: ts.Type): boolean => fact.among.some((other) => other.member === member);
    return (
      typing.strictNullChecks &&
      isNullishTag(one.tag) &&
      !!one.member &&
      !isGeneric(one.member) &&
      partsOf(type).some((part) => isGeneric(part) && isListed(part))
    );
  }
  if (relation === 'inside') return false;
  if (!isObjectTag(one.tag)) return place.key === '' || fact.tested === 'pinned' || one.except !== undefined;

  const own = one.type;
  if (!own) return place.key === '' && probes.length === 0 && typing.checker.isArrayType(type);
  if (relation === 'partial' && isStub(typing, fact, probes, own, type)) return true;
  if (relation === 'partial')
    return probes.length === 0 && isClassInstance(typing, own) && !isAbstract(own) && isClassInstance(typing, type);
  if (probes.some(({ declared, cases }) => !declared && cases.some(({ absent }) => !absent))) return false;
  const isListed = fact.among.some((other) => other.type === own);
  return (
    lacksPropertyOf(typing, own, type) && (isListed || (probes.length === 0 && lacksPropertyOf(typing, type, own)))
  );
}

/** The cases of a property that a test has vouched for. Asking only whether it is there says nothing of its type. */
function judgedCases(typing: Typing, fact: Fact, types: readonly ts.Type[]): readonly Case[] {
  const cases = fact.cases.filter(({ presumed }) => !presumed);
  if (fact.declared || fact.tested === 'pinned') return cases;
  const fitting = cases.filter((one) => !types.every((type) => isDisjoint(typing, one, type)));
  // An object that fits may still have a tested property that does not.
  const isIndexed = fact.among.some(({ absent, presumed }) => absent && presumed);
  return fact.tested === 'probed' && fitting.length === 0 && !isIndexed
    ? cases
    : fitting.filter(({ tag }) => isObjectTag(tag));
}

/** A value of `one` at `place` that has none of `types`. */
function outsider(
  typing: Typing,
  world: World,
  place: Place,
  one: Case,
  types: readonly ts.Type[],
): Example | undefined {
  const open = types
    .flatMap((type) => candidatesFor(typing, one, type))
    .filter((type) => !excludes(typing, world, place, one, type));
  // Nothing shows that a value of a declared type can have more to it.
  if (open.length === 0) return one.type && isDuckTyped(world, place) ? undefined : { one };
  if (!isObjectTag(one.tag) || open.some((type) => isTop(type) || type === one.member)) return undefined;

  const properties = readProperties(world, place);
  const wrongProperty = (
    child: Place,
    owners: readonly ts.Type[],
    quantifier: 'some' | 'every',
  ): Example | undefined => {
    const expected = owners.map((owner) => typeOfKey(typing, owner, child.key));
    if (!expected.every((type) => type !== undefined)) return undefined;
    const fact = factAt(world, child);
    const examples = judgedCases(typing, fact, expected).map((part) => outsider(typing, world, child, part, expected));
    const holdsForAll = examples.length === fact.cases.length && examples.every((example) => example);
    const example = quantifier === 'some' || holdsForAll ? examples.find((found) => found) : undefined;
    return example && { one, property: { key: child.key, example } };
  };
  // A member is out if one of its properties cannot fit. Those that are left must all fail on the same value.
  const verdicts = open.map((type) =>
    properties.map((child) => wrongProperty(child, [type], 'every')).find((found) => found),
  );
  const left = open.filter((_, index) => !verdicts[index]);
  return left.length === 0
    ? verdicts[0]
    : properties.map((child) => wrongProperty(child, left, 'some')).find((found) => found);
}

/** A value that takes `run` and is not what `claim` says. */
function outsiderOn(typing: Typing, run: Run, { type }: Predicate): Example | undefined {
  for (const one of casesAtEnd(run)) {
    if (one.presumed) continue;
    const example = type ? outsider(typing, run.world, run.root, one, [type]) : isTruthy(one) ? undefined : { one };
    if (example) return example;
  }
  return undefined;
}

/** Whether the body can throw, and shows no value that it lets through against the claim. */
export function mayKeepClaim(typing: Typing, claim: Claim): boolean {
  const runs = runsOf(typing, claim);
  if (!runs) return contains(claim.fn.body, ts.isThrowStatement);
  const accepted = runs.filter(isAccepted(claim));
  const outsiders = accepted.filter((run) => outsiderOn(typing, run, claim));
  const canThrow = accepted.length < runs.length;
  return (
    canThrow &&
    (accepted.length === 0 || outsiders.length < accepted.length) &&
    outsiders.every(({ world }) => world.guess)
  );
}

/** A value outside the claim that certainly gets through. */
export function acceptedOutsider(typing: Typing, claim: Claim): Example | undefined {
  const { fn, subject, type } = claim;
  const accepted = runsOf(typing, claim)?.filter(isAccepted(claim)) ?? [];
  const firstAmong = (runs: readonly Run[]): Example | undefined => {
    for (const run of runs) {
      const isCertain =
        !run.world.guess && [...run.world.facts.values()].every(({ cases }) => cases.some(({ presumed }) => !presumed));
      const example = isCertain ? outsiderOn(typing, run, claim) : undefined;
      if (example) return example;
    }
    return undefined;
  };
  // Where it depends on the string or the number, the body is run on a few.
  const open = new Set(
    accepted.map(({ start }) => start).filter((one) => type && !one.presumed && isDisjoint(typing, one, type)),
  );
  const cases = [...open].flatMap((one) => samplesFor(claim, one));
  return (
    firstAmong(accepted) ??
    firstAmong(
      cases.length > 0 ? (exploreFunction(typing, fn, subject, { cases })?.filter(isAccepted(claim)) ?? []) : [],
    )
  );
}
