// Whether a filter that removes null is worth a report although nothing fails to compile.
import ts from 'typescript';
import { registerComponent } from '../../src/compiler/components.js';
import type { TypeInfo } from '../../src/compiler/type-info.js';
import { leavesWideType } from '../../src/flow/element-use.js';
import { flowFrom } from '../../src/flow/uses.js';
import { filterAt, unnarrowedFilter } from '../../src/problems/filters/find.js';
import { giving, testMarked } from '../support/expression-tables.js';
import { around, required } from '../support/nodes.js';

const globals = `
  declare const dates: (Date | null)[], slots: (Date | undefined)[], ready: boolean;
  declare function show(all: (Date | null)[]): void;
  declare function showEach(...all: unknown[]): void;
  declare function same<T>(value: T): T;
  declare function count<T>(all: T[]): number;
  declare namespace JSX { interface Element { key: string } interface ElementClass { render(): void } }
`;

function isLeftWide(typeInfo: TypeInfo, node: ts.Node): boolean {
  const { slot, presence } = required(
    unnarrowedFilter(typeInfo, required(filterAt(typeInfo, around(node, ts.isCallExpression), 0))),
  );
  return leavesWideType(typeInfo, slot, required(presence).removed);
}

testMarked(
  'whether the wide element type is left to code that has a use for it',
  isLeftWide,
  [
    ...giving(true, [
      // Code that the file does not show can use it.
      'export default «dates.filter(Boolean)»',
      'export default function () { return «dates.filter(Boolean)»; }',
      'const kept = «dates.filter(Boolean)»',
      'class Plan { kept = «dates.filter(Boolean)»; size() { return this.kept.length; } }',
      'export const plan = { kept: «dates.filter(Boolean)» }',
      'export const load = async () => await «dates.filter(Boolean)»',
      'export const kept = ready ? «dates.filter(Boolean)» : []',
      'export const kept = ready && «dates.filter(Boolean)»',
      'export const kept = «dates.filter(Boolean)» satisfies unknown[]',
      'export const first = «dates.find(Boolean)» && 1',
      'export const first = «dates.find(Boolean)»',
      'export const first = «dates.filter(Boolean)».at(0)',
      'export const first = «slots.filter(Boolean)»[0]',
      'export const rest = «slots.filter(Boolean)».slice(1)',
      'export const days = «dates.filter(Boolean)».map((date) => date?.getDay())',
      'export const plan = same({ kept() { return «dates.filter(Boolean)»; } })',
      'declare const parts: (JSX.ElementClass | null)[]; export const kept = «parts.filter(Boolean)»',
      'namespace Dom { export interface Element { id: 1 } } declare const all: (Dom.Element | null)[]; export const kept = «all.filter(Boolean)»',
      'function f() { if («slots.every((slot): boolean => slot !== undefined)») return slots; return []; }',

      // Code of the file uses it.
      'const kept = «dates.filter(Boolean)»; print(kept)',
      'const kept = «dates.filter(Boolean)»; kept[0]?.getDay()',
      'const kept = «dates.filter(Boolean)»; kept.forEach((date) => date?.getDay())',
      'const kept = «dates.filter(Boolean)»; for (const date of kept) date?.getDay()',
      'const kept = «dates.filter(Boolean)»; kept.includes(null)',
      'const kept = «dates.filter(Boolean)»; count(kept)',
      'declare const names: (string | null)[], seen: Record<string, 1>; const first = «names.find(Boolean)»; seen[first]',
      'let kept = «dates.filter(Boolean)»; kept = dates',
      'const kept = «dates.filter(Boolean)»; kept[0] = null',
      'const kept = «slots.filter(Boolean)»; kept.find((slot) => slot?.getDay())',
      'const [first] = «dates.filter(Boolean)»; first?.getDay()',
      'function f(kept = «dates.filter(Boolean)») { print(kept); }',
      'declare const names: (string | null)[]; const first = «names.find(Boolean)»; first?.length',
    ]),
    ...giving(false, [
      // A written type takes it.
      'export const kept: (Date | null)[] = «dates.filter(Boolean)»',
      'export class Plan { kept: (Date | null)[] = «dates.filter(Boolean)» }',
      'export function load(): (Date | null)[] { return «dates.filter(Boolean)»; }',
      'export const load: () => (Date | null)[] = () => «dates.filter(Boolean)»',
      'const kept = «dates.filter(Boolean)»; show(kept)',
      'const kept = «dates.filter(Boolean)»; kept as any',

      // It is only counted, joined or tested.
      'const kept = «dates.filter(Boolean)»; print(kept.length)',
      "const kept = «dates.filter(Boolean)»; print(kept.join(', '))",
      'const kept = «dates.filter(Boolean)»; print(new Set(kept).size)',
      'const kept = «dates.filter(Boolean)»; print(`${kept}`)',
      'const kept = «dates.filter(Boolean)»; print([...kept].length)',
      'const kept = «dates.filter(Boolean)»; showEach(...kept)',
      'const kept = «dates.filter(Boolean)»; for (const date of kept) print(`${date}`)',
      'const first = «dates.find(Boolean)»; print(!first)',
      'const first = «dates.filter(Boolean)»[0]; if (first) print(first)',
      'const kept = «dates.filter(Boolean)»; const last = kept[kept.length - 1]; print(!last)',
      'const [first] = «dates.filter(Boolean)»; if (first) print(1)',
      'class Plan { private kept = «dates.filter(Boolean)»; size() { return this.kept.length; } }',
      'function f(kept = «dates.filter(Boolean)») { print(kept.length); }',

      // The result would be as wide after a repair, or is no longer wide.
      'export const first = «slots.find(Boolean)»',
      'export const first = «slots.filter(Boolean)».at(0)',
      'export const last = «slots.filter(Boolean)».pop()',
      'export const first = «dates.find(Boolean)» ?? null',
      'export const first = «dates.find(Boolean)»!',
      'export const day = «dates.find(Boolean)»?.getDay()',
      'export const days = «dates.filter(Boolean)».map((date) => date?.getDay() ?? 0)',
      'export const filled = «slots.every((slot): boolean => slot !== undefined)»',
      'export const filled = «slots.slice().every((slot): boolean => slot !== undefined)» && slots',
      'declare const parts: (JSX.Element | null)[]; export const kept = «parts.filter(Boolean)»',
    ]),
  ],
  { globals },
);

testMarked(
  'the same with noUncheckedIndexedAccess',
  isLeftWide,
  [
    ['export const first = «slots.filter(Boolean)»[0]', false],
    ['export const first = «dates.filter(Boolean)»[0]', true],
  ],
  { globals, options: { noUncheckedIndexedAccess: true } },
);

testMarked(
  'the same in a component, whose markup shows `days`',
  (typeInfo, node) => {
    const file = node.getSourceFile();
    registerComponent(file, `<script lang="ts">${file.text}</script><Calendar {days} />`);
    return isLeftWide(typeInfo, node);
  },
  [
    ['const days = «dates.filter(Boolean)»; print(days.length)', true],
    ['const kept = «dates.filter(Boolean)»; print(kept.length)', false],
  ],
  { globals },
);

testMarked(
  'the expressions whose inferred type depends on a value',
  (typeInfo, start) => [...required(flowFrom(typeInfo, [start], () => true))].slice(1).map((node) => node.getText()),
  [
    ['(«a»)!', ['(a)', '(a)!']],
    ['«a» satisfies B', ['a satisfies B']],
    ['b ?? «a»', ['b ?? a']],
    ['«a» ? b : c', []],
    ['«a» + 1', []],
    ['f(...«a»)', ['f(...a)']],
    ['f((x) => x.b, «a», (y) => y)', ['f((x) => x.b, a, (y) => y)', 'y', '(y) => y']],
    ['«a».forEach((x: B) => { x; })', ['a.forEach((x: B) => { x; })']],
    ['b[«a»]()', ['b[a]', 'b[a]()']],
    ['for (const { b } of «a») b', ['b']],
    ['let b; for (b of «a») b', []],
    ['let b; b.early; b = «a»; b.late', ['b', 'b.late']],
    ['let b = 0; b = «a»; b', []],
    ['let b; b += «a»; b', []],
    ['function f(b) { b = «a»; b; }', []],
    ['let b; b.c = «a»; b', []],
    ['function f() { return «a»; } f()', ['f', 'f()']],
    ['function f(): B { return «a»; } f()', []],
    ['class C { b = «a»; f() { this.b; } }', ['this.b']],
    ['class C { b: B = «a»; f() { this.b; } }', []],
    ['class C { get b() { return «a»; } f() { this.b; } }', ['this.b']],
  ],
);
