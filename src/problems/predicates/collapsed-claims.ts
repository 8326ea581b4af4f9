// Generic claims that come out as `never` at one call, although the body lets values through.
import ts from '../../compiler/compiler.cjs';
import { writtenPredicateOf } from '../../compiler/functions.js';
import { mayBePredicate } from '../../compiler/quick-checks/index.js';
import { isReference, usesIn } from '../../compiler/references.js';
import { appliedAssertion, appliedGuard } from '../../compiler/signatures.js';
import { visibleFunction } from '../../compiler/symbols.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasFlag, isAnyOrUnknown, isGeneric } from '../../compiler/types.js';
import { mayBeTested, regionsAfter, regionsWhen } from '../../flow/regions.js';
import { type Claim, type Example, isAccepted } from '../../interpreter/counterexamples/claims.js';
import { casesAtEnd, exploreFunction } from '../../interpreter/explore.js';
import { knownCasesOf } from '../../values/cases.js';

export interface CollapsedClaim {
  readonly claim: Claim;
  readonly argument: ts.Expression;
  /** The claimed type as it is written. */
  readonly written: ts.TypeNode;
  /** A value that passes. */
  readonly example: Example;
}

export function collapsedClaim(typeInfo: TypeInfo, call: ts.CallExpression): CollapsedClaim | undefined {
  const isStatement = ts.isExpressionStatement(call.parent);
  if (
    !call.arguments.some(isReference) ||
    !(isStatement || mayBeTested(call)) ||
    !mayBePredicate(typeInfo, call.expression)
  )
    return undefined;
  const fn = visibleFunction(typeInfo, call.expression)?.node;
  const written = fn?.typeParameters && writtenPredicateOf(fn)?.type;
  const applied = written && (isStatement ? appliedAssertion(typeInfo, call) : appliedGuard(typeInfo, call));
  if (
    !applied?.type ||
    !hasFlag(applied.type, ts.TypeFlags.Never) ||
    !written ||
    !isGeneric(typeInfo.checker.getTypeFromTypeNode(written))
  )
    return undefined;

  const { argument } = applied;
  const guarded = isStatement ? regionsAfter(typeInfo, call.parent) : regionsWhen(typeInfo, call, true);
  const wide = typeInfo.checker.getTypeAtLocation(argument);
  const cases = usesIn(typeInfo, argument, guarded).next().done ? undefined : knownCasesOf(typeInfo, wide);
  const claim = { ...applied, fn, wide };
  const run =
    cases &&
    exploreFunction(typeInfo, fn, applied.subject, { cases })?.find(
      (one) => isAccepted(claim)(one) && (!one.state.guess || isAnyOrUnknown(wide)),
    );
  const one = run && casesAtEnd(run)[0];
  return one && { claim, argument, written, example: { one } };
}
