// Where the constant for a read is declared, and its code.
import ts from '../../compiler/compiler.cjs';
import { occurrences } from '../../compiler/file-index.js';
import { usesOfName } from '../../compiler/references.js';
import { isConstant } from '../../compiler/symbols.js';
import {
  chainedOperands,
  isShortCircuit,
  namesMember,
  negatedOperand,
  operatorOf,
  outermostWrapper,
  siblingsOf,
  withoutParentheses,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { bindsLooserThanAnd, type Edit } from '../../text/edits/edit.js';
import { reserveName } from '../../text/edits/names.js';
import { insertAbove, insertBeforeBody, negation, removeLines, wrapInBlock } from '../../text/edits/statements.js';
import { indentOf, styleOf } from '../../text/edits/style.js';
import { callbacksAround } from './between.js';

const { AmpersandAmpersandToken, BarBarToken } = ts.SyntaxKind;

/** A test that must go one way for a later one to be made. */
export interface Condition {
  readonly node: ts.Expression;
  readonly truthy: boolean;
}

/** Where a constant can be declared for a test: before a statement, or at the start of a concise arrow function. */
export interface Home {
  readonly node: ts.Statement | ts.Expression;
  /** The code that can see the constant. */
  readonly scope: ts.Node;
  /** Those between the constant and the test, in the order in which they run. The constant repeats them. */
  readonly conditions: readonly Condition[];
}

function conditionsOf(test: ts.Expression, truthy: boolean): Condition[] {
  const node = withoutParentheses(test);
  return ts.isBinaryExpression(node) && operatorOf(node) === (truthy ? AmpersandAmpersandToken : BarBarToken)
    ? chainedOperands(node).flatMap((operand) => conditionsOf(operand, truthy))
    : [{ node, truthy }];
}

/** Undefined where no constant is plain: in the head of a loop, a parameter or a field, or behind `??` or `?.`. */
export function homeOf(test: ts.Expression): Home | undefined {
  const conditions: Condition[] = [];
  for (let node: ts.Node = test; ; node = node.parent) {
    const { parent } = node;
    const isLoop = ts.isForStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node);
    const hasDefault = ts.isParameter(node) || ts.isBindingElement(node);
    if (isLoop || hasDefault || ts.isClassElement(node) || ts.isCaseClause(node) || ts.isLabeledStatement(parent))
      return undefined;
    if (ts.isArrowFunction(parent) && parent.body === node)
      return { node: node as ts.Expression, scope: parent, conditions };
    if (ts.isStatement(node)) return { node, scope: siblingsOf(node) ? parent : node, conditions };
    // A framework's compiler may evaluate the argument of a `$macro` again and again.
    const isMacro = ts.isCallExpression(parent) && parent.expression.getText().startsWith('$');
    if ((isMacro || ts.isOptionalChain(parent)) && parent.expression !== node) return undefined;
    if (ts.isConditionalExpression(parent) && parent.condition !== node)
      conditions.unshift(...conditionsOf(parent.condition, parent.whenTrue === node));
    if (ts.isBinaryExpression(parent) && parent.right === node && isShortCircuit(parent)) {
      const operator = parent.operatorToken.kind;
      if (operator !== AmpersandAmpersandToken && operator !== BarBarToken) return undefined;
      conditions.unshift(...conditionsOf(parent.left, operator === AmpersandAmpersandToken));
    }
  }
}

/** A constant in a `case`, or a new block around the rest of a long `else if` chain, is more than a reviewer asked for. */
export function isRoomy({ node, scope }: Home): boolean {
  const isElseIf = ts.isIfStatement(node) && ts.isIfStatement(node.parent) && node.parent.elseStatement === node;
  return isElseIf ? node.getText().split('\n').length <= 6 : !ts.isCaseOrDefaultClause(scope);
}

/** `read` under the conditions of `home`, and `fallback` where they fail. */
export function underConditions({ conditions }: Home, read: string, fallback: string): string {
  if (conditions.length === 0) return read;
  const operand = (node: ts.Expression): string =>
    bindsLooserThanAnd(node) && (conditions.length > 1 || !ts.isBinaryExpression(node))
      ? `(${node.getText()})`
      : node.getText();
  const held = conditions.map(({ node, truthy }) => {
    const negated = negatedOperand(node);
    return truthy ? operand(node) : negated ? operand(withoutParentheses(negated)) : negation(node);
  });
  return conditions.every(({ truthy }) => !truthy) && held.some((code) => code.startsWith('!'))
    ? `${conditions.map(({ node }) => operand(node)).join(' || ')} ? ${fallback} : ${read}`
    : `${held.join(' && ')} ? ${read} : ${fallback}`;
}

/** `const name = code` at `home`, as a pattern if the file writes those. `code` comes from the line of `origin`. */
export function declareConstant({ node }: Home, name: string, code: string, origin: ts.Node): Edit[] {
  const file = node.getSourceFile();
  const isListed = ts.isStatement(node) && siblingsOf(node) !== undefined;
  const indent = isListed ? indentOf(node) : indentOf(node.parent) + styleOf(file).indent;
  const value = code.includes('`') ? code : code.replaceAll(`\n${indentOf(origin)}`, `\n${indent}`);
  const [, owner, key] = /^([\w$.#]+)\.([\w$]+)$/.exec(code) ?? [];
  const declaration =
    key === name && /\bconst\s*\{/.test(file.text) ? `const { ${name} } = ${owner}` : `const ${name} = ${value}`;
  if (!ts.isStatement(node)) return insertBeforeBody(node, declaration);
  return isListed ? [insertAbove(node, declaration)] : wrapInBlock(node, declaration);
}

/** A declaration that only gives one of `reads` a name, which the constant can take over. */
export function namingStatement(
  typeInfo: TypeInfo,
  home: Home,
  tested: ts.Expression,
  reads: readonly ts.Expression[],
): { name: string; read: ts.Expression; edits: Edit[] } | undefined {
  for (const read of reads) {
    const { parent } = outermostWrapper(read);
    if (
      !ts.isVariableDeclaration(parent) ||
      !isConstant(parent) ||
      parent.type ||
      !ts.isIdentifier(parent.name) ||
      callbacksAround(tested, read).length > 0
    )
      continue;
    const statement = parent.parent.parent;
    const { text } = parent.name;
    const own = new Set<ts.Node>([parent.name, ...usesOfName(typeInfo, parent.name)]);
    const isAlone =
      ts.isVariableStatement(statement) &&
      statement.declarationList.declarations.length === 1 &&
      !statement.modifiers &&
      (siblingsOf(statement)?.length ?? 0) > 1;
    const scope = !ts.isSourceFile(home.scope) && ts.isFunctionLike(home.scope.parent) ? home.scope.parent : home.scope;
    const isFree = [...occurrences(read.getSourceFile(), text, scope)].every((use) => own.has(use) || namesMember(use));
    const edits =
      isAlone && isFree && reserveName(typeInfo, text, tested)
        ? removeLines(statement, { keepsComment: true })
        : undefined;
    if (edits) return { name: text, read, edits };
  }
  return undefined;
}
