// The clearest thing that is certainly wrong with a predicate.
import type ts from 'typescript';
import { type Claim, type Example, isAccepted, isTrivial, runsOf } from './claims.js';
import { type Crash, crashOf } from './crashes.js';
import { type AssertionFault, assertionFaultOf } from './faulty-assertions.js';
import { parametersOf, subjectName } from './functions.js';
import { type IdleTest, idleTestIn } from './idle-tests.js';
import { rejectedMembers } from './insiders.js';
import { acceptedOutsider } from './outsiders.js';
import { occurrences } from './references.js';
import type { Typing } from './typing.js';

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
