// Calls of one-sided guards whose false branch is misled.
import ts from '../../compiler/compiler.cjs';
import type { Region } from '../../compiler/file-index.js';
import { subjectName } from '../../compiler/functions.js';
import { mayBePredicate } from '../../compiler/quick-checks/index.js';
import { declaredTypeOf, isReference, isSameReference, usesIn } from '../../compiler/references.js';
import { appliedGuard, type AppliedGuard } from '../../compiler/signatures.js';
import { hasHiddenSource, visibleFunction } from '../../compiler/symbols.js';
import { equalityOf, isAccess, operatorOf, outermostParentheses, receivingCall } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasFlag, isAnyOrUnknown, isGeneric, membersOf } from '../../compiler/types.js';
import { mayBeTested, regionsWhen } from '../../flow/regions.js';
import { type Claim, claimOf, type Example } from '../../interpreter/counterexamples/claims.js';
import { rejectedInsider } from '../../interpreter/counterexamples/rejected.js';
import { exploreCondition, fails, passes } from '../../interpreter/explore.js';
import { type Case, knownCasesOf } from '../../values/cases.js';
import { isInside } from '../../values/relations.js';
import { reportableFaultOf } from './written-predicates.js';

export interface MisledBranch {
  readonly guard: AppliedGuard;
  readonly claim: Claim;
  /** A value that fails the guard and has a type that the compiler has ruled out. */
  readonly example: Example;
  /** The type that the false branch sees. */
  readonly seen: ts.Type;
}

/** The test, if `use` is no more than its operand. */
function testAround(typeInfo: TypeInfo, use: ts.Expression): ts.Expression | undefined {
  const node = outermostParentheses(use);
  const { parent } = ts.isTypeOfExpression(node.parent) ? outermostParentheses(node.parent) : node;
  if (equalityOf(operatorOf(parent)) ?? operatorOf(parent) === ts.SyntaxKind.InstanceOfKeyword)
    return parent as ts.Expression;
  const call = receivingCall(node);
  return call && ts.isCallExpression(call) && appliedGuard(typeInfo, call)?.argument === node ? call : undefined;
}

/** The type at the first use that `cases` can reach although the compiler says that they cannot. */
function misledType(
  typeInfo: TypeInfo,
  argument: ts.Expression,
  cases: readonly Case[],
  regions: readonly Region[],
): ts.Type | undefined {
  const closed: Region[] = [];
  for (const use of usesIn(typeInfo, argument, regions)) {
    if (closed.some(({ pos, end }) => pos <= use.pos && use.end <= end)) continue;
    const test = testAround(typeInfo, use);
    if (test) {
      const runs = exploreCondition(typeInfo, test, (node) => isSameReference(typeInfo, node, argument), {
        cases,
        among: knownCasesOf(typeInfo, typeInfo.checker.getTypeAtLocation(argument)),
      });
      if (!runs?.some((run) => passes(run) && !run.state.guess)) closed.push(...regionsWhen(typeInfo, test, true));
      if (!runs?.some((run) => fails(run) && !run.state.guess)) closed.push(...regionsWhen(typeInfo, test, false));
      continue;
    }
    const seen = typeInfo.checker.getTypeAtLocation(use);
    return cases.some((one) => isInside(typeInfo, one, seen)) ? undefined : seen;
  }
  return undefined;
}

/** The members of the argument's type that a guard claims and does not always accept. */
function* rejectedMembersAt(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
): Generator<{ claim: Claim; cases: readonly Case[]; example: Example }> {
  const fn = visibleFunction(typeInfo, call.expression)?.node;
  const guard = fn && appliedGuard(typeInfo, call);
  const claim = guard && !subjectName(fn, guard.subject)?.startsWith('_') ? claimOf(typeInfo, fn, guard) : undefined;
  if (!guard || !claim || isAnyOrUnknown(guard.type)) return;

  const declared = declaredTypeOf(typeInfo, guard.argument);
  const isAsDeclared =
    declared &&
    ts.isIdentifier(guard.argument) &&
    !hasFlag(declared, ts.TypeFlags.Any) &&
    !membersOf(declared).some(isGeneric);
  const wide = isAsDeclared ? declared : typeInfo.checker.getTypeAtLocation(guard.argument);
  for (const member of isAnyOrUnknown(wide) ? [] : membersOf(wide)) {
    const cases = knownCasesOf(typeInfo, member) ?? [];
    const isClaimed = cases.length > 0 && cases.every((one) => isInside(typeInfo, one, guard.type));
    const example = isClaimed ? rejectedInsider(typeInfo, claim, cases) : undefined;
    if (example) yield { claim, cases, example };
  }
}

/** Whether `node` calls a guard whose failure makes, or for all that can be seen may make, the compiler rule out too much. */
export function isOneSidedCall(typeInfo: TypeInfo, node: ts.Node | undefined): boolean {
  if (node === undefined || !ts.isCallExpression(node)) return false;
  return (
    (hasHiddenSource(typeInfo, node.expression) && !!appliedGuard(typeInfo, node)) ||
    !rejectedMembersAt(typeInfo, node).next().done
  );
}

export function misledBranch(typeInfo: TypeInfo, call: ts.CallExpression): MisledBranch | undefined {
  if (
    ts.isExpressionStatement(call.parent) ||
    (ts.isIdentifier(call.expression) && !mayBePredicate(typeInfo, call.expression))
  )
    return undefined;
  const candidates = [...call.arguments, ...(isAccess(call.expression) ? [call.expression.expression] : [])].filter(
    isReference,
  );
  const regions = candidates.length > 0 && mayBeTested(call) ? regionsWhen(typeInfo, call, false) : [];
  if (candidates.every((reference) => usesIn(typeInfo, reference, regions).next().done)) return undefined;

  for (const { claim, cases, example } of rejectedMembersAt(typeInfo, call)) {
    const guard = appliedGuard(typeInfo, call);
    // An earlier test may have ruled the member out for good.
    const given = guard && typeInfo.checker.getTypeAtLocation(guard.argument);
    const seen =
      given &&
      cases.every((one) => isInside(typeInfo, one, given)) &&
      misledType(typeInfo, guard.argument, cases, regions);
    // A guard that is wrong in itself is reported where it is declared.
    const fault = seen && reportableFaultOf(typeInfo, claim.fn)?.fault;
    if (guard && seen) return fault && fault.kind !== 'crash' ? undefined : { guard, claim, example, seen };
  }
  return undefined;
}
