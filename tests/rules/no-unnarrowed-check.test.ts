import { testRule } from '../support/rule-tester.js';

testRule(
  'no-unnarrowed-check',
  {
    'one entry that two parts of a statement check, and that would get two constants': `
      export const sizesOf = (boxes: Map<string, { width: number; height: number }>, id: string) => ({
        width: boxes.has(id) ? boxes.get(id)!.width : 0,
        height: boxes.has(id) ? boxes.get(id)!.height : 0,
      });
    `,

    'has, and a get that needs no narrowing': `
      function price(prices: Map<string, number>, id: string) {
        return prices.has(id) ? prices.get(id) : 0;
      }
    `,

    'has, and a get of another key': `
      function price(prices: Map<string, number>, id: string) {
        return prices.has(id) ? prices.get('base')! : 0;
      }
    `,

    'has, and a get in the false branch': `
      function price(prices: Map<string, number>, id: string) {
        return prices.has(id) ? 0 : prices.get(id)!;
      }
    `,

    'set if missing, then get': `
      function price(prices: Map<string, number>, id: string) {
        if (!prices.has(id)) prices.set(id, 0);
        return prices.get(id)!;
      }
    `,

    'a class that only looks like a map': `
      declare class Store {
        has(id: string): boolean;
        get(id: string): number | undefined;
      }

      function price(prices: Store, id: string) {
        return prices.has(id) ? prices.get(id)! : 0;
      }
    `,

    'a number check of a number': `
      function zoom(level: number) {
        return Number.isFinite(level) ? level.toFixed() : '1';
      }
    `,

    'a number check without a cost': `
      function zoom(level: unknown) {
        return Number.isFinite(level) ? String(level) : '1';
      }
    `,

    'a number check in the body of a guard': `
      function isLevel(level: unknown): level is number {
        return Number.isInteger(level) && (level as number) > 0;
      }
    `,

    'an own-key check of an optional property': `
      function mail(user: { mail?: string }) {
        return Object.hasOwn(user, 'mail') ? user.mail!.trim() : '';
      }
    `,

    'a list that holds a part of its element type': `
      type Size = 's' | 'm' | 'l';
      const SMALL: readonly Size[] = ['s', 'm'];

      function sizeOf(text: string): Size {
        return SMALL.includes(text as Size) ? (text as Size) : 'l';
      }
    `,

    'an array check of a mutable array': `
      function first(names: string | string[]) {
        return Array.isArray(names) ? names[0] : names.trim();
      }
    `,

    'a cast that claims more than the entry is': `
      function price(prices: Map<string, number | string>, id: string) {
        return prices.has(id) ? (prices.get(id) as number) * 2 : 0;
      }
    `,

    'a number check whose cast claims more': `
      function zoom(level: unknown) {
        return Number.isInteger(level) ? (level as 1 | 2) : 1;
      }
    `,

    'includes in a filter whose result needs no narrowing': `
      const TAGS = ['new', 'hot'] as const;
      type Tag = (typeof TAGS)[number];

      export const known = (words: string[]) => words.filter((word) => TAGS.includes(word as Tag));
    `,

    'a constant whose name cannot move': `
      function cents(prices: Map<string, number>, id: string) {
        if (prices.has(id)) {
          const found = prices.get(id)!;
          return found * 100;
        }
        const found = prices.size;
        return found;
      }
    `,

    'values that can be undefined': `
      function price(prices: Map<string, number | undefined>, id: string) {
        return prices.has(id) ? prices.get(id)! + 1 : 0;
      }
    `,

    'a call in between that may change the entry': `
      declare function refresh(): void;

      function price(prices: Map<string, number>, id: string) {
        if (!prices.has(id)) return 0;
        refresh();
        return prices.get(id)! + 1;
      }
    `,

    'an await in between': `
      async function price(prices: Map<string, number>, id: string) {
        if (!prices.has(id)) return 0;
        await Promise.resolve();
        return prices.get(id)! + 1;
      }
    `,

    'a subclass': `
      class Prices extends Map<string, number> {}
      function price(prices: Prices, id: string) {
        return prices.has(id) ? prices.get(id)! + 1 : 0;
      }
    `,

    'values of a type parameter': `
      function lookUp<T>(cache: Map<string, T>, key: string, fallback: T): T {
        return cache.has(key) ? cache.get(key)! : fallback;
      }
    `,

    'a constant that is alone in its block': `
      function check(prices: Map<string, number>, id: string) {
        if (prices.has(id)) {
          const cents = prices.get(id)!;
        }
      }

      print(check(new Map(), 'a'));
    `,

    'variables that are more than a second name for the entry': `
      function describe(names: Map<number, string>, id: number) {
        if (!names.has(id)) return '';
        const { length } = names.get(id)!;
        const label: string | number = names.get(id)!;
        let text = names.get(id)!;
        text += length;
        return label + text;
      }

      print(describe(new Map([[1, 'a']]), 1), describe(new Map(), 1));
    `,

    'a subclass behind the type of a map': `
      class Counts extends Map<string, number> {
        override get(key: string) {
          return super.get(key) ?? 0;
        }
      }
      const counts: ReadonlyMap<string, number> = new Counts();

      export function countOf(word: string) {
        return counts.has(word) ? counts.get(word)! : -1;
      }
    `,
  },
  {
    'a key that is tested first': {
      code: `
        function lengthOf(names: Map<string, string>, id?: string) {
          if (!id || !names.has(id)) return -1;
          return names.get(id)!.length;
        }

        print([undefined, '', 'a', 'b'].map((id) => lengthOf(new Map([['', 'x'], ['a', '']]), id)));
      `,
      reports: 'hasThenGet',
      output: `
        function lengthOf(names: Map<string, string>, id?: string) {
          const name = id ? names.get(id) : undefined;
          if (name === undefined) return -1;
          return name.length;
        }

        print([undefined, '', 'a', 'b'].map((id) => lengthOf(new Map([['', 'x'], ['a', '']]), id)));
      `,
    },

    'a call in between, and a use that does not compile': {
      code: `
        export function lengthOf(names: Map<string, string>, id: string, refresh: () => void) {
          if (!names.has(id)) return -1;
          refresh();
          return names.get(id).length;
        }
      `,
      reports: 'hasThenGet',
      suggestions: {
        readOnce: `
          export function lengthOf(names: Map<string, string>, id: string, refresh: () => void) {
            const name = names.get(id);
            if (name === undefined) return -1;
            refresh();
            return name.length;
          }
        `,
      },
    },

    'entries that can hold undefined, and a use that does not compile': {
      code: `
        export function recall<T>(results: Map<string, T>, id: string, fallback: T): T {
          return results.has(id) ? results.get(id) : fallback;
        }
      `,
      reports: 'hasThenGet',
      suggestions: {
        readOnceInstead: `
          export function recall<T>(results: Map<string, T>, id: string, fallback: T): T {
            const result = results.get(id);
            return result !== undefined ? result : fallback;
          }
        `,
      },
    },

    'an own key of a type that a string fits': {
      code: `
        export function count(value: { length: number } | { size: number }) {
          return Object.hasOwn(value, 'length') ? (value as { length: number }).length : 0;
        }
      `,
      reports: 'ownKeyCheck',
      suggestions: {
        addObjectTest: `
          export function count(value: { length: number } | { size: number }) {
            return typeof value === 'object' && 'length' in value && Object.hasOwn(value, 'length') ? value.length : 0;
          }
        `,
      },
    },

    'the body of an arrow function loses its parentheses': {
      code: `
        const ALIASES = new Map([['js', 'javascript']]);

        const expand = (name: string) => (ALIASES.has(name) ? ALIASES.get(name)! : name);

        print(expand('js'));
        print(expand('css'));
      `,
      reports: 'hasThenGet',
      output: `
        const ALIASES = new Map([['js', 'javascript']]);

        const expand = (name: string) => {
          const alias = ALIASES.get(name);
          return alias !== undefined ? alias : name;
        };

        print(expand('js'));
        print(expand('css'));
      `,
    },

    'a property that gets the constant of its own name becomes a shorthand': {
      code: `
        function quote(prices: Map<string, number>, id: string) {
          if (!prices.has(id)) return undefined;
          return { id, price: prices.get(id)! };
        }

        print(quote(new Map([['tea', 3]]), 'tea'));
        print(quote(new Map(), 'tea'));
      `,
      reports: 'hasThenGet',
      output: `
        function quote(prices: Map<string, number>, id: string) {
          const price = prices.get(id);
          if (price === undefined) return undefined;
          return { id, price };
        }

        print(quote(new Map([['tea', 3]]), 'tea'));
        print(quote(new Map(), 'tea'));
      `,
    },

    'has, then get': {
      code: `
        function price(prices: Map<string, number>, id: string) {
          if (prices.has(id)) {
            return prices.get(id)!.toFixed();
          }
          return 'none';
        }

        tryOut(() => price(new Map([['a', 0]]), 'a'));
        tryOut(() => price(new Map(), 'a'));
      `,
      reports: 'hasThenGet',
      output: `
        function price(prices: Map<string, number>, id: string) {
          const value = prices.get(id);
          if (value !== undefined) {
            return value.toFixed();
          }
          return 'none';
        }

        tryOut(() => price(new Map([['a', 0]]), 'a'));
        tryOut(() => price(new Map(), 'a'));
      `,
    },

    'an early return': {
      code: `
        function price(prices: Map<string, number>, id: string) {
          if (!prices.has(id)) return 'none';
          return (prices.get(id) as number).toFixed();
        }

        tryOut(() => price(new Map([['a', 0]]), 'a'));
        tryOut(() => price(new Map(), 'a'));
      `,
      reports: 'hasThenGet',
      output: `
        function price(prices: Map<string, number>, id: string) {
          const value = prices.get(id);
          if (value === undefined) return 'none';
          return value.toFixed();
        }

        tryOut(() => price(new Map([['a', 0]]), 'a'));
        tryOut(() => price(new Map(), 'a'));
      `,
    },

    'a constant that names the entry': {
      code: `
        function price(prices: Map<string, number>, id: string) {
          if (prices.has(id)) {
            const cents = prices.get(id)!;
            return cents / 100;
          }
          return 0;
        }

        tryOut(() => price(new Map([['a', 0]]), 'a'));
        tryOut(() => price(new Map(), 'a'));
      `,
      reports: 'hasThenGet',
      output: `
        function price(prices: Map<string, number>, id: string) {
          const cents = prices.get(id);
          if (cents !== undefined) {
            return cents / 100;
          }
          return 0;
        }

        tryOut(() => price(new Map([['a', 0]]), 'a'));
        tryOut(() => price(new Map(), 'a'));
      `,
    },

    'a conditional expression in an arrow function': {
      code: `
        const price = (prices: Map<string, number>, id: string) =>
          prices.has(id) ? prices.get(id)! * 2 : -1;
        tryOut(() => price(new Map([['a', 0]]), 'a'));
        tryOut(() => price(new Map(), 'a'));
      `,
      reports: 'hasThenGet',
      output: `
        const price = (prices: Map<string, number>, id: string) => {
          const value = prices.get(id);
          return value !== undefined ? value * 2 : -1;
        };
        tryOut(() => price(new Map([['a', 0]]), 'a'));
        tryOut(() => price(new Map(), 'a'));
      `,
    },

    'has, compared with false': {
      code: `
        function cents(prices: Map<string, number>, id: string) {
          if (prices.has(id) === false) return 0;
          return prices.get(id)! * 100;
        }

        print(cents(new Map([['a', 1]]), 'a'), cents(new Map(), 'a'));
      `,
      reports: 'hasThenGet',
      output: `
        function cents(prices: Map<string, number>, id: string) {
          const price = prices.get(id);
          if (price === undefined) return 0;
          return price * 100;
        }

        print(cents(new Map([['a', 1]]), 'a'), cents(new Map(), 'a'));
      `,
    },

    'has, compared with true': {
      code: `
        function cents(prices: Map<string, number>, id: string) {
          return prices.has(id) === true ? prices.get(id)! * 100 : 0;
        }

        print(cents(new Map([['a', 1]]), 'a'), cents(new Map(), 'a'));
      `,
      reports: 'hasThenGet',
      output: `
        function cents(prices: Map<string, number>, id: string) {
          const price = prices.get(id);
          return price !== undefined ? price * 100 : 0;
        }

        print(cents(new Map([['a', 1]]), 'a'), cents(new Map(), 'a'));
      `,
    },

    'an entry that is a list': {
      code: `
        function size(usersByTeam: Map<string, string[]>, team: string) {
          return usersByTeam.has(team) ? usersByTeam.get(team)!.length : 0;
        }

        print(size(new Map([['a', ['b']]]), 'a'), size(new Map(), 'a'));
      `,
      reports: 'hasThenGet',
      output: `
        function size(usersByTeam: Map<string, string[]>, team: string) {
          const value = usersByTeam.get(team);
          return value !== undefined ? value.length : 0;
        }

        print(size(new Map([['a', ['b']]]), 'a'), size(new Map(), 'a'));
      `,
    },

    'a name that is taken': {
      code: `
        function total(prices: Map<string, number>, id: string, price: number) {
          return prices.has(id) ? prices.get(id)! + price : price;
        }

        print(total(new Map([['a', 1]]), 'a', 2), total(new Map(), 'a', 2));
      `,
      reports: 'hasThenGet',
      output: `
        function total(prices: Map<string, number>, id: string, price: number) {
          const value = prices.get(id);
          return value !== undefined ? value + price : price;
        }

        print(total(new Map([['a', 1]]), 'a', 2), total(new Map(), 'a', 2));
      `,
    },

    'an else if': {
      code: `
        function price(prices: Map<string, number>, id: string) {
          if (id === '') {
            return -1;
          } else if (prices.has(id)) {
            return prices.get(id)! + 1;
          }
          return 0;
        }

        tryOut(() => price(new Map([['a', 0]]), 'a'));
        tryOut(() => price(new Map(), 'a'));
      `,
      reports: 'hasThenGet',
      output: `
        function price(prices: Map<string, number>, id: string) {
          if (id === '') {
            return -1;
          } else {
            const value = prices.get(id);
            if (value !== undefined) {
              return value + 1;
            }
          }
          return 0;
        }

        tryOut(() => price(new Map([['a', 0]]), 'a'));
        tryOut(() => price(new Map(), 'a'));
      `,
    },

    'a map that a test before it protects': {
      code: `
        function price(prices: Map<string, number> | undefined, id: string) {
          if (prices && prices.has(id)) return prices.get(id)! + 1;
          return 0;
        }

        tryOut(() => price(new Map([['a', 0]]), 'a'));
        tryOut(() => price(new Map(), 'a'));
        tryOut(() => price(undefined, 'a'));
      `,
      reports: 'hasThenGet',
      output: `
        function price(prices: Map<string, number> | undefined, id: string) {
          const value = prices ? prices.get(id) : undefined;
          if (value !== undefined) return value + 1;
          return 0;
        }

        tryOut(() => price(new Map([['a', 0]]), 'a'));
        tryOut(() => price(new Map(), 'a'));
        tryOut(() => price(undefined, 'a'));
      `,
    },

    'a number check': {
      code: `
        function zoom(level: unknown) {
          return Number.isFinite(level) ? (level as number) * 2 : 1;
        }

        print(zoom(2), zoom('2'), zoom(NaN));
      `,
      reports: 'numberCheck',
      output: `
        function zoom(level: unknown) {
          return typeof level === 'number' && Number.isFinite(level) ? level * 2 : 1;
        }

        print(zoom(2), zoom('2'), zoom(NaN));
      `,
    },

    'a negated number check': {
      code: `
        function zoom(level: number | undefined) {
          if (!Number.isInteger(level)) return 1;
          return level! * 2;
        }

        print(zoom(2), zoom(undefined), zoom(0.5));
      `,
      reports: 'numberCheck',
      output: `
        function zoom(level: number | undefined) {
          if (typeof level !== 'number' || !Number.isInteger(level)) return 1;
          return level * 2;
        }

        print(zoom(2), zoom(undefined), zoom(0.5));
      `,
    },

    'a number check of a getter': {
      code: `
        class View {
          get level(): number | undefined {
            return 1;
          }
        }

        function zoom(view: View) {
          return Number.isFinite(view.level) ? view.level! * 2 : 1;
        }
      `,
      reports: 'numberCheck',
      suggestions: {
        addTest: `
          class View {
            get level(): number | undefined {
              return 1;
            }
          }

          function zoom(view: View) {
            return typeof view.level === 'number' && Number.isFinite(view.level) ? view.level * 2 : 1;
          }
        `,
      },
    },

    'an own-key check': {
      code: `
        type Pet = { bark: string } | { purr: string };

        function sound(pet: Pet) {
          return Object.hasOwn(pet, 'bark') ? (pet as { bark: string }).bark : '';
        }

        print(sound({ bark: 'woof' }), sound({ purr: 'rr' }));
      `,
      reports: 'ownKeyCheck',
      output: `
        type Pet = { bark: string } | { purr: string };

        function sound(pet: Pet) {
          return 'bark' in pet && Object.hasOwn(pet, 'bark') ? pet.bark : '';
        }

        print(sound({ bark: 'woof' }), sound({ purr: 'rr' }));
      `,
    },

    'hasOwnProperty by call': {
      code: `
        type Pet = { bark: string } | { purr: string };

        function sound(pet: Pet) {
          if (!Object.prototype.hasOwnProperty.call(pet, 'bark')) return '';
          return (pet as { bark: string }).bark;
        }

        print(sound({ bark: 'woof' }), sound({ purr: 'rr' }));
      `,
      reports: 'ownKeyCheck',
      output: `
        type Pet = { bark: string } | { purr: string };

        function sound(pet: Pet) {
          if (!('bark' in pet) || !Object.prototype.hasOwnProperty.call(pet, 'bark')) return '';
          return pet.bark;
        }

        print(sound({ bark: 'woof' }), sound({ purr: 'rr' }));
      `,
    },

    'a constant list': {
      code: `
        const SIZES = ['s', 'm'] as const;
        type Size = (typeof SIZES)[number];

        function sizeOf(text: string): Size {
          return SIZES.includes(text as Size) ? (text as Size) : 'm';
        }

        print(sizeOf('s'), sizeOf('xl'));
      `,
      reports: 'membershipCheck',
      output: `
        const SIZES = ['s', 'm'] as const;
        type Size = (typeof SIZES)[number];

        function isSize(value: unknown): value is Size {
          return SIZES.some((item) => item === value);
        }

        function sizeOf(text: string): Size {
          return isSize(text) ? text : 'm';
        }

        print(sizeOf('s'), sizeOf('xl'));
      `,
    },

    'a list that already has a guard': {
      code: `
        const SIZES = ['s', 'm'] as const;
        type Size = (typeof SIZES)[number];

        function isSize(text: string): text is Size {
          return SIZES.some((size) => size === text);
        }

        function sizeOf(text: string): Size {
          return SIZES.includes(text as Size) ? (text as Size) : 'm';
        }

        print(sizeOf('s'), sizeOf('xl'), isSize('m'));
      `,
      reports: 'membershipCheck',
      output: `
        const SIZES = ['s', 'm'] as const;
        type Size = (typeof SIZES)[number];

        function isSize(text: string): text is Size {
          return SIZES.some((size) => size === text);
        }

        function sizeOf(text: string): Size {
          return isSize(text) ? text : 'm';
        }

        print(sizeOf('s'), sizeOf('xl'), isSize('m'));
      `,
    },

    'a set that can be changed': {
      code: `
        const SIZES = new Set(['s', 'm'] as const);

        function sizeOf(text: string): 's' | 'm' {
          return SIZES.has(text as 's' | 'm') ? (text as 's' | 'm') : 'm';
        }
      `,
      reports: 'membershipCheck',
      suggestions: {
        useGuard: `
          const SIZES = new Set(['s', 'm'] as const);

          function isSize(value: unknown): value is Parameters<typeof SIZES.has>[0] {
            const known: ReadonlySet<unknown> = SIZES;
            return known.has(value);
          }

          function sizeOf(text: string): 's' | 'm' {
            return isSize(text) ? text : 'm';
          }
        `,
      },
    },

    'a readonly array in the false branch': {
      code: `
        function first(names: string | readonly string[]) {
          return Array.isArray(names) ? names[0] : (names as string).trim();
        }
      `,
      reports: 'arrayCheck',
      suggestions: {
        useGuard: `
          function isArray(value: unknown): value is readonly unknown[] {
            return Array.isArray(value);
          }

          function first(names: string | readonly string[]) {
            return isArray(names) ? names[0] : names.trim();
          }
        `,
      },
    },

    'a constant that names the entry, which is read again': {
      code: `
        function price(prices: Map<string, number>, id: string) {
          if (!prices.has(id)) return 0;
          const cents = prices.get(id);
          return cents / 100 + prices.get(id)!;
        }

        print(price(new Map([['a', 50]]), 'a'), price(new Map(), 'a'));
      `,
      reports: 'hasThenGet',
      output: `
        function price(prices: Map<string, number>, id: string) {
          const cents = prices.get(id);
          if (cents === undefined) return 0;
          return cents / 100 + cents;
        }

        print(price(new Map([['a', 50]]), 'a'), price(new Map(), 'a'));
      `,
    },

    'a constant whose cast has to stay': {
      code: `
        function price(prices: Map<string, number>, id: string) {
          if (!prices.has(id)) return 0;
          const digit = prices.get(id) as 0 | 1;
          return digit + prices.get(id)!;
        }

        print(price(new Map([['a', 1]]), 'a'), price(new Map(), 'a'));
      `,
      reports: 'hasThenGet',
      output: `
        function price(prices: Map<string, number>, id: string) {
          const value = prices.get(id);
          if (value === undefined) return 0;
          const digit = value as 0 | 1;
          return digit + value;
        }

        print(price(new Map([['a', 1]]), 'a'), price(new Map(), 'a'));
      `,
    },

    'an entry that is called': {
      code: `
        function run(tasks: Map<string, () => number>, id: string) {
          return tasks.has(id) ? tasks.get(id)!() : 0;
        }

        print(run(new Map([['a', () => 1]]), 'a'), run(new Map(), 'a'));
      `,
      reports: 'hasThenGet',
      output: `
        function run(tasks: Map<string, () => number>, id: string) {
          const task = tasks.get(id);
          return task !== undefined ? task() : 0;
        }

        print(run(new Map([['a', () => 1]]), 'a'), run(new Map(), 'a'));
      `,
    },

    'the parameters of a URL': {
      code: `
        declare class URLSearchParams {
          has(name: string): boolean;
          get(name: string): string | null;
        }

        function pageOf(query: URLSearchParams) {
          if (!query.has('page')) return '1';
          return query.get('page')!.trim();
        }

        print(pageOf({ has: () => true, get: () => '' }), pageOf({ has: () => false, get: () => null }));
      `,
      reports: 'hasThenGet',
      output: `
        declare class URLSearchParams {
          has(name: string): boolean;
          get(name: string): string | null;
        }

        function pageOf(query: URLSearchParams) {
          const page = query.get('page');
          if (page === null) return '1';
          return page.trim();
        }

        print(pageOf({ has: () => true, get: () => '' }), pageOf({ has: () => false, get: () => null }));
      `,
    },

    'an imported list': {
      files: {
        'sizes.ts': "export const SIZES = ['s', 'm'] as const;",
      },
      code: `
        import { SIZES } from './sizes';
        export function sizeOf(text: string): 's' | 'm' {
          return SIZES.includes(text as 's') ? (text as 's' | 'm') : 'm';
        }
      `,
      reports: 'membershipCheck',
      says: '`includes` returns a plain `boolean`, so `text` is not known to be one of `SIZES` after it.',
      suggestions: {
        useGuard: `
          import { SIZES } from './sizes';

          function isSize(value: unknown): value is (typeof SIZES)[number] {
            return SIZES.some((item) => item === value);
          }

          export function sizeOf(text: string): 's' | 'm' {
            return isSize(text) ? text : 'm';
          }
        `,
      },
    },

    'a list in JavaScript': {
      filename: 'main.js',
      code: `
        const SIZES = /** @type {const} */ (['s', 'm']);

        /** @param {string} text */
        function isSmall(text) {
          /** @type {'s' | 'm'} */
          const size = SIZES.includes(text) ? text : 'm';
          return size === 's';
        }

        print(isSmall('s'), isSmall('xl'));
      `,
      reports: 'membershipCheck',
      output: `
        const SIZES = /** @type {const} */ (['s', 'm']);

        /** @type {(value: unknown) => value is (typeof SIZES)[number]} */
        function isSize(value) {
          return SIZES.some((item) => item === value);
        }

        /** @param {string} text */
        function isSmall(text) {
          /** @type {'s' | 'm'} */
          const size = isSize(text) ? text : 'm';
          return size === 's';
        }

        print(isSmall('s'), isSmall('xl'));
      `,
    },

    'a list whose singular is a keyword, above another type': {
      code: `
        const CASES = ['upper', 'lower'] as const;
        type Text = string;

        function caseOf(text: Text): 'upper' | 'lower' {
          return CASES.includes(text as 'upper') ? (text as 'upper' | 'lower') : 'lower';
        }

        print(caseOf('upper'), caseOf('title'));
      `,
      reports: 'membershipCheck',
      output: `
        const CASES = ['upper', 'lower'] as const;

        function isCase(value: unknown): value is (typeof CASES)[number] {
          return CASES.some((item) => item === value);
        }

        type Text = string;

        function caseOf(text: Text): 'upper' | 'lower' {
          return isCase(text) ? text : 'lower';
        }

        print(caseOf('upper'), caseOf('title'));
      `,
    },

    'a list that is called values': {
      code: `
        const values = [1, 2] as const;
        type Level = (typeof values)[number];

        function levelOf(input: number): Level {
          return values.includes(input as Level) ? (input as Level) : 1;
        }

        print(levelOf(2), levelOf(3));
      `,
      reports: 'membershipCheck',
      output: `
        const values = [1, 2] as const;
        type Level = (typeof values)[number];

        function isLevel(value: unknown): value is Level {
          return values.some((item) => item === value);
        }

        function levelOf(input: number): Level {
          return isLevel(input) ? input : 1;
        }

        print(levelOf(2), levelOf(3));
      `,
    },

    'hasOwnProperty as a method': {
      code: `
        type Pet = { bark: string } | { purr: string };

        function sound(pet: Pet) {
          return pet.hasOwnProperty('bark') ? (pet as any).bark : '';
        }

        print(sound({ bark: 'woof' }), sound({ purr: 'rr' }));
      `,
      reports: 'ownKeyCheck',
      says: "`hasOwnProperty` returns a plain `boolean`, so `pet` is not known to have the key `'bark'` after it.",
      output: `
        type Pet = { bark: string } | { purr: string };

        function sound(pet: Pet) {
          return 'bark' in pet && pet.hasOwnProperty('bark') ? pet.bark : '';
        }

        print(sound({ bark: 'woof' }), sound({ purr: 'rr' }));
      `,
    },

    'a key that an earlier test narrows': {
      code: `
        function price(prices: Map<string, number>, id: unknown) {
          return typeof id === 'string' && prices.has(id) ? prices.get(id)! + 1 : 0;
        }

        print(price(new Map([['a', 0]]), 'a'), price(new Map(), 1));
      `,
      reports: 'hasThenGet',
      output: `
        function price(prices: Map<string, number>, id: unknown) {
          const value = typeof id === 'string' ? prices.get(id) : undefined;
          return value !== undefined ? value + 1 : 0;
        }

        print(price(new Map([['a', 0]]), 'a'), price(new Map(), 1));
      `,
    },

    'an array check in a file whose imports are not all at the top': {
      files: {
        'text.ts': "export const EMPTY = '';",
      },
      code: `
        import { EMPTY } from './text';

        export function first(names: string | readonly string[]) {
          return Array.isArray(names) ? names[0] : (names as string).trim() || EMPTY;
        }

        import './text';
      `,
      reports: 'arrayCheck',
      says: 'so `names` can still be a readonly array where it fails',
      suggestions: {
        useGuard: `
          import { EMPTY } from './text';

          function isArray(value: unknown): value is readonly unknown[] {
            return Array.isArray(value);
          }

          export function first(names: string | readonly string[]) {
            return isArray(names) ? names[0] : names.trim() || EMPTY;
          }

          import './text';
        `,
      },
    },

    'a number that gets a default where it fails the check': {
      code: `
        function zoom(level: number | string) {
          if (!Number.isFinite(level)) level = 1;
          return (level as number) * 100;
        }

        print(zoom(2));
        print(zoom('wide'));
      `,
      reports: 'numberCheck',
      output: `
        function zoom(level: number | string) {
          if (typeof level !== 'number' || !Number.isFinite(level)) level = 1;
          return level * 100;
        }

        print(zoom(2));
        print(zoom('wide'));
      `,
    },

    'includes as the callback of a filter': {
      code: `
        const TAGS = ['new', 'hot'] as const;
        type Tag = (typeof TAGS)[number];

        const known = (words: string[]) => words.filter((word) => TAGS.includes(word as Tag)) as Tag[];
        print(known(['hot', 'cold']));
      `,
      reports: 'membershipCheck',
      output: `
        const TAGS = ['new', 'hot'] as const;
        type Tag = (typeof TAGS)[number];

        function isTag(value: unknown): value is Tag {
          return TAGS.some((item) => item === value);
        }

        const known = (words: string[]) => words.filter((word) => isTag(word));
        print(known(['hot', 'cold']));
      `,
    },
  },
);
