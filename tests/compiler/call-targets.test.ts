import { basename } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { mixesAssertions, obstaclesTo } from '../../src/compiler/call-targets.js';
import { errorsIn } from '../support/compiler.js';
import { around, compileMarked } from '../support/nodes.js';

const globals = `
  declare const input: unknown;
  declare const strict: boolean;
  interface Kit { text: Check<string> }
  declare const kit: Kit;
  declare class Parser { text(value: unknown): asserts value is string }
  declare class Reader { text(value: unknown): asserts value is string; position: number }
`;

const files = {
  'checks.ts': 'export const typed: Check<string> = needText; export const inferred = needText;',
  'index.ts': "export { typed, inferred } from './checks';",
  'default.ts': 'export default need(isText);',
};

/** Each call of an assertion, with what stands in its way. */
const CALLS: [string, string[]][] = [
  ['«(kit).text(input)»;', []],
  ['declare const loose: unknown; if (loose instanceof Parser) «loose.text(input)»;', ['narrowed: loose']],
  ['namespace Checks { export const text: Check<string> = needText; } «Checks.text(input)»;', []],
  ['namespace Checks { export const text = needText; } «Checks.text(input)»;', ['annotate text']],
  ["import * as checks from './index'; «checks.typed(input)»;", []],
  ["import * as checks from './index'; «checks.inferred(input)»;", ['annotate inferred']],
  ["import check from './default'; «check(input)»;", ['indirect: check']],

  ['class Form { text = needText; run() { «this.text(input)»; } }', ['annotate text']],
  ['class Form { #text = needText; run() { «this.#text(input)»; } }', ['annotate #text']],
  ['class Form { #text: Check<string> = needText; run() { «this.#text(input)»; } }', []],
  ['class Form { constructor(private kit: Kit) {} run() { «this.kit.text(input)»; } }', []],
  ['class Form { get kit(): Kit { return kit; } run() { «this.kit.text(input)»; } }', ['indirect: this.kit']],
  ['class Form extends Parser { run() { «super.text(input)»; } }', []],
  ['class Form extends Parser { run = () => { «this.text(input)»; }; }', []],
  ['class Form extends Parser { run() { tryOut(() => { «this.text(input)»; }); } }', []],
  ['class Form { static text: Check<string> = needText; static { «this.text(input)»; } }', []],
  ['const form = { text: needText, run() { «this.text(input)»; } };', ['untypedThis: this']],
  ['const form = { text(v: unknown): asserts v {}, run(other: Kit) { «this.text(input)»; } };', ['untypedThis: this']],
  ['const form: Kit & { run(other: Kit): void } = { ...kit, run() { «this.text(input)»; } };', ['untypedThis: this']],

  ['const text = needText; const checks = { text }; «checks.text(input)»;', ['annotate checks with members']],
  ['const checks = { user: { name: needText } }; «checks.user.name(input)»;', ['annotate checks with members']],
  ['const checks = { text(v: unknown): asserts v {} }; «checks.text(input)»;', ['annotate checks']],
  [
    'const base = { text: needText }; const copy: typeof base = base; «copy.text(input)»;',
    ['annotate base with members'],
  ],
  [
    'const base = ({ user: { name: needText } } as const) satisfies object; declare const user: typeof base.user; «user.name(input)»;',
    ['annotate base with members'],
  ],
  [
    "class Form { checks = { text: needText }; } declare const checks: Form['checks']; «checks.text(input)»;",
    ['annotate checks with members'],
  ],
  [
    'const make = () => ({ text: needText }); const made: ReturnType<typeof make> = make(); «made.text(input)»;',
    ['indirect: made.text'],
  ],
  [
    'const all = { user: { name: needText } }; const { user } = all; «user.name(input)»;',
    ['annotate user', 'annotate all with members'],
  ],
  ['class Form { kit = kit; } const form = new Form(); «form.kit.text(input)»;', ['annotate form', 'annotate kit']],

  ['declare const checks: Check<string>[]; for (const check of checks) «check(input)»;', []],
  ['const checks = [needText]; for (const check of checks) «check(input)»;', ['annotate checks']],
  ['for (const check of [needText]) «check(input)»;', ['notAName: [needText]']],
  ['declare const parser: Readonly<Parser>; «parser.text(input)»;', []],
  ['declare const picked: Pick<Kit, "text">; «picked.text(input)»;', []],
  [
    'class Form { get text(): Check<string> { return needText; } } declare const form: Readonly<Form>; «form.text(input)»;',
    ['indirect: form.text'],
  ],
  ['declare const checks: Record<"text", Check<string>>; «checks.text(input)»;', ['indirect: checks.text']],
  ['function run<K extends Kit>(own: K) { «own.text(input)»; }', []],

  [
    'interface A extends Kit { a: 1 } interface B extends Kit { b: 1 } declare const own: A | B; «own.text(input)»;',
    [],
  ],
  ['declare const own: Kit | string; if (typeof own !== "string") «own.text(input)»;', ['union: own']],
  ['declare const check: Check<string> | undefined; if (check) «check(input)»;', ['union: check']],
  ['declare const own: Partial<Kit>; if (own.text) «own.text(input)»;', ['union: own.text']],
  ['«(kit as Kit).text(input)»;', ['notAName: kit as Kit']],
  ['«new Parser().text(input)»;', ['notAName: new Parser()']],
];

/** Calls about which the compiler has no complaint, since it sees no assertion. */
const UNCHECKED_CALLS: [string, string[]][] = [
  ['declare const own: Parser | Reader; «own.text(input)»;', ['union: own']],
];

const VALUES: [string, boolean][] = [
  ['print(«strict ? needText : needCount»);', true],
  ['print(«strict ? needText : kit.text»);', false],
  ['declare const own: Check<number> | undefined; print(«own ?? needText»);', true],
  ['const checks = «[needText, needCount]»;', true],
  ['const checks = «{ all: [needText, needCount] }»;', true],
  ['const checks = «{ text: needText, count: needCount }»;', false],
  ['const checks = «[needText, needCount]» as const;', false],
  ['const check = «(strict ? needText : needCount) as Check<string | number>»;', false],
  ['const checks = «{ id: (strict ? needText : needCount) as Check<string | number> }»;', false],
  ['const checks = «{ pick: () => (strict ? needText : needCount) }»;', false],
  ['const checks = «{ label: String(strict ? needText : needCount) }»;', false],
];

const { typeInfo, nodeIn } = compileMarked(
  [...CALLS, ...UNCHECKED_CALLS, ...VALUES].map(([text]) => text),
  { globals, files },
);

function obstaclesIn(text: string): string[] {
  const { missing = [], deadEnd } = obstaclesTo(typeInfo, around(nodeIn(text), ts.isCallExpression)) ?? {};
  return [
    ...missing.map(
      ({ declaration, needsMembers }) => `annotate ${declaration.name.getText()}${needsMembers ? ' with members' : ''}`,
    ),
    ...(deadEnd ? [`${deadEnd.cause}: ${deadEnd.node.getText()}`] : []),
  ];
}

describe('obstaclesTo', () => {
  test.each(CALLS)('%s', (text, expected) => {
    expect(obstaclesIn(text)).toEqual(expected);
    const errors = errorsIn(typeInfo.program, basename(nodeIn(text).getSourceFile().fileName));
    expect(
      errors.some((error) => /^TS277[56] /.test(error)),
      'the compiler agrees',
    ).toBe(expected.length > 0);
  });

  test.each(UNCHECKED_CALLS)('%s', (text, expected) => {
    expect(obstaclesIn(text)).toEqual(expected);
  });
});

describe('mixesAssertions', () => {
  test.each(VALUES)('%s', (text, expected) => {
    expect(mixesAssertions(typeInfo, nodeIn(text))).toBe(expected);
  });
});
