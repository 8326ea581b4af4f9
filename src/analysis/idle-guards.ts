// Guards that are applied and narrow nothing.
import ts from './compiler.cjs';
import { isElementTypeUsed } from './element-use.js';
import {
  exploreCallback,
  exploreFunction,
  fails,
  passes,
  type Question,
  returns,
  type Run,
} from './evaluation/explore.js';
import { isOneSidedCall } from './false-branches.js';
import { mayBePredicate } from './function-values.js';
import { enclosingFunction, isInlineFunction } from './functions.js';
import { guardOverloads, type GuardSlot, missedGuardSlot } from './guard-overloads.js';
import { LIMITS } from './limits.js';
import { casesToExplore, intersectionByClaim, isExact, type Narrowing, narrowingByClaim } from './narrowing.js';
import { type Gain, gainBy, isFelt } from './payoff.js';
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
} from './predicates.js';
import { declaredTypeOf, isReassigned, isStable, occurrences, usesIn } from './references.js';
import { controlsBranch, regionsWhenVariable } from './regions.js';
import { areDisjoint } from './relations.js';
import { isConstant, symbolAt, visibleFunction } from './symbols.js';
import { contains, isAccess, receivingCall, unwrapped } from './syntax.js';
import { hasFlag, isGeneric, isNullish, isTop, membersOf } from './types.js';
import type { Typing } from './typing.js';

/** A function with one signature, which has a predicate. */
export interface PredicateValue extends Predicate {
  readonly signature: ts.Signature;
}

export function predicateValueAt(typing: Typing, call: ts.CallExpression, index: number): PredicateValue | undefined {
  const argument = call.arguments[index];
  const signature =
    argument && !ts.isExpressionStatement(call.parent) && mayBePredicate(typing, argument)
      ? onlyOne(signaturesAt(typing, argument))
      : undefined;
  const predicate = predicateOf(typing, signature);
  return signature && predicate && { ...predicate, signature };
}

/** A function that is typed as giving `void` may give anything. */
function canNeverHold(typing: Typing, wide: ts.Type, guarded: ts.Type): boolean {
  return !membersOf(wide).some((member) => hasFlag(member, ts.TypeFlags.Void)) && areDisjoint(typing, wide, guarded);
}

export type IdleCallback =
  | {
      readonly kind: 'wrongOverload';
      readonly slot: GuardSlot;
      readonly narrowing: Narrowing;
      /** The guard picks no member, and adds its type to that of the elements. */
      readonly intersects: boolean;
    }
  | { readonly kind: 'impossible'; readonly wide: ts.Type };

/** What is wrong where `guard` is given to a callee like `filter`. */
export function idleCallback(
  typing: Typing,
  call: ts.CallExpression,
  index: number,
  guard: PredicateValue,
): IdleCallback | undefined {
  const { type, signature } = guard;
  if (guard.asserts || guard.subject !== 0 || !type || guardOverloads(typing, call, index).length === 0)
    return undefined;
  const slot = missedGuardSlot(typing, call, index);
  if (!slot || isTop(slot.element)) return undefined;
  if (canNeverHold(typing, slot.element, type)) return { kind: 'impossible', wide: slot.element };
  if (signature.typeParameters || isInlineFunction(unwrapped(slot.callback))) return undefined;

  const explore = (question: Question): Run[] | undefined => exploreCallback(typing, slot.callback, question);
  const picked = narrowingByClaim(typing, call, slot.element, type);
  const narrowing = picked ?? (slot.typesRejects ? undefined : intersectionByClaim(typing, call, slot.element, type));
  if (!narrowing || narrowing.kept.length === 0 || (slot.typesRejects && !isExact(typing, narrowing, explore)))
    return undefined;
  return isElementTypeUsed(typing, slot, narrowing)
    ? { kind: 'wrongOverload', slot, narrowing, intersects: !picked }
    : undefined;
}

/** The result of a wrapper has the guard's parameters and returns what the guard does, but is typed `boolean`. */
export function isErasedBy(typing: Typing, wrapper: ts.Signature, index: number, predicate: ts.Signature): boolean {
  const { checker } = typing;
  const declared = asDeclared(typing, wrapper);
  const written = writtenReturnOf(predicate);
  const [wrapped] =
    declared.typeParameters && written && ts.isTypePredicateNode(written)
      ? callbackSignatures(typing, declared, index)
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

/** Whether a lookup can miss, or a `name!` be unset, although its type says otherwise. A test for nothing is then fair. */
function mayBeMissing(typing: Typing, argument: ts.Expression): boolean {
  const node = unwrapped(argument);
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  const declaration = isName ? symbolAt(typing, node)?.valueDeclaration : undefined;
  if (!declaration) return isAccess(node);
  if ((ts.isPropertyDeclaration(declaration) || ts.isVariableDeclaration(declaration)) && declaration.exclamationToken)
    return true;
  if (ts.isBindingElement(declaration)) {
    const { parent, propertyName, name } = declaration;
    return (
      ts.isArrayBindingPattern(parent) ||
      !typing.checker.getTypeAtLocation(parent).getProperty((propertyName ?? name).getText())
    );
  }
  const initializer = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return (
    ts.isIdentifier(node) &&
    initializer !== undefined &&
    isAccess(unwrapped(initializer)) &&
    mayBeMissing(typing, initializer)
  );
}

/** The narrowed type of a name costs a walk through all earlier code, which is too much for each of very many uses. */
function isUsedWidely(reference: ts.Expression): boolean {
  const uses = occurrences(reference.getSourceFile(), reference.getText(), enclosingFunction(reference));
  for (let count = 0; !uses.next().done; count++) if (count > LIMITS.uses) return true;
  return false;
}

/** The guard that `call` applies, and the type of its argument, if it controls a branch and can never hold. */
export function impossibleGuard(
  typing: Typing,
  call: ts.CallExpression,
): { guard: AppliedGuard; wide: ts.Type } | undefined {
  const { checker } = typing;
  const guard =
    controlsBranch(call) && mayBePredicate(typing, call.expression) ? appliedGuard(typing, call) : undefined;
  if (!guard) return undefined;
  // The compiler keeps what it knew of a variable across calls that may assign to it, so only the declared type is certain.
  const node = unwrapped(guard.argument);
  const declared = declaredTypeOf(typing, node);
  const mayBeNarrowed = declared?.isUnion() && isStable(typing, node) && !isUsedWidely(node);
  const wide = declared && !mayBeNarrowed ? declared : checker.getTypeAtLocation(guard.argument);
  if (membersOf(wide).some(isGeneric) || !canNeverHold(typing, wide, guard.type)) return undefined;
  const before = { pos: (enclosingFunction(call) ?? call.getSourceFile()).pos, end: call.pos };
  for (const use of usesIn(typing, node, [before])) {
    if (isOneSidedCall(typing, receivingCall(use) ?? use.parent.parent)) return undefined;
  }
  const testsForNothing = membersOf(guard.type).some(isNullish);
  return testsForNothing && mayBeMissing(typing, guard.argument) ? undefined : { guard, wide };
}

/** The guard that `call` applies, if it does nothing but give the answer that is thrown away. */
export function discardedGuard(typing: Typing, call: ts.CallExpression): AppliedGuard | undefined {
  const fn = mayBePredicate(typing, call.expression) ? visibleFunction(typing, call.expression)?.node : undefined;
  const guard = fn && appliedGuard(typing, call);
  const cases = guard && casesToExplore(typing, call, typing.checker.getTypeAtLocation(guard.argument));
  const runs = cases && exploreFunction(typing, fn, guard.subject, { cases, pure: true });
  return runs?.some(returns) ? guard : undefined;
}

/** What the tests of a variable would narrow if it were an unannotated `const`. */
export function hiddenGuardResult(typing: Typing, declaration: ts.VariableDeclaration): Gain[] | undefined {
  const { name, type, initializer, parent } = declaration;
  const isHidden = type ? type.kind === ts.SyntaxKind.BooleanKeyword : !isConstant(declaration);
  if (!isHidden || !initializer || !ts.isIdentifier(name) || !(parent.flags & ts.NodeFlags.BlockScoped))
    return undefined;
  const callsGuard = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && mayBePredicate(typing, node.expression) && appliedGuard(typing, node) !== undefined;
  const isCondition = (node: ts.Node) =>
    ts.isParenthesizedExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isBinaryExpression(node);
  const holdsGuard = isCondition(initializer)
    ? contains(initializer, callsGuard, isCondition)
    : callsGuard(initializer);
  if (!holdsGuard || isReassigned(typing, name) || contains(initializer, (node) => isOneSidedCall(typing, node)))
    return undefined;

  const gains = [true, false].map((truthy) =>
    gainBy(typing, initializer, truthy ? passes : fails, regionsWhenVariable(typing, declaration, truthy)),
  );
  return gains.some(({ changes, regions }) =>
    changes.some((change) => isStable(typing, change.reference) && isFelt(typing, change, regions)),
  )
    ? gains
    : undefined;
}

/** Whether `predicate` is `asserts condition is true` about a `boolean`. */
export function assertsBooleanIsTrue(
  typing: Typing,
  { assertsModifier, type, parameterName, parent }: ts.TypePredicateNode,
): boolean {
  if (!assertsModifier || type?.getText() !== 'true' || !ts.isFunctionLike(parent)) return false;
  const parameter = parent.parameters.find(({ name }) => name.getText() === parameterName.getText());
  return parameter !== undefined && hasFlag(typing.checker.getTypeAtLocation(parameter), ts.TypeFlags.Boolean);
}
