// Compares what a function lets through with what a predicate claims.
import { isBrand } from './brands.js';
import { type Case, isNullishTag, isObjectTag, isTruthy, knownCasesOf } from './cases.js';
import ts from './compiler.cjs';
import { casesAtEnd, exploreFunction, fails, isEvidence, passes, returns, type Run } from './evaluation/explore.js';
import { typeOfKey } from './evaluation/properties.js';
import { ELEMENT, type Fact, factAt, type Place, readProperties, type World } from './evaluation/world.js';
import { type Implementation, parametersOf, subjectName } from './functions.js';
import { casesToExplore } from './narrowing.js';
import { parameterType, type Predicate } from './predicates.js';
import { occurrences } from './references.js';
import { candidatesFor, isDisjoint, isInside, lacksPropertyOf, relate } from './relations.js';
import { contains } from './syntax.js';
import {
  hasFlag,
  isAbstract,
  isClassInstance,
  isErrorType,
  isGeneric,
  isTop,
  membersOf,
  partsOf,
  propertyOf,
} from './types.js';
import { perProgram, type Typing } from './typing.js';

/** A value that shows a fault: a case, and what its properties hold on the way to the fault. */
export interface Example {
  readonly one: Case;
  readonly property?: { readonly key: string; readonly example: Example };
  /** Only some values of the case show it. */
  readonly some?: boolean;
}

export type Fault =
  | { readonly kind: 'outsider'; readonly example: Example }
  | { readonly kind: 'rejectedMember'; readonly member: ts.Type }
  | { readonly kind: 'unchecked' };

/** A function, and a predicate that it is meant to live up to. */
export interface Claim extends Predicate {
  readonly fn: Implementation;
  /** The declared type of the subject. */
  readonly wide: ts.Type;
}

export function claimOf(
  typing: Typing,
  fn: Implementation,
  predicate: Predicate,
  expected?: ts.Signature,
): Claim | undefined {
  const { subject } = predicate;
  const wide =
    subjectType(typing, fn, predicate) ??
    (expected && subject !== 'this' ? parameterType(typing, expected, subject) : undefined);
  const broken = predicate.type && (isErrorType(predicate.type) || !casesToExplore(typing, fn, predicate.type));
  return wide && !broken ? { ...predicate, fn, wide } : undefined;
}

export function subjectType(
  { checker }: Typing,
  fn: Implementation,
  { subject }: Pick<Predicate, 'subject'>,
): ts.Type | undefined {
  if (subject !== 'this') {
    const parameter = parametersOf(fn)[subject];
    return parameter && !parameter.dotDotDotToken ? checker.getTypeAtLocation(parameter) : undefined;
  }
  const [first] = fn.parameters;
  if (first && parametersOf(fn).length < fn.parameters.length) return checker.getTypeAtLocation(first);
  return ts.isClassLike(fn.parent) ? instanceTypeOf(checker, fn.parent) : undefined;
}

function instanceTypeOf(checker: ts.TypeChecker, owner: ts.ClassLikeDeclaration): ts.Type | undefined {
  const symbol = checker.getTypeAtLocation(owner).getSymbol();
  return symbol && checker.getDeclaredTypeOfSymbol(symbol);
}

/** Whether the object at `place` was found to have a property that its type does not declare. */
function isDuckTyped(world: World, place: Place): boolean {
  return readProperties(world, place)
    .map((child) => factAt(world, child))
    .some(({ declared, cases }) => !declared && cases.every(({ absent }) => !absent));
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

function isAccepted({ asserts }: Predicate): (run: Run) => boolean {
  return asserts ? returns : passes;
}

export const runsOf: (typing: Typing, claim: Claim) => readonly Run[] | undefined = perProgram(
  (typing, { fn, subject, wide }) => {
    const cases = casesToExplore(typing, fn, wide);
    return cases && exploreFunction(typing, fn, subject, { cases });
  },
);

/** How a guard treats values of its own type. */
function runsWithin(typing: Typing, claim: Claim, given?: readonly Case[]): Run[] | undefined {
  const { fn, subject, type, wide } = claim;
  const declared = knownCasesOf(typing, wide) ?? [];
  const own = (type && knownCasesOf(typing, type)) ?? [];
  // Beside `null` in the parameter's type, a type parameter does not hold null.
  const listed = new Set(
    declared.filter(({ member }) => member && !isGeneric(member) && !isTop(wide)).map(({ tag }) => tag),
  );
  const cases = own.filter(({ tag, member }) => !(member && isGeneric(member) && isNullishTag(tag) && listed.has(tag)));
  // `this is T` may name only what it adds to the class.
  const isSubtype = type !== undefined && typing.checker.isTypeAssignableTo(type, wide);
  return exploreFunction(typing, fn, subject, {
    cases: given ?? cases,
    among: isSubtype ? [...declared, ...own] : own,
    lenient: true,
  });
}

/** The members of the claimed type for which a guard never returns true. `boolean` counts as one member. */
export function rejectedMembers(typing: Typing, claim: Claim): ts.Type[] {
  const groupOf = ({ start: { member, tag } }: Run): ts.Type | undefined =>
    tag === 'boolean' &&
    member &&
    !isGeneric(member) &&
    claim.type &&
    membersOf(claim.type).filter((one) => hasFlag(one, ts.TypeFlags.BooleanLiteral)).length === 2
      ? typing.checker.getBooleanType()
      : member;
  const runs = (claim.type && !isTop(claim.type) ? runsWithin(typing, claim) : undefined) ?? [];
  const accepted = new Set(runs.filter(passes).map(groupOf));
  const rejected = new Set(
    runs.filter((run) => fails(run) && (typing.strictNullChecks || !isNullishTag(run.start.tag))).map(groupOf),
  );
  return [...rejected].filter((member) => member !== undefined).filter((member) => !accepted.has(member));
}

function mentionsSubject({ fn, subject }: Claim): boolean {
  if (subject !== 'this' && parametersOf(fn).every((parameter, index) => index < subject && !parameter.dotDotDotToken))
    return false;
  const name = subjectName(fn, subject);
  return name === undefined || !occurrences(fn.getSourceFile(), name, fn.body).next().done;
}

/** Whether every value of the subject has the claimed type anyway. */
export function isTrivial(typing: Typing, wide: ts.Type, type: ts.Type | undefined): boolean {
  if (type && !isTop(wide) && typing.checker.isTypeAssignableTo(wide, type)) return true;
  return knownCasesOf(typing, wide)?.every((one) => (type ? isInside(typing, one, type) : isTruthy(one))) ?? true;
}

/** The clearest fault of a predicate, if one is certain. */
export function faultOf(typing: Typing, claim: Claim): Fault | undefined {
  const runs = runsOf(typing, claim);
  if (!runs) return undefined;
  const certain = runs.filter(isAccepted(claim)).filter(({ world }) => !world.guess);
  if (certain.length === runs.length && !mentionsSubject(claim)) {
    return isTrivial(typing, claim.wide, claim.type) ? undefined : { kind: 'unchecked' };
  }
  for (const run of certain) {
    const example = outsiderOn(typing, run, claim);
    if (example) return { kind: 'outsider', example };
  }
  const [member] = claim.asserts ? [] : rejectedMembers(typing, claim);
  return member && { kind: 'rejectedMember', member };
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

function exampleOn(world: World, place: Place): Example | undefined {
  const one = factAt(world, place).cases.find(({ presumed }) => !presumed);
  const narrowed = readProperties(world, place).findLast((child) => {
    const { cases, among } = factAt(world, child);
    return cases.length < among.length || cases.some((part) => !among.includes(part));
  });
  const example = narrowed && !world.guess && narrowed.key !== ELEMENT ? exampleOn(world, narrowed) : undefined;
  if (narrowed && example) return one && { one, property: { key: narrowed.key, example } };
  return (
    one && {
      one,
      some: !one.unit && (world.guess !== undefined || narrowed !== undefined || !!one.not || !!one.except),
    }
  );
}

/** A value of the claimed type, or of `cases` within it, for which a guard returns false. */
export function rejectedInsider(typing: Typing, claim: Claim, cases?: readonly Case[]): Example | undefined {
  const evidence = runsWithin(typing, claim, cases)?.filter(
    (run) =>
      fails(run) &&
      isEvidence(typing, run) &&
      !(isObjectTag(run.start.tag) && run.start.type && isBrand(typing, run.start.type)),
  );
  const run = evidence?.find(({ world }) => !world.guess) ?? evidence?.[0];
  return run && exampleOn(run.world, run.root);
}
