// Edits that add statements or turn expressions into them.
import ts from '../../compiler/compiler.cjs';
import {
  contains,
  equalityOf,
  negatedOperand,
  operatorOf,
  siblingsOf,
  withoutParentheses,
} from '../../compiler/syntax.js';
import { applyEdits, commentsBetween, type Edit, insert, isUnary, prefix, remove, replace } from './edit.js';
import { breakLike, indentOf, separatorAt, styleOf, withQuotesOf } from './style.js';

const { SyntaxKind } = ts;

/** Whether `code`, as a statement, would continue a line before it that has no semicolon. */
function startsUnsafely(code: string): boolean {
  return /^[([`+\-/<]/.test(code.replace(/^(\s|\/\*[^]*?\*\/|\/\/.*)*/, ''));
}

/** `code`, with a semicolon before it where it would continue the line before `statement`. */
export function withLeadingSemicolon(statement: ts.Statement, code: string): string {
  const text = statement.getSourceFile().text;
  return startsUnsafely(code) &&
    siblingsOf(statement) &&
    statement.pos > 0 &&
    !/[;{:]/.test(text[statement.pos - 1] ?? ';')
    ? `;${code}`
    : code;
}

/** Whether an `else` follows `statement`, which an `if` put in its place would capture. */
function isBeforeElse(statement: ts.Statement): boolean {
  for (
    let node: ts.Node = statement;
    node.parent.end === node.end || ts.isIfStatement(node.parent);
    node = node.parent
  ) {
    if (siblingsOf(node)) return false;
    if (ts.isIfStatement(node.parent) && node.parent.thenStatement === node && node.parent.elseStatement) return true;
  }
  return false;
}

/** Puts `codes`, which lack their semicolons, in the place of `statement`. */
export function replaceStatement(statement: ts.Statement, codes: readonly string[]): Edit {
  const { semicolon } = styleOf(statement.getSourceFile());
  const [first = ''] = codes;
  const needsBlock = !siblingsOf(statement) && (codes.length > 1 || (/\bif \(/.test(first) && isBeforeElse(statement)));
  if (needsBlock) return replace(statement, `{ ${codes.join('; ')}${semicolon} }`);
  const separator = separatorAt(statement);
  const code = codes
    .map((next, index) => (index > 0 && !separator.startsWith(';') && startsUnsafely(next) ? `;${next}` : next))
    .join(separator);
  // The semicolon stays where it is, which may be the start of the next line. A block needs none.
  const last = statement.getChildren().findLast(({ kind }) => kind !== SyntaxKind.SemicolonToken) ?? statement;
  const endsInBlock = /\bif \(.*\}$/s.test(codes.at(-1) ?? '') && last.end + 1 === statement.end;
  return {
    start: statement.getStart(),
    end: endsInBlock ? statement.end : last.end,
    text: withLeadingSemicolon(statement, code),
  };
}

/** Puts `codes` before `statement` and its documentation. `edits` change the statement's own text. */
export function insertBefore(statement: ts.Statement, codes: readonly string[], edits: readonly Edit[]): Edit[] {
  const start = statement.getStart();
  if (
    !siblingsOf(statement) ||
    (ts.isCaseOrDefaultClause(statement.parent) &&
      ts.isExpressionStatement(statement) &&
      codes.some((code) => code.startsWith('const')))
  )
    return [replace(statement, `{ ${codes.join('; ')}; ${applyEdits(statement.getText(), start, edits)} }`)];
  const separator = separatorAt(statement);
  const position = ts.isVariableStatement(statement) ? statement.getStart(undefined, true) : start;
  return [insert(position, withLeadingSemicolon(statement, codes.join(separator)) + separator), ...edits];
}

/** Where `statement` starts, with the comments on the lines just above it. Those at the top of a file are the file's. */
export function startWithComments(statement: ts.Statement): number {
  const { text } = statement.getSourceFile();
  let start = statement.getStart();
  for (const { pos, end } of ts.getLeadingCommentRanges(text, statement.pos)?.toReversed() ?? []) {
    const isDirective = /@ts-(expect-error|ignore)|-next-line/.test(text.slice(pos, end));
    if (/\n\s*\n/.test(text.slice(end, start)) || (pos === 0 && !isDirective)) break;
    start = pos;
  }
  return start;
}

/** Puts `code` before a statement that stands in a list, and before the comments that belong to it. */
export function insertAbove(statement: ts.Statement, code: string): Edit {
  const start = startWithComments(statement);
  const { newline, semicolon } = styleOf(statement.getSourceFile());
  const gap = start === statement.getStart() ? breakLike(statement) : newline + indentOf(statement);
  return insert(start, code + (gap === ' ' || startsUnsafely(statement.getText()) ? ';' : semicolon) + gap);
}

/** Puts `code` at the start of a block, below directives such as `'use server'`. */
export function insertFirst(block: ts.Block, code: string): Edit {
  const first = block.statements.find((one) => !ts.isExpressionStatement(one) || !ts.isStringLiteral(one.expression));
  const last = block.statements.at(-1);
  if (!first) return last ? insertAfter(last, code) : insert(block.getStart() + 1, ` ${code}; `);
  return insertAbove(first, code);
}

/** `if (condition) throw …`, without its semicolon. */
export function throwIf(node: ts.Node, condition: string): string {
  return `if (${condition}) throw new TypeError(${withQuotesOf(node, "'Unexpected value'")})`;
}

/** Puts `code` after a statement that stands in a list, past any comment that ends its line. */
export function insertAfter(statement: ts.Statement, code: string): Edit {
  const file = statement.getSourceFile();
  const gap = breakLike(statement);
  const rest = /^[\t ]*(\/\/.*)?(?=\r?\n|$)/.exec(file.text.slice(statement.end, statement.end + 1000))?.[0];
  if (rest !== undefined && gap !== ' ')
    return insert(statement.end + rest.length, gap + code + styleOf(file).semicolon);
  return insert(statement.end, `${statement.getText().endsWith(';') ? '' : ';'} ${code};`);
}

export function negation(condition: ts.Expression): string {
  const node = withoutParentheses(condition);
  const operand = negatedOperand(node);
  if (operand) return withoutParentheses(operand).getText();
  const equality = ts.isBinaryExpression(node) ? equalityOf(node.operatorToken.kind) : undefined;
  const edits =
    ts.isBinaryExpression(node) && equality
      ? [replace(node.operatorToken, `${equality.negated ? '=' : '!'}${equality.strict ? '==' : '='}`)]
      : prefix('!', node);
  return applyEdits(node.getText(), node.getStart(), edits);
}

function nullishTest(operand: ts.Expression): string {
  const node = withoutParentheses(operand);
  const text = node.getText();
  // A name can be read twice. Anything else may run code.
  if (ts.isIdentifier(node)) return `${text} === null || ${text} === undefined`;
  return `${isUnary(node) ? text : `(${text})`} == null`;
}

/**
 * An expression whose value is ignored, as statements that evaluate the same things in the same order.
 * Only the parts that `opens` picks are taken apart, and the part `returns` becomes a `return`.
 */
export function asStatements(
  expression: ts.Expression,
  opens: (part: ts.Expression) => boolean,
  returns?: ts.Node,
): string[] {
  const file = expression.getSourceFile();
  const { semicolon, newline } = styleOf(file);
  const comments = (start: number, end: number): string =>
    commentsBetween(file, start, end)
      .map((comment) => comment + (comment.startsWith('//') ? breakLike(expression).replace(/^ $/, newline) : ' '))
      .join('');
  /** The comments in `outer` before `inner` go before the code, and those after it go after. */
  const inside = (outer: ts.Node, inner: ts.Expression): string[] => {
    const codes = convert(inner);
    const after = comments(inner.end, outer.end).replace(/ $/, '');
    return codes.map(
      (code, index) =>
        (index === 0 ? comments(outer.getStart(), inner.getStart()) : '') +
        code +
        (index === codes.length - 1 && after ? ` ${after}` : ''),
    );
  };
  /** The head of an `if`, after the comments that stood between the condition and its operator. */
  const opening = (code: string, condition: ts.Node, operator: ts.Node): string =>
    `${comments(condition.end, operator.getStart())}if (${code})`;
  const body = (part: ts.Expression, { beforeElse = false } = {}): string => {
    const codes = convert(part).map((code, index) => (index === 0 ? comments(part.pos, part.getStart()) + code : code));
    const isSimple = codes.length === 1 && !(beforeElse && /\bif \(/.test(codes.join()));
    return isSimple ? `${codes.join()}${beforeElse ? ';' : ''}` : `{ ${codes.join('; ')}${semicolon} }`;
  };

  function convert(node: ts.Expression): string[] {
    if (node === returns) return [`return ${node.getText()}`];
    if (!opens(node))
      return [/^(\{|function\b|class\b|let\b|async\b)/.test(node.getText()) ? `(${node.getText()})` : node.getText()];
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isVoidExpression(node) ||
      ts.isAwaitExpression(node) ||
      ts.isAsExpression(node) ||
      ts.isSatisfiesExpression(node)
    )
      return inside(node, node.expression);
    if (ts.isConditionalExpression(node)) {
      const test = opening(withoutParentheses(node.condition).getText(), node.condition, node.questionToken);
      if (isPlaceholder(node.whenFalse)) return [`${test} ${body(node.whenTrue)}`];
      if (isPlaceholder(node.whenTrue))
        return [`${opening(negation(node.condition), node.condition, node.questionToken)} ${body(node.whenFalse)}`];
      const first = body(node.whenTrue, { beforeElse: true });
      const gap = breakLike(expression);
      return [
        `${test} ${gap === ' ' || semicolon ? first : first.replace(/;$/, '')}${gap}${comments(node.whenTrue.end, node.colonToken.getStart())}else ${body(node.whenFalse)}`,
      ];
    }
    if (!ts.isBinaryExpression(node)) return [node.getText()];
    switch (operatorOf(node)) {
      case SyntaxKind.AmpersandAmpersandToken:
        return [
          `${opening(withoutParentheses(node.left).getText(), node.left, node.operatorToken)} ${body(node.right)}`,
        ];
      case SyntaxKind.BarBarToken:
        return [`${opening(negation(node.left), node.left, node.operatorToken)} ${body(node.right)}`];
      case SyntaxKind.QuestionQuestionToken:
        return [`${opening(nullishTest(node.left), node.left, node.operatorToken)} ${body(node.right)}`];
      case SyntaxKind.CommaToken:
        return [...convert(node.left), ...convert(node.right)];
      default:
        return [node.getText()];
    }
  }
  return convert(expression);
}

/** A branch that is there only because `?:` needs two. */
function isPlaceholder(branch: ts.Expression): boolean {
  return /^(undefined|null|void 0|true|false|0)$/.test(branch.getText());
}

/** What opens, separates the statements of, and closes a new block for the concise arrow function `fn`. */
function blockLayout(fn: ts.Node): { open: string; separator: string; close: string } {
  const { semicolon, newline, indent } = styleOf(fn.getSourceFile());
  const outer = newline + indentOf(fn);
  return { open: `{${outer}${indent}`, separator: semicolon + outer + indent, close: `${semicolon}${outer}}` };
}

/** Where the block starts that takes the place of a concise body, which may stand on the next line. */
function blockStart(body: ts.Node): { start: number; gap: string } {
  const hasComment = commentsBetween(body.getSourceFile(), body.pos, body.getStart()).length > 0;
  return hasComment ? { start: body.getStart(), gap: '' } : { start: body.pos, gap: ' ' };
}

/** Turns the body of a concise arrow function into a block of `codes`. */
export function blockBody(body: ts.Expression, codes: readonly string[]): Edit {
  const { open, separator, close } = blockLayout(body.parent);
  const { start, gap } = blockStart(body);
  return { start, end: body.end, text: gap + open + codes.join(separator) + close };
}

/** Indents the lines of `node` after its first by one level, unless that would change a template. */
function indentRest(node: ts.Node): Edit[] {
  const text = node.getText();
  if (text.includes('`') && contains(node, (inner) => ts.isTemplateLiteral(inner) && inner.getText().includes('\n')))
    return [];
  const { indent } = styleOf(node.getSourceFile());
  return [...text.matchAll(/\n(?=[^\r\n])/g)].map(({ index }) => insert(node.getStart() + index + 1, indent));
}

/** Puts a statement that stands alone, such as the body of a loop, into a block after `code`. */
export function wrapInBlock(statement: ts.Statement, code: string): Edit[] {
  const { open, separator } = blockLayout(statement.parent);
  const { start, gap } = blockStart(statement);
  const isOwnLine = breakLike(statement) !== ' ';
  const { newline } = styleOf(statement.getSourceFile());
  return [
    { start, end: statement.getStart(), text: gap + open + code + separator },
    ...(isOwnLine ? [] : indentRest(statement)),
    insert(endWithComment(statement), `${newline}${indentOf(statement.parent)}}`),
  ];
}

/** Where `node` ends, with a comment that ends its line. */
export function endWithComment(node: ts.Node): number {
  return node.end + (/^[\t ]*\/\/.*/.exec(node.getSourceFile().text.slice(node.end, node.end + 1000))?.[0].length ?? 0);
}

/** Puts `code` before the body of a concise arrow function, which a block then returns. */
export function insertBeforeBody(body: ts.Expression, code: string): Edit[] {
  const { open, separator, close } = blockLayout(body.parent);
  const { start, gap } = blockStart(body);
  // Parentheses that hold nothing but one line of code are there for the arrow.
  const result =
    ts.isParenthesizedExpression(body) && body.getText() === `(${body.expression.getText()})` ? body.expression : body;
  return [
    { start, end: result.getStart(), text: `${gap}${open}${code}${separator}return ` },
    ...(breakLike(body) === ' ' ? indentRest(body) : []),
    { start: result.end, end: body.end, text: close },
  ];
}

/** Takes a statement away with the line that it stands on. Undefined if a comment above it would be left without its subject. */
export function removeLines(statement: ts.Statement, { keepsComment = false } = {}): Edit[] | undefined {
  const { text } = statement.getSourceFile();
  const start = statement.getStart();
  const indent = /(?<=^|\n)[\t ]*$/.exec(text.slice(Math.max(statement.pos - 1, 0), start))?.[0];
  const rest = /^[\t ]*\r?\n/.exec(text.slice(statement.end, statement.end + 100))?.[0];
  const isCommented = !keepsComment && /(\/\/.*|\*\/)\s*$/.test(text.slice(statement.pos, start));
  if (isCommented) return undefined;
  const beforeComment = /^[\t ]*(?=\/[/*])/.exec(text.slice(statement.end, statement.end + 100))?.[0] ?? '';
  if (indent === undefined || rest === undefined) return [remove(start, statement.end + beforeComment.length)];
  // It leaves no two empty lines in a row, and none at the top.
  const before = text.slice(Math.max(start - indent.length - 3, 0), start - indent.length);
  const gap = /^$|[\n{]\r?\n$/.test(before)
    ? /^\r?\n/.exec(text.slice(statement.end + rest.length, statement.end + rest.length + 2))?.[0]
    : '';
  return [remove(start - indent.length, statement.end + rest.length + (gap?.length ?? 0))];
}
