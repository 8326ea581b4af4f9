import { expect, test } from 'vitest';
import { Exclusions } from '../../src/values/exclusions.js';

test('sets that are made from one set do not see each other', () => {
  const none = new Exclusions<string>();
  const a = none.with('a');
  const ab = a.with('b');
  const ac = a.with('c');
  const acb = ac.with('b');
  const held = [none, a, ab, ac, acb].map((set) => ['a', 'b', 'c'].filter((value) => set.has(value)).join(''));
  expect(held).toEqual(['', 'a', 'ab', 'ac', 'abc']);
});

test('a value that is there already makes no new set', () => {
  const set = new Exclusions<number>().with(NaN);
  expect(set.with(NaN)).toBe(set);
});
