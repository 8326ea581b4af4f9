import { testRule } from '../support/rule-tester.js';

testRule(
  'prefer-type-predicate',
  {
    'an inferred predicate': `
      const isDate = (v: unknown) => v instanceof Date;
    `,

    'a property that is compared with null, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        type Issue = { kind: 'app'; dismissal: { by: string } | null } | { kind: 'hook' };

        function isDismissed(issue: Issue): boolean {
          return issue.kind === 'app' && issue.dismissal !== null;
        }
      `,
    },

    'a property that is tested for truth, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        type Issue = { kind: 'app'; dismissal: { by: string } | null } | { kind: 'hook' };

        function isDismissed(issue: Issue): boolean {
          return issue.kind === 'app' && !!issue.dismissal;
        }
      `,
    },

    'a test that null passes too, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        function isEmpty(value: unknown): boolean {
          return value === null || value === undefined || value === '';
        }
      `,
    },

    'any, compared with constants': `
      function isWhitespace(character: any): boolean {
        return character === ' ' || character === '\\t';
      }
    `,

    'a pick among enum members, literals or tags that has no cost': `
      enum Status {
        Open,
        Paid,
        Failed,
      }

      const canRefund = (status: Status): boolean => status === Status.Paid;

      function orderNeedsAttention(status: 'open' | 'paid' | 'failed'): boolean {
        return status === 'failed';
      }

      const isApp = (issue: { kind: 'app' } | { kind: 'hook' }): boolean => issue.kind === 'app';
    `,

    'a one-sided test': `
      const isLong = (v: unknown): boolean => typeof v === 'string' && v.length > 9;
    `,

    'objects without functions': `
      const isObject = (v: unknown): boolean => typeof v === 'object' && v !== null;
    `,

    'an effect': `
      let calls = 0;

      function isDate(v: unknown): boolean {
        calls++;
        return v instanceof Date;
      }
    `,

    'a use that would break': `
      const isOn = (v: 'on' | 'off'): boolean => v === 'on';
      declare const v: 'on' | 'off';
      if (isOn(v)) print(v === 'off');
    `,

    'a table that takes other functions': `
      const isDate = (v: unknown): boolean => v instanceof Date;
      const tests = [isDate];
      tests.push(() => true);
    `,

    'an override': `
      abstract class A {
        abstract can(v: 1 | 2): boolean;
      }

      class B extends A {
        can(v: 1 | 2): boolean {
          return v === 1;
        }
      }
    `,

    'a second test after the first': `
      const isOn = (v: 'on' | 'off'): boolean => v === 'on';

      export function f(v: 'on' | 'off') {
        if (isOn(v)) return;
        if (isOn(v)) print(v.length);
      }
    `,

    'a callback that would infer a predicate in turn': `
      const isOn = (v: 'on' | 'off'): boolean => v === 'on';
      (['on'] as ('on' | 'off')[]).filter((v) => isOn(v)).push('off');
    `,

    'a method that is overridden': `
      class A {
        can(v: 1 | 2): boolean {
          return v === 1;
        }
      }

      class B extends A {
        can(): boolean {
          return true;
        }
      }
    `,

    'a list that would be left with `never`': `
      function isWord(v: unknown): boolean {
        return typeof v === 'string';
      }

      export const f = (list: string[]) => (list.every(isWord) ? 0 : list.length);
    `,

    'a wrapper that takes its type from the function': `
      function isWord(v: unknown): boolean {
        return typeof v === 'string';
      }

      declare function cached<F>(fn: F): F;
      const test = cached(isWord);
      export const f = (v: string) => (test(v) ? 0 : v.length);
    `,

    'a use that a larger condition would break': `
      function isBlank(v: unknown): boolean {
        return v == null;
      }

      export const f = (v: Date | string | null) =>
        (isBlank(v) || typeof v === 'string') && v instanceof Date;
    `,

    'an answer that a callback returns through a constant': `
      function isSet(v: unknown): boolean {
        return v !== null;
      }

      export const kept = [1, null].filter((v) => {
        const ok = isSet(v);
        return ok;
      });

      kept.push(null);
    `,

    'an open string or number that is compared with constants': `
      enum Status {
        Gone = 410,
      }

      const isRoot = (path: string): boolean => path === '/';
      const isGone = (code: number): boolean => code === Status.Gone;
    `,

    'a wrapper around one-sided guards that call each other': `
      interface Pair {
        left: Tree;
        weight: number;
      }

      type Tree = Pair | string;

      function isSound(tree: Tree | null): tree is Tree {
        return tree !== null && (isText(tree) || isHeavy(tree));
      }

      function isHeavy(tree: Tree): tree is Pair {
        return !isText(tree) && tree.weight > 0 && isSound(tree.left);
      }

      const counts = (tree: Tree): boolean => isHeavy(tree);
      const shows = (tree: Tree | null): boolean => isSound(tree);
    `,

    'an overloaded function': `
      export function isName(v: string): boolean;

      export function isName(v: number): boolean;

      export function isName(v: string | number): boolean {
        return typeof v === 'string';
      }
    `,

    'a method whose object has a declared type': `
      interface Rules {
        accepts(input: unknown): boolean;
      }

      export const rules: Rules = {
        accepts(input: unknown): boolean {
          return input instanceof Date;
        },
      };
    `,

    'a parameter with a default, and a boolean one': `
      const isDay = (input: Date | string = ''): boolean => input instanceof Date;
      const isOn = (flag: boolean): boolean => flag === true;
    `,

    'a test that says only that something is not null': `
      const isLoaded = (input: any): boolean => input != null;
      const isGiven = (input: unknown): boolean => input !== undefined;
    `,

    'a test that nothing passes': `
      const isDay = (input: string | number): boolean => typeof input === 'object';
    `,

    'several returns that are not all booleans': `
      function dayOf(input: Date | null) {
        if (input === null) return false;
        return input;
      }
    `,

    '`this` in a static method and in an object': `
      class Shape {
        static isDerived() {
          return this instanceof Date;
        }
      }

      const shape = {
        isDay() {
          return this instanceof Date;
        },
      };
    `,

    'a type that cannot be named where the function stands': {
      files: {
        'tokens.ts': `
          class Token {
            private secret = '';
          }

          export const isToken = (input: unknown): input is Token => input instanceof Token;
        `,
      },
      code: `
        import { isToken } from './tokens';

        const isKnown = (input: unknown): boolean => isToken(input);
      `,
    },

    'a tag that can be null, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        type Draft = { state: 'draft' | null };
        type Sent = { state: 'sent' };

        function isDraft(mail: Draft | Sent): boolean {
          return mail.state === 'draft';
        }
      `,
    },
  },
  {
    'a tag, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        type App = { kind: 'app' };
        type Hook = { kind: 'hook' };

        function isApp(issue: App | Hook): boolean {
          return issue.kind === 'app';
        }
        export const app = (issue: App | Hook): App => (isApp(issue) ? issue : stop());
      `,
      reports: 'missingGuard',
      output: `
        type App = { kind: 'app' };
        type Hook = { kind: 'hook' };

        function isApp(issue: App | Hook): issue is App {
          return issue.kind === 'app';
        }
        export const app = (issue: App | Hook): App => (isApp(issue) ? issue : stop());
      `,
    },

    'a policy that only rules out null': {
      code: `
        function canShip(status: 'paid' | null): boolean {
          return status !== null;
        }
      `,
      reports: 'missingGuard',
      output: `
        function canShip(status: 'paid' | null): status is 'paid' {
          return status !== null;
        }
      `,
    },

    'a policy about a kind of object': {
      code: `
        function canFormat(value: Date | string): boolean {
          return value instanceof Date;
        }
      `,
      reports: 'missingGuard',
      output: `
        function canFormat(value: Date | string): value is Date {
          return value instanceof Date;
        }
      `,
    },

    'a boolean annotation': {
      code: `
        function has<T>(v: T | null | undefined): boolean {
          return v != null;
        }
      `,
      reports: 'missingGuard',
      output: `
        function has<T>(v: T | null | undefined): v is T {
          return v != null;
        }
      `,
    },

    'several returns, about the second parameter': {
      code: `
        function isSet(label: string, v: 'a' | 'b' | null) {
          if (v === null) return false;
          return true;
        }
      `,
      reports: 'missingGuard',
      output: `
        function isSet(label: string, v: 'a' | 'b' | null): v is 'a' | 'b' {
          if (v === null) return false;
          return true;
        }
      `,
    },

    'an exported function': {
      code: `
        export const isDate = (v: unknown): boolean => v instanceof Date;
      `,
      reports: 'missingGuard',
      suggestions: {
        write: `
          export const isDate = (v: unknown): v is Date => v instanceof Date;
        `,
      },
    },

    this: {
      code: `
        class Node {
          isLeaf() {
            return this instanceof Leaf;
          }
        }

        class Leaf extends Node {
          value = 1;
        }
      `,
      reports: 'missingGuard',
      suggestions: {
        write: `
          class Node {
            isLeaf(): this is Leaf {
              return this instanceof Leaf;
            }
          }

          class Leaf extends Node {
            value = 1;
          }
        `,
      },
    },

    'a member without a name here': {
      files: {
        'pets.ts': `
          interface Cat {
            is: 'cat';
          }

          interface Dog {
            is: 'dog';
          }

          export type Pet = Cat | Dog;
        `,
      },
      code: `
        import type { Pet } from './pets';

        const isCat = (pet: Pet): boolean => pet.is === 'cat';
        export const cat = (pet: Pet): { is: 'cat' } => (isCat(pet) ? pet : stop());
      `,
      reports: 'missingGuard',
      output: `
        import type { Pet } from './pets';

        const isCat = (pet: Pet): pet is Extract<Pet, { is: 'cat' }> => pet.is === 'cat';
        export const cat = (pet: Pet): { is: 'cat' } => (isCat(pet) ? pet : stop());
      `,
    },

    'an array': {
      code: `
        const isList = (v: unknown): boolean => Array.isArray(v);
      `,
      reports: 'missingGuard',
      output: `
        const isList = (v: unknown): v is unknown[] => Array.isArray(v);
      `,
    },

    'a test of the type, among members that also have tags': {
      code: `const isCat = (pet: { is: 'cat'; purr: 1 } | { is: 'dog' }): boolean => 'purr' in pet;`,
      reports: 'missingGuard',
      output: `const isCat = (pet: { is: 'cat'; purr: 1 } | { is: 'dog' }): pet is Extract<typeof pet, { is: 'cat' }> => 'purr' in pet;`,
    },

    'members of an enum': {
      code: `
        enum Day {
          Fri,
          Sat,
          Sun,
        }

        const isWeekend = (day: Day): boolean => day !== Day.Fri;
        export const off = (day: Day): Day.Sat | Day.Sun => (isWeekend(day) ? day : Day.Sat);
      `,
      reports: 'missingGuard',
      says: '`isWeekend` returns true exactly when `day` is `Day.Sat` or `Day.Sun`, but its callers learn nothing from that.',
      output: `
        enum Day {
          Fri,
          Sat,
          Sun,
        }

        const isWeekend = (day: Day): day is Day.Sat | Day.Sun => day !== Day.Fri;
        export const off = (day: Day): Day.Sat | Day.Sun => (isWeekend(day) ? day : Day.Sat);
      `,
    },

    'a helper behind a filter that is returned': {
      code: `
        function isDay(cell: Date | string): boolean {
          return cell instanceof Date;
        }

        const daysOf = (row: (Date | string)[]) => row.filter(isDay);
        print(daysOf([]).map((day) => day.getDay()));
      `,
      reports: 'missingGuard',
      says: '`isDay` returns true exactly when `cell` is `Date`, but its callers learn nothing from that.',
      output: `
        function isDay(cell: Date | string): cell is Date {
          return cell instanceof Date;
        }

        const daysOf = (row: (Date | string)[]) => row.filter(isDay);
        print(daysOf([]).map((day) => day.getDay()));
      `,
    },

    'quotes follow the habit, and not the first string': {
      code: `
        print("don't panic");
        type Gear = 'park' | 'drive' | 'reverse';
        const moves = (gear: Gear): boolean => gear !== 'park';
        export const next = (gear: Gear): Exclude<Gear, 'park'> => (moves(gear) ? gear : 'drive');
      `,
      reports: 'missingGuard',
      says: "`moves` returns true exactly when `gear` is `'drive'` or `'reverse'`, but its callers learn nothing from that.",
      output: `
        print("don't panic");
        type Gear = 'park' | 'drive' | 'reverse';
        const moves = (gear: Gear): gear is 'drive' | 'reverse' => gear !== 'park';
        export const next = (gear: Gear): Exclude<Gear, 'park'> => (moves(gear) ? gear : 'drive');
      `,
    },

    'a method of an object without a declared type': {
      code: `
        const dayField = {
          accepts(input: unknown): boolean {
            return input instanceof Date;
          },
        };
      `,
      reports: 'missingGuard',
      suggestions: {
        write: `
          const dayField = {
            accepts(input: unknown): input is Date {
              return input instanceof Date;
            },
          };
        `,
      },
    },

    'a method that its base class does not have': {
      code: `
        class Field {
          label = '';
        }

        class DayField extends Field {
          accepts(input: unknown): boolean {
            return input instanceof Date;
          }
        }
      `,
      reports: 'missingGuard',
      suggestions: {
        write: `
          class Field {
            label = '';
          }

          class DayField extends Field {
            accepts(input: unknown): input is Date {
              return input instanceof Date;
            }
          }
        `,
      },
    },

    'a test for functions, whose type many projects ban': {
      code: `
        const isCallable = (input: unknown): boolean => typeof input === 'function';
      `,
      reports: 'missingGuard',
      suggestions: {
        write: `
          const isCallable = (input: unknown): input is Function => typeof input === 'function';
        `,
      },
    },

    'a predicate that is too long to write unasked': {
      code: `
        class PaymentDeclinedByIssuerError {
          issuer = '';
        }

        class PaymentProviderUnavailableError {
          provider = '';
        }

        const isPaymentFailure = (thrownByCheckout: unknown): boolean =>
          thrownByCheckout instanceof PaymentDeclinedByIssuerError ||
          thrownByCheckout instanceof PaymentProviderUnavailableError;
      `,
      reports: 'missingGuard',
      suggestions: {
        write: `
          class PaymentDeclinedByIssuerError {
            issuer = '';
          }

          class PaymentProviderUnavailableError {
            provider = '';
          }

          const isPaymentFailure = (thrownByCheckout: unknown): thrownByCheckout is PaymentDeclinedByIssuerError | PaymentProviderUnavailableError =>
            thrownByCheckout instanceof PaymentDeclinedByIssuerError ||
            thrownByCheckout instanceof PaymentProviderUnavailableError;
        `,
      },
    },

    'anything but null and undefined in `unknown`': {
      code: `
        const isPresent = (input: unknown): boolean => input != null;
      `,
      reports: 'missingGuard',
      output: `
        const isPresent = (input: unknown): input is NonNullable<unknown> => input != null;
      `,
    },

    'a function in JavaScript': {
      filename: 'main.js',
      code: `
        /** @param {unknown} input */
        function isDay(input) {
          if (input instanceof Date) return true;
          return false;
        }
      `,
      reports: 'missingGuard',
      output: `
        /** @param {unknown} input @returns {input is Date} */
        function isDay(input) {
          if (input instanceof Date) return true;
          return false;
        }
      `,
    },
  },
);
