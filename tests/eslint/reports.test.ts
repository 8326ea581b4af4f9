import type { Linter } from 'eslint';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import type { Repair } from '../../src/eslint/reports.js';
import { nodesOf } from '../support/nodes.js';
import { change } from '../support/trials.js';
import { fixed, lintWith, type Probe } from './probe.js';

type Change = readonly [old: string, text: string, more?: Partial<Repair<'repair'>>];

/** Reports each variable that has `changes`, with a safe repair for each of them. */
function repairing(changes: Record<string, readonly Change[]>): Probe {
  return ({ file, report }) => {
    for (const node of nodesOf(file).filter(ts.isVariableDeclaration)) {
      const repairs = changes[node.name.getText()]?.map(([old, text, more]): Repair<'repair'> => ({
        messageId: 'repair',
        data: { text },
        edits: [change(file, old, text)],
        safe: true,
        ...more,
      }));
      if (repairs) report({ node, messageId: 'found', repairs });
    }
  };
}

function offers({ fix, suggestions = [] }: Linter.LintMessage): string {
  return [fix?.text ?? 'no fix', ...suggestions.map(({ desc }) => desc)].join(' ¶ ');
}

test.each([
  ['an arrow function', ts.isArrowFunction, 'f((a): void => {});', '(a): void =>'],
  ['a function expression', ts.isFunctionExpression, 'f(function (a) { a; });', 'function (a)'],
  ['several lines', ts.isCallExpression, 'f(a, \r\n  b);', 'f(a,'],
])('a report on %s marks its head', (_title, picks, text, expected) => {
  const probe: Probe = ({ file, report }) => {
    for (const node of nodesOf(file)) if (picks(node)) report({ node, messageId: 'found' });
  };
  const marked = lintWith([probe], text).map(({ column, endColumn = 0 }) => text.slice(column - 1, endColumn - 1));
  expect(marked).toEqual([expected]);
});

describe('the autofix', () => {
  const TEXT = '/* before */ const size: number = 1 /* why */ + 2; // after';

  test.each<[string, Change[], string]>([
    [
      'is the first of two that compile',
      [
        ['1', '3'],
        ['1', '4'],
      ],
      '3 ¶ Write 4.',
    ],
    [
      'is not one that is unsafe',
      [
        ['1', '3', { safe: false }],
        ['1', '4'],
      ],
      '4 ¶ Write 3.',
    ],
    [
      'is not one that adds an error',
      [
        ['1', 'missing'],
        ['1', '4'],
      ],
      '4 ¶ Write missing.',
    ],
    ['is not one that does not work', [['1', '3', { works: () => false }]], 'no fix ¶ Write 3.'],
    ['is not one that loses a comment', [['1 /* why */ + 2', '3']], 'no fix ¶ Write 3.'],
    ['may move a comment', [['1 /* why */ + 2', '3 /* why */']], '3 /* why */'],
    [
      'is not one without edits, which is no suggestion either',
      [
        ['1', '3', { edits: [] }],
        ['1', '4', { edits: undefined }],
      ],
      'no fix',
    ],
  ])('%s', (_title, size, expected) => {
    expect(lintWith([repairing({ size })], TEXT).map(offers)).toEqual([expected]);
  });
});

describe('of two autofixes', () => {
  const CLASH = 'const a = [null, 1]; const b = [2, null]; [...a, ...b].push(null);';

  test('that do not compile together, the later in the file is a suggestion, whichever rule has it', () => {
    const probes = [repairing({ b: [['2, null', '2']] }), repairing({ a: [['null, 1', '1']] })];
    expect(lintWith(probes, CLASH).map(offers)).toEqual(['1', 'no fix ¶ Write 2.']);
  });

  test('one that corrects a false type does not count against the other', () => {
    const probe = repairing({ a: [['null, 1', '1', { exposesErrors: true }]], b: [['2, null', '2']] });
    expect(lintWith([probe], CLASH).map(offers)).toEqual(['1', '2']);
  });

  test('that together leave a type unused, the later overlaps the earlier, and so waits for the next pass', () => {
    const text = 'type Id = 1; const a: Id = 1, b: Id = 1;';
    const messages = lintWith([repairing({ a: [['a: Id', 'a']], b: [['b: Id', 'b']] })], text);
    expect(messages.map(({ fix }) => text.slice(...(fix?.range ?? [])))).toEqual(['a: Id', 'a: Id = 1, b: Id']);
    expect(messages.map((message) => fixed(text, message))).toEqual([
      'type Id = 1; const a = 1, b: Id = 1;',
      'type Id = 1; const a: Id = 1, b = 1;',
    ]);
  });
});
