// What a callback proves about the elements that pass it, where the result's type does not show that.
import { knownCasesOf, type Tag } from './cases.js';
import ts from './compiler.cjs';
import { isElementTypeUsed } from './element-use.js';
import { exploreCallback, passes, type Question, type Run } from './evaluation/explore.js';
import {
  type Implementation,
  isInlineFunction,
  isSynchronous,
  parametersOf,
  resultsOf,
  returnAnnotation,
  returningFunction,
} from './functions.js';
import { type GuardSlot, missedGuardSlot } from './guard-overloads.js';
import { casesToExplore, coarseNarrowingOn, isExact, type Narrowing, narrowingOn } from './narrowing.js';
import { predicateOf, signaturesAt } from './predicates.js';
import { boundNames, isReassigned, usesOfName } from './references.js';
import { controlsBranch } from './regions.js';
import { isGlobal, isNameOfFunction, visibleFunction } from './symbols.js';
import { isAccess, negatedOperand, operatorOf, receivingCall, unwrapped, withParentheses } from './syntax.js';
import { neededProperties, testedProperties, type TestedProperty } from './tested-properties.js';
import { hasFlag, isGeneric, isNullish, isTop, membersOf, typeArgumentsOf } from './types.js';
import type { Typing } from './typing.js';

export type Callback =
  { readonly kind: 'Boolean' } | { readonly kind: 'inline' | 'named'; readonly fn: Implementation };

export interface UnnarrowedFilter {
  readonly slot: GuardSlot;
  readonly callback: Callback;
  /** What happens to the element type itself. */
  readonly narrowing: Narrowing | undefined;
  readonly properties: readonly TestedProperty[];
  /** Whether every element of the narrow type passes. */
  readonly exact: boolean;
}

/** Whether `result` could be the answer to a question, which a literal object or the like is not. */
function mayBeTest(result: ts.Expression | undefined): boolean {
  const node = result && unwrapped(result);
  return (
    node !== undefined &&
    (ts.isIdentifier(node) ||
      isAccess(node) ||
      ts.isCallExpression(node) ||
      ts.isBinaryExpression(node) ||
      ts.isPrefixUnaryExpression(node) ||
      ts.isConditionalExpression(node) ||
      node.kind === ts.SyntaxKind.TrueKeyword)
  );
}

function callbackAt(typing: Typing, argument: ts.Expression): Callback | undefined {
  const node = unwrapped(argument);
  if (isGlobal(typing, node, 'Boolean')) return { kind: 'Boolean' };
  const fn = isInlineFunction(node)
    ? node
    : isNameOfFunction(typing, node)
      ? visibleFunction(typing, node)?.node
      : undefined;
  if (!fn || !isSynchronous(fn)) return undefined;
  const [parameter] = parametersOf(fn);
  const annotation = returnAnnotation(fn);
  if (!parameter || parameter.dotDotDotToken || (annotation && ts.isTypePredicateNode(annotation))) return undefined;
  return resultsOf(fn).some(mayBeTest) ? { kind: fn === node ? 'inline' : 'named', fn } : undefined;
}

/** Whether the elements are of a type parameter `T`, and the result is cast or given to a `NonNullable<T>[]`. */
function isExpectedPresent(typing: Typing, { call, element }: GuardSlot): boolean {
  const { checker } = typing;
  const expected = isGeneric(element) ? checker.getContextualType(withParentheses(call)) : undefined;
  return !!expected && typeArgumentsOf(typing, expected)[0] === checker.getNonNullableType(element);
}

export function unnarrowedFilter(typing: Typing, call: ts.CallExpression, index: number): UnnarrowedFilter | undefined {
  const argument = call.arguments[index];
  const callback = argument && !ts.isExpressionStatement(call.parent) ? callbackAt(typing, argument) : undefined;
  const slot = argument && callback && missedGuardSlot(typing, call, index);
  if (!slot || isTop(slot.element) || hasFlag(slot.element, ts.TypeFlags.Boolean)) return undefined;
  if (callback.kind !== 'Boolean') {
    const signatures = signaturesAt(typing, argument);
    if (signatures.some((signature) => predicateOf(typing, signature))) return undefined;
    if (
      slot.readsResult &&
      !signatures.every((signature) => hasFlag(signature.getReturnType(), ts.TypeFlags.BooleanLike))
    )
      return undefined;
    const [parameter] = parametersOf(callback.fn);
    if (parameter && boundNames(parameter.name).some((name) => isReassigned(typing, name))) return undefined;
  }

  const explore = (question: Question): Run[] | undefined => exploreCallback(typing, argument, question);
  const cases = casesToExplore(typing, argument, slot.element);
  const passing = (cases && explore({ cases }))?.filter(passes) ?? [];
  if (passing.length === 0) return undefined;
  const narrowing =
    coarseNarrowingOn(typing, slot.element, passing) ??
    (isExpectedPresent(typing, slot) ? narrowingOn(typing, slot.element, passing, true) : undefined);
  const exact = narrowing !== undefined && isExact(typing, narrowing, explore);
  // An exact function that has a name should say so in its own signature.
  if (exact ? callback.kind === 'named' : slot.typesRejects) return undefined;

  const properties = exact ? [] : neededProperties(typing, slot, testedProperties(typing, slot.element, passing));
  if (properties.length === 0 && !(narrowing && isElementTypeUsed(typing, slot, narrowing))) return undefined;
  return { slot, callback, narrowing, properties, exact };
}

/** Whether only the truthiness of `node` decides something in a callback. */
function isTestedForTruth(typing: Typing, node: ts.Expression): boolean {
  const call = receivingCall(node);
  if (call) return isGlobal(typing, call.expression, 'Boolean');
  const { parent } = withParentheses(node);
  if (operatorOf(parent) === ts.SyntaxKind.QuestionQuestionToken) return false;
  const isLast =
    operatorOf(parent) === ts.SyntaxKind.AmpersandAmpersandToken && isTestedForTruth(typing, parent as ts.Expression);
  return isLast || !!negatedOperand(parent) || controlsBranch(node) || returningFunction(node) !== undefined;
}

/** The places where a callback tests its element, or a part of it, for truthiness in order to rule out nullish. */
export function truthinessTests(typing: Typing, fn: Implementation): ts.Expression[] {
  const [parameter] = parametersOf(fn);
  return (parameter ? boundNames(parameter.name) : [])
    .flatMap((name) => usesOfName(typing, name))
    .map((use) => {
      let node = use;
      while (isAccess(node.parent) && node.parent.expression === node) node = node.parent;
      return node;
    })
    .filter((node) => isTestedForTruth(typing, node))
    .filter((node) =>
      membersOf(typing.checker.getTypeAtLocation(node)).some(
        (member) => isNullish(member) || hasFlag(member, ts.TypeFlags.BooleanLiteral),
      ),
    );
}

/** The kinds of value in `type` that have a falsy one beside others: `0`, `0n` and `''`. */
export function falsyValuesOf(typing: Typing, type: ts.Type): Tag[] {
  const cases = (knownCasesOf(typing, type) ?? []).filter(
    ({ member, presumed }) => member && !isGeneric(member) && !presumed,
  );
  return (['number', 'bigint', 'string'] as const).filter(
    (tag) =>
      cases.some((one) => one.tag === tag && one.unit && !one.unit.value) &&
      cases.some((one) => one.tag === tag && (!one.unit || one.unit.value)),
  );
}
