import { testRule } from '../support/rule-tester.js';

testRule(
  'no-nested-assertion',
  {
    'an optional assertion, which would not compile as a statement': `
      export function run(value: unknown, check?: Check<string>) {
        check && check(value);
      }
    `,

    'a delegated generator whose result is never only by a type argument': `
      declare function request<Data>(url: string): Generator<string, Data>;
      export function* size(word?: string) {
        if (!word) yield* request<never>('/log');
        return word!.length;
      }
    `,

    'an awaited exhaustiveness check that returns after all': `
      const ignore = async (value: never): Promise<never> => value;
      export async function size(word: string | undefined, odd: never) {
        if (!word) await ignore(odd);
        return word!.length;
      }
    `,

    'statements and commas': `
      function size(v: string | undefined, on = true) {
        needText(v);
        on && (needText(v), print(v));
        return v.length;
      }

      for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
    `,

    'nothing to narrow': `
      function size(v: string | undefined, on = true) {
        on && invariant(Math.random() > 2);
        on || stop();
        return v;
      }

      for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
    `,

    'a never-returning call as a value': `
      function size(v: string | undefined, on = true) {
        const text = v ?? stop();
        return text;
      }

      for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
    `,

    'the last act of a callback whose result is ignored': `
      declare const all: unknown[];
      all.forEach(needText);
      all.map((one) => needText(one));
      tryOut(() => needText(all[0]));

      export async function wait() {
        await Promise.all(all.map(async (one) => needText(one)));
      }
    `,

    'handing over': `
      export const check: Check<string> = (value) => needText(value);
    `,

    'an assertion given where one is expected': `
      declare function parse<T>(check: Check<T>): T;
      export const text = parse(needText);
    `,

    'build flags': `
      declare const DEBUG: boolean;
      declare const process: { env: Record<string, string> };
      const dev = process.env.MODE === 'dev';

      function size(v: string | undefined, on = true) {
        DEBUG && needText(v);
        dev && needText(v);
        return v;
      }

      for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
    `,

    'a build flag on globalThis': `
      declare global {
        var __DEBUG__: boolean;
      }

      export function f(v: unknown) {
        globalThis.__DEBUG__ && needText(v);
      }
    `,

    'an assertion given to a wrapper': `
      declare function logged<A extends unknown[], R>(fn: (...all: A) => R): (...all: A) => R;
      export const check = logged(needText);
    `,

    'a promise that is stored and only awaited': `
      export async function f(v: Promise<unknown>) {
        const checked = v.then((text) => needText(text));
        await checked;
      }
    `,

    'a constant that switches checks off': `
      const PARANOID = false;

      export function send(body: unknown) {
        PARANOID && needText(body);
        print(body);
      }
    `,

    'a result returned from a function declared void': `
      export function expectName(user: { name: unknown }): void {
        return needText(user.name);
      }
    `,

    'an assertion that ends a promise chain': `
      export function expectReply(reply: Promise<unknown>) {
        return reply.then((body) => needText(body));
      }
    `,

    'call, for a value that already has the type': `
      function size(v: string) {
        needText.call(undefined, v);
        return v.length;
      }
    `,

    'an awaited exit that costs nothing': `
      declare function quit(): Promise<never>;

      export async function start(isReady: boolean) {
        if (!isReady) await quit();
        print('started');
      }
    `,

    'a never-returning call behind a flag and a test': `
      declare const DEBUG: boolean;

      export function size(name?: string) {
        name || (DEBUG && stop());
        name ? print(name) : DEBUG ? stop() : stop('no name');
        return name?.length;
      }
    `,

    'a matcher, which compares another value with its argument': `
      declare function assertEqual<T>(actual: unknown, expected: T): asserts actual is T;

      export function expectTitle(page: { title: unknown }) {
        return { toEqual: (title: string) => assertEqual(page.title, title) };
      }
    `,

    'a result that is returned under a union of void types': `
      export function check(value: unknown): Promise<void> | void {
        return needText(value);
      }
    `,

    'a test of what the assertion gives': `
      declare function expect(subject: unknown): { toBe(value: unknown): void; not: { toThrow(): void }; ok: true };
      declare const cell: unknown;

      expect(needText(cell)).toBe(undefined);
      expect(needCount(cell)).ok;
    `,
  },
  {
    void: {
      code: `
        function size(v: string | undefined, on = true) {
          void needText(v);
          return v.length;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
      reports: 'wrapped',
      output: `
        function size(v: string | undefined, on = true) {
          needText(v);
          return v.length;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
    },

    '&&, with a comment': {
      code: `
        function size(v: string | undefined, on = true) {
          on && /* why */ needText(v);
          return v;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
      reports: 'wrapped',
      output: `
        function size(v: string | undefined, on = true) {
          if (on) /* why */ needText(v);
          return v;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
    },

    '?:': {
      code: `
        function size(v: string | undefined, on = true) {
          on ? needText(v) : invariant(v);
          return v.length;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
      reports: 'wrapped',
      output: `
        function size(v: string | undefined, on = true) {
          if (on) needText(v);
          else invariant(v);
          return v.length;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
    },

    '|| before a never-returning call': {
      code: `
        function size(v: string | undefined, on = true) {
          v !== undefined || stop();
          return v.length;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
      reports: 'wrappedNever',
      output: `
        function size(v: string | undefined, on = true) {
          if (v === undefined) stop();
          return v.length;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
    },

    '?? reads a property once': {
      code: `
        const box = {
          get v(): string | null {
            print('read');
            return null;
          },
        };

        box.v ?? stop();
        box.v.length;
      `,
      reports: 'wrappedNever',
      output: `
        const box = {
          get v(): string | null {
            print('read');
            return null;
          },
        };

        if (box.v == null) stop();
        box.v.length;
      `,
    },

    'a later else keeps its if': {
      code: `
        function size(v: string | undefined, on = true) {
          if (on) v || stop();
          else return 0;
          return v.length;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
      reports: 'wrappedNever',
      output: `
        function size(v: string | undefined, on = true) {
          if (on) { if (!v) stop(); }
          else return 0;
          return v.length;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
    },

    'an awaited promise of never': {
      code: `
        async function quit(): Promise<never> {
          stop();
        }

        async function size(v?: string) {
          v || (await quit());
          return v.length;
        }

        size().catch((error) => print(String(error)));
      `,
      reports: 'wrappedNever',
      output: `
        async function quit(): Promise<never> {
          stop();
        }

        async function size(v?: string) {
          if (!v) return await quit();
          return v.length;
        }

        size().catch((error) => print(String(error)));
      `,
    },

    'an awaited assertion': {
      code: `
        async function size(v: unknown) {
          await needText(v);
        }
      `,
      reports: 'wrapped',
      suggestions: {
        toStatement: `
          async function size(v: unknown) {
            needText(v);
          }
        `,
      },
    },

    'a target without a written type': {
      code: `
        const check = needText;

        function size(v: string | undefined, on = true) {
          void check(v);
          return v;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
      reports: 'wrapped',
      suggestions: {
        toStatement: `
          const check = needText;

          function size(v: string | undefined, on = true) {
            check(v);
            return v;
          }

          for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
        `,
      },
      leaves: [2775],
    },

    call: {
      code: `
        function size(v: string | undefined, on = true) {
          needText.call(undefined, v);
          return v.length;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
      reports: 'indirect',
      output: `
        function size(v: string | undefined, on = true) {
          needText(v);
          return v.length;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
    },

    'a stored result': {
      code: `
        function size(v: string | undefined, on = true) {
          const text = needText(v);
          return text;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
      reports: 'resultUsed',
      suggestions: {
        toStatement: `
          function size(v: string | undefined, on = true) {
            needText(v);
            const text = v;
            return text;
          }

          for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
        `,
      },
    },

    'a returned result': {
      code: `
        function size(v: string | undefined, on = true) {
          if (on) return needText(v);
          return 0;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
      reports: 'returned',
      output: `
        function size(v: string | undefined, on = true) {
          if (on) { needText(v); return; }
          return 0;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
    },

    'a result that may be the argument': {
      code: `
        declare const check: Check<string>;

        function run(v: unknown) {
          return check(v);
        }
      `,
      reports: 'returned',
      suggestions: {
        toStatement: `
          declare const check: Check<string>;

          function run(v: unknown) {
            check(v);
          }
        `,
      },
    },

    'a callback of map': {
      code: `
        declare const inputs: unknown[];
        const texts = inputs.map(needText);
      `,
      reports: 'callback',
      suggestions: {
        passOn: `
          declare const inputs: unknown[];
          const texts = inputs.map((input) => { needText(input); return input; });
        `,
      },
    },

    'the last act of a callback of map': {
      code: `
        declare const inputs: unknown[];
        const texts = inputs.map((v) => needText(v));
      `,
      reports: 'resultUsed',
      suggestions: {
        toStatement: `
          declare const inputs: unknown[];
          const texts = inputs.map((v) => {
            needText(v);
            return v;
          });
        `,
      },
    },

    'asserts this': {
      code: `
        class Box {
          v?: string;
          full(): asserts this is { v: string } {
            invariant(this.v);
          }
          size() {
            void this.full();
            return this.v.length;
          }
        }

        tryOut(() => new Box().size());
      `,
      reports: 'wrapped',
      output: `
        class Box {
          v?: string;
          full(): asserts this is { v: string } {
            invariant(this.v);
          }
          size() {
            this.full();
            return this.v.length;
          }
        }

        tryOut(() => new Box().size());
      `,
    },

    'an assignment, and a semicolon on the next line': {
      code: `
        let v: string | undefined
        ;(v = String(1) || undefined) /* set? */ || stop()
        ;[v.length].map(print)
      `,
      reports: 'wrappedNever',
      output: `
        let v: string | undefined
        ;/* set? */ if (!(v = String(1) || undefined)) stop()
        ;[v.length].map(print)
      `,
    },

    'a method whose override returns its argument': {
      code: `
        class A {
          ok(v: unknown): asserts v {}
          run(v: unknown) {
            return this.ok(v);
          }
        }

        class B extends A {
          ok(v: any): asserts v {
            return v;
          }
        }
      `,
      reports: 'returned',
      suggestions: {
        toStatement: `
          class A {
            ok(v: unknown): asserts v {}
            run(v: unknown) {
              this.ok(v);
            }
          }

          class B extends A {
            ok(v: any): asserts v {
              return v;
            }
          }
        `,
      },
    },

    'a used result stays under its condition': {
      code: `
        export function f(v: unknown, on: boolean) {
          const text = on ? needText(v) : '';
          return text;
        }
      `,
      reports: 'resultUsed',
      suggestions: {
        toStatement: `
          export function f(v: unknown, on: boolean) {
            const text = on ? (needText(v), v) : '';
            return text;
          }
        `,
      },
    },

    'a copy that would need the tested key': {
      code: `
        export function f(v: object, other: object) {
          ('id' in v && v.id === 1) || stop();
          let copy = v;
          copy = other;
          return copy;
        }
      `,
      reports: 'wrappedNever',
      suggestions: {
        toStatement: `
          export function f(v: object, other: object) {
            if (!('id' in v && v.id === 1)) stop();
            let copy = v;
            copy = other;
            return copy;
          }
        `,
      },
      leaves: [2322],
    },

    'a later test of a string that a guard rules out': {
      code: `
        declare function isEmpty(v: unknown): v is '' | null;
        export function f(v: string | number) {
          isEmpty(v) || stop();
          return v === 'a';
        }
      `,
      reports: 'wrappedNever',
      suggestions: {
        toStatement: `
          declare function isEmpty(v: unknown): v is '' | null;
          export function f(v: string | number) {
            if (!isEmpty(v)) stop();
            return v === 'a';
          }
        `,
      },
      leaves: [2367],
    },

    'a later test for undefined, which still compiles': {
      code: `
        function size(v: string | undefined, on = true) {
          void needText(v);
          return v === undefined;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
      reports: 'wrapped',
      says: '`needText` narrows nothing here, because TypeScript heeds it only as a statement of its own.',
      output: `
        function size(v: string | undefined, on = true) {
          needText(v);
          return v === undefined;
        }

        for (const v of ['ab', '', undefined]) for (const on of [true, false]) tryOut(() => size(v, on));
      `,
    },

    'a returned choice between a check and a value': {
      code: `
        function audit(entry: unknown, trusted: boolean) {
          return trusted ? 'trusted' : needCount(entry);
        }

        tryOut(() => audit(1, false));
        tryOut(() => audit('a', false));
        tryOut(() => audit('a', true));
      `,
      reports: 'returned',
      says: 'This returns the `void` result of `needCount`, and narrows nothing.',
      output: `
        function audit(entry: unknown, trusted: boolean) {
          if (trusted) return 'trusted';
          needCount(entry);
        }

        tryOut(() => audit(1, false));
        tryOut(() => audit('a', false));
        tryOut(() => audit('a', true));
      `,
    },

    'a returned result that a caller stores': {
      code: `
        function readAge(field: unknown) {
          return needCount(field);
        }

        const age = readAge(4);
        print(age);
      `,
      reports: 'returned',
      says: 'This returns the `void` result of `needCount`, and narrows nothing.',
      suggestions: {
        toStatement: `
          function readAge(field: unknown) {
            needCount(field);
          }

          const age = readAge(4);
          print(age);
        `,
        passOn: `
          function readAge(field: unknown) {
            needCount(field);
            return field;
          }

          const age = readAge(4);
          print(age);
        `,
      },
    },

    'a property that is deleted after the check': {
      code: `
        interface Seat {
          guest?: string;
        }

        declare const isTaken: (seat: Seat) => seat is { guest: string };

        export function free(seat?: Seat) {
          seat && invariant(isTaken(seat));
          if (seat) delete seat.guest;
        }
      `,
      reports: 'wrapped',
      says: '`invariant` narrows nothing here, because TypeScript heeds it only as a statement of its own.',
      suggestions: {
        toStatement: `
          interface Seat {
            guest?: string;
          }

          declare const isTaken: (seat: Seat) => seat is { guest: string };

          export function free(seat?: Seat) {
            if (seat) invariant(isTaken(seat));
            if (seat) delete seat.guest;
          }
        `,
      },
      leaves: [2790],
    },

    apply: {
      code: `
        function size(v: unknown) {
          needText.apply(undefined, [v]);
          return v.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'indirect',
      says: '`needText` narrows nothing through `.call` or `.apply`.',
      output: `
        function size(v: unknown) {
          needText(v);
          return v.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'a returned assertion whose result a caller takes': {
      code: `
        function check(v: unknown) {
          return needText(v);
        }

        export const result = check('a');
      `,
      reports: 'returned',
      suggestions: {
        toStatement: `
          function check(v: unknown) {
            needText(v);
          }

          export const result = check('a');
        `,
        passOn: `
          function check(v: unknown) {
            needText(v);
            return v;
          }

          export const result = check('a');
        `,
      },
    },

    'a returned assertion that gives a value on one side': {
      code: `
        function keep<T>(v: T): asserts v {
          return (v ? v : stop()) as never;
        }

        function pick(v: unknown): asserts v is string {
          return isText(v) ? undefined : (v as never);
        }

        function size(v: unknown) {
          return pick(v);
        }

        tryOut(() => {
          size('a');
        });
      `,
      reports: 'returned',
      suggestions: {
        toStatement: `
          function keep<T>(v: T): asserts v {
            return (v ? v : stop()) as never;
          }

          function pick(v: unknown): asserts v is string {
            return isText(v) ? undefined : (v as never);
          }

          function size(v: unknown) {
            pick(v);
          }

          tryOut(() => {
            size('a');
          });
        `,
      },
    },

    'a returned assertion that gives nothing on either side': {
      code: `
        function pick(v: unknown): asserts v is string {
          return isText(v) ? undefined : stop();
        }

        function size(v: unknown) {
          return pick(v);
        }

        tryOut(() => {
          size('a');
        });
        tryOut(() => {
          size(1);
        });
      `,
      reports: 'returned',
      output: `
        function pick(v: unknown): asserts v is string {
          return isText(v) ? undefined : stop();
        }

        function size(v: unknown) {
          pick(v);
        }

        tryOut(() => {
          size('a');
        });
        tryOut(() => {
          size(1);
        });
      `,
    },

    'an awaited exit in a catch, which leaves a variable unassigned': {
      code: `
        async function quit(): Promise<never> {
          stop();
        }

        async function parse(text: string) {
          let amount: bigint;
          try {
            amount = BigInt(text);
          } catch {
            await quit();
          }
          return amount;
        }

        for (const text of ['1', 'a']) parse(text).then(print, (error) => print(String(error)));
      `,
      reports: 'wrappedNever',
      says: '`quit` never returns, but TypeScript does not notice that here',
      output: `
        async function quit(): Promise<never> {
          stop();
        }

        async function parse(text: string) {
          let amount: bigint;
          try {
            amount = BigInt(text);
          } catch {
            return await quit();
          }
          return amount;
        }

        for (const text of ['1', 'a']) parse(text).then(print, (error) => print(String(error)));
      `,
    },

    'an awaited exit at the top of a module, where nothing can return': {
      code: `
        declare function quit(): Promise<never>;
        declare const token: string | undefined;

        token || (await quit());
        print(token.length);
      `,
      reports: 'wrappedNever',
    },

    'a never-returning call under void': {
      code: `
        function size(name?: string) {
          if (!name) void stop();
          return name.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size());
      `,
      reports: 'wrappedNever',
      output: `
        function size(name?: string) {
          if (!name) stop();
          return name.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size());
      `,
    },

    'two callbacks in one statement': {
      code: `
        declare const names: unknown[];
        declare const ages: unknown[];

        export const columns = [names.map(needText), ages.map(needCount)];
      `,
      reports: 'callback',
      suggestions: {
        passOn: `
          declare const names: unknown[];
          declare const ages: unknown[];

          export const columns = [names.map((name) => { needText(name); return name; }), ages.map(needCount)];
        `,
      },
    },

    'two fields, which are reported one by one': {
      code: `
        declare const row: Record<string, unknown>;

        export class User {
          name = needText(row.name);
          age = needCount(row.age);
        }
      `,
      reports: ['resultUsed', 'resultUsed'],
      says: '`needText` throws or gives `void`, so its result is not the checked value.',
    },

    'a callback of filter': {
      code: `
        declare const inputs: unknown[];
        export const texts = inputs.filter(needText);
      `,
      reports: 'callback',
      says: 'Pass a function that checks the value and then returns `true`.',
      suggestions: {
        passOn: `
          declare const inputs: unknown[];
          export const texts = inputs.filter((input) => { needText(input); return true; });
        `,
      },
    },

    'the last act of a callback of filter': {
      code: `
        declare const inputs: unknown[];
        export const texts = inputs.filter((input) => needText(input));
      `,
      reports: 'resultUsed',
      suggestions: {
        toStatement: `
          declare const inputs: unknown[];
          export const texts = inputs.filter((input) => {
            needText(input);
            return true;
          });
        `,
      },
    },

    'an assertion written in place as a callback of map': {
      code: `
        declare const inputs: unknown[];
        export const texts = inputs.map((input): asserts input is string => {
          if (!isText(input)) stop();
        });
      `,
      reports: 'callback',
      says: 'This function throws or gives `void`, but this call uses the result of its callback.',
    },

    'a returned choice, under noImplicitReturns': {
      compilerOptions: { noImplicitReturns: true },
      code: `
        function audit(entry: unknown, trusted: boolean) {
          return trusted ? 'trusted' : needCount(entry);
        }

        tryOut(() => audit('a', false));
        tryOut(() => audit('a', true));
      `,
      reports: 'returned',
      output: `
        function audit(entry: unknown, trusted: boolean) {
          if (trusted) return 'trusted';
          needCount(entry);
          return;
        }

        tryOut(() => audit('a', false));
        tryOut(() => audit('a', true));
      `,
    },

    'a returned assertion that calls itself': {
      code: `
        function needLeaf(value: unknown): asserts value is string {
          if (Array.isArray(value)) return needLeaf(value[0]);
          needText(value);
        }

        export function run(value: unknown) {
          return needLeaf(value);
        }
      `,
      reports: 'returned',
      suggestions: {
        toStatement: `
          function needLeaf(value: unknown): asserts value is string {
            if (Array.isArray(value)) return needLeaf(value[0]);
            needText(value);
          }

          export function run(value: unknown) {
            needLeaf(value);
          }
        `,
      },
    },

    'a returned choice between a check and a call': {
      code: `
        function audit(entry: unknown, trusted: boolean) {
          return trusted ? String(entry) : needCount(entry);
        }

        tryOut(() => audit('a', false));
        tryOut(() => audit('a', true));
      `,
      reports: 'returned',
      output: `
        function audit(entry: unknown, trusted: boolean) {
          if (trusted) return String(entry);
          needCount(entry);
        }

        tryOut(() => audit('a', false));
        tryOut(() => audit('a', true));
      `,
    },

    'a callback that is the result of a call is not wrapped, since that would make it anew for each element': {
      code: `
        declare const cells: unknown[];

        export const names = cells.map(need(isText));
      `,
      reports: 'callback',
    },

    'a result that starts a promise chain is no subject of a test': {
      code: `
        declare function send(body: unknown): Promise<void>;
        declare const cell: unknown;

        send(needText(cell)).catch(print);
      `,
      reports: 'resultUsed',
      suggestions: {
        toStatement: `
          declare function send(body: unknown): Promise<void>;
          declare const cell: unknown;

          needText(cell);
          send(cell).catch(print);
        `,
      },
    },

    'a delegated generator that never finishes': {
      code: `
        function* reject(reason: string): Generator<string, never> {
          yield reason;
          throw new Error(reason);
        }
        function* shout(word?: string) {
          if (!word) yield* reject('no word');
          return word!.toUpperCase();
        }
        tryOut(() => [...shout('a')]);
        tryOut(() => [...shout()]);
      `,
      reports: 'wrappedNever',
      says: 'Write `return` before it.',
      output: `
        function* reject(reason: string): Generator<string, never> {
          yield reason;
          throw new Error(reason);
        }
        function* shout(word?: string) {
          if (!word) return yield* reject('no word');
          return word.toUpperCase();
        }
        tryOut(() => [...shout('a')]);
        tryOut(() => [...shout()]);
      `,
    },

    'a failure that is yielded as an effect': {
      code: `
        interface Effect<A, E> { [Symbol.iterator](): Iterator<E, A> }
        declare function failure<E>(error: E): Effect<never, E>;
        function* size(word?: string) {
          if (!word) yield* failure('no word');
          return word.length;
        }
        tryOut(() => size('a').next());
        print('done');
      `,
      reports: 'wrappedNever',
      output: `
        interface Effect<A, E> { [Symbol.iterator](): Iterator<E, A> }
        declare function failure<E>(error: E): Effect<never, E>;
        function* size(word?: string) {
          if (!word) return yield* failure('no word');
          return word.length;
        }
        tryOut(() => size('a').next());
        print('done');
      `,
    },

    'an awaited failure outside a function': {
      code: `
        declare function quit(): Promise<never>;
        declare const token: string | undefined;
        if (!token) await quit();
        print(token.length);
      `,
      reports: 'wrappedNever',
      says: 'Write `throw` before it.',
      suggestions: {
        returnCall: `
          declare function quit(): Promise<never>;
          declare const token: string | undefined;
          if (!token) throw await quit();
          print(token.length);
        `,
      },
    },

    'a variable of the environment that is itself what would be narrowed': {
      code: `
        const process = { env: {} as { TOKEN?: string } };
        print('start');
        process.env.TOKEN || stop();
        print(process.env.TOKEN.length);
      `,
      reports: 'wrappedNever',
      output: `
        const process = { env: {} as { TOKEN?: string } };
        print('start');
        if (!process.env.TOKEN) stop();
        print(process.env.TOKEN.length);
      `,
    },

    'a method that reads this is not moved to another receiver': {
      code: `
        class Form {
          label = 'form';

          needText(value: unknown): asserts value is string {
            if (typeof value !== 'string') throw new Error(this.label);
          }
        }

        export function size(first: Form, second: Form, cell: unknown) {
          first.needText.call(second, cell);
          return cell;
        }
      `,
      reports: 'indirect',
    },
  },
);
