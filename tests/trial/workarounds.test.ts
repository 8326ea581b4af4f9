// Which `!` and casts can count as the cost of a wide type.
import { workaroundsIn } from '../../src/trial/workarounds.js';
import { giving, testMarked } from '../support/expression-tables.js';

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
      'function f<T>(item: T) { const copy = «item!»; }',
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
