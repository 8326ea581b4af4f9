// Types as source text, and in the words of a message.
import { describe, expect, test } from 'vitest';
import { membersOf } from '../../src/compiler/types.js';
import { narrowingByClaim } from '../../src/interpreter/narrowing.js';
import { describeNarrowing, describeRemoved } from '../../src/text/messages/narrowings.js';
import { describeClaim, describeCode, describeContrast, describeType, listed } from '../../src/text/messages/types.js';
import { narrowingAsSource } from '../../src/text/narrowing-source.js';
import { asOperand, isBulky, typeAsSource } from '../../src/text/type-source.js';
import { compileMarked, compileTypes, parseMarked, required } from '../support/nodes.js';

const LONG = 'firstProperty: string; secondProperty: string; thirdProperty: string';
const files = {
  'lib.ts': `interface Hidden { h: 1 }
    export interface Far { f: 1 }
    export interface Row { other: 1 }
    interface Tagged<K> { kind: K; id: number }
    export type Shape = Tagged<'dot'> | Tagged<'bar'> | Tagged<'arc'> | Tagged<'box'>;
    export declare const hidden: Hidden, far: Far, row: Row;
    interface Open { on: true; id: 1 }
    interface Shut { on: false; id: 2 }
    interface Ajar { on: true; id: 3 }
    interface Loose { on?: false; note: string }
    interface Vague { on: string; note: string }
    interface Dashed<K> { 'data-kind': K }
    interface Wider extends Hidden { more: 1 }
    export declare const ajar: Ajar, open: Open, shut: Shut, loose: Loose, vague: Vague, wider: Wider;
    export declare const dashed: Dashed<1>, dotted: Dashed<2>;
    export const made = new (class {})();`,
};
const DECLARATIONS = `import { ajar, dashed, dotted, far, hidden, loose, made, open, row, shut, vague, wider, type Shape } from './lib';
  interface Row { id: 1 }
  interface Cat { kind: 'cat' }
  interface Dog { kind: 'dog' }
  type Pet = Cat | Dog;
  type Frozen = Readonly<Row>;
  type Gear = 'park' | 'drive' | 'reverse' | 'low' | 'neutral' | 'sport';
  type Wrapped<V> = { value: V };
  type Several<V> = V | V[];
  enum Level { Low, Mid, High }
  declare const key: unique symbol;
  type Either = Exclude<Gear, 'park' | 'sport'>;
  type Optional = Row | undefined | Cat | 'none';`;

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
  ['typeof key', 'typeof key'],
  ['{ id: typeof key }', '{ id: typeof key }'],
  ['{ readonly id: unique symbol }', undefined],
  ['typeof made', undefined],
  ['{ isRow(): this is Row }', '{ isRow(): this is Row }'],
  [`'${'x'.repeat(300)}'`, undefined],
] as const;

/** A wide type, a claim, and what is left: as source, in words, and for a type other than `unknown`, what is ruled out. */
const NARROWINGS = [
  ['Pet | null', 'object', 'Pet ¶ `Cat` or `Dog` ¶ `null`'],
  ['Pet | string', 'Pet', 'Pet ¶ `Cat` or `Dog` ¶ `string`'],
  ['Several<Row> | null', 'object', 'Several<Row> ¶ `Row[]` or `Row` ¶ `null`'],
  ['Several<Row> | null', 'Row[]', 'Row[] ¶ `Row[]` ¶ `null` or `Row`'],
  ['Pet', 'Cat', 'Cat ¶ `Cat` ¶ `Dog`'],
  ['Either', "'low' | 'drive'", "\"drive\" | \"low\" ¶ `'drive'` or `'low'` ¶ `'neutral'` or `'reverse'`"],
  ['Optional', 'object | undefined', "Row | Cat | undefined ¶ `undefined`, `Cat` or `Row` ¶ `'none'`"],
  [
    'Gear | Pet | 1 | 2 | 3',
    'Gear',
    "Gear ¶ `'drive'`, `'low'`, `'neutral'` or one of 3 other types ¶ `1`, `2`, `3` or one of 2 other types",
  ],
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
  [
    'typeof hidden | null | undefined',
    'object | null',
    'Exclude<typeof v, undefined> ¶ `null` or `Hidden` ¶ `undefined`',
  ],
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

/** The members of a wide type, those that are kept, and how to write them. None of the objects can be named here. */
const DERIVED = [
  ['typeof open | typeof shut', 'typeof open', 'Extract<typeof v, { on: true }>'],
  ['typeof shut | typeof loose | typeof open', 'typeof shut', 'Extract<typeof v, { on: false }>'],
  ['typeof loose | typeof open', 'typeof loose', 'Exclude<typeof v, { on: true }>'],
  ['typeof open | typeof vague', 'typeof open', 'Extract<typeof v, { id: 1 }>'],
  ['typeof dashed | typeof dotted', 'typeof dashed', undefined],
  ['typeof hidden | Cat', 'typeof hidden', 'Extract<typeof v, { h: 1 }>'],
  ['typeof vague | Cat', 'typeof vague', 'Exclude<typeof v, Cat>'],
  ['typeof vague | 1 | 2 | 3 | 4 | 5', 'typeof vague', 'Exclude<typeof v, 1 | 2 | 3 | 4 | 5>'],
  ['typeof vague | { note: string }', 'typeof vague', undefined],
  ['typeof vague | T | 1', 'typeof vague | T', undefined],
  ['typeof hidden | null', 'typeof wider', undefined],
  ['unknown', 'typeof hidden', undefined],
  ['unknown', 'Map<any, any> | Set<any>', undefined],
  ['typeof open | typeof ajar', 'typeof open', 'Extract<typeof v, { id: 1 }>'],
  ['any', 'typeof hidden', undefined],
] as const;

const WORDS = [
  ['{ a: 1 }', '`{ a: 1 }`'],
  ['Row | Cat', '`Row | Cat`'],
  ['Row | typeof row', '`Row`'],
  ['`id-${number}`', '`` `id-${number}` ``'],
  [`{ ${LONG} }`, 'an object with `firstProperty`, `secondProperty` and `thirdProperty`'],
  [
    `{ ${LONG}; d: 1 | 2; e: 1 | 2 }`,
    'an object with `firstProperty`, `secondProperty`, `thirdProperty` and 2 more properties',
  ],
  [`{ none: null; kind: 'a'; ${LONG} }`, "an object whose `kind` is `'a'`"],
  [`{ ${LONG} }[]`, 'an array'],
  [`(options: { ${LONG} }) => void`, 'a function'],
  [`Wrapped<{ ${LONG} }>`, 'an object with `value`'],
  [`Partial<{ ${LONG} }>`, 'an object with `firstProperty`, `secondProperty` and `thirdProperty`'],
  [`Record<string, { ${LONG} }>`, 'an object'],
  [`{ 'a-b': string; [key]: string; ${LONG} }`, 'an object with `firstProperty`, `secondProperty` and `thirdProperty`'],
  ['`${Gear}${Gear}${1 | 2}`', "`'drivedrive1'`, `'drivedrive2'`, `'drivelow1'` or one of 69 other types"],
  [
    `{ ${LONG} } | boolean | undefined`,
    '`undefined`, `boolean` or an object with `firstProperty`, `secondProperty` and `thirdProperty`',
  ],
  ['`${Gear}-${Gear}`', "`'drive-drive'`, `'drive-low'`, `'drive-neutral'` or one of 33 other types"],
] as const;

const CONTRASTS = [
  ['Cat', 'Dog', "of type `Cat`, whose `kind` is `'cat'` ¶ of type `Dog`, whose `kind` is `'dog'`"],
  ['Cat', 'Row', 'of type `Cat`, which has no `id` ¶ of type `Row`, whose `id` is `1`'],
  ['Cat[]', 'Row[]', 'of type `Cat[]`, whose elements have no `id` ¶ of type `Row[]`, in whose elements `id` is `1`'],
  ['Pet', 'Cat', 'of type `Pet`, which includes `Dog` ¶ of type `Cat`, which does not'],
  ['Date', 'RegExp', 'of type `Date` ¶ of type `RegExp`'],
  ['Set<string>', 'Set<number>', 'of type `Set<string>` ¶ of type `Set<number>`'],
  [
    `{ a: { ${LONG}; id: 1 } }`,
    `{ a: { ${LONG}; id: 2 } }`,
    'an object whose `a.id` is `1` ¶ an object whose `a.id` is `2`',
  ],
  ['string', 'number', 'of type `string` ¶ of type `number`'],
  [`{ ${LONG}; id: 1 }`, `{ ${LONG} }`, 'an object whose `id` is `1` ¶ an object without `id`'],
  ['typeof row', 'Row', 'an object without `id` ¶ an object whose `id` is `1`'],
  [`{ ${LONG}; id: 1 }`, `{ ${LONG}; id: 2 }`, 'an object whose `id` is `1` ¶ an object whose `id` is `2`'],
  [`{ ${LONG} }`, `{ ${LONG}; id: 2 }`, 'an object without `id` ¶ an object whose `id` is `2`'],
  [`{ ${LONG} } | null`, `{ ${LONG} }`, 'of a type that includes `null` ¶ of a type that does not'],
  [`{ ${LONG} }`, `{ ${LONG} } | null`, 'of a type that leaves out `null` ¶ of a type that includes that'],
] as const;

const { typeInfo, typeOf, at } = compileTypes(
  [
    ...[...SOURCES, ...WORDS].map(([type]) => type),
    ...[...NARROWINGS, ...DERIVED, ...CONTRASTS].flatMap(([a, b]) => [a, b]),
  ],
  DECLARATIONS,
  { files },
);

describe('as source', () => {
  test.each(SOURCES)('%s', (type, expected) => {
    expect(typeAsSource(typeInfo, typeOf(type), at)).toBe(expected);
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

test.each(DERIVED)('%s, of which %s is left', (wide, left, expected) => {
  const kept = membersOf(typeOf(left));
  const removed = membersOf(typeOf(wide)).filter((member) => !kept.includes(member));
  const narrowing = { wide: typeOf(wide), cases: [], kept, removed, nonNullable: [] };
  expect(narrowingAsSource(typeInfo, narrowing, at, 'typeof v')).toBe(expected);
});

test('without a value to derive it from, a type that cannot be named is not written', () => {
  const narrowing = required(narrowingByClaim(typeInfo, at, typeOf('typeof hidden | null'), typeOf('object')));
  expect(narrowingAsSource(typeInfo, narrowing, at)).toBeUndefined();
});

describe('an alias', () => {
  const texts = [
    'type Frozen = Readonly<Draft>; declare const task: Frozen; «task»',
    'type Frozen = Readonly<Draft>; declare const task: Frozen; function f<Frozen>() { «task»; }',
    "import type * as tasks from './tasks'; declare const task: tasks.Frozen; «task»",
    "import type { Frozen as Own } from './tasks'; declare const task: Own; «task»",
  ];
  const { typeInfo, nodeIn } = compileMarked(texts, {
    globals: 'interface Draft { id: 1 }',
    files: { 'tasks.ts': 'export type Frozen = Readonly<Draft>;' },
  });

  test('is used under the name that it has at that place, if it has one', () => {
    const sources = texts
      .map(nodeIn)
      .map((node) => typeAsSource(typeInfo, typeInfo.checker.getTypeAtLocation(node), node));
    expect(sources).toEqual(['Frozen', 'Readonly<Draft>', 'Readonly<Draft>', 'Own']);
  });
});

test('a constructor function of JavaScript is written by its name', () => {
  const text = "import { origin, Point } from './point'; «origin»";
  const point = `export function Point() { this.x = 0; }
    Point.prototype = { move() {} };
    export const origin = new Point();`;
  const compiled = compileMarked([text], { files: { 'point.js': point } });
  const node = compiled.nodeIn(text);
  expect(typeAsSource(compiled.typeInfo, compiled.typeInfo.checker.getTypeAtLocation(node), node)).toBe('Point');
});

describe('in words', () => {
  test.each(WORDS)('%s', (type, expected) => {
    expect(describeType(typeInfo, typeOf(type))).toBe(expected);
  });

  test.each(CONTRASTS)('%s beside %s', (has, wants, expected) => {
    expect(describeContrast(typeInfo, typeOf(has), typeOf(wants)).join(' ¶ ')).toBe(expected);
  });

  test('a claim of truthiness beside that of a type', () => {
    expect(describeContrast(typeInfo, undefined, typeOf('Row'))).toEqual(['truthy', 'of type `Row`']);
    expect(describeContrast(typeInfo, typeOf('Row'), undefined)).toEqual(['of type `Row`', 'truthy']);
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
    ['a(`b`)', '`` a(`b`) ``'],
    [name, `\`${name}\``],
    [`${name}.last`, '`last`'],
    [`check(${name})`, 'the call of `check`'],
    [`${name} + 1`, 'this expression'],
  ])('the code %j', (code, expected) => {
    expect(describeCode(parseMarked(`«${code}»`))).toBe(expected);
  });
});
