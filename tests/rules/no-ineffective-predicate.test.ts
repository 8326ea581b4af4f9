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

    'a guard about another parameter, given to a filter': `
      declare function hasIndex(cell: unknown, index: unknown): index is boolean;
      declare const cells: (string | number)[];

      export const kept = cells.filter(hasIndex);
    `,

    'a one-sided guard for a callee that types what it rejects': `
      interface List<T> {
        split<S extends T>(test: (item: T) => item is S): [S[], Exclude<T, S>[]];
        split(test: (item: T) => boolean): [T[], T[]];
      }

      const isKey = (v: unknown): v is string | symbol => (isText(v) && v !== '') || typeof v === 'symbol';

      export const sizes = (cells: List<string | number>) => cells.split(isKey)[0].map((key) => key.length);
    `,

    'an inline guard that misses the overload': `
      export const keys = [1, 'a'].filter((cell: unknown): cell is string | symbol => isText(cell));
    `,

    'wrappers that change the parameters': `
      declare function lazy<R>(fn: (value: unknown) => R): () => R;
      declare function parsed<R>(fn: (value: unknown) => R): (json: string) => R;
      declare function indexed<T, R>(fn: (value: T) => R): (value: T, index: number) => R;

      export const tests = [lazy(isText), parsed(isText), indexed(isText)];
    `,

    'decorators that erase no predicate': `
      declare function timed<A extends unknown[], R>(method: (...all: A) => R, context: unknown): (...all: A) => R;
      declare function logged<F>(method: F, context: unknown): F;

      export class Checks {
        @logged
        isDay(input: unknown): input is Date {
          return input instanceof Date;
        }

        @timed
        isEmpty(input: string): boolean {
          return input === '';
        }
      }
    `,

    'stored results that no `const` would help': `
      declare function isReady(input: unknown): boolean;

      export function size(input: unknown) {
        var isWord = isText(input);
        let isLoaded = isReady(input) && input !== null;
        let isSet;
        return isWord && isLoaded && isSet ? input : 0;
      }
    `,

    '`is true` where it narrows more than `asserts` alone': `
      export declare function needTrue(input: unknown): asserts input is true;
      export declare function needOn(isQuiet: boolean, flag: boolean | string): asserts flag is true;
      export declare function needOff(flag: boolean): asserts flag is false;
    `,

    'lookups behind a fallback, an await, a cast and a pattern': {
      options: { checkImpossible: true },
      code: `
        declare const isAbsent: Test<undefined>;
        declare const ports: Record<string, number>;
        declare const list: number[];
        const load = async (scheme: string) => ports[scheme];

        export async function check(input: unknown, given?: number) {
          if (isAbsent(given ?? ports['http'])) print(1);
          if (isAbsent(await load('ftp'))) print(2);
          if (isAbsent(input as number)) print(3);
          const sure = given!;
          if (isAbsent(sure)) print(4);
          const [first] = list;
          if (isAbsent(first)) print(5);
        }
      `,
    },

    'a type parameter, whatever its constraint': {
      options: { checkImpossible: true },
      code: `
        export const describe = <T extends number>(amount: T) => (isText(amount) ? 'text' : 'number');
      `,
    },

    'what a guard with hidden code has left': {
      options: { checkImpossible: true },
      files: {
        'slugs.d.ts': `
          export declare function isSlug(input: unknown): input is string;
        `,
      },
      code: `
        import { isSlug } from './slugs';

        export function show(cell: string | number) {
          if (isSlug(cell)) return;
          if (isText(cell)) print('not a slug');
        }
      `,
    },

    'assertions that check data against its type': `
      declare function needNull(input: unknown): asserts input is null;
      declare function needEqual<T>(actual: unknown, expected: T): asserts actual is T;

      export function verify(day: Date, size: number) {
        needNull(day);
        needEqual(size, 'large');
        print('verified');
      }
    `,

    'a collapsed claim that the body bears out, or that is written as `never`': `
      const isAmount = <V>(input: V): input is Extract<V, number> => isCount(input);
      const isNothing = <V>(input: V): input is never => input === undefined;

      export const cents = (price: string) => (isAmount(price) ? print(price) : 0);
      export const show = (price: unknown) => (isNothing(price) ? print(price) : 0);
    `,

    'overloads with a predicate that an earlier one does not cover': `
      declare function pick(test: (row: string) => number, limit: number): string[];
      declare function pick(test: (row: string) => row is 'a', limit: number): 'a'[];
      declare function find(test: (row: number) => boolean, limit: number): number;
      declare function find(test: (row: string) => row is 'a', limit: number): 'a';
      declare function first<T extends string>(input: T, limit: number): boolean;
      declare function first<T>(input: T, limit: number): input is T & Date;
      declare function bound(this: Date, input: unknown, limit: number): boolean;
      declare function bound(input: unknown, limit: number): input is Date;
      declare function longer(input: unknown): boolean;
      declare function longer(input: unknown, limit: number): input is Date;
      declare function spread(input: unknown, limits?: unknown): boolean;
      declare function spread(input: unknown, ...limits: number[]): input is Date;
      declare function loose(input: object, limit: number): boolean;
      declare function loose(input: any, limit: number): input is Date;
      declare function narrow(input: unknown, limit: number): input is object;
      declare function narrow(input: unknown, limit: number): input is Date;
      declare function broken(input: Missing, limit: number): boolean;
      declare function broken(input: unknown, limit: number): input is Date;
    `,

    'members that look like overloads and are none': `
      export declare class Cell {
        static holds(input: unknown, limit: number): boolean;
        holds(input: unknown, limit: number): input is Date;
      }

      export interface Matcher {
        new (input: unknown, limit: number): boolean;
        (input: unknown, limit: number): input is Date;
      }

      export interface DayTest {
        (input: unknown): boolean;
        (input: unknown): input is Date;
      }
    `,

    'a guard for an unrelated object type, for a callee that types what it rejects': `
      interface List<T> {
        split<S extends T>(test: (item: T) => item is S): [S[], Exclude<T, S>[]];
        split(test: (item: T) => boolean): [T[], T[]];
      }

      interface Row {
        name: string;
      }

      declare function hasId(row: object): row is { id: number };

      export const ids = (rows: List<Row>) => rows.split(hasId)[0].map((row) => row.id);
    `,

    'a guard that every element passes': `
      declare function isKey(input: unknown): input is string | symbol;

      export const keys = ['a', 'b'].filter(isKey);
    `,

    'a collapsed claim whose body passes only by an opaque call': `
      declare function looksNumeric(input: unknown): boolean;
      const isAmount = <V>(input: V): input is Extract<V, number> => looksNumeric(input);

      export const cents = (price: string) => (isAmount(price) ? print(price) : 0);
    `,

    'overloads whose later parameter takes more': `
      declare function holds(input: Date, limit: number): boolean;
      declare function holds(input: Date | RegExp, limit: number): input is RegExp;
      declare function takes(test: string, limit: number): boolean;
      declare function takes(test: (row: unknown) => row is Date, limit: number): Date;
      declare function bare(input: string, limit: number): boolean;
      declare function bare(input, limit: number): input is Date;
    `,

    'a wrapper that gives an answer of its own': `
      declare function not<A extends unknown[]>(test: (...all: A) => boolean): (...all: A) => boolean;
      export const isNoText = not(isText);
    `,

    'a wrapper that gives the answer later': `
      declare function deferred<A extends unknown[], R>(test: (...all: A) => R): (...all: A) => Promise<R>;
      export const isTextLater = deferred(isText);
    `,

    'a wrapper whose result takes other parameters than the guard': `
      declare function onField<V, R>(test: (value: V) => R): (row: { field: V }) => R;
      declare function withLabel<V, R>(test: (value: V) => R): (value: V, label: string) => R;
      export const tests = [onField(isText), withLabel(isText)];
    `,

    'claims that hold for null, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        type Maybe<T> = T | null | undefined;
        declare function isBlank(value: unknown): value is '' | null | undefined;
        declare function needLabel(value: unknown): asserts value is Maybe<string>;

        export function gaps(scores: Maybe<number>[], total: Maybe<number>) {
          needLabel(total);
          return scores.filter(isBlank).length;
        }
      `,
    },

    'tests of a guard': `
      declare function expect(subject: unknown): { toBe(value: unknown): void; not: { toThrow(): void }; ok: true };
      const isName = (value: unknown): value is string => typeof value === 'string';

      expect([1, 2].filter(isName)).toBe([]);
      expect(() => {
        isName(null);
      }).not.toThrow();
    `,

    'a tag that no member has, and one that is a whole tag': `
      type Input = { type: 'click'; next: 'drag' } | { type: 'keydown' | 'keyup' };
      const is = <K extends string>(input: Input, type: K): input is Extract<Input, { type: K }> => input.type === type;
      export const pick = (input: Input) => (is(input, 'drag') ? input : is(input, 'click') ? input : null);
    `,

    'an element past the end that is assigned later, and a field that a method has changed': {
      options: { checkImpossible: true },
      code: `
        declare const isAbsent: Test<undefined>;
        export class Reader {
          line: string | undefined;
          close() { this.line = undefined; }
          read(lines: string[]) {
            let next = '';
            next = lines[5];
            this.line = 'first';
            this.close();
            const copy = this.line;
            if (isAbsent(next) || isAbsent(this.line) || isAbsent(copy)) print('end');
          }
        }
      `,
    },

    'an overload that an object literal reaches by a further property': `
      declare function has(row: { id: number }, key: string): boolean;
      declare function has(row: { id: number; day: unknown }, key: string): row is { id: number; day: Date };
    `,
  },
  {
    'a claim that collapses, since a tag is a union': {
      code: `
        type Input = { type: 'click' } | { type: 'keydown' | 'keyup'; key: string };
        const is = <K extends string>(input: Input, type: K): input is Extract<Input, { type: K }> => input.type === type;
        export const key = (input: Input) => (is(input, 'keyup') ? input : null);
      `,
      reports: 'collapsed',
      suggestions: {
        intersect: `
        type Input = { type: 'click' } | { type: 'keydown' | 'keyup'; key: string };
        const is = <K extends string>(input: Input, type: K): input is Input & { type: K } => input.type === type;
        export const key = (input: Input) => (is(input, 'keyup') ? input : null);
      `,
      },
    },

    'such a claim, made by a function and given to a filter': {
      code: `
        type Input = { type: 'click' } | { type: 'keydown' | 'keyup'; key: string };
        const ofType = <K extends string>(type: K) => (input: Input): input is Extract<Input, { type: K }> => input.type === type;
        export const keys = (inputs: Input[]) => inputs.filter(ofType('keyup'));
      `,
      reports: 'collapsed',
      suggestions: {
        intersect: `
        type Input = { type: 'click' } | { type: 'keydown' | 'keyup'; key: string };
        const ofType = <K extends string>(type: K) => (input: Input): input is Input & { type: K } => input.type === type;
        export const keys = (inputs: Input[]) => inputs.filter(ofType('keyup'));
      `,
      },
    },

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
        print(inputs.filter((key) => isKey(key)).map((key) => key.length));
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
        const sizes = <T>(list: T[]) => list.filter((text) => isText(text)).map((text) => text.length);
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

    'a guard that is a method of a constant': {
      code: `
        const isKey = (v: unknown): v is string | symbol => typeof v === 'string' || typeof v === 'symbol';
        const guards = { isKey };
        const keys = [1, 'a'].filter(guards.isKey);
        print(keys);
        print(keys[0]?.length);
      `,
      reports: 'wrongOverload',
      output: `
        const isKey = (v: unknown): v is string | symbol => typeof v === 'string' || typeof v === 'symbol';
        const guards = { isKey };
        const keys = [1, 'a'].filter((item) => guards.isKey(item));
        print(keys);
        print(keys[0]?.length);
      `,
    },

    'a guard that is a field of `this`': {
      code: `
        class Table {
          readonly isKey = (v: unknown): v is string | symbol => typeof v === 'string';
          sizes(cells: (string | number)[]) {
            return cells.filter(this.isKey).map((key) => key.length);
          }
        }

        print(new Table().sizes([1, 'ab']));
        print(new Table().sizes([]));
      `,
      reports: 'wrongOverload',
      output: `
        class Table {
          readonly isKey = (v: unknown): v is string | symbol => typeof v === 'string';
          sizes(cells: (string | number)[]) {
            return cells.filter((key) => this.isKey(key)).map((key) => key.length);
          }
        }

        print(new Table().sizes([1, 'ab']));
        print(new Table().sizes([]));
      `,
    },

    'a guard behind a getter': {
      code: `
        declare const schema: { get guards(): { isKey: Test<string | symbol> } };

        export const keys = [1, 'a'].filter(schema.guards.isKey);
      `,
      reports: 'wrongOverload',
      suggestions: {
        wrap: `
          declare const schema: { get guards(): { isKey: Test<string | symbol> } };

          export const keys = [1, 'a'].filter((item) => schema.guards.isKey(item));
        `,
      },
    },

    'a guard that a call makes': {
      code: `
        declare function keyTest(): Test<string | symbol>;

        export const keys = [1, 'a'].filter(keyTest());
      `,
      reports: 'wrongOverload',
      suggestions: {
        wrap: `
          declare function keyTest(): Test<string | symbol>;

          export const keys = [1, 'a'].filter((item) => keyTest()(item));
        `,
      },
    },

    'a guard in a variable that is assigned again': {
      code: `
        declare const isAnyKey: Test<string | symbol>, isOwnKey: Test<string | symbol>;
        let isKey: Test<string | symbol> = isAnyKey;

        export const useOwnKeys = () => (isKey = isOwnKey);
        export const keys = [1, 'a'].filter(isKey);
      `,
      reports: 'wrongOverload',
      suggestions: {
        wrap: `
          declare const isAnyKey: Test<string | symbol>, isOwnKey: Test<string | symbol>;
          let isKey: Test<string | symbol> = isAnyKey;

          export const useOwnKeys = () => (isKey = isOwnKey);
          export const keys = [1, 'a'].filter((item) => isKey(item));
        `,
      },
    },

    'a guard that reads `arguments`': {
      code: `
        function isKey(v: unknown): v is string | symbol {
          return arguments.length > 1 && typeof v === 'string';
        }

        export const keys = [1, 'a'].filter(isKey);
      `,
      reports: 'wrongOverload',
      suggestions: {
        wrap: `
          function isKey(v: unknown): v is string | symbol {
            return arguments.length > 1 && typeof v === 'string';
          }

          export const keys = [1, 'a'].filter((item) => isKey(item));
        `,
      },
    },

    'a guard whose type hides a second parameter': {
      code: `
        const isKey: Test<string | symbol> = (v: unknown, index?: number): v is string | symbol => !index && isText(v);

        export const keys = [1, 'a'].filter(isKey);
      `,
      reports: 'wrongOverload',
      suggestions: {
        wrap: `
          const isKey: Test<string | symbol> = (v: unknown, index?: number): v is string | symbol => !index && isText(v);

          export const keys = [1, 'a'].filter((item) => isKey(item));
        `,
      },
    },

    'an exact guard for a callee that types what it rejects': {
      code: `
        interface List<T> {
          split<S extends T>(test: (item: T) => item is S): [S[], Exclude<T, S>[]];
          split(test: (item: T) => boolean): [T[], T[]];
        }

        declare function isKey(input: unknown, position?: number): input is string | symbol;

        export const sizes = (cells: List<string | number>) => cells.split(isKey)[0].map((key) => key.length);
      `,
      reports: 'wrongOverload',
      suggestions: {
        wrap: `
          interface List<T> {
            split<S extends T>(test: (item: T) => item is S): [S[], Exclude<T, S>[]];
            split(test: (item: T) => boolean): [T[], T[]];
          }

          declare function isKey(input: unknown, position?: number): input is string | symbol;

          export const sizes = (cells: List<string | number>) => cells.split((cell) => isKey(cell))[0].map((key) => key.length);
        `,
      },
    },

    'a hidden result of a compound test': {
      code: `
        export function size(input: unknown, isStrict: boolean) {
          const isWord: boolean = isStrict && (isText(input) || isCount(input));
          return isWord ? input.toString() : '';
        }
      `,
      reports: 'hiddenResult',
      says: 'A test of `isWord` narrows nothing',
      output: `
        export function size(input: unknown, isStrict: boolean) {
          const isWord = isStrict && (isText(input) || isCount(input));
          return isWord ? input.toString() : '';
        }
      `,
    },

    'a hidden result in a `let` that declares more': {
      code: `
        export function size(input: unknown) {
          let isWord = isText(input),
            total = 0;
          if (isWord) total += input.length;
          return total;
        }
        print(size('ab'), size(1));
      `,
      reports: 'hiddenResult',
      output: `
        export function size(input: unknown) {
          const isWord = isText(input);
          let total = 0;
          if (isWord) total += input.length;
          return total;
        }
        print(size('ab'), size(1));
      `,
    },

    '`asserts \u2026 is true` in a type alias': {
      code: `
        type Ensure = (label: string, condition: boolean) => asserts condition is true;
        declare const ensure: Ensure;

        export function size(input: unknown) {
          ensure('input', isText(input));
          return input.length;
        }
      `,
      reports: 'assertsTrue',
      says: 'Write `asserts condition`.',
      output: `
        type Ensure = (label: string, condition: boolean) => asserts condition;
        declare const ensure: Ensure;

        export function size(input: unknown) {
          ensure('input', isText(input));
          return input.length;
        }
      `,
    },

    'a decorator that erases a guard': {
      code: `
        declare function timed<A extends unknown[], R>(method: (...all: A) => R, context: unknown): (...all: A) => R;

        export class Checks {
          @timed
          isDay(input: unknown): input is Date {
            return input instanceof Date;
          }
        }
      `,
      reports: 'erased',
    },

    'impossible guards on a sum, a destructured property and a local copy': {
      options: { checkImpossible: true },
      code: `
        export function check(size: number, box: { width: number }) {
          if (isText(size * 2)) print(1);
          const { width } = box;
          if (isText(width)) print(2);
          const total = size;
          const copy = total;
          if (isText(copy)) print(3);
        }
      `,
      reports: ['impossible', 'impossible', 'impossible'],
    },

    'an impossible assertion that ends a function, or takes a message': {
      code: `
        declare function needAmount(input: unknown, message: string): asserts input is number;

        export function schedule(day: Date, hour: string) {
          needAmount(hour, 'bad hour');
          needCount(day);
        }
      `,
      reports: ['impossible', 'impossible'],
    },

    'an assertion whose conditional claim collapses': {
      code: `
        function needAmount<V>(input: V): asserts input is V extends number ? V : never {
          needCount(input);
        }

        export function cents(price: unknown) {
          needAmount(price);
          return price.toFixed(2);
        }
      `,
      reports: 'collapsed',
      suggestions: {
        intersect: `
          function needAmount<V>(input: V): asserts input is V & number {
            needCount(input);
          }

          export function cents(price: unknown) {
            needAmount(price);
            return price.toFixed(2);
          }
        `,
      },
    },

    'a collapsed claim that is too long to quote, and infers': {
      code: `
        function isList<Candidate>(
          input: Candidate,
        ): input is Candidate extends readonly [first: infer Head, ...others: infer Tail] ? Candidate : never {
          return Array.isArray(input);
        }

        export const count = (rows: unknown) => (isList(rows) ? rows.length : 0);
      `,
      reports: 'collapsed',
      says: 'At this call, the claimed type comes out as `never`',
    },

    'a collapsed claim behind a name of the project': {
      code: `
        type Only<V, Wanted> = V extends Wanted ? V : never;
        const isAmount = <V>(input: V): input is Only<V, number> => isCount(input) && Number.isFinite(input);

        export const cents = (price: unknown) => (isAmount(price) ? price.toFixed(2) : '');
      `,
      reports: 'collapsed',
      says: '`Only<V, number>` comes out as `never`',
    },

    'a shadowed method with narrower parameters': {
      code: `
        export declare class Cell {
          readonly size: number;
          holds(input: object, limit?: number): boolean;
          holds(input: Date | RegExp, limit?: number): input is Date; // the usual case
        }
      `,
      reports: 'shadowed',
      suggestions: {
        moveUp: `
          export declare class Cell {
            readonly size: number;
            holds(input: Date | RegExp, limit?: number): input is Date; // the usual case
            holds(input: object, limit?: number): boolean;
          }
        `,
      },
    },

    'a shadowed assertion that is the last overload, on one line': {
      code: `
        export type Checker = { check(input: unknown): void; check(input: unknown): asserts input is Date };
      `,
      reports: 'shadowed',
      suggestions: {
        moveUp: `
          export type Checker = { check(input: unknown): asserts input is Date; check(input: unknown): void; };
        `,
      },
    },

    'a shadowed guard that is not the last overload': {
      code: `
        declare function isDay(input: unknown): boolean
        declare function isDay(input: unknown): input is Date
        declare function isDay(input: unknown, zone: string): boolean
      `,
      reports: 'shadowed',
      suggestions: {
        moveUp: `
          declare function isDay(input: unknown): input is Date
          declare function isDay(input: unknown): boolean
          declare function isDay(input: unknown, zone: string): boolean
        `,
      },
    },

    'a guard that reads `this`': {
      code: `
        function isKey(this: { strict: boolean } | void, v: unknown): v is string | symbol {
          return !this && typeof v === 'string';
        }

        export const keys = [1, 'a'].filter(isKey);
      `,
      reports: 'wrongOverload',
      suggestions: {
        wrap: `
          function isKey(this: { strict: boolean } | void, v: unknown): v is string | symbol {
            return !this && typeof v === 'string';
          }

          export const keys = [1, 'a'].filter((item) => isKey(item));
        `,
      },
    },

    'a guard in a `let` that is never assigned again': {
      code: `
        let isKey = (v: unknown): v is string | symbol => typeof v === 'string' || typeof v === 'symbol';
        const keys = [1, 'a'].filter(isKey);
        print(keys);
        print(keys[0]?.length);
      `,
      reports: 'wrongOverload',
      output: `
        let isKey = (v: unknown): v is string | symbol => typeof v === 'string' || typeof v === 'symbol';
        const keys = [1, 'a'].filter((item) => isKey(item));
        print(keys);
        print(keys[0]?.length);
      `,
    },

    '`asserts \u2026 is true` on a method of an interface': {
      code: `
        interface Asserter {
          ok(condition: boolean): asserts condition is true;
        }

        export function size(assert: Asserter, input: unknown) {
          assert.ok(isText(input));
          return input.length;
        }
      `,
      reports: 'assertsTrue',
      output: `
        interface Asserter {
          ok(condition: boolean): asserts condition;
        }

        export function size(assert: Asserter, input: unknown) {
          assert.ok(isText(input));
          return input.length;
        }
      `,
    },

    'an impossible assertion that ends a clause of a switch': {
      code: `
        export function schedule(day: Date, kind: string) {
          switch (kind) {
            case 'daily':
              needCount(day);
          }
        }
      `,
      reports: 'impossible',
    },

    'a shadowed overload after one with an optional parameter': {
      code: `
        declare function holds(input: unknown, limit: number, label?: string): boolean;
        declare function holds(input: unknown, limit: number): input is Date;
      `,
      reports: 'shadowed',
      suggestions: {
        moveUp: `
          declare function holds(input: unknown, limit: number): input is Date;
          declare function holds(input: unknown, limit: number, label?: string): boolean;
        `,
      },
    },
  },
);
