// Tests in a predicate's body that decide nothing, as a pasted line or a forgotten comparison does.
import ts from '../../compiler/compiler.cjs';
import { returningFunction, subjectName } from '../../compiler/functions.js';
import {
  chainedOperands,
  contains,
  descendants,
  isAssignmentTarget,
  isIncrement,
  operatorOf,
  withoutParentheses,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { alwaysExits, isOnlyTested, wholeCondition } from '../../flow/regions.js';
import type { Claim } from '../../interpreter/counterexamples/claims.js';

export interface RedundantTest {
  readonly kind: 'repeatedTest' | 'constantTest';
  readonly test: ts.Expression;
}

/** The tests that are made one after the other at `node`: the operands of a chain, or the conditions of early exits. */
function testsAt(typeInfo: TypeInfo, node: ts.Node): readonly ts.Expression[] {
  const operator = operatorOf(node);
  const isChain = operator === ts.SyntaxKind.AmpersandAmpersandToken || operator === ts.SyntaxKind.BarBarToken;
  if (ts.isBinaryExpression(node) && isChain)
    return operatorOf(node.parent) === operator ? [] : chainedOperands(node).map(withoutParentheses);
  if (!ts.isBlock(node) || contains(node, (inner) => ts.isExpression(inner) && isAssignmentTarget(inner))) return [];
  return node.statements
    .filter(ts.isIfStatement)
    .filter(({ thenStatement }) => alwaysExits(typeInfo, thenStatement))
    .map(({ expression }) => expression);
}

export function redundantTestIn(typeInfo: TypeInfo, { fn, subject }: Claim): RedundantTest | undefined {
  const name = subjectName(fn, subject);
  for (const node of name === undefined ? [] : descendants(fn.body, (inner) => !ts.isThrowStatement(inner))) {
    const tests = testsAt(typeInfo, node);
    const isAnswer =
      ts.isBinaryExpression(node) && (isOnlyTested(node) || returningFunction(wholeCondition(node)) === fn);
    const constant = isAnswer ? tests.find(ts.isLiteralExpression) : undefined;
    if (constant) return { kind: 'constantTest', test: constant };
    const seen = new Set<string>();
    for (const test of tests) {
      const text = test.getText().replaceAll(/\s+/g, ' ');
      const isCall = (inner: ts.Node): boolean => ts.isCallExpression(inner) && inner.arguments.length === 0;
      const isAboutSubject = (): boolean =>
        contains(test, (inner) => inner.getText() === name) && !contains(test, isCall) && !contains(node, isIncrement);
      if (seen.has(text) && isAboutSubject()) return { kind: 'repeatedTest', test };
      seen.add(text);
    }
  }
  return undefined;
}
