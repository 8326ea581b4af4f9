import { testRule } from '../support/rule-tester.js';

testRule(
  'prefer-type-predicate',
  {
    'an inferred predicate': `
      const isDate = (v: unknown) => v instanceof Date;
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
  },
  {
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
      `,
      reports: 'missingGuard',
      output: `
        import type { Pet } from './pets';

        const isCat = (pet: Pet): pet is Extract<Pet, { is: 'cat' }> => pet.is === 'cat';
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

    'members of an enum': {
      code: `
        enum Day {
          Fri,
          Sat,
          Sun,
        }

        const isWeekend = (day: Day): boolean => day !== Day.Fri;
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
      `,
      reports: 'missingGuard',
      says: "`moves` returns true exactly when `gear` is `'drive'` or `'reverse'`, but its callers learn nothing from that.",
      output: `
        print("don't panic");
        type Gear = 'park' | 'drive' | 'reverse';
        const moves = (gear: Gear): gear is 'drive' | 'reverse' => gear !== 'park';
      `,
    },
  },
);
