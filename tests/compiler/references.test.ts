import ts from 'typescript';
import { expect, test } from 'vitest';
import { isSameReference } from '../../src/compiler/references.js';
import { around, compileMarked, required } from '../support/nodes.js';

const PAIRS = [
  ['a.x', 'a.x', true],
  ['a.x', "a['x']", true],
  ['a[i]', 'a[i]', true],
  ['a.x', 'b.x', false],
  ['a.x', 'a.y', false],
  ['a[i]', 'a[j]', false],
  ['a.x', 'a.x.y', false],
] as const;

const textOf = (one: string, other: string) =>
  `declare const a: any, b: any, i: number, j: number; export default «[${one}, ${other}]»;`;
const { typeInfo, nodeIn } = compileMarked(PAIRS.map(([one, other]) => textOf(one, other)));

test.each(PAIRS)('isSameReference of %s and %s', (one, other, expected) => {
  const [first, second] = around(nodeIn(textOf(one, other)), ts.isArrayLiteralExpression).elements;
  expect(isSameReference(typeInfo, required(first), required(second))).toBe(expected);
});
