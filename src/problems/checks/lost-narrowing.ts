// Tests that the compiler understood, and has forgotten by the time of the use.
import { memoize } from '../../compiler/caches.js';
import { isAssertionCall } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import { nodesIn, type Region } from '../../compiler/file-index.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { LIMITS } from '../../compiler/limits.js';
import { literalKeyOf } from '../../compiler/references.js';
import {
  callOf,
  equalityOf,
  isAccess,
  isCast,
  isNullishName,
  negatedOperand,
  outermostParentheses,
  stepsOf,
  withoutParentheses,
  withoutTypes,
} from '../../compiler/syntax.js';
import { isAssignmentKind, isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isNullish, isUndefined, membersOf } from '../../compiler/types.js';
import { regionsAfter, regionsWhen } from '../../flow/regions.js';
import { replace } from '../../text/edits/edit.js';
import { callbacksAround, runsLater } from './between.js';
import { homeOf } from './constant.js';
import { type Reading, replaceableReads } from './read-once.js';
import { assignedNames, chainsLike, isSameExpression, mayNeedNarrowing } from './reads.js';
import { isFixedPath } from './unchanged.js';

export type LossCause = 'callback' | 'laterCallback' | 'computedKey' | 'calledTwice';

export interface LostNarrowing {
  readonly cause: LossCause;
  readonly reading: Reading;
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
  // Arguments may be wrapped in another way there.
  return from >= 0 && rest.includes(text.slice(start, callee.end).trim(), from);
}

/** The outcomes of `test` that can show something about `tested`, which has `type`. It may not still be missing. */
function provingOutcomes(test: ts.Expression, tested: ts.Expression, type: ts.Type): boolean[] {
  if (withoutTypes(test) === tested) return [true];
  const equality = ts.isBinaryExpression(test) ? equalityOf(test.operatorToken.kind) : undefined;
  const sides = ts.isBinaryExpression(test) ? [test.left, test.right].map(withoutTypes) : [];
  if (!equality || !sides.includes(tested)) return [true, false];
  if (sides.some((side) => isNullishName(side) || side.getText() === 'void 0')) return [equality.negated];
  return membersOf(type).some(isNullish) ? [!equality.negated] : [true, false];
}

/** The code that `test` guards, for each of `outcomes`. */
function guardedBy(typeInfo: TypeInfo, test: ts.Expression, outcomes: readonly boolean[]): Region[][] {
  const { parent } = outermostParentheses(test);
  if (ts.isSwitchStatement(parent)) return [[parent.caseBlock]];
  if (!ts.isExpressionStatement(parent)) return outcomes.map((truthy) => regionsWhen(typeInfo, test, truthy));
  return ts.isCallExpression(test) && isAssertionCall(typeInfo, test) ? [regionsAfter(typeInfo, parent)] : [];
}

function lossOf(typeInfo: TypeInfo, test: ts.Expression, tested: ts.Expression): LostNarrowing | undefined {
  const { checker } = typeInfo;
  const isRepeated = hasCall(tested) || hasComputedKey(tested);
  const isLost = (read: ts.Expression): boolean => isRepeated || callbacksAround(tested, read).length > 0;
  const readsWhen = (outcomes: readonly boolean[]): ts.Expression[][] =>
    guardedBy(typeInfo, test, outcomes).map((regions) =>
      chainsLike(tested, regions).filter((read) => isSameExpression(typeInfo, tested, read)),
    );
  const again = readsWhen([true, false]).flat();
  const home = again.some(isLost) && again.length <= LIMITS.uses ? homeOf(tested) : undefined;
  const wide = home && checker.getTypeAtLocation(tested);
  const isNarrowable =
    wide &&
    !isTypeFlagSet(wide, ts.TypeFlags.Any | ts.TypeFlags.BooleanLike) &&
    (wide.isUnion() ||
      isTypeFlagSet(wide, ts.TypeFlags.Unknown) ||
      again.some((read) => isCast(outermostParentheses(read).parent)));
  if (!home || !isNarrowable) return undefined;

  const members = membersOf(wide);
  const isNarrowed = (read: ts.Expression): boolean => !isLost(read) && checker.getTypeAtLocation(read) !== wide;
  const isNeedy = (read: ts.Expression): boolean =>
    isLost(read) &&
    membersOf(checker.getTypeAtLocation(read)).length >= members.length &&
    mayNeedNarrowing(typeInfo, read);
  const guarded = readsWhen(provingOutcomes(test, tested, wide)).filter((side) =>
    side.some((read) => isNeedy(read) || isNarrowed(read)),
  );
  const value = { home, tested, model: tested };
  const reads = guarded.flat().some(isNeedy) ? replaceableReads(typeInfo, value, guarded.flat()) : [];
  const needy = reads.filter(isNeedy);
  if (needy.length === 0) return undefined;
  const isLater = !isFixedPath(typeInfo, tested) && needy.some((read) => runsLater(typeInfo, tested, read));
  const isInPlace = needy.some((read) => callbacksAround(tested, read).length === 0);
  return {
    cause: isLater ? 'laterCallback' : hasCall(tested) ? 'calledTwice' : isInPlace ? 'computedKey' : 'callback',
    reading: {
      ...value,
      reads,
      narrowed: reads.filter(isNarrowed),
      code: tested.getText(),
      fallback: members.some(isNullish) && !members.some(isUndefined) ? 'null' : 'undefined',
      editTest: (name) => replace(tested, name),
      isExact: true,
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
  return operands
    .flatMap(narrowedWith)
    .filter((tested) => !callOf(tested) && mayBeReadAgain(tested, test))
    .flatMap((tested) => lossOf(typeInfo, test, tested) ?? []);
}
