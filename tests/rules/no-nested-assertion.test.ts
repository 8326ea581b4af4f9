import { testRule } from '../support/rule-tester.js';

/** `statement` in a function that is then run on a string, an empty one and undefined. */
const within = (statement: string, use = 'v.length') => `function size(v: string | undefined, on = true) {
  ${statement}
  return ${use};
}
for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));`;

testRule(
  'no-nested-assertion',
  {
    'statements and commas': within('needText(v); on && (needText(v), print(v));'),
    'nothing to narrow': within('on && invariant(Math.random() > 2); on || stop();', 'v'),
    'a never-returning call as a value': within('const text = v ?? stop();', 'text'),
    'the last act of a callback whose result is ignored': `declare const all: unknown[];
      all.forEach(needText); all.map((one) => needText(one)); tryOut(() => needText(all[0]));
      export async function wait() { await Promise.all(all.map(async (one) => needText(one))); }`,
    'handing over': 'export const check: Check<string> = (value) => needText(value);',
    'an assertion given where one is expected':
      'declare function parse<T>(check: Check<T>): T; export const text = parse(needText);',
    'build flags': `declare const DEBUG: boolean; declare const process: { env: Record<string, string> }; const dev = process.env.MODE === 'dev';
      ${within('DEBUG && needText(v); dev && needText(v);', 'v')}`,

    'a build flag on globalThis':
      'declare global { var __DEBUG__: boolean } export function f(v: unknown) { globalThis.__DEBUG__ && needText(v); }',

    'an assertion given to a wrapper':
      'declare function logged<A extends unknown[], R>(fn: (...all: A) => R): (...all: A) => R; export const check = logged(needText);',
    'a promise that is stored and only awaited':
      'export async function f(v: Promise<unknown>) { const checked = v.then((text) => needText(text)); await checked; }',
  },
  {
    void: { code: within('void needText(v);'), reports: 'wrapped', fix: ['void ', ''] },
    '&&, with a comment': {
      code: within('on && /* why */ needText(v);', 'v'),
      reports: 'wrapped',
      fix: ['on && /*', 'if (on) /*'],
    },
    '?:': {
      code: within('on ? needText(v) : invariant(v);'),
      reports: 'wrapped',
      fix: ['on ? needText(v) : ', 'if (on) needText(v);\n  else '],
    },
    '|| before a never-returning call': {
      code: within('v !== undefined || stop();'),
      reports: 'wrappedNever',
      fix: ['v !== undefined ||', 'if (v === undefined)'],
    },
    '?? reads a property once': {
      code: 'const box = { get v(): string | null { print("read"); return null; } }; box.v ?? stop(); box.v.length;',
      reports: 'wrappedNever',
      fix: ['box.v ??', 'if (box.v == null)'],
    },
    'a later else keeps its if': {
      code: within('if (on) v || stop(); else return 0;'),
      reports: 'wrappedNever',
      fix: ['v || stop();', '{ if (!v) stop(); }'],
    },
    'an awaited promise of never': {
      code: 'async function quit(): Promise<never> { stop(); } async function size(v?: string) { v || await quit(); return v.length; } size().catch((error) => print(String(error)));',
      reports: 'wrappedNever',
      fix: ['v || await', 'if (!v) return await'],
    },
    'an awaited assertion': {
      code: 'async function size(v: unknown) { await needText(v); }',
      reports: 'wrapped',
      suggests: { toStatement: ['await ', ''] },
    },
    'a later test of what is ruled out': {
      code: within('void needText(v);', 'v === undefined'),
      reports: 'wrapped',
      suggests: { toStatement: ['void ', ''] },
    },
    'a target without a written type': {
      code: `const check = needText; ${within('void check(v);', 'v')}`,
      reports: 'wrapped',
      suggests: { toStatement: ['void ', ''] },
      leaves: [2775],
    },
    call: { code: within('needText.call(undefined, v);'), reports: 'indirect', fix: ['.call(undefined, ', '('] },
    'a stored result': {
      code: within('const text = needText(v);', 'text'),
      reports: 'resultUsed',
      suggests: { toStatement: ['const text = needText(v)', 'needText(v);\n  const text = v'] },
    },
    'a returned result': {
      code: within('if (on) return needText(v);', '0'),
      reports: 'returned',
      fix: ['return needText(v);', '{ needText(v); return; }'],
    },
    'a result that may be the argument': {
      code: 'declare const check: Check<string>; function run(v: unknown) { return check(v); }',
      reports: 'returned',
      suggests: { toStatement: ['return ', ''] },
    },
    'a callback of map': {
      code: 'declare const inputs: unknown[]; const texts = inputs.map(needText);',
      reports: 'callback',
      suggests: { passOn: ['(needText)', '((input) => { needText(input); return input; })'] },
    },
    'the last act of a callback of map': {
      code: 'declare const inputs: unknown[]; const texts = inputs.map((v) => needText(v));',
      reports: 'resultUsed',
      suggests: { toStatement: ['needText(v)', '{ needText(v); return v; }'] },
    },
    'asserts this': {
      code: 'class Box { v?: string; full(): asserts this is { v: string } { invariant(this.v); } size() { void this.full(); return this.v.length; } } tryOut(() => new Box().size());',
      reports: 'wrapped',
      fix: ['void ', ''],
    },
    'an assignment, and a semicolon on the next line': {
      code: 'let v: string | undefined\n;(v = String(1) || undefined) /* set? */ || stop()\n;[v.length].map(print)',
      reports: 'wrappedNever',
      fix: ['(v = String(1) || undefined) /* set? */ ||', '/* set? */ if (!(v = String(1) || undefined))'],
    },
    'a method whose override returns its argument': {
      code: 'class A { ok(v: unknown): asserts v {} run(v: unknown) { return this.ok(v); } } class B extends A { ok(v: any): asserts v { return v; } }',
      reports: 'returned',
      suggests: { toStatement: ['return this', 'this'] },
    },

    'a used result stays under its condition': {
      code: 'export function f(v: unknown, on: boolean) { const text = on ? needText(v) : ""; return text; }',
      reports: 'resultUsed',
      suggests: { toStatement: ['needText(v)', '(needText(v), v)'] },
    },

    'a copy that would need the tested key': {
      code: "export function f(v: object, other: object) { ('id' in v && v.id === 1) || stop(); let copy = v; copy = other; return copy; }",
      reports: 'wrappedNever',
      suggests: { toStatement: ["('id' in v && v.id === 1) || stop()", "if (!('id' in v && v.id === 1)) stop()"] },
      leaves: [2322],
    },

    'a later test of a string that a guard rules out': {
      code: "declare function isEmpty(v: unknown): v is '' | null; export function f(v: string | number) { isEmpty(v) || stop(); return v === 'a'; }",
      reports: 'wrappedNever',
      suggests: { toStatement: ['isEmpty(v) || stop()', 'if (!isEmpty(v)) stop()'] },
      leaves: [2367],
    },
  },
);
