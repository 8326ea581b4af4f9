// Whatever a long-lived process remembers, it must answer as a fresh one does.
// For a longer search: EDIT_SEED=7 EDIT_ROUNDS=50 npm run test:e2e -- edits
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startLinter } from './linter.js';
import { COMPILER_OPTIONS, configWith, createProject, PROJECT, PROJECT_SERVICE } from './project.js';
import { write } from './shell.js';

const SEED = Number(process.env.EDIT_SEED ?? 1);
const ROUNDS = Number(process.env.EDIT_ROUNDS ?? 5);

const RESULTS = ['void', 'asserts value is string', 'never'];
const withEachResult = (write: (result: string) => string) => RESULTS.map(write);
const augmentation = (members: string) => `import 'checks';\ndeclare module 'checks' { ${members} }`;

/** A file that uses `callee` where an assertion, or a call that never returns, has no effect. */
const callerOf = (callee: string, head = '') => `${head}
export function nested(value: unknown) { void ${callee}(value); return value.length; }
export function exit(value?: string) { value || ${callee}(value); return value.length; }
const alias = ${callee};
export function aliased(value: unknown) { alias(value); return value.length; }
`;

/** `edited` are the texts that one file goes through. `reader` is never edited, and its reports depend on that file. */
const PAIRS: Record<string, { edited: string[]; reader: string }> = {
  augmented: {
    edited: withEachResult((result) =>
      augmentation(result === 'void' ? '' : `interface Checks { text(value: unknown): ${result} }`),
    ),
    reader: callerOf('checks.text', "import { checks } from 'checks';"),
  },
  inherited: {
    edited: withEachResult((result) =>
      augmentation(result === 'void' ? '' : `interface Base { item(value: unknown): ${result} }`),
    ),
    reader: callerOf('suite.inner.item', "import { suite } from 'checks';"),
  },
  namespace: {
    edited: withEachResult((result) =>
      augmentation(result === 'void' ? '' : `namespace extras { function need(value: unknown): ${result} }`),
    ),
    reader: callerOf('more.need', "import { more } from 'checks';"),
  },
  hook: {
    edited: withEachResult((result) =>
      result === 'void'
        ? 'export {};'
        : `export {};\ndeclare global { interface Hooks { run(value: unknown): ${result} } }`,
    ),
    reader: callerOf('hooks.run', "import { hooks } from 'checks';"),
  },
  library: {
    edited: withEachResult((result) => (result === 'void' ? '' : `interface Math { need(value: unknown): ${result} }`)),
    reader: callerOf('math.need', 'const math: Math = Math;'),
  },
  global: {
    edited: withEachResult((result) => `declare function ensure(value: unknown): ${result};`),
    reader: callerOf('ensure'),
  },
  renamed: {
    edited: ['log', 'assertText', 'fail'].map((name) => `export { ${name} as check } from 'checks';`),
    reader: callerOf('check', "import { check } from './barrel.js';"),
  },
  star: {
    edited: RESULTS.map((_, index) => `export * from './kind${index}.js';`),
    reader: callerOf('all.verify', "import * as all from './star.js';"),
  },
  signature: {
    edited: withEachResult((result) => `export function demand(value: unknown): ${result} { throw new Error(); }`),
    reader: callerOf('demand', "import { demand } from './signature.js';"),
  },
  typeAlias: {
    edited: withEachResult((result) => `export type Check = (value: unknown) => ${result};`),
    reader: callerOf('tools.check', "import { tools } from './tools.js';"),
  },
  body: {
    edited: ['', " && v !== ''", ' && v.length > 9'].map(
      (more) => `export const isText = (v: unknown): v is string => typeof v === 'string'${more};`,
    ),
    reader: `import { isText } from './body.js';
export const show = (v: string | number) => (isText(v) ? v : v.toFixed());`,
  },
  union: {
    edited: ['never', 'null', 'null | 0'].map((more) => `export type Item = Date | ${more};`),
    reader: `import type { Item } from './union.js';
export const times = (items: Item[]) => items.filter(Boolean).map((item) => item!.getTime());
export const isDate = (item: Item | string): item is Date => typeof item === 'object';`,
  },
  importer: {
    edited: [
      'export {};',
      ...['null', 'new Date()'].map((item) => `import { dates } from './importer-reader.js';\ndates.push(${item});`),
    ],
    reader: `export const dates = [new Date(), null].filter(Boolean);
export const times = dates.map((date) => date!.getTime());`,
  },
};

const FIXED_FILES = {
  // A file without an import or export declares globals.
  'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, moduleDetection: 'legacy' }, include: ['src'] },
  'node_modules/checks/package.json': { name: 'checks', version: '1.0.0', types: 'index.d.ts' },
  'node_modules/checks/index.d.ts': `export interface Checks { text(value: unknown): void }
export declare const checks: Checks;
export interface Base { size: number }
export interface Inner extends Base {}
export declare const suite: { inner: Inner };
export declare namespace extras { const size: number }
export declare const more: typeof extras;
declare global { interface Hooks { run(value: unknown): void } }
export declare const hooks: Hooks;
export declare function log(value: unknown): void;
export declare function assertText(value: unknown): asserts value is string;
export declare function fail(value: unknown): never;`,
  'src/barrel.ts': "export * from './renamed.js';",
  'src/tools.ts': "import type { Check } from './typeAlias.js';\nexport declare const tools: { check: Check };",
  ...Object.fromEntries(
    RESULTS.map((result, index) => [
      `src/kind${index}.ts`,
      `export declare function verify(value: unknown): ${result};`,
    ]),
  ),
  ...Object.fromEntries(Object.entries(PAIRS).map(([name, { reader }]) => [`src/${name}-reader.ts`, reader])),
};

const NAMES = Object.keys(PAIRS);
const textOf = (name: string, version: number) => PAIRS[name]?.edited[version % RESULTS.length] ?? '';

test(`after random edits, an editor's reports are those of a fresh process (seed ${SEED})`, async () => {
  // Everything starts harmless, which is the answer that is most tempting to keep.
  const versions = new Map(NAMES.map((name) => [name, 0]));
  const files = () => Object.fromEntries([...versions].map(([name, one]) => [`src/${name}.ts`, textOf(name, one)]));
  const projectWith = (name: string, parserOptions: string) =>
    createProject(name, { ...FIXED_FILES, ...files(), 'eslint.config.js': configWith(parserOptions) });
  // The editors' files are never saved.
  const editors = [PROJECT_SERVICE, PROJECT].map((options, index) =>
    startLinter(projectWith(`edits ${index}`, options)),
  );
  const saved = projectWith('edits saved', PROJECT_SERVICE);

  const reportsOf = async (linter: ReturnType<typeof startLinter>, names: string[]) => {
    const reports: Record<string, unknown> = {};
    for (const name of names) reports[name] = await linter.lint(`src/${name}-reader.ts`);
    return reports;
  };
  const round = fc.record({
    edits: fc.array(fc.tuple(fc.constantFrom(...NAMES), fc.integer({ min: 1, max: 2 })), {
      minLength: 4,
      maxLength: 8,
    }),
    order: fc.shuffledSubarray(NAMES, { minLength: NAMES.length }),
  });
  const rounds = fc.sample(round, { seed: SEED, numRuns: ROUNDS });
  const editOfAll = { edits: NAMES.map((name) => [name, 1] as const), order: NAMES };
  const answers = new Map(NAMES.map((name) => [name, new Set<string>()]));

  for (const [index, { edits, order }] of [{ edits: [], order: NAMES }, editOfAll, ...rounds].entries()) {
    for (const [name, step] of edits) {
      const version = (versions.get(name) ?? 0) + step;
      versions.set(name, version);
      for (const editor of editors) await editor.lint(`src/${name}.ts`, textOf(name, version));
    }
    const fresh = startLinter(write(saved, files()));
    const [expected, ...actual] = await Promise.all([
      reportsOf(fresh, NAMES),
      ...editors.map((one) => reportsOf(one, order)),
    ]);
    fresh.stop();
    expect(actual, `round ${index}`).toEqual([expected, expected]);
    for (const [name, seen] of answers) seen.add(JSON.stringify(expected[name]));
  }
  expect(
    NAMES.filter((name) => answers.get(name)?.size === 1),
    'edits that change no report',
  ).toEqual([]);
});
