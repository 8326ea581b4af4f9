// Runs a standard function on values that are known, which settles what is otherwise a guess.
import ts from '../../compiler/compiler.cjs';
import { constantNamed } from '../../compiler/symbols.js';
import { withoutTypes } from '../../compiler/syntax.js';
import type { Call } from '../calls.js';
import { resolved } from '../comparisons.js';
import { type Frame, raise } from '../frame.js';
import { OPAQUE, type Result, type State, type Value } from '../state.js';

type Primitive = string | number | bigint | boolean | null | undefined;

/** A pattern can take very long on a longer text. */
const LONGEST_MATCHED = 16;

const FUNCTIONS: Record<string, (...values: never[]) => unknown> = {
  Number,
  String,
  isNaN,
  isFinite,
  parseInt,
  parseFloat,
  'Number.parseInt': parseInt,
  'Number.parseFloat': parseFloat,
  'Number.isNaN': Number.isNaN,
  'Number.isFinite': Number.isFinite,
  'Number.isInteger': Number.isInteger,
  'Number.isSafeInteger': Number.isSafeInteger,
  'JSON.parse': JSON.parse,
  'Math.abs': Math.abs,
  'Math.floor': Math.floor,
  'Math.round': Math.round,
  'Math.trunc': Math.trunc,
  'Object.is': Object.is,
};

const STRING_METHODS =
  /^(at|charAt|endsWith|includes|indexOf|slice|startsWith|toLowerCase|toUpperCase|trim(Start|End)?)$/;

const OPERATORS = new Map<ts.SyntaxKind, (left: number, right: number) => number>([
  [ts.SyntaxKind.PlusToken, (left, right) => left + right],
  [ts.SyntaxKind.MinusToken, (left, right) => left - right],
  [ts.SyntaxKind.AsteriskToken, (left, right) => left * right],
  [ts.SyntaxKind.PercentToken, (left, right) => left % right],
]);

function primitivesOf(state: State, values: readonly Value[]): Primitive[] | undefined {
  const primitives: Primitive[] = [];
  for (const value of values.map((one) => resolved(state, one))) {
    if (value.kind !== 'unit' || (typeof value.value === 'object' && value.value !== null)) return undefined;
    primitives.push(value.value);
  }
  return primitives;
}

function outcomeOf(frame: Frame, state: State, run: () => unknown): Result[] {
  let value: unknown;
  try {
    value = run();
  } catch {
    return raise(frame, [state]);
  }
  const isObject = typeof value === 'object' && value !== null;
  return [
    {
      state,
      value: isObject ? { ...OPAQUE, tag: 'object', truthy: true } : { kind: 'unit', value: value as Primitive },
    },
  ];
}

export function foldFunction(frame: Frame, state: State, path: string, values: readonly Value[]): Result[] | undefined {
  const fn = Object.hasOwn(FUNCTIONS, path) ? FUNCTIONS[path] : undefined;
  const known = fn && primitivesOf(state, values);
  return known && outcomeOf(frame, state, () => fn(...(known as never[])));
}

export function foldOperator(state: State, operator: ts.SyntaxKind, values: readonly Value[]): Value | undefined {
  const compute = OPERATORS.get(operator);
  const [left, right] = (compute && primitivesOf(state, values)) ?? [];
  return compute && typeof left === 'number' && typeof right === 'number'
    ? { kind: 'unit', value: compute(left, right) }
    : undefined;
}

/** A method of a known string, or `test` of a pattern that is written out and keeps no position. */
export function foldMethod(
  frame: Frame,
  { receiver, values, state }: Call,
  callee: ts.PropertyAccessExpression,
): Result[] | undefined {
  const name = callee.name.text;
  if (name === 'test') {
    const owner = withoutTypes(callee.expression);
    const pattern = constantNamed(frame.evaluation.typeInfo, owner)?.initializer ?? owner;
    const [, source, flags] =
      (ts.isRegularExpressionLiteral(pattern) ? /^\/(.*)\/([imsu]*)$/s.exec(pattern.text) : undefined) ?? [];
    const [text] = (source === undefined ? undefined : primitivesOf(state, values)) ?? [];
    if (source === undefined || typeof text !== 'string' || text.length > LONGEST_MATCHED) return undefined;
    try {
      return [{ state, value: { kind: 'unit', value: new RegExp(source, flags).test(text) } }];
    } catch {
      // The pattern is for a newer engine than this one.
      return undefined;
    }
  }
  const [text, ...rest] = (STRING_METHODS.test(name) ? primitivesOf(state, [receiver, ...values]) : undefined) ?? [];
  if (typeof text !== 'string') return undefined;
  return outcomeOf(frame, state, () => Reflect.apply(Reflect.get(String.prototype, name) as () => unknown, text, rest));
}
