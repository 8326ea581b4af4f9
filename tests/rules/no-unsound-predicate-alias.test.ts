import type { Linter } from 'eslint';
import { describe, expect, test } from 'vitest';
import { compile, emit, errorsIn } from '../support/compiler.js';
import { dedent, dedentAll } from '../support/dedent.js';
import { lint } from '../support/linter.js';
import { type Quiet, testRule } from '../support/rule-tester.js';

const SOUND: Record<string, string | Quiet> = {
  'the same or a narrower claim': `
    declare function needOn(value: unknown): asserts value is 'on';
    const a: Check<string> = needText,
      b: Check<string> = needOn,
      c: Check<unknown> = needCount;
  `,
  'a function written in place': `
    const a: Check<string> = (value) => {
      needText(value);
    };
    const b: { check: Check<string> } = {
      check(value) {
        needText(value);
      },
    };
  `,
  'a plain function that proves the claim': `
    function plain(value: unknown) {
      if (!isText(value)) stop();
    }
    const check: Check<string> = plain;
  `,
  'a function that never returns': `
    declare const halt: () => never;
    const check: Check<string> = halt;
  `,
  'a cast of a plain function': `
    declare const old: { check(value: unknown): void };
    print(old as { check: Check<string> });
  `,
  'truthiness that leaves only the claimed type':
    'const check: (date: Date | null) => asserts date is Date = invariant;',
  'a spread whose wrong member is replaced': `
    const base = { id: needCount };
    const checks: { id: Check<string> } = { ...base, id: needText };
  `,
  'a union with a member that promises nothing': 'const check: Check<string> | ((value: unknown) => void) = needCount;',
  'an array of narrower assertions': `
    declare const on: Check<'on'>[];
    const checks: Check<string>[] = on;
  `,
  'an unresolved source': `
    import { check } from './nowhere';
    const typed: Check<string> = check;
  `,
  'an unresolved claim': 'const typed: Check<Missing> = needText;',
  'a widened guard, by default': `
    declare const isOn: Test<'on'>;
    const test: Test<string> = isOn;
  `,
  'a type that expands without end': `
    interface Tree<T> {
      up: Tree<[T]>;
      down: Tree<T[]>;
      check: Check<string>;
    }
    declare const tree: Tree<'a'>;
    const other: Tree<string> = tree;
  `,
  'a bound assertion': `
    function named(name: string, v: unknown): asserts v is string {
      if (!isText(v)) stop(name);
    }
    export const check: Check<string> = named.bind(null, 'id');
  `,
  'a class that always is what it asserts': `
    interface Outcome {
      needGood(): asserts this is Good;
    }
    export class Good implements Outcome {
      value = 1;
      needGood(): void {}
    }
  `,
  'a body that proves the claim through a helper': `
    function ensure(ok: boolean) {
      if (!ok) throw new Error();
    }
    function text(v: unknown) {
      ensure(typeof v === 'string');
    }
    export const check: Check<string> = text;
  `,
  'guards for types that are not yet known': {
    options: { checkGuards: true },
    code: `
      export function wrap<T extends { id: number }>(test: Test<T>): Test<{ id: number }> {
        return test;
      }
    `,
  },
  'a guard about this, in a container of a wider type': {
    options: { checkGuards: true },
    code: `
      interface Full<T> {
        value: T;
        isFull(): this is Full<T>;
      }
      interface Slot<T> {
        isFull(): this is Full<T>;
      }
      declare const one: Full<1>;
      export const slot: Slot<number> = one;
    `,
  },
  'a parser that returns the claimed type': `
    declare const dates: { decode(input: unknown): Date };
    export const check: Check<Date> = dates.decode;
  `,
  'a body that throws after gathering faults': `
    function review(input: unknown) {
      const faults: string[] = [];
      if (!isCount(input)) faults.push('no number');
      if (faults.length) throw new Error(faults[0]);
    }
    export const check: Check<number> = review;
  `,
  'a spy that is typed with any': `
    declare const spy: (...all: any[]) => any;
    export const check: Check<Date> = spy;
  `,
  'a spread whose member a later name replaces': `
    const lax = { text: needCount };
    export const checks: { text: Check<string> } = { ...lax, text: needText };
  `,
  'a spread whose member a later spread replaces': `
    const lax = { text: needCount };
    const strict = { text: needText };
    export const checks: { text: Check<string> } = { ...lax, ...strict };
  `,
  'a JSX spread whose wrong member a later attribute replaces': {
    filename: 'main.tsx',
    code: `
      declare function Input(props: { check: Check<string>; label: string; required: boolean }): null;
      const defaults = { check: needCount };
      export const input = <Input {...defaults} check={needText} label="Name" required />;
    `,
  },
  'a JSX spread whose wrong member a later spread replaces': {
    filename: 'main.tsx',
    code: `
      declare function Input(props: { check: Check<string> }): null;
      const defaults = { check: needCount };
      const overrides = { check: needText };
      export const input = <Input {...defaults} {...overrides} />;
    `,
  },
  'a function that expects a plain function, under a type that gives it an assertion': `
    declare function readSetting(check: (value: unknown) => void): string;
    export const read: (check: Check<string>) => string = readSetting;
  `,
  'a body whose standard call throws for a wrong value': `
    const big = (text: string) => BigInt(text);
    export const check: (text: string) => asserts text is Uppercase<string> = big;
  `,
  'a method that hands over to one that a subclass may replace': `
    export class Hook implements Record<'check', Check<string>> {
      check(value: unknown) { this.run(value); }
      protected run(value: unknown) {}
    }
  `,
  'a subclass that always has what its base asserts': `
    declare class Line { id?: 1; needOpen(): asserts this is this & { id: 1 } }
    export class Open extends Line { override id = 1 as const; override needOpen() {} }
  `,
  'a narrower guard under a constraint, which is inferred as it is': {
    options: { checkGuards: true },
    code: `
      declare function keep<G extends Test<string | number>>(test: G): G;
      keep(isText);
    `,
  },
  'a parser whose result is a conditional on its own type parameter': `
    declare const parse: <T = Date>(value: unknown) => Date extends T ? T : never;
    export const check: Check<Date> = parse;
  `,
  'a validator that hands over through a function with a rest parameter': `
    declare function validate(value: unknown): void;
    function validateAll(...values: unknown[]) {
      for (const value of values) validate(value);
    }
    function checkName(value: unknown) {
      validateAll(value);
    }
    export const check: Check<string> = checkName;
  `,
  'a validator that hands over to a library': `
    declare const schema: { parse(value: unknown): Date };
    const validate = (value: unknown) => void schema.parse(value);
    const outer = (value: unknown) => { validate(value); };
    export const checks: Check<Date>[] = [validate, outer];
  `,
  'a validator that throws what a library has found': `
    declare function faultOf(value: unknown): Error | undefined;
    function validate(value: unknown) { const fault = faultOf(value); if (fault) throw fault; }
    export const check: Check<Date> = validate;
  `,
  'a typed mock': `
    interface Mock<T extends (...args: any[]) => any> { (...args: Parameters<T>): ReturnType<T>; calls: Parameters<T>[] }
    declare const mock: Mock<Check<string>>;
    export const check: Check<string> = mock;
  `,
  'a guard that throws and never returns false': `
    function surelyText(value: unknown): value is string { needText(value); return true; }
    export const check: Check<string> = surelyText;
  `,
  'a function that asserts nothing, where nothing is promised in writing': `
    const anything = () => {};
    export const check: Check<unknown> = anything;
  `,
  'a parser and an assertion, where the claim is inferred': `
    declare function needList<T = unknown>(value: unknown, each?: Check<T>): asserts value is T[];
    declare function parse(value: unknown): Date;
    needList([], parse);
    needList([], needText);
  `,
  'an assertion under a constraint that names another type parameter': `
    declare function keep<T, C extends Check<T>>(check: C): T;
    keep(needText);
  `,
  'a JSDoc cast of a plain function': {
    filename: 'main.js',
    code: `
      /** @type {Check<string>} */
      export const check = /** @type {Check<string>} */ (print);
    `,
  },
  'the assertions of node:assert': {
    compilerOptions: { types: ['node'] },
    code: `
      import assert from 'node:assert';
      export const truthy: (value: unknown) => asserts value = assert.ok;
      export const present: <T>(value: T) => asserts value is NonNullable<T> = assert;
      export const whole: typeof assert = assert.strict;
    `,
  },
};

interface Unsound extends Quiet {
  /** A part of the first report's message. */
  says?: string;
  /** The id of each report, and then the text that its autofix and each suggestion write. `throw` stands for a whole statement. */
  reports: [id: string, ...repairs: string[]][];
}

const UNSOUND: Record<string, Unsound> = {
  'another type, under an alias': {
    code: 'const check: Check<string> = needCount;',
    says: 'is of type `number`, but is typed as checking that it is of type `string`',
    reports: [['otherType', 'fix: number', 'useOther: needText']],
  },
  'another type, under a signature': {
    code: `
      class Form {
        check: (input: unknown) => asserts input is Date = needText;
      }
    `,
    reports: [['otherType', 'fix: string']],
  },
  'an alias with a fixed claim': {
    code: `
      export type TextCheck = Check<string>;
      const check: TextCheck = needCount;
    `,
    reports: [['otherType', 'fix: typeof needCount', 'useOther: needText']],
  },
  'a fix that would orphan a type': {
    code: `
      interface Order {
        id: 1;
      }
      const check: Check<Order> = needCount;
    `,
    reports: [['otherType', 'correctType: number']],
  },
  'a variable that takes other values too': {
    code: `
      let check: Check<string> = needCount;
      check = needText;
    `,
    reports: [['otherType', 'useOther: needText', 'correctType: number']],
  },
  'a guard': {
    code: 'const checks: Check<string>[] = [isText];',
    reports: [['guard', 'useOther: needText', 'wrap: (value) => { if (!isText(value)) throw; }']],
  },
  'an async function': {
    code: `
      async function later(value: unknown) {
        needText(value);
      }
      print(later satisfies Check<string>);
    `,
    reports: [['async', 'useOther: needText']],
  },
  'a body that lets other values through': {
    code: `
      function plain(value: unknown) {
        if (value == null) stop();
      }
      const check: Check<string> = plain;
    `,
    reports: [['nothing', 'useOther: needText', 'dropAssertion: typeof plain']],
  },
  'another parameter': {
    code: `
      declare const second: (a: unknown, b: unknown) => asserts b;
      print([second] as ((a: unknown, b: unknown) => asserts a)[]);
    `,
    reports: [['otherSubject', 'useOther: invariant', 'correctType: asserts b']],
  },
  'arguments, results and assignments': {
    code: `
      declare class Field {
        constructor(check: Check<string>);
        check?: Check<string>;
        add(...more: Check<string>[]): void;
      }
      const field = new Field(needCount);
      field.check ??= needCount;
      field.add(needText, needCount);
      const make = async (): Promise<Check<string>> => needCount;
      const lazy: () => Check<string> = () => needCount;
      new Map<string, Check<string>>().set('id', needCount);
    `,
    reports: [
      ['otherType', 'useOther: needText', 'correctType: number'],
      ['otherType', 'useOther: needText', 'correctType: number'],
      ['otherType', 'useOther: needText'],
      ['otherType', 'fix: number', 'useOther: needText'],
      ['otherType', 'useOther: needText', 'correctType: number'],
      ['otherType', 'useOther: needText', 'correctType: number'],
    ],
  },
  'a parameter, the other way round': {
    code: `
      declare function use(check: Check<string>): void;
      const loose: (check: Check<number>) => void = use;
    `,
    says: 'The function that is passed as `check` checks that a value is of type `number`, but is typed as checking that it is of type `string`. Write the type that is expected here.',
    reports: [['otherType', 'copyType: string']],
  },
  'deep inside another file': {
    files: { 'schema.ts': 'export const schema = { user: { fields: [needCount] } };' },
    code: `
      import { schema } from './schema';
      const typed: Record<string, { fields: readonly Check<string>[] }> = schema;
    `,
    says: 'The function at `user.fields[]`',
    reports: [['otherType', 'correctType: number']],
  },
  'members under extends and implements': {
    code: `
      interface Base {
        check(value: unknown): asserts value is string;
      }
      interface Loose extends Base {
        check(value: unknown): asserts value is string | number;
      }
      class Quiet implements Base {
        check() {}
      }
    `,
    reports: [
      ['otherType', 'copySignature: asserts value is string', 'correctType: string | number'],
      ['nothing', 'copySignature: value: unknown): asserts value is string'],
    ],
  },
  'a JSX attribute': {
    filename: 'main.tsx',
    code: `
      declare function Input(props: { check: Check<string> }): null;
      <Input check={needCount} />;
    `,
    reports: [['otherType', 'useOther: needText', 'correctType: number']],
  },
  'a widened guard, with checkGuards': {
    options: { checkGuards: true },
    code: `
      declare const isOn: Test<'on'>;
      const test: Test<string> = isOn;
    `,
    reports: [['narrowerGuard', "fix: 'on'"]],
  },
  JSDoc: {
    filename: 'main.js',
    code: `
      /** @type {Check<string>} */
      const check = needCount;
    `,
    reports: [['otherType', 'fix: number', 'useOther: needText']],
  },
  'a constraint, an overload and a yield': {
    code: `
      declare function keep<F extends Check<string>>(check: F): F;
      keep(needCount);
      declare function either(v: unknown): asserts v is string;
      declare function either(v: unknown, n: 1): asserts v is number;
      const all: Check<number>[] = [either];
      function* each(): Generator<Check<string>> {
        yield needCount;
      }
    `,
    reports: [
      ['otherType', 'useOther: either', 'useOther: needText', 'correctType: number'],
      ['otherType', 'useOther: needCount', 'correctType: string'],
      ['otherType', 'useOther: either', 'useOther: needText', 'correctType: number'],
    ],
  },
  'an override about this': {
    code: `
      class A {
        a?: 1;
        b?: 1;
        ok(): asserts this is { a: 1 } {}
      }
      class B extends A {
        ok(): asserts this is { b: 1 } {}
      }
    `,
    reports: [['otherType', 'copySignature: asserts this is { a: 1 }', 'correctType: asserts this is { b: 1 }']],
  },
  'a bound assertion for another type': {
    code: `
      function named(name: string, v: unknown): asserts v is number {
        if (!isCount(v)) stop(name);
      }
      export const check: Check<string> = named.bind(null, 'id');
    `,
    reports: [['nothing', 'useOther: needText', 'dropAssertion: (value: unknown) => void']],
  },
  'a field whose own annotation is true': {
    code: `
      interface Kit {
        check: Check<string>;
      }
      export class Own implements Kit {
        check: Check<number> = needCount;
      }
    `,
    reports: [['otherType', 'correctType: number']],
  },
  'a guard under satisfies': {
    code: 'export const check = isText satisfies Check<string>;',
    reports: [['guard', 'useOther: needText', 'wrap: ((value) => { if (!isText(value)) throw; })']],
  },
  'a member of an enum': {
    code: `
      enum Role {
        Admin,
        User,
      }
      declare function needRole(v: unknown): asserts v is Role;
      export const check: Check<Role.Admin> = needRole;
    `,
    reports: [['otherType', 'fix: Role']],
  },
  'a stream of assertions': {
    code: `
      interface Sink<T> {
        next(value: T): void;
      }
      interface Stream<T> {
        listen(sink: Sink<T>): void;
      }
      declare const counts: Stream<Check<number>>;
      export const texts: Stream<Check<string>> = counts;
    `,
    reports: [['otherType', 'correctType: number']],
  },
  'a brand, which no autofix may erase': {
    code: `
      export type Cents = number & { unit: 'cents' };
      export const check: Check<Cents> = needCount;
    `,
    says: 'This function checks that a value is of type `number`, but is typed as checking that it is of type `Cents`.',
    reports: [['otherType', 'correctType: number']],
  },
  'a body that returns its verdict and never throws': {
    code: `
      const review = (input: unknown) => ({ valid: isCount(input) });
      export const check: Check<number> = review;
    `,
    says: 'This function is typed as throwing unless the value is of type `number`, but it never throws. Remove `asserts` from the type.',
    reports: [['nothing', 'fix: typeof review', 'useOther: needCount']],
  },
  'a spread that replaces an earlier name': {
    code: `
      const lax = { text: needCount };
      const strict = { text: needText };
      export const checks: { text: Check<string> } = { ...strict, ...lax };
    `,
    says: 'The function at `text` checks that a value is of type `number`, but is typed as checking that it is of type `string`.',
    reports: [['otherType', 'correctType: number']],
  },
  'a static member that overrides an assertion': {
    code: `
      class Base {
        static check(v: unknown): asserts v is string {
          needText(v);
        }
      }
      export class Lax extends Base {
        static override check(v: unknown): void {
          print(v);
        }
      }
    `,
    says: 'This function is typed as throwing unless the value is of type `string`, but it never throws. Give the method the signature that it implements or overrides.',
    reports: [['nothing', 'copySignature: asserts v is string']],
  },
  'a JSX spread': {
    filename: 'main.tsx',
    code: `
      declare function Input(props: { check: Check<string>; label: string }): null;
      const defaults = { check: needCount };
      export const input = <Input {...defaults} label="Name" />;
    `,
    says: 'The function at `check` checks that a value is of type `number`',
    reports: [['otherType', 'correctType: number']],
  },
  'a default in a pattern': {
    code: `
      export function read({ check = needCount }: { check?: Check<string> }) {
        return check;
      }
    `,
    reports: [['otherType', 'useOther: needText', 'correctType: number']],
  },
  'a default of a parameter': {
    code: `
      export function read(check: Check<string> = needCount) {
        return check;
      }
    `,
    reports: [['otherType', 'useOther: needText', 'correctType: number']],
  },
  'the result of a getter': {
    code: `
      export class Field {
        get check(): Check<string> {
          return needCount;
        }
      }
    `,
    reports: [['otherType', 'fix: number', 'useOther: needText']],
  },
  'the result of a function that JSDoc types': {
    filename: 'main.js',
    code: `
      /** @type {() => Check<string>} */
      export const checkOf = () => needCount;
    `,
    reports: [['otherType', 'fix: number', 'useOther: needText']],
  },
  'a value that is cast where the same type is declared': {
    code: 'export const check: Check<string> = needCount as Check<string>;',
    reports: [['otherType', 'fix: number', 'useOther: needText']],
  },
  'a method of an object literal that is a guard': {
    code: `
      export const field: { check: Check<string> } = {
        check(value: unknown): value is string {
          return isText(value);
        },
      };
    `,
    reports: [['guard', 'wrap: asserts value is string { if (!isText(value)) throw']],
  },
  'a method of a class that is a guard': {
    code: `
      export class Field implements Record<'check', Check<string>> {
        check(value: unknown): value is string {
          return isText(value);
        }
      }
    `,
    says: 'returns false for a wrong value, but is typed as throwing unless the value is of type `string`.',
    reports: [['guard', 'wrap: asserts value is string { if (!isText(value)) throw']],
  },
  'an inherited member that an interface promises more about': {
    code: `
      interface Checked {
        check: Check<string>;
      }
      class Field {
        check = isText;
      }
      export class NameField extends Field implements Checked {}
    `,
    says: 'The function at `check` returns false',
    reports: [['guard']],
  },
  'a parameter property': {
    code: `
      interface Checked {
        check: Check<string>;
      }
      export class Field implements Checked {
        constructor(readonly check: Check<number>) {}
      }
    `,
    says: 'This function checks',
    reports: [['otherType', 'copyType: string']],
  },
  'a guard in a field': {
    code: `
      export class Field {
        check: Check<string> = isText;
      }
    `,
    reports: [['guard', 'useOther: needText', 'wrap: (value) => { if (!isText(value)) throw; }']],
  },
  'a guard as a shorthand property': {
    code: 'export const checks: { isText: Check<string> } = { isText };',
    reports: [['guard', 'useOther: isText: needText', 'wrap: isText: (value) => { if (!isText(value)) throw; }']],
  },
  'a guard as a fallback': {
    code: `
      export function checkOf(own?: Check<string>): Check<string> {
        return own ?? isText;
      }
    `,
    reports: [['guard', 'useOther: needText', 'wrap: ((value) => { if (!isText(value)) throw; })']],
  },
  'a guard that is cast': {
    code: 'export const check = isText as Check<string>;',
    reports: [['guard', 'useOther: needText', 'wrap: ((value) => { if (!isText(value)) throw; })']],
  },
  'a guard that is read from a name like its parameter': {
    code: `
      export function checkOf(value: { test: Test<string> }): Check<string> {
        return value.test;
      }
    `,
    reports: [['guard', 'useOther: needText', 'wrap: (item) => { if (!value.test(item)) throw; }']],
  },
  'a guard that destructures its options': {
    code: `
      declare function isName(value: unknown, { trim }: { trim: boolean }): value is string;
      export const check: (value: unknown, options: { trim: boolean }) => asserts value is string = isName;
    `,
    reports: [['guard', 'useOther: needText', 'wrap: (value, options) => { if (!isName(value, options)) throw; }']],
  },
  'a guard under a cast of its own': {
    code: `
      declare const legacy: unknown;
      export const check: Check<string> = legacy as Test<string>;
    `,
    reports: [['guard', 'useOther: needText', 'wrap: (value) => { if (!(legacy as Test<string>)(value)) throw; }']],
  },
  'a guard inside an object that has a name': {
    code: `
      const tests = { name: isText };
      export const checks: { name: Check<string> } = tests;
    `,
    says: 'The function at `name` returns false',
    reports: [['guard', 'dropAssertion: (value: unknown) => value is string']],
  },
  'a guard about this': {
    code: `
      declare class Draft {
        id?: string;
        hasId(): this is { id: string };
      }
      export const needId: () => asserts this is { id: string } = Draft.prototype.hasId;
    `,
    reports: [['guard', 'dropAssertion: typeof Draft.prototype.hasId']],
  },
  'an interface with a call signature': {
    code: `
      interface Rule<T> {
        (value: unknown): asserts value is T;
      }
      export const check: Rule<string> = needCount;
    `,
    reports: [['otherType', 'fix: number', 'useOther: needText']],
  },
  'an alias whose second argument is the claim': {
    code: `
      type Rule<Input, Output> = (value: unknown, hint?: Input) => asserts value is Output;
      export const check: Rule<Date, string> = needCount;
    `,
    reports: [['otherType', 'fix: number', 'useOther: needText']],
  },
  'an alias that constrains its claim': {
    code: `
      export type TextCheck<T extends string> = (value: unknown) => asserts value is T;
      export const check: TextCheck<'on'> = needCount;
    `,
    reports: [['otherType', 'fix: typeof needCount']],
  },
  'an alias that uses its claim twice': {
    code: `
      export type Rule<T> = (value: unknown, fallback?: T) => asserts value is T;
      export const check: Rule<string> = needCount;
    `,
    reports: [['otherType', 'fix: number', 'useOther: needText']],
  },
  'an annotation that is a type query': {
    code: 'export const check: typeof needText = needCount;',
    reports: [['otherType', 'fix: typeof needCount', 'useOther: needText']],
  },
  'a claim that does not fit the parameter': {
    code: `
      declare const needAmount: Check<number | null>;
      export const check: (value: string | null) => asserts value is string = needAmount;
    `,
    reports: [['otherType', 'fix: typeof needAmount', 'useOther: needText']],
  },
  'a source that asserts only truthiness': {
    code: 'export const check: Check<string> = invariant;',
    says: 'truthy',
    reports: [['otherType', 'fix: typeof invariant', 'useOther: needText']],
  },
  'a generic source': {
    code: `
      declare function needList<T>(value: T): asserts value is T & string[];
      export const check: Check<number> = needList;
    `,
    reports: [['otherType', 'fix: typeof needList', 'useOther: needCount']],
  },
  'a source that asserts about its other parameter': {
    code: `
      declare function needField(label: unknown, value: unknown): asserts value is string;
      export const check: (value: unknown, label: unknown) => asserts value is string = needField;
    `,
    says: 'This function checks argument 2, but is typed as checking argument 1. Use `needText`.',
    reports: [['otherSubject', 'useOther: needText', 'correctType: asserts label is string']],
  },
  'a call under an alias with a fixed claim': {
    code: `
      export type TextCheck = Check<string>;
      export const check: TextCheck = need(isCount);
    `,
    reports: [['otherType', 'fix: (value: unknown) => asserts value is number', 'useOther: needText']],
  },
  'a field under an alias with a fixed claim': {
    code: `
      export type TextCheck = Check<string>;
      export class Field {
        check: TextCheck = needCount;
      }
    `,
    reports: [['otherType', 'fix: typeof needCount', 'useOther: needText']],
  },
  'a fix that leaves an imported type unused': {
    files: {
      'order.ts': `
        export interface Order {
          id: string;
        }
      `,
    },
    code: `
      import type { Order } from './order';
      export const check: Check<Order> = needCount;
    `,
    reports: [['otherType', 'fix: export const check: Check<number']],
  },
  'a claim that has no name here': {
    files: {
      'order.ts': `
        class Order {
          #id = 1;
        }
        export declare function needOrder(value: unknown): asserts value is Order;
      `,
    },
    code: `
      import { needOrder } from './order';
      export const check: Check<string> = needOrder;
    `,
    reports: [['otherType', 'fix: typeof needOrder', 'useOther: needText']],
  },
  'a field that breaks the promises of two interfaces, reported once': {
    code: `
      interface Named {
        check: Check<string>;
      }
      interface Dated {
        check: Check<Date>;
      }
      export class Field implements Named, Dated {
        check = needCount;
      }
    `,
    reports: [['otherType']],
  },
  'an assignment under a condition': {
    code: `
      export function reset(field: { check?: Check<string> }) {
        field.check ||= needCount;
        field.check &&= needCount;
      }
    `,
    reports: [
      ['otherType', 'useOther: needText', 'correctType: number'],
      ['otherType', 'useOther: needText', 'correctType: number'],
    ],
  },
  'a generic alias whose claim is a list of its argument': {
    code: `
      export type ListCheck<T> = (value: unknown) => asserts value is T[];
      export const check: ListCheck<string> = needCount;
    `,
    reports: [['otherType', 'fix: typeof needCount']],
  },
  'an annotation that promises truthiness': {
    code: 'export const check: (value: unknown) => asserts value = needCount;',
    says: 'but is typed as checking that it is truthy.',
    reports: [['otherType', 'fix: asserts value is number', 'useOther: invariant']],
  },
  'a field with a computed name': {
    code: `
      export class Field {
        ['check']: Check<string> = needCount;
      }
    `,
    reports: [['otherType', 'useOther: needText', 'correctType: number']],
  },
  'a private field': {
    code: `
      export class Field {
        #check: Check<string> = needCount;
      }
    `,
    reports: [['otherType', 'fix: number', 'useOther: needText']],
  },
  'a source that takes less than the annotation allows': {
    code: `
      interface Rule {
        check(value: unknown): asserts value is string;
      }
      declare function needAmount(value: number | null): asserts value is number;
      export const check: Rule['check'] = needAmount;
    `,
    reports: [['otherType', 'useOther: needText', 'correctType: typeof needAmount']],
  },
  'the result of a function that a JSDoc tag types': {
    filename: 'main.js',
    code: `
      /** @type {() => Check<string>} */
      export function checkOf() {
        return needCount;
      }
    `,
    reports: [['otherType', 'fix: number', 'useOther: needText']],
  },
  'a member of a union': {
    code: `
      declare function needList<T>(value: unknown): asserts value is T[];
      export const check: Check<number> | undefined = needList;
    `,
    reports: [['otherType', 'fix: typeof needList', 'useOther: needCount']],
  },
  'a part of an intersection': {
    code: `
      declare function needList<T>(value: unknown): asserts value is T[];
      export const check: Check<number> & { label?: string } = needList;
    `,
    reports: [['otherType', 'fix: typeof needList', 'useOther: needCount']],
  },
  'the wrapper of a guard leaves out an optional parameter that the promised type does not pass': {
    code: `
      declare function isHost(value: unknown, strict?: boolean): value is string;
      declare function readSetting(check: Check<string>): string;
      readSetting(isHost);
    `,
    reports: [['guard', 'useOther: needText', 'wrap: (value) => { if (!isHost(value)) throw; }']],
  },
  'the wrapper of a guard with a rest parameter passes on what the promised type takes': {
    code: `
      declare function isHost(value: unknown, ...zones: string[]): value is string;
      declare function readSetting(check: (value: unknown, zone: string) => asserts value is string): string;
      readSetting(isHost);
    `,
    reports: [['guard', 'useOther: needText', 'wrap: (value, zone) => { if (!isHost(value, zone)) throw; }']],
  },
  'the wrapper of a guard spreads a rest parameter that both have': {
    code: `
      declare function isHost(value: unknown, ...zones: string[]): value is string;
      declare function readSetting(check: (value: unknown, ...rest: string[]) => asserts value is string): string;
      readSetting(isHost);
    `,
    reports: [['guard', 'useOther: needText', 'wrap: (value, ...zones) => { if (!isHost(value, ...zones)) throw; }']],
  },
  'a function that expects an assertion, under a type that gives it a plain function': {
    code: `
      declare function readSetting(check: Check<string>): string;
      export const read: (check: (value: unknown) => void) => string = readSetting;
    `,
    reports: [['nothing', 'copyType: asserts value is string']],
  },
  'a claim that holds for null, without strictNullChecks': {
    compilerOptions: { strictNullChecks: false },
    code: `
      declare function needLimit(value: unknown): asserts value is number | null;
      export const check: (value: unknown) => asserts value is string | null = needLimit;
    `,
    reports: [['otherType', 'fix: typeof needLimit', 'useOther: needText']],
  },
  'a generic function that only hands its argument back': {
    code: `
      const same = <T>(value: T) => value;
      export const check: Check<string> = same;
    `,
    reports: [['nothing', 'fix: typeof same', 'useOther: needText']],
  },
  'a generator, whose body a call does not run': {
    code: `
      function* lazy(value: unknown) { needText(value); }
      export const check: Check<string> = lazy;
    `,
    reports: [['nothing', 'useOther: needText', 'dropAssertion: typeof lazy']],
  },
  'a constant that is declared later is not offered': {
    code: `
      export const checks: Check<Date>[] = [needText];
      export const needDate: Check<Date> = () => stop();
    `,
    reports: [['otherType', 'correctType: string']],
  },
  'a claim whose type an imported module has': {
    files: {
      'lib.ts': `
        export interface Order { total: number }
        export interface Refund { reason: string }
        export declare const needOrder: Check<Order>, needRefund: Check<Refund>;
      `,
    },
    code: `
      import { needRefund, type Order } from './lib';
      export const check: Check<Order> = needRefund;
    `,
    says: 'of type `Refund`, which has no `total`, but is typed as checking that it is of type `Order`, whose `total` is `number`.',
    reports: [['otherType', "fix: type Refund } from './lib'; export const check: Check<Refund"]],
  },
  'an override that checks nothing about this': {
    code: `
      declare class Line { id?: 1; needOpen(): asserts this is this & { id: 1 } }
      export class Fake extends Line { override needOpen() {} }
    `,
    reports: [['nothing', 'copySignature: : asserts this is this & { id: 1 }']],
  },
  'any number for a numeric enum': {
    code: `
      export enum Role { Admin, User }
      export const check: Check<Role> = needCount;
    `,
    reports: [['otherType', 'fix: number']],
  },
  'a function that cannot throw, under a signature': {
    code: `
      const size = (text?: string) => text?.length ?? 0;
      export const check: (text?: string) => asserts text = size;
    `,
    says: 'but it never throws. Remove `asserts` from the type.',
    reports: [['nothing', 'fix: number', 'useOther: invariant']],
  },
  'a function that only logs, and takes fewer arguments': {
    code: `
      const note = () => print('checked');
      export const check: Check<string> = note;
    `,
    reports: [['nothing', 'fix: (value: unknown) => void', 'useOther: needText']],
  },
  'a function that swallows the exception': {
    code: `
      function lenient(value: unknown) { try { needText(value); } catch { print(value); } }
      export const check: Check<string> = lenient;
    `,
    reports: [['nothing', 'fix: typeof lenient', 'useOther: needText']],
  },
  'a validator that lets a value past the library': {
    code: `
      declare function validate(value: unknown): void;
      function optional(value: unknown) { if (value !== undefined) validate(value); }
      export const check: Check<Date> = optional;
    `,
    says: 'but it lets `undefined` through.',
    reports: [['nothing', 'dropAssertion: typeof optional']],
  },
  "a test that returns a library's verdict": {
    code: `
      declare function safeParse(value: unknown): { success: boolean };
      const isValid = (value: unknown) => safeParse(value).success;
      export const check: Check<Date> = isValid;
    `,
    reports: [['nothing', 'wrap: (value) => { if (!isValid(value)) throw; }', 'dropAssertion: typeof isValid']],
  },
  'the return type of a function with one result': {
    code: 'export async function portCheck(): Promise<Check<string>> { return needCount; }',
    reports: [['otherType', 'fix: number', 'useOther: needText']],
  },
  'the return type of a function with two results': {
    code: 'export function pick(flag: boolean): Check<Date> { if (flag) return needCount; return needCount; }',
    reports: [
      ['otherType', 'correctType: number'],
      ['otherType', 'correctType: number'],
    ],
  },
  'the return type of an overloaded function': {
    code: `
      export function pick(): Check<Date>;
      export function pick(): Check<Date> { return needCount; }
    `,
    reports: [['otherType', 'correctType: number']],
  },
  'a field that an interface types too': {
    code: `
      interface Kit { check: Check<string> }
      export class Own implements Kit { check: Check<string> = needCount; }
    `,
    reports: [['otherType', 'useOther: needText']],
  },
  'satisfies under an alias with a fixed claim': {
    code: `
      export type TextCheck = Check<string>;
      export const check = needCount satisfies TextCheck;
    `,
    reports: [['otherType', 'fix: (value: unknown) => asserts value is number', 'useOther: needText']],
  },
  'the tags of JSDoc': {
    filename: 'main.js',
    code: `
      /** @satisfies {Check<Date>} */
      export const check = needCount;
      export const other = /** @type {Check<Date>} */ (needCount);
    `,
    reports: [
      ['otherType', 'fix: number'],
      ['otherType', 'fix: number'],
    ],
  },
  'a member of a schema': {
    code: 'export const schema: { born: Check<Date>; id: Check<number> } = { born: needText, id: needCount };',
    reports: [['otherType', 'correctType: string']],
  },
  'a type that other values share is left alone': {
    code: `
      declare const needDate: Check<Date>;
      export const checks: Check<Date>[] = [needDate, needText];
    `,
    says: 'Use `needDate`.',
    reports: [['otherType', 'useOther: needDate']],
  },
  'a written type argument': {
    code: `
      declare function read<T>(check: Check<T>): T;
      read<Date[]>(needText);
    `,
    reports: [['otherType', 'correctType: string']],
  },
  "the type of the callee's parameter": {
    code: `
      declare function read(check: Check<Date>): void;
      read(needText);
    `,
    reports: [['otherType', 'correctType: string']],
  },
  'the parameter of another callback, from which the claim is inferred': {
    code: `
      declare function route<T>(handle: (body: T) => void, check: Check<T>): void;
      route((body: Date) => print(body), needText);
    `,
    reports: [['otherType', 'correctType: string']],
  },
  'a guard where the claim is inferred, and a member of an import fits': {
    files: {
      'is.ts': `
        export declare const is: { date: Test<Date> };
        export declare const assert: { text: Check<string>; date: Check<Date>; array<T = unknown>(value: unknown, each?: Check<T>): asserts value is T[] };
      `,
    },
    code: `
      import { assert, is } from './is';
      assert.array([], is.date);
    `,
    says: 'is typed as throwing unless the value is valid. Use `assert.date`.',
    reports: [
      ['guard', 'useOther: assert.date', 'wrap: (value): asserts value is Date => { if (!is.date(value)) throw; }'],
    ],
  },
  'a function that does nothing, where the claim is inferred': {
    code: `
      declare function needList<T = unknown>(value: unknown, each?: Check<T>): asserts value is T[];
      const skip = () => {};
      needList([], skip);
    `,
    reports: [['nothing']],
  },
  'a guard in a literal that is inferred under a constraint': {
    code: `
      declare function shape<S extends Record<string, Check<unknown>>>(checks: S): S;
      shape({ name: needText, age: isCount });
    `,
    reports: [
      ['guard', 'useOther: needCount', 'wrap: (value): asserts value is number => { if (!isCount(value)) throw; }'],
    ],
  },
  'no alias that is itself unsound is offered': {
    code: `
      export const first: Check<Date> = needText as unknown as Check<Date>, second: Check<Date>[] = [needCount];
      export const third: Check<Date> = needText;
    `,
    reports: [
      ['otherType', 'correctType: number'],
      ['otherType', 'fix: string'],
    ],
  },
  'a guard for another type is not wrapped': {
    code: 'export const check: Check<Date> = isText;',
    reports: [['guard', 'dropAssertion: typeof isText']],
  },
  'an inline guard': {
    code: "export const check: Check<string> = (input): input is string => typeof input === 'string';",
    reports: [['guard', "wrap: asserts input is string => { if (typeof input !== 'string') throw; }"]],
  },
  'an inline guard where the claim is inferred': {
    code: `
      declare function needList<T = unknown>(value: unknown, each?: Check<T>): asserts value is T[];
      needList([], (item) => typeof item === 'string');
    `,
    reports: [['guard', "wrap: : asserts item is string => { if (typeof item !== 'string') throw; }"]],
  },
  'an inline async function': {
    code: 'export const check: Check<string> = async (value) => { needText(value); };',
    reports: [['async', 'removeAsync:']],
  },
  'an inline async function that awaits': {
    code: 'export const check: Check<string> = async (value) => { needText(await value); };',
    reports: [['async', 'useOther: needText']],
  },
  'a method with several returns': {
    code: `
      declare class Base<T> { check(value: unknown): asserts value is T }
      export class Own extends Base<string> {
        check(input: unknown): boolean {
          if (input === null) return false;
          if (input) return isText(input); // filled in
          return true;
        }
      }
    `,
    reports: [
      [
        'nothing',
        'wrap: asserts input is string { if (input === null) throw; if (input) { if (!isText(input)) throw; return; }',
      ],
    ],
  },
  'a method that asserts another type': {
    code: `
      declare class Base<T> { check(value: unknown): asserts value is T }
      export class Own extends Base<string> { check(input: unknown): asserts input is number { needCount(input); } }
    `,
    reports: [['otherType', 'copySignature: asserts input is string', 'correctType: number']],
  },
  'an async method': {
    code: `
      declare class Base<T> { check(value: unknown): asserts value is T }
      export class Own extends Base<string> { async check(input: unknown): Promise<void> { needText(input); } }
    `,
    reports: [['async', 'removeAsync: check(input: unknown): asserts input is string']],
  },
  'a field that is a guard': {
    code: `
      declare class Base<T> { check(value: unknown): asserts value is T }
      export class Own extends Base<string> { check = isText; }
    `,
    reports: [['guard', 'useOther: needText']],
  },
  'a computed type, by the name that its author gave it': {
    code: `
      type Flat<T> = { [K in keyof T]: T[K] };
      type Stored<T> = T extends object ? Flat<T & { id: string }> : never;
      type Bill = Stored<{ total: number }>;
      export const check: Check<Bill> = needText;
    `,
    says: 'is of type `Bill`.',
    reports: [['otherType', 'correctType: string']],
  },
};

testRule('no-unsound-predicate-alias', SOUND, {});

function repairsOf({ fix, suggestions = [] }: Linter.LintMessage) {
  return [...(fix ? [{ messageId: 'fix', fix }] : []), ...suggestions];
}

function summaryOf(message: Linter.LintMessage): (string | undefined)[] {
  const repairs = repairsOf(message).map(({ messageId, fix }) =>
    `${messageId}: ${fix.text}`.replaceAll(/\s+/g, ' ').trim(),
  );
  return [
    message.messageId,
    ...repairs.map((text) => text.replaceAll("throw new TypeError('Unexpected value')", 'throw')),
  ];
}

describe('unsound values and their repairs', () => {
  test.each(Object.entries(UNSOUND))(
    '%s',
    (_, { filename = 'main.ts', options = {}, says = '', reports, ...given }) => {
      const [code, files] = [dedent(given.code), dedentAll(given.files)];
      const messages = lint(code, {
        ...given,
        files,
        filename,
        rules: { 'narrowing/no-unsound-predicate-alias': ['error', options] },
      });
      expect(messages.map(summaryOf)).toEqual(reports);
      expect(messages[0]?.message).toContain(says);
      for (const { messageId, fix } of messages.flatMap(repairsOf)) {
        const output = code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1]);
        expect(errorsIn(compile({ ...files, [filename]: output }, given.compilerOptions), filename), output).toEqual(
          [],
        );
        if (messageId === 'fix') expect(emit(output, filename)).toBe(emit(code, filename));
      }
    },
  );

  test('at least 90% of the reports have a repair', () => {
    const reports = Object.values(UNSOUND).flatMap((one) => one.reports);
    expect(reports.filter((report) => report.length > 1).length / reports.length).toBeGreaterThanOrEqual(0.9);
  });
});
