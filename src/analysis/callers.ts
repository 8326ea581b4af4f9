// Whether the uses of a function in its file would survive a predicate in its signature.
import ts from 'typescript';
import { obstaclesTo } from './call-targets.js';
import { exploreFunction, returns, type Run } from './evaluation/explore.js';
import { changesBreak, narrowerElementsBreak } from './fallout.js';
import { missedGuardSlot } from './guard-overloads.js';
import type { MissingPredicate } from './missing-predicates.js';
import { casesToExplore, type Change, changesBy, narrowingOn } from './narrowing.js';
import { isReference, type Region, usesOfName } from './references.js';
import { regionsAfter, regionsWhen } from './regions.js';
import { callOf, isAccess, isWritten, receivingCall, withParentheses } from './syntax.js';
import type { Typing } from './typing.js';

function isExportOf({ parent }: ts.Expression): boolean {
  return ts.isExportSpecifier(parent) || ts.isExportAssignment(parent);
}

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

function breaksAfter(
  typing: Typing,
  missing: MissingPredicate,
  call: ts.CallExpression,
  goesOn: (run: Run) => boolean,
  regions: readonly Region[],
): boolean {
  return regions.length > 0 && changesBreak(typing, changesAt(typing, missing, call, goesOn), regions);
}

export function usesSurviveGuard(typing: Typing, missing: MissingPredicate): boolean {
  return usesOfName(typing, missing.name).every((use) => {
    const call = callOf(use);
    if (call)
      return ![true, false].some((truthy) =>
        breaksAfter(typing, missing, call, ({ end }) => end === String(truthy), regionsWhen(typing, call, truthy)),
      );
    if (isWritten(use)) return false;
    const receiver = receivingCall(use);
    // Stored under an inferred type, it would make that type ask for a guard.
    if (!receiver || !ts.isCallExpression(receiver))
      return isExportOf(use) || typing.checker.getContextualType(use) !== undefined;

    const slot = missedGuardSlot(typing, receiver, receiver.arguments.indexOf(withParentheses(use)));
    const cases = slot && casesToExplore(typing, use, slot.element);
    const runs = cases && exploreFunction(typing, missing.fn, 0, { cases });
    const narrowing =
      runs &&
      narrowingOn(
        typing,
        slot.element,
        runs.filter(({ end }) => end === 'true'),
      );
    return !narrowing || !(slot.typesRejects || narrowerElementsBreak(typing, [receiver], narrowing));
  });
}

export function usesSurviveAssertion(typing: Typing, missing: MissingPredicate): boolean {
  return usesOfName(typing, missing.name).every((use) => {
    const call = callOf(use);
    if (!call) return receivingCall(use) !== undefined && ts.isExpressionStatement(withParentheses(use).parent.parent);
    if (!ts.isExpressionStatement(call.parent)) return true;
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
    return (
      !call ||
      !condition ||
      !changesBreak(
        typing,
        changesBy(typing, condition, ({ end }) => end === 'true'),
        regionsAfter(typing, call.parent),
      )
    );
  });
}
