import { testRule } from '../support/rule-tester.js';

testRule(
  'require-assertion-annotation',
  {
    'written types all the way': `
      declare const kit: { text: Check<string> };

      class Form {
        static text: Check<string> = needText;
      }

      const v: unknown = 'ab';
      kit.text(v);
      print(v.length);
      Form.text(v);
    `,

    'a name that is never called as a statement': `
      const check = needText;
      ['a'].forEach(check);
    `,

    'an optional call': `
      const check = needText;
      declare const v: unknown;
      check?.(v);
    `,

    'a never-returning call that costs nothing': `
      const quit = (): never => stop();

      export function go(on: boolean) {
        if (!on) quit();
        print(on);
      }
    `,

    'a method that only throws': `
      class Base {
        draw() {
          throw new Error();
        }
        size(v?: string) {
          if (!v) this.draw();
          return v;
        }
      }
    `,

    'an import that is reported where it is declared': {
      files: {
        'checks.ts': `
          export const check = need(isText);
        `,
      },
      code: `
        import { check } from './checks';

        const v: unknown = 'ab';
        check(v);
        print(v.length);
      `,
    },

    'an unresolved import': `
      import { check } from './nowhere';

      const v: unknown = 'ab';
      check(v);
      print(v.length);
    `,

    'a target behind `?.`': `
      const make = () => ({ check: needText });
      const box = Math.random() ? make() : undefined;

      export function f(v: unknown) {
        box?.check(v);
      }
    `,

    'a this that a declared type gives': `
      interface Task {
        run(this: { abort(): never }, name?: string): number;
      }

      export const task: Task = {
        run(name) {
          if (!name) this.abort();
          return name.length;
        },
      };
    `,

    'a never-returning call after which the value is tested anyway': `
      const quit = (): never => stop();

      export function read(load: () => Date | undefined) {
        let day: Date | undefined;
        try {
          day = load();
        } catch {
          quit();
        }
        return day ? day.getDay() : 0;
      }
    `,

    'an export that is typed never and can return': `
      export const impossible = (value: never, quiet?: boolean): never => {
        if (!quiet) throw new Error();
        return value;
      };
    `,

    'a method of a union that is an assertion on one member only': `
      class Strict {
        check(v: unknown): asserts v is string {
          needText(v);
        }
      }

      class Lax {
        check(v: unknown): void {
          print(v);
        }
      }

      export function run(checker: Strict | Lax, v: unknown) {
        checker.check(v);
      }
    `,

    'a this that has a written type': `
      interface Checks {
        text: Check<string>;
      }

      export function size(this: Checks, v: unknown) {
        this.text(v);
        return v.length;
      }
    `,
  },
  {
    'an alias': {
      code: `
        const check = needText;
        const v: unknown = 'ab';
        check(v);
        print(v.length);
        check(v);
      `,
      reports: 'unannotated',
      output: `
        const check: typeof needText = needText;
        const v: unknown = 'ab';
        check(v);
        print(v.length);
        check(v);
      `,
    },

    'a function, in its own words but for any': {
      code: `
        const check = (v: any, label = 'v'): asserts v is string => needText(v);
        const v: unknown = 'ab';
        check(v);
        print(v.length);
      `,
      reports: 'unannotated',
      output: `
        const check: (v: unknown, label?: string) => asserts v is string = (v: any, label = 'v'): asserts v is string => needText(v);
        const v: unknown = 'ab';
        check(v);
        print(v.length);
      `,
    },

    'an exported assertion': {
      code: `
        const check = need(isText);
        export { check };
      `,
      reports: 'unannotated',
      output: `
        const check: Check<string> = need(isText);
        export { check };
      `,
    },

    'an object literal': {
      code: `
        const kit = { text: needText };
        const v: unknown = 'ab';
        kit.text(v);
        print(v.length);
      `,
      reports: 'unannotated',
      output: `
        const kit: { text: typeof needText } = { text: needText };
        const v: unknown = 'ab';
        kit.text(v);
        print(v.length);
      `,
    },

    'a type without a name here': {
      files: {
        'secret.ts': `
          interface Key {
            length: number;
          }

          export const make = (): Check<Key> => () => print('checked');
        `,
      },
      code: `
        import { make } from './secret';

        /** Docs. */
        const check = make();
        const v: unknown = 'ab';
        check(v);
        print(v.length);
      `,
      reports: 'unannotated',
      output: `
        import { make } from './secret';

        /** Docs. */
        const check: ReturnType<typeof make> = make();
        const v: unknown = 'ab';
        check(v);
        print(v.length);
      `,
    },

    'one of two destructured names': {
      code: `
        const kit = { text: needText, limit: 1 };
        const { text, limit } = kit; // both
        const v: unknown = 'ab';
        text(v);
        print(v.length);
      `,
      reports: 'destructured',
      output: `
        const kit = { text: needText, limit: 1 };
        const { limit } = kit; // both
        const text: typeof kit.text = kit.text;
        const v: unknown = 'ab';
        text(v);
        print(v.length);
      `,
    },

    'a destructured parameter': {
      code: `
        function run({ text }: { text: Check<string> }) {
          const v: unknown = 'ab';
          text(v);
          print(v.length);
        }

        run({ text: needText });
      `,
      reports: 'destructured',
      output: `
        function run({ text: check }: { text: Check<string> }) {
          const text: typeof check = check;
          const v: unknown = 'ab';
          text(v);
          print(v.length);
        }

        run({ text: needText });
      `,
    },

    'a parameter whose type is not exported': {
      files: {
        'suite.ts': `
          interface Kit {
            text: Check<string>;
          }

          export function suite(run: (kit: Kit) => void) {
            run({ text: needText });
          }
        `,
      },
      code: `
        import { suite } from './suite';

        suite(kit => {
          const v: unknown = 'ab';
          kit.text(v);
          print(v.length);
        });
      `,
      reports: 'unannotated',
      output: `
        import { suite } from './suite';

        suite((kit: Parameters<Parameters<typeof suite>[0]>[0]) => {
          const v: unknown = 'ab';
          kit.text(v);
          print(v.length);
        });
      `,
    },

    'the array of a loop': {
      code: `
        const checks = [needText];

        for (const check of checks) {
          const v: unknown = 'ab';
          check(v);
          print(v.length);
        }
      `,
      reports: 'unannotated',
      output: `
        const checks: (typeof needText)[] = [needText];

        for (const check of checks) {
          const v: unknown = 'ab';
          check(v);
          print(v.length);
        }
      `,
    },

    'an instance from another file': {
      files: {
        'kit.ts': `
          class Kit {
            text(v: unknown): asserts v is string {
              needText(v);
            }
          }

          export const kit = new Kit();
        `,
      },
      code: `
        import { kit } from './kit';

        const v: unknown = 'ab';
        kit.text(v);
        print(v.length);
      `,
      reports: 'elsewhere',
      output: `
        import { kit } from './kit';

        const v: unknown = 'ab';
        const checker: typeof kit = kit;
        checker.text(v);
        print(v.length);
      `,
    },

    brackets: {
      code: `
        const kit: { text: Check<string> } = { text: needText };
        const v: unknown = 'ab';
        kit['text'](v);
        print(v.length);
      `,
      reports: 'notAName',
      output: `
        const kit: { text: Check<string> } = { text: needText };
        const v: unknown = 'ab';
        kit.text(v);
        print(v.length);
      `,
    },

    'two called expressions get two names': {
      code: `
        const v: unknown = 'ab';
        need(isText)(v);
        print(v.length);
        const w: unknown = 1;
        need(isCount)(w);
      `,
      reports: ['notAName', 'notAName'],
      says: '`need(isText)` is not a plain or dotted name, so calls of the assertion do not compile.',
      output: `
        const v: unknown = 'ab';
        const check: Check<string> = need(isText);
        check(v);
        print(v.length);
        const w: unknown = 1;
        const ensure: Check<number> = need(isCount);
        ensure(w);
      `,
    },

    'an index signature': {
      code: `
        const kit: Record<string, Check<string>> = { text: needText };
        const v: unknown = 'ab';
        kit.text(v);
        print(v.length);
      `,
      reports: 'indirect',
      says: '`kit.text` comes from an index signature',
      output: `
        const kit: Record<string, Check<string>> = { text: needText };
        const v: unknown = 'ab';
        const text: typeof kit.text = kit.text;
        text(v);
        print(v.length);
      `,
    },

    'a member that the project adds to a global of the standard library': {
      files: {
        'globals.d.ts': `
          export {};
          declare global {
            interface Math {
              needCount(value: unknown): asserts value is number;
            }
          }
        `,
      },
      code: `
        const math = Math;

        export function half(value: unknown) {
          math.needCount(value);
          return value / 2;
        }
      `,
      reports: 'unannotated',
      output: `
        const math: typeof Math = Math;

        export function half(value: unknown) {
          math.needCount(value);
          return value / 2;
        }
      `,
    },

    'a union': {
      code: `
        export function run(kit?: { text(v: unknown): asserts v is string }) {
          if (!kit) return;
          const v: unknown = 'ab';
          kit.text(v);
          print(v.length);
        }

        run({ text: needText });
      `,
      reports: 'union',
      says: 'has a union type',
      output: `
        export function run(kit?: { text(v: unknown): asserts v is string }) {
          if (!kit) return;
          const v: unknown = 'ab';
          const checker: typeof kit = kit;
          checker.text(v);
          print(v.length);
        }

        run({ text: needText });
      `,
    },

    'a never-returning arrow function': {
      code: `
        const quit = (): never => stop();

        export function size(v?: string) {
          if (!v) quit();
          return v.length;
        }
      `,
      reports: 'unannotated',
      output: `
        const quit: () => never = (): never => stop();

        export function size(v?: string) {
          if (!v) quit();
          return v.length;
        }
      `,
    },

    'a function that always throws': {
      code: `
        function quit() {
          stop();
        }

        export function size(v?: string) {
          if (!v) quit();
          return v.length;
        }
      `,
      reports: 'alwaysThrows',
      output: `
        function quit(): never {
          stop();
        }

        export function size(v?: string) {
          if (!v) quit();
          return v.length;
        }
      `,
    },

    'a variable left unassigned by a catch': {
      code: `
        const quit = (): never => stop();
        let size: number;

        try {
          size = 1;
        } catch {
          quit();
        }

        print(size);
      `,
      reports: 'unannotated',
      output: `
        const quit: () => never = (): never => stop();
        let size: number;

        try {
          size = 1;
        } catch {
          quit();
        }

        print(size);
      `,
    },

    JavaScript: {
      filename: 'main.js',
      code: `
        const check = needText;

        /** @param {unknown} v */
        const size = (v) => {
          check(v);
          return v.length;
        };
      `,
      reports: 'unannotated',
      output: `
        /** @type {typeof needText} */
        const check = needText;

        /** @param {unknown} v */
        const size = (v) => {
          check(v);
          return v.length;
        };
      `,
    },

    'a function that may need its receiver': {
      code: `
        declare const kit: Record<string, Check<string>>;
        const v: unknown = 'ab';
        kit.text(v);
        print(v.length);
      `,
      reports: 'indirect',
      suggestions: {
        useName: `
          declare const kit: Record<string, Check<string>>;
          const v: unknown = 'ab';
          const text: typeof kit.text = kit.text;
          text(v);
          print(v.length);
        `,
      },
    },

    'a default in the pattern reads the name': {
      code: `
        const kit: { check: Check<string>; other?: Check<string> } = { check: needText };
        const { check, other = check } = kit;
        const v: unknown = 'a';
        check(v);
        print(v.length);
        print(other === check);
      `,
      reports: 'destructured',
      output: `
        const kit: { check: Check<string>; other?: Check<string> } = { check: needText };
        const check: typeof kit.check = kit.check;
        const { other = check } = kit;
        const v: unknown = 'a';
        check(v);
        print(v.length);
        print(other === check);
      `,
    },

    'a comment in the pattern stays': {
      code: `
        const kit: { check: Check<string>; size: number } = { check: needText, size: 1 };

        const {
          check, // throws
          size,
        } = kit;

        const v: unknown = 'a';
        check(v);
        print(v.length);
        print(size);
      `,
      reports: 'destructured',
      output: `
        const kit: { check: Check<string>; size: number } = { check: needText, size: 1 };

        const {
          size,
        } = kit;
        const check: typeof kit.check = kit.check; // throws

        const v: unknown = 'a';
        check(v);
        print(v.length);
        print(size);
      `,
    },

    'a directive stays first': {
      code: `
        function f({ check }: { check: Check<string> }, v: unknown) {
          'use server';
          check(v);
          return v.length;
        }

        print(f({ check: needText }, 'a'));
        print(1);
      `,
      reports: 'destructured',
      output: `
        function f({ check: inferredCheck }: { check: Check<string> }, v: unknown) {
          'use server';
          const check: typeof inferredCheck = inferredCheck;
          check(v);
          return v.length;
        }

        print(f({ check: needText }, 'a'));
        print(1);
      `,
    },

    'a function that reads its list': {
      code: `
        function first(this: unknown, v: unknown): asserts v {
          print(this, v);
        }

        const checks = [first] as const;

        export function f(v?: string) {
          checks[0](v);
        }
      `,
      reports: 'notAName',
      suggestions: {
        useName: `
          function first(this: unknown, v: unknown): asserts v {
            print(this, v);
          }

          const checks = [first] as const;

          export function f(v?: string) {
            const check: typeof first = checks[0];
            check(v);
          }
        `,
      },
    },

    'a one-line comment in JavaScript': {
      filename: 'main.js',
      code: `
        export {};

        /** @param {string} why */
        function die(why) {
          throw new Error(why);
        }

        /** @param {string | null} v */
        function size(v) {
          if (v === null) die('none');
          return v.length;
        }
      `,
      reports: 'alwaysThrows',
      output: `
        export {};

        /** @param {string} why @returns {never} */
        function die(why) {
          throw new Error(why);
        }

        /** @param {string | null} v */
        function size(v) {
          if (v === null) die('none');
          return v.length;
        }
      `,
    },

    'a choice between different assertions': {
      code: `
        export function f(v: unknown, on: boolean) {
          const check = on ? needCount : needText;
          check(v);
        }
      `,
      reports: 'unannotated',
    },

    'a class expression': {
      code: `
        const Is = class {
          static text(v: unknown): asserts v is string {
            needText(v);
          }
        };

        export function f(v: unknown) {
          Is.text(v);
        }
      `,
      reports: 'unannotated',
      suggestions: {
        annotate: `
          const value = class {
            static text(v: unknown): asserts v is string {
              needText(v);
            }
          };
          const Is: typeof value = value;

          export function f(v: unknown) {
            Is.text(v);
          }
        `,
      },
    },

    'a function that would end without a result': {
      code: `
        const halt = (): never => stop();

        export function f(v: 'a'): number {
          switch (v) {
            case 'a':
              return 1;
            default:
              halt();
          }
        }
      `,
      reports: 'unannotated',
      output: `
        const halt: () => never = (): never => stop();

        export function f(v: 'a'): number {
          switch (v) {
            case 'a':
              return 1;
            default:
              halt();
          }
        }
      `,
    },

    'a method of this in an object literal': {
      code: `
        const parser = {
          abort(): never {
            throw new Error('bad input');
          },
          size(token?: string) {
            if (!token) this.abort();
            return token.length;
          },
        };

        tryOut(() => parser.size('ab'));
        tryOut(() => parser.size());
      `,
      reports: 'untypedThis',
      says: '`this` has no written type here, so TypeScript does not notice that the call never returns.',
      output: `
        const parser = {
          abort(): never {
            throw new Error('bad input');
          },
          size(token?: string) {
            if (!token) return this.abort();
            return token.length;
          },
        };

        tryOut(() => parser.size('ab'));
        tryOut(() => parser.size());
      `,
    },

    'an ambient destructured name': {
      files: {
        'checks.ts': `
          export declare const check: Check<string>;
        `,
      },
      code: `
        declare const { check }: typeof import('./checks');

        export function size(input: unknown) {
          check(input);
          return input.length;
        }
      `,
      reports: 'destructured',
      says: '`check` comes from destructuring, so calls of the assertion do not compile, even if the pattern has a type.',
      output: `
        declare const check: typeof import('./checks').check;

        export function size(input: unknown) {
          check(input);
          return input.length;
        }
      `,
    },

    'a union of classes, about which the compiler is silent': {
      code: `
        class Disk {
          path?: string;
          sectors = 0;
          needPath(): asserts this is { path: string } {
            invariant(this.path);
          }
        }

        class Share {
          path?: string;
          host = '';
          needPath(): asserts this is { path: string } {
            invariant(this.path);
          }
        }

        export function size(drive: Disk | Share) {
          drive.needPath();
          return drive.path.length;
        }
      `,
      reports: 'union',
      says: '`drive` has a union type, so the assertion narrows nothing, even after a test.',
    },

    'a matcher, whose constant would narrow only itself': {
      code: `
        interface That<T> {
          subject: T;
          isSet(): asserts this is That<T & {}>;
        }

        declare function that<T>(subject: T): That<T>;
        export function year(day?: Date) {
          that(day).isSet();
          return day.getFullYear();
        }
      `,
      reports: 'notAName',
      says: '`that(day)` is not a plain or dotted name, so calls of the assertion do not compile.',
    },

    "a helper that throws, and puts undefined into its caller's result": {
      code: `
        function complain(text: string) {
          throw new SyntaxError(text);
        }

        function digitOf(text: string) {
          try {
            return BigInt(text);
          } catch {
            complain(text);
          }
        }

        print(digitOf('1').toString());
      `,
      reports: 'alwaysThrows',
      says: '`complain` always throws and does not say so, so the code after its calls is typed as if it returned.',
      output: `
        function complain(text: string): never {
          throw new SyntaxError(text);
        }

        function digitOf(text: string) {
          try {
            return BigInt(text);
          } catch {
            complain(text);
          }
        }

        print(digitOf('1').toString());
      `,
    },

    'a never-returning function that is destructured from a call': {
      code: `
        const context = (): { abort: (why: string) => never } => ({ abort: stop });

        function size(name?: string) {
          const { abort } = context();
          if (!name) abort('no name');
          return name.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size());
      `,
      reports: 'destructured',
      says: '`abort` comes from destructuring, so TypeScript does not notice that the call never returns, even if the pattern has a type.',
      output: `
        const context = (): { abort: (why: string) => never } => ({ abort: stop });

        function size(name?: string) {
          const abort: (why: string) => never = context().abort;
          if (!name) abort('no name');
          return name.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size());
      `,
    },

    'a receiver that is called gets its own name': {
      code: `
        interface Rules {
          count: Check<number>;
        }

        const form = { rules: (): Rules => ({ count: needCount }) };

        function round(input: unknown) {
          form.rules().count(input);
          return input.toFixed();
        }

        tryOut(() => round(1));
        tryOut(() => round('a'));
      `,
      reports: 'notAName',
      says: '`form.rules()` is not a plain or dotted name, so calls of the assertion do not compile.',
      output: `
        interface Rules {
          count: Check<number>;
        }

        const form = { rules: (): Rules => ({ count: needCount }) };

        function round(input: unknown) {
          const rules: Rules = form.rules();
          rules.count(input);
          return input.toFixed();
        }

        tryOut(() => round(1));
        tryOut(() => round('a'));
      `,
    },

    'one of several names in an ambient pattern': {
      code: `
        interface Checks {
          text: Check<string>;
          limit: number;
        }

        declare const { text, limit }: Checks;

        export function size(v: unknown) {
          text(v);
          return v.length + limit;
        }
      `,
      reports: 'destructured',
      output: `
        interface Checks {
          text: Check<string>;
          limit: number;
        }

        declare const text: Checks['text'];
        declare const { limit }: Checks;

        export function size(v: unknown) {
          text(v);
          return v.length + limit;
        }
      `,
    },

    'a destructured name with a default': {
      code: `
        const checks = (): { text?: Check<string> } => ({});
        const { text = needText } = checks();

        export function size(v: unknown) {
          text(v);
          return v.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
      reports: 'destructured',
      output: `
        const checks = (): { text?: Check<string> } => ({});
        const { text: check = needText } = checks();
        const text: typeof check = check;

        export function size(v: unknown) {
          text(v);
          return v.length;
        }

        tryOut(() => size('a'));
        tryOut(() => size(1));
      `,
    },

    'a type argument with null, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        const needLabel = need<string | null>((value): value is string | null => value === null || isText(value));

        tryOut(() => {
          needLabel(1);
        });
        print('done');
      `,
      reports: 'unannotated',
      output: `
        const needLabel: ReturnType<typeof need<string | null>> = need<string | null>((value): value is string | null => value === null || isText(value));

        tryOut(() => {
          needLabel(1);
        });
        print('done');
      `,
    },

    'a call that ends a function whose result is inferred': {
      code: `
        const stop = (reason: string): never => {
          throw new Error(reason);
        };

        function sizeOf(text: string | undefined) {
          if (text) return text.length;
          stop('no text');
        }

        export const size = sizeOf('a')! + 1;
      `,
      reports: 'unannotated',
      output: `
        const stop: (reason: string) => never = (reason: string): never => {
          throw new Error(reason);
        };

        function sizeOf(text: string | undefined) {
          if (text) return text.length;
          stop('no text');
        }

        export const size = sizeOf('a') + 1;
      `,
    },

    'a default export that is called twice gets no constant for each call': {
      files: {
        'need-name.ts': `
          export default (value: unknown): asserts value is string => {
            if (typeof value !== 'string') throw new Error('No name');
          };
        `,
      },
      code: `
        import needName from './need-name';

        export function greet(first: unknown, last: unknown) {
          needName(first);
          needName(last); // eslint-disable-line
        }
      `,
      reports: 'indirect',
      says: '`needName` comes from a default export',
      leaves: [2775],
      suggestions: {
        useName: `
          import needName from './need-name';

          export function greet(first: unknown, last: unknown) {
            const check: typeof needName = needName;
            check(first);
            needName(last); // eslint-disable-line
          }
        `,
      },
    },
  },
);
