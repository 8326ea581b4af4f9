// The clearest thing that is certainly wrong with a predicate.
import ts from '../../compiler/compiler.cjs';
import { occurrences } from '../../compiler/file-index.js';
import { type Implementation, parametersOf, subjectName } from '../../compiler/functions.js';
import { boundNames, callsOf, usesOfName } from '../../compiler/references.js';
import { isOverloaded } from '../../compiler/symbols.js';
import { isAccess, isNullishName, negatedOperand, operatorOf } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isGeneric, membersOf } from '../../compiler/types.js';
import { acceptedOutsider } from '../../interpreter/counterexamples/accepted.js';
import {
  type Claim,
  type Example,
  isAccepted,
  isTrivial,
  isUntypedByContext,
  runsOf,
} from '../../interpreter/counterexamples/claims.js';
import { type Crash, crashOf } from '../../interpreter/counterexamples/crashes.js';
import { rejectedMembers } from '../../interpreter/counterexamples/rejected.js';
import { unknownKeyOf } from '../../interpreter/counterexamples/unknown-keys.js';
import { isObjectTag, knownCasesOf } from '../../values/cases.js';
import { type CallClaim, claimAt, isOnlyCalled, passedCases, passedType } from './arrivals.js';
import { type AssertionFault, assertionFaultOf } from './faulty-assertions.js';
import { type RedundantTest, redundantTestIn } from './redundant-tests.js';

export type Fault =
  /** `at` is set if it takes that call to show the fault. */
  | { readonly kind: 'outsider'; readonly example: Example; readonly at?: CallClaim }
  | { readonly kind: 'rejectedMember'; readonly member: ts.Type }
  | { readonly kind: 'unknownKey'; readonly key: string }
  | { readonly kind: 'unchecked' }
  /** It is blind if the parameter is `any`, and neither its author nor a caller shows such values to arrive. */
  | ({ readonly kind: 'crash'; readonly isBlind: boolean } & Crash)
  | AssertionFault
  | RedundantTest;

function mentionsSubject({ fn, subject }: Claim): boolean {
  if (subject !== 'this' && parametersOf(fn).every((parameter, index) => index < subject && !parameter.dotDotDotToken))
    return false;
  const name = subjectName(fn, subject);
  return name === undefined || !occurrences(fn.getSourceFile(), name, fn.body).next().done;
}

/** The first fault that `find` sees in what a call of `fn` passes. */
function faultAtCalls<Found extends Fault>(
  typeInfo: TypeInfo,
  fn: Implementation,
  find: (claim: CallClaim) => Found | undefined,
): Found | undefined {
  const hasOverloads = !!fn.name && isOverloaded(typeInfo, fn.name);
  const sound = new Map<ts.Type, ts.Type | undefined>();
  for (const call of callsOf(typeInfo, fn)) {
    const made = claimAt(typeInfo, fn, call);
    const wide = made && passedType(typeInfo, made);
    if (!made?.type || !wide || sound.get(wide) === made.type) continue;
    const claim = { ...made, wide, values: hasOverloads ? made.values : undefined };
    if (!find(claim)) {
      if (!hasOverloads) sound.set(wide, made.type);
      continue;
    }
    const found = find({ ...claim, cases: passedCases(typeInfo, made) });
    if (found) return found;
  }
  return undefined;
}

/** A claim that collapses to `never` at a call is the fault of its spelling, which `no-ineffective-predicate` reports. */
export function outsiderAtCalls(typeInfo: TypeInfo, fn: Implementation): (Fault & { at: CallClaim }) | undefined {
  return faultAtCalls(typeInfo, fn, (at) => {
    const members = at.type ? membersOf(at.type) : [];
    const example = members.length > 0 && !members.some(isGeneric) ? acceptedOutsider(typeInfo, at) : undefined;
    // An object that is passed with no alternative of the claimed type is meant to be duck-typed.
    const isMeant =
      example &&
      isObjectTag(example.one.tag) &&
      !example.property &&
      !membersOf(at.wide).some((one) => at.type && typeInfo.checker.isTypeAssignableTo(one, at.type));
    return example && !isMeant ? { kind: 'outsider', example, at } : undefined;
  });
}

/** Whether `use` stands in `x && …`, `!x`, `x?.key` or a comparison with null or undefined. */
function isTestedForPresence(use: ts.Node): boolean {
  const { parent } = use;
  if (!ts.isBinaryExpression(parent))
    return !!negatedOperand(parent) || (isAccess(parent) && parent.expression === use && !!parent.questionDotToken);
  const other = parent.left === use ? parent.right : parent.left;
  return operatorOf(parent) === ts.SyntaxKind.AmpersandAmpersandToken || isNullishName(other);
}

function crashFaultOf(typeInfo: TypeInfo, claim: Claim): Fault | undefined {
  const { fn, subject, wide } = claim;
  const parameter = subject === 'this' ? undefined : parametersOf(fn)[subject];
  if (!parameter || isUntypedByContext(claim)) return undefined;
  const isAny = isTypeFlagSet(wide, ts.TypeFlags.Any);
  const isOpen = isAny || membersOf(wide).some(isGeneric);
  const crashFor = (arriving: Claim): (Fault & { kind: 'crash' }) | undefined => {
    const crash = crashOf(typeInfo, arriving);
    if (!crash) return undefined;
    const uses = boundNames(parameter.name).flatMap((name) => usesOfName(typeInfo, name));
    // A test for one of null and undefined shows that the other was forgotten, and says nothing of primitives.
    const isForgotten = crash.tags.length === 1 || (crash.tags.length > 1 && uses.some(isTestedForPresence));
    const isBlind = isOpen && isAnyOrUnknown(arriving.wide) && crash.keys.length === 0 && !isForgotten;
    return { kind: 'crash', ...crash, isBlind };
  };
  const shown = isOpen && faultAtCalls(typeInfo, fn, (at) => (isAnyOrUnknown(at.wide) ? undefined : crashFor(at)));
  if (shown) return shown;
  const declared = crashFor(claim);
  if (!declared || !isOnlyCalled(typeInfo, fn)) return declared;
  return faultAtCalls(typeInfo, fn, (at) =>
    crashFor(isAnyOrUnknown(wide) ? at : { ...at, wide, cases: at.cases ?? knownCasesOf(typeInfo, at.wide) }),
  );
}

export function faultOf(typeInfo: TypeInfo, claim: Claim): Fault | undefined {
  const { fn, wide, type } = claim;
  const redundant = redundantTestIn(typeInfo, claim);
  const runs = redundant ? undefined : runsOf(typeInfo, claim);
  if (!runs) return redundant;
  if (runs.every((run) => isAccepted(claim)(run) && !run.state.guess) && !mentionsSubject(claim)) {
    return isTrivial(typeInfo, wide, type) ? undefined : { kind: 'unchecked' };
  }
  const example = acceptedOutsider(typeInfo, claim);
  if (example) return { kind: 'outsider', example };
  const atCall = isTypeFlagSet(wide, ts.TypeFlags.Any) || fn.typeParameters ? outsiderAtCalls(typeInfo, fn) : undefined;
  if (atCall) return atCall;
  if (claim.asserts) return assertionFaultOf(typeInfo, claim);
  const [member] = rejectedMembers(typeInfo, claim);
  if (member) return { kind: 'rejectedMember', member };
  const key = unknownKeyOf(typeInfo, claim);
  return key === undefined ? crashFaultOf(typeInfo, claim) : { kind: 'unknownKey', key };
}
