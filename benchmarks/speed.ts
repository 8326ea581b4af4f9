// What the plugin adds to `recommendedTypeChecked`: the time of a process, against that time less the plugin's share.
// Both come from one process, by ESLint's `stats`, so a machine that is slow for a while slows both.
// Usage: npm run bench -- [--rounds n] [--only run|relint] [--profile folder] [package | folder | tsconfig …]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import narrowing from 'eslint-plugin-narrowing';
import ts from 'typescript';
import type { Job, Measurement, Timing } from './measure.js';
import { median } from './statistics.js';
import { pathOf, type Target, targetOf } from './targets.js';
import { configOf, sourcesOf } from './tsconfig.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, only: { type: 'string' }, profile: { type: 'string' } },
});
const DEFAULT_PACKAGES = ['rxjs', '@apollo/federation-internals', 'tldraw'];

// The measured processes run plain JavaScript, since a TypeScript loader would add its own time.
const scripts = mkdtempSync(join(import.meta.dirname, '.scripts-'));
process.on('exit', () => {
  rmSync(scripts, { recursive: true });
});
for (const name of ['measure', 'statistics']) {
  const source = readFileSync(join(import.meta.dirname, `${name}.ts`), 'utf8');
  writeFileSync(
    join(scripts, `${name}.js`),
    ts.transpile(source, { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ESNext }),
  );
}

function profiling({ folder, task, rules, texts }: Job): string[] {
  if (flags.profile === undefined) return [];
  const name = `${basename(folder)}-${task}-${rules}${texts ? '-fixed' : ''}.cpuprofile`;
  return ['--cpu-prof', '--cpu-prof-dir', pathOf(flags.profile), '--cpu-prof-name', name];
}

function measure(job: Job): Measurement {
  const output = execFileSync(process.execPath, [...profiling(job), join(scripts, 'measure.js')], {
    input: JSON.stringify(job),
    encoding: 'utf8',
    maxBuffer: Infinity,
    // The parser then works as it does under the `eslint` command, or as it does in an editor.
    env: { ...process.env, TSESTREE_SINGLE_RUN: String(job.task === 'run') },
  });
  return JSON.parse(output) as Measurement;
}

/** Measures `job` in each round, prints the medians, and returns the reports. */
function printRow(title: string, input: string, job: Job): Measurement['reports'] {
  const rounds = Array.from({ length: Number(flags.rounds) }, () => measure(job));
  const timings = rounds.flatMap((round) => round.timings);
  const seconds = (part: keyof Timing): string => (median(timings.map((one) => one[part])) / 1000).toFixed(2);
  const ratio = median(timings.map(({ total, plugin }) => total / (total - plugin))).toFixed(2);
  console.log(`| ${title} | ${input} | ${seconds('total')} s | ${seconds('plugin')} s | ${ratio} |`);
  return rounds[0]?.reports ?? [];
}

function withReferences(config: string): string[] {
  const references = configOf(config).projectReferences ?? [];
  return [config, ...references.flatMap((reference) => withReferences(ts.resolveProjectReferencePath(reference)))];
}

const linesOf = (file: string): number => readFileSync(file, 'utf8').split('\n').length;

function bench({ title, config }: Target): void {
  const folder = dirname(config);
  const configs = withReferences(config);
  const files = [...new Set(configs.flatMap(sourcesOf))].filter((file) => !relative(folder, file).startsWith('..'));
  // The project service finds a tsconfig only under its usual name.
  const project = basename(config) === 'tsconfig.json' ? undefined : configs;
  console.log(`\n## ${title}\n\n| Run | Input | In all | Plugin | Ratio |\n|${' --- |'.repeat(5)}`);

  const run: Job = { task: 'run', rules: 'all', folder, project, files };
  const reports = printRow('all rules, first run', `${files.length} files`, run);

  if (flags.only !== 'relint') {
    const fixable = new Set(reports.filter((report) => report.fixable).map(({ file }) => file));
    const { texts } = measure({ ...run, task: 'fix', files: [...fixable] });
    printRow('all rules, after `--fix`', `${Object.keys(texts).length} of them fixed`, { ...run, texts });
  }
  if (flags.only === 'run') return;

  for (const rules of ['recommended', 'strict'] as const) {
    const reported = reports.filter(({ rule }) => narrowing.configs[rules].rules?.[rule]).map(({ file }) => file);
    const [largest] = reported.sort((a, b) => linesOf(b) - linesOf(a));
    if (largest === undefined) continue;
    const input = `${relative(folder, largest)}, ${linesOf(largest)} lines`;
    printRow(`re-lint, \`${rules}\``, input, { ...run, task: 'relint', rules, files: [largest] });
  }
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, medians of ${flags.rounds} rounds`);
for (const name of positionals.length > 0 ? positionals : DEFAULT_PACKAGES) bench(targetOf(name));
