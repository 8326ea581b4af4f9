// Values of its own type that a guard turns away.
import ts from '../../compiler/compiler.cjs';
import { onlyOne } from '../../compiler/signatures.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasFlag, isAnyOrUnknown, isGeneric, membersOf } from '../../compiler/types.js';
import { isBrand } from '../../values/brands.js';
import { type Case, isNullishTag, isObjectTag, knownCasesOf } from '../../values/cases.js';
import { isInside } from '../../values/relations.js';
import { furtherCondition, isEvidence } from '../evidence.js';
import { casesAtEnd, exploreFunction, fails, passes, type Run } from '../explore.js';
import { factAt, type Place, readProperties, type State } from '../state.js';
import { type Claim, type Example, runsOf, samplesFor } from './claims.js';

/** How a guard treats values of its own type. */
export function runsWithin(typeInfo: TypeInfo, claim: Claim, given?: readonly Case[]): Run[] | undefined {
  const { fn, subject, type, wide } = claim;
  const declared = knownCasesOf(typeInfo, wide) ?? [];
  const own = (type && knownCasesOf(typeInfo, type)) ?? [];
  // Beside `null` in the parameter's type, a type parameter does not hold null.
  const listed = new Set(
    declared.filter(({ member }) => member && !isGeneric(member) && !isAnyOrUnknown(wide)).map(({ tag }) => tag),
  );
  const cases = own.filter(({ tag, member }) => !(member && isGeneric(member) && isNullishTag(tag) && listed.has(tag)));
  // `this is T` may name only what it adds to the class.
  const isSubtype = type !== undefined && typeInfo.checker.isTypeAssignableTo(type, wide);
  return exploreFunction(typeInfo, fn, subject, {
    cases: given ?? cases,
    among: isSubtype ? [...declared, ...own] : own,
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
    membersOf(claim.type).filter((one) => hasFlag(one, ts.TypeFlags.BooleanLiteral)).length === 2
      ? typeInfo.checker.getBooleanType()
      : member;
  const runs = (claim.type && !isAnyOrUnknown(claim.type) ? runsWithin(typeInfo, claim) : undefined) ?? [];
  // A method that does something may claim what it has brought about.
  const mayPass = (run: Run): boolean => passes(run) || (claim.subject === 'this' && run.state.effects);
  const accepted = new Set(runs.filter(mayPass).map(groupOf));
  const rejected = new Set(
    runs.filter((run) => fails(run) && (typeInfo.strictNullChecks || !isNullishTag(run.start.tag))).map(groupOf),
  );
  // A string is a `{ length: number }` too, although the cases of that type are objects.
  const passing = runsOf(typeInfo, claim)?.filter(passes).flatMap(casesAtEnd) ?? [];
  const holdsPrimitive = (member: ts.Type): boolean =>
    hasFlag(member, ts.TypeFlags.Object) &&
    passing.some((one) => !isObjectTag(one.tag) && isInside(typeInfo, one, member));
  return [...rejected]
    .filter((member) => member !== undefined)
    .filter((member) => !accepted.has(member) && !holdsPrimitive(member));
}

function isNarrowed(state: State, place: Place): boolean {
  const { cases, among } = factAt(state, place);
  return (
    cases.length < among.length ||
    cases.some((part) => !among.includes(part)) ||
    readProperties(state, place).some((child) => isNarrowed(state, child))
  );
}

/** A value that takes the path of `state`: a single one, where the path has left one. */
function exampleOn(state: State, place: Place, condition: ts.Node | undefined): Example | undefined {
  const real = factAt(state, place).cases.filter(({ presumed }) => !presumed);
  const one = real.find(({ unit }) => unit) ?? real[0];
  if (!one) return undefined;
  const narrowed = readProperties(state, place).findLast((child) => isNarrowed(state, child));
  const example = narrowed && !state.guess ? exampleOn(state, narrowed, undefined) : undefined;
  if (narrowed && example) return { one, property: { key: narrowed.key, example } };
  const isPart = state.guess !== undefined || (!one.unit && (narrowed !== undefined || !!one.not));
  return { one, condition: isPart ? (condition ?? 'unnamed') : undefined };
}

/** Whether `run` fails the very test that tells the type from others, on a tag that the type declares as any string or number. */
function failsByLooseTag(typeInfo: TypeInfo, claim: Claim, { state, root }: Run): boolean {
  const { type } = claim;
  const open = readProperties(state, root).filter((place) =>
    factAt(state, place).among.some(({ tag, unit }) => !unit && !isObjectTag(tag)),
  );
  const pinsTag = (run: Run): boolean =>
    open.some(({ key }) => run.state.facts.get(run.root.child(key))?.cases.every(({ unit }) => unit));
  const accepted = type && open.length > 0 ? (runsOf(typeInfo, claim)?.filter(passes) ?? []) : [];
  return accepted.some((run) => type && pinsTag(run) && !casesAtEnd(run).every((one) => isInside(typeInfo, one, type)));
}

/** Whether `run` fails by a flag that is the guard's only test of the type: a marker, which is `boolean` in form only. */
function failsByMarker(typeInfo: TypeInfo, claim: Claim, { state, root }: Run): boolean {
  const { type } = claim;
  const flag = onlyOne(readProperties(state, root));
  if (!type || !flag || !factAt(state, flag).among.every(({ tag }) => tag === 'boolean' || isNullishTag(tag)))
    return false;

  return !!runsOf(typeInfo, claim)?.some(
    (run) => passes(run) && !casesAtEnd(run).every((one) => isInside(typeInfo, one, type)),
  );
}

/** A value of the claimed type, or of `cases` within it, for which a guard returns false. */
export function rejectedInsider(typeInfo: TypeInfo, claim: Claim, cases?: readonly Case[]): Example | undefined {
  const failuresOf = (given: readonly Case[] | undefined): Run[] =>
    runsWithin(typeInfo, claim, given)?.filter(
      (run) => fails(run) && !(isObjectTag(run.start.tag) && run.start.type && isBrand(typeInfo, run.start.type)),
    ) ?? [];
  const isCertain = (run: Run): boolean => !run.state.guess && isEvidence(typeInfo, run);
  const failures = failuresOf(cases).filter(
    (run) => !failsByLooseTag(typeInfo, claim, run) && !failsByMarker(typeInfo, claim, run),
  );
  const certain = failures.filter(isCertain);
  const single = certain.find((run) => casesAtEnd(run).some(({ unit }) => unit));
  const samples = single
    ? []
    : [...new Set(failures.map(({ start }) => start))].flatMap((one) => samplesFor(claim, one));
  const shown = single ?? (samples.length > 0 ? failuresOf(samples).find(isCertain) : undefined) ?? certain[0];
  if (shown) return exampleOn(shown.state, shown.root, undefined);

  for (const run of failures) {
    const isShown = isEvidence(typeInfo, run);
    const condition = isShown
      ? run.state.guess?.question.node
      : furtherCondition(typeInfo, claim.fn, claim.subject, run);
    if (isShown || condition) return exampleOn(run.state, run.root, condition);
  }
  return undefined;
}
