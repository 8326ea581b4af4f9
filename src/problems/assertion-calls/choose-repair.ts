// Tries the repairs for a target that lacks a written type, and takes the first that gives its calls their effect.
import { mixesAssertions, obstaclesTo } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import { onlyOne } from '../../compiler/signatures.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { affectedAfter, affectedByExit } from '../../flow/affected-code.js';
import { setReturnType } from '../../text/edits/signatures.js';
import type { Trial } from '../../trial/batch.js';
import { type Rewrite, tryRewrite } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';
import { exitCost } from './exit-cost.js';
import { withAnnotation, withSecondConstant } from './repair-annotation.js';
import { withConstant, withDots, withReturn } from './repair-target.js';
import type { Fault } from './target-faults.js';

export interface TargetRepair extends Rewrite {
  /** Set if it is another repair than its fault suggests. */
  readonly way?: 'return' | 'dots' | 'constant';
}

/** Best first. One that needs a new name comes last. */
function* repairsFor(typeInfo: TypeInfo, fault: Fault): Generator<TargetRepair> {
  const returning = (): TargetRepair => ({ edits: withReturn(typeInfo, fault.calls), safe: true, way: 'return' });
  if (fault.kind === 'thrower') {
    const { declaration: fn } = fault;
    yield { edits: setReturnType(fn, 'never'), safe: !fn.type };
  } else if (fault.kind === 'declaration') {
    const { initializer } = fault.declaration;
    if (initializer && mixesAssertions(typeInfo, initializer)) return;
    yield* withAnnotation(typeInfo, fault);
    if (!fault.isExported) yield returning();
    yield* withSecondConstant(typeInfo, fault);
    const only = fault.isExported ? undefined : onlyOne(fault.calls);
    for (const repair of only ? withConstant(typeInfo, only) : []) yield { ...repair, safe: false, way: 'constant' };
  } else {
    const [lost] = fault.calls;
    yield { edits: withDots(typeInfo, lost.call.expression), safe: true, way: 'dots' };
    yield returning();
    if (lost.silentThrower) return;
    // A name that is called again and again, or only to end the flow, is better annotated than copied.
    const belongsAtSource = fault.isRepeated || (lost.effect === 'never' && !lost.deadEnd);
    for (const repair of withConstant(typeInfo, lost)) yield { ...repair, safe: repair.safe && !belongsAtSource };
  }
}

/** Whether the new type compiles, and leaves less in the way of each call. Other errors may be real ones that it shows. */
function serves({ after, errors }: Trial, fault: Fault): boolean {
  const { added = [], inEdits = [] } = errors() ?? {};
  if (fault.kind !== 'declaration') return inEdits.length === 0;
  const { declaration } = fault;
  const start = (ts.isParameter(declaration) ? declaration.parent : declaration).getStart();
  return (
    inEdits.length === 0 &&
    !added.some((position) => start <= position && position < declaration.name.end) &&
    fault.calls.every(({ call, missing }) => {
      const twin = after.nodeFor(call);
      const left = twin && obstaclesTo(after.typeInfo, twin);
      return !left || (!left.deadEnd && left.missing.length < missing.length);
    })
  );
}

/** Undefined if the calls only end the flow, and that has no cost. Without edits if nothing serves. */
export function* chooseRepair(typeInfo: TypeInfo, file: ts.SourceFile, fault: Fault): Search<TargetRepair | undefined> {
  const { calls } = fault;
  const needsCost = fault.effect === 'never' && !(fault.kind === 'declaration' && fault.isExported);
  const extra = needsCost
    ? yield* exitCost(
        typeInfo,
        file,
        calls.map(({ call }) => call),
      )
    : [];
  if (!extra) return undefined;
  const regions = calls.flatMap(({ call, effect }) =>
    effect === 'never' ? affectedByExit(call.parent) : affectedAfter(call),
  );

  let suggestion: TargetRepair | undefined;
  for (const { edits, safe, way } of repairsFor(typeInfo, fault)) {
    if (!edits?.length) continue;
    const trial = { isHad: false };
    const works = (one: Trial): boolean => {
      trial.isHad = true;
      return way === 'return' || serves(one, fault);
    };
    const repair = { edits: [...edits, ...extra], safe, regions, works };
    const tried = yield* tryRewrite(typeInfo, file, repair);
    if (tried?.compiles) return { ...tried, way };
    if (!trial.isHad) return suggestion ?? { edits: repair.edits, way };
    suggestion ??= tried && { ...tried, way };
  }
  return suggestion ?? { edits: undefined };
}
