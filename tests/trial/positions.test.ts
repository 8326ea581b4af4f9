import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { insert, remove } from '../../src/text/edits/edit.js';
import { asErrors, compareErrors } from '../../src/trial/errors.js';
import { nodesBefore, Positions } from '../../src/trial/positions.js';
import { parseMarked } from '../support/nodes.js';

// abcdefgh becomes aXXXdeYfh.
const positions = new Positions([remove(6, 7), { start: 1, end: 3, text: 'XXX' }, insert(5, 'Y')]);
const places = [0, 1, 2, 3, 4, 5, 6, 7, 8];

describe('positions', () => {
  test('an end moves with the edits before it, and not with what is inserted at it', () => {
    expect(places.map((end) => positions.newEnd(end))).toEqual([0, 1, 4, 4, 5, 6, 8, 8, 9]);
  });

  test("all of an edit's text stands where the edit starts", () => {
    const old = places.map((position) => positions.oldPosition(position));
    expect(old.map(({ position }) => position)).toEqual([0, 1, 1, 1, 3, 4, 5, 5, 7]);
    expect(places.filter((position) => old[position]?.isEdited)).toEqual([1, 2, 3, 6]);
  });

  test('so does all that it replaces', () => {
    expect(places.map((position) => positions.comparable(position))).toEqual([0, 1, 1, 3, 4, 5, 6, 7, 8]);
  });

  test.each([
    [0, []],
    [1, ['f(a, b);', 'f(a, b)', 'f']],
    [3, ['f(a, b);', 'f(a, b)', 'a']],
    [4, ['f(a, b);', 'f(a, b)']],
    [8, ['f(a, b);']],
    [10, ['g', 'g']],
  ])('the nodes that hold the character before %d', (end, expected) => {
    expect(nodesBefore(parseMarked('«f»(a, b); g').getSourceFile(), end).map((node) => node.getText())).toEqual(
      expected,
    );
  });
});

describe('errors', () => {
  /** Errors are written as `code@start`. */
  const errors = (text: string) =>
    [...text.matchAll(/(\d+)@(\d+)/g)].map(([, code, start]) => ({ code: Number(code), start: Number(start) }));

  test.each([
    ['one that only moves', '1@4', '1@5', {}],
    ['one that is put in other words', '1@4', '2@5', {}],
    ['one for another elsewhere', '1@0', '1@5', { cured: [0], added: [4] }],
    ['the only one, cured', '1@4', '', { cured: [4] }],
    ['a second at the same place', '1@0', '1@0 1@0', { added: [0] }],
    ['one of two at the same place', '1@0 2@0', '1@0', { cured: [0] }],
    ['the same one within an edit', '1@2', '1@3', {}],
    ['the same two within an edit, in another order', '1@1 2@2', '2@1 1@2', {}],
    ['another one within an edit', '1@2', '2@3', { cured: [1], added: [1], inEdits: [1] }],
    ['a directive without its error', '', '2578@5', { needlessDirectives: [4] }],
  ])('%s', (_title, before, after, changes) => {
    const { cured, ...rest } = compareErrors(() => errors(before), errors(after), positions);
    expect({ ...rest, cured: cured() }).toEqual({
      added: [],
      inEdits: [],
      cured: [],
      needlessDirectives: [],
      ...changes,
    });
  });

  test('warnings and unused names are none, and the rest are in order', () => {
    const diagnostic = (code: number, start?: number, category = ts.DiagnosticCategory.Error): ts.Diagnostic => ({
      code,
      start,
      category,
      file: undefined,
      length: 1,
      messageText: '',
    });
    const given = [
      diagnostic(1, 9),
      diagnostic(6133, 1),
      diagnostic(2, 2, ts.DiagnosticCategory.Warning),
      diagnostic(3),
      diagnostic(4, 5),
    ];
    expect(asErrors(given)).toEqual(errors('3@0 4@5 1@9'));
  });
});
