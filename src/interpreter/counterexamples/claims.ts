// A function with the predicate that it is meant to live up to, and the values that can speak against it.
import { perProgram } from '../../compiler/caches.js';
import ts from '../../compiler/compiler.cjs';
import { type Implementation, isInlineCallback, parametersOf } from '../../compiler/functions.js';
import { parameterType, type Predicate, subjectType } from '../../compiler/signatures.js';
import { annotationOf } from '../../compiler/symbols.js';
import { descendants } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isErrorType } from '../../compiler/types.js';
import { type Case, isTruthy, knownCasesOf, type Unit } from '../../values/cases.js';
import { isInside } from '../../values/relations.js';
import { variesFreely } from '../comparisons.js';
import { exploreFunction, passes, returns, type Run } from '../explore.js';
import { casesToExplore } from '../narrowing.js';
import type { Value } from '../state.js';

/** A value that shows a fault: a case, and what its properties hold on the way to the fault. */
export interface Example {
  readonly one: Case;
  readonly property?: PropertyExample;
  /** Further properties that it takes to rule out every member of a union. */
  readonly others?: readonly PropertyExample[];
  /** Only some values of the case show it: those for which this code goes one way, or that it does not name. */
  readonly condition?: ts.Node | 'unnamed';
}

export interface PropertyExample {
  readonly key: string;
  readonly example: Example;
}

/** A function, and a predicate that it is meant to live up to. */
export interface Claim extends Predicate {
  readonly fn: Implementation;
  /** The type of the subject. */
  readonly wide: ts.Type;
  /** What can arrive, if that is less than `wide`. */
  readonly cases?: readonly Case[];
  /** The arguments, if the claim is that of one call. */
  readonly values?: readonly Value[];
}

export function claimOf(
  typeInfo: TypeInfo,
  fn: Implementation,
  predicate: Predicate,
  expected?: ts.Signature,
): Claim | undefined {
  const { subject } = predicate;
  const wide =
    subjectType(typeInfo, fn, predicate) ??
    (expected && subject !== 'this' ? parameterType(typeInfo, expected, subject) : undefined);
  const broken = predicate.type && (isErrorType(predicate.type) || !casesToExplore(typeInfo, fn, predicate.type));
  return wide && !broken ? { ...predicate, fn, wide } : undefined;
}

/** Whether the subject is a callback's `any` or `unknown`, which is not its author's choice. */
export function isUntypedByContext({ fn, subject, wide }: Claim): boolean {
  const parameter = subject === 'this' ? undefined : parametersOf(fn)[subject];
  if (isTypeFlagSet(wide, ts.TypeFlags.Any) && isInlineCallback(fn)) return true;
  return parameter !== undefined && isAnyOrUnknown(wide) && !annotationOf(parameter);
}

export function isAccepted({ asserts }: Predicate): (run: Run) => boolean {
  return asserts ? returns : passes;
}

export const runsOf: (typeInfo: TypeInfo, claim: Claim) => readonly Run[] | undefined = perProgram(
  (typeInfo, { fn, subject, wide, cases, values }) => {
    const among = casesToExplore(typeInfo, fn, wide);
    return among && exploreFunction(typeInfo, fn, subject, { cases: cases ?? among, among, values });
  },
);

/** Whether every value of the subject has the claimed type anyway. */
export function isTrivial(typeInfo: TypeInfo, wide: ts.Type, type: ts.Type | undefined): boolean {
  if (type && !isAnyOrUnknown(wide) && typeInfo.checker.isTypeAssignableTo(wide, type)) return true;
  return knownCasesOf(typeInfo, wide)?.every((one) => (type ? isInside(typeInfo, one, type) : isTruthy(one))) ?? true;
}

/** Strings and numbers of an open case that the tests in a function are likely to tell apart. */
export function samplesFor({ fn }: Claim, open: Case): Case[] {
  if (!variesFreely(open) || (open.tag !== 'number' && open.tag !== 'string')) return [];
  const written = [...descendants(fn.body)].filter(ts.isNumericLiteral).slice(0, 4);
  const numbers = written.flatMap(({ text }) => [Number(text) + 1, Number(text), Number(text) - 1]);
  const words = numbers.filter((length) => length <= 20).map((length) => 'abcdefghijklmnopqrst'.slice(0, length));
  const values = open.tag === 'number' ? [1, -1, 0.5, ...numbers, Infinity] : ['1', 'a', ' ', ...words];
  return [...new Set<Unit>(values)]
    .filter((value) => value && !open.except?.has(value))
    .map((value) => ({ ...open, unit: { value } }));
}
