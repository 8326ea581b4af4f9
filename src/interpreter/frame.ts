import type ts from 'typescript';
import type { Implementation, Subject } from '../compiler/functions.js';
import { GaveUp, LIMITS } from '../compiler/limits.js';
import type { TypeInfo } from '../compiler/type-info.js';
import type { Case } from '../values/cases.js';
import type { Budget } from './budget.js';
import type { Place, State, Value } from './state.js';

export interface CalledPredicate {
  readonly type: ts.Type;
  readonly subject: Subject;
  readonly body?: Implementation;
  /** The arguments, where the answer may depend on more than the subject. */
  readonly values?: readonly Value[];
  /** The further arguments may ask for more than `type` shows. Those of a generic guard pick that type. */
  readonly asksMore?: boolean;
  /** Its code exists in the repository and cannot be seen, so it may be one-sided. */
  readonly isHidden?: boolean;
  /** Its claim is written without null and undefined, which the type cannot show without `strictNullChecks`. */
  readonly rejectsNull?: boolean;
}

/** How a predicate's own body treats a case that has its type. */
export interface Acceptance {
  /** `sometimes` rests on evidence. `unsure` does not. */
  readonly passes: 'always' | 'sometimes' | 'never' | 'unsure';
  readonly effects: boolean;
}

/** What stays the same while one piece of code is evaluated for all its cases. */
export interface Evaluation {
  readonly typeInfo: TypeInfo;
  /** The cases are those of a claimed type, whose values may have more to them than it declares. */
  readonly lenient: boolean;
  /** Give up at the first effect. */
  readonly pure: boolean;
  /** For a condition: the value of an expression that is its subject. */
  readonly subjectAt?: (node: ts.Expression) => Value | undefined;
  readonly acceptance: (called: CalledPredicate, one: Case) => Acceptance;
  readonly budget: Budget;
  nesting: number;
}

/** One call of a function. */
export interface Frame {
  readonly evaluation: Evaluation;
  /** The functions being evaluated, outermost first. */
  readonly stack: readonly Implementation[];
  readonly self: Value;
  /** Names whose value at a point cannot be followed. */
  readonly unstable: ReadonlySet<string>;
  /** Collects the paths that throw. `accidental` ones read a property of null or undefined. */
  readonly thrown: { state: State; accidental: boolean; at?: Place }[];
}

/** Runs one step of the evaluation within its limits. */
export function step<Outcome>({ evaluation }: Frame, run: () => Outcome): Outcome {
  evaluation.budget.spend(1);
  if (++evaluation.nesting > LIMITS.nesting) throw new GaveUp('nesting');
  const outcome = run();
  evaluation.nesting--;
  return outcome;
}

/** `state`, after something that may have changed the state outside the function. */
export function withEffect({ evaluation }: Frame, state: State): State {
  if (evaluation.pure) throw new GaveUp();
  return state.effects ? state : { ...state, effects: true };
}

export function raise(frame: Frame, states: readonly State[]): [] {
  for (const state of states) frame.thrown.push({ state, accidental: false });
  return [];
}

/** An exception that the code does not ask for, because `value` is null, undefined or no object. */
export function crash(frame: Frame, states: readonly State[], value: Value): [] {
  for (const state of states)
    frame.thrown.push({ state, accidental: true, at: value.kind === 'place' ? value.place : undefined });
  return [];
}
