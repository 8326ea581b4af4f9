// What can arrive at a predicate: what its parameter admits, sharpened by the calls in its file.
import ts from '../../compiler/compiler.cjs';
import {
  enclosingFunction,
  type Implementation,
  isImplementation,
  isInlineCallback,
  isInlineFunction,
  nameOf,
  writtenPredicateOf,
} from '../../compiler/functions.js';
import { callsOf, isExported, isSameReference, usesIn, usesOfName } from '../../compiler/references.js';
import {
  appliedAssertion,
  appliedGuard,
  callbackSignatures,
  expectedSignature,
  inferringSignature,
  parameterType,
} from '../../compiler/signatures.js';
import { callOf, hasModifier, receivingCall, withoutTypes } from '../../compiler/syntax.js';
import { isConditionalType, isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isGeneric, isNullish, membersOf } from '../../compiler/types.js';
import { regionsWhen } from '../../flow/regions.js';
import { outerValue } from '../../interpreter/bindings.js';
import { type Claim, claimOf } from '../../interpreter/counterexamples/claims.js';
import { casesAtEnd, exploreCondition, type Run } from '../../interpreter/explore.js';
import { literalValue } from '../../interpreter/expressions.js';
import { guessesOf, isNarrowed, readProperties } from '../../interpreter/state.js';
import { type Case, knownCasesOf } from '../../values/cases.js';

/** Whether the callee takes the type of the callback's parameter from the callback, as a curried filter does. */
function infersElements(typeInfo: TypeInfo, fn: ts.Expression, subject: number): boolean {
  const call = receivingCall(fn);
  const callee = call?.arguments?.length === 1 ? inferringSignature(typeInfo, call) : undefined;
  const element = callee && callbackSignatures(typeInfo, callee, 0).map((one) => parameterType(typeInfo, one, subject));
  return !!callee?.typeParameters?.some((one) => element?.includes(one));
}

/** An inline callback gets its callee's elements, whatever its annotation. `any` stands for those that are not known. */
export function withElements(typeInfo: TypeInfo, claim: Claim): Claim {
  const { checker } = typeInfo;
  const { fn, subject, wide } = claim;
  if (!isInlineFunction(fn) || !isInlineCallback(fn) || subject === 'this') return claim;
  const expected = expectedSignature(typeInfo, fn);
  const element = expected && parameterType(typeInfo, expected, subject);
  if (!element) return claim;
  if (!isAnyOrUnknown(element)) return checker.isTypeAssignableTo(element, wide) ? { ...claim, wide: element } : claim;
  const isLost =
    isAnyOrUnknown(wide) && (isTypeFlagSet(element, ts.TypeFlags.Any) || infersElements(typeInfo, fn, subject));
  return isLost ? { ...claim, wide: checker.getAnyType() } : claim;
}

/** Whether `fn` has calls in its file, and can be reached in no other way. */
export function isOnlyCalled(typeInfo: TypeInfo, fn: Implementation): boolean {
  const name = nameOf(fn);
  if (!name) return false;
  const isMember = ts.isClassElement(name.parent) || ts.isObjectLiteralElement(name.parent);
  const isPrivate = isMember
    ? ts.isPrivateIdentifier(name) || hasModifier(name.parent, ts.SyntaxKind.PrivateKeyword)
    : !isExported(typeInfo, name);
  const calls = isPrivate ? usesOfName(typeInfo, name).map(callOf) : [];
  return calls.length > 0 && calls.every((call) => call && appliedGuard(typeInfo, call));
}

export interface CallClaim extends Claim {
  readonly call: ts.CallExpression;
  readonly argument: ts.Expression;
}

/** What one call of `fn` claims: its overload, with its type arguments and its literal arguments. */
export function claimAt(typeInfo: TypeInfo, fn: Implementation, call: ts.CallExpression): CallClaim | undefined {
  const predicate = appliedGuard(typeInfo, call) ?? appliedAssertion(typeInfo, call);
  const claim = predicate && claimOf(typeInfo, fn, predicate);
  const values = call.arguments.some(ts.isSpreadElement)
    ? undefined
    : call.arguments.map(withoutTypes).map((node) => literalValue(node) ?? outerValue(typeInfo, node));
  return claim && { ...claim, call, argument: predicate.argument, values };
}

/** The type of what a call passes. A generic type shows its members in its constraint, or else in its last branch. */
export function passedType({ checker }: TypeInfo, { argument }: CallClaim): ts.Type {
  const type = checker.getTypeAtLocation(argument);
  const constraint = membersOf(type).some(isGeneric) ? checker.getBaseConstraintOfType(type) : undefined;
  if (constraint && !isAnyOrUnknown(constraint)) return constraint;
  let last = type;
  while (isConditionalType(last) && last.resolvedFalseType) last = last.resolvedFalseType;
  return isNullish(last) ? last : type;
}

/** The tests of `reference` that lie on every way to it, each with the answer that leads there. */
function testsBefore(typeInfo: TypeInfo, reference: ts.Expression): Map<ts.Expression, Run['end']> {
  const { pos, end } = reference;
  const leadsThere = (test: ts.Expression, outcome: boolean): boolean =>
    regionsWhen(typeInfo, test, outcome).some((region) => region.pos <= pos && end <= region.end);
  const scope = ts.findAncestor(reference, (node) => !enclosingFunction(node)) ?? reference;
  const tests = new Map<ts.Expression, Run['end']>();
  const start = ts.isFunctionLike(scope) ? scope.pos : 0;
  for (const use of usesIn(typeInfo, reference, [{ pos: start, end: pos }])) {
    for (let test: ts.Node = use; ts.isExpression(test) && test.end <= pos; test = test.parent) {
      const outcome = leadsThere(test, true) ? 'true' : leadsThere(test, false) && 'false';
      if (!outcome) continue;
      tests.set(test, outcome);
      break;
    }
  }
  return tests;
}

/**
 * Those of `cases` that get past the earlier tests of an argument, which its type does not show: `''` after
 * `if (!name) return`. A case is left out if a test asks about its value, or about its property `key`.
 */
export function casesReaching(
  typeInfo: TypeInfo,
  argument: ts.Expression,
  cases: readonly Case[],
  key?: string,
): readonly Case[] {
  const isSubject = (node: ts.Expression): boolean => isSameReference(typeInfo, node, argument);
  const isWhole = ({ state, root }: Run): boolean =>
    guessesOf(state).every(({ doubt }) => doubt !== 'value') &&
    !readProperties(state, root).some((place) => place.key === key && isNarrowed(state, place));
  const among = knownCasesOf(typeInfo, typeInfo.checker.getTypeAtLocation(argument));
  let left = cases;
  for (const [test, outcome] of testsBefore(typeInfo, argument)) {
    const runs = exploreCondition(typeInfo, test, isSubject, { cases: left, among }) ?? [];
    left = [...new Set(runs.filter((run) => run.end === outcome && isWhole(run)).flatMap(casesAtEnd))];
  }
  return left;
}

/** What a call passes. A guard that hands on its own untyped parameter passes what it gets. */
export function passedCases(typeInfo: TypeInfo, at: CallClaim, depth = 0): readonly Case[] {
  const type = passedType(typeInfo, at);
  const caller = enclosingFunction(at.call);
  const handsOn =
    caller &&
    isImplementation(caller) &&
    isAnyOrUnknown(type) &&
    depth < 3 &&
    writtenPredicateOf(caller)?.parameterName.getText() === at.argument.getText() &&
    isOnlyCalled(typeInfo, caller);
  const calls = handsOn ? callsOf(typeInfo, caller).flatMap((call) => claimAt(typeInfo, caller, call) ?? []) : [];
  const cases = handsOn ? calls.flatMap((one) => passedCases(typeInfo, one, depth + 1)) : knownCasesOf(typeInfo, type);
  return casesReaching(typeInfo, at.argument, [...new Set(cases)]);
}
