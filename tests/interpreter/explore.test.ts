// Each row is the parameter's type, a body, and the cases for which it ends in each way.
// A case ends in `?` if the way depends on the value, and in `??` if the code is not understood.
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import type { Implementation } from '../../src/compiler/functions.js';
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
  declare let flag: boolean;
  type AB = 'a' | 'b';
  type ABC = AB | 'c';
  type Id = string & { brand: 1 };`;

/** The last item is code that stands before the function. */
type Row = readonly [type: string, body: string, ends: string, before?: string];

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
    ['Date | 1', 'v === NONE', 'true: Date??; false: 1 Date??', 'const NONE = {};'],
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
    ["'a:b' | 'a'", 'new URL(v)', "true: 'a:b'; throw: 'a'"],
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
    ['AB', 'Object.keys(T).includes(v)', "true: 'b'??; false: 'a'??", 'const T = { b: 1 };'],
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
};

const NOT_FOLLOWED = [
  "{ v = 'a'; return true; }",
  "{ v.kind = 'a'; }",
  '{ delete v.kind; }',
  '{ try {} finally {} }',
  '{ out: for (;;) break out; }',
  '{ return arguments[0]; }',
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
  ['{ opaque`a`; }', true],
] as const;

const sourceOf = (type: string, body: string, before = '') =>
  `${before}\nfunction f(«v»: ${type}) ${body.startsWith('{') ? body : `{ return ${body}; }`}`;
const { typeInfo, nodeIn } = compileMarked(
  [
    ...Object.values(TABLES)
      .flat()
      .map(([type, body, , before]) => sourceOf(type, body, before)),
    ...NOT_FOLLOWED.map((body) => sourceOf('Cat', body)),
    ...EFFECTS.map(([body]) => sourceOf('string', body)),
  ],
  { globals },
);

function explore(source: string, question?: Partial<Question>): Run[] | undefined {
  const parameter = nodeIn(source);
  const cases = casesOf(typeInfo, typeInfo.checker.getTypeAtLocation(parameter));
  return exploreFunction(typeInfo, around(parameter, ts.isFunctionDeclaration) as Implementation, 0, {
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

test('as the compiler sees it, neither Boolean nor a list tells anything', () => {
  expect(show(explore(sourceOf('0n | 1n', 'Boolean(v)'), { asCompiler: true }))).toBe(
    'true: 0n?? 1n??; false: 0n?? 1n??',
  );
  expect(show(explore(sourceOf('ABC', "['a', 'b'].includes(v)"), { asCompiler: true }))).toContain("false: 'a'??");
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
