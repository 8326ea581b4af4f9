// Each row is the type of the parameter `v`, a body, and the cases of `v` for which the body ends in each way.
//
// Key to `'true: Cat?; false: Dog?? null'`:
//   true: false:   the body returns a truthy value, or a falsy one
//   throw: crash:  it throws on purpose, or by accident, as in a read from null
//   Cat            every `Cat` with the properties that the path tested ends this way
//   Cat?           some do, depending on the value, as in `v.lives > 0`
//   Cat??          some may: the code is not understood
//   ~Cat           the types allow such a value, and do not show that one exists
//   string         any string but '', which is a case of its own, as 0 and NaN are
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import type { Implementation, Subject } from '../../src/compiler/functions.js';
import { GaveUp, LIMITS } from '../../src/compiler/limits.js';
import { Budget } from '../../src/interpreter/budget.js';
import { casesAtEnd, exploreFunction, type Question, type Run } from '../../src/interpreter/explore.js';
import { casesOf } from '../../src/values/cases.js';
import { showCase } from '../support/cases.js';
import { around, compileMarked, parseMarked } from '../support/nodes.js';

/** The guards here have code that cannot be seen, so each may also reject what it claims. */
const globals = `
  interface Cat { kind: 'cat'; lives: number; owner?: string }
  interface Dog { kind: 'dog'; bark(): boolean }
  declare class Base { id: number }
  declare class Left extends Base { left: 1 }
  declare class Right extends Base { right: 1 }
  declare class Odd { static [Symbol.hasInstance](value: unknown): boolean }
  declare class URL { constructor(text: string) }
  declare const console: { log(...all: unknown[]): void };
  declare const isCat: Test<Cat>, isEmpty: Test<'' | null>, isRecord: Test<Record<string, unknown>>;
  declare function opaque(...all: unknown[]): boolean;
  declare class Tree { isLeaf(): this is Leaf }
  declare class Leaf extends Tree { value: 1 }
  declare class Orphan extends Missing { lost: 1 }
  declare let key: string;
  declare let flag: boolean;
  type AB = 'a' | 'b';
  type ABC = AB | 'c';
  type Id = string & { brand: 1 };`;

/** The last item is code that stands before the function. */
type Row = readonly [type: string, body: string, ends: string, before?: string];

/** Nothing is known of the answer for an `AB`. */
const EITHER = "true: 'a'?? 'b'??; false: 'a'?? 'b'??";

const ENSURE = 'function ensure(answer: unknown) { if (!answer) throw new Error(); }';

const MARKED = 'declare const CAR: unique symbol, BUS: unique symbol; interface Car { [CAR]: 1 }';

/** Functions of which each hands its value to the next, from `step0` on. */
const chainOf = (length: number, returns: string) =>
  Array.from({ length }, (_, index) => {
    const answer = index === length - 1 ? "v === 'a'" : `step${index + 1}(v)`;
    return `function step${index}(v: string): ${returns} { return ${answer}; }`;
  }).join(' ');

const TABLES: Record<string, readonly Row[]> = {
  truthiness: [
    ['string | null', 'v', "true: string; false: '' null"],
    ['number', '!v', 'true: 0 NaN; false: number'],
    ['0n | 1n', 'Boolean(v)', 'true: 1n; false: 0n'],
    ['AB', 'typeof v', "true: 'a' 'b'"],
    ['AB', 'void v', "false: 'a' 'b'"],
    ['AB', '() => v', "true: 'a' 'b'"],
    ['0 | 1 | null', 'v ?? true', 'true: 1 null; false: 0'],
    ['0 | 1', 'v || flag', 'true: 0?? 1; false: 0??'],
    ['0 | 1', 'v && flag', 'true: 1??; false: 0 1??'],
    ['0 | 1', 'v ? false : true', 'true: 0; false: 1'],
    ['0 | 1', '(flag, v)', 'true: 1; false: 0'],
    ['AB', 'flag || !flag', "true: 'a'?? 'b'??; false: 'a'?? 'b'??"],
    ['AB', 'new TypeError(v)', "true: 'a' 'b'"],
    ['AB', 'new Left()', "true: 'a'?? 'b'??; false: 'a'?? 'b'??"],
  ],
  comparisons: [
    ['AB', "v === 'a'", "true: 'a'; false: 'b'"],
    ['AB', "'a' !== v", "true: 'b'; false: 'a'"],
    ['string', "v === 'a'", "true: 'a'; false: '' string"],
    ['string', "v === ''", "true: ''; false: string"],
    ['string', "v !== 'a' && v === 'a'", "false: '' 'a' string"],
    ['1 | null | undefined', 'v == null', 'true: null undefined; false: 1'],
    ['1 | null | undefined', 'v === undefined', 'true: undefined; false: 1 null'],
    ["'1' | 1 | null", 'v == 1', "true: '1'?? 1; false: '1'?? null"],
    ['-1 | 1', 'v === -1', 'true: -1; false: 1'],
    ['-1n | 1n', 'v === -1n', 'true: -1n; false: 1n'],
    ['number', 'v === NaN', 'false: 0 NaN number'],
    ['Id', "v === 'a'", "true: ~'a'; false: string ~''"],
    ['`x${string}`', "v === 'y'", 'false: string'],
    ['AB', 'v === other', "true: 'b'; false: 'a'", "const other = 'b';"],
    ['Date | null | 1', "typeof v === 'object'", 'true: Date null; false: 1'],
    ['(() => 1) | Cat', "typeof v === 'function'", 'true: () => 1; false: Cat'],
    ['String', "typeof v === 'string'", 'true: String??; false: String??'],
    ['AB', "typeof typeof v === 'string' && typeof null === 'object'", "true: 'a' 'b'"],
    ['AB', "1 == '1'", "true: 'a'?? 'b'??; false: 'a'?? 'b'??"],
    ['1 | 2 | 3', 'v < 2', 'true: 1; false: 2 3'],
    ['1 | 2 | 3', 'v <= 2', 'true: 1 2; false: 3'],
    ['1 | 2 | 3', 'v > 2', 'true: 3; false: 1 2'],
    ['1 | 2 | 3', 'v >= 2', 'true: 2 3; false: 1'],
    ['number', 'v > 0', 'true: number?; false: 0 NaN number?'],
    ['1 | 2', 'v + 1 === 3', 'true: 2; false: 1'],
    ['1 | 2', 'v - 1', 'true: 2; false: 1'],
    ['1 | 2', 'v * 3 === 6', 'true: 2; false: 1'],
    ['3 | 4', 'v % 2', 'true: 3; false: 4'],
    ['string', 'v.length > 0', "true: string; false: ''"],
    ['string', 'v.length > 1', "true: string?; false: '' string?"],
    ['string', 'v.length === 0', "true: ''; false: string"],
    ['Date[]', 'v.length >= 0', 'true: Date[]'],
    ['string', "v.length === 'a'", "false: '' string"],
  ],
  properties: [
    ['Cat | Dog', "v.kind === 'cat'", 'true: Cat; false: Dog'],
    ['Cat | Dog', "v['kind'] === 'dog'", 'true: Dog; false: Cat'],
    ['Cat | null', "v.kind === 'cat'", 'true: Cat; crash: null'],
    ['Cat | null', 'v?.kind.length', 'true: Cat; false: null'],
    ['Cat | Dog', "'lives' in v", 'true: Cat; false: Dog'],
    ['Cat', "'owner' in v", 'true: Cat; false: Cat'],
    ['Cat | 1 | null', "'kind' in v", 'true: Cat; crash: 1 null'],
    ['Cat', 'v.owner.length > 5', 'true: Cat?; false: Cat Cat?; crash: Cat'],
    ['Dog | Cat', 'v.bark()', 'true: Dog??; false: Dog??; crash: Cat'],
    ['Dog | null', 'v?.bark()', 'true: Dog??; false: Dog?? null'],
    [
      '{ run?(): boolean }',
      'v.run?.()',
      'true: { run?(): boolean; }??; false: { run?(): boolean; } { run?(): boolean; }??',
    ],
    ['[1, null]', 'v[0] && !v[1]', 'true: [1, null]'],
    ['Cat | Dog', "{ const { kind: tag } = v; return tag === 'cat'; }", 'true: Cat; false: Dog'],
    ['[0] | [1]', '{ const [first] = v; return first; }', 'true: [1]; false: [0]'],
    [
      '{ on?: false }',
      '{ const { on = true } = v; return on; }',
      'true: { on?: false | undefined; }; false: { on?: false | undefined; }',
    ],
    ['Cat | null', '{ const { kind } = v; return kind; }', 'true: Cat; crash: null'],
    ['Cat | Dog', "Object.hasOwn(v, 'lives')", 'true: Cat; false: Dog'],
    ['Dog', "Object.hasOwn(v, 'bark')", 'true: Dog??; false: Dog??'],
    ['Cat | null', "Object.prototype.hasOwnProperty.call(v, 'kind')", 'true: Cat; crash: null'],
    ['Cat', "v.hasOwnProperty('kind')", 'true: Cat'],
  ],
  'tests for a type': [
    ['Left | Right | 1', 'v instanceof Left', 'true: Left; false: 1 Right'],
    ['Left | Date', 'v instanceof Base', 'true: Left; false: Date'],
    ['Base', 'v instanceof Left', 'true: Left; false: Base'],
    ['object', 'v instanceof Date', 'true: Date; false: function object'],
    ['object', '!(v instanceof Base) && v instanceof Left', 'false: Base function object'],
    ['Date | (() => 1) | 1', 'v instanceof Function', 'true: () => 1; false: 1 Date'],
    ['Date | 1', 'v instanceof Object', 'true: Date; false: 1'],
    ['readonly 1[] | Date', 'v instanceof Array', 'true: readonly 1[]; false: Date'],
    ['Date | null', 'v instanceof Odd', 'true: Date??; false: Date?? null'],
    ['Cat', 'v instanceof Date', 'true: Cat??; false: Cat??'],
    ['{ id: number }', 'v instanceof Left', 'true: Left; false: ~{ id: number; }'],
    ['readonly 1[] | string', 'Array.isArray(v)', "true: readonly 1[]; false: '' string"],
    ['Cat | Dog', 'isCat(v)', 'true: Cat; false: Cat?? Dog'],
    ['object', 'isCat(v)', 'true: Cat; false: Cat?? function object'],
    ['Dog', 'isCat(v)', 'false: Dog'],
    ['Base', 'isCat(v)', 'true: Base??; false: Base??'],
    ['string | null', 'isEmpty(v)', "true: '' null; false: ''?? null?? string"],
    ['Cat | 1[]', 'isRecord(v)', 'true: 1[]?? Cat; false: 1[]?? Cat??'],
    ['AB', 'isText(1)', "false: 'a' 'b'"],
    ['AB | 1', 'isText(v)', "true: 'a' 'b'; false: 1"],
    [
      'string | 1',
      'isLong(v)',
      "true: string?; false: '' 1 string?",
      'const isLong = (v: unknown): v is string => isText(v) && v.length > 3;',
    ],
    [
      'AB | 1',
      'isLike(v, 1)',
      "true: 'a'?? 'b'??; false: 'a'?? 'b'?? 1",
      'declare function isLike(v: unknown, n: number): v is string;',
    ],
    ['AB | 1', '{ needText(v); return true; }', "true: 'a' 'b'; throw: 1"],
    ['0 | 1', '{ invariant(v); return true; }', 'true: 1; throw: 0'],
    ['AB | 1', 'needText(v)', "false: 'a' 'b'; throw: 1"],
  ],
  calls: [
    ['AB', 'opaque(v)', "true: 'a'?? 'b'??; false: 'a'?? 'b'??"],
    ['AB', "v === 'a' || stop()", "true: 'a'; throw: 'b'"],
    ['AB', 'isA(v)', "true: 'a'; false: 'b'", "function isA(v: string): boolean { return v === 'a'; }"],
    ['AB', 'is(v)', "true: 'b'; false: 'a'", "function is(v: string, wanted = 'b'): boolean { return v === wanted; }"],
    [
      'AB',
      'isA(v)',
      "true: 'a'?? 'b'??; false: 'a'?? 'b'??",
      "let isA = (v: string): boolean => v === 'a'; isA = () => true;",
    ],
    [
      'AB',
      'again(v)',
      "true: 'a' 'b'??; false: 'b'??",
      "function again(v: string): boolean { return v === 'a' || again(v); }",
    ],
    ['AB', "{ const isA = () => v === 'a'; return isA(); }", "true: 'a'; false: 'b'"],
    [
      'AB',
      "{ must(v === 'a'); return true; }",
      "true: 'a'; throw: 'b'",
      'function must(ok: boolean) { if (!ok) throw new Error(); }',
    ],
  ],
  'the standard library': [
    ['number | null', 'Number.isInteger(v)', 'true: 0 number?; false: NaN null number?'],
    ['number | null', 'Number.isNaN(v)', 'true: NaN; false: 0 null number'],
    ['number', 'isNaN(v)', 'true: NaN; false: 0 number'],
    ['number', 'isFinite(v)', 'true: 0 number?; false: NaN number?'],
    ['Date | Cat', 'isNaN(v)', 'true: Cat?? Date?; false: Cat?? Date?'],
    ["'1' | 'a'", 'Number(v) === 1', "true: '1'; false: 'a'"],
    ["'1px' | 'a'", 'parseInt(v)', "true: '1px'; false: 'a'"],
    ['1.5 | 2', 'Math.floor(v) === v', 'true: 2; false: 1.5'],
    ["'{}' | 'null' | '{'", 'JSON.parse(v)', "true: '{}'; false: 'null'; throw: '{'"],
    ['1 | null', 'Object.is(v, null)', 'true: null; false: 1'],
    ['Cat | null', 'Object.keys(v)', 'true: Cat??; false: Cat??; crash: null'],
    [
      '1n | null | Date',
      "Object.prototype.toString.call(v) === '[object BigInt]'",
      'true: 1n Date??; false: Date?? null',
    ],
    ['AB', "v.toUpperCase().startsWith('A')", "true: 'a'; false: 'b'"],
    ['string', "v.endsWith('a')", "true: string?; false: '' string?"],
    ['AB', '/^A$/i.test(v)', "true: 'a'; false: 'b'"],
    ['AB', 'A.test(v)', "true: 'a'; false: 'b'", 'const A = /a/;'],
    ['AB', '/a/g.test(v)', "true: 'a'?? 'b'??; false: 'a'?? 'b'??"],
    ['string', '/a/.test(v)', "true: string?; false: '' string?"],
    ['Date', 'v.getTime() > 0', 'true: Date?; false: Date?'],
    ['1[]', 'v.every(isText)', 'true: 1[]??; false: 1[]'],
    ['AB[]', 'v.every((one) => one)', 'true: AB[] AB[]??'],
    ['0[]', 'v.every(Boolean)', 'true: 0[]??; false: 0[]'],
  ],
  collections: [
    ['ABC', "['a', 'b'].includes(v)", "true: 'a' 'b'; false: 'c'"],
    ['string', "['a'].includes(v)", "true: 'a'; false: '' string"],
    ['ABC', "['a', 'b', 'a'].indexOf(v) === 0", "true: 'a'; false: 'b' 'c'"],
    ['AB', "['a'].indexOf(v) < 0", "true: 'b'; false: 'a'"],
    ['ABC', "['a', 'c'].some((one) => one === v)", "true: 'a' 'c'; false: 'b'"],
    ['AB', "['a', 'b'].includes(v, 1)", "true: 'a'?? 'b'??; false: 'a'?? 'b'??"],
    ['AB', "['a', String(1)].includes(v)", "true: 'a'?? 'b'??; false: 'a'?? 'b'??"],
    ['ABC', 'ALL.has(v)', "true: 'a' 'b'; false: 'c'", "const A = ['a']; const ALL = new Set([...A, 'b']);"],
    ['AB', 'A.includes(v)', "true: 'a'; false: 'b'", "const A = Object.freeze(['a']);"],
    ['AB', 'A.includes(v)', "true: 'a'; false: 'b'", "declare const A: readonly ['a'];"],
    ['AB', 'A.includes(v)', "true: 'a'?? 'b'??; false: 'a'?? 'b'??", "declare const A: ['a'];"],
    [
      'AB',
      'A.includes(v)',
      "true: 'a'; false: 'b'",
      "const A = ['a']; A.map(String); A[0]; [...A]; for (const a of A); new Set(A); type T = typeof A;",
    ],
    ['AB', 'A.includes(v)', "true: 'a'?? 'b'??; false: 'a'?? 'b'??", "const A = ['a']; A.push('b');"],
    ['AB', 'A.includes(v)', "true: 'a'?? 'b'??; false: 'a'?? 'b'??", "const A = ['a']; (A as string[])[0] = 'b';"],
    ['AB', 'A.includes(v)', "true: 'a'?? 'b'??; false: 'a'?? 'b'??", "const A = ['a']; opaque(A);"],
    ['AB', 'A.includes(v)', "true: 'a'?? 'b'??; false: 'a'?? 'b'??", "const A = ['a']; const alias = A;"],
    ['AB', 'A.includes(v)', "true: 'a'; false: 'b'", "const A = ['a'] as const; opaque(A);"],
    ['string', 'A.has(v)', "true: ''?? string?; false: ''?? string?", 'declare const A: Set<string>;'],
    ['ABC | 1', 'v in T', "true: 'a' 'b' 1??; false: 'c' 1??", "const T = { a: 1, ['b']: 1 };"],
    ['AB', 'T.hasOwnProperty(v)', "true: 'a'; false: 'b'", "const T = { 'a': 1 };"],
    ['AB', 'Object.keys(T).includes(v)', "true: 'b'; false: 'a'", 'const T = { b: 1 };'],
    ['AB', 'Object.values(T).includes(v)', "true: 'b'; false: 'a'", "const T = { a: 'b' };"],
    ['AB', 'v in T', "true: 'a'?? 'b'??; false: 'a'?? 'b'??", 'const T = { ...{ a: 1 } };'],
  ],
  statements: [
    [
      'ABC',
      "{ if (v === 'a') return true; else if (v === 'b') throw v; else return; }",
      "true: 'a'; false: 'c'; throw: 'b'",
    ],
    ['AB', "{ if (v === 'a') return true; }", "true: 'a'; false: 'b'"],
    ['ABC', "{ switch (v) { case 'a': case 'b': return true; default: return false; } }", "true: 'a' 'b'; false: 'c'"],
    [
      'ABC',
      "{ switch (v) { default: throw v; case 'a': break; case 'b': return false; } return true; }",
      "true: 'a'; false: 'b'; throw: 'c'",
    ],
    [
      'ABC',
      "{ let ok = false; switch (v) { case 'a': ok = true; case 'b': return ok; } throw v; }",
      "true: 'a'; false: 'b'; throw: 'c'",
    ],
    ['AB | 1', "{ switch (typeof v) { case 'string': return true; } }", "true: 'a' 'b'; false: 1"],
    ['AB', "{ switch (true) { case v === 'b': return true; } }", "true: 'b'; false: 'a'"],
    ['AB', "{ switch (v) { case 'a': return true; case 'a': return false; } }", "true: 'a'; false: 'b'"],
    ['Cat | null', '{ try { return v.kind; } catch { return false; } }', 'true: Cat; false: Cat?? null null??'],
    ['1[]', '{ for (const one of v) if (!isText(one)) return false; return true; }', 'true: 1[]??; false: 1[]'],
    ['AB', "{ while (flag) { if (v === 'a') break; return true; } return false; }", "true: 'b'??; false: 'a'?? 'b'??"],
    ['AB', '{ for (let i = 0; i < 1; i++) continue; return true; }', "true: 'a'?? 'b'??"],
    ['AB', "{ let ok = v === 'a'; for (;;) ok = true; return ok; }", "true: 'a'?? 'b'??; false: 'a'?? 'b'??"],
    ['AB', '{ let ok; ; type T = 1; function g() {} return ok; }', "false: 'a' 'b'"],
    [
      'AB',
      "{ if (v === 'a') return true; const error = new Error(String(opaque())); error.name = v; throw error; }",
      "true: 'a'; throw: 'b'",
    ],
  ],
  'variables and patterns': [
    ['AB', '{ let ok = false; try { ok = true; stop(); } catch { return ok; } }', EITHER],
    ['AB', "{ let ok = false; ok ||= v === 'a'; return ok; }", EITHER],
    ['AB', '{ let ok = false; const set = () => { ok = true; }; return ok; }', EITHER],
    ['AB', '{ let ok = false; [ok] = [true]; return ok; }', EITHER],
    ['AB', "{ let ok; return (ok = v === 'a'); }", "true: 'a'; false: 'b'"],
    ['AB', '{ let n = 1; return (n -= 1); }', EITHER],
    ['AB', 'nothing', EITHER, 'declare const nothing: void;'],
    ['AB', 'nothing', "false: 'a' 'b'", 'declare const nothing: undefined;'],
    ['AB', 'v === KINDS.first', "true: 'a'; false: 'b'", "const KINDS = { first: 'a' } as const;"],
    ['AB', 'v === KINDS.first', EITHER, "const KINDS = { first: 'a' };"],
    ['AB', "{ const box = { on: false }; box.on = true; return v === 'a'; }", "true: 'a'; false: 'b'"],
    ['Cat | Dog', "{ const { 'kind': tag } = v; return tag === 'cat'; }", 'true: Cat; false: Dog'],
    ['[0] | [1]', '{ const { 0: first } = v; return first; }', 'true: [1]; false: [0]'],
    ['Cat', '{ const { [key]: any } = v; return any; }', 'true: Cat??; false: Cat??'],
    ['[0, 1] | [1, 0]', '{ const [, second] = v; return second; }', 'true: [0, 1]; false: [1, 0]'],
    ['[0]', '{ const [...all] = v; return all[0] === 1; }', 'true: [0]??; false: [0]??'],
    ['AB', 'first(v)', EITHER, "function first(...all: unknown[]): boolean { return all === 'a'; }"],
  ],
  'values that may be missing': [
    ['0 | 1', '{ const none = null; return none ?? v; }', 'true: 1; false: 0'],
    ['0 | 1', '{ let none; return none ?? v; }', 'true: 1; false: 0'],
    ['AB', '{ const zero = 0; return zero ?? v; }', "false: 'a' 'b'"],
    ['AB', '(typeof v) == null', "false: 'a' 'b'"],
    ['string', 'v.trim() == null', "false: '' string"],
    ['AB', '(flag || 1) == null', "false: 'a'?? 'b'??"],
    ['AB', 'flag == null', EITHER],
    ['AB', 'flag ?? false', EITHER],
    ['AB', 'flag ?? true', EITHER],
    ['Cat | null', '(v?.kind).length', 'true: Cat; crash: null'],
    ['AB', '{ const none = null; return none.length; }', "crash: 'a' 'b'"],
    ['AB | 1', 'isText?.(v)', "true: 'a'?? 'b'??; false: 1??"],
    ['AB | 1', 'tests.isText?.(v)', "true: 'a'?? 'b'??; false: 1??", 'const tests = { isText };'],
    ['Cat | null', '{ const copy = [v.kind]; return true; }', 'true: Cat; crash: null'],
    ['Cat | null', '{ const copy = [v?.kind]; return true; }', 'true: Cat null'],
    ['Cat', '{ const copy = [v.owner.length]; return true; }', 'true: Cat??'],
    ['Cat', '{ const copy = [v.owner?.length]; return true; }', 'true: Cat'],
    ['Cat', '{ const copy = [key.length]; return true; }', 'true: Cat'],
    ['Cat | null', '{ const copy = { tag: v.kind }; return true; }', 'true: Cat; crash: null'],
    ['Cat | null', '{ const lazy = { tag() { return v.kind; } }; return true; }', 'true: Cat null'],
    ['Cat | null', '{ const sum = v.lives * 2 + v.lives; return true; }', 'true: Cat; crash: null'],
  ],
  'computed values': [
    ['AB', "v < 'b'", EITHER],
    ['AB', "v + 'x' === 'ax'", EITHER],
    ['1 | 2', "v + 'x' === '1x'", 'true: 1?? 2??; false: 1?? 2??'],
    ['1 | 2', 'v / 2 === 1', 'true: 1?? 2??; false: 1?? 2??'],
    ['-1 | 1', 'v === +1', 'true: -1?? 1??; false: -1?? 1??'],
    ['-1 | 1', "v === -'1'", 'true: -1?? 1??; false: -1?? 1??'],
    ['AB', '{ const one = 1; return one == 1; }', "true: 'a' 'b'"],
    ['string', 'v.length === 3', "true: string?; false: '' string?"],
    ['AB', '(typeof v) > 3', EITHER],
    ['number', 'v + 1 > 3', 'true: number?; false: 0 NaN number?'],
    ['string', 'v.trim().size >= 0', "true: ''?? string??; false: ''?? string??"],
    ['AB', "'abc'.size === 3", EITHER],
    ['Date[]', 'v.length === -1', 'false: Date[]'],
    ['Date[]', 'v.length === 0', 'true: Date[]?; false: Date[]?'],
    ['Date[]', 'v.length == -1', 'false: Date[]'],
    ['Date[]', "v.length == '1'", 'true: Date[]??; false: Date[]??'],
    ['`x${string}`', 'v.length > 3', 'true: string??; false: string??'],
    ['Id', 'v.length > 3', "true: string??; false: string?? ~''"],
    ['Cat & { age: 1 }', 'v > 3', 'true: Cat & { age: 1; }??; false: Cat & { age: 1; }??'],
    ['string', "v !== 'a' && v.length > 3", "true: string??; false: '' 'a' string??"],
    ['Cat', 'v.lives > 3', 'true: Cat?; false: Cat?'],
    ['Cat', 'v.lives > key.length', 'true: Cat??; false: Cat??'],
    ['Cat', 'isCount(v.age) && v.age > 3', 'true: Cat??; false: Cat Cat??'],
    ['`x${string}`', "v === 'xy'", "true: ~'xy'; false: string"],
    ['number', 'v > 5 && v === 1', 'true: ~1?; false: 0 NaN number?'],
    ['string', 'v.trim().length >= 0', "true: '' string"],
    ['AB', "v === 'a' && 'abc'.length === 3", "true: 'a'; false: 'b'"],
    ['[1, ...1[]]', 'v.length', 'true: [1, ...1[]]'],
    ['[1, 1, ...1[]]', 'v.length < 2', 'false: [1, 1, ...1[]]'],
    ['[1?, ...2[]]', 'v.length', 'true: [(1 | undefined)?, ...2[]]?; false: [(1 | undefined)?, ...2[]]?'],
    ['[1] | [1, 1]', 'v.length === 2', 'true: [1, 1]; false: [1]'],
    ['{ length: 0 }', 'v.length', 'false: { length: 0; }'],
    ['string', 'v[0] === undefined', "true: '' string??; false: string??"],
    ['AB | 1', "typeof v.trim === 'function'", "true: 'a' 'b'; false: 1"],
    ['Id', "typeof v.brand === 'number'", "true: string?? ~''??; false: string?? ~''??"],
  ],
  'keys of every kind': [
    ['Car', 'CAR in v', 'true: Car', MARKED],
    ['Car', 'Symbol.iterator in v', 'true: Car; false: Car', MARKED],
    ['Car', "'wheels' in v", 'true: Car; false: Car', MARKED],
    ['Cat', 'BUS in v', 'true: Cat; false: Cat', MARKED],
    ['Cat', 'key in v', 'true: Cat??; false: Cat??'],
    ['1[]', "'length' in v", 'true: 1[]'],
    ['{ null: 1 }', 'v[null]', 'true: { null: 1; }'],
    ['{ mark: never }', 'v.mark', 'true: { mark: never; }; false: { mark: never; }'],
    ['Dog', "v['bark']()", 'true: Dog??; false: Dog??'],
    ['Cat', 'Object.hasOwn(v, key)', 'true: Cat??; false: Cat??'],
    ['AB', "Object.hasOwn(v, 'length')", EITHER],
    ['AB', "Object.hasOwn(globalThis, 'length')", EITHER],
    ['{ valueOf: 1 }', "Object.hasOwn(v, 'valueOf')", 'true: { valueOf: 1; }??; false: { valueOf: 1; }??'],
    ['RegExp', "Object.hasOwn(v, 'source')", 'true: RegExp??; false: RegExp??'],
  ],
  'classes and called guards': [
    ['Tree', 'v.isLeaf()', 'true: Leaf; false: Leaf?? Tree'],
    ['AB', '{ const none = null; return none instanceof Date; }', "false: 'a' 'b'"],
    ['AB', 'flag instanceof Date', EITHER],
    ['Date', 'v instanceof Unresolved', 'true: Date??; false: Date??'],
    ['Date', 'v instanceof Kind', 'true: Date??; false: Date??', 'let Kind = Date;'],
    ['Date', 'v instanceof Loose', 'true: Date??; false: Date??', 'declare const Loose: { prototype: any };'],
    ['Date', 'v instanceof Both', 'true: Date??; false: Date??', 'declare const Both: { prototype: Left | Right };'],
    ['Date', 'v instanceof Orphan', 'true: Date??; false: Date??'],
    ['Orphan', 'v instanceof Date', 'true: Orphan??; false: Orphan??'],
    ['object', '!(v instanceof Left) && v instanceof Base', 'true: Base; false: Left function object'],
    [
      'object',
      'v instanceof Task',
      'true: Task; false: function object',
      'interface Task { (): void } declare const Task: { prototype: Task };',
    ],
    ['Twin', 'v instanceof Base', 'true: Base; false: ~Twin', 'declare class Twin { id: number }'],
    ['Wider', 'v instanceof Base', 'true: Wider??; false: Wider??', 'declare class Wider { id: number; more: 1 }'],
    ['Wider | Base', 'v instanceof Base', 'true: Base; false: Wider', 'declare class Wider { id: number; more: 1 }'],
    ['Cat | Date', 'v instanceof Date', 'true: Date; false: Cat'],
    [
      'Wider | Base',
      'v instanceof Base',
      'true: Base Wider??; false: Wider??',
      'interface Wider { id: number; more: 1 }',
    ],
    ['Base', 'v.id && v instanceof Left', 'true: Left??; false: Base'],
    ['Left', 'v.id && v instanceof Base', 'true: Left; false: Left'],
    ['Cat | Base', 'isCat(v)', 'true: Cat; false: Base Cat??'],
    ['Date', 'v instanceof Bare', 'true: Date??; false: Date??', 'declare const Bare: { new (): Left };'],
    ['(() => 1)', 'isRecord(v)', 'true: () => 1??; false: () => 1??'],
    [
      'Base',
      'isTask(v)',
      'true: Task; false: Base',
      'interface Task extends Base { (): void } declare const isTask: Test<Task>;',
    ],
    ['Base | 1', 'isEither(v)', 'true: 1 Base??; false: Base??', 'declare const isEither: Test<Cat | number>;'],
    ['object', 'isCat(v)', 'true: Cat; false: Cat?? function object'],
    [
      'object',
      "typeof v === 'object' && isTask(v)",
      'false: function object',
      'declare const isTask: Test<() => void>;',
    ],
    ['object', "typeof v === 'function' && isDay(v)", 'false: function object', 'declare const isDay: Test<Date>;'],
    [
      'Function',
      'isJob(v)',
      'true: Job; false: ~Function',
      'interface Job extends Function { id: 1 } declare const isJob: Test<Job>;',
    ],
    ['object', "typeof v === 'function' && isCat(v) && typeof v === 'object'", 'false: function object'],
    ['AB', 'isText(key)', EITHER],
    ['AB', "isText('a')", EITHER],
    ['AB', 'isAny(v)', EITHER, 'declare const isAny: Test<unknown>;'],
    ['string', 'isId(v)', "true: string ~''; false: '' string", 'declare const isId: Test<Id>;'],
    ['Date', 'isOrphan(v)', 'true: Date??; false: Date??', 'declare const isOrphan: Test<Orphan>;'],
    ['Cat', 'isLike(v.lives, 1)', 'false: Cat', 'declare function isLike(v: unknown, n: number): v is string;'],
    [
      'Date | 1',
      'isKnown(v)',
      'true: Date?; false: 1 Date?',
      'const isKnown = (v: unknown): v is Date => v instanceof Date && opaque(v);',
    ],
    [
      'Date | 1',
      'isKnown(v)',
      'true: Date; false: 1 Date??',
      'const isKnown = (v: unknown): v is Date => opaque(v) && v instanceof Date;',
    ],
    [
      'Date | 1',
      'isKnown(v)',
      'true: Date; false: 1 Date??',
      'function isKnown(v: unknown): v is Date { try { return v instanceof Date; } finally {} }',
    ],
    [
      'Date | 1',
      '{ needDate(v); return true; }',
      'true: Date; throw: 1 Date??',
      'function needDate(v: unknown): asserts v is Date { opaque(v); }',
    ],
    [
      'Date | 1',
      '{ needDate(v); return true; }',
      'true: Date; throw: 1 Date??',
      'function needDate(v: unknown): asserts v is Date { if (!(v instanceof Date) || opaque(v)) stop(); }',
    ],
    ['AB', 'step0(v)', "true: 'a'; false: 'b'", chainOf(LIMITS.calls, "v is 'a'")],
    ['AB', 'step0(v)', "true: 'a'; false: 'a'?? 'b'", chainOf(LIMITS.calls + 1, "v is 'a'")],
  ],
  'functions that are run in place': [
    ['AB', 'step0(v)', "true: 'a'; false: 'b'", chainOf(LIMITS.calls - 1, 'boolean')],
    ['AB', 'step0(v)', EITHER, chainOf(LIMITS.calls, 'boolean')],
    [
      'Cat | Dog',
      "is(0, 'cat', v.kind)",
      'true: Cat; false: Dog',
      'function is(depth: number, wanted: string, kind: string): boolean { return kind === wanted; }',
    ],
    [
      'AB | 1',
      'isWord(typeof v)',
      "true: 'a' 'b'; false: 1",
      "const isWord = (tag: string): boolean => tag === 'string';",
    ],
    ['AB', 'isA(...[], v)', EITHER, "function isA(first: string, second?: string): boolean { return second === 'a'; }"],
    ['AB', 'isA(v)', EITHER, "async function isA(v: string) { return v === 'a'; }"],
    ['AB', 'isA(v)', EITHER, "function isA(v: string): boolean { arguments[0] = 'a'; return v === 'a'; }"],
    [
      'AB',
      'rules.isA(v)',
      EITHER,
      "class Rules { isA(v: string): boolean { return v === 'a'; } } declare const rules: Rules;",
    ],
    ['AB', "{ function isA(): boolean { return v === 'a'; } return isA(); }", "true: 'a'; false: 'b'"],
    ['AB', 'new HttpError(v)', EITHER, 'class HttpError extends Error {}'],
    ['AB', "{ ensure(v === 'a'); return true; }", "true: 'a'; throw: 'b'", ENSURE],
    ['AB', "{ ensure(1 + 1); return v === 'a'; }", "true: 'a'??; false: 'b'??", ENSURE],
    ['AB', "{ ensure(true); return v === 'a'; }", "true: 'a'??; false: 'b'??", ENSURE],
    ['1[]', 'v.every(isCount)', 'true: 1[] 1[]??'],
    ['AB[]', 'v.every(needText)', 'true: AB[]??; false: AB[]'],
    [
      '1[]',
      'v.every(hasIndex)',
      'true: 1[]??; false: 1[]??',
      'declare function hasIndex(v: 1, i: unknown): i is string;',
    ],
    ['1[]', 'v.every(isCount) && v.every(isText)', 'true: 1[]??; false: 1[]??'],
    ['1[]', 'v.every(isSet)', 'true: 1[] 1[]??', 'const isSet = <T>(v: T): v is NonNullable<T> => v != null;'],
    [
      'null[]',
      'v.every(isSet)',
      'true: null[]??; false: null[]',
      'const isSet = <T>(v: T): v is NonNullable<T> => v != null;',
    ],
    ['Dog', "typeof v.bark === 'function' && v.bark() && !v.bark", 'false: Dog??'],
    ['Cat', 'v.every(isText)', 'true: Cat??; false: Cat??; crash: Cat'],
  ],
  'standard functions under other names and on other values': [
    ['1', 'isInteger(v)', 'true: 1??; false: 1??', 'let { isInteger } = Number;'],
    ['1', 'isInteger(v)', 'true: 1??; false: 1??', 'const [isInteger] = Number;'],
    [
      '1',
      'isInteger(v)',
      'true: 1??; false: 1??',
      'declare const Number: { isInteger: typeof opaque }; const { isInteger } = Number;',
    ],
    ['1', 'Object.is(...[v], null)', 'true: 1??; false: 1??'],
    ['Date | null', 'Object.is(v, null)', 'true: null; false: Date'],
    ['Date | null', 'Object.is(null, v)', 'true: null; false: Date'],
    ['Cat | Dog', "Object.is(v.kind, 'cat')", 'true: Cat; false: Dog'],
    ['number', 'Object.is(v, 1)', 'true: number??; false: 0 NaN number??'],
    ['DataView | 1', 'ArrayBuffer.isView(v)', 'true: DataView<ArrayBufferLike>; false: 1'],
    ['number & { unit: 1 }', 'Number.isInteger(v)', 'true: number?? ~0; false: number?? ~NaN'],
    ['Date[]', 'Number.isInteger(v.length)', 'true: Date[]?; false: Date[]?'],
    ['Date[]', 'isNaN(v.length)', 'true: Date[]?; false: Date[]?'],
    ['Date[]', 'isFinite(v.length)', 'true: Date[]?; false: Date[]?'],
    ['{ n: 0 | 1 }', 'isNaN(v.n)', 'false: { n: 0 | 1; }'],
    ['{ n: 0 | 1 }', 'isFinite(v.n)', 'true: { n: 0 | 1; }'],
    ['AB', 'console.log(v)', EITHER, 'const console = { log: opaque };'],
    ['typeof ID', "String(v) === ''", 'true: symbol??; false: symbol??', 'declare const ID: unique symbol;'],
    ["'a' | 1", '{ const one = 1; return one.includes(1); }', "true: 'a'?? 1??; false: 'a'?? 1??"],
    ['string', 'isNaN(v)', "true: string?; false: '' string?"],
    ['`x${string}`', 'isNaN(v)', 'true: string??; false: string??'],
    ['AB', "Object.prototype.toString.call(flag) === '[object Boolean]'", EITHER],
    ['null', 'String(v) === "null"', 'true: null'],
    ['string', "v.trim().startsWith('a')", "true: string?; false: '' string?"],
    ['`x${string}`', "{ v.replace('x', 'y'); return true; }", 'true: string'],
    ['`x${string}`', "{ v.replace('x', () => stop()); return true; }", 'true: string??'],
    ['number[]', 'v.includes(1)', 'true: number[]?; false: number[]?'],
    ['Set<number>', 'v.has(1)', 'true: Set<number>??; false: Set<number>??'],
    ['string', 'A.test(v)', "true: string?; false: '' string?", 'const A = /a/;'],
    ['string', 'A.test(v)', "true: ''?? string??; false: ''?? string??", 'let A = /a/;'],
    ['string', '/a/.test(v.trim())', "true: string?; false: '' string?"],
    ['Date', '/a/.test(v)', 'true: Date??; false: Date??'],
    ["'abcdefghijklmnop'", '/a/.test(v)', "true: 'abcdefghijklmnop'"],
    ["'abcdefghijklmnopq'", '/a/.test(v)', "true: 'abcdefghijklmnopq'??; false: 'abcdefghijklmnopq'??"],
  ],
  'collections that may change': [
    ['AB', 'A.includes(v)', "true: 'a'; false: 'b'", "const A = ['a']; (A satisfies string[]).join();"],
    ['AB', 'A.includes(v)', "true: 'a'; false: 'b'", "const A = ['a'] as string[];"],
    ['AB', 'A.includes(v)', EITHER, "const A = ['a'] as string[]; A.push('b');"],
    ['AB', 'A.includes(v)', "true: 'a'; false: 'b'", "const A: readonly string[] = ['a']; opaque(A);"],
    ['AB', 'LOCAL.includes(v)', "true: 'a'; false: 'b'", "const LOCAL = ['a']; export { LOCAL };"],
    ['AB', 'RENAMED.includes(v)', EITHER, "const RENAMED = ['a']; export { RENAMED as ALL };"],
    ['AB', 'READ.includes(v)', "true: 'a'; false: 'b'", "import { READ } from './lists';"],
    ['AB', 'GROWN.includes(v)', EITHER, "import { GROWN } from './lists';"],
    ['AB', 'ALIASED.includes(v)', EITHER, "import { ALIASED } from './lists';"],
    ['AB', 'READ_AS_MEMBER.includes(v)', "true: 'a'; false: 'b'", "import { READ_AS_MEMBER } from './lists';"],
    ['AB', 'GROWN_AS_MEMBER.includes(v)', EITHER, "import { GROWN_AS_MEMBER } from './lists';"],
    ['AB', 'GROWN.includes(v)', "true: 'a'; false: 'b'", "const GROWN = ['a']; export {};"],
    ['AB', 'v in T', "true: 'a'; false: 'b'", 'const T = { a: 1 }; const copy = { ...T }; for (const name in T);'],
    ['AB', 'v in T', EITHER, 'const T = { a: 1 }; delete T.a;'],
    ['AB', 'v in T', EITHER, 'const T = { a: 1, [key]: 1 };'],
    ['AB', 'v in T', EITHER, 'const T = Object.create({ a: 1 });'],
    ['AB', 'Object.hasOwn(T, v)', "true: 'a'; false: 'b'", 'const T = { a: 1 };'],
    ['AB', 'Object.values(T).includes(v)', EITHER, "const T = { a: 'b' }; T.a = 'a';"],
    ['AB', 'A.has(v)', EITHER, "class Bag extends Set<string> {} const A = new Bag(['a']);"],
    ['AB', 'A.includes(v)', EITHER, 'const A = [...B], B = [...A];'],
    ['AB', 'A.includes(v)', EITHER, "declare const A: readonly ['a', ...'b'[]];"],
    ['AB', 'A.includes(v)', EITHER, "declare const A: readonly ['a', string];"],
    ['0 | 1', '[NaN, 1].includes(v)', 'true: 0?? 1??; false: 0?? 1??'],
    ['AB', "['a', 'b'].includes('b')", "true: 'a' 'b'"],
    ['AB', 'v in T', EITHER, 'const T = { 1: 1 };'],
    ['AB', 'v.includes(key)', EITHER],
    ['AB', 'opaque.hasOwnProperty(v)', EITHER],
    ['AB', "['a'].some(opaque)", EITHER],
    ['Cat', 'A.has(v.lives)', 'true: Cat? Cat??; false: Cat? Cat??', 'declare const A: Set<number>;'],
    ['Cat', 'isCount(v.age) && A.has(v.age)', 'true: Cat??; false: Cat Cat??', 'declare const A: Set<number>;'],
    ['Cat | Dog', '{ const pet = v; return v.kind in pet; }', 'true: Cat Dog; false: Cat Dog'],
  ],
  'loops and jumps': [
    ['string', "{ switch (v) { default: return false; case 'a': return true; } }", "true: 'a'; false: '' string"],
    ['number', '{ switch (v) { case NaN: return true; } }', 'false: 0 NaN number'],
    [
      'AB',
      "{ const error = new Error(); switch (v) { case 'a': if (error) break; throw error; default: return false; } return true; }",
      "true: 'a'; false: 'b'",
    ],
    ['AB', "{ const error = new Error(); if (error && v === 'a') return true; throw error; }", "true: 'a'; throw: 'b'"],
    ['1[]', '{ for (const index in v) if (!isText(index)) return false; return true; }', 'true: 1[]??; false: 1[]??'],
    [
      'Set<1>',
      '{ for (const one of v) if (!isText(one)) return false; return true; }',
      'true: Set<1>??; false: Set<1>??',
    ],
    ['AB', '{ for (const one of key) if (one === v) return false; return true; }', EITHER],
    ['number', '{ if (v > 1); return true; }', 'true: 0 NaN number'],
    ['number', '{ if (v > 1) opaque(); return true; }', 'true: 0 NaN number? number??'],
  ],
};

const NOT_FOLLOWED = [
  "{ v = 'a'; return true; }",
  "{ v.kind = 'a'; }",
  '{ delete v.kind; }',
  '{ try {} finally {} }',
  '{ out: for (;;) break out; }',
  '{ return arguments[0]; }',
  '{ let one; for (one of v); }',
  '{ return v.lives > ; }',
  '{ const pet = v; pet.lives++; }',
  '{ class A {} }',
];

const EFFECTS = [
  ['{ let n = 0; n++; return v.trim(); }', false],
  ['{ flag = true; }', true],
  ['{ opaque(); }', true],
  ['{ console.log(v); }', true],
  ['{ new Error(v); Math.abs(flag); }', false],
  ['{ while (opaque()); }', true],
  ['{ for (opaque(); ; ); }', true],
  ['{ for (; opaque(); ); }', true],
  ['{ for (; ; opaque()); }', true],
  ['{ for (let i = 0; i < 1; i++); }', false],
  ['{ do; while (opaque()); }', true],
  ['{ undeclared = true; }', true],
  ['{ const isNew = (v: unknown): v is string => (opaque(v), isText(v)); return isNew(v); }', true],
  ['{ const isWord = (v: unknown): v is string => isText(v); return isWord(v); }', false],
  ['{ const lazy = { run() { opaque(); } }; }', false],
  ['{ opaque`a`; }', true],
] as const;

const TABLE = "const A = ['a']; const T = { a: 1 };";

/** A row whose last item is the way in which the question is put. */
const MODES: readonly (readonly [string, string, string | undefined, Partial<Question>])[] = [
  ['Cat', "typeof v === 'function'", 'false: Cat', {}],
  ['Cat', "typeof v === 'function'", 'true: Cat??; false: Cat??', { lenient: true }],
  ['Cat', "typeof v === 'string'", 'false: Cat', { lenient: true }],
  ['Date | 1[] | 1', "typeof v === 'function'", 'false: 1 1[] Date', { lenient: true }],
  ['Cat | (() => 1)', "typeof v === 'function'", 'true: () => 1; false: Cat', { lenient: true }],
  ['object', "typeof v === 'function'", 'true: function; false: object', { lenient: true }],
  ['Tree', 'v instanceof Left', 'false: Tree', { lenient: true }],
  ['Cat', 'v instanceof Left', 'true: Cat??; false: Cat??', { lenient: true }],
  ['AB', 'opaque(v)', undefined, { pure: true }],
  ['AB', "['a'].includes(v)", "true: 'a'; false: 'b'", { pure: true }],
  ['AB', 'A.includes(v)', EITHER, { pure: true }],
  ['AB', 'v in T', EITHER, { pure: true }],
  ['Cat | Dog', 'isCat(v)', 'true: Cat; false: Dog', { trusting: true }],
];

const files = {
  'lists.ts': `
    export const READ = ['a'], GROWN = ['a'], ALIASED = ['a'], READ_AS_MEMBER = ['a'], GROWN_AS_MEMBER = ['a'];`,
  'plugin.ts': `
    import * as lists from './lists';
    import { READ, GROWN, ALIASED as more } from './lists';
    READ.join();
    GROWN.push('b');
    more.push('b');
    lists.READ_AS_MEMBER.join();
    lists.GROWN_AS_MEMBER.push('b');`,
};

/** Whole functions, with their subject and their ends, if they can be followed. */
const FUNCTIONS = [
  ["function f(«this»: Cat | Dog) { return this.kind === 'cat'; }", 'this', 'true: Cat; false: Dog'],
  [
    "function f(«this»: Cat | Dog) { const is = () => this.kind === 'cat'; return is(); }",
    'this',
    'true: Cat; false: Dog',
  ],
  [
    "function f(«this»: Cat) { function is() { return this.kind === 'cat'; } return is(); }",
    'this',
    'true: Cat??; false: Cat??',
  ],
  ['function f(«this»: Cat) { this.lives = 0; return true; }', 'this', undefined],
  ["function f(«{ kind }»: Cat | Dog) { return kind === 'cat'; }", 0, 'true: Cat; false: Dog'],
  ["async function f(«v»: AB) { return v === 'a'; }", 0, undefined],
  ["function* f(«v»: AB) { return v === 'a'; }", 0, undefined],
] as const;

const TOO_DEEP = `${'!'.repeat(LIMITS.nesting)}v`;

const sourceOf = (type: string, body: string, before = '') =>
  `${before}\nfunction f(«v»: ${type}) ${body.startsWith('{') ? body : `{ return ${body}; }`}`;
const { typeInfo, nodeIn } = compileMarked(
  [
    ...Object.values(TABLES)
      .flat()
      .map(([type, body, , before]) => sourceOf(type, body, before)),
    ...NOT_FOLLOWED.map((body) => sourceOf('Cat', body)),
    ...EFFECTS.map(([body]) => sourceOf('string', body)),
    ...MODES.map(([type, body]) => sourceOf(type, body, TABLE)),
    ...FUNCTIONS.map(([source]) => source),
    sourceOf('AB', TOO_DEEP),
  ],
  { globals, files },
);

function explore(source: string, question?: Partial<Question>, subject: Subject = 0): Run[] | undefined {
  const parameter = nodeIn(source);
  const cases = casesOf(typeInfo, typeInfo.checker.getTypeAtLocation(parameter));
  return exploreFunction(typeInfo, around(parameter, ts.isFunctionDeclaration) as Implementation, subject, {
    cases,
    ...question,
  });
}

function show(runs: readonly Run[] = []): string {
  const casesOfRun = (run: Run): string[] => {
    const mark = { certain: '', value: '?', opaque: '??' }[run.state.guess?.doubt ?? 'certain'];
    return casesAtEnd(run).map((one) => showCase(typeInfo, one) + mark);
  };
  return ['true', 'false', 'throw', 'crash']
    .flatMap((end) => {
      const cases = new Set(runs.filter((run) => run.end === end).flatMap(casesOfRun));
      return cases.size > 0 ? `${end}: ${[...cases].sort().join(' ')}` : [];
    })
    .join('; ');
}

describe.each(Object.entries(TABLES))('%s', (_title, rows) => {
  test.each(rows.map(([type, body, ends, before]) => [type, body, before ?? '', ends]))(
    '%s: %s %s',
    (type, body, before, ends) => {
      expect(show(explore(sourceOf(type, body, before)))).toBe(ends);
    },
  );
});

test.each(NOT_FOLLOWED)('gives up on %s', (body) => {
  expect(explore(sourceOf('Cat', body))).toBeUndefined();
});

test.each(EFFECTS)('%s has effects: %s', (body, expected) => {
  expect(explore(sourceOf('string', body))?.some(({ state }) => state.effects)).toBe(expected);
});

test.each(MODES)('%s: %s ends as %s under %o', (type, body, ends, question) => {
  const runs = explore(sourceOf(type, body, TABLE), question);
  expect(runs && show(runs)).toBe(ends);
});

test.each(FUNCTIONS)('%s', (source, subject, ends) => {
  const runs = explore(source, {}, subject);
  expect(runs && show(runs)).toBe(ends);
});

test('gives up on code that is nested too deeply', () => {
  expect(explore(sourceOf('AB', TOO_DEEP))).toBeUndefined();
});

test('the budget grows with lines and cases, and ends an exploration', () => {
  const budget = new Budget(parseMarked('«{\n}»'), 3);
  budget.spend(LIMITS.steps + LIMITS.stepsPerItem * 5);
  expect(budget.isUsedUp).toBe(false);
  expect(explore(sourceOf('AB', "v === 'a'"), { budget })).toBeUndefined();
  expect(() => {
    budget.spend(1);
  }).toThrow(GaveUp);
});
