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
import { mayBePredicate } from '../../compiler/quick-checks/index.js';
import { boundNames, isReference, isSameReference, usesOfName } from '../../compiler/references.js';
import {
  appliedAssertion,
  asDeclared,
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
  isWithin,
  operatorOf,
  outermostParentheses,
  siblingsOf,
  withoutParentheses,
} from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { typeArgumentsOf } from '../../compiler/types.js';
import { readsBuildFlag } from '../../flow/build-flags.js';
import { isVoidResult, type ResultUse, resultUseOf } from '../../flow/callback-results.js';
import { isExpectationSubject } from '../../flow/expectations.js';
import { regionsAfter } from '../../flow/regions.js';
import { fails, passes, returns } from '../../interpreter/explore.js';
import { type Change, changesBy, isReadWide, narrowingByClaim } from '../../interpreter/narrowing.js';
import { canVisiblyReturn } from './lost-effects.js';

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

/** An expression that never completes, in a statement that the compiler takes to go on. */
export interface MisplacedExit {
  readonly kind: 'wrappedNever';
  /** The call, or what `yield*` delegates to. */
  readonly call: ts.Expression;
  readonly position: Position;
  readonly statement: ts.ExpressionStatement;
  /** Only the compiler can tell whether the plain form would narrow. */
  readonly needsCost: boolean;
  /** An `await` or `yield*`, which ends the flow only after `return`. */
  readonly suspension?: ts.Expression;
}

export type MisplacedAssertion = { readonly call: ts.CallExpression; readonly position: Position } & (
  | { readonly kind: 'wrapped'; readonly statement: ts.ExpressionStatement }
  | { readonly kind: 'indirect'; readonly target: ts.Expression; readonly values: readonly ts.Expression[] }
  | { readonly kind: 'returned'; readonly fn: ts.SignatureDeclaration }
  | { readonly kind: 'lastAct'; readonly use: ResultUse }
  | { readonly kind: 'used' | 'buried' }
);

export type Misplaced = MisplacedAssertion | MisplacedExit;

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
  const isSubject = (flag: ts.Expression): boolean =>
    changes.some(({ reference }) =>
      contains(reference, (part) => ts.isExpression(part) && isSameReference(typeInfo, part, flag)),
    );
  return conditions.some((condition) => readsBuildFlag(typeInfo, condition, isSubject));
}

/** `check.call(…)` and `check.apply(…)`. */
function indirectCall(typeInfo: TypeInfo, call: ts.CallExpression): Misplaced | undefined {
  const callee = withoutParentheses(call.expression);
  if (!ts.isPropertyAccessExpression(callee) || !['call', 'apply'].includes(callee.name.text)) return undefined;
  const target = callee.expression;
  const [signature] = signaturesAt(typeInfo, target);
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

/** The statement that drops the value at `position`, if an end of the flow there could tell anything. */
function droppingStatement({ root, conditions }: Position): ts.ExpressionStatement | undefined {
  const { parent: statement } = root;
  if (!ts.isExpressionStatement(statement)) return undefined;
  // Nobody goes on with a function after a call that they know to end it.
  const isMidway = ts.isFunctionLike(statement.parent.parent) && siblingsOf(statement)?.at(-1) !== statement;
  return isMidway && conditions.length === 0 ? undefined : statement;
}

function misplacedExit(typeInfo: TypeInfo, exit: Omit<MisplacedExit, 'kind' | 'needsCost'>): MisplacedExit | undefined {
  const { call, position, statement, suspension } = exit;
  if (suspension && ts.isCallExpression(call) && canVisiblyReturn(typeInfo, call.expression)) return undefined;
  const isConditional = position.conditions.length > 0;
  const changes = isConditional ? changesBy(typeInfo, position.root, returns) : [];
  if (isBehindBuildFlag(typeInfo, position, changes)) return undefined;
  const narrows = isConditional ? changes.length > 0 : exitNarrows(typeInfo, statement);
  return { ...exit, kind: 'wrappedNever', needsCost: !narrows };
}

function wrappedNever(typeInfo: TypeInfo, call: ts.CallExpression, position: Position): MisplacedExit | undefined {
  const statement = droppingStatement(position);
  if (!statement) return undefined;
  const { parent } = outermostParentheses(call);
  const suspension = ts.isAwaitExpression(parent) && awaitsNever(typeInfo, parent) ? parent : undefined;
  return suspension || (callsNever(typeInfo, call) && !obstaclesTo(typeInfo, call))
    ? misplacedExit(typeInfo, { call, position, statement, suspension })
    : undefined;
}

/** Whether `call` has `never` in its result only by a type argument. `request<never>(url)` returns, with no data. */
function takesNeverFromCaller(typeInfo: TypeInfo, call: ts.CallExpression): boolean {
  const resolved = typeInfo.checker.getResolvedSignature(call);
  const declared = resolved && asDeclared(typeInfo, resolved);
  const isNever = (type: ts.Type): boolean => isTypeFlagSet(type, ts.TypeFlags.Never);
  return !declared || (!!declared.typeParameters && !typeArgumentsOf(typeInfo, declared.getReturnType()).some(isNever));
}

/** `yield* fail();`, where the generator that it delegates to never finishes. */
export function misplacedYield(typeInfo: TypeInfo, suspension: ts.YieldExpression): MisplacedExit | undefined {
  const position = positionOf(suspension);
  const statement = droppingStatement(position);
  const call = suspension.asteriskToken && suspension.expression && withoutParentheses(suspension.expression);
  if (!statement || !call || !isTypeFlagSet(typeInfo.checker.getTypeAtLocation(suspension), ts.TypeFlags.Never))
    return undefined;
  return ts.isCallExpression(call) && takesNeverFromCaller(typeInfo, call)
    ? undefined
    : misplacedExit(typeInfo, { call, position, statement, suspension });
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

/** Whether `call` checks something that `fn` was given. Otherwise `fn` has only left out its braces. */
function checksParameter(typeInfo: TypeInfo, call: ts.CallExpression, fn: ts.SignatureDeclaration): boolean {
  const subject = appliedAssertion(typeInfo, call)?.argument ?? call;
  return fn.parameters
    .flatMap(({ name }) => boundNames(name))
    .some((name) => usesOfName(typeInfo, name).some((use) => isWithin(use, subject)));
}

function saysVoid(typeInfo: TypeInfo, fn: ts.SignatureDeclaration, expected: ts.Signature | undefined): boolean {
  const written = returnAnnotation(fn);
  const result = written
    ? typeInfo.checker.getTypeFromTypeNode(written)
    : expected?.declaration === fn
      ? undefined
      : expected?.getReturnType();
  return result !== undefined && isVoidResult(typeInfo, result);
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
  // The result of a getter is always read.
  return isNamed && !saysVoid(typeInfo, fn, expected) && (ts.isGetAccessor(fn) || checksParameter(typeInfo, call, fn))
    ? { kind: 'returned', call, position, fn }
    : undefined;
}

export function misplacedCall(typeInfo: TypeInfo, call: ts.CallExpression): Misplaced | undefined {
  const indirect = indirectCall(typeInfo, call);
  if (indirect || takesEffect(call)) return indirect;
  const position = positionOf(call);
  const { root, discarded } = position;
  const statement = ts.isExpressionStatement(root.parent) ? root.parent : undefined;
  if (!isAssertionCall(typeInfo, call)) return wrappedNever(typeInfo, call, position);

  const fn = returningFunction(root);
  if (fn) return returnedAssertion(typeInfo, call, position, fn);
  const changes = changesBy(typeInfo, call, returns);
  if (isBehindBuildFlag(typeInfo, position, changes)) return undefined;
  if (!statement && !discarded)
    return isExpectationSubject(typeInfo, root) ? undefined : { kind: 'used', call, position };
  const mayBeMissing = ts.isOptionalChain(call) && typeInfo.checker.getTypeAtLocation(call).isUnion();
  // As a statement, `check && check(value)` would not compile.
  if (changes.length === 0 || mayBeMissing || obstaclesTo(typeInfo, call)?.deadEnd?.cause === 'union') return undefined;
  return statement ? { kind: 'wrapped', call, position, statement } : { kind: 'buried', call, position };
}

/** What becomes of the result, if `argument` is an assertion that is given as a callback. */
export function assertionCallbackUse(typeInfo: TypeInfo, argument: ts.Expression): ResultUse | undefined {
  if (!mayBePredicate(typeInfo, argument)) return undefined;
  const signatures = signaturesAt(typeInfo, argument);
  return signatures.length > 0 && signatures.every((signature) => assertionOf(typeInfo, signature))
    ? resultUseOf(typeInfo, argument)
    : undefined;
}
