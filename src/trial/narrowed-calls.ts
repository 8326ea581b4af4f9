import ts from '../compiler/compiler.cjs';
import { type GuardSlot, missedGuardSlot } from '../compiler/guard-overloads.js';
import { predicateOf, signaturesAt } from '../compiler/signatures.js';
import { isTypeFlagSet } from '../compiler/ts-api-utils.js';
import type { Trial } from './batch.js';

/** Whether the call takes its overload for guards, with a callback that is one. */
export function callNarrows({ after }: Trial, { call, callback }: GuardSlot): boolean {
  const twin = after.nodeFor(call);
  const index = call.arguments.indexOf(callback);
  const argument = twin?.arguments[index];
  if (!twin || !argument || missedGuardSlot(after.typeInfo, twin, index)) return false;
  return signaturesAt(after.typeInfo, argument).some((signature) => {
    const type = predicateOf(after.typeInfo, signature)?.type;
    return type !== undefined && !isTypeFlagSet(type, ts.TypeFlags.Never | ts.TypeFlags.Any);
  });
}
