import { describe, expect, test } from 'vitest';
import { GaveUp } from '../../src/compiler/limits.js';
import { casesOf, everyCase, isTruthy, knownCasesOf, refined, tagOfUnit, unitOf } from '../../src/values/cases.js';
import { showCase } from '../support/cases.js';
import { compileTypes, required } from '../support/nodes.js';

const CASES = [
  ['string', "string ''"],
  ['number', 'number 0 NaN'],
  ['bigint', 'bigint 0n'],
  ['boolean', 'false true'],
  ['symbol', 'symbol'],
  ['void', 'undefined'],
  ['never', ''],
  ['-5n', '-5n'],
  ['5n', '5n'],
  ["'a' | null", "null 'a'"],
  ['Level', '0 1'],
  ['object', 'object function'],
  ['Date', 'Date'],
  ['unknown', "null undefined string '' number 0 NaN false true bigint 0n symbol object function"],
  ['any', "null undefined string '' number 0 NaN false true bigint 0n symbol object function"],
  ['{}', "string '' number 0 NaN false true bigint 0n symbol object function"],
  ['Empty', "~string ~'' ~number ~0 ~NaN ~false ~true ~bigint ~0n ~symbol object function"],
  ['T', "null undefined string '' number 0 NaN false true bigint 0n symbol object function"],
  ['S', "string ''"],
  ['N', 'null Date'],
  ['T | null', "null undefined string '' number 0 NaN false true bigint 0n symbol object function"],
  ['T[keyof T]', "~null ~undefined ~string ~'' ~number ~0 ~NaN ~false ~true ~bigint ~0n ~symbol ~object ~function"],
  ['`id-${string}`', 'string'],
  ['`${number}`', "string ~''"],
  ['Uppercase<string>', "string ~''"],
  ["number & { unit: 'cm' }", 'number ~0 ~NaN'],
  ["{ kind: 'a' } & { kind: 'b' }", ''],
] as const;
const HUGE = '`${Digit}${Digit}${Digit}${Digit}`';

const { typeInfo, typeOf } = compileTypes(
  [...CASES.map(([type]) => type), '() => void', 'typeof key', 'Missing', HUGE],
  `enum Level { Low, High }
   interface Empty {}
   declare const key: unique symbol;
   type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;`,
);
const cases = (type: string) => casesOf(typeInfo, typeOf(type));

describe('casesOf', () => {
  test.each(CASES)('%s', (type, expected) => {
    expect(
      cases(type)
        .map((one) => showCase(typeInfo, one))
        .join(' '),
    ).toBe(expected);
  });

  test('what can be called is a function', () => {
    expect([...cases('() => void'), ...cases('Date')].map(({ tag }) => tag)).toEqual(['function', 'object']);
  });

  test.each(['S', 'object', '{}'])('the cases of %s are written by that name', (type) => {
    expect(cases(type).every(({ member }) => member === typeOf(type))).toBe(true);
  });

  test.each(['Missing', HUGE])('gives up on %s', (type) => {
    expect(() => cases(type)).toThrow(GaveUp);
    expect(knownCasesOf(typeInfo, typeOf(type))).toBeUndefined();
  });

  test('without strictNullChecks, unknown has no nullish cases', () => {
    const loose = compileTypes([], '', { options: { strictNullChecks: false } }).typeInfo;
    expect(
      everyCase(loose)
        .map(({ tag }) => tag)
        .join(),
    ).not.toMatch(/null|undefined/);
  });
});

test('the falsy cases are those of JavaScript', () => {
  const falsy = everyCase(typeInfo).filter((one) => !isTruthy(one));
  expect(falsy.map(({ unit }) => unit?.value)).toEqual([null, undefined, '', 0, NaN, false, 0n]);
});

test('the tag of a single value', () => {
  const { value: symbol } = required(unitOf(typeOf('typeof key')));
  expect([null, undefined, 1n, symbol].map(tagOfUnit)).toEqual(['null', 'undefined', 'bigint', 'symbol']);
});

test('a refined case keeps the name of a type parameter, and no other', () => {
  const date = required(cases('Date')[0]);
  expect(refined(required(cases('object')[0]), date)).toBe(date);
  const { member, type, presumed } = refined(required(cases('T')[0]), date);
  expect([member === typeOf('T'), type === date.type, presumed]).toEqual([true, true, true]);
});
