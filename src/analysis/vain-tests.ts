// Tests that a narrower type would make pointless, which the compiler rejects.
import { type Case, isNullishTag, isObjectTag, knownCasesOf } from './cases.js';
import ts from './compiler.cjs';
import { typeofText } from './evaluation/comparisons.js';
import { isComparable, type Loss } from './losses.js';
import { controlsBranch } from './regions.js';
import { isDisjoint } from './relations.js';
import { equalityOf, isCast, isLogical, operatorOf, withoutParentheses, withParentheses } from './syntax.js';
import { isNullish } from './types.js';
import type { Typing } from './typing.js';

const { SyntaxKind } = ts;

/** What `node` is compared with, by an equality or a `switch`. */
function comparands(node: ts.Expression): readonly ts.Expression[] {
  const { parent } = node;
  if (ts.isSwitchStatement(parent))
    return parent.caseBlock.clauses.filter(ts.isCaseClause).map(({ expression }) => expression);
  if (ts.isCaseClause(parent)) return [parent.parent.parent.expression];
  return ts.isBinaryExpression(parent) && equalityOf(parent.operatorToken.kind)
    ? [parent.left === node ? parent.right : parent.left]
    : [];
}

/** The compiler takes the test of a function or promise that is always there for a forgotten call or `await`. */
function looksForgotten({ tag, type }: Case): boolean {
  return tag === 'function' || type?.getProperty('then') !== undefined;
}

/** Whether the compiler would object to the last operand of `value` if that were a condition. */
export function endsInNeedlessTest(typing: Typing, value: ts.Expression): boolean {
  let last = withoutParentheses(value);
  while (ts.isBinaryExpression(last) && isLogical(operatorOf(last))) last = withoutParentheses(last.right);
  return knownCasesOf(typing, typing.checker.getTypeAtLocation(last))?.every(looksForgotten) ?? false;
}

/** Whether a test of `node` that made sense would now always go one way. */
export function isTestedInVain(
  { typing }: Loss,
  node: ts.Expression,
  before: readonly Case[],
  after: readonly Case[],
): boolean {
  const { checker } = typing;
  const { parent } = node;
  const ruledOut = (test: (one: Case) => boolean): boolean => before.some(test) && !after.some(test);

  if (ts.isTypeOfExpression(parent)) {
    return comparands(withParentheses(parent)).some(
      (text) => ts.isStringLiteralLike(text) && ruledOut(({ tag }) => typeofText(tag) === text.text),
    );
  }
  const operator = operatorOf(parent);
  if (operator === SyntaxKind.InstanceOfKeyword || operator === SyntaxKind.InKeyword)
    return ruledOut(({ tag }) => isObjectTag(tag));
  if (controlsBranch(node)) return ruledOut((one) => !looksForgotten(one));
  if (isCast(parent)) {
    const target = checker.getTypeAtLocation(parent);
    return ruledOut((one) => isComparable(typing, one, target));
  }
  return comparands(node).some((other) => {
    const type = checker.getTypeAtLocation(other);
    const isLoose = isNullish(type) && equalityOf(operator)?.strict === false;
    return ruledOut((one) => (isLoose ? isNullishTag(one.tag) : !isDisjoint(typing, one, type)));
  });
}
