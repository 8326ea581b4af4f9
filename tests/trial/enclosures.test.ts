import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { isImplementation } from '../../src/compiler/functions.js';
import { insert } from '../../src/text/edits/edit.js';
import { enclosuresOf, isSealed } from '../../src/trial/enclosures.js';
import { dedent } from '../support/dedent.js';
import { nodesOf, parseMarked, required } from '../support/nodes.js';
import { change } from '../support/trials.js';

function parse(code: string): ts.SourceFile {
  return ts.createSourceFile('main.ts', dedent(code), ts.ScriptTarget.Latest, true);
}

function firstLineOf(node: ts.Node): string | undefined {
  return node.getText().split('\n')[0];
}

describe('isSealed', () => {
  test.each([
    ['a written result', 'const size = (): number => items.length;', true],
    ['a generator with a written result', 'function* all(): Iterable<number> { yield 1; }', true],
    ['a declaration without a result', 'function save() { if (isSaved) return; write(); }', true],
    ['a method of a class without a result', 'class Store { save() { write(); } }', true],
    ['an async function that is called at once', '(async (): Promise<void> => { check(id); })();', true],
    ['not an inferred result', 'function size() { if (isEmpty) return; return items.length; }', false],
    ['not a generator that only yields', 'function* all() { yield 1; }', false],
    ['not an arrow function, which may come to return `never`', 'const save = () => { write(); };', false],
    ['not one in a field', 'class Store { save = () => { write(); }; }', false],
    ['not a method of an object', 'const store = { save() { write(); } };', false],
    ['not a function that is called at once', '((): void => { check(id); })();', false],
  ])('%s', (_title, code, expected) => {
    expect(isSealed(required(nodesOf(parse(code)).find(isImplementation)))).toBe(expected);
  });
});

describe('the enclosure of the marked code', () => {
  test.each<[string, string, string | undefined]>([
    [
      'is the innermost function around it',
      `
        function outer(): void {
          function inner(): number {
            «return 1;»
          }
        }
      `,
      'function inner(): number {',
    ],
    [
      'may have an inferred result that is elsewhere',
      `
        function size() {
          «print(items);»
          if (!items) return;
          return 1;
        }
      `,
      'function size() {',
    ],
    [
      'is further out if it holds an inferred result',
      `
        function outer(): void {
          function inner() {
            if (!items) return 0;
            «return 1;»
          }
        }
      `,
      'function outer(): void {',
    ],
    [
      'is further out if it is the head of a function',
      `
        function outer(): void {
          function inner(«size: number»): void {}
        }
      `,
      'function outer(): void {',
    ],
    [
      'is further out if its function is called at once',
      `
        function outer(): void {
          (() => {
            «check(id);»
          })();
        }
      `,
      'function outer(): void {',
    ],
    ...['class Local {}', 'interface Local {}', 'type Local = {};'].map((type): [string, string, undefined] => [
      `is not a function that may return its own \`${type}\``,
      `
        function create() {
          «print(items);»
          ${type}
          return make<Local>();
        }
      `,
      undefined,
    ]),
    [
      'may declare a class if it returns nothing',
      `
        test('saves', () => {
          class Local {}
          «print(Local);»
        });
      `,
      '() => {',
    ],
    ['is missing outside functions', '«print(items);»', undefined],
  ])('%s', (_title, code, expected) => {
    const node = parseMarked(dedent(code));
    expect(enclosuresOf(node.getSourceFile(), [{ edits: [], regions: [node] }])?.map(firstLineOf)).toEqual(
      expected && [expected],
    );
  });

  test('is missing in JavaScript, where a body declares members', () => {
    const node = parseMarked('function Store() { «this.size = 0;» }', 'main.js');
    expect(enclosuresOf(node.getSourceFile(), [{ edits: [], regions: [node] }])).toBeUndefined();
  });
});

describe('the enclosures of edits', () => {
  const file = parse(`
    import { first } from './first';
    function one(): void {
      print(1);
    }
    function two(): void {
      print(2);
    }
    print(3);
  `);

  test.each<[string, string[][], string[] | undefined]>([
    ['are one for each repair', [['2'], ['1']], ['two', 'one']],
    ['take no account of imports', [['first', 'import', '1']], ['one']],
    ['are missing for a repair that goes on in a later function', [['1', '2']], undefined],
    ['are missing for a repair that goes on in an earlier one', [['2', '1']], undefined],
    ['are missing for a repair of imports alone', [['first']], undefined],
    ['are missing if one repair has none', [['1'], ['3']], undefined],
  ])('%s', (_title, repairs, names) => {
    const given = repairs.map((olds) => ({ edits: olds.map((old) => change(file, old, '')), regions: [] }));
    expect(enclosuresOf(file, given)?.map(({ name }) => name?.getText())).toEqual(names);
  });

  test('are missing for a statement that is put after the imports', () => {
    const edits = [change(file, '1', '0'), insert(required(file.statements[0]).end, 'let print;')];
    expect(enclosuresOf(file, [{ edits, regions: [] }])).toBeUndefined();
  });
});
