// Code that needs a type to stay as wide as it is.
import type { Case } from './cases.js';
import ts from './compiler.cjs';
import { callbacksIn } from './flow.js';
import { type InlineFunction, resultsOf, returningFunction } from './functions.js';
import { isComparable, type Loss } from './losses.js';
import { asDeclared, expectedSignature, inferringSignature, parameterType } from './predicates.js';
import { literalKeyOf, namesakesOf } from './references.js';
import { controlsBranch } from './regions.js';
import { isInside } from './relations.js';
import { callOf, isAccess, isCast, isWritten, receivingCall } from './syntax.js';
import { isNullish, isTop, membersOf, propertyOf, typeArgumentsOf } from './types.js';

/** The values that `value` chooses between or lists. */
function ingredientValues(value: ts.Expression): readonly ts.Expression[] {
  if (ts.isParenthesizedExpression(value) || ts.isSpreadElement(value)) return [value.expression];
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse];
  if (ts.isBinaryExpression(value)) return [value.left, value.right];
  return ts.isArrayLiteralExpression(value) ? value.elements : [];
}

function wouldNotFit(loss: Loss, value: ts.Expression): boolean {
  const { typing, carries, lost, kept, parts, reached } = loss;
  if (reached.has(value) || ts.isSpreadElement(value))
    return ingredientValues(value).some((inner) => wouldNotFit(loss, inner));
  const type = typing.checker.getTypeAtLocation(value);
  if (type.getCallSignatures().length > 0) return false;
  // A literal is of a lost type without mentioning it.
  const isLost = (member: ts.Type): boolean =>
    [...lost].some((gone) => !isTop(gone) && typing.checker.isTypeAssignableTo(member, gone)) &&
    !kept.some((one) => one.type && typing.checker.isTypeAssignableTo(member, one.type));
  return (
    carries(type) ||
    membersOf(type).some(isLost) ||
    (parts.length > 0 && !parts.some((one) => one.type && typing.checker.isTypeAssignableTo(type, one.type)))
  );
}

/** Whether `callback` must return what it is given, as that of `reduce` must, and returns something wide. */
function accumulatesWide(loss: Loss, callback: InlineFunction): boolean {
  const { typing, carries } = loss;
  const expected = expectedSignature(typing, callback);
  const declared = expected && asDeclared(typing, expected);
  const first = declared && parameterType(typing, declared, 0);
  const accumulates = first && membersOf(first).includes(declared.getReturnType()) && carries(expected.getReturnType());
  return !!accumulates && resultsOf(callback).some((result) => result && wouldNotFit(loss, result));
}

/** Whether the type of `node` becomes that of a parameter, or of a class member that another overrides. */
function setsTypeForOthers(node: ts.Expression): boolean {
  const owner = returningFunction(node) ?? node.parent;
  if (ts.isParameter(owner)) return !owner.type;
  return (ts.isFunctionLike(owner) || ts.isPropertyDeclaration(owner)) && !owner.type && namesakesOf(owner).length > 0;
}

/** Whether something of the wide type is put into `node`, or is given to a call that takes its types from `node`. */
export function needsWideType(loss: Loss, node: ts.Expression, type: ts.Type): boolean {
  const { typing, carries, lost } = loss;
  const { checker } = typing;
  const { parent } = node;
  if (ts.isTypeQueryNode(parent) || ts.isQualifiedName(parent) || setsTypeForOthers(node)) return true;
  if (isWritten(node)) return !ts.isBinaryExpression(parent) || wouldNotFit(loss, parent.right);

  const isHolder = !membersOf(type).some((member) => lost.has(member) && !isNullish(member));
  if (isHolder && isCast(parent)) {
    const held = typeArgumentsOf(typing, checker.getTypeAtLocation(parent));
    const fits = (element: ts.Type): boolean =>
      loss.kept.some((one) => isComparable(typing, one, element)) ||
      loss.owners.some((owner) => checker.isTypeAssignableTo(element, owner));
    return held.length > 0 && !held.some(fits);
  }
  const method = isHolder ? callOf(isAccess(parent) && parent.expression === node ? parent : node) : undefined;
  const call = method ?? receivingCall(node);
  if (!call || !(method ?? inferringSignature(typing, call))) return false;
  if (callbacksIn(call.arguments ?? []).some((callback) => accumulatesWide(loss, callback))) return true;
  return (call.arguments ?? []).some((argument) => {
    const expected = ts.isSpreadElement(argument) ? type : checker.getContextualType(argument);
    return expected && carries(expected) && wouldNotFit(loss, argument);
  });
}

/** Whether code that gets away with something because `node` is `any` would no longer. */
export function reliesOnAny({ typing }: Loss, node: ts.Expression, after: readonly Case[]): boolean {
  const { parent } = node;
  if (isAccess(parent)) {
    const key = literalKeyOf(parent);
    return isWritten(parent) || !after.every(({ type }) => type && key !== undefined && propertyOf(typing, type, key));
  }
  const expected = typing.checker.getContextualType(node);
  if (expected) return !after.every((one) => isInside(typing, one, expected));
  return (
    !ts.isReturnStatement(parent) &&
    !ts.isTemplateSpan(parent) &&
    !ts.isTypeOfExpression(parent) &&
    !controlsBranch(node)
  );
}
