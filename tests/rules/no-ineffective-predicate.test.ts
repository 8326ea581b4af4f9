import { testRule } from '../support/rule-tester.js';

const IS_KEY =
  "const isKey = (v: unknown, strict?: never): v is string | symbol => typeof v === 'string' || typeof v === 'symbol';";
const PLAIN_KEY = IS_KEY.replace(', strict?: never', '');

testRule(
  'no-ineffective-predicate',
  {
    'a guard that narrows': "export const texts = [1, 'a'].filter(isText);",
    'a result whose elements are not used': `${PLAIN_KEY} print([1, 'a'].filter(isKey).length);`,
    'a stored result whose subject changes':
      'export function size(v: unknown) { const ok: boolean = isText(v); v = 1; return ok && v; }',
    'a let that is reassigned':
      'export function size(v: unknown) { let ok = isText(v); ok &&= v !== ""; return ok && v; }',
    'a guard with an effect':
      'const seen: unknown[] = []; function isNew(v: unknown): v is string { seen.push(v); return isText(v); } isNew(1);',
    'a wrapper that keeps the type, or gives another': `declare function same<F>(fn: F): F; declare function each<T, R>(fn: (v: T) => R): (all: T[]) => R[];
      export const a = same(isText), b = each(isText);`,
    'a lookup that can miss':
      'declare const isNil: Test<undefined>; declare const names: string[]; if (isNil(names[3])) print();',
    'a variable that a call may have changed':
      "let v: string | number = 1; const set = () => { v = 'a'; }; set(); if (isText(v)) print();",
    'a brand': 'declare const isId: Test<string & { brand: 1 }>; declare const text: string; if (isId(text)) print();',
    'what a one-sided guard has left': `const isLong = (v: unknown): v is string => isText(v) && v.length > 9;
      export function a(v: string | number) { if (isLong(v)) return; if (isText(v)) print(); }
      export function b(v: string | number) { let long = isLong(v); return long ? v : 0; }`,

    'a result typed `void`': 'export const f = (run: () => void) => (isText(run()) ? 1 : 0);',
    'a field that may not be set yet':
      'const isUnset = (v: unknown): v is undefined => v === undefined; export class Box { name!: string; size() { return isUnset(this.name) ? 0 : 1; } }',
    'a result in an exported constant':
      'const v: unknown = Math.random(); export const ok: boolean = isText(v); if (ok) print(v);',

    'a primitive that fits an object type': 'export const f = <T>(v: Iterable<T>) => (isText(v) ? [v] : [...v]);',
    'a key that is destructured from a record':
      'const isUnset = (v: unknown): v is undefined => v === undefined; export function f(all: Record<string, string>) { const { page } = all; return isUnset(page) ? "1" : page; }',
  },
  {
    'the overload that does not narrow': {
      code: `${PLAIN_KEY} const inputs = [1, 'a']; print(inputs.filter(isKey).map((key) => key.length));`,
      reports: 'wrongOverload',
      fix: ['(isKey)', '((input) => isKey(input))'],
    },
    'a guard that takes more arguments': {
      code: `${IS_KEY.replace('never', 'number')} const keys = [1, 'a'].filter(isKey);`,
      reports: 'wrongOverload',
      suggests: { wrap: ['(isKey)', '((item) => isKey(item))'] },
    },
    'a hidden result': {
      code: 'function size(v: unknown) { let ok: boolean = !isText(v); if (ok) return 0; return v.length; } print(size("a"), size(1));',
      reports: 'hiddenResult',
      fix: ['let ok: boolean', 'const ok'],
    },
    'asserts … is true': {
      code: 'declare function must(ok: boolean): asserts ok is true; declare const v: unknown; must(isText(v)); v.length;',
      reports: 'assertsTrue',
      fix: [' is true', ''],
    },
    'a discarded answer': {
      code: 'declare const v: unknown; isText(v);',
      reports: 'discarded',
      suggests: { throwOnFailure: ['isText(v)', "if (!isText(v)) throw new TypeError('Unexpected value')"] },
    },
    'a wrapper that erases an assertion': {
      code: 'declare function timed<A extends unknown[], R>(fn: (...all: A) => R): (...all: A) => R; const check = timed(needText);',
      reports: 'erased',
    },
    'a guard that can never hold': {
      code: 'declare const n: number; if (isText(n)) print(); const none = [n].filter(isText);',
      reports: ['impossible', 'impossible'],
      says: 'is for `string`, and can never hold for a value of type `number`',
    },

    'a guard for an unrelated object type': {
      code: "interface Row { name: string } const hasId = (v: object): v is { id: number } => 'id' in v; const rows: Row[] = [{ name: 'a' }]; print(rows.filter(hasId).map((row) => row.id + row.name)); print(1);",
      reports: 'wrongOverload',
      says: 'would give them both types',
      fix: ['filter(hasId)', 'filter((row) => hasId(row))'],
    },
    'elements of a type parameter': {
      code: 'const sizes = <T>(list: T[]) => list.filter(isText).map((text) => text.length); print(sizes([1, "ab"])); print(1);',
      reports: 'wrongOverload',
      fix: ['filter(isText)', 'filter((item) => isText(item))'],
    },
    'a guard with type arguments': {
      code: 'function isList<T>(v: unknown): v is T[] | null { return v === null || Array.isArray(v); } const all: (number[] | string)[] = [[1], "a"]; const lists = all.filter(isList<number>); print(lists); print(lists[0]?.map(String));',
      reports: 'wrongOverload',
      fix: ['filter(isList<number>)', 'filter((item) => isList<number>(item))'],
    },
  },
);
