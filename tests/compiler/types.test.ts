import type ts from 'typescript';
import { expect, test } from 'vitest';
import {
  areEquivalent,
  derivesFrom,
  ELEMENT,
  hasUnresolvedBase,
  isAbstract,
  isArray,
  isCallable,
  isClassInstance,
  isEmptyObjectType,
  isErrorType,
  isGeneric,
  isLibraryType,
  isNamedKey,
  isNonPublic,
  isOpenRecord,
  mentions,
  typeOfKey,
} from '../../src/compiler/types.js';
import { compileTypes } from '../support/nodes.js';

const DECLARATIONS = `
  namespace Own {
    export interface Function { id: 1 }
    export interface Array { id: 1 }
    export interface Object { id: 1 }
    export interface Date { id: 1 }
    export declare const Date: unknown;
  }
  interface Blank {}
  interface Rows extends Array<1> {}
  interface Handler extends Function {}
  interface Stray extends Missing {}
  interface Holder { day: Date }
  type Broken = Missing;
  class Empty {}
  class Orphan extends Missing {}
  class Heir extends Orphan {}
  abstract class Shape { area = 1; private secret = 1; protected shared = 1; }
  class Disc extends Shape {}
  class Keeper { static day: Date; }`;

/** A question, the types for which the answer is yes, and those for which it is no. */
const QUESTIONS: [title: string, ask: (type: ts.Type) => boolean, yes: string[], no: string[]][] = [
  ['could not be resolved', isErrorType, ['Missing', 'Missing<1>', 'Broken'], ['any', 'unknown']],
  ['is generic', isGeneric, ['T', 'T & {}', 'keyof T', 'T[keyof T]', 'T extends 1 ? 2 : 3'], ['T[]', 'Date & Blank']],
  ['is the standard Date', (type) => isLibraryType(typeInfo, type, 'Date'), ['Date'], ['Own.Date', 'RegExp']],
  [
    'is callable',
    (type) => isCallable(typeInfo, type),
    ['() => 1', 'new () => 1', 'Function', 'Handler'],
    ['Own.Function', 'Date'],
  ],
  [
    'is an array',
    (type) => isArray(typeInfo, type),
    ['1[]', 'readonly 1[]', '[1]', '[1] & Blank', 'Rows'],
    ['Own.Array', 'Uint8Array'],
  ],
  [
    'holds all but null and undefined',
    (type) => isEmptyObjectType(typeInfo, type),
    ['{}', 'Object', 'Blank'],
    ['object', 'Own.Object', 'Empty', 'Record<never, 1>', '{ [key: string]: 1 }', '() => 1'],
  ],
  [
    'comes from a constructor',
    (type) => isClassInstance(typeInfo, type),
    ['Disc', 'Date'],
    ['typeof Disc', 'Own.Date', 'PromiseLike<1>', 'Function', 'string'],
  ],
  ['is abstract', isAbstract, ['Shape'], ['Disc', 'Blank']],
  [
    'stands for any object',
    isOpenRecord,
    ['Record<string, unknown>', '{ [key: string]: any }'],
    ['Record<string, 1>', '{ [key: string]: unknown; id: 1 }', '{ [key: string]: unknown; (): 1 }', '{}'],
  ],
  [
    'has an unresolved base',
    (type) => hasUnresolvedBase(typeInfo, type),
    ['Orphan', 'Heir', 'Stray'],
    ['Disc', 'Rows', 'Own.Date'],
  ],
  [
    'derives from Shape',
    (type) => derivesFrom(typeInfo, type, typeOf('Shape')),
    ['Shape', 'Disc', 'Blank & Disc'],
    ['Empty', 'Pick<Shape, "area">'],
  ],
  [
    'is equivalent to a Holder',
    (type) => areEquivalent(typeInfo, type, typeOf('Holder')),
    ['Holder', '{ day: Date }'],
    ['{ day: Date; id: 1 }', '{ day?: Date }'],
  ],
  [
    'shows a Date',
    (type) => mentions(typeInfo, type, (inner) => inner === typeOf('Date')),
    [
      'Date | 1',
      'Set<Date>',
      '{ day: Date }',
      '{ [key: string]: Date }',
      '() => Date',
      '(day: Date) => 1',
      '(day: unknown) => day is Date',
      'Record<1, Date>',
      'Date[][][][]',
    ],
    ['Holder', 'typeof Keeper', 'Date[][][][][]'],
  ],
  [
    'shows T',
    (type) => mentions(typeInfo, type, (inner) => inner === typeOf('T')),
    ['keyof T', 'T[keyof T]', 'Holder[T & "day"]'],
    ['keyof S'],
  ],
];

const KEYS = [
  ['{ a: 1; [key: string]: 1 | 2 }', 'a', '1'],
  ['{ a: 1; [key: string]: 1 | 2 }', 'b', '1 | 2'],
  ['Record<string, 1>', '__@key@1', undefined],
  ['[1, 2]', '1', '2'],
  ['[1, 2]', ELEMENT, '1 | 2'],
  ['1[]', '7', '1'],
  ['1[]', 'other', undefined],
  ['string', 'length', 'number'],
] as const;

const { typeInfo, typeOf } = compileTypes(
  [...QUESTIONS.flatMap(([, , yes, no]) => [...yes, ...no]), ...KEYS.map(([owner]) => owner)],
  DECLARATIONS,
);

test.each(QUESTIONS)('which type %s', (_title, ask, yes, no) => {
  expect([...yes, ...no].filter((text) => ask(typeOf(text)))).toEqual(yes);
});

test.each(KEYS)('%s gives %s the type %s', (owner, key, expected) => {
  const type = typeOfKey(typeInfo, typeOf(owner), key);
  expect(type && typeInfo.checker.typeToString(type)).toBe(expected);
});

test('private and protected members are not public', () => {
  const names = ['area', 'secret', 'shared', 'missing'];
  expect(names.filter((name) => isNonPublic(typeOf('Disc').getProperty(name)))).toEqual(['secret', 'shared']);
});

test('the keys of symbols and of private names cannot be written', () => {
  expect(['a', '__a', '#a', '__@key@1'].filter(isNamedKey)).toEqual(['a', '__a']);
});
