// Whether the uses of a function in its file would survive a predicate in its signature.
import { obstaclesTo } from './call-targets.js';
import ts from './compiler.cjs';
import { isWideTypeNeeded } from './element-use.js';
import { exploreCallback, exploreFunction, fails, passes, returns, type Run } from './evaluation/explore.js';
import { breaksInCombination, changesBreak, testBreaks } from './fallout.js';
import {
  isImplementation,
  isInlineFunction,
  nameOf,
  parametersOf,
  resultsOf,
  returnAnnotation,
  returningFunction,
} from './functions.js';
import { missedGuardSlot } from './guard-overloads.js';
import { LIMITS } from './limits.js';
import { missingAssertion, missingGuard, type MissingPredicate } from './missing-predicates.js';
import { casesOfKept, casesToExplore, type Change, changesBy, narrowingOn } from './narrowing.js';
import { inferringSignature, parameterType, signaturesAt } from './predicates.js';
import { isExportOf, isReference, type Region, usesIn, usesOfName } from './references.js';
import { leavesDeadCode, regionsAfter, regionsWhen, wholeCondition } from './regions.js';
import { isGlobal, visibleFunction } from './symbols.js';
import { callOf, contains, isAccess, isWritten, receivingCall, withParentheses } from './syntax.js';
import type { Typing } from './typing.js';

/** What becomes of the argument of `call` where the function has ended as `goesOn` picks. */
function changesAt(
  typing: Typing,
  missing: MissingPredicate,
  call: ts.CallExpression,
  goesOn: (run: Run) => boolean,
): Change[] {
  const { fn, subject } = missing;
  const reference =
    subject === 'this' ? (isAccess(call.expression) ? call.expression.expression : undefined) : call.arguments[subject];
  if (reference && !missing.narrowing) return changesBy(typing, reference, ({ end }) => end === 'true');
  if (!reference || !isReference(reference)) return [];
  const wide = typing.checker.getTypeAtLocation(reference);
  const cases = casesToExplore(typing, call, wide);
  const runs = cases && exploreFunction(typing, fn, subject, { cases });
  const narrowing = runs && narrowingOn(typing, wide, runs.filter(goesOn));
  return narrowing ? [{ reference, narrowing }] : [];
}

/** Whether a later call of a function that also gets a predicate would narrow what is left to `never`. */
function leavesNothingToNext(typing: Typing, { reference, narrowing }: Change, regions: readonly Region[]): boolean {
  for (const use of usesIn(typing, reference, regions)) {
    const call = receivingCall(use);
    const fn = call && ts.isCallExpression(call) ? visibleFunction(typing, call.expression)?.node : undefined;
    const guard = fn && missingGuard(typing, fn);
    const next = guard ?? (fn && missingAssertion(typing, fn));
    const runs = next && exploreFunction(typing, next.fn, next.subject, { cases: casesOfKept(typing, narrowing) });
    if (!call || !runs) continue;
    const dead = guard
      ? [true, false].flatMap((truthy) =>
          runs.some(({ end }) => end === String(truthy)) ? [] : regionsWhen(typing, call, truthy),
        )
      : regionsAfter(typing, call.parent).filter(() => !runs.some(returns));
    if (!usesIn(typing, reference, dead).next().done) return true;
  }
  return false;
}

function breaksAfter(
  typing: Typing,
  missing: MissingPredicate,
  call: ts.CallExpression,
  goesOn: (run: Run) => boolean,
  regions: readonly Region[],
): boolean {
  const changes = regions.length > 0 ? changesAt(typing, missing, call, goesOn) : [];
  return (
    changesBreak(typing, changes, regions) || changes.some((change) => leavesNothingToNext(typing, change, regions))
  );
}

/** Whether `call` takes its own type from the function at `index`, as a generic wrapper does. */
function isTypedByArgument(typing: Typing, call: ts.CallExpression | ts.NewExpression, index: number): boolean {
  const declared = inferringSignature(typing, call);
  if (!declared) return false;
  return !!parameterType(typing, declared, index)?.isTypeParameter() || signaturesAt(typing, call).length > 0;
}

/** Whether the result of a call would survive if `callback`, its argument, became a guard. */
export function filterSurvives(typing: Typing, callback: ts.Expression): boolean {
  const call = receivingCall(callback);
  if (!call?.arguments) return true;
  const index = call.arguments.indexOf(withParentheses(callback));
  const slot = ts.isCallExpression(call) ? missedGuardSlot(typing, call, index) : undefined;
  if (!slot) return isInlineFunction(callback) || !isTypedByArgument(typing, call, index);
  const cases = casesToExplore(typing, callback, slot.element);
  const runs = cases && exploreCallback(typing, callback, { cases });
  const narrowing = runs && narrowingOn(typing, slot.element, runs.filter(passes));
  // Where every element has the type, the side that fails would be left with `never`.
  if (!narrowing) return !slot.typesRejects || !runs?.every(passes);
  return !(slot.typesRejects || narrowing.kept.length === 0 || isWideTypeNeeded(typing, slot, narrowing));
}

function callSurvives(typing: Typing, missing: MissingPredicate, call: ts.CallExpression, depth: number): boolean {
  const condition = wholeCondition(call);
  // A `Boolean(…)` around the condition may be fixed in the same pass.
  const conversion = receivingCall(condition);
  const converted =
    conversion && isGlobal(typing, conversion.expression, 'Boolean')
      ? [true, false].flatMap((truthy) => regionsWhen(typing, conversion, truthy))
      : [];
  const breaks = (truthy: boolean): boolean =>
    breaksAfter(typing, missing, call, truthy ? passes : fails, [...regionsWhen(typing, call, truthy), ...converted]);
  if (breaks(true) || breaks(false) || breaksInCombination(typing, call)) return false;

  // A function that returns the answer, also by way of a constant, gets an inferred predicate in turn.
  const { parent } = condition;
  const aliases =
    ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? usesOfName(typing, parent.name) : [];
  const outer = [condition, ...aliases.map(wholeCondition)].map(returningFunction).find((fn) => fn);
  if (!outer || !isImplementation(outer) || returnAnnotation(outer) || resultsOf(outer).length > 1) return true;
  const name = nameOf(outer);
  if (!name) return !isInlineFunction(outer) || filterSurvives(typing, outer);
  const subject = parametersOf(outer).findIndex((parameter) =>
    call.arguments.some((argument) => argument.getText() === parameter.name.getText()),
  );
  return (
    subject < 0 ||
    (depth < LIMITS.calls && usesSurviveGuard(typing, { ...missing, fn: outer, name, subject }, depth + 1))
  );
}

export function usesSurviveGuard(typing: Typing, missing: MissingPredicate, depth = 0): boolean {
  return usesOfName(typing, missing.name).every((use) => {
    const call = callOf(use);
    if (call) return callSurvives(typing, missing, call, depth);
    if (receivingCall(use)) return filterSurvives(typing, use);
    // Stored under an inferred type, it would make that type ask for a guard.
    return !isWritten(use) && (isExportOf(use) || typing.checker.getContextualType(use) !== undefined);
  });
}

/** Whether `asserts condition` would make the code after `call` unreachable, where that is an error. */
function endsFlowTooEarly(typing: Typing, call: ts.CallExpression, condition: ts.Expression | undefined): boolean {
  return (
    condition !== undefined &&
    leavesDeadCode(typing, call.parent) &&
    contains(condition, ({ kind }) => kind === ts.SyntaxKind.FalseKeyword)
  );
}

export function usesSurviveAssertion(typing: Typing, missing: MissingPredicate): boolean {
  return usesOfName(typing, missing.name).every((use) => {
    const call = callOf(use);
    if (!call) return receivingCall(use) !== undefined && ts.isExpressionStatement(withParentheses(use).parent.parent);
    if (!ts.isExpressionStatement(call.parent)) return true;
    if (
      !missing.narrowing &&
      missing.subject !== 'this' &&
      endsFlowTooEarly(typing, call, call.arguments[missing.subject])
    )
      return false;
    const obstacles = obstaclesTo(typing, call);
    const isBlocked =
      obstacles?.deadEnd ?? obstacles?.missing.some(({ declaration }) => declaration.name !== missing.name);
    return !isBlocked && !breaksAfter(typing, missing, call, returns, regionsAfter(typing, call.parent));
  });
}

/** Whether the calls of `name` would survive if they narrowed by the condition at `index`. */
export function callsSurviveCondition(typing: Typing, name: ts.MemberName, index: number): boolean {
  return usesOfName(typing, name).every((use) => {
    const call = callOf(use);
    const condition = call?.arguments[index];
    if (!call || !condition) return true;
    return (
      !endsFlowTooEarly(typing, call, condition) &&
      !testBreaks(typing, condition, passes, regionsAfter(typing, call.parent))
    );
  });
}
