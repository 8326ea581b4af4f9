// The clearest thing that is certainly wrong with a predicate.
import type ts from 'typescript';
import { parametersOf, subjectName } from '../../compiler/functions.js';
import { occurrences } from '../../compiler/references.js';
import type { Typing } from '../../compiler/type-info.js';
import { acceptedOutsider } from '../../interpreter/counterexamples/accepted.js';
import { type Claim, type Example, isAccepted, isTrivial, runsOf } from '../../interpreter/counterexamples/claims.js';
import { type Crash, crashOf } from '../../interpreter/counterexamples/crashes.js';
import { rejectedMembers } from '../../interpreter/counterexamples/rejected.js';
import { type AssertionFault, assertionFaultOf } from './faulty-assertions.js';
import { type IdleTest, idleTestIn } from './redundant-tests.js';

export type Fault =
  | { readonly kind: 'outsider'; readonly example: Example }
  | { readonly kind: 'rejectedMember'; readonly member: ts.Type }
  | { readonly kind: 'unchecked' }
  | ({ readonly kind: 'crash' } & Crash)
  | AssertionFault
  | IdleTest;

function mentionsSubject({ fn, subject }: Claim): boolean {
  if (subject !== 'this' && parametersOf(fn).every((parameter, index) => index < subject && !parameter.dotDotDotToken))
    return false;
  const name = subjectName(fn, subject);
  return name === undefined || !occurrences(fn.getSourceFile(), name, fn.body).next().done;
}

export function faultOf(typing: Typing, claim: Claim): Fault | undefined {
  const idle = idleTestIn(typing, claim);
  const runs = idle ? undefined : runsOf(typing, claim);
  if (!runs) return idle;
  if (runs.every((run) => isAccepted(claim)(run) && !run.world.guess) && !mentionsSubject(claim)) {
    return isTrivial(typing, claim.wide, claim.type) ? undefined : { kind: 'unchecked' };
  }
  const example = acceptedOutsider(typing, claim);
  if (example) return { kind: 'outsider', example };
  if (claim.asserts) return assertionFaultOf(typing, claim);
  const [member] = rejectedMembers(typing, claim);
  if (member) return { kind: 'rejectedMember', member };
  const crash = crashOf(typing, claim);
  return crash && { kind: 'crash', ...crash };
}
