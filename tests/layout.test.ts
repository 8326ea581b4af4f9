import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const source = join(import.meta.dirname, '../src');
const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((name) => /\.c?ts$/.test(name));

function importsOf(name: string): string[] {
  return ts
    .preProcessFile(readFileSync(join(source, name), 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => relative(source, join(source, dirname(name), fileName)).replace(/js$/, 'ts'));
}

test('no folder holds more than 20 files', () => {
  const crowded = files.map(dirname).filter((folder, _index, all) => all.filter((one) => one === folder).length > 20);
  expect(new Set(crowded)).toEqual(new Set());
});

test('only the interpreter imports itself in a circle', () => {
  const imports = new Map(files.map((name) => [name, importsOf(name)]));
  const circular = files.filter((name) => {
    const reached = new Set(imports.get(name));
    for (const next of reached) for (const further of imports.get(next) ?? []) reached.add(further);
    return reached.has(name);
  });
  expect(circular.filter((name) => !name.startsWith('interpreter'))).toEqual([]);
  expect(circular).toContain(join('interpreter', 'expressions.ts'));
});
