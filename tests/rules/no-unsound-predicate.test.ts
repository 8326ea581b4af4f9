import { testRule } from '../support/rule-tester.js';

testRule(
  'no-unsound-predicate',
  {
    'exact guards': `
      interface Disc {
        kind: 'disc';
        r: number;
      }

      interface Bar {
        kind: 'bar';
      }

      interface Dot {
        kind: 'dot';
      }

      type Shape = Disc | Bar | Dot;
      const a = (v: unknown): v is null | undefined => v == null;
      const b = (v: Shape): v is Disc | Bar => ['disc', 'bar'].includes(v.kind);
      const c = <T>(v: T | undefined): v is T => v !== undefined;
      const d = <T>(v: T | T[]): v is T[] => Array.isArray(v);
      const e = (v: unknown): v is string[] => Array.isArray(v) && v.every(isText);
      const f = (v: unknown): v is Map<string, number> => v instanceof Map;
      const g = (v: readonly string[] | string): v is readonly string[] => Array.isArray(v);
    `,

    'duck typing': `
      class Stream {
        next() {}
      }

      interface Plugin {
        name: string;
      }

      const isRecord = (v: unknown): v is Record<string, unknown> => typeof v === 'object' && v !== null;
      const a = (v: any): v is Stream => v instanceof Stream || (!!v && typeof v.next === 'function');
      const b = (v: any): v is Stream => v?.marker === true;
      const c = (v: unknown): v is Plugin => typeof v === 'function' && 'name' in v;
      const d = (v: unknown): v is Error | { name: 'Abort' } => isRecord(v) && v.name === 'Abort';
      const e = (v: unknown): v is Error & { code: string } => v instanceof Error && 'code' in v;
      const f = (v: { url?: string }): v is { url: string } => 'url' in v;
    `,

    'an abstract base class': `
      abstract class Base {
        id = 1;
      }

      class A extends Base {
        a = 1;
      }

      class B extends Base {
        b = 1;
      }

      const test = (v: unknown): v is A | B => v instanceof Base;
    `,

    'brands, outer state and opaque calls': `
      type Id = string & { brand: 1 };
      declare const known: Set<unknown>;
      declare function warn(): void;
      const a = (v: unknown): v is Id => typeof v === 'string';
      const b = (v: unknown): v is Date => known.has(v);

      function c(v: unknown): asserts v is string {
        if (!isText(v)) warn();
      }
    `,

    'a number for a numeric enum': `
      enum Flag {
        A = 1,
        B = 2,
      }

      const test = (v: unknown): v is Flag => typeof v === 'number';
    `,

    'a filter that keeps less than its type': `
      interface Disc {
        kind: 'disc';
        r: number;
      }

      interface Bar {
        kind: 'bar';
      }

      interface Dot {
        kind: 'dot';
      }

      type Shape = Disc | Bar | Dot;
      declare const all: (Shape | null)[];
      all.filter((v): v is Shape => v?.kind === 'disc');
    `,

    'a deliberate cast, and a default to override': `
      function a<T>(_v: unknown): asserts _v is T {}

      class B {
        isC(): this is { c: 1 } {
          return false;
        }
      }
    `,

    'a one-sided guard whose false branch only tests again': `
      const isWord = (v: unknown): v is string => typeof v === 'string' && /^\\w+$/.test(v);
      const size = (v: string | number) => (isWord(v) ? 0 : isCount(v) ? v.toFixed() : 1);
    `,

    'a one-sided guard that is exact for this argument': `
      const truthy = <T>(v: T | null): v is T => !!v;
      const use = (v: Date | null) => (truthy(v) ? 1 : [v]);
    `,

    'falseBranch: never': {
      options: { falseBranch: 'never' },
      code: `
        const isWord = (v: unknown): v is string => typeof v === 'string' && /^\\w+$/.test(v);
        const size = (v: string | number) => (isWord(v) ? 0 : v.toFixed());
      `,
    },

    'null without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        const test = (v: unknown): v is object => typeof v === 'object';
      `,
    },

    'unresolved types': `
      const a = (v: Missing): v is string => !v;
      const b = (v: unknown): v is Missing => typeof v === 'string';
    `,

    'a flag that stands for a state': `
      class Port {
        socket?: object;
        open = false;
        isOpen(): this is { socket: object } {
          return this.open;
        }
      }
    `,

    'an object that passes for a function': `
      export const isCallable = (v: any): v is Function => !!v && !!v.call && !!v.apply;
    `,

    'a value that an earlier test has let through': {
      options: { falseBranch: 'always' },
      code: `
        export const isAny = (v: number | null): v is number =>
          v !== null && (Number.isInteger(v) || v !== 1);
      `,
    },

    'null is made harmless before a read': `
      interface Job {
        id: number;
      }

      declare function isObject(input: unknown): input is Record<string, unknown>;
      const byChain = (input: any): input is Job => typeof input?.id === 'number';
      const byHelper = (input: unknown): input is Job => isObject(input) && typeof input.id === 'number';
      const byWrapping = (input: unknown): input is Job => typeof Object(input).id === 'number';
      const byDefault = (input: any): input is Job => typeof (input || {}).id === 'number';
      const byType = (input: object): input is Job => typeof (input as Job).id === 'number';

      function byCatching(input: any): input is Job {
        try {
          return typeof input.id === 'number';
        } catch {
          return false;
        }
      }
    `,

    'a stub that is told apart by what it lacks': `
      interface Song {
        kind: 'song';
        title: string;
        live: boolean;
      }

      interface Advert {
        kind: 'advert';
        brand: string;
      }

      export const isSong = (track: Song | { kind: 'song' }): track is Song => 'title' in track;
    `,

    'a list that grows, and a list that matches its claim': `
      type Unit = 'kg' | 'g' | 'lb';
      export const known = ['kg'];
      known.push('g', 'lb');
      const METRIC = ['kg', 'g'];
      const isUnit = (text: string): text is Unit => known.includes(text);
      const isMetric = (unit: Unit): unit is 'kg' | 'g' => METRIC.includes(unit);
    `,

    'the same test in two alternatives': `
      type Size = { w: number; h: number } | { w: number; ratio: number };

      export const isSize = (input: any): input is Size =>
        !!input && ((isCount(input.w) && isCount(input.h)) || (isCount(input.w) && isCount(input.ratio)));
    `,

    'truthiness where nothing valid is falsy': `
      function needDay(day?: Date): asserts day is Date {
        if (!day) stop();
      }

      function needName(name?: string): asserts name is string & { filled: true } {
        if (!name) stop();
      }
    `,

    'a second parameter that picks the type': `
      interface Song {
        kind: 'song';
        title: string;
        live: boolean;
      }

      interface Advert {
        kind: 'advert';
        brand: string;
      }

      const is = <K extends string>(
        track: Song | Advert,
        kind: K,
      ): track is Extract<Song | Advert, { kind: K }> => track.kind === kind;

      export const label = (track: Song | Advert) => (is(track, 'song') ? track.title : track.brand);
    `,

    'a brand that stands for the further test': `
      interface Song {
        kind: 'song';
        title: string;
        live: boolean;
      }

      interface Advert {
        kind: 'advert';
        brand: string;
      }

      type Live = Song & { readonly mark: 'live' };
      const isLive = (track: Song | Advert): track is Live => track.kind === 'song' && track.live;
      export const label = (track: Live | Advert) => (isLive(track) ? track.title : track.brand);
    `,

    'a one-sided guard for a union with a tag attached': `
      interface Song {
        kind: 'song';
        title: string;
        live: boolean;
      }

      interface Advert {
        kind: 'advert';
        brand: string;
      }

      type Track = Song | Advert | { kind: 'jingle' | 'news' };

      const isStudio = (track: Track): track is Track & { kind: 'song' } =>
        track.kind === 'song' && !track.live;

      export const studio = (tracks: Track[]) => tracks.filter(isStudio);
    `,

    'a pattern as the tag of another member': `
      interface Tick {
        name: 'tick';
      }

      interface Custom {
        name: \`x:\${string}\`;
      }

      export const isTick = (event: Tick | Custom): event is Tick => event.name === 'tick';
    `,

    'a declared property that need not be an own one': `
      export const isBare = (input: unknown): input is Error =>
        input instanceof Error && !Object.hasOwn(input, 'message');
    `,

    'a type argument that the caller chooses': `
      declare function isMap<V>(input: unknown): input is Map<string, V>;
      export function needMap<V>(input: unknown): asserts input is Map<string, V> {
        if (!isMap(input)) stop();
      }
    `,

    'a class that knows what it is': `
      export class Leaf {
        value = 0;
        isLeaf(): this is Leaf {
          return true;
        }
      }
    `,

    'a class whose base is not resolved': `
      import { Fault } from './not-generated';

      class Timeout extends Fault {
        ms = 0;
      }

      export const isTimeout = (error: unknown): error is Timeout =>
        error instanceof Error && error.message === 'timeout';
    `,

    'in on an any that is truthy': `
      class Job {
        done = false;
      }

      export const isJob = (input: any): input is Job => input instanceof Job || (input && 'done' in input);
    `,

    'a read from any, without checkAny': {
      options: { checkAny: false },
      code: `
        export const isJob = (input: any): input is { id: number } => typeof input.id === 'number';
      `,
    },

    'a repeated test whose answer can change': `
      declare function next(): number;
      export function isRun(v: unknown): v is number {
        return isCount(v) && v > next() && v > next();
      }

      export function isLow(v: unknown): v is number {
        let max = 9;
        if (!isCount(v)) return false;
        if (v > max) return false;
        max = 5;
        if (v > max) return false;
        return true;
      }
    `,

    'assertions that are meant to throw': `
      export function needNothing(v: unknown): asserts v is never {
        throw new Error(String(v));
      }

      export function todo(v: unknown): asserts v is Date {
        throw new Error('not written yet');
      }
    `,

    'a false branch that tests the value again before it uses it': `
      const isPort = (v: unknown): v is number => isCount(v) && v > 0;

      export function show(target: number | string) {
        if (isPort(target)) return '';
        return typeof target === 'string' ? target.trim() : '';
      }
    `,

    'a method that says yes about its own class': `
      class Shape {
        isCircle(): this is Circle {
          return false;
        }
      }

      export class Circle extends Shape {
        radius = 1;
        override isCircle(): this is Circle {
          return true;
        }
      }
    `,

    'a class that says yes about itself, with other type arguments': `
      export class Success<Value, Reason> {
        constructor(readonly value: Value) {}

        recover(_handle: (reason: Reason) => Value): Value {
          return this.value;
        }

        isSuccess(): this is Success<Value, never> {
          return true;
        }
      }
    `,

    'a class that says yes about itself, as one of several': `
      interface Cached<Value> {
        cached: Value;
      }

      export class Success<Value, Reason> {
        constructor(readonly value: Value) {}

        recover(_handle: (reason: Reason) => Value): Value {
          return this.value;
        }

        hasValue(): this is Success<Value, never> | Cached<Value> {
          return true;
        }
      }
    `,

    'an assertion of truth that excludes every falsy value': `
      export function needTruthy<T>(input: T): asserts input is Exclude<T, null | undefined | false | 0 | ''> {
        if (!input) stop();
      }
    `,

    'an assertion of truth whose own alias takes null as an argument': `
      type Truthy<T, Missing> = T extends Missing | false | 0 | '' ? never : T;

      export function needTruthy<T>(input: T): asserts input is Truthy<T, null | undefined> {
        if (!input) stop();
      }
    `,

    'a key of the project that is a symbol': `
      const TAG = Symbol('tag');
      interface Tagged {
        [TAG]: true;
      }

      export const isTagged = (v: unknown): v is Tagged =>
        typeof v === 'object' && v !== null && TAG in v;
    `,

    "a union that is told apart by an optional tag, as GraphQL's is": `
      interface Song {
        __typename?: 'Song';
        title: string;
      }

      interface Advert {
        __typename?: 'Advert';
        sponsor: string;
      }

      const isSong = (track: Song | Advert): track is Song => track.__typename === 'Song';

      export const label = (track: Song | Advert) => (isSong(track) ? track.title : track.sponsor);
    `,

    'a marker that is declared as a boolean, and is the only test': `
      const MARK = Symbol('template');

      class Template {
        [MARK] = true;
        html = '';
      }

      const isTemplate = (value: unknown): value is Template =>
        typeof value === 'object' && value !== null && !!(value as any)[MARK];

      export const show = (result: Template | Date) => (isTemplate(result) ? result.html : result.toISOString());
    `,

    'a method that claims what it brings about': `
      declare function announce(event: string): void;

      class Canvas {
        active: Date | undefined;

        clear(): this is { active: undefined } {
          if (!this.active) return false;
          this.active = undefined;
          return true;
        }

        discard(): this is { active: undefined } {
          announce('discard');
          return this.clear();
        }
      }
    `,

    'an optional marker on a function': `
      interface Factory {
        (): string;
        isFactory?: boolean;
      }

      const isFactory = (value: any): value is Factory => (value == null ? false : value.isFactory === true);

      export const show = (page: Factory | { name: string; size: number }) => (isFactory(page) ? page() : page.size);
    `,

    'an object type that holds the strings which pass': `
      export const hasLength = (value: unknown): value is { length: number } => typeof value === 'string';
    `,

    'a tag that every member declares with all of its values': `
      type Kind = 'song' | 'advert';

      interface Song {
        kind: Kind;
        title: string;
      }

      interface Advert {
        kind: Kind;
        sponsor: string;
      }

      export const isSong = (track: Song | Advert): track is Song => track.kind === 'song';
    `,

    'a callback whose parameter is any from its context, and which only rules values out': `
      declare const rows: any[];

      export const names = rows.filter((row): row is string => row !== undefined);
    `,

    'a dictionary of objects that is told from its sibling by a key of the sibling': `
      interface Folder {
        meta: { size: number };
      }

      type Index = Record<string, { path: string }>;

      export const isFolder = (entry: Folder | Index): entry is Folder => 'meta' in entry;
    `,

    'a key that every object inherits, looked up with in': `
      type Hook = 'start' | 'toString';

      const HOOKS = { start: true };

      export const isHook = (name: Hook | 'other'): name is Hook => name in HOOKS;
    `,

    'an assertion about an optional parameter, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        export function needName(name?: string): asserts name is string {
          if (name === undefined) stop();
        }
      `,
    },

    'a claim that a property is missing, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        type Folder = { name: string; parent?: Folder };

        export const isRoot = (folder: Folder): folder is Folder & { parent: undefined } => !folder.parent;
      `,
    },

    'a guard for null and undefined, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        type Folder = { name: string; parent?: Folder };
        declare function isNil(value: unknown): value is null | undefined;

        export const isRoot = (folder: Folder): folder is Folder & { parent: undefined } => isNil(folder.parent);
      `,
    },

    'a guard that types the context of a template': `
      export class Repeat<T> {
        items: T[] = [];

        static contextGuard<T>(directive: Repeat<T>, context: unknown): context is { item: T } {
          return true;
        }
      }
    `,

    'an enum whose keys are its values': `
      enum Side {
        Left = 'Left',
        Right = 'Right',
      }

      export const isSide = (text: string): text is Side => text in Side;
      export const isListed = (text: string): text is Side => Object.keys(Side).includes(text);
      export const isOwn = (text: unknown): text is Side => typeof text === 'string' && Object.hasOwn(Side, text);
    `,

    'the keys of an enum': `
      enum Side {
        Left = 'left',
        Right = 'right',
      }

      export const isSideKey = (text: string): text is keyof typeof Side => text in Side;
      export const isListed = (text: string): text is keyof typeof Side => Object.keys(Side).includes(text);
    `,

    'a numeric enum, which has its values as keys too': `
      enum Level {
        Low,
        High,
      }

      export const isLevel = (rank: number): rank is Level => rank in Level;
    `,
  },
  {
    'typeof null': {
      code: `
        const test = (v: unknown): v is object => typeof v === 'object';
      `,
      reports: 'accepts',
      says: 'returns true for `null`, which is not of type `object`',
      suggestions: {
        checkNullish: `
          const test = (v: unknown): v is object => typeof v === 'object' && v !== null;
        `,
        changeSignature: `
          const test = (v: unknown): boolean => typeof v === 'object';
        `,
      },
    },

    'an inverted test': {
      code: `
        const test = (v: string | number): v is string => typeof v !== 'string';
      `,
      reports: 'accepts',
      suggestions: {
        invert: `
          const test = (v: string | number): v is string => typeof v === 'string';
        `,
        changeSignature: `
          const test = (v: string | number): v is number => typeof v !== 'string';
        `,
      },
    },

    'a member too many': {
      code: `
        interface Disc {
          kind: 'disc';
          r: number;
        }

        interface Bar {
          kind: 'bar';
        }

        interface Dot {
          kind: 'dot';
        }

        type Shape = Disc | Bar | Dot;
        const test = (v: Shape): v is Disc => v.kind !== 'bar';
      `,
      reports: 'accepts',
      says: 'a value of type `Dot`',
      suggestions: {
        changeSignature: `
          interface Disc {
            kind: 'disc';
            r: number;
          }

          interface Bar {
            kind: 'bar';
          }

          interface Dot {
            kind: 'dot';
          }

          type Shape = Disc | Bar | Dot;
          const test = (v: Shape): v is Disc | Dot => v.kind !== 'bar';
        `,
      },
    },

    'a member too few': {
      code: `
        interface Disc {
          kind: 'disc';
          r: number;
        }

        interface Bar {
          kind: 'bar';
        }

        interface Dot {
          kind: 'dot';
        }

        type Shape = Disc | Bar | Dot;
        const test = (v: Shape): v is Disc | Bar => v.kind === 'bar';
      `,
      reports: 'rejectsMember',
      says: 'every `Disc`',
      suggestions: {
        changeSignature: `
          interface Disc {
            kind: 'disc';
            r: number;
          }

          interface Bar {
            kind: 'bar';
          }

          interface Dot {
            kind: 'dot';
          }

          type Shape = Disc | Bar | Dot;
          const test = (v: Shape): v is Bar => v.kind === 'bar';
        `,
      },
    },

    'a tested property': {
      code: `
        const test = (v: any): v is Date => typeof v?.getTime === 'string';
      `,
      reports: 'accepts',
      says: 'whose `getTime` is an arbitrary string',
      suggestions: {
        changeSignature: `
          const test = (v: any): boolean => typeof v?.getTime === 'string';
        `,
      },
    },

    'tested elements': {
      code: `
        const test = (v: unknown): v is string[] => Array.isArray(v) && v.every(isCount);
      `,
      reports: 'accepts',
      says: 'an array that holds an arbitrary number',
      suggestions: {
        changeSignature: `
          const test = (v: unknown): boolean => Array.isArray(v) && v.every(isCount);
        `,
      },
    },

    'elements in a loop': {
      code: `
        function test(v: unknown[]): v is string[] {
          for (const e of v) if (!isCount(e)) return false;
          return true;
        }
      `,
      reports: 'accepts',
      says: 'an array that holds an arbitrary number',
      suggestions: {
        changeSignature: `
          function test(v: unknown[]): boolean {
            for (const e of v) if (!isCount(e)) return false;
            return true;
          }
        `,
      },
    },

    'a helper whose body is visible': {
      code: `
        function blank(v: unknown): boolean {
          return !v;
        }

        const test = (v: number | null): v is null => blank(v);
      `,
      reports: 'accepts',
      says: '`0`',
      suggestions: {
        changeSignature: `
          function blank(v: unknown): boolean {
            return !v;
          }

          const test = (v: number | null): boolean => blank(v);
        `,
      },
    },

    this: {
      code: `
        class A {
          kind: 'a' | 'b' = 'a';
          test(): this is B {
            return this.kind === 'a';
          }
        }

        class B extends A {
          declare kind: 'b';
        }
      `,
      reports: 'accepts',
      says: "`kind` is `'a'`",
      suggestions: {
        changeSignature: `
          class A {
            kind: 'a' | 'b' = 'a';
            test(): boolean {
              return this.kind === 'a';
            }
          }

          class B extends A {
            declare kind: 'b';
          }
        `,
      },
    },

    'a function with an index signature': {
      code: `
        type Task = { (): void; run: number };
        type Lazy = (() => void) & Record<string, true>;
        const test = (v: Task | Lazy): v is Task => typeof v === 'function';
      `,
      reports: 'accepts',
      says: '`Lazy`',
      suggestions: {
        changeSignature: `
          type Task = { (): void; run: number };
          type Lazy = (() => void) & Record<string, true>;
          const test = (v: Task | Lazy): boolean => typeof v === 'function';
        `,
      },
    },

    'a method of a known class': {
      code: `
        class Kit {
          has(v: unknown): boolean {
            return isText(v);
          }
        }

        const kit = new Kit();
        const test = (v: string | 1): v is string => kit.has(v) === false;
      `,
      reports: 'accepts',
      says: '`1`',
      suggestions: {
        changeSignature: `
          class Kit {
            has(v: unknown): boolean {
              return isText(v);
            }
          }

          const kit = new Kit();
          const test = (v: string | 1): v is 1 => kit.has(v) === false;
        `,
      },
    },

    'the tag of a primitive': {
      code: `
        const test = (v: Date | 1): v is Date => Object.prototype.toString.call(v) === '[object Number]';
      `,
      reports: 'accepts',
      says: '`1`',
      suggestions: {
        changeSignature: `
          const test = (v: Date | 1): boolean => Object.prototype.toString.call(v) === '[object Number]';
        `,
      },
    },

    'no check at all': {
      code: `
        const test = (v: unknown): v is Date => true;
      `,
      reports: 'unchecked',
      says: 'never looks at it',
      suggestions: {
        changeSignature: `
          const test = (v: unknown): boolean => true;
        `,
      },
    },

    'an assertion that returns early': {
      code: `
        function test(v: unknown): asserts v is string {
          if (v === 0) return;
          needText(v);
        }
      `,
      reports: 'letsThrough',
      says: '`0`',
      suggestions: {
        changeSignature: `
          function test(v: unknown): asserts v is string | 0 {
            if (v === 0) return;
            needText(v);
          }
        `,
      },
    },

    'an assertion typed by its variable': {
      code: `
        const check: Check<string> = (v) => {
          needCount(v);
        };
      `,
      reports: 'letsThrough',
    },

    'a callback, where the compiler infers the truth': {
      code: `
        [1, 'a', null].filter((v): v is number => v !== null);
      `,
      reports: 'accepts',
      output: `
        [1, 'a', null].filter((v) => v !== null);
      `,
      suggestions: {
        changeSignature: `
          [1, 'a', null].filter((v): v is string | number => v !== null);
        `,
      },
    },

    'a misled false branch': {
      code: `
        const isWord = (v: unknown): v is string => typeof v === 'string' && /^\\w+$/.test(v);

        function size(v: string | number) {
          if (isWord(v)) return 0;
          return v.toFixed();
        }
      `,
      reports: 'misledBranch',
      says: 'takes `v` to be `number`',
    },

    'a guard that calls a one-sided one': {
      code: `
        const isWord = (v: unknown): v is string => typeof v === 'string' && /^\\w+$/.test(v);
        const isKey = (v: unknown): v is string | symbol => isWord(v) || typeof v === 'symbol';
        const size = (v: string | number) => isKey(v) || v.toFixed();
      `,
      reports: 'misledBranch',
    },

    'falseBranch: always': {
      options: { falseBranch: 'always' },
      code: `
        const test = (v: unknown): v is number => Number.isInteger(v);
      `,
      reports: 'oneSided',
      says: 'returns false for `NaN`',
      suggestions: {
        changeSignature: `
          const test = (v: unknown): boolean => Number.isInteger(v);
        `,
      },
    },

    'a one-sided method on a union': {
      code: `
        class A {
          isBig(): this is B {
            return this instanceof B && this.n > 5;
          }
        }

        class B extends A {
          n = 0;
        }

        class C extends A {
          c = 0;
        }

        const use = (v: B | C) => v.isBig() || v.c;
      `,
      reports: 'misledBranch',
    },

    'any object, claimed to be an array': {
      code: `
        export const isList = (v: unknown): v is unknown[] => typeof v === 'object' && v !== null;
      `,
      reports: 'accepts',
      says: 'an arbitrary object',
      suggestions: {
        changeSignature: `
          export const isList = (v: unknown): boolean => typeof v === 'object' && v !== null;
        `,
      },
    },

    'a callback that lets null through': {
      code: `
        export const f = (list: unknown[]) => list.filter((v): v is object => typeof v === 'object');
      `,
      reports: 'accepts',
      output: `
        export const f = (list: unknown[]) => list.filter((v) => typeof v === 'object');
      `,
      suggestions: {
        checkNullish: `
          export const f = (list: unknown[]) => list.filter((v): v is object => typeof v === 'object' && v !== null);
        `,
        changeSignature: `
          export const f = (list: unknown[]) => list.filter((v): boolean => typeof v === 'object');
        `,
      },
    },

    'an element of a pair': {
      code: `
        export const isSet = (pair: [string, Date | null | undefined]): pair is [string, Date] =>
          pair[1] !== undefined;
      `,
      reports: 'accepts',
      suggestions: {
        checkNullish: `
          export const isSet = (pair: [string, Date | null | undefined]): pair is [string, Date] =>
            pair[1] !== undefined && pair[1] !== null;
        `,
        changeSignature: `
          export const isSet = (pair: [string, Date | null | undefined]): boolean =>
            pair[1] !== undefined;
        `,
      },
    },

    'a one-sided guard before the default of switch (true)': {
      code: `
        const isLong = (v: unknown): v is string => isText(v) && v.length > 1;

        export function f(v: string | number) {
          switch (true) {
            case isLong(v):
              return '';
            default:
              return v.toFixed();
          }
        }
      `,
      reports: 'misledBranch',
    },

    'a read from any': {
      options: { checkAny: true },
      code: `
        export const isJob = (input: any): input is { id: number } => typeof input.id === 'number';
      `,
      reports: 'crash',
      says: 'This guard throws for `null` and `undefined`, where it owes an answer.',
      suggestions: {
        checkNullish: `
          export const isJob = (input: any): input is { id: number } => input !== null && input !== undefined && typeof input.id === 'number';
        `,
      },
    },

    'a read through a cast': {
      code: `
        interface Song {
          kind: 'song';
          title: string;
          live: boolean;
        }

        interface Advert {
          kind: 'advert';
          brand: string;
        }

        export const isSong = (input: unknown): input is Song => (input as Song).kind === 'song';
      `,
      reports: 'crash',
      says: 'This guard throws for `null` and `undefined`, where it owes an answer.',
      suggestions: {
        checkNullish: `
          interface Song {
            kind: 'song';
            title: string;
            live: boolean;
          }

          interface Advert {
            kind: 'advert';
            brand: string;
          }

          export const isSong = (input: unknown): input is Song => input !== null && input !== undefined && (input as Song).kind === 'song';
        `,
      },
    },

    'in, after a test that null passes': {
      code: `
        export function hasRows(reply: any): reply is { rows: unknown } {
          if (typeof reply !== 'object') return false;
          return 'rows' in reply;
        }
      `,
      reports: 'crash',
      says: 'This guard throws for `null`, where it owes an answer.',
      suggestions: {
        checkNullish: `
          export function hasRows(reply: any): reply is { rows: unknown } {
            if (reply === null) return false;
            if (typeof reply !== 'object') return false;
            return 'rows' in reply;
          }
        `,
      },
    },

    'a standard function that throws for null': {
      code: `
        export const isDictionary = (input: unknown): input is object =>
          typeof input === 'object' && Object.getPrototypeOf(input) === null;
      `,
      reports: 'crash',
      says: 'This guard throws for `null`, where it owes an answer.',
      suggestions: {
        checkNullish: `
          export const isDictionary = (input: unknown): input is object =>
            input !== null && typeof input === 'object' && Object.getPrototypeOf(input) === null;
        `,
      },
    },

    'an optional parameter that is read with !': {
      code: `
        interface Song {
          kind: 'song';
          title: string;
          live: boolean;
        }

        interface Advert {
          kind: 'advert';
          brand: string;
        }

        export function isAdvert(track?: Song | Advert): track is Advert {
          return track!.kind === 'advert';
        }
      `,
      reports: 'crash',
      says: 'This guard throws for `undefined`, where it owes an answer.',
      suggestions: {
        checkNullish: `
          interface Song {
            kind: 'song';
            title: string;
            live: boolean;
          }

          interface Advert {
            kind: 'advert';
            brand: string;
          }

          export function isAdvert(track?: Song | Advert): track is Advert {
            return track !== undefined && track!.kind === 'advert';
          }
        `,
      },
    },

    'a test for null that covers one alternative': {
      code: `
        interface Song {
          kind: 'song';
          title: string;
          live: boolean;
        }

        interface Advert {
          kind: 'advert';
          brand: string;
        }

        export const isTrack = (input: any): input is Song | Advert =>
          (input != null && input.kind === 'song') || input.kind === 'advert';
      `,
      reports: 'crash',
      says: 'This guard throws for `null` and `undefined`, where it owes an answer.',
      suggestions: {
        checkNullish: `
          interface Song {
            kind: 'song';
            title: string;
            live: boolean;
          }

          interface Advert {
            kind: 'advert';
            brand: string;
          }

          export const isTrack = (input: any): input is Song | Advert =>
            input !== null && input !== undefined && ((input != null && input.kind === 'song') || input.kind === 'advert');
        `,
      },
    },

    'a type parameter to which a call passes undefined': {
      code: `
        const isNamed = <T>(thing: T): thing is T & { name: string } =>
          isText((thing as { name?: unknown }).name);

        export const greet = (guest?: { age: number }) => isNamed(guest) && guest.name;
      `,
      reports: 'crash',
      says: 'This guard throws for `undefined`, where it owes an answer.',
      suggestions: {
        checkNullish: `
          const isNamed = <T>(thing: T): thing is T & { name: string } =>
            thing !== undefined && isText((thing as { name?: unknown }).name);

          export const greet = (guest?: { age: number }) => isNamed(guest) && guest.name;
        `,
      },
    },

    'a stub with the same tag': {
      code: `
        interface Song {
          kind: 'song';
          title: string;
          live: boolean;
        }

        interface Advert {
          kind: 'advert';
          brand: string;
        }

        interface Pending {
          kind: 'song';
          url: string;
        }

        export const isSong = (track: Song | Pending | Advert): track is Song => track.kind === 'song';
      `,
      reports: 'accepts',
      says: 'This guard returns true for a value of type `Pending`, which is not of type `Song`.',
      suggestions: {
        changeSignature: `
          interface Song {
            kind: 'song';
            title: string;
            live: boolean;
          }

          interface Advert {
            kind: 'advert';
            brand: string;
          }

          interface Pending {
            kind: 'song';
            url: string;
          }

          export const isSong = (track: Song | Pending | Advert): track is Song | Pending => track.kind === 'song';
        `,
      },
    },

    'a sibling class': {
      code: `
        class Circle {
          radius = 1;
        }

        class Square {
          side = 1;
        }

        export const isSquare = (shape: unknown): shape is Square => shape instanceof Circle;
      `,
      reports: 'accepts',
      says: 'This guard returns true for a value of type `Circle`, which is not of type `Square`.',
      suggestions: {
        changeSignature: `
          class Circle {
            radius = 1;
          }

          class Square {
            side = 1;
          }

          export const isSquare = (shape: unknown): shape is Circle => shape instanceof Circle;
        `,
      },
    },

    'a list that lacks a member': {
      code: `
        const UNITS = ['kg', 'g'];
        export const isUnit = (text: string): text is 'kg' | 'g' | 'lb' => UNITS.includes(text);
      `,
      reports: 'rejectsMember',
      says: "This guard claims to recognise any value that is of type `'kg' | 'g' | 'lb'`, but returns false for `'lb'`.",
      suggestions: {
        changeSignature: `
          const UNITS = ['kg', 'g'];
          export const isUnit = (text: string): text is 'g' | 'kg' => UNITS.includes(text);
        `,
      },
    },

    'a set with a value too many': {
      code: `
        const UNITS = new Set(['kg', 'g', 'stone']);
        export const isUnit = (text: string): text is 'kg' | 'g' => UNITS.has(text);
      `,
      reports: 'accepts',
      says: "This guard returns true for `'stone'`, which is not of type `'kg' | 'g'`.",
      suggestions: {
        changeSignature: `
          const UNITS = new Set(['kg', 'g', 'stone']);
          export const isUnit = (text: string): text is 'g' | 'kg' | 'stone' => UNITS.has(text);
        `,
      },
    },

    'a table that lacks a key': {
      code: `
        const GRAMS = { kg: 1000, g: 1 };
        export const isUnit = (text: string): text is 'kg' | 'g' | 'lb' => text in GRAMS;
      `,
      reports: 'rejectsMember',
      says: "This guard claims to recognise any value that is of type `'kg' | 'g' | 'lb'`, but returns false for `'lb'`.",
      suggestions: {
        changeSignature: `
          const GRAMS = { kg: 1000, g: 1 };
          export const isUnit = (text: string): boolean => text in GRAMS;
        `,
      },
    },

    'a test that stands twice': {
      code: `
        export const isSize = (input: any): input is { w: number; h: number } =>
          input != null && isCount(input.w) && isCount(input.w);
      `,
      reports: 'repeatedTest',
      says: 'This function tests `isCount(input.w)` twice.',
    },

    'a constant operand': {
      code: `
        export function isAnswer(text: string): text is 'yes' | 'no' {
          return !!(text === 'yes' || 'no');
        }
      `,
      reports: 'constantTest',
      says: "The operand `'no'` is a constant, and tests nothing.",
    },

    'an assertion that joins its tests wrongly': {
      code: `
        export function needSide(side: string): asserts side is 'left' | 'right' {
          if (side !== 'left' || side !== 'right') stop();
        }
      `,
      reports: 'neverPasses',
      says: "This assertion throws for every value, also for one that is of type `'left' | 'right'`.",
    },

    'an assertion of the type that is known already': {
      code: `
        interface Shop {
          hours?: string;
        }

        export function needOpen(shop: Shop): asserts shop is Shop {
          if (!shop.hours) stop();
        }
      `,
      reports: 'claimsNothing',
      says: 'This assertion claims that a value is of type `Shop`, which its callers know already.',
      suggestions: {
        changeSignature: `
          interface Shop {
            hours?: string;
          }

          export function needOpen(shop: Shop): void {
            if (!shop.hours) stop();
          }
        `,
      },
    },

    'an assertion that claims less than its guard': {
      code: `
        interface Song {
          kind: 'song';
          title: string;
          live: boolean;
        }

        interface Advert {
          kind: 'advert';
          brand: string;
        }

        declare const isSong: Test<Song>;

        export function needSong(input: unknown): asserts input is Song | Advert {
          if (!isSong(input)) stop();
        }
      `,
      reports: 'claimsLess',
      says: 'This assertion throws unless a value is of type `Song`, but claims only that it is of type `Song | Advert`.',
      suggestions: {
        changeSignature: `
          interface Song {
            kind: 'song';
            title: string;
            live: boolean;
          }

          interface Advert {
            kind: 'advert';
            brand: string;
          }

          declare const isSong: Test<Song>;

          export function needSong(input: unknown): asserts input is Song {
            if (!isSong(input)) stop();
          }
        `,
      },
    },

    'a class that says yes about a subclass': {
      code: `
        export class Shape {
          isCircle(): this is Circle {
            return true;
          }
        }

        export class Circle extends Shape {
          radius = 1;
        }
      `,
      reports: 'unchecked',
      suggestions: {
        changeSignature: `
          export class Shape {
            isCircle(): boolean {
              return true;
            }
          }

          export class Circle extends Shape {
            radius = 1;
          }
        `,
      },
    },

    'a generic assertion of presence that throws for 0': {
      code: `
        export function needIndex<T extends number>(index: T | undefined): asserts index is T {
          if (!index) stop();
        }
      `,
      reports: 'throwsForFalsy',
      says: 'This assertion claims only that a value is there, but also throws for `0`.',
      suggestions: {
        compareNullish: `
          export function needIndex<T extends number>(index: T | undefined): asserts index is T {
            if (index === null || index === undefined) stop();
          }
        `,
      },
    },

    'an assertion of truth that lets 0 through': {
      code: `
        export function needSize(size: number | null): asserts size {
          if (size === null) stop();
        }
      `,
      reports: 'letsThrough',
      says: 'This assertion does not throw for `0`, which is not truthy.',
      suggestions: {
        changeSignature: `
          export function needSize(size: number | null): asserts size is number {
            if (size === null) stop();
          }
        `,
      },
    },

    'a declared guard for one member of two': {
      code: `
        interface Song {
          kind: 'song';
          title: string;
          live: boolean;
        }

        interface Advert {
          kind: 'advert';
          brand: string;
        }

        declare const isSong: Test<Song>;
        export const isTrack = (input: unknown): input is Song | Advert => isSong(input);
      `,
      reports: 'rejectsMember',
      says: 'This guard claims to recognise any value that is of type `Song | Advert`, but returns false for every `Advert`.',
      suggestions: {
        changeSignature: `
          interface Song {
            kind: 'song';
            title: string;
            live: boolean;
          }

          interface Advert {
            kind: 'advert';
            brand: string;
          }

          declare const isSong: Test<Song>;
          export const isTrack = (input: unknown): input is Song => isSong(input);
        `,
      },
    },

    'text that passes for a number': {
      code: `
        export const isYear = (input: number | string): input is number => Number.isInteger(Number(input));
      `,
      reports: 'accepts',
      says: "This guard returns true for `''`, which is not of type `number`.",
      suggestions: {
        changeSignature: `
          export const isYear = (input: number | string): boolean => Number.isInteger(Number(input));
        `,
      },
    },

    'an older version that is let in': {
      code: `
        export const isManifest = (json: any): json is { version: 'v2' } =>
          json?.version === 'v1' || json?.version === 'v2';
      `,
      reports: 'accepts',
      says: "This guard returns true for an object whose `version` is `'v1'`, which is not of type `{ version: 'v2' }`.",
      suggestions: {
        changeSignature: `
          export const isManifest = (json: any): boolean =>
            json?.version === 'v1' || json?.version === 'v2';
        `,
      },
    },

    'a generic guard that forgets a member with a long type': {
      code: `
        type Post = Readonly<{ id: string; author: string; created: Date; edited: Date; likes: number }>;
        type Poll = Post & { kind: 'poll' };
        type Story = Post & { kind: 'story' };
        type Note = Post & { kind: 'note' };

        export const expires = <T extends Poll | Story | Note>(post: T): post is T & (Poll | Story) =>
          post.kind === 'poll';
      `,
      reports: 'rejectsMember',
      says: 'This guard claims to recognise any value that is of type `T & (Poll | Story)`, but returns false for every `Story`.',
      suggestions: {
        changeSignature: `
          type Post = Readonly<{ id: string; author: string; created: Date; edited: Date; likes: number }>;
          type Poll = Post & { kind: 'poll' };
          type Story = Post & { kind: 'story' };
          type Note = Post & { kind: 'note' };

          export const expires = <T extends Poll | Story | Note>(post: T): boolean =>
            post.kind === 'poll';
        `,
      },
    },

    'one-sided through a catch': {
      code: `
        function isEncoded(input: unknown): input is string {
          if (!isText(input)) return false;
          try {
            decodeURIComponent(input);
            return true;
          } catch {
            return false;
          }
        }

        export const show = (part: string | Date) => (isEncoded(part) ? part : part.toISOString());
      `,
      reports: 'misledBranch',
      says: '`isEncoded` also returns false for a string, depending on `decodeURIComponent(input)`, but where it does, TypeScript takes `part` to be `Date`.',
    },

    'one-sided through another parameter': {
      code: `
        const isOneOf = (input: unknown, words: string[]): input is string =>
          isText(input) && words.includes(input);

        export const show = (cell: string | number) => (isOneOf(cell, ['n/a']) ? '' : cell.toFixed());
      `,
      reports: 'misledBranch',
      says: '`isOneOf` also returns false for a string, depending on `words.includes(input)`, but where it does, TypeScript takes `cell` to be `number`.',
    },

    'a use behind a further test that only some rejected values pass': {
      code: `
        declare function isPast(day: Date): boolean;
        declare class Holiday extends Date {
          title: string;
        }

        const isOverdue = (due: unknown): due is Date => due instanceof Date && isPast(due);

        export function show(due: Date | { label: string }) {
          if (isOverdue(due)) return 'late';
          return due instanceof Holiday ? due.label : '';
        }
      `,
      reports: 'misledBranch',
    },

    'a use behind a further test that only some rejected values fail': {
      code: `
        declare function isPast(day: Date): boolean;
        declare class Holiday extends Date {
          title: string;
        }

        const isOverdue = (due: unknown): due is Date => due instanceof Date && isPast(due);

        export function show(due: Date | { label: string }) {
          if (isOverdue(due)) return 'late';
          return due instanceof Holiday ? 'holiday' : due.label;
        }
      `,
      reports: 'misledBranch',
    },

    'one-sided through a further call': {
      code: `
        declare function isPast(day: Date): boolean;
        const isOverdue = (due: unknown): due is Date => due instanceof Date && isPast(due);
        export const show = (due: Date | string) => (isOverdue(due) ? 'late' : due.trim());
      `,
      reports: 'misledBranch',
      says: '`isOverdue` also returns false for a value of type `Date`, depending on `isPast(due)`, but where it does, TypeScript takes `due` to be `string`.',
    },

    'one-sided through a flag, which a narrower claim can name': {
      code: `
        interface Song {
          __typename: 'Song';
          brandId: string;
          live: boolean;
        }

        interface Advert {
          __typename: 'Advert';
          seconds: number;
        }

        const isLive = (track: Song | Advert): track is Song => track.__typename === 'Song' && track.live;
        export const length = (track: Song | Advert) => (isLive(track) ? 0 : track.seconds);
      `,
      reports: 'misledBranch',
      says: '`isLive` also returns false for a value of type `Song` whose `live` is `false`, but where it does, TypeScript takes `track` to be `Advert`.',
      suggestions: {
        changeSignature: `
          interface Song {
            __typename: 'Song';
            brandId: string;
            live: boolean;
          }

          interface Advert {
            __typename: 'Advert';
            seconds: number;
          }

          const isLive = (track: Song | Advert): track is Song & { live: true } => track.__typename === 'Song' && track.live;
          export const length = (track: Song | Advert) => (isLive(track) ? 0 : track.seconds);
        `,
      },
      leaves: [2339],
    },

    'one-sided through the text of a property': {
      code: `
        interface Song {
          kind: 'song';
          title: string;
          live: boolean;
        }

        interface Advert {
          kind: 'advert';
          brand: string;
        }

        const isAnthem = (track: Song | Advert): track is Song =>
          track.kind === 'song' && track.title === 'Anthem';

        export const sponsor = (track: Song | Advert) => (isAnthem(track) ? '' : track.brand);
      `,
      reports: 'misledBranch',
      says: "`isAnthem` also returns false for a value of type `Song` whose `title` is a string other than `'Anthem'`, but where it does, TypeScript takes `track` to be `Advert`.",
      suggestions: {
        changeSignature: `
          interface Song {
            kind: 'song';
            title: string;
            live: boolean;
          }

          interface Advert {
            kind: 'advert';
            brand: string;
          }

          const isAnthem = (track: Song | Advert): track is Song & { title: 'Anthem' } =>
            track.kind === 'song' && track.title === 'Anthem';

          export const sponsor = (track: Song | Advert) => (isAnthem(track) ? '' : track.brand);
        `,
      },
      leaves: [2339],
    },

    'one-sided for some numbers, with a ! on the argument': {
      code: `
        const isPort = (input: unknown): input is number => isCount(input) && input > 0;
        export const show = (target?: number | string) => (isPort(target!) ? '' : target?.trim());
      `,
      reports: 'misledBranch',
      says: '`isPort` also returns false for `0`, but where it does, TypeScript takes `target` to be `string | undefined`.',
    },

    'an early exit that stands twice': {
      code: `
        export function isSize(v: { w?: 1; h?: 1 }): v is { w: 1; h: 1 } {
          if (!v.w) return false;
          if (!v.w) return false;
          return true;
        }
      `,
      reports: 'repeatedTest',
      says: 'This function tests `!v.w` twice.',
    },

    'an assertion of presence that hands its value to one of truth': {
      code: `
        export function needSet<T>(v: T): asserts v is NonNullable<T> {
          invariant(v);
        }
      `,
      reports: 'throwsForFalsy',
      says: "This assertion claims only that a value is there, but also throws for `''`, `0` and `false`.",
      suggestions: {
        compareNullish: `
          export function needSet<T>(v: T): asserts v is NonNullable<T> {
            invariant(v !== null && v !== undefined);
          }
        `,
      },
    },

    'a loose comparison with another literal of the same kind': {
      code: `
        export const isOn = (v: 'on' | 'off'): v is 'on' => v == 'off';
      `,
      reports: 'accepts',
      says: "This guard returns true for `'off'`, which is not of type `'on'`.",
      suggestions: {
        changeSignature: `
          export const isOn = (v: 'on' | 'off'): v is 'off' => v == 'off';
        `,
      },
    },

    'an accepted symbol': {
      code: `
        declare const NONE: unique symbol;
        export const isName = (v: string | typeof NONE): v is string => typeof v === 'string' || v === NONE;
      `,
      reports: 'accepts',
      says: 'This guard returns true for `typeof NONE`, which is not of type `string`.',
      suggestions: {
        changeSignature: `
          declare const NONE: unique symbol;
          export const isName = (v: string | typeof NONE): boolean => typeof v === 'string' || v === NONE;
        `,
      },
    },

    'a rejected member that is too long to show': {
      code: `
        type Row =
          | { kind: 'row'; firstProperty: string; secondProperty: string; thirdProperty: string }
          | { kind: 'gap' };
        export const isRow = (v: Row | null): v is Row => v !== null && v.kind === 'gap';
      `,
      reports: 'rejectsMember',
      says: "This guard claims to recognise any value that is of type `Row`, but returns false for every object whose `kind` is `'row'`.",
      suggestions: {
        changeSignature: `
          type Row =
            | { kind: 'row'; firstProperty: string; secondProperty: string; thirdProperty: string }
            | { kind: 'gap' };
          export const isRow = (v: Row | null): v is Extract<Row, { kind: 'gap' }> => v !== null && v.kind === 'gap';
        `,
      },
    },

    'a nested property is named by its path, beside a claim that is too long to quote': {
      code: `
        export function assertConfig(config: any): asserts config is {
          test: { coverage: { thresholds: { lines: number; branches: number; functions: number } } };
        } {
          if (typeof config.test.coverage.thresholds !== 'object') throw new Error('No thresholds');
        }
      `,
      reports: 'letsThrough',
      says: 'an object whose `test.coverage.thresholds` is `null`, which is not of the type that is claimed.',
      suggestions: {
        changeSignature: `
          export function assertConfig(config: any): asserts config is object {
            if (typeof config.test.coverage.thresholds !== 'object') throw new Error('No thresholds');
          }
        `,
      },
    },

    'any object passes for a list whose length is not zero': {
      code: `
        export const isList = (value: any): value is string[] =>
          typeof value === 'object' && value !== null && value.length !== 0;
      `,
      reports: 'accepts',
      suggestions: {
        changeSignature: `
          export const isList = (value: any): boolean =>
            typeof value === 'object' && value !== null && value.length !== 0;
        `,
      },
    },

    'a method that checks nothing has no parameter to mark': {
      code: `
        class Shape {
          isCircle(): this is { radius: number } {
            return true;
          }
        }
      `,
      reports: 'unchecked',
      says: 'never looks at it. Check the value.',
      suggestions: {
        changeSignature: `
          class Shape {
            isCircle(): boolean {
              return true;
            }
          }
        `,
      },
    },

    'aliases of a standard alias go by the names in the signature': {
      code: `
        type Options<T> = Partial<{ duration: number; delay: number; easing: string; repeats: number; start: T }>;
        type ListOptions = Options<number[]>;
        type ValueOptions = Options<number>;

        const isList = (options: ListOptions | ValueOptions): options is ListOptions => Array.isArray(options.start);

        export const show = (options: ListOptions | ValueOptions) => (isList(options) ? 'list' : options.delay);
      `,
      reports: 'misledBranch',
      says: 'a value of type `ListOptions` whose `start` is missing, but where it does, TypeScript takes `options` to be `ValueOptions`',
      suggestions: {
        changeSignature: `
          type Options<T> = Partial<{ duration: number; delay: number; easing: string; repeats: number; start: T }>;
          type ListOptions = Options<number[]>;
          type ValueOptions = Options<number>;

          const isList = (options: ListOptions | ValueOptions): options is ListOptions & { start: number[] } => Array.isArray(options.start);

          export const show = (options: ListOptions | ValueOptions) => (isList(options) ? 'list' : options.delay);
        `,
      },
    },

    'the example names every property that it takes to rule out a union': {
      code: `
        type Timing = { parent: string } | { delay: number; parent?: string };

        export function isTiming(options: object): options is Timing {
          if ('parent' in options && typeof options.parent !== 'string') return false;
          if ('delay' in options && typeof options.delay !== 'number') return true;
          return 'delay' in options || 'parent' in options;
        }
      `,
      reports: 'accepts',
      says: 'an object whose `parent` is missing and whose `delay` is `null`',
      suggestions: {
        changeSignature: `
          type Timing = { parent: string } | { delay: number; parent?: string };

          export function isTiming(options: object): boolean {
            if ('parent' in options && typeof options.parent !== 'string') return false;
            if ('delay' in options && typeof options.delay !== 'number') return true;
            return 'delay' in options || 'parent' in options;
          }
        `,
      },
    },

    'an optional tag beside a member that requires it, so that it is left out by default': {
      code: `
        interface Song {
          kind?: 'song';
          title: string;
        }

        interface Advert {
          kind: 'advert';
          sponsor: string;
        }

        const isSong = (track: Song | Advert): track is Song => track.kind === 'song';

        export const label = (track: Song | Advert) => (isSong(track) ? track.title : track.sponsor);
      `,
      reports: 'misledBranch',
      suggestions: {
        changeSignature: `
          interface Song {
            kind?: 'song';
            title: string;
          }

          interface Advert {
            kind: 'advert';
            sponsor: string;
          }

          const isSong = (track: Song | Advert): track is Song & { kind: 'song' } => track.kind === 'song';

          export const label = (track: Song | Advert) => (isSong(track) ? track.title : track.sponsor);
        `,
      },
      leaves: [2339],
    },

    'a callback whose parameter is any from its context, and which picks out another type': {
      code: `
        declare const rows: any[];

        export const names = rows.filter((row): row is string => typeof row === 'number');
      `,
      reports: 'accepts',
      output: `
        declare const rows: any[];

        export const names = rows.filter((row) => typeof row === 'number');
      `,
      suggestions: {
        changeSignature: `
          declare const rows: any[];

          export const names = rows.filter((row): row is number => typeof row === 'number');
        `,
      },
    },

    'a key that the table lacks, looked up with in': {
      code: `
        type Hook = 'start' | 'finish';

        const HOOKS = { start: true };

        export const isHook = (name: Hook | 'other'): name is Hook => name in HOOKS;
      `,
      reports: 'rejectsMember',
      suggestions: {
        changeSignature: `
          type Hook = 'start' | 'finish';

          const HOOKS = { start: true };

          export const isHook = (name: Hook | 'other'): name is 'start' => name in HOOKS;
        `,
      },
    },

    'a one-sided guard that a nested property decides': {
      code: `
        interface User {
          plan: { paid: boolean };
        }

        const isCustomer = (user: User | number): user is User => typeof user === 'object' && user.plan.paid;

        export const label = (user: User | number) => (isCustomer(user) ? 'customer' : user.toFixed());
      `,
      reports: 'misledBranch',
      says: 'whose `paid` is `false`',
    },

    'an outsider without a name is described by what the claim does not share': {
      code: `
        type Circle = { version: 1; shape: 'circle'; radius: number; label: string; colour: string };

        export function isCircle(
          figure: Circle | { version: 1; shape: 'square'; sideLength: number; label: string; colour: string },
        ): figure is Circle {
          return figure.shape === 'square' || figure.radius > 0;
        }
      `,
      reports: 'accepts',
      says: "an object whose `shape` is `'square'`",
      suggestions: {
        changeSignature: `
          type Circle = { version: 1; shape: 'circle'; radius: number; label: string; colour: string };

          export function isCircle(
            figure: Circle | { version: 1; shape: 'square'; sideLength: number; label: string; colour: string },
          ): boolean {
            return figure.shape === 'square' || figure.radius > 0;
          }
        `,
      },
    },

    'the keys of an enum are taken for its values': {
      code: `
        enum Side {
          Left = 'left',
          Right = 'right',
        }

        export const isSide = (text: string): text is Side => text in Side;
      `,
      reports: 'accepts',
      suggestions: {
        changeSignature: `
          enum Side {
            Left = 'left',
            Right = 'right',
          }

          export const isSide = (text: string): boolean => text in Side;
        `,
      },
    },
  },
);
