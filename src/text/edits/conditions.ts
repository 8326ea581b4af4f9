// Edits to a test that stands in a condition.
import ts from '../../compiler/compiler.cjs';
import {
  equalityOf,
  isAccess,
  isAssignmentTarget,
  isCast,
  negatedOperand,
  outermostParentheses,
} from '../../compiler/syntax.js';
import { type Edit, insert, replace, surround } from './edit.js';

/** `!test`, `test === false` and their like, or else `test`. */
function withNegation(test: ts.Expression): { node: ts.Expression; isNegated: boolean } {
  const { parent } = outermostParentheses(test);
  if (ts.isBinaryExpression(parent) && !ts.isOptionalChain(test) && /^(true|false)$/.test(parent.right.getText())) {
    const equality = equalityOf(parent.operatorToken.kind);
    if (equality)
      return { node: parent, isNegated: equality.negated === (parent.right.kind === ts.SyntaxKind.TrueKeyword) };
  }
  return negatedOperand(parent) ? { node: parent as ts.Expression, isNegated: true } : { node: test, isNegated: false };
}

/** Whether an operation with `operator` can take the place of `node` without parentheses. */
function fitsBare(node: ts.Expression, operator: '&&' | '||' | '==='): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent) && !isAssignmentTarget(parent.left)) {
    const outer = parent.operatorToken.getText();
    return operator === '===' ? outer === '&&' || outer === '||' : outer === operator;
  }
  return !(
    ts.isPrefixUnaryExpression(parent) ||
    isAccess(parent) ||
    isCast(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    ts.isVoidExpression(parent)
  );
}

/** Puts a comparison in the place of `test`, or its `negated` form in the place of `!test`. */
export function replaceTest(test: ts.Expression, comparison: string, negated: string): Edit {
  const { node, isNegated } = withNegation(test);
  const code = isNegated ? negated : comparison;
  return replace(node, fitsBare(node, '===') ? code : `(${code})`);
}

/** Makes `first && test` of `test`, and `negated || !test` of `!test`. */
export function precedeTest(test: ts.Expression, first: string, negated: string): Edit[] {
  const { node, isNegated } = withNegation(test);
  const head = isNegated ? `${negated} || ` : `${first} && `;
  return fitsBare(node, isNegated ? '||' : '&&') ? [insert(node.getStart(), head)] : surround(node, `(${head}`, ')');
}
