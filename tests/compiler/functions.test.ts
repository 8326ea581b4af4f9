import { expect, test } from 'vitest';
import { isImplementation, parametersOf } from '../../src/compiler/functions.js';
import { around, parseMarked } from '../support/nodes.js';

test.each([
  ['«function f(a, b) {}»', ['a', 'b']],
  ['«function f(this: Date, a) {}»', ['a']],
  ['«function f({ a }) {}»', ['{ a }']],
])('the parameters that a call of %s fills', (text, expected) => {
  const fn = around(parseMarked(text), isImplementation);
  expect(parametersOf(fn).map(({ name }) => name.getText())).toEqual(expected);
});
