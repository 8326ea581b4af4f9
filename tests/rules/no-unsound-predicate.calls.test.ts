// What can arrive at a predicate, and which values count against it.
// A comment holds a part of the message for the line below it, without the backticks. No other line is reported.
import { expect, test } from 'vitest';
import { compile, errorsIn } from '../support/compiler.js';
import { dedent } from '../support/dedent.js';
import { lint } from '../support/linter.js';

const PROGRAMS = {
  'a guard that is only called throws for what its calls pass': `
    interface A { kind: 'a' }
    const isA = (v: unknown): v is A => (v as A).kind === 'a';
    export function f(text: string) { const d = JSON.parse(text); return d && isA(d); }
    const isB = (v: unknown): v is A => (v as A).kind === 'a';
    const isC = (v: unknown): v is A => isB(v) && v.kind.length > 0;
    export const g = (o: object) => isC(o);
    // throws for null and undefined
    const isD = (v: unknown): v is A => (v as A).kind === 'a';
    export const h = (o: unknown) => isD(o);
    // throws for undefined
    const isE = (v: unknown): v is A => (v as A).kind === 'a';
    export const i = (o?: object) => isE({}) || isE(o);
    // throws for null and undefined
    const isF = (v: unknown): v is A => (v as A).kind === 'a';
    export const j = (o: object[]) => isF({}) || o.filter(isF);
    export class K { private is(v: unknown): v is A { return (v as A).kind === 'a'; } run(o: object) { return this.is(o); } }
    const isG = (v?: A | { kind: 'b' }): v is A => v!.kind === 'a';
    export const k = (v: A | { kind: 'b' }) => isG(v);
    export const l = <T,>(xs: T[]) => xs.map((x) => isH(x));
    const isH = (v: unknown): v is A => (v as A).kind === 'a';
  `,

  'an overload is judged with the literal arguments of its call': `
    interface Parcel { kind: 'parcel'; weight: number }
    interface Letter { kind: 'letter'; pages: number }
    type Mail = Parcel | Letter;
    function is(mail: Mail, kind: 'parcel'): mail is Parcel;
    // returns true for a value of type Letter (at the call
    function is(mail: Mail, kind: 'letter'): mail is Parcel;
    function is(mail: Mail, kind: string): boolean { return mail.kind === kind; }
    export const f = (m: Mail) => is(m, 'parcel') || is(m as Mail, 'letter');
    enum Kind { A, B }
    type N = { kind: Kind.A; a: 1 } | { kind: Kind.B; b: 1 };
    function of(n: N, k: Kind.A): n is N & { kind: Kind.A };
    function of(n: N, k: Kind.B): n is N & { kind: Kind.B };
    function of(n: N, k: Kind): boolean { return n.kind === k; }
    export const g = (n: N) => (of(n, Kind.A) ? n.a : n.b);
    function ty(v: unknown, t: 'string'): v is string;
    function ty(v: unknown, t: 'number'): v is number;
    function ty(v: unknown, t: string): boolean { return typeof v === t; }
    export const h = (v: string | number) => (ty(v, 'string') ? v.length : v.toFixed());
    function among(mail: Mail, kinds: ['parcel']): mail is Parcel;
    function among(mail: Mail, kinds: ['letter']): mail is Letter;
    function among(mail: Mail, kinds: string[]): mail is Mail { return kinds.includes(mail.kind); }
    export const i = (m: Mail) => (among(m, ['parcel']) ? m.weight : m.pages);
    function either(mail: Mail, ...kinds: ['parcel']): mail is Parcel;
    function either(mail: Mail, ...kinds: ['letter']): mail is Letter;
    function either(mail: Mail, ...kinds: string[]): mail is Mail { return kinds.includes(mail.kind); }
    export const j = (m: Mail) => (either(m, 'parcel') ? m.weight : m.pages);
    function one(mail: Mail, kind: 'parcel'): mail is Parcel;
    function one(mail: Mail, kind: 'letter'): mail is Letter;
    function one(mail: Mail, kind: string): mail is Mail { return mail.kind === kind; }
    export const k = (m: Mail, kind: 'parcel') => (one(m, kind) ? m.weight : m.pages);
  `,

  'a value that cannot reach the call is no counterexample': `
    const isSet = (v: unknown): v is string => typeof v === 'string' && v !== '';
    export function f(v: string | number) { if (!v) return 0; return isSet(v) ? v.length : v.toFixed(); }
    interface Cell { kind: 'cell'; locked: boolean }
    interface Gap { kind: 'gap'; width: number }
    const isLocked = (i: Cell | Gap): i is Cell => i.kind === 'cell' && i.locked;
    export function h(i: Cell | Gap) { if (i.kind === 'cell' && !i.locked) return 0; return isLocked(i) ? 1 : i.width; }
    const isText = (v: unknown, strict = false): v is string => typeof v === 'string' && (!strict || v.length > 0);
    export const i = (v: string | number) => (isText(v) ? v : v.toFixed());
    // returns false for ''
    export const j = (v: string | number) => (isText(v, true) ? v : v.toFixed());
  `,

  'one-sided through a loop, or behind a flag': `
    function isDigits(v: unknown): v is string { if (typeof v !== 'string') return false; for (const c of v) if (c < '0' || c > '9') return false; return true; }
    // returns false for a string, depending on c < '0'
    export const a = (v: string | number) => (isDigits(v) ? v : v.toFixed());
    function isSorted(v: unknown): v is number[] { if (!Array.isArray(v)) return false; for (let i = 0; i < v.length; i++) if (typeof v[i] !== 'number') return false; return true; }
    export const b = (v: string | number[]) => (isSorted(v) ? v : v.trim());
    function isPos(v: number[] | string): v is number[] { if (typeof v === 'string') return false; for (const n of v) if (n < 0) return false; return true; }
    // returns false for a value of type number[], depending on n < 0
    export const c = (v: string | number[]) => (isPos(v) ? v : v.trim());
    function isAsc(v: number[] | string): v is number[] { if (typeof v === 'string') return false; for (let i = 1; i < v.length; i++) if (v[i]! < v[i - 1]!) return false; return true; }
    // returns false for a value of type number[], depending on v[i]! < v[i - 1]!
    export const d = (v: string | number[]) => (isAsc(v) ? v : v.trim());
    interface U { on: boolean; name: string }
    const isOn = (v: any): v is U => v?.on && typeof v.name === 'string';
    // returns false for a value of type U whose on is false
    export const e = (v: U | number) => (isOn(v) ? v : v.toFixed());
    interface Ad { kind: 'ad'; on: boolean } interface Us { kind: 'us'; on: boolean; n: 1 }
    const isAd = (v: Ad | Us): v is Ad => v.on && v.kind === 'ad';
    // returns false for a value of type Ad whose on is false
    export const f = (v: Ad | Us) => (isAd(v) ? v : v.n);
    function hasAll<T extends object>(row: T, keys: (keyof T)[]): row is T & {} { return keys.every((k) => row[k] !== ''); }
    // returns false for a value of type { a: string }, depending on keys.every((k) => row[k] !== '')
    export const g = (r: { a: string }) => (hasAll(r, ['a']) ? 1 : JSON.stringify(r));
    function listed(v: unknown, names: string[]): v is string { if (typeof v !== 'string') return false; for (const n of names) if (n === v) return true; return false; }
    // returns false for a string, depending on n === v
    export const h = (v: string | number, n: string[]) => (listed(v, n) ? v : v.toFixed());
  `,

  'elements, boxed primitives and open tags': `
    export const a = (xs: (string | null)[]) => xs.filter((x: unknown): x is string => x !== null);
    // returns true for an arbitrary number
    export const b = (xs: (string | number | null)[]) => xs.filter((x: any): x is string => x !== null);
    export const c = (xs: { k: string }[]) => xs.find((x: unknown): x is { k: 'a' } => (x as any).k === 'a');
    export const d = (v: unknown): v is number | boolean => typeof v === 'number' || v instanceof Number || typeof v === 'boolean' || v instanceof Boolean;
    // returns true for a value of type Number
    export const e = (v: unknown): v is string => typeof v === 'string' || v instanceof Number;
    interface R { topic: 'r'; data: { n: number } } interface S { topic: 's'; data: string } interface O { topic: string; data: boolean } interface P { topic: string }
    export const f = (v: R | S | O): v is R => v.topic === 'r';
    // returns true for a value of type S
    export const g = (v: R | S | O): v is R => v.topic === 's';
    export const h = (v: R | P): v is R => v.topic === 'r' && typeof (v as R).data.n === 'number';
    export const i = (v: R | S | O): v is R | S => ['r', 's'].includes(v.topic);
    export function j(v: R | S | O): v is R | S { switch (v.topic) { case 'r': case 's': return true; default: return false; } }
    // returns true for a value of type O
    export const k = (v: R | S | O): v is R => v.topic !== 's';
    export const l = (v: R | O): v is O => v.topic !== 'r';
    export const m = (v: R | O) => (l(v) ? v.data : v.data.n);
    declare function keep<T, S extends T>(test: (value: T) => value is S): (values: T[]) => S[];
    export const dates: (values: (Date | null)[]) => Date[] = keep((x: unknown): x is Date => !!x);
    export const o = (v: { of: R; a: 1 } | { of: P; b: 1 }): v is { of: R; a: 1 } => v.of.topic === 'r';
    export const n = (xs: any[]) => xs.filter((x: any): x is string => !!x);
  `,

  'the contents of enums and tables, and keys that the type lacks': `
    enum P { Low, High } enum C { A = 'a', B = 'b' } enum D { A = 'a' }
    // returns true for 'Low'
    export const a = (v: string | number): v is P => Object.values(P).includes(v);
    // returns false for C.B
    export const b = (v: string): v is C => (Object.values(D) as string[]).includes(v);
    const VALUES = Object.values(C) as string[];
    export const c = (v: string): v is C => VALUES.includes(v);
    // returns true for '0'
    export const d = (v: string): v is keyof typeof P => v in P;
    // returns true for 'Low'
    export const e = (v: any): v is P => Object.values(P).some((p) => p === v);
    const O = { x: 'x1', y: 'y1' } as const;
    export const f = (v: unknown): v is (typeof O)[keyof typeof O] => Object.values<unknown>(O).includes(v);
    // returns true for 'x1'
    export const g = (v: unknown): v is keyof typeof O => Object.values<unknown>(O).includes(v);
    // returns true for 'Low'
    export const h = (v: any): v is P => v in P;
    // returns true for 'Low'
    export const i = (v: any): v is P => new Set(Object.values(P)).has(v);
    interface Au { id: string; name: string }
    const isRec = (v: unknown): v is Record<string, unknown> => typeof v === 'object' && v !== null;
    declare const isStr: (v: unknown) => v is string;
    // demands the property title
    export const j = (v: unknown): v is Au => isRec(v) && isStr(v.id) && isStr(v.title);
    export const k = (v: unknown): v is Au => isRec(v) && isStr(v.id) && (isStr(v.title) || isStr(v.name));
    export const l = (v: unknown): v is Au => isRec(v) && isStr(v.id) && (v.title === undefined || isStr(v.title));
    // demands the property books
    export const m = (v: unknown): v is Au => isRec(v) && isStr(v.id) && Array.isArray(v.books);
    export const n = (v: unknown): v is Au => isRec(v) && isStr(v.id) && typeof v.error !== 'string';
    // demands the property role
    export const o = (v: any): v is Au => !!v && v.id !== undefined && v.role === 'author';
    // demands the property title
    export const p = (v: object): v is Au => 'title' in v && typeof v.title === 'string';
    export const q = (v: unknown): v is Au | undefined => v === undefined || (isRec(v) && isStr(v.title));
    export const r = (v: unknown): v is Au => isRec(v) && isStr(v.id) && v.deleted === null;
  `,

  'guards for any and generic guards, at their calls': `
    const isPromise = <T,>(v: any): v is Promise<T> => typeof v?.then === 'function';
    export const a = (v: string | Promise<string> | { id: 1 }) => isPromise<string>(v);
    const isFn = <T,>(v: T | (() => T)): v is () => T => typeof v === 'function';
    export const b = (v: string | (() => string)) => isFn(v);
    const isDef = <T,>(v: T): v is NonNullable<T> => v !== undefined && v !== null;
    export const c = (v?: string) => isDef(v);
    const isArr = <T,>(v: T | readonly T[]): v is T[] => Array.isArray(v);
    export const d = (v: string | readonly string[]) => isArr(v);
    const isErr = (v: any): v is Error => typeof v?.message === 'string';
    export const e = (v: { message: string; code: number }) => isErr(v);
    // returns true for an arbitrary string
    const isList = (v: any): v is string[] => typeof v?.length === 'number';
    export const f = (v: string | string[]) => isList(v);
    const isObj = <T extends object>(v: unknown): v is T => typeof v === 'object' && v !== null;
    export const g = (v: unknown, w: Date | { a: 1 } | string) => isObj<{ a: 1 }>(v) || isObj(w);
    const isNamed = <T,>(v: T): v is T & { name: string } => typeof v === 'object' && v !== null && 'name' in v;
    export const h = (v: { name?: string } | { id: 1 }) => isNamed(v);
    const has = <K extends string>(v: object, k: K): v is Record<K, unknown> => k in v;
    export const i = (v: { a: 1 } | { b: 1 }) => (has(v, 'a') ? v.a : v.b);
    const isOk = <T,>(v: T | Error): v is T => !(v instanceof Error);
    export const j = (v: { id: 1 } | Error) => (isOk(v) ? v.id : v.message);
    function needs<T>(v: T | undefined): asserts v is T { if (v === undefined) throw new Error(); }
    export const k = (v?: string | null) => { needs(v); };
    // returns true for a value of type { id: string; size: number } (at the call
    const isUser = (v: any): v is { id: string; mail: string } => !!v && 'id' in v;
    export const l = (v: { id: string; mail: string } | { id: string; size: number }) => isUser(v);
  `,

  'type arguments, looked-up types and members that a call passes': `
    // returns true for null (at the call
    const isShape = <S,>(v: unknown): v is S => typeof v === 'object';
    export const a = (v: unknown) => isShape<{ id: 1 }>(v);
    const orNull = <S,>(v: unknown): v is S | null => typeof v === 'object';
    export const b = (v: unknown) => orNull<{ id: 1 }>(v);
    // does not throw for null (at the call
    function needShape<S>(v: unknown): asserts v is S { if (typeof v !== 'object') throw new Error(); }
    export const c = (v: unknown) => { needShape<{ id: 1 }>(v); };
    type Inner<T> = T extends { inner: infer I } ? I : undefined;
    // throws for undefined
    const isSized = (v: any): v is { size: number } => typeof v.size === 'number';
    export const d = <T,>(v: Inner<T>) => isSized(v);
    const isWide = (v: any): v is { size: number } => typeof v.size === 'number';
    export const e = <T,>(v: Inner<T>, w: unknown) => (v && isWide(v)) || isWide(w);
    // throws for null
    const isTall = (v: any): v is { size: number } => typeof v.size === 'number';
    export const f = <T extends object | null>(v: T) => isTall(v);
    type Task = { name: string; steps: number };
    // returns true for a value of type () => Task (at the call
    const isTask = (v: any): v is Task => !!v?.name;
    export const g = (v: Task | (() => Task)) => isTask(v);
    const isJob = <T,>(v: T): v is T & Task => typeof (v as any)?.name === 'string';
    export const h = (v: Task | number) => isJob(v);
    export class Box<T> { has(v: unknown): v is T { return typeof v === 'object' && v !== null; } }
    const isDeep = <T,>(v: T | T[]): v is T[] => Array.isArray(v);
    export const i = (v: [number, number] | [number, number][]) => isDeep(v);
  `,

  'tests that only tell the type, and elements that are not tested': `
    interface Team { org: string; slug: string }
    interface Account { login: string }
    const isTeam = (v: Team | Account): v is Team => !!(v as Team).org;
    export const a = (v: Team | Account) => (isTeam(v) ? v.slug : v.login);
    const isNamed = (v: Team | Account): v is Team => 'org' in v && !!v.slug;
    // slug is ''
    export const b = (v: Team | Account) => (isNamed(v) ? v.slug : v.login);
    const isDay = (v: any): v is Date => v?.constructor.name === 'Date';
    export const c = (v: Date | string) => (isDay(v) ? v.getTime() : v.trim());
    export const d = (v: unknown[] | string): v is string[] => Array.isArray(v);
    type Template = string & { parts?: string[] };
    export const e = (v: unknown): v is Template => typeof v === 'object' && v !== null && 'parts' in v;
    export const g = (v: Template | Date) => (e(v) ? v.length : v.getTime());
    declare const isTeams: Test<Team[]>;
    export const h = (v: { of: Team[]; a: 1 } | { of: object[]; b: 1 }): v is { of: Team[]; a: 1 } => isTeams(v.of);
    declare function fits(v: unknown): boolean;
    const hasRows = (v: unknown): v is unknown[] => fits(v);
    export const f = (v: { list: 1[]; a: 1 } | { list: 2[]; b: 1 }): v is { list: 1[]; a: 1 } => hasRows(v.list);
  `,

  'one report for each guard, in its own words': `
    const first = (text: string) => text.match(/^\\w/)?.[0];
    const isUpper = (v: unknown): v is string => typeof v === 'string' && first(v) === 'A';
    // returns false for a string that fails a further test
    export const a = (v: string | number) => (isUpper(v) ? v : v.toFixed());
    export const b = (v: string | number) => (isUpper(v) ? v : v.toFixed());
    const isLong = (v: unknown): v is string => typeof v === 'string' && v.length > 3;
    export const c = (v: string | number) => (isLong(v) ? v : 0);
    // returns false for ''
    export const d = (v: string | number) => (isLong(v) ? v : v.toFixed());
    export function needText<T extends string>(v: T | undefined): asserts v is T { if (!v) throw new Error(); }
    export function needRank(v: number | undefined): asserts v is number { if (!v) throw new Error(); }
    type Post = { by: 'guest' } | { by: 'host'; tags?: string[] };
    export const isTagged = (p: Post): p is Post & { tags: string[] } => p.by === 'host' && !!p.tags;
    declare const schema: { fits(v: unknown): boolean };
    const isKey = (v: unknown): v is string | number => schema.fits(v);
    // returns true for an arbitrary number
    export const isName = (v: unknown): v is string => isKey(v);
    interface Flagged { id: string }
    const MARK = Symbol();
    export const m = (v: any): v is Flagged => v?.$$type === MARK || v?.isFlagged === true;
    export const n = (v: any): v is Date => typeof v?.format === 'function';
    export const o = (v: { kind: string }): v is { kind: string; id: 1 } & Flagged => v.kind === 'x';
  `,
};

test.each(Object.entries(PROGRAMS))('%s', (_title, text) => {
  const code = dedent(text);
  const program = compile({ 'main.ts': code });
  const expected = code
    .split('\n')
    .flatMap((line, index) => (line.startsWith('// ') ? [[index + 2, expect.stringContaining(line.slice(3))]] : []));
  const reports = lint(code, { program, rules: { 'narrowing/no-unsound-predicate': 'error' } });
  expect(errorsIn(program, 'main.ts')).toEqual([]);
  expect(reports.map(({ line, message }) => [line, message.replaceAll('`', '')])).toEqual(expected);
});
