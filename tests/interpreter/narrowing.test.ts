// What is left of a type where a test has passed.
// In an expected text, 'all' means that nothing is removed, and 'v: string' that the reference v is left with that type.
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import type { Implementation } from '../../src/compiler/functions.js';
import { exploreFunction, passes, type Question } from '../../src/interpreter/explore.js';
import {
  changesBy,
  coarseNarrowingOn,
  isExact,
  isReadWide,
  isType,
  type Narrowing,
  narrowingOn,
} from '../../src/interpreter/narrowing.js';
import { casesOf } from '../../src/values/cases.js';
import { around, compileMarked, required } from '../support/nodes.js';

const globals = `
  interface Named { name: string }
  interface Aged { age: number }
  declare class Base { id: number }
  declare class Left extends Base { left: 1 }
  declare class Twin { id: number }
  declare function opaque(...all: unknown[]): boolean;`;

/** The type of `v`, a test, and the members that pass it. */
const KEPT = [
  ['string | null', 'v !== null', 'string'],
  ['string | null', "v === 'a'", '"a"'],
  ['string | null', "v === 'a' || isText(v)", 'string'],
  ['string', 'opaque(v)', 'all'],
  ['unknown', "v instanceof Date || typeof v === 'function'", 'Date function'],
  ['unknown', "v instanceof Date || (typeof v === 'object' && v !== null)", 'object'],
  ['T', 'v != null', 'all'],
  ['N', 'v != null', 'N'],
] as const;

const COARSE = [
  ['string | null', "v === 'a'", 'string'],
  ['string', "v === 'a'", 'all'],
  ["'a' | 'b'", "v === 'a'", '"a"'],
  ['Base', 'v instanceof Left', 'Left'],
  ['T', 'v != null', 'T'],
] as const;

const EXACT = [
  ['string | null', 'v !== null', true],
  ['string | null', '!!v', false],
  ['Base', 'v instanceof Left', true],
  ['Base | Twin', 'v instanceof Base', false],
  ['unknown', "typeof v === 'object' && v !== null", false],
  ['unknown', "typeof v === 'function'", true],
  ['any', 'v instanceof Date', true],
  ['N', 'v !== null', true],
] as const;

/** Code with a marked condition, and what the compiler narrows where that holds. */
const CHANGES = [
  ['(v: string | null, w: Date | 1) => «v !== null && w !== 1»', 'v: string; w: Date'],
  ['(v: boolean) => «v === true»', ''],
  ['(v: any) => «isText(v)»', 'v: string'],
  ["(v: any) => «typeof v === 'object'»", ''],
  ["(v: unknown) => «typeof v === 'function'»", 'v: function'],
  ['(v: string | null) => «(v as unknown) !== null»', ''],
  ['(v: string | null) => «Boolean(v)»', ''],
  ["(v: 'a' | 'b') => «['a'].includes(v)»", ''],
  ["(v: 'a' | 'b') => { const table = { a: 1 }; return «v in table»; }", ''],
  ['(v: Named, isAged: Test<Aged>) => «isAged(v)»', 'v: Aged'],
  ['(v: Named, isAged: Test<Aged>) => «!isAged(v)»', ''],
  ['(v: string | Date) => «!isText(v)»', 'v: Date'],
  ['(v: string | null) => { const isSet = v !== null; return «opaque(v) && isSet»; }', 'v: string'],
  ['(v: string | null) => { const isSet: boolean = v !== null; return «opaque(v) && isSet»; }', ''],
  ['(v: string | null) => { let isSet = v !== null; return «opaque(v) && isSet»; }', ''],
  ['(v: string | null) => { const early = () => «opaque(v) && isSet»; const isSet = v !== null; }', ''],
  ['(v: { on: true } | { on: false }) => { const isOn = v.on; return «opaque(v) && isOn»; }', ''],
  ['(v: string | null, next: () => string | null) => «(v = next()) !== null && opaque(v)»', 'v: string'],
  ['async (v: string | null) => «v !== null && (await opaque())»', 'v: string'],
  ['function* (v: string | null): Generator<1, unknown, boolean> { return «v !== null && (yield 1)»; }', 'v: string'],
] as const;

/** Code with a marked condition, and whether what follows it reads a member that the condition rules out. */
const READS = [
  ['(v: string | null) => { «v !== null»; print(v); }', true],
  ['(v: string | null) => { «v !== null»; print(1); }', false],
  ['(v: { id: string | null }) => { «v.id !== null»; tryOut(() => v.id); }', false],
  ["(v: string | null) => { «v !== null»; v = 'a'; print(v); }", false],
  ['(v: string | null) => { «v === null && v !== null»; print(v); }', false],
  ['<N extends Date | null>(v: N) => { «v !== null»; print(v); }', true],
] as const;

const guardOf = (type: string, test: string) =>
  `function f<T, N extends Date | null>(«v»: ${type}) { return ${test}; }`;
const { typeInfo, nodeIn } = compileMarked(
  [
    ...[...KEPT, ...COARSE, ...EXACT].map(([type, test]) => guardOf(type, test)),
    ...[...CHANGES, ...READS].map(([code]) => `const f = ${code}`),
  ],
  { globals },
);
const { checker } = typeInfo;

function guard(source: string) {
  const fn = around(nodeIn(source), ts.isFunctionDeclaration) as Implementation;
  const wide = checker.getTypeAtLocation(nodeIn(source));
  const explore = (question: Question) => exploreFunction(typeInfo, fn, 0, question);
  return { fn, wide, explore, passing: required(explore({ cases: casesOf(typeInfo, wide) })).filter(passes) };
}

function show(narrowing: Narrowing | undefined): string {
  const names = narrowing?.kept.map((member) => (isType(member) ? checker.typeToString(member) : member));
  return names?.sort().join(' ') ?? 'all';
}

describe('a test of a parameter', () => {
  test.each(KEPT)('%s: %s leaves %s', (type, code, expected) => {
    const { wide, passing } = guard(guardOf(type, code));
    expect(show(narrowingOn(typeInfo, wide, passing))).toBe(expected);
  });

  test.each(COARSE)('%s: %s leaves, coarsely, %s', (type, code, expected) => {
    const { wide, passing } = guard(guardOf(type, code));
    expect(show(coarseNarrowingOn(typeInfo, wide, passing))).toBe(expected);
  });

  test.each(EXACT)('%s: %s passes all of the type that it leaves: %s', (type, code, expected) => {
    const { wide, passing, explore } = guard(guardOf(type, code));
    expect(isExact(typeInfo, required(narrowingOn(typeInfo, wide, passing)), explore)).toBe(expected);
  });
});

describe('the references that a condition narrows', () => {
  const conditionIn = (code: string) => nodeIn(`const f = ${code}`) as ts.Expression;

  test.each(CHANGES)('%s', (code, expected) => {
    const changes = changesBy(typeInfo, conditionIn(code), passes);
    expect(
      changes
        .map(({ reference, narrowing }) => `${reference.getText()}: ${show(narrowing)}`)
        .sort()
        .join('; '),
    ).toBe(expected);
  });

  test.each(READS)('%s reads what is ruled out: %s', (code, expected) => {
    const condition = conditionIn(code);
    const rest = { pos: condition.end, end: condition.getSourceFile().end };
    expect(isReadWide(typeInfo, required(changesBy(typeInfo, condition, passes)[0]), [rest])).toBe(expected);
  });
});
