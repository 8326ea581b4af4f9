import { testRule } from '../support/rule-tester.js';

testRule(
  'prefer-assertion-signature',
  {
    'a check of the format of a string': `
      function checkKey(key: string) {
        if (!/^[a-z]+$/.test(key)) throw new Error('bad key');
      }
    `,

    'work beside the check': `
      function save(v?: string) {
        if (!v) stop();
        print(v);
      }
    `,

    'a way out that skips the check': `
      function check(v: string | null, lax: boolean) {
        if (lax) return;
        if (v === null) stop();
      }
    `,

    'a function that never returns': `
      function check(v: string | null) {
        if (v) stop();
        stop();
      }
    `,

    'an accident and no check': `
      function touch(v: any) {
        v.length;
        isText(v);
      }
    `,

    'a check that is caught': `
      function check(v: unknown) {
        try {
          needText(v);
        } catch {}
      }
    `,

    'a type tag in JavaScript': {
      filename: 'main.js',
      code: `
        export {};

        /** @type {Check<string>} */
        function check(v) {
          if (typeof v !== 'string') throw new Error();
        }
      `,
    },

    'a test that only rules something out of unknown': `
      function need2(v: unknown, type: new () => object) {
        if (!(v instanceof type)) throw new Error();
      }
    `,

    'a wide test helper that only reads': `
      declare function record(...parts: unknown[]): void;
      export function trace(event: any) {
        record(event.a.b.c, event.d.e.f, event.g.h.i, event.j.k.l, [event.m.n.o, event.p.q.r]);
      }
    `,

    'an asynchronous check': `
      async function checkDay(day: Date | null) {
        if (day === null) throw new Error('no day');
      }
    `,

    'a check that every value of the type passes or fails by its content': `
      function checkDay(day: Date) {
        if (day.getTime() < 0) throw new Error('too early');
      }
    `,

    'a check that also stores its value': `
      const last: { day?: Date } = {};

      function checkDay(day: Date | null) {
        if (day === null) stop();
        last.day = day;
      }
    `,

    'a check that only rules out the empty string': `
      function requireId(id: string) {
        if (!id) throw new Error('No id');
      }
    `,

    'a check of a property of any': `
      function assertIsMock(assertion: any) {
        if (typeof assertion.target !== 'function') throw new TypeError('Not a mock');
      }
    `,

    'a check that lets null through, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        function checkLabel(label: unknown) {
          if (label != null && typeof label !== 'string') throw new TypeError('Not a label');
        }
      `,
    },

    'a variable that gets another function later': `
      let check = (value: unknown) => {
        if (typeof value !== 'string') throw new Error('no text');
      };

      export function turnOff() {
        check = () => {};
      }
    `,
  },
  {
    'a way out that returns a call which never does': {
      code: `function needDate(day: Date | null) { if (!day) return stop(); }`,
      reports: 'missingAssertion',
      output: `function needDate(day: Date | null): asserts day is Date { if (!day) return stop(); }`,
    },

    'a check that turns null away, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        function checkLabel(label: unknown) {
          if (typeof label !== 'string') throw new TypeError('Not a label');
        }
      `,
      reports: 'missingAssertion',
      output: `
        function checkLabel(label: unknown): asserts label is string {
          if (typeof label !== 'string') throw new TypeError('Not a label');
        }
      `,
    },

    'a type': {
      code: `
        function check(v: Date | null) {
          if (v === null) stop(\`no \${String(v)}\`);
        }

        declare const v: Date | null;
        check(v);
        v.getTime();
      `,
      reports: 'missingAssertion',
      output: `
        function check(v: Date | null): asserts v is Date {
          if (v === null) stop(\`no \${String(v)}\`);
        }

        declare const v: Date | null;
        check(v);
        v.getTime();
      `,
    },

    truthiness: {
      code: `
        function check(v: boolean): void {
          if (!v) stop();
        }
      `,
      reports: 'missingAssertion',
      output: `
        function check(v: boolean): asserts v {
          if (!v) stop();
        }
      `,
    },

    'a variable': {
      code: `
        const check = <T>(v: T | undefined) => {
          if (v === undefined) stop();
        };
      `,
      reports: 'missingAssertion',
      output: `
        const check: <T>(v: T | undefined) => asserts v is T = <T>(v: T | undefined) => {
          if (v === undefined) stop();
        };
      `,
    },

    'an exported function': {
      code: `
        export function check(v: unknown) {
          needCount(v);
        }
      `,
      reports: 'missingAssertion',
      suggestions: {
        write: `
          export function check(v: unknown): asserts v is number {
            needCount(v);
          }
        `,
      },
    },

    'an alias without a type': {
      code: `
        function check(v: unknown) {
          needCount(v);
        }

        const other = check;
        other(1);
      `,
      reports: 'missingAssertion',
      suggestions: {
        write: `
          function check(v: unknown): asserts v is number {
            needCount(v);
          }

          const other = check;
          other(1);
        `,
      },
      leaves: [2775],
    },

    'a check before and after a change': {
      code: `
        function check(ok: unknown) {
          if (!ok) stop();
        }

        const all: number[] = [];
        check(all.length === 0);
        all.push(1);
        check(all.length === 1);
      `,
      reports: 'missingAssertion',
      suggestions: {
        write: `
          function check(ok: unknown): asserts ok {
            if (!ok) stop();
          }

          const all: number[] = [];
          check(all.length === 0);
          all.push(1);
          check(all.length === 1);
        `,
      },
      leaves: [2367],
    },

    'a type parameter': {
      code: `
        function present<T>(v: T) {
          if (v == null) throw new Error();
        }
      `,
      reports: 'missingAssertion',
      output: `
        function present<T>(v: T): asserts v is NonNullable<T> {
          if (v == null) throw new Error();
        }
      `,
    },

    'anything but null and undefined': {
      code: `
        function present(v: unknown) {
          if (v == null) throw new Error();
        }
      `,
      reports: 'missingAssertion',
      output: `
        function present(v: unknown): asserts v is NonNullable<unknown> {
          if (v == null) throw new Error();
        }
      `,
    },

    'an error that is built in steps': {
      code: `
        function must(v: unknown) {
          if (v) return;
          const error = new Error();
          error.name = 'Broken';
          throw error;
        }
      `,
      reports: 'missingAssertion',
      output: `
        function must(v: unknown): asserts v {
          if (v) return;
          const error = new Error();
          error.name = 'Broken';
          throw error;
        }
      `,
    },

    'code that would be unreachable': {
      compilerOptions: { allowUnreachableCode: false },
      code: `
        function must(v: unknown) {
          if (!v) throw new Error();
        }

        export function f() {
          must(false);
          return 1;
        }
      `,
      reports: 'missingAssertion',
      suggestions: {
        write: `
          function must(v: unknown): asserts v {
            if (!v) throw new Error();
          }

          export function f() {
            must(false);
            return 1;
          }
        `,
      },
      leaves: [7027],
    },

    'a message that is built first': {
      code: `
        function must(v: unknown, why: () => string) {
          if (v) return;
          const text = why();
          throw new Error(text);
        }
      `,
      reports: 'missingAssertion',
      output: `
        function must(v: unknown, why: () => string): asserts v {
          if (v) return;
          const text = why();
          throw new Error(text);
        }
      `,
    },

    'a flag that the compiler takes to be false': {
      code: `
        function must(v: boolean) {
          if (!v) throw new Error();
        }

        let done = false;
        [1].forEach(() => {
          done = true;
        });
        must(done);
        print(done.valueOf());
      `,
      reports: 'missingAssertion',
      suggestions: {
        write: `
          function must(v: boolean): asserts v {
            if (!v) throw new Error();
          }

          let done = false;
          [1].forEach(() => {
            done = true;
          });
          must(done);
          print(done.valueOf());
        `,
      },
      leaves: [2339],
    },

    'a check written with `||`': {
      code: `
        function checkDay(day: Date | null) {
          day !== null || stop();
        }
      `,
      reports: 'missingAssertion',
      says: '`checkDay` returns only if `day` is `Date`',
      output: `
        function checkDay(day: Date | null): asserts day is Date {
          day !== null || stop();
        }
      `,
    },

    'a check through an assertion and a failure that are members': {
      code: `
        declare const assert: { text(input: unknown): asserts input is string; fail(): never };

        function checkName(name: string | null) {
          if (name === null) assert.fail();
          assert.text(name);
        }
      `,
      reports: 'missingAssertion',
      output: `
        declare const assert: { text(input: unknown): asserts input is string; fail(): never };

        function checkName(name: string | null): asserts name is string {
          if (name === null) assert.fail();
          assert.text(name);
        }
      `,
    },

    'a check that keeps its answer in a variable': {
      code: `
        function checkDay(day: Date | null) {
          let isMissing;
          isMissing = day === null;
          if (isMissing) throw new Error('no day');
        }
      `,
      reports: 'missingAssertion',
      output: `
        function checkDay(day: Date | null): asserts day is Date {
          let isMissing;
          isMissing = day === null;
          if (isMissing) throw new Error('no day');
        }
      `,
    },

    'a variable with properties, which a function type would lose': {
      code: `
        const checkDay = (day: Date | null) => {
          if (day === null) stop();
        };

        checkDay.label = 'day';
      `,
      reports: 'missingAssertion',
    },

    'a check through a member that never returns': {
      code: `
        declare const process: { exit(code: number): never };

        function checkDay(day: Date | null) {
          if (day === null) process.exit(1);
        }
      `,
      reports: 'missingAssertion',
      output: `
        declare const process: { exit(code: number): never };

        function checkDay(day: Date | null): asserts day is Date {
          if (day === null) process.exit(1);
        }
      `,
    },

    'a variable in JavaScript': {
      filename: 'main.js',
      code: `
        /** @param {Date | null} day */
        const checkDay = (day) => {
          if (day === null) throw new Error('no day');
        };
      `,
      reports: 'missingAssertion',
      output: `
        /** @param {Date | null} day @returns {asserts day is Date} */
        const checkDay = (day) => {
          if (day === null) throw new Error('no day');
        };
      `,
    },
  },
);
