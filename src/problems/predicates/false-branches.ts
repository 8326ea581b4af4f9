// Calls of one-sided guards whose false branch is misled.
import ts from '../../compiler/compiler.cjs';
import { nodesIn, type Region } from '../../compiler/file-index.js';
import { subjectName } from '../../compiler/functions.js';
import { declaredTypeOf, isReference, isSameReference, usesIn } from '../../compiler/references.js';
import { appliedGuard } from '../../compiler/signatures.js';
import { hasHiddenSource, visibleFunction } from '../../compiler/symbols.js';
import { equalityOf, isAccess, operatorOf, outermostParentheses, receivingCall } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isGeneric, membersOf } from '../../compiler/types.js';
import { mayBeTested, regionsWhen } from '../../flow/regions.js';
import type { Example } from '../../interpreter/counterexamples/claims.js';
import { rejectedInsider } from '../../interpreter/counterexamples/rejected.js';
import { exploreCondition, fails, passes } from '../../interpreter/explore.js';
import { type Case, knownCasesOf } from '../../values/cases.js';
import { isInside } from '../../values/relations.js';
import { type CallClaim, casesReaching, claimAt } from './arrivals.js';
import { reportableFaultOf } from './written-predicates.js';

export interface MisledBranch {
  readonly claim: CallClaim;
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

/** The type that the false branch starts with, if `cases` can reach a use there although the compiler says that they cannot. */
function misledType(
  typeInfo: TypeInfo,
  argument: ts.Expression,
  cases: readonly Case[],
  regions: readonly Region[],
): ts.Type | undefined {
  const closed: Region[] = [];
  let first: ts.Type | undefined;
  for (const use of usesIn(typeInfo, argument, regions)) {
    first ??= typeInfo.checker.getTypeAtLocation(use);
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
    return cases.some((one) => isInside(typeInfo, one, seen)) ? undefined : first;
  }
  return undefined;
}

/** The members of the argument's type that a guard claims and does not always accept. */
function* rejectedMembersAt(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
): Generator<{ claim: CallClaim; cases: readonly Case[]; example: Example }> {
  const fn = visibleFunction(typeInfo, call.expression)?.node;
  const guard = fn && appliedGuard(typeInfo, call);
  const claim = guard && !subjectName(fn, guard.subject)?.startsWith('_') ? claimAt(typeInfo, fn, call) : undefined;
  if (!guard || !claim || isAnyOrUnknown(guard.type)) return;

  const declared = declaredTypeOf(typeInfo, guard.argument);
  const isAsDeclared =
    declared &&
    ts.isIdentifier(guard.argument) &&
    !isTypeFlagSet(declared, ts.TypeFlags.Any) &&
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

function misledBranch(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  reported: ReadonlySet<ts.Node | undefined>,
): MisledBranch | undefined {
  const callee = call.expression;
  const candidates = [...call.arguments, ...(isAccess(callee) ? [callee.expression] : [])].filter(isReference);
  if (candidates.length === 0 || ts.isExpressionStatement(call.parent) || !mayBeTested(call)) return undefined;
  // A name is quick to look up, and a method is not.
  if (ts.isIdentifier(callee) && !visibleFunction(typeInfo, callee)) return undefined;
  const regions = regionsWhen(typeInfo, call, false);
  if (candidates.every((reference) => usesIn(typeInfo, reference, regions).next().done)) return undefined;
  if (reported.has(visibleFunction(typeInfo, callee)?.node)) return undefined;

  for (const { claim, cases, example: anywhere } of rejectedMembersAt(typeInfo, call)) {
    // An earlier test may have ruled out the member, or the part of it that fails.
    const given = typeInfo.checker.getTypeAtLocation(claim.argument);
    const seen =
      cases.every((one) => isInside(typeInfo, one, given)) && misledType(typeInfo, claim.argument, cases, regions);
    const arriving = seen ? casesReaching(typeInfo, claim.argument, cases, anywhere.property?.key) : [];
    const example = arriving.length > 0 ? rejectedInsider(typeInfo, claim, arriving) : undefined;
    if (!seen || !example) continue;
    // A guard that is wrong in itself is reported where it is declared.
    const fault = reportableFaultOf(typeInfo, claim.fn)?.fault;
    return fault && fault.kind !== 'crash' ? undefined : { claim, example, seen };
  }
  return undefined;
}

/** For each one-sided guard, the first call in `file` whose false branch it misleads. */
export function* misledBranchesIn(typeInfo: TypeInfo, file: ts.SourceFile): Generator<MisledBranch> {
  const reported = new Set<ts.Node>();
  for (const call of nodesIn(file, 'call')) {
    const misled = misledBranch(typeInfo, call, reported);
    if (!misled) continue;
    reported.add(misled.claim.fn);
    yield misled;
  }
}
