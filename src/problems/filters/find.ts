// What a callback proves about the elements that pass it, where the result's type does not show that.
import ts from '../../compiler/compiler.cjs';
import {
  type Implementation,
  isInlineFunction,
  isSynchronous,
  parametersOf,
  resultsOf,
  returnAnnotation,
  returningFunction,
} from '../../compiler/functions.js';
import { guardOverloads, type GuardSlot, missedGuardSlot } from '../../compiler/guard-overloads.js';
import { boundNames, isReassigned, literalKeyOf, usesOfName } from '../../compiler/references.js';
import { predicateOf, signaturesAt } from '../../compiler/signatures.js';
import { isFromLibrary, isGlobal, isNameOfFunction, symbolAt, visibleFunction } from '../../compiler/symbols.js';
import {
  callOf,
  isAccess,
  negatedOperand,
  operatorOf,
  outermostParentheses,
  receivingCall,
  unwrapped,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasFlag, isAnyOrUnknown, isGeneric, isNullish, membersOf } from '../../compiler/types.js';
import { controlsBranch, isOnlyTested } from '../../flow/regions.js';
import { exploreCallback, passes, type Question, type Run } from '../../interpreter/explore.js';
import { casesToExplore, coarseNarrowingOn, isExact, isType, type Narrowing } from '../../interpreter/narrowing.js';
import { isFiniteNumberTest } from '../../interpreter/standard-library/calls.js';
import { knownCasesOf, type Tag, unitOf, unwrittenNullish } from '../../values/cases.js';
import { testedProperties, type TestedProperty } from './tested-properties.js';

/** `standard` is a test from the standard library, such as `Number.isFinite`. */
export type Callback =
  | { readonly kind: 'Boolean' }
  | { readonly kind: 'standard' }
  | { readonly kind: 'inline' | 'named'; readonly fn: Implementation };

/** What a repair makes the result say. */
export interface ElementClaim {
  /** What happens to the element type itself. */
  readonly narrowing: Narrowing | undefined;
  readonly properties: readonly TestedProperty[];
  /** A named type that these are known to add up to. */
  readonly name?: string;
}

export interface UnnarrowedFilter {
  readonly slot: GuardSlot;
  readonly callback: Callback;
  /** All that the callback proves. */
  readonly proven: ElementClaim;
  /** The part of that which removes null, undefined and false, with the other falsy values that go. */
  readonly presence: Narrowing | undefined;
  /** Whether every element of the narrow type passes. */
  readonly exact: boolean;
}

/** Whether `result` could be the answer to a question, which a literal object or the like is not. */
function mayBeTest(result: ts.Expression | undefined): boolean {
  const node = result && unwrapped(result);
  return (
    node !== undefined &&
    (ts.isIdentifier(node) ||
      isAccess(node) ||
      ts.isCallExpression(node) ||
      ts.isBinaryExpression(node) ||
      ts.isPrefixUnaryExpression(node) ||
      ts.isConditionalExpression(node) ||
      node.kind === ts.SyntaxKind.TrueKeyword)
  );
}

function callbackAt(typeInfo: TypeInfo, argument: ts.Expression): Callback | undefined {
  const node = unwrapped(argument);
  if (isGlobal(typeInfo, node, 'Boolean')) return { kind: 'Boolean' };
  if (isFiniteNumberTest(typeInfo, node)) return { kind: 'standard' };
  const fn = isInlineFunction(node)
    ? node
    : isNameOfFunction(typeInfo, node)
      ? visibleFunction(typeInfo, node)?.node
      : undefined;
  if (!fn || !isSynchronous(fn)) return undefined;
  const [parameter] = parametersOf(fn);
  const annotation = returnAnnotation(fn);
  if (!parameter || parameter.dotDotDotToken || (annotation && ts.isTypePredicateNode(annotation))) return undefined;
  return resultsOf(fn).some(mayBeTest) ? { kind: fn === node ? 'inline' : 'named', fn } : undefined;
}

function presenceIn(typeInfo: TypeInfo, narrowing: Narrowing): Narrowing | undefined {
  const { wide, removed, nonNullable } = narrowing;
  const blanks = removed.filter((member) => unitOf(member) && !unitOf(member)?.value);
  if (blanks.length === removed.length) return narrowing;
  if (!blanks.some((member) => isNullish(member) || hasFlag(member, ts.TypeFlags.BooleanLiteral))) return undefined;
  const cases = (knownCasesOf(typeInfo, wide) ?? []).filter(({ member }) => member && !blanks.includes(member));
  return {
    wide,
    cases,
    kept: membersOf(wide).filter((member) => !blanks.includes(member)),
    removed: blanks,
    nonNullable,
  };
}

export function unnarrowedFilter(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  index: number,
): UnnarrowedFilter | undefined {
  const argument = call.arguments[index];
  const callback = argument && !ts.isExpressionStatement(call.parent) ? callbackAt(typeInfo, argument) : undefined;
  const slot = argument && callback && missedGuardSlot(typeInfo, call, index);
  if (!slot || isAnyOrUnknown(slot.element) || hasFlag(slot.element, ts.TypeFlags.Boolean)) return undefined;
  if (callback.kind === 'inline' || callback.kind === 'named') {
    const signatures = signaturesAt(typeInfo, argument);
    if (signatures.some((signature) => predicateOf(typeInfo, signature))) return undefined;
    if (
      slot.readsResult &&
      !signatures.every((signature) => hasFlag(signature.getReturnType(), ts.TypeFlags.BooleanLike))
    )
      return undefined;
    const [parameter] = parametersOf(callback.fn);
    if (parameter && boundNames(parameter.name).some((name) => isReassigned(typeInfo, name))) return undefined;
  }

  const explore = (question: Question): Run[] | undefined => exploreCallback(typeInfo, argument, question);
  const cases = casesToExplore(typeInfo, argument, slot.element);
  // A value that makes the test throw has not been ruled out by it.
  const passing = (cases && explore({ cases }))?.filter((run) => passes(run) || run.end === 'crash') ?? [];
  if (!passing.some(passes)) return undefined;
  const narrowing = coarseNarrowingOn(typeInfo, slot.element, passing);
  const exact = narrowing !== undefined && isExact(typeInfo, narrowing, explore);
  // An exact function that has a name should say so in its own signature.
  if (exact ? callback.kind === 'named' : slot.typesRejects) return undefined;
  const kept = narrowing ? narrowing.kept.filter(isType) : membersOf(slot.element);
  const properties = exact ? [] : testedProperties(typeInfo, slot.element, kept, passing);
  if (!narrowing && properties.length === 0) return undefined;
  // A predicate would be false for a null that passes and that no type shows.
  const nullish = unwrittenNullish(typeInfo);
  if (nullish.length > 0 && (explore({ cases: nullish })?.some(passes) ?? true)) return undefined;
  return {
    slot,
    callback,
    proven: { narrowing, properties },
    presence: narrowing && presenceIn(typeInfo, narrowing),
    exact,
  };
}

/** Whether the callee's visible code does more with its callback's result than test whether it is truthy. */
export function comparesResult(typeInfo: TypeInfo, { call, callback }: GuardSlot): boolean {
  const callee = visibleFunction(typeInfo, call.expression)?.node;
  const name = callee && parametersOf(callee)[call.arguments.indexOf(callback)]?.name;
  if (!name || !ts.isIdentifier(name)) return false;
  const goesToLibrary = (node: ts.Expression): boolean => {
    const taker = receivingCall(node);
    return (
      !!taker &&
      ts.isCallExpression(taker) &&
      isFromLibrary(typeInfo, symbolAt(typeInfo, taker.expression)) &&
      guardOverloads(typeInfo, taker, 0).length > 0
    );
  };
  return !usesOfName(typeInfo, name).every((use) => {
    const result = callOf(use);
    const returner = result && returningFunction(result);
    if (!result) return goesToLibrary(use) || isOnlyTested(use);
    return isOnlyTested(result) || (returner !== undefined && isInlineFunction(returner) && goesToLibrary(returner));
  });
}

/** Whether only the truthiness of `node` decides something in a callback. */
function isTestedForTruth(typeInfo: TypeInfo, node: ts.Expression): boolean {
  const call = receivingCall(node);
  if (call) return isGlobal(typeInfo, call.expression, 'Boolean');
  const { parent } = outermostParentheses(node);
  if (operatorOf(parent) === ts.SyntaxKind.QuestionQuestionToken) return false;
  const isLast =
    operatorOf(parent) === ts.SyntaxKind.AmpersandAmpersandToken && isTestedForTruth(typeInfo, parent as ts.Expression);
  return isLast || !!negatedOperand(parent) || controlsBranch(node) || returningFunction(node) !== undefined;
}

/** Where a callback tests for truthiness in order to rule out nullish, among the things that `claim` narrows. */
export function truthinessTests(
  typeInfo: TypeInfo,
  fn: Implementation,
  { narrowing, properties }: ElementClaim,
): ts.Expression[] {
  const [parameter] = parametersOf(fn);
  const narrowed = [...(narrowing ? [''] : []), ...properties.map(({ keys }) => keys.join('.'))];
  return (parameter ? boundNames(parameter.name) : [])
    .flatMap((name) => usesOfName(typeInfo, name).map((use) => ({ use, keys: keysOfBinding(name) })))
    .flatMap(({ use, keys }) => {
      let node = use;
      for (; isAccess(node.parent) && node.parent.expression === node; node = node.parent)
        keys.push(literalKeyOf(node.parent) ?? '?');
      return narrowed.includes(keys.join('.')) && isTestedForTruth(typeInfo, node) ? node : [];
    });
}

/** The way from a parameter to a name that its pattern binds. */
function keysOfBinding(name: ts.Node): string[] {
  const { parent: element } = name;
  if (!ts.isBindingElement(element)) return [];
  const pattern = element.parent;
  const key = ts.isArrayBindingPattern(pattern)
    ? String(pattern.elements.indexOf(element))
    : (element.propertyName ?? name).getText();
  return [...keysOfBinding(pattern), key];
}

/** The falsy values that the filter drops from what `claim` narrows, although their types stay. */
export function droppedValues(typeInfo: TypeInfo, { slot, callback }: UnnarrowedFilter, claim: ElementClaim): Tag[] {
  if (callback.kind === 'standard') return [];
  const tested =
    callback.kind === 'Boolean'
      ? [slot.element]
      : truthinessTests(typeInfo, callback.fn, claim).map((node) => typeInfo.checker.getTypeAtLocation(node));
  return [...new Set(tested.flatMap((type) => falsyValuesOf(typeInfo, type)))];
}

/** The kinds of value in `type` that have a falsy one beside others: `0`, `0n` and `''`. */
function falsyValuesOf(typeInfo: TypeInfo, type: ts.Type): Tag[] {
  const cases = (knownCasesOf(typeInfo, type) ?? []).filter(({ member, presumed }) => member && !presumed);
  // Of a type parameter, `0n` goes without saying.
  const tags: readonly Tag[] = membersOf(type).some(isGeneric) ? ['number', 'string'] : ['number', 'bigint', 'string'];
  return tags.filter(
    (tag) =>
      cases.some((one) => one.tag === tag && one.unit && !one.unit.value) &&
      cases.some((one) => one.tag === tag && (!one.unit || one.unit.value)),
  );
}
