// One measurement, in a process of its own. Reads a job as JSON from stdin, and prints what it measured as JSON.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { ESLint, type Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import type * as TypeScript from 'typescript';
import tseslint from 'typescript-eslint';
import { sum } from './statistics.js';

export interface Job {
  /** `run` lints each file once, `fix` fixes each in memory, and `relint` edits the first again and again. */
  readonly task: 'run' | 'fix' | 'relint';
  /** `all` is every rule with its default options. */
  readonly rules: 'all' | 'recommended' | 'strict';
  readonly folder: string;
  /** The tsconfigs to use in place of the project service. */
  readonly project?: string[];
  readonly files: readonly string[];
  /** Texts that stand in for files on disk. */
  readonly texts?: Readonly<Record<string, string>>;
}

/** Milliseconds in all, and those of them that the plugin took. */
export interface Timing {
  readonly total: number;
  readonly plugin: number;
}

export interface Measurement {
  readonly timings: readonly Timing[];
  /** Each of the plugin's reports. */
  readonly reports: readonly { file: string; rule: string; fixable: boolean }[];
  /** The text of each file that was fixed. */
  readonly texts: Record<string, string>;
}

const WARM_UP_EDITS = 3;
const TIMED_EDITS = 5;

const job = JSON.parse(readFileSync(0, 'utf8')) as Job;

const { sys } = createRequire(import.meta.url)('typescript') as typeof TypeScript;
const readFromDisk = sys.readFile.bind(sys);
sys.readFile = (path) => job.texts?.[path] ?? readFromDisk(path);

const beforeLoading = performance.now();
const { default: narrowing } = await import('eslint-plugin-narrowing');
const loadingTime = performance.now() - beforeLoading;

const everyRule = Object.keys(narrowing.rules).map((rule) => [`narrowing/${rule}`, 'error'] as const);
const preset: Linter.Config =
  job.rules === 'all' ? { plugins: { narrowing }, rules: Object.fromEntries(everyRule) } : narrowing.configs[job.rules];

const eslint = new ESLint({
  cwd: job.folder,
  fix: job.task === 'fix',
  stats: true,
  allowInlineConfig: false,
  overrideConfigFile: true,
  overrideConfig: defineConfig({
    files: ['**/*.{ts,tsx,mts,cts}'],
    extends: [job.task === 'fix' ? tseslint.configs.base : tseslint.configs.recommendedTypeChecked, preset],
    languageOptions: {
      parserOptions: { project: job.project, projectService: !job.project, tsconfigRootDir: job.folder },
    },
  }),
});

const isOurs = (rule: string | null): rule is string => rule?.startsWith('narrowing/') ?? false;

async function lint(filePath: string, addition = ''): Promise<ESLint.LintResult> {
  const [result] = await eslint.lintText(`${sys.readFile(filePath)}${addition}`, { filePath });
  if (result?.fatalErrorCount !== 0) throw new Error(`${filePath}: ${result?.messages[0]?.message}`);
  return result;
}

function pluginTime({ stats }: ESLint.LintResult): number {
  const times = stats?.times.passes.flatMap(({ rules = {} }) => Object.entries(rules)) ?? [];
  return sum(times.filter(([rule]) => isOurs(rule)).map(([, { total }]) => total));
}

async function lintAll(): Promise<Measurement> {
  const results: ESLint.LintResult[] = [];
  for (const file of job.files) results.push(await lint(file));
  return {
    timings: [{ total: performance.now(), plugin: loadingTime + sum(results.map(pluginTime)) }],
    reports: results.flatMap(({ filePath, messages }) =>
      messages.flatMap(({ ruleId, fix }) => (isOurs(ruleId) ? { file: filePath, rule: ruleId, fixable: !!fix } : [])),
    ),
    texts: Object.fromEntries(results.flatMap(({ filePath, output }) => (output ? [[filePath, output]] : []))),
  };
}

async function relint(file = ''): Promise<Measurement> {
  const timings: Timing[] = [];
  for (let edit = 0; edit < WARM_UP_EDITS + TIMED_EDITS; edit++) {
    const start = performance.now();
    const result = await lint(file, `\n// edit ${edit}\n`);
    timings.push({ total: performance.now() - start, plugin: pluginTime(result) });
  }
  return { timings: timings.slice(WARM_UP_EDITS), reports: [], texts: {} };
}

console.log(JSON.stringify(job.task === 'relint' ? await relint(job.files[0]) : await lintAll()));
