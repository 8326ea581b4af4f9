import ts from 'typescript';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/compiler/limits.js';
import { affectedAfter, affectedByCalls, affectedByExit, affectedRegions } from '../../src/flow/affected-code.js';
import { around, compileMarked, parseMarked } from '../support/nodes.js';
import { compiledTables, testParsed } from '../support/question-tables.js';
import { landmarks } from '../support/region-landmarks.js';

testParsed(
  'the code that takes a type from a node',
  (node) => landmarks(node, affectedRegions([node])),
  [
    ['switch («t» + 1) { case a: 2; }', '1'],
    ['switch (a) { case «t» + 1: 2; }', '1'],
    ['while («t» > 1) 2', '1'],
    ['for (let a = «t»; a > 1; ) { a[2]; 3; } a[4]', '12'],
    ['function f() { { var a = «t»; } a[1]; } a[2]', '1'],
    ["import { «a», b } from 'x'; a[1]; b[2]; c[3]", '12'],
    ['const f = () => { return «t»; }; f(1); 2', '1'],
    ['const a = { f() { return «t»; }, b: 1 }; a[2]; f(3)', '12'],
    ['class A { f() { return «t»; } g = 1 } a.f(2)', '2'],
    ['1; export default function () { return «t»; }', ''],
    ['function f() { a = «t»; a[1]; } a[2]', '1'],
    ['a.b = «t»; a[1]', ''],
    ['a + «t»; a[1]', ''],
    ['f(<A b={«t»} c={1}>{2}</A>, 3)', '12'],
    ['f(<A b={«t»} c={1} />, 2)', '1'],
    ['f(<A c={1}>{g(«t», 2)}{3}</A>)', '2'],
  ],
  'main.tsx',
);

testParsed('the code that a call may narrow', (node) => landmarks(node, affectedAfter(node)), [
  ['«f(this.a)»; this.a[1]; a[2]', '1'],
  ['«f(a)»; const b = a; b[1]; 2', '1'],
]);

testParsed(
  'the code that an exit may change',
  (node) => landmarks(node, affectedByExit(around(node, ts.isStatement))),
  [
    ['1; «quit»(); 2', '2'],
    ['function f(): A { «quit»(); 1; } f(2)', '1'],
    ['class A { get a() { 1; «quit»(); 2; } } b.a[3]', '23'],
  ],
);

compiledTables()(
  'the code that the calls of a function may narrow',
  (typeInfo, node) => landmarks(node, affectedByCalls(typeInfo, node as ts.Identifier)),
  [
    ['function «is»(v) {} a[1]; is(a, 2); a[3]; b[4]', '23'],
    ['function «is»(v) {} const kept = all.filter(is); kept[1]; all[2]', '1'],
  ],
);

test('past the limit on uses, the whole file is affected', () => {
  const texts = [LIMITS.uses - 1, LIMITS.uses + 1].map((count) => `const «a» = f; ${'a; '.repeat(count)} 1`);
  expect(texts.map((text) => parseMarked(text)).map((node) => landmarks(node, affectedRegions([node])))).toEqual([
    '',
    '1',
  ]);

  const inOneStatement = texts.map((text) => text.replaceAll('a; ', 'a, ').replace(/ 1$/, 'b; 1'));
  const { typeInfo, nodeIn } = compileMarked(inOneStatement);
  const names = inOneStatement.map((text) => around(nodeIn(text), ts.isIdentifier));
  expect(names.map((name) => landmarks(name, affectedByCalls(typeInfo, name)))).toEqual(['', '1']);
});
