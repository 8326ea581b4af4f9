// Guards that are applied and narrow nothing.
import ts from '../../compiler/compiler.cjs';
import { claimDropsNull } from '../../compiler/dropped-null.js';
import type { Region } from '../../compiler/file-index.js';
import { enclosingFunction, isInlineFunction } from '../../compiler/functions.js';
import { guardOverloads, type GuardSlot, missedGuardSlot } from '../../compiler/guard-overloads.js';
import { mayBePredicate } from '../../compiler/quick-checks/index.js';
import { isReassigned, isStable } from '../../compiler/references.js';
import {
  appliedGuard,
  type AppliedGuard,
  asDeclared,
  callbackSignatures,
  onlyOne,
  type Predicate,
  predicateOf,
  signaturesAt,
  writtenReturnOf,
} from '../../compiler/signatures.js';
import { isConstant, visibleFunction } from '../../compiler/symbols.js';
import { contains, unwrapped } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasFlag, isAnyOrUnknown, membersOf } from '../../compiler/types.js';
import { isExpectationSubject } from '../../flow/expectations.js';
import { regionsWhenVariable } from '../../flow/regions.js';
import {
  exploreCallback,
  exploreFunction,
  fails,
  passes,
  type Question,
  returns,
  type Run,
} from '../../interpreter/explore.js';
import {
  casesToExplore,
  changesBy,
  intersectionByClaim,
  isExact,
  isReadWide,
  type Narrowing,
  narrowingByClaim,
} from '../../interpreter/narrowing.js';
import { isOneSidedCall } from './false-branches.js';
import { canNeverHold } from './impossible-predicates.js';

/** A function with one signature, which has a predicate. */
export interface PredicateValue extends Predicate {
  readonly signature: ts.Signature;
}

export function predicateValueAt(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  index: number,
): PredicateValue | undefined {
  const argument = call.arguments[index];
  const signature =
    argument && !ts.isExpressionStatement(call.parent) && mayBePredicate(typeInfo, argument)
      ? onlyOne(signaturesAt(typeInfo, argument))
      : undefined;
  const predicate = predicateOf(typeInfo, signature);
  return signature && predicate && { ...predicate, signature };
}

export type IneffectiveCallback =
  | {
      readonly kind: 'wrongOverload';
      readonly slot: GuardSlot;
      readonly narrowing: Narrowing;
    }
  | { readonly kind: 'impossible'; readonly wide: ts.Type };

/** What is wrong where `guard` is given to a callee like `filter`. */
export function ineffectiveCallback(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  index: number,
  guard: PredicateValue,
): IneffectiveCallback | undefined {
  const { type, signature } = guard;
  if (guard.asserts || guard.subject !== 0 || !type || guardOverloads(typeInfo, call, index).length === 0)
    return undefined;
  const slot = missedGuardSlot(typeInfo, call, index);
  if (!slot || isAnyOrUnknown(slot.element)) return undefined;
  if (canNeverHold(typeInfo, slot.element, type))
    return claimDropsNull(typeInfo, signature) || isExpectationSubject(typeInfo, call)
      ? undefined
      : { kind: 'impossible', wide: slot.element };
  if (signature.typeParameters || isInlineFunction(unwrapped(slot.callback))) return undefined;

  const explore = (question: Question): Run[] | undefined => exploreCallback(typeInfo, slot.callback, question);
  const picked = narrowingByClaim(typeInfo, call, slot.element, type);
  const narrowing = picked ?? (slot.typesRejects ? undefined : intersectionByClaim(typeInfo, call, slot.element, type));
  if (!narrowing || narrowing.kept.length === 0 || (slot.typesRejects && !isExact(typeInfo, narrowing, explore)))
    return undefined;
  return { kind: 'wrongOverload', slot, narrowing };
}

/** The result of a wrapper has the guard's parameters and returns what the guard does, but is typed `boolean`. */
export function isErasedBy(typeInfo: TypeInfo, wrapper: ts.Signature, index: number, predicate: ts.Signature): boolean {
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

/** The guard that `call` applies, if it does nothing but give the answer that is thrown away. */
export function discardedGuard(typeInfo: TypeInfo, call: ts.CallExpression): AppliedGuard | undefined {
  const fn = mayBePredicate(typeInfo, call.expression) ? visibleFunction(typeInfo, call.expression)?.node : undefined;
  const guard = fn && appliedGuard(typeInfo, call);
  const caller = guard && enclosingFunction(call);
  if (caller && isInlineFunction(caller) && isExpectationSubject(typeInfo, caller)) return undefined;
  const cases = guard && casesToExplore(typeInfo, call, typeInfo.checker.getTypeAtLocation(guard.argument));
  const runs = cases && exploreFunction(typeInfo, fn, guard.subject, { cases, pure: true });
  return runs?.some(returns) ? guard : undefined;
}

/** The code that the tests of a variable guard, if they would narrow there were it an unannotated `const`. */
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
  if (!holdsGuard || isReassigned(typeInfo, name) || contains(initializer, (node) => isOneSidedCall(typeInfo, node)))
    return undefined;

  const sides = [true, false].map((truthy) => ({
    truthy,
    regions: regionsWhenVariable(typeInfo, declaration, truthy),
  }));
  const wouldNarrow = sides.some(({ truthy, regions }) =>
    changesBy(typeInfo, initializer, truthy ? passes : fails).some(
      (change) => isStable(typeInfo, change.reference) && isReadWide(typeInfo, change, regions),
    ),
  );
  return wouldNarrow ? sides.flatMap(({ regions }) => regions) : undefined;
}

/** Whether `predicate` is `asserts condition is true` about a `boolean`. */
export function assertsBooleanIsTrue(
  typeInfo: TypeInfo,
  { assertsModifier, type, parameterName, parent }: ts.TypePredicateNode,
): boolean {
  if (!assertsModifier || type?.getText() !== 'true' || !ts.isFunctionLike(parent)) return false;
  const parameter = parent.parameters.find(({ name }) => name.getText() === parameterName.getText());
  return parameter !== undefined && hasFlag(typeInfo.checker.getTypeAtLocation(parameter), ts.TypeFlags.Boolean);
}
