// Inputs far past real code, in a process with little memory and time.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { times } from '../benchmarks/workloads.js';

function lintUnderCap(code: string): { reports: string[]; log: string } {
  const script = `import { readFileSync } from 'node:fs';
    import { lint } from './support/linter.ts';
    import plugin from '../src/index.ts';
    console.log(JSON.stringify(lint(readFileSync(0, 'utf8'), { rules: plugin.configs.strict.rules }).map(({ message }) => message)));`;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=512', '--import', 'tsx', '--input-type=module', '--eval', script],
    {
      cwd: join(import.meta.dirname),
      input: code,
      encoding: 'utf8',
      timeout: 60_000,
      env: { ...process.env, NODE_DEBUG: 'narrowing' },
    },
  );
  expect(status, stderr).toBe(0);
  return { reports: JSON.parse(stdout) as string[], log: stderr };
}

const PAST_LIMITS = {
  cases: `type Key = ${times(6000, (index) => `'k${index}'`, '|')}; export const test = (v: Key | 1): v is 1 => v !== 1;`,
  steps: `type Key = ${times(1500, (index) => `'k${index}'`, '|')}; export function test(v: Key | 1): v is 1 { ${times(1500, (index) => `if (v === 'k${index}') return true;`, ' ')} return false; }`,
  paths: `type Row = { ${times(12, (index) => `a${index}: boolean; b${index}: boolean`, ';')} }; export const test = (v: Row | 1): v is 1 => v !== 1 && ${times(12, (index) => `(v.a${index} || v.b${index})`, '&&')};`,
  nesting: `export function test(v: 1 | 2): v is 1 { ${'{'.repeat(450)} return v === 2; ${'}'.repeat(450)} }`,
  typeDepth: `declare const a: ${'{ p: '.repeat(30)} Check<1> ${'}'.repeat(30)}; export const b: ${'{ p: '.repeat(30)} Check<2> ${'}'.repeat(30)} = a;`,
};

test('past each limit there is no report, and the log says where and why', { timeout: 90_000 }, () => {
  const places = Object.values(PAST_LIMITS).map((code, index) => `namespace N${index} { ${code} }`);
  const expanding = `interface Grow<T> { a: Grow<T[]>; b: Grow<[T, T]>; c(): Grow<Grow<T>>; check: Check<string> } declare const g: Grow<'a'>; export const h: Grow<string> = g;`;
  const { reports, log } = lintUnderCap([...places, expanding].join('\n'));
  expect(reports).toEqual([]);
  for (const [index, limit] of Object.keys(PAST_LIMITS).entries())
    expect(log).toMatch(new RegExp(`main.ts:${index + 1}:\\d+ gave up: over the limit "${limit}"`));
});

test(
  'a guard and a test helper that read many deep properties are linted in little memory',
  { timeout: 90_000 },
  () => {
    const reads = times(8, (index) => `body.a${index}.b.c`, ', ');
    const { reports } = lintUnderCap(`
    declare function valid(...parts: unknown[]): boolean;
    export function isOrder(body: any): body is { user: object } {
      return body != null && valid(${reads});
    }
    export function expectOrder(body: any) {
      const seen = [${reads}];
      if (seen.length === 0) throw new Error();
    }
    export const isObject = (value: unknown): value is object => typeof value === 'object';`);
    expect(reports).toEqual([expect.stringContaining('returns true for `null`')]);
  },
);
