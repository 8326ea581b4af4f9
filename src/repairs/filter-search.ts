// Finds the least that a filter must claim to end the cost of its wide type.
import { affectedRegions } from '../analysis/affected-code.js';
import ts from '../analysis/compiler.cjs';
import { holdersOf, leavesWideType } from '../analysis/element-use.js';
import type { ElementClaim, UnnarrowedFilter } from '../analysis/filters.js';
import { type GuardSlot, missedGuardSlot } from '../analysis/guard-overloads.js';
import { predicateOf, signaturesAt } from '../analysis/predicates.js';
import type { Region } from '../analysis/references.js';
import { hasFlag, isNullish } from '../analysis/types.js';
import type { Typing } from '../analysis/typing.js';
import type { Coercion } from '../fixes/callbacks.js';
import type { Trial } from '../trial/batch.js';
import { firstThatCompiles, mayHaveCost, type Rewrite, type TriedRewrite } from '../trial/repairs.js';
import type { Search } from '../trial/searches.js';
import { callbackRewrites } from './filter.js';

export interface FilterRepair {
  readonly claim: ElementClaim;
  readonly rewrite: Rewrite;
}

/** Whether the call takes its overload for guards, with a callback that is one. */
export function callNarrows({ after }: Trial, { call, callback }: GuardSlot): boolean {
  const twin = after.nodeFor(call);
  const index = call.arguments.indexOf(callback);
  const argument = twin?.arguments[index];
  if (!twin || !argument || missedGuardSlot(after.typing, twin, index)) return false;
  return signaturesAt(after.typing, argument).some((signature) => {
    const type = predicateOf(after.typing, signature)?.type;
    return type !== undefined && !hasFlag(type, ts.TypeFlags.Never | ts.TypeFlags.Any);
  });
}

export function affectedBySlot(typing: Typing, slot: GuardSlot): Region[] {
  return affectedRegions([slot.call, ...holdersOf(typing, slot)]);
}

/** Undefined if the filter is best left alone. */
export function* findFilterRepair(
  typing: Typing,
  filter: UnnarrowedFilter,
  coercion: Coercion,
): Search<FilterRepair | undefined> {
  const { slot, proven, presence } = filter;
  const file = slot.call.getSourceFile();
  const regions = affectedBySlot(typing, slot);
  const rewritesFor = (claim: ElementClaim): Rewrite[] =>
    callbackRewrites(typing, filter, claim, coercion).map((rewrite) => ({
      ...rewrite,
      regions,
      works: (trial) => callNarrows(trial, slot),
    }));
  const attempt = (claim: ElementClaim): Search<TriedRewrite | undefined> =>
    firstThatCompiles(typing, file, rewritesFor(claim));

  const least: ElementClaim = { narrowing: presence, properties: [] };
  const removesBlank = presence?.removed.some(
    (member) => isNullish(member) || hasFlag(member, ts.TypeFlags.BooleanLiteral),
  );
  const needsNoCost = !!presence && !!removesBlank && leavesWideType(typing, slot, presence.removed);
  const provesMore = proven.narrowing !== presence || proven.properties.length > 0;

  if ((provesMore || !needsNoCost) && mayHaveCost(typing, file, regions)) {
    let [claim, best] = [proven, yield* attempt(proven)];
    const steps = [
      ...proven.properties.toReversed().map((gone) => (from: ElementClaim) => ({
        ...from,
        properties: from.properties.filter((one) => one !== gone),
      })),
      ...(proven.narrowing === presence ? [] : [(from: ElementClaim) => ({ ...from, narrowing: presence })]),
    ];
    for (const step of best?.costs === 0 ? [] : steps) {
      const smaller = step(claim);
      const tried = (smaller.narrowing ?? smaller.properties.length > 0) ? yield* attempt(smaller) : undefined;
      if (!best || (tried && tried.costs >= best.costs && (tried.compiles || !best.compiles)))
        [claim, best] = [smaller, tried];
    }
    if (best && best.costs > 0) return { claim, rewrite: best };
  }
  if (!needsNoCost) return undefined;
  return { claim: least, rewrite: (yield* attempt(least)) ?? { edits: rewritesFor(least).at(-1)?.edits } };
}
