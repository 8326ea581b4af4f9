import ts from 'typescript';
import { expect, test } from 'vitest';
import {
  callsOf,
  isExported,
  isReference,
  isSameReference,
  isStable,
  namesakesOf,
  narrowingReaches,
  referencesIn,
  usesIn,
  usesOfName,
} from '../../src/compiler/references.js';
import { around, compileMarked, nodesOf, required } from '../support/nodes.js';
import { compiledTables, testParsed } from '../support/question-tables.js';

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

testParsed('isReference', isReference, [
  ['«this.a»', true],
  ['«(a!)[0][b]»', true],
  ['«undefined»', false],
  ['«a[b + 1]»', false],
  ['«a().b»', false],
]);

const testCompiled = compiledTables();

/** The first argument of each call of `use` in the file. */
function usedIn(node: ts.Node): ts.Expression[] {
  return nodesOf(node.getSourceFile())
    .filter(ts.isCallExpression)
    .filter(({ expression }) => expression.getText() === 'use')
    .map((call) => required(call.arguments[0]));
}

/** The code around each node, which tells the places apart. */
function places(nodes: Iterable<ts.Node>): string {
  return [...nodes].map(({ parent }) => parent.getText()).join(' ¶ ');
}

testCompiled(
  'the reference is the one that is used',
  (typeInfo, node) => isSameReference(typeInfo, node, required(usedIn(node)[0])),
  [
    ['let a; «a»; { use(a); }', true],
    ['let a; «a»; { let a; use(a); }', false],
    ['let a, i; «a[i]»; { let i; use(a[i]); }', false],
    ['let a, i; «a[i]»; use(a.i);', false],
    ['«this.a»; use(this!.a);', true],
  ],
);

testCompiled('usesOfName', (typeInfo, node) => places(usesOfName(typeInfo, node as ts.Identifier)), [
  ['let «a»; f(a); g({ a }); b.a; { let a; h(a); }', 'f(a) ¶ a'],
  ['function make() { return { «a»: 1 }; } f(make().a);', 'f(make().a)'],
  ['function make() { return new (class { «a» = 1 })(); } f(make().a);', 'f(make().a)'],
  ['class A { constructor(readonly «a»: 1) {} run() { f(this.a); } }', 'f(this.a)'],
  ['«missing»; f(missing);', ''],
]);

testCompiled('callsOf', (typeInfo, node) => callsOf(typeInfo, node).map((call) => call.getText()), [
  ['«function f(a) {}» f(1); g(f); (f)(2);', ['f(1)', '(f)(2)']],
  ['const f = «(a) => {}»; f(1);', ['f(1)']],
  ['(«() => {}»)();', []],
  ['«declare function f(): void;» f();', []],
]);

testCompiled('isExported', (typeInfo, node) => isExported(typeInfo, node as ts.Identifier), [
  ['export const «a» = 1;', true],
  ['const «a» = 1; export { a as b };', true],
  ['const «a» = 1; export default a;', true],
  ['const «a» = 1; export default { a };', true],
  ['const «a» = 1; export default { inner: { b: a } };', true],
  ['const «a» = 1; export default f(a);', false],
  ['const «a» = 1, b = a; export { b };', false],
  ['export function f(«a») {}', false],
  ['export function f() { const «a» = 1; }', false],
  ['export class A { «a» = 1 }', false],
]);

testCompiled('isStable', isStable, [
  ['const a = 1; «a»', true],
  ['let a = 1; «a»', true],
  ['let a = 1; «a»; a++;', false],
  ['function f(a) { «a»; }', true],
  ['function f(a) { «a»; a = 1; }', false],
  ['function f({ a }) { «a»; }', true],
  ['let { a } = b; «a»; a = 1;', false],
  ["import { a } from './missing'; «a»", false],
  ['«missing»', false],
  ['class A { readonly a = 1; run() { «this.a»; } }', true],
  ['class A { a = 1; run() { «this.a»; } }', false],
  ['declare const a: { readonly b: 1 } | null; «a?.b»', true],
  ['declare const a: { readonly __b: 1 }; «a["__b"]»', true],
  ['declare const a: { readonly b: 1 }, key: "b"; «a[key]»', false],
  ['declare const a: { b: { readonly c: 1 } }; «a.b.c»', false],
  ['function f(a: { readonly b: 1 }) { «a.b»; a = { b: 1 }; }', false],
  ['function f<T extends { readonly b: 1 }>(a: T) { «a.b»; }', true],
]);

testCompiled(
  'the uses of a tested reference in its branch',
  (typeInfo, node) => places(usesIn(typeInfo, node, [around(node, ts.isIfStatement).thenStatement])),
  [
    ['let a; f(a); if («a») { g(a); b.a; } h(a);', 'g(a)'],
    ['let a; if («a») { f(a); { let a; g(a); } }', 'f(a)'],
    ['let a; if («a») { f(a); a = g(a); h(a); }', 'f(a) ¶ g(a)'],
    ['let a; if («a») { if (b) { a = 1; } f(a); }', 'f(a)'],
    ['let a; if («a») { b && (a = 1); f(a); }', 'f(a)'],
    ['let a; if («a.b») { f(a); g(a.c); h(a.b); }', 'h(a.b)'],
    ['let a; if («a.b») { f((a).b); g(a!.b); }', 'f((a).b) ¶ g(a!.b)'],
    ['let a; if («a[a]») { f(a[a]); }', 'f(a[a])'],
    ['let a; if («a()») { f(a()); }', ''],
  ],
);

testCompiled('narrowingReaches', (typeInfo, node) => narrowingReaches(typeInfo, node, required(usedIn(node)[0])), [
  ['let a; if («a») use(a); a = 1;', true],
  ['function f(a) { if («a») run(() => use(a)); }', true],
  ['function f(a) { if («a») run(function () { use(a); }); }', true],
  ['function f(a) { if («a») run({ go() { use(a); } }); }', true],
  ['function f(a) { if («a») { function g() { use(a); } } }', false],
  ['function f(a) { if («a») run(() => use(a)); a = 1; }', false],
  ['function f(a: { readonly b: 1 }) { if («a.b») run(() => use(a.b)); }', false],
]);

const TESTED = 'declare const a: string | null, b: number; ';

testCompiled(
  'referencesIn',
  (typeInfo, node) =>
    referencesIn(typeInfo, node)
      .map((one) => one.getText())
      .join(' '),
  [
    ['«a.b && a.b !== undefined»', 'a.b a'],
    ['«f(a) && this.g(b)»', 'a this b'],
    ['«f(a as B, () => c)»', 'a'],
    [`${TESTED}const ok = a !== null; «ok»`, 'ok a'],
    [`${TESTED}const ok = !a; «ok»`, 'ok a'],
    [`${TESTED}const ok = isText(a), next = !ok; «next»`, 'next ok a'],
    [`${TESTED}const ok: boolean = a !== null; «ok»`, 'ok'],
    [`${TESTED}let ok = a !== null; «ok»`, 'ok'],
    [`${TESTED}const sum = b + 1; «sum»`, 'sum'],
    ['let a = f(); const ok = a !== null; «ok»; a = 1;', 'ok'],
    [`${TESTED}const c = !a, d = !c, e = !d, f = !e, g = !f, h = !g; «h»`, 'h g f e d c'],
  ],
);

test('a test that another file stores mentions no reference of this one', () => {
  const text = "import { ok } from './tests'; «ok»";
  const files = { 'tests.ts': 'declare const a: string | null; export const ok = a !== null;' };
  const { typeInfo, nodeIn } = compileMarked([text], { files });
  expect(referencesIn(typeInfo, nodeIn(text) as ts.Expression).map((one) => one.getText())).toEqual(['ok']);
});

testParsed('namesakesOf', (node) => namesakesOf(node).map((member) => member.getText()), [
  ['class A { «is() {}» } class B extends A { is = 1; other() { this.is; } }', ['is = 1;']],
  ['class A extends B { «is() {}» }', []],
  ['class A { «is() {}» } class B { is = 1; }', []],
  ['class A { «is() {}» } x = { is() {} };', []],
  ['class A { «#is() {}» } class B extends A { #is = 1; }', []],
]);
