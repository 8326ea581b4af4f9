// Which `!` and casts can count as the cost of a wide type.
import { describe, expect, test } from 'vitest';
import { workaroundsIn } from '../../src/trial/workarounds.js';
import { giving, testMarked } from '../support/expression-tables.js';
import { fix } from '../support/linter.js';

testMarked(
  'whether a `!` or a cast does something as the code stands',
  (typeInfo, node) => workaroundsIn(typeInfo, node.getSourceFile(), [node]).some((found) => found === node),
  [
    ...giving(true, [
      '«date!»',
      '«loose!»',
      '«loose as Date»',
      '«date as Date»',
      '«looseList as Date[]»',
      '(«pet as any»).bark',
      'showDate(«date as any»)',
      'function f<T extends Date | null>(item: T) { const copy = «item!»; }',
      'function f<T>(item: T, use: (item: {}) => void) { if (item !== undefined) use(«item!»); }',
      'function f<T>(item: T) { if (item !== undefined) «item!».toString(); }',
      'function f(item: (Date & Pet) | undefined) { const copy = «item!»; }',
    ]),
    ...giving(false, [
      '«today!»',
      'if (date) «date!»',
      '«today as Date | null»',
      '«[today] as const»',
      '«[today] as Date[]»',
      '(«pet as any»).name',
      'showDate(«today as any»)',
      'const copy = «today as any»',
      'function f<T>(item: T, use: (item: T) => void) { if (item !== undefined) use(«item!»); }',
      'function f<T>(item: T) { if (item !== undefined) { const copy = «item!»; } }',
    ]),
  ],
  {
    globals: `
      type Pet = { name: string; bark: string } | { name: string; purr: string };
      declare const today: Date, date: Date | null, pet: Pet, loose: any, looseList: any[];
      declare function showDate(date: Date): void;
    `,
  },
);

describe('what goes with a repair', () => {
  const fixed = (code: string) =>
    fix(
      `interface Row { id: number; note?: string }\ndeclare const rows: ReadonlyMap<string, { id: number }>;\n${code}`,
      {
        rules: { 'narrowing/no-unnarrowed-check': 'error', 'narrowing/no-unnarrowed-filter': 'error' },
      },
    ).output;

  test.each([
    ['a cast to the same type', "if (rows.has('a')) print(rows.get('a') as { id: number });", ' as '],
    [
      'a cast under a written type',
      "function f(): Row | 0 { return rows.has('a') ? (rows.get('a') as Row) : 0; }",
      ' as ',
    ],
    ['a cast for a property that is the same', "if (rows.has('a')) print((rows.get('a') as Row).id);", ' as '],
    [
      'a map that held only a mark',
      'export const all = [new Date(), null].filter(Boolean).map((one) => one!);',
      '.map',
    ],
  ])('%s goes', (_title, code, gone) => {
    expect(fixed(code)).not.toContain(gone);
  });

  test.each([
    [
      'a cast that adds an optional property',
      "export const row = () => (rows.has('a') ? (rows.get('a') as Row) : 0);",
      'as Row',
    ],
    ['a cast that widens', "export const row = () => (rows.has('a') ? (rows.get('a') as object) : 0);", 'as object'],
    [
      'a cast that names a literal',
      'export const all = new Set([{ id: 1 }, null].filter(Boolean)) as Set<Row>;',
      'as Set<Row>',
    ],
    [
      'a map that makes a copy',
      'const kept = [new Date(), null].filter(Boolean);\nexport const copy = kept.map((one) => one!);',
      '.map((one) => one!)',
    ],
  ])('%s stays', (_title, code, kept) => {
    expect(fixed(code)).toContain(kept);
  });
});
