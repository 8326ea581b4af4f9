// The `0` and `''` that a filter drops along with null, because it tests for truthiness.
import ts from '../../compiler/compiler.cjs';
import { type Implementation, parametersOf, returningFunction } from '../../compiler/functions.js';
import { literalKeyOf } from '../../compiler/references.js';
import { isGlobal } from '../../compiler/symbols.js';
import {
  isAccess,
  negatedOperand,
  operatorOf,
  outermostParentheses,
  receivingCall,
  withoutParentheses,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isGeneric, membersOf } from '../../compiler/types.js';
import { controlsBranch } from '../../flow/regions.js';
import { knownCasesOf, type Tag } from '../../values/cases.js';
import { boundUses } from './destructuring.js';
import type { ElementClaim, UnnarrowedFilter } from './find.js';

/** Whether only the truthiness of `node` decides something in a callback. */
function isTestedForTruth(typeInfo: TypeInfo, node: ts.Expression): boolean {
  const call = receivingCall(node);
  if (call) return isGlobal(typeInfo, call.expression, 'Boolean');
  const { parent } = outermostParentheses(node);
  if (operatorOf(parent) === ts.SyntaxKind.QuestionQuestionToken) return false;
  const isLast =
    operatorOf(parent) === ts.SyntaxKind.AmpersandAmpersandToken && isTestedForTruth(typeInfo, parent as ts.Expression);
  return isLast || !!negatedOperand(parent) || controlsBranch(node) || returningFunction(node) !== undefined;
}

/** Where a callback tests for truthiness in order to rule out nullish, among the things that `claim` narrows. */
export function truthinessTests(
  typeInfo: TypeInfo,
  fn: Implementation,
  { narrowing, properties }: ElementClaim,
): ts.Expression[] {
  const [parameter] = parametersOf(fn);
  const narrowed = [...(narrowing ? [''] : []), ...properties.map(({ keys }) => keys.join('.'))];
  return (parameter ? boundUses(typeInfo, parameter.name) : []).flatMap(({ use, keys }) => {
    const path = [...keys];
    let node = use;
    for (; isAccess(node.parent) && node.parent.expression === node; node = node.parent)
      path.push(literalKeyOf(node.parent) ?? '?');
    return narrowed.includes(path.join('.')) && isTestedForTruth(typeInfo, node) ? node : [];
  });
}

/** Whether `node` stands before a lower bound that `0` and `''` would fail anyway, as in `size && size > 10`. */
function precedesLowerBound(node: ts.Expression): boolean {
  let test = node;
  while (negatedOperand(test.parent) && negatedOperand(test.parent.parent)) test = test.parent.parent as ts.Expression;
  const { parent } = test;
  if (!ts.isBinaryExpression(parent) || operatorOf(parent) !== ts.SyntaxKind.AmpersandAmpersandToken) return false;
  const bound = withoutParentheses(parent.right);
  if (!ts.isBinaryExpression(bound) || !ts.isNumericLiteral(bound.right)) return false;
  const measures = ['', '.length', '.trim().length'].map((suffix) => node.getText() + suffix);
  return (
    measures.includes(bound.left.getText()) &&
    (operatorOf(bound) === ts.SyntaxKind.GreaterThanToken ||
      (operatorOf(bound) === ts.SyntaxKind.GreaterThanEqualsToken && Number(bound.right.text) > 0))
  );
}

/** The falsy values that the filter drops from what `claim` narrows, although their types stay. */
export function droppedValues(typeInfo: TypeInfo, { slot, callback }: UnnarrowedFilter, claim: ElementClaim): Tag[] {
  if (callback.kind === 'standard') return [];
  const tested =
    callback.kind === 'Boolean'
      ? [slot.element]
      : truthinessTests(typeInfo, callback.fn, claim)
          .filter((node) => !precedesLowerBound(node))
          .map((node) => typeInfo.checker.getTypeAtLocation(node))
          // A named callback may take more than the elements can be.
          .flatMap((type) => (!isAnyOrUnknown(type) ? type : claim.properties.length === 0 ? slot.element : []));
  return [...new Set(tested.flatMap((type) => falsyValuesOf(typeInfo, type)))];
}

/** The kinds of value in `type` that have a falsy one beside others: `0`, `0n` and `''`. */
function falsyValuesOf(typeInfo: TypeInfo, type: ts.Type): Tag[] {
  const cases = (knownCasesOf(typeInfo, type) ?? []).filter(({ member, presumed }) => member && !presumed);
  // Of a type parameter, `0n` goes without saying.
  const tags: readonly Tag[] = membersOf(type).some(isGeneric) ? ['number', 'string'] : ['number', 'bigint', 'string'];
  return tags.filter(
    (tag) =>
      cases.some((one) => one.tag === tag && one.unit && !one.unit.value) &&
      cases.some((one) => one.tag === tag && (!one.unit || one.unit.value)),
  );
}
