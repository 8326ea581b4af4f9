// Which faults of assertions, callbacks and one-sided guards are worth a report, and which repair each gets.
import { testRule } from '../support/rule-tester.js';

testRule(
  'no-unsound-predicate',
  {
    'a false branch that reads the value only where a second test rules the rejected ones out': `
      const isTitle = (input: unknown): input is string => isText(input) && input.length > 3;

      export function size(cell: string | number | Date) {
        if (isTitle(cell)) return cell.length;
        if (typeof cell === 'number') return cell.toFixed();
        if (cell instanceof Date) return cell.getTime();
        return isCount(cell) ? print(cell) : 0;
      }
    `,

    'a false branch that still sees the rejected type': `
      const isTitle = (input: unknown): input is string => isText(input) && input.length > 3;

      export function show(row: { cell: string | number }) {
        if (isTitle(row.cell)) return;
        tryOut(() => print(row.cell));
      }
    `,

    'a one-sided guard after a test that has ruled its type out': `
      const isFilled = (input: unknown): input is string | number => isCount(input) || (isText(input) && input !== '');

      export function show(cell: string | number | Date) {
        if (typeof cell === 'string') return cell;
        return isFilled(cell) ? cell.toFixed() : cell.getTime();
      }
    `,

    'a one-sided guard whose parameter has an underscore': `
      const isTitle = (_input: unknown): _input is string => isText(_input) && _input.length > 3;

      export const show = (cell: string | number) => (isTitle(cell) ? cell : cell.toFixed());
    `,

    'a guard that checks nothing where there is nothing to check': `
      export const isAnyDate = (day: Date): day is Date => true;
    `,

    'a repeated test of something else, or of a value that moves on': `
      declare function take(count: number): boolean;

      export const isPair = (input: unknown): input is unknown[] => Array.isArray(input) && take(1) && take(1);

      export function isPoint(input: unknown[]): input is number[] {
        let index = 0;
        return isCount(input[index++]) && isCount(input[index++]);
      }
    `,

    'an overloaded assertion whose implementation claims nothing': `
      export function need2(input: unknown, kind: 'text'): asserts input is string;
      export function need2(input: unknown, kind: 'count'): asserts input is number;
      export function need2(input: unknown, kind: 'text' | 'count'): asserts input is unknown {
        if (typeof input !== (kind === 'text' ? 'string' : 'number')) stop();
      }
    `,

    'an assertion of presence without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        export function needName(name: string | undefined): asserts name is string {
          if (name === undefined) stop();
        }
      `,
    },

    'assertions that mean to throw for what is falsy': `
      export function needFilled<T>(input: T): asserts input is Exclude<T, null | undefined | ''> {
        if (!input) stop();
      }

      export function needName(name: string | undefined): asserts name is string {
        if (isBlank(name)) stop();
      }

      const isBlank = (text?: string): boolean => !text;
    `,

    'an assertion of presence for a brand, which need not have an empty value': `
      type UserId = string & { readonly brand: 'UserId' };

      export function needUser(id: UserId | null): asserts id is UserId {
        if (!id) stop();
      }
    `,

    'an assertion that hides the brand or the `any` of its guard': `
      declare const isEmail: Test<string & { readonly brand: 'Email' }>;
      declare const isRows: Test<any[]>;

      export function needEmail(input: unknown): asserts input is string {
        if (!isEmail(input)) stop();
      }

      export function needRows(input: unknown): asserts input is object {
        if (!isRows(input)) stop();
      }
    `,

    'an assertion that can skip its guard': `
      export function needCell(input: unknown, isLax: boolean): asserts input is string | number {
        if (!isLax && !isText(input)) stop();
      }
    `,

    'an assertion for `never` that looks at its value': `
      export function unreachable(input: unknown): asserts input is never {
        print(input);
        throw new Error('unreachable');
      }
    `,

    'a guard in the place of an assertion, which another rule reports': `
      export const checkName: Check<string> = (input) => typeof input === 'number';
    `,

    'a default to override in a property or an object': `
      export class Shape {
        isCircle = (shape: unknown): shape is Date => false;
      }

      export const defaults = {
        isDay(input: unknown): input is Date {
          return false;
        },
      };
    `,

    'an inline filter callback and an assertion, with falseBranch: always': {
      options: { falseBranch: 'always' },
      code: `
        export const titles = ['a', 1].filter((cell): cell is string => isText(cell) && cell.length > 3);

        export function needTitle(input: unknown): asserts input is string {
          if (!isText(input) || input.length < 3) stop();
        }

        export const isTitle = (_input: unknown): _input is string => isText(_input) && _input.length > 3;
      `,
    },

    'a false branch that reads the value only where the rejected ones cannot be': `
      const isTitle = (input: unknown): input is string => isText(input) && input.length > 3;

      export function size(cell: string | number | Date) {
        if (isTitle(cell)) return cell.length;
        if (!isText(cell)) return cell.valueOf();
        return 0;
      }
    `,

    'an assertion that hides the generic type of its guard': `
      declare function isListOf<T>(input: unknown, test: Test<T>): input is T[];

      export function needList<T>(input: unknown, test: Test<T>): asserts input is object {
        if (!isListOf(input, test)) stop();
      }
    `,

    'an assertion of presence that hands its value to one of a type': `
      declare function needDay(input: unknown): asserts input is Date;

      export function needSet<T>(input: T): asserts input is NonNullable<T> {
        needDay(input);
      }
    `,

    'an assertion about `this` that keeps its claim': `
      export class Job {
        result?: Date;
        needDone(): asserts this is { result: Date } {
          if (!this.result) stop();
        }
      }
    `,
  },
  {
    'a private method that only says no': {
      code: `
        export class Parser {
          private isDay = (input: unknown): input is Date => false;
        }
      `,
      reports: 'rejectsMember',
      says: 'returns false for every `Date`',
      suggestions: {
        changeSignature: `
          export class Parser {
            private isDay = (input: unknown): boolean => false;
          }
        `,
      },
    },

    'a method that says yes about another class': {
      code: `
        class Leaf {
          value = 1;
        }

        export class Branch {
          children = [];
          isLeaf(): this is Leaf {
            return true;
          }
        }
      `,
      reports: 'unchecked',
      suggestions: {
        changeSignature: `
          class Leaf {
            value = 1;
          }

          export class Branch {
            children = [];
            isLeaf(): boolean {
              return true;
            }
          }
        `,
      },
    },

    'an assertion that is typed by its object and takes no parameter': {
      code: `
        export const checks: { name: Check<string> } = {
          name() {},
        };
      `,
      reports: 'unchecked',
      says: 'claims that a value is of type `string`, and never looks at it',
    },

    'an assertion that claims `unknown`': {
      code: `
        export function needDay(input: any): asserts input is unknown {
          if (!(input instanceof Date)) stop();
        }
      `,
      reports: 'claimsNothing',
      suggestions: {
        changeSignature: `
          export function needDay(input: any): asserts input is Date {
            if (!(input instanceof Date)) stop();
          }
        `,
      },
    },

    'an assertion of its own type without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        export function needName(name: string): asserts name is string {
          if (name.length > 80) stop();
        }
      `,
      reports: 'claimsNothing',
      suggestions: {
        changeSignature: `
          export function needName(name: string): void {
            if (name.length > 80) stop();
          }
        `,
      },
    },

    'an assertion of presence that is written with Exclude': {
      code: `
        export function needSet<T>(input: T): asserts input is Exclude<T, null | undefined> {
          if (!input) throw new Error(\`Missing: \${String(input)}\`);
        }
      `,
      reports: 'throwsForFalsy',
      suggestions: {
        compareNullish: `
          export function needSet<T>(input: T): asserts input is Exclude<T, null | undefined> {
            if (input === null || input === undefined) throw new Error(\`Missing: \${String(input)}\`);
          }
        `,
      },
    },

    'an assertion of presence that names the type parameter': {
      code: `
        export function needSet<T>(input: T | undefined): asserts input is T {
          if (input) return;
          stop();
        }
      `,
      reports: 'throwsForFalsy',
      suggestions: {
        compareNullish: `
          export function needSet<T>(input: T | undefined): asserts input is T {
            if (input !== null && input !== undefined) return;
            stop();
          }
        `,
      },
    },

    'an assertion of truth that never passes': {
      code: `
        export function needTrue(input: unknown): asserts input {
          if (!input) print('falsy');
          throw new Error('failed');
        }
      `,
      reports: 'neverPasses',
    },

    'an assertion that lets null through, on one line': {
      code: `
        export const needDay: Check<object> = (input) => typeof input === 'object' || stop();
      `,
      reports: 'letsThrough',
      says: 'This assertion does not throw for `null`',
    },

    'an assertion that lets null through in a property': {
      code: `
        export function needMeta(row: { meta: object | null }): asserts row is { meta: object } {
          if (typeof row.meta !== 'object') stop();
        }
      `,
      reports: 'letsThrough',
      says: 'whose `meta` is `null`',
      suggestions: {
        changeSignature: `
          export function needMeta(row: { meta: object | null }): void {
            if (typeof row.meta !== 'object') stop();
          }
        `,
      },
    },

    'undefined gets through one of two alternatives': {
      code: `
        export const isName = (input?: string | number): input is string => isText(input) || !isCount(input);
      `,
      reports: 'accepts',
      says: 'returns true for `undefined`',
      suggestions: {
        checkNullish: `
          export const isName = (input?: string | number): input is string => (isText(input) || !isCount(input)) && input !== undefined;
        `,
        changeSignature: `
          export const isName = (input?: string | number): input is string | undefined => isText(input) || !isCount(input);
        `,
      },
    },

    'a read from a property that may be null': {
      code: `
        export const isTagged = (input: any): input is { meta: { tag: 'a' } } =>
          typeof input?.meta === 'object' && input.meta.tag === 'a';
      `,
      reports: 'crash',
      says: 'This guard throws for an object whose `meta` is `null`',
    },

    '`in` on a primitive member of the parameter': {
      code: `
        interface Link {
          href: string;
        }

        export const isLink = (target: Link | string): target is Link => 'href' in (target as Link);
      `,
      reports: 'crash',
      says: 'This guard throws for an arbitrary string',
    },

    'a filter that lists a member and rejects it': {
      code: `
        export const cells = [1, 'a', null].filter((cell): cell is string | number => typeof cell === 'string');
      `,
      reports: 'rejectsMember',
      says: 'returns false for every `number`',
      output: `
        export const cells = [1, 'a', null].filter((cell) => typeof cell === 'string');
      `,
      suggestions: {
        changeSignature: `
          export const cells = [1, 'a', null].filter((cell): cell is string => typeof cell === 'string');
        `,
      },
    },

    'a false predicate on a callback with several returns': {
      code: `
        export const names = [1, 'a', null].filter((cell): cell is string => {
          if (cell === null) return false;
          return true;
        });
      `,
      reports: 'accepts',
      suggestions: {
        changeSignature: `
          export const names = [1, 'a', null].filter((cell): cell is string | number => {
            if (cell === null) return false;
            return true;
          });
        `,
      },
    },

    'a false predicate on a callback, where the inferred one holds `any`': {
      code: `
        export const names = (cells: unknown[]) => cells.filter((cell): cell is string => Array.isArray(cell));
      `,
      reports: 'accepts',
      suggestions: {
        changeSignature: `
          export const names = (cells: unknown[]) => cells.filter((cell): cell is unknown[] => Array.isArray(cell));
        `,
      },
    },

    'a guard that is wrong in itself, and not again where it is called': {
      code: `
        const isKey = (input: unknown): input is string | number => isText(input);

        export const show = (cell: number | Date) => (isKey(cell) ? cell : cell.getTime());
      `,
      reports: 'rejectsMember',
      suggestions: {
        changeSignature: `
          const isKey = (input: unknown): input is string => isText(input);

          export const show = (cell: number | Date) => (isKey(cell) ? cell : cell.getTime());
        `,
      },
      leaves: [2339],
    },

    'a false branch that tests the value again, and reads it where it can arrive': {
      code: `
        const isTitle = (input: unknown): input is string => isText(input) && input.length > 3;

        export function size(cell: string | number | Date) {
          if (isTitle(cell)) return cell.length;
          if (typeof cell === 'number') return cell.toFixed();
          return cell.getTime();
        }
      `,
      reports: 'misledBranch',
      says: 'TypeScript takes `cell` to be `number | Date`',
    },

    'a false branch that hands the value to a plain function': {
      code: `
        const isTitle = (input: unknown): input is string => isText(input) && input.length > 3;

        export function show(row: { cell: string | number }) {
          if (!isTitle(row.cell)) print(Math.abs(row.cell));
        }
      `,
      reports: 'misledBranch',
      says: 'TypeScript takes `row.cell` to be `number`',
    },

    'a one-sided guard in another file, whose claim cannot be changed from here': {
      files: {
        'users.ts': `
          export interface User {
            name: string;
            isActive: boolean;
          }

          export const isActiveUser = (user: User | null): user is User => user !== null && user.isActive;
        `,
      },
      code: `
        import { isActiveUser, type User } from './users';

        export const greet = (user: User | null) => (isActiveUser(user) ? user.name : print(user));
      `,
      reports: 'misledBranch',
      says: 'whose `isActive` is `false`',
    },

    'a one-sided callback whose callee types the rejected elements': {
      options: { falseBranch: 'always' },
      code: `
        declare function partition<T, S extends T>(items: T[], test: (item: T) => item is S): [S[], Exclude<T, S>[]];

        export const parts = partition(['a', 1], (cell): cell is string => isText(cell) && cell.length > 3);
      `,
      reports: 'oneSided',
      suggestions: {
        changeSignature: `
          declare function partition<T, S extends T>(items: T[], test: (item: T) => item is S): [S[], Exclude<T, S>[]];

          export const parts = partition(['a', 1], (cell): boolean => isText(cell) && cell.length > 3);
        `,
      },
      leaves: [2345],
    },

    'one-sided through two properties, of which neither decides alone': {
      options: { falseBranch: 'always' },
      code: `
        interface User {
          isAdmin: boolean;
          isOwner: boolean;
        }

        export const mayEdit = (user: User | null): user is User => user !== null && (user.isAdmin || user.isOwner);
      `,
      reports: 'oneSided',
      suggestions: {
        changeSignature: `
          interface User {
            isAdmin: boolean;
            isOwner: boolean;
          }

          export const mayEdit = (user: User | null): boolean => user !== null && (user.isAdmin || user.isOwner);
        `,
      },
    },

    'one-sided through a property with many passing values': {
      options: { falseBranch: 'always' },
      code: `
        interface Task {
          state: 'new' | 'open' | 'held' | 'late' | 'done';
        }

        export const isPending = (task: Task | null): task is Task => task !== null && task.state !== 'done';
      `,
      reports: 'oneSided',
      suggestions: {
        changeSignature: `
          interface Task {
            state: 'new' | 'open' | 'held' | 'late' | 'done';
          }

          export const isPending = (task: Task | null): boolean => task !== null && task.state !== 'done';
        `,
      },
    },

    'one-sided through a key that is no name': {
      options: { falseBranch: 'always' },
      code: `
        interface Props {
          'aria-hidden': boolean;
        }

        export const isHidden = (props: Props | null): props is Props => props !== null && props['aria-hidden'];
      `,
      reports: 'oneSided',
      suggestions: {
        changeSignature: `
          interface Props {
            'aria-hidden': boolean;
          }

          export const isHidden = (props: Props | null): boolean => props !== null && props['aria-hidden'];
        `,
      },
    },

    'a one-sided guard on an `any` that an earlier test has narrowed': {
      code: `
        const isTitle = (input: unknown): input is string => isText(input) && input.length > 3;

        export function size(cell: any) {
          if (typeof cell !== 'string' && typeof cell !== 'number') return 0;
          return isTitle(cell) ? cell.length : cell.toFixed();
        }
      `,
      reports: 'misledBranch',
      says: 'TypeScript takes `cell` to be `number`',
    },

    'a false branch that hands the value to a constructor': {
      code: `
        const isTitle = (input: unknown): input is string => isText(input) && input.length > 3;

        export function size(cell: string | number) {
          if (isTitle(cell)) return cell.length;
          return new Date(cell);
        }
      `,
      reports: 'misledBranch',
    },

    'a one-sided guard that also throws for null': {
      code: `
        interface User {
          logins: number;
        }

        export const isActive = (user: User | string | null): user is User => typeof user === 'object' && user!.logins > 3;

        export const greet = (user: User | string) => (isActive(user) ? 'hello' : user.trim());
      `,
      reports: ['crash', 'misledBranch'],
      suggestions: {
        checkNullish: `
          interface User {
            logins: number;
          }

          export const isActive = (user: User | string | null): user is User => user !== null && typeof user === 'object' && user!.logins > 3;

          export const greet = (user: User | string) => (isActive(user) ? 'hello' : user.trim());
        `,
      },
    },

    'one-sided through two properties that must both hold': {
      options: { falseBranch: 'always' },
      code: `
        interface User {
          isAdmin: boolean;
          isActive: boolean;
        }

        export const mayEdit = (user: User | null): user is User => user !== null && user.isAdmin && user.isActive;
      `,
      reports: 'oneSided',
      says: 'whose `isAdmin` is `false`',
      suggestions: {
        changeSignature: `
          interface User {
            isAdmin: boolean;
            isActive: boolean;
          }

          export const mayEdit = (user: User | null): boolean => user !== null && user.isAdmin && user.isActive;
        `,
      },
    },

    'a false predicate on a one-sided callback': {
      code: `
        export const names = [1, 'a'].filter((cell): cell is string => isCount(cell) && cell !== 0);
      `,
      reports: 'accepts',
      suggestions: {
        changeSignature: `
          export const names = [1, 'a'].filter((cell): boolean => isCount(cell) && cell !== 0);
        `,
      },
    },

    'no narrower claim where a value that fails has the type of those that pass': {
      code: `
        interface User {
          name: string;
        }

        const isGuest = (user: User | number): user is User => typeof user === 'object' && user.name !== 'root';

        export const label = (user: User | number) => (isGuest(user) ? user.name : user.toFixed());
      `,
      reports: 'misledBranch',
    },
  },
);
