import ts from 'typescript';
import { guardOverloads, missedGuardSlot } from '../../src/compiler/guard-overloads.js';
import { isImplementation } from '../../src/compiler/functions.js';
import {
  appliedAssertion,
  appliedGuard,
  awaitsNever,
  callsNever,
  expectedSignature,
  inferringSignature,
  parameterType,
  signaturesAt,
  subjectType,
} from '../../src/compiler/signatures.js';
import type { TypeInfo } from '../../src/compiler/type-info.js';
import { around, required } from '../support/nodes.js';
import { compiledTables } from '../support/question-tables.js';

const testCompiled = compiledTables({
  files: {
    'script.js': `/**
      * @template T @template {T} S
      * @callback Guard
      * @param {T} item
      * @returns {item is S}
      */
      /** @type {{ <T, S extends T>(all: T[], test: Guard<T, S>): S[]; <T>(all: T[], test: (item: T) => unknown): T[] }} */
      export const pick = JSON.parse('');
      /** @param {unknown} value @returns {asserts value is 1} */
      export function needOne(value) {}`,
  },
  globals: 'declare const days: (Date | null)[];',
});

const call = (node: ts.Node) => around(node, ts.isCallExpression);
const textOf = ({ checker }: TypeInfo, type: ts.Type | undefined) => type && checker.typeToString(type);

testCompiled(
  'what a call says of which expression',
  (typeInfo, node) => {
    const applied = appliedGuard(typeInfo, call(node)) ?? appliedAssertion(typeInfo, call(node));
    return (
      applied &&
      `${applied.asserts ? 'asserts ' : ''}${applied.argument.getText()} is ${textOf(typeInfo, applied.type) ?? 'truthy'}`
    );
  },
  [
    ['«isText(a)»', 'a is string'],
    ['«invariant(a)»', 'asserts a is truthy'],
    ["import { needOne } from './script'; «needOne(a)»", 'asserts a is 1'],
    ['declare function is<T>(sample: T, value: unknown): value is T; «is(new Date(), a)»', 'a is Date'],
    ['declare const row: { isSaved(): this is Date }; «row.isSaved()»', 'row is Date'],
    ['declare const row: { need(): asserts this is Date }; «row["need"]()»', 'asserts row is Date'],
    ['declare const row: { isSaved(): this is Date }; const { isSaved } = row; «isSaved()»', undefined],
    ['«isText()»', undefined],
    ['«isText(...a)»', undefined],
    ['declare function is(first: unknown, value: unknown): value is 1; «is(...a, b)»', undefined],
    ['declare function is(value: unknown, ...rest: unknown[]): value is 1; «is(a, ...b)»', 'a is 1'],
    ['declare function is(value: unknown): missing is 1; «is(a)»', undefined],
    [
      'declare function is(value: string): value is "a"; declare function is(value: number): boolean; «is(1)»',
      undefined,
    ],
  ],
);

testCompiled('callsNever', (typeInfo, node) => callsNever(typeInfo, call(node)), [
  ['type Nothing = never; declare function quit(): Nothing; «quit()»', true],
  ['declare function quit(): Date; «quit()»', false],
  ['const quit = () => { throw 1; }; «quit()»', false],
  ['declare function quit(code: 1): never; declare function quit(code: 2): void; «quit(1)»', true],
  ['declare function quit(code: 1): never; declare function quit(code: 2): void; «quit(2)»', false],
]);

testCompiled('awaitsNever', (typeInfo, node) => awaitsNever(typeInfo, around(node, ts.isAwaitExpression)), [
  ['declare function quit(): Promise<never>; «await (quit())»', true],
  ['declare function quit(): Promise<void>; «await quit()»', false],
  ['declare function quit(): Set<never>; «await quit()»', false],
  ['declare function quit<T>(): Promise<T>; «await quit<never>()»', false],
  ['const quit = async () => { throw 1; }; «await quit()»', false],
  ['«await stop()»', false],
  ['declare const ended: Promise<never>; «await ended»', false],
]);

testCompiled(
  'expectedSignature',
  (typeInfo, node) => {
    const signature = expectedSignature(typeInfo, around(node, isImplementation));
    return signature && typeInfo.checker.signatureToString(signature);
  },
  [
    ['const f: (() => 1) | null = «() => 1»', '(): 1'],
    ['const f: (() => 1) | ((a: 1) => 2) = «() => 1»', undefined],
    ['const all: { f(): 1 } | null = { «f() { return 1; }» }', '(): 1'],
    ['const all: { "a-b"(): 1 } = { «"a-b"() { return 1; }» }', '(): 1'],
    ['const all: Record<string, () => 1> = { «f() { return 1; }» }', '(): 1'],
    ['const f = "g", all: { f?(): 1; g(): 2 } = { «[f]() { return 2; }» }', undefined],
    ['class A { «f() {}» }', undefined],
  ],
);

testCompiled(
  'the type of the second argument',
  (typeInfo, node) => textOf(typeInfo, parameterType(typeInfo, required(signaturesAt(typeInfo, node)[0]), 1)),
  [
    ['«(a: 1, b: 2) => {}»', '2'],
    ['«(...all: 3[]) => {}»', '3'],
    ['«(...all: [1, 2]) => {}»', '2'],
    ['«(a: 1) => {}»', undefined],
    ['«() => {}»', undefined],
  ],
);

testCompiled('the call infers type parameters', (typeInfo, node) => !!inferringSignature(typeInfo, call(node)), [
  ['«Array.of(1)»', true],
  ['«Array.of<number>(1)»', false],
  ['«isNaN(1)»', false],
]);

testCompiled(
  'the type of this / of the first parameter',
  (typeInfo, node) =>
    (['this', 0] as const).map((subject) =>
      textOf(typeInfo, subjectType(typeInfo, around(node, isImplementation), { subject })),
    ),
  [
    ['class A { «f(a: 1) {}» }', ['A', '1']],
    ['class A { «f(this: Date, a: 1) {}» }', ['Date', '1']],
    ['const B = class A<T> { «f() {}» }', ['A<T>', undefined]],
    ['x = { «f(...all: 1[]) {}» }', [undefined, undefined]],
  ],
);

/** Declares `pick` with these parameters before its callback, in an overload for guards and in a plain one. */
function pick(before: string, { guard = 'item is S', result = 'S[]', callback = '(item: T) => unknown' } = {}): string {
  return `declare function pick<T, S extends T>(${before}, test: (item: T, other: T) => ${guard}): ${result};
    declare function pick<T>(${before}, test: ${callback}): T[];`;
}

testCompiled(
  'the last argument could be a guard',
  (typeInfo, node) => guardOverloads(typeInfo, call(node), call(node).arguments.length - 1).length > 0,
  [
    ['«days.filter(f)»', true],
    ['«days.map(f)»', false],
    ['«days.filter(...all)»', false],
    ["import { pick } from './script'; «pick(days, f)»", true],
    [`${pick('all: T[]', { guard: 'asserts item is S' })} «pick(days, f)»`, false],
    [`${pick('all: T[]', { guard: 'other is S' })} «pick(days, f)»`, false],
    [`${pick('all: T[]', { guard: 'item is T & Date' })} «pick(days, f)»`, false],
    [`${pick('all: T[], mode: "all"')} «pick(days, "all", f)»`, true],
    [`${pick('all: T[], mode: "all"')} «pick(days, "any", f)»`, false],
    [`${pick('item: T')} «pick(days[0], f)»`, true],
  ],
);

testCompiled(
  'a guard is no use with more arguments than its overload takes',
  (typeInfo, node) => guardOverloads(typeInfo, call(node), 1),
  [[`${pick('all: T[]')} «pick(days, f, 1)»`, []]],
);

testCompiled(
  'the overload for guards that a call has missed',
  (typeInfo, node) => {
    const slot = missedGuardSlot(typeInfo, call(node), call(node).arguments.length - 1);
    if (!slot) return undefined;
    const traits = (['typesRejects', 'readsResult', 'narrowsReceiver'] as const).filter((trait) => slot[trait]);
    return [
      textOf(typeInfo, slot.element),
      ...traits,
      ...slot.alwaysInResult.map((type) => textOf(typeInfo, type)),
    ].join(', ');
  },
  [
    ['«days.filter((day) => day)»', 'Date | null'],
    ['«days.find((day) => day)»', 'Date | null, undefined'],
    ['«days.every((day) => day)»', 'Date | null, typesRejects, narrowsReceiver'],
    ['«days.filter((day) => day !== null)»', undefined],
    ['declare const all: Missing[]; «all.filter((one) => one)»', undefined],
    [`${pick('all: T[]')} «pick<Date | null>(days, (day) => day)»`, undefined],
    [
      `${pick('all: T[]', { result: '[S[], Exclude<T, S>[]]' })} «pick(days, (day) => day)»`,
      'Date | null, typesRejects',
    ],
    [
      `${pick('all: T[]', { callback: '(item: T) => boolean | Date | null' })} «pick(days, (day) => day)»`,
      'Date | null',
    ],
    [
      `${pick('all: T[]', { callback: '(item: T) => boolean | "quit"' })} «pick(days, (day) => Boolean(day))»`,
      'Date | null, readsResult',
    ],
    [`${pick('all: T[]', { callback: 'BooleanConstructor' })} «pick(days, Boolean)»`, undefined],
    [`${pick('all: T[]', { callback: 'string' })} «pick(days, "name")»`, undefined],
    [`${pick('all: T[]', { callback: '() => unknown' })} «pick(days, () => 1)»`, undefined],
  ],
);
