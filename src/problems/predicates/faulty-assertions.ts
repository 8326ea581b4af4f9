// Assertions that are of no use, or that throw for what they claim.
import { isAssertionCall } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import { parametersOf, writtenPredicateOf } from '../../compiler/functions.js';
import { usesOfName } from '../../compiler/references.js';
import { appliedAssertion, appliedGuard, onlyOne } from '../../compiler/signatures.js';
import { annotationOf, isOverloaded } from '../../compiler/symbols.js';
import { isWithin, receivingCall } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isGeneric, isNullish, membersOf } from '../../compiler/types.js';
import { controlsBranch } from '../../flow/regions.js';
import { type Claim, type Example, runsOf } from '../../interpreter/counterexamples/claims.js';
import { runsWithin } from '../../interpreter/counterexamples/rejected.js';
import { casesAtEnd, returns, type Run } from '../../interpreter/explore.js';
import { isNullishTag } from '../../values/cases.js';
import { isInside } from '../../values/relations.js';

export type AssertionFault =
  | { readonly kind: 'neverPasses' | 'claimsNothing' }
  | { readonly kind: 'throwsForFalsy'; readonly examples: readonly Example[]; readonly test: ts.Expression }
  | { readonly kind: 'claimsLess'; readonly checked: ts.Type };

function usesOfSubject(typeInfo: TypeInfo, { fn, subject }: Claim): readonly ts.Expression[] {
  const name = subject === 'this' ? undefined : parametersOf(fn)[subject]?.name;
  const isInThrow = (use: ts.Node): boolean =>
    !!ts.findAncestor(use, (node) => (node === fn ? 'quit' : ts.isThrowStatement(node)));
  return name && ts.isIdentifier(name)
    ? usesOfName(typeInfo, name).filter((use) => isWithin(use, fn.body) && !isInThrow(use))
    : [];
}

function claimsNothing(typeInfo: TypeInfo, { fn, subject, wide, type }: Claim): boolean {
  const written = writtenPredicateOf(fn)?.type;
  const own = subject === 'this' ? undefined : parametersOf(fn)[subject];
  if (!written || !type || !own || (fn.name && isOverloaded(typeInfo, fn.name))) return false;
  // Without `strictNullChecks`, `string | undefined` is `string` too, and so is the type of `name?: string`.
  const isOptional = !!own.questionToken || own.initializer?.kind === ts.SyntaxKind.NullKeyword;
  const isWrittenAlike = !isOptional && annotationOf(own)?.getText() === written.getText();
  return isTypeFlagSet(type, ts.TypeFlags.Unknown) || (type === wide && (typeInfo.strictNullChecks || isWrittenAlike));
}

/** A generic assertion of presence whose only test is for truthiness. One about strings refuses `''` on purpose. */
function throwsForFalsy(typeInfo: TypeInfo, claim: Claim, runs: readonly Run[]): AssertionFault | undefined {
  const { wide, type } = claim;
  const present = membersOf(wide).filter((member) => !isNullish(member));
  const isPresence =
    !!type &&
    type !== wide &&
    present.some(isGeneric) &&
    (type === typeInfo.checker.getNonNullableType(wide) ||
      (present.length === 1 && present[0] === type) ||
      (type.aliasSymbol?.name === 'Exclude' &&
        !!type.aliasTypeArguments?.[1] &&
        membersOf(type.aliasTypeArguments[1]).every(isNullish)));
  const test = isPresence ? onlyOne(usesOfSubject(typeInfo, claim)) : undefined;
  const call = test && receivingCall(test);
  const isTruthTest =
    test &&
    (controlsBranch(test) ||
      (!!call &&
        ts.isCallExpression(call) &&
        appliedAssertion(typeInfo, call)?.type === undefined &&
        isAssertionCall(typeInfo, call)));
  const examples = runs
    .filter(({ end, start, state }) => end === 'throw' && !state.guess && !start.presumed && !isNullishTag(start.tag))
    .filter(({ start }) => start.unit && !Number.isNaN(start.unit.value) && start.tag !== 'bigint')
    .map(({ start }) => ({ one: start }));
  return isTruthTest && examples.some(({ one }) => one.tag !== 'string')
    ? { kind: 'throwsForFalsy', examples, test }
    : undefined;
}

/** An assertion whose only test is a guard for some members of the union that it claims. */
function claimsLess(typeInfo: TypeInfo, claim: Claim, runs: readonly Run[]): AssertionFault | undefined {
  const use = writtenPredicateOf(claim.fn) && onlyOne(usesOfSubject(typeInfo, claim));
  const call = use && receivingCall(use);
  const checked = call && ts.isCallExpression(call) ? appliedGuard(typeInfo, call)?.type : undefined;
  const members = claim.type ? membersOf(claim.type) : [];
  if (!checked || checked === claim.type || !membersOf(checked).every((one) => members.includes(one))) return undefined;
  const passing = runs.filter(returns).flatMap(casesAtEnd);
  return passing.every((one) => isInside(typeInfo, one, checked)) ? { kind: 'claimsLess', checked } : undefined;
}

export function assertionFaultOf(typeInfo: TypeInfo, claim: Claim): AssertionFault | undefined {
  if (claimsNothing(typeInfo, claim)) return { kind: 'claimsNothing' };
  const runs = runsOf(typeInfo, claim);
  if (!runs?.length) return undefined;
  // One that does not look at its value is a stub, and one for `never` is meant to throw.
  const isMeantToPass =
    usesOfSubject(typeInfo, claim).length > 0 && !(claim.type && isTypeFlagSet(claim.type, ts.TypeFlags.Never));
  const own = isMeantToPass && !runs.some(returns) ? runsWithin(typeInfo, claim) : undefined;
  if (own && !own.some(returns) && (own.length > 0 || !claim.type)) return { kind: 'neverPasses' };
  return throwsForFalsy(typeInfo, claim, runs) ?? claimsLess(typeInfo, claim, runs);
}
