// What a callback proves, and how it is rewritten to say all of that, before the compiler is asked.
import ts from 'typescript';
import type { TypeInfo } from '../../../src/compiler/type-info.js';
import { droppedValues } from '../../../src/problems/filters/falsy-values.js';
import { comparesResult, filterAt, unnarrowedFilter } from '../../../src/problems/filters/find.js';
import { callbackRewrites, keepFalsyValues } from '../../../src/problems/filters/repair-callback.js';
import type { Coercion } from '../../../src/text/edits/callbacks.js';
import type { Edit } from '../../../src/text/edits/edit.js';
import { giving, testMarked } from '../../support/expression-tables.js';
import { around, edited, required } from '../../support/nodes.js';

const globals = `
  interface User { id: number; mail?: string; home?: { city?: string }; 'nick-name'?: string; active: boolean; extra: any }
  declare const users: User[], dates: (Date | null)[], counts: (number | undefined)[], ready: boolean;
  declare const pairs: [string, Date | null][];
  type Order = { state: 'open'; total: number } | { state: 'paid'; total: number; at: Date };
  declare const orders: Order[];
  declare function refresh(): void;
`;

function filterWith(typeInfo: TypeInfo, callback: ts.Expression) {
  const call = around(callback.parent, ts.isCallExpression);
  const filter = filterAt(typeInfo, call, call.arguments.indexOf(callback));
  return filter && unnarrowedFilter(typeInfo, filter);
}

/** The callback after `edits`, on one line. */
function rewritten(callback: ts.Node, edits: readonly Edit[] | undefined): string | undefined {
  const rest = callback.getSourceFile().text.length - callback.end;
  return edited(callback, edits)?.slice(callback.getStart(), -rest).replaceAll(/\s+/g, ' ');
}

function bestRewrite(coercion: Coercion) {
  return (typeInfo: TypeInfo, callback: ts.Expression): string | undefined => {
    const filter = required(filterWith(typeInfo, callback));
    const [best] = callbackRewrites(typeInfo, filter, filter.proven, coercion);
    return best && `${best.safe ? 'fix' : 'suggest'} ${required(rewritten(callback, best.edits))}`;
  };
}

testMarked(
  'what a callback narrows that the result does not show',
  (typeInfo, callback) => {
    const proven = filterWith(typeInfo, callback)?.proven;
    return [...(proven?.narrowing ? ['element'] : []), ...(proven?.properties ?? []).map(({ keys }) => keys.join('.'))];
  },
  [
    ['print(dates.filter(«(date) => { if (date) return true; }»))', ['element']],
    ['print(users.filter(«(user) => user.home?.city»))', ['home', 'home.city']],
    ['print(users.filter(«(user) => user.mail && user.active»))', ['mail', 'active']],
    ['print(users.filter(«(user) => user.mail && user.extra»))', ['mail']],
    ['declare const all: { error: Error }[]; print(all.filter(«(one) => one.error instanceof TypeError»))', ['error']],
    ...giving<string[]>(
      [],
      [
        'dates.filter(«Boolean»)',
        'const isSet = (date: Date | null) => date !== null; print([...dates, 1].filter(«isSet»))',
        'declare const all: (Record<string, Date | null>)[]; print(all.filter(«(one) => one[String(ready)]»))',
        'print(dates.filter(«async (date) => date»))',
        'print(dates.filter(«(...all) => all[0]»))',
        'print(dates.filter(«() => ready»))',
        'print(dates.filter(«(date) => date && false»))',
        'print(dates.filter(«(date) => date || ready»))',
        'print(users.filter(«(user) => user.mail || user.home»))',
        'print(users.filter(«(user) => user.id > 0»))',
        'declare const all: unknown[]; print(all.filter(«Boolean»))',
        'declare const all: any[]; print(all.filter(«(one) => typeof one === "string" && one»))',
        'declare const all: (string | null)[][]; print(all.filter(«(row) => row.every((cell) => cell !== null)»))',
        'declare const all: (string | { id: 1 })[]; print(all.filter(«(one) => typeof one === "string"»))',
      ],
    ),
  ],
  { globals },
);

testMarked(
  'the part of a narrowing that needs no cost',
  (typeInfo, callback) =>
    required(filterWith(typeInfo, callback)).presence?.removed.map((type) => typeInfo.checker.typeToString(type)),
  [
    ['declare const all: ("a" | "b" | null)[]; print(all.filter(«(one) => one === "a" && ready»))', ['null']],
    ['declare const all: ("a" | "b" | false)[]; print(all.filter(«(one) => one === "a" && ready»))', ['false']],
    ['declare const all: ("a" | "b" | "")[]; print(all.filter(«(one) => one === "a" && ready»))', undefined],
  ],
  { globals },
);

testMarked(
  'the compiler is left to infer the predicate only from a single result',
  bestRewrite('!!'),
  [
    ['print(dates.filter(«(date): boolean => { return date !== null; }»))', 'fix (date) => { return date !== null; }'],
    [
      'print(dates.filter(«(date): boolean => { if (date === null) return false; return true; }»))',
      'fix (date): date is Date => { if (date === null) return false; return true; }',
    ],
  ],
  { globals },
);

testMarked(
  'the predicate for tested properties',
  bestRewrite('!!'),
  [
    [
      'print(users.filter(«(user) => !!user.home?.city»))',
      'fix (user): user is User & { home: { city: string } } => !!user.home?.city',
    ],
    [
      `print(users.filter(«(user) => !!user.mail && !!user["nick-name"]»))`,
      `fix (user): user is User & { mail: string; "nick-name": string } => !!user.mail && !!user["nick-name"]`,
    ],
    [
      'declare const all: { mail?: string; home: { city: string } }[]; print(all.filter(«(one) => !!one.mail»))',
      'fix (one): one is typeof one & { mail: string } => !!one.mail',
    ],
    [
      'declare const all: (readonly [string, Date | null])[]; print(all.filter(«(pair) => !!pair[1]»))',
      'fix (pair): pair is readonly [string, Date] => !!pair[1]',
    ],
    [
      'declare const all: [string, User][]; print(all.filter(«(pair) => !!pair[1].mail»))',
      'fix (pair): pair is [string, User] & { 1: { mail: string } } => !!pair[1].mail',
    ],
    [
      'declare const all: [Date | null, string?][]; print(all.filter(«(pair) => !!pair[0]»))',
      'fix (pair): pair is typeof pair & { 0: Date } => !!pair[0]',
    ],
    [
      'interface SubscriberWithAVeryLongNameFromTheBillingService { electronicMailAddress?: string } declare const all: SubscriberWithAVeryLongNameFromTheBillingService[]; print(all.filter(«(one) => !!one.electronicMailAddress»))',
      'suggest (one): one is SubscriberWithAVeryLongNameFromTheBillingService & { electronicMailAddress: string } => !!one.electronicMailAddress',
    ],
    [
      'declare const all: [{ id: number }, Date | null][]; print(all.filter(«(pair) => !!pair[1]»))',
      'fix (pair): pair is [(typeof pair)[0], Date] => !!pair[1]',
    ],
    ['class Job { private end?: Date; static f(all: Job[]) { return all.filter(«(job) => !!job.end»); } }', undefined],
  ],
  { globals },
);

testMarked(
  'the predicate for the kinds that pass',
  bestRewrite('!!'),
  [
    [
      'type Box<T> = { kind: "box"; item: T }; type Load = Box<Date> | { kind: "air" }; declare const all: Load[]; print(all.filter(«(one) => one.kind === "box" && ready»))',
      'fix (one): one is Box<Date> => one.kind === "box" && ready',
    ],
    [
      'print(orders.filter(«(order) => { if (!ready) return false; return order.state === "paid"; }»))',
      'fix (order): order is Extract<Order, { state: "paid" }> => { if (!ready) return false; return order.state === "paid"; }',
    ],
    [
      'const isDue = (order: Order) => order.state === "paid" && ready; print(orders.filter(«isDue»))',
      'fix (order): order is Extract<Order, { state: "paid" }> => isDue(order)',
    ],
    [
      'function f<T, U>(all: (T | null)[]) { return all.filter(«(one) => Boolean(one)») as Exclude<U, null>[]; }',
      'fix (one): one is NonNullable<T> => Boolean(one)',
    ],
    [
      'type Exclude<T, U> = T[] | U; function f<T>(all: (T | null)[]) { return all.filter(«(one) => Boolean(one)») as Exclude<T, null>[]; }',
      'fix (one): one is NonNullable<T> => Boolean(one)',
    ],
    [
      'function f() { type Date = 1; return dates.filter(«(date) => !!date && ready»); }',
      'fix (date): date is globalThis.Date => !!date && ready',
    ],
  ],
  { globals },
);

testMarked(
  'a destructured parameter gets a name',
  bestRewrite('!!'),
  [
    ['print(pairs.filter(«([, date]) => !!date»))', 'fix (pair): pair is [string, Date] => !!pair[1]'],
    ['print(users.filter(«({ mail: to }) => !!to»))', 'fix (user): user is User & { mail: string } => !!user.mail'],
    [
      `print(users.filter(«({ "nick-name": nick }) => !!nick»))`,
      `fix (user): user is User & { "nick-name": string } => !!user["nick-name"]`,
    ],
    [
      'interface Row { home: { city?: string } } declare const rows: Row[]; print(rows.filter(«({ home: { city } }) => !!city»))',
      'fix (row): row is Row & { home: { city: string } } => !!row.home.city',
    ],
    [
      'print(users.filter(«({ id, mail }) => Number.isFinite(id) && isText(mail)»))',
      'fix (user): user is User & { mail: string } => Number.isFinite(user.id) && isText(user.mail)',
    ],
    [
      'print(users.filter(«({ mail }) => isText(mail) && mail.length > 0»))',
      'fix (user): user is User & { mail: string } => isText(user.mail) && user.mail.length > 0',
    ],
    [
      'interface Row { home: { city?: string; zip?: number } } declare const rows: Row[]; print(rows.filter(«({ home: { city, zip = 0 } }) => !!city»));',
      'fix (row): row is Row & { home: { city: string } } => { const { home: { city, zip = 0 } } = row; return !!city; }',
    ],
    // Where a read at the use could differ, the pattern moves into the body.
    ...[
      ['{ mail, id = 0 }', '!!mail && id > 0'],
      ['{ mail, ...rest }', '!!mail && rest.active'],
      ['{ mail, [String(1)]: other }', '!!mail'],
      ['{ mail, extra }', '!!mail && extra()'],
      ['{ mail }', '!!mail && dates.some(() => mail.length > 0)'],
      ['{ mail, id }', '!!mail && (1 as typeof id) > 0'],
      ['{ mail }', '(users[0].id = 1) > 0 && !!mail'],
      ['{ mail }', '!!Object.assign(users[0], { id: 1 }) && !!mail'],
    ].map(([pattern = '', test = '']): [string, string] => [
      `print(users.filter(«(${pattern}) => ${test}»));`,
      `fix (user): user is User & { mail: string } => { const ${pattern} = user; return ${test}; }`,
    ]),
    [
      'print(users.filter(«({ mail }) => { refresh(); return !!mail; }»))',
      'fix (user): user is User & { mail: string } => { const { mail } = user; refresh(); return !!mail; }',
    ],
  ],
  { globals },
);

testMarked(
  'the results of a callback become booleans',
  bestRewrite('!!'),
  [
    ['print(dates.filter(«(date) => date && ready»))', 'fix (date): date is Date => !!date && ready'],
    ['print(dates.filter(«(date) => date && date.getDay()»))', 'fix (date): date is Date => !!(date && date.getDay())'],
    ['print(dates.filter(«(date) => date?.getDay() || 0»))', 'fix (date): date is Date => !!(date?.getDay() || 0)'],
    [
      'print(dates.filter(«(date) => { switch (date !== null) { case true: return true; case false: return false; } }»))',
      'fix (date): date is Date => { switch (date !== null) { case true: return true; case false: return false; } }',
    ],
    ['print(dates.filter(«(date): boolean => date !== null»))', 'fix (date) => date !== null'],
    ['print(dates.filter(«(date = null) => date»))', undefined],
    [
      'function isLate(date: Date | null) { return date && date.getDay(); } print(dates.filter(«isLate»))',
      'fix (date): date is Date => !!isLate(date)',
    ],
    [
      'function isLate(this: User, date: Date | null) { return !!date && this.active; } print(dates.filter(«isLate», users[0]))',
      'suggest (date): date is Date => isLate(date)',
    ],
  ],
  { globals },
);

testMarked(
  'with `Boolean` as the coercion',
  bestRewrite('Boolean'),
  [
    ['print(dates.filter(«(date) => date»))', 'fix (date): date is Date => Boolean(date)'],
    ['print(dates.filter(«(date) => date && ready»))', 'fix (date): date is Date => Boolean(date && ready)'],
    ['print(dates.filter(«(date): boolean => date !== null»))', 'fix (date) => date !== null'],
  ],
  { globals },
);

testMarked(
  'the falsy values that a test drops beside the nullish ones',
  (typeInfo, callback) => {
    const filter = required(filterWith(typeInfo, callback));
    return droppedValues(typeInfo, filter, filter.proven);
  },
  [
    ['print(counts.filter(«(count) => Boolean(count)»))', ['number']],
    ['print(counts.filter(«(count) => ready && count»))', ['number']],
    ['print(counts.filter(«(count) => (count ? ready : false)»))', ['number']],
    ['print(counts.filter(«(count) => (count ?? -1) >= 0 && count !== undefined»))', []],
    ['print(counts.filter(«(count) => count !== undefined && String(ready && count) !== ""»))', []],
    ['print(counts.filter(«(count) => count !== undefined && !dates[count]»))', []],
    ['declare const all: (bigint | string | null)[]; print(all.filter(«Boolean»))', ['bigint', 'string']],
    ['declare const all: (0 | 1 | null)[]; print(all.filter(«Boolean»))', ['number']],
    ['declare const all: (1 | 2 | null)[]; print(all.filter(«Boolean»))', []],
    ['declare const all: ((string & { brand: 1 }) | null)[]; print(all.filter(«Boolean»))', []],
    ['declare const all: (0 | Date | null)[]; print(all.filter(«Boolean»))', []],
  ],
  { globals },
);

testMarked(
  'the test that keeps them',
  (typeInfo, callback) => {
    const filter = required(filterWith(typeInfo, callback));
    return rewritten(callback, keepFalsyValues(typeInfo, filter, filter.proven));
  },
  [
    ['print(counts.filter(«(count) => !!count»))', '(count) => count !== undefined'],
    ['print(users.filter(«({ mail }) => mail && ready»))', '({ mail }) => mail !== undefined && ready'],
    ['print(counts.filter(«(count) => Boolean(count)»))', '(count) => count !== undefined'],
    [
      'print(counts.filter(«(count) => { if (!count) return false; return true; }»))',
      '(count) => { if (count === undefined) return false; return true; }',
    ],
    [
      'declare const all: (number | null | undefined)[]; print(all.filter(«(one) => (!one || ready ? false : true)»))',
      '(one) => (one === null || one === undefined || ready ? false : true)',
    ],
    [
      'declare const all: (number | null | undefined)[]; print(all.filter(«(one) => { if (!one) return false; return true; }»))',
      '(one) => { if (one === null || one === undefined) return false; return true; }',
    ],
    [
      'declare const all: (number | null | undefined)[]; print(all.filter(«(one) => !one === false»))',
      '(one) => (one === null || one === undefined) === false',
    ],
    [
      'declare const names: (string | null | false)[]; print(names.filter(«Boolean»))',
      '(name) => name !== null && name !== false',
    ],
    ['const isSet = (count?: number) => !!count; print(counts.filter(«isSet»))', undefined],
  ],
  { globals },
);

const KEEP = `
  function keep<T, S extends T>(all: T[], test: (one: T) => one is S): S[];
  function keep<T>(all: T[], test: (one: T) => unknown): T[];`.replaceAll(/\s+/g, ' ');

testMarked(
  "whether a callee does more with its callback's result than test it",
  (typeInfo, callback) => comparesResult(typeInfo, required(filterWith(typeInfo, callback)).slot),
  (
    [
      ['all.filter(test)', false],
      ['all.filter((one) => test(one))', false],
      ['test ? all.filter(test) : all', false],
      ['all.flatMap((one) => (test(one) ? [one] : []))', false],
      ['all.filter((one) => test(one) === true)', true],
      ['all.map(test)', true],
      ['all.map((one) => test(one))', true],
      ['keep(all, test)', true],
      ['test(all[0])', true],
      ['[test]', true],
    ] as const
  ).map(([body, expected]) => [
    `${KEEP} function keep(all: any[], test: any) { return ${body}; } print(keep(dates, «(date) => date»))`,
    expected,
  ]),
  { globals },
);
