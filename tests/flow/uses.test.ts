import ts from 'typescript';
import { expect, test } from 'vitest';
import { callbacksIn } from '../../src/flow/uses.js';
import { around, parseMarked } from '../support/nodes.js';

test.each([
  ['«pipe»((a) => a, function (b) {}, named)', ['(a) => a', 'function (b) {}']],
  ['«pipe»(map((a) => a), tap({ next: (b) => b }))', ['(a) => a', '(b) => b']],
  ['«pipe»((a) => a.map((b) => b))', ['(a) => a.map((b) => b)']],
  ['«pipe»(map((a) => a.map((b) => b)))', ['(a) => a.map((b) => b)']],
])('the callbacks among the arguments of %s', (code, callbacks) => {
  const call = around(parseMarked(code), ts.isCallExpression);
  expect(callbacksIn(call.arguments).map((callback) => callback.getText())).toEqual(callbacks);
});
