// The repair that reads a value once, for both rules that make it.
import ts from '../../compiler/compiler.cjs';
import { occurrences, type Region } from '../../compiler/file-index.js';
import { standardNames } from '../../compiler/standard-calls.js';
import {
  callOf,
  contains,
  isAccess,
  isAssignmentTarget,
  isWithin,
  negatedOperand,
  operatorOf,
  outermostParentheses,
  outermostWrapper,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { affectedRegions } from '../../flow/affected-code.js';
import { isOnlyTested, regionsWhen } from '../../flow/regions.js';
import { replaceUse } from '../../text/edits/callbacks.js';
import { type Edit, nested, remove } from '../../text/edits/edit.js';
import { constantName } from '../../text/edits/names.js';
import { hasError } from '../../trial/errors.js';
import { mayHaveCost, type TriedRewrite, tryForCost, tryRewrite } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';
import { runsLater } from './between.js';
import { declareConstant, isRoomy, namingStatement, underConditions } from './constant.js';
import { namesFor } from './constant-names.js';
import { chainsLike, isSameExpression, mayNeedNarrowing, variablesIn } from './reads.js';
import { hasEffects, isPrimitive } from './safe-list.js';
import { canReadEarly, isClearedInFile, isUnchangedAt, isWrittenBefore, type TestedValue } from './unchanged.js';

export interface Reading extends TestedValue {
  /** The reads that the test guards. */
  readonly reads: readonly ts.Expression[];
  /** Those that the compiler narrows today, and would not once the test is of the constant. */
  readonly narrowed: readonly ts.Expression[];
  /** The code that the constant is given, and what it holds where the test was not made. */
  readonly code: string;
  readonly fallback: 'undefined' | 'null';
  readonly editTest: (name: string) => Edit;
  /** The new test has the same outcome as the old one. */
  readonly isExact: boolean;
}

/** The reads among `candidates` that a constant could replace. None if one of them needs its receiver. */
export function replaceableReads(
  typeInfo: TypeInfo,
  value: TestedValue,
  candidates: readonly ts.Expression[],
): ts.Expression[] {
  const reads = candidates.filter(
    (read) =>
      read.pos >= value.tested.end &&
      isWithin(read, value.home.scope) &&
      !isAssignmentTarget(read) &&
      !isWrittenBefore(typeInfo, value, read),
  );
  const isMethod = (read: ts.Expression): boolean =>
    isAccess(read) &&
    (!!callOf(outermostWrapper(read)) || ts.isTaggedTemplateExpression(outermostWrapper(read).parent));
  return reads.some(isMethod) || hasEffects(typeInfo, value.model) ? [] : reads;
}

/** Whether the reads give new objects, which several of them would share. */
function sharesNewObject(typeInfo: TypeInfo, model: ts.Expression, reads: readonly ts.Expression[]): boolean {
  const isMaker = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    !isPrimitive(typeInfo, node) &&
    !standardNames(typeInfo, node).every((name) => /\.(at|find|findLast|get|closest|querySelector)$/.test(name));
  const kept = reads.filter((read) => {
    const { parent } = outermostWrapper(read);
    return !isPrimitive(typeInfo, isAccess(parent) ? parent : read);
  });
  return kept.length > 0 && reads.length > 1 && contains(model, isMaker);
}

/** Whether the statement makes the same call for another test, which would get a second constant for one value. */
function isTestedTwice(typeInfo: TypeInfo, { tested, home, reads }: Reading): boolean {
  const isTwin = (other: ts.Expression): boolean =>
    other !== tested && !reads.includes(other) && isSameExpression(typeInfo, tested, other);
  return ts.isCallExpression(tested) && chainsLike(tested, [home.node]).some(isTwin);
}

/** Takes `id &&` out of `id && map.has(id)`, if the constant's own test says as much and no guarded code needs it. */
function withoutConditions(typeInfo: TypeInfo, { tested, home }: Reading, reads: readonly ts.Expression[]): Edit[] {
  const truthy = !negatedOperand(outermostParentheses(tested).parent);
  const test = truthy ? tested : (outermostParentheses(tested).parent as ts.Expression);
  const chain = test.parent;
  const operator = truthy ? ts.SyntaxKind.AmpersandAmpersandToken : ts.SyntaxKind.BarBarToken;
  if (!ts.isBinaryExpression(chain) || operatorOf(chain) !== operator || chain.right !== test || !isOnlyTested(chain))
    return [];
  const isNeeded = (variable: ts.Node, region: Region): boolean =>
    [...occurrences(home.node.getSourceFile(), variable.getText(), region)].some(
      (use) => !reads.some((read) => isWithin(use, read)),
    );
  const guarded = regionsWhen(typeInfo, tested, true);
  return variablesIn(chain.left).some((variable) => guarded.some((region) => isNeeded(variable, region)))
    ? []
    : [remove(chain.getStart(), test.getStart())];
}

/** Makes `{ name }` of the `{ name: name }` that `read` would leave. */
function shorthandFor(read: ts.Expression, name: string): Edit[] {
  const value = outermostWrapper(read);
  const { parent } = value;
  return ts.isPropertyAssignment(parent) && parent.getText() === `${name}: ${value.getText()}`
    ? [remove(parent.getStart(), value.getStart())]
    : [];
}

/** A `!` in a callback that runs later, on a value that the file clears. */
function mayBeFalse(typeInfo: TypeInfo, tested: ts.Expression, read: ts.Expression): boolean {
  return (
    ts.isNonNullExpression(outermostParentheses(read).parent) &&
    runsLater(typeInfo, tested, read) &&
    isClearedInFile(typeInfo, read)
  );
}

/** An autofix that ends a cost, or a suggestion that has a better reason than a `!` or a cast. Otherwise undefined. */
export function* tryReadingOnce(typeInfo: TypeInfo, reading: Reading): Search<TriedRewrite | undefined> {
  const { home, tested, model, narrowed, editTest } = reading;
  const file = tested.getSourceFile();
  if (!canReadEarly(typeInfo, reading)) return undefined;
  const unchanged = reading.reads.filter((read) => isUnchangedAt(typeInfo, reading, read));
  const isCovered = reading.reads.every(
    (read) => unchanged.includes(read) || !(narrowed.includes(read) || mayNeedNarrowing(typeInfo, read)),
  );
  const reads = isCovered ? unchanged : reading.reads;
  const regions = affectedRegions(reads);
  const shortened = withoutConditions(typeInfo, reading, reads);
  const named = reads.filter((read) => {
    const { parent } = outermostWrapper(read);
    return ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name);
  });
  const naming = namingStatement(typeInfo, home, tested, named);
  const isPlain =
    isRoomy(home) &&
    !isTestedTwice(typeInfo, reading) &&
    named.length === (naming ? 1 : 0) &&
    (home.conditions.length <= 2 || shortened.length > 0);
  const safe = isCovered && isPlain && reading.isExact && !sharesNewObject(typeInfo, model, reads);
  const hasFalseMark = !safe && reads.some((read) => mayBeFalse(typeInfo, tested, read));
  const isBare = (read: ts.Expression): boolean => outermostWrapper(read) === outermostParentheses(read);
  const isWorthTrying = safe
    ? mayHaveCost(typeInfo, file, regions)
    : hasFalseMark || (reads.some(isBare) && hasError(typeInfo, file, regions));
  if (!isWorthTrying) return undefined;

  const code = underConditions(home, reading.code, reading.fallback);
  const editsFor = (name: string, replaced: readonly ts.Expression[], more: readonly Edit[] = []): Edit[] =>
    nested(declareConstant(home, name, code, tested), [
      ...shortened,
      editTest(name),
      ...replaced.map((read) => replaceUse(read, name)),
      ...more,
    ]);
  const name = constantName(typeInfo, namesFor(typeInfo, model), tested);
  const tried = yield* tryForCost(typeInfo, file, { edits: editsFor(name, reads), regions, safe });
  if (!tried?.compiles || !(safe || hasFalseMark || tried.curesError())) return undefined;

  const losesWrapper = (read: ts.Expression): boolean => {
    const wrapper = outermostWrapper(read);
    return wrapper === read || tried.edits.some(({ start, end }) => start < wrapper.end && wrapper.end <= end);
  };
  if (naming && losesWrapper(naming.read)) {
    const others = reads.filter((read) => read !== naming.read);
    const edits = editsFor(naming.name, others, naming.edits);
    const renamed = yield* tryRewrite(typeInfo, file, { edits, regions, safe });
    if (renamed?.compiles) return renamed;
    if (!tried.curesError()) return undefined;
  }
  const shorthands = reads.filter(losesWrapper).flatMap((read) => shorthandFor(read, name));
  return { ...tried, edits: [...tried.edits, ...shorthands] };
}
