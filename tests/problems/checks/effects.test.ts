import ts from 'typescript';
import { changeTest, purityOf, runsAtOnce } from '../../../src/problems/checks/effects.js';
import { giving, GLOBALS, testMarked } from '../../support/expression-tables.js';
import { nodesOf } from '../../support/nodes.js';

testMarked(
  'what it does to evaluate an expression again',
  purityOf,
  [
    ...giving('repeatable', [
      '«job.owner?.mail»',
      '«rows[index + 1]»',
      '«prices.get(id.trim().toLowerCase())»',
      '«rows[Math.floor(index / 2)]»',
      '«prices.get(String(index))»',
      '«rows.find((row) => row === id)»',
      '«params.get(id)»',
      '«(prices.get as (key: string) => number)(id)»',
    ]),
    ...giving('unknown', [
      '«lookUp(id)»',
      '«gauge.level»',
      "«gauge['level']»",
      'declare const meter: Gauge | { level: number }; «meter.level»',
      '«rows[sql`select 1`.length]»',
      '«rows.slice(1)[0]»',
      "«id.split(',')[index]»",
      '«rows.find(isLong)»',
      '«rows.find((row) => isLong(row))»',
      'declare const store: { get(key: string): string }; «store.get(id)»',
      'class URLSearchParams { get(name: string) { return name; } } declare const own: URLSearchParams; «own.get(id)»',
      'declare const handlers: (() => string)[]; «handlers[0]()»',
      'const first = () => rows[0]; «first()»',
      'function total() { let sum = 0; for (const day of days) sum += day; return sum; } «total()»',
      'function copy() { const all: number[] = []; all.push(1); return all; } «copy()»',
      'function fresh() { const made = { retries: 0 }; made.retries = 1; return made; } «fresh()»',
      'function trimmed() { return id.trim(); } «trimmed()»',
    ]),
    ...giving('effect', [
      '«rows.shift()»',
      '«pages().next()»',
      '«/a/g.exec(id)»',
      '«rows[Math.random()]»',
      '«lookUp(new Date())»',
      '«lookUp({ id })»',
      '«lookUp([id])»',
      'let at = 0; «rows[at++]»',
      '«rows[(job.retries += 1)]»',
      'async function load() { «rows[await index]» }',
      'function* walk(): Generator<void, void, number> { «rows[yield]» }',
      'let at = 0; function next() { return rows[at++]; } «next()»',
      'function take() { return rows.pop(); } «take()»',
      'function retry(one: Job) { one.retries++; return one.name; } «retry(job)»',
      'class Lexer { at = 0; next() { return rows[this.at++]; } run() { «this.next()» } }',
      'async function load() { return id; } «load()»',
      'function* walk() { yield id; } «walk()»',
    ]),
  ],
  { globals: GLOBALS },
);

testMarked(
  'a search of the document gives something that may change',
  purityOf,
  giving('unknown', ["«document.querySelector('a')»", "«document.body.closest('a')»"]),
  { options: { lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'] } },
);

testMarked(
  'whether a callback is done when the call returns',
  runsAtOnce,
  [
    ...giving(true, [
      'days.forEach(«(day) => day»)',
      'days.reduce(«function (sum, day) { return sum + day; }», 0)',
      'days.toSorted(«(a, b) => a - b»)',
      'declare const some: readonly number[] | undefined; some?.map(«(day) => day»)',
      'declare const either: number[] | string[]; either.map(«(one) => one»)',
    ]),
    ...giving(false, [
      'const later = «() => id»',
      'lookUp(«() => id»)',
      'days.map(«async (day) => day»)',
      'days.map(«function* (day) { yield day; }»)',
      'declare const tasks: (() => string)[]; tasks.push(«() => id»)',
      'Promise.resolve().then(«() => id»)',
      'days.values().map(«(day) => day»)',
      'declare const stream: { map(step: () => string): void }; stream.map(«() => id»)',
      '«function later() {}»',
    ]),
  ],
  { globals: GLOBALS, options: { lib: ['lib.esnext.d.ts'] } },
);

testMarked(
  'whether the code after a read can change what it gives',
  (typeInfo, read) =>
    nodesOf(ts.findAncestor(read, ts.isBlock) ?? read.getSourceFile())
      .filter((node) => node.pos >= read.end)
      .some(changeTest(typeInfo, read)),
  [
    // Assignments.
    ['let at = 0; «rows[at]»; at++', true],
    ['let at = 0, sum = 0; «rows[at]»; sum += at', false],
    ['«job.name»; job.name = id', true],
    ['«job.name»; delete job.name', true],
    ['«job.name»; job.retries = 0', false],
    ['let copy; «job.name»; copy = job.name', false],
    ['«job.owner?.mail»; job.owner = {}', true],
    ['declare const named: { name?: string; age: number }; «job.name»; named.name = id', true],
    ["declare const field: 'name' | 'owner'; «job.name»; job[field] = undefined", true],
    ['«job.name»; days[index] = 0', false],
    ['«rows[index]»; rows[0] = null', true],
    ['«rows[index]»; rows.length = 0', true],
    ['«rows[index]»; job.retries = 0', false],
    ['«rows[index]»; days[index + 1] = 0', false],
    ['«rows.length»; rows[9] = null', true],
    ['declare const a: (string | null)[], b: (string | number)[]; «a[index]»; b[0] = 1', true],
    ['let name = id; «job.name»; name = id', false],

    // Standard methods.
    ['«prices.get(id)»; prices.delete(id)', true],
    ['declare const other: Map<string, number>; «prices.get(id)»; other.clear()', true],
    ['declare const view: ReadonlyMap<string, number>; «view.get(id)»; prices.set(id, 1)', true],
    ['declare const wide: unknown[]; «rows[index]»; wide.pop()', true],
    ['«prices.get(id)»; tags.add(id)', false],
    ['«rows[index]»; days.push(1)', false],
    ['«rows.length»; rows.push(null)', true],
    ['«params.get(id)»; params.delete(id)', true],
    ['«params.get(id)»; params.has(id)', false],
    ['«prices.get(id)»; days.sort((a, b) => a - b)', false],
    ['declare const order: (a: number, b: number) => number; «prices.get(id)»; days.sort(order)', true],
    ['«job.name»; rows.includes(id)', false],
    ['«job.name»; rows.slice(1)', false],
    ['«job.name»; rows.filter((row) => row !== id)', false],
    ['«job.name»; rows.filter(Boolean)', false],
    ['«job.name»; rows.filter(isLong)', true],
    ['«job.name»; Object.assign(job, input)', true],
    ['«job.name»; new Date(); new Map(); new RangeError(id)', false],
    ['«job.name»; new Promise(refresh)', true],

    // The project's own code.
    ['«job.name»; refresh()', true],
    ['class Clock {} «job.name»; new Clock()', true],
    ['«job.name»; gauge.level', true],
    ['«job.name»; sql`select 1`', true],
    ['function double(n: number) { return n * 2; } «job.name»; double(1)', false],
    ['function reset() { job.name = undefined; } «job.name»; reset()', true],
    ['function reset() { job.retries = 0; } «job.name»; reset()', false],
    ['function reset() { delete job.name; } function restart() { reset(); } «job.name»; restart()', true],
    ['function count(n: number): number { return n && count(n - 1); } «job.name»; count(3)', false],
    ['const c = () => 1, b = () => c(), a = () => b(); «job.name»; a()', false],
    ['const d = () => 1, c = () => d(), b = () => c(), a = () => b(); «job.name»; a()', true],
    ['class Task { onStart() {} run() { «job.name»; this.onStart(); } }', true],

    // Code that runs in a pause.
    ['async function run() { «job.name»; await id; }', true],
    ['function* run() { «job.name»; yield id; }', true],
    ['async function run() { «job.name»; for await (const day of days); }', true],
    ['«job.name»; for (const day of days);', false],
    ['«job.name»; for (const tag of tags);', false],
    ['«job.name»; for (const key of prices.keys());', false],
    ['declare const lazy: Iterable<number>; «job.name»; for (const day of lazy);', true],
    ['declare const lazy: Iterable<number>; «job.name»; [...lazy]', true],
    ['«job.name»; [...days]', false],

    // A variable, which only code that can see it can change.
    ['function run(name?: string) { name ??= id; «name»; refresh(); }', false],
    ['function run(name?: string) { const show = () => name; «name»; refresh(); }', false],
    ['function run(name?: string) { lookUp(() => (name = id)); «name»; refresh(); }', true],
    ['function run({ name }: Job) { lookUp(() => (name = id)); «name»; refresh(); }', true],
    ['let name = id; export function choose() { name = id; } function run() { «name»; refresh(); }', true],
    ['«id»; refresh()', false],
    ['class Task { run() { «this.name»; let name; name = id; } }', false],
  ],
  { globals: GLOBALS },
);
