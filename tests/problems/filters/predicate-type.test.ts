// Which predicate a repair writes, of those that the test would allow.
import { testRule } from '../../support/rule-tester.js';

testRule(
  'no-unnarrowed-filter',
  {
    'a private field, of which no predicate can speak': `
      export class Job {
        private end?: Date;

        static ends(jobs: Job[]) {
          return jobs.filter((job) => job.end !== undefined).map((job) => job.end!.getTime());
        }
      }
    `,

    'a cast to Exclude of more than the test removes': `
      export function compact<T>(items: (T | null)[]) {
        return items.filter((item) => Boolean(item)) as Exclude<T, string>[];
      }
    `,

    'a cast to a named type that claims more than the test proves': `
      interface User {
        mail?: string;
      }

      interface Admin extends User {
        mail: string;
        level: number;
      }

      export const admins = (users: User[]) => users.filter((user) => user.mail !== undefined) as Admin[];
    `,
  },
  {
    'a cast to a named type, for which a tested property is enough': {
      code: `
        interface User {
          id: number;
          mail?: string;
        }

        interface Subscriber extends User {
          mail: string;
        }

        export const subscribers = (users: User[]) => users.filter((user) => user.mail !== undefined) as Subscriber[];
      `,
      reports: 'unnarrowed',
      output: `
        interface User {
          id: number;
          mail?: string;
        }

        interface Subscriber extends User {
          mail: string;
        }

        export const subscribers = (users: User[]) => users.filter((user): user is Subscriber => user.mail !== undefined);
      `,
    },

    'a cast after a later step does not lend its name': {
      code: `
        interface User {
          id: number;
          mail?: string;
        }

        interface Contact {
          mail: string;
        }

        export const contacts = (users: User[]) =>
          users.filter((user) => user.mail !== undefined).map(({ mail }) => ({ mail })) as Contact[];
      `,
      reports: 'unnarrowed',
      output: `
        interface User {
          id: number;
          mail?: string;
        }

        export const contacts = (users: User[]) =>
          users.filter((user): user is User & { mail: string } => user.mail !== undefined).map(({ mail }) => ({ mail }));
      `,
    },

    'a cast to a named type that is no subtype of the elements': {
      code: `
        interface User {
          id: number;
          mail?: string;
        }

        interface Contact {
          mail: string;
        }

        export const contacts = (users: User[]) => users.filter((user) => user.mail !== undefined) as Contact[];
      `,
      reports: 'unnarrowed',
      output: `
        interface User {
          id: number;
          mail?: string;
        }

        interface Contact {
          mail: string;
        }

        export const contacts = (users: User[]): Contact[] => users.filter((user): user is User & { mail: string } => user.mail !== undefined);
      `,
    },

    'a cast to a generic type': {
      code: `
        interface User {
          id: number;
          mail?: string;
        }

        export const subscribers = (users: User[]) => users.filter((user) => user.mail !== undefined) as Array<Required<User>>;
      `,
      reports: 'unnarrowed',
      output: `
        interface User {
          id: number;
          mail?: string;
        }

        export const subscribers = (users: User[]) => users.filter((user): user is Required<User> => user.mail !== undefined);
      `,
    },

    'a cast that stays does not lend its name': {
      code: `
        interface User {
          mail?: string;
        }

        interface Admin {
          mail: string;
          level: number;
        }

        export const admins = (users: User[]) =>
          users.filter((user) => user.mail !== undefined).filter((user) => user.mail!.endsWith('.org')) as Admin[];
      `,
      reports: 'unnarrowed',
      output: `
        interface User {
          mail?: string;
        }

        interface Admin {
          mail: string;
          level: number;
        }

        export const admins = (users: User[]) =>
          users.filter((user): user is User & { mail: string } => user.mail !== undefined).filter((user) => user.mail.endsWith('.org')) as Admin[];
      `,
    },

    'two tested properties, of which one has a cost': {
      code: `
        interface User {
          mail?: string;
          phone?: string;
        }

        export const mails = (users: User[]) =>
          users.filter((user) => user.mail !== undefined && user.phone !== undefined).map((user) => user.mail!.trim());
      `,
      reports: 'unnarrowed',
      says: "an element's `mail` can still be `undefined`",
      output: `
        interface User {
          mail?: string;
          phone?: string;
        }

        export const mails = (users: User[]) =>
          users.filter((user): user is User & { mail: string } => user.mail !== undefined && user.phone !== undefined).map((user) => user.mail.trim());
      `,
    },

    'two tested properties that both have a cost': {
      code: `
        interface User {
          mail?: string;
          phone?: string;
        }

        export const labels = (users: User[]) =>
          users
            .filter((user) => user.mail !== undefined && user.phone !== undefined)
            .map((user) => user.mail!.trim() + user.phone!.trim());
      `,
      reports: 'unnarrowed',
      output: `
        interface User {
          mail?: string;
          phone?: string;
        }

        export const labels = (users: User[]) =>
          users
            .filter((user): user is User & { mail: string; phone: string } => user.mail !== undefined && user.phone !== undefined)
            .map((user) => user.mail.trim() + user.phone.trim());
      `,
    },

    'a private field of an element that may be null': {
      code: `
        export class Job {
          private end?: Date;

          static ends(jobs: (Job | null)[]) {
            return jobs.filter((job) => job !== null && job.end !== undefined).map((job) => job!.end!.getTime());
          }
        }
      `,
      reports: 'unnarrowed',
      output: `
        export class Job {
          private end?: Date;

          static ends(jobs: (Job | null)[]) {
            return jobs.filter((job): job is Job => job !== null && job.end !== undefined).map((job) => job.end!.getTime());
          }
        }
      `,
    },

    'a cast to Exclude of a type parameter': {
      code: `
        export function compact<T>(items: (T | null)[]) {
          return items.filter((item) => Boolean(item)) as Exclude<T, null>[];
        }
      `,
      reports: 'dropsFalsy',
      output: `
        export function compact<T>(items: (T | null)[]) {
          return items.filter((item): item is Exclude<T, null> => Boolean(item));
        }
      `,
      suggestions: {
        keepFalsy: `
          export function compact<T>(items: (T | null)[]) {
            return items.filter((item) => item !== null && item !== undefined && item !== false) as Exclude<T, null>[];
          }
        `,
      },
    },

    'every, with a written boolean': {
      code: `
        export function total(counts: (number | null)[]) {
          if (!counts.every((count): boolean => count !== null)) return 0;
          return counts.reduce((sum: number, count) => sum + count!, 0);
        }
      `,
      reports: 'unnarrowed',
      output: `
        export function total(counts: (number | null)[]) {
          if (!counts.every((count) => count !== null)) return 0;
          return counts.reduce((sum: number, count) => sum + count, 0);
        }
      `,
    },

    'confirmDroppedZero, where only an empty string is dropped': {
      options: { confirmDroppedZero: true },
      code: `
        const names = ['a', '', null];
        export const kept = names.filter(Boolean);
        print(kept);
      `,
      reports: 'dropsFalsy',
      says: "it also drops `''`.",
      output: `
        const names = ['a', '', null];
        export const kept = names.filter((name): name is string => !!name);
        print(kept);
      `,
      suggestions: {
        keepFalsy: `
          const names = ['a', '', null];
          export const kept = names.filter((name) => name !== null);
          print(kept);
        `,
      },
    },

    'a result that is given to a JSX attribute': {
      filename: 'main.tsx',
      code: `
        declare const Calendar: (props: { days: unknown }) => null;

        export function Plan(dates: (Date | null)[]) {
          const days = dates.filter((date): boolean => date !== null);
          return <Calendar days={days} />;
        }
      `,
      reports: 'unnarrowed',
      output: `
        declare const Calendar: (props: { days: unknown }) => null;

        export function Plan(dates: (Date | null)[]) {
          const days = dates.filter((date) => date !== null);
          return <Calendar days={days} />;
        }
      `,
    },

    'a guard that claims an intersection': {
      code: `
        type Order = { state: 'open'; total: number } | { state: 'paid'; total: number; at: Date };
        type Paid = { state: 'paid'; total: number; at: Date };

        function isPaid<T extends Order>(order: T): order is T & Paid {
          return order.state === 'paid';
        }

        export const times = (orders: Order[]) =>
          orders.filter((order) => isPaid(order) && order.total > 0).map((order) => order.at.getTime());
      `,
      reports: 'unnarrowed',
      output: `
        type Order = { state: 'open'; total: number } | { state: 'paid'; total: number; at: Date };
        type Paid = { state: 'paid'; total: number; at: Date };

        function isPaid<T extends Order>(order: T): order is T & Paid {
          return order.state === 'paid';
        }

        export const times = (orders: Order[]) =>
          orders.filter((order): order is Paid => isPaid(order) && order.total > 0).map((order) => order.at.getTime());
      `,
    },

    'a guard that claims more kinds than pass': {
      code: `
        type Order =
          | { state: 'open'; total: number }
          | { state: 'paid'; total: number; at: Date }
          | { state: 'void'; total: number };
        type Closed = Exclude<Order, { state: 'open' }>;

        function isClosed(order: Order): order is Closed {
          return order.state !== 'open';
        }

        export const times = (orders: Order[]) =>
          orders.filter((order) => isClosed(order) && order.state === 'paid' && order.total > 0).map((order) => order.at);
      `,
      reports: 'unnarrowed',
      output: `
        type Order =
          | { state: 'open'; total: number }
          | { state: 'paid'; total: number; at: Date }
          | { state: 'void'; total: number };
        type Closed = Exclude<Order, { state: 'open' }>;

        function isClosed(order: Order): order is Closed {
          return order.state !== 'open';
        }

        export const times = (orders: Order[]) =>
          orders.filter((order): order is Extract<Order, { state: 'paid' }> => isClosed(order) && order.state === 'paid' && order.total > 0).map((order) => order.at);
      `,
    },

    'a guard about something other than the element': {
      code: `
        type Order = { state: 'open'; total: number } | { state: 'paid'; total: number; at: Date };
        type Refunded = { state: 'paid'; total: number; at: Date; refund: number };
        declare function isRefunded(order: Order): order is Refunded;

        export const times = (orders: Order[], last: Order) =>
          orders.filter((order) => isRefunded(last) && order.state === 'paid').map((order) => order.at);
      `,
      reports: 'unnarrowed',
      output: `
        type Order = { state: 'open'; total: number } | { state: 'paid'; total: number; at: Date };
        type Refunded = { state: 'paid'; total: number; at: Date; refund: number };
        declare function isRefunded(order: Order): order is Refunded;

        export const times = (orders: Order[], last: Order) =>
          orders.filter((order): order is Extract<Order, { state: 'paid' }> => isRefunded(last) && order.state === 'paid').map((order) => order.at);
      `,
    },

    'a named callback for a callee that compares its result': {
      code: `
        function keep<T, S extends T>(all: T[], test: (one: T) => one is S): S[];
        function keep<T>(all: T[], test: (one: T) => unknown): T[];
        function keep<T>(all: T[], test: (one: T) => unknown): T[] {
          return all.filter((one) => test(one) === 1);
        }

        const weekday = (date: Date | null) => date && date.getDay();
        export const mondays = keep([new Date(0), null], weekday);
      `,
      reports: 'unnarrowed',
      suggestions: {
        narrow: `
          function keep<T, S extends T>(all: T[], test: (one: T) => one is S): S[];
          function keep<T>(all: T[], test: (one: T) => unknown): T[];
          function keep<T>(all: T[], test: (one: T) => unknown): T[] {
            return all.filter((one) => test(one) === 1);
          }

          const weekday = (date: Date | null) => date && date.getDay();
          export const mondays = keep([new Date(0), null], (item): item is Date => !!weekday(item));
        `,
      },
    },

    'a cast to Exclude of a type that is no parameter': {
      code: `
        type Day = Date | null;

        export const known = (days: Day[]) => days.filter((day) => Boolean(day)) as Exclude<Day, null>[];
      `,
      reports: 'unnarrowed',
      output: `
        type Day = Date | null;

        export const known = (days: Day[]) => days.filter((day): day is Date => Boolean(day));
      `,
    },

    'confirmDroppedZero, where a bigint is tested': {
      options: { confirmDroppedZero: true },
      code: `
        export const known = (amounts: (bigint | null)[]) => amounts.filter(Boolean);
      `,
      reports: 'dropsFalsy',
      says: 'it also drops `0n`.',
      suggestions: {
        narrow: `
          export const known = (amounts: (bigint | null)[]) => amounts.filter((amount): amount is bigint => !!amount);
        `,
        keepFalsy: `
          export const known = (amounts: (bigint | null)[]) => amounts.filter((amount) => amount !== null);
        `,
      },
    },

    'the type of a tested property is imported by its name': {
      files: {
        'orders.ts': `
          export interface Payment {
            day: number;
          }

          export interface Order {
            payment?: Payment;
          }

          export declare const orders: Order[];
        `,
      },
      code: `
        import { orders } from './orders';

        export const days = orders.filter((order) => order.payment !== undefined).map((order) => order.payment!.day);
      `,
      reports: 'unnarrowed',
      output: `
        import { type Order, orders, type Payment } from './orders';

        export const days = orders.filter((order): order is Order & { payment: Payment } => order.payment !== undefined).map((order) => order.payment.day);
      `,
    },

    'an alias in the file is preferred to an import of its members': {
      files: {
        'payments.ts': `
          export interface Card {
            digits: string;
            day: number;
          }

          export interface Cash {
            change: number;
            day: number;
          }

          export type Payment = Card | Cash;

          export interface Order {
            payment?: Payment;
          }
        `,
      },
      code: `
        import type { Order, Payment } from './payments';

        const dayOf = (payment: Payment) => payment.day;

        export const days = (orders: Order[]) =>
          orders.filter((order) => order.payment !== undefined).map((order) => dayOf(order.payment!));
      `,
      reports: 'unnarrowed',
      output: `
        import type { Order, Payment } from './payments';

        const dayOf = (payment: Payment) => payment.day;

        export const days = (orders: Order[]) =>
          orders.filter((order): order is Order & { payment: Payment } => order.payment !== undefined).map((order) => dayOf(order.payment));
      `,
    },

    'the type of a tested property is derived, if that cures a compile error': {
      files: {
        'orders.ts': `
          interface Payment {
            day: number;
          }

          interface Order {
            payment?: Payment;
          }

          export declare const orders: Order[];
        `,
      },
      code: `
        import { orders } from './orders';

        export const days = orders.filter((order) => order.payment !== undefined).map((order) => order.payment.day);
      `,
      reports: 'unnarrowed',
      output: `
        import { orders } from './orders';

        export const days = orders.filter((order): order is typeof order & { payment: NonNullable<(typeof order)['payment']> } => order.payment !== undefined).map((order) => order.payment.day);
      `,
    },

    "the type of an entry's value is imported by its name": {
      files: {
        'orders.ts': `
          export interface Payment {
            day: number;
          }

          export declare const payments: Record<string, Payment | null>;
        `,
      },
      code: `
        import { payments } from './orders';

        export const days = Object.entries(payments)
          .filter((entry) => entry[1] !== null)
          .map((entry) => entry[1]!.day);
      `,
      reports: 'unnarrowed',
      output: `
        import { type Payment, payments } from './orders';

        export const days = Object.entries(payments)
          .filter((entry): entry is [string, Payment] => entry[1] !== null)
          .map((entry) => entry[1].day);
      `,
    },
  },
);
