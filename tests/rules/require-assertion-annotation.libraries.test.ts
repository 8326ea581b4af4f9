// The shapes that popular libraries give their assertions and never-returning functions.
import { testRule } from '../support/rule-tester.js';

const files = {
  'web.ts': `
    export interface BaseContext { path: string; ensure(value: unknown): asserts value }
    export type Context<State = object, Body = unknown> = BaseContext & { state: State } & { body: Body };
    export declare class Server { use<State = object>(handler: (context: Context<State, any>) => void): void }
  `,
  'steps.ts': `
    export interface StepContext { skip(): never }
    export declare function step<Extra = object>(run: (context: StepContext & Extra) => void): void;
  `,
  'schema.ts': `
    interface Options { strict?: boolean }
    export interface Schema<Output, Input = Output> { input: Input; assert(value: unknown): asserts value is Output }
    export enum Kind { Text, Count }
    export const asserts = <T>(test: Test<T>) => (value: unknown, options?: Options): asserts value is T => {
      if (!test(value)) stop('no match');
    };
    export declare function text(): Schema<string>;
    export declare function textKind(): Check<Kind.Text>;
  `,
  'assert.ts': 'export function ok(value: unknown): asserts value {}',
};

testRule(
  'require-assertion-annotation',
  {
    'a key that a mapped type renames': `
      declare const checks: { [Key in keyof { name: string } as \`\${Key}s\`]: Check<string[]> };
      declare const input: unknown;
      checks.names(input);
    `,

    'a method that a subclass can override': `
      export class Parser {
        protected fail() { throw new Error(); }
        size(word?: string) {
          if (!word) this.fail();
          return word!.length;
        }
      }
    `,
  },
  {
    'a context whose body defaults to any, as in Koa': {
      files,
      code: `
        import { Server } from './web';
        new Server().use((context) => {
          context.ensure(context.path);
        });
      `,
      reports: 'unannotated',
      output: `
        import { type Context, Server } from './web';
        new Server().use((context: Context) => {
          context.ensure(context.path);
        });
      `,
    },

    'a context whose any the code relies on': {
      files,
      code: `
        import { Server } from './web';
        const app = new Server();
        app.use((context) => {
          context.ensure(context.body.id);
        });
      `,
      reports: 'unannotated',
      output: `
        import { Server } from './web';
        const app = new Server();
        app.use((context: Parameters<Parameters<typeof app.use>[0]>[0]) => {
          context.ensure(context.body.id);
        });
      `,
    },

    'a context with an empty default, as in Vitest': {
      files,
      code: `
        import { step } from './steps';
        declare const token: string | undefined;
        step((context) => {
          if (!token) context.skip();
          print(token.length);
        });
      `,
      reports: 'unannotated',
      output: `
        import { step, type StepContext } from './steps';
        declare const token: string | undefined;
        step((context: StepContext) => {
          if (!token) context.skip();
          print(token.length);
        });
      `,
    },

    'a context in the namespace of a function, as in node:test': {
      files: {
        'runner.d.ts': `
          declare module 'runner' {
            function it(run: (t: it.TestContext) => void): void;
            namespace it { export { it }; export interface TestContext { ok(value: unknown): asserts value } }
            export = it;
          }
        `,
      },
      code: `
        import { it } from 'runner';
        it((t) => {
          t.ok(1);
        });
      `,
      reports: 'unannotated',
      output: `
        import { it, type TestContext } from 'runner';
        it((t: TestContext) => {
          t.ok(1);
        });
      `,
    },

    'an assertion that is made and called in one go, as in Effect': {
      files,
      code: `
        import { asserts } from './schema';
        function size(input: unknown) {
          asserts(isText)(input);
          return input.length;
        }
        tryOut(() => size('ab'));
        tryOut(() => size(1));
      `,
      reports: 'notAName',
      output: `
        import { asserts } from './schema';
        function size(input: unknown) {
          const check: (value: unknown) => asserts value is string = asserts(isText);
          check(input);
          return input.length;
        }
        tryOut(() => size('ab'));
        tryOut(() => size(1));
      `,
    },

    'an exported assertion keeps a parameter whose type has no name': {
      files,
      code: `
        import { asserts } from './schema';
        export const needName = asserts(isText);
        print(typeof needName);
        print('done');
      `,
      reports: 'unannotated',
      output: `
        import { asserts } from './schema';
        const check = asserts(isText);
        export const needName: typeof check = check;
        print(typeof needName);
        print('done');
      `,
    },

    'a schema whose input defaults to its output': {
      files,
      code: `
        import { text } from './schema';
        const title = text();
        title.assert('a');
      `,
      reports: 'unannotated',
      output: `
        import { type Schema, text } from './schema';
        const title: Schema<string> = text();
        title.assert('a');
      `,
    },

    'a claim about a member of an enum that is not imported': {
      files,
      code: `
        import { textKind } from './schema';
        const needKind = textKind();
        needKind(0);
      `,
      reports: 'unannotated',
      output: `
        import { type Kind, textKind } from './schema';
        const needKind: Check<Kind.Text> = textKind();
        needKind(0);
      `,
    },

    'a module that is loaded by its name': {
      files,
      code: `
        const assert = await import('./assert');
        assert.ok(1);
      `,
      reports: 'unannotated',
      output: `
        const assert: typeof import('./assert') = await import('./assert');
        assert.ok(1);
      `,
    },

    'a global that is declared by a pattern': {
      files: { 'user.ts': 'export const size = (text?: string) => text?.length ?? report(text);' },
      code: `
        interface Tools { ensure(value: unknown): asserts value; report(value: unknown): void }
        declare global {
          const { ensure, report }: Tools;
        }
        export function size(text?: string) {
          ensure(text);
          return text.length;
        }
      `,
      reports: 'destructured',
      output: `
        interface Tools { ensure(value: unknown): asserts value; report(value: unknown): void }
        declare global {
          const ensure: Tools['ensure'];
          const { report }: Tools;
        }
        export function size(text?: string) {
          ensure(text);
          return text.length;
        }
      `,
    },

    'a union of assertions, which compiles and narrows nothing': {
      code: `
        export function read(check: Check<string> | Check<number>, value: unknown) {
          check(value);
          return value;
        }
      `,
      reports: 'union',
      says: '`check` has a union type, so the assertion narrows nothing',
    },

    'an arrow that hands over to a redirect, as in Next.js': {
      code: `
        const toHome = () => stop('/');
        export function greet(name?: string) {
          if (!name) toHome();
          return name!.trim();
        }
      `,
      reports: 'unannotated',
      output: `
        const toHome: () => never = () => stop('/');
        export function greet(name?: string) {
          if (!name) toHome();
          return name.trim();
        }
      `,
    },

    'a function that returns a redirect': {
      code: `
        function toHome() {
          return stop('/');
        }
        export function greet(name?: string) {
          if (!name) toHome();
          return name!.trim();
        }
      `,
      reports: 'alwaysThrows',
      output: `
        function toHome(): never {
          return stop('/');
        }
        export function greet(name?: string) {
          if (!name) toHome();
          return name.trim();
        }
      `,
    },

    'a private method that always throws': {
      code: `
        export class Parser {
          private fail() { throw new Error(); }
          size(word?: string) {
            if (!word) this.fail();
            return word!.length;
          }
        }
      `,
      reports: 'alwaysThrows',
      output: `
        export class Parser {
          private fail(): never { throw new Error(); }
          size(word?: string) {
            if (!word) this.fail();
            return word.length;
          }
        }
      `,
    },

    'an assertion that is set on a function': {
      code: `
        function verify() {}
        verify.text = needText;
        tryOut(() => { verify.text('a'); });
        tryOut(() => { print(verify.length); });
      `,
      reports: 'indirect',
      says: '`verify.text` comes from an assignment',
      suggestions: {
        useName: `
          function verify() {}
          verify.text = needText;
          tryOut(() => { const text: typeof verify.text = verify.text; text('a'); });
          tryOut(() => { print(verify.length); });
        `,
      },
    },

    'a list that has its type from what is pushed': {
      code: `
        const checks = [];
        checks.push(needText);
        for (const check of checks) check('a');
      `,
      reports: 'unannotated',
      suggestions: {
        annotate: `
          const checks: (typeof needText)[] = [];
          checks.push(needText);
          for (const check of checks) check('a');
        `,
      },
    },

    'a receiver that a test has narrowed': {
      code: `
        class Form { needValid(value: unknown): asserts value { invariant(value); } }
        function submit(form: unknown, value?: string) {
          if (!(form instanceof Form)) return;
          form.needValid(value);
          return value.length;
        }
        tryOut(() => submit(new Form(), 'a'));
        tryOut(() => submit(new Form()));
      `,
      reports: 'narrowed',
      output: `
        class Form { needValid(value: unknown): asserts value { invariant(value); } }
        function submit(form: unknown, value?: string) {
          if (!(form instanceof Form)) return;
          const checker: typeof form = form;
          checker.needValid(value);
          return value.length;
        }
        tryOut(() => submit(new Form(), 'a'));
        tryOut(() => submit(new Form()));
      `,
    },

    'the comments of a destructured name go with it': {
      code: `
        const checks = { text: needText, isText };
        const {
          // for names
          text, // throws
          isText: test,
        } = checks;
        print(test('a'));
        text(1);
      `,
      reports: 'destructured',
      output: `
        const checks = { text: needText, isText };
        const {
          isText: test,
        } = checks;
        // for names
        const text: typeof checks.text = checks.text; // throws
        print(test('a'));
        text(1);
      `,
    },
  },
);
