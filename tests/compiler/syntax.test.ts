import { expect, test } from 'vitest';
import { isAssignmentTarget } from '../../src/compiler/syntax.js';
import { parseMarked } from '../support/nodes.js';

test.each([
  ['«a» = 1', true],
  ['«a» ??= 1', true],
  ['«a»++', true],
  ['delete «a.b»', true],
  ['(«a») = 1', true],
  ['(«a» as any) = 1', true],
  ['[«a»] = b', true],
  ['[...«a»] = b', true],
  ['({ key: «a» } = b)', true],
  ['({ ...«a» } = b)', true],
  ['for («a» of b);', true],
  ['b = «a»', false],
  ['b = [«a»]', false],
  ['«a» + 1', false],
  ['for (b of «a»);', false],
])('isAssignmentTarget in %s', (text, expected) => {
  expect(isAssignmentTarget(parseMarked(text))).toBe(expected);
});
