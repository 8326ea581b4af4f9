import ts from 'typescript';
import type { TypeInfo } from '../../../src/compiler/type-info.js';
import { runsBetween } from '../../../src/problems/checks/between.js';
import { testMarked } from '../../support/expression-tables.js';
import { nodesOf, required } from '../../support/nodes.js';

/** What can run between the name `start` and the marked read. */
function after(typeInfo: TypeInfo, read: ts.Node): ts.Node[] {
  const file = read.getSourceFile();
  const start = required(nodesOf(file).find((node) => ts.isIdentifier(node) && node.text === 'start'));
  return [...runsBetween(typeInfo, file, start.end, read)];
}

testMarked(
  'the numbers that can be evaluated between the start and a read',
  (typeInfo, read) =>
    after(typeInfo, read)
      .filter(ts.isNumericLiteral)
      .map(({ text }) => text)
      .join(''),
  [
    ['1; start; 2; «read»; 3', '2'],
    ['start; f(1, «read», 2)', '1'],
    ['start; if (1) 2; else 3; «read»', '123'],
    ['start; if (1) 2; else «read»', '1'],
    ['start; 1 ? 2 : «read»', '1'],
    ['start; 1 ? 2 : 3; «read»', '123'],
    ['start; if (1) { 2; «read»; 3 } else 4', '12'],
    ['start; if (1) { 2; throw 3; } «read»', '1'],
    ['function f() { start; if (1) return 2; else 3; «read» }', '13'],
    ['start; try { if (1) throw 2; } catch {} «read»', '12'],
    ['function f() { start; try { if (1) return 2; } finally { «read» } }', '12'],
    ['start; for (;;) { if (1) { 2; break; } } «read»', '12'],
    ['for (;;) { start; if (1) { 2; continue; } «read»; 3 }', '1'],
    ['start; done: if (1) { 2; break done; } «read»', '12'],
    ['start; switch (1) { case a: if (2) { 3; break; } } «read»', '123'],
    ['start; while (1) { «read»; 2 } 3', '12'],
    ['start; for (const a of b) { if (1) { 2; continue; } «read» }', '12'],
    ['start; for (const a of b) { if (1) 2; else «read» }', '12'],
    ['start; for (;;) { for (;;) { «read»; 1 } 2 } 3', '12'],
    ['start; list.map(() => { «read»; 1 }); 2', '1'],
    ['start; list.reduce(() => «read», 1); 2', '1'],
    ['start; const later = () => 1; 2; «read»', '2'],
    ['start; const { a = «read» } = f(1); 2', '1'],
    ['start; [a = «read»] = f(1); 2', '1'],
    ['start; switch (1) { default: «read»; case 2: } 3', '12'],
    ['start; if (1) { 2; throw a; } while (3) «read»', '13'],
  ],
);

testMarked(
  'whether `key` has its new value by the time of a read',
  (typeInfo, read) => after(typeInfo, read).some((node) => node.getText() === 'key'),
  [
    ['start; key = 1; «read»', true],
    ['start; key = «read»', false],
    ['start; [key] = [«read»]', false],
    ['start; f(key++, «read»)', true],
    ['start; f(key = 1, «read»)', true],
    ['start; for (key of list) «read»', true],
  ],
);

testMarked(
  'whether a loop has asked for an element by the time of a read',
  (typeInfo, read) => after(typeInfo, read).some(ts.isForOfStatement),
  [
    ['start; for (const a of list) «read»', true],
    ['for (const a of list) { start; «read» }', false],
    ['for (const a of list) { start; } «read»', false],
  ],
);
