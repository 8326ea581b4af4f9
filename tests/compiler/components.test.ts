import ts from 'typescript';
import { expect, test } from 'vitest';
import { hasPlainScript, isUsedInMarkup, registerComponent, scriptLanguages } from '../../src/compiler/components.js';

function component(document: string): ts.SourceFile {
  const file = ts.createSourceFile('a.vue', '', ts.ScriptTarget.Latest);
  registerComponent(file, document);
  return file;
}

test.each([
  ['<script lang="ts">a</script>', [true]],
  ['<script setup>a</script><script lang=tsx>b</script>', [false, true]],
  ['<script generic="T extends Set<1>" lang="ts">a</script>', [true]],
  ['<script src="a.js"></script><!-- <script>a</script> -->', []],
  ['<script type="application/ld+json">{}</script>', []],
  ['<script><!-- nothing yet --></script><script lang="ts">a</script>', [true]],
  ['<svelte:head><script>a</script></svelte:head><script lang="typescript">b</script>', [true]],
  ['<script data-lang="ts">a</script>', [false]],
])('which scripts of %s are TypeScript', (document, expected) => {
  expect(scriptLanguages(document)).toEqual(expected);
  expect(hasPlainScript(component(document))).toBe(expected.includes(false));
});

test('markup uses a name only as a whole word outside the scripts', () => {
  const file = component('<script lang="ts">rows; row; hidden</script><p>{{ rows.length }}</p>');
  expect(['rows', 'row', 'hidden'].map((name) => isUsedInMarkup(file, name))).toEqual([true, false, false]);
});
