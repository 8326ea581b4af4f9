// The one way in which a value is read into a constant before its test.
import ts from '../../compiler/compiler.cjs';
import { declaresNull } from '../../compiler/dropped-null.js';
import { occurrences } from '../../compiler/file-index.js';
import { declaredTypeOf, isReference, usesOfName } from '../../compiler/references.js';
import { declarationOf, isConstant, symbolAt } from '../../compiler/symbols.js';
import {
  type Access,
  descendants,
  isAccess,
  isAssignmentTarget,
  isShortCircuit,
  isThis,
  isWithin,
  namesMember,
  siblingsOf,
  withoutTypes,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isNullish, membersOf } from '../../compiler/types.js';
import { applyEdits, type Edit, insert } from '../../text/edits/edit.js';
import { reserveName } from '../../text/edits/names.js';
import { insertAbove, insertBeforeBody, removeLines, wrapInBlock } from '../../text/edits/statements.js';
import { runsBetween } from './between.js';
import { changeTest, purityOf, runsAtOnce } from './effects.js';
import { chainsLike, isSameExpression, outermostWrapper, stepsOf } from './reads.js';

/** Where a constant can be declared for a test: before a statement, or at the start of a concise arrow function. */
export interface Home {
  readonly node: ts.Statement | ts.Expression;
  /** The code that can see the constant. */
  readonly scope: ts.Node;
  /** The tests that decide whether this one is made at all, and that the constant would go before. */
  readonly conditions: readonly ts.Expression[];
  /** The test is made again on every turn of a loop. */
  readonly isInLoopHead: boolean;
}

/** Before the whole of an `else if` chain if the read can safely be made there, and otherwise in the `else` itself. */
export function homeOf(typeInfo: TypeInfo, test: ts.Expression): Home | undefined {
  const outer = findHome(test, { leavesElse: true });
  return outer && !isMovable(typeInfo, outer, test) ? findHome(test, { leavesElse: false }) : outer;
}

function isMovable(typeInfo: TypeInfo, home: Home, read: ts.Expression): boolean {
  return (
    home.conditions.length === 0 || (cannotThrow(typeInfo, read) && protectedSteps(typeInfo, home, read).length === 0)
  );
}

function isElseIf(node: ts.Node): boolean {
  return ts.isIfStatement(node) && ts.isIfStatement(node.parent) && node.parent.elseStatement === node;
}

function findHome(test: ts.Node, { leavesElse }: { leavesElse: boolean }): Home | undefined {
  const conditions: ts.Expression[] = [];
  for (let node = test; ; node = node.parent) {
    const { parent } = node;
    if (ts.isClassElement(node) || ts.isParameter(node) || ts.isCaseClause(node) || ts.isLabeledStatement(parent))
      return undefined;
    if (ts.isArrowFunction(parent) && parent.body === node)
      return { node: node as ts.Expression, scope: parent, conditions, isInLoopHead: false };
    if (leavesElse && isElseIf(node) && ts.isIfStatement(parent)) conditions.push(parent.expression);
    else if (ts.isStatement(node)) {
      const isInLoopHead =
        ts.isIterationStatement(node, false) && !ts.isForOfStatement(node) && !ts.isForInStatement(node);
      return { node, scope: siblingsOf(node) ? parent : node, conditions, isInLoopHead };
    } else if (ts.isConditionalExpression(parent) && parent.condition !== node) conditions.push(parent.condition);
    else if (ts.isBinaryExpression(parent) && parent.right === node && isShortCircuit(parent))
      conditions.push(parent.left);
    else if (ts.isOptionalChain(parent) && parent.expression !== node) conditions.push(parent.expression);
  }
}

/** The steps of `read` whose owners an earlier condition mentions, and so may protect. */
function protectedSteps(typeInfo: TypeInfo, { conditions }: Home, read: ts.Expression): Access[] {
  const isMentioned = (owner: ts.Expression): boolean =>
    !isThis(owner) && chainsLike(owner, conditions).some((other) => isSameExpression(typeInfo, owner, other));
  return [...descendants(read)]
    .filter(isAccess)
    .filter((access) => !access.questionDotToken && isMentioned(withoutTypes(access.expression)));
}

/** Whether `read` cannot throw, so that it can be made where it was skipped. */
function cannotThrow(typeInfo: TypeInfo, read: ts.Expression): boolean {
  const isCertain = (owner: ts.Expression): boolean => {
    const declaration = isThis(owner) ? undefined : declarationOf(symbolAt(typeInfo, owner));
    const isField = ts.isPropertyAccessExpression(owner) && isThis(owner.expression);
    if (!declaration || !(ts.isIdentifier(owner) || isField)) return isThis(owner);
    const hasValue =
      ts.isParameter(declaration) ||
      (ts.hasOnlyExpressionInitializer(declaration) &&
        !!declaration.initializer &&
        !isAccess(withoutTypes(declaration.initializer)));
    const type = declaredTypeOf(typeInfo, owner);
    // Without `strictNullChecks`, no type shows that a value is there.
    return typeInfo.strictNullChecks && hasValue && !!type && !isAnyOrUnknown(type) && !type.isUnion();
  };
  return [...descendants(read)]
    .filter(isAccess)
    .every((access) => !!access.questionDotToken || isCertain(access.expression));
}

/** What is to be read once. */
export interface Reading {
  readonly home: Home;
  /** The test's own read, or the check that stands for it. */
  readonly tested: ts.Expression;
  /** One of the reads, whose code the constant gets. */
  readonly model: ts.Expression;
  /** The reads after `tested`, which the constant replaces. */
  readonly reads: readonly ts.Expression[];
}

/** Whether each of `reads` would give what the constant holds, and the constant's own read does no harm. */
export function keepsBehaviour(
  typeInfo: TypeInfo,
  { home, tested, model, reads }: Reading,
  { isFixed = false } = {},
): boolean {
  // A block in an `else` or a constant in a `case` is more than a reviewer asked for.
  const isAwkward = isElseIf(home.node) || ts.isCaseOrDefaultClause(home.node.parent);
  if (
    isAwkward ||
    home.isInLoopHead ||
    !isMovable(typeInfo, home, tested) ||
    purityOf(typeInfo, model) !== 'repeatable'
  )
    return false;
  if (isFixed) return true;
  const changes = changeTest(typeInfo, model);
  const isUnchangedAt = (read: ts.Node): boolean => {
    for (const node of runsBetween(typeInfo, home.scope, home.node.getStart(), read)) if (changes(node)) return false;
    return true;
  };
  return !reads.some((read) => runsLater(typeInfo, tested, read)) && [tested, ...reads].every(isUnchangedAt);
}

/** The functions that stand around `read` and not around `tested`. */
export function callbacksAround(tested: ts.Node, read: ts.Node): ts.Node[] {
  const callbacks: ts.Node[] = [];
  for (let node = read.parent; !isWithin(tested, node); node = node.parent)
    if (ts.isFunctionLike(node) || ts.isClassElement(node)) callbacks.push(node);
  return callbacks;
}

export function runsLater(typeInfo: TypeInfo, tested: ts.Node, read: ts.Node): boolean {
  return !callbacksAround(tested, read).every((fn) => runsAtOnce(typeInfo, fn));
}

/** Those of `reads` that no assignment to the value, to a part of its way or to its key comes before. */
export function beforeAssignment(typeInfo: TypeInfo, { home, tested, model, reads }: Reading): ts.Expression[] {
  const parts = [
    ...stepsOf(model),
    ...[...descendants(model)].filter(ts.isExpression).filter((node) => !namesMember(node) && isReference(node)),
  ];
  const assigns = (node: ts.Node): boolean =>
    (ts.isIdentifier(node) || isAccess(node)) &&
    isAssignmentTarget(node) &&
    parts.some((part) => isSameExpression(typeInfo, part, node));
  // Callbacks that run later do so in any order.
  const isAssignedLater = (): boolean =>
    chainsLike(model, [{ pos: tested.end, end: home.scope.end }]).some(
      (node) => assigns(node) && runsLater(typeInfo, tested, node),
    );
  return reads.filter(
    (read) =>
      !isAssignmentTarget(read) &&
      isWithin(read, home.scope) &&
      ![...runsBetween(typeInfo, home.scope, tested.end, read)].some(assigns) &&
      !(runsLater(typeInfo, tested, read) && isAssignedLater()),
  );
}

/** Without `strictNullChecks`, whether the declaration of `owner` or a test of it shows that it may be missing. */
function mayBeMissing(typeInfo: TypeInfo, { conditions }: Home, owner: ts.Expression): boolean {
  const declaration = isThis(owner) ? undefined : declarationOf(symbolAt(typeInfo, owner));
  const isTest = (other: ts.Expression): boolean => {
    const { parent } = outermostWrapper(other);
    return isSameExpression(typeInfo, owner, other) && (!isAccess(parent) || !!parent.questionDotToken);
  };
  return (!!declaration && declaresNull(typeInfo, declaration)) || chainsLike(owner, conditions).some(isTest);
}

/** The steps of `read` that need `?.` once it stands before the conditions of `home`. */
function unprotectedSteps(typeInfo: TypeInfo, home: Home, read: ts.Expression): Access[] {
  if (typeInfo.strictNullChecks)
    return protectedSteps(typeInfo, home, read).filter(({ expression }) =>
      membersOf(declaredTypeOf(typeInfo, expression) ?? typeInfo.checker.getUndefinedType()).some(isNullish),
    );
  return (home.conditions.length > 0 ? [...descendants(read)] : [])
    .filter(isAccess)
    .filter((access) => !access.questionDotToken && mayBeMissing(typeInfo, home, withoutTypes(access.expression)));
}

/** The code of `tested` without the `!` and casts around it, and with `?.` where an earlier condition has protected a step. */
export function codeBefore(typeInfo: TypeInfo, home: Home, tested: ts.Expression, edits: readonly Edit[] = []): string {
  const optional = unprotectedSteps(typeInfo, home, tested).map((access) =>
    ts.isPropertyAccessExpression(access)
      ? { start: access.expression.end, end: access.name.getStart(), text: '?.' }
      : insert(access.expression.end, '?.'),
  );
  return applyEdits(tested.getText(), tested.getStart(), [...optional, ...edits]);
}

function destructures(file: ts.SourceFile): boolean {
  return /\bconst\s*\{/.test(file.text);
}

/** `const name = code` at `home`, as a pattern if the file writes those. */
export function declareConstant({ node }: Home, name: string, code: string): Edit[] {
  const file = node.getSourceFile();
  const owner =
    code.endsWith(`.${name}`) && destructures(file)
      ? /^[\w$.#]+$/.exec(code.slice(0, -name.length - 1))?.[0]
      : undefined;
  const declaration = owner ? `const { ${name} } = ${owner}` : `const ${name} = ${code}`;
  if (!ts.isStatement(node)) return insertBeforeBody(node, declaration);
  if (!siblingsOf(node)) return wrapInBlock(node, declaration);
  return [insertAbove(node, declaration)];
}

/** A declaration that only gives one of `reads` a name, which the constant can take over. */
export function namingStatement(
  typeInfo: TypeInfo,
  { home, tested, reads }: Reading,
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
