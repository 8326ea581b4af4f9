// Each row is the signature and body of a predicate, and the value that speaks against it, if one does.
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import type { Implementation } from '../../src/compiler/functions.js';
import { predicateOf } from '../../src/compiler/signatures.js';
import type { TypeInfo } from '../../src/compiler/type-info.js';
import { acceptedOutsider, mayKeepClaim } from '../../src/interpreter/counterexamples/accepted.js';
import { type Claim, claimOf } from '../../src/interpreter/counterexamples/claims.js';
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
  declare function opaque(...all: unknown[]): boolean;`;

function testClaims(
  title: string,
  judge: (typeInfo: TypeInfo, claim: Claim) => string | undefined,
  rows: readonly (readonly [string, string])[],
): void {
  describe(title, () => {
    const sourceOf = (code: string) => `const «f» = ${code}`;
    const { typeInfo, nodeIn } = compileMarked(
      rows.map(([code]) => sourceOf(code)),
      { globals },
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
    ["(v: string): v is 'a' => v !== 'b' && v !== 'a'", 'some other string'],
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
    ['(v: string | null): asserts v => { if (v === null) stop(); }', "`''`"],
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
    ["(v: Cat): v is Cat & { mark: 'tame' } => v.tame", 'none'],
    ["(v: { type: string }): v is { type: string; text: string } => v.type === 'text'", 'none'],
  ],
);

testClaims(
  'a value for which a guard throws',
  (typeInfo, claim) => {
    const crash = crashOf(typeInfo, claim);
    const examples = crash?.examples.map((example) => describeExample(typeInfo, claim, example)).join(', ');
    return (
      crash && `${examples} at ${['v', ...crash.keys].join('.')} [${crash.tags.join()}]${crash.isBlind ? ' blind' : ''}`
    );
  },
  [
    ["(v: any): v is Cat => v.kind === 'cat'", '`null`, `undefined` at v [null,undefined] blind'],
    ["(v: unknown): v is Cat => (v as Cat).kind === 'cat'", '`null`, `undefined` at v [null,undefined]'],
    ["(v: any): v is Cat => v !== undefined && v.kind === 'cat'", '`null` at v [null]'],
    ["(v: any): v is Cat => v.kind === 'cat'; f(null)", '`null` at v [null]'],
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
    ['(v: any): v is Dog => !!v && v.meta.dog', 'none'],
    ["(v: any): v is Cat => opaque(v) && v.kind === 'cat'", 'none'],
    ["(v: any): asserts v is Cat => { if (v.kind !== 'cat') stop(); }", 'none'],
  ],
);

testClaims('a body that may keep an assertion', (typeInfo, claim) => String(mayKeepClaim(typeInfo, claim)), [
  ['(v: unknown): asserts v is string => { needText(v); }', 'true'],
  ['(v: unknown): asserts v is string => { needCount(v); }', 'false'],
  ['(v: unknown): asserts v is string => {}', 'false'],
  ['(v: unknown): asserts v is string => { if (opaque(v)) stop(); }', 'true'],
  ['(v: unknown): asserts v is string => { try { throw v; } finally {} }', 'true'],
  ['(v: unknown): asserts v is string => { try {} finally {} }', 'false'],
]);
