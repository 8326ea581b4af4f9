// Tests that the compiler understood, and has forgotten by the time of the use.
import { memoize } from '../../compiler/caches.js';
import { isAssertionCall } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import { nodesIn, type Region } from '../../compiler/file-index.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { LIMITS } from '../../compiler/limits.js';
import { isStable, literalKeyOf } from '../../compiler/references.js';
import { isAmbient, symbolAt } from '../../compiler/symbols.js';
import {
  callOf,
  equalityOf,
  hasModifier,
  isAccess,
  isCast,
  negatedOperand,
  outermostParentheses,
  withoutParentheses,
} from '../../compiler/syntax.js';
import { isAssignmentKind } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasFlag, membersOf } from '../../compiler/types.js';
import { regionsAfter, regionsWhen, wholeCondition } from '../../flow/regions.js';
import { replace } from '../../text/edits/edit.js';
import { beforeAssignment, callbacksAround, codeBefore, homeOf, keepsBehaviour, runsLater } from './constant.js';
import { purityOf } from './effects.js';
import type { ReadOnce } from './read-once.js';
import { assignedNames, chainsLike, isSameExpression, mayNeedNarrowing, stepsOf } from './reads.js';

export type LossCause = 'callback' | 'laterCallback' | 'computedKey' | 'calledTwice';

export interface LostNarrowing {
  readonly cause: LossCause;
  readonly reading: ReadOnce;
}

/** What `test` asks about: `x` in `x`, `x !== null`, `typeof x === 'string'`, `x instanceof A`, `'k' in x` and `guard(x)`. */
function operandsOfTest(test: ts.Expression): ts.Expression[] {
  if (ts.isCallExpression(test)) return [test, ...test.arguments.slice(0, 1)];
  if (!ts.isBinaryExpression(test)) return [test];
  const operator = test.operatorToken.kind;
  if (operator === ts.SyntaxKind.InstanceOfKeyword) return [test.left];
  if (operator === ts.SyntaxKind.InKeyword) return [test.right];
  return equalityOf(operator)
    ? [test.left, test.right]
        .map(withoutParentheses)
        .map((side) => (ts.isTypeOfExpression(side) ? side.expression : side))
    : [];
}

/** The operand, and what is narrowed with it: the owner of a tag, and each owner before a `?.`. */
function narrowedWith(operand: ts.Expression): ts.Expression[] {
  const steps = stepsOf(operand);
  const last = steps.at(-1);
  const owners = steps.filter((_, index) => {
    const next = steps[index + 1];
    return next && isAccess(next) && (!!next.questionDotToken || next === last);
  });
  return last ? [last, ...owners.reverse()] : [];
}

function hasComputedKey(node: ts.Expression): boolean {
  return stepsOf(node).some((step) => ts.isElementAccessExpression(step) && literalKeyOf(step) === undefined);
}

function hasCall(node: ts.Expression): boolean {
  return stepsOf(node).some(ts.isCallExpression);
}

const assignedNamesIn = memoize(
  (file: ts.SourceFile): ReadonlySet<string> =>
    new Set(
      nodesIn(file, 'binary').flatMap(({ left, operatorToken }) =>
        isAssignmentKind(operatorToken.kind) ? assignedNames(left) : [],
      ),
    ),
);

/** The first test, on the text alone: whether the end of `tested` stands again later, where it may have lost its type. */
function mayBeReadAgain(tested: ts.Expression, test: ts.Node): boolean {
  const isName = ts.isIdentifier(tested);
  if (
    isName
      ? !assignedNamesIn(tested.getSourceFile()).has(tested.text)
      : !isAccess(tested) && !ts.isCallExpression(tested)
  )
    return false;
  const { text } = tested.getSourceFile();
  const callee = ts.isCallExpression(tested) ? tested.expression : tested;
  const start = ts.isPropertyAccessExpression(callee)
    ? callee.name.pos
    : ts.isElementAccessExpression(callee)
      ? callee.expression.end
      : callee.getStart();
  const rest = text.slice(test.end, (enclosingFunction(test) ?? test.getSourceFile()).end);
  const from = hasCall(tested) || hasComputedKey(tested) ? 0 : rest.search(/=>|\bfunction\b|\w\([^()]*\)\s*\{/);
  return from >= 0 && rest.includes(text.slice(start, tested.end), from);
}

/** The code that `test` may guard, with the rest of its condition. */
function guardedBy(typeInfo: TypeInfo, test: ts.Expression): Region[] {
  const { parent } = outermostParentheses(test);
  if (ts.isSwitchStatement(parent)) return [parent.caseBlock];
  if (ts.isExpressionStatement(parent))
    return ts.isCallExpression(test) && isAssertionCall(typeInfo, test) ? regionsAfter(typeInfo, parent) : [];
  const whole = wholeCondition(test);
  const sides = [...new Set([test, whole])].flatMap((node) =>
    [true, false].flatMap((truthy) => regionsWhen(typeInfo, node, truthy)),
  );
  return sides.length > 0 ? [{ pos: test.pos, end: whole.end }, ...sides] : [];
}

/** Whether every step is a `readonly` field that a class declares, from a root that is never assigned. */
function isFixedPath(typeInfo: TypeInfo, tested: ts.Expression): boolean {
  const [root, ...steps] = stepsOf(tested);
  const isFixedField = (step: ts.Expression): boolean => {
    const declarations = ts.isPropertyAccessExpression(step) ? (symbolAt(typeInfo, step)?.declarations ?? []) : [];
    // A constructor may still assign it.
    const isSet = !ts.findAncestor(step, (node) => ts.isConstructorDeclaration(node) || ts.isPropertyDeclaration(node));
    return (
      isSet &&
      declarations.length > 0 &&
      declarations.every(
        (one) =>
          (ts.isPropertyDeclaration(one) || ts.isParameter(one)) &&
          hasModifier(one, ts.SyntaxKind.ReadonlyKeyword) &&
          !isAmbient(one) &&
          !hasModifier(one, ts.SyntaxKind.AbstractKeyword),
      )
    );
  };
  return !!root && steps.length > 0 && isStable(typeInfo, root) && steps.every(isFixedField);
}

function lossOf(typeInfo: TypeInfo, tested: ts.Expression, regions: readonly Region[]): LostNarrowing | undefined {
  const { checker } = typeInfo;
  const isRepeated = hasCall(tested) || hasComputedKey(tested);
  const again = chainsLike(tested, regions).filter(
    (read) => read.pos >= tested.end && isSameExpression(typeInfo, tested, read),
  );
  const isLost = (read: ts.Expression): boolean => isRepeated || callbacksAround(tested, read).length > 0;
  const home = again.some(isLost) && again.length <= LIMITS.uses ? homeOf(typeInfo, tested) : undefined;
  const wide = home && checker.getTypeAtLocation(tested);
  const isNarrowable =
    wide &&
    !hasFlag(wide, ts.TypeFlags.Any | ts.TypeFlags.BooleanLike) &&
    (wide.isUnion() ||
      hasFlag(wide, ts.TypeFlags.Unknown) ||
      again.some((read) => isCast(outermostParentheses(read).parent)));
  if (!home || !isNarrowable) return undefined;

  const reads = beforeAssignment(typeInfo, { home, tested, model: tested, reads: again });
  const needy = reads.filter(
    (read) =>
      isLost(read) &&
      membersOf(checker.getTypeAtLocation(read)).length >= membersOf(wide).length &&
      mayNeedNarrowing(typeInfo, read),
  );
  if (needy.length === 0 || purityOf(typeInfo, tested) === 'effect') return undefined;
  const isFixed = isFixedPath(typeInfo, tested);
  const isLater = !isFixed && needy.some((read) => runsLater(typeInfo, tested, read));
  const isInPlace = needy.some((read) => callbacksAround(tested, read).length === 0);
  const cause = isLater ? 'laterCallback' : hasCall(tested) ? 'calledTwice' : isInPlace ? 'computedKey' : 'callback';
  const reading = { home, tested, model: tested, reads };
  return {
    cause,
    reading: {
      ...reading,
      code: codeBefore(typeInfo, home, tested),
      editTest: (name) => replace(tested, name),
      safe: keepsBehaviour(typeInfo, reading, { isFixed }),
    },
  };
}

/** The conditions of a file, their operands and the calls that may be assertions, in source order. */
export function testsIn(file: ts.SourceFile): ts.Expression[] {
  const { AmpersandAmpersandToken, BarBarToken } = ts.SyntaxKind;
  return [
    ...nodesIn(file, 'branch').map((node) =>
      ts.isConditionalExpression(node) || ts.isForStatement(node) ? node.condition : node.expression,
    ),
    ...nodesIn(file, 'binary')
      .filter(({ operatorToken: { kind } }) => kind === AmpersandAmpersandToken || kind === BarBarToken)
      .flatMap(({ left, right }) => [left, right]),
    ...nodesIn(file, 'statement')
      .map(({ expression }) => expression)
      .filter(ts.isCallExpression),
  ]
    .filter((test) => test !== undefined)
    .sort((a, b) => a.pos - b.pos);
}

/** The expressions that `condition` tests and later code needs narrow, the likeliest first.  */
export function lostNarrowingsAt(typeInfo: TypeInfo, condition: ts.Expression): LostNarrowing[] {
  let test = withoutParentheses(condition);
  for (let operand = negatedOperand(test); operand; operand = negatedOperand(test)) test = withoutParentheses(operand);
  const isStatement = ts.isExpressionStatement(test.parent);
  const operands =
    isStatement && ts.isCallExpression(test)
      ? test.arguments.slice(0, 1).flatMap(operandsOfTest)
      : operandsOfTest(test);
  const candidates = operands.flatMap(narrowedWith).filter((tested) => !callOf(tested) && mayBeReadAgain(tested, test));
  const regions = candidates.length > 0 ? guardedBy(typeInfo, test) : [];
  return regions.length > 0 ? candidates.flatMap((tested) => lossOf(typeInfo, tested, regions) ?? []) : [];
}
