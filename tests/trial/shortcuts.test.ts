// A trial skips what cannot change its verdict. A compile of the whole file is the judge of that.
import { describe, expect, test, vi } from 'vitest';
import { errorChangesOf, type Proposal, type Trials } from '../../src/trial/batch.js';
import { changesResult, compileWith } from '../../src/trial/compilation.js';
import { compareErrors, errorsOf } from '../../src/trial/errors.js';
import { typeFingerprint } from '../../src/trial/fingerprints.js';
import { regionsOf, type Rewrite, tryRewrite } from '../../src/trial/repairs.js';
import { runSearches } from '../../src/trial/searches.js';
import { clashing } from '../../src/trial/together.js';
import { isImplementation } from '../../src/compiler/functions.js';
import { compile, errorsIn, type Files } from '../support/compiler.js';
import { dedent, dedentAll } from '../support/dedent.js';
import { fix } from '../support/linter.js';
import { compileTypes, nodesOf, required } from '../support/nodes.js';
import { change, proposal, trialsOf } from '../support/trials.js';

/** The smallest library makes a program several times cheaper. */
const SMALL = { lib: ['lib.es5.d.ts'] };

const GLOBALS = 'declare const wide: (Date | null)[], narrow: Date[];';

function trialsFor(code: string, files: Files = {}): Trials {
  return trialsOf(dedent(code), { 'globals.d.ts': GLOBALS, ...dedentAll(files) }, SMALL);
}

/** The lines at `positions`. */
function linesAt({ file }: Trials, positions: readonly number[]): (string | undefined)[] {
  return positions.map((position) => file.text.split('\n')[file.getLineAndCharacterOfPosition(position).line]?.trim());
}

interface Case {
  code: string;
  /** By default, `wide` becomes `narrow`. */
  edit?: [string, string];
  /** The lines that get an error, or whose directive loses its error. */
  breaks: string[];
}

describe('a trial that checks a part finds the errors of the whole file', () => {
  test.each(
    Object.entries<Case>({
      'in the function of the edit, and not those that other bodies had': {
        code: `
          function before(): void {
            print(wide.missing);
          }
          function edited(): void {
            const days = wide;
            days.push(null);
            print(days.missing);
          }
          function after(): void {
            let never: never;
            print(this, narrow.missing);
          }
        `,
        edit: ['= wide', '= narrow'],
        breaks: ['days.push(null);'],
      },
      'where the result changes by a way that names do not show': {
        code: `
          function load() {
            let days;
            print((days = wide));
            return days;
          }
          function reset(): void {
            load().push(null);
          }
        `,
        breaks: ['load().push(null);'],
      },
      'where the result is a class, whose name does not show the change': {
        code: `
          function createStore() {
            return class {
              days = wide;
            };
          }
          function reset(store: InstanceType<ReturnType<typeof createStore>>, key: 'days'): void {
            store[key].push(null);
          }
        `,
        breaks: ['store[key].push(null);'],
      },
      'where a function without a result no longer ends': {
        code: `
          let onError = () => {
            print('failed');
          };
          function listen(handler: typeof onError): void {
            handler = () => undefined;
          }
        `,
        edit: ['print', 'stop'],
        breaks: ['handler = () => undefined;'],
      },
      'where a function that is called at once narrows for the code after it': {
        code: `
          declare const id: string | number;
          (() => {
            print(id);
          })();
          const isFirst = (): boolean => {
            return id === 1 || id === 'first';
          };
        `,
        edit: ['print', 'needText'],
        breaks: ["return id === 1 || id === 'first';"],
      },
      'where the edit relies on what such a function has narrowed': {
        code: `
          declare const id: string | number;
          (() => {
            if (typeof id !== 'string') throw new Error('no text');
          })();
          const show = (): void => {
            print(id.valueOf());
          };
        `,
        edit: ['valueOf', 'trim'],
        breaks: [],
      },
      'where another body widens a variable that the edit reads through a function': {
        code: `
          let current: Date | null = null;
          current = new Date();
          const read = () => current;
          function clear(): void {
            current = null as Date | null;
          }
          function show(): void {
            print(read()!.getDay());
          }
        `,
        edit: ['()!', '()'],
        breaks: ['print(read()!.getDay());'],
      },
      'where the edit relies on a function that never ends': {
        code: `
          const serve = () => {
            for (;;) print('waiting');
          };
          function show(): void {
            const day = wide[0] ?? serve();
            print(day!.getDay());
          }
        `,
        edit: ['day!', 'day'],
        breaks: [],
      },
      'where a directive outside a body expects an error from it': {
        code: `
          // @ts-expect-error -- a result is missing
          function size(text: string): number {
            if (text) return text.length;
          }
          function show(): void {
            print(wide);
          }
        `,
        breaks: [],
      },
      'where a directive at the end of a body covers the code after it': {
        code: `
          declare function later(run: () => void, delay: number): void;
          later(() => {
            print('some time later');
            // @ts-expect-error -- the delay is text
          }, '10');
          function show(): void {
            print(wide);
          }
        `,
        breaks: [],
      },
      'where a directive covers only the first line of a body': {
        code: `
          declare function either(first: () => void, second: () => void): void;
          // @ts-ignore
          either(() => {
            print('the first of the two');
          }, () => { wide.push(null); });
        `,
        breaks: ['}, () => { wide.push(null); });'],
      },
      'where a directive in the function of the edit loses its error': {
        code: `
          function other(): void {
            print('nothing to do with it');
          }
          function show(): void {
            // @ts-expect-error
            wide[0].getDay();
          }
        `,
        breaks: ['// @ts-expect-error'],
      },
    }),
  )('%s', (_title, { code, edit = ['wide', 'narrow'], breaks }) => {
    const trials = trialsFor(code);
    const own = proposal(trials.file, ...edit);
    const compilation = required(trials.compile([own]));
    const { before, after, positions } = required(trials.compile([own]));
    const errorsBefore = () => errorsOf(before.typeInfo, before.file);
    const [short, whole] = [
      errorChangesOf(compilation, [own]),
      compareErrors(errorsBefore, errorsOf(after.typeInfo, after.file), positions),
    ].map(({ added, needlessDirectives }) => linesAt(trials, [...added, ...needlessDirectives]));
    expect({ short, whole }).toEqual({ short: breaks, whole: breaks });
  });
});

describe('a trial that checks a part', () => {
  const changesIn = (code: string, old: string, text: string, isSuggestion = false) => {
    const trials = trialsFor(code);
    const own = { ...proposal(trials.file, old, text), isSuggestion };
    const { added, cured } = errorChangesOf(required(trials.compile([own])), [own]);
    return { added: linesAt(trials, added), cured: linesAt(trials, cured()) };
  };

  test('takes no error elsewhere for cured', () => {
    const code = 'function first(): void { print(wide.missing); }\nfunction second(): void { print(1); }';
    expect(changesIn(code, 'print(1)', 'print(2)')).toEqual({ added: [], cured: [] });
  });

  test('finds an error at the head of the method that holds the edit', () => {
    const code = 'class Clock {\nread(): number {\nthrow 1;\n}\n}';
    expect(changesIn(code, 'throw 1', 'print()').added).toEqual(['read(): number {']);
  });

  test('compares the head of a member with what it overrides, also for a suggestion', () => {
    const code = 'class Clock { read() { return 1; } }\nclass Watch extends Clock {\nread(): number { throw 1; }\n}';
    expect(changesIn(code, 'number', 'string', true).added).toEqual(['read(): number { throw 1; }']);
  });
});

describe('changesResult', () => {
  test.each<[string, string, string, boolean]>([
    ['another value of the same type', 'first > second', 'first < second', false],
    ['another type', 'first > second', 'String(first)', true],
    ['a guard in the place of a boolean', 'first > second', "typeof first === 'boolean'", true],
    ['a guard of another type', "typeof first === 'string'", "typeof first === 'boolean'", true],
    ['a guard of another parameter', "typeof first === 'string'", "typeof second === 'string'", true],
  ])('%s', (_title, old, text, expected) => {
    const { typeInfo, file } = trialsFor(`
      function compare(first: string | boolean, second: string | boolean) {
        return ${old};
      }
    `);
    const compilation = required(compileWith(typeInfo, file, [change(file, old, text)]));
    expect(changesResult(compilation, required(nodesOf(file).find(isImplementation)))).toBe(expected);
  });

  test('a function that is found in neither program counts as changed', () => {
    const { typeInfo, file } = trialsFor('const one = () => 1;');
    const compilation = required(compileWith(typeInfo, file, []));
    const lost = { ...compilation.after, nodeFor: () => undefined };
    const fn = required(nodesOf(file).find(isImplementation));
    expect(changesResult({ ...compilation, before: lost, after: lost }, fn)).toBe(true);
  });
});

describe('a fingerprint', () => {
  const DIFFERENT = [
    ['{ from: Date | null; to: Date }', '{ from: Date; to: Date | null }'],
    ['{ from: Date | null; to: string }', '{ from: string; to: Date | null }'],
    ['[string | null, number]', '[number, string | null]'],
    ['Map<string | null, Date>', 'Map<string, Date | null>'],
    ['(day: Date | null) => string', '(day: Date) => string | null'],
    ["Set<'a|b'>", "Set<'b|a'>"],
  ];
  const ORDERED = [
    "{ kind: 'x' | 'y'; size?: 1 | 2 }",
    "(kind: 'x' | 'y', other: Set<'x' | 'y'>) => ('x' | 'y')[]",
    "(kind: string) => kind is 'x' | 'y'",
    "() => 'x' | 'y'",
    "{ [Key in 'x' | 'y']: Key }",
  ];

  test('tells apart types that are made of the same words', () => {
    const { typeInfo, typeOf } = compileTypes(DIFFERENT.flat(), '');
    const alike = DIFFERENT.filter(
      (pair) => new Set(pair.map((one) => typeFingerprint(typeInfo, typeOf(one)))).size < 2,
    );
    expect(alike).toEqual([]);
  });

  test('is the same whichever member of a union the compiler met first', () => {
    const [first, second] = ["['x', 'y', 1, 2]", "['y', 'x', 2, 1]"].map((order) => {
      const { typeInfo, typeOf } = compileTypes([order, ...ORDERED], '', { options: SMALL });
      return [order, ...ORDERED].map((type) => typeFingerprint(typeInfo, typeOf(type))).slice(1);
    });
    expect(first).toEqual(second);
  });
});

describe('one repair', () => {
  function attempt(trials: Trials, more: Partial<Rewrite>, [old, text] = ['wide', 'narrow']) {
    const rewrite = { edits: [change(trials.file, old, text)], safe: true, ...more };
    return required(runSearches(trials, [tryRewrite(trials.typeInfo, trials.file, rewrite)])[0]);
  }

  test('is taken at its word about its regions only if it is not safe', () => {
    const trials = trialsFor('print(wide);');
    expect([true, false, undefined].map((safe) => attempt(trials, { safe }).proposal.isSuggestion)).toEqual([
      false,
      true,
      true,
    ]);
  });

  test.each<[string, string, boolean]>([
    ['a `!`', 'days[0]!.getDay();', true],
    ['an error', 'days[0].getDay();', true],
    ['a directive', '// @ts-expect-error\ndays[0].getDay();', true],
    ['a directive above an `if`', '// @ts-expect-error\n// It is there.\nif (days[0].getDay()) print();', true],
    ['no error that stays', 'days.missing;', false],
    ['nothing', 'days.length;', false],
  ])('ends %s', (_title, use, expected) => {
    const tried = attempt(trialsFor(`const days = wide;\n${use}`), {});
    expect([tried.endsCost(), tried.costsRemoved()]).toEqual([expected, Number(expected)]);
  });
});

describe('two fixes', () => {
  const trials = trialsFor(
    `
      import type { Day } from './day';
      function outer(): void {
        print('outer', narrow as Day[]);
        function inner(): void {
          print('inner');
        }
      }
      function written(): void {
        print('written', 'again');
      }
      function inferred() {
        print('inferred');
        return 1;
      }
      print('outside');
    `,
    { 'day.ts': 'export type Day = Date;' },
  );
  const at = (word: string): Proposal => proposal(trials.file, `'${word}'`, "'other'");

  test.each<[string, Proposal[], boolean]>([
    ['in functions of their own with written types need no trial', [at('written'), at('outer')], false],
    ['in one function need one', [at('written'), at('again')], true],
    ['in a function and one within it need one', [at('inner'), at('outer')], true],
    ['need one if a result is inferred', [at('written'), at('inferred')], true],
  ])('%s', (_title, proposals, isCompiled) => {
    const spy = vi.spyOn(trials, 'compile');
    const rejected = clashing(trials, proposals).size;
    const count = spy.mock.calls.length;
    spy.mockRestore();
    expect([rejected, count]).toEqual([0, Number(isCompiled)]);
  });

  test('clash if one removes an import that the other begins to use', () => {
    const { file } = trials;
    const edits = [change(file, "import type { Day } from './day';", ''), change(file, ' as Day[]', '')];
    const user = proposal(file, "'written'", '[] as Day[]');
    expect(clashing(trials, [{ edits, regions: regionsOf(file, { edits }) }, user]).has(user)).toBe(true);
  });
});

describe('two repairs, of which one writes a name', () => {
  /** Whether each is safe, and the number of trials. */
  function judge(code: string, ...changes: [string, string][]): unknown[] {
    const trials = trialsFor(code, { 'day.ts': 'export type Day = Date;' });
    const { typeInfo, file } = trials;
    const spy = vi.spyOn(trials, 'compile');
    const searches = changes.map((one) => tryRewrite(typeInfo, file, { edits: [change(file, ...one)], safe: true }));
    return [...runSearches(trials, searches).map((tried) => tried?.safe), spy.mock.calls.length];
  }

  test.each([
    ['take turns if the other removes its import', "import type { Day } from './day';", 2],
    ['take turns if the other removes its alias', 'type Day = Date;', 2],
    ['take turns if the other removes its interface', 'interface Day extends Date {}', 2],
    ['share a trial if the other removes only a use', 'export type Day = Date;', 1],
  ])('%s', (_title, declaration, count) => {
    const code = `
      ${declaration}
      export const first: Day = narrow[0];
      export const last = narrow[1];
    `;
    expect(judge(code, [': Day', ''], ['last', 'last: Day'])).toEqual([true, true, count]);
  });

  test('both get a trial if each removes what the other writes', () => {
    const code = `
      type Day = Date;
      type Time = Date;
      export const first: Day = narrow[0];
      export const last: Time = narrow[1];
    `;
    expect(judge(code, [': Day', ': Time'], ['last: Time', 'last: Day'])).toEqual([true, true, 2]);
  });
});

describe('--fix leaves a program that compiles', () => {
  test.each(
    Object.entries<Files>({
      'where the guard reads the result of the function around it': {
        'main.ts': `
          declare function isNew(value: unknown, seen: unknown): value is string;
          declare const values: (string | number)[];
          export function names(depth: number) {
            return values.filter((value): value is string => isNew(value, depth > 0 ? names(depth - 1) : []));
          }
        `,
      },
      'where the guard reads the variable that it initialises': {
        'main.ts': `
          declare function isNew(value: unknown, seen: unknown): value is string;
          declare function watch<T>(test: (value: unknown) => value is T): { last?: T };
          export const watcher = watch((value): value is string => isNew(value, watcher.last));
        `,
      },
      'where the guard reads the field that it initialises': {
        'main.ts': `
          declare function isNew(value: unknown, seen: unknown): value is string;
          declare const values: (string | number)[];
          export class Store {
            names = values.filter((value): value is string => isNew(value, this.names));
          }
        `,
      },
      'where two guards read the list of each other': {
        'main.ts': `
          declare function isNew(value: unknown, seen: unknown): value is string;
          declare const values: (string | number)[];
          export function left() {
            return values.filter((value): value is string => isNew(value, right()));
          }
          export function right() {
            return values.filter((value): value is string => isNew(value, left()));
          }
        `,
      },
      'where one fix removes the last use of an import, and another writes the name': {
        'main.ts': `
          import type { User } from './user';
          import { users } from './user';
          export function count(): number {
            return users.filter((user): user is User => user !== null).length;
          }
          export function greet(): void {
            print(users.filter((user) => Boolean(user))[0]!.name);
          }
          export function isPresent(user: (typeof users)[number]): boolean {
            return user !== null;
          }
        `,
        'user.ts': `
          export interface User {
            name: string;
          }
          export declare const users: (User | null)[];
        `,
      },
      'where the default export returns a local type': {
        'main.ts': `
          export default function (days: (Date | null)[]) {
            const known = days.filter((day) => Boolean(day));
            print(known[0]!.getDay());
            type Loaded = { days: typeof known };
            const loaded: Loaded = { days: known };
            return loaded;
          }
        `,
        'user.ts': `
          import load from './main';
          load([]).days.push(null);
        `,
      },
      'where an importer gets a changed type by the name of a local interface': {
        'main.ts': `
          export function load(days: (Date | null)[]) {
            const known = days.filter((day) => Boolean(day));
            print(known[0]!.getDay());
            interface Loaded {
              days: typeof known;
            }
            const loaded: Loaded = { days: known };
            return loaded;
          }
        `,
        'user.ts': `
          import { load } from './main';
          load([]).days.push(null);
        `,
      },
    }),
  )('%s', (_title, given) => {
    const files = dedentAll(given);
    const { output } = fix(required(files['main.ts']), { files, compilerOptions: SMALL });
    const program = compile({ ...files, 'main.ts': output }, SMALL);
    expect(Object.keys(files).flatMap((name) => errorsIn(program, name))).toEqual([]);
  });
});
