import { testRule } from '../support/rule-tester.js';

testRule(
  'no-unnecessary-predicate',
  {
    'a one-sided test': "['a', null].filter((v): v is string => !!v);",
    'type arguments that inference would lose': '([] as unknown[]).filter((v): v is Set<string> => v instanceof Set);',
    'a negated test that the compiler cannot invert':
      '[1, new Date()].filter((v): v is number => !(v instanceof Date));',
    'a second test that matches nothing': "['a', new Date()].filter((v): v is string => isText(v) || isCount(v));",
    'a property': '[{ id: 1 as 1 | null }].filter((v): v is { id: 1 } => v.id !== null);',
    'a function with a name': 'const isDate = (v: unknown): v is Date => v instanceof Date;',
    'a variable that needs it for its own type':
      'declare function named<T>(test: Test<T>): { is: Test<T> }; const text = named((v): v is string => text.is(v));',
    'a readonly that it removes':
      '[{ id: 1 } as { readonly id: number }, null].filter((v): v is { id: number } => v !== null);',

    'an alternative that relies on the one before':
      "type Shape = { kind: 'dot' } | { kind: 'box' }; export const f = (list: (Shape | null)[]) => list.filter((v): v is { kind: 'dot' } | null => v === null || v.kind === 'dot');",

    'the empty string beside a test for truthiness':
      "export const f = (list: (string | null)[]) => list.filter((v): v is string => !!v || v === '');",
    'truthiness of a boolean in unknown':
      "export const f = (list: unknown[]) => list.filter((v): v is false => !v && typeof v === 'boolean');",
  },
  {
    'two tests': {
      code: "[1, 'a', null].filter((v): v is string | number => isText(v) || isCount(v)).map((v) => v.toString());",
      reports: 'unnecessary',
      fix: [': v is string | number', ''],
    },
    'a discriminant': {
      code: 'type A = { ok: true; n: 1 }; declare const all: (A | { ok: false })[]; all.find(function (v): v is A { return v.ok; })?.n;',
      reports: 'unnecessary',
      fix: [': v is A', ''],
    },
    'the last use of an import': {
      files: { 'rows.ts': 'export interface Row { id: 1 } export declare const rows: (Row | null)[];' },
      code: "import { type Row, rows } from './rows'; rows.filter((v): v is Row => v !== null);",
      reports: 'unnecessary',
      suggests: { remove: [': v is Row', ''] },
    },
    'a comment inside': {
      code: '[1, null].filter((v): v is /* counted */ number => v !== null);',
      reports: 'unnecessary',
      suggests: { remove: [': v is /* counted */ number', ''] },
    },
    'a type parameter': {
      code: 'const compact = <T>(all: T[]): NonNullable<T>[] => all.filter((v): v is NonNullable<T> => v != null);',
      reports: 'unnecessary',
      fix: [': v is NonNullable<T>', ''],
    },

    'a return type on a line of its own': {
      code: 'export const f = (list: (string | null)[]) => list.filter((v)\n  : v is string => v !== null);',
      reports: 'unnecessary',
      fix: ['\n  : v is string', ''],
    },

    'objects and null in unknown': {
      code: "export const f = (list: unknown[]) => list.filter((v): v is object | null => typeof v === 'object');",
      reports: 'unnecessary',
      fix: [': v is object | null', ''],
    },
  },
);
