// The configs of docs/frameworks.md, each on the layout that its framework generates.
import { expect, test } from 'vitest';
import { COMPILER_OPTIONS, createProject, eslint, FILTER, read } from './project.js';
import { CHECKOUT } from './versions.js';

const sections = read(CHECKOUT, 'docs/frameworks.md').split(/^## /m);
const CONFIGS = new Map(
  sections.flatMap((section) => {
    const [, title, config] = /^(.*)[^]*?```js\n([^]*?)```/.exec(section) ?? [];
    return title && config ? [[title, config]] : [];
  }),
);

const COMPONENT = `<script lang="ts">${FILTER.replace('export ', '')}</script>\n`;

/** Generated files, which must not be linted: no tsconfig holds the first, and the second names an unknown rule. */
const output = (folder: string) => ({
  [`${folder}/index.d.ts`]: 'export {};',
  [`${folder}/index.js`]: '// eslint-disable-next-line react/jsx-key\n',
});

/** Installing Next takes longer than all of these tests, so only its parser stands in for its shared configs. */
const NEXT_CONFIGS = {
  'node_modules/eslint-config-next/package.json': { type: 'module', exports: { './*': './index.js' } },
  'node_modules/eslint-config-next/index.js': "import ts from 'typescript-eslint';\nexport default [ts.configs.base];",
};

const LAYOUTS: Record<
  string,
  { include: string[]; faulty: Record<string, string>; others: Record<string, string | object> }
> = {
  Vite: {
    include: ['src'],
    faulty: { 'src/App.tsx': FILTER },
    others: { ...output('dist'), 'vitest.config.ts': '', 'src/index.css': 'a {}' },
  },
  Next: {
    include: ['**/*.ts', '**/*.tsx'],
    faulty: { 'app/[id]/page.tsx': FILTER, 'proxy.ts': FILTER },
    others: { ...output('.next'), ...output('out'), ...NEXT_CONFIGS, 'postcss.config.mjs': '' },
  },
  SvelteKit: {
    include: ['src'],
    faulty: { 'src/lib/a.ts': FILTER, 'src/lib/state.svelte.ts': FILTER, 'src/routes/+page.svelte': COMPONENT },
    others: { ...output('.svelte-kit'), ...output('build'), 'playwright.config.ts': '', 'svelte.config.js': '' },
  },
  Vue: {
    include: ['src'],
    faulty: { 'src/App.vue': COMPONENT, 'src/main.ts': FILTER },
    others: { ...output('dist'), 'vitest.config.ts': '' },
  },
  Astro: {
    include: ['**/*'],
    faulty: { 'src/lib/a.ts': FILTER },
    others: { ...output('.astro'), ...output('dist'), 'astro.config.mjs': '', 'src/pages/index.astro': '---\n---' },
  },
};

test('every config on the page has a layout here', () => {
  expect([...CONFIGS.keys()]).toEqual(Object.keys(LAYOUTS));
});

test.for(Object.entries(LAYOUTS))(
  '%s: only the faults are reported, and --fix repairs them',
  async ([title, layout]) => {
    const folder = createProject(`framework ${title}`, {
      'eslint.config.js': CONFIGS.get(title) ?? '',
      'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: layout.include },
      ...layout.faulty,
      ...layout.others,
    });
    expect(await eslint(folder)).toEqual(Object.keys(layout.faulty).map((name) => `${name}:1 no-unnarrowed-filter`));
    expect(await eslint(folder, '--fix')).toEqual([]);
  },
);
