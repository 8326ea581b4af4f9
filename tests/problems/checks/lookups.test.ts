import ts from 'typescript';
import type { TypeInfo } from '../../../src/compiler/type-info.js';
import { lookupAfterHas } from '../../../src/problems/checks/lookups.js';
import { canReadEarly, isUnchangedAt } from '../../../src/problems/checks/unchanged.js';
import { giving, GLOBALS, testMarked } from '../../support/expression-tables.js';
import { around } from '../../support/nodes.js';

function verdictOn(typeInfo: TypeInfo, node: ts.Node): string {
  const has = around(node, ts.isCallExpression);
  const reading = lookupAfterHas(typeInfo, has, around(has.expression, ts.isPropertyAccessExpression));
  if (!reading || !canReadEarly(typeInfo, reading)) return 'left alone';
  return reading.isExact && reading.reads.every((read) => isUnchangedAt(typeInfo, reading, read)) ? 'safe' : 'unsafe';
}

testMarked(
  'to read an entry once, in the place of `has` and `get`',
  verdictOn,
  [
    ...giving('safe', [
      'function f(a: { all: Map<string, number> }) { if (ready); else if («a.all.has(id)») a.all.get(id)!; }',
      'function f(a: { all: Map<string, number> }) { if (ready && «a.all.has(id)») a.all.get(id)!; }',
      'function f(all: Map<string, number>) { if (all.delete(id) || ready); else if («all.has(id)») all.get(id)!; }',
      'function f(all: ReadonlyMap<string, number>) { if («all.has(id)») all.get(id)!; }',
      'function f(all: WeakMap<Job, number>) { if («all.has(job)») all.get(job)!; }',
      'function f(all: Map<string, number | null>) { if («all.has(id)») all.get(id)!; }',
      'function f(all?: Map<string, number>) { if («all?.has(id)») all.get(id)!; }',
      'if («params.has(id)») params.get(id)!;',
      'if («prices.has(id.trim())») prices.get(id.trim())!;',
      'if («prices.has(id)») prices.set(id, prices.get(id)! + 1);',
      'if («prices.has(id)») { prices.get(id)!; prices.delete(id); }',
      'if («prices.has(id)») days.map((day) => day * prices.get(id)!);',
      'function f(key: string) { if («prices.has(key)») key = String(prices.get(key)!); }',
    ]),
    ...giving('unsafe', [
      'function f(all: Map<string, unknown>) { if («all.has(id)») all.get(id) as string; }',
      'function f(all: Map<string, any>) { if («all.has(id)») all.get(id)!; }',
      'class Query extends URLSearchParams {} function f(query: Query) { if («query.has(id)») query.get(id)!; }',
      'if («prices.has(lookUp(id))») prices.get(lookUp(id))!;',
      'if («prices.has(id)») lookUp(() => prices.get(id)!);',
    ]),
    ...giving('left alone', [
      'while («prices.has(id)») prices.get(id)!;',
      'function f(all: Map<string, number>) { print(refresh(), «all.has(id)» ? all.get(id)! : 0); }',
      'if («prices.has(id)») for (const day of days) { prices.get(id)!; prices.set(id, day); }',
      'if («prices.has(id)») { prices.clear(); prices.get(id)!; }',
      'function f(all?: Map<string, number>) { return «all?.has(id)» && all.get(id)!; }',
      "if («params.has(id, 'on')») params.get(id)!;",
      'declare const key: [string]; if («prices.has(...key)») prices.get(...key)!;',
      'if («prices.has(id)») prices.get(id, 0)!;',
      'if («prices.has()») prices.get(id)!;',
      'function f(styles: StylePropertyMap) { if («styles.has(id)») styles.get(id)!; }',
      'if («prices.has(id)») { prices.size.valueOf; prices.get(id.trim())!; }',
      'if («prices.has(id)») { prices.delete(id)!; prices.get(); }',
      'declare const shop: Record<"old" | "new", Map<string, number>>; if («shop.old.has(id)») shop.new.get(id)!;',
      'if («prices.has(id)») rows.map((id) => prices.get(id)!);',
      'function f(key: string) { if («prices.has(key)») { key = id; prices.get(key)!; } }',
      'function f(all: Map<string, number>) { if («all.has(id)») { all = prices; all.get(id)!; } }',
      'if («prices.has(rows.pop())») prices.get(rows.pop())!;',
      'declare const stack: Map<string, number>[]; if («stack.pop()!.has(id)») stack.pop()!.get(id)!;',
      'if («prices.has(id)») prices.get(id)?.toFixed();',
      'function f(query?: URLSearchParams) { if («query?.has(id)») query.get(id)!; }',
      'class Task { price = «prices.has(id)» ? prices.get(id)! : 0; }',
      'declare class Map { has(key): boolean; get(key): 1 | undefined } const all = new Map(); if («all.has(id)») all.get(id)!;',
    ]),
  ],
  { globals: GLOBALS },
);

testMarked(
  'without strictNullChecks, any entry can be undefined',
  verdictOn,
  [['if («prices.has(id)») prices.get(id)!;', 'unsafe']],
  { globals: GLOBALS, options: { strictNullChecks: false } },
);
