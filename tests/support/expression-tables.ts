// Asks one question about the marked expression of many small programs, which are compiled together.
import type ts from 'typescript';
import { describe, expect, test } from 'vitest';
import type { TypeInfo } from '../../src/compiler/type-info.js';
import { compileMarked, type Surroundings } from './nodes.js';

export function testMarked<Answer>(
  title: string,
  ask: (typeInfo: TypeInfo, node: ts.Expression) => Answer,
  rows: readonly (readonly [string, Answer])[],
  surroundings?: Surroundings,
): void {
  describe(title, () => {
    const texts = rows.map(([text]) => text);
    const { typeInfo, nodeIn } = compileMarked(texts, surroundings);
    test.each(rows)('%s', (text, expected) => {
      expect(ask(typeInfo, nodeIn(text) as ts.Expression)).toEqual(expected);
    });
  });
}

/** Rows for texts that share an answer. */
export function giving<Answer>(answer: Answer, texts: readonly string[]): [string, Answer][] {
  return texts.map((text) => [text, answer]);
}

export const GLOBALS = `
  interface Job { name?: string; retries: number; owner?: { mail?: string } }
  interface Gauge { get level(): number | undefined }
  declare class URLSearchParams {
    has(name: string, value?: string): boolean;
    get(name: string): string | null;
    delete(name: string): void;
  }
  declare const job: Job, gauge: Gauge, params: URLSearchParams;
  declare const rows: (string | null)[], days: number[], prices: Map<string, number>, tags: Set<string>;
  declare const id: string, index: number, ready: boolean, input: unknown;
  declare function refresh(): void;
  declare function lookUp(key: unknown): string | undefined;
  declare function isLong(row: unknown): boolean;
  declare function sql(parts: TemplateStringsArray): string;
  declare function pages(): Generator<number>;
`;
