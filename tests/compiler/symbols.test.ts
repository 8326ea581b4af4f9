import { expect, test } from 'vitest';
import {
  annotationOf,
  hasHiddenSource,
  isAmbient,
  isConstant,
  isGlobal,
  isNameOfFunction,
  localSymbolAt,
  projectFiles,
  visibleFunction,
} from '../../src/compiler/symbols.js';
import { compile } from '../support/compiler.js';
import { compiledTables, testParsed } from '../support/question-tables.js';

const files = {
  'method.ts': 'const all = { f() { 3; } }; export default all.f;',
  'lib.ts': 'export function check() { 1; } export default () => 2;',
  'built.d.ts': 'export declare function built(): void;',
  'node_modules/kit/index.d.ts':
    'export declare function installed(): void; declare global { function fromKit(): void; }',
};
const testCompiled = compiledTables({ files });

testCompiled(
  'the declaration that a name stands for',
  (typeInfo, node) => localSymbolAt(typeInfo, node)?.declarations?.[0]?.getText(),
  [
    ['const a = 1; f({ «a» });', 'a = 1'],
    ['const a = 1; export { «a» as b };', 'a = 1'],
    ['let a; const b = 1; ({ a = «b» } = {});', 'b = 1'],
    ["import { check as own } from './lib'; «own»", 'check as own'],
    ['class A { run(other: typeof «this») {} }', undefined],
  ],
);

testParsed('isConstant', (node) => isConstant(node.parent), [
  ['const «a» = 1', true],
  ['const { b: [«a»] } = c', true],
  ['let { «a» } = c', false],
  ['const f = («a») => 1', false],
]);

testParsed('annotationOf', (node) => annotationOf(node.parent)?.getText(), [
  ['interface I { «a»: A }', 'A'],
  ['class C { «a»: A }', 'A'],
  ['function «f»(): A {}', undefined],
  ['/** @type {A} */ let «a»', undefined],
]);

testParsed('isAmbient', isAmbient, [
  ['declare namespace N { const «a»: 1; }', true],
  ['namespace N { const «a» = 1; }', false],
]);

testCompiled('isGlobal', (typeInfo, node) => isGlobal(typeInfo, node, 'Boolean'), [
  ['«Boolean»(1)', true],
  ['«Number»(1)', false],
  ['function f(Boolean) { «Boolean»(1); }', false],
]);

testCompiled('isNameOfFunction', isNameOfFunction, [
  ['«f»', true],
  ["import * as lib from './lib'; «lib.check»", true],
  ['class A { static f() {} } «A.f»', true],
  ['const a = { f() {} }; «a.f»', false],
  ['«make().f»', false],
]);

testCompiled(
  'the body that a call runs',
  (typeInfo, node) => {
    const found = visibleFunction(typeInfo, node);
    return found && `${found.node.body.getText()}${found.replaceable ? ', replaceable' : ''}`;
  },
  [
    ['function f(): void; function f() { 1; } «f»', '{ 1; }'],
    ['const f = (() => 1) as F, g = f; «g»', '1'],
    ['let f = () => 1; «f»', undefined],
    ['const f = make(); «f»', undefined],
    ['const f = g, g = f; «f»', undefined],
    ["import { check } from './lib'; «check»", '{ 1; }'],
    ["import check from './lib'; «check»", '2'],
    ['const all = { f: () => 1 }; «all.f»', '1, replaceable'],
    ['function f() { 1; } const all = { f }; «all.f»', '{ 1; }, replaceable'],
    ['const all = { f() { 1; } }; «all.f»', '{ 1; }, replaceable'],
    ["import f from './method'; «f»", '{ 3; }, replaceable'],
    ['class A { f() { 1; } } let a = new A(); «a.f»', '{ 1; }, replaceable'],
    ['class A { f() { 1; } } const all = { a: new A() }; «all.a.f»', '{ 1; }, replaceable'],
    ['class A { f = () => 1; } «new A().f»', '1, replaceable'],
    ['class A { static f() { 1; } } «A.f»', '{ 1; }'],
    ['class A { f() { 1; } } const a = new A(); «a.f»', '{ 1; }'],
    ['class A { f() { 1; } } const a: A = new A(); «a.f»', '{ 1; }, replaceable'],
    ['class A { f() { 1; } } declare function make(): A; const a = make(); «a.f»', '{ 1; }, replaceable'],
    ['class A { f() { 1; } } declare const Any: typeof A; const a = new Any(); «a.f»', '{ 1; }, replaceable'],
    ['class A { f() { 1; } run() { «this.f»; } }', '{ 1; }, replaceable'],
    ['class A { f() { 1; } } class B { f() { 2; } } declare const either: A | B; «either.f»', undefined],
  ],
);

testCompiled('hasHiddenSource', hasHiddenSource, [
  ["import { built } from './built'; «built»", true],
  ["import { check } from './lib'; «check»", false],
  ['«fromKit»', false],
  ['«isNaN»', false],
]);

test('the files of a project are those that are not installed', () => {
  const names = projectFiles(compile(files)).map(({ fileName }) => fileName.replace(/.*\/virtual\//, ''));
  expect(names).toEqual(['prelude.ts', 'method.ts', 'lib.ts', 'built.d.ts']);
});
