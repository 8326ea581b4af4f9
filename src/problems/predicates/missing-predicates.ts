// Functions that act as a guard or an assertion and do not say so.
import ts from '../../compiler/compiler.cjs';
import { occurrences } from '../../compiler/file-index.js';
import {
  holderOf,
  type Implementation,
  isSynchronous,
  nameOf,
  parametersOf,
  readsThis,
  resultsOf,
  returnAnnotation,
  type Subject,
  subjectName,
} from '../../compiler/functions.js';
import { isReassigned, namesakesOf } from '../../compiler/references.js';
import {
  appliedGuard,
  assertionOf,
  callsNever,
  isDeclaredNever,
  ownSignature,
  predicateOf,
  signaturesAt,
  subjectType,
} from '../../compiler/signatures.js';
import { annotationOf, isNameOfFunction, isOverloaded } from '../../compiler/symbols.js';
import {
  contains,
  descendants,
  hasModifier,
  isJavaScript,
  isLogical,
  operatorOf,
  siblingsOf,
  withoutParentheses,
} from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isNullish, membersOf } from '../../compiler/types.js';
import { Budget } from '../../interpreter/budget.js';
import {
  casesAtEnd,
  exploreFunction,
  fails,
  passes,
  type Question,
  returns,
  type Run,
} from '../../interpreter/explore.js';
import {
  casesToExplore,
  isExact,
  isType,
  memberOf,
  type Narrowing,
  narrowingOn,
  onlyRulesOut,
} from '../../interpreter/narrowing.js';
import { collapseLiterals } from '../../text/type-source.js';
import { type Case, isNullishTag, isTruthy, primitiveTag, unitOf, unwrittenNullish } from '../../values/cases.js';

const { SyntaxKind, TypeFlags } = ts;

export interface MissingPredicate {
  readonly fn: Implementation;
  readonly name: ts.MemberName;
  readonly subject: Subject;
  /** Undefined for an assertion of truthiness. */
  readonly narrowing: Narrowing | undefined;
}

export interface MissingGuard extends MissingPredicate {
  readonly narrowing: Narrowing;
  readonly needsCost: boolean;
}

/** The name of `fn`, if its own signature is the one that its callers see. */
function ownNameOf(typeInfo: TypeInfo, fn: Implementation): ts.MemberName | undefined {
  const name = isSynchronous(fn) ? nameOf(fn) : undefined;
  const holder = holderOf(fn);
  if (!name || (holder && annotationOf(holder)) || (isJavaScript(fn) && ts.getJSDocTypeTag(fn))) return undefined;

  const hasContext =
    ts.isObjectLiteralExpression(fn.parent) && typeInfo.checker.getContextualType(fn.parent) !== undefined;
  const owner = (holder ?? fn).parent;
  const bases = ts.isClassLike(owner) ? (owner.heritageClauses?.flatMap(({ types }) => [...types]) ?? []) : [];
  const isInherited = bases.some((base) => typeInfo.checker.getTypeAtLocation(base).getProperty(name.text));
  const isReplaced = isInherited || namesakesOf(holder ?? fn).length > 0 || (!!holder && isReassigned(typeInfo, name));
  return isOverloaded(typeInfo, name) || hasContext || isReplaced ? undefined : name;
}

/** The parameters that the body mentions and a predicate could name. */
function testableParameters(fn: Implementation): number[] {
  return [...parametersOf(fn).entries()]
    .filter(([index, { initializer }]) => {
      const name = subjectName(fn, index);
      return !initializer && name && !occurrences(fn.getSourceFile(), name, fn.body).next().done;
    })
    .map(([index]) => index);
}

/** Whether `result` may be a boolean, by its look. */
function mayBeBoolean(result: ts.Expression | undefined): boolean {
  return (
    result !== undefined &&
    !(
      ts.isLiteralExpression(result) ||
      ts.isObjectLiteralExpression(result) ||
      ts.isArrayLiteralExpression(result) ||
      ts.isNewExpression(result) ||
      ts.isTemplateExpression(result) ||
      ts.isFunctionLike(result) ||
      ts.isJsxElement(result)
    )
  );
}

/** Whether an open `string`, `number` or `any` is compared with constants, which is no test of its type. */
function picksConstants({ wide, kept, removed }: Narrowing): boolean {
  if (isTypeFlagSet(wide, TypeFlags.Any))
    return kept.every(
      (member) => isType(member) && isTypeFlagSet(member, TypeFlags.StringLiteral | TypeFlags.NumberLiteral),
    );
  const open = removed
    .filter((member) => isTypeFlagSet(member, TypeFlags.String | TypeFlags.Number | TypeFlags.BigInt))
    .map(primitiveTag);
  return kept.some((member) => isType(member) && open.includes(primitiveTag(member)));
}

function testsType(typeInfo: TypeInfo, node: ts.Node): boolean {
  const operator = operatorOf(node);
  if (operator) return operator === SyntaxKind.InstanceOfKeyword || operator === SyntaxKind.InKeyword;
  return ts.isTypeOfExpression(node) || (ts.isCallExpression(node) && appliedGuard(typeInfo, node) !== undefined);
}

/** Whether a function picks among literals, enum members or tags. Most such ask about a state, and not about a type. */
function picksAmongTags(typeInfo: TypeInfo, fn: Implementation, narrowing: Narrowing): boolean {
  const { kept, removed } = narrowing;
  const present = collapseLiterals(typeInfo, kept.filter(isType)).filter((member) => !isNullish(member));
  if (present.length === 0 || removed.every(isNullish) || onlyRulesOut(typeInfo, narrowing)) return false;
  return present.every((member) => unitOf(member)) || !contains(fn.body, (node) => testsType(typeInfo, node));
}

/** Whether all that is left of `any` is "not null", or of `unknown`, "not null" or "not undefined" alone. */
function saysLittle(typeInfo: TypeInfo, narrowing: Narrowing): boolean {
  const { wide, kept } = narrowing;
  return (
    onlyRulesOut(typeInfo, narrowing) && (isTypeFlagSet(wide, TypeFlags.Any) || kept.filter(isType).some(isNullish))
  );
}

/** Whether null or undefined gets through where no type can say so. */
function admitsUnwrittenNull(
  typeInfo: TypeInfo,
  fn: Implementation,
  subject: Subject,
  getsThrough: (run: Run) => boolean,
): boolean {
  const cases = subject === 'this' ? [] : unwrittenNullish(typeInfo);
  return cases.length > 0 && (exploreFunction(typeInfo, fn, subject, { cases })?.some(getsThrough) ?? true);
}

export function missingGuard(typeInfo: TypeInfo, fn: Implementation): MissingGuard | undefined {
  const results = resultsOf(fn);
  const annotation = returnAnnotation(fn);
  if (
    results.length === 0 ||
    !results.every(mayBeBoolean) ||
    (annotation && annotation.kind !== SyntaxKind.BooleanKeyword)
  )
    return undefined;
  const isMethod =
    ts.isMethodDeclaration(fn) && ts.isClassLike(fn.parent) && !hasModifier(fn, SyntaxKind.StaticKeyword);
  const parameters = annotation || results.length > 1 ? testableParameters(fn) : [];
  // An answer that depends on two values says nothing exact about either.
  const subjects: Subject[] = parameters.length === 1 ? parameters : [];
  if (isMethod && fn.parameters.length === 0 && readsThis(fn)) subjects.push('this');
  const name = subjects.length > 0 ? ownNameOf(typeInfo, fn) : undefined;
  const signature = name && ownSignature(typeInfo, fn);
  if (
    !name ||
    !signature ||
    !isTypeFlagSet(signature.getReturnType(), TypeFlags.Boolean) ||
    predicateOf(typeInfo, signature)
  )
    return undefined;

  for (const subject of subjects) {
    const wide = subjectType(typeInfo, fn, { subject });
    const explore = (question: Question): Run[] | undefined =>
      exploreFunction(typeInfo, fn, subject, { ...question, pure: true });
    const cases = wide && !isTypeFlagSet(wide, TypeFlags.Boolean) ? casesToExplore(typeInfo, fn, wide) : undefined;
    const runs = cases && explore({ cases });
    if (!wide || !runs?.some(fails)) continue;
    const narrowing = narrowingOn(typeInfo, wide, runs.filter(passes), { hiddenNull: true });
    if (
      narrowing?.kept.length &&
      !picksConstants(narrowing) &&
      !saysLittle(typeInfo, narrowing) &&
      isExact(typeInfo, narrowing, explore) &&
      !admitsUnwrittenNull(typeInfo, fn, subject, passes)
    )
      return { fn, name, subject, narrowing, needsCost: picksAmongTags(typeInfo, fn, narrowing) };
  }
  return undefined;
}

/** Whether `callee` may be an assertion, never return, or be a plain function whose code shows that it throws. */
function mayThrowOnPurpose(typeInfo: TypeInfo, callee: ts.Expression): boolean {
  return (
    isNameOfFunction(typeInfo, callee) ||
    signaturesAt(typeInfo, callee).some((one) => !!assertionOf(typeInfo, one) || isDeclaredNever(typeInfo, one))
  );
}

/** Whether `result` is that of `return fail()`, which gives no value. */
function isExit(typeInfo: TypeInfo, result: ts.Expression): boolean {
  return ts.isCallExpression(result) && callsNever(typeInfo, result);
}

/** Whether the statements of `fn` could all be checks, by their look. */
function looksLikeCheck(typeInfo: TypeInfo, fn: Implementation): boolean {
  const calls: ts.CallExpression[] = [];
  let throws = false;
  for (const node of descendants(fn.body, (inner) => !ts.isExpression(inner) && !ts.isFunctionLike(inner))) {
    throws ||= ts.isThrowStatement(node) || (ts.isReturnStatement(node) && node.expression !== undefined);
    if (!ts.isExpressionStatement(node) || siblingsOf(node)?.some(ts.isThrowStatement)) continue;
    let last = withoutParentheses(node.expression);
    if (ts.isBinaryExpression(last) && isLogical(operatorOf(last))) last = withoutParentheses(last.right);
    if (ts.isCallExpression(last)) calls.push(last);
    else if (!ts.isBinaryExpression(last) || !ts.isIdentifier(last.left)) return false;
  }
  return (throws || calls.length > 0) && calls.every(({ expression }) => mayThrowOnPurpose(typeInfo, expression));
}

/** What holds of a value of type `wide` after `runs`, if that narrows it. */
function assertedBy(
  typeInfo: TypeInfo,
  wide: ts.Type,
  cases: readonly Case[],
  runs: readonly Run[],
): Pick<MissingPredicate, 'narrowing'> | undefined {
  // An exception that the author did not ask for is no check.
  const passing = runs.filter(({ end }) => end !== 'throw');
  const left = passing.flatMap(casesAtEnd);
  // A function that returns only if the value is absent throws what it is given.
  if (passing.length === runs.length || !left.some(isTruthy)) return undefined;
  const isOpen = isAnyOrUnknown(wide);
  // One that reads a property of `any` unasked checks that property, and takes the value for granted.
  if (isOpen && passing.some(({ end, start }) => end === 'crash' && isNullishTag(start.tag))) return undefined;

  const narrowing = narrowingOn(typeInfo, wide, passing, { hiddenNull: true });
  // No type gets narrower by the loss of `''` or `0`.
  if (!narrowing && !isOpen) return undefined;
  const members = new Set(left.map(memberOf));
  const isKept = (one: Case): boolean => members.has(memberOf(one));
  const falsy = cases.filter((one) => !isTruthy(one));
  const testsTruth = left.every(isTruthy) && falsy.length > 0 && cases.filter(isTruthy).every(isKept);
  const isCondition =
    isOpen || falsy.some(isKept) || membersOf(wide).some((one) => isTypeFlagSet(one, TypeFlags.BooleanLike));
  return testsTruth && isCondition ? { narrowing: undefined } : narrowing && { narrowing };
}

export function missingAssertion(typeInfo: TypeInfo, fn: Implementation): MissingPredicate | undefined {
  const annotation = returnAnnotation(fn);
  // Most functions end in a result, which shows without a look at any callee.
  const last = ts.isBlock(fn.body) ? fn.body.statements.at(-1) : undefined;
  const isVoid =
    (annotation
      ? annotation.kind === SyntaxKind.VoidKeyword
      : last && !(ts.isReturnStatement(last) && last.expression)) &&
    resultsOf(fn).every((result) => !result || isExit(typeInfo, result));
  const subjects = isVoid && nameOf(fn) ? testableParameters(fn) : [];
  const name = subjects.length > 0 && looksLikeCheck(typeInfo, fn) ? ownNameOf(typeInfo, fn) : undefined;
  if (!name) return undefined;

  let budget: Budget | undefined;
  for (const subject of subjects) {
    const wide = subjectType(typeInfo, fn, { subject });
    const cases = wide && casesToExplore(typeInfo, fn, wide);
    budget ??= new Budget(fn, cases?.length ?? 0);
    const runs = cases && exploreFunction(typeInfo, fn, subject, { cases, pure: true, budget });
    if (!cases || !runs?.some(returns)) return undefined;
    const asserted = assertedBy(typeInfo, wide, cases, runs);
    if (asserted && !admitsUnwrittenNull(typeInfo, fn, subject, returns)) return { fn, name, subject, ...asserted };
  }
  return undefined;
}
