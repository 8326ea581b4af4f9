import { expect, test } from 'vitest';
import { firstIndexWhere } from '../../src/compiler/binary-search.js';

test.each([0, 1, 2, 5, 8])('finds every boundary in a list of %d', (length) => {
  const list = Array.from({ length }, (_, index) => index);
  const boundaries = [...list, length];
  expect(boundaries.map((boundary) => firstIndexWhere(list, (item) => item >= boundary))).toEqual(boundaries);
});
