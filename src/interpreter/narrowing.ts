// The type that is left when only some runs go on.
import ts from '../compiler/compiler.cjs';
import type { Region } from '../compiler/file-index.js';
import { LIMITS, noteLimit } from '../compiler/limits.js';
import { isSameReference, narrowingReaches, referencesIn, usesIn } from '../compiler/references.js';
import { appliedAssertion, appliedGuard, type AppliedPredicate } from '../compiler/signatures.js';
import { callOf, isAccess, isCast, operatorOf, receivingCall, unwrapped } from '../compiler/syntax.js';
import { isTypeFlagSet } from '../compiler/ts-api-utils.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { isAnyOrUnknown, isGeneric, isNullish, membersOf } from '../compiler/types.js';
import { type Case, isNullishTag, knownCasesOf, type Tag, unitOf } from '../values/cases.js';
import { areDisjoint } from '../values/relations.js';
import { casesAtEnd, exploreClaim, exploreCondition, passes, type Question, type Run } from './explore.js';

/** A member of a union. The objects and functions within `unknown` have no type, and go by their tag. */
export type Member = ts.Type | Tag;

export interface Narrowing {
  readonly wide: ts.Type;
  /** The values that go on. */
  readonly cases: readonly Case[];
  /** The members of the narrow type. Some may be parts of a member of the wide one. */
  readonly kept: readonly Member[];
  /** The members of the wide type that are gone, or of which only a part is left. */
  readonly removed: readonly ts.Type[];
  /** The type parameters among `kept` that can no longer be null or undefined. */
  readonly nonNullable: readonly ts.Type[];
}

export function memberOf(one: Case): Member {
  return one.member ?? one.tag;
}

export function isType(member: Member): member is ts.Type {
  return typeof member !== 'string';
}

export function casesToExplore(typeInfo: TypeInfo, place: ts.Node, type: ts.Type): readonly Case[] | undefined {
  if (membersOf(type).length > LIMITS.cases) noteLimit('cases', place);
  return knownCasesOf(typeInfo, type);
}

/**
 * What is left of `wide` if only `cases` go on. Undefined if that is everything. An unconstrained `T` is not
 * known to hold null in the first place, so losing that counts only with `hiddenNull`.
 */
export function narrowingTo(
  typeInfo: TypeInfo,
  wide: ts.Type,
  cases: readonly Case[],
  { hiddenNull = false } = {},
): Narrowing | undefined {
  const { checker } = typeInfo;
  const all = knownCasesOf(typeInfo, wide) ?? [];
  const whole = new Set(all.map(memberOf));
  const present = new Set(cases.map(memberOf));
  // A part adds nothing beside the member that holds it.
  const kept = [...present].filter(
    (member) =>
      whole.has(member) ||
      !isType(member) ||
      ![...present].some((other) => whole.has(other) && holds(typeInfo, other, member)),
  );

  const nullable = (among: readonly Case[], member: Member): boolean =>
    among.some((one) => one.member === member && isNullishTag(one.tag));
  const nonNullable = kept
    .filter(isType)
    .filter((member) => isGeneric(member) && nullable(all, member) && !nullable(cases, member));
  const removed = isAnyOrUnknown(wide)
    ? [wide].filter(() => [...whole].some((member) => !present.has(member)))
    : membersOf(wide).filter((member) => !present.has(member));
  const losesNull = nonNullable.some(
    (member) => hiddenNull || membersOf(checker.getBaseConstraintOfType(member) ?? member).length > 1,
  );
  return removed.length > 0 || losesNull ? { wide, cases, kept, removed, nonNullable } : undefined;
}

function holds(typeInfo: TypeInfo, whole: Member, part: ts.Type): boolean {
  if (isType(whole)) return typeInfo.checker.isTypeAssignableTo(part, whole);
  return knownCasesOf(typeInfo, part)?.every(({ tag }) => tag === whole) ?? false;
}

/** What is left of `wide` on `runs`. */
export function narrowingOn(
  typeInfo: TypeInfo,
  wide: ts.Type,
  runs: readonly Run[],
  { hiddenNull = false } = {},
): Narrowing | undefined {
  return narrowingTo(typeInfo, wide, runs.flatMap(casesAtEnd), { hiddenNull });
}

/** The same, where a test for one string or number leaves the type `string` or `number` as it is. */
export function coarseNarrowingOn(typeInfo: TypeInfo, wide: ts.Type, runs: readonly Run[]): Narrowing | undefined {
  const cases = runs.flatMap((run) =>
    casesAtEnd(run).map((one) =>
      one.type && unitOf(one.type) && run.start.type && !unitOf(run.start.type) ? run.start : one,
    ),
  );
  return narrowingTo(typeInfo, wide, cases, { hiddenNull: true });
}

/** Every case of the narrow type, which may be more than the cases that went on. */
function casesOfKept(typeInfo: TypeInfo, { wide, kept, nonNullable }: Narrowing): Case[] {
  const own = new Map<Member, Case[]>(kept.map((member) => [member, []]));
  for (const one of knownCasesOf(typeInfo, wide) ?? []) {
    if (!(isNullishTag(one.tag) && one.member && nonNullable.includes(one.member))) own.get(memberOf(one))?.push(one);
  }
  return [...own].flatMap(([member, cases]) =>
    cases.length === 0 && isType(member) ? (knownCasesOf(typeInfo, member) ?? []) : cases,
  );
}

/** Whether every value of the narrow type passes, so that failing the test rules the type out. */
export function isExact(
  typeInfo: TypeInfo,
  narrowing: Narrowing,
  explore: (question: Question) => readonly Run[] | undefined,
): boolean {
  const { wide, kept, removed } = narrowing;
  // `object` holds functions too.
  if (kept.includes('object') && !kept.includes('function')) return false;
  const objects = kept.filter(isType).filter((member) => !unitOf(member));
  if (
    removed.some(
      (gone) => !isAnyOrUnknown(gone) && objects.some((member) => typeInfo.checker.isTypeAssignableTo(gone, member)),
    )
  )
    return false;
  return (
    explore({ cases: casesOfKept(typeInfo, narrowing), among: knownCasesOf(typeInfo, wide) })?.every(passes) ?? false
  );
}

/** What a predicate that claims `type`, or without one truthiness, leaves of `wide`. */
export function narrowingByClaim(
  typeInfo: TypeInfo,
  place: ts.Node,
  wide: ts.Type,
  type: ts.Type | undefined,
  end: Run['end'] = 'true',
): Narrowing | undefined {
  const cases = casesToExplore(typeInfo, place, wide);
  const runs = cases && exploreClaim(typeInfo, place, type, { cases });
  return (
    runs &&
    narrowingOn(
      typeInfo,
      wide,
      runs.filter((run) => run.end === end),
    )
  );
}

/** A reference, and what becomes of its type. */
export interface Change {
  readonly reference: ts.Expression;
  readonly narrowing: Narrowing;
}

/** A type parameter keeps its name under a test, and is intersected with what the test shows. */
function withinTypeParameter(wide: ts.Type, all: readonly Case[], runs: readonly Run[]): Narrowing | undefined {
  const removed = membersOf(wide).filter(isGeneric);
  const cases = runs.flatMap(casesAtEnd).map((one) => ({ ...one, member: one.type }));
  const kept = new Set(cases.map(memberOf));
  const isNarrower = all.some((one) => !kept.has(one.type ?? one.tag));
  return removed.length > 0 && isNarrower ? { wide, cases, kept: [...kept], removed, nonNullable: [] } : undefined;
}

function intersected(typeInfo: TypeInfo, wide: ts.Type, type: ts.Type): Narrowing | undefined {
  if (typeInfo.checker.isTypeAssignableTo(wide, type)) return undefined;
  const kept = membersOf(type).filter((member) => !areDisjoint(typeInfo, wide, member));
  const cases = kept.flatMap((member) => knownCasesOf(typeInfo, member) ?? []);
  return { wide, cases, kept, removed: membersOf(wide), nonNullable: [] };
}

/** The predicate that is applied to `node`, as an argument or as a receiver. */
function predicateOn(typeInfo: TypeInfo, node: ts.Expression): AppliedPredicate | undefined {
  const call = receivingCall(node) ?? (isAccess(node.parent) ? callOf(node.parent) : undefined);
  const predicate =
    call && ts.isCallExpression(call) ? (appliedAssertion(typeInfo, call) ?? appliedGuard(typeInfo, call)) : undefined;
  return predicate && unwrapped(predicate.argument) === node ? predicate : undefined;
}

/** Whether `use` stands where the compiler narrows nothing: under a cast, as a key, or within a call of no predicate. */
function isOutOfReach(typeInfo: TypeInfo, use: ts.Expression, test: ts.Expression): boolean {
  return !!ts.findAncestor(use, (node) => {
    const { parent } = node;
    if (node === test || !ts.isExpression(node)) return 'quit';
    if (ts.isCallExpression(parent))
      return !ts.isOptionalChain(parent) && !(appliedAssertion(typeInfo, parent) ?? appliedGuard(typeInfo, parent));
    return (
      isCast(parent) ||
      (ts.isBinaryExpression(parent) && operatorOf(parent) === ts.SyntaxKind.InKeyword && parent.left === node)
    );
  });
}

/** The references that are narrowed where `expression` has ended in one of the ways that `selects` picks. */
export function changesBy(typeInfo: TypeInfo, expression: ts.Expression, selects: (run: Run) => boolean): Change[] {
  const references = referencesIn(typeInfo, expression);
  if (references.length > LIMITS.paths) {
    noteLimit('paths', expression);
    return [];
  }
  return references.flatMap((reference) => {
    const wide = typeInfo.checker.getTypeAtLocation(reference);
    // That a boolean is true is of no use to later code.
    const cases = isTypeFlagSet(wide, ts.TypeFlags.Boolean) ? undefined : casesToExplore(typeInfo, reference, wide);
    if (!cases) return [];
    const isSubject = (node: ts.Expression): boolean =>
      isSameReference(typeInfo, node, reference) && !isOutOfReach(typeInfo, node, expression);
    const runsFor = (given: readonly Case[]): Run[] | undefined =>
      exploreCondition(typeInfo, expression, isSubject, { cases: given, trusting: true })?.filter(selects);
    const runs = runsFor(cases);
    if (!runs) return [];
    // A predicate that picks no member adds its type to each.
    const claimed = predicateOn(typeInfo, reference)?.type;
    const added = claimed && intersected(typeInfo, wide, claimed);
    const narrowing =
      narrowingOn(typeInfo, wide, runs) ??
      withinTypeParameter(wide, cases, runs) ??
      (added && runsFor(added.cases)?.length ? added : undefined);
    // `any` stays `any` unless it becomes one type.
    const staysAny = isTypeFlagSet(wide, ts.TypeFlags.Any) && narrowing?.kept.some((member) => !isType(member));
    return narrowing && !staysAny ? [{ reference, narrowing }] : [];
  });
}

/** Whether code in `regions` reads the reference while it still has a member that the change removes. */
export function isReadWide(typeInfo: TypeInfo, { reference, narrowing }: Change, regions: readonly Region[]): boolean {
  const { removed, nonNullable, kept } = narrowing;
  const isGone = (member: ts.Type): boolean =>
    removed.includes(member) ||
    nonNullable.includes(member) ||
    (isNullish(member) && !kept.filter(isType).some(isNullish));
  for (const use of kept.length > 0 ? usesIn(typeInfo, reference, regions) : []) {
    if (narrowingReaches(typeInfo, reference, use) && membersOf(typeInfo.checker.getTypeAtLocation(use)).some(isGone))
      return true;
  }
  return false;
}

/** Whether a test takes something out of `unknown`, where others pick from it. No type says "anything but". */
export function onlyRulesOut({ checker }: TypeInfo, { wide, kept }: Narrowing): boolean {
  const unasked: Member[] = ['object', checker.getESSymbolType(), checker.getBigIntType()];
  return isAnyOrUnknown(wide) && unasked.every((member) => kept.includes(member));
}
