// Whether a filter is reported, and what becomes of the casts around it. Each case is one line after `KIT`.
import { testRule } from '../../support/rule-tester.js';

const KIT = `
interface User { id: number; team: string; active: boolean; mail?: string; call?: () => number }
interface Item { label: string; key?: string }
const users: User[] = [{ id: 1, team: 'a', active: true, mail: 'm', call: () => 1 }];
const seats: (User | null)[] = [...users, null];
const on = users.length > 0;
export type Kit = [User, Item];
`;

const CURRIED = `
function keep<A, B extends A>(test: (item: A) => item is B): (items: A[]) => B[];
function keep<A>(test: (item: A) => boolean): <B extends A>(items: B[]) => B[];
function keep<A>(test: (item: A) => boolean) { return (items: A[]) => items.filter(test); }
const pipe = <A, B>(value: A, step: (value: A) => B) => step(value);
`;

/** `«old→new»` marks what the autofix changes. */
function fixing(line: string, { says }: { says?: string } = {}) {
  const side = (pick: string): string => `${KIT}${line.replaceAll(/«(.*?)→(.*?)»/g, pick)}\nprint(on);`;
  return { code: side('$1'), output: side('$2'), reports: 'unnarrowed', says };
}

const quiet = {
  'the first element': 'export const first = seats.filter(Boolean)[0];',
  'the first element, with a !': 'export const first = seats.filter(Boolean)[0]!.id;',
  'the first of a sorted list': 'export const first = seats.filter(Boolean).sort((a, b) => a!.id - b!.id)[0];',
  'the last of a stored list': 'const kept = seats.filter(Boolean); export const last = kept[kept.length - 1];',
  'a destructured element': 'export const [first] = seats.filter(Boolean);',
  'a chain that may equal undefined': 'export const f = (team?: string) => seats.filter((one) => one?.team === team);',
  'a chain that equals a lookup': 'export const f = (all: string[]) => seats.filter((one) => one?.team === all[9]);',
  'a chain that differs': 'export const f = (team: string) => seats.filter((one) => one?.team !== team);',
  'a flag without a cost': 'export const ids = users.filter((user) => user.active).map((user) => user.id);',
  'a cast that hides an undefined which code does not expect':
    'export const count = (all?: typeof seats) => (all?.filter(Boolean) as User[]).length;',
  'a predicate that is harder to read than the ! it saves':
    'export const f = (rows: { at?: { line: number } }[]) => rows.filter((row) => row.at).map((row) => row.at!.line);',
};

testRule(
  'no-unnarrowed-filter',
  Object.fromEntries(Object.entries(quiet).map(([title, line]) => [title, KIT + line])),
  {
    'an element that is taken after a test of the length': fixing(
      'const kept = seats.filter(«Boolean→(seat) => !!seat»); export const first = kept.length ? kept[0] : undefined;',
    ),
    'a chain that equals a string': fixing(
      'export const f = (team: string) => seats.filter((one)«→: one is User» => one?.team === team);',
    ),
    'a flag, cast to the type that names it': fixing(
      'type Live = User & { active: true }; export const live = users.filter((one)«→: one is Live» => one.active)« as Live[]→»;',
      { says: "an element's `active` can still be `false`" },
    ),
    'an optional flag that is not set': fixing(
      'type Live = { gone?: false }; export const f = (all: { gone?: boolean }[]) => all.filter((one)«→: one is Live» => !one.gone)« as Live[]→»;',
    ),
    'parentheses that only the cast needed': fixing(
      'export const f = (all?: typeof seats) => «(→»all?.filter(«Boolean→(item) => !!item») ?? []«) as User[]→»;',
    ),
    'a flag that is of no use to the cast': fixing(
      'export const f = (all: PromiseSettledResult<User>[]) => all.filter((one)«→: one is PromiseFulfilledResult<User>» => one.status === "fulfilled" && one.value.active).map((one) => «(one as PromiseFulfilledResult<User>)→one».value);',
    ),
    'a cast that names literals becomes the type of the variable': fixing(
      'export const items«→: Item[]» = [on && { label: "a" }].filter(«Boolean→(item) => !!item»)« as Item[]→»;',
    ),
    'or the return type': fixing(
      'export async function f()«→: Promise<Item[]>» { return [on && { label: "a" }].filter(«Boolean→(item) => !!item»)« as Item[]→»; }',
    ),
    'or the predicate': fixing(
      'export const menu = { items: [on && { label: "a" }].filter(«Boolean→(item): item is Item => !!item»)« as Item[]→» };',
    ),
    'a cast after an optional chain': fixing(
      'export const f = (all?: typeof seats) => «(→»all?.filter(«Boolean→(item) => !!item»)« as User[])→» ?? [];',
    ),
    'a curried filter': fixing(`${CURRIED}export const kept = pipe(seats, keep(«Boolean→(item) => !!item»));`),
    'a result deep in literals': fixing(
      'export const tree = { a: [{ b: [{ c: { d: seats.filter(«Boolean→(seat) => !!seat») } }] }] };',
    ),
    'a second filter that needs nothing once the first narrows': fixing(
      'export const kept = seats.filter(«Boolean→(one) => !!one»).filter((one) => one && one.id > 0);',
    ),
    'a property of a type parameter': fixing(
      'interface Reply<T> { data?: T } export const f = <T>(all: Reply<T>[]): T[] => all.filter((one)«→: one is Reply<T> & { data: T }» => one.data !== undefined).map((one) => one.data«!→»);',
    ),
    'a message names only the property that the test reads': fixing(
      'type Old = { old: true }; export const f = (all: (Old & ({ kind: 1; n: 1 } | { kind: 2 }))[]) => all.filter((x)«→: x is Extract<typeof x, { kind: 1 }>» => x.kind === 1 && on).map((x) => x.n);',
      { says: 'can still be an object whose `kind` is `2`,' },
    ),
    ...Object.fromEntries(
      [
        'forEach((one) => one.call())',
        'map(({ call }) => call.length)',
        'map((one): (() => number) => one.call)',
        'forEach(run)',
        'some((one) => run({ ...one }))',
        'forEach((one) => print(Math.max(...[one.call].map((call) => call()))))',
      ].map((use) => [
        `a compile error in ${use}`,
        fixing(
          `const run = (one: { call: () => number }) => one.call();\nexport const f = () => users.filter((one)«→: one is User & { call: () => number }» => one.call !== undefined).${use};`,
        ),
      ]),
    ),
  },
);
