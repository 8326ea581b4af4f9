import { testRule } from '../support/rule-tester.js';

testRule(
  'require-assertion-annotation',
  {
    'a JavaScript function whose JSDoc gives its result': {
      filename: 'main.js',
      code: `
        /**
         * @param {unknown} value
         * @returns {asserts value is string}
         */
        export const check = (value) => needText(value);

        /** @param {unknown} input */
        export function size(input) {
          check(input);
          return input.length;
        }
      `,
    },

    'a definite assignment that another branch needs too': `
      const quit = (): never => stop();

      export function factorOf(unit: string) {
        let factor!: number;
        switch (unit) {
          case 'km':
            factor = 1000;
            break;
          case '':
            quit();
        }
        return factor;
      }
    `,

    'a definite assignment of a variable that already has a value': `
      const quit = (): never => stop();

      export function parse(text: string) {
        let amount!: bigint;
        amount = 0n;
        try {
          amount = BigInt(text);
        } catch {
          quit();
        }
        return amount;
      }
    `,

    'a definite assignment of a variable that only a callback reads': `
      const quit = (): never => stop();

      export function parse(text: string) {
        let amount!: bigint;
        try {
          amount = BigInt(text);
        } catch {
          quit();
        }
        return () => amount;
      }
    `,

    'a definite assignment of a variable that may be undefined': `
      const quit = (): never => stop();

      export function parse(text: string) {
        let amount!: bigint | undefined;
        try {
          amount = BigInt(text);
        } catch {
          quit();
        }
        print(amount);
      }
    `,

    'a thrower whose callers lose nothing': `
      function fail(reason: string) {
        throw new Error(reason);
      }

      export function start(isReady: boolean) {
        if (!isReady) fail('not ready');
        print('started');
      }
    `,

    'a method of this in an object literal, whose call costs nothing': `
      export const job = {
        abort(): never {
          throw new Error('aborted');
        },
        start(isReady: boolean) {
          if (!isReady) this.abort();
          print('started');
        },
      };
    `,

    'an operand of a comma, which narrows without a written type': `
      const check = needText;

      export function size(input: unknown) {
        return (check(input), input.length);
      }
    `,

    'a definite assignment of a variable that is not read afterwards': `
      const quit = (): never => stop();

      export function show(text: string) {
        let amount!: bigint;
        try {
          amount = BigInt(text);
          print(amount);
        } catch {
          quit();
        }
      }
    `,

    'a definite assignment of a variable that is assigned again before it is read': `
      const quit = (): never => stop();

      export function parse(text: string) {
        let amount!: bigint;
        try {
          amount = BigInt(text);
        } catch {
          quit();
        }
        amount = 0n;
        return amount;
      }
    `,
  },
  {
    'a JavaScript function with a JSDoc result, in an object literal': {
      filename: 'main.js',
      code: `
        const checks = {
          /**
           * @param {unknown} value
           * @returns {asserts value is string}
           */
          text: (value) => needText(value),
        };

        /** @param {unknown} input */
        export function size(input) {
          checks.text(input);
          return input.length;
        }
      `,
      reports: 'unannotated',
      output: `
        /** @type {{ text: (value: unknown) => asserts value is string }} */
        const checks = {
          /**
           * @param {unknown} value
           * @returns {asserts value is string}
           */
          text: (value) => needText(value),
        };

        /** @param {unknown} input */
        export function size(input) {
          checks.text(input);
          return input.length;
        }
      `,
    },

    'a JavaScript function that always throws': {
      filename: 'main.js',
      code: `
        const fail = () => {
          throw new Error('no name');
        };

        /** @param {string | null} name */
        export function size(name) {
          if (name === null) fail();
          return name.length;
        }
      `,
      reports: 'unannotated',
      output: `
        /** @type {() => never} */
        const fail = () => {
          throw new Error('no name');
        };

        /** @param {string | null} name */
        export function size(name) {
          if (name === null) fail();
          return name.length;
        }
      `,
    },

    'a definite assignment that the catch made necessary': {
      code: `
        const quit = (): never => stop();

        export function parse(text: string) {
          let amount!: bigint;
          try {
            amount = BigInt(text);
          } catch {
            quit();
          }
          return amount;
        }
      `,
      reports: 'unannotated',
      output: `
        const quit: () => never = (): never => stop();

        export function parse(text: string) {
          let amount: bigint;
          try {
            amount = BigInt(text);
          } catch {
            quit();
          }
          return amount;
        }
      `,
    },

    'a definite assignment across a chain of else if': {
      code: `
        const quit = (): never => stop();

        export function factorOf(unit: string) {
          let factor!: number;
          if (unit === 'm') factor = 1;
          else if (unit === 'km') factor = 1000;
          else quit();
          return factor;
        }
      `,
      reports: 'unannotated',
      output: `
        const quit: () => never = (): never => stop();

        export function factorOf(unit: string) {
          let factor: number;
          if (unit === 'm') factor = 1;
          else if (unit === 'km') factor = 1000;
          else quit();
          return factor;
        }
      `,
    },

    'a thrower that is declared void': {
      code: `
        function fail(reason: string): void {
          throw new Error(reason);
        }

        export function size(name?: string) {
          if (!name) fail('no name');
          return name.length;
        }
      `,
      reports: 'alwaysThrows',
      suggestions: {
        annotate: `
          function fail(reason: string): never {
            throw new Error(reason);
          }

          export function size(name?: string) {
            if (!name) fail('no name');
            return name.length;
          }
        `,
      },
    },

    'a thrower from another file': {
      files: {
        'errors.ts': `
          export function fail(reason: string) {
            throw new Error(reason);
          }
        `,
      },
      code: `
        import { fail } from './errors';

        function size(name?: string) {
          if (!name) fail('no name');
          return name.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size());
      `,
      reports: 'elsewhere',
      says: '`fail` is declared in another file without the type that it needs',
    },

    'an exported never-returning function whose own caller loses nothing': {
      code: `
        export const quit = (): never => stop();

        export function start(isReady: boolean) {
          if (!isReady) quit();
          print('started');
        }
      `,
      reports: 'unannotated',
      output: `
        export const quit: () => never = (): never => stop();

        export function start(isReady: boolean) {
          if (!isReady) quit();
          print('started');
        }
      `,
    },

    'an object with a method and a property, the method called last': {
      code: `
        const checks = {
          text: needText,
          count(value: unknown): asserts value is number {
            needCount(value);
          },
        };

        export function repeat(text: unknown, times: unknown) {
          checks.text(text);
          checks.count(times);
          return text.repeat(times);
        }
      `,
      reports: 'unannotated',
      output: `
        const checks: { text: typeof needText; count(value: unknown): asserts value is number } = {
          text: needText,
          count(value: unknown): asserts value is number {
            needCount(value);
          },
        };

        export function repeat(text: unknown, times: unknown) {
          checks.text(text);
          checks.count(times);
          return text.repeat(times);
        }
      `,
    },

    'a never-returning parameter that is destructured': {
      code: `
        function size({ abort }: { abort: () => never }, name?: string) {
          if (!name) abort();
          return name.length;
        }

        tryOut(() => size({ abort: stop }, 'a'));
        tryOut(() => size({ abort: stop }));
      `,
      reports: 'destructured',
      output: `
        function size({ abort }: { abort: () => never }, name?: string) {
          if (!name) return abort();
          return name.length;
        }

        tryOut(() => size({ abort: stop }, 'a'));
        tryOut(() => size({ abort: stop }));
      `,
    },

    'a never-returning name that is destructured at the top of a module': {
      code: `
        const [abort] = [stop];
        const name = ['a'].at(0);

        if (!name) abort();
        print(name.length);
        print(name);
      `,
      reports: 'destructured',
      output: `
        const [value] = [stop];
        const abort: typeof value = value;
        const name = ['a'].at(0);

        if (!name) abort();
        print(name.length);
        print(name);
      `,
    },

    'a never-returning call of a call, at the top of a module': {
      code: `
        const failWith = (reason: string) => (): never => stop(reason);
        const name = ['a'].at(0);

        if (!name) failWith('no name')();
        print(name.length);
        print(name);
      `,
      reports: 'notAName',
      output: `
        const failWith = (reason: string) => (): never => stop(reason);
        const name = ['a'].at(0);

        if (!name) { const fail: () => never = failWith('no name'); fail(); }
        print(name.length);
        print(name);
      `,
    },

    'a field': {
      code: `
        export class Form {
          check = needText;

          size(input: unknown) {
            this.check(input);
            return input.length;
          }
        }
      `,
      reports: 'unannotated',
      says: '`check` has no written type, so calls of the assertion do not compile.',
      output: `
        export class Form {
          check: typeof needText = needText;

          size(input: unknown) {
            this.check(input);
            return input.length;
          }
        }
      `,
    },

    'a cast, whose type is the annotation': {
      code: `
        declare const plugins: Record<string, unknown>;
        export const check = plugins.text as Check<string>;
      `,
      reports: 'unannotated',
      output: `
        declare const plugins: Record<string, unknown>;
        export const check: Check<string> = plugins.text as Check<string>;
      `,
    },

    'a cast to a type with any in it, which the fix does not repeat': {
      code: `
        const plugins: Record<string, unknown> = { text: needText };
        export const check = plugins.text as (value: any) => asserts value is string;

        tryOut(() => check('a'));
        tryOut(() => check(1));
      `,
      reports: 'unannotated',
      output: `
        const plugins: Record<string, unknown> = { text: needText };
        const inferredCheck = plugins.text as (value: any) => asserts value is string;
        export const check: typeof inferredCheck = inferredCheck;

        tryOut(() => check('a'));
        tryOut(() => check(1));
      `,
    },

    'an alias of this': {
      code: `
        export class Form {
          text: Check<string> = needText;

          size(input: unknown) {
            const self = this;
            self.text(input);
            return input.length;
          }
        }
      `,
      reports: 'unannotated',
      output: `
        export class Form {
          text: Check<string> = needText;

          size(input: unknown) {
            const self: typeof this = this;
            self.text(input);
            return input.length;
          }
        }
      `,
    },

    'a parameter of an optional callback': {
      files: {
        'suite.ts': `
          interface Kit {
            text: Check<string>;
          }

          export declare function suite(title: string, run?: (title: string, kit: Kit) => void): void;
        `,
      },
      code: `
        import { suite } from './suite';

        suite('names', (title, kit) => {
          const input: unknown = title;
          kit.text(input);
        });
      `,
      reports: 'unannotated',
      output: `
        import { suite } from './suite';

        suite('names', (title, kit: Parameters<NonNullable<Parameters<typeof suite>[1]>>[1]) => {
          const input: unknown = title;
          kit.text(input);
        });
      `,
    },

    'a parameter of a generic callback, whose type has no name': {
      files: {
        'suite.ts': `
          interface Kit {
            text: Check<string>;
          }

          export declare function suite<T>(input: T, run: (kit: Kit, input: T) => void): void;
        `,
      },
      code: `
        import { suite } from './suite';

        suite('a' as unknown, (kit, input) => {
          kit.text(input);
        });
      `,
      reports: 'unannotated',
      output: `
        import { suite } from './suite';

        suite('a' as unknown, (kit: Parameters<Parameters<typeof suite>[1]>[0], input) => {
          kit.text(input);
        });
      `,
    },

    'a field whose type has no name': {
      files: {
        'kit.ts': `
          interface Kit {
            text: Check<string>;
          }

          export declare function createKit(): Kit;
        `,
      },
      code: `
        import { createKit } from './kit';

        export class Form {
          kit = createKit();

          check(input: unknown) {
            this.kit.text(input);
          }
        }
      `,
      reports: 'unannotated',
      output: `
        import { createKit } from './kit';

        export class Form {
          kit: ReturnType<typeof createKit> = createKit();

          check(input: unknown) {
            this.kit.text(input);
          }
        }
      `,
    },

    'a later declarator whose type has no name': {
      files: {
        'kit.ts': `
          interface Kit {
            text: Check<string>;
          }

          export declare function createKit(locale: string): Kit;
        `,
      },
      code: `
        import { createKit } from './kit';

        export function check(input: unknown) {
          const locale = 'en',
            kit = createKit(locale);
          kit.text(input);
        }
      `,
      reports: 'unannotated',
      output: `
        import { createKit } from './kit';

        export function check(input: unknown) {
          const locale = 'en',
            kit: ReturnType<typeof createKit> = createKit(locale);
          kit.text(input);
        }
      `,
    },

    'an exported pattern over a call': {
      code: `
        const createKit = () => ({ text: needText, limit: 1 });
        export const { text, limit } = createKit();

        print(typeof text);
        print(limit);
      `,
      reports: 'destructured',
      output: `
        const createKit = () => ({ text: needText, limit: 1 });
        const kit = createKit();
        export const { limit } = kit;
        export const text: typeof kit.text = kit.text;

        print(typeof text);
        print(limit);
      `,
    },

    'the only name of a pattern': {
      code: `
        const kit = { text: needText };

        function size(input: unknown) {
          const { text: check } = kit;
          check(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'destructured',
      output: `
        const kit = { text: needText };

        function size(input: unknown) {
          const check: typeof kit.text = kit.text;
          check(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'a pattern over an awaited value': {
      code: `
        const load = async (): Promise<{ text: Check<string> }> => ({ text: needText });

        async function size(input: unknown) {
          const { text } = await load();
          text(input);
          return input.length;
        }

        for (const input of ['a', 1]) size(input).then(print, (error) => print(String(error)));
      `,
      reports: 'destructured',
      output: `
        const load = async (): Promise<{ text: Check<string> }> => ({ text: needText });

        async function size(input: unknown) {
          const text: Check<string> = (await load()).text;
          text(input);
          return input.length;
        }

        for (const input of ['a', 1]) size(input).then(print, (error) => print(String(error)));
      `,
    },

    'a pattern with a rest, which must not gain the name': {
      code: `
        const kit = { text: needText, limit: 1 };

        function others(input: unknown) {
          const { text, ...rest } = kit;
          text(input);
          return rest;
        }

        tryOut(() => others('a'));
        tryOut(() => others(1));
      `,
      reports: 'destructured',
      output: `
        const kit = { text: needText, limit: 1 };

        function others(input: unknown) {
          const { text: check, ...rest } = kit;
          const text: typeof check = check;
          text(input);
          return rest;
        }

        tryOut(() => others('a'));
        tryOut(() => others(1));
      `,
    },

    'a pattern of an array, whose name is assigned later': {
      code: `
        function size(input: unknown, checks: [Check<string>]) {
          let [check] = checks;
          if (input === null) check = needText;
          check(input);
          return input.length;
        }

        tryOut(() => size('a', [needText]));
        tryOut(() => size(null, [needText]));
      `,
      reports: 'destructured',
      output: `
        function size(input: unknown, checks: [Check<string>]) {
          let [inferredCheck] = checks;
          let check: typeof inferredCheck = inferredCheck;
          if (input === null) check = needText;
          check(input);
          return input.length;
        }

        tryOut(() => size('a', [needText]));
        tryOut(() => size(null, [needText]));
      `,
    },

    'a pattern in the head of a loop': {
      code: `
        const fields: { check: Check<string>; input: unknown }[] = [
          { check: needText, input: 'a' },
          { check: needText, input: 1 },
        ];

        for (const { check, input } of fields) {
          check(input);
          print(input.length);
        }
      `,
      reports: 'destructured',
      output: `
        const fields: { check: Check<string>; input: unknown }[] = [
          { check: needText, input: 'a' },
          { check: needText, input: 1 },
        ];

        for (const { check: inferredCheck, input } of fields) {
          const check: typeof inferredCheck = inferredCheck;
          check(input);
          print(input.length);
        }
      `,
    },

    'a pattern over a getter, whose reads keep their order': {
      code: `
        const kit = {
          get text(): Check<string> {
            print('text');
            return needText;
          },
          get limit() {
            print('limit');
            return 1;
          },
        };

        const { text, limit } = kit;
        const input: unknown = 'a';
        text(input);
        print(input.length + limit);
      `,
      reports: 'destructured',
      output: `
        const kit = {
          get text(): Check<string> {
            print('text');
            return needText;
          },
          get limit() {
            print('limit');
            return 1;
          },
        };

        const { text: check, limit } = kit;
        const text: typeof check = check;
        const input: unknown = 'a';
        text(input);
        print(input.length + limit);
      `,
    },

    'an exported pattern whose source a getter gives': {
      code: `
        declare const app: { get kit(): { text: Check<string>; limit: number } };

        export const { text, limit } = app.kit;
      `,
      reports: 'destructured',
      suggestions: {
        annotate: `
          declare const app: { get kit(): { text: Check<string>; limit: number } };

          export const { limit } = app.kit;
          export const text: typeof app.kit.text = app.kit.text;
        `,
      },
    },

    'a destructured parameter that a later default reads': {
      code: `
        export function run({ check }: { check: Check<string> }, input: unknown, fallback = check) {
          check(input);
          return fallback;
        }
      `,
      reports: 'destructured',
      suggestions: {
        useName: `
          export function run({ check }: { check: Check<string> }, input: unknown, fallback = check) {
            const ensure: typeof check = check;
            ensure(input);
            return fallback;
          }
        `,
      },
    },

    'a destructured parameter of a constructor': {
      code: `
        export class Form {
          constructor({ check }: { check: Check<string> }, input: unknown) {
            check(input);
          }
        }
      `,
      reports: 'destructured',
      suggestions: {
        useName: `
          export class Form {
            constructor({ check }: { check: Check<string> }, input: unknown) {
              const ensure: typeof check = check;
              ensure(input);
            }
          }
        `,
      },
    },

    'a pattern under var': {
      code: `
        export function run(checks: [Check<string>], input: unknown) {
          var [check] = checks;
          check(input);
        }
      `,
      reports: 'destructured',
      suggestions: {
        useName: `
          export function run(checks: [Check<string>], input: unknown) {
            var [check] = checks;
            const ensure: typeof check = check;
            ensure(input);
          }
        `,
      },
    },

    'an ambient pattern over a type query': {
      code: `
        declare const kit: { text: Check<string> };
        declare const { text }: typeof kit;

        export function size(input: unknown) {
          text(input);
          return input.length;
        }
      `,
      reports: 'destructured',
      output: `
        declare const kit: { text: Check<string> };
        declare const text: typeof kit.text;

        export function size(input: unknown) {
          text(input);
          return input.length;
        }
      `,
    },

    'an ambient pattern over an intersection': {
      code: `
        interface Checks {
          text: Check<string>;
        }

        declare const { text }: Checks & { limit: number };

        export function size(input: unknown) {
          text(input);
          return input.length;
        }
      `,
      reports: 'destructured',
      output: `
        interface Checks {
          text: Check<string>;
        }

        declare const text: (Checks & { limit: number })['text'];

        export function size(input: unknown) {
          text(input);
          return input.length;
        }
      `,
    },

    'a computed key into a table of functions that ignore this': {
      code: `
        const text: Check<string> = needText;
        const checks = {
          text,
          name(value: unknown): asserts value is string {
            needText(value);
          },
        };

        function size(kind: 'text', input: unknown) {
          checks[kind](input);
          return input.length;
        }

        tryOut(() => size('text', 'a'));
        tryOut(() => size('text', 1));
      `,
      reports: 'notAName',
      output: `
        const text: Check<string> = needText;
        const checks = {
          text,
          name(value: unknown): asserts value is string {
            needText(value);
          },
        };

        function size(kind: 'text', input: unknown) {
          const check: Check<string> = checks[kind];
          check(input);
          return input.length;
        }

        tryOut(() => size('text', 'a'));
        tryOut(() => size('text', 1));
      `,
    },

    'an element of a list of assertions': {
      code: `
        const checks = [need(isText)];

        function size(input: unknown) {
          checks[0](input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'notAName',
      output: `
        const checks = [need(isText)];

        function size(input: unknown) {
          const check: Check<string> = checks[0];
          check(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'a called choice between different assertions': {
      code: `
        export function check(input: unknown, isName: boolean) {
          (isName ? needText : needCount)(input);
        }
      `,
      reports: 'notAName',
    },

    'a receiver that a factory makes is named after it': {
      code: `
        interface Rules {
          count: Check<number>;
        }

        const createRules = (): Rules => ({ count: needCount });

        function round(input: unknown) {
          createRules().count(input);
          return input.toFixed();
        }

        tryOut(() => round(1));
        tryOut(() => round('a'));
      `,
      reports: 'notAName',
      output: `
        interface Rules {
          count: Check<number>;
        }

        const createRules = (): Rules => ({ count: needCount });

        function round(input: unknown) {
          const rules: Rules = createRules();
          rules.count(input);
          return input.toFixed();
        }

        tryOut(() => round(1));
        tryOut(() => round('a'));
      `,
    },

    'a getter that gives the assertion': {
      code: `
        declare const form: { get check(): Check<string> };

        export function size(input: unknown) {
          form.check(input);
          return input.length;
        }
      `,
      reports: 'indirect',
      says: '`form.check` comes from a getter',
      suggestions: {
        useName: `
          declare const form: { get check(): Check<string> };

          export function size(input: unknown) {
            const check: typeof form.check = form.check;
            check(input);
            return input.length;
          }
        `,
      },
    },

    'an assertion method of this in an object literal': {
      code: `
        export const form = {
          text(value: unknown): asserts value is string {
            needText(value);
          },
          size(input: unknown) {
            this.text(input);
            return input.length;
          },
        };
      `,
      reports: 'untypedThis',
      suggestions: {
        useName: `
          export const form = {
            text(value: unknown): asserts value is string {
              needText(value);
            },
            size(input: unknown) {
              const checker: typeof this = this;
              checker.text(input);
              return input.length;
            },
          };
        `,
      },
    },

    'an assertion property of this in an object literal': {
      code: `
        const form = {
          text: needText,
          size(input: unknown) {
            this.text(input);
            return input.length;
          },
        };

        tryOut(() => form.size('a'));
        tryOut(() => form.size(1));
      `,
      reports: 'untypedThis',
      output: `
        const form = {
          text: needText,
          size(input: unknown) {
            const text: typeof this.text = this.text;
            text(input);
            return input.length;
          },
        };

        tryOut(() => form.size('a'));
        tryOut(() => form.size(1));
      `,
    },

    'an optional assertion': {
      code: `
        function size(input: unknown, check?: Check<string>) {
          if (!check) return 0;
          check(input);
          return input.length;
        }

        tryOut(() => size('a', needText));
        tryOut(() => size(1, needText));
      `,
      reports: 'union',
      output: `
        function size(input: unknown, check?: Check<string>) {
          if (!check) return 0;
          const ensure: typeof check = check;
          ensure(input);
          return input.length;
        }

        tryOut(() => size('a', needText));
        tryOut(() => size(1, needText));
      `,
    },

    'a parameter with a default': {
      code: `
        export function size(input: unknown, check = needText) {
          check(input);
          return input.length;
        }
      `,
      reports: 'unannotated',
      output: `
        export function size(input: unknown, check: typeof needText = needText) {
          check(input);
          return input.length;
        }
      `,
    },

    'a key that is no identifier': {
      code: `
        const checks = { 'non-empty': needText };

        function size(input: unknown) {
          checks['non-empty'](input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'notAName',
      output: `
        const checks = { 'non-empty': needText };

        function size(input: unknown) {
          const check: typeof needText = checks['non-empty'];
          check(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'a table with a function that reads this': {
      code: `
        const checks = {
          label: 'name',
          text(value: unknown): asserts value is string {
            if (!isText(value)) stop(this.label);
          },
        };

        export function size(kind: 'text', input: unknown) {
          checks[kind](input);
          return input.length;
        }
      `,
      reports: 'notAName',
      suggestions: {
        useName: `
          const checks = {
            label: 'name',
            text(value: unknown): asserts value is string {
              if (!isText(value)) stop(this.label);
            },
          };

          export function size(kind: 'text', input: unknown) {
            const check: (value: unknown) => asserts value is string = checks[kind];
            check(input);
            return input.length;
          }
        `,
      },
    },

    'brackets after a call': {
      code: `
        declare function rules(): { text: Check<string> };

        export function size(input: unknown) {
          rules()['text'](input);
          return input.length;
        }
      `,
      reports: 'notAName',
      suggestions: {
        useName: `
          declare function rules(): { text: Check<string> };

          export function size(input: unknown) {
            const text: Check<string> = rules()['text'];
            text(input);
            return input.length;
          }
        `,
      },
    },

    'an element of a parameter': {
      code: `
        function size(checks: Check<string>[], input: unknown) {
          checks[0](input);
          return input.length;
        }

        tryOut(() => size([needText], 'a'));
        tryOut(() => size([needText], 1));
      `,
      reports: 'notAName',
      output: `
        function size(checks: Check<string>[], input: unknown) {
          const check: Check<string> = checks[0];
          check(input);
          return input.length;
        }

        tryOut(() => size([needText], 'a'));
        tryOut(() => size([needText], 1));
      `,
    },

    'an imported object literal': {
      files: {
        'checks.ts': `
          export const checks = { text: needText };
        `,
      },
      code: `
        import { checks } from './checks';

        function size(input: unknown) {
          checks.text(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'elsewhere',
      output: `
        import { checks } from './checks';

        function size(input: unknown) {
          const text: typeof checks.text = checks.text;
          text(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'a pattern with a type, whose value is narrower': {
      code: `
        const kit = { text: needText };

        function size(input: unknown) {
          const { text }: { text: Check<string> } = kit;
          text(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'destructured',
      output: `
        const kit = { text: needText };

        function size(input: unknown) {
          const { text: check }: { text: Check<string> } = kit;
          const text: typeof check = check;
          text(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'a pattern with a quoted key': {
      code: `
        const kit = { 'non-empty': needText };

        function size(input: unknown) {
          const { 'non-empty': check } = kit;
          check(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'destructured',
      output: `
        const kit = { 'non-empty': needText };

        function size(input: unknown) {
          const { 'non-empty': inferredCheck } = kit;
          const check: typeof inferredCheck = inferredCheck;
          check(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'a pattern in JavaScript': {
      filename: 'main.js',
      code: `
        const kit = { text: needText };
        const { text } = kit;

        /** @param {unknown} input */
        function size(input) {
          text(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'destructured',
      output: `
        const kit = { text: needText };
        const /** @type {typeof kit.text} */ text = kit.text;

        /** @param {unknown} input */
        function size(input) {
          text(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'a pattern over a call in JavaScript': {
      filename: 'main.js',
      code: `
        const createKit = () => ({ text: needText });
        const { text } = createKit();

        /** @param {unknown} input */
        function size(input) {
          text(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'destructured',
      output: `
        const createKit = () => ({ text: needText });
        const kit = createKit();
        const /** @type {typeof kit.text} */ text = kit.text;

        /** @param {unknown} input */
        function size(input) {
          text(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'a pattern over a call, whose type has no name here': {
      files: {
        'kit.ts': `
          class Order {
            id = 1;
            #paid = false;
          }

          export const createKit = (): { order: Check<Order> } => ({ order: (value) => invariant(value) });
        `,
      },
      code: `
        import { createKit } from './kit';

        const { order } = createKit();

        function read(input: unknown) {
          order(input);
          return input.id;
        }

        tryOut(() => read({ id: 1 }));
        tryOut(() => read(null));
      `,
      reports: 'destructured',
      output: `
        import { createKit } from './kit';

        const kit = createKit();
        const order: typeof kit.order = kit.order;

        function read(input: unknown) {
          order(input);
          return input.id;
        }

        tryOut(() => read({ id: 1 }));
        tryOut(() => read(null));
      `,
    },

    'an exported assertion in JavaScript': {
      filename: 'main.js',
      code: `
        export const check = need(isText);
      `,
      reports: 'unannotated',
      output: `
        /** @type {Check<string>} */
        export const check = need(isText);
      `,
    },

    'a pattern in the head of a loop without a block': {
      code: `
        export function run(fields: { check: Check<string>; input: unknown }[]) {
          for (const { check, input } of fields) check(input);
        }
      `,
      reports: 'destructured',
      suggestions: {
        useName: `
          export function run(fields: { check: Check<string>; input: unknown }[]) {
            for (const { check, input } of fields) { const ensure: typeof check = check; ensure(input); }
          }
        `,
      },
    },

    'a pattern in the head of a counting loop': {
      code: `
        export function run(kit: { text: Check<string> }, inputs: unknown[]) {
          for (const { text } = kit; inputs.length > 0; ) {
            text(inputs.pop());
          }
        }
      `,
      reports: 'destructured',
      suggestions: {
        useName: `
          export function run(kit: { text: Check<string> }, inputs: unknown[]) {
            for (const { text } = kit; inputs.length > 0; ) {
              const ensure: typeof text = text;
              ensure(inputs.pop());
            }
          }
        `,
      },
    },

    'a rest of a pattern': {
      code: `
        const kit: { text: Check<string>; limit: number } = { text: needText, limit: 1 };

        function size(input: unknown) {
          const { limit, ...checks } = kit;
          checks.text(input);
          return input.length + limit;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'destructured',
      output: `
        const kit: { text: Check<string>; limit: number } = { text: needText, limit: 1 };

        function size(input: unknown) {
          const { limit, ...value } = kit;
          const checks: typeof value = value;
          checks.text(input);
          return input.length + limit;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'a pattern over a property of a result': {
      code: `
        const load = (): { kit: { text: Check<string> } } => ({ kit: { text: needText } });

        function size(input: unknown) {
          const { text } = load().kit;
          text(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'destructured',
      output: `
        const load = (): { kit: { text: Check<string> } } => ({ kit: { text: needText } });

        function size(input: unknown) {
          const text: Check<string> = load().kit.text;
          text(input);
          return input.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'several names from a dotted name': {
      code: `
        const app = { kit: { text: needText, limit: 1 } };

        function size(input: unknown) {
          const { text, limit } = app.kit;
          text(input);
          return input.length + limit;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'destructured',
      output: `
        const app = { kit: { text: needText, limit: 1 } };

        function size(input: unknown) {
          const { limit } = app.kit;
          const text: typeof app.kit.text = app.kit.text;
          text(input);
          return input.length + limit;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'a constant list': {
      code: `
        const checks = [needText] as const;

        export function run(input: unknown) {
          for (const check of checks) check(input);
        }
      `,
      reports: 'unannotated',
      output: `
        const checks: readonly [typeof needText] = [needText] as const;

        export function run(input: unknown) {
          for (const check of checks) check(input);
        }
      `,
    },

    'a named class expression, which keeps its name': {
      code: `
        const Is = class Checks {
          static text(value: unknown): asserts value is string {
            needText(value);
          }
        };

        tryOut(() => Is.text(1));
        const input: unknown = Is.name;
        Is.text(input);
        print(input.length);
      `,
      reports: 'unannotated',
      output: `
        const inferredIs = class Checks {
          static text(value: unknown): asserts value is string {
            needText(value);
          }
        };
        const Is: typeof inferredIs = inferredIs;

        tryOut(() => Is.text(1));
        const input: unknown = Is.name;
        Is.text(input);
        print(input.length);
      `,
    },

    'an object literal with a member whose type has no name': {
      files: {
        'order.ts': `
          class Order {
            #id = 1;
          }

          export declare function checkOf(kind: string): Check<Order>;
        `,
      },
      code: `
        import { checkOf } from './order';

        const checks = { order: checkOf('order') };

        export function read(input: unknown) {
          checks.order(input);
        }
      `,
      reports: 'unannotated',
      suggestions: {
        useName: `
          import { checkOf } from './order';

          const checks = { order: checkOf('order') };

          export function read(input: unknown) {
            const order: typeof checks.order = checks.order;
            order(input);
          }
        `,
      },
    },

    'a parameter of a callback of an overloaded function, whose type has no name': {
      files: {
        'suite.ts': `
          interface Kit {
            text: Check<string>;
          }

          export declare function suite(title: string, run: (kit: Kit, input: unknown) => void): void;
          export declare function suite(title: string, timeout: number): void;
        `,
      },
      code: `
        import { suite } from './suite';

        suite('names', (kit, input) => {
          kit.text(input);
        });
      `,
      reports: 'unannotated',
      suggestions: {
        useName: `
          import { suite } from './suite';

          suite('names', (kit, input) => {
            const checker: typeof kit = kit;
            checker.text(input);
          });
        `,
      },
    },

    'optional brackets on a value that is always there': {
      code: `
        export function size(kit: { text: Check<string> }, input: unknown) {
          kit?.['text'](input);
        }
      `,
      reports: 'notAName',
    },

    'a method behind a non-null mark': {
      code: `
        export function size(kit: { text?(value: unknown): asserts value is string }, input: unknown) {
          kit.text!(input);
          return input.length;
        }
      `,
      reports: 'notAName',
      suggestions: {
        useName: `
          export function size(kit: { text?(value: unknown): asserts value is string }, input: unknown) {
            const text: (value: unknown) => asserts value is string = kit.text!;
            text(input);
            return input.length;
          }
        `,
      },
    },

    'a table that a call makes': {
      code: `
        declare function loadChecks(): Record<string, Check<string>>;
        const checks = loadChecks();

        export function size(input: unknown) {
          checks.name(input);
          return input.length;
        }
      `,
      reports: 'indirect',
      suggestions: {
        useName: `
          declare function loadChecks(): Record<string, Check<string>>;
          const checks = loadChecks();

          export function size(input: unknown) {
            const name: typeof checks.name = checks.name;
            name(input);
            return input.length;
          }
        `,
      },
    },

    'a name that is destructured from an ambient import type': {
      files: {
        'checks.ts': `
          export interface Checks {
            text: Check<string>;
          }
        `,
      },
      code: `
        declare const { text }: import('./checks').Checks;
        declare const input: unknown;

        text(input);
      `,
      reports: 'destructured',
      output: `
        declare const text: import('./checks').Checks['text'];
        declare const input: unknown;

        text(input);
      `,
    },

    'the constant for a choice by ?? needs no parentheses': {
      code: `
        function parse(input: unknown, standard: Check<string>, custom?: Check<string>) {
          (custom ?? standard)(input);
          return input;
        }

        print(parse('text', needText));
        print(parse(1, needText));
      `,
      reports: 'notAName',
      output: `
        function parse(input: unknown, standard: Check<string>, custom?: Check<string>) {
          const check: Check<string> = custom ?? standard;
          check(input);
          return input;
        }

        print(parse('text', needText));
        print(parse(1, needText));
      `,
    },

    'the constant for a comma keeps its parentheses': {
      code: `
        function parse(input: unknown) {
          (print('checking'), needText)(input);
          return input;
        }

        print(parse('text'));
      `,
      reports: 'notAName',
      output: `
        function parse(input: unknown) {
          const check: typeof needText = (print('checking'), needText);
          check(input);
          return input;
        }

        print(parse('text'));
      `,
    },

    'no repair outside a function, for a function of another file that always throws': {
      files: {
        'quit.ts': `
          export function quit(reason: string) {
            throw new Error(reason);
          }
        `,
      },
      code: `
        import { quit } from './quit';

        declare const date: Date | null;

        if (!date) quit('No date');
        date.getFullYear();
      `,
      reports: 'elsewhere',
      says: 'Give it the return type `never` there.',
    },

    'an assertion from a list that is written in the head of a loop': {
      code: `
        export function parse(input: unknown) {
          for (const check of [needText]) {
            check(input);
          }
        }

        print(parse('text'));
        print(parse(1));
      `,
      reports: 'notAName',
      says: 'Call each element through a name that has a written type.',
      output: `
        export function parse(input: unknown) {
          for (const check of [needText]) {
            const ensure: typeof check = check;
            ensure(input);
          }
        }

        print(parse('text'));
        print(parse(1));
      `,
    },
  },
);
