// The predicates that functions claim, and which of their faults are worth a word.
import { memoize, perProgram } from '../../compiler/caches.js';
import ts from '../../compiler/compiler.cjs';
import { nodesIn } from '../../compiler/file-index.js';
import {
  type Implementation,
  isInlineFunction,
  parametersOf,
  resultsOf,
  subjectName,
  writtenPredicateOf,
} from '../../compiler/functions.js';
import { guardOverloads, typesRejects } from '../../compiler/guard-overloads.js';
import { mayBeExpectedToContain } from '../../compiler/quick-checks/index.js';
import { assertionOf, expectedSignature, ownSignature, predicateOf } from '../../compiler/signatures.js';
import { hasModifier, outermostParentheses, receivingCall, withoutTypes } from '../../compiler/syntax.js';
import { intersectionConstituents } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { derivesFrom, membersOf, symbolOfType } from '../../compiler/types.js';
import { type Claim, claimOf, type Example } from '../../interpreter/counterexamples/claims.js';
import { rejectedInsider } from '../../interpreter/counterexamples/rejected.js';
import { withElements } from './arrivals.js';
import { type Fault, faultOf, outsiderAtCalls } from './faults.js';

/** What `fn` claims in its own signature or, as an assertion, in the type that is expected of it. */
function claimMadeBy(typeInfo: TypeInfo, fn: Implementation): Claim | undefined {
  if (writtenPredicateOf(fn)) {
    const predicate = predicateOf(typeInfo, ownSignature(typeInfo, fn));
    const claim = predicate && claimOf(typeInfo, fn, predicate);
    return claim && withElements(typeInfo, claim);
  }
  const hasContext = isInlineFunction(fn) || ts.isObjectLiteralExpression(fn.parent);
  const expected =
    hasContext && mayBeExpectedToContain(typeInfo, 'assertion', fn) ? expectedSignature(typeInfo, fn) : undefined;
  const assertion = assertionOf(typeInfo, expected);
  // A guard in the place of an assertion is a fault of the assignment, not of the body.
  return assertion && !predicateOf(typeInfo, ownSignature(typeInfo, fn))
    ? claimOf(typeInfo, fn, assertion, expected)
    : undefined;
}

/** Whether `fn` is written as the callback of a callee that has no use for what fails it. */
function isFilterCallback(typeInfo: TypeInfo, fn: Implementation): boolean {
  const call = isInlineFunction(fn) ? receivingCall(fn) : undefined;
  if (!call || !ts.isCallExpression(call) || !isInlineFunction(fn)) return false;
  return !guardOverloads(typeInfo, call, call.arguments.indexOf(outermostParentheses(fn))).some(
    (overload) => typesRejects(typeInfo, overload) && !predicateOf(typeInfo, overload),
  );
}

/** Whether `fn` is a default that only says no, for subclasses to override. */
function isOverridableDefault(fn: Implementation): boolean {
  const member = ts.isPropertyDeclaration(fn.parent) ? fn.parent : fn;
  const isOverridable =
    ts.isClassElement(member) && ts.isClassLike(member.parent) && !hasModifier(member, ts.SyntaxKind.PrivateKeyword);
  return (
    (isOverridable || ts.isMethodDeclaration(fn)) &&
    resultsOf(fn).every((result) => result && withoutTypes(result).kind === ts.SyntaxKind.FalseKeyword)
  );
}

function onlySaysYes(fn: Implementation): boolean {
  return resultsOf(fn).every((result) => result?.kind === ts.SyntaxKind.TrueKeyword);
}

/** Whether a method says yes about its own class, as each subclass does for one of its base's questions. */
function answersForItself(typeInfo: TypeInfo, { fn, subject, type, wide }: Claim): boolean {
  return (
    subject === 'this' &&
    onlySaysYes(fn) &&
    !!type &&
    membersOf(type)
      .flatMap(intersectionConstituents)
      .some((part) => derivesFrom(typeInfo, wide, part))
  );
}

/** Whether a static method takes an instance of its class and says yes about something else, as a guard for Angular's templates does. */
function typesTemplate(typeInfo: TypeInfo, { fn, subject }: Claim): boolean {
  const [owner] = parametersOf(fn);
  const isStatic = ts.isClassLike(fn.parent) && hasModifier(fn, ts.SyntaxKind.StaticKeyword);
  if (!isStatic || subject !== 1 || !owner || !onlySaysYes(fn)) return false;
  return symbolOfType(typeInfo.checker.getTypeAtLocation(owner))?.valueDeclaration === fn.parent;
}

function isExempt(typeInfo: TypeInfo, claim: Claim): boolean {
  const { fn, subject, asserts } = claim;
  return (
    (subjectName(fn, subject)?.startsWith('_') ?? false) ||
    (!asserts && (isOverridableDefault(fn) || answersForItself(typeInfo, claim) || typesTemplate(typeInfo, claim)))
  );
}

/** For each file, the names of its overloads and abstract methods that have a predicate. */
const bodilessPredicates = memoize(
  (file: ts.SourceFile) =>
    new Set(
      nodesIn(file, 'predicate').flatMap(({ parent }) =>
        (ts.isFunctionDeclaration(parent) || ts.isMethodDeclaration(parent)) && !parent.body && parent.name
          ? parent.name.getText()
          : [],
      ),
    ),
);

/** A certain fault of the predicate that `fn` claims, itself or by an overload. */
export const reportableFaultOf: (typeInfo: TypeInfo, fn: Implementation) => { claim: Claim; fault: Fault } | undefined =
  perProgram((typeInfo, fn) => {
    const isOverload = fn.name && bodilessPredicates(fn.getSourceFile()).has(fn.name.getText());
    const ofOverload = isOverload ? outsiderAtCalls(typeInfo, fn) : undefined;
    const claim = ofOverload?.at ?? claimMadeBy(typeInfo, fn);
    const fault = claim && !isExempt(typeInfo, claim) ? (ofOverload ?? faultOf(typeInfo, claim)) : undefined;
    if (!claim || !fault) return undefined;
    if (fault.kind !== 'rejectedMember' || !isFilterCallback(typeInfo, fn)) return { claim, fault };
    // A filter may keep less than its type allows. That is a slip only if the author wrote the member out.
    const written = writtenPredicateOf(fn)?.type;
    const listed = written && ts.isUnionTypeNode(written) ? written.types : written ? [written] : [];
    return listed.some((node) => typeInfo.checker.getTypeFromTypeNode(node) === fault.member)
      ? { claim, fault }
      : undefined;
  });

/** A value of its own type that a guard rejects. */
export function oneSidednessOf(typeInfo: TypeInfo, fn: Implementation): { claim: Claim; example: Example } | undefined {
  const claim = writtenPredicateOf(fn) && claimMadeBy(typeInfo, fn);
  const example =
    claim && !claim.asserts && !isExempt(typeInfo, claim) && !isFilterCallback(typeInfo, fn)
      ? rejectedInsider(typeInfo, claim)
      : undefined;
  return claim && example && { claim, example };
}
