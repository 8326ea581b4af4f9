// The fixes that read a value once, among code that changes it, protects it or needs its receiver.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixAndRun } from './fix-and-run.js';
import { PROGRAMS } from './programs.js';

const SETTING = `
class Counting extends Map<string, number> { override get(key: string) { print('get'); return super.get(key); } }
class Holder {
  size?: number;
  turns = 0;
  constructor(readonly fixed?: number) { this.size = fixed; }
  get next(): number | undefined { return this.turns++ < 2 ? this.turns : undefined; }
  twice?: (this: Holder) => number = function () { return this.turns * 2; };
  clear() { this.size = undefined; }
}
const SIZES = [0, 2] as const;
function trial(seed: number | undefined, flag: boolean) {
  const entries: [string, number][] = seed === undefined ? [] : [['a', seed], ['b', 7]];
  const map = new Map(entries), counting = new Counting(entries), alias = map;
  const loose = new Map<string, number | undefined>([['a', seed]]);
  const absent = flag ? map : undefined;
  const holder = new Holder(seed), same = holder, view: Readonly<{ size?: number }> = holder;
  const owner = flag ? holder : null;
  const cells = [seed, 5, undefined], row = cells;
  const table: Record<string, number | undefined> = { a: seed }, item = { key: 'a' };
  const body: { size: number } | { other: 1 } = seed === undefined ? { other: 1 } : { size: seed };
  const later: (() => unknown)[] = [];
  let key = 'a', index = 0, current = seed;
  const hidden: () => void = [() => { map.clear(); holder.clear(); cells.reverse(); table.a = 9; current = 9; }][0];
  function visible() { map.set('a', 8); holder.size = 8; cells[0] = 8; }
  function harmless(n: number) { return n + 1; }
  function* steps() { hidden(); yield 1; }
  function check() {
CODE
  }
  tryOut(check);
  tryOut(() => { key += ''; index += 0; hidden(); return later.map((run) => run()); });
}
for (const seed of [0, 2, undefined]) for (const flag of [true, false]) trial(seed, flag);
`;

/** A test, and a use that needs it. */
const pair = fc.oneof(
  fc.constantFrom('map', 'map', 'counting', 'loose').map((map) => [`${map}.has(key)`, `${map}.get(key)!`]),
  fc.constantFrom(
    ['map.has(item.key)', '(map.get(item.key) as number)'],
    ['absent && absent.has(key)', 'absent.get(key)!'],
    ['absent?.has(key)', 'absent.get(key)!'],
    ['owner && owner.size !== undefined', 'owner.size!'],
    ['owner?.size', 'owner.size!'],
    ['holder.twice', 'holder.twice!()'],
    ['Number.isFinite(holder.size)', 'holder.size!'],
    ['Number.isInteger(holder.next)', 'holder.next!'],
    ["Object.hasOwn(body, 'size')", '(body as { size: number }).size'],
    ['SIZES.includes(seed as 0 | 2)', '(seed as 0 | 2)'],
  ),
  fc
    .tuple(
      fc.constantFrom(
        'holder.size',
        'holder.fixed',
        'holder.next',
        'view.size',
        'cells[index]',
        'table[item.key]',
        'table[key]',
        'current',
        'cells.at(0)',
        'map.get(key)',
      ),
      fc.constantFrom('# !== undefined', '#', "typeof # === 'number'"),
    )
    .map(([read, form]) => [form.replace('#', read), `${read}!`]),
);

const trap = fc.oneof(
  fc.constantFrom('0', 'harmless(1)', '[1, 2].join()', "new Map().set('a', 1)"),
  fc.constantFrom(
    ...['hidden()', 'visible()', '[...steps()]', '[1].forEach(hidden)', '[1].forEach(() => visible())', 'holder.next'],
    ...[
      "alias.set('a', 3)",
      "map.delete('a')",
      'same.size = 3',
      'holder.clear()',
      'Object.assign(holder, { size: 4 })',
      'delete same.size',
    ],
    ...[
      'row[0] = 3',
      'row.reverse()',
      'row.length = 0',
      'cells.unshift(6)',
      'table.a = 3',
      "item.key = 'b'",
      "key = 'b'",
      'index++',
      'current = 3',
      '[current] = [4]',
    ],
  ),
);

const use = fc.constantFrom(
  'USE + 1',
  '((TRAP), USE + 1)',
  '[USE + 1, (TRAP), USE + 2]',
  '[1, 2].map((n) => USE + n)',
  '[1, 2].map((n) => [USE + n, (TRAP)])',
  '[((TRAP), 1)].map((n) => USE + n)',
  'later.push(() => USE + 1)',
);

const shape = fc.constantFrom(
  'if (TEST) return VALUE;',
  'if (TEST) { void (TRAP); return VALUE; }',
  'if (TEST) { const named = USE; void (TRAP); return [named, VALUE]; }',
  "if (!(TEST)) return 'none';\nreturn VALUE;",
  "if (!(TEST)) { void (TRAP); return 'none'; }\nreturn VALUE;",
  "if (!(TEST)) return 'none';\nif (flag) { void (TRAP); }\nreturn VALUE;",
  "if (!(TEST)) return 'none';\nfor (const turn of [1]) { if (turn) { void (TRAP); continue; } }\nreturn VALUE;",
  "return TEST ? VALUE : 'none';",
  "return [(TRAP), TEST ? VALUE : 'none'];",
  'return flag && TEST && VALUE;',
  "if (((TRAP), !flag)) return 'first';\nelse if (TEST) return VALUE;",
  "if (!flag) return 'first';\nelse if (TEST) return VALUE;",
  'if (TEST) for (const turn of [1, 2]) { print(turn, VALUE); void (TRAP); }',
  'for (const turn of [1, 2]) if (TEST) { print(turn, VALUE); void (TRAP); }',
  'let turns = 0;\nwhile (turns++ < 2 && TEST) { print(VALUE); void (TRAP); }',
  'return [1, 2].map(() => TEST && VALUE);',
  'const found = TEST;\nvoid (TRAP);\nif (found) return VALUE;',
  'switch (flag) { case true: if (TEST) return VALUE; }',
);

const program = fc
  .tuple(pair, trap, use, shape)
  .map(([[test = '', read = ''], change, value, code]) =>
    SETTING.replace('CODE', () =>
      code.replaceAll('VALUE', value).replaceAll('TEST', test).replaceAll('USE', read).replaceAll('TRAP', change),
    ),
  );

test(
  'reading a value once changes no behaviour, whatever happens between test and use',
  { timeout: 60_000 + PROGRAMS * 300 },
  () => {
    const { faults, fixed } = fixAndRun(program, {
      'narrowing/no-unnarrowed-check': 'error',
      'narrowing/no-lost-narrowing': 'error',
    });
    const brief = (fault: string) =>
      fault.replaceAll(
        /\n(class Counting|\nclass Holder)[^]*?function check\(\) \{|tryOut\(check\)[^]*?flag\);\n(?=\n|$)/g,
        '',
      );
    expect(faults.slice(0, 12).map(brief), `${faults.length} faults`).toEqual([]);
    expect(fixed).toBeGreaterThan(PROGRAMS / 20);
  },
);
