// Edits to calls.
import ts from '../../compiler/compiler.cjs';
import { equalityOf, isAssignmentTarget, isLogical, operatorOf } from '../../compiler/syntax.js';
import { commentsBetween, type Edit, isUnary, standsAlone } from './edit.js';
import { withLeadingSemicolon } from './statements.js';

/** Puts the only argument of `call` in its place, behind `operator`. */
export function unwrapCall(call: ts.CallExpression, argument: ts.Expression, operator: string): Edit[] {
  const file = call.getSourceFile();
  const [start, end] = [argument.getStart(), argument.end];
  const hasComments =
    commentsBetween(file, call.getStart(), start).length + commentsBetween(file, end, call.end).length > 0;
  // An assignment that is a condition keeps its parentheses, as `no-cond-assign` asks.
  const isOperation = ts.isBinaryExpression(argument) && !isAssignmentTarget(argument.left);
  const isCondition = ts.isConditionalExpression(call.parent) && call.parent.condition === call;
  const fitsBare = ts.isBinaryExpression(argument)
    ? isOperation &&
      (isCondition || standsAlone(call) || (isLogical(operatorOf(call.parent)) && !!equalityOf(operatorOf(argument))))
    : standsAlone(call);
  const keepsParentheses = hasComments || !(isUnary(argument) || (operator === '' && fitsBare));
  const head = operator + (keepsParentheses ? '(' : '');
  const statement = ts.findAncestor(call, ts.isStatement);
  const opening =
    statement?.getStart() === call.getStart() &&
    withLeadingSemicolon(statement, head + argument.getText()).startsWith(';')
      ? `;${head}`
      : head;

  const comma = call.arguments.hasTrailingComma ? call.arguments.end - 1 : end;
  const rest = file.text.slice(end, comma) + file.text.slice(call.arguments.end, call.end);
  const tail = hasComments ? rest : keepsParentheses ? ')' : '';
  return [
    { start: call.getStart(), end: hasComments ? call.arguments.pos : start, text: opening },
    { start: end, end: call.end, text: tail },
  ];
}
