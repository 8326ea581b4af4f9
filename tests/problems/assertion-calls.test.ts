import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { exportedEffectOf, lostEffectOf } from '../../src/problems/assertion-calls/lost-effects.js';
import { assertionCallbackUse, misplacedCall } from '../../src/problems/assertion-calls/misplaced.js';
import { reposition } from '../../src/problems/assertion-calls/repair-position.js';
import { around, compileMarked, edited, required } from '../support/nodes.js';
import { landmarks } from '../support/region-landmarks.js';

const globals = `
  declare const DEBUG: boolean;
  declare function quit(): Promise<never>;
  declare function pause(): Promise<void>;
  declare function check(value: unknown): asserts value is string;
  declare function read(): unknown;
  interface Kit { text(value: unknown): asserts value is string; fail(): never }
`;

/** Code in a function that has these parameters. */
function inFunction(code: string): string {
  return `export async function run(v: unknown, name: string | undefined, on: boolean, kit: Kit) { ${code} }`;
}

const POSITIONS: [string, string | undefined][] = [
  ['«needText(v)» as void;', 'wrapped'],
  ['«needText(v)» satisfies void;', 'wrapped'],
  ['«needText(v)» as unknown;', 'used'],
  ['(«needText(v)»);', 'wrapped'],
  ['print(((«needText(v)»), 1));', 'buried'],
  ['print((1, («needText(v)»)));', 'used'],
  ['print(void «needText(v)»);', 'buried'],
  ['print(void «needText(read())»);', undefined],
  ['for («needText(v)»; on; ) print(v);', 'buried'],
  ['for (; «needText(v)»; ) print(v);', 'used'],
  ['print(DEBUG && «needText(v)»);', undefined],
  ['DEBUG ? «needText(v)» : print();', undefined],
  ['void «needText?.(v)»;', 'wrapped'],
  ['const own: Check<string> | undefined = on ? needText : undefined; void «own?.(v)»;', undefined],

  ['«invariant.call(undefined, name)»;', 'indirect'],
  ['«needText.call(undefined, read())»;', undefined],
  ['«needText.call(undefined)»;', undefined],
  ['const all: [unknown] = [v]; «needText.apply(undefined, all)»;', undefined],
  ['const all: [] = []; «needText.call(undefined, v, ...all)»;', undefined],
  ['«needText.apply(undefined)»;', undefined],
  ['«isText.call(undefined, v)»;', undefined],
  ['«needText.bind(undefined, [v])»;', undefined],
  ['DEBUG && «needText.call(undefined, v)»;', undefined],
  ['tryOut(() => «needText.call(undefined, v)»);', undefined],

  ['name ? print(name) : «stop()»;', 'wrappedNever'],
  ['name || «kit.fail()»;', 'wrappedNever'],
  ['name || «print()»;', undefined],
  ['name || «quit()»;', undefined],
  ['name || (await «pause()»);', undefined],
  ['Math.random() > 0.5 || «stop()»;', 'wrappedNever, if it has a cost'],
  ['DEBUG && !name && «stop()»;', undefined],
  ['const fail = (): never => stop(); name || «fail()»;', undefined],
  ['if (!name) await «quit()»; return name.length;', 'wrappedNever'],
  ['if (!name) { print(); await «quit()»; } return name.length;', 'wrappedNever'],
  ['if (name) print(); else await «quit()»; return name.length;', 'wrappedNever'],
  ['if (!name) await «quit()»; return on;', 'wrappedNever, if it has a cost'],
  ['if (!name) { await «quit()»; print(); } return name.length;', 'wrappedNever, if it has a cost'],
  ['try { print(); } catch { await «quit()»; }', 'wrappedNever, if it has a cost'],
  ['print(); await «quit()»;', 'wrappedNever, if it has a cost'],
  ['await «quit()»; print();', undefined],
  ['name || «stop()»; print(name);', 'wrappedNever'],

  ['const ensure = (v?: unknown) => «needText(v)»;', 'returned'],
  ['const ensure = () => «needText(v)»;', undefined],
  ['const checks = { ensure(v?: unknown) { return «needText(v)»; } };', 'returned'],
  ['const checks = { ensure: (v?: unknown) => «needText(v)» };', 'returned'],
  ['const checks: { ensure(): void } = { ensure(v?: unknown) { return «needText(v)»; } };', undefined],
  ['const checks: { ensure(): void } = { ensure: (v?: unknown) => «needText(v)» };', undefined],
  ['class Form { get text() { return «needText(v)»; } }', 'returned'],
  ['const steps = [() => «needText(v)»];', undefined],
  ['const ensure = (v?: unknown) => void «needText(v)»;', undefined],
  ['const ensure = (v?: unknown) => DEBUG && «needText(v)»;', undefined],
  ['const ensure = async (v?: unknown): Promise<void> => «needText(v)»;', undefined],
  ['const ensure = (v?: unknown): void => «needText(v)»;', undefined],
  ['const ensure = (v?: unknown): void | undefined => «needText(v)»;', undefined],
  ['const ensure = (v?: unknown): Promise<void> | void => «needText(v)»;', undefined],
  ['const ensure = (v?: unknown): undefined => «needText(v)»;', 'returned'],
  ['const ensure = (v?: unknown): string | void => «needText(v)»;', 'returned'],
  ['const ensure = (v?: unknown): void | string => «needText(v)»;', 'returned'],
  ['function ensure(value: unknown): asserts value is string { return «needText(value)»; }', undefined],
];

/** The code after the repair, and whether that certainly does the same. */
const REPAIRS: [string, string | undefined, safe?: true][] = [
  ['«needText(v)» as void;', 'needText(v);', true],
  ['on && «needText(v)»;', 'if (on) needText(v);', true],
  ['on && (await «needText(v)»);', 'if (on) needText(v);'],
  ['on ? «needText(v)» : await needCount(v);', 'if (on) needText(v); else needCount(v);'],
  ['«invariant.call(undefined, name)»;', 'invariant(name);', true],
  ['«needText.call(null, v)»;', 'needText(v);', true],
  ['«needText.call(kit, v)»;', 'needText(v);', true],
  ['«needText.call(read(), v)»;', undefined],
  ['«kit.text.call(kit, v)»;', 'kit.text(v);'],
  ['on && «needText.call(undefined, v)»;', undefined],
  ['«need(isText).call(undefined, v)»;', undefined],
  ['«kit?.text.call(kit, v)»;', undefined],

  ['if («needText(v)») print(v);', 'needText(v); if (true) print(v);'],
  ['print(!«needText(v)»);', 'needText(v); print(!true);'],
  ['print(«needText(v)» ? 1 : 2);', 'needText(v); print(true ? 1 : 2);'],
  ['print(«needText(v)» && on);', 'needText(v); print(true && on);'],
  ['print(on && «needText(v)»);', 'print(on && (needText(v), v));'],
  ['print(«needText(read())»);', 'const value = read(); needText(value); print(value);'],
  ['print(on ? «needText(read())» : 1);', undefined],
  ['while (read() !== «needText(v)») print();', 'while (read() !== (needText(v), v)) print();'],
  ['do print(); while (read() !== «needText(v)»);', 'do print(); while (read() !== (needText(v), v));'],
  ['for (; read() !== «needText(v)»; ) print();', 'for (; read() !== (needText(v), v); ) print();'],
  ['for (let text = «needText(v)»; on; ) print(text);', 'needText(v); for (let text = v; on; ) print(text);'],
  ['name?.concat(«needText(v)»);', 'name?.concat((needText(v), v));'],
  ['switch (name) { case «needText(v)»: }', 'switch (name) { case (needText(v), v): }'],
  ['const wrap = () => [«needText(v)»];', 'const wrap = () => { needText(v); return [v]; };'],
  ['class Form { text = «needText(v)»; }', undefined],
  ['function show(text = «needText(v)») {}', undefined],
  ['let text; text ??= «needText(v)»;', 'let text; text ??= (needText(v), v);'],
  ['let text; text = «needText(v)»;', 'let text; needText(v); text = v;'],
  ['const raw = read(), text = «needText(raw)»;', 'const raw = read(), text = (needText(raw), raw);'],
  ['const text = «needText(v)», size = 1;', 'needText(v); const text = v, size = 1;'],
  ['const [text = «needText(v)»] = [name];', 'const [text = (needText(v), v)] = [name];'],
  ['print(void «needText(v)»);', 'needText(v); print(undefined);'],
  ['class Form { get text() { return «needText(v)»; } }', 'class Form { get text() { needText(v); return v; } }'],

  ['const ensure = (v?: unknown) => «needText(v)»;', 'const ensure = (v?: unknown) => { needText(v); };', true],
  ['const ensure = (v?: unknown) => «check(v)»;', 'const ensure = (v?: unknown) => { check(v); };'],
  [
    'function ensure(v?: unknown): unknown { return «needText(v)»; }',
    'function ensure(v?: unknown): unknown { needText(v); return; }',
    true,
  ],
  [
    'function ensure(v?: unknown) { return «needText(v)»; function later() {} }',
    'function ensure(v?: unknown) { needText(v); return; function later() {} }',
    true,
  ],
  [
    'function ensure(v?: unknown) { return «needText(v)»; } void ensure();',
    'function ensure(v?: unknown) { needText(v); } void ensure();',
    true,
  ],
  [
    'function ensure(v?: unknown) { return «needText(v)»; } tryOut(() => ensure());',
    'function ensure(v?: unknown) { needText(v); } tryOut(() => ensure());',
    true,
  ],
  [
    'function ensure(v?: unknown) { return «needText(v)»; } const get = () => ensure();',
    'function ensure(v?: unknown) { needText(v); } const get = () => ensure();',
  ],
  [
    'function ensure(v?: unknown) { return on ? «needText(v)» : 0; }',
    'function ensure(v?: unknown) { if (!on) return 0; needText(v); }',
    true,
  ],
  [
    'function ensure(v?: unknown) { return on ? «needText(v)» : undefined; }',
    'function ensure(v?: unknown) { if (on) needText(v); }',
    true,
  ],
  [
    'function ensure(v?: unknown) { return on ? «needText(v)» : needCount(v); }',
    'function ensure(v?: unknown) { if (on) needText(v); else needCount(v); }',
    true,
  ],
  [
    'function ensure(v?: unknown) { return on ? «needText(v)» : check(v); }',
    'function ensure(v?: unknown) { if (on) needText(v); else check(v); }',
  ],
  [
    'function ensure(v?: unknown) { return on ? «check(v)» : needText(v); }',
    'function ensure(v?: unknown) { if (on) check(v); else needText(v); }',
  ],
  ['function ensure(v?: unknown) { return on ? «needText(v)» : name ? needCount(v) : 0; }', undefined],
  [
    'function ensure(v?: unknown) { return on ? «needText(v)» : name ? needCount(v) : undefined; }',
    'function ensure(v?: unknown) { if (on) needText(v); else if (name) needCount(v); }',
    true,
  ],
];

/** The body of an assertion, and whether a call of it certainly gives `undefined`. */
const BODIES: [string, boolean][] = [
  ['if (isText(value)) return; stop();', true],
  ['return void needText(value);', true],
  ['return needText(value);', true],
  ['return check(value);', false],
  ['return print(value);', false],
  ['return keep(value); function keep(kept: any) { return kept; }', false],
  ['return Array.isArray(value) ? own(value[0]) : check(value);', false],
];

function returningCallOf(body: string): string {
  return `function own(value: unknown): asserts value is string { ${body} } export const ensure = (v: unknown) => «own(v)»;`;
}

const CALLBACKS: [string, string | undefined][] = [
  ['export const texts = [1].map(«check»);', 'carried'],
  ['export const flags = [1].map(«isText»);', undefined],
  [
    `declare function parse(value: unknown, strict: true): asserts value is string;
     declare function parse(value: unknown): string;
     export const texts = [1].map(«parse»);`,
    undefined,
  ],
  ['declare const options: { check: Check<string> }; export const texts = [1].map(«options»);', undefined],
];

/** What a statement would do to the code after it, if its target had a written type. */
const STATEMENTS: [string, string | undefined][] = [
  ['const fail = () => { throw new Error(); }; if (!name) «fail()»;', 'never'],
  ['const fail = (): void => { throw new Error(); }; if (!name) «fail()»;', undefined],
  ['function fail(): void { throw new Error(); } if (!name) «fail()»;', 'never'],
  ['async function fail() { throw new Error(); } if (!name) «fail()»;', undefined],
  ['function* fail() { throw new Error(); } if (!name) «fail()»;', undefined],
  ['function fail() { if (on) throw new Error(); } if (!name) «fail()»;', undefined],
  ['function fail() { if (on) return; throw new Error(); } if (!name) «fail()»;', undefined],
  ['const fail = () => print(); if (!name) «fail()»;', undefined],
  ['const fail = (): never => stop(); if (!name) «fail?.()»;', undefined],
  ['const fail = (): never => { if (on) return v as never; stop(); }; if (!name) «fail()»;', undefined],
  ['const fail = (): never => { if (on) return; stop(); }; if (!name) «fail()»;', undefined],
  ['const fail = (): never => stop(); function size(): number { «fail()»; }', 'never'],
  ['const fail = (): never => stop(); function log(): void { «fail()»; }', undefined],
  ['const fail = (): never => stop(); async function log(): Promise<void> { «fail()»; }', undefined],
  ['const fail = (): never => stop(); function log() { «fail()»; }', undefined],
  ['const own = kit; if (!name) «own.fail()»;', 'never'],
  ['const own = kit; if (!name) «own.toString()»;', undefined],
  ['const own = kit; «own?.text(v)»;', 'assertion'],
  ['const own = on ? kit : undefined; «own?.text(v)»;', undefined],
  [
    'interface Other { text(value: unknown): asserts value is number } function use(own?: Kit | Other) { «own?.text(v)»; }',
    undefined,
  ],
];

/** What the importers of a name lose. */
const EXPORTS: [string, string | undefined][] = [
  ['export const «own» = needText;', 'assertion'],
  ['export const «own»: Check<string> = needText;', undefined],
  ['export const «own» = (value: unknown): asserts value => {};', 'assertion'],
  ['export const «own» = ((value) => needText(value)) as Check<string>;', 'assertion'],
  ['export let «own» = needText; own = check;', undefined],
  ['export const «own» = { text: needText };', undefined],
  ['export const «own» = isText;', undefined],
  ['export const «own» = read();', undefined],
  ['declare const kit: Kit; export const { text: «own» } = kit;', 'assertion'],
  ['export const «own» = stop;', 'never'],
  ['export const «own» = (): never => stop();', 'never'],
  ['export const «own» = () => { throw new Error(); };', undefined],
  ['declare function end(code: 1): never; declare function end(): void; export const «own» = end;', undefined],
];

/** The numbers that stand where the repair can change a type. */
const REGIONS: [string, string][] = [
  ['const show = () => text[1]; void «needText(v)»; const text = v; print(2);', '1'],
  ['print(1); name || «stop()»; print(name, 2); print(3);', '2'],
  ['print(1); if (!name) await «quit()»; print(name, 2); print(3);', '23'],
];

const { typeInfo, nodeIn } = compileMarked(
  [
    ...[...POSITIONS, ...REPAIRS, ...REGIONS, ...STATEMENTS].map(([code]) => inFunction(code)),
    ...BODIES.map(([body]) => returningCallOf(body)),
    ...[...CALLBACKS, ...EXPORTS].map(([text]) => text),
  ],
  { globals },
);

function misplacedIn(text: string) {
  return misplacedCall(typeInfo, around(nodeIn(text), ts.isCallExpression));
}

describe('misplacedCall', () => {
  test.each(POSITIONS)('%s', (code, expected) => {
    const misplaced = misplacedIn(inFunction(code));
    const needsCost = misplaced?.kind === 'wrappedNever' && misplaced.needsCost;
    expect(needsCost ? 'wrappedNever, if it has a cost' : misplaced?.kind).toBe(expected);
  });
});

describe('reposition', () => {
  test.each(REPAIRS)('%s', (code, expected, isSafe?: true) => {
    const misplaced = required(misplacedIn(inFunction(code)));
    const { edits, safe } = reposition(typeInfo, misplaced);
    expect(edited(misplaced.call, edits)?.replaceAll(/\s+/g, ' ')).toBe(expected && inFunction(expected));
    expect(safe === true).toBe(isSafe === true);
  });

  test.each(REGIONS)('the code that is affected in %s', (code, expected) => {
    const misplaced = required(misplacedIn(inFunction(code)));
    expect(landmarks(misplaced.call, required(reposition(typeInfo, misplaced).regions))).toBe(expected);
  });

  test.each(BODIES)('the result of an assertion that does `%s`', (body, isNothing) => {
    expect(reposition(typeInfo, required(misplacedIn(returningCallOf(body)))).safe).toBe(isNothing);
  });
});

describe('assertionCallbackUse', () => {
  test.each(CALLBACKS)('%s', (text, expected) => {
    expect(assertionCallbackUse(typeInfo, around(nodeIn(text), ts.isExpression))).toBe(expected);
  });
});

describe('lostEffectOf', () => {
  test.each(STATEMENTS)('%s', (code, expected) => {
    expect(lostEffectOf(typeInfo, around(nodeIn(inFunction(code)), ts.isExpressionStatement))?.effect).toBe(expected);
  });
});

describe('exportedEffectOf', () => {
  test.each(EXPORTS)('%s', (text, expected) => {
    expect(exportedEffectOf(typeInfo, nodeIn(text).parent)).toBe(expected);
  });
});
