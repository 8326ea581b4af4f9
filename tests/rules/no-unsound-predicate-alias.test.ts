import { testRule } from '../support/rule-tester.js';

testRule(
  'no-unsound-predicate-alias',
  {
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

    'truthiness that leaves only the claimed type': `
      const check: (date: Date | null) => asserts date is Date = invariant;
    `,

    'a spread whose wrong member is replaced': `
      const base = { id: needCount };
      const checks: { id: Check<string> } = { ...base, id: needText };
    `,

    'a union with a member that promises nothing': `
      const check: Check<string> | ((value: unknown) => void) = needCount;
    `,

    'an array of narrower assertions': `
      declare const on: Check<'on'>[];
      const checks: Check<string>[] = on;
    `,

    'an unresolved source': `
      import { check } from './nowhere';

      const typed: Check<string> = check;
    `,

    'an unresolved claim': `
      const typed: Check<Missing> = needText;
    `,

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
  },
  {
    'another type, under an alias': {
      code: `
        const check: Check<string> = needCount;
      `,
      reports: 'otherType',
      says: 'is of type `number`, but is typed as checking that it is of type `string`',
      output: `
        const check: Check<number> = needCount;
      `,
    },

    'another type, under a signature': {
      code: `
        class Form {
          check: (input: unknown) => asserts input is Date = needText;
        }
      `,
      reports: 'otherType',
      output: `
        class Form {
          check: (input: unknown) => asserts input is string = needText;
        }
      `,
    },

    'an alias with a fixed claim': {
      code: `
        export type TextCheck = Check<string>;
        const check: TextCheck = needCount;
      `,
      reports: 'otherType',
      output: `
        export type TextCheck = Check<string>;
        const check: typeof needCount = needCount;
      `,
    },

    'a fix that would orphan a type': {
      code: `
        interface Order {
          id: 1;
        }

        const check: Check<Order> = needCount;
      `,
      reports: 'otherType',
      suggestions: {
        correctType: `
          interface Order {
            id: 1;
          }

          const check: Check<number> = needCount;
        `,
      },
    },

    'a variable that takes other values too': {
      code: `
        let check: Check<string> = needCount;
        check = needText;
      `,
      reports: 'otherType',
      suggestions: {
        correctType: `
          let check: Check<number> = needCount;
          check = needText;
        `,
      },
    },

    'a guard': {
      code: `
        const checks: Check<string>[] = [isText];
      `,
      reports: 'guard',
      suggestions: {
        wrap: `
          const checks: Check<string>[] = [(value) => { if (!isText(value)) throw new TypeError('Unexpected value'); }];
        `,
      },
    },

    'an async function': {
      code: `
        async function later(value: unknown) {
          needText(value);
        }

        print(later satisfies Check<string>);
      `,
      reports: 'async',
    },

    'a body that lets other values through': {
      code: `
        function plain(value: unknown) {
          if (value == null) stop();
        }

        const check: Check<string> = plain;
      `,
      reports: 'nothing',
    },

    'another parameter': {
      code: `
        declare const second: (a: unknown, b: unknown) => asserts b;
        print([second] as ((a: unknown, b: unknown) => asserts a)[]);
      `,
      reports: 'otherSubject',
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
      reports: ['otherType', 'otherType', 'otherType', 'otherType', 'otherType', 'otherType'],
    },

    'a parameter, the other way round': {
      code: `
        declare function use(check: Check<string>): void;
        const loose: (check: Check<number>) => void = use;
      `,
      reports: 'otherType',
      says: 'The function at `(check)`',
    },

    'deep inside another file': {
      files: {
        'schema.ts': `
          export const schema = { user: { fields: [needCount] } };
        `,
      },
      code: `
        import { schema } from './schema';

        const typed: Record<string, { fields: readonly Check<string>[] }> = schema;
      `,
      reports: 'otherType',
      says: 'The function at `user.fields[]`',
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
      reports: ['otherType', 'nothing'],
    },

    'a JSX attribute': {
      filename: 'main.tsx',
      code: `
        declare function Input(props: { check: Check<string> }): null;
        <Input check={needCount} />;
      `,
      reports: 'otherType',
    },

    'a widened guard, with checkGuards': {
      options: { checkGuards: true },
      code: `
        declare const isOn: Test<'on'>;
        const test: Test<string> = isOn;
      `,
      reports: 'narrowerGuard',
      output: `
        declare const isOn: Test<'on'>;
        const test: Test<'on'> = isOn;
      `,
    },

    JSDoc: {
      filename: 'main.js',
      code: `
        /** @type {Check<string>} */
        const check = needCount;
      `,
      reports: 'otherType',
      output: `
        /** @type {Check<number>} */
        const check = needCount;
      `,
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
      reports: ['otherType', 'otherType', 'otherType'],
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
      reports: 'otherType',
    },

    'a bound assertion for another type': {
      code: `
        function named(name: string, v: unknown): asserts v is number {
          if (!isCount(v)) stop(name);
        }

        export const check: Check<string> = named.bind(null, 'id');
      `,
      reports: 'nothing',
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
      reports: 'otherType',
    },

    'a guard under satisfies': {
      code: `
        export const check = isText satisfies Check<string>;
      `,
      reports: 'guard',
      suggestions: {
        wrap: `
          export const check = ((value) => { if (!isText(value)) throw new TypeError('Unexpected value'); }) satisfies Check<string>;
        `,
      },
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
      reports: 'otherType',
      output: `
        enum Role {
          Admin,
          User,
        }

        declare function needRole(v: unknown): asserts v is Role;
        export const check: Check<Role> = needRole;
      `,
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
      reports: 'otherType',
    },

    'a brand, which no autofix may erase': {
      code: `
        export type Cents = number & { unit: 'cents' };
        export const check: Check<Cents> = needCount;
      `,
      reports: 'otherType',
      says: 'This function checks that a value is of type `number`, but is typed as checking that it is of type `Cents`.',
      suggestions: {
        correctType: `
          export type Cents = number & { unit: 'cents' };
          export const check: Check<number> = needCount;
        `,
      },
    },

    'a body that returns its verdict and never throws': {
      code: `
        const review = (input: unknown) => ({ valid: isCount(input) });
        export const check: Check<number> = review;
      `,
      reports: 'nothing',
      says: 'This function is typed as throwing unless a value is of type `number`, but nothing shows that it does.',
    },

    'a spread that replaces an earlier name': {
      code: `
        const lax = { text: needCount };
        const strict = { text: needText };
        export const checks: { text: Check<string> } = { ...strict, ...lax };
      `,
      reports: 'otherType',
      says: 'The function at `text` checks that a value is of type `number`, but is typed as checking that it is of type `string`.',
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
      reports: 'nothing',
      says: 'This function is typed as throwing unless a value is of type `string`, but nothing shows that it does.',
    },

    'a JSX spread': {
      filename: 'main.tsx',
      code: `
        declare function Input(props: { check: Check<string>; label: string }): null;
        const defaults = { check: needCount };

        export const input = <Input {...defaults} label="Name" />;
      `,
      reports: 'otherType',
      says: 'The function at `check` checks that a value is of type `number`',
    },

    'a default in a pattern': {
      code: `
        export function read({ check = needCount }: { check?: Check<string> }) {
          return check;
        }
      `,
      reports: 'otherType',
    },

    'a default of a parameter': {
      code: `
        export function read(check: Check<string> = needCount) {
          return check;
        }
      `,
      reports: 'otherType',
    },

    'the result of a getter': {
      code: `
        export class Field {
          get check(): Check<string> {
            return needCount;
          }
        }
      `,
      reports: 'otherType',
    },

    'the result of a function that JSDoc types': {
      filename: 'main.js',
      code: `
        /** @type {() => Check<string>} */
        export const checkOf = () => needCount;
      `,
      reports: 'otherType',
    },

    'a value that is cast where the same type is declared': {
      code: `
        export const check: Check<string> = needCount as Check<string>;
      `,
      reports: 'otherType',
    },

    'a method of an object literal that is a guard': {
      code: `
        export const field: { check: Check<string> } = {
          check(value: unknown): value is string {
            return isText(value);
          },
        };
      `,
      reports: 'guard',
    },

    'a method of a class that is a guard': {
      code: `
        export class Field implements Record<'check', Check<string>> {
          check(value: unknown): value is string {
            return isText(value);
          }
        }
      `,
      reports: 'guard',
      says: 'returns false for a wrong value, but is typed as throwing unless the value is of type `string`.',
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
      reports: 'guard',
      says: 'The function at `check` returns false',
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
      reports: 'otherType',
      says: 'This function checks',
    },

    'a guard in a field': {
      code: `
        export class Field {
          check: Check<string> = isText;
        }
      `,
      reports: 'guard',
      suggestions: {
        wrap: `
          export class Field {
            check: Check<string> = (value) => { if (!isText(value)) throw new TypeError('Unexpected value'); };
          }
        `,
      },
    },

    'a guard as a shorthand property': {
      code: `
        export const checks: { isText: Check<string> } = { isText };
      `,
      reports: 'guard',
      suggestions: {
        wrap: `
          export const checks: { isText: Check<string> } = { isText: (value) => { if (!isText(value)) throw new TypeError('Unexpected value'); } };
        `,
      },
    },

    'a guard as a fallback': {
      code: `
        export function checkOf(own?: Check<string>): Check<string> {
          return own ?? isText;
        }
      `,
      reports: 'guard',
      suggestions: {
        wrap: `
          export function checkOf(own?: Check<string>): Check<string> {
            return own ?? ((value) => { if (!isText(value)) throw new TypeError('Unexpected value'); });
          }
        `,
      },
    },

    'a guard that is cast': {
      code: `
        export const check = isText as Check<string>;
      `,
      reports: 'guard',
      suggestions: {
        wrap: `
          export const check = ((value) => { if (!isText(value)) throw new TypeError('Unexpected value'); }) as Check<string>;
        `,
      },
    },

    'a guard that is read from a name like its parameter': {
      code: `
        export function checkOf(value: { test: Test<string> }): Check<string> {
          return value.test;
        }
      `,
      reports: 'guard',
      suggestions: {
        wrap: `
          export function checkOf(value: { test: Test<string> }): Check<string> {
            return (argument0) => { if (!value.test(argument0)) throw new TypeError('Unexpected value'); };
          }
        `,
      },
    },

    'a guard that destructures its options': {
      code: `
        declare function isName(value: unknown, { trim }: { trim: boolean }): value is string;

        export const check: (value: unknown, options: { trim: boolean }) => asserts value is string = isName;
      `,
      reports: 'guard',
      suggestions: {
        wrap: `
          declare function isName(value: unknown, { trim }: { trim: boolean }): value is string;

          export const check: (value: unknown, options: { trim: boolean }) => asserts value is string = (value, argument1) => { if (!isName(value, argument1)) throw new TypeError('Unexpected value'); };
        `,
      },
    },

    'a guard under a cast of its own': {
      code: `
        declare const legacy: unknown;

        export const check: Check<string> = legacy as Test<string>;
      `,
      reports: 'guard',
      suggestions: {
        wrap: `
          declare const legacy: unknown;

          export const check: Check<string> = (value) => { if (!(legacy as Test<string>)(value)) throw new TypeError('Unexpected value'); };
        `,
      },
    },

    'a guard inside an object that has a name': {
      code: `
        const tests = { name: isText };

        export const checks: { name: Check<string> } = tests;
      `,
      reports: 'guard',
      says: 'The function at `name` returns false',
    },

    'a guard about this': {
      code: `
        declare class Draft {
          id?: string;
          hasId(): this is { id: string };
        }

        export const needId: () => asserts this is { id: string } = Draft.prototype.hasId;
      `,
      reports: 'guard',
    },

    'an interface with a call signature': {
      code: `
        interface Rule<T> {
          (value: unknown): asserts value is T;
        }

        export const check: Rule<string> = needCount;
      `,
      reports: 'otherType',
      output: `
        interface Rule<T> {
          (value: unknown): asserts value is T;
        }

        export const check: Rule<number> = needCount;
      `,
    },

    'an alias whose second argument is the claim': {
      code: `
        type Rule<Input, Output> = (value: unknown, hint?: Input) => asserts value is Output;

        export const check: Rule<Date, string> = needCount;
      `,
      reports: 'otherType',
      output: `
        type Rule<Input, Output> = (value: unknown, hint?: Input) => asserts value is Output;

        export const check: Rule<Date, number> = needCount;
      `,
    },

    'an alias that constrains its claim': {
      code: `
        export type TextCheck<T extends string> = (value: unknown) => asserts value is T;

        export const check: TextCheck<'on'> = needCount;
      `,
      reports: 'otherType',
      output: `
        export type TextCheck<T extends string> = (value: unknown) => asserts value is T;

        export const check: typeof needCount = needCount;
      `,
    },

    'an alias that uses its claim twice': {
      code: `
        export type Rule<T> = (value: unknown, fallback?: T) => asserts value is T;

        export const check: Rule<string> = needCount;
      `,
      reports: 'otherType',
      suggestions: {
        correctType: `
          export type Rule<T> = (value: unknown, fallback?: T) => asserts value is T;

          export const check: typeof needCount = needCount;
        `,
      },
    },

    'an annotation that is a type query': {
      code: `
        export const check: typeof needText = needCount;
      `,
      reports: 'otherType',
      output: `
        export const check: typeof needCount = needCount;
      `,
    },

    'a claim that does not fit the parameter': {
      code: `
        declare const needAmount: Check<number | null>;

        export const check: (value: string | null) => asserts value is string = needAmount;
      `,
      reports: 'otherType',
      output: `
        declare const needAmount: Check<number | null>;

        export const check: typeof needAmount = needAmount;
      `,
    },

    'a source that asserts only truthiness': {
      code: `
        export const check: Check<string> = invariant;
      `,
      reports: 'otherType',
      says: 'truthy',
      output: `
        export const check: typeof invariant = invariant;
      `,
    },

    'a generic source': {
      code: `
        declare function needList<T>(value: T): asserts value is T & string[];

        export const check: Check<number> = needList;
      `,
      reports: 'otherType',
      output: `
        declare function needList<T>(value: T): asserts value is T & string[];

        export const check: typeof needList = needList;
      `,
    },

    'a source that asserts about its other parameter': {
      code: `
        declare function needField(label: unknown, value: unknown): asserts value is string;

        export const check: (value: unknown, label: unknown) => asserts value is string = needField;
      `,
      reports: 'otherSubject',
      says: 'checks another argument than the one that its type says is of type `string`.',
      suggestions: {
        correctType: `
          declare function needField(label: unknown, value: unknown): asserts value is string;

          export const check: typeof needField = needField;
        `,
      },
    },

    'a call under an alias with a fixed claim': {
      code: `
        export type TextCheck = Check<string>;
        export const check: TextCheck = need(isCount);
      `,
      reports: 'otherType',
    },

    'a field under an alias with a fixed claim': {
      code: `
        export type TextCheck = Check<string>;

        export class Field {
          check: TextCheck = needCount;
        }
      `,
      reports: 'otherType',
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
      reports: 'otherType',
      output: `
        export const check: Check<number> = needCount;
      `,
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
      reports: 'otherType',
      output: `
        import { needOrder } from './order';

        export const check: typeof needOrder = needOrder;
      `,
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
      reports: 'otherType',
    },

    'an assignment under a condition': {
      code: `
        export function reset(field: { check?: Check<string> }) {
          field.check ||= needCount;
          field.check &&= needCount;
        }
      `,
      reports: ['otherType', 'otherType'],
    },

    'a generic alias whose claim is a list of its argument': {
      code: `
        export type ListCheck<T> = (value: unknown) => asserts value is T[];

        export const check: ListCheck<string> = needCount;
      `,
      reports: 'otherType',
      output: `
        export type ListCheck<T> = (value: unknown) => asserts value is T[];

        export const check: typeof needCount = needCount;
      `,
    },

    'an annotation that promises truthiness': {
      code: `
        export const check: (value: unknown) => asserts value = needCount;
      `,
      reports: 'otherType',
      says: 'but is typed as checking that it is truthy.',
      output: `
        export const check: typeof needCount = needCount;
      `,
    },

    'a field with a computed name': {
      code: `
        export class Field {
          ['check']: Check<string> = needCount;
        }
      `,
      reports: 'otherType',
    },

    'a private field': {
      code: `
        export class Field {
          #check: Check<string> = needCount;
        }
      `,
      reports: 'otherType',
      output: `
        export class Field {
          #check: Check<number> = needCount;
        }
      `,
    },

    'a source that takes less than the annotation allows': {
      code: `
        interface Rule {
          check(value: unknown): asserts value is string;
        }

        declare function needAmount(value: number | null): asserts value is number;
        export const check: Rule['check'] = needAmount;
      `,
      reports: 'otherType',
      suggestions: {
        correctType: `
          interface Rule {
            check(value: unknown): asserts value is string;
          }

          declare function needAmount(value: number | null): asserts value is number;
          export const check: typeof needAmount = needAmount;
        `,
      },
    },

    'the result of a function that a JSDoc tag types': {
      filename: 'main.js',
      code: `
        /** @type {() => Check<string>} */
        export function checkOf() {
          return needCount;
        }
      `,
      reports: 'otherType',
    },

    'an annotation that is a union is only suggested to go': {
      code: `
        declare function needList<T>(value: unknown): asserts value is T[];

        export const check: Check<number> | undefined = needList;
      `,
      reports: 'otherType',
      suggestions: {
        correctType: `
          declare function needList<T>(value: unknown): asserts value is T[];

          export const check: typeof needList = needList;
        `,
      },
    },

    'an annotation that is an intersection is only suggested to go': {
      code: `
        declare function needList<T>(value: unknown): asserts value is T[];

        export const check: Check<number> & { label?: string } = needList;
      `,
      reports: 'otherType',
      suggestions: {
        correctType: `
          declare function needList<T>(value: unknown): asserts value is T[];

          export const check: typeof needList = needList;
        `,
      },
    },

    'the wrapper of a guard leaves out an optional parameter that the promised type does not pass': {
      code: `
        declare function isHost(value: unknown, strict?: boolean): value is string;
        declare function readSetting(check: Check<string>): string;

        readSetting(isHost);
      `,
      reports: 'guard',
      suggestions: {
        wrap: `
          declare function isHost(value: unknown, strict?: boolean): value is string;
          declare function readSetting(check: Check<string>): string;

          readSetting((value) => { if (!isHost(value)) throw new TypeError('Unexpected value'); });
        `,
      },
    },

    'the wrapper of a guard with a rest parameter passes on what the promised type takes': {
      code: `
        declare function isHost(value: unknown, ...zones: string[]): value is string;
        declare function readSetting(check: (value: unknown, zone: string) => asserts value is string): string;

        readSetting(isHost);
      `,
      reports: 'guard',
      suggestions: {
        wrap: `
          declare function isHost(value: unknown, ...zones: string[]): value is string;
          declare function readSetting(check: (value: unknown, zone: string) => asserts value is string): string;

          readSetting((value, zone) => { if (!isHost(value, zone)) throw new TypeError('Unexpected value'); });
        `,
      },
    },

    'the wrapper of a guard spreads a rest parameter that both have': {
      code: `
        declare function isHost(value: unknown, ...zones: string[]): value is string;
        declare function readSetting(check: (value: unknown, ...rest: string[]) => asserts value is string): string;

        readSetting(isHost);
      `,
      reports: 'guard',
      suggestions: {
        wrap: `
          declare function isHost(value: unknown, ...zones: string[]): value is string;
          declare function readSetting(check: (value: unknown, ...rest: string[]) => asserts value is string): string;

          readSetting((value, ...zones) => { if (!isHost(value, ...zones)) throw new TypeError('Unexpected value'); });
        `,
      },
    },

    'a function that expects an assertion, under a type that gives it a plain function': {
      code: `
        declare function readSetting(check: Check<string>): string;

        export const read: (check: (value: unknown) => void) => string = readSetting;
      `,
      reports: 'nothing',
    },

    'a claim that holds for null, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        declare function needLimit(value: unknown): asserts value is number | null;

        export const check: (value: unknown) => asserts value is string | null = needLimit;
      `,
      reports: 'otherType',
      output: `
        declare function needLimit(value: unknown): asserts value is number | null;

        export const check: typeof needLimit = needLimit;
      `,
    },
  },
);
