import { expect, test } from 'vitest';
import { isBrand } from '../../src/values/brands.js';
import { casesOf } from '../../src/values/cases.js';
import { Exclusions } from '../../src/values/exclusions.js';
import { areDisjoint, isAnyArray, isInside, lacksPropertyOf, relate } from '../../src/values/relations.js';
import { compileTypes, required } from '../support/nodes.js';

/** A type, another, and how each case of the first stands to the second. */
const RELATIONS = [
  ['string', 'unknown', 'inside inside'],
  ["'a'", 'string', 'inside'],
  ['string', "'a'", 'partial disjoint'],
  ['string', "''", 'disjoint inside'],
  ["'a'", 'number', 'disjoint'],
  ['number', 'Level.High', 'unsure unsure unsure'],
  ['Id', "'a'", 'unsure disjoint'],
  ['string', 'Id', 'unsure unsure'],
  ['1', 'Id', 'disjoint'],
  ['Id', 'string', 'inside inside'],
  ['string', '`x${string}`', 'partial disjoint'],
  ["'xy'", '`x${string}`', 'inside'],
  ["'yx'", '`x${string}`', 'disjoint'],
  ['string', 'Uppercase<string>', 'unsure unsure'],
  ['null', '{}', 'disjoint'],
  ['1', '{}', 'inside'],
  ['1', 'object', 'disjoint'],
  ['Date', 'object', 'inside'],
  ["'a'", '{ length: number }', 'inside'],
  ['1', 'Date', 'disjoint'],
  ['1', '{ id?: 1 }', 'unsure'],
  ['1', 'T', 'unsure'],
  ['1', 'S', 'disjoint'],
  ["'a'", 'S', 'unsure'],
  ['S', 'S', 'inside inside'],
  ['null', 'Exclude<T, null>', 'disjoint'],
  ['1', 'Exclude<T, null>', 'unsure'],
  ['Date', 'T & Date', 'unsure'],
  ['object', 'Date', 'partial disjoint'],
  ['object', '() => void', 'disjoint partial'],
  ['object', 'Function', 'disjoint inside'],
  ['object', 'string[]', 'partial disjoint'],
  ['object', 'Named', 'partial partial'],
  ['Dog', 'Animal', 'inside'],
  ['Animal', 'Dog', 'partial'],
  ['Dog', 'Bird', 'disjoint'],
  ['Dog', 'Named', 'unrelated'],
  ['Dog', 'Orphan', 'unsure'],
  ['Orphan', 'Dog', 'unsure'],
  ['Dog', 'Animal & Named', 'unrelated'],
  ['Set<string>', 'Set<T>', 'unsure'],
  ['[string]', '[Date, Date]', 'unsure'],
  ['string[]', 'Dog', 'disjoint'],
  ['() => 1', '() => 2', 'unrelated'],
  ['T & Date', 'T', 'inside'],
  ['NonNullable<N>', 'N', 'inside'],
  ['Date', 'Exclude<T, Date>', 'unsure'],
  ['Level.Low', 'Level.High', 'disjoint'],
  ['Uppercase<string>', '`x${string}`', 'unsure disjoint'],
  ['`y${string}`', '`x${string}`', 'unsure'],
  ['`xy${string}`', '`x${string}`', 'inside'],
  ['Box<string>', 'Crate<number>', 'partial'],
  ['Crate<() => 1>', 'Box<() => 2>', 'unrelated'],
  ['() => 1', 'Dog', 'disjoint'],
  ['Dog', 'Date', 'disjoint'],
  ['Dog', 'string[]', 'disjoint'],
  ["{ kind: 'a' }", "{ kind: 'b' }", 'disjoint'],
  ['{ a: { b: 1 } }', '{ a: { b: 2 } }', 'disjoint'],
  ['{ a: { b: { c: 1 } } }', '{ a: { b: { c: 2 } } }', 'unrelated'],
] as const;

const DISJOINT = [
  ['string', 'number | null', true],
  ['1 | 2', '3 | 4', true],
  ['1 | 2', '2 | 3', false],
  ['string', 'string', false],
  ['never', 'string', false],
  ['string', 'never', false],
  ['Missing', 'string', false],
  ['Date', 'string', true],
  ['Iterable<string>', 'string', false],
  ['Dog | null', 'Bird | undefined', true],
] as const;

const LACKING = [
  ['Dog', 'Named', true],
  ['Dog', 'Animal', false],
  ['Dog', '{ id?: 1 }', false],
  ['Record<string, string>', 'Named', false],
  ['Record<string, number>', 'Named', true],
] as const;

const BRANDS = [
  ['Id', true],
  ['string', false],
  ['Named', false],
  ['{ __brand: string }', false],
  ['{ mark: never }', true],
  ['{ mark: void }', true],
  ['{ mark?: never }', false],
  ['{ [hidden]: string }', true],
  ['{ [hidden](): void }', false],
  ['{ [real]: string }', false],
  ['{ [Symbol.toStringTag]: string }', false],
  ["Named & { mark: 'x' }", true],
  ['Named & { mark: symbol }', true],
  ['Named & { mark: unknown }', true],
  ['Named & { age: number }', false],
  ["Named & { name: 'x' }", false],
  ['Named & { a: 1; b: 2 }', false],
  ["{ kind: 'a' }", false],
] as const;

const { typeInfo, typeOf } = compileTypes(
  [
    ...[...RELATIONS, ...DISJOINT, ...LACKING].flatMap(([a, b]) => [a, b]),
    ...BRANDS.map(([type]) => type),
    'unknown[]',
  ],
  `enum Level { Low, High }
   type Id = string & { brand: 'id' };
   interface Named { name: string }
   class Animal { legs = 0 }
   class Dog extends Animal { bark() {} }
   class Bird extends Animal { sing() {} }
   class Orphan extends Missing { lost = true }
   class Box<Item> { item!: Item }
   class Crate<Item> extends Box<Item> { slats = 0 }
   declare const hidden: unique symbol;
   const real = Symbol();`,
);
const first = (type: string) => required(casesOf(typeInfo, typeOf(type))[0]);

test.each(RELATIONS)('%s against %s: %s', (own, other, expected) => {
  expect(
    casesOf(typeInfo, typeOf(own))
      .map((one) => relate(typeInfo, one, typeOf(other)))
      .join(' '),
  ).toBe(expected);
});

test.each(DISJOINT)('%s and %s are disjoint: %s', (a, b, expected) => {
  expect(areDisjoint(typeInfo, typeOf(a), typeOf(b))).toBe(expected);
});

test.each(LACKING)('%s lacks a property of %s: %s', (a, b, expected) => {
  expect(lacksPropertyOf(typeInfo, typeOf(a), typeOf(b))).toBe(expected);
});

test.each(BRANDS)('%s is a brand: %s', (type, expected) => {
  expect(isBrand(typeInfo, typeOf(type))).toBe(expected);
});

test.each([
  ['Animal', 'Dog', 'disjoint'],
  ['Dog', 'Dog', 'disjoint'],
  ['Dog', 'Animal', 'partial'],
  ['unknown[]', 'string[]', 'disjoint'],
  ['Dog', 'string[]', 'partial'],
])('an object that is no %s, against %s: %s', (ruledOut, type, expected) => {
  expect(relate(typeInfo, { ...first('object'), not: [typeOf(ruledOut)] }, typeOf(type))).toBe(expected);
});

test('a string that has failed a guard may have been tested for the pattern', () => {
  expect(relate(typeInfo, { ...first('string'), not: [typeOf('Id')] }, typeOf('`x${string}`'))).toBe('unsure');
});

test('a computed string is not known to miss a pattern', () => {
  expect(relate(typeInfo, { ...first('string'), unit: { value: 'xy' } }, typeOf('`x${string}`'))).toBe('unsure');
});

test('a string that has a value and no type is not known to miss a pattern', () => {
  const known = { ...first('string'), type: undefined, unit: { value: 'xy' } };
  expect(relate(typeInfo, known, typeOf('`x${string}`'))).toBe('unsure');
});

test('an object that is no array is no tuple either', () => {
  const rest = { ...first('object'), not: [typeOf('unknown[]')] };
  expect(['[string]', 'Date'].map((type) => relate(typeInfo, rest, typeOf(type)))).toEqual(['disjoint', 'partial']);
});

test('without strictNullChecks, null may have any type', () => {
  const loose = compileTypes(['null', 'string'], '', { options: { strictNullChecks: false } });
  const none = { tag: 'null', type: undefined, member: undefined, unit: { value: null } } as const;
  expect(['null', 'string'].map((type) => relate(loose.typeInfo, none, loose.typeOf(type)))).toEqual([
    'inside',
    'unsure',
  ]);
});

test('without strictNullChecks, an optional property is no marker either', () => {
  const types = ['{ mark?: never }', '{ mark: never }'];
  const loose = compileTypes(types, '', { options: { strictNullChecks: false } });
  expect(types.map((type) => isBrand(loose.typeInfo, loose.typeOf(type)))).toEqual([false, true]);
});

test('a value that a test has ruled out', () => {
  const rest = { ...first('string'), except: new Exclusions<string>().with('a') };
  expect([relate(typeInfo, rest, typeOf("'a'")), relate(typeInfo, rest, typeOf("'xy'"))]).toEqual([
    'disjoint',
    'partial',
  ]);
});

test('a case is inside a union if one member holds it', () => {
  expect(['1', 'null', 'string'].map((type) => isInside(typeInfo, first(type), typeOf('number | null')))).toEqual([
    true,
    true,
    false,
  ]);
});

test('only an array of unknown elements stands for every array', () => {
  expect(['unknown[]', 'string[]', 'Date'].map((type) => isAnyArray(typeInfo, typeOf(type)))).toEqual([
    true,
    false,
    false,
  ]);
});
