import { expect, test } from 'vitest';
import { copyDemo, createProject, eslint, eslintResults, FILTER, read } from './project.js';
import { succeed, write } from './shell.js';

const MORE = `export function sizes(texts: (string | undefined)[], count: number | null) {
  const kept = texts.filter(Boolean).map((text) => text.length);
  const named = texts.filter((text) => text).map((text) => text.length);
  const dates = [new Date(), null].filter((date) => date).map((date) => date.getTime());
  return [kept, named, dates, Boolean(count) && count.toFixed(0)];
}
`;

function configWith(rules: object): string {
  return `import js from '@eslint/js';
    import narrowing from 'eslint-plugin-narrowing';
    import unicorn from 'eslint-plugin-unicorn';
    import { defineConfig } from 'eslint/config';
    import tseslint from 'typescript-eslint';
    export default defineConfig({
      files: ['src/**/*.ts'],
      extends: [js.configs.recommended, tseslint.configs.strictTypeChecked, tseslint.configs.stylisticTypeChecked, unicorn.configs.recommended, narrowing.configs.recommended],
      languageOptions: { parserOptions: { projectService: true } },
      rules: ${JSON.stringify({ 'narrowing/no-stale-narrowing': 'error', ...rules })},
    });`;
}

test.each([
  ['the usual presets', {}],
  ['no-implicit-coercion that allows !!', { 'no-implicit-coercion': ['error', { allow: ['!!'] }] }],
  [
    'no-implicit-coercion and the coercion option',
    {
      'no-implicit-coercion': 'error',
      'narrowing/no-unnarrowed-filter': ['error', { coercion: 'Boolean' }],
      'narrowing/no-boolean-call-condition': ['error', { coercion: 'Boolean' }],
      'unicorn/prefer-native-coercion-functions': 'off',
    },
  ],
])('beside %s, --fix settles and the result compiles', async (name, rules) => {
  const folder = copyDemo(createProject(name, {}));
  const hasNoFixForKeptValue = 'narrowing/no-boolean-call-condition' in rules;
  write(folder, {
    'eslint.config.js': configWith(rules),
    'src/more.ts': hasNoFixForKeptValue ? MORE.replace(' && count.toFixed(0)', '') : MORE,
  });
  await eslint(folder, '--fix');
  expect((await eslintResults(folder)).flatMap(({ messages }) => messages.filter(({ fix }) => fix))).toEqual([]);
  expect(await succeed(folder, 'tsc')).toBe('');
});

test('the usual presets leave a widened first value alone', async () => {
  const code = (found: string, failure: string, state: string, use: string) => `
    export function scan(walk: (visit: (row: { id: number }) => void) => void) {
      let found${found};
      let failure: Error | undefined${failure};
      let state${state};
      walk((row) => { found = row; failure = new Error('late'); state = 'done'; });
      return [${use}?.id, failure?.message, state === 'done'];
    }`;
  const folder = createProject('stale', {
    'eslint.config.js': configWith({ 'unicorn/no-null': 'off' }),
    'src/a.ts': code(
      ': { id: number } | null = null',
      ' = undefined',
      ": 'idle' | 'done' = 'idle'",
      '(found as { id: number } | null)',
    ),
  });
  await eslint(folder, '--fix');
  expect(read(folder, 'src/a.ts')).toBe(
    code(' = null as { id: number } | null', '', " = 'idle' as 'idle' | 'done'", 'found'),
  );
  expect(await eslint(folder)).toEqual([]);
});

test("a stale `$state` of Svelte gets its type argument, and the message counts the component's lines", async () => {
  const component = (declaration: string) => `<p>Last</p>
<script lang="ts">
  let last${declaration};
  [new Date()].forEach((date) => { last = date; });
  const time = last?.getTime();
</script>
<p>{time}</p>
`;
  const folder = createProject('stale-state', {
    'eslint.config.js': `import narrowing from 'eslint-plugin-narrowing';
      import parser from 'svelte-eslint-parser';
      import tseslint from 'typescript-eslint';
      const parserOptions = { parser: tseslint.parser, projectService: true, extraFileExtensions: ['.svelte'] };
      export default [{ ...narrowing.configs.strict, files: ['**/*.svelte'], languageOptions: { parser, parserOptions } }];`,
    'src/App.svelte': component(': Date | null = $state(null)'),
  });
  const messages = (await eslintResults(folder)).flatMap((result) => result.messages);
  expect(messages.map(({ message }) => message)).toEqual([expect.stringMatching(/on line 5, .* on line 4\./)]);
  await eslint(folder, '--fix');
  expect(read(folder, 'src/App.svelte')).toBe(component(' = $state<Date | null>(null)'));
});

test('what ts-reset narrows is not reported', async () => {
  const folder = createProject('ts-reset', {
    'src/reset.ts': "import '@total-typescript/ts-reset';",
    'src/a.ts': `${FILTER}export const sizes = [1, null].filter((n) => n !== null && n > 0);`,
  });
  expect(await eslint(folder)).toEqual(['src/a.ts:2 no-unnarrowed-filter']);
});
