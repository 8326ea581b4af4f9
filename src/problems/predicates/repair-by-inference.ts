// Removes the written predicate of an inline callback, and asks the compiler what it infers in its place.
import ts from '../../compiler/compiler.cjs';
import { type Implementation, isInlineCallback, resultsOf } from '../../compiler/functions.js';
import { appliedGuard, onlyOne, type Predicate, predicateOf, signaturesAt } from '../../compiler/signatures.js';
import { descendants } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isGeneric, membersOf, mentions } from '../../compiler/types.js';
import type { Claim } from '../../interpreter/counterexamples/claims.js';
import { exploreFunction, passes, type Question, type Run } from '../../interpreter/explore.js';
import { casesToExplore, isExact, narrowingOn } from '../../interpreter/narrowing.js';
import { removeType } from '../../text/edits/signatures.js';
import type { Trial } from '../../trial/batch.js';
import type { Version } from '../../trial/compilation.js';
import { typeFingerprint } from '../../trial/fingerprints.js';
import { type Rewrite, tryRewrite } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';

function guardIn({ typeInfo, nodeFor }: Version, fn: Implementation): Predicate | undefined {
  const twin = nodeFor(fn);
  const predicate = twin && predicateOf(typeInfo, onlyOne(signaturesAt(typeInfo, twin)));
  return predicate?.type && !isTypeFlagSet(predicate.type, ts.TypeFlags.Never) ? predicate : undefined;
}

/** The result from which the compiler would infer a predicate, if the written one of an inline callback were gone. */
function inferringResult({ fn, subject, asserts }: Claim): ts.Expression | undefined {
  return asserts || subject === 'this' || !fn.type || !isInlineCallback(fn) ? undefined : onlyOne(resultsOf(fn));
}

/** Spares a file without a report its trial: the result calls what is no guard, or fails for a part of its type. */
function mayBeInferred(typeInfo: TypeInfo, { fn, subject, wide }: Claim, result: ts.Expression): boolean {
  const calls = [...descendants(result)].filter(ts.isCallExpression);
  if (!calls.every((call) => appliedGuard(typeInfo, call))) return false;
  const explore = (question: Question): Run[] | undefined =>
    exploreFunction(typeInfo, fn, subject, { ...question, trusting: true });
  const cases = casesToExplore(typeInfo, fn, wide);
  const runs = cases && explore({ cases });
  const narrowing = runs && narrowingOn(typeInfo, wide, runs.filter(passes), { hiddenNull: true });
  if (!narrowing) return !!runs && calls.length > 0;
  return isAnyOrUnknown(wide) || membersOf(wide).some(isGeneric) || isExact(typeInfo, narrowing, explore);
}

/** For a predicate that is true: undefined unless the compiler infers the very same. */
export function* removeSamePredicate(typeInfo: TypeInfo, claim: Claim): Search<Rewrite | undefined> {
  const { fn } = claim;
  const result = inferringResult(claim);
  if (!result || !mayBeInferred(typeInfo, claim, result)) return undefined;
  const works = ({ before, after }: Trial): boolean => {
    const [written, inferred] = [before, after].map((version) => {
      const guard = guardIn(version, fn);
      return guard?.type && `${guard.subject} ${typeFingerprint(version.typeInfo, guard.type)}`;
    });
    return inferred !== undefined && written === inferred;
  };
  const tried = yield* tryRewrite(typeInfo, fn.getSourceFile(), {
    edits: removeType(fn),
    safe: true,
    works,
  });
  return tried?.compiles ? tried : undefined;
}

/** For a predicate that is false: undefined unless the compiler infers another, free of `any`. */
export function* removeFalsePredicate(typeInfo: TypeInfo, claim: Claim): Search<Rewrite | undefined> {
  const { fn } = claim;
  if (!inferringResult(claim)) return undefined;
  const works = ({ after }: Trial): boolean => {
    const type = guardIn(after, fn)?.type;
    const isAny = (part: ts.Type): boolean => isTypeFlagSet(part, ts.TypeFlags.Any);
    return type !== undefined && !mentions(after.typeInfo, type, isAny, (part) => !!part.aliasSymbol);
  };
  return yield* tryRewrite(typeInfo, fn.getSourceFile(), {
    edits: removeType(fn),
    safe: true,
    exposesErrors: true,
    works,
  });
}
