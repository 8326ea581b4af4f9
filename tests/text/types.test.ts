// Types as source text, and in the words of a message.
import { describe, expect, test } from 'vitest';
import { narrowingByClaim } from '../../src/interpreter/narrowing.js';
import {
  describeClaim,
  describeCode,
  describeContrast,
  describeNarrowing,
  describeRemoved,
  describeType,
  listed,
} from '../../src/text/messages/types.js';
import { asOperand, isBulky, narrowingAsSource, typeAsSource } from '../../src/text/type-source.js';
import { compileTypes, parseMarked, required } from '../support/nodes.js';

const LONG = 'firstProperty: string; secondProperty: string; thirdProperty: string';
const files = {
  'lib.ts': `interface Hidden { h: 1 }
    export interface Far { f: 1 }
    export interface Row { other: 1 }
    interface Tagged<K> { kind: K; id: number }
    export type Shape = Tagged<'dot'> | Tagged<'bar'> | Tagged<'arc'> | Tagged<'box'>;
    export declare const hidden: Hidden, far: Far, row: Row;`,
};
const DECLARATIONS = `import { far, hidden, row, type Shape } from './lib';
  interface Row { id: 1 }
  interface Cat { kind: 'cat' }
  interface Dog { kind: 'dog' }
  type Pet = Cat | Dog;
  type Frozen = Readonly<Row>;
  type Gear = 'park' | 'drive' | 'reverse' | 'low' | 'neutral' | 'sport';
  type Wrapped<V> = { value: V };
  enum Level { Low, Mid, High }
  declare const key: unique symbol;`;

const SOURCES = [
  ['Row[]', 'Row[]'],
  ['{ a: Row }', '{ a: Row }'],
  ['Frozen', 'Frozen'],
  ['<V>(v: V) => V', '<V>(v: V) => V'],
  ['T', 'T'],
  ['[1, ...Row[]]', '[1, ...Row[]]'],
  ['Level.Low', 'Level.Low'],
  ['any[]', undefined],
  ['Missing[]', undefined],
  ['typeof hidden', undefined],
  ['typeof far', undefined],
  ['typeof row', undefined],
  ['{ [key]: 1 }', undefined],
  [`'${'x'.repeat(300)}'`, undefined],
] as const;

/** A wide type, a claim, and what is left: as source, in words, and for a type other than `unknown`, what is ruled out. */
const NARROWINGS = [
  ['Pet | null', 'object', 'Pet ¶ `Cat` or `Dog` ¶ `null`'],
  ['Pet | string', 'Pet', 'Pet ¶ `Cat` or `Dog` ¶ `string`'],
  ['Pet', 'Cat', 'Cat ¶ `Cat` ¶ `Dog`'],
  [
    'Gear',
    "'reverse' | 'park'",
    "\"park\" | \"reverse\" ¶ `'park'` or `'reverse'` ¶ something other than `'park'` or `'reverse'`",
  ],
  ['Gear', "Exclude<Gear, 'low'>", "Exclude<Gear, \"low\"> ¶ anything but `'low'` ¶ `'low'`"],
  [
    'Shape',
    "{ kind: 'dot' }",
    "Extract<Shape, { kind: \"dot\" }> ¶ `Tagged<'dot'>` ¶ `Tagged<'arc'>`, `Tagged<'bar'>` or `Tagged<'box'>`",
  ],
  [
    'Shape',
    "{ kind: 'dot' | 'bar' | 'arc' }",
    "Exclude<Shape, { kind: \"box\" }> ¶ `Tagged<'arc'>`, `Tagged<'bar'>` or `Tagged<'dot'>` ¶ `Tagged<'box'>`",
  ],
  [
    'Shape | undefined',
    "{ kind: 'dot' }",
    "Extract<Shape, { kind: \"dot\" }> ¶ `Tagged<'dot'>` ¶ something other than `Tagged<'dot'>`",
  ],
  ['Shape | undefined', 'object', 'Shape ¶ anything but `undefined` ¶ `undefined`'],
  ['typeof hidden | null', 'object', 'NonNullable<typeof v> ¶ `Hidden` ¶ `null`'],
  ['typeof hidden | null | 1', 'object | null', 'Exclude<typeof v, 1> ¶ `null` or `Hidden` ¶ `1`'],
  ['Level | boolean | null', 'Level | boolean', 'Level | boolean ¶ anything but `null` ¶ `null`'],
  ['Level', 'Level.Low | Level.High', 'Level.Low | Level.High ¶ `Level.High` or `Level.Low` ¶ `Level.Mid`'],
  [
    'null | number | string | Row | 1n',
    'null | number | string | Row',
    'string | number | Row | null ¶ anything but `1n` ¶ `1n`',
  ],
  ['(() => void) | 1 | null', '{}', '(() => void) | 1 ¶ `() => void` or `1` ¶ `null`'],
  ['T | null', '{}', 'NonNullable<T> ¶ anything but `null` ¶ `null`'],
  ['N', '{}', 'NonNullable<N> ¶ neither `null` nor `undefined` ¶ `null` or `undefined`'],
  ['string', "'a'", "\"a\" ¶ `'a'` ¶ something other than `'a'`"],
  ['unknown', '{}', 'NonNullable<unknown> ¶ anything but `null` or `undefined` ¶ `null` or `undefined`'],
  ['unknown', '{} | null', 'NonNullable<unknown> | null ¶ anything but `undefined` ¶ `undefined`'],
  ['unknown', 'object', 'object ¶ an object or a function ¶ something other than an object or a function'],
  ['unknown', 'string | number', 'string | number ¶ `number` or `string` ¶ something other than `number` or `string`'],
  ['unknown', 'Map<any, any>', 'Map<unknown, unknown> ¶ `Map<any, any>` ¶ something other than `Map<any, any>`'],
  ['unknown', 'Function', 'Function ¶ a function ¶ something other than a function'],
  [
    'unknown',
    'object | symbol | bigint | number | boolean | null | undefined',
    'unwritable ¶ anything but `string` ¶ `string`',
  ],
] as const;

const WORDS = [
  ['{ a: 1 }', '`{ a: 1 }`'],
  [`{ ${LONG} }`, 'an object with `firstProperty`, `secondProperty` and `thirdProperty`'],
  [
    `{ ${LONG}; d: 1 | 2; e: 1 | 2 }`,
    'an object with `firstProperty`, `secondProperty`, `thirdProperty` and 2 more properties',
  ],
  [`{ none: null; kind: 'a'; ${LONG} }`, "an object whose `kind` is `'a'`"],
  [`{ ${LONG} }[]`, 'an array'],
  [`(options: { ${LONG} }) => void`, 'a function'],
  [`Wrapped<{ ${LONG} }>`, '`Wrapped`'],
  [`Partial<{ ${LONG} }>`, 'an object with `firstProperty`, `secondProperty` and `thirdProperty`'],
  [`Record<string, { ${LONG} }>`, 'an object'],
  [
    `{ ${LONG} } | boolean | undefined`,
    '`undefined`, `boolean` or an object with `firstProperty`, `secondProperty` and `thirdProperty`',
  ],
  ['`${Gear}-${Gear}`', "`'drive-drive'`, `'drive-low'`, `'drive-neutral'` or one of 33 other types"],
] as const;

const CONTRASTS = [
  ['string', 'number', 'of type `string` ¶ of type `number`'],
  ['typeof row', 'Row', 'an object without `id` ¶ an object whose `id` is `1`'],
  [`{ ${LONG}; id: 1 }`, `{ ${LONG}; id: 2 }`, 'an object whose `id` is `1` ¶ an object whose `id` is `2`'],
  [`{ ${LONG} }`, `{ ${LONG}; id: 2 }`, 'an object without `id` ¶ an object whose `id` is `2`'],
  [`{ ${LONG} } | null`, `{ ${LONG} }`, 'of a type that includes `null` ¶ of one that does not'],
  [`{ ${LONG} }`, `{ ${LONG} } | null`, 'of a type that leaves out `null` ¶ of one that includes that'],
] as const;

const { typeInfo, typeOf, at } = compileTypes(
  [...[...SOURCES, ...WORDS].map(([type]) => type), ...[...NARROWINGS, ...CONTRASTS].flatMap(([a, b]) => [a, b])],
  DECLARATIONS,
  { files },
);

describe('as source', () => {
  test.each(SOURCES)('%s', (type, expected) => {
    expect(typeAsSource(typeInfo, typeOf(type), at)).toBe(expected);
  });

  test('an import type, where that is allowed', () => {
    expect(typeAsSource(typeInfo, typeOf('typeof far'), at, { imports: true })).toMatch(/^import\(.\.\/lib.\)\.Far$/);
  });

  test.each([
    ['A | B', '|', 'A | B'],
    ['A | B', '&', '(A | B)'],
    ['A & B', '&', 'A & B'],
    ['() => A', '|', '(() => A)'],
    ['A extends B ? C : D', '|', '(A extends B ? C : D)'],
  ] as const)('%s beside %s', (text, operator, expected) => {
    expect(asOperand(text, operator)).toBe(expected);
  });

  test('what is bulky', () => {
    const texts = ['A'.repeat(48), 'A'.repeat(49), 'A | B | C | D', 'A | B | C | D | E', '{ a: 1 }', '() => A'];
    expect(texts.map(isBulky)).toEqual([false, true, false, true, true, true]);
  });
});

test.each(NARROWINGS)('%s narrowed to %s', (wide, claim, expected) => {
  const narrowing = required(narrowingByClaim(typeInfo, at, typeOf(wide), typeOf(claim)));
  const source = narrowingAsSource(typeInfo, narrowing, at, 'typeof v');
  const removed = describeRemoved(typeInfo, narrowing);
  expect([source ?? 'unwritable', describeNarrowing(typeInfo, narrowing), removed].join(' ¶ ')).toBe(expected);
});

describe('in words', () => {
  test.each(WORDS)('%s', (type, expected) => {
    expect(describeType(typeInfo, typeOf(type))).toBe(expected);
  });

  test.each(CONTRASTS)('%s beside %s', (has, wants, expected) => {
    expect(describeContrast(typeInfo, typeOf(has), typeOf(wants)).join(' ¶ ')).toBe(expected);
  });

  test('a claim', () => {
    const claims = [undefined, typeOf('Row'), typeOf(`{ ${LONG} }[]`)];
    expect(claims.map((type) => describeClaim(typeInfo, type))).toEqual(['truthy', 'of type `Row`', 'an array']);
  });

  test.each([
    ['', ''],
    ['a', 'a'],
    ['ab', 'a or b'],
    ['abcd', 'a, b, c or d'],
    ['abcde', 'a, b, c or 2 more'],
  ])('a list of %j', (letters, expected) => {
    expect(listed(letters.split(''), 'or', (count) => `${count} more`)).toBe(expected);
  });

  const name = 'n'.repeat(60);
  test.each([
    ['(a.b!)', '`a.b`'],
    ['a\n  .b\n  ?.c', '`a.b?.c`'],
    ['a +\n  b', '`a + b`'],
    [name, `\`${name}\``],
    [`${name}.last`, '`last`'],
    [`check(${name})`, 'the call of `check`'],
    [`${name} + 1`, 'this expression'],
  ])('the code %j', (code, expected) => {
    expect(describeCode(parseMarked(`«${code}»`))).toBe(expected);
  });
});
