import { type Faulty, testRule } from '../support/rule-tester.js';

const HEAD = `interface Row { id: number }
const row: Row = { id: 1 };
function each(visit: (row: Row) => void): void { visit(row); }
function save(row: Row): void { print(row); }
declare function later(): Promise<void>;
declare function setTimeout(run: () => void): void;`;
const FIRST = 'let found: Row | null = null;';
const WIDENED = 'let found = null as Row | null;';
const SET = 'each((one) => { found = one; });';
const USE = 'if (found) save(found);';

const program = (body: string, first = FIRST, head = 'async function run(flag: boolean)'): string =>
  `${HEAD}\n${head} {\n${first}\n${body}\n}\nvoid run(true);`;

/** A body after `FIRST`, and what the fix makes of it. */
const fixed = (body: string, after = body): Faulty => ({
  code: program(body),
  reports: 'staleValue',
  output: program(after, WIDENED),
});

const declared = (first: string, after: string, body = `${SET} ${USE}`, reports = 'staleValue'): Faulty => ({
  code: program(body, first),
  reports,
  output: program(body, after),
});

const suggested = (body: string, leaves: number[], first = FIRST, after = WIDENED): Faulty => ({
  code: program(body, first),
  reports: 'staleValue',
  suggestions: { cast: program(body, after) },
  leaves,
});

testRule(
  'no-stale-narrowing',
  {
    'a flag': program(
      'each(() => { seen = true; }); if (seen) print(); print(seen); return { seen };',
      'let seen = false;',
    ),
    'a value that is compared or thrown': program(`${SET} if (found && found !== row) throw found;`),
    'a number that is compared': program(
      'each(() => { n = 1; }); if (n !== null && n > 0) print();',
      'let n: number | null = null;',
    ),
    'a declared result': program(`${SET} return found;`, FIRST, 'function run(flag: boolean): Row | null'),
    'a result that its context types': `${HEAD}\nconst run: () => unknown = () => { ${FIRST} ${SET} return found; };`,
    'a result that stays the same': program(`${SET} return found ?? row;`),
    'a `!`, for which the compiler takes the declared type': program(`${SET} save(found!);`),
    'a cast that would have to stay': program(`${SET} save(found as unknown as Row);`),
    'a read before the callback': program(`${USE} ${SET}`),
    'a read in another callback': program(`${SET} each(() => { ${USE} });`),
    'a read in the other branch': program(`if (flag) ${SET} else ${USE}`),
    'a callback in a branch that returns': program(`if (flag) { ${SET} return; } ${USE}`),
    'a function that nothing has called': program(`const set = () => { found = row; }; print(); ${USE} each(set);`),
    'a timer, with no pause': program(`setTimeout(() => { found = row; }); print(); ${USE}`),
    'a promise, with no pause': program(`void later().then(() => { found = row; }); ${USE}`),
    'an assignment after an `await`, with no pause': program(
      `each(async (one) => { await later(); found = one; }); ${USE}`,
    ),
    'a variable of a loop body that is read first': program(`while (flag) { ${FIRST} ${USE} ${SET} }`, ''),
    'a callback that assigns what the type has': program(`each(() => { found = null; }); ${USE}`),
    'a listener that was only added': {
      code: program(`document.addEventListener('click', () => { found = row; }); ${USE}`),
      compilerOptions: { lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'] },
    },
    'a reset, which the repair would not reach': program(`found = null; ${SET} ${USE}`),
    'another variable of the name': program(`each((one) => { let found; found = one; }); ${USE}`),
    'without strictNullChecks': { code: program(`${SET} ${USE}`), compilerOptions: { strictNullChecks: false } },
    'JavaScript without a written type': {
      code: `let found = null;\n[1].forEach((n) => { found = n; });\nif (found) print(found);`,
      filename: 'main.js',
    },
  },
  {
    'a value that is passed as `never`': {
      ...fixed(`${SET}\n${USE}`),
      says: 'takes `found` to be `never` on line 10, because it does not see that a nested function assigns it on line 9.',
    },
    'a compile error': fixed(`${SET} print(found?.id);`),
    'an inferred result': { ...fixed(`${SET} return { found };`), says: 'to be `null`' },
    'a cast to the member': fixed(`${SET} if (found) throw found as Row;`, `${SET} if (found) throw found;`),
    'a cast to the whole type': fixed(`${SET} print((found as Row | null)?.id);`, `${SET} print(found?.id);`),
    'a timer, and a pause': fixed(`if (!flag) { setTimeout(() => { found = row; }); await later(); ${USE} }`),
    'an earlier round of a loop': fixed(`for (const _ of [1, 2]) { ${USE} ${SET} }`),
    'a method of a visitor': fixed(`const visitor = { enter(one: Row) { found = one; } }; each(visitor.enter); ${USE}`),
    'a function that another calls': fixed(`function set() { found = row; } const go = () => { set(); }; go(); ${USE}`),
    'a destructuring assignment': fixed(`each((one) => { [found] = [one]; }); ${USE}`),
    'a first `undefined`': declared(
      'let found: Row | undefined = undefined;',
      'let found: Row | undefined;',
      undefined,
      'staleUndefined',
    ),
    'a `var`, whose `undefined` resets it': declared(
      'var found: Row | undefined = undefined;',
      'var found = undefined as Row | undefined;',
    ),
    'no annotation': declared('let found = null;', WIDENED),
    'comments and other variables': declared(
      'let a = 1, found: /* last */ Row | null = null /* yet */;',
      'let a = 1, found = null as /* last */ Row | null /* yet */;',
    ),
    'the cases of a switch': declared(
      "let state: 'idle' | 'done' = 'idle';",
      "let state = 'idle' as 'idle' | 'done';",
      "each(() => { state = 'done'; }); switch (state) { case 'done': print(); }",
    ),
    'a flag whose comparison does not compile': declared(
      'let seen = false;',
      'let seen = false as boolean;',
      'each(() => { seen = true; }); print(seen === true);',
    ),
    'a call that returns its type argument': declared(
      'const state = <T>(value: T): T => value; let found: Row | null = state(null);',
      'const state = <T>(value: T): T => value; let found = state<Row | null>(null);',
      undefined,
      'staleCall',
    ),
    JavaScript: {
      filename: 'main.js',
      code: `/** @type {number | null} */\nlet found = null;\n[1].forEach((n) => { found = n; });\nprint(found?.toFixed());`,
      reports: 'staleValue',
      output: `let found = /** @type {number | null} */ (null);\n[1].forEach((n) => { found = n; });\nprint(found?.toFixed());`,
    },
    'a mistake that `never` hid': suggested(`${SET} if (found) print(Math.abs(found));`, [2345]),
    'an expected error': suggested(`${SET}\n// @ts-expect-error stale\nprint(found?.id);`, [2578]),
    'an object, whose properties a cast would not check': suggested(
      'each(() => { state = { done: true }; }); return state;',
      [],
      'let state: { done: false } | { done: true } = { done: false };',
      'let state = { done: false } as { done: false } | { done: true };',
    ),
  },
);
