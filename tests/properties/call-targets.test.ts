// Generates targets of assertion calls, and compares the rule with the compiler's errors TS2775 and TS2776.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { typeInfoOf } from '../../src/compiler/type-info.js';
import { faultsIn } from '../../src/problems/assertion-calls/target-faults.js';
import { compile, errorsIn, fileOf } from '../support/compiler.js';
import { batches } from './programs.js';

const GLOBALS = `
  interface Kit { text: Check<string>; method(value: unknown): asserts value is string }
  declare const kit: Kit;
  declare const flag: boolean;
  declare function same<T>(value: T): T;
  declare function give<T>(value: T, run: (value: T) => void): void;
  interface ImportMeta { kit: Kit }
  interface Math { kit: Kit }
  interface Modules { 'node:kit': typeof import('./module'); other: string }
  declare function getModule<Id extends keyof Modules>(id: Id): Modules[Id];
  declare function anything(): unknown;`;

const MODULE = 'export declare const kit: Kit; export const copy = kit; export default kit;';

/** Expressions of the type `Kit`. */
const KITS = [
  'kit',
  'import.meta.kit',
  'Math.kit',
  "getModule('node:kit').kit",
  'module.kit',
  'module.copy',
  'module.default',
];

/** Ways to pass on a value `$` of the type `Type`. Between `«` and `»` is what stands for it then. `#` makes names unique. */
const STEPS = [
  '«($)»',
  '«$!»',
  '«($ as Type)»',
  '«($ satisfies Type)»',
  '«(flag ? $ : $)»',
  '«(print(), $)»',
  '«same($)»',
  '«[$][0]»',
  'const a# = $; «a#»',
  'const a#: Type = $; «a#»',
  'let a#; a# = $; «a#»',
  'let a#: Type | undefined = $; «a#»',
  'const a# = []; a#.push($); «a#[0]»',
  'const a# = []; a#.push($); for (const b# of a#) { «b#» }',
  'const a#: Type[] = [$]; for (const b# of a#) { «b#» }',
  'for (const a# of [$]) { «a#» }',
  'const { a# } = { a#: $ }; «a#»',
  'const [a#]: [Type] = [$]; «a#»',
  'const a# = { b: $ }; «a#.b»',
  "const a#: { b: Type } = { b: $ }; «a#['b']»",
  'const a#: { b: Type } = { b: $ }; «a#.b»',
  'const a#: { b: Type } = { b: $ }; «a#?.b»',
  'const a#: { b?: Type } = { b: $ }; if (a#.b) { «a#.b» }',
  'const a#: Readonly<{ b: Type }> = { b: $ }; «a#.b»',
  "const a#: Record<'b', Type> = { b: $ }; «a#.b»",
  'const a#: Record<string, Type> = { b: $ }; «a#.b»',
  'const a#: { [K in keyof { b: 1 } as `${K}s`]: Type } = { bs: $ }; «a#.bs»',
  'const a#: { b: Type } & { c: 1 } = { b: $, c: 1 }; «a#.b»',
  'const a#: { b: Type } & { b: Type; c: 1 } = { b: $, c: 1 }; «a#.b»',
  'const a#: { b: Type; c: 1 } | { b: Type; c: 2 } = { b: $, c: 1 }; «a#.b»',
  'const a# = { ...({ b: $ } as { b: Type }) }; «a#.b»',
  'const a# = { get b() { return $; } }; «a#.b»',
  'function a#() {} a#.b = $; «a#.b»',
  'const a# = () => {}; a#.b = $; «a#.b»',
  'const a# = Object.assign(() => {}, { b: $ }); «a#.b»',
  'function a#() { return $; } «a#()»',
  'class A# { static b = $; } «A#.b»',
  'class A# { static b: Type = $; } «A#.b»',
  'class A# { b: Type = $; } «new A#().b»',
  "class A# { private b: Type = $; } const a#: A# = new A#(); «a#['b']»",
  'class A# { #b = $; run() { «this.#b» } }',
  'class A# { b; constructor() { this.b = $; «this.b» } }',
  'class A# { constructor(readonly b: Type) { «this.b» } }',
  'print({ b: $, run() { «this.b» } });',
  'function a#(this: { b: Type }) { «this.b» }',
  'give($, (a#) => { «a#» });',
  'function a#<T extends Type>(b#: T) { «b#» }',
  'function a#(b# = $) { «b#» }',
  'const a#: unknown = anything(); const is# = (v: unknown): v is Type => !v; if (is#(a#)) { «a#» }',
  'const a#: unknown = anything(); const is#: Check<Type> = () => {}; is#(a#); «a#»',
];

/** Each step's code stands around that of the next. Only the last expression is called. */
function programOf([source, outer, member, inner]: [string, string[], string, string[]]): string {
  let [code, value] = ['…', source];
  for (const [index, step] of [...outer, member, ...inner].entries()) {
    const type = index < outer.length ? 'Kit' : 'Check<string>';
    const isLocal = !value.includes('this.') || !/class|function|get b|run\(/.test(step);
    const text = (isLocal ? step : '«$»')
      .replaceAll(/(?<=\w)#/g, `${index}`)
      .replaceAll('Type', type)
      .replaceAll(/\$(?!\{)/g, () => value);
    value = /«(.*)»/.exec(text)?.[1] ?? value;
    code = code.replace('…', () => text.replace(/«.*»/, '…'));
  }
  return `import * as module from './module';\n${code.replace('…', () => `${value}(input);`)}\ndeclare const input: unknown;`;
}

const steps = fc.array(fc.constantFrom(...STEPS), { maxLength: 2 });
const program = fc
  .tuple(fc.constantFrom(...KITS), steps, fc.constantFrom('«$.text»', '«$.method»'), steps)
  .map(programOf);

test('a target is reported exactly if the compiler rejects it', () => {
  const simplest = [
    ...KITS.map((source) => programOf([source, [], '«$.text»', []])),
    ...STEPS.flatMap((step) => [
      programOf(['kit', [step], '«$.method»', []]),
      programOf(['kit', [], '«$.text»', [step]]),
    ]),
  ];
  const wrong: string[] = [];
  const verdicts: boolean[] = [];
  for (const batch of [simplest, ...batches(program)]) {
    const files = Object.fromEntries(batch.map((text, index) => [`${index}.ts`, text]));
    const compiled = compile({ ...files, 'globals.d.ts': GLOBALS, 'module.ts': MODULE });
    const typeInfo = typeInfoOf(compiled);
    for (const [name, text] of Object.entries(files)) {
      const isReported = faultsIn(typeInfo, fileOf(compiled, name)).some(({ calls }) => !calls.at(0)?.isAccepted);
      const isRejected = errorsIn(compiled, name).some((error) => /^TS277[56] /.test(error));
      if (isReported !== isRejected) wrong.push(`${isRejected ? 'missed' : 'false'}: ${text.split('\n')[1]}`);
      verdicts.push(isRejected);
    }
  }
  expect(wrong).toEqual([]);
  expect(verdicts.filter((isRejected) => isRejected).length).toBeGreaterThan(100);
  expect(verdicts.filter((isRejected) => !isRejected).length).toBeGreaterThan(50);
});
