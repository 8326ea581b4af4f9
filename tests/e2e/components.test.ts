// Vue and Svelte files.
import { describe, expect, test } from 'vitest';
import { COMPILER_OPTIONS, createProject, eslint, eslintResults, FILTER, read, withFix } from './project.js';
import { write } from './shell.js';
import { NARROWED_DATES, repairsOf, SHAPES, TRIAL_FILES, WITH_IMPORT, WITHOUT_IMPORT } from './trial-project.js';

const SCRIPT = `
  function fail(): never { throw new Error(); }
  const props = { name: '' as string | null };
  props.name || fail();
  const size = props.name.length;
  const dates = [new Date(), null];
  const times = dates.filter(Boolean).map((one) => one.getTime());
  const texts = ['a', 1].filter((v): v is string => typeof v === 'string');
`;
const FIXED_SCRIPT = SCRIPT.replace('props.name ||', 'if (!props.name)')
  .replace('Boolean', '(one) => !!one')
  .replace(': v is string', '');

/** JavaScript whose faults, in TypeScript, are repaired with predicates, annotations and type imports. */
const PLAIN_SCRIPT = `
  import { load } from './shapes.js';
  import { checks, names } from './values.js';
  const sizes = names.filter(Boolean).map((name) => name.length);
  const radii = load().filter((shape) => shape.kind === 'circle' && shape.radius > 0).map((shape) => shape.radius);
  const times = [new Date(), null].filter(Boolean).map((date) => date.getTime());
  const check = checks.text;
  const { text } = checks;
  const [first, second] = names;
  check(first);
  text(second);
  function isText(value = names[0]) { if (typeof value === 'string') return true; return false; }
  function needText(value = names[0]) { if (typeof value !== 'string') throw new Error(); }
  function last(name = names[2], other = names[3]) { needText(other); return isText(name) ? name.length : other.length; }
`;

const VALUES = `export declare const names: (string | undefined)[];
export declare const checks: { text: (value: unknown) => asserts value is string };`;

describe.for([
  {
    extension: 'vue',
    markup: '<template><p>{{ times.filter(Boolean) }}</p></template>',
    moduleTag: '<script lang="ts">',
    setup: ' setup',
  },
  {
    extension: 'svelte',
    markup: '<svelte:head><script>window.ready = true;</script></svelte:head><p>{times.length}</p>',
    moduleTag: '<script lang="ts" module>',
    setup: '',
  },
])('files of $extension', ({ extension, markup, moduleTag, setup }) => {
  const name = `src/App.${extension}`;
  const typed = (script: string) => `${markup}\n<script${setup} lang="ts">\n${script}</script>\n`;
  const plain = (script: string) => `${markup}\n<script${setup}>\n${script}</script>\n`;
  const configOf = (parserOptions: string) => `import narrowing from 'eslint-plugin-narrowing';
    import { defineConfig } from 'eslint/config';
    import tseslint from 'typescript-eslint';
    import parser from '${extension}-eslint-parser';
    export default defineConfig(
      {
        files: ['**/*.${extension}', '**/dates.ts'],
        extends: [narrowing.configs.strict],
        languageOptions: { parser: tseslint.parser, parserOptions: { extraFileExtensions: ['.${extension}'], ${parserOptions} } },
      },
      { files: ['**/*.${extension}'], languageOptions: { parser } },
    );`;
  const WITH_TYPES = configOf('parser: tseslint.parser, projectService: true');

  test('both scripts are checked and fixed', async () => {
    const wrap = (script: string) => typed(script).replace('\n', `\n${moduleTag}\nexport const id = 1;\n</script>\n`);
    const folder = createProject(extension, { 'eslint.config.js': WITH_TYPES, [name]: wrap(SCRIPT) });
    expect(await eslint(folder)).toEqual([
      `${name}:12 no-unnarrowed-filter`,
      `${name}:13 no-unnecessary-predicate`,
      `${name}:9 no-nested-assertion`,
    ]);
    expect(await eslint(folder, '--fix')).toEqual([]);
    expect(read(folder, name)).toBe(wrap(FIXED_SCRIPT));
  });

  test.each(['projectService: true', "project: './tsconfig.json'"])('trials work with %s', async (setting) => {
    const local = (script: string) => typed(script.replaceAll('export ', ''));
    const folder = createProject(`${extension} ${setting}`, {
      'eslint.config.js': configOf(`parser: tseslint.parser, ${setting}`),
      'src/shapes.ts': SHAPES,
      [`src/Adds.${extension}`]: local(TRIAL_FILES['src/adds-import.ts']),
      [`src/Removes.${extension}`]: local(TRIAL_FILES['src/removes-import.ts']),
      [`src/BreaksItself.${extension}`]: local(`${TRIAL_FILES['src/breaks-importer.ts']}dates.push(null);\n`),
      'src/dates.ts': TRIAL_FILES['src/breaks-importer.ts'],
      [`src/user.${extension}`]: typed("import { dates } from './dates.js';\ndates.push(null);\n"),
    });
    expect(repairsOf(await eslintResults(folder))).toEqual({
      [`Adds.${extension}`]: [{ autofix: WITH_IMPORT }],
      [`Removes.${extension}`]: [{ autofix: WITHOUT_IMPORT }],
      [`BreaksItself.${extension}`]: [{ suggestion: NARROWED_DATES }],
      'dates.ts': [{ suggestion: NARROWED_DATES }],
    });
  });

  test('no autofix or suggestion writes TypeScript into a plain script', async () => {
    const source = plain(PLAIN_SCRIPT);
    const folder = createProject(`plain ${extension}`, {
      'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, checkJs: true }, include: ['src'] },
      'eslint.config.js': WITH_TYPES,
      'javascript.config.js': configOf(''),
      'src/shapes.ts': SHAPES,
      'src/values.ts': VALUES,
      [name]: source,
    });
    const repaired = (await eslintResults(folder, name))
      .flatMap(({ messages }) => messages)
      .flatMap(({ fix, suggestions = [] }) => [fix, ...suggestions.map((one) => one.fix)])
      .flatMap((fix) => (fix ? withFix(source, fix) : []));
    expect(repaired).toContainEqual(expect.stringContaining('null].filter((date) => !!date)'));

    await eslint(folder, '--fix', name);
    write(folder, Object.fromEntries(repaired.map((text, index) => [`src/Repaired${index}.${extension}`, text])));
    expect(await eslint(folder, '--config', 'javascript.config.js')).toEqual([]);
  });

  test('without types, a TypeScript component gets one error and a plain one none', async () => {
    const folder = createProject(`untyped ${extension}`, {
      'eslint.config.js': configOf('parser: tseslint.parser'),
      [name]: typed(SCRIPT),
      [`src/Plain.${extension}`]: plain(FILTER.replace('export ', '')),
    });
    expect(repairsOf(await eslintResults(folder))).toEqual({
      [`App.${extension}`]: [{ message: expect.stringContaining('need type information') as unknown }],
    });
  });
});
