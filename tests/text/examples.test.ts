// Counterexamples in the words of a message.
import type ts from 'typescript';
import { expect, test } from 'vitest';
import { isImplementation } from '../../src/compiler/functions.js';
import { ownSignature, predicateOf } from '../../src/compiler/signatures.js';
import type { TypeInfo } from '../../src/compiler/type-info.js';
import { ELEMENT } from '../../src/compiler/types.js';
import { type Claim, claimOf, type Example } from '../../src/interpreter/counterexamples/claims.js';
import { describeEvery, describeExample, describeOwnClaim } from '../../src/text/messages/examples.js';
import { type Case, knownCasesOf } from '../../src/values/cases.js';
import { around, compileMarked, required } from '../support/nodes.js';
import { compiledTables } from '../support/question-tables.js';

const globals = `
  interface Cat { kind: 'cat' }
  interface Long { firstProperty: string; secondProperty: string; thirdProperty: string }
  type Inline<T> = { [Key in keyof T]: T[Key] } & {};
  declare const key: unique symbol;
  declare const enum Level { Low }`;
const testCompiled = compiledTables({ globals });

function claimAt(typeInfo: TypeInfo, node: ts.Node): Claim {
  const fn = around(node, isImplementation);
  return required(claimOf(typeInfo, fn, required(predicateOf(typeInfo, ownSignature(typeInfo, fn)))));
}

testCompiled(
  'each case of the parameter',
  (typeInfo, node) => {
    const claim = claimAt(typeInfo, node);
    return required(knownCasesOf(typeInfo, claim.wide))
      .map((one) => describeExample(typeInfo, claim, { one }))
      .join(', ');
  },
  [
    ['(«v»: string): asserts v => {}', "an arbitrary string, `''`"],
    ['(«v»: bigint): asserts v => {}', 'an arbitrary bigint, `0n`'],
    ['(«v»: void): asserts v => {}', '`undefined`'],
    ['(«v»: Level): asserts v => {}', '`Level`'],
    ['(«v»: typeof key): asserts v => {}', '`typeof key`'],
    ['(«v»: Cat): asserts v => {}', 'a value of type `Cat`'],
    ['(«v»: symbol & { brand: 1 }): asserts v => {}', 'a value of type `symbol & { brand: 1 }`'],
    ['<T extends symbol>(«v»: T): asserts v => {}', 'an arbitrary symbol'],
    ['(«v»: Inline<Long>): asserts v => {}', 'an object with `firstProperty`, `secondProperty` and `thirdProperty`'],
    ['(«v»: Inline<Long> & Cat): asserts v => {}', 'a value of type `Cat`'],
    ['<T>(«v»: T & Inline<Long> & Cat): asserts v => {}', 'a value of type `Cat`'],
  ],
);

testCompiled(
  'all values of the claimed type',
  (typeInfo, node) => {
    const claim = claimAt(typeInfo, node);
    return describeEvery(typeInfo, claim, required(claim.type));
  },
  [
    ['(«v»: unknown): v is null => true', '`null`'],
    ['(«v»: unknown): v is Cat => true', 'every `Cat`'],
    ['(«v»: unknown): v is Inline<Long>[] => true', 'every array'],
  ],
);

testCompiled('the claim', (typeInfo, node) => describeOwnClaim(typeInfo, claimAt(typeInfo, node)), [
  ['(«v»: unknown): asserts v => {}', 'truthy'],
  ['(«v»: unknown): v is NonNullable<Cat> => true', 'of type `NonNullable<Cat>`'],
  ['(«v»: unknown): v is Inline<Long> => true', 'of type `Inline<Long>`'],
  [
    '(«v»: unknown): v is { firstProperty: string; secondProperty: string; thirdProperty: string; fourthProperty: 4 } => true',
    'an object whose `fourthProperty` is `4`',
  ],
]);

const TEXT = '(«v»: Inline<Long & Cat>): asserts v => {}';
const { typeInfo, nodeIn } = compileMarked([TEXT], { globals });
const claim = claimAt(typeInfo, nodeIn(TEXT));
const untyped = (tag: Case['tag'], more?: Partial<Case>): Example => ({
  one: { tag, type: undefined, member: undefined, ...more },
});
const holding = (owner: Example, key: string): Example => ({
  ...owner,
  property: { key, example: untyped('null', { unit: { value: null } }) },
});
const zero = untyped('number', { unit: { value: 0 } });

test.each<[string, Example]>([
  ['an object whose `id` is `null`', holding(untyped('object'), 'id')],
  ['a function whose `id` is `null`', holding(untyped('function'), 'id')],
  ['an object whose `[iterator]` is `null`', holding(untyped('object'), '__@iterator@12')],
  ['an array that holds `null`', holding(untyped('object'), ELEMENT)],
  [
    "an object whose `kind` is `'cat'` and whose `id` is `null`",
    holding(untyped('object', { type: claim.wide }), 'id'),
  ],
  ['missing', untyped('undefined', { absent: true })],
  ['a number that fails a further test', { ...untyped('number'), condition: 'unnamed' }],
  ['`0`, depending on `v`', { ...zero, condition: nodeIn(TEXT) }],
])('an example that is %s', (expected, example) => {
  expect(describeExample(typeInfo, claim, example)).toBe(expected);
});
