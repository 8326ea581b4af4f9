import { testRule } from '../support/rule-tester.js';

testRule(
  'no-unnecessary-predicate',
  {
    'a one-sided test': `
      ['a', null].filter((v): v is string => !!v);
    `,

    'type arguments that inference would lose': `
      ([] as unknown[]).filter((v): v is Set<string> => v instanceof Set);
    `,

    'a negated test that the compiler cannot invert': `
      [1, new Date()].filter((v): v is number => !(v instanceof Date));
    `,

    'a second test that matches nothing': `
      ['a', new Date()].filter((v): v is string => isText(v) || isCount(v));
    `,

    'a property': `
      [{ id: 1 as 1 | null }].filter((v): v is { id: 1 } => v.id !== null);
    `,

    'a function with a name': `
      const isDate = (v: unknown): v is Date => v instanceof Date;
    `,

    'a variable that needs it for its own type': `
      declare function named<T>(test: Test<T>): { is: Test<T> };
      const text = named((v): v is string => text.is(v));
    `,

    'a readonly that it removes': `
      [{ id: 1 } as { readonly id: number }, null].filter((v): v is { id: number } => v !== null);
    `,

    'an alternative that relies on the one before': `
      type Shape = { kind: 'dot' } | { kind: 'box' };

      export const f = (list: (Shape | null)[]) =>
        list.filter((v): v is { kind: 'dot' } | null => v === null || v.kind === 'dot');
    `,

    'the empty string beside a test for truthiness': `
      export const f = (list: (string | null)[]) => list.filter((v): v is string => !!v || v === '');
    `,

    'truthiness of a boolean in unknown': `
      export const f = (list: unknown[]) => list.filter((v): v is false => !v && typeof v === 'boolean');
    `,

    'a callback with several returns': `
      export const names = ['a', null].filter((name): name is string => {
        if (name === null) return false;
        return true;
      });
    `,

    'a callback that is inferred to be about another parameter': `
      declare function compare(test: (left: string | null, right: string | null) => boolean): void;

      compare((left, right): left is string => isText(right));
    `,
  },
  {
    'two tests': {
      code: `
        [1, 'a', null]
          .filter((v): v is string | number => isText(v) || isCount(v))
          .map((v) => v.toString());
      `,
      reports: 'unnecessary',
      output: `
        [1, 'a', null]
          .filter((v) => isText(v) || isCount(v))
          .map((v) => v.toString());
      `,
    },

    'a discriminant': {
      code: `
        type A = { ok: true; n: 1 };
        declare const all: (A | { ok: false })[];
        all.find(function (v): v is A {
          return v.ok;
        })?.n;
      `,
      reports: 'unnecessary',
      output: `
        type A = { ok: true; n: 1 };
        declare const all: (A | { ok: false })[];
        all.find(function (v) {
          return v.ok;
        })?.n;
      `,
    },

    'the last use of an import': {
      files: {
        'rows.ts': `
          export interface Row {
            id: 1;
          }

          export declare const rows: (Row | null)[];
        `,
      },
      code: `
        import { type Row, rows } from './rows';

        rows.filter((v): v is Row => v !== null);
      `,
      reports: 'unnecessary',
      says: 'TypeScript infers this same return type, and checks it against the body only if it is not written.',
      output: `
        import { rows } from './rows';

        rows.filter((v) => v !== null);
      `,
    },

    'a comment inside': {
      code: `
        [1, null].filter((v): v is /* counted */ number => v !== null);
      `,
      reports: 'unnecessary',
      suggestions: {
        remove: `
          [1, null].filter((v) => v !== null);
        `,
      },
    },

    'a type parameter': {
      code: `
        const compact = <T>(all: T[]): NonNullable<T>[] =>
          all.filter((v): v is NonNullable<T> => v != null);
      `,
      reports: 'unnecessary',
      output: `
        const compact = <T>(all: T[]): NonNullable<T>[] =>
          all.filter((v) => v != null);
      `,
    },

    'a return type on a line of its own': {
      code: `
        export const f = (list: (string | null)[]) => list.filter((v)
          : v is string => v !== null);
      `,
      reports: 'unnecessary',
      output: `
        export const f = (list: (string | null)[]) => list.filter((v) => v !== null);
      `,
    },

    'objects and null in unknown': {
      code: `
        export const f = (list: unknown[]) => list.filter((v): v is object | null => typeof v === 'object');
      `,
      reports: 'unnecessary',
      output: `
        export const f = (list: unknown[]) => list.filter((v) => typeof v === 'object');
      `,
    },

    'the last use of a whole import': {
      files: {
        'rows.ts': `
          export interface Row {
            id: 1;
          }

          export declare const rows: (Row | null)[];
        `,
      },
      code: `
        import type { Row } from './rows';
        import { rows } from './rows';

        export const kept = rows.filter((row): row is Row => row !== null);
      `,
      reports: 'unnecessary',
      says: 'TypeScript infers this same return type, and checks it against the body only if it is not written.',
      output: `
        import { rows } from './rows';

        export const kept = rows.filter((row) => row !== null);
      `,
    },

    'a type that is also named elsewhere': {
      code: `
        type Span = [number, number];
        const spans = [[0, 1] as Span, undefined];
        export const kept = spans.filter((span): span is Span => span !== undefined);
      `,
      reports: 'unnecessary',
      says: 'TypeScript infers this same return type, and checks it against the body only if it is not written.',
      output: `
        type Span = [number, number];
        const spans = [[0, 1] as Span, undefined];
        export const kept = spans.filter((span) => span !== undefined);
      `,
    },
  },
);
