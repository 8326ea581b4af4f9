// Each row is the signature and body of a predicate, and the value that speaks against it, if one does.
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import type { Implementation } from '../../src/compiler/functions.js';
import { predicateOf } from '../../src/compiler/signatures.js';
import type { TypeInfo } from '../../src/compiler/type-info.js';
import { acceptedOutsider, mayKeepClaim } from '../../src/interpreter/counterexamples/accepted.js';
import { type Claim, claimOf, isTrivial } from '../../src/interpreter/counterexamples/claims.js';
import { crashOf } from '../../src/interpreter/counterexamples/crashes.js';
import { rejectedInsider, rejectedMembers } from '../../src/interpreter/counterexamples/rejected.js';
import { describeEvery, describeExample } from '../../src/text/messages/examples.js';
import { around, compileMarked, required } from '../support/nodes.js';

const globals = `
  interface Cat { kind: 'cat'; lives: number; tame: boolean }
  interface Dog { kind: 'dog'; tricks: string[] }
  interface Stub { kind: 'cat' }
  declare class Base { id: number }
  declare class Left extends Base { left: 1 }
  declare abstract class Shape { area: number }
  declare class Disc extends Shape { radius: number }
  interface Named { name: string }
  declare const isCat: Test<Cat>;
  declare function opaque(...all: unknown[]): boolean;`;

function testClaims(
  title: string,
  judge: (typeInfo: TypeInfo, claim: Claim) => string | undefined,
  rows: readonly (readonly [string, string])[],
  options?: ts.CompilerOptions,
): void {
  describe(title, () => {
    const sourceOf = (code: string) => `const «f» = ${code}`;
    const { typeInfo, nodeIn } = compileMarked(
      rows.map(([code]) => sourceOf(code)),
      { globals, options },
    );
    test.each(rows)('%s', (code, expected) => {
      const fn = around(nodeIn(sourceOf(code)), ts.isVariableDeclaration).initializer as Implementation;
      const predicate = required(predicateOf(typeInfo, typeInfo.checker.getSignatureFromDeclaration(fn)));
      expect(judge(typeInfo, required(claimOf(typeInfo, fn, predicate))) ?? 'none').toBe(expected);
    });
  });
}

testClaims(
  'an outsider that is accepted',
  (typeInfo, claim) => {
    const example = acceptedOutsider(typeInfo, claim);
    return example && describeExample(typeInfo, claim, example);
  },
  [
    ['(v: unknown): v is string => isText(v) || v === 1n', '`1n`'],
    ['(v: unknown): v is string => isCount(v)', 'an arbitrary number'],
    ["(v: string): v is 'a' => v !== 'b' && v !== 'a'", "a string other than `'b'` and `'a'`"],
    ['(v: unknown): v is string => opaque(v)', 'none'],
    ['(v: number | string): v is string => isText(v) || v > 10', '`11`'],
    ['(v: number | string): v is number => isCount(v) || v.length > 3', "`'abcd'`"],
    ['<T>(v: T | null): v is T => v !== undefined', '`null`'],
    ['<T>(v: T): v is NonNullable<T> => v != null', 'none'],
    ['(v: Base): v is Left => v instanceof Base', 'a value of type `Base`'],
    ['(v: Shape): v is Disc => v instanceof Shape', 'none'],
    ["(v: Base): v is Left => 'left' in v", 'none'],
    ["(v: Cat | Stub): v is Cat => v.kind === 'cat'", 'a value of type `Stub`'],
    ["(v: Stub): v is Cat => v.kind === 'cat'", 'none'],
    ["(v: any): v is Cat => v?.kind === 'dog'", "an object whose `kind` is `'dog'`"],
    ["(v: object): v is Cat | Dog => 'kind' in v && v.kind === 'dog'", 'none'],
    ["(v: object): v is Cat => 'lives' in v && isText(v.lives)", 'an object whose `lives` is an arbitrary string'],
    ["(v: object): v is Cat => 'lives' in v", 'none'],
    ["(v: object): v is Cat => !('lives' in v)", 'an object whose `lives` is missing'],
    [
      '(v: { a: { b?: 1 } }): v is { a: { b: 1 } } => v.a.b !== 1',
      'a value of type `{ a: { b?: 1 | undefined } }` whose `a` is a value of type `{ b?: 1 | undefined }` whose `b` is missing',
    ],
    [
      "(v: any): v is Iterable<1> => typeof v === 'object' && isText(v?.[Symbol.iterator])",
      'an object whose `[iterator]` is an arbitrary string',
    ],
    ['(v: unknown[]): v is string[] => v.every(isCount)', 'an array that holds an arbitrary number'],
    ['(v: Date | Cat): v is Cat => v instanceof Date', 'a value of type `Date`'],
    ["(v: Cat | Dog | Stub): v is Cat => v.kind !== 'dog'", 'a value of type `Stub`'],
    ['(v: Cat | Stub): v is Cat => !!v', 'none'],
    ["(v: Cat | Stub): v is Cat => v.kind === 'cat' && 'lives' in v", 'none'],
    ["(v: Cat | { kind: string }): v is Cat => v.kind === 'cat'", 'none'],
    ["(v: Cat | { kind: 'cat' | 'dog' }): v is Cat => v.kind === 'cat'", 'none'],
    ["(v: Cat | Stub): v is Cat => v.kind === 'cat' && 'purrs' in v", 'none'],
    ["(v: any): v is Function => typeof v === 'object' && !!v?.call && !!v.apply", 'none'],
    ["(v: any): v is Function => typeof v === 'object' && !!v?.handler", 'an arbitrary object'],
    ["(v: any): v is string => typeof v === 'object' && !!v?.length", 'an arbitrary object'],
    ['<T>(v: string | null): v is T & string => v !== undefined', '`null`'],
    ['<T, U>(v: U | null): v is T & U => v !== null', 'none'],
    ['<T extends string | null>(v: string | null): v is T => v === null', 'none'],
    ["(v: string): v is 'a' | 'b' => v !== ''", 'an arbitrary string'],
    ["(v: any): v is Cat => isText(v?.kind) && v.kind !== ''", 'an object whose `kind` is an arbitrary string'],
    [
      "(v: { kind: string }): v is { kind: 'cat' } => v.kind !== 'dog' && v.kind !== ''",
      "a value of type `{ kind: string }` whose `kind` is a string other than `'dog'`",
    ],
    ["(v: { kind: string }): v is { kind: 'cat' } => !!v.kind", 'none'],
    ["(v: Cat | Stub): v is Cat => v.kind === 'cat' && !('purrs' in v)", 'none'],
    ['(v: unknown): v is Named & Cat => v instanceof Base', 'a value of type `Base`'],
    [
      '(v: any): v is { id: string | null } => !!v && (v.id === null || isCount(v.id))',
      'an object whose `id` is an arbitrary number',
    ],
    ['<T extends string | number>(v: T): v is T & string => v === 1', 'none'],
    ['(v: Base): v is Base & Named => !!v', 'none'],
    ['(v: Named): v is Named & { age: number } => !!v', 'none'],
    ["(v: Named | Cat): v is Cat => 'purrs' in v", 'none'],
    ['(v: Named | Cat): v is Cat => !!v', 'a value of type `Named`'],
    ['(v: unknown): v is Cat => v instanceof Date', 'a value of type `Date`'],
    ['(v: unknown): v is Cat => v instanceof Date && !!v.getTime', 'none'],
    ["(v: Date | string): v is string => isText(v) || 'text' in v", 'none'],
    ["(v: Record<string, 1>): v is { id: string } => 'id' in v", 'none'],
    ["(v: Date | (string & { brand: 1 })): v is Date => v instanceof Date || v === ''", 'none'],
    ['(v: number | string): v is number => isCount(v) || v.length > 30', 'none'],
    ['(v: number | string): v is number => isCount(v) || v.length > 19', "`'abcdefghijklmnopqrst'`"],
    ['(v: number | string): v is number => isCount(v) || v.length > 20', 'none'],
    ['(v: number | string): v is string => isText(v) || v < -0.5', '`-1`'],
    ['(v: string | null): asserts v => { if (v === null) stop(); }', "`''`"],
    ['(v: any): v is string => v !== undefined', '`null`'],
    ["(v: any): v is string[] => typeof v === 'object' && v !== null", 'an arbitrary object'],
    ["(v: any): v is string[] => typeof v === 'object' && v !== null && isCount(v.length)", 'none'],
    ["(v: any): v is string[] => typeof v === 'object' && v !== null && v.constructor === Array", 'none'],
    [
      "(v: { tag?: 'cat'; lives: 9 } | { tag?: 'dog' }): v is { tag?: 'cat'; lives: 9 } => v.tag === 'dog'",
      "a value of type `{ tag?: 'dog' | undefined }`",
    ],
  ],
);

testClaims(
  'members that are always rejected',
  (typeInfo, claim) =>
    rejectedMembers(typeInfo, claim)
      .map((member) => describeEvery(typeInfo, claim, member))
      .join(),
  [
    ['(v: unknown): v is string | number => isText(v)', 'every `number`'],
    ['(v: unknown): v is boolean => v === true', ''],
    ['(v: unknown): v is true | 1 => v === 1', '`true`'],
    ['(v: unknown): v is boolean | 1 => v === 1', 'every `boolean`'],
    ['<T>(v: T | null): v is T => v !== null', ''],
    ['(v: unknown): v is Cat | Dog => opaque(v)', ''],
    ['(v: unknown): v is unknown => isText(v)', ''],
    ['(v: unknown): v is any => isText(v)', ''],
    ['(v: unknown): v is object | string => isText(v)', 'every `object`'],
    ['<T extends boolean>(v: T | string): v is T | string => isText(v)', 'every `T`'],
    ['(v: unknown): v is null | undefined => v === null', '`undefined`'],
  ],
);

testClaims(
  'an insider that is rejected',
  (typeInfo, claim) => {
    const example = rejectedInsider(typeInfo, claim);
    return example && describeExample(typeInfo, claim, example);
  },
  [
    ['(v: unknown): v is string => isText(v)', 'none'],
    ['(v: string | null): v is string => !!v', "`''`"],
    ['(v: unknown): v is number => isCount(v) && !(v > 5)', '`6`'],
    ['(v: unknown): v is number => isCount(v) && !(v < 0)', '`-1`'],
    ["(v: unknown): v is string => isText(v) && !v.includes('-')", "a string, depending on `v.includes('-')`"],
    ["(v: Cat | Dog): v is Cat => v.kind === 'cat' && v.tame", 'a value of type `Cat` whose `tame` is `false`'],
    [
      "(v: Cat | Dog): v is Dog => v.kind === 'dog' && v.tricks.length > 0",
      'a value of type `Dog`, depending on `v.tricks.length > 0`',
    ],
    ['(v: unknown): v is Base => v instanceof Left', 'a value of type `Base` that fails a further test'],
    ['(v: unknown): v is Date => v instanceof Date && opaque(v)', 'a value of type `Date`, depending on `opaque(v)`'],
    ['(v: unknown): v is Date => opaque(v)', 'none'],
    ['(v: unknown): v is Date => opaque(v) && v instanceof Date', 'none'],
    [
      '(v: unknown, day: number): v is Date => v instanceof Date && day > 0',
      'a value of type `Date`, depending on `day > 0`',
    ],
    ['(v: unknown): v is Date => v instanceof Date && globalThis.isReady', 'none'],
    ['(v: unknown, day: number): v is Date => v instanceof Date && globalThis.day', 'none'],
    ['(v: unknown): v is Date => v instanceof Date && isText(opaque(v))', 'none'],
    ['(v: unknown): v is Date => v instanceof Date && opaque(v, isText)', 'none'],
    [
      "(v: Cat | Dog): v is Cat => v.kind === 'cat' && (!v.tame || v.lives > 1)",
      'a value of type `Cat`, depending on `v.lives > 1`',
    ],
    ["(v: unknown): v is `x${string}` => v !== 'xy' && isText(v)", 'none'],
    ['(v: unknown): v is Cat => isCat(v)', 'none'],
    ['(v: unknown): v is string | null => isText(v)', '`null`'],
    [
      '(v: { owner?: Named } | null): v is { owner?: Named } => !!v?.owner',
      'a value of type `{ owner?: Named | undefined }` whose `owner` is missing',
    ],
    ["(v: Cat | Dog): v is Cat => v.kind === 'cat' && !('tail' in v)", 'none'],
    [
      "(v: Named | null): v is Named => v !== null && v.name !== 'root'",
      "a value of type `Named` whose `name` is `'root'`",
    ],
    ["(v: unknown): v is object => typeof v === 'object' && v !== null", 'an arbitrary function'],
    ["(v: Cat): v is Cat & { mark: 'tame' } => v.tame", 'none'],
    ["(v: { type: string }): v is { type: string; text: string } => v.type === 'text'", 'none'],
  ],
);

testClaims(
  'a value for which a guard throws',
  (typeInfo, claim) => {
    const crash = crashOf(typeInfo, claim);
    const examples = crash?.examples.map((example) => describeExample(typeInfo, claim, example)).join(', ');
    return crash && `${examples} at ${['v', ...crash.keys].join('.')} [${crash.tags.join()}]`;
  },
  [
    ["(v: any): v is Cat => v.kind === 'cat'", '`null`, `undefined` at v [null,undefined]'],
    ["(v: unknown): v is Cat => (v as Cat).kind === 'cat'", '`null`, `undefined` at v [null,undefined]'],
    ["(v: any): v is Cat => v !== undefined && v.kind === 'cat'", '`null` at v [null]'],
    ["<T>(v: T): v is T & Cat => (v as Cat).kind === 'cat'", 'none'],
    ["(v: Cat | string): v is Cat => 'lives' in (v as Cat)", 'an arbitrary string at v []'],
    [
      '(v: Cat | Dog): v is Dog => (v as Dog).tricks.length >= 0',
      'a value of type `Cat` whose `tricks` is missing at v.tricks [undefined]',
    ],
    [
      "(v: any): v is Dog => typeof v?.meta === 'object' && v.meta.dog",
      'an object whose `meta` is `null` at v.meta [null]',
    ],
    ["(v: any): v is Cat => v.kind === 'cat' && !!v", '`null`, `undefined` at v [null,undefined]'],
    ["(v: any): v is Cat => v.kind === 'cat' && v?.tame", '`null`, `undefined` at v [null,undefined]'],
    ["(v: any): v is Cat => v.kind === 'cat' && v && v.tame", '`null`, `undefined` at v [null,undefined]'],
    ["(v: any): v is Cat => v.kind === 'cat' && null !== v", '`null`, `undefined` at v [null,undefined]'],
    ["(v: string): v is string & Cat => 'lives' in (v as any)", 'none'],
    ["<T extends Cat | string>(v: T): v is T & Cat => 'lives' in (v as Cat)", 'none'],
    ['(v: Cat): v is Cat & Dog => (v as any).tricks.length >= 0', 'none'],
    ['<T extends Cat | Dog>(v: T): v is T & Dog => (v as Dog).tricks.length >= 0', 'none'],
    ['(v: { owner?: Named }): v is { owner: Named } => isText(v.owner!.name)', 'none'],
    ['(v: { pet: Cat | Dog }): v is { pet: Dog } => (v.pet as Dog).tricks.length >= 0', 'none'],
    ['(v: any): v is Dog => !!v && v.meta === undefined && v.meta.dog', 'none'],
    ['(v: any): v is Dog => !!v && v.meta.dog', 'none'],
    ["(v: any): v is Cat => opaque(v) && v.kind === 'cat'", 'none'],
  ],
);

testClaims('a body that may keep an assertion', (typeInfo, claim) => String(mayKeepClaim(typeInfo, claim)), [
  ['(v: unknown): asserts v is string => { needText(v); }', 'true'],
  ['(v: unknown): asserts v is string => { needCount(v); }', 'false'],
  ['(v: unknown): asserts v is string => { stop(); }', 'true'],
  ['(v: unknown): asserts v is string => { if (v === null) stop(); }', 'false'],
  ['(v: unknown): asserts v is string => {}', 'false'],
  ['(v: unknown): asserts v is string => { if (opaque(v)) stop(); }', 'true'],
  ['(v: unknown): asserts v is string => { try { throw v; } finally {} }', 'true'],
  ['(v: unknown): asserts v is string => { try {} finally {} }', 'false'],
]);

testClaims(
  'a claim that the type of the parameter already keeps',
  (typeInfo, { wide, type }) => String(isTrivial(typeInfo, wide, type)),
  [
    ['(v: Left): v is Base => true', 'true'],
    ['(v: Base): v is Left => true', 'false'],
    ['(v: any): v is string => true', 'false'],
    ['(v: any): v is unknown => true', 'true'],
    ['(v: Date): asserts v => {}', 'true'],
    ['(v: string): asserts v => {}', 'false'],
  ],
);

testClaims(
  'without strictNullChecks, null and undefined speak against nothing',
  (typeInfo, claim) => {
    const example =
      acceptedOutsider(typeInfo, claim) ?? rejectedInsider(typeInfo, claim) ?? crashOf(typeInfo, claim)?.examples[0];
    const [member] = rejectedMembers(typeInfo, claim);
    return example ? describeExample(typeInfo, claim, example) : member && describeEvery(typeInfo, claim, member);
  },
  [
    ['(v: null): v is null => v !== null', 'none'],
    ['(v: null): v is null & Cat => (v as Cat).tame', 'none'],
    ['(v: { owner?: Named }): v is { owner?: Named } => !!v.owner', 'none'],
    ["(v: string | number): v is string => isText(v) && v !== ''", "`''`"],
    ['(v: unknown): v is string => isCount(v)', 'an arbitrary number'],
  ],
  { strictNullChecks: false },
);
