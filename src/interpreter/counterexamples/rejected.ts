// Values of its own type that a guard turns away.
import ts from '../../compiler/compiler.cjs';
import { isWithin } from '../../compiler/syntax.js';
import { intersectionConstituents, isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isGeneric, isOptional, membersOf, propertyOf, typeOfKey } from '../../compiler/types.js';
import { isBrand } from '../../values/brands.js';
import { type Case, isNullishTag, isObjectTag, isRefinedPrimitive, knownCasesOf, unitOf } from '../../values/cases.js';
import { isInside } from '../../values/relations.js';
import { furtherCondition, isEvidence } from '../evidence.js';
import { casesAtEnd, exploreFunction, fails, passes, type Run } from '../explore.js';
import { factAt, isNarrowed, type Place, readProperties, type State } from '../state.js';
import { type Claim, type Example, runsOf, samplesFor } from './claims.js';

/** Whether `member` of a claim such as `Turn & { links: Link[] }` adds to one of `declared` what only its siblings have. */
function isByProduct(typeInfo: TypeInfo, member: ts.Type, declared: readonly ts.Type[]): boolean {
  if (!member.isIntersection()) return false;
  const base = declared.find((one) => intersectionConstituents(one).every((part) => member.types.includes(part)));
  const isSiblings = (property: ts.Symbol): boolean =>
    !isOptional(property) &&
    !propertyOf(typeInfo, base ?? member, property.name) &&
    declared.some((one) => propertyOf(typeInfo, one, property.name));
  return member.getProperties().some(isSiblings);
}

/** How a guard treats values of its own type. */
export function runsWithin(typeInfo: TypeInfo, claim: Claim, given?: readonly Case[]): Run[] | undefined {
  const { fn, subject, type, wide, values } = claim;
  const declared = knownCasesOf(typeInfo, wide) ?? [];
  const own = (type && knownCasesOf(typeInfo, type)) ?? [];
  // Beside `null` in the parameter's type, a type parameter does not hold null.
  const listed = new Set(
    declared.filter(({ member }) => member && !isGeneric(member) && !isAnyOrUnknown(wide)).map(({ tag }) => tag),
  );
  const isReal = ({ tag, member }: Case): boolean =>
    !member ||
    (isGeneric(member) ? !(isNullishTag(tag) && listed.has(tag)) : !isByProduct(typeInfo, member, membersOf(wide)));
  // `this is T` may name only what it adds to the class.
  const isSubtype = type !== undefined && typeInfo.checker.isTypeAssignableTo(type, wide);
  return exploreFunction(typeInfo, fn, subject, {
    cases: given ?? own.filter(isReal),
    among: isSubtype ? [...declared, ...own] : own,
    values,
    lenient: true,
  });
}

/** The members of the claimed type for which a guard never returns true. `boolean` counts as one member. */
export function rejectedMembers(typeInfo: TypeInfo, claim: Claim): ts.Type[] {
  const groupOf = ({ start: { member, tag } }: Run): ts.Type | undefined =>
    tag === 'boolean' &&
    member &&
    !isGeneric(member) &&
    claim.type &&
    membersOf(claim.type).filter((one) => isTypeFlagSet(one, ts.TypeFlags.BooleanLiteral)).length === 2
      ? typeInfo.checker.getBooleanType()
      : member;
  const runs = (claim.type && !isAnyOrUnknown(claim.type) ? runsWithin(typeInfo, claim) : undefined) ?? [];
  // A method that does something may claim what it has brought about.
  const mayPass = (run: Run): boolean => passes(run) || (claim.subject === 'this' && run.state.effects);
  const accepted = new Set(runs.filter(mayPass).map(groupOf));
  const rejected = new Set(
    runs.filter((run) => fails(run) && (typeInfo.strictNullChecks || !isNullishTag(run.start.tag))).map(groupOf),
  );
  // A string is a `{ length: number }` too, and the value of a branded string may be a boxed one.
  const passing = runsOf(typeInfo, claim)?.filter(passes).flatMap(casesAtEnd) ?? [];
  const passesInOtherForm = (member: ts.Type): boolean =>
    isTypeFlagSet(member, ts.TypeFlags.Object)
      ? passing.some((one) => !isObjectTag(one.tag) && isInside(typeInfo, one, member))
      : member.isIntersection() && isRefinedPrimitive(member) && passing.some(({ tag }) => tag === 'object');
  return [...rejected]
    .filter((member) => member !== undefined)
    .filter((member) => !accepted.has(member) && !passesInOtherForm(member));
}

/** A value that takes the path of `state`: a single one, where the path has left one. */
function exampleOn(state: State, place: Place, condition: ts.Node | undefined): Example | undefined {
  const real = factAt(state, place).cases.filter(({ presumed }) => !presumed);
  const one = real.find(({ except }) => except) ?? real.find(({ unit }) => unit) ?? real[0];
  if (!one) return undefined;
  const narrowed = readProperties(state, place).findLast((child) => isNarrowed(state, child));
  const example = narrowed && !state.guess ? exampleOn(state, narrowed, undefined) : undefined;
  if (narrowed && example) return { one, property: { key: narrowed.key, example } };
  const isPart = state.guess !== undefined || (!one.unit && (narrowed !== undefined || !!one.not));
  return { one, condition: isPart ? (condition ?? 'unnamed') : undefined };
}

/** Whether the path has a value at `place`, or within it, that only failed to be some literal, or to be truthy as text. */
function missesLiteral(state: State, place: Place): boolean {
  const { cases, tested } = factAt(state, place);
  const isBlank = tested === 'probed' && cases.every(({ unit, presumed }) => unit?.value === '' || presumed);
  return (
    isBlank ||
    cases.some(({ except }) => except) ||
    readProperties(state, place).some((child) => missesLiteral(state, child))
  );
}

/**
 * Whether `run` fails the very test by which a guard without a literal tag tells its type from others, as in
 * `node.type === 'heading'` on any `string`, `!!team.org`, or a lone `boolean` marker. No program has such a value.
 */
function failsItsTag(typeInfo: TypeInfo, claim: Claim, { state, root }: Run): boolean {
  const { type } = claim;
  const keysOf = (run: Run): string[] => readProperties(run.state, run.root).map(({ key }) => key);
  return readProperties(state, root).some((place) => {
    const isFlag = factAt(state, place).among.every(({ tag }) => tag === 'boolean' || isNullishTag(tag));
    if (!type || !(isFlag || missesLiteral(state, place))) return false;
    const runs = runsOf(typeInfo, claim) ?? [];
    const others = runs
      .filter(passes)
      .flatMap(keysOf)
      .filter((key) => key !== place.key);
    const isLiteralTag = (key: string): boolean => !!unitOf(typeOfKey(typeInfo, type, key) ?? type);
    const asksOutsider = (run: Run): boolean =>
      (passes(run) || !isFlag) &&
      keysOf(run).includes(place.key) &&
      !casesAtEnd(run).every((one) => isInside(typeInfo, one, type));
    return (isFlag ? others.length === 0 : !others.some(isLiteralTag)) && runs.some(asksOutsider);
  });
}

/** A value of the claimed type, or of `cases` within it, for which a guard returns false. */
export function rejectedInsider(typeInfo: TypeInfo, claim: Claim, cases?: readonly Case[]): Example | undefined {
  const isBranded = ({ type }: Case): boolean => !!type && isBrand(typeInfo, type);
  const failures = (runsWithin(typeInfo, claim, cases) ?? []).filter(
    (run) => fails(run) && !isBranded(run.start) && !failsItsTag(typeInfo, claim, run),
  );
  const isCertain = (run: Run): boolean => fails(run) && !run.state.guess && isEvidence(typeInfo, run);
  const single = failures.find((run) => isCertain(run) && casesAtEnd(run).some(({ unit }) => unit));
  const guessed = new Set(single ? [] : failures.filter(({ state }) => state.guess).map(({ start }) => start));
  const samples = [...guessed].flatMap((one) => samplesFor(claim, one));
  const sampled = samples.length > 0 ? runsWithin(typeInfo, claim, samples)?.find(isCertain) : undefined;
  const shown = single ?? sampled ?? failures.find(isCertain);
  if (shown) return exampleOn(shown.state, shown.root, undefined);

  for (const run of failures) {
    const isShown = isEvidence(typeInfo, run);
    const condition = isShown
      ? run.state.guess?.question.node
      : furtherCondition(typeInfo, claim.fn, claim.subject, run);
    const isOwn = condition && ts.isExpression(condition) && isWithin(condition, claim.fn);
    if (isShown || condition) return exampleOn(run.state, run.root, isOwn ? condition : undefined);
  }
  return undefined;
}
