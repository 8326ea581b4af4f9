// What a callback proves about the elements that pass it, where the result's type does not show that.
import ts from '../../compiler/compiler.cjs';
import type { Region } from '../../compiler/file-index.js';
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
import { boundNames, isReassigned, usesOfName } from '../../compiler/references.js';
import { predicateOf, signaturesAt } from '../../compiler/signatures.js';
import { isFromLibrary, isGlobal, isNameOfFunction, symbolAt, visibleFunction } from '../../compiler/symbols.js';
import { callOf, isAccess, receivingCall, unwrapped } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isNullish, membersOf } from '../../compiler/types.js';
import { affectedBySlot } from '../../flow/element-use.js';
import { isOnlyTested } from '../../flow/regions.js';
import { exploreCallback, passes, type Question, type Run } from '../../interpreter/explore.js';
import { casesToExplore, coarseNarrowingOn, isExact, isType, type Narrowing } from '../../interpreter/narrowing.js';
import { isFiniteNumberTest } from '../../interpreter/standard-library/calls.js';
import { knownCasesOf, unitOf, unwrittenNullish } from '../../values/cases.js';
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

/** A call that would narrow if its callback were a guard. */
export interface Filter {
  readonly slot: GuardSlot;
  readonly callback: Callback;
  /** Where a narrower result can change a type. */
  readonly regions: readonly Region[];
}

export interface UnnarrowedFilter extends Filter {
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
  // In a callback that takes `any`, nothing narrows, and the author has opted out of types.
  if (fn === node && parameter.type?.kind === ts.SyntaxKind.AnyKeyword) return undefined;
  return resultsOf(fn).some(mayBeTest) ? { kind: fn === node ? 'inline' : 'named', fn } : undefined;
}

/** `null`, `undefined` or `false`, whose removal needs no cost. */
export function isBlank(type: ts.Type): boolean {
  return isNullish(type) || unitOf(type)?.value === false;
}

function presenceIn(typeInfo: TypeInfo, narrowing: Narrowing): Narrowing | undefined {
  const { wide, removed, nonNullable } = narrowing;
  const falsy = removed.filter((member) => unitOf(member) && !unitOf(member)?.value);
  if (falsy.length === removed.length) return narrowing;
  if (!falsy.some(isBlank)) return undefined;
  const cases = (knownCasesOf(typeInfo, wide) ?? []).filter(({ member }) => member && !falsy.includes(member));
  return {
    wide,
    cases,
    kept: membersOf(wide).filter((member) => !falsy.includes(member)),
    removed: falsy,
    nonNullable,
  };
}

/** Whether a predicate could be added to `fn`, which has none, and would speak of the element. */
function canBecomeGuard(typeInfo: TypeInfo, slot: GuardSlot, fn: Implementation): boolean {
  const signatures = signaturesAt(typeInfo, slot.callback);
  const answersYesOrNo = signatures.every((signature) =>
    isTypeFlagSet(signature.getReturnType(), ts.TypeFlags.BooleanLike),
  );
  return (
    !signatures.some((signature) => predicateOf(typeInfo, signature)) &&
    (answersYesOrNo || !slot.readsResult) &&
    !parametersOf(fn)
      .slice(0, 1)
      .flatMap(({ name }) => boundNames(name))
      .some((name) => isReassigned(typeInfo, name))
  );
}

export function filterAt(typeInfo: TypeInfo, call: ts.CallExpression, index: number): Filter | undefined {
  const argument = call.arguments[index];
  const callback = argument && !ts.isExpressionStatement(call.parent) ? callbackAt(typeInfo, argument) : undefined;
  const slot = argument && callback && missedGuardSlot(typeInfo, call, index);
  if (!slot || isAnyOrUnknown(slot.element) || isTypeFlagSet(slot.element, ts.TypeFlags.Boolean)) return undefined;
  if ('fn' in callback && !canBecomeGuard(typeInfo, slot, callback.fn)) return undefined;
  return { slot, callback, regions: affectedBySlot(typeInfo, slot) };
}

/** What the callback proves, if the result does not show that. */
export function unnarrowedFilter(typeInfo: TypeInfo, filter: Filter): UnnarrowedFilter | undefined {
  const { slot, callback } = filter;
  const explore = (question: Question): Run[] | undefined => exploreCallback(typeInfo, slot.callback, question);
  const cases = casesToExplore(typeInfo, slot.callback, slot.element);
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
    ...filter,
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
