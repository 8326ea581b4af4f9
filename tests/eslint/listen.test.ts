import ts from 'typescript';
import { describe, expect, test, vi } from 'vitest';
import { isUsedInMarkup } from '../../src/compiler/components.js';
import { replace } from '../../src/text/edits/edit.js';
import { compile } from '../support/compiler.js';
import { parserIn } from '../support/linter.js';
import { nodesOf, required } from '../support/nodes.js';
import { componentParser, fixed, lintWith, type Probe } from './probe.js';

/** Reports the nodes of a file that `picks` accepts. */
const reporting =
  (picks: (node: ts.Node) => boolean): Probe =>
  ({ file, report }) => {
    for (const node of nodesOf(file).filter(picks)) report({ node, messageId: 'found' });
  };

const reportsNames = reporting(ts.isIdentifier);

test('what each rule finds is reported once, under its own name', () => {
  const messages = lintWith([reportsNames, reporting(ts.isExpressionStatement)], 'a;');
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['test/probe0', 'test/probe1']);
});

test('a program without the standard library, and none before it, gets one message', () => {
  const parser = parserIn({ compilerOptions: { noResolve: true, noLib: true } });
  expect(lintWith([reportsNames, reportsNames], 'a;', { parser })).toMatchObject([{ messageId: 'isolatedProgram' }]);
});

test('a program with an older text is replaced by one with the linted text', () => {
  const parser = parserIn({ program: compile({ 'main.ts': 'old;' }) });
  expect(lintWith([reportsNames], '\n  current;', { parser })).toMatchObject([{ line: 2, column: 3, endColumn: 10 }]);
});

describe('a component', () => {
  const COMPONENT = '<p>{{ label }}</p>\n<script lang="ts">\nconst size = 1;\n</script>\n<p>More of the markup</p>';
  const lintComponent = (probe: Probe, generated?: string, text = COMPONENT) =>
    lintWith([probe], text, { filename: 'Card.vue', parser: componentParser({ generated }) });

  /** Reports `size`, with a repair that changes a statement. */
  const changes =
    (index: number): Probe =>
    ({ file, report }) => {
      const node = required(nodesOf(file).find(ts.isIdentifier));
      const edits = file.statements.slice(index, index + 1).map((statement) => replace(statement, 'let size;'));
      report({ node, messageId: 'found', repairs: [{ messageId: 'repair', edits, safe: true }] });
    };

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
    expect(lintComponent(reporting(ts.isNumericLiteral))).toMatchObject([{ line: 3, column: 14 }]);
  });

  test('gets no report on code that its parser has made up', () => {
    expect(lintComponent(reportsNames, 'label;')).toMatchObject([{ line: 3 }]);
  });

  test('gets no repair that changes such code', () => {
    const messages = lintComponent(changes(1), 'label;');
    expect(messages.map(({ fix, suggestions }) => [fix, suggestions])).toEqual([[undefined, undefined]]);
  });

  test('is skipped if its script is empty', () => {
    const probe = vi.fn<Probe>();
    expect(lintComponent(probe, '', '<script lang="ts">\n</script>')).toEqual([]);
    expect(probe).not.toHaveBeenCalled();
  });

  test('lets the rules see which names its markup uses', () => {
    let used: string[] = [];
    lintComponent(({ file }) => {
      used = ['label', 'size'].filter((name) => isUsedInMarkup(file, name));
    });
    expect(used).toEqual(['label']);
  });
});
