// Generates programs that test a value, run arbitrary statements, and use the value again.
import fc from 'fast-check';

const oneOf = (...codes: string[]) => fc.constantFrom(...codes);
const filled = (forms: fc.Arbitrary<string>, ...parts: fc.Arbitrary<string>[]) =>
  fc
    .tuple(forms, ...parts)
    .map(([form, ...codes]) => form.replaceAll(/#(\d)/g, (_, index: string) => codes[Number(index)] ?? ''));

/** A module with a variable of its own, which `module` stands for when a program runs. */
export const MODULE = `export let shared: number | undefined;
export function share(value: number | undefined) { shared = value; }`;

export const SETTING = `import * as module from './module';
class Counting extends Map<string, number> { override get(key: string) { print('get'); return super.get(key); } }
class Holder {
  size?: number;
  turns = 0;
  constructor(readonly fixed?: number) { this.size = fixed; }
  get next(): number | undefined { return this.turns++ < 2 ? this.turns : undefined; }
  clear() { this.size = undefined; }
}
function addTo<K>(totals: Map<K, number>, key: K) { totals.set(key, (totals.get(key) ?? 0) + 4); }
function put<T, K extends keyof T>(owner: T, key: K, value: T[K]) { owner[key] = value; }
function same<T>(value: T) { return value; }
function trial(seed: number | undefined, flag: boolean) {
  const entries: [string, number][] = seed === undefined ? [] : [['a', seed], ['b', 7]];
  const map = new Map(entries), counting = new Counting(entries), alias = map;
  const absent = flag ? map : undefined;
  const holder = new Holder(seed), twin: { size?: number } = holder, view: Readonly<{ size?: number }> = holder;
  const owner = flag ? holder : null, lying = [holder][flag ? 0 : 1];
  const cells = [seed, 5, undefined], row = cells, holders = [holder, new Holder(3)];
  const table: Record<string, number | undefined> = { a: seed }, item = { key: 'a' }, path = ['a'];
  const later: (() => unknown)[] = [];
  let key = 'a', index = 0, current = seed, spare = 0;
  const maybeKey = flag ? 'a' : undefined;
  module.share(seed);
  function change() { map.set('a', 9); holder.size = 9; cells.reverse(); table.a = 9; current = 9; module.share(9); return 1; }
  const sly = { toString: () => String(change()), valueOf: change, get level() { return change(); }, *[Symbol.iterator]() { yield change(); } };
  const loose: any = sly;
  function check() {
    let own = seed;
    own ??= undefined;
/* from here */ ;CODE /* to here */
  }
  tryOut(check);
  tryOut(() => { key += ''; index += 0; change(); return later.map((run) => run()); });
  if (flag === undefined) holder.size = current = undefined;
}
for (const seed of [0, 2, undefined]) for (const flag of [true, false]) trial(seed, flag);
`;

const object = oneOf('sly', 'loose', '[sly]', 'cells', 'holder', 'map');
const place = oneOf(
  ...['key', 'item.key', 'path[0]'].map((name) => `${name} = 'b'`),
  ...['index', 'spare', 'current', 'own', 'twin.size', 'row[0]', 'table.a', 'holders[0].size', 'row.length'].flatMap(
    (name) => [`${name} = 1`, `[${name}] = [1]`, `({ a: ${name} } = { a: 1 })`],
  ),
);

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: oneOf('1', 'spare++', 'item.key', '`${index}`', 'cells.includes(1)', 'key.trim()') },
    filled(oneOf('(#0)'), place),
    oneOf(
      ...['change()', 'addTo(alias, key)', "put(twin, 'size', 4)", 'holder.clear()', 'module.share(4)', 'index++'],
      ...["alias.delete('a')", 'row.reverse()', 'row.unshift(6)', 'Object.assign(twin, { size: 4 })', 'same(1)'],
      ...['delete twin.size', '[1].forEach(change)', "'a'.replace('a', () => `${change()}`)", 'holder.next'],
    ),
    filled(
      oneOf(
        ...['`${#0}`', "('' + #0)", '(+#0)', 'String(#0)', '[#0].join()', '({ ...#0 })', 'Object.values(#0)'],
        ...['[#0, #0].toSorted()', 'JSON.stringify(#0)', '(#0 === loose)', '(loose == 1)', 'table[loose]', 'sly.level'],
        ...['[...sly]', 'Array.from(sly)', 'cells.at(loose)', 'Math.abs(loose)', '(loose in table)', 'loose.level'],
        'cells.indexOf(1, loose)',
      ),
      object,
    ),
    filled(
      oneOf('[#0, #1]', '(flag ? #0 : #1)', '(flag && #0)', '[1].map(() => #0)', '({ a: #0, b: () => #1 })'),
      tie('expression'),
      tie('expression'),
    ),
  ),
}));

const { statement } = fc.letrec<{ statement: string }>((tie) => ({
  statement: fc.oneof(
    { maxDepth: 2 },
    {
      weight: 4,
      arbitrary: filled(oneOf('void #0;', '{ const kept = #0; }', '{ const { a = #0 } = {}; }'), expression),
    },
    oneOf('{ const { level } = sly; }', '{ const [first] = sly; }', 'for (const step of sly) spare++;', ';', ';'),
    filled(
      oneOf(
        ...['{ #0 #1 }', 'if (flag) #0 else #1', "if (flag) { #0 return 'left'; }", 'for (const turn of [1]) { #0 }'],
        ...['try { if (flag) { #0 throw 1; } } catch { #1 }', 'switch (flag) { case true: if (flag) { #0 break; } }'],
        'do { if (flag) { #0 continue; } } while (false);',
      ),
      tie('statement'),
      tie('statement'),
    ),
  ),
}));

/** A read, its test, the same test on a variable `seen` that keeps the read, and what must hold for the read to be made. */
const subject = fc.oneof(
  fc
    .constantFrom(
      ...['key', 'item.key', 'path[0]', '`${path}`'].map((key) => ['map', key, '']),
      ['counting', 'key', ''],
      ['absent', 'key', 'absent && '],
      ['map', 'maybeKey', 'maybeKey && '],
      ['map', '`${lying.turns ? key : key}`', 'flag && '],
    )
    .map(([map, key, guard]) => ({
      read: `${map}.get(${key})`,
      test: `${guard}${map}.has(${key})`,
      kept: `${guard}(seen = ${map}.get(${key})) !== undefined`,
    })),
  fc
    .tuple(
      fc.constantFrom(
        ...[
          ...[
            'holder.size',
            'holder.fixed',
            'holder.next',
            'view.size',
            'cells[index]',
            'table[item.key]',
            'table[key]',
          ],
          ...['current', 'own', 'cells.at(0)', 'map.get(key)', 'module.shared', 'same(holder).size'],
          'holders.find(({ size }) => size !== 1)?.fixed',
        ].map((read) => [read, '']),
        ['owner.size', 'owner && '],
        ['lying.size', 'flag && '],
        ['holders[index - 1].size', 'index > 0 && '],
      ),
      oneOf('# !== undefined', '#', "typeof # === 'number'"),
    )
    .map(([[read = '', guard], form]) => ({
      read,
      test: `${guard}${form.replace('#', read)}`,
      kept: `${guard}${form.replace('#', `(seen = ${read})`)}`,
    })),
);

const value = filled(
  oneOf(
    ...['USE + 1', '[#0, USE + 1]', '[USE + 1, #0, USE + 2]', '[1, 2].map((n) => USE + n)'],
    ...['[1, 2].map((n) => [USE + n, #0])', '[1].reduce((sum) => sum + USE, +!#0)', 'later.push(() => USE + 1)'],
  ),
  expression,
);

/** `SEEN` stands where the variable for the kept value is declared. */
const shape = filled(
  oneOf(
    'SEEN if (TEST) { #0 return #1; }',
    'SEEN if (TEST) { const named = USE + 0; #0 return [named, #1]; }',
    "SEEN if (!(TEST)) return 'none';\n#0\nreturn #1;",
    "SEEN if (!(TEST)) { #0 return 'none'; }\nreturn #1;",
    "SEEN return [#2, TEST ? #1 : 'none'];",
    'SEEN return [#2] && TEST && #1;',
    "SEEN if (!flag && [#2]) return 'first';\nelse if (TEST) return #1;",
    'SEEN if (TEST) for (const turn of [1, 2]) { const got = #1; #0 if (turn > 1) return got; }',
    'for (const turn of [1, 2]) { SEEN if (TEST) { print(#1); #0 } }',
    'SEEN const found = TEST;\n#0\nif (found) return #1;',
    'SEEN if (TEST) { const { a = #1 } = { a: undefined, b: #2 }; return a; }',
  ),
  statement,
  value,
  expression,
);

export interface ReadProgram {
  readonly code: string;
  readonly read: string;
  /** What a suggestion's label promises: the program with the value as it was at the test. */
  readonly promised: string;
}

export const readProgram: fc.Arbitrary<ReadProgram> = fc
  .tuple(subject, shape, oneOf('!', '!', ''))
  .map(([{ read, test, kept }, code, mark]) => {
    const fill = (seen: string, tested: string, use: string) =>
      SETTING.replace('CODE', () =>
        code.replaceAll(/SEEN|TEST|USE/g, (word) => (word === 'SEEN' ? seen : word === 'TEST' ? tested : use)),
      );
    return { code: fill('', test, read + mark), read, promised: fill('let seen;', kept, 'seen') };
  });
