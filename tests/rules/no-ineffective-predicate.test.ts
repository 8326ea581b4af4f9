import { testRule } from '../support/rule-tester.js';

testRule(
  'no-ineffective-predicate',
  {
    'a guard that narrows': `
      export const texts = [1, 'a'].filter(isText);
    `,

    'a result whose elements are not used': `
      const isKey = (v: unknown): v is string | symbol => typeof v === 'string' || typeof v === 'symbol';
      print([1, 'a'].filter(isKey).length);
    `,

    'a stored result whose subject changes': `
      export function size(v: unknown) {
        const ok: boolean = isText(v);
        v = 1;
        return ok && v;
      }
    `,

    'a let that is reassigned': `
      export function size(v: unknown) {
        let ok = isText(v);
        ok &&= v !== '';
        return ok && v;
      }
    `,

    'a guard with an effect': `
      const seen: unknown[] = [];

      function isNew(v: unknown): v is string {
        seen.push(v);
        return isText(v);
      }

      isNew(1);
    `,

    'a wrapper that keeps the type, or gives another': `
      declare function same<F>(fn: F): F;
      declare function each<T, R>(fn: (v: T) => R): (all: T[]) => R[];
      export const a = same(isText),
        b = each(isText);
    `,

    'a lookup that can miss': {
      options: { checkImpossible: true },
      code: `
        declare const isNil: Test<undefined>;
        declare const names: string[];
        if (isNil(names[3])) print();
      `,
    },

    'a variable that a call may have changed': {
      options: { checkImpossible: true },
      code: `
        let v: string | number = 1;

        const set = () => {
          v = 'a';
        };

        set();
        if (isText(v)) print();
      `,
    },

    'a brand': {
      options: { checkImpossible: true },
      code: `
        declare const isId: Test<string & { brand: 1 }>;
        declare const text: string;
        if (isId(text)) print();
      `,
    },

    'what a one-sided guard has left': {
      options: { checkImpossible: true },
      code: `
        const isLong = (v: unknown): v is string => isText(v) && v.length > 9;

        export function a(v: string | number) {
          if (isLong(v)) return;
          if (isText(v)) print();
        }

        export function b(v: string | number) {
          let long = isLong(v);
          return long ? v : 0;
        }
      `,
    },

    'a result typed `void`': {
      options: { checkImpossible: true },
      code: `
        export const f = (run: () => void) => (isText(run()) ? 1 : 0);
      `,
    },

    'a field that may not be set yet': {
      options: { checkImpossible: true },
      code: `
        const isUnset = (v: unknown): v is undefined => v === undefined;

        export class Box {
          name!: string;
          size() {
            return isUnset(this.name) ? 0 : 1;
          }
        }
      `,
    },

    'a result in an exported constant': `
      const v: unknown = Math.random();
      export const ok: boolean = isText(v);
      if (ok) print(v);
    `,

    'a primitive that fits an object type': {
      options: { checkImpossible: true },
      code: `
        export const f = <T>(v: Iterable<T>) => (isText(v) ? [v] : [...v]);
      `,
    },

    'a key that is destructured from a record': {
      options: { checkImpossible: true },
      code: `
        const isUnset = (v: unknown): v is undefined => v === undefined;

        export function f(all: Record<string, string>) {
          const { page } = all;
          return isUnset(page) ? '1' : page;
        }
      `,
    },

    'a defence against untyped callers, by default': `
      export function repeat(times: number) {
        if (isText(times)) stop('pass a number');
        return '-'.repeat(times);
      }
    `,

    'a lookup behind a copy, a choice and a helper': {
      options: { checkImpossible: true },
      code: `
        declare const isAbsent: Test<undefined>;
        declare const ports: Record<string, number>;
        const portOf = (scheme: string) => ports[scheme];

        export function check(secure: boolean) {
          const plain = ports['http'];
          const same = plain;
          if (isAbsent(same)) print(1);
          const either = secure ? ports['wss'] : ports['ws'];
          if (isAbsent(either)) print(2);
          if (isAbsent(portOf('ftp'))) print(3);
        }
      `,
    },

    'a void result that has been tested for truth': {
      options: { checkImpossible: true },
      code: `
        export function close(hook: () => void | Date) {
          const outcome = hook();
          if (outcome && isText(outcome)) print(outcome);
        }
      `,
    },

    'a copy of what a callback assigns': {
      options: { checkImpossible: true },
      code: `
        export function top(scores: number[]) {
          let best: number | undefined = undefined;
          scores.forEach((score) => {
            best = score;
          });
          const winner = best;
          return isCount(winner) ? 1 : 0;
        }
      `,
    },

    'Extract from a union that has the member': `
      function isAmount<V>(input: V): input is Extract<V, number> {
        return typeof input === 'number';
      }

      export const cents = (price: number | string) => (isAmount(price) ? price * 100 : price.length);
    `,

    'a guard overload that calls can reach': `
      declare function isCode(input: unknown, digits: number): boolean;
      declare function isCode(input: unknown): input is string;
      declare function holds(input: unknown, kind: string): boolean;
      declare function holds(input: unknown, kind: 'date'): input is Date;
    `,

    'overloads that take other arguments than the earlier ones': `
      declare function a(v: string, n: number): boolean;
      declare function a(v: unknown, n: number): v is Date;
      declare function b(v: unknown, n: number): boolean;
      declare function b(v: unknown, n?: number): v is Date;
      declare function c(v: unknown): boolean;
      declare function c<T>(v: unknown): v is T;
      declare function d(v: unknown): boolean;
      declare function d(v: unknown): v is Date;
    `,

    'an assertion that is called in order to throw': `
      export function probe(day: Date) {
        try {
          needCount(day);
          print('passed');
        } catch {
          print('threw');
        }
        tryOut(() => {
          needCount(day);
        });
      }
    `,

    'a collapsed claim whose branch does not use the value': `
      const isAmount = <V>(v: V): v is Extract<V, number> => isCount(v);
      export const kind = (v: unknown) => (isAmount(v) ? 'number' : 'other');
    `,
  },
  {
    'the overload that does not narrow': {
      code: `
        const isKey = (v: unknown): v is string | symbol => typeof v === 'string' || typeof v === 'symbol';
        const inputs = [1, 'a'];
        print(inputs.filter(isKey).map((key) => key.length));
      `,
      reports: 'wrongOverload',
      output: `
        const isKey = (v: unknown): v is string | symbol => typeof v === 'string' || typeof v === 'symbol';
        const inputs = [1, 'a'];
        print(inputs.filter((input) => isKey(input)).map((key) => key.length));
      `,
    },

    'a guard that takes more arguments': {
      code: `
        const isKey = (v: unknown, strict?: number): v is string | symbol =>
          typeof v === 'string' || typeof v === 'symbol';

        const keys = [1, 'a'].filter(isKey);
      `,
      reports: 'wrongOverload',
      suggestions: {
        wrap: `
          const isKey = (v: unknown, strict?: number): v is string | symbol =>
            typeof v === 'string' || typeof v === 'symbol';

          const keys = [1, 'a'].filter((item) => isKey(item));
        `,
      },
    },

    'a hidden result': {
      code: `
        function size(v: unknown) {
          let ok: boolean = !isText(v);
          if (ok) return 0;
          return v.length;
        }

        print(size('a'), size(1));
      `,
      reports: 'hiddenResult',
      output: `
        function size(v: unknown) {
          const ok = !isText(v);
          if (ok) return 0;
          return v.length;
        }

        print(size('a'), size(1));
      `,
    },

    'asserts … is true': {
      code: `
        declare function must(ok: boolean): asserts ok is true;
        declare const v: unknown;
        must(isText(v));
        v.length;
      `,
      reports: 'assertsTrue',
      output: `
        declare function must(ok: boolean): asserts ok;
        declare const v: unknown;
        must(isText(v));
        v.length;
      `,
    },

    'a discarded answer': {
      code: `
        declare const v: unknown;
        isText(v);
      `,
      reports: 'discarded',
      suggestions: {
        throwOnFailure: `
          declare const v: unknown;
          if (!isText(v)) throw new TypeError('Unexpected value');
        `,
      },
    },

    'a wrapper that erases an assertion': {
      code: `
        declare function timed<A extends unknown[], R>(fn: (...all: A) => R): (...all: A) => R;
        const check = timed(needText);
      `,
      reports: 'erased',
    },

    'a guard for an unrelated object type': {
      code: `
        interface Row {
          name: string;
        }

        const hasId = (v: object): v is { id: number } => 'id' in v;
        const rows: Row[] = [{ name: 'a' }];
        print(rows.filter(hasId).map((row) => row.id + row.name));
        print(1);
      `,
      reports: 'wrongOverload',
      says: 'In the result, an element can still be something other than `{ id: number }`, because this guard also covers values that the elements cannot be.',
      output: `
        interface Row {
          name: string;
        }

        const hasId = (v: object): v is { id: number } => 'id' in v;
        const rows: Row[] = [{ name: 'a' }];
        print(rows.filter((row) => hasId(row)).map((row) => row.id + row.name));
        print(1);
      `,
    },

    'elements of a type parameter': {
      code: `
        const sizes = <T>(list: T[]) => list.filter(isText).map((text) => text.length);
        print(sizes([1, 'ab']));
        print(1);
      `,
      reports: 'wrongOverload',
      output: `
        const sizes = <T>(list: T[]) => list.filter((item) => isText(item)).map((text) => text.length);
        print(sizes([1, 'ab']));
        print(1);
      `,
    },

    'a guard with type arguments': {
      code: `
        function isList<T>(v: unknown): v is T[] | null {
          return v === null || Array.isArray(v);
        }

        const all: (number[] | string)[] = [[1], 'a'];
        const lists = all.filter(isList<number>);
        print(lists);
        print(lists[0]?.map(String));
      `,
      reports: 'wrongOverload',
      output: `
        function isList<T>(v: unknown): v is T[] | null {
          return v === null || Array.isArray(v);
        }

        const all: (number[] | string)[] = [[1], 'a'];
        const lists = all.filter((item) => isList<number>(item));
        print(lists);
        print(lists[0]?.map(String));
      `,
    },

    'a guard that can never hold, with checkImpossible': {
      options: { checkImpossible: true },
      code: `
        declare const n: number;
        if (isText(n)) print();
        const none = [n].filter(isText);
      `,
      reports: ['impossible', 'impossible'],
      says: 'This holds only for a value that is of type `string`, and is given one that is of type `number`, so it can never hold.',
    },

    'an assertion that its argument can never pass': {
      code: `
        export function schedule(day: Date) {
          needCount(day);
          print('scheduled');
        }
      `,
      reports: 'impossible',
      says: 'This holds only for a value that is of type `number`, and is given one that is of type `Date`, so it can never hold.',
    },

    'a claim that collapses for unknown': {
      code: `
        function isAmount<V>(input: V): input is Extract<V, number> {
          return typeof input === 'number';
        }

        export const cents = (price: unknown) => (isAmount(price) ? price.toFixed(2) : '');
      `,
      reports: 'collapsed',
      says: 'At this call, `Extract<V, number>` comes out as `never`, so TypeScript takes `price` to have no value here, although an arbitrary number passes.',
      suggestions: {
        intersect: `
          function isAmount<V>(input: V): input is V & number {
            return typeof input === 'number';
          }

          export const cents = (price: unknown) => (isAmount(price) ? price.toFixed(2) : '');
        `,
      },
    },

    'a claim that collapses, in another file': {
      files: {
        'amounts.ts': `
          export function isAmount<V>(input: V): input is Extract<V, number> {
            return typeof input === 'number';
          }
        `,
      },
      code: `
        import { isAmount } from './amounts';

        export const cents = (price: unknown) => (isAmount(price) ? price.toFixed(2) : '');
      `,
      reports: 'collapsed',
      says: 'At this call, `Extract<V, number>` comes out as `never`, so TypeScript takes `price` to have no value here, although an arbitrary number passes.',
    },

    'a shadowed overload that takes a guard': {
      code: `
        interface Shelf<T> {
          pick(test: (book: T) => boolean): T[];
          pick<S extends T>(test: (book: T) => book is S): S[];
        }

        export const sizes = (shelf: Shelf<unknown>) => shelf.pick(isText).map((title) => title.length);
      `,
      reports: 'shadowed',
      says: 'No call reaches this overload, because an earlier one takes the same arguments and narrows nothing.',
      suggestions: {
        moveUp: `
          interface Shelf<T> {
            pick<S extends T>(test: (book: T) => book is S): S[];
            pick(test: (book: T) => boolean): T[];
          }

          export const sizes = (shelf: Shelf<unknown>) => shelf.pick(isText).map((title) => title.length);
        `,
      },
    },

    'a shadowed overload that is a guard': {
      code: `
        declare function matches(input: unknown, pattern: RegExp): boolean;
        declare function matches(input: unknown, pattern: RegExp): input is string;
      `,
      reports: 'shadowed',
      says: 'No call reaches this overload, because an earlier one takes the same arguments and narrows nothing.',
      suggestions: {
        moveUp: `
          declare function matches(input: unknown, pattern: RegExp): input is string;
          declare function matches(input: unknown, pattern: RegExp): boolean;
        `,
      },
    },
  },
);
