// The clearest thing that is certainly wrong with a predicate.
import type ts from 'typescript';
import { occurrences } from '../../compiler/file-index.js';
import { parametersOf, subjectName } from '../../compiler/functions.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { acceptedOutsider } from '../../interpreter/counterexamples/accepted.js';
import { type Claim, type Example, isAccepted, isTrivial, runsOf } from '../../interpreter/counterexamples/claims.js';
import { type Crash, crashOf } from '../../interpreter/counterexamples/crashes.js';
import { rejectedMembers } from '../../interpreter/counterexamples/rejected.js';
import { type AssertionFault, assertionFaultOf } from './faulty-assertions.js';
import { type RedundantTest, redundantTestIn } from './redundant-tests.js';

export type Fault =
  | { readonly kind: 'outsider'; readonly example: Example }
  | { readonly kind: 'rejectedMember'; readonly member: ts.Type }
  | { readonly kind: 'unchecked' }
  | ({ readonly kind: 'crash' } & Crash)
  | AssertionFault
  | RedundantTest;

function mentionsSubject({ fn, subject }: Claim): boolean {
  if (subject !== 'this' && parametersOf(fn).every((parameter, index) => index < subject && !parameter.dotDotDotToken))
    return false;
  const name = subjectName(fn, subject);
  return name === undefined || !occurrences(fn.getSourceFile(), name, fn.body).next().done;
}

export function faultOf(typeInfo: TypeInfo, claim: Claim): Fault | undefined {
  const redundant = redundantTestIn(typeInfo, claim);
  const runs = redundant ? undefined : runsOf(typeInfo, claim);
  if (!runs) return redundant;
  if (runs.every((run) => isAccepted(claim)(run) && !run.state.guess) && !mentionsSubject(claim)) {
    return isTrivial(typeInfo, claim.wide, claim.type) ? undefined : { kind: 'unchecked' };
  }
  const example = acceptedOutsider(typeInfo, claim);
  if (example) return { kind: 'outsider', example };
  if (claim.asserts) return assertionFaultOf(typeInfo, claim);
  const [member] = rejectedMembers(typeInfo, claim);
  if (member) return { kind: 'rejectedMember', member };
  const crash = crashOf(typeInfo, claim);
  return crash && { kind: 'crash', ...crash };
}
