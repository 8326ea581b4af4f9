import ts from 'typescript';
import { testRule } from '../support/rule-tester.js';

testRule(
  'no-unnarrowed-filter',
  {
    'what the compiler infers': `
      const dates = [new Date(0), null];
      export const kept = dates.filter((date) => date !== null);
    `,

    'nothing to remove': `
      export const kept = [1, 2].filter(Boolean),
        flags = [true, false].filter(Boolean);
    `,

    'an unconstrained type parameter': `
      export const compact = <T>(items: T[]) => items.filter(Boolean);
    `,

    'an element type that is never used': `
      const dates = [new Date(0), null];
      print(
        dates.filter(Boolean).length,
        dates.filter(Boolean).sort().join(),
        [...new Set(dates.filter(Boolean))].join(),
      );
      dates.filter(Boolean).forEach((date) => print(date));
    `,

    'a property that all members have': `
      type Job = { state: 'done'; at: number } | { state: 'open' };
      const jobs: Job[] = [{ state: 'done', at: 1 }, { state: 'open' }];
      print(jobs.map((job) => ({ ...job, id: 1 })).find((job) => job.state === 'done' && job.at > 0)?.id);
    `,

    'a tested property that nothing needs': `
      const users: { id: number; mail?: string }[] = [
        { id: 1, mail: 'a' },
        { id: 2, mail: '' },
        { id: 3 },
      ];

      export const mails = users.filter((user) => user.mail).map((user) => user.mail?.length);
    `,

    'a one-sided test under every': `
      export const sum = (counts: (number | null)[]) =>
        counts.every(Boolean) && counts.map((count) => count!.toFixed());
    `,

    'a named function that is exact': `
      const dates = [new Date(0), null];
      const isSet = (date: Date | null): boolean => date !== null;
      export const kept = dates.filter(isSet);
    `,

    'a result that means more than yes or no': `
      declare function seek<S extends Date | null>(test: (v: Date | null) => v is S): S;
      declare function seek(test: (v: Date | null) => boolean | 'quit'): Date | null;
      export const found = seek((v) => (v === null ? false : v.getTime() > 0 || 'quit'));
    `,

    'a reassigned parameter': `
      const dates = [new Date(0), null];

      export const kept = dates.filter((date) => {
        date ??= new Date();
        return date;
      });
    `,

    'null without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        const dates = [new Date(0), null];
        export const kept = dates.filter(Boolean);
      `,
    },

    'an unresolved element type': `
      declare const rows: (Missing | null)[];
      export const kept = rows.filter(Boolean);
    `,

    'elements of a type parameter that nothing needs narrow': `
      export const f = <T>(list: T[]) => list.filter(Boolean);
    `,

    'a tested property that is only handed on': `
      export const f = (users: { mail?: string }[]) =>
        users.filter((user) => user.mail).map((user) => user.mail);
    `,

    'a callback whose declared result is wide': `
      type Update<S> = S | ((old: S) => S);
      declare const set: (update: Update<(Date | null)[]>) => void;
      set((old) => old.filter(Boolean));
    `,

    'a wide type argument': `
      export const f = (all: (Date | null)[]) => new Set<Date | null>(all.filter(Boolean));
    `,

    'a wide parameter of a function with a wide result': `
      declare function sorted(all: (Date | null)[]): (Date | null)[];
      export const f = (all: (Date | null)[]) => sorted(all.filter(Boolean));
    `,

    'a promise with a declared wide result': `
      export const f = (all: Promise<(Date | null)[]>): Promise<(Date | null)[]> =>
        all.then((list) => list.filter(Boolean));
    `,

    'a compound test of a discriminant, without a cost': `
      type Job = { state: 'done'; at: number } | { state: 'open' };
      const jobs: Job[] = [{ state: 'done', at: 1 }, { state: 'open' }];
      const kept = jobs.filter((job) => job.state === 'done' && job.at > 0);
    `,

    'a cast that cannot go, because a brace would then open a block': `
      export const f = (list: (string | null)[]) =>
        <string[]>{ list }.list.filter((v): boolean => v !== null);
    `,

    'a selection that reads only what all kinds share': `
      interface Cat {
        kind: 'cat';
        name: string;
        lives: number;
      }

      interface Fish {
        kind: 'fish';
        name: string;
      }

      export function names(pets: (Cat | Fish)[]) {
        const lucky = pets.filter((pet) => pet.kind === 'cat' && pet.lives > 1);
        return lucky.map((pet) => pet.name);
      }
    `,

    'a search whose ! would have to stay': `
      interface Cat {
        kind: 'cat';
        name: string;
        lives: number;
      }

      interface Fish {
        kind: 'fish';
        name: string;
      }

      export const find = (pets: (Cat | Fish)[]) =>
        pets.find((pet) => pet.kind === 'cat' && pet.lives === 9)!.name;
    `,

    'a cast that claims more than the test proves': `
      interface Cat {
        kind: 'cat';
        name: string;
        lives: number;
      }

      interface Fish {
        kind: 'fish';
        name: string;
      }

      export const prized = (cats: (Cat | null)[]) =>
        cats.filter(Boolean) as (Cat & { medals: number })[];
    `,

    'a search that is only tested, or falls back to what it removed': `
      export function state(alarms: (Date | null)[]) {
        const next = alarms.find(Boolean);
        return next ? 'armed' : 'off';
      }

      export const first = (notes: (string | boolean)[]) => notes.find(Boolean) || false;
    `,

    'children that are only rendered': {
      filename: 'main.tsx',
      code: `
        declare function cached<T>(make: () => T): T;
        declare const List: (props: { children?: unknown }) => null;

        export function Menu(links: ({ href: string } | false)[]) {
          const shown = cached(() => links.filter(Boolean));
          const plain = links.filter(Boolean);
          return (
            <List>
              {shown}
              {plain}
            </List>
          );
        }
      `,
    },

    'a test that rules out only an empty string': `
      export const kept = (modes: ('' | 'fast')[]) => modes.filter(Boolean);
    `,

    'a callee whose callback may also return a key': `
      declare function keep<T, S extends T>(items: T[], test: (item: T) => item is S): S[];
      declare function keep<T>(items: T[], test: (item: T) => boolean | object | string | null): T[];
      declare const dates: (Date | null)[];

      export const known = keep(dates, (date) => date);
    `,

    'a test that null passes, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        declare const cells: (string | number | null)[];

        export const labels = cells.filter((cell) => typeof cell !== 'number' && cell !== '') as string[];
      `,
    },

    'a named callback that is declared to take the wide type': `
      const label = (day: Date | null) => day?.toDateString() ?? '';

      export function labels(days: (Date | null)[]) {
        const known = days.filter(Boolean);
        return known.map(label);
      }
    `,

    'elements that are picked by position, and then joined': `
      export function heading(parts: (string | null)[]) {
        const known = parts.filter(Boolean);
        return known.slice(0, 2).join(' ');
      }
    `,

    'a callback that takes any': `
      declare const owners: ({ name: string } | null)[];

      export const known = owners.filter((owner: any) => !!owner);
    `,
  },
  {
    'a JSX runtime that is not installed, whose error stands at the first tag that is checked': {
      filename: 'main.tsx',
      compilerOptions: { jsx: ts.JsxEmit.ReactJSX, jsxImportSource: 'not-installed' },
      code: `
        export function Icon(): unknown {
          return <svg width="16" height="16" />;
        }

        export function Title(props: { parts: (Date | null)[] }): unknown {
          const dates = props.parts.filter((part): boolean => part !== null);
          return <h1>{dates[0]!.getFullYear()}</h1>;
        }
      `,
      reports: 'unnarrowed',
      output: `
        export function Icon(): unknown {
          return <svg width="16" height="16" />;
        }

        export function Title(props: { parts: (Date | null)[] }): unknown {
          const dates = props.parts.filter((part) => part !== null);
          return <h1>{dates[0].getFullYear()}</h1>;
        }
      `,
      leaves: [2307, 2875, 7026],
    },

    'Boolean, where the compiler can infer': {
      code: `
        const dates = [new Date(0), null];
        print(dates.filter(Boolean).map((one) => one.getTime()));
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      output: `
        const dates = [new Date(0), null];
        print(dates.filter((one) => !!one).map((one) => one.getTime()));
      `,
    },

    'a long type, of which the message shows what differs': {
      code: `
        const rows = [{ identifier: 'a', description: 'b', quantity: 1 }, null];
        const kept = rows.filter((row) => row);
        print(kept);
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      output: `
        const rows = [{ identifier: 'a', description: 'b', quantity: 1 }, null];
        const kept = rows.filter((row) => !!row);
        print(kept);
      `,
    },

    'a property that is only read through': {
      code: `
        type Log = { at: number; topic: string };
        type Call = { at: number };
        type Contract = { kind: 'contract'; filter: Log | { at: number; to: string } };
        declare const sources: (Contract | { kind: 'block'; filter: Call })[];

        export const found = sources.find((s) => s.kind === 'contract' && s.filter.at > 0) as
          Contract | undefined;
      `,
      reports: 'unnarrowed',
      says: "In the result, an element can still be an object whose `kind` is `'block'`, although this test rules that out.",
      output: `
        type Log = { at: number; topic: string };
        type Call = { at: number };
        type Contract = { kind: 'contract'; filter: Log | { at: number; to: string } };
        declare const sources: (Contract | { kind: 'block'; filter: Call })[];

        export const found = sources.find((s): s is Contract => s.kind === 'contract' && s.filter.at > 0);
      `,
    },

    'Boolean, where it cannot': {
      code: `
        const sizes = [0, 2, undefined];
        const kept = sizes.filter(Boolean);
        print(kept);
      `,
      reports: 'dropsFalsy',
      says: 'also drops `0`',
      output: `
        const sizes = [0, 2, undefined];
        const kept = sizes.filter((size): size is number => !!size);
        print(kept);
      `,
      suggestions: {
        keepFalsy: `
          const sizes = [0, 2, undefined];
          const kept = sizes.filter((size) => size !== undefined);
          print(kept);
        `,
      },
    },

    confirmDroppedZero: {
      options: { confirmDroppedZero: true },
      code: `
        const kept = [0, null].filter((n) => !!n);
      `,
      reports: 'dropsFalsy',
      suggestions: {
        narrow: `
          const kept = [0, null].filter((n): n is number => !!n);
        `,
        keepFalsy: `
          const kept = [0, null].filter((n) => n !== null);
        `,
      },
    },

    coercion: {
      options: { coercion: 'Boolean' },
      code: `
        const dates = [new Date(0), null];
        const kept = dates.filter(Boolean);
        print(kept);
      `,
      reports: 'unnarrowed',
      output: `
        const dates = [new Date(0), null];
        const kept = dates.filter((date): date is Date => Boolean(date));
        print(kept);
      `,
    },

    'a name that is taken': {
      code: `
        const dates = [new Date(0), null];

        const date = 1,
          kept = dates.filter(Boolean);

        print(date, kept);
      `,
      reports: 'unnarrowed',
      output: `
        const dates = [new Date(0), null];

        const date = 1,
          kept = dates.filter((item) => !!item);

        print(date, kept);
      `,
    },

    'ways out that give no boolean': {
      code: `
        const dates = [new Date(0), null];

        const kept = dates.filter(date => {
          if (!date) return;
          if (date.getTime() === 0) return date;
        });

        print(kept);
      `,
      reports: 'unnarrowed',
      output: `
        const dates = [new Date(0), null];

        const kept = dates.filter((date): date is Date => {
          if (!date) return false;
          if (date.getTime() === 0) return !!date;
          return false;
        });

        print(kept);
      `,
    },

    'a cast that made up for it': {
      code: `
        const dates = [new Date(0), null];
        print((dates.filter((date) => date) as Date[]).length);
      `,
      reports: 'unnarrowed',
      output: `
        const dates = [new Date(0), null];
        print(dates.filter((date) => !!date).length);
      `,
    },

    'a compound test of a discriminant': {
      code: `
        type Job = { state: 'done'; at: number } | { state: 'open' };
        const jobs: Job[] = [{ state: 'done', at: 1 }, { state: 'open' }];
        const kept = jobs.filter((job) => job.state === 'done' && job.at > 0);
        print(kept.map((job) => job.at));
      `,
      reports: 'unnarrowed',
      says: "In the result, an element can still be an object whose `state` is `'open'`, although this test rules that out.",
      output: `
        type Job = { state: 'done'; at: number } | { state: 'open' };
        const jobs: Job[] = [{ state: 'done', at: 1 }, { state: 'open' }];
        const kept = jobs.filter((job): job is Extract<Job, { state: 'done' }> => job.state === 'done' && job.at > 0);
        print(kept.map((job) => job.at));
      `,
    },

    'a destructured test': {
      code: `
        type Job = { state: 'done'; at: number } | { state: 'open' };
        const jobs: Job[] = [{ state: 'done', at: 1 }, { state: 'open' }];
        print(jobs.filter(({ state }) => state !== 'open').map((one) => one.at));
      `,
      reports: 'unnarrowed',
      output: `
        type Job = { state: 'done'; at: number } | { state: 'open' };
        const jobs: Job[] = [{ state: 'done', at: 1 }, { state: 'open' }];
        print(jobs.filter((one) => one.state !== 'open').map((one) => one.at));
      `,
    },

    'a property that is needed with !': {
      code: `
        const users: { id: number; mail?: string }[] = [
          { id: 1, mail: 'a' },
          { id: 2, mail: '' },
          { id: 3 },
        ];

        for (const { mail } of users.filter((user) => user.mail !== undefined)) print(mail!.length);
      `,
      reports: 'unnarrowed',
      says: "In the result, an element's `mail` can still be `undefined`, although this test rules that out.",
      output: `
        const users: { id: number; mail?: string }[] = [
          { id: 1, mail: 'a' },
          { id: 2, mail: '' },
          { id: 3 },
        ];

        for (const { mail } of users.filter((user): user is typeof user & { mail: string } => user.mail !== undefined)) print(mail.length);
      `,
    },

    'a one-sided function with a name': {
      code: `
        const dates = [new Date(0), null];

        function isEpoch(date: Date | null) {
          return date && date.getTime() === 0;
        }

        const kept = dates.filter(isEpoch);
        print(kept);
      `,
      reports: 'unnarrowed',
      output: `
        const dates = [new Date(0), null];

        function isEpoch(date: Date | null) {
          return date && date.getTime() === 0;
        }

        const kept = dates.filter((date): date is Date => !!isEpoch(date));
        print(kept);
      `,
    },

    'a function that reads the index': {
      code: `
        const dates = [new Date(0), null];
        const isLater = (date: Date | null, index = 0) => date !== null && index > 0;
        const kept = dates.filter(isLater);
      `,
      reports: 'unnarrowed',
      suggestions: {
        narrow: `
          const dates = [new Date(0), null];
          const isLater = (date: Date | null, index = 0) => date !== null && index > 0;
          const kept = dates.filter((date): date is Date => isLater(date));
        `,
      },
    },

    'a type that is hidden here': {
      code: `
        interface Row {
          id: number;
        }

        declare const rows: (Row | null)[];

        {
          type Row = 1;
          const kept = rows.filter((row) => row !== null && row.id > 0);
        }
      `,
      reports: 'unnarrowed',
      output: `
        interface Row {
          id: number;
        }

        declare const rows: (Row | null)[];

        {
          type Row = 1;
          const kept = rows.filter((row): row is NonNullable<typeof row> => row !== null && row.id > 0);
        }
      `,
    },

    'the wide type is needed by kept.includes(null);': {
      code: `
        const dates = [new Date(0), null];
        let kept = dates.filter(Boolean);
        kept.includes(null);
      `,
      reports: 'unnarrowed',
      suggestions: {
        narrow: `
          const dates = [new Date(0), null];
          let kept = dates.filter((date) => !!date);
          kept.includes(null);
        `,
      },
      leaves: [2322, 2345, 2769],
    },

    'the wide type is needed by kept = dates;': {
      code: `
        const dates = [new Date(0), null];
        let kept = dates.filter(Boolean);
        kept = dates;
      `,
      reports: 'unnarrowed',
      suggestions: {
        narrow: `
          const dates = [new Date(0), null];
          let kept = dates.filter((date) => !!date);
          kept = dates;
        `,
      },
      leaves: [2322, 2345, 2769],
    },

    'the wide type is needed by kept[0] = null;': {
      code: `
        const dates = [new Date(0), null];
        let kept = dates.filter(Boolean);
        kept[0] = null;
      `,
      reports: 'unnarrowed',
      suggestions: {
        narrow: `
          const dates = [new Date(0), null];
          let kept = dates.filter((date) => !!date);
          kept[0] = null;
        `,
      },
      leaves: [2322, 2345, 2769],
    },

    'the wide type is needed by const box = { kept }; box.kept.unshift(null);': {
      code: `
        const dates = [new Date(0), null];
        let kept = dates.filter(Boolean);
        const box = { kept };
        box.kept.unshift(null);
      `,
      reports: 'unnarrowed',
      suggestions: {
        narrow: `
          const dates = [new Date(0), null];
          let kept = dates.filter((date) => !!date);
          const box = { kept };
          box.kept.unshift(null);
        `,
      },
      leaves: [2322, 2345, 2769],
    },

    'the wide type is needed by let other: typeof kept = [null];': {
      code: `
        const dates = [new Date(0), null];
        let kept = dates.filter(Boolean);
        let other: typeof kept = [null];
      `,
      reports: 'unnarrowed',
      suggestions: {
        narrow: `
          const dates = [new Date(0), null];
          let kept = dates.filter((date) => !!date);
          let other: typeof kept = [null];
        `,
      },
      leaves: [2322, 2345, 2769],
    },

    'the wide type is needed by kept = [...kept, null];': {
      code: `
        const dates = [new Date(0), null];
        let kept = dates.filter(Boolean);
        kept = [...kept, null];
      `,
      reports: 'unnarrowed',
      suggestions: {
        narrow: `
          const dates = [new Date(0), null];
          let kept = dates.filter((date) => !!date);
          kept = [...kept, null];
        `,
      },
      leaves: [2322, 2345, 2769],
    },

    'the wide type is needed by kept.reduce((a, b) => (a === b ? null : b));': {
      code: `
        const dates = [new Date(0), null];
        let kept = dates.filter(Boolean);
        kept.reduce((a, b) => (a === b ? null : b));
      `,
      reports: 'unnarrowed',
      suggestions: {
        narrow: `
          const dates = [new Date(0), null];
          let kept = dates.filter((date) => !!date);
          kept.reduce((a, b) => (a === b ? null : b));
        `,
      },
      leaves: [2322, 2345, 2769],
    },

    'the wide type is needed by function show(all = kept) {} show(dates);': {
      code: `
        const dates = [new Date(0), null];
        let kept = dates.filter(Boolean);
        function show(all = kept) {}
        show(dates);
      `,
      reports: 'unnarrowed',
      suggestions: {
        narrow: `
          const dates = [new Date(0), null];
          let kept = dates.filter((date) => !!date);
          function show(all = kept) {}
          show(dates);
        `,
      },
      leaves: [2322, 2345, 2769],
    },

    'the wide type is needed by declare function state<T>(first: T): [T, (next: T) => void]; const [, set] = state(kept); set(dates);':
      {
        code: `
        const dates = [new Date(0), null];
        let kept = dates.filter(Boolean);
        declare function state<T>(first: T): [T, (next: T) => void];
        const [, set] = state(kept);
        set(dates);
      `,
        reports: 'unnarrowed',
        suggestions: {
          narrow: `
          const dates = [new Date(0), null];
          let kept = dates.filter((date) => !!date);
          declare function state<T>(first: T): [T, (next: T) => void];
          const [, set] = state(kept);
          set(dates);
        `,
        },
        leaves: [2322, 2345, 2769],
      },

    'a later test of a member that is gone': {
      code: `
        type Job = { state: 'done'; at: number } | { state: 'open' };
        const jobs: Job[] = [{ state: 'done', at: 1 }, { state: 'open' }];
        jobs.filter(({ state }) => state === 'done').map((one) => one.at > 0 && one.state !== 'open');
      `,
      reports: 'unnarrowed',
      says: "In the result, an element can still be an object whose `state` is `'open'`, although this test rules that out.",
      suggestions: {
        narrow: `
          type Job = { state: 'done'; at: number } | { state: 'open' };
          const jobs: Job[] = [{ state: 'done', at: 1 }, { state: 'open' }];
          jobs.filter((one) => one.state === 'done').map((one) => one.at > 0 && one.state !== 'open');
        `,
      },
      leaves: [2367],
    },

    'other members without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        const kept = [1, 'a'].filter((item) => typeof item === 'number' && item > 0);
        print(kept.map((item) => item.toFixed()));
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `string`, although this test rules that out.',
      output: `
        const kept = [1, 'a'].filter((item): item is number => typeof item === 'number' && item > 0);
        print(kept.map((item) => item.toFixed()));
      `,
    },

    JavaScript: {
      filename: 'main.js',
      code: `
        const kept = [1, null].filter((n) => n !== null && n > 0);
        kept.map((n) => n.toFixed());
      `,
      reports: 'unnarrowed',
      output: `
        const kept = [1, null].filter(/** @returns {n is number} */ (n) => n !== null && n > 0);
        kept.map((n) => n.toFixed());
      `,
    },

    'a comment in the return type stays': {
      code: `
        export const f = (list: (string | null)[]) => list.filter((v): /* set */ boolean => v !== null);
      `,
      reports: 'unnarrowed',
      output: `
        export const f = (list: (string | null)[]) => list.filter((v) /* set */ => v !== null);
      `,
    },

    'elements of a type parameter, cast': {
      code: `
        const compact = <T>(list: T[]) => list.filter(Boolean) as NonNullable<T>[];
        print(compact([1, null]));
        print(1);
      `,
      reports: 'dropsFalsy',
      says: "also drops `0` and `''`",
      output: `
        const compact = <T>(list: T[]) => list.filter((item): item is NonNullable<T> => !!item);
        print(compact([1, null]));
        print(1);
      `,
      suggestions: {
        keepFalsy: `
          const compact = <T>(list: T[]) => list.filter((item) => item !== null && item !== undefined && item !== false) as NonNullable<T>[];
          print(compact([1, null]));
          print(1);
        `,
      },
    },

    'a tested property that a later callback returns': {
      code: `
        export const f = (users: { mail?: string }[]): string[] =>
          users.filter((user) => user.mail !== undefined).map((user) => user.mail);
      `,
      reports: 'unnarrowed',
      output: `
        export const f = (users: { mail?: string }[]): string[] =>
          users.filter((user): user is typeof user & { mail: string } => user.mail !== undefined).map((user) => user.mail);
      `,
    },

    'entries that fill a record': {
      code: `
        export const f = (all: Record<string, string | undefined>): Record<string, string> =>
          Object.fromEntries(Object.entries(all).filter((pair) => pair[1] !== undefined));
      `,
      reports: 'unnarrowed',
      output: `
        export const f = (all: Record<string, string | undefined>): Record<string, string> =>
          Object.fromEntries(Object.entries(all).filter((pair): pair is [string, string] => pair[1] !== undefined));
      `,
    },

    'entries that fill a map': {
      code: `
        export const f = (all: [number, string | null][]) =>
          new Map(all.filter((pair) => pair[1] !== null)) as Map<number, string>;
      `,
      reports: 'unnarrowed',
      says: "In the result, an element's `[1]` can still be `null`, although this test rules that out.",
      output: `
        export const f = (all: [number, string | null][]) =>
          new Map(all.filter((pair): pair is [number, string] => pair[1] !== null));
      `,
    },

    'a destructured property that a call may change before it is read': {
      code: `
        type Row = { kind: 'a'; size: number } | { kind: 'b' };
        const rows: Row[] = [{ kind: 'a', size: 1 }, { kind: 'b' }];
        const touch = () => Object.assign(rows[0], { kind: 'b' }) !== null;
        print(rows.filter(({ kind }) => touch() && kind === 'a').map((row) => row.size));
      `,
      reports: 'unnarrowed',
      says: "In the result, an element can still be an object whose `kind` is `'b'`, although this test rules that out.",
      output: `
        type Row = { kind: 'a'; size: number } | { kind: 'b' };
        const rows: Row[] = [{ kind: 'a', size: 1 }, { kind: 'b' }];
        const touch = () => Object.assign(rows[0], { kind: 'b' }) !== null;
        print(rows.filter((row): row is Extract<Row, { kind: 'a' }> => {
          const { kind } = row;
          return touch() && kind === 'a';
        }).map((row) => row.size));
      `,
    },

    'a literal of the wide type is added later': {
      code: `
        export function f(all: (Date | string)[]) {
          const kept = all.filter((v): boolean => v instanceof Date);
          print(kept[0].getTime());
          kept.push('never');
          return kept;
        }
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `string`, although this test rules that out.',
      suggestions: {
        narrow: `
          export function f(all: (Date | string)[]) {
            const kept = all.filter((v) => v instanceof Date);
            print(kept[0].getTime());
            kept.push('never');
            return kept;
          }
        `,
      },
      leaves: [2345],
    },

    'the wide type is needed behind a getter': {
      code: `
        export class Log {
          all: (Date | null)[] = [];
          get known() {
            return this.all.filter((v): boolean => v !== null);
          }
          has() {
            return this.known.includes(null);
          }
        }
      `,
      reports: 'unnarrowed',
      suggestions: {
        narrow: `
          export class Log {
            all: (Date | null)[] = [];
            get known() {
              return this.all.filter((v) => v !== null);
            }
            has() {
              return this.known.includes(null);
            }
          }
        `,
      },
      leaves: [2345],
    },

    'entries under a cast': {
      code: `
        export const f = (all: [string, Date | null][]) =>
          all.filter((pair) => pair[1] !== null) as [string, Date][];
      `,
      reports: 'unnarrowed',
      says: "In the result, an element's `[1]` can still be `null`, although this test rules that out.",
      output: `
        export const f = (all: [string, Date | null][]) =>
          all.filter((pair): pair is [string, Date] => pair[1] !== null);
      `,
    },

    'entries for a parameter with a union type': {
      code: `
        declare function query(pairs: string[][] | string): void;
        export const f = (all: [string, string | null][]) => query(all.filter((pair) => pair[1] !== null));
      `,
      reports: 'unnarrowed',
      output: `
        declare function query(pairs: string[][] | string): void;
        export const f = (all: [string, string | null][]) => query(all.filter((pair): pair is [string, string] => pair[1] !== null));
      `,
    },

    'a one-sided static method': {
      code: `
        class Is {
          static long(v: string | null) {
            return v !== null && v.length > 1;
          }
        }

        const kept = ['ab', null].filter(Is.long);
        print(kept);
        print(1);
      `,
      reports: 'unnarrowed',
      output: `
        class Is {
          static long(v: string | null) {
            return v !== null && v.length > 1;
          }
        }

        const kept = ['ab', null].filter((item): item is string => Is.long(item));
        print(kept);
        print(1);
      `,
    },

    'a field that is written through brackets': {
      code: `
        export class Diary {
          days = [new Date(0), null].filter(Boolean);
          skip() {
            this['days'].unshift(null);
          }
        }
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      suggestions: {
        narrow: `
          export class Diary {
            days = [new Date(0), null].filter((item) => !!item);
            skip() {
              this['days'].unshift(null);
            }
          }
        `,
      },
      leaves: [2322, 2345],
    },

    'a field that is written after destructuring': {
      code: `
        export class Diary {
          days = [new Date(0), null].filter(Boolean);
        }

        const { days } = new Diary();
        days.fill(null);
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      suggestions: {
        narrow: `
          export class Diary {
            days = [new Date(0), null].filter((item) => !!item);
          }

          const { days } = new Diary();
          days.fill(null);
        `,
      },
      leaves: [2322, 2345],
    },

    'a field of a class for which a literal stands in': {
      code: `
        class Diary {
          days = [new Date(0), null].filter(Boolean);
        }

        export const blank: Diary = { days: [null] };
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      suggestions: {
        narrow: `
          class Diary {
            days = [new Date(0), null].filter((item) => !!item);
          }

          export const blank: Diary = { days: [null] };
        `,
      },
      leaves: [2322, 2345],
    },

    'a result that is yielded and then padded': {
      code: `
        function* weeks() {
          const booked = [new Date(0), null].filter(Boolean);
          yield booked;
        }

        const [week] = weeks();
        week.unshift(null);
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      suggestions: {
        narrow: `
          function* weeks() {
            const booked = [new Date(0), null].filter((item) => !!item);
            yield booked;
          }

          const [week] = weeks();
          week.unshift(null);
        `,
      },
      leaves: [2322, 2345],
    },

    'a result that is spread into a variable that takes the wide type': {
      code: `
        const preset = { days: [new Date(0), null].filter(Boolean) };
        export let form = { ...preset, open: true };
        form = { days: [null], open: false };
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      suggestions: {
        narrow: `
          const preset = { days: [new Date(0), null].filter((item) => !!item) };
          export let form = { ...preset, open: true };
          form = { days: [null], open: false };
        `,
      },
      leaves: [2322, 2345],
    },

    'a setter that is handed on for the wide type': {
      code: `
        declare function signal<T>(first: T): { set: (next: T) => void };
        declare function bind(set: (days: (Date | null)[]) => void): void;
        const { set } = signal([new Date(0), null].filter(Boolean));
        bind(set);
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      suggestions: {
        narrow: `
          declare function signal<T>(first: T): { set: (next: T) => void };
          declare function bind(set: (days: (Date | null)[]) => void): void;
          const { set } = signal([new Date(0), null].filter((item) => !!item));
          bind(set);
        `,
      },
      leaves: [2322, 2345],
    },

    'an export to which an importer adds null': {
      files: {
        'planner.ts': `
          import { holidays } from './main';

          holidays.unshift(null);
        `,
      },
      code: `
        export const holidays = [new Date(0), null].filter(Boolean);
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      suggestions: {
        narrow: `
          export const holidays = [new Date(0), null].filter((item) => !!item);
        `,
      },
    },

    'an export that an importer only reads': {
      files: {
        'planner.ts': `
          import { holidays } from './main';

          print(holidays[0].getDay());
        `,
      },
      code: `
        export const holidays = [new Date(0), null].filter(Boolean);
        print(holidays);
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      output: `
        export const holidays = [new Date(0), null].filter((item) => !!item);
        print(holidays);
      `,
    },

    'an expected error that would have to go': {
      code: `
        const days = [new Date(0), null].filter(Boolean);
        // @ts-expect-error no day is null here
        // (see the filter above)
        print(days[0].getDay());
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      suggestions: {
        narrow: `
          const days = [new Date(0), null].filter((item) => !!item);
          // @ts-expect-error no day is null here
          // (see the filter above)
          print(days[0].getDay());
        `,
      },
      leaves: [2578],
    },

    'behind an optional chain': {
      code: `
        const booked = (days?: (Date | null)[]) => days?.filter(Boolean);
        print(booked(), booked([new Date(0), null]));
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      output: `
        const booked = (days?: (Date | null)[]) => days?.filter((day) => !!day);
        print(booked(), booked([new Date(0), null]));
      `,
    },

    'a result that a caller reads through a wrapper': {
      code: `
        const once = <T>(make: () => T) => make();

        function plan(days: (Date | null)[]) {
          return once(() => ({ booked: days.filter(Boolean) }));
        }

        print(plan([new Date(0), null]).booked.map((day) => day.getTime()));
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      output: `
        const once = <T>(make: () => T) => make();

        function plan(days: (Date | null)[]) {
          return once(() => ({ booked: days.filter((day) => !!day) }));
        }

        print(plan([new Date(0), null]).booked.map((day) => day.getTime()));
      `,
    },

    'a type that is derived from the result': {
      code: `
        const days = [new Date(0), null].filter(Boolean);
        const stamp = (day: (typeof days)[0]) => day.getTime();
        print(days.map(stamp));
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      output: `
        const days = [new Date(0), null].filter((item) => !!item);
        const stamp = (day: (typeof days)[0]) => day.getTime();
        print(days.map(stamp));
      `,
    },

    'a cast to a supertype': {
      code: `
        const faults = [new RangeError('far'), undefined];
        const errors = faults.filter(Boolean) as Error[];
        print(errors.map((error) => error.message));
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `undefined`, although this test rules that out.',
      output: `
        const faults = [new RangeError('far'), undefined];
        const errors = faults.filter((fault) => !!fault);
        print(errors.map((error) => error.message));
      `,
    },

    'a cast that goes, behind a ! that stays': {
      code: `
        interface Cat {
          kind: 'cat';
          name: string;
          lives: number;
        }

        interface Fish {
          kind: 'fish';
          name: string;
        }

        export const oldest = (pets: (Cat | Fish)[]) =>
          pets.find((pet) => pet.kind === 'cat' && pet.lives === 1)! as Cat;
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `Fish`, although this test rules that out.',
      output: `
        interface Cat {
          kind: 'cat';
          name: string;
          lives: number;
        }

        interface Fish {
          kind: 'fish';
          name: string;
        }

        export const oldest = (pets: (Cat | Fish)[]) =>
          pets.find((pet): pet is Cat => pet.kind === 'cat' && pet.lives === 1)!;
      `,
    },

    'a cast around a set of the result': {
      code: `
        const days = [new Date(0), null];
        const unique = new Set(days.filter(Boolean)) as Set<Date>;
        print([...unique]);
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      output: `
        const days = [new Date(0), null];
        const unique = new Set(days.filter((day) => !!day));
        print([...unique]);
      `,
    },

    'every ! and cast along a chain': {
      code: `
        const days = [new Date(0), null];
        const sorted = days.filter(Boolean).sort((x, y) => x!.getTime() - y!.getTime()) as Date[];
        print(sorted);
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      output: `
        const days = [new Date(0), null];
        const sorted = days.filter((day) => !!day).sort((x, y) => x.getTime() - y.getTime());
        print(sorted);
      `,
    },

    'a result that an exported generator yields': {
      code: `
        export function* pages(days: (Date | null)[]) {
          yield days.filter(Boolean);
        }

        print([...pages([new Date(0), null])]);
      `,
      reports: 'unnarrowed',
      output: `
        export function* pages(days: (Date | null)[]) {
          yield days.filter((day) => !!day);
        }

        print([...pages([new Date(0), null])]);
      `,
    },

    'a cast of what find gives lends its name': {
      code: `
        type Shape = { kind: 'dot'; id: number } | { kind: 'bar'; id: number };
        type Dot = Extract<Shape, { kind: 'dot' }>;

        export function dotOf(shapes: Shape[], id: number) {
          return shapes.find((shape) => shape.kind === 'dot' && shape.id === id) as Dot | undefined;
        }
      `,
      reports: 'unnarrowed',
      output: `
        type Shape = { kind: 'dot'; id: number } | { kind: 'bar'; id: number };
        type Dot = Extract<Shape, { kind: 'dot' }>;

        export function dotOf(shapes: Shape[], id: number) {
          return shapes.find((shape): shape is Dot => shape.kind === 'dot' && shape.id === id);
        }
      `,
    },

    'a truthy property that is read with !': {
      code: `
        interface Lot {
          bid: number | null;
        }

        const bids = (lots: Lot[]) => lots.filter((lot) => lot.bid).map((lot) => lot.bid! * 2);
        print(bids([{ bid: 0 }, { bid: 2 }, { bid: null }]));
      `,
      reports: 'dropsFalsy',
      says: 'also drops `0`',
      output: `
        interface Lot {
          bid: number | null;
        }

        const bids = (lots: Lot[]) => lots.filter((lot): lot is Lot & { bid: number } => !!lot.bid).map((lot) => lot.bid * 2);
        print(bids([{ bid: 0 }, { bid: 2 }, { bid: null }]));
      `,
      suggestions: {
        keepFalsy: `
          interface Lot {
            bid: number | null;
          }

          const bids = (lots: Lot[]) => lots.filter((lot) => lot.bid !== null).map((lot) => lot.bid! * 2);
          print(bids([{ bid: 0 }, { bid: 2 }, { bid: null }]));
        `,
      },
    },

    'a property of an element that may be false': {
      code: `
        interface Lot {
          closes?: Date;
        }

        const ends = (lots: (Lot | false)[]) =>
          lots.filter((lot) => lot && lot.closes).map((lot) => lot.closes.getTime());

        print(ends([false, {}, { closes: new Date(1) }]));
      `,
      reports: 'unnarrowed',
      says: "In the result, an element's `closes` can still be `undefined`, although this test rules that out.",
      output: `
        interface Lot {
          closes?: Date;
        }

        const ends = (lots: (Lot | false)[]) =>
          lots.filter((lot): lot is Lot & { closes: Date } => !!(lot && lot.closes)).map((lot) => lot.closes.getTime());

        print(ends([false, {}, { closes: new Date(1) }]));
      `,
    },

    'the type of an imported guard, which is not imported yet': {
      files: {
        'pets.ts': `
          export interface Cat {
            kind: 'cat';
            name: string;
            lives: number;
          }

          export interface Fish {
            kind: 'fish';
            name: string;
          }

          export declare const pets: (Cat | Fish)[];
          export declare function isCat(pet: Cat | Fish): pet is Cat;
        `,
      },
      code: `
        import { isCat, pets } from './pets';

        export const lives = pets.filter((pet) => isCat(pet) && pet.name !== '').map((cat) => cat.lives);
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `Fish`, although this test rules that out.',
      output: `
        import { type Cat, isCat, pets } from './pets';

        export const lives = pets.filter((pet): pet is Cat => isCat(pet) && pet.name !== '').map((cat) => cat.lives);
      `,
    },

    'null and a kind, of which only null has a cost': {
      files: {
        'keys.ts': `
          type Key<K> = { kind: K; label: string };

          export type Button =
            | Key<'digit'>
            | Key<'letter'>
            | Key<'arrow'>
            | Key<'shift'>
            | Key<'enter'>
            | Key<'escape'>
            | { kind: 'spacer' };
        `,
      },
      code: `
        import type { Button } from './keys';

        export const kinds = (row: (Button | null)[]) =>
          row
            .filter((key) => key !== null && key.kind !== 'shift' && key.kind.length > 5)
            .map((key) => key.kind);
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      output: `
        import type { Button } from './keys';

        export const kinds = (row: (Button | null)[]) =>
          row
            .filter((key): key is Button => key !== null && key.kind !== 'shift' && key.kind.length > 5)
            .map((key) => key.kind);
      `,
    },

    'one kind of many is removed': {
      files: {
        'keys.ts': `
          type Key<K> = { kind: K; label: string };

          export type Button =
            | Key<'digit'>
            | Key<'letter'>
            | Key<'arrow'>
            | Key<'shift'>
            | Key<'enter'>
            | Key<'escape'>
            | { kind: 'spacer' };
        `,
      },
      code: `
        import type { Button } from './keys';

        export const labels = (row: Button[]) =>
          row.filter((key) => key.kind !== 'spacer' && key.label !== '').map((key) => key.label);
      `,
      reports: 'unnarrowed',
      says: "In the result, an element can still be an object whose `kind` is `'spacer'`, although this test rules that out.",
      output: `
        import type { Button } from './keys';

        export const labels = (row: Button[]) =>
          row.filter((key): key is Exclude<Button, { kind: 'spacer' }> => key.kind !== 'spacer' && key.label !== '').map((key) => key.label);
      `,
    },

    'a truthiness test of something that is not narrowed': {
      code: `
        interface Cat {
          kind: 'cat';
          name: string;
          lives: number;
        }

        interface Fish {
          kind: 'fish';
          name: string;
        }

        const lives = (pets: (Cat | Fish)[]) =>
          pets.filter((pet) => pet.kind === 'cat' && pet.name).map((cat) => cat.lives);

        print(
          lives([
            { kind: 'cat', name: '', lives: 1 },
            { kind: 'cat', name: 'Tom', lives: 2 },
          ]),
        );
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `Fish`, although this test rules that out.',
      output: `
        interface Cat {
          kind: 'cat';
          name: string;
          lives: number;
        }

        interface Fish {
          kind: 'fish';
          name: string;
        }

        const lives = (pets: (Cat | Fish)[]) =>
          pets.filter((pet): pet is Cat => pet.kind === 'cat' && !!pet.name).map((cat) => cat.lives);

        print(
          lives([
            { kind: 'cat', name: '', lives: 1 },
            { kind: 'cat', name: 'Tom', lives: 2 },
          ]),
        );
      `,
    },

    'a callee that does more with the result than test it': {
      code: `
        function select<T, S extends T>(all: T[], test: (one: T) => one is S): S[];
        function select<T>(all: T[], test: (one: T) => unknown): T[];
        function select<T>(all: T[], test: (one: T) => unknown) {
          return all.filter((one) => test(one) !== false);
        }

        export const days = select([new Date(0), null], (day) => day);
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      suggestions: {
        narrow: `
          function select<T, S extends T>(all: T[], test: (one: T) => one is S): S[];
          function select<T>(all: T[], test: (one: T) => unknown): T[];
          function select<T>(all: T[], test: (one: T) => unknown) {
            return all.filter((one) => test(one) !== false);
          }

          export const days = select([new Date(0), null], (day) => !!day);
        `,
      },
    },

    'a property that a declared result requires': {
      code: `
        interface Lot {
          id: number;
          closes?: Date;
        }

        export const next = (lots: Lot[]): Required<Lot> | undefined =>
          lots.find((lot) => lot.closes !== undefined);
      `,
      reports: 'unnarrowed',
      says: "In the result, an element's `closes` can still be `undefined`, although this test rules that out.",
      output: `
        interface Lot {
          id: number;
          closes?: Date;
        }

        export const next = (lots: Lot[]): Required<Lot> | undefined =>
          lots.find((lot): lot is Lot & { closes: Date } => lot.closes !== undefined);
      `,
    },

    'a property that is spread into a declared type': {
      code: `
        interface Lot {
          closes?: Date;
        }

        export const open = (lots: Lot[]): { closes: Date; bids: number }[] =>
          lots.filter((lot) => lot.closes !== undefined).map((lot) => ({ bids: 0, ...lot }));
      `,
      reports: 'unnarrowed',
      says: "In the result, an element's `closes` can still be `undefined`, although this test rules that out.",
      output: `
        interface Lot {
          closes?: Date;
        }

        export const open = (lots: Lot[]): { closes: Date; bids: number }[] =>
          lots.filter((lot): lot is Lot & { closes: Date } => lot.closes !== undefined).map((lot) => ({ bids: 0, ...lot }));
      `,
    },

    'Number.isInteger as the callback': {
      code: `
        const floors = [0, 1.5, null, 3];
        print(floors.filter(Number.isInteger).map((floor) => floor + 1));
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      output: `
        const floors = [0, 1.5, null, 3];
        print(floors.filter((floor): floor is number => Number.isInteger(floor)).map((floor) => floor + 1));
      `,
    },

    "a destructured entry keeps its author's names": {
      code: `
        const stock: Record<string, number | null> = { nails: 3, glue: null };
        print(
          Object.entries(stock)
            .filter(([article, count]) => count !== null && article !== '')
            .map(([, count]) => count + 1),
        );
      `,
      reports: 'unnarrowed',
      says: "In the result, an element's `[1]` can still be `null`, although this test rules that out.",
      output: `
        const stock: Record<string, number | null> = { nails: 3, glue: null };
        print(
          Object.entries(stock)
            .filter((entry): entry is [string, number] => {
              const [article, count] = entry;
              return count !== null && article !== '';
            })
            .map(([, count]) => count + 1),
        );
      `,
    },

    'a nested structure is not copied': {
      code: `
        interface Lot {
          seller?: { name: string; rating: number; country: string };
        }

        export const sellers = (lots: Lot[]) =>
          lots.filter((lot) => lot.seller !== undefined).map((lot) => lot.seller.name);
      `,
      reports: 'unnarrowed',
      says: "In the result, an element's `seller` can still be `undefined`, although this test rules that out.",
      output: `
        interface Lot {
          seller?: { name: string; rating: number; country: string };
        }

        export const sellers = (lots: Lot[]) =>
          lots.filter((lot): lot is Lot & { seller: NonNullable<Lot['seller']> } => lot.seller !== undefined).map((lot) => lot.seller.name);
      `,
    },

    'a function type in a union': {
      code: `
        const steps: ((() => number) | Date | null)[] = [new Date(0), null];
        const kept = steps.filter((step) => step !== null && step.toString() !== '');
        print(kept);
      `,
      reports: 'unnarrowed',
      says: 'In the result, an element can still be `null`, although this test rules that out.',
      output: `
        const steps: ((() => number) | Date | null)[] = [new Date(0), null];
        const kept = steps.filter((step): step is Date | (() => number) => step !== null && step.toString() !== '');
        print(kept);
      `,
    },

    'a destructured getter of one member': {
      code: `
        class Lazy {
          get mail(): string | undefined {
            print('read');
            return 'a';
          }
        }

        type User = Lazy | { mail?: string; id: number };
        const mails = (users: User[]) =>
          users.filter(({ mail }) => mail !== undefined && mail !== '').map((user) => user.mail!.trim());
        print(mails([new Lazy(), { id: 1 }]));
      `,
      reports: 'unnarrowed',
      output: `
        class Lazy {
          get mail(): string | undefined {
            print('read');
            return 'a';
          }
        }

        type User = Lazy | { mail?: string; id: number };
        const mails = (users: User[]) =>
          users.filter((user): user is User & { mail: string } => {
            const { mail } = user;
            return mail !== undefined && mail !== '';
          }).map((user) => user.mail.trim());
        print(mails([new Lazy(), { id: 1 }]));
      `,
    },

    'a callback with two results': {
      code: `
        export const kept = [new Date(0), null].filter((day) => {
          if (!day) return null;
          return day;
        });
        print(kept);
      `,
      reports: 'unnarrowed',
      output: `
        export const kept = [new Date(0), null].filter((day): day is Date => {
          if (!day) return false;
          return !!day;
        });
        print(kept);
      `,
    },

    'a callee whose callback may also return an object': {
      code: `
        function keep<T, S extends T>(items: T[], test: (item: T) => item is S): S[];
        function keep<T>(items: T[], test: (item: T) => boolean | object | null): T[];
        function keep<T>(items: T[], test: (item: T) => unknown) {
          return items.filter(test);
        }

        const dates = [new Date(0), null];
        export const known = keep(dates, (date) => date);
        print(known.length);
        print(known[0]);
      `,
      reports: 'unnarrowed',
      output: `
        function keep<T, S extends T>(items: T[], test: (item: T) => item is S): S[];
        function keep<T>(items: T[], test: (item: T) => boolean | object | null): T[];
        function keep<T>(items: T[], test: (item: T) => unknown) {
          return items.filter(test);
        }

        const dates = [new Date(0), null];
        export const known = keep(dates, (date) => !!date);
        print(known.length);
        print(known[0]);
      `,
    },

    'a guard in a compound test, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        declare const cells: (string | number | null)[];
        declare const wanted: boolean;

        export const labels = cells.filter((cell) => isText(cell) && wanted) as string[];
      `,
      reports: 'unnarrowed',
      output: `
        declare const cells: (string | number | null)[];
        declare const wanted: boolean;

        export const labels = cells.filter((cell): cell is string => isText(cell) && wanted);
      `,
    },

    'a result that can be null, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        const cells: (Date | number[] | null)[] = [new Date(0), [1], null];

        print(cells.length);
        print(cells.filter((cell) => cell && Array.isArray(cell) && cell.length > 0) as number[][]);
      `,
      reports: 'unnarrowed',
      output: `
        const cells: (Date | number[] | null)[] = [new Date(0), [1], null];

        print(cells.length);
        print(cells.filter((cell): cell is number[] => !!cell && Array.isArray(cell) && cell.length > 0));
      `,
    },

    'a slice that is returned': {
      code: `
        export function firstDays(days: (Date | null)[]) {
          const known = days.filter(Boolean);
          return known.slice(0, 2);
        }
        print(firstDays([null, new Date(0)]));
      `,
      reports: 'unnarrowed',
      output: `
        export function firstDays(days: (Date | null)[]) {
          const known = days.filter((day) => !!day);
          return known.slice(0, 2);
        }
        print(firstDays([null, new Date(0)]));
      `,
    },

    'a file that writes no parentheses around one parameter': {
      code: `
        const days = [0, 1].map(time => (time ? new Date(time) : null));
        export const known = days.filter(Boolean);
        print(known);
      `,
      reports: 'unnarrowed',
      output: `
        const days = [0, 1].map(time => (time ? new Date(time) : null));
        export const known = days.filter(day => !!day);
        print(known);
      `,
    },

    'the claim does not list a member that never passes': {
      code: `
        declare const cells: (string | number | null)[];

        export const texts = cells.filter((cell) => typeof cell === 'string' && cell.length > 0);
      `,
      reports: 'unnarrowed',
      output: `
        declare const cells: (string | number | null)[];

        export const texts = cells.filter((cell): cell is NonNullable<typeof cell> => typeof cell === 'string' && cell.length > 0);
      `,
    },

    'a zero that the rest of the test drops anyway needs no consent': {
      options: { confirmDroppedZero: true },
      code: `
        declare const sizes: (number | null)[];

        export const large = sizes.filter((size) => !!size && size > 10);
      `,
      reports: 'unnarrowed',
      output: `
        declare const sizes: (number | null)[];

        export const large = sizes.filter((size): size is number => !!size && size > 10);
      `,
    },

    'a zero that would pass the bound is mentioned': {
      code: `
        declare const sizes: (number | null)[];

        export const valid = sizes.filter((size) => !!size && size >= 0);
      `,
      reports: 'dropsFalsy',
      output: `
        declare const sizes: (number | null)[];

        export const valid = sizes.filter((size): size is number => !!size && size >= 0);
      `,
      suggestions: {
        keepFalsy: `
          declare const sizes: (number | null)[];

          export const valid = sizes.filter((size) => size !== null && size >= 0);
        `,
      },
    },
  },
);
