import ts from 'typescript';
import { expect, test } from 'vitest';
import { registerComponent } from '../../src/compiler/components.js';
import {
  callOf,
  chainedOperands,
  isAssignmentTarget,
  isDottedName,
  isJavaScript,
  isThis,
  isWithin,
  namesMember,
  negatedOperand,
  receivingCall,
  siblingsOf,
  unwrapped,
  withoutTypes,
} from '../../src/compiler/syntax.js';
import { around, parseMarked } from '../support/nodes.js';
import { testParsed } from '../support/question-tables.js';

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

testParsed('isAssignmentTarget', isAssignmentTarget, [
  ['--«a»', true],
  ['for («a» in b);', true],
  ['({ «a» } = b)', true],
  ['(«a» satisfies A) = 1', true],
  ['-«a»', false],
  ['for (b in «a»);', false],
  ['({ «key»: a } = b)', false],
  ['b = { key: «a» }', false],
  ['b = { «a» }', false],
  ['«a».b = 1', false],
]);

testParsed('unwrapped / without types', (node) => `${unwrapped(node).getText()} / ${withoutTypes(node).getText()}`, [
  ['«((a)!)»', 'a / a'],
  ['«a satisfies A»', 'a / a'],
  ['«(a as A)»', 'a as A / a'],
  ['«<A>a»', '<A>a / a'],
  ['«a<A>»;', 'a<A> / a'],
]);

testParsed('isThis', isThis, [
  ['«this».a', true],
  ['let a: typeof «this»', true],
  ['let a: typeof «b»', false],
  ['a.«this»', false],
]);

testParsed('negatedOperand', (node) => negatedOperand(node)?.getText(), [
  ['«!a»', 'a'],
  ['«-a»', undefined],
  ['«a!»', undefined],
]);

testParsed(
  'chainedOperands',
  (node) => chainedOperands(around(node, ts.isBinaryExpression)).map((one) => one.getText()),
  [
    ['«a && b && c»', ['a', 'b', 'c']],
    ['«a && b || c»', ['a && b', 'c']],
  ],
);

testParsed('isDottedName', isDottedName, [
  ['«a.b.c»', true],
  ['«this.a»', true],
  ['«a?.b»', false],
  ['«this.#a»', false],
  ['«a[0].b»', false],
  ['«a().b»', false],
]);

testParsed('is a callee / an argument', (node) => `${!!callOf(node)} / ${!!receivingCall(node)}`, [
  ['(«a»)(b)', 'true / false'],
  ['a((«b»))', 'false / true'],
  ['new A(«b»)', 'false / true'],
  ['new «A»(b)', 'false / false'],
  ['«a».b()', 'false / false'],
]);

testParsed('the number of statements in its list', (node) => siblingsOf(node)?.length, [
  ['«a;» b;', 2],
  ['{ «a;» } b;', 1],
  ['namespace N { «a;» b; c; }', 3],
  ['switch (x) { default: «a;» b; }', 2],
  ['if (x) «a;»', undefined],
]);

testParsed(
  'namesMember',
  namesMember,
  [
    ['a.«b»', true],
    ['«a».b', false],
    ['let v: A.«B»', true],
    ['let v: «A».B', false],
    ['const { «a»: b } = c', true],
    ['const { «a» } = c', false],
    ['x = { «a»: b }', true],
    ['x = { a: «b» }', false],
    ['x = { «a» }', false],
    ['class A { «a» = b }', true],
    ['class A { a = «b» }', false],
    ['interface A { «a»: 1 }', true],
    ['enum A { «B» }', true],
    ['<a «b»="c" />', true],
  ],
  'main.tsx',
);

test('a node is not within one of another file that has the same position', () => {
  const [one, other] = [parseMarked('f(«a»)'), parseMarked('f(«a»)')];
  expect([isWithin(one, one.parent), isWithin(one.parent, one), isWithin(one, other.parent)]).toEqual([
    true,
    false,
    false,
  ]);
});

test('JavaScript is known by its file name, by how it was parsed, or by the script tag of a component', () => {
  const names = ['a.js', 'a.jsx', 'a.mjs', 'a.cjs', 'a.ts', 'a.js.ts', 'a.vue'];
  expect(names.filter((name) => isJavaScript(parseMarked('«a»', name)))).toEqual(names.slice(0, 4));
  expect(isJavaScript(ts.createSourceFile('a.vue', '', ts.ScriptTarget.Latest, true, ts.ScriptKind.JS))).toBe(true);

  const script = parseMarked('«a»', 'a.vue');
  registerComponent(script.getSourceFile(), '<script>a</script>');
  expect(isJavaScript(script)).toBe(true);
});
