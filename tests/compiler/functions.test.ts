import ts from 'typescript';
import { expect, test } from 'vitest';
import {
  isImplementation,
  isSynchronous,
  nameOf,
  parametersOf,
  readsArguments,
  readsThis,
  resultsOf,
  returningFunction,
  soleResult,
  subjectName,
  writtenPredicateOf,
} from '../../src/compiler/functions.js';
import { around, parseMarked } from '../support/nodes.js';
import { testParsed } from '../support/question-tables.js';

test.each([
  ['«function f(a, b) {}»', ['a', 'b']],
  ['«function f(this: Date, a) {}»', ['a']],
  ['«function f({ a }) {}»', ['{ a }']],
])('the parameters that a call of %s fills', (text, expected) => {
  const fn = around(parseMarked(text), isImplementation);
  expect(parametersOf(fn).map(({ name }) => name.getText())).toEqual(expected);
});

const fn = (node: ts.Node) => around(node, isImplementation);

testParsed('isSynchronous', (node) => isSynchronous(fn(node)), [
  ['«function f() {}»', true],
  ['«async function f() {}»', false],
  ['«function* f() {}»', false],
]);

testParsed('the name of the second parameter', (node) => subjectName(fn(node), 1), [
  ['«(a, b) => 1»', 'b'],
  ['«function f(this: Date, a, b) {}»', 'b'],
  ['«(a) => 1»', undefined],
  ['«(a, ...b) => 1»', undefined],
  ['«(a, { b }) => 1»', undefined],
]);

testParsed('resultsOf', (node) => resultsOf(node as ts.ArrowFunction).map((result) => result?.getText()), [
  ['«() => a»', ['a']],
  ['«() => { if (a) return; return b; }»', [undefined, 'b']],
  ['«() => { function g() { return a; } run(() => { return b; }); }»', []],
  ['«declare function f(): void;»', []],
]);

testParsed('soleResult', (node) => soleResult(fn(node))?.getText(), [
  ['«() => a»', 'a'],
  ['«() => { return a; }»', 'a'],
  ['«() => { return a; function g() {} }»', undefined],
  ['«() => { a; }»', undefined],
  ['«() => {}»', undefined],
]);

testParsed('returningFunction', (node) => returningFunction(node)?.getText(), [
  ['f(() => («a»))', '() => (a)'],
  ['f(() => { return «a»; })', '() => { return a; }'],
  ['f(() => !«a»)', undefined],
]);

testParsed('nameOf', (node) => nameOf(fn(node))?.text, [
  ['«function f() {}»', 'f'],
  ['const f = («function g() {}»)', 'f'],
  ['class A { f = «() => 1» }', 'f'],
  ['class A { «#f() {}» }', '#f'],
  ['class A { «[f]() {}» }', undefined],
  ['const { length } = «() => 1»', undefined],
  ['run(«function g() {}»)', undefined],
]);

testParsed('reads this / arguments', (node) => `${readsThis(fn(node))} / ${readsArguments(fn(node))}`, [
  ['«function f() { this; }»', 'true / false'],
  ['«function f() { () => arguments; }»', 'false / true'],
  ['«function f() { function g() { this; arguments; } }»', 'false / false'],
  ['«() => [this, arguments]»', 'false / false'],
]);

testParsed(
  'the predicate in JSDoc',
  (node) => writtenPredicateOf(fn(node))?.getText(),
  [
    ['/** @returns {a is A} */ function f(«a») {}', 'a is A'],
    ['/** @returns {boolean} */ function f(«a») {}', undefined],
  ],
  'main.js',
);

testParsed('JSDoc gives no predicate in TypeScript', (node) => writtenPredicateOf(fn(node)), [
  ['/** @returns {a is A} */ function f(«a») {}', undefined],
]);
