// How a called predicate's own body treats a value that has its type.
import { perProgram } from '../compiler/caches.js';
import type { Implementation, Subject } from '../compiler/functions.js';
import { LIMITS } from '../compiler/limits.js';
import type { TypeInfo } from '../compiler/type-info.js';
import type { Case } from '../values/cases.js';
import type { Budget } from './budget.js';
import { furtherCondition, isEvidence } from './evidence.js';
import { exploreFunction, returns, type Run } from './explore.js';
import type { Acceptance, CalledPredicate } from './frame.js';

export const ALWAYS: Acceptance = { passes: 'always', effects: false };
const UNSURE: Acceptance = { passes: 'unsure', effects: false };
const acceptances = perProgram((_typeInfo, _predicate: Implementation) => new WeakMap<Case, Acceptance>());

/** The guards that are being judged, outermost first, and whether the answer for each rests on an outer one. */
const underway: { readonly predicate: Implementation; provisional: boolean }[] = [];

export function acceptanceBy(typeInfo: TypeInfo, called: CalledPredicate, one: Case, budget: Budget): Acceptance {
  const { body: predicate, subject, values } = called;
  if (!predicate) return called.isHidden || values ? UNSURE : ALWAYS;
  const known = values ? undefined : acceptances(typeInfo, predicate).get(one);
  if (known) return known;
  const repeated = underway.findIndex((outer) => outer.predicate === predicate);
  if (repeated >= 0 || underway.length >= LIMITS.calls) {
    for (const inner of underway.slice(repeated + 1)) inner.provisional = true;
    // A recursive guard is judged on the assumption that it is right about the parts.
    return repeated >= 0 ? ALWAYS : UNSURE;
  }
  const entry = { predicate, provisional: false };
  underway.push(entry);
  try {
    const runs = exploreFunction(typeInfo, predicate, subject, { cases: [one], values, lenient: true, budget });
    const answer = runs ? summarise(typeInfo, predicate, subject, runs) : UNSURE;
    if (!values && !entry.provisional && !budget.isUsedUp) acceptances(typeInfo, predicate).set(one, answer);
    return answer;
  } finally {
    underway.pop();
  }
}

function summarise(typeInfo: TypeInfo, predicate: Implementation, subject: Subject, runs: readonly Run[]): Acceptance {
  const isGuard =
    typeInfo.checker.getSignatureFromDeclaration(predicate)?.getReturnType() !== typeInfo.checker.getVoidType();
  const failing = runs.filter((run) => (isGuard ? run.end === 'false' : run.end === 'throw'));
  const effects = runs.some((run) => returns(run) && run.state.effects);
  if (failing.length === 0)
    return { passes: runs.some(({ state }) => state.guess) && !isGuard ? 'unsure' : 'always', effects };
  if (failing.length === runs.length) return { passes: 'never', effects };
  return {
    passes: failing.some(
      (run) =>
        isEvidence(typeInfo, run) || (isGuard && furtherCondition(typeInfo, predicate, subject, run) !== undefined),
    )
      ? 'sometimes'
      : 'unsure',
    effects,
  };
}
