import { testRule } from '../support/rule-tester.js';

testRule(
  'no-lost-narrowing',
  {
    'a property that is used outside callbacks': `
      function recent(days: number[], range: { from?: number }) {
        return range.from ? days.length + range.from : 0;
      }
    `,

    'a use in a callback that needs no narrowing': `
      function recent(days: number[], range: { from?: number }) {
        return range.from ? days.filter((day) => day !== range.from) : days;
      }
    `,

    'a property that is assigned between test and use': `
      function recent(days: number[], range: { from?: number }) {
        if (!range.from) return days;
        range.from = days[0];
        return days.filter((day) => day > range.from!);
      }
    `,

    'a key that changes between test and use': `
      function next(rows: (string | null)[], index: number) {
        if (!rows[index]) return '';
        index++;
        return rows[index]!.trim();
      }
    `,

    'a call that has effects': `
      function last(rows: string[]) {
        return rows.pop() ? rows.pop()!.trim() : '';
      }
    `,

    'two calls with different arguments': `
      declare function find(id: number): string | undefined;

      function label() {
        return find(1) ? find(2)!.trim() : '';
      }
    `,

    'a constant': `
      function recent(days: number[], range: { from?: number }) {
        const { from } = range;
        return from ? days.filter((day) => day > from) : days;
      }
    `,

    'a key that is assigned by destructuring': `
      function next(rows: (string | null)[], index: number) {
        if (!rows[index]) return '';
        [index] = [index + 1];
        return rows[index]!.trim();
      }
    `,

    'a cast that claims more than the test proves': `
      function pad(rows: string[], style: { width?: number | string }) {
        if (!style.width) return rows;
        return rows.map((row) => row.padEnd(style.width as number));
      }
    `,

    'a callback that calls code which is not visible': `
      declare function note(day: number): void;

      function recent(days: number[], range: { from?: number }) {
        if (!range.from) return;
        days.forEach((day) => {
          note(day);
          note(range.from! + day);
        });
      }
    `,

    'a property in a callback that runs later': `
      function later(job: { name?: string }) {
        if (!job.name) return undefined;
        return () => job.name!.trim();
      }
    `,

    'a Readonly view': `
      function later(job: Readonly<{ name?: string }>) {
        if (!job.name) return undefined;
        return () => job.name!.trim();
      }
    `,

    'a variable that is assigned later': `
      let current: string | undefined;

      function choose(name: string) {
        current = name;
      }

      function later() {
        if (!current) return undefined;
        return () => current!.trim();
      }
    `,

    'a signal that is read twice': `
      declare const user: () => { name: string } | null;

      function greeting() {
        return user() ? user()!.name : 'nobody';
      }
    `,

    'a method that would lose its receiver': `
      function notify(ids: number[], hooks: { onId?(id: number): void }) {
        if (hooks.onId) ids.forEach((id) => hooks.onId!(id));
      }
      notify([1], {
        onId(id) {
          print(id, typeof this);
        },
      });
      notify([1], {});
    `,

    'a field of a class that is not readonly': `
      class Job {
        constructor(public name?: string) {}

        later() {
          if (!this.name) return undefined;
          return () => this.name!.trim();
        }
      }
    `,

    'a method that is called without arguments': `
      function onClose(hooks: { close?(): void }) {
        if (!hooks.close) return undefined;
        return () => hooks.close!();
      }
    `,

    'a method that is also called optionally': `
      function onClose(hooks: { close?(code: number): void }) {
        if (!hooks.close) return [];
        return [() => hooks.close!(0), () => hooks.close?.(1)];
      }
    `,

    'an assertion, which is a call and so off the list': `
      function recent(days: number[], range: { from?: number; to: number }) {
        const { to } = range;
        invariant(range.from !== undefined);
        return days.filter((day) => day > range.from! && day < to);
      }

      print(recent([1, 5], { from: 3, to: 9 }));
      tryOut(() => recent([1], { to: 9 }));
    `,

    'a test in the head of a loop, where no constant can go': `
      function words(rows: (string | null)[]) {
        const found: string[] = [];
        let index = 0;
        while (rows[index]) {
          found.push(rows[index]!.trim());
          index++;
        }
        return found;
      }
    `,

    'an element that is called, and would lose its list as the receiver': `
      function run(handlers: (((this: unknown) => void) | undefined)[], at: { index: number }) {
        if (handlers[at.index]) handlers[at.index]!();
      }

      function report(this: unknown) {
        print(Array.isArray(this));
      }

      run([report], { index: 0 });
      run([], { index: 0 });
    `,

    'a later callback, beside one that assigns another property': `
      declare function on(event: string, listener: () => void): void;

      export function watch(state: { timer?: Date; stopped: boolean }) {
        if (!state.timer) return;
        on('tick', () => print(state.timer!.getTime()));
        on('stop', () => {
          state.stopped = true;
        });
      }
    `,

    'a method that tags a template': `
      export function run(db: { sql?: (parts: TemplateStringsArray) => string }, ids: number[]) {
        if (!db.sql) return [];
        return ids.map(() => db.sql!\`select 1\`);
      }
    `,

    'two declarations that only name the value, of which one would be left as a second name': `
      function show(rows: (string | undefined)[], index: number) {
        if (rows[index + 1]) {
          const next = rows[index + 1]!;
          const label = rows[index + 1]!;
          print(next, label);
        }
      }

      show(['a', 'b'], 0);
      show([], 0);
    `,

    'a constant that would break a comparison': `
      export function label(states: ('on' | 'off' | undefined)[], index: number) {
        if (states[index + 1] === 'on') {
          print(states[index + 1] === 'off');
          return states[index + 1]!.trim();
        }
        return '';
      }
    `,
  },
  {
    'a ! that another callback makes false': {
      code: `
        declare function on(event: string, listener: () => void): void;

        export function watch(state: { timer?: Date }) {
          if (!state.timer) return;
          on('tick', () => print(state.timer!.getTime()));
          on('stop', () => {
            state.timer = undefined;
          });
        }
      `,
      reports: 'laterCallback',
      says: 'The value may have changed by then, so a `!` or a cast there may be false.',
      suggestions: {
        readOnce: `
          declare function on(event: string, listener: () => void): void;

          export function watch(state: { timer?: Date }) {
            const timer = state.timer;
            if (!timer) return;
            on('tick', () => print(timer.getTime()));
            on('stop', () => {
              state.timer = undefined;
            });
          }
        `,
      },
    },

    'a call that is made twice and does not compile': {
      code: `
        function greeting(user: () => { name: string } | null) {
          return user() ? user().name : 'nobody';
        }
      `,
      reports: 'calledTwice',
      suggestions: {
        readOnce: `
          function greeting(user: () => { name: string } | null) {
            const currentUser = user();
            return currentUser ? currentUser.name : 'nobody';
          }
        `,
      },
    },

    'a read that only an earlier operand makes safe stays under it': {
      code: `
        function widths(row: { cells: (string | null)[] } | undefined) {
          let sum = 0;
          for (let index = 0; index < 2; index++) {
            if (row && row.cells[index]) sum += row.cells[index]!.length;
          }
          return sum;
        }

        print(widths(undefined), widths({ cells: ['ab', null] }));
      `,
      reports: 'computedKey',
      output: `
        function widths(row: { cells: (string | null)[] } | undefined) {
          let sum = 0;
          for (let index = 0; index < 2; index++) {
            const cell = row ? row.cells[index] : null;
            if (cell) sum += cell.length;
          }
          return sum;
        }

        print(widths(undefined), widths({ cells: ['ab', null] }));
      `,
    },

    'a read over several lines is indented for its new place': {
      code: `
        function mailOf(users: { id: number; mail: string }[], id: number) {
          return [
            users.find(
              (one) => one.id === id,
            )
              ? users.find((one) => one.id === id)!.mail
              : 'none',
          ];
        }

        print(mailOf([{ id: 1, mail: 'a' }], 1), mailOf([], 1));
      `,
      reports: 'calledTwice',
      output: `
        function mailOf(users: { id: number; mail: string }[], id: number) {
          const user = users.find(
            (one) => one.id === id,
          );
          return [
            user
              ? user.mail
              : 'none',
          ];
        }

        print(mailOf([{ id: 1, mail: 'a' }], 1), mailOf([], 1));
      `,
    },

    'a local variable needs no list': {
      code: `
        function show(days: string[]) {
          let previous: string | undefined;
          for (const day of days) {
            if (previous) [1, 2].forEach((turn) => print(turn, previous!.length));
            previous = day;
          }
        }

        show(['mon', 'tuesday']);
      `,
      reports: 'callback',
      output: `
        function show(days: string[]) {
          let previous: string | undefined;
          for (const day of days) {
            const value = previous;
            if (value) [1, 2].forEach((turn) => print(turn, value.length));
            previous = day;
          }
        }

        show(['mon', 'tuesday']);
      `,
    },

    'a property in a callback that runs at once': {
      code: `
        function recent(days: number[], range: { from?: number }) {
          if (!range.from) return days;
          return days.filter((day) => day > range.from!);
        }

        print(recent([1, 5], { from: 3 }), recent([1], {}));
      `,
      reports: 'callback',
      output: `
        function recent(days: number[], range: { from?: number }) {
          const rangeFrom = range.from;
          if (!rangeFrom) return days;
          return days.filter((day) => day > rangeFrom);
        }

        print(recent([1, 5], { from: 3 }), recent([1], {}));
      `,
    },

    'a cast after a typeof test': {
      code: `
        function pad(rows: string[], style: { width: number | string }) {
          if (typeof style.width === 'number') {
            return rows.map((row) => row.padEnd(style.width as number));
          }
          return rows;
        }

        print(pad(['a'], { width: 3 }), pad(['a'], { width: 'auto' }));
      `,
      reports: 'callback',
      output: `
        function pad(rows: string[], style: { width: number | string }) {
          const width = style.width;
          if (typeof width === 'number') {
            return rows.map((row) => row.padEnd(width));
          }
          return rows;
        }

        print(pad(['a'], { width: 3 }), pad(['a'], { width: 'auto' }));
      `,
    },

    'a readonly field of a class': {
      code: `
        class Job {
          constructor(readonly name?: string) {}

          later() {
            if (!this.name) return undefined;
            return () => this.name!.trim();
          }
        }

        print(new Job(' a ').later()?.(), new Job().later());
      `,
      reports: 'callback',
      output: `
        class Job {
          constructor(readonly name?: string) {}

          later() {
            const name = this.name;
            if (!name) return undefined;
            return () => name.trim();
          }
        }

        print(new Job(' a ').later()?.(), new Job().later());
      `,
    },

    'a computed key': {
      code: `
        function nameOf(names: Record<string, string | undefined>, user: { id: string }) {
          return names[user.id] ? names[user.id]!.trim() : 'nobody';
        }

        print(nameOf({ a: ' A ' }, { id: 'a' }), nameOf({}, { id: 'a' }));
      `,
      reports: 'computedKey',
      output: `
        function nameOf(names: Record<string, string | undefined>, user: { id: string }) {
          const name = names[user.id];
          return name ? name.trim() : 'nobody';
        }

        print(nameOf({ a: ' A ' }, { id: 'a' }), nameOf({}, { id: 'a' }));
      `,
    },

    'an index that changes in a loop': {
      code: `
        function total(counts: (number | null)[]) {
          let sum = 0;
          for (let index = 0; index < counts.length; index++) {
            if (counts[index] !== null) sum += counts[index]!;
          }
          return sum;
        }

        print(total([1, null, 2]));
      `,
      reports: 'computedKey',
      output: `
        function total(counts: (number | null)[]) {
          let sum = 0;
          for (let index = 0; index < counts.length; index++) {
            const count = counts[index];
            if (count !== null) sum += count;
          }
          return sum;
        }

        print(total([1, null, 2]));
      `,
    },

    'a standard method that only reads': {
      code: `
        function last(rows: string[]) {
          if (rows.at(-1) === undefined) return '';
          return rows.at(-1)!.trim();
        }

        print(last(['a', ' b ']), last([]));
      `,
      reports: 'calledTwice',
      output: `
        function last(rows: string[]) {
          const row = rows.at(-1);
          if (row === undefined) return '';
          return row.trim();
        }

        print(last(['a', ' b ']), last([]));
      `,
    },

    'a list lends its singular': {
      code: `
        function tail(rows: string[]) {
          return rows.at(-1) ? rows.at(-1)!.trim() : '';
        }

        print(tail([' a ']), tail([]));
      `,
      reports: 'calledTwice',
      output: `
        function tail(rows: string[]) {
          const row = rows.at(-1);
          return row ? row.trim() : '';
        }

        print(tail([' a ']), tail([]));
      `,
    },

    'a literal key lends its name': {
      code: `
        function titleOf(meta: Map<string, string>) {
          return meta.get('title') ? meta.get('title')!.trim() : '';
        }

        print(titleOf(new Map([['title', ' a ']])), titleOf(new Map()));
      `,
      reports: 'calledTwice',
      output: `
        function titleOf(meta: Map<string, string>) {
          const title = meta.get('title');
          return title ? title.trim() : '';
        }

        print(titleOf(new Map([['title', ' a ']])), titleOf(new Map()));
      `,
    },

    'an else if keeps its read in the else': {
      code: `
        print(nameOf([' a '], { index: 0 }), nameOf([], { index: 0 }), nameOf([], { index: -1 }));

        function nameOf(names: (string | null)[], at: { index: number }) {
          if (at.index < 0) {
            return '';
          } else if (names[at.index]) {
            return names[at.index]!.trim();
          }
          return 'nobody';
        }
      `,
      reports: 'computedKey',
      output: `
        print(nameOf([' a '], { index: 0 }), nameOf([], { index: 0 }), nameOf([], { index: -1 }));

        function nameOf(names: (string | null)[], at: { index: number }) {
          if (at.index < 0) {
            return '';
          } else {
            const name = names[at.index];
            if (name) {
              return name.trim();
            }
          }
          return 'nobody';
        }
      `,
    },

    'a loop without a condition, and a value that is tested twice': {
      code: `
        function firstLong(rows: (string | null)[]) {
          for (let index = 0; ; index++) {
            if (rows[index] !== null) {
              if (rows[index] !== '') return rows[index]!.trim();
            }
          }
        }

        print(firstLong([null, '', ' a ']));
      `,
      reports: 'computedKey',
      says: 'does not narrow `rows[index]`, because its key is computed or can change',
      output: `
        function firstLong(rows: (string | null)[]) {
          for (let index = 0; ; index++) {
            const row = rows[index];
            if (row !== null) {
              if (row !== '') return row.trim();
            }
          }
        }

        print(firstLong([null, '', ' a ']));
      `,
    },

    'a switch over a tag': {
      code: `
        type Shape = { kind: 'dot' } | { kind: 'bar'; width: number };

        function widths(scales: number[], view: { shape: Shape }) {
          switch (view.shape.kind) {
            case 'bar':
              return scales.map((scale) => scale * view.shape.width);
            default:
              return [];
          }
        }

        print(widths([2], { shape: { kind: 'bar', width: 3 } }), widths([2], { shape: { kind: 'dot' } }));
      `,
      reports: 'callback',
      says: 'forgets this test of `view.shape` inside a callback',
      output: `
        type Shape = { kind: 'dot' } | { kind: 'bar'; width: number };

        function widths(scales: number[], view: { shape: Shape }) {
          const shape = view.shape;
          switch (shape.kind) {
            case 'bar':
              return scales.map((scale) => scale * shape.width);
            default:
              return [];
          }
        }

        print(widths([2], { shape: { kind: 'bar', width: 3 } }), widths([2], { shape: { kind: 'dot' } }));
      `,
    },

    'a search that is made twice with the same inline callback': {
      code: `
        function mailOf(users: { id: number; mail: string }[], id: number) {
          return users.find((user) => user.id === id) ? users.find((user) => user.id === id)!.mail : 'none';
        }

        print(mailOf([{ id: 1, mail: 'a@example.com' }], 1));
        print(mailOf([], 1));
      `,
      reports: 'calledTwice',
      output: `
        function mailOf(users: { id: number; mail: string }[], id: number) {
          const value = users.find((user) => user.id === id);
          return value ? value.mail : 'none';
        }

        print(mailOf([{ id: 1, mail: 'a@example.com' }], 1));
        print(mailOf([], 1));
      `,
    },

    'an owner that is tested for null, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        export function matching(names: string[], query: { term: string | number } | null) {
          if (!query || typeof query.term !== 'string') return names;
          return names.filter((name) => name.includes(query.term as string));
        }

        print(matching(['ab', 'c'], { term: 'a' }), matching(['c'], null));
      `,
      reports: 'callback',
      output: `
        export function matching(names: string[], query: { term: string | number } | null) {
          const term = query ? query.term : undefined;
          if (!query || typeof term !== 'string') return names;
          return names.filter((name) => name.includes(term));
        }

        print(matching(['ab', 'c'], { term: 'a' }), matching(['c'], null));
      `,
    },

    'an owner that a flag protects, without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        export function matching(names: string[], query: { term: string | number } | null) {
          const isOff = !query;
          if (isOff || typeof query.term !== 'string') return names;
          return names.filter((name) => name.includes(query.term as string));
        }

        print(matching(['ab', 'c'], { term: 'a' }), matching(['c'], null));
      `,
      reports: 'callback',
      output: `
        export function matching(names: string[], query: { term: string | number } | null) {
          const isOff = !query;
          const term = isOff ? undefined : query.term;
          if (isOff || typeof term !== 'string') return names;
          return names.filter((name) => name.includes(term));
        }

        print(matching(['ab', 'c'], { term: 'a' }), matching(['c'], null));
      `,
    },
  },
);
