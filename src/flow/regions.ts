// Which code runs only after a test has gone one way.
import ts from '../compiler/compiler.cjs';
import { occurrences, type Region } from '../compiler/file-index.js';
import { LIMITS } from '../compiler/limits.js';
import { isSameReference, usesOfName } from '../compiler/references.js';
import { appliedAssertion, callsNever } from '../compiler/signatures.js';
import { annotationOf, isConstant } from '../compiler/symbols.js';
import {
  contains,
  equalityOf,
  hasModifier,
  isLogical,
  negatedOperand,
  operatorOf,
  outermostParentheses,
  receivingCall,
  siblingsOf,
} from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';

const { SyntaxKind } = ts;

/** Whether no path reaches the end of `statement`. */
export function alwaysExits(typeInfo: TypeInfo, statement: ts.Statement | undefined): boolean {
  let node = statement;
  while (node && (ts.isBlock(node) || ts.isIfStatement(node))) {
    if (ts.isIfStatement(node) && !(node.elseStatement && alwaysExits(typeInfo, node.thenStatement))) return false;
    node = ts.isBlock(node) ? node.statements.at(-1) : node.elseStatement;
  }
  if (!node) return false;
  if (ts.isSwitchStatement(node)) {
    const { clauses } = node.caseBlock;
    return (
      clauses.some(ts.isDefaultClause) &&
      alwaysExits(typeInfo, clauses.at(-1)?.statements.at(-1)) &&
      !contains(node, ts.isBreakStatement, (inner) => !ts.isFunctionLike(inner))
    );
  }
  if (ts.isTryStatement(node))
    return alwaysExits(typeInfo, node.tryBlock) && (!node.catchClause || alwaysExits(typeInfo, node.catchClause.block));
  if (ts.isExpressionStatement(node))
    return ts.isCallExpression(node.expression) && callsNever(typeInfo, node.expression);
  return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
}

/** The code that can be reached only by way of the end of `statement`. */
export function regionsAfter(typeInfo: TypeInfo, statement: ts.Node): Region[] {
  const regions: Region[] = [];
  for (let node = statement; ; node = node.parent) {
    const { parent } = node;
    if (siblingsOf(node)) {
      regions.push({ pos: node.end, end: parent.end });
      if (!ts.isBlock(parent)) return regions;
    } else if (ts.isIfStatement(parent)) {
      if (!alwaysExits(typeInfo, node === parent.thenStatement ? parent.elseStatement : parent.thenStatement))
        return regions;
    } else if (
      !ts.isTryStatement(parent) ||
      node !== parent.tryBlock ||
      (parent.catchClause && !alwaysExits(typeInfo, parent.catchClause.block))
    ) {
      return regions;
    }
  }
}

interface Consequence {
  /** The largest expression around the test whose outcome tells that of the test, and that outcome. */
  readonly whole: ts.Expression;
  readonly truthy: boolean;
  /** The operands on the way that run only after it. */
  readonly operands: readonly Region[];
}

function consequenceOf(test: ts.Expression, outcome: boolean): Consequence {
  const operands: Region[] = [];
  let truthy = outcome;
  for (let whole = outermostParentheses(test); ; whole = outermostParentheses(whole.parent as ts.Expression)) {
    const { parent } = whole;
    if (negatedOperand(parent)) {
      truthy = !truthy;
      continue;
    }
    if (!ts.isBinaryExpression(parent)) return { whole, truthy, operands };
    const operator = parent.operatorToken.kind;
    const comparison = equalityOf(operator);
    const other = (parent.left === whole ? parent.right : parent.left).kind;
    if (comparison && (other === SyntaxKind.TrueKeyword || other === SyntaxKind.FalseKeyword)) {
      truthy = (truthy === (other === SyntaxKind.TrueKeyword)) !== comparison.negated;
    } else if (operator !== (truthy ? SyntaxKind.AmpersandAmpersandToken : SyntaxKind.BarBarToken)) {
      return { whole, truthy, operands };
    } else if (parent.left === whole) {
      operands.push(parent.right);
    }
  }
}

/** The code in which `test` is known to have been truthy, or falsy. */
export function regionsWhen(typeInfo: TypeInfo, test: ts.Expression, outcome: boolean, aliases = 0): Region[] {
  const { whole, truthy, operands } = consequenceOf(test, outcome);
  return [...operands, ...controlledBy(typeInfo, whole, truthy, aliases)];
}

function controlledBy(typeInfo: TypeInfo, test: ts.Expression, truthy: boolean, aliases: number): Region[] {
  const { parent } = test;
  if (ts.isConditionalExpression(parent))
    return parent.condition === test ? [truthy ? parent.whenTrue : parent.whenFalse] : [];
  if (ts.isIfStatement(parent)) {
    const [taken, other] = truthy
      ? [parent.thenStatement, parent.elseStatement]
      : [parent.elseStatement, parent.thenStatement];
    return [...(taken ? [taken] : []), ...(alwaysExits(typeInfo, other) ? regionsAfter(typeInfo, parent) : [])];
  }
  if (ts.isWhileStatement(parent) || (ts.isForStatement(parent) && parent.condition === test)) {
    return truthy ? [parent.statement] : regionsAfter(typeInfo, parent);
  }
  if (ts.isCaseClause(parent)) {
    const isTest = parent.parent.parent.expression.kind === SyntaxKind.TrueKeyword;
    const isEnteredFromAbove = parent.parent.clauses.some(
      (clause) => clause.end === parent.pos && !alwaysExits(typeInfo, clause.statements.at(-1)),
    );
    if (!isTest) return [];
    if (truthy) return isEnteredFromAbove ? [] : [parent.statements];
    return alwaysExits(typeInfo, parent.statements.at(-1)) ? [{ pos: parent.end, end: parent.parent.end }] : [];
  }
  if (ts.isVariableDeclaration(parent)) {
    const isAlias = isConstant(parent) && !annotationOf(parent) && aliases < LIMITS.calls;
    return isAlias ? regionsWhenVariable(typeInfo, parent, truthy, aliases + 1) : [];
  }
  const call = receivingCall(test);
  if (!truthy || !call || !ts.isCallExpression(call) || !ts.isExpressionStatement(call.parent)) return [];
  const assertion = appliedAssertion(typeInfo, call);
  return assertion?.argument === test && !assertion.type ? regionsAfter(typeInfo, call.parent) : [];
}

/** The code after `if (!test) reference = …`, where `reference` has either passed the test or been replaced. */
export function regionsAfterDefault(
  typeInfo: TypeInfo,
  test: ts.Expression,
  truthy: boolean,
  reference: ts.Expression,
): Region[] {
  const consequence = consequenceOf(test, truthy);
  const { parent } = consequence.whole;
  if (consequence.truthy || !ts.isIfStatement(parent) || parent.elseStatement) return [];
  const branch = parent.thenStatement;
  const last = ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  const value = last && ts.isExpressionStatement(last) ? last.expression : undefined;
  const assigns =
    value &&
    ts.isBinaryExpression(value) &&
    operatorOf(value) === SyntaxKind.EqualsToken &&
    isSameReference(typeInfo, value.left, reference);
  return assigns ? regionsAfter(typeInfo, parent) : [];
}

/** The code in which a variable is known to be truthy, or falsy. */
export function regionsWhenVariable(
  typeInfo: TypeInfo,
  { name, parent }: ts.VariableDeclaration,
  truthy: boolean,
  aliases = 0,
): Region[] {
  // The compiler does not follow a test that is stored in an `export const`.
  return ts.isIdentifier(name) && !hasModifier(parent.parent, SyntaxKind.ExportKeyword)
    ? usesOfName(typeInfo, name).flatMap((use) => regionsWhen(typeInfo, use, truthy, aliases))
    : [];
}

/** The largest expression of `!`, `&&` and `||` that `part` belongs to. */
export function wholeCondition(part: ts.Expression): ts.Expression {
  let node = outermostParentheses(part);
  while (negatedOperand(node.parent) ?? isLogical(operatorOf(node.parent)))
    node = outermostParentheses(node.parent as ts.Expression);
  return node;
}

/** False for a value that is stored under a name which no condition mentions. */
export function mayBeTested(expression: ts.Expression): boolean {
  const { parent } = wholeCondition(expression);
  if (!ts.isVariableDeclaration(parent)) return true;
  const uses = occurrences(parent.getSourceFile(), parent.name.getText(), parent.parent.parent.parent);
  for (const use of uses) {
    const { parent: user } = wholeCondition(use);
    const isComparedWithBoolean =
      ts.isBinaryExpression(user) &&
      [user.left, user.right].some(({ kind }) => kind === SyntaxKind.TrueKeyword || kind === SyntaxKind.FalseKeyword);
    const isPassedOn = (ts.isVariableDeclaration(user) && user !== parent) || ts.isCaseClause(user);
    const isAsserted = ts.isCallExpression(user) && ts.isExpressionStatement(user.parent);
    if (controlsBranch(use) || isComparedWithBoolean || isPassedOn || isAsserted) return true;
  }
  return false;
}

/** Whether nothing but the truthiness of `expression` is ever read. */
export function isOnlyTested(expression: ts.Expression): boolean {
  let node = outermostParentheses(expression);
  while (isLogical(operatorOf(node.parent)) && operatorOf(node.parent) !== SyntaxKind.QuestionQuestionToken) {
    node = outermostParentheses(node.parent as ts.Expression);
  }
  const { parent } = node;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === node;
  return (
    ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent) || !!negatedOperand(parent)
  );
}

/** Whether `expression` decides which code runs. */
export function controlsBranch(expression: ts.Expression): boolean {
  const node = outermostParentheses(expression);
  const { parent } = node;
  if (negatedOperand(parent)) return controlsBranch(parent as ts.Expression);
  if (!ts.isBinaryExpression(parent) || !isLogical(parent.operatorToken.kind)) return isOnlyTested(node);
  return parent.left === node || controlsBranch(parent);
}
