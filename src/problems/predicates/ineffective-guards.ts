// Guards that are applied and narrow nothing.
import ts from '../../compiler/compiler.cjs';
import { claimDropsNull } from '../../compiler/dropped-null.js';
import type { Region } from '../../compiler/file-index.js';
import {
  enclosingFunction,
  type Implementation,
  isInlineFunction,
  writtenPredicateOf,
} from '../../compiler/functions.js';
import { guardOverloads, type GuardSlot, missedGuardSlot } from '../../compiler/guard-overloads.js';
import { mayBePredicate } from '../../compiler/quick-checks/index.js';
import { isReassigned } from '../../compiler/references.js';
import {
  appliedGuard,
  asDeclared,
  callbackSignatures,
  onlyOne,
  ownSignature,
  type Predicate,
  predicateOf,
  signaturesAt,
  subjectType,
  writtenReturnOf,
} from '../../compiler/signatures.js';
import { isConstant, visibleFunction } from '../../compiler/symbols.js';
import { contains, unwrapped } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, membersOf } from '../../compiler/types.js';
import { isExpectationSubject } from '../../flow/expectations.js';
import { regionsWhenVariable } from '../../flow/regions.js';
import { exploreCallback, exploreFunction, fails, passes, returns, type Run } from '../../interpreter/explore.js';
import { casesToExplore } from '../../interpreter/narrowing.js';
import { knownCasesOf } from '../../values/cases.js';
import { areDisjoint } from '../../values/relations.js';
import { collapsedCallback, type CollapsedClaim } from './collapsed-claims.js';
import { isOneSidedCall } from './false-branches.js';
import { canNeverHold, type Impossible } from './impossible-predicates.js';

/** A function with one signature, which has a predicate. */
interface PredicateValue extends Predicate {
  readonly signature: ts.Signature;
}

function predicateValueAt(typeInfo: TypeInfo, call: ts.CallExpression, index: number): PredicateValue | undefined {
  const argument = call.arguments[index];
  const signature =
    argument && !ts.isExpressionStatement(call.parent) && mayBePredicate(typeInfo, argument)
      ? onlyOne(signaturesAt(typeInfo, argument))
      : undefined;
  const predicate = predicateOf(typeInfo, signature);
  return signature && predicate && { ...predicate, signature };
}

/** A guard that a callee like `filter` takes for a plain test. */
export interface WrongOverload {
  readonly kind: 'wrongOverload';
  readonly slot: GuardSlot;
  readonly guard: PredicateValue & { readonly type: ts.Type };
  /** The members of the element type that the guard's type does not cover. */
  readonly outside: readonly ts.Type[];
}

/** Whether the guard takes each member of the element type either whole or not at all. */
function splitsExactly(typeInfo: TypeInfo, { slot, guard, outside }: WrongOverload): boolean {
  const among = casesToExplore(typeInfo, slot.call, slot.element);
  const cases = membersOf(slot.element).flatMap((member) =>
    outside.includes(member) ? [] : (knownCasesOf(typeInfo, member) ?? []),
  );
  return (
    cases.length > 0 &&
    outside.every((member) => areDisjoint(typeInfo, member, guard.type)) &&
    (exploreCallback(typeInfo, slot.callback, { cases, among })?.every(passes) ?? false)
  );
}

/** What is wrong where `guard` is given to a callee like `filter`. */
function ineffectiveCallback(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  index: number,
  guard: PredicateValue,
): WrongOverload | ({ readonly kind: 'impossible' } & Impossible) | undefined {
  const { type, signature } = guard;
  if (guard.asserts || guard.subject !== 0 || !type || guardOverloads(typeInfo, call, index).length === 0)
    return undefined;
  const slot = missedGuardSlot(typeInfo, call, index);
  if (!slot || isAnyOrUnknown(slot.element)) return undefined;
  if (canNeverHold(typeInfo, slot.element, type))
    return claimDropsNull(typeInfo, signature) || isExpectationSubject(typeInfo, call)
      ? undefined
      : { kind: 'impossible', claimed: type, wide: slot.element };
  if (signature.typeParameters || isInlineFunction(unwrapped(slot.callback))) return undefined;

  const outside = membersOf(slot.element).filter((member) => !typeInfo.checker.isTypeAssignableTo(member, type));
  const wrong: WrongOverload = { kind: 'wrongOverload', slot, guard: { ...guard, type }, outside };
  return outside.length > 0 && (!slot.typesRejects || splitsExactly(typeInfo, wrong)) ? wrong : undefined;
}

/** The result of a wrapper has the guard's parameters and returns what the guard does, but is typed `boolean`. */
function isErasedBy(typeInfo: TypeInfo, wrapper: ts.Signature, index: number, predicate: ts.Signature): boolean {
  const { checker } = typeInfo;
  const declared = asDeclared(typeInfo, wrapper);
  const written = writtenReturnOf(predicate);
  const [wrapped] =
    declared.typeParameters && written && ts.isTypePredicateNode(written)
      ? callbackSignatures(typeInfo, declared, index)
      : [];
  const result = wrapped?.getReturnType();
  if (!result?.isTypeParameter()) return false;
  const [given] = membersOf(declared.getReturnType()).flatMap((member) => member.getCallSignatures());
  if (given?.getReturnType() !== result) return false;

  const typesOf = (signature: ts.Signature | undefined): ts.Type[] =>
    signature?.getParameters().map((parameter) => checker.getTypeOfSymbol(parameter)) ?? [];
  const [before, after] = [typesOf(wrapped), typesOf(given)];
  return (
    before.length > 0 && before.length === after.length && before.every((type, position) => type === after[position])
  );
}

/** What is wrong where a guard or an assertion is itself the argument at `index`. */
export function ineffectiveArgument(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  index: number,
): ReturnType<typeof ineffectiveCallback> | CollapsedClaim | { readonly kind: 'erased' } {
  const guard = predicateValueAt(typeInfo, call, index);
  const fault =
    guard &&
    (ineffectiveCallback(typeInfo, call, index, guard) ?? collapsedCallback(typeInfo, call, index, guard.signature));
  if (!guard || fault || guard.subject === 'this') return fault;
  const wrapper = typeInfo.checker.getResolvedSignature(call);
  return wrapper && isErasedBy(typeInfo, wrapper, index, guard.signature) ? { kind: 'erased' } : undefined;
}

export function erasesPredicate(typeInfo: TypeInfo, decorator: ts.Decorator): boolean {
  const method = decorator.parent;
  const signature = ts.isMethodDeclaration(method) && writtenPredicateOf(method) && ownSignature(typeInfo, method);
  const wrapper = signature && typeInfo.checker.getResolvedSignature(decorator);
  return !!wrapper && isErasedBy(typeInfo, wrapper, 0, signature);
}

export interface DiscardedGuard {
  readonly statement: ts.ExpressionStatement;
  readonly fn: Implementation;
  /** It throws where a guard would return false, so its result tells nothing. */
  readonly throwsInstead: boolean;
}

/** The guard that a statement calls, if it does nothing but return or throw. */
export function discardedGuard(typeInfo: TypeInfo, call: ts.CallExpression): DiscardedGuard | undefined {
  const statement = call.parent;
  if (!ts.isExpressionStatement(statement)) return undefined;
  const fn = mayBePredicate(typeInfo, call.expression) ? visibleFunction(typeInfo, call.expression)?.node : undefined;
  const guard = fn && appliedGuard(typeInfo, call);
  if (!guard) return undefined;
  const caller = enclosingFunction(call);
  if (caller && isInlineFunction(caller) && isExpectationSubject(typeInfo, caller)) return undefined;

  const runsFor = (type: ts.Type | undefined): Run[] => {
    const cases = type && casesToExplore(typeInfo, call, type);
    return (cases && exploreFunction(typeInfo, fn, guard.subject, { cases, pure: true })) ?? [];
  };
  const given = runsFor(typeInfo.checker.getTypeAtLocation(guard.argument));
  if (!given.some(returns)) return undefined;
  const runs = [...given, ...runsFor(subjectType(typeInfo, fn, guard))];
  return { statement, fn, throwsInstead: !runs.some(fails) && runs.some(({ end }) => end === 'throw') };
}

/** The code under the tests of a variable that holds a guard's result and is no unannotated `const`. */
export function hiddenGuardResult(typeInfo: TypeInfo, declaration: ts.VariableDeclaration): Region[] | undefined {
  const { name, type, initializer, parent } = declaration;
  const isHidden = type ? type.kind === ts.SyntaxKind.BooleanKeyword : !isConstant(declaration);
  if (!isHidden || !initializer || !ts.isIdentifier(name) || !(parent.flags & ts.NodeFlags.BlockScoped))
    return undefined;
  const callsGuard = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    mayBePredicate(typeInfo, node.expression) &&
    appliedGuard(typeInfo, node) !== undefined;
  const isCondition = (node: ts.Node) =>
    ts.isParenthesizedExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isBinaryExpression(node);
  const holdsGuard = isCondition(initializer)
    ? contains(initializer, callsGuard, isCondition)
    : callsGuard(initializer);
  if (!holdsGuard || isReassigned(typeInfo, name)) return undefined;

  const regions = [true, false].flatMap((truthy) => regionsWhenVariable(typeInfo, declaration, truthy));
  return regions.length > 0 && !contains(initializer, (node) => isOneSidedCall(typeInfo, node)) ? regions : undefined;
}

/** Whether `predicate` is `asserts condition is true` about a `boolean`. */
export function assertsBooleanIsTrue(
  typeInfo: TypeInfo,
  { assertsModifier, type, parameterName, parent }: ts.TypePredicateNode,
): boolean {
  if (!assertsModifier || type?.getText() !== 'true' || !ts.isFunctionLike(parent)) return false;
  const parameter = parent.parameters.find(({ name }) => name.getText() === parameterName.getText());
  return parameter !== undefined && isTypeFlagSet(typeInfo.checker.getTypeAtLocation(parameter), ts.TypeFlags.Boolean);
}
