// Statements whose call should narrow what follows, and does not for want of a written type.
import { type Obstacles, obstaclesTo } from './call-targets.js';
import ts from './compiler.cjs';
import { returns } from './evaluation/explore.js';
import { testBreaks } from './fallout.js';
import { type Implementation, isSynchronous, resultsOf, returnAnnotation } from './functions.js';
import { gainIfFinal } from './payoff.js';
import { assertionOf, callsNever, isDeclaredNever, resolvedIf, signaturesOf } from './predicates.js';
import { mayHold } from './reach.js';
import { isExported, isReassigned } from './references.js';
import { alwaysExits, leavesDeadCode, regionsAfter } from './regions.js';
import { annotationOf, visibleFunction } from './symbols.js';
import { withoutTypes } from './syntax.js';
import { hasFlag } from './types.js';
import type { Typing } from './typing.js';

export interface LostEffect extends Obstacles {
  readonly call: ts.CallExpression;
  readonly effect: 'assertion' | 'never';
  /** A function declaration that always throws and does not say so. */
  readonly silentThrower?: ts.FunctionDeclaration;
  /** Whether the code that follows would suffer from the effect. */
  readonly wouldBreak: () => boolean;
}

function alwaysThrows(typing: Typing, fn: Implementation): boolean {
  return isSynchronous(fn) && ts.isBlock(fn.body) && alwaysExits(typing, fn.body) && resultsOf(fn).length === 0;
}

export function isAssertionCall(typing: Typing, call: ts.CallExpression): boolean {
  return (
    mayHold(typing, 'assertion', call.expression) &&
    resolvedIf(typing, call, (signature) => assertionOf(typing, signature) !== undefined) !== undefined
  );
}

/** The compiler accepts `check?.(value)` and `owner?.check(value)` whatever their targets, and learns nothing. */
function mayBeSkipped({ checker }: Typing, call: ts.CallExpression): boolean {
  if (call.questionDotToken) return true;
  return ts.isOptionalChain(call) && !hasFlag(checker.getTypeAtLocation(call), ts.TypeFlags.Void | ts.TypeFlags.Never);
}

/** Whether `statement` ends a branch, the only place where an end of the flow narrows anything. */
function endsBranch(statement: ts.Statement): boolean {
  let node: ts.Node = statement;
  while (ts.isBlock(node.parent) && node.parent.statements.at(-1) === node) node = node.parent;
  return ts.isIfStatement(node.parent) || ts.isCatchClause(node.parent) || ts.isCaseOrDefaultClause(node.parent);
}

function lostEnd(typing: Typing, statement: ts.Statement, call: ts.CallExpression): LostEffect | undefined {
  const visible = ts.isIdentifier(call.expression) ? visibleFunction(typing, call.expression)?.node : undefined;
  const throws =
    visible && returnAnnotation(visible)?.kind !== ts.SyntaxKind.NeverKeyword && alwaysThrows(typing, visible);
  const silentThrower = throws && ts.isFunctionDeclaration(visible) && !callsNever(typing, call) ? visible : undefined;
  const isNever =
    (throws && !returnAnnotation(visible)) === true ||
    (mayHold(typing, 'never', call.expression) && callsNever(typing, call));
  const obstacles = isNever ? obstaclesTo(typing, call) : undefined;
  const gain = (obstacles ?? silentThrower) && !mayBeSkipped(typing, call) && gainIfFinal(typing, statement);
  if (!gain) return undefined;

  return {
    missing: [],
    ...obstacles,
    call,
    effect: 'never',
    silentThrower,
    wouldBreak: () => leavesDeadCode(typing, statement) || gain.breaks(),
  };
}

export function lostEffectOf(typing: Typing, statement: ts.ExpressionStatement): LostEffect | undefined {
  const call = statement.expression;
  if (!ts.isCallExpression(call)) return undefined;
  if (!isAssertionCall(typing, call)) return endsBranch(statement) ? lostEnd(typing, statement, call) : undefined;
  const obstacles = mayBeSkipped(typing, call) ? undefined : obstaclesTo(typing, call);
  const wouldBreak = (): boolean => testBreaks(typing, call, returns, regionsAfter(typing, statement));
  return obstacles && { ...obstacles, call, effect: 'assertion', wouldBreak };
}

/** The effect that other files lose when they call what `declaration` exports. */
export function exportedEffectOf(typing: Typing, declaration: ts.Node): LostEffect['effect'] | undefined {
  if (!ts.isVariableDeclaration(declaration) && !ts.isBindingElement(declaration)) return undefined;
  const { name } = declaration;
  if (!ts.isIdentifier(name) || annotationOf(declaration) || !isExported(typing, name) || isReassigned(typing, name))
    return undefined;
  const value = ts.isVariableDeclaration(declaration)
    ? declaration.initializer && withoutTypes(declaration.initializer)
    : undefined;
  if (
    value &&
    (ts.isObjectLiteralExpression(value) ||
      ts.isArrayLiteralExpression(value) ||
      ts.isNewExpression(value) ||
      ts.isLiteralExpression(value))
  )
    return undefined;
  if (
    value &&
    ts.isFunctionLike(value) &&
    value === declaration.initializer &&
    (!value.type || (declaration.flags & ts.NodeFlags.JavaScriptFile) !== 0)
  )
    return undefined;

  const signatures = signaturesOf(typing, typing.checker.getTypeAtLocation(name));
  if (signatures.some((signature) => assertionOf(typing, signature))) return 'assertion';
  return signatures.length > 0 && signatures.every((signature) => isDeclaredNever(typing, signature))
    ? 'never'
    : undefined;
}
