// Truthiness, equality and order: which cases go which way.
import ts from '../compiler/compiler.cjs';
import { isTemplateLiteralType } from '../compiler/ts-api-utils.js';
import { isGeneric } from '../compiler/types.js';
import {
  boxedTag,
  type Case,
  isNullishTag,
  isRefinedPrimitive,
  isTruthy,
  refined,
  type Tag,
  tagOfUnit,
  type Unit,
  unitOf,
} from '../values/cases.js';
import { Exclusions } from '../values/exclusions.js';
import { isNominal } from '../values/relations.js';
import type { Frame } from './frame.js';
import {
  type Doubt,
  type Fact,
  factAt,
  type Fork,
  guessed,
  joined,
  type Place,
  type Result,
  settled,
  type State,
  type Uncertain,
  type Value,
  withFact,
} from './state.js';

/** Where one case goes: whole, in parts, or either way. */
export type Sorting = boolean | Doubt | { readonly yes: readonly Case[]; readonly no: readonly Case[] };

/** Sorts the cases at `place`. If the test `pins` them, those that pass are known for what they are. */
export function sortCases(
  state: State,
  place: Place,
  test: 'pins' | 'probes',
  sort: (one: Case, fact: Fact) => Sorting,
): Fork {
  const fact = factAt(state, place);
  state.budget.spend(fact.cases.length >> 2);
  const sorted: Record<'yes' | 'no' | Doubt, Case[]> = { yes: [], no: [], value: [], opaque: [] };
  for (const one of fact.cases) {
    const sorting = sort(one, fact);
    if (typeof sorting === 'object') {
      sorted.yes.push(...sorting.yes);
      sorted.no.push(...sorting.no);
    } else if (typeof sorting === 'string') {
      sorted[sorting].push(one);
    } else {
      sorted[sorting ? 'yes' : 'no'].push(one);
    }
  }
  const holding = (cases: readonly Case[], tested = fact.tested): State[] => {
    if (cases.length === 0) return [];
    const same =
      tested === fact.tested &&
      cases.length === fact.cases.length &&
      cases.every((one, index) => one === fact.cases[index]);
    return [same ? state : withFact(state, place, { ...fact, cases, tested })];
  };
  return joined([
    { yes: holding(sorted.yes, test === 'pins' ? 'pinned' : fact.tested), no: holding(sorted.no) },
    ...holding(sorted.value).map((part) => guessed(part, 'value')),
    ...holding(sorted.opaque).map((part) => guessed(part, 'opaque')),
  ]);
}

export function truthiness({ state, value, node }: Result): Fork {
  switch (value.kind) {
    case 'place':
      return sortCases(state, value.place, 'probes', isTruthy);
    case 'typeof':
      return settled(state, true);
    case 'unit':
      return settled(state, !!value.value);
    case 'uncertain':
      return value.truthy === undefined ? guessed(state, value.doubt, node) : settled(state, value.truthy);
  }
}

export function nullishness({ state, value }: Result): Fork {
  if (value.kind === 'place') return sortCases(state, value.place, 'probes', ({ tag }) => isNullishTag(tag));
  if (value.kind === 'unit') return settled(state, value.value === null || value.value === undefined);
  return value.kind === 'typeof' || value.truthy || value.tag ? settled(state, false) : guessed(state, 'opaque');
}

export function typeofText(tag: Tag): string {
  return tag === 'null' ? 'object' : tag;
}

/** `value` as a single value, if the path has left it only one. */
export function resolved(state: State, value: Value): Value {
  if (value.kind !== 'place') return value;
  const [one, another] = factAt(state, value.place).cases;
  return one?.unit && !another ? { kind: 'unit', value: one.unit.value } : value;
}

/** Whether a test on the content of `one` can go both ways. A brand may stand for that very test. */
export function variesFreely(one: Case): boolean {
  const { type } = one;
  return !one.unit && !one.except && type !== undefined && !isRefinedPrimitive(type) && !type.isIntersection();
}

/** The doubt about something computed from `values`. */
export function doubtAbout(state: State, values: readonly Value[]): Doubt {
  const varying = values.map((value) => resolved(state, value)).filter((value) => value.kind !== 'unit');
  const [value, another] = varying;
  if (!value || another) return 'opaque';
  if (value.kind === 'uncertain') return value.doubt;
  const { cases, declared } = factAt(state, value.place);
  return value.kind === 'place' && declared && cases.some(variesFreely) ? 'value' : 'opaque';
}

function typeofIs(frame: Frame, state: State, place: Place, text: Unit): Fork {
  const { typeInfo, lenient } = frame.evaluation;
  return sortCases(state, place, 'pins', (one, { among }) => {
    // A function can have the properties of an interface. Beside a function type, the interface is not meant to.
    const mayBeFunction =
      lenient &&
      text === 'function' &&
      one.tag === 'object' &&
      one.type !== undefined &&
      !isNominal(typeInfo, one.type);
    if (mayBeFunction && !among.some((other) => other.tag === 'function' && other.type)) return 'opaque';
    // `String` and `Number` hold primitives too.
    return boxedTag(typeInfo, one) === text && text !== undefined ? 'opaque' : typeofText(one.tag) === text;
  });
}

function placeEquals(frame: Frame, state: State, place: Place, unit: Value & { kind: 'unit' }, strict: boolean): Fork {
  const { checker } = frame.evaluation.typeInfo;
  const { value, node } = unit;
  const tag = tagOfUnit(value);
  return sortCases(state, place, isNullishTag(tag) ? 'probes' : 'pins', (one): Sorting => {
    if (one.tag !== tag) return strict || isNullishTag(one.tag) ? false : 'opaque';
    if (one.unit ? one.unit.value !== value : !value || one.except?.has(value)) return false;
    if (one.unit && (!one.type || unitOf(one.type))) return true;

    const written = node && checker.getTypeAtLocation(node);
    const literal = written && unitOf(written) ? written : undefined;
    if (literal && one.type && isTemplateLiteralType(one.type) && !checker.isTypeAssignableTo(literal, one.type))
      return false;
    const plain = one.type !== undefined && !isRefinedPrimitive(one.type);
    const type = plain && literal ? literal : one.type;
    const keepsMember = one.member !== undefined && isGeneric(one.member);
    // An earlier guess, as at `value > 0`, may have been wrong for this very value.
    const presumed = !plain || (!one.unit && state.guess !== undefined) || one.presumed;
    const equal: Case = { tag, type, member: type, unit: { value }, presumed };
    return {
      yes: [keepsMember ? refined(one, equal) : equal],
      no: one.unit ? [] : [{ ...one, except: (one.except ?? new Exclusions<Unit>()).with(value) }],
    };
  });
}

function uncertainEquals(state: State, uncertain: Uncertain, value: Unit, strict: boolean): Fork {
  const { tag, truthy, least, doubt } = uncertain;
  const differs =
    (tag !== undefined && tag !== tagOfUnit(value)) ||
    (truthy !== undefined && truthy !== !!value) ||
    (least !== undefined && typeof value === 'number' && value < least);
  if (differs && (strict || tag === tagOfUnit(value))) return settled(state, false);
  return guessed(state, differs ? 'opaque' : doubt);
}

export function equality(frame: Frame, state: State, left: Value, right: Value, operator: '===' | '=='): Fork {
  const strict = operator === '===';
  const [other, unit] = right.kind === 'unit' ? [left, right] : [right, left];
  if (unit.kind !== 'unit') return guessed(state, 'opaque');
  if (!strict && isNullishTag(tagOfUnit(unit.value))) return nullishness({ state, value: other });
  switch (other.kind) {
    case 'typeof':
      return typeofIs(frame, state, other.place, unit.value);
    case 'place':
      return placeEquals(frame, state, other.place, unit, strict);
    case 'uncertain':
      return uncertainEquals(state, other, unit.value, strict);
    case 'unit':
      return strict || typeof other.value === typeof unit.value
        ? settled(state, other.value === unit.value)
        : guessed(state, 'opaque');
  }
}

const ORDERS = new Map<ts.SyntaxKind, (left: number, right: number) => boolean>([
  [ts.SyntaxKind.LessThanToken, (left, right) => left < right],
  [ts.SyntaxKind.LessThanEqualsToken, (left, right) => left <= right],
  [ts.SyntaxKind.GreaterThanToken, (left, right) => left > right],
  [ts.SyntaxKind.GreaterThanEqualsToken, (left, right) => left >= right],
]);

/** The least and the greatest that a number can be. */
function boundsOf(value: Value): readonly [number, number] | undefined {
  if (value.kind === 'unit') return typeof value.value === 'number' ? [value.value, value.value] : undefined;
  return value.kind === 'uncertain' && value.least !== undefined ? [value.least, Number.MAX_SAFE_INTEGER] : undefined;
}

/** `left < right` and its kin. Undefined for any other operator. */
export function order(state: State, operator: ts.SyntaxKind, left: Value, right: Value): Fork | undefined {
  const holds = ORDERS.get(operator);
  if (!holds) return undefined;
  const [a, b] = [left, right].map((value) => boundsOf(resolved(state, value)));
  if (a && b && holds(a[0], b[1]) === holds(a[1], b[0])) return settled(state, holds(a[0], b[1]));
  return guessed(state, doubtAbout(state, [left, right]));
}
