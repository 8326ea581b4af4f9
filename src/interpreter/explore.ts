// The entry to the analysis by cases: for which values does this code return true, return false or throw?
import { memoize, perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import {
  type Implementation,
  isSynchronous,
  parametersOf,
  readsArguments,
  type Subject,
} from '../compiler/functions.js';
import { GaveUp, unlessGivenUp } from '../compiler/limits.js';
import { isReassigned } from '../compiler/references.js';
import type { TypeInfo } from '../compiler/type-info.js';
import type { Case } from '../values/cases.js';
import { Budget } from './budget.js';
import { acceptanceBy, ALWAYS } from './called-predicates.js';
import { applyCallback } from './calls.js';
import { truthiness } from './comparisons.js';
import { evaluate } from './expressions.js';
import type { Evaluation, Frame } from './frame.js';
import { asResults, factAt, OPAQUE, Place, type Result, type State, UNDEFINED, type Value } from './state.js';
import { invoke } from './statements.js';
import { predicateTest } from './type-tests.js';

/** One way through the code, for some of the values of one case. */
export interface Run {
  /** The case that went in. */
  readonly start: Case;
  /** `crash` is an exception that the code does not ask for, such as reading a property of null. */
  readonly end: 'true' | 'false' | 'throw' | 'crash';
  readonly state: State;
  /** The place of the subject in `state`. */
  readonly root: Place;
  /** For a crash, the place that held null, undefined or no object. */
  readonly at?: Place;
}

export interface Question {
  readonly cases: readonly Case[];
  /** All that the subject's declared type allows, if that is more than `cases`. */
  readonly among?: readonly Case[];
  /** For a function, the arguments of one call. Only constants among them count. */
  readonly values?: readonly Value[];
  /** Take every called predicate to hold for all of its type. */
  readonly trusting?: boolean;
  /** See `Evaluation`. */
  readonly lenient?: boolean;
  readonly pure?: boolean;
  /** That of the question which this one is part of. */
  readonly budget?: Budget;
}

type Code = (frame: Frame, subject: Value, state: State) => readonly Result[];

function explore(
  typeInfo: TypeInfo,
  place: ts.Node,
  question: Question,
  code: Code,
  isSubject?: (node: ts.Expression) => boolean,
): Run[] | undefined {
  const { cases, among = cases, trusting = false, lenient = false, pure = false } = question;
  const budget = question.budget ?? new Budget(place, cases.length);
  const root = new Place();
  const subject: Value = { kind: 'place', place: root };
  const evaluation: Evaluation = {
    typeInfo,
    lenient,
    pure,
    subjectAt: isSubject && memoize((node) => (isSubject(node) ? subject : undefined)),
    acceptance: (called, one) => (trusting ? ALWAYS : acceptanceBy(typeInfo, called, one, budget)),
    budget,
    nesting: 0,
  };
  return unlessGivenUp(place, () =>
    cases.flatMap((start) => {
      const frame: Frame = { evaluation, stack: [], self: OPAQUE, unstable: new Set(), thrown: [] };
      const facts = new Map([[root, { cases: [start], among, declared: true, tested: 'probed' as const }]]);
      const forks = code(frame, subject, { facts, locals: new Map(), guess: undefined, effects: false, budget }).map(
        truthiness,
      );
      return [
        ...forks.flatMap(({ yes }) => yes.map((state): Run => ({ start, end: 'true', state, root }))),
        ...forks.flatMap(({ no }) => no.map((state): Run => ({ start, end: 'false', state, root }))),
        ...frame.thrown.map(({ state, accidental, at }): Run => ({
          start,
          at,
          end: accidental ? 'crash' : 'throw',
          state,
          root,
        })),
      ];
    }),
  );
}

/** Every way through `fn`, or undefined if it cannot be followed. */
export function exploreFunction(
  typeInfo: TypeInfo,
  fn: Implementation,
  subject: Subject,
  question: Question,
): Run[] | undefined {
  return explore(typeInfo, fn, question, (frame, value, state) => {
    if (!isFollowable(typeInfo, fn)) throw new GaveUp();
    const parameters = parametersOf(fn);
    const own = subject === 'this' ? undefined : parameters[subject];
    if (own && ts.isIdentifier(own.name) && isReassigned(typeInfo, own.name)) throw new GaveUp();
    const values = parameters.map((parameter, index) => {
      const given = question.values ? (question.values[index] ?? UNDEFINED) : OPAQUE;
      return parameter === own ? value : given.kind === 'unit' ? given : OPAQUE;
    });
    return invoke(frame, fn, subject === 'this' ? value : OPAQUE, values, state);
  });
}

const isFollowable = perProgram((_typeInfo, fn: Implementation) => isSynchronous(fn) && !readsArguments(fn));

/** Every way through `condition`, with the expressions that `isSubject` picks as the subject. */
export function exploreCondition(
  typeInfo: TypeInfo,
  condition: ts.Expression,
  isSubject: (node: ts.Expression) => boolean,
  question: Question,
): Run[] | undefined {
  return explore(typeInfo, condition, question, (frame, _, state) => evaluate(frame, condition, state), isSubject);
}

/** Every way through the function that `callback` gives, called with the subject. */
export function exploreCallback(typeInfo: TypeInfo, callback: ts.Expression, question: Question): Run[] | undefined {
  return explore(typeInfo, callback, question, (frame, value, state) =>
    applyCallback(frame, callback, { state, value }),
  );
}

/** How a predicate sorts the cases if it is true to its claim: a type, or without one, truthiness. */
export function exploreClaim(
  typeInfo: TypeInfo,
  place: ts.Node,
  type: ts.Type | undefined,
  question: Question,
): Run[] | undefined {
  return explore(typeInfo, place, question, (frame, value, state) =>
    type ? asResults(predicateTest(frame, { state, value }, { type, subject: 0 })) : [{ state, value }],
  );
}

/** What the subject can be at the end of `run`. */
export function casesAtEnd({ state, root }: Run): readonly Case[] {
  return factAt(state, root).cases;
}

export function passes({ end }: Run): boolean {
  return end === 'true';
}

export function fails({ end }: Run): boolean {
  return end === 'false';
}

/** Whether `run` comes back to its caller. */
export function returns({ end }: Run): boolean {
  return end === 'true' || end === 'false';
}
