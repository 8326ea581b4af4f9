import { expect, test } from 'vitest';
import { GaveUp, unlessGivenUp } from '../../src/compiler/limits.js';
import { parseMarked } from '../support/nodes.js';

function outcomeOf(error: Error): unknown {
  return unlessGivenUp(parseMarked('«a»'), (): unknown => {
    throw error;
  });
}

test('an analysis that gives up has no result, and any other error goes on', () => {
  expect([outcomeOf(new GaveUp()), outcomeOf(new GaveUp('steps'))]).toEqual([undefined, undefined]);
  expect(() => outcomeOf(new TypeError('a mistake'))).toThrow('a mistake');
});
