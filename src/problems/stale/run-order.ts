// Whether code in a nested function can have run by the time of a later read.
import { memoize } from '../../compiler/caches.js';
import ts from '../../compiler/compiler.cjs';
import { enclosingFunction, isAsync } from '../../compiler/functions.js';
import { usesOfName } from '../../compiler/references.js';
import { standardNames } from '../../compiler/standard-calls.js';
import { declarationOf, isAmbient, isFromLibrary, symbolAt } from '../../compiler/symbols.js';
import { callOf, contains, descendants, isWithin, receivingCall } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { literalAround, passingOn } from '../../flow/uses.js';

const TIMERS = /^(setTimeout|setInterval|setImmediate|queueMicrotask|requestAnimationFrame|requestIdleCallback)$/;

/** The place from which some code is free to run, and whether the code there must first wait. */
interface Start {
  readonly node: ts.Node;
  readonly needsPause: boolean;
}

const isSameFunction = (node: ts.Node): boolean => !ts.isFunctionLike(node);

/** The compiler follows assignments into a function only if that is called on the spot. */
function startsOwnFlow(node: ts.Node): boolean {
  return ts.isClassElement(node) || (ts.isFunctionLike(node) && !(ts.isExpression(node) && callOf(node)));
}

/** The function or file in which the compiler follows assignments up to `node`. */
export function flowOwnerOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, startsOwnFlow) ?? node.getSourceFile();
}

function isPause(node: ts.Node): boolean {
  return ts.isAwaitExpression(node) || ts.isYieldExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword;
}

/** Whether `node` is given to a timer or a promise of the standard library, which call it only once the stack is empty. */
function isDeferred(typeInfo: TypeInfo, node: ts.Node): boolean {
  const callee = ts.isExpression(node) ? receivingCall(node)?.expression : undefined;
  const symbol = callee && symbolAt(typeInfo, callee);
  const declaration = declarationOf(symbol);
  if (!symbol || !declaration) return false;
  // Node's types declare the timers too.
  if (TIMERS.test(symbol.name)) return isAmbient(declaration);
  return /^(then|catch|finally)$/.test(symbol.name) && isFromLibrary(typeInfo, symbol);
}

/** Where `fn` is handed out: at each use of the name that holds it, or else where it stands. */
function handoversOf(typeInfo: TypeInfo, fn: ts.Node): readonly ts.Node[] {
  const holder = ts.isClassElement(fn) || ts.isObjectLiteralElement(fn) ? fn.parent : undefined;
  const outer = holder ?? (ts.isExpression(fn) ? (passingOn(fn) ?? literalAround(fn)) : undefined);
  if (outer) return handoversOf(typeInfo, outer);
  const declaration = ts.isVariableDeclaration(fn.parent) ? fn.parent : ts.isExpression(fn) ? undefined : fn;
  const name = declaration && (declaration as ts.NamedDeclaration).name;
  return name && ts.isIdentifier(name) ? usesOfName(typeInfo, name) : [fn];
}

/** The places in the function of `read` that can set `write` off. */
function startsOf(typeInfo: TypeInfo, write: ts.Node, read: ts.Node): Start[] {
  const starts: Start[] = [];
  const pending: Start[] = [{ node: write, needsPause: false }];
  const seen = [new Set<ts.Node>(), new Set<ts.Node>()] as const;
  for (const start of pending) {
    const fn = enclosingFunction(start.node);
    if (!fn || isWithin(read, fn)) {
      starts.push(start);
      continue;
    }
    const end = start.node === write ? write.parent.end : start.node.pos;
    const needsPause =
      start.needsPause || (isAsync(fn) && contains(fn, (node) => isPause(node) && node.end <= end, isSameFunction));
    const known = seen[needsPause ? 1 : 0];
    if (known.has(fn)) continue;
    known.add(fn);
    for (const node of handoversOf(typeInfo, fn))
      pending.push({ node, needsPause: needsPause || isDeferred(typeInfo, node) });
  }
  return starts;
}

/** Whether every way out of `node` leaves its function. */
function leavesFunction(node: ts.Node): boolean {
  const last = ts.isBlock(node) || ts.isCaseOrDefaultClause(node) ? node.statements.at(-1) : node;
  return (
    last !== undefined &&
    (ts.isReturnStatement(last) || ts.isThrowStatement(last)) &&
    !ts.findAncestor(node, ts.isTryStatement) &&
    !contains(node, ts.isBreakOrContinueStatement, isSameFunction)
  );
}

/** Whether `node` is a branch that rules out the later code of its parent. */
function excludesRest(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isCaseClause(node)) return node.statements.some(ts.isBreakStatement);
  return ts.isIfStatement(parent)
    ? parent.thenStatement === node
    : ts.isConditionalExpression(parent) && parent.whenTrue === node;
}

/** Whether `to` can end after `from` has, while the variable of `declaration` lives. */
function canFollow(from: ts.Node, to: ts.Node, declaration: ts.Node): boolean {
  let branch = from;
  for (; !isWithin(to, branch.parent); branch = branch.parent) if (leavesFunction(branch.parent)) return false;
  if (isWithin(from, to) || (to.pos >= from.end && !excludesRest(branch))) return true;
  const loop = ts.findAncestor(branch.parent, (node) => ts.isIterationStatement(node, false));
  return loop !== undefined && loop.statement.pos > declaration.pos;
}

/** The calls and pauses of a function, at which other code can run. */
const stepsOf = memoize((owner: ts.Node): readonly ts.Node[] =>
  [...descendants(owner, (node) => !startsOwnFlow(node))].filter(
    (node) => ts.isCallLikeExpression(node) || isPause(node),
  ),
);

/** To add a listener does not call it. */
function addsListener(typeInfo: TypeInfo, step: ts.Node): boolean {
  return ts.isCallExpression(step) && standardNames(typeInfo, step).some((name) => name.endsWith('.addEventListener'));
}

/** Whether `write` can have run when `read` does. Both are uses of the variable of `declaration`. */
export function canHaveRun(typeInfo: TypeInfo, write: ts.Node, read: ts.Node, declaration: ts.Node): boolean {
  return startsOf(typeInfo, write, read).some(({ node, needsPause }) =>
    stepsOf(flowOwnerOf(declaration)).some(
      (step) =>
        (needsPause ? isPause(step) : !addsListener(typeInfo, step)) &&
        canFollow(node, step, declaration) &&
        canFollow(step, read, declaration),
    ),
  );
}
