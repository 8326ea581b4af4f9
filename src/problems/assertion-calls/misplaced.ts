// Assertions and never-returning calls in positions where the compiler ignores them.
import { isAssertionCall, obstaclesTo } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import {
  holderOf,
  isImplementation,
  isInlineCallback,
  isInlineFunction,
  returnAnnotation,
  returningFunction,
} from '../../compiler/functions.js';
import { mayBeDeclaredAs, mayBePredicate } from '../../compiler/quick-checks/index.js';
import { boundNames, isReference } from '../../compiler/references.js';
import {
  appliedAssertion,
  assertionOf,
  awaitsNever,
  callsNever,
  expectedSignature,
  ownSignature,
  signaturesAt,
} from '../../compiler/signatures.js';
import {
  contains,
  isLogical,
  namesMember,
  operatorOf,
  outermostParentheses,
  siblingsOf,
  withoutParentheses,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { readsBuildFlag } from '../../flow/build-flags.js';
import { type ResultUse, resultUseOf } from '../../flow/callback-results.js';
import { isExpectationSubject } from '../../flow/expectations.js';
import { regionsAfter } from '../../flow/regions.js';
import { fails, passes, returns } from '../../interpreter/explore.js';
import { type Change, changesBy, isReadWide, narrowingByClaim } from '../../interpreter/narrowing.js';

const { SyntaxKind } = ts;

/** The way from a call up to the expression whose value it may be. */
export interface Position {
  readonly root: ts.Expression;
  /** The expressions on the way, with `root` and without the call. */
  readonly wrappers: readonly ts.Expression[];
  /** The tests that decide whether the call runs. */
  readonly conditions: readonly ts.Expression[];
  /** Its value is dropped on the way. */
  readonly discarded: boolean;
}

export type Misplaced = { readonly call: ts.CallExpression; readonly position: Position } & (
  | {
      readonly kind: 'wrapped' | 'wrappedNever';
      readonly statement: ts.ExpressionStatement;
      /** Only the compiler can tell whether the plain form would narrow. */
      readonly needsCost?: boolean;
      readonly awaited?: ts.AwaitExpression;
    }
  | {
      readonly kind: 'indirect';
      readonly target: ts.Expression;
      readonly values: readonly ts.Expression[];
    }
  | { readonly kind: 'returned'; readonly fn: ts.SignatureDeclaration }
  | { readonly kind: 'lastAct'; readonly use: ResultUse }
  | { readonly kind: 'used' | 'buried' }
);

function isVoidCast(node: ts.Node): node is ts.AsExpression | ts.SatisfiesExpression {
  return (ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) && node.type.kind === SyntaxKind.VoidKeyword;
}

export function positionOf(call: ts.Expression): Position {
  const wrappers: ts.Expression[] = [];
  const conditions: ts.Expression[] = [];
  let discarded = false;
  for (let root = call; ; root = root.parent as ts.Expression) {
    const { parent } = root;
    if (ts.isConditionalExpression(parent) && parent.condition !== root) conditions.push(parent.condition);
    else if (ts.isBinaryExpression(parent) && parent.right === root && isLogical(operatorOf(parent)))
      conditions.push(parent.left);
    else if (ts.isBinaryExpression(parent) && operatorOf(parent) === SyntaxKind.CommaToken)
      discarded ||= parent.left === root;
    else if (ts.isVoidExpression(parent)) discarded = true;
    else if (!ts.isParenthesizedExpression(parent) && !ts.isAwaitExpression(parent) && !isVoidCast(parent)) {
      return {
        root,
        wrappers,
        conditions,
        discarded: discarded || (ts.isForStatement(parent) && parent.condition !== root),
      };
    }
    wrappers.push(parent);
  }
}

function takesEffect({ parent }: ts.CallExpression): boolean {
  return ts.isExpressionStatement(parent) || operatorOf(parent) === SyntaxKind.CommaToken;
}

function isBehindBuildFlag(typeInfo: TypeInfo, { conditions }: Position, changes: readonly Change[]): boolean {
  const isSubject = ({ text }: ts.Identifier): boolean =>
    changes.some(({ reference }) => contains(reference, (node) => ts.isIdentifier(node) && node.text === text));
  return conditions.some((condition) => readsBuildFlag(typeInfo, condition, isSubject));
}

/** `check.call(…)` and `check.apply(…)`. */
function indirectCall(typeInfo: TypeInfo, call: ts.CallExpression): Misplaced | undefined {
  const callee = withoutParentheses(call.expression);
  if (!ts.isPropertyAccessExpression(callee) || !['call', 'apply'].includes(callee.name.text)) return undefined;
  const target = callee.expression;
  const [signature] = mayBeDeclaredAs(typeInfo, 'assertion', target) ? signaturesAt(typeInfo, target) : [];
  const assertion = assertionOf(typeInfo, signature);
  const [self, ...rest] = call.arguments;
  const [list] = rest;
  const values =
    callee.name.text === 'call' ? rest : list && ts.isArrayLiteralExpression(list) ? [...list.elements] : [];
  const argument = assertion?.subject === 'this' ? self : assertion && values[assertion.subject];
  if (!assertion || !argument || values.some(ts.isSpreadElement)) return undefined;

  const narrowing =
    assertion.type && isReference(argument)
      ? narrowingByClaim(typeInfo, call, typeInfo.checker.getTypeAtLocation(argument), assertion.type)
      : undefined;
  const changes = assertion.type
    ? narrowing
      ? [{ reference: argument, narrowing }]
      : []
    : changesBy(typeInfo, argument, ({ end }) => end === 'true');
  const position = positionOf(call);
  const isLastAct = returningFunction(position.root) !== undefined;
  return changes.length > 0 && !isLastAct && !isBehindBuildFlag(typeInfo, position, changes)
    ? { kind: 'indirect', call, position, target, values }
    : undefined;
}

function wrappedNever(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  position: Position,
  statement: ts.ExpressionStatement,
): Misplaced | undefined {
  const isConditional = position.conditions.length > 0;
  // Nobody goes on with a function after a call that they know to end it.
  const isMidway =
    !isConditional && ts.isFunctionLike(statement.parent.parent) && siblingsOf(statement)?.at(-1) !== statement;
  if (isMidway || !mayBeDeclaredAs(typeInfo, 'never', call.expression)) return undefined;
  const { parent } = outermostParentheses(call);
  const awaited = ts.isAwaitExpression(parent) && awaitsNever(typeInfo, parent) ? parent : undefined;
  if (!awaited && (!callsNever(typeInfo, call) || obstaclesTo(typeInfo, call))) return undefined;
  const changes = isConditional ? changesBy(typeInfo, position.root, returns) : [];
  if ((isConditional && changes.length === 0) || isBehindBuildFlag(typeInfo, position, changes)) return undefined;
  return {
    kind: 'wrappedNever',
    call,
    position,
    statement,
    awaited,
    needsCost: !isConditional && !exitNarrows(typeInfo, statement),
  };
}

/** Whether `statement` ends a branch whose test would narrow what later code reads, if the branch never completed. */
function exitNarrows(typeInfo: TypeInfo, statement: ts.Statement): boolean {
  const branch =
    ts.isBlock(statement.parent) && statement.parent.statements.at(-1) === statement ? statement.parent : statement;
  const { parent } = branch;
  if (!ts.isIfStatement(parent)) return false;
  const changes = changesBy(typeInfo, parent.expression, branch === parent.thenStatement ? fails : passes);
  return changes.some((change) => isReadWide(typeInfo, change, regionsAfter(typeInfo, parent)));
}

/** Whether `fn` is like `(expected) => assertEqual(result, expected)`: it checks nothing of its caller's, and has only left out its braces. */
function isMatcher(typeInfo: TypeInfo, call: ts.CallExpression, fn: ts.SignatureDeclaration): boolean {
  const parameters = fn.parameters.flatMap(({ name }) => boundNames(name)).map(({ text }) => text);
  const readsParameter = (argument: ts.Node): boolean =>
    contains(argument, (node) => ts.isIdentifier(node) && !namesMember(node) && parameters.includes(node.text));
  const subject = appliedAssertion(typeInfo, call)?.argument;
  return call.parent === fn && !!subject && !readsParameter(subject) && call.arguments.some(readsParameter);
}

function returnedAssertion(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  position: Position,
  fn: ts.SignatureDeclaration,
): Misplaced | undefined {
  const expected = isImplementation(fn) ? expectedSignature(typeInfo, fn) : undefined;
  const handsOver = assertionOf(typeInfo, ownSignature(typeInfo, fn)) ?? assertionOf(typeInfo, expected);
  if (handsOver || position.discarded || isBehindBuildFlag(typeInfo, position, changesBy(typeInfo, call, returns)))
    return undefined;
  if (isInlineCallback(fn)) {
    const use = resultUseOf(typeInfo, fn as ts.Expression);
    return use && { kind: 'lastAct', call, position, use };
  }
  const isMember = ts.isObjectLiteralExpression(fn.parent) || ts.isPropertyAssignment(fn.parent);
  const isNamed = isMember
    ? !expected || expected.declaration === fn
    : !isInlineFunction(fn) || holderOf(fn) !== undefined;
  const declared = returnAnnotation(fn)?.getText().split('|') ?? [];
  const isDeclaredVoid =
    declared.some((part) => part.includes('void')) &&
    declared.every((part) => /^(Promise<void>|void|undefined)$/.test(part.trim()));
  return isNamed && !isDeclaredVoid && !isMatcher(typeInfo, call, fn)
    ? { kind: 'returned', call, position, fn }
    : undefined;
}

export function misplacedCall(typeInfo: TypeInfo, call: ts.CallExpression): Misplaced | undefined {
  const indirect = indirectCall(typeInfo, call);
  if (indirect || takesEffect(call)) return indirect;
  const position = positionOf(call);
  const { root, discarded } = position;
  const statement = ts.isExpressionStatement(root.parent) ? root.parent : undefined;
  if (!isAssertionCall(typeInfo, call)) return statement && wrappedNever(typeInfo, call, position, statement);

  const fn = returningFunction(root);
  if (fn) return returnedAssertion(typeInfo, call, position, fn);
  const changes = changesBy(typeInfo, call, returns);
  if (isBehindBuildFlag(typeInfo, position, changes)) return undefined;
  if (!statement && !discarded)
    return isExpectationSubject(typeInfo, root) ? undefined : { kind: 'used', call, position };
  const mayBeMissing = ts.isOptionalChain(call) && typeInfo.checker.getTypeAtLocation(call).isUnion();
  if (changes.length === 0 || mayBeMissing) return undefined;
  if (!statement) return { kind: 'buried', call, position };
  return {
    kind: 'wrapped',
    call,
    position,
    statement,
  };
}

/** What becomes of the result, if `argument` is an assertion that is given as a callback. */
export function assertionCallbackUse(typeInfo: TypeInfo, argument: ts.Expression): ResultUse | undefined {
  if (!mayBePredicate(typeInfo, argument) || !mayBeDeclaredAs(typeInfo, 'assertion', argument)) return undefined;
  const signatures = signaturesAt(typeInfo, argument);
  return signatures.length > 0 && signatures.every((signature) => assertionOf(typeInfo, signature))
    ? resultUseOf(typeInfo, argument)
    : undefined;
}
