// The state of one path through a function: what is known of the subject, and what had to be guessed.
import type ts from 'typescript';
import { GaveUp, LIMITS } from '../compiler/limits.js';
import { type Case, isNullishTag, type Tag, type Unit } from '../values/cases.js';
import type { Budget } from './budget.js';

/** The subject, or a property reached from it. Equal places are the same object. */
export class Place {
  readonly children = new Map<string, Place>();

  constructor(readonly key = '') {}

  child(key: string): Place {
    let child = this.children.get(key);
    if (!child) this.children.set(key, (child = new Place(key)));
    return child;
  }
}

export interface Fact {
  /** What the place can still hold. */
  readonly cases: readonly Case[];
  /** Everything that its type allows. */
  readonly among: readonly Case[];
  /** False if the types say nothing about the place. */
  readonly declared: boolean;
  /** `probed` by tests of presence only, `pinned` by a test that says what it is, or `split` to read from it. */
  readonly tested: 'probed' | 'pinned' | 'split';
}

/** Why an outcome is not certain: it depends on the value within its case, or the code is not understood. */
export type Doubt = 'value' | 'opaque';

/** Something that the code asks and the cases do not answer. */
export interface Unknown {
  /** The innermost expression that asks it. */
  node?: ts.Node;
}

export interface Guess {
  readonly doubt: Doubt;
  /** Shared by the two answers to one question, so that they cancel out where their paths meet. */
  readonly question: Unknown;
  readonly earlier: Guess | undefined;
}

export type Value =
  | { readonly kind: 'place'; readonly place: Place }
  | { readonly kind: 'typeof'; readonly place: Place }
  | { readonly kind: 'unit'; readonly value: Unit; readonly node?: ts.Expression }
  | Uncertain;

export interface Uncertain {
  readonly kind: 'uncertain';
  readonly doubt: Doubt;
  readonly tag?: Tag;
  readonly truthy?: boolean;
  /** For a length, the least that it can be. */
  readonly least?: number;
}

export const OPAQUE: Uncertain = { kind: 'uncertain', doubt: 'opaque' };
export const UNDEFINED: Value = { kind: 'unit', value: undefined };

export interface State {
  readonly facts: ReadonlyMap<Place, Fact>;
  readonly locals: ReadonlyMap<ts.Symbol, Value>;
  readonly guess: Guess | undefined;
  /** Whether the path may have changed something outside the function. */
  readonly effects: boolean;
  readonly budget: Budget;
}

export interface Result {
  readonly state: State;
  readonly value: Value;
  /** The expression that gave the value. */
  readonly node?: ts.Node;
}

export interface Fork {
  readonly yes: readonly State[];
  readonly no: readonly State[];
}

export function factAt(state: State, place: Place): Fact {
  const fact = state.facts.get(place);
  if (!fact) throw new GaveUp();
  return fact;
}

/** The one place where paths are made, so that each is paid for, by the entries that were copied for it. */
function branch(state: State, changes: Partial<State>, copied = 0): State {
  state.budget.spend(1 + (copied >> 2));
  return { ...state, ...changes };
}

export function withFact(state: State, place: Place, fact: Fact): State {
  return branch(state, { facts: new Map(state.facts).set(place, fact) }, state.facts.size + fact.cases.length);
}

export function withoutFact(state: State, place: Place): State {
  const facts = new Map(state.facts);
  facts.delete(place);
  return branch(state, { facts }, facts.size);
}

export function withLocal(state: State, symbol: ts.Symbol, value: Value): State {
  return branch(state, { locals: new Map(state.locals).set(symbol, value) }, state.locals.size);
}

export function doubted(state: State, doubt: Doubt = 'opaque', question: Unknown = {}): State {
  return branch(state, { guess: { doubt, question, earlier: state.guess } });
}

/** Both answers to a question that the case does not settle. */
export function guessed(state: State, doubt: Doubt, node?: ts.Node): Fork {
  const question = { node };
  return { yes: [doubted(state, doubt, question)], no: [doubted(state, doubt, question)] };
}

export function settled(state: State, answer: boolean): Fork {
  return answer ? { yes: [state], no: [] } : { yes: [], no: [state] };
}

export function joined(forks: readonly Fork[]): Fork {
  const [yes, no]: [State[], State[]] = [[], []];
  for (const fork of forks) {
    for (const state of fork.yes) yes.push(state);
    for (const state of fork.no) no.push(state);
  }
  return { yes, no };
}

export function opposite({ yes, no }: Fork): Fork {
  return { yes: no, no: yes };
}

export function asResults({ yes, no }: Fork): Result[] {
  const as =
    (value: boolean) =>
    (state: State): Result => ({ state, value: { kind: 'unit', value } });
  return [...yes.map(as(true)), ...no.map(as(false))];
}

/** The guesses of a path, the latest first. */
export function guessesOf(state: State): Guess[] {
  const guesses: Guess[] = [];
  for (let { guess } = state; guess; guess = guess.earlier) guesses.push(guess);
  return guesses;
}

/** Notes `node` as the place of the guesses that have been made since `start` and have none yet. */
export function placeGuesses({ guess: latest }: State, start: State, node: ts.Node): void {
  for (let guess = latest; guess && guess !== start.guess && !guess.question.node; guess = guess.earlier)
    guess.question.node = node;
}

/** The properties of `place` that this path has read. */
export function readProperties(state: State, place: Place): Place[] {
  return [...place.children.values()].filter((child) => state.facts.has(child));
}

/** Whether the path has ruled out a value of `place`, or of a property within it. */
export function isNarrowed(state: State, place: Place): boolean {
  const { cases, among } = factAt(state, place);
  return (
    cases.length < among.length ||
    cases.some((part) => !among.includes(part)) ||
    readProperties(state, place).some((child) => isNarrowed(state, child))
  );
}

/** Whether a test has picked single values from the several that a property can hold. */
export function isPicked({ cases, among }: Fact): boolean {
  const hasChoice = among.filter(({ tag }) => !isNullishTag(tag)).length > cases.length;
  return hasChoice && cases.every(({ unit, tag }) => unit && !isNullishTag(tag));
}

function jointTest(a: Fact, b: Fact): Fact['tested'] {
  if (a.tested === b.tested) return a.tested;
  if (a.tested === 'split' || b.tested === 'split') return 'split';
  // `x === undefined || typeof x === 'string'` says what `x` is.
  return (a.tested === 'probed' ? a : b).cases.every(({ tag }) => isNullishTag(tag)) ? 'pinned' : 'probed';
}

/** The one state that stands for both, if they differ in one respect only. */
function union(a: State, b: State): State | undefined {
  if (a.locals !== b.locals || a.facts.size !== b.facts.size) return undefined;
  a.budget.spend(1 + (a.facts.size >> 2));
  const differing = a.facts === b.facts ? [] : [...a.facts].filter(([place, fact]) => b.facts.get(place) !== fact);
  const [difference, another] = differing;
  const effects = a.effects || b.effects;

  if (!difference) {
    if (a.guess === b.guess) return { ...a, effects };
    // A path that needs no further guess stands for one that does.
    if (a.guess === b.guess?.earlier) return { ...a, effects };
    if (!a.guess || !b.guess) return undefined;
    if (a.guess.question === b.guess.question) return { ...a, effects, guess: a.guess.earlier };
    const areOpaque = a.guess.doubt === 'opaque' && b.guess.doubt === 'opaque';
    return areOpaque ? doubted({ ...a, effects }, 'opaque', { ...a.guess.question }) : undefined;
  }
  const [place, fact] = difference;
  const twin = b.facts.get(place);
  if (another || !twin || a.guess !== b.guess || readProperties(a, place).length > 0) return undefined;
  const tested = jointTest(fact, twin);
  const cases = [...new Set([...fact.cases, ...twin.cases])];
  return withFact({ ...a, effects }, place, { ...fact, cases, tested });
}

/** Joins paths that have come to the same point, so that their number does not double with each test. */
export function merged(states: readonly State[]): readonly State[] {
  if (states.length < 2) return states;
  const kept: State[] = [];
  for (const state of states) {
    let next = state;
    for (let last = kept.at(-1); last; last = kept.at(-1)) {
      const both = union(last, next);
      if (!both) break;
      kept.pop();
      next = both;
    }
    kept.push(next);
  }
  if (kept.length > LIMITS.paths) throw new GaveUp('paths');
  return kept;
}
