import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { isImplementation } from '../../src/compiler/functions.js';
import { insert } from '../../src/text/edits/edit.js';
import { enclosuresOf, isSealed, unaffectedBodies, withoutBodies } from '../../src/trial/unaffected-bodies.js';
import { dedent, dedentAll } from '../support/dedent.js';
import { compileMarked, nodesOf, parseMarked, required } from '../support/nodes.js';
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

describe('beside the marked code, a body', () => {
  const GOES = dedentAll({
    'with a written result': `
      «print();»
      function size(items: string[]): number {
        return items.length + 1;
      }
    `,
    'of a callback without a result': `
      «print();»
      print(() => {
        print('some time later');
      });
    `,
    'of an async callback without a result': `
      «print();»
      print(async () => {
        print('some time later');
      });
    `,
    'of a declaration that always throws, which is still `void`': `
      «print();»
      function fail() {
        throw new Error('failed');
      }
    `,
    'that assigns its own variables and reads others': `
      «let total = 0;»
      function add(step: number): void {
        let sum = total;
        sum += step++;
      }
    `,
    'within the function that holds that code': `
      function outer(): void {
        «print();»
        function inner(): void {
          print('within the other');
        }
      }
    `,
    'with all the functions in it': `
      «print();»
      function outer(): void {
        function inner(): void {
          print('within the other');
        }
      }
    `,
    'of 20 characters': '«print();» function save(): void { print(12345678); }',
  });
  const STAYS = dedentAll({
    'of 19 characters': '«print();» function save(): void { print(1234567); }',
    'whose head is that code': `
      function size(«items: string[]»): number {
        return items.length + 1;
      }
    `,
    'that is an expression': `
      «print();»
      const size = (items: string[]): number => items.length + items.length;
    `,
    'with an inferred result': `
      «print();»
      function size(items: string[]) {
        return items.length + 1;
      }
    `,
    'that never ends': `
      «print();»
      const fail = (kind: 'read' | 'write') => {
        switch (kind) {
          case 'read':
          case 'write':
            throw new Error(kind);
        }
      };
    `,
    'that is async and never ends': `
      «print();»
      const poll = async () => {
        while (true) await print('waiting');
      };
    `,
    'that is called at once': `
      «declare const id: unknown;»
      (() => {
        if (typeof id !== 'string') throw new Error('no text');
      })();
    `,
    'that assigns a variable from outside': `
      «print();»
      let total = 0;
      function reset(): void {
        ({ total } = { total: 0 });
      }
    `,
    'that imports a module': `
      «print();»
      function load(): void {
        void import('./polyfills');
      }
    `,
    'that imports a type': `
      «print();»
      function load(): void {
        let settings: import('./settings').Settings;
      }
    `,
  });
  const { typeInfo, nodeIn } = compileMarked([...Object.values(GOES), ...Object.values(STAYS)]);
  const countIn = (code: string): number =>
    unaffectedBodies(typeInfo, nodeIn(code).getSourceFile(), [nodeIn(code)]).length;

  test.each(Object.entries(GOES))('goes: one %s', (_title, code) => {
    expect(countIn(code)).toBe(1);
  });

  test.each(Object.entries(STAYS))('stays: one %s', (_title, code) => {
    expect(countIn(code)).toBe(0);
  });
});

describe('withoutBodies keeps every position', () => {
  test.each([
    ['and empties a body', 'function save() { print(1, 2, 3, 4); }', '{}'],
    ['and throws in the place of a written result', 'function size(): number { return items.length; }', '{throw 0}'],
    ['and a use of `this`', 'function size(): number { return this.length; }', '{this;throw 0}'],
    ['and a use of `this` in an arrow function', 'function save() { later(() => this.write()); }', '{this;}'],
    ['and a use of the type `this`', 'function save() { let self: this; print(self); }', '{this;}'],
    ['and adds none for the word in a comment', 'function save() { write(); /* do this first */ }', '{}'],
    ['or for that of another function', 'function save() { later(function () { this.write(); }); }', '{}'],
    ['and a line break', 'function save() {\n  print(1, 2, 3, 4);\n}', '{\n}'],
  ])('%s', (_title, code, expected) => {
    const file = parse(`${code} save();`);
    const body = required(nodesOf(file).find(ts.isBlock));
    const blank = `${expected.slice(0, -1).padEnd(body.getWidth() - 1)}}`;
    expect(withoutBodies(file, [body])).toBe(file.text.replace(body.getText(), blank));
  });
});
