// Generic claims that come out as `never` at one call, although the body lets values through.
import ts from '../../compiler/compiler.cjs';
import { occurrences } from '../../compiler/file-index.js';
import { type Implementation, isInlineFunction, soleResult, writtenPredicateOf } from '../../compiler/functions.js';
import { guardOverloads } from '../../compiler/guard-overloads.js';
import { mayBePredicate } from '../../compiler/quick-checks/index.js';
import { isReference, usesIn } from '../../compiler/references.js';
import {
  appliedAssertion,
  appliedGuard,
  callbackSignatures,
  parameterType,
  predicateOf,
  writtenReturnOf,
} from '../../compiler/signatures.js';
import { visibleFunction } from '../../compiler/symbols.js';
import { unwrapped } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isGeneric, membersOf } from '../../compiler/types.js';
import { mayBeTested, regionsAfter, regionsWhen } from '../../flow/regions.js';
import { type Claim, type Example, isAccepted } from '../../interpreter/counterexamples/claims.js';
import { casesAtEnd, exploreFunction, type Run } from '../../interpreter/explore.js';
import { knownCasesOf } from '../../values/cases.js';

export interface CollapsedClaim {
  readonly kind: 'collapsed';
  readonly claim: Claim;
  /** Undefined for the elements of a filter. */
  readonly argument?: ts.Expression;
  /** The claimed type as it is written. */
  readonly written: ts.TypeNode;
  /** A value that passes. */
  readonly example: Example;
}

function isGenericClaim({ checker }: TypeInfo, written: ts.TypeNode | undefined): written is ts.TypeNode {
  return written !== undefined && membersOf(checker.getTypeFromTypeNode(written)).some(isGeneric);
}

/** Whether `fn` reads a tag of `member` that can be one of the constants in `given`, as `'keydown' | 'keyup'` can. */
function readsTagAmong({ checker }: TypeInfo, fn: Implementation, member: ts.Type, given: readonly ts.Node[]): boolean {
  const constants = given.map((node) => checker.getTypeAtLocation(node)).filter((type) => type.isLiteral());
  return member
    .getProperties()
    .filter(({ name }) => !occurrences(fn.getSourceFile(), name, fn.body).next().done)
    .some((tag) => constants.some((constant) => checker.isTypeAssignableTo(constant, checker.getTypeOfSymbol(tag))));
}

/** `given` are the arguments from which the type arguments of the claim are inferred. */
function collapse(
  typeInfo: TypeInfo,
  claim: Claim,
  written: ts.TypeNode,
  given: readonly ts.Expression[],
): CollapsedClaim | undefined {
  const { fn, subject, type, wide } = claim;
  const cases = type && isTypeFlagSet(type, ts.TypeFlags.Never) ? knownCasesOf(typeInfo, wide) : undefined;
  const canHappen = ({ state, start }: Run): boolean =>
    !state.guess || isAnyOrUnknown(wide) || (!!start.member && readsTagAmong(typeInfo, fn, start.member, given));
  const run = cases && exploreFunction(typeInfo, fn, subject, { cases })?.filter(isAccepted(claim)).find(canHappen);
  const one = run && casesAtEnd(run)[0];
  return one && { kind: 'collapsed', claim, written, example: { one } };
}

/** Whether `call` is the whole body of a filter's callback, for which the compiler infers the same claim. */
function isTestOfFilter(typeInfo: TypeInfo, { parent: fn }: ts.CallExpression): boolean {
  if (!ts.isArrowFunction(fn) || !ts.isCallExpression(fn.parent)) return false;
  return guardOverloads(typeInfo, fn.parent, fn.parent.arguments.indexOf(fn)).length > 0;
}

/** At a call of a guard or an assertion, whose argument is used afterwards. */
export function collapsedClaim(typeInfo: TypeInfo, call: ts.CallExpression): CollapsedClaim | undefined {
  const isStatement = ts.isExpressionStatement(call.parent);
  const mayNarrow = call.arguments.some(isReference) && (isStatement || mayBeTested(call));
  const fn =
    mayNarrow && mayBePredicate(typeInfo, call.expression)
      ? visibleFunction(typeInfo, call.expression)?.node
      : undefined;
  const written = fn?.typeParameters && writtenPredicateOf(fn)?.type;
  if (!fn || !isGenericClaim(typeInfo, written)) return undefined;
  const applied = isStatement ? appliedAssertion(typeInfo, call) : appliedGuard(typeInfo, call);
  if (!applied?.type || !isTypeFlagSet(applied.type, ts.TypeFlags.Never)) return undefined;

  const { argument } = applied;
  const guarded = isStatement ? regionsAfter(typeInfo, call.parent) : regionsWhen(typeInfo, call, true);
  if (!isTestOfFilter(typeInfo, call) && usesIn(typeInfo, argument, guarded).next().done) return undefined;
  const wide = typeInfo.checker.getTypeAtLocation(argument);
  const found = collapse(typeInfo, { ...applied, fn, wide }, written, call.arguments);
  return found && { ...found, argument };
}

/** Where a callee like `filter` is given a generic guard, or one that a generic function has made. */
export function collapsedCallback(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  index: number,
  guard: ts.Signature,
): CollapsedClaim | undefined {
  const returned = writtenReturnOf(guard);
  const written = returned && ts.isTypePredicateNode(returned) ? returned.type : undefined;
  const callback = unwrapped(call.arguments[index] ?? call);
  if (!isGenericClaim(typeInfo, written)) return undefined;
  const isMade = ts.isCallExpression(callback);
  const visible = visibleFunction(typeInfo, isMade ? callback.expression : callback)?.node;
  const made = visible && isMade ? soleResult(visible) : undefined;
  const fn = isMade ? (made && isInlineFunction(made) ? made : undefined) : visible;
  const resolved = fn && typeInfo.checker.getResolvedSignature(call);
  const [expected] = resolved ? callbackSignatures(typeInfo, resolved, index) : [];
  const [predicate, wide] = [predicateOf(typeInfo, expected), expected && parameterType(typeInfo, expected, 0)];
  return (
    fn && predicate && wide && collapse(typeInfo, { ...predicate, fn, wide }, written, isMade ? callback.arguments : [])
  );
}
