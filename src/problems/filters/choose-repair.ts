// Finds the least that a filter must claim to end the cost of its wide type.
import ts from '../../compiler/compiler.cjs';
import type { GuardSlot } from '../../compiler/guard-overloads.js';
import { onlyOne } from '../../compiler/signatures.js';
import { isCast } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasFlag, isNullish } from '../../compiler/types.js';
import { affectedBySlot, leavesWideType } from '../../flow/element-use.js';
import type { Coercion } from '../../text/edits/callbacks.js';
import { operandOf } from '../../text/edits/workarounds.js';
import { callNarrows } from '../../trial/narrowed-calls.js';
import { firstThatCompiles, mayHaveCost, type Rewrite, type TriedRewrite } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';
import type { ElementClaim, UnnarrowedFilter } from './find.js';
import { callbackRewrites } from './repair-callback.js';

export interface ChosenRepair {
  readonly claim: ElementClaim;
  readonly rewrite: Rewrite;
}

/** The `Row` of `Row[]`, `Row | undefined` or `Row`. */
function elementTypeIn(type: ts.TypeNode): ts.TypeNode | undefined {
  if (ts.isUnionTypeNode(type))
    return onlyOne(type.types.filter(({ kind }) => kind !== ts.SyntaxKind.UndefinedKeyword));
  return ts.isArrayTypeNode(type) ? type.elementType : type;
}

/** If the repair removes `as Row[]`, tries `x is Row` in the place of the spelled-out type. */
function* withCastName(
  typeInfo: TypeInfo,
  best: TriedRewrite,
  attempt: (name: string) => Search<TriedRewrite | undefined>,
  { call }: GuardSlot,
): Search<TriedRewrite> {
  const cast = ts.findAncestor(
    call.parent,
    (node) => isCast(node) || (ts.isExpression(node) && !ts.isFunctionLike(node) ? false : 'quit'),
  );
  const isRemoved =
    cast && isCast(cast) && best.edits.some(({ start, end }) => start <= cast.type.pos && cast.type.end <= end);
  const written = isRemoved ? elementTypeIn(cast.type) : undefined;
  const isDerived = best.edits.some(({ text }) => / is .*[<{&]/.test(text));
  if (
    !best.compiles ||
    !isDerived ||
    !written ||
    !ts.isTypeReferenceNode(written) ||
    written.typeArguments ||
    !cast ||
    !isCast(cast)
  )
    return best;
  // The elements that are cast must be those of the filter, and not what a later step has made of them.
  if (typeInfo.checker.getTypeAtLocation(operandOf(cast)) !== typeInfo.checker.getTypeAtLocation(call)) return best;
  const named = yield* attempt(written.getText());
  return named?.compiles && named.costsRemoved() >= best.costsRemoved() ? named : best;
}

/** Undefined if the filter is best left alone. */
export function* findFilterRepair(
  typeInfo: TypeInfo,
  filter: UnnarrowedFilter,
  coercion: Coercion,
): Search<ChosenRepair | undefined> {
  const { slot, proven, presence } = filter;
  const file = slot.call.getSourceFile();
  const regions = affectedBySlot(typeInfo, slot);
  const rewritesFor = (claim: ElementClaim): Rewrite[] =>
    callbackRewrites(typeInfo, filter, claim, coercion).map((rewrite) => ({
      ...rewrite,
      regions,
      works: (trial) => callNarrows(trial, slot),
    }));
  const attempt = (claim: ElementClaim, { needsCost = true } = {}): Search<TriedRewrite | undefined> =>
    firstThatCompiles(
      typeInfo,
      file,
      rewritesFor(claim).map((rewrite) => ({ ...rewrite, needsCost })),
    );

  const least: ElementClaim = { narrowing: presence, properties: [] };
  const removesBlank = presence?.removed.some(
    (member) => isNullish(member) || hasFlag(member, ts.TypeFlags.BooleanLiteral),
  );
  const isReportedWithoutCost = !!presence && !!removesBlank && leavesWideType(typeInfo, slot, presence.removed);
  const provesMore = proven.narrowing !== presence || proven.properties.length > 0;

  if ((provesMore || !isReportedWithoutCost) && mayHaveCost(typeInfo, file, regions)) {
    let [claim, best] = [proven, yield* attempt(proven)];
    // Each part of the claim is dropped if as many costs go without it.
    const steps = [
      ...proven.properties.toReversed().map((gone) => (from: ElementClaim) => ({
        ...from,
        properties: from.properties.filter((one) => one !== gone),
      })),
      ...(proven.narrowing === presence ? [] : [(from: ElementClaim) => ({ ...from, narrowing: presence })]),
    ];
    for (const step of best?.endsCost() === false ? [] : steps) {
      const smaller = step(claim);
      const tried = (smaller.narrowing ?? smaller.properties.length > 0) ? yield* attempt(smaller) : undefined;
      if (!best || (tried && tried.costsRemoved() >= best.costsRemoved() && (tried.compiles || !best.compiles)))
        [claim, best] = [smaller, tried];
    }
    if (best?.endsCost())
      return { claim, rewrite: yield* withCastName(typeInfo, best, (name) => attempt({ ...claim, name }), slot) };
  }
  if (!isReportedWithoutCost) return undefined;
  return {
    claim: least,
    rewrite: (yield* attempt(least, { needsCost: false })) ?? { edits: rewritesFor(least).at(-1)?.edits },
  };
}
