import { type Faulty, testRule } from '../support/rule-tester.js';

const SHAPES =
  "interface Disc { kind: 'disc'; r: number } interface Bar { kind: 'bar' } interface Dot { kind: 'dot' } type Shape = Disc | Bar | Dot;";
const IS_WORD = "const isWord = (v: unknown): v is string => typeof v === 'string' && /^\\w+$/.test(v);";

/** A guard whose only repair is the return type `truth`. */
const wrong = (code: string, reports: string, says: string, truth = 'boolean'): Faulty => ({
  code,
  reports,
  says,
  suggests: {
    changeSignature: [
      /\): ((?:asserts )?(?:v|this)\b.*?) (?:=>|\{ [a-z]+ )/.exec(code.slice(code.lastIndexOf('test')))?.[1] ?? '',
      truth,
    ],
  },
});

testRule(
  'no-unsound-predicate',
  {
    'exact guards': `${SHAPES}
      const a = (v: unknown): v is null | undefined => v == null;
      const b = (v: Shape): v is Disc | Bar => ['disc', 'bar'].includes(v.kind);
      const c = <T>(v: T | undefined): v is T => v !== undefined;
      const d = <T>(v: T | T[]): v is T[] => Array.isArray(v);
      const e = (v: unknown): v is string[] => Array.isArray(v) && v.every(isText);
      const f = (v: unknown): v is Map<string, number> => v instanceof Map;
      const g = (v: readonly string[] | string): v is readonly string[] => Array.isArray(v);`,
    'duck typing': `class Stream { next() {} } interface Plugin { name: string }
      const isRecord = (v: unknown): v is Record<string, unknown> => typeof v === 'object' && v !== null;
      const a = (v: any): v is Stream => v instanceof Stream || (!!v && typeof v.next === 'function');
      const b = (v: any): v is Stream => v?.marker === true;
      const c = (v: unknown): v is Plugin => typeof v === 'function' && 'name' in v;
      const d = (v: unknown): v is Error | { name: 'Abort' } => isRecord(v) && v.name === 'Abort';
      const e = (v: unknown): v is Error & { code: string } => v instanceof Error && 'code' in v;
      const f = (v: { url?: string }): v is { url: string } => 'url' in v;`,
    'an abstract base class':
      'abstract class Base { id = 1 } class A extends Base { a = 1 } class B extends Base { b = 1 } const test = (v: unknown): v is A | B => v instanceof Base;',
    'brands, outer state and opaque calls': `type Id = string & { brand: 1 }; declare const known: Set<unknown>; declare function warn(): void;
      const a = (v: unknown): v is Id => typeof v === 'string';
      const b = (v: unknown): v is Date => known.has(v);
      function c(v: unknown): asserts v is string { if (!isText(v)) warn(); }`,
    'a number for a numeric enum':
      "enum Flag { A = 1, B = 2 } const test = (v: unknown): v is Flag => typeof v === 'number';",
    'a filter that keeps less than its type': `${SHAPES} declare const all: (Shape | null)[]; all.filter((v): v is Shape => v?.kind === 'disc');`,
    'a deliberate cast, and a default to override':
      'function a<T>(_v: unknown): asserts _v is T {} class B { isC(): this is { c: 1 } { return false; } }',
    'a one-sided guard whose false branch only tests again': `${IS_WORD} const size = (v: string | number) => (isWord(v) ? 0 : isCount(v) ? v.toFixed() : 1);`,
    'a one-sided guard that is exact for this argument':
      'const truthy = <T>(v: T | null): v is T => !!v; const use = (v: Date | null) => (truthy(v) ? 1 : [v]);',
    'falseBranch: never': {
      options: { falseBranch: 'never' },
      code: `${IS_WORD} const size = (v: string | number) => (isWord(v) ? 0 : v.toFixed());`,
    },
    'null without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: "const test = (v: unknown): v is object => typeof v === 'object';",
    },
    'unresolved types':
      "const a = (v: Missing): v is string => !v; const b = (v: unknown): v is Missing => typeof v === 'string';",
    'a flag that stands for a state':
      'class Port { socket?: object; open = false; isOpen(): this is { socket: object } { return this.open; } }',

    'an object that passes for a function':
      'export const isCallable = (v: any): v is Function => !!v && !!v.call && !!v.apply;',

    'a value that an earlier test has let through': {
      options: { falseBranch: 'always' },
      code: 'export const isAny = (v: number | null): v is number => v !== null && (Number.isInteger(v) || v !== 1);',
    },
  },
  {
    'typeof null': {
      code: "const test = (v: unknown): v is object => typeof v === 'object';",
      reports: 'accepts',
      says: 'returns true for `null`, which is not of type `object`',
      suggests: { checkNullish: ["'object'", "'object' && v !== null"], changeSignature: ['v is object', 'boolean'] },
    },
    'an inverted test': {
      code: "const test = (v: string | number): v is string => typeof v !== 'string';",
      reports: 'accepts',
      suggests: { invert: ['!==', '==='], changeSignature: ['v is string', 'v is number'] },
    },
    'a member too many': wrong(
      `${SHAPES} const test = (v: Shape): v is Disc => v.kind !== 'bar';`,
      'accepts',
      'a value of type `Dot`',
      'v is Disc | Dot',
    ),
    'a member too few': wrong(
      `${SHAPES} const test = (v: Shape): v is Disc | Bar => v.kind === 'bar';`,
      'rejectsMember',
      'every `Disc`',
      'v is Bar',
    ),
    'a tested property': wrong(
      "const test = (v: any): v is Date => typeof v?.getTime === 'string';",
      'accepts',
      'whose `getTime` is an arbitrary string',
    ),
    'tested elements': wrong(
      'const test = (v: unknown): v is string[] => Array.isArray(v) && v.every(isCount);',
      'accepts',
      'an array that holds an arbitrary number',
    ),
    'elements in a loop': wrong(
      'function test(v: unknown[]): v is string[] { for (const e of v) if (!isCount(e)) return false; return true; }',
      'accepts',
      'an array that holds an arbitrary number',
    ),
    'a helper whose body is visible': wrong(
      'function blank(v: unknown): boolean { return !v; } const test = (v: number | null): v is null => blank(v);',
      'accepts',
      '`0`',
    ),
    this: wrong(
      "class A { kind: 'a' | 'b' = 'a'; test(): this is B { return this.kind === 'a'; } } class B extends A { declare kind: 'b' }",
      'accepts',
      "`kind` is `'a'`",
    ),
    'a function with an index signature': wrong(
      "type Task = { (): void; run: number }; type Lazy = (() => void) & Record<string, true>; const test = (v: Task | Lazy): v is Task => typeof v === 'function';",
      'accepts',
      '`Lazy`',
      'boolean',
    ),
    'a method of a known class': wrong(
      'class Kit { has(v: unknown): boolean { return isText(v); } } const kit = new Kit(); const test = (v: string | 1): v is string => kit.has(v) === false;',
      'accepts',
      '`1`',
      'v is 1',
    ),
    'the tag of a primitive': wrong(
      "const test = (v: Date | 1): v is Date => Object.prototype.toString.call(v) === '[object Number]';",
      'accepts',
      '`1`',
    ),
    'a sentinel': wrong(
      'const NONE = { none: 1 }; const test = (v: typeof NONE | 1): v is typeof NONE => v !== NONE;',
      'accepts',
      '`1`',
    ),
    'no check at all': wrong('const test = (v: unknown): v is Date => true;', 'unchecked', 'never looks at it'),
    'an assertion that returns early': wrong(
      'function test(v: unknown): asserts v is string { if (v === 0) return; needText(v); }',
      'letsThrough',
      '`0`',
      'asserts v is string | 0',
    ),
    'an assertion typed by its variable': {
      code: 'const check: Check<string> = (v) => { needCount(v); };',
      reports: 'letsThrough',
    },
    'a callback, where the compiler infers the truth': {
      code: "[1, 'a', null].filter((v): v is number => v !== null);",
      reports: 'accepts',
      fix: [': v is number', ''],
      suggests: { changeSignature: ['v is number', 'v is string | number'] },
    },
    'a misled false branch': {
      code: `${IS_WORD} function size(v: string | number) { if (isWord(v)) return 0; return v.toFixed(); }`,
      reports: 'misledBranch',
      says: 'takes `v` to be `number`',
    },
    'a guard that calls a one-sided one': {
      code: `${IS_WORD} const isKey = (v: unknown): v is string | symbol => isWord(v) || typeof v === 'symbol'; const size = (v: string | number) => isKey(v) || v.toFixed();`,
      reports: 'misledBranch',
    },
    'falseBranch: always': {
      ...wrong('const test = (v: unknown): v is number => Number.isInteger(v);', 'oneSided', 'returns false for `NaN`'),
      options: { falseBranch: 'always' },
    },
    'a one-sided method on a union': {
      code: 'class A { isBig(): this is B { return this instanceof B && this.n > 5; } } class B extends A { n = 0 } class C extends A { c = 0 } const use = (v: B | C) => v.isBig() || v.c;',
      reports: 'misledBranch',
    },

    'any object, claimed to be an array': {
      code: "export const isList = (v: unknown): v is unknown[] => typeof v === 'object' && v !== null;",
      reports: 'accepts',
      says: 'an arbitrary object',
      suggests: { changeSignature: ['v is unknown[]', 'boolean'] },
    },
    'a callback that lets null through': {
      code: "export const f = (list: unknown[]) => list.filter((v): v is object => typeof v === 'object');",
      reports: 'accepts',
      fix: [': v is object', ''],
      suggests: { checkNullish: ["'object')", "'object' && v !== null)"], changeSignature: ['v is object', 'boolean'] },
    },

    'an element of a pair': {
      code: 'export const isSet = (pair: [string, Date | null | undefined]): pair is [string, Date] => pair[1] !== undefined;',
      reports: 'accepts',
      suggests: {
        checkNullish: ['!== undefined;', '!== undefined && pair[1] !== null;'],
        changeSignature: ['pair is [string, Date]', 'boolean'],
      },
    },
    'a one-sided guard before the default of switch (true)': {
      code: "const isLong = (v: unknown): v is string => isText(v) && v.length > 1; export function f(v: string | number) { switch (true) { case isLong(v): return ''; default: return v.toFixed(); } }",
      reports: 'misledBranch',
    },
  },
);
