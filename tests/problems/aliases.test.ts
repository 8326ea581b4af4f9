import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { unsoundValuesIn } from '../../src/problems/aliases/unsound-values.js';
import { errorsIn } from '../support/compiler.js';
import { compileMarked } from '../support/nodes.js';

const globals = `
  interface Pet { name: string }
  interface Dog extends Pet { bark(): void }
  declare function needDog(value: unknown): asserts value is Dog;
  declare function needPet(value: unknown): asserts value is Pet;
  declare function needSet<T>(value: T): asserts value is NonNullable<T>;
  declare function needList<T>(value: unknown): asserts value is T[];
  declare function needFlag(value: unknown): asserts value is boolean;
  declare function needAny(value: unknown): asserts value is any;
  declare function needKind(kind: string, value: unknown): asserts value is string;
  declare function isDog(value: unknown): value is Dog;
  declare function isPet(value: unknown): value is Pet;
  type Truthy<T> = (value: T) => asserts value;
  type Narrow<T, U extends T> = (value: T) => asserts value is U;
`;

/** A marked value, and why it does not keep the promise of its place. The compiler accepts each. */
type Row = [text: string, verdict: string];

const CLAIMS: Row[] = [
  ['const check: Check<Pet> = «needDog»;', 'sound'],
  ['const check: Check<Dog> = «needPet»;', 'otherType'],
  ['const check: Check<Dog> = «needAny»;', 'sound'],
  ['const check: Check<any> = «isText»;', 'guard'],
  ['const check: Narrow<string, string> = «isCount»;', 'sound'],
  ['declare const needId: Check<string | number>; const check: Narrow<string | null, string> = «needId»;', 'sound'],
  ['declare const needId: Check<string | null>; const check: Narrow<string | null, string> = «needId»;', 'otherType'],

  ['const check: Narrow<string | number, string> = «invariant»;', 'otherType'],
  ['const check: Truthy<unknown> = «needDog»;', 'sound'],
  ['const check: Truthy<unknown> = «needText»;', 'otherType'],
  ['const check: Truthy<unknown> = «needFlag»;', 'otherType'],
  ["const check: Truthy<'on' | 'off' | null> = «needText»;", 'sound'],
  ['declare const needTrue: Check<true>; const check: Truthy<unknown> = «needTrue»;', 'sound'],
  ['const check: Truthy<boolean> = «invariant»;', 'sound'],

  ['const check: Narrow<string | null, string> = «needSet»;', 'sound'],
  ['const check: Narrow<string | number | null, string> = «needSet»;', 'otherType'],
  ['const check: Truthy<Dog | undefined> = «needSet»;', 'sound'],
  ['const check: Truthy<number | undefined> = «needSet»;', 'otherType'],
  ['const check: Check<string[]> = «needList»;', 'sound'],
  ['const check: Check<number> = «needList»;', 'otherType'],
  ['const check: Truthy<unknown> = «needList»;', 'sound'],
  [
    'declare function needNamed<T>(value: T): asserts value is T & Pet; const check: Narrow<Dog | number, Dog> = «needNamed»;',
    'sound',
  ],
  [
    'declare function needFixed<T>(value: T): asserts value is T & string; const check: Check<string> = «needFixed»;',
    'sound',
  ],
  [
    'declare function needPair<T>(value: unknown, hint?: T): asserts value is Pet; const check: Check<Dog> = «needPair»;',
    'otherType',
  ],
  ['const check: <T>(value: T) => asserts value is NonNullable<T> = «needSet»;', 'sound'],
  ['const check: <T>(value: T) => asserts value is NonNullable<T> = «invariant»;', 'sound'],
  ['const check: <T>(value: unknown) => asserts value is T[] = «needCount»;', 'otherType'],
  [
    'declare const needArray: Check<unknown[]>; const check: <T>(value: unknown) => asserts value is T[] = «needArray»;',
    'sound',
  ],
];

const PLAIN_FUNCTIONS: Row[] = [
  ['declare function log(value: unknown): void; const check: Check<string> = «log»;', 'nothing'],
  ['declare function later(value: unknown): PromiseLike<void>; const check: Check<string> = «later»;', 'async'],
  ['const check: Check<string> = «async (value) => needText(value)»;', 'async'],
  ['declare function parse(value: unknown): any; const check: Check<string> = «parse»;', 'nothing'],
  ['declare function parse(value: any): void; const check: Check<string> = «parse»;', 'nothing'],
  ['declare function next(): any; const check: Check<string> = «next»;', 'nothing'],
  ['declare function parse(value: unknown): Dog; const check: Check<Pet> = «parse»;', 'sound'],
  ['declare function parse(value: unknown): Pet; const check: Check<Dog> = «parse»;', 'nothing'],
  ['declare function parse(value: unknown): Dog; const check: Truthy<unknown> = «parse»;', 'nothing'],
  ['declare function isValid(value: unknown): boolean; const check: Check<boolean> = «isValid»;', 'nothing'],
  [
    `function ensure(value: unknown): void;
     function ensure(value: unknown, label: string): void;
     function ensure(value: unknown, label?: string) { if (!isText(value)) stop(label); }
     const check: Check<string> = «ensure»;`,
    'sound',
  ],
  [
    `declare function ensure(value: unknown): asserts value is number;
     declare function ensure(value: unknown, label?: string): asserts value is string;
     const check: Check<string> = «ensure»;`,
    'sound',
  ],
  [
    `declare function ensure(value: unknown): asserts value is number;
     declare function ensure(value: unknown, ...labels: string[]): asserts value is string;
     const check: Check<string> = «ensure»;`,
    'sound',
  ],
];

const BOUND: Row[] = [
  ['const check: Check<string> = «needText.bind(null)»;', 'sound'],
  ["const bound = needKind.bind(null, 'id'); const check: Check<string> = «bound»;", 'sound'],
  [
    "declare function needBoth(a: unknown, b: unknown): asserts a is string; const check: Check<string> = «needBoth.bind(null, 'id')»;",
    'nothing',
  ],
  [
    "declare function ok(why: string, value: unknown): asserts value; const check: Truthy<unknown> = «ok.bind(null, 'id')»;",
    'sound',
  ],
  [
    "declare function ok(why: string, value: unknown): asserts value; const check: Check<string> = «ok.bind(null, 'id')»;",
    'nothing',
  ],
  ["const check: Truthy<unknown> = «needKind.bind(null, 'id')»;", 'nothing'],
  [
    'declare function needA<T>(test: Test<T>, value: unknown): asserts value is T; const check: Check<string> = «needA.bind(null, isText)»;',
    'sound',
  ],
  ['declare function make(): (value: unknown) => void; const check: Check<string> = «make()»;', 'nothing'],
  [
    'declare const ensure: Check<string> & { muted(): (value: unknown) => void }; const check: Check<string> = «ensure.muted()»;',
    'nothing',
  ],
];

const ABOUT_THIS: Row[] = [
  [
    `declare class Draft { id?: string; needId(): asserts this is { id: string } }
     declare const draft: Draft;
     const record: { needId(): asserts this } = «draft»;`,
    'sound',
  ],
  [
    'declare const draft: { id?: string; title: string; needId(): asserts this is { id: string } }; const record: { needId(): asserts this is { id: string; title: string } } = «draft»;',
    'sound',
  ],
  [
    'declare const draft: { needId(): void }; const record: { needId(): asserts this is { id: string } } = «{ needId: draft.needId.bind(draft) }»;',
    'nothing',
  ],
  [
    `declare class Draft { id?: string; needId(): asserts this is { id: string } }
     declare const draft: Draft;
     const record: { needId(): asserts this is { id: string; note?: string } } = «draft»;`,
    'sound',
  ],
  [
    `declare class Draft { id?: string; title: string; needId(): asserts this is { id: string } }
     declare const draft: Draft;
     const record: { needId(): asserts this is { id: string; title: string; note?: string } } = «draft»;`,
    'sound',
  ],
  [
    `declare class Draft { id?: string; title?: string; needId(): asserts this is { id: string } }
     declare const draft: Draft;
     const record: { needId(): asserts this is { id: string; title: string } } = «draft»;`,
    'otherType at .needId',
  ],
  [
    `declare class Slot { value: unknown; needFull(): asserts this is { value: {} } }
     export function fill<T>(slot: Slot) { const own: { needFull(): asserts this is { value: T } } = «slot»; }`,
    'sound',
  ],
  [
    `declare class Draft { needId(value?: unknown): asserts value is string }
     declare const draft: Draft;
     const record: { needId(): asserts this is { id: string } } = «draft»;`,
    'otherSubject at .needId',
  ],
  [
    `class Draft { id?: string; needId() { if (this.id === undefined) stop(); } }
     declare const draft: Draft;
     const record: { needId(): asserts this is { id: string } } = «draft»;`,
    'sound',
  ],
  [
    `class Draft { id?: string; needId() { print(this.id); } }
     declare const draft: Draft;
     const record: { needId(): asserts this is { id: string } } = «draft»;`,
    'nothing at .needId',
  ],
  [
    'declare const draft: { needId(): void }; const record: { needId(): asserts this is { id: string } } = «draft»;',
    'nothing at .needId',
  ],
];

const NESTED: Row[] = [
  [
    'declare const own: { a: { b: { c: { d: { e: Check<number> } } } } }; const all: { a: { b: { c: { d: { e: Check<string> } } } } } = «own»;',
    'otherType at .a.b.c.d.e',
  ],
  ['declare function keep<Label>(label: Label, check: Check<string>): Label; keep(1, «needCount»);', 'otherType'],
  ['declare const pair: [Check<string>, Check<number>]; const checks: Check<string>[] = «pair»;', 'otherType at []'],
  ["declare const pair: [Check<string>, Check<'on'>]; const checks: Check<string>[] = «pair»;", 'sound'],
  [
    'declare const pair: [Check<string>, Check<number>]; const both: readonly [Check<string>, Check<number>] = «pair»;',
    'sound',
  ],
  [
    'declare const pair: [Check<string>, Check<number>]; const both: [Check<string>, Check<string>] = «pair»;',
    'otherType at []',
  ],
  [
    'declare const own: Map<string, Check<number>>; const all: ReadonlyMap<string, Check<string>> = «own»;',
    'otherType at []',
  ],
  ['declare const own: Promise<Check<number>>; const later: PromiseLike<Check<string>> = «own»;', 'otherType at []'],
  [
    'declare class Rules<Meta> extends Array<Check<string>> { meta: Meta } declare const own: Rules<Check<number>>; const all: Check<string>[] = «own»;',
    'sound',
  ],
  [
    'declare const own: Record<string, Check<number>>; const all: Record<string, Check<string>> = «own»;',
    'otherType at []',
  ],
  ['declare const own: Check<number>[]; const all: { [index: number]: Check<string> } = «own»;', 'otherType at []'],
  ['declare const own: { id: Check<number> }; const all: { id?: Check<string> } = «own»;', 'otherType at .id'],
  ['declare const own: { size: 1 }; const all: { size: number; id?: Check<string> } = «own»;', 'sound'],
  ['declare const own: Check<string> | Check<number>; const check: Check<string> = «own»;', 'otherType'],
  ['declare const own: Check<number> | undefined; const check: Check<string> | undefined = «own»;', 'otherType'],
  ['declare const own: Check<number>; const check: Check<string> | Check<number> = «own»;', 'sound'],
  ['const check: Check<string> | Check<Dog> = «needCount»;', 'otherType'],
  ['const check: Check<string> | { size: number } = «needCount»;', 'otherType'],
  ['function use<C extends Check<number>>(own: C) { const check: Check<string> = «own»; }', 'otherType'],
  ['function use<C extends Check<string>>(own: C) { const check: Check<string> = «own»; }', 'sound'],
  ['declare const make: () => Check<number>; const own: () => Check<string> = «make»;', 'otherType at ()'],
  [
    'declare const make: <T>(test: Test<T>) => Check<T>; const own: (test: Test<string>) => Check<string> = «make»;',
    'sound',
  ],
  ["declare const use: (check: Check<string>) => void; const own: (check: Check<'on'>) => void = «use»;", 'sound'],
  [
    'interface Tree { check: Check<string>; parent: Tree } interface Own { parent: Own; check: Check<number> } declare const own: Own; const tree: Tree = «own»;',
    'otherType at .check',
  ],
  [
    'interface Tree { parent: Tree; check: Check<string> } interface Own { parent: Own; check: Check<string> } declare const own: Own; const tree: Tree = «own»;',
    'sound',
  ],
  [
    'interface Rule { (value: unknown): asserts value is string; label?: string } interface Own extends Rule { label: string } declare const own: Own; const rule: Rule = «own»;',
    'sound',
  ],
  [
    'interface Kit { check: Check<string> } interface Own extends Kit { check: Check<number> } declare const own: Own; const kit: Kit = «own»;',
    'sound',
  ],
  [
    'interface Box<T> { value: T } interface Own extends Box<Check<number>> {} declare const own: Own; const box: Box<Check<string>> = «own»;',
    'otherType at .value',
  ],
  ['declare const own: { id: Check<number> }; print(«own» as { id: Check<string> });', 'otherType at .id'],
  ['print(«isText» as Check<string>);', 'guard'],
  ["const lax = { id: needCount }; const all: { id: Check<string> } = «{ ...lax, 'id': needText }»;", 'sound'],
  [
    'const lax = { id: needCount }; const all: { id: Check<string>; size: 1 } = «{ ...lax, size: 1 }»;',
    'otherType at .id',
  ],
  ['declare function keep<C extends Check<string>>(label: string, check: C): C; keep("id", «needCount»);', 'otherType'],
  ['declare function keep<C extends (value: unknown) => void>(check: C): C; keep(«needCount»);', 'sound'],
  ["declare function keep<C extends Check<string>>(check: C): C; keep<Check<'on'>>(«needText»);", 'otherType'],
  ['declare class Field<C extends Check<string>> { constructor(check: C) } new Field(«needCount»);', 'otherType'],
  [
    "declare class Form<C extends Check<string>> { add<Label>(label: Label, check: C): Label } declare const form: Form<Check<'on'>>; form.add(1, «needText»);",
    'otherType',
  ],
  [
    "declare function keep<Kit extends { id: Check<string> }>(kit: Kit, check: Kit['id']): void; declare const kit: { id: Check<'on'> }; keep(kit, «needText»);",
    'otherType',
  ],
];

/** With `checkGuards`. */
const GUARDS: Row[] = [
  [
    'declare const isNamed: Test<Pet & { id: number }>; const test: Test<Pet> | undefined = «isNamed»;',
    'narrowerGuard',
  ],
  ['declare const always: (value: unknown) => value is never; const test: Test<Pet> = «always»;', 'narrowerGuard'],
  ['const test: Test<Pet> = «isDog»;', 'narrowerGuard'],
  ['const test: Test<Pet> = «isPet»;', 'sound'],
  ['const test: Test<string | number> = «isText»;', 'narrowerGuard'],
  ['const test: Test<unknown> = «isText»;', 'sound'],
  ['declare const isTexts: Test<string[]>; const test: Test<any[]> = «isTexts»;', 'sound'],
  ['declare const isPairs: Test<[any, any]>; const test: Test<unknown[]> = «isPairs»;', 'sound'],
  ['const test: (value: unknown) => boolean = «isText»;', 'sound'],
  ['declare const own: { id: Test<Dog> }; const tests: { id: Test<Pet> } = «own»;', 'narrowerGuard at .id'],
  ['const check: Check<Dog> = «needPet»;', 'otherType'],
];

/** The compiler has its own complaint about these. */
const UNRESOLVED: Row[] = [
  ['declare const needUser: Check<Missing[]>; const check: Check<string> = «needUser»;', 'sound'],
  ['const check: Check<Missing[]> = «needText»;', 'sound'],
  ['const check: (value: Missing) => asserts value is string = «needCount»;', 'sound'],
  ['declare function parse(value: unknown): Missing; const check: Check<string> = «parse»;', 'sound'],
];

const { typeInfo, nodeIn } = compileMarked(
  [CLAIMS, PLAIN_FUNCTIONS, BOUND, ABOUT_THIS, NESTED, GUARDS, UNRESOLVED].flat().map(([text]) => text),
  { globals },
);

function verdictOn(text: string, { checkGuards = false } = {}): string {
  const found = [...unsoundValuesIn(typeInfo, nodeIn(text), checkGuards)];
  return found.map(({ reason, path }) => (path === '' ? reason : `${reason} at ${path}`)).join(', ') || 'sound';
}

describe.each([
  ['one claim for another', CLAIMS, false],
  ['a function that asserts nothing', PLAIN_FUNCTIONS, false],
  ['a bound assertion', BOUND, false],
  ['a claim about this', ABOUT_THIS, false],
  ['a function inside another type', NESTED, false],
  ['one guard for another', GUARDS, true],
])('%s', (_, rows, checkGuards) => {
  test.each(rows)('%s', (text, verdict) => {
    expect(errorsIn(typeInfo.program, basename(nodeIn(text).getSourceFile().fileName))).toEqual([]);
    expect(verdictOn(text, { checkGuards })).toBe(verdict);
  });
});

describe('a type that cannot be resolved', () => {
  test.each(UNRESOLVED)('%s', (text, verdict) => {
    expect(verdictOn(text)).toBe(verdict);
  });
});
