// Asks the compiler whether a stale type matters, and whether the repair ends it.
import ts from '../../compiler/compiler.cjs';
import { enclosingFunction, isInlineFunction, resultsOf, returnAnnotation } from '../../compiler/functions.js';
import { expectedMemberType } from '../../compiler/signatures.js';
import { isWithin, withoutParentheses } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { affectedRegions } from '../../flow/affected-code.js';
import { isWorkaround, operandOf, type Workaround } from '../../text/edits/workarounds.js';
import type { Trial } from '../../trial/batch.js';
import { changesResult } from '../../trial/compilation.js';
import { mayHaveCost, regionsOf, type Rewrite, tryRewrite } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';
import { hasBecomeNeedless, meetsWrittenType, removalOf } from '../../trial/workarounds.js';
import { countExcluded, isConsumed, type StaleRead, staleReadsOf, type Variable } from './stale-reads.js';
import { widenFirstValue, type Widening } from './widen.js';

export interface StaleNarrowing {
  /** A read at which the stale type matters, and an assignment that it excludes. */
  readonly read: ts.Expression;
  readonly write: ts.Expression;
  readonly form: Widening['form'];
  readonly rewrite: Rewrite;
}

/** The code in which the type of `read` can show. A `switch` compares it with each of its cases. */
function affectedBy(read: ts.Expression): ts.Node[] {
  return (affectedRegions([read]) as ts.Node[]).flatMap((piece) =>
    ts.isExpression(piece) && ts.isSwitchStatement(piece.parent)
      ? [piece, ...piece.parent.caseBlock.clauses.filter(ts.isCaseClause).map(({ expression }) => expression)]
      : piece,
  );
}

function castOf(read: ts.Expression): Workaround | undefined {
  const cast = ts.findAncestor(read.parent, (node) => isWorkaround(node) || (!ts.isExpression(node) && 'quit'));
  return cast && isWorkaround(cast) && withoutParentheses(operandOf(cast)) === read ? cast : undefined;
}

/** The function whose inferred result may depend on `read`. */
function inferringFunction(typeInfo: TypeInfo, read: ts.Expression): ts.FunctionLikeDeclaration | undefined {
  const fn = enclosingFunction(read) as ts.FunctionLikeDeclaration | undefined;
  if (!fn || returnAnnotation(fn) || (isInlineFunction(fn) && meetsWrittenType(typeInfo, fn))) return undefined;
  if (ts.isMethodDeclaration(fn) && expectedMemberType(typeInfo, fn)) return undefined;
  const pieces = affectedBy(read);
  const isReturned = resultsOf(fn).some((result) => result && pieces.some((piece) => isWithin(result, piece)));
  return isReturned || fn.asteriskToken ? fn : undefined;
}

/** An assignment whose value the type of `read` admits once the repair is made. A test or a reset may still exclude it. */
function admittedWrite({ before, after }: Trial, { read, writes }: StaleRead): ts.Expression | undefined {
  return writes.find((write) => {
    const [old = 0, now = Infinity] = [before, after].map(({ typeInfo, nodeFor }) => {
      const [target, use] = [nodeFor(write), nodeFor(read)];
      return target && use && countExcluded(typeInfo, target, use);
    });
    return now < old;
  });
}

export function* findStaleNarrowing(typeInfo: TypeInfo, variable: Variable): Search<StaleNarrowing | undefined> {
  const file = variable.getSourceFile();
  const isNever = (read: ts.Expression): boolean =>
    isTypeFlagSet(typeInfo.checker.getTypeAtLocation(read), ts.TypeFlags.Never);
  const isUnchecked = (read: ts.Expression): boolean => isNever(read) && isConsumed(read);
  const suspects = staleReadsOf(typeInfo, variable).filter(
    ({ read }) => isNever(read) || castOf(read) !== undefined || !meetsWrittenType(typeInfo, read),
  );
  const hasCostAt = (read: ts.Expression): boolean => mayHaveCost(typeInfo, file, affectedBy(read));
  const mayMatter = ({ read }: StaleRead): boolean =>
    isUnchecked(read) || castOf(read) !== undefined || !!inferringFunction(typeInfo, read) || hasCostAt(read);
  const widening = suspects.some(mayMatter) ? widenFirstValue(typeInfo, variable) : undefined;
  if (!widening) return undefined;

  const { form, edits, safe } = widening;
  const regions = suspects.flatMap(({ read }) => affectedBy(read));
  const trial = yield { edits, regions: regionsOf(file, { edits, regions }) };
  const stale = suspects.flatMap((one) => {
    const write = trial && admittedWrite(trial, one);
    return write ? { read: one.read, write } : [];
  });
  if (!trial || stale.length === 0) return undefined;

  // A cast back to the whole type hides nothing from the compiler, so the trial of a repair would leave it.
  const removals = stale.map(({ read }) => {
    const cast = castOf(read);
    return (cast && hasBecomeNeedless(trial.after, cast) ? removalOf(typeInfo, cast) : undefined) ?? [];
  });
  const plain =
    stale.find(({ read }) => isUnchecked(read)) ??
    stale.find((_, index) => removals[index]?.length) ??
    stale.find(({ read }) => {
      const fn = inferringFunction(typeInfo, read);
      return fn && changesResult(trial, fn);
    });
  const shown = plain ?? stale.find(({ read }) => hasCostAt(read));
  if (!shown) return undefined;
  const tried = yield* tryRewrite(typeInfo, file, { edits: [...edits, ...removals.flat()], safe, regions });
  return plain || tried?.endsCost() ? { ...shown, form, rewrite: tried ?? { edits } } : undefined;
}
