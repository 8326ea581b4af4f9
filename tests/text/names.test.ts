import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { registerComponent } from '../../src/compiler/components.js';
import { replace } from '../../src/text/edits/edit.js';
import { importType } from '../../src/text/edits/imports.js';
import { constantName, elementName, isVariableName, singularOf } from '../../src/text/edits/names.js';
import { unusedAfter, withoutUnusedTypes } from '../../src/text/edits/unused-types.js';
import { fileOf } from '../support/compiler.js';
import { around, compileMarked, edited, nodesOf, parseMarked, required } from '../support/nodes.js';

const files = {
  'lib.ts': 'export interface Kind {}\nexport interface Other {}\nexport const a = 1, z = 2;\nexport default a;',
  'bare.ts': 'export const b = 1;',
  'script.js': "import { a } from './lib';",
  'namesake.ts': 'export interface Kind { other: 1 }\nexport const c = 1;',
};

describe('names', () => {
  test.each([
    ['rows', 'row'],
    ['entries', 'entry'],
    ['boxes', 'box'],
    ['classes', 'class'],
    ['aliases', 'alias'],
    ['orderStatuses', 'orderStatus'],
    ['matches', 'match'],
    ['caches', 'cache'],
    ['cases', 'case'],
    ['cookies', 'cookie'],
    ['status', ''],
    ['class', ''],
    ['Rows', ''],
    ['data', ''],
    ['rawData', ''],
    ['series', ''],
    ['buses', 'bus'],
    ['activeChildren', 'activeChild'],
    ['user_ids', 'user_id'],
    ['rowsById', ''],
    ['xs', ''],
  ])('the singular of %s', (plural, singular) => {
    expect(singularOf(plural).join()).toBe(singular);
  });

  test('what can name a variable', () => {
    expect(['größe', '$1', 'type', 'class', 'eval', 'arguments', 'a-b', '1a'].filter(isVariableName)).toEqual([
      'größe',
      '$1',
    ]);
  });

  const ELEMENTS = [
    ['declare const rows: 1[]; rows.filter(«f»)', 'row'],
    ['declare const a: { rows: 1[] }; a.rows.filter(«f»)', 'row'],
    ['class A { #rows = [1]; run() { this.#rows.filter(«f»); } }', 'row'],
    ['class A { _rows = [1]; run() { this._rows.filter(«f»); } }', 'row'],
    ['declare const classes: 1[]; classes.filter(«f»)', 'item'],
    ['declare const rows: 1[], row: 1; rows.filter(«f»)', 'item'],
    ['declare const rows: 1[]; rows.filter(«a.row»)', 'row'],
    ['declare const rows: 1[]; rows.filter(«row.a»)', 'item'],
    ['Object.entries({}).filter(«f»)', 'entry'],
    ['Object.values({}).filter(«f»)', 'item'],
    ['[{ id: 1 }].map((row) => row.id).filter(«f»)', 'id'],
    ['[{ id: 1 }].map((row) => row.id + 1).filter(«f»)', 'item'],
    ['[1].map(String).filter(«f»)', 'item'],
    ['[{ on: true }].filter((row) => row.on).filter(«f»)', 'item'],
    ['filter(«f»)', 'item'],
    ['[new Date()].filter(«f»)', 'item'],
    ['let item; [1].filter(«f»)', 'value'],
    ['let item, element, value; [1].filter(«f»)', 'item2'],
  ] as const;
  const CONSTANTS = [
    ['«f»()', 'check'],
    ['let check; { «f»() }', 'ensure'],
    ['«f»(); { let check; }', 'ensure'],
    ['{ «f»() } { let check; }', 'check'],
    ['«f»(a.check)', 'check'],
    ['function g(a = check) { «f»() }', 'ensure'],
    ['switch (a) { case 1: «f»(); } { let check; }', 'check'],
    ['switch (a) { case 1: «f»(); default: check(); }', 'ensure'],
  ] as const;
  const SHARED = '{ «f»(); f(); } { f(); }';
  const KEYWORD = '«a.default»';
  const COMPONENT = '«inComponent»()';
  const { typeInfo, nodeIn } = compileMarked([
    ...[...ELEMENTS, ...CONSTANTS].map(([text]) => text),
    SHARED,
    KEYWORD,
    COMPONENT,
  ]);

  test.each(ELEMENTS)('the element of %s is %s', (text, expected) => {
    const call = around(nodeIn(text), ts.isCallExpression);
    expect(elementName(typeInfo, call, nodeIn(text))).toBe(expected);
  });

  test.each(CONSTANTS)('a constant for %s is %s', (text, expected) => {
    expect(constantName(typeInfo, ['check', 'ensure'], nodeIn(text))).toBe(expected);
  });

  test('a constant whose wishes are all keywords is a value', () => {
    expect(constantName(typeInfo, ['default'], nodeIn(KEYWORD))).toBe('value');
  });

  test('a constant takes no name that the markup of its component uses', () => {
    registerComponent(nodeIn(COMPONENT).getSourceFile(), '<script lang="ts">a</script><p>{{ check }}</p>');
    expect(constantName(typeInfo, ['check', 'ensure'], nodeIn(COMPONENT))).toBe('ensure');
  });

  test('two places share a name only in scopes that are apart, and each keeps its own', () => {
    const calls = nodesOf(nodeIn(SHARED).getSourceFile()).filter(ts.isCallExpression);
    const names = [...calls, ...calls].map((call) => constantName(typeInfo, ['check', 'ensure'], call));
    expect(names).toEqual(['check', 'ensure', 'check', 'check', 'ensure', 'check']);
  });
});

describe('importType', () => {
  const IMPORTS = [
    ["import { Kind } from './lib'; «f»", "import { Kind } from './lib'; f"],
    ["import { a, z } from './lib'; «f»", "import { a, type Kind, z } from './lib'; f"],
    ["import { z, a } from './lib'; «f»", "import { z, a, type Kind } from './lib'; f"],
    ["import {\n  a,\n} from './lib'; «f».Kind", "import {\n  a,\n  type Kind,\n} from './lib'; f.Kind"],
    [
      "import { a } from './lib'; import type { Other } from './lib'; «f»",
      "import { a } from './lib'; import type { Kind, Other } from './lib'; f",
    ],
    ["import a from './lib';\n«f»", "import a from './lib';\nimport type { Kind } from './lib';\nf"],
    [
      "import type { b } from './bare';\nimport { a } from './lib';\n«f»",
      "import type { b } from './bare';\nimport { a } from './lib';\nimport type { Kind } from './lib';\nf",
    ],
    [
      "import type { b } from './bare';\nimport { type a } from './lib';\n«f»",
      "import type { b } from './bare';\nimport { type a, type Kind } from './lib';\nf",
    ],
    ["import { b } from './bare'; «f»", undefined],
    ["import './lib'; «f»", undefined],
    ["import { c } from './namesake'; «f»", undefined],
    ["import { Kind } from './namesake'; import { a } from './lib'; «f»", undefined],
    ["import { c } from './missing'; «f»", undefined],
    ["import * as lib from './lib';\n«f»", "import * as lib from './lib';\nimport type { Kind } from './lib';\nf"],
    ["import {} from './lib';\n«f»", "import {} from './lib';\nimport type { Kind } from './lib';\nf"],
    ["import { a } from './lib'; type Kind = 1; «f»", undefined],
  ] as const;
  const { typeInfo, nodeIn } = compileMarked(
    IMPORTS.map(([text]) => text),
    { files },
  );
  const declaration = required(fileOf(typeInfo.program, 'lib.ts').statements.find(ts.isInterfaceDeclaration));
  const kind = required(typeInfo.checker.getSymbolAtLocation(declaration.name));

  test.each(IMPORTS)('%j', (text, expected) => {
    expect(edited(nodeIn(text), importType(typeInfo, kind, nodeIn(text)))).toBe(expected);
  });

  test('JavaScript cannot import a type', () => {
    expect(importType(typeInfo, kind, fileOf(typeInfo.program, 'script.js'))).toBeUndefined();
  });
});

describe('withoutUnusedTypes', () => {
  /** The marked type becomes `1`. Undefined where something unused has to stay. */
  const UNUSED = [
    ["import { A, b } from 'x'; let v: «A»", "import { b } from 'x'; let v: 1"],
    ["import { A } from 'x'; let v: «A», w: A", "import { A } from 'x'; let v: 1, w: A"],
    ["import { A, b } from 'x'; let v: «A» = b.A", "import { b } from 'x'; let v: 1 = b.A"],
    ["import { A, b } from 'x'; let v: «A»; export { A }", "import { A, b } from 'x'; let v: 1; export { A }"],
    ["import { A, c, B, D } from 'x'; let v: «A | B | D»", "import { c } from 'x'; let v: 1"],
    ["import { Old as A, b } from 'x'; let v: «A»", "import { b } from 'x'; let v: 1"],
    ["import b, { A } from 'x'; let v: «A»", "import b from 'x'; let v: 1"],
    ["import A, { b } from 'x'; let v: «A»", undefined],
    ["import { A } from 'x'; let v: «A»", undefined],
    ["import * as A from 'x';\n\nexport let v: «A.B»", 'export let v: 1'],
    ["// Licence\nimport type { A } from 'x';\n\nexport let v: «A»", '// Licence\n\nexport let v: 1'],
    ['export {};\n\ntype A = 2;\n\nlet v: «A»', 'export {};\n\nlet v: 1'],
    ["import { B, c } from 'x';\ninterface A { b: B }\nlet v: «A»", "import { c } from 'x';\nlet v: 1"],
    ['type A = 2; let v: «A»', ' let v: 1'],
    ['export type A = 2; let v: «A»', 'export type A = 2; let v: 1'],
    ['/** Docs */\ntype A = 2;\nlet v: «A»', undefined],
    ['class A {} let v: «A»', undefined],
    ['export function f<A>(v: «A») {}', undefined],
    ["import A from 'x';\nexport let v: «A»", 'export let v: 1'],
    ["import b, { A, c } from 'x'; let v: «A»", "import b, { c } from 'x'; let v: 1"],
    ["import b, * as A from 'x';\nexport let v: «A.B»", undefined],
    ["import { b, A } from 'x'; let v: «A»", "import { b } from 'x'; let v: 1"],
    ['let v: «Date» = f({ Date })', 'let v: 1 = f({ Date })'],
    ['let v: «Date»; export { Date }', 'let v: 1; export { Date }'],
    ['type Box<A> = «A»[]', undefined],
    ["import b, { A, B } from 'x'; let v: «A | B»", "import b from 'x'; let v: 1"],
  ] as const;
  const VERBATIM = [
    ["import { type A } from 'x';\nexport let v: «A»", undefined],
    ["import type { A } from 'x';\nexport let v: «A»", 'export let v: 1'],
  ] as const;

  describe.each([
    [false, UNUSED],
    [true, VERBATIM],
  ])('verbatimModuleSyntax: %s', (verbatimModuleSyntax, rows) => {
    const { typeInfo, nodeIn } = compileMarked(
      rows.map(([text]) => text),
      { options: { verbatimModuleSyntax } },
    );
    test.each<readonly [string, string | undefined]>(rows)('%j', (text, expected) => {
      const node = nodeIn(text);
      const { edits, isTidy } = withoutUnusedTypes(typeInfo, node.getSourceFile(), [replace(node, '1')]);
      expect(isTidy ? edited(node, edits) : undefined).toBe(expected);
    });
  });
});

test('a type of a script stays, since other files can use it', () => {
  const text = 'type A = 2; let v: «A»';
  const { typeInfo, nodeIn } = compileMarked([text], { options: { moduleDetection: ts.ModuleDetectionKind.Legacy } });
  const node = nodeIn(text);
  expect(withoutUnusedTypes(typeInfo, node.getSourceFile(), [replace(node, '1')]).isTidy).toBe(false);
});

test.each([
  ['<Row />', []],
  ['<Rows />', ['Row']],
])('beside the markup %s, the unused names are %j', (markup, expected) => {
  const node = parseMarked("import Row from 'x'; let v: «Row»");
  registerComponent(node.getSourceFile(), markup);
  expect(unusedAfter(node.getSourceFile(), [replace(node, '1')]).map(({ text }) => text)).toEqual(expected);
});
