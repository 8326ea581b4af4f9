import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { type ResultUse, resultUseOf } from '../../src/flow/callback-results.js';
import { around, compileMarked } from '../support/nodes.js';

const globals = `
  declare const rows: unknown[];
  declare const reply: Promise<unknown>;
  declare function save(value: unknown): void;
  declare function done(): void;
  declare function it(name: string, body: () => unknown): void;
  declare function each(visit: (value: unknown) => unknown): number;
  declare function count(test: (value: unknown) => boolean | void): number;
  declare function where(test: (value: unknown) => boolean): number;
  declare function poll(isReady: () => boolean): number;
  declare function select<S>(test: (value: unknown) => value is S): S[];
  declare function select(test: (value: unknown) => unknown): unknown[];
  declare function time<R>(run: (value: unknown) => R): number;
  declare function timed<R>(run: (value: unknown) => R): { result: R };
  declare function once<R>(run: (value: unknown) => R): (value: unknown) => R;
  declare function lazy<R>(run: (value: unknown) => R): (value: unknown) => Promise<R>;
  declare function pipe<A, B, C>(value: A, first: (a: A) => B, second: (b: B) => C): C;
  declare function track(work: Promise<void>): void;
`;

const USES: [string, ResultUse | undefined][] = [
  ['export const kept = rows.filter((«needText»));', 'tested'],
  ['if (rows.every(«(row) => needText(row)»)) done();', 'tested'],
  ['export const total = where(«needText»);', 'tested'],
  ['export const kept = select(«needText»);', 'tested'],
  ['rows.every(«needText»);', undefined],
  ['export const nothing = rows.forEach(«needText»);', undefined],
  ['export const total = each(«needText»);', undefined],
  ['export const total = count(«needText»);', undefined],
  ['export const turns = poll(«() => needText(rows[0])»);', undefined],
  ['export const label = String(«needText»);', undefined],

  ['export const report = timed(«needText»);', 'carried'],
  ['export const duration = time(«needText»);', undefined],
  ['export const check = once(«needText»);', undefined],
  ['export const check = lazy(«needText»);', undefined],
  ['save(rows.map(«needText»));', 'carried'],
  ['rows.map(«needText»).forEach((text) => save(text));', 'carried'],
  ['rows.map(«needText»).forEach(() => done());', undefined],

  ['reply.then(«needText»).then((text) => save(text));', 'carried'],
  ['reply.then(«needText»).then(save);', 'carried'],
  ['reply.then(«needText»).then(done);', undefined],
  ['reply.then(«needText»).catch(save);', undefined],
  ['reply.then(«needText»).catch((error) => save(error));', undefined],
  ['reply.then(«needText»).finally(done);', undefined],
  ['await reply.then(«needText»);', undefined],
  ['save(await reply.then(«needText»));', 'carried'],
  ['track(reply.then(«needText»));', undefined],
  ['export const text = reply.then(«needText»);', 'carried'],
  ['const text = reply.then(«needText»);', 'carried'],
  ['const text = reply.then(«needText»); export { text };', 'carried'],
  ['const text = reply.then(«needText»); await text;', undefined],
  ['const text = reply.then(«needText»); save(await text);', 'carried'],
  ['const [first] = rows.map(«needText»); save(first);', 'carried'],

  ['export function load() { return reply.then(«needText»); }', 'carried'],
  ['export function load(): Promise<void> { return reply.then(«needText»); }', undefined],
  ['export function load() { return rows.map(«(row) => needText(row)»); }', 'carried'],
  ["it('replies', () => reply.then(«needText»));", undefined],
  ["it('has rows', () => rows.map(«(row) => needText(row)»));", undefined],
];

describe('resultUseOf', () => {
  const { typeInfo, nodeIn } = compileMarked(
    USES.map(([text]) => text),
    { globals },
  );

  test.each(USES)('%s', (text, expected) => {
    expect(resultUseOf(typeInfo, around(nodeIn(text), ts.isExpression))).toBe(expected);
  });
});
