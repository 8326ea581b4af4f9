// Makes a test that is wrapped in `Boolean()` narrow.
import ts from '../../compiler/compiler.cjs';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { affectedByTest } from '../../flow/affected-code.js';
import { isOnlyTested, regionsAfterDefault, regionsWhen } from '../../flow/regions.js';
import { fails, passes } from '../../interpreter/explore.js';
import { type Change, changesBy, isReadWide } from '../../interpreter/narrowing.js';
import type { Coercion } from '../../text/edits/callbacks.js';
import { unwrapCall } from '../../text/edits/calls.js';
import { type Rewrite, tryForCost } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';

export interface BooleanCallRepair {
  /** What the test would narrow. */
  readonly change: Change;
  readonly rewrite: Rewrite;
  readonly dropsCall: boolean;
}

/** Undefined unless the call has a cost. */
export function* findBooleanCallRepair(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  argument: ts.Expression,
  coercion: Coercion,
): Search<BooleanCallRepair | undefined> {
  const file = call.getSourceFile();
  const sides = [true, false]
    .map((truthy) => ({
      truthy,
      guarded: [...regionsWhen(typeInfo, call, truthy), ...regionsAfterDefault(typeInfo, call, truthy, argument)],
    }))
    .filter(({ guarded }) => guarded.length > 0);
  const regions = affectedByTest(
    argument,
    sides.flatMap(({ guarded }) => guarded),
  );
  if (regions.length === 0) return undefined;
  const [change] = sides.flatMap(({ truthy, guarded }) =>
    changesBy(typeInfo, argument, truthy ? passes : fails).filter((one) => isReadWide(typeInfo, one, guarded)),
  );
  if (!change) return undefined;

  const mayDrop =
    isOnlyTested(call) || isTypeFlagSet(typeInfo.checker.getTypeAtLocation(argument), ts.TypeFlags.Boolean);
  const written = (operator: '' | '!!', safe: boolean): Rewrite => ({
    edits: unwrapCall(call, argument, operator),
    safe,
    regions,
  });
  const dropped = mayDrop ? yield* tryForCost(typeInfo, file, written('', true)) : undefined;
  if (mayDrop && dropped?.compiles !== false) return dropped && { change, rewrite: dropped, dropsCall: true };
  // The compiler takes the bare test of a function for a forgotten call.
  const negated = yield* tryForCost(typeInfo, file, written('!!', coercion === '!!'));
  const rewrite = negated?.compiles ? negated : (dropped ?? negated);
  return rewrite && { change, rewrite, dropsCall: rewrite === dropped };
}
