import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { type Nodes, nodesIn, occurrences } from '../../src/compiler/file-index.js';
import { dedent } from '../support/dedent.js';
import { parseMarked } from '../support/nodes.js';

function parse(code: string, name = 'main.ts'): ts.SourceFile {
  return ts.createSourceFile(name, dedent(code), ts.ScriptTarget.Latest, true);
}

describe('nodesIn finds, in source order and outer before inner,', () => {
  /** The group, a program, and the first line of each node. */
  test.each<[keyof Nodes, string, string[], string?]>([
    ['binary', 'total = price * count + tax;', ['total = price * count + tax', 'price * count + tax', 'price * count']],
    [
      'branch',
      `
        if (ready) start();
        while (busy) wait();
        switch (kind) {}
        for (;;) print(done ? 1 : 2);
        for (const item of items) print(item);
      `,
      [
        'if (ready) start();',
        'while (busy) wait();',
        'switch (kind) {}',
        'for (;;) print(done ? 1 : 2);',
        'done ? 1 : 2',
      ],
    ],
    ['call', 'load(name()).then?.(new Task());', ['load(name()).then?.(new Task())', 'load(name())', 'name()']],
    ['cast', 'print(a as Date, <Date>b, c satisfies Date, d!);', ['a as Date', '<Date>b', 'c satisfies Date']],
    [
      'decorator',
      `
        @sealed
        class Store {
          @logged() save() {}
        }
      `,
      ['@sealed', '@logged()'],
    ],
    [
      'function',
      `
        declare function load(): void;
        const both = [function () {}, () => 1];
        class Store {
          constructor() {}
          save() {}
          get size() {}
        }
        interface Check {
          (): void;
          run(): void;
        }
      `,
      [
        'declare function load(): void;',
        'function () {}',
        '() => 1',
        'constructor() {}',
        'save() {}',
        'get size() {}',
        '(): void;',
        'run(): void;',
      ],
    ],
    ['heritage', 'class Store extends Base implements Saved {}', ['extends Base', 'implements Saved']],
    ['jsxTag', 'const list = <List><Item /></List>;', ['<List>', '<Item />'], 'main.tsx'],
    ['new', 'new Store(new Map);', ['new Store(new Map)', 'new Map']],
    [
      'predicate',
      `
        type Test = (value: unknown) => value is string;
        declare function check(value: unknown): asserts value;
      `,
      ['value is string', 'asserts value'],
    ],
    [
      'statement',
      `
        start();
        function stop() {
          running = false;
        }
      `,
      ['start();', 'running = false;'],
    ],
    [
      'variable',
      `
        const { size } = store;
        class Store {
          items = [];
          add(item: string) {}
        }
      `,
      ['{ size } = store', 'size', 'items = [];', 'item: string'],
    ],
    [
      'yield',
      `
        function* all() {
          yield 1;
          yield* rest;
        }
      `,
      ['yield 1', 'yield* rest'],
    ],
  ])('each %s', (group, code, expected, name) => {
    expect(nodesIn(parse(code, name), group).map((node) => node.getText())).toEqual(expected);
  });
});

test('a group without nodes is empty, also where a name is spelled like it', () => {
  expect(nodesIn(parse('const call = 1;'), 'call')).toEqual([]);
});

test('a file is walked once, and another of the same name anew', () => {
  const file = parse('start();');
  expect(nodesIn(file, 'call')).toBe(nodesIn(file, 'call'));
  expect(nodesIn(parse('start(stop());'), 'call')).toHaveLength(2);
});

describe('occurrences', () => {
  const file = parse(`
    /** Holds a {@link size}. */
    class Store {
      #size = 'size';
      size(sizes: number[]): typeof this.size {
        return this.#size + \\u0073ize + sizes.__proto__;
      }
    }
  `);

  test.each([
    ['of a name leave out comments, strings and longer names', 'size', ['size', 'size', '\\u0073ize']],
    ['of a private name are its own', '#size', ['#size', '#size']],
    ['of `this` include that in a `typeof`', 'this', ['this', 'this']],
    ['of a name that the compiler escapes are found', '__proto__', ['__proto__']],
    ['of a name that every object has are none', 'toString', []],
  ])('%s', (_title, name, expected) => {
    expect([...occurrences(file, name)].map((node) => node.getText())).toEqual(expected);
  });

  test.each([
    ['include those at its two ends', 'print(a, «a + b + a», a);', [9, 17]],
    ['are none if it lies between them', 'print(a,«b»,a);', []],
    ['are none if it lies after them', 'print(a, «b»);', []],
  ])('within a region %s', (_title, code, starts) => {
    const region = parseMarked(code);
    expect([...occurrences(region.getSourceFile(), 'a', region)].map((node) => node.getStart())).toEqual(starts);
  });
});
