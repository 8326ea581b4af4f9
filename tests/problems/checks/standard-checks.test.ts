import ts from 'typescript';
import type { TypeInfo } from '../../../src/compiler/type-info.js';
import { arrayCheck, membershipCheck } from '../../../src/problems/checks/small-guards.js';
import { numberCheck, ownKeyCheck, type WeakCheck } from '../../../src/problems/checks/weak-checks.js';
import { giving, GLOBALS, testMarked } from '../../support/expression-tables.js';
import { around, edited } from '../../support/nodes.js';

type Finder = (
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  callee: ts.PropertyAccessExpression,
) => WeakCheck | undefined;

/** The kind of repair, and the condition of the last `if` after it. */
function repairBy(find: Finder) {
  return (typeInfo: TypeInfo, node: ts.Node): string | undefined => {
    const call = around(node, ts.isCallExpression);
    const rewrite = find(typeInfo, call, around(call.expression, ts.isPropertyAccessExpression))?.rewrite;
    const condition = /.*\bif \((.*?)\) \{/s.exec(edited(call, rewrite?.edits) ?? '')?.[1];
    return rewrite && `${rewrite.safe ? 'fix' : 'suggest'} ${condition ?? ''}`;
  };
}

const globals = `${GLOBALS}
  type Pet = { bark: string } | { purr: string };
  declare const pet: Pet;
`;

testMarked(
  'a check for a number',
  repairBy(numberCheck),
  [
    [
      'if («Number.isSafeInteger(input as number)») { input as number }',
      "fix typeof input === 'number' && Number.isSafeInteger(input as number)",
    ],
    [
      'function f(a: number | string) { if (!«Number.isFinite(a)») { a = 1; } a as number }',
      "fix typeof a !== 'number' || !Number.isFinite(a)",
    ],
    ...giving(undefined, [
      'if («globalThis.isFinite(input as number)») { input as number }',
      'const Money = { isFinite: (value: unknown) => !!value }; if («Money.isFinite(input)») { input as number }',
      'if («Number.isFinite()») { input as number }',
      'if («Number.isFinite(lookUp(id))») { lookUp(id)! }',
      'if («Number.isFinite(input)») { days.map((input) => input as 1) }',
      'if («Number.isFinite(input)») {} else { input as number }',
      'if («Number.isInteger(index)») { index as 1 }',
      'function f(a: number | string, b: number) { if (!«Number.isFinite(a)») { b = 1; } a as number }',
    ]),
  ],
  { globals },
);

testMarked(
  'a check for an own key',
  repairBy(ownKeyCheck),
  [
    ["if («pet.hasOwnProperty('bark')») { pet.bark }", "fix 'bark' in pet && pet.hasOwnProperty('bark')"],
    [
      "function f(a: Pet | string) { if («a.hasOwnProperty('bark')») { a.bark } }",
      "suggest typeof a === 'object' && 'bark' in a && a.hasOwnProperty('bark')",
    ],
    [
      "function f(a: Pet | string) { if (!«a.hasOwnProperty('bark')») { return; } a.bark }",
      "suggest typeof a !== 'object' || !('bark' in a) || !a.hasOwnProperty('bark')",
    ],
    [
      "function f(a: Pet | null) { if («Object.prototype.hasOwnProperty.call(a, 'bark')») { a.bark } }",
      "suggest typeof a === 'object' && a !== null && 'bark' in a && Object.prototype.hasOwnProperty.call(a, 'bark')",
    ],
    [
      "function f(a: Pet | null) { if (!«Object.prototype.hasOwnProperty.call(a, 'bark')») { return; } a.bark }",
      "suggest typeof a !== 'object' || a === null || !('bark' in a) || !Object.prototype.hasOwnProperty.call(a, 'bark')",
    ],
    [
      "function f(home: { get pet(): Pet }) { if («Object.hasOwn(home.pet, 'bark')») { home.pet.bark } }",
      "suggest 'bark' in home.pet && Object.hasOwn(home.pet, 'bark')",
    ],
    ...giving(undefined, [
      'if («Object.hasOwn(pet, id)») { pet.bark }',
      "if («Object.hasOwn('bark', id)») { id as 'length' }",
      "if («Object.hasOwn(pet, 'bark')») {} else { pet.purr }",
      "if («Object.hasOwn(job, 'name')») { job as Required<Job> }",
      "function f(a: Record<string, unknown>) { if («Object.hasOwn(a, 'bark')») { a as Pet } }",
      "function f(a: any) { if («Object.hasOwn(a, 'bark')») { a as Pet } }",
      "function f(a?: Pet) { if («a?.hasOwnProperty('bark')») { a.bark } }",
      "declare const util: { hasOwn(a: object, key: string): boolean }; if («util.hasOwn(pet, 'bark')») { pet.bark }",
      "const { hasOwnProperty: owns } = util; if («owns.call(pet, 'bark')») { pet.bark }",
    ]),
  ],
  { globals },
);

testMarked(
  'a check for a member of a constant collection',
  repairBy(membershipCheck),
  [
    ["const SIZES: ReadonlySet<'s'> = new Set(['s']); if («SIZES.has(id)») { id as 's' }", 'fix isSize(id)'],
    ["const SIZES: 's'[] = ['s']; if («SIZES.includes(id)») { id as 's' }", 'suggest isSize(id)'],
    ["function f() { const SIZES = ['s'] as const; if («SIZES.includes(id)») { id as 's' } }", 'suggest isSize(id)'],
    ["const STOCK = ['s'] as const; if («STOCK.includes(id)») { id as 's' }", 'suggest isListed(id)'],
    ["const SIZES = ['s'] as const, isSize = 1; if («SIZES.includes(id)») { id as 's' }", 'fix isKnownSize(id)'],
    ["const SIZES = ['s'] as const; if («(SIZES as readonly string[]).includes(id)») { id as 's' }", 'fix isSize(id)'],

    ...giving('fix fits(id)', [
      "const SIZES = ['s'] as const; function fits(value: unknown): value is 's' { return SIZES.some((size) => size === value); } if («SIZES.includes(id)») { id as 's' }",
      "const SIZES = ['s'] as const; function fits(a: unknown): a is 's' { return SIZES.includes(a as 's'); } if («SIZES.includes(id)») { id as 's' }",
    ]),
    // A guard of the file that may give other answers is not called.
    ...[
      "function fits(a: unknown): a is 's' { return a === 's'; }",
      "function fits(a: unknown): a is string { return SIZES.includes(a as 's'); }",
      "function fits(a: unknown): a is 's' { return !SIZES.includes(a as 's'); }",
      "function fits(a: unknown): a is 's' { return SIZES.includes(a as 's') && ready; }",
      "function fits(a: unknown): a is 's' { refresh(); return SIZES.includes(a as 's'); }",
      "function fits(a: unknown): a is 's' { if (a === null) throw a; return SIZES.includes(a as 's'); }",
      "let calls = 0; function fits(a: unknown): a is 's' { calls++; return SIZES.includes(a as 's'); }",
      "function fits(a: unknown, from: number): a is 's' { return SIZES.includes(a as 's'); }",
      "function fits(a: unknown): asserts a is 's' { if (!SIZES.includes(a as 's')) throw a; }",
    ].map((guard): [string, string] => [
      `const SIZES = ['s'] as const; ${guard} if («SIZES.includes(id)») { id as 's' }`,
      'fix isSize(id)',
    ]),

    ...giving(undefined, [
      "const SIZES = ['s', 'm'] as const; if («SIZES.includes(id, 1)») { id as 'm' }",
      "const SIZES = ['s'] as const; if («SIZES?.includes(id)») { id as 's' }",
      "const SIZES = ['s'] as const; if («SIZES.includes(id.trim())») { id.trim() as 's' }",
      "const SIZES = ['s'] as const; if («SIZES.includes(id)») {} else { id as 's' }",
      "const SIZES = ['s'] as const; print(«SIZES.includes(id)», id as 's')",
      "const SIZES = ['s', 'm'] as const; function f(a: 's') { if («SIZES.includes(a)») { a! } }",
      "let SIZES = ['s'] as const; if («SIZES.includes(id)») { id as 's' }",
      "const SIZES = ['s']; if («SIZES.includes(input)») { input as string }",
      "const SIZES = [] as const; if («SIZES.includes(id)») { id as 's' }",
      "const SIZES = ['s'] as const; if («SIZES.includes()») { id as 's' }",
      "const SIZES = 's'; if («SIZES.includes(id)») { id as 's' }",
      "const SIZES: readonly 's'[] = JSON.parse(id); if («SIZES.includes(id)») { id as 's' }",
      "const SIZES = new Map([['s', 1]] as const); if («SIZES.has(id)») { id as 's' }",
    ]),
  ],
  { globals },
);

testMarked(
  'a check for an array',
  repairBy(arrayCheck),
  [
    [
      'function isList(a: unknown): a is readonly unknown[] { return Array.isArray(a); } if («Array.isArray(names)») {} else { names.trim() }',
      'suggest isList(names)',
    ],
    ...giving('suggest isArray(names)', [
      'function isList(a: unknown): a is unknown[] { return Array.isArray(a); } if («Array.isArray(names)») {} else { names.trim() }',
      'function isList(a: unknown): a is readonly unknown[] { return Array.isArray(a) && a.length > 0; } if («Array.isArray(names)») {} else { names.trim() }',
    ]),
    [
      'const { isArray } = Array; if («Array.isArray(names)») {} else { names.trim() }',
      'suggest isReadonlyArray(names)',
    ],
    ...giving(undefined, [
      'if («Array.isArray(names)») { names as string[] }',
      'if («Array.isArray()») {} else { names.trim() }',
      'print(«Array.isArray(names)», names.trim())',
      'declare const lodash: { isArray(a: unknown): a is any[] }; if («lodash.isArray(names)») {} else { names.trim() }',
    ]),
  ],
  { globals: 'declare const names: string | readonly string[];' },
);
