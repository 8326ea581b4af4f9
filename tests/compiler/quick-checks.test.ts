// A wrong "no" of a quick check silences a rule, so these list the ways in which a type can hold a promise.
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import {
  mayBeExpectedToContain,
  mayBeOrHoldFunction,
  mayBePredicate,
  mayContain,
  partsOfValue,
  promisingArguments,
  type SignatureKind,
  typeMayContain,
} from '../../src/compiler/quick-checks/index.js';
import { expectedSignature, predicateOf, signaturesAt } from '../../src/compiler/signatures.js';
import type { TypeInfo } from '../../src/compiler/type-info.js';
import { isImplementation } from '../../src/compiler/functions.js';
import { around, compileMarked, compileTypes } from '../support/nodes.js';
import { compiledTables, testParsed } from '../support/question-tables.js';

/** `RESULT` in a program stands for one of these. */
const RESULTS = {
  assertion: 'asserts value is string',
  predicate: 'value is string',
} as const satisfies Record<SignatureKind, string>;

const GLOBALS = `type Rule = (value: unknown) => RESULT;
  interface Rules { rule: Rule }
  declare function promised(value: unknown): RESULT;
  declare function plain(value: unknown): void;
  declare const flag: boolean;
  interface Math { rule: Rule }
  interface ImportMeta { rule: Rule }
  declare module 'ambient' { export const rule: Rule; }
  declare module 'assigned' { const rule: Rule; export = rule; }`;

const FILES = {
  'lib.ts': `export declare function rule(value: unknown): RESULT;
    export type Own = (value: unknown) => RESULT;
    export type Holder<T> = { held: T };
    export default rule;`,
  'object.ts': 'export default { rule: promised };',
  'star.ts': "export * from './lib';",
  'renamed.ts': "export { rule as other } from './lib'; export * as all from './lib';",
  'script.js': `/** @param {unknown} value @returns {RESULT} */
    export function rule(value) { throw value; }
    /** @type {Rule} */
    export const typed = JSON.parse('');`,
};

/** In each, the compiler gives the marked expression a signature that ends in `RESULT`. */
const WAYS = {
  declarations: [
    '«promised»',
    'function rule(value: unknown): RESULT { throw value; } «rule»',
    'declare function rule(): void; declare function rule(value: unknown): RESULT; «rule»',
    'const rule = (value: unknown): RESULT => { throw value; }; «rule»',
    'const rule = function (value: unknown): RESULT { throw value; }; «rule»',
    'const first = promised, second = first; «second»',
    'let rule; rule = promised; «rule»',
    'const all = []; all.push(promised); «all[0]»',
    'function all() {} all.rule = promised; «all.rule»',
    'const all = () => {}; all.rule = promised; «all.rule»',
    '«import.meta.rule»',
    "declare function load(): { 'node:lib': typeof import('./lib') }; «load()['node:lib'].rule»",
    'let rule = null; rule = promised; «rule»',
    'let rule = undefined; rule = promised; «rule»',
    'let rule; [rule] = [promised]; «rule»',
    'let rule; ({ rule } = { rule: promised }); «rule»',
    'let rule; for (rule of [promised]) «rule»;',
    'for (const rule of [promised]) «rule»;',
    'for (const [, rule] of Object.entries({ promised })) «rule»;',
    'declare const all: AsyncIterable<Rule>; for await (const rule of all) «rule»;',
    'const { rule } = { rule: promised }; «rule»',
    'declare const all: { inner: Rules }; const { inner: { rule: own } } = all; «own»',
    'const [rule] = [promised]; «rule»',
    'declare const all: Rules; const { ...rest } = all; «rest.rule»',
    'declare const all: { rule?: undefined }; const { rule = promised } = all; «rule»',
  ],
  parameters: [
    'function use(rule: Rule) { «rule»; }',
    'function use(rule = promised) { «rule»; }',
    'function use({ rule }: Rules) { «rule»; }',
    'function use(...rules: Rule[]) { «rules[0]»; }',
    'function use<R extends Rule>(rule: R) { «rule»; }',
    'function use(this: Rules) { «this.rule»; }',
    'function use(this: Rules) { return () => «this.rule»; }',
    '[promised].forEach((rule) => «rule»);',
    '[{ rule: promised }].forEach(({ rule }) => «rule»);',
    '((rule) => «rule»)(promised);',
    'const use: (rule: Rule) => void = (rule) => «rule»;',
    'const use: { run(rule: Rule): void } = { run(rule) { «rule»; } };',
    'const uses: ((rule: Rule) => void)[] = [(rule) => «rule»];',
    'let use: (rule: Rule) => void; use = (rule) => «rule»;',
    'let use: ((rule: Rule) => void) | undefined; use ??= (rule) => «rule»;',
    'const use: (rule: Rule) => void = flag ? (rule) => «rule» : plain;',
    'declare const given: ((rule: Rule) => void) | undefined; const use = given ?? ((rule) => «rule»);',
    'function make(): (rule: Rule) => void { return (rule) => «rule»; }',
    'const make = (): ((rule: Rule) => void) => (rule) => «rule»;',
    'const make: () => (rule: Rule) => void = () => (rule) => «rule»;',
    'const make: () => (rule: Rule) => void = () => { return (rule) => «rule»; };',
    'function* make(): Generator<(rule: Rule) => void> { yield (rule) => «rule»; }',
    'function run(use: (rule: Rule) => void = (rule) => «rule») {}',
    'declare function tag(parts: unknown, use: (rule: Rule) => void): void; tag`${(rule) => «rule»}`;',
    'class Form { use: (rule: Rule) => void = (rule) => «rule»; }',
    'print(((rule) => «rule») as (rule: Rule) => void);',
    'print(<(rule: Rule) => void>((rule) => «rule»));',
    'print(((rule) => «rule») satisfies (rule: Rule) => void);',
    'declare class Form { constructor(use: (rule: Rule) => void); } new Form((rule) => «rule»);',
    'declare function on(run: (this: Rules) => void): void; on(function () { «this.rule»; });',
    'declare function on(options: ThisType<Rules>): void; on({ run() { «this.rule»; } });',
    'const form = { get rule(): Rule { return promised; }, set rule(next) { «next»; } };',
  ],
  expressions: [
    '«(value: unknown): RESULT => { throw value; }»',
    '«(promised)»',
    '«promised!»',
    '«promised satisfies unknown»',
    '«plain as Rule»',
    '«<Rule>plain»',
    '«flag ? promised : null»',
    '«flag ? null : promised»',
    'declare const none: undefined; «none ?? promised»',
    'declare const rule: Rule | undefined; «rule || undefined»',
    '«(print(), promised)»',
    'let last: unknown; «(last = promised)»',
    '«await Promise.resolve(promised)»',
    '«[promised][0]»',
    '«[...[promised]][0]»',
    '«([promised] as const)[0]»',
    '«({ promised }).promised»',
    '«({ rule: promised })["rule"]»',
    '«({ ...{ rule: promised } }).rule»',
    '«({ rule(value: unknown): RESULT { throw value; } }).rule»',
    '«({ get rule() { return promised; } }).rule»',
    'const form = { rule: promised, run() { «this.rule»; } };',
    'declare const all: Rules | undefined; «all?.rule»',
    '«Object.freeze({ promised }).promised»',
    '«new Map([[1, promised]]).get(1)»',
    '«new Map<1, Rule>().get(1)»',
    'declare function make<T>(): T; «make<Rule>()»',
    'declare function make<T>(): T; const own = make<Rule>; «own()»',
    'declare function make<T = Rule>(): T; «make()»',
    'declare function make(): Rule; «make()»',
    'function make() { return promised; } «make()»',
    'function make() { if (flag) { return promised; } throw 1; } «make()»',
    'const make = () => promised; «make()»',
    'async function make() { return promised; } «await make()»',
    'declare function tag(parts: unknown): Rule; «tag`text`»',
    '«Math.rule»',
    '«globalThis.promised»',
  ],
  classes: [
    'class Form { rule(value: unknown): RESULT { throw value; } } «new Form().rule»',
    'class Form { rule = promised; } declare const form: Form; «form.rule»',
    'class Form { accessor rule = promised; } «new Form().rule»',
    'class Form { get rule() { return promised; } } «new Form().rule»',
    'class Form { rule; constructor() { this.rule = promised; } } «new Form().rule»',
    'class Form { constructor(readonly rule: Rule) {} } «new Form().rule»',
    'class Form { constructor(private rule: Rule) {} run() { «this.rule»; } }',
    'class Form { private rule = promised; run() { «this.rule»; } }',
    'class Form { private rule = promised; run(other: Form) { «other.rule»; } }',
    'class Form { private rule = promised; run() { const self = this; «self.rule»; } }',
    'class Form { private rule = promised; get own() { return this.rule; } } «new Form().own»',
    'class Form { #rule = promised; run() { «this.#rule»; } }',
    'class Form { "rule" = promised; run() { «this.rule»; } }',
    'class Form { private rule = promised; run(other: Form) { «other["rule"]»; } }',
    'class Form { rule = promised; run = () => «this.rule»; }',
    'class Form { static rule = promised; } «Form.rule»',
    'class Form { static rule = promised; } const Own = Form; «Own.rule»',
    'class Form { static rule = promised; static run() { «this.rule»; } }',
    'class Form { private static rule = promised; run() { «Form.rule»; } }',
    'const Form = class { static rule = promised; }; «Form.rule»',
    'class Base { static rule = promised; } class Form extends Base {} «Form.rule»',
    'class Base { rule = promised; } class Form extends Base {} «new Form().rule»',
    'class Base { protected rule = promised; } class Form extends Base { run() { «this.rule»; } }',
    'declare class Base { rule(value: unknown): RESULT; } class Form extends Base { run() { «super.rule»; } }',
    'class Base<T> { held!: T; } class Form extends Base<Rule> {} «new Form().held»',
    'declare const Base: new () => Rules; class Form extends Base {} «new Form().rule»',
    'declare function mixin(): new () => Rules; class Form extends mixin() {} «new Form().rule»',
    'interface Form extends Rules {} class Form {} declare const form: Form; «form.rule»',
    'interface Form extends Rules {} class Form {} «new Form().rule»',
    'abstract class Form { abstract rule(value: unknown): RESULT; run() { «this.rule»; } }',
    'class Form { rule = promised; run(own: typeof this.rule) { «own»; } }',
    'class Form { rule = promised; run(own: this) { «own.rule»; } }',
  ],
  types: [
    'declare const rule: { (value: unknown): RESULT }; «rule»',
    'declare const rule: Rule & { id: 1 }; «rule»',
    'declare const rule: Rule | undefined; «rule»',
    'declare const rule: typeof promised; «rule»',
    'declare const all: Rules, rule: typeof all.rule; «rule»',
    'declare const rule: Rules["rule"]; «rule»',
    'declare const rule: ReturnType<() => Rule>; «rule»',
    'declare const rule: Parameters<(rule: Rule) => void>[0]; «rule»',
    'declare const rule: 1 extends 1 ? Rule : 2; «rule»',
    'declare const rule: Rules extends { rule: infer R } ? R : 2; «rule»',
    'declare const all: readonly Rule[]; «all[0]»',
    'declare const all: [first: 1, second?: Rule]; «all[1]»',
    'declare const all: Record<string, Rule>; «all.name»',
    'declare const all: { [name: string]: Rule }; «all.name»',
    'declare const all: { [Name in "a" | "b"]: Rule }; «all.a»',
    'declare const all: { get rule(): Rule }; «all.rule»',
    'declare const all: Partial<Rules>; «all.rule»',
    'interface Own extends Rules {} declare const all: Own; «all.rule»',
    'interface Own { id: 1 } interface Own { rule: Rule } declare const all: Own; «all.rule»',
    'interface Own<T = Rule> { held: T } declare const all: Own; «all.held»',
    'interface Tree { parent: Tree; rule: Rule } declare const tree: Tree; «tree.parent.rule»',
    'interface Left { right: Right } interface Right { left: Left; rule: Rule } declare const left: Left; «left.right.rule»',
    'const Own = 1; type Own = Rule; declare const rule: Own; «rule»',
    'const Own = promised; interface Own {} «Own»',
    'const Own = promised; type Own = 1; declare const all: [Own, typeof Own, Own]; «all[1]»',
  ],
  modules: [
    "import { rule } from './lib'; «rule»",
    "import rule from './lib'; «rule»",
    "import all from './object'; «all.rule»",
    "import * as all from './lib'; «all.rule»",
    "import * as all from './lib'; «all['rule']»",
    "import * as all from './star'; const { rule } = all; «rule»",
    "import { rule } from './star'; «rule»",
    "import { other } from './renamed'; «other»",
    "import { all } from './renamed'; «all.rule»",
    "import { rule } from 'ambient'; «rule»",
    "import * as all from 'ambient'; const { rule } = all; «rule»",
    "import rule from 'assigned'; «rule»",
    "import { rule } from './script'; «rule»",
    "import { typed } from './script'; «typed»",
    "const { rule } = await import('./lib'); «rule»",
    "import('./lib').then(({ rule }) => «rule»);",
    "declare const rule: import('./lib').Own; «rule»",
    "declare const rule: typeof import('./renamed').all.rule; «rule»",
    "declare const all: import('./lib').Holder<Rule>; «all.held»",
    "declare const all: typeof import('./lib'); «all.rule»",
    "declare const all: { lib: typeof import('./lib') }; «all.lib.rule»",
    'namespace All { export const rule = promised; } «All.rule»',
    'namespace All.Inner { export const rule = promised; } «All.Inner.rule»',
    'namespace All { export const rule = promised; } const own = All; «own.rule»',
    'namespace All { export class Form { static rule = promised; } } const own = All; «own.Form.rule»',
    'namespace All { export const rule = promised; } import own = All.rule; «own»',
    'namespace All { export type Own = Rule; } declare const rule: All.Own; «rule»',
    'function all() {} namespace all { export const rule = promised; } const own = all; «own.rule»',
    'namespace all { export type Id = 1; } declare const all: Rules; «all.rule»',
  ],
};

/** Nothing in these comes near a promise. */
const PLAIN = [
  '«plain»',
  '«Date.now»',
  'const own = plain; «own»',
  'class Form { run() { «this.run»; } }',
  'interface Tree { parent: Tree; run(): void } declare const tree: Tree; «tree.parent.run»',
  '[plain].forEach((run) => «run»);',
  'const Task = promised; type Task = () => void; declare const run: Task; «run»',
  'namespace Task { export const rule = promised; } type Task = () => void; declare const run: Task; «run»',
  'interface Task { rule: Rule } const Task = plain; «Task»',
];

/** The marked function takes its signature from its surroundings. */
const EXPECTED = [
  'const rule: Rule = «(value) => {}»;',
  'const all: Rules = { rule: «(value) => {}» };',
  'const all: Rules = { «rule(value) {}» };',
  'const all: Rule[] = [«(value) => {}»];',
  'let rule: Rule; rule = «(value) => {}»;',
  'declare const all: Rules; all.rule = «(value) => {}»;',
  'const rule: Rule = flag ? promised : «(value) => {}»;',
  'declare const given: Rule | undefined; const rule: Rule = given ?? («(value) => {}»);',
  'function make(): Rule { return «(value) => {}»; }',
  'const make: () => Rule = () => { return «(value) => {}»; };',
  'function* make(): Generator<Rule> { yield «(value) => {}»; }',
  'function use(rule: Rule = «(value) => {}») {}',
  'print(<Rule>(«(value) => {}»));',
  'const make = (): Rule => «(value) => {}»;',
  'const make: () => Rule = () => «(value) => {}»;',
  'class Form { rule: Rule = «(value) => {}»; }',
  'print((«(value) => {}») as Rule);',
  'print((«(value) => {}») satisfies Rule);',
  'declare function use(name: string, rule: Rule): void; use("a", «(value) => {}»);',
  'declare function use(all: Rules): void; use({ rule: «(value) => {}» });',
  'declare function use(make: () => Rule): void; use(() => «(value) => {}»);',
  'declare class Form { constructor(rule: Rule); } new Form(«(value) => {}»);',
];

/** A call, and those of its arguments that meet a promise. */
const CALLS = [
  ['declare function use(rule: Rule): void; «use(plain)»', 'plain'],
  ['declare function use(rule?: Rule): void; «use(plain)»', 'plain'],
  ['declare function use(run: typeof plain, rule: Rule): void; «use(print, plain)»', 'plain'],
  ['declare function use(rule: Rule, run: typeof plain): void; «use(plain, print)»', 'plain'],
  ['declare function use(name: string, ...rules: Rule[]): void; «use("a", plain, print)»', 'plain print'],
  ['declare function use(...all: [name: string, rule: Rule]): void; «use("a", plain)»', 'plain'],
  ['declare function use(all: Rules): void; «use({ rule: plain })»', '{ rule: plain }'],
  ['declare function use(all: Rule[]): void; «use([plain])»', '[plain]'],
  ['declare function use(): void; declare function use(rule: Rule): void; «use(plain)»', 'plain'],
  ['declare function use<R extends Rule>(rule: R): void; «use(plain)»', 'plain'],
  ['declare function use<T>(value: T): void; «use<Rule>(plain)»', 'plain'],
  ['declare const use: ((rule: Rule) => void) | undefined; «use?.(plain)»', 'plain'],
  ['declare const all: Rule[]; «all.push(plain)»', 'plain'],
  ['declare const all: Map<unknown, Rule>; «all.set(print, plain)»', 'plain'],
  ['declare class Form { constructor(rule: Rule); } «new Form(plain)»', 'plain'],
  ['«new Set<Rule>([plain])»', '[plain]'],
  [
    'declare class Base { constructor(rule: Rule); } class Form extends Base { constructor() { «super(plain)»; } }',
    'plain',
  ],
  ['declare class Base { constructor(rule: Rule); } class Form extends Base {} «new Form(plain)»', 'plain'],
  ['declare function use(rule: Rule | string): void; «use("a")»', ''],
  ['declare function use<T>(value: T): void; «use<1>(plain)»', ''],
  ['declare function use(run: typeof plain): Rule; «use(plain)»', ''],
  ['declare class Form { constructor(rule?: Rule); } «new Form»', ''],
  ['«print(promised)»', ''],
] as const;

function keeps(typeInfo: TypeInfo, kind: SignatureKind, signature: ts.Signature | undefined): boolean {
  return predicateOf(typeInfo, signature)?.asserts === (kind === 'assertion');
}

describe.each(['assertion', 'predicate'] as const)('%s', (kind) => {
  const filled = (text: string): string => text.replaceAll('RESULT', RESULTS[kind]);
  const { typeInfo, nodeIn } = compileMarked(
    [...Object.values(WAYS).flat(), ...PLAIN, ...EXPECTED, ...CALLS.map(([text]) => text)].map(filled),
    {
      globals: filled(GLOBALS),
      files: Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, filled(text)])),
    },
  );

  describe.each(Object.entries(WAYS))('through %s', (_way, texts) => {
    test.each(texts)('%s', (text) => {
      const node = nodeIn(filled(text));
      expect({
        compiler: signaturesAt(typeInfo, node).some((signature) => keeps(typeInfo, kind, signature)),
        byDeclarations: mayContain(typeInfo, kind, node),
        byType: typeMayContain(typeInfo, kind, typeInfo.checker.getTypeAtLocation(node)),
      }).toEqual({ compiler: true, byDeclarations: true, byType: true });
    });
  });

  test.each(PLAIN)('is not in %s', (text) => {
    expect(mayContain(typeInfo, kind, nodeIn(text))).toBe(false);
  });

  test.each(EXPECTED)('is expected in %s', (text) => {
    const fn = around(nodeIn(text), isImplementation);
    expect({
      compiler: keeps(typeInfo, kind, expectedSignature(typeInfo, fn)),
      byDeclarations: mayBeExpectedToContain(typeInfo, kind, fn),
    }).toEqual({ compiler: true, byDeclarations: true });
  });

  test.each(CALLS)('is asked of an argument in %s', (text, expected) => {
    const found = promisingArguments(typeInfo, around(nodeIn(text), ts.isCallOrNewExpression), kind);
    expect(found.map((argument) => argument.getText()).join(' ')).toBe(expected);
  });
});

describe('typeMayContain', () => {
  const TYPES = [
    ['Check<1>[]', true],
    ['[1, Check<1>]', true],
    ['Promise<Map<string, Check<1>>>', true],
    ['Check<1>[][][][][][][]', true],
    ['{ inner: { check: Check<1> } }', true],
    ['Date & Checks', true],
    ['Checks | null', true],
    ['Readonly<Checks>', true],
    ['Pick<Checks, "check">', true],
    ['Record<string, Check<1>>', true],
    ['Box<Check<1>>', true],
    ['Box<Check<1>>["open"]', true],
    ['Wrapped<Check<1>>', true],
    ['Derived', true],
    ['Form', true],
    ['typeof Form', true],
    ['typeof Space', true],
    ['typeof made', true],
    ['typeof spread', true],
    ['(check: Check<1>) => void', true],
    ['() => Check<1>', true],
    ['new () => Checks', true],
    ['Checks[keyof Checks & S]', true],
    ['T extends 1 ? Check<1> : 2', true],
    ['string | null', false],
    ['T', false],
    ['Date[]', false],
    ['[1, 2]', false],
    ['Box<Date>', false],
    ['Test<1>[]', true],
    ['() => void', false],
  ] as const;
  const { typeInfo, typeOf } = compileTypes(
    TYPES.map(([type]) => type),
    `interface Checks { check: Check<1> }
    interface Box<V> { open(): V }
    interface Derived extends Box<Check<1>> {}
    type Wrapped<V> = { value: V };
    class Form { check = needText; }
    namespace Space { export const check = needText; }
    const wrap = <V>(value: V) => ({ value });
    const made = wrap(needText), spread = { ...made, id: 1 };`,
  );

  test.each(TYPES)('%s: %s', (type, expected) => {
    expect(typeMayContain(typeInfo, 'predicate', typeOf(type))).toBe(expected);
  });
});

const testCompiled = compiledTables({
  files: {
    'guards.ts': 'export const isOne = (value: unknown) => value === 1; export default isText;',
    'script.js': '/** @type {Test<1>} */ export const isOne = JSON.parse("");',
  },
});

testCompiled(
  'the kinds of promise that a declaration may hold',
  (typeInfo, node) =>
    (['assertion', 'predicate'] as const).filter((kind) => mayContain(typeInfo, kind, node)).join(' '),
  [
    ['«needText»', 'assertion predicate'],
    ['«invariant»', 'assertion predicate'],
    ['«isText»', 'predicate'],
    ['declare const row: { isSaved(): this is { id: 1 } }; «row.isSaved»', 'predicate'],
    ['declare const row: { needId(): asserts this is { id: 1 } }; «row.needId»', 'assertion predicate'],
  ],
);

testCompiled('mayBeExpectedToContain', (typeInfo, node) => mayBeExpectedToContain(typeInfo, 'assertion', node), [
  ['«() => {}»;', false],
  ['const run = «() => {}»;', false],
  ['print(«() => {}»);', false],
  ['declare function use(check: Check<1>, run: () => void): void; use(needText, «() => {}»);', false],
]);

testCompiled('mayBePredicate', mayBePredicate, [
  ['function f(test: string | Test<string>) { if (typeof test !== "string") print(«test»); }', true],
  ['let test = null; test = isText; print(«test»);', true],
  ['«isText»', true],
  ['«needText»', true],
  ['«(isText!)»', true],
  ['«(value: unknown): value is 1 => true»', true],
  ['function isOne(value: unknown) { return value === 1; } «isOne»', true],
  ['const isOne = (value: unknown) => value === 1; «isOne»', true],
  ['const first = isText, second = first; «second»', true],
  ['declare const isOne: Test<1>; «isOne»', true],
  ['declare const isOne: Test<1> | undefined; «isOne»', true],
  ['declare const isOne: typeof isText; «isOne»', true],
  ['declare const isOne: { (): void; (value: unknown): value is 1 }; «isOne»', true],
  ['function use(test: Test<1>) { «test»; }', true],
  ['function use<F extends Test<1>>(test: F) { «test»; }', true],
  ['function use({ test }: { test: Test<1> }) { «test»; }', true],
  ['«print as unknown as Test<1>»', true],
  ['declare function isKind<T>(value: unknown): value is T; «isKind<1>»', true],
  ['«Array.isArray»', true],
  ['declare function isOne(): boolean; declare function isOne(value: unknown): value is 1; «isOne»', true],
  ['class Is { text = isText; } function f() { const is = new Is(); «is.text»; }', true],
  ['class Row { isSaved(): this is { id: 1 } { return true; } } function f(row: Row) { «row.isSaved»; }', true],
  ['«need(isText)»', true],
  ['const make = () => isText; «make()»', true],
  ['const make = (kind: string) => (value: unknown) => value === 1; «make("a")»', true],
  ['function make(on: boolean) { if (!on) return; return isText; } «make(true)»', true],
  ['declare const make: () => Test<1>; «make()»', true],
  ['declare function wrap<F>(fn: F): F; «wrap(isText)»', true],
  ["import { isOne } from './guards'; «isOne»", true],
  ["import isOne from './guards'; «isOne»", true],
  ["import * as is from './guards'; «is.isOne»", true],
  ["import { isOne } from './script'; «isOne»", true],
  ['«print»', false],
  ['«missing»', false],
  ['«1»', false],
  ['«[isText] as const»', false],
  ['«(value: unknown) => value === 1»', false],
  ['«(value: unknown): boolean => value === 1»', false],
  ['function isOne(value: unknown): boolean { return value === 1; } «isOne»', false],
  ['function isOn() { return true; } «isOn»', false],
  ['class Is { get log() { return print; } run() { «this.log»; } }', false],
  ['declare function isOne(): boolean; declare function isOne(value: unknown): boolean; «isOne»', false],
  ['function isOne(value: unknown) { if (value) return true; return false; } «isOne»', false],
  ['declare const tests: Test<1>[]; «tests»', false],
  ['function use<T>(value: T) { «value»; }', false],
  ['«isText(1)»', false],
  ['const make = () => print; «make()»', false],
  ['const first = second, second = first; «first»', false],
  ['function make() { return make(); } «make()»', false],
]);

testParsed('the parts of a value', (node) => [...partsOfValue(node)].map((part) => part.getText()).join(' ¶ '), [
  ['«a»', 'a'],
  ['«(a)»', 'a'],
  ['«on ? a : b»', 'a ¶ b'],
  ['«a ?? b»', 'a ¶ b'],
  ['«a || b»', 'a ¶ b'],
  ['«on && b»', 'b'],
  ['«[a, , [b], ...c]»', 'a ¶ b ¶ ...c'],
  ['x = «{ key: a, b, run() {}, get size() { return 1; }, ...c }»', 'a ¶ b ¶ run() {} ¶ ...c'],
  ['«[a] as const»', 'a'],
  ['«[a] as A»', '[a] as A'],
  ['«[a] satisfies A»', '[a] satisfies A'],
]);

testParsed('may be or hold a function', mayBeOrHoldFunction, [
  ['«[1, a]»', true],
  ['«make()»', true],
  ['«[1, "a", `a${b}`, -a, a + b, true, false, null]»', false],
  ['x = «{}»', false],
]);
