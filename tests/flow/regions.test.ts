import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import type { TypeInfo } from '../../src/compiler/type-info.js';
import { affectedAfter, affectedByExit, affectedRegions } from '../../src/flow/affected-code.js';
import { readsBuildFlag } from '../../src/flow/build-flags.js';
import { resultUseOf } from '../../src/flow/callback-results.js';
import { controlsBranch, isOnlyTested, mayBeTested, regionsAfterDefault, regionsWhen } from '../../src/flow/regions.js';
import { around, compileMarked } from '../support/nodes.js';
import { landmarks } from '../support/region-landmarks.js';

function testMarked<Answer>(
  title: string,
  ask: (typeInfo: TypeInfo, node: ts.Expression) => Answer,
  rows: readonly (readonly [string, Answer])[],
): void {
  describe(title, () => {
    const { typeInfo, nodeIn } = compileMarked(rows.map(([text]) => text));
    test.each(rows)('%s', (text, expected) => {
      expect(ask(typeInfo, nodeIn(text) as ts.Expression)).toBe(expected);
    });
  });
}

testMarked(
  'the code where a test was true / false',
  (typeInfo, node) => [true, false].map((truthy) => landmarks(node, regionsWhen(typeInfo, node, truthy))).join('/'),
  [
    ['if («t») 1; else 2; 3', '1/2'],
    ['if (!(«t»)) 1; else 2', '2/1'],
    ['«t» ? 1 : 2', '1/2'],
    ['a ? «t» : 2', '/'],
    ['if («t» && 1) 2; else 3', '12/'],
    ['if (1 || «t») 2; else 3', '/3'],
    ['«t» || 1', '/1'],
    ['«t» ?? 1', '/'],
    ['if («t» === false) 1', '/1'],
    ['if (true !== «t») 1', '/1'],
    ['if («t» == true) 1', '1/'],
    ['if («t» === a) 1', '/'],
    ['1; if («t») { 2; throw a; } 3', '2/3'],
    ['if («t») stop(); 1', '/1'],
    ['if («t») print(); 1', '/'],
    ['if («t») { if (a) throw a; } 1', '/'],
    ['if («t») { if (a) throw a; else throw b; } 1', '/1'],
    ['if («t») { if (a) b; else throw b; } 1', '/'],
    ['for (;;) { if («t») continue; 1; } 2', '/1'],
    ['if (a) { if («t») throw a; 1; } 2', '/1'],
    ['if (a) { if («t») throw a; 1; } else throw b; 2', '/12'],
    ['try { if («t») throw a; 1; } catch { throw b; } 2', '/12'],
    ['try { if («t») throw a; 1; } catch {} 2', '/1'],
    ['try {} catch { if («t») throw a; } 2', '/'],
    ['while («t») 1; 2', '1/2'],
    ['for (; «t»; ) 1; 2', '1/2'],
    ['for (; ; «t») 1; 2', '/'],
    ['switch (true) { case «t»: 1; break; default: 2; }', '1/2'],
    ['switch (true) { case a: case «t»: 1; default: 2; }', '/'],
    ['switch (a) { case «t»: 1; break; }', '/'],
    ['const ok = «t»; ok ? 1 : 2', '1/2'],
    ['let ok = «t»; ok ? 1 : 2', '/'],
    ['const ok: boolean = «t»; ok ? 1 : 2', '/'],
    ['export const ok = «t»; ok ? 1 : 2', '/'],
    ['1; invariant(«t»); 2', '2/'],
    ['needText(«t»); 2', '/'],
    ['void invariant(«t»); 2', '/'],
    ['if («t») { let a; } 1', '/'],
    ['function f() { if («t») return; 1; } 2', '/1'],
    ['if («t») 1; else throw a; 2', '12/'],
    ['if (a) throw b; else { if («t») throw a; 1; } 2', '/12'],
    ['try { if («t») throw a; 1; } finally { 2; } 3', '/13'],
    ['switch (a) { case b: if («t») break; 1; default: 2; } 3', '/1'],
    ['switch (true) { case a: break; case «t»: 1; }', '1/'],
    ['const { length } = «t»; length ? 1 : 2', '/'],
    ['const a = «t», b = !a; b ? 1 : 2', '2/1'],
    ['const a = «t» && b, b = a; 1', '/'],
    ['invariant(!«t»); 1', '/1'],
    ['declare function must(on: unknown, note: unknown): asserts on; must(a, «t»); 1', '/'],
    ['new Set(«t»); 1', '/'],
  ],
);

testMarked(
  'the code after a value that failed its test got a default',
  (typeInfo, node) => landmarks(node, regionsAfterDefault(typeInfo, node, true, node)),
  [
    ['let a; if (!«a») a = 1; 2', '2'],
    ['let a; if (!«a») { 1; a = 2; } 3', '3'],
    ['let a; if (!«a») { a = 1; f(); } 2', ''],
    ['let a; if (!«a») {} 1', ''],
    ['let a; if («a») a = 1; 2', ''],
    ['let a; if (!«a») a = 1; else a = null; 2', ''],
    ['let a; if (!«a») a += 1; 2', ''],
    ['let a, b; if (!«a») b = 1; 2', ''],
    ['let a; while (!«a») a = 1; 2', ''],
    ['let a, b; if (!«a» || b) a = 1; 2', '2'],
    ['let a, b; if (!«a» && b) a = 1; 2', ''],
    ['let a; if («a» === false) a = 1; 2', '2'],
  ],
);

testMarked('only tested / controls a branch', (_, node) => `${isOnlyTested(node)}/${controlsBranch(node)}`, [
  ['if (a || («t»));', 'true/true'],
  ['do; while («t»)', 'true/true'],
  ['while («t»);', 'true/true'],
  ['for (; «t»; );', 'true/true'],
  ['for («t»; ; );', 'false/false'],
  ['a ? «t» : b', 'false/false'],
  ['x = !«t»', 'true/false'],
  ['x = «t» && a', 'false/true'],
  ['x = a && «t»', 'false/false'],
  ['if («t» ?? a);', 'false/true'],
  ['if («t» + a);', 'false/false'],
]);

testMarked('may be tested', (_, node) => mayBeTested(node), [
  ['f(«t»)', true],
  ['const ok = «t»; x = ok', false],
  ['const ok = !«t»; if (ok);', true],
  ['const ok = «t»; x = ok === false', true],
  ['const ok = «t»; const next = ok', true],
  ['const ok = «t»; must(ok)', true],
  ['const ok = «t»; x = true === ok', true],
  ['const ok = «t»; switch (true) { case ok: }', true],
  ['const ok = «t»; x = ok === a', false],
  ['{ const ok = «t»; } if (ok);', false],
  ['const ok = «t»; x = f(ok)', false],
]);

testMarked('the code that takes a type from a node', (_, node) => landmarks(node, affectedRegions([node])), [
  ['1; f(«t», 2); 3', '2'],
  ['const a = «t»; const b = [a, 1]; b[2]; c.a[3]', '12'],
  ['{ const { a } = «t»; a[1]; } a[2]', '1'],
  ['{ var a = «t»; } a[1]', '1'],
  ['if («t» > 1) 2', '1'],
  ['for (const a of «t») { a[1]; 2; }', '1'],
  ['function f() { 1; return «t»; } f(2)', '2'],
  ['function f(): A { return «t»; } f(1)', ''],
  ['g(1, () => { return «t»; })', '1'],
  ['function* f() { yield «t»; } f(1)', '1'],
  ['a[1]; a = «t»; a[2]; a = 3', '2'],
  ['class A { a = «t»; b = this.a[1]; c = 2 }', '1'],
]);

testMarked('the code that a call may narrow', (_, node) => landmarks(node, affectedAfter(node)), [
  ['function g() { a[1]; «f(a.b)»; a[2]; f(3); c.a[4]; b[5]; } a[6]', '2'],
]);

testMarked(
  'the code that an exit may change',
  (_, node) => landmarks(node, affectedByExit(around(node, ts.isStatement))),
  [['function f(a = 1) { 2; «quit»(); 3; } f(4); 5', '134']],
);

testMarked('reads a build flag', (typeInfo, node) => readsBuildFlag(typeInfo, node, ({ text }) => text === 'subject'), [
  ['«process.env.A»', true],
  ['«globalThis.process.env.A»', true],
  ['«import.meta.env.DEV»', true],
  ['«app.env.A»', false],
  ['«globalThis.__DEV__»', true],
  ['«globalThis.Map»', false],
  ['«NaN»', false],
  ['declare const DEV: boolean; «!DEV»', true],
  ['declare const subject: boolean; «subject»', false],
  ['declare const f: () => boolean; «f()»', false],
  ['const on = false; «on»', true],
  ['let on = false; «on»', false],
  ['const a = process.env.A, b = !a; «b»', true],
  ['const a = process.env.A, b = !a, c = !b; «c»', false],
  ['«f(() => process.env.A)»', false],
]);

testMarked("what becomes of a callback's result", resultUseOf, [
  ['[1].forEach(«needText»)', undefined],
  ['const a = [1].map(«needText»)', 'carried'],
  ['[1].map(«needText»)', undefined],
  ['void [1].map(«needText»)', undefined],
  ['const a = [1].map(«needText»).length', undefined],
  ['const a = [1].filter(«needText»)', 'tested'],
  ['[1].filter(«needText»)', undefined],
  ['const a = [1].some(«needText»)', 'tested'],
  ['Promise.resolve(1).then(«needText»).then((text) => text)', 'carried'],
  ['Promise.resolve(1).then(«needText»).then(() => 1)', undefined],
  ['Promise.resolve(1).then(«needText»).then(isText)', 'carried'],
  ['const all: void[] = [1].map(«needText»)', undefined],
]);
