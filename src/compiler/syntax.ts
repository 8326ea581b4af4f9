// Questions about expressions and statements that need no checker.
import ts from './compiler.cjs';
import { hasPlainScript } from './components.js';
import { includesModifier, isAssignmentKind } from './ts-api-utils.js';

const { SyntaxKind } = ts;

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;
export type Cast = ts.AsExpression | ts.TypeAssertion;

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isCast(node: ts.Node): node is Cast {
  return ts.isAsExpression(node) || ts.isTypeAssertionExpression(node);
}

/** Whether `node` is `this`, which in a type query is parsed as a name. */
export function isThis(node: ts.Node): boolean {
  return ts.isIdentifier(node)
    ? node.text === 'this' && ts.isTypeQueryNode(node.parent)
    : node.kind === SyntaxKind.ThisKeyword;
}

/** Whether the compiler narrows through `node` as if it were not there. */
function isTransparent(
  node: ts.Node,
): node is ts.ParenthesizedExpression | ts.NonNullExpression | ts.SatisfiesExpression {
  return ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node);
}

export function withoutParentheses(node: ts.Expression): ts.Expression {
  while (ts.isParenthesizedExpression(node)) node = node.expression;
  return node;
}

/** `node` without parentheses, `!` and `satisfies`. */
export function unwrapped(node: ts.Expression): ts.Expression {
  while (isTransparent(node)) node = node.expression;
  return node;
}

/** `node` without anything that leaves no trace at run time. */
export function withoutTypes(node: ts.Expression): ts.Expression {
  while (isTransparent(node) || isCast(node) || ts.isExpressionWithTypeArguments(node)) node = node.expression;
  return node;
}

/** The outermost parentheses around `node`, or `node`. */
export function outermostParentheses(node: ts.Expression): ts.Expression {
  while (ts.isParenthesizedExpression(node.parent)) node = node.parent;
  return node;
}

/** `a`, `a.b` and `a.b()` for `a.b()`. */
export function stepsOf(node: ts.Expression): ts.Expression[] {
  const own = withoutTypes(node);
  return isAccess(own) || ts.isCallExpression(own) ? [...stepsOf(own.expression), own] : [own];
}

/** The outermost `!`, cast or parentheses around `node`. */
export function outermostWrapper(node: ts.Expression): ts.Expression {
  let outer = node;
  while (ts.isParenthesizedExpression(outer.parent) || ts.isNonNullExpression(outer.parent) || isCast(outer.parent))
    outer = outer.parent;
  return outer;
}

/** The operator, if `node` is a binary expression. */
export function operatorOf(node: ts.Node): ts.BinaryOperator | undefined {
  return ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
}

export function isLogical(
  operator: ts.SyntaxKind | undefined,
): operator is ts.LogicalOperator | ts.SyntaxKind.QuestionQuestionToken {
  return (
    operator === SyntaxKind.AmpersandAmpersandToken ||
    operator === SyntaxKind.BarBarToken ||
    operator === SyntaxKind.QuestionQuestionToken
  );
}

/** Whether the right operand of `node` may be skipped: that of `&&`, `||` and `??`, also in their assignments. */
export function isShortCircuit({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return isLogical(kind) || (kind >= SyntaxKind.BarBarEqualsToken && kind <= SyntaxKind.QuestionQuestionEqualsToken);
}

/** How an operator compares, if it is one of the four equalities. */
export function equalityOf(operator: ts.SyntaxKind | undefined): { strict: boolean; negated: boolean } | undefined {
  switch (operator) {
    case SyntaxKind.EqualsEqualsEqualsToken:
      return { strict: true, negated: false };
    case SyntaxKind.ExclamationEqualsEqualsToken:
      return { strict: true, negated: true };
    case SyntaxKind.EqualsEqualsToken:
      return { strict: false, negated: false };
    case SyntaxKind.ExclamationEqualsToken:
      return { strict: false, negated: true };
    default:
      return undefined;
  }
}

/** Whether `node` is spelled `null` or `undefined`. */
export function isNullishName(node: ts.Node): boolean {
  return node.kind === SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === 'undefined');
}

/** The operand, if `node` is `!operand`. */
export function negatedOperand(node: ts.Node): ts.Expression | undefined {
  return ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken ? node.operand : undefined;
}

/** The operands of `a && b && c`, without recursion: generated code has very long chains. */
export function chainedOperands(node: ts.BinaryExpression): ts.Expression[] {
  const operands: ts.Expression[] = [];
  let rest: ts.Expression = node;
  while (ts.isBinaryExpression(rest) && rest.operatorToken.kind === node.operatorToken.kind) {
    operands.push(rest.right);
    rest = rest.left;
  }
  return [rest, ...operands.reverse()];
}

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** Puts the children of `node` on a stack, so that they come off in source order. Generated code is too deep for recursion. */
export function pushChildren(stack: ts.Node[], node: ts.Node): void {
  let low = stack.length;
  node.forEachChild((child) => void stack.push(child));
  for (let high = stack.length - 1; low < high; low++, high--) {
    const first = stack[low] as ts.Node;
    stack[low] = stack[high] as ts.Node;
    stack[high] = first;
  }
}

/** Whether `root` or a node in it passes `test`. Nodes that `enter` refuses are tested but not opened. */
export function contains(root: ts.Node, test: (node: ts.Node) => boolean, enter?: (node: ts.Node) => boolean): boolean {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (test(node)) return true;
    if (node === root || !enter || enter(node)) pushChildren(pending, node);
  }
  return false;
}

/** `root` and everything in it, in source order. Nodes that `enter` refuses are listed but not opened. */
export function* descendants(root: ts.Node, enter?: (node: ts.Node) => boolean): Generator<ts.Node> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    if (node === root || !enter || enter(node)) pushChildren(pending, node);
  }
}

export function isWithin(node: ts.Node, outer: ts.Node): boolean {
  return node.pos >= outer.pos && node.end <= outer.end && node.getSourceFile() === outer.getSourceFile();
}

export function isIncrement(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  return (
    (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
    (node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken)
  );
}

/** Whether `node` is assigned to, alone or inside a destructuring assignment. */
export function isAssignmentTarget(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.left === node && isAssignmentKind(parent.operatorToken.kind);
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node && isAssignmentTarget(parent.parent);
  if (ts.isShorthandPropertyAssignment(parent) || ts.isSpreadAssignment(parent))
    return isAssignmentTarget(parent.parent);
  if (isTransparent(parent) || isCast(parent) || ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) {
    return isAssignmentTarget(parent);
  }
  return isIncrement(parent) || ts.isDeleteExpression(parent);
}

/** Whether `node` is `a`, `this` or `a.b.c`: something that `typeof` accepts in a type. */
export function isDottedName(node: ts.Expression): boolean {
  while (ts.isPropertyAccessExpression(node) && !node.questionDotToken && ts.isIdentifier(node.name)) {
    node = node.expression;
  }
  return ts.isIdentifier(node) || node.kind === SyntaxKind.ThisKeyword;
}

/** The call that has `node` as its callee. */
export function callOf(node: ts.Expression): ts.CallExpression | undefined {
  const callee = outermostParentheses(node);
  return ts.isCallExpression(callee.parent) && callee.parent.expression === callee ? callee.parent : undefined;
}

/** The call that has `node` as an argument. */
export function receivingCall(node: ts.Expression): ts.CallExpression | ts.NewExpression | undefined {
  const argument = outermostParentheses(node);
  const { parent } = argument;
  return (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression !== argument
    ? parent
    : undefined;
}

/** The list that `statement` stands in. The body of an `if` without braces stands in none. */
export function siblingsOf(statement: ts.Node): readonly ts.Statement[] | undefined {
  const { parent } = statement;
  return ts.isBlock(parent) || ts.isSourceFile(parent) || ts.isModuleBlock(parent) || ts.isCaseOrDefaultClause(parent)
    ? parent.statements
    : undefined;
}

export function hasModifier(node: ts.Node, kind: ts.ModifierSyntaxKind): boolean {
  return ts.canHaveModifiers(node) && includesModifier(ts.getModifiers(node), kind);
}

/** Whether `name` is that of a property, and so neither declares nor uses a variable or a type. */
export function namesMember(name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isQualifiedName(parent)) return parent.right === name;
  if (ts.isBindingElement(parent)) return parent.propertyName === name;
  const hasMemberName =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isJsxAttribute(parent) ||
    ts.isEnumMember(parent);
  return hasMemberName && parent.name === name;
}

/** Whether `node` is `declare global` or `declare module '…'`, whose types reach files that do not import its own. */
export function isAugmentation(node: ts.Node): boolean {
  return (
    ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0)
  );
}

export function isJavaScript(node: ts.Node): boolean {
  const file = node.getSourceFile();
  return /\.[cm]?jsx?$/.test(file.fileName) || (node.flags & ts.NodeFlags.JavaScriptFile) !== 0 || hasPlainScript(file);
}
