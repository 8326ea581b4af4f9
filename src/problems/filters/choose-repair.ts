// Decides whether a filter is worth a report, and finds the least that its repair must claim.
import ts from '../../compiler/compiler.cjs';
import { constantNamed } from '../../compiler/symbols.js';
import { isAccess, unwrapped } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { leavesWideType } from '../../flow/element-use.js';
import type { Coercion } from '../../text/edits/callbacks.js';
import type { Edit } from '../../text/edits/edit.js';
import { castTypeOf, removeWorkaround, type Workaround } from '../../text/edits/workarounds.js';
import { isPlain } from '../../text/narrowing-source.js';
import type { Trial } from '../../trial/batch.js';
import { hasError } from '../../trial/errors.js';
import { callNarrows } from '../../trial/narrowed-calls.js';
import { mayHaveCost, type Rewrite, type TriedRewrite, tryRewrite } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';
import { fitOfCast, hasBecomeHarmless, workaroundsIn } from '../../trial/workarounds.js';
import { annotateInstead, castOfResult, elementNameIn, provesExclusion } from './casts.js';
import { type ElementClaim, filterAt, isBlank, unnarrowedFilter, type UnnarrowedFilter } from './find.js';
import { hidesMissingElement } from './missing-element.js';
import { type CallbackRewrite, callbackRewrites } from './repair-callback.js';

export interface ChosenRepair {
  readonly claim: ElementClaim;
  readonly rewrite: Rewrite;
}

interface Task {
  readonly typeInfo: TypeInfo;
  readonly filter: UnnarrowedFilter;
  readonly coercion: Coercion;
  /** The `!` and the casts that a narrower result can reach, and among them the cast of the result itself. */
  readonly workarounds: readonly Workaround[];
  readonly cast: Workaround | undefined;
}

interface Attempt extends ChosenRepair {
  readonly rewrite: TriedRewrite;
  readonly callback: CallbackRewrite;
  /** How the result then stands to the type that it is cast to. */
  readonly fit: ReturnType<typeof fitOfCast>;
}

/** Compiles the ways to make `claim`, each with the `further` edits. The first that compiles, or else the first that narrows. */
function* attempt(
  { typeInfo, filter, coercion, workarounds, cast }: Task,
  claim: ElementClaim,
  { further = [], needsCost = false }: { further?: readonly Edit[]; needsCost?: boolean },
): Search<Attempt | undefined> {
  const { slot, regions } = filter;
  const file = slot.call.getSourceFile();
  let first: Attempt | undefined;
  for (const callback of callbackRewrites(typeInfo, filter, claim, coercion)) {
    let fit: Attempt['fit'];
    const works = (trial: Trial): boolean => {
      fit = cast && fitOfCast(trial.after, cast);
      const mayEndCost = (): boolean =>
        !!fit || workarounds.some((one) => hasBecomeHarmless(trial.after, one)) || hasError(typeInfo, file, regions);
      return callNarrows(trial, slot) && (!needsCost || mayEndCost());
    };
    const edits = [...callback.edits, ...further];
    const rewrite = yield* tryRewrite(typeInfo, file, { edits, safe: callback.safe, regions, works });
    if (!rewrite || (callback.type?.isAwkward && !rewrite.curesError())) continue;
    if (rewrite.compiles) return { claim, rewrite, callback, fit };
    first ??= { claim, rewrite, callback, fit };
  }
  return first;
}

/** Starts from all that the test proves, and drops each part without which as many costs go. */
function* leastClaim(task: Task): Search<Attempt | undefined> {
  const { typeInfo, filter, coercion } = task;
  const { proven, presence } = filter;
  const reductions = proven.properties.toReversed().map((gone) => (claim: ElementClaim): ElementClaim => ({
    ...claim,
    properties: claim.properties.filter((property) => property !== gone),
  }));
  if (proven.narrowing !== presence) reductions.push((claim) => ({ ...claim, narrowing: presence }));

  let best = yield* attempt(task, proven, { needsCost: true });
  // What the whole claim does not cure, no part of it does.
  if (!best && callbackRewrites(typeInfo, filter, proven, coercion).some(({ type }) => !type?.isAwkward))
    return undefined;
  let claim = proven;
  for (const reduce of reductions) {
    const smaller = reduce(claim);
    if (!smaller.narrowing && smaller.properties.length === 0) continue;
    const next = yield* attempt(task, smaller, { needsCost: true });
    if (!best || (next && isAsGood(next, best))) [claim, best] = [smaller, next];
  }
  return best;
}

function isAsGood(next: Attempt, best: Attempt): boolean {
  return (
    next.rewrite.costsRemoved() >= best.rewrite.costsRemoved() &&
    (next.rewrite.compiles || !best.rewrite.compiles) &&
    (!!next.fit || !best.fit)
  );
}

/** Takes the cast of the result away, with the `further` edits that make up for it. Undefined unless that compiles. */
function* attemptWithoutCast(task: Task, claim: ElementClaim, further?: readonly Edit[]): Search<Attempt | undefined> {
  const removal = task.cast && removeWorkaround(task.cast);
  const tried = removal && further && (yield* attempt(task, claim, { further: [...further, ...removal] }));
  return tried?.rewrite.compiles ? tried : undefined;
}

/** Does without `cast`, and keeps the type that it names: in the predicate, or in an annotation. */
function* repairOfCast(task: Task, cast: Workaround, best: Attempt | undefined): Search<Attempt | undefined> {
  const { typeInfo, filter } = task;
  const claim = best?.claim ?? filter.proven;
  const name = elementNameIn(typeInfo, castTypeOf(cast));
  const isProven = name && (best?.fit ?? provesExclusion(typeInfo, filter, name));
  const byName = (): Search<Attempt | undefined> =>
    attemptWithoutCast(task, { ...claim, name: name?.getText() }, isProven ? [] : undefined);
  const readsWell = best?.fit && (!best.callback.type || isPlain(best.callback.type));
  const named = readsWell ? undefined : yield* byName();
  const isGone = removeWorkaround(cast)?.every((removal) =>
    best?.rewrite.edits.some(({ start }) => start === removal.start),
  );
  if (named || isGone || !best?.fit) return named;
  const annotation = best.fit === 'same' ? [] : annotateInstead(typeInfo, cast);
  return (yield* attemptWithoutCast(task, claim, annotation)) ?? (readsWell ? yield* byName() : undefined);
}

function* repairOfCost(task: Task): Search<ChosenRepair | undefined> {
  const { typeInfo, filter, cast } = task;
  if (!mayHaveCost(typeInfo, filter.slot.call.getSourceFile(), filter.regions)) return undefined;
  const best = yield* leastClaim(task);
  return (cast && (yield* repairOfCast(task, cast, best))) ?? (best?.rewrite.endsCost() ? best : undefined);
}

/** Removes null, undefined and false, and no more. Without a trial, that is a suggestion. */
function* repairOfBlanks(task: Task): Search<ChosenRepair> {
  const { typeInfo, filter, coercion } = task;
  const claim = { narrowing: filter.presence, properties: [] };
  const tried = yield* attempt(task, claim, {});
  return tried ?? { claim, rewrite: { edits: callbackRewrites(typeInfo, filter, claim, coercion).at(-1)?.edits } };
}

/** Whether the list comes from a filter whose own repair removes all that `claim` does. */
function repeatsEarlierFilter(typeInfo: TypeInfo, call: ts.CallExpression, claim: ElementClaim): boolean {
  const callee = unwrapped(call.expression);
  if (!isAccess(callee) || claim.properties.length > 0) return false;
  const list = unwrapped(constantNamed(typeInfo, unwrapped(callee.expression))?.initializer ?? callee.expression);
  const filter = ts.isCallExpression(list) ? filterAt(typeInfo, list, 0) : undefined;
  const earlier = filter && unnarrowedFilter(typeInfo, filter)?.presence;
  return (
    earlier?.wide === claim.narrowing?.wide &&
    !!claim.narrowing?.removed.every((type) => earlier?.removed.includes(type))
  );
}

/** Undefined if the filter is best left alone. */
export function* findFilterRepair(
  typeInfo: TypeInfo,
  filter: UnnarrowedFilter,
  coercion: Coercion,
): Search<ChosenRepair | undefined> {
  const { slot, regions, proven, presence } = filter;
  const workarounds = workaroundsIn(typeInfo, slot.call.getSourceFile(), regions);
  const task = { typeInfo, filter, coercion, workarounds, cast: castOfResult(typeInfo, slot, workarounds) };
  const leavesBlanks = !!presence?.removed.some(isBlank) && leavesWideType(typeInfo, slot, presence.removed);
  const provesMore = proven.narrowing !== presence || proven.properties.length > 0;

  let repair = provesMore || !leavesBlanks ? yield* repairOfCost(task) : undefined;
  if (!repair && leavesBlanks) repair = yield* repairOfBlanks(task);
  if (!repair || hidesMissingElement(typeInfo, slot) || repeatsEarlierFilter(typeInfo, slot.call, repair.claim))
    return undefined;
  return repair;
}
