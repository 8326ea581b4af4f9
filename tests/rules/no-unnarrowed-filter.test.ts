import { testRule } from '../support/rule-tester.js';

const DATES = 'const dates = [new Date(0), null];';
const USERS = "const users: { id: number; mail?: string }[] = [{ id: 1, mail: 'a' }, { id: 2, mail: '' }, { id: 3 }];";
const JOBS =
  "type Job = { state: 'done'; at: number } | { state: 'open' }; const jobs: Job[] = [{ state: 'done', at: 1 }, { state: 'open' }];";

testRule(
  'no-unnarrowed-filter',
  {
    'what the compiler infers': `${DATES} export const kept = dates.filter((date) => date !== null);`,
    'nothing to remove': 'export const kept = [1, 2].filter(Boolean), flags = [true, false].filter(Boolean);',
    'an unconstrained type parameter': 'export const compact = <T>(items: T[]) => items.filter(Boolean);',
    'an element type that is never used': `${DATES}
      print(dates.filter(Boolean).length, dates.filter(Boolean).sort().join(), [...new Set(dates.filter(Boolean))].join());
      dates.filter(Boolean).forEach((date) => print(date));`,
    'a property that all members have': `${JOBS} print(jobs.map((job) => ({ ...job, id: 1 })).find((job) => job.state === 'done' && job.at > 0)?.id);`,
    'a tested property that nothing needs': `${USERS} export const mails = users.filter((user) => user.mail).map((user) => user.mail?.length);`,
    'a one-sided test under every':
      'export const sum = (counts: (number | null)[]) => counts.every(Boolean) && counts.map((count) => count!.toFixed());',
    'a named function that is exact': `${DATES} const isSet = (date: Date | null): boolean => date !== null; export const kept = dates.filter(isSet);`,
    'a result that means more than yes or no': `declare function seek<S extends Date | null>(test: (v: Date | null) => v is S): S;
      declare function seek(test: (v: Date | null) => boolean | 'quit'): Date | null;
      export const found = seek((v) => (v === null ? false : v.getTime() > 0 || 'quit'));`,
    'a reassigned parameter': `${DATES} export const kept = dates.filter((date) => { date ??= new Date(); return date; });`,
    'null without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `${DATES} export const kept = dates.filter(Boolean);`,
    },
    'an unresolved element type': 'declare const rows: (Missing | null)[]; export const kept = rows.filter(Boolean);',

    'elements of a type parameter that nothing needs narrow':
      'export const f = <T>(list: T[]) => list.filter(Boolean);',
    'a tested property that is only handed on':
      'export const f = (users: { mail?: string }[]) => users.filter((user) => user.mail).map((user) => user.mail);',

    'a callback whose declared result is wide':
      'type Update<S> = S | ((old: S) => S); declare const set: (update: Update<(Date | null)[]>) => void; set((old) => old.filter(Boolean));',
    'a wide type argument': 'export const f = (all: (Date | null)[]) => new Set<Date | null>(all.filter(Boolean));',
    'a wide parameter of a function with a wide result':
      'declare function sorted(all: (Date | null)[]): (Date | null)[]; export const f = (all: (Date | null)[]) => sorted(all.filter(Boolean));',
    'a promise with a declared wide result':
      'export const f = (all: Promise<(Date | null)[]>): Promise<(Date | null)[]> => all.then((list) => list.filter(Boolean));',
  },
  {
    'Boolean, where the compiler can infer': {
      code: `${DATES} print(dates.filter(Boolean).map((one) => one.getTime()));`,
      reports: 'unnarrowed',
      says: 'each element is `Date`, but in the result it is still `Date | null`',
      fix: ['Boolean', '(date) => !!date'],
    },
    'a long type, of which the message shows what differs': {
      code: "const rows = [{ identifier: 'a', description: 'b', quantity: 1 }, null]; const kept = rows.filter((row) => row); print(kept);",
      reports: 'unnarrowed',
      says: 'still `null | …`',
      fix: ['=> row', '=> !!row'],
    },
    'a property that is only read through': {
      code: `type Log = { at: number; topic: string }; type Call = { at: number };
        type Contract = { kind: 'contract'; filter: Log | { at: number; to: string } };
        declare const sources: (Contract | { kind: 'block'; filter: Call })[];
        export const found = sources.find((s) => s.kind === 'contract' && s.filter.at > 0) as Contract | undefined;`,
      reports: 'unnarrowed',
      says: 'each element is `Contract`',
      fix: ['(s)', '(s): s is Contract'],
    },
    'Boolean, where it cannot': {
      code: 'const sizes = [0, 2, undefined]; const kept = sizes.filter(Boolean); print(kept);',
      reports: 'dropsFalsy',
      says: 'also drops `0`',
      fix: ['Boolean', '(size): size is number => !!size'],
      suggests: { keepFalsy: ['Boolean', '(size) => size !== undefined'] },
    },
    confirmDroppedZero: {
      options: { confirmDroppedZero: true },
      code: 'const kept = [0, null].filter((n) => !!n);',
      reports: 'dropsFalsy',
      suggests: { narrow: ['(n)', '(n): n is number'], keepFalsy: ['!!n', 'n !== null'] },
    },
    coercion: {
      options: { coercion: 'Boolean' },
      code: `${DATES} const kept = dates.filter(Boolean); print(kept);`,
      reports: 'unnarrowed',
      fix: ['(Boolean)', '((date): date is Date => Boolean(date))'],
    },
    'a name that is taken': {
      code: `${DATES} const date = 1, kept = dates.filter(Boolean); print(date, kept);`,
      reports: 'unnarrowed',
      fix: ['Boolean', '(item) => !!item'],
    },
    'ways out that give no boolean': {
      code: `${DATES}
const kept = dates.filter(date => {
  if (!date) return;
  if (date.getTime() === 0) return date;
});
print(kept);`,
      reports: 'unnarrowed',
      fix: [
        'date =>',
        '(date): date is Date =>',
        'return;',
        'return false;',
        'return date;',
        'return !!date;\n  return false;',
      ],
    },
    'a cast that made up for it': {
      code: `${DATES} print((dates.filter((date) => date) as Date[]).length);`,
      reports: 'unnarrowed',
      fix: ['(dates.filter((date) => date) as Date[])', 'dates.filter((date) => !!date)'],
    },
    'a compound test of a discriminant': {
      code: `${JOBS} const kept = jobs.filter((job) => job.state === 'done' && job.at > 0);`,
      reports: 'unnarrowed',
      fix: ['(job) =>', "(job): job is { state: 'done'; at: number } =>"],
    },
    'a destructured test': {
      code: `${JOBS} print(jobs.filter(({ state }) => state !== 'open').map((one) => one.at));`,
      reports: 'unnarrowed',
      fix: ['({ state }) => state', '(job) => job.state'],
    },
    'a property that is needed with !': {
      code: `${USERS} for (const { mail } of users.filter((user) => user.mail !== undefined)) print(mail!.length);`,
      reports: 'unnarrowed',
      says: '`mail` is `string`',
      fix: ['(user) =>', '(user): user is typeof user & { mail: string } =>'],
    },
    'a one-sided function with a name': {
      code: `${DATES} function isEpoch(date: Date | null) { return date && date.getTime() === 0; } const kept = dates.filter(isEpoch); print(kept);`,
      reports: 'unnarrowed',
      fix: ['filter(isEpoch)', 'filter((date): date is Date => !!isEpoch(date))'],
    },
    'a function that reads the index': {
      code: `${DATES} const isLater = (date: Date | null, index = 0) => date !== null && index > 0; const kept = dates.filter(isLater);`,
      reports: 'unnarrowed',
      suggests: { narrow: ['filter(isLater)', 'filter((date): date is Date => isLater(date))'] },
    },
    'a type that is hidden here': {
      code: 'interface Row { id: number } declare const rows: (Row | null)[]; { type Row = 1; const kept = rows.filter((row) => row !== null && row.id > 0); }',
      reports: 'unnarrowed',
      fix: ['(row) =>', '(row): row is NonNullable<typeof row> =>'],
    },
    ...Object.fromEntries(
      [
        'kept.includes(null);',
        'kept = dates;',
        'kept[0] = null;',
        'const box = { kept }; box.kept.unshift(null);',
        'let other: typeof kept = [null];',
        'kept = [...kept, null];',
        'kept.reduce((a, b) => (a === b ? null : b));',
        'function show(all = kept) {} show(dates);',
        'declare function state<T>(first: T): [T, (next: T) => void]; const [, set] = state(kept); set(dates);',
      ].map((use) => [
        `the wide type is needed by ${use}`,
        {
          code: `${DATES} let kept = dates.filter(Boolean); ${use}`,
          reports: 'unnarrowed',
          suggests: { narrow: ['Boolean', '(date) => !!date'] },
          leaves: [2322, 2345, 2769],
        },
      ]),
    ),
    'a later test of a member that is gone': {
      code: `${JOBS} jobs.filter(({ state }) => state === 'done').map((one) => one.state === 'open' || one.at);`,
      reports: 'unnarrowed',
      suggests: { narrow: ['({ state }) => state', '(job) => job.state'] },
      leaves: [2367],
    },
    'other members without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: "const kept = [1, 'a'].filter((item) => typeof item === 'number' && item > 0);",
      reports: 'unnarrowed',
      fix: ['(item) =>', '(item): item is number =>'],
    },
    JavaScript: {
      filename: 'main.js',
      code: 'const kept = [1, null].filter((n) => n !== null && n > 0); kept.map((n) => n.toFixed());',
      reports: 'unnarrowed',
      fix: ['filter((n)', 'filter(/** @returns {n is number} */ (n)'],
    },

    'a comment in the return type stays': {
      code: 'export const f = (list: (string | null)[]) => list.filter((v): /* set */ boolean => v !== null);',
      reports: 'unnarrowed',
      fix: [': /* set */ boolean', ' /* set */'],
    },
    'a cast that keeps a brace from opening a block': {
      code: 'export const f = (list: (string | null)[]) => <string[]>{ list }.list.filter((v): boolean => v !== null);',
      reports: 'unnarrowed',
      fix: [': boolean', ''],
    },
    'elements of a type parameter, cast': {
      code: 'const compact = <T>(list: T[]) => list.filter(Boolean) as NonNullable<T>[]; print(compact([1, null])); print(1);',
      reports: 'unnarrowed',
      fix: ['Boolean', '(item): item is NonNullable<T> => !!item'],
    },
    'a tested property that a later callback returns': {
      code: 'export const f = (users: { mail?: string }[]): string[] => users.filter((user) => user.mail !== undefined).map((user) => user.mail);',
      reports: 'unnarrowed',
      fix: ['filter((user)', 'filter((user): user is typeof user & { mail: string }'],
    },
    'entries that fill a record': {
      code: 'export const f = (all: Record<string, string | undefined>): Record<string, string> => Object.fromEntries(Object.entries(all).filter((pair) => pair[1] !== undefined));',
      reports: 'unnarrowed',
      fix: ['filter((pair)', 'filter((pair): pair is [string, string]'],
    },
    'entries that fill a map': {
      code: 'export const f = (all: [number, string | null][]) => new Map(all.filter((pair) => pair[1] !== null)) as Map<number, string>;',
      reports: 'unnarrowed',
      fix: ['filter((pair)', 'filter((pair): pair is [number, string]'],
    },
    'a destructured property that a call may change before it is read': {
      code: 'declare function touch(): boolean; export const f = (rows: ({ kind: "a"; a: 1 } | { kind: "b" })[]) => rows.filter(({ kind }) => touch() && kind === "a");',
      reports: 'unnarrowed',
      suggests: {
        narrow: ['({ kind }) => touch() && kind', '(row): row is { kind: "a"; a: 1 } => touch() && row.kind'],
      },
    },

    'a literal of the wide type is added later': {
      code: 'export function f(all: (Date | string)[]) { const kept = all.filter((v): boolean => v instanceof Date); kept.push("never"); return kept; }',
      reports: 'unnarrowed',
      leaves: [2345],
      suggests: { narrow: [': boolean', ''] },
    },
    'the wide type is needed behind a getter': {
      code: 'export class Log { all: (Date | null)[] = []; get known() { return this.all.filter((v): boolean => v !== null); } has() { return this.known.includes(null); } }',
      reports: 'unnarrowed',
      leaves: [2345],
      suggests: { narrow: [': boolean', ''] },
    },
    'entries under a cast': {
      code: 'export const f = (all: [string, Date | null][]) => all.filter((pair) => pair[1] !== null) as [string, Date][];',
      reports: 'unnarrowed',
      says: "each element's `[1]` is `Date`",
      fix: ['filter((pair)', 'filter((pair): pair is [string, Date]'],
    },
    'entries for a parameter with a union type': {
      code: 'declare function query(pairs: string[][] | string): void; export const f = (all: [string, string | null][]) => query(all.filter((pair) => pair[1] !== null));',
      reports: 'unnarrowed',
      fix: ['filter((pair)', 'filter((pair): pair is [string, string]'],
    },
    'a one-sided static method': {
      code: 'class Is { static long(v: string | null) { return v !== null && v.length > 1; } } const kept = ["ab", null].filter(Is.long); print(kept); print(1);',
      reports: 'unnarrowed',
      fix: ['(Is.long)', '((item): item is string => Is.long(item))'],
    },
  },
);
