// Tables of small programs, each with a node between « and » and the answer to one question about it.
import type ts from 'typescript';
import { describe, expect, test } from 'vitest';
import type { TypeInfo } from '../../src/compiler/type-info.js';
import { compileMarked, parseMarked, type Surroundings } from './nodes.js';

type Rows<Answer> = readonly (readonly [text: string, answer: Answer])[];

/** For a question that needs no checker. */
export function testParsed<Answer>(
  title: string,
  ask: (node: ts.Expression) => Answer,
  rows: Rows<Answer>,
  fileName?: string,
): void {
  test.each(rows)(`${title}: %j`, (text, expected) => {
    expect(ask(parseMarked(text, fileName) as ts.Expression)).toEqual(expected);
  });
}

/** Gives a function like `testParsed`, all of whose tables share one program. */
export function compiledTables(surroundings?: Surroundings) {
  const texts: string[] = [];
  let compiled: ReturnType<typeof compileMarked> | undefined;
  return <Answer>(title: string, ask: (typeInfo: TypeInfo, node: ts.Expression) => Answer, rows: Rows<Answer>) => {
    texts.push(...rows.map(([text]) => text));
    describe(title, () => {
      test.each(rows)('%j', (text, expected) => {
        const { typeInfo, nodeIn } = (compiled ??= compileMarked([...new Set(texts)], surroundings));
        expect(ask(typeInfo, nodeIn(text) as ts.Expression)).toEqual(expected);
      });
    });
  };
}
