import ts from 'typescript';
import { describe, expect, test, vi } from 'vitest';
import { isUsedInMarkup } from '../../src/compiler/components.js';
import { replace } from '../../src/text/edits/edit.js';
import { parserIn } from '../support/linter.js';
import { componentParser, fixed, lintWith, type Probe } from './probe.js';

const reportsNames: Probe = ({ report }) => ({
  Identifier: (node: ts.Node) => {
    report({ node, messageId: 'found' });
  },
});

test("listeners get the compiler's nodes, a method as its declaration, and the file at the end", () => {
  const kinds: string[] = [];
  const note = ({ kind }: ts.Node): void => void kinds.push(ts.SyntaxKind[kind]);
  lintWith([() => ({ [FUNCTIONS]: note, 'Program:exit': note })], 'function f() {} class A { m() {} }');
  expect(kinds).toEqual(['FunctionDeclaration', 'MethodDeclaration', 'SourceFile']);
});

test('what a rule finds at the end of the file is reported, once, also after another rule has finished', () => {
  const atEnd: Probe = ({ report }) => ({
    'Program:exit': (node: ts.Node) => {
      report({ node, messageId: 'found' });
    },
  });
  expect(lintWith([reportsNames, atEnd], 'a;').map(({ ruleId }) => ruleId)).toEqual(['test/probe0', 'test/probe1']);
});

test('a program without the standard library, as later passes of a single run get, is skipped', () => {
  const parser = parserIn({ compilerOptions: { noResolve: true, noLib: true } });
  expect(lintWith([reportsNames], 'a;', { parser })).toEqual([]);
});

describe('a component', () => {
  const COMPONENT = '<p>{{ label }}</p>\n<script lang="ts">\nconst size = 1;\n</script>\n<p>More of the markup</p>';
  const lintComponent = (probe: Probe, generated?: string, text = COMPONENT) =>
    lintWith([probe], text, { filename: 'Card.vue', parser: componentParser({ generated }) });

  /** Reports `size`, with a repair that changes a statement. */
  const changes =
    (index: number): Probe =>
    ({ file, report }) => ({
      'Identifier[name="size"]': (node: ts.Node) => {
        const edits = file.statements.slice(index, index + 1).map((statement) => replace(statement, 'let size;'));
        report({ node, messageId: 'found', repairs: [{ messageId: 'repair', edits, safe: true }] });
      },
    });

  test.each([
    ['Card.vue', '<script lang="ts">', ['needsTypes']],
    ['Card.svelte', '<script lang="ts">', ['needsTypes']],
    ['Card.vue', '<script>', []],
  ])('%s with %s and without types gets %j', (filename, tag, expected) => {
    const parser = componentParser({ hasTypes: false });
    const messages = lintWith([reportsNames, reportsNames], `${tag}\na;\n</script>`, { filename, parser });
    expect(messages.map(({ messageId }) => messageId)).toEqual(expected);
  });

  test('has its reports and fixes at their places in the whole text', () => {
    const messages = lintComponent(changes(0));
    expect(messages).toMatchObject([{ line: 3, column: 7, endLine: 3, endColumn: 11 }]);
    expect(messages.map((message) => fixed(COMPONENT, message))).toEqual([
      COMPONENT.replace('const size = 1;', 'let size;'),
    ]);
  });

  test('has a report on a literal at its place too', () => {
    const probe: Probe = ({ report }) => ({
      Literal: (node: ts.Node) => {
        report({ node, messageId: 'found' });
      },
    });
    expect(lintComponent(probe)).toMatchObject([{ line: 3, column: 14 }]);
  });

  test('gets no report on code that its parser has made up', () => {
    expect(lintComponent(reportsNames, 'label;')).toMatchObject([{ line: 3 }]);
  });

  test('gets no repair that changes such code', () => {
    const messages = lintComponent(changes(1), 'label;');
    expect(messages.map(({ fix, suggestions }) => [fix, suggestions])).toEqual([[undefined, undefined]]);
  });

  test('has nodes that only its parser knows, which no listener gets', () => {
    const [onMarkup, onStatement] = [vi.fn(), vi.fn()];
    lintComponent(() => ({ Markup: onMarkup, VariableDeclaration: onStatement }));
    expect([onMarkup, onStatement].map(({ mock }) => mock.calls.length)).toEqual([0, 1]);
  });

  test('is skipped if its script is empty', () => {
    const probe = vi.fn<Probe>(() => ({}));
    expect(lintComponent(probe, '', '<script lang="ts">\n</script>')).toEqual([]);
    expect(probe).not.toHaveBeenCalled();
  });

  test('lets the rules see which names its markup uses', () => {
    let used: string[] = [];
    lintComponent(({ file }) => {
      used = ['label', 'size'].filter((name) => isUsedInMarkup(file, name));
      return {};
    });
    expect(used).toEqual(['label']);
  });
});
