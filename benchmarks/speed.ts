// Compares whole ESLint processes with and without the pack, interleaved, by their medians.
// Usage: npm run bench -- [--rounds n] [package …]
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import ts from 'typescript';
import { corpusFolder, projects } from './corpus.js';
import { SETUPS } from './setups.js';
import { median, sum } from './statistics.js';
import { sourcesOf } from './tsconfig.js';

interface Measurement {
  milliseconds: number;
  megabytes: number;
}

/** A whole run also tells which files have no report, and which have an autofix and so need a trial. */
type Output = Measurement & Record<'quiet' | 'fixable', string[]>;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' } },
});
const DEFAULT_PACKAGES = [
  'rxjs',
  '@apollo/federation-internals',
  '@tanstack/router-generator',
  '@stryker-mutator/core',
  'tldraw',
];
const RUNS = [
  ...SETUPS.map((setup) => `whole ${setup}`),
  ...['quiet', 'fixable'].flatMap((files) => [`edit recommended ${files}`, `edit recommendedAndPack ${files}`]),
];

/** Each column: its title, what is measured, and the two runs whose ratio it is. */
const COLUMNS: readonly (readonly [string, keyof Measurement, string, string])[] = [
  ['Added: time', 'milliseconds', 'whole recommendedAndPack', 'whole recommended'],
  ['Added: memory', 'megabytes', 'whole recommendedAndPack', 'whole recommended'],
  ['Against two rules', 'milliseconds', 'whole pack', 'whole twoRules'],
  ['Against the floor', 'milliseconds', 'whole pack', 'whole floor'],
  ['Re-lint', 'milliseconds', 'edit recommendedAndPack quiet', 'edit recommended quiet'],
  ['Re-lint with a trial', 'milliseconds', 'edit recommendedAndPack fixable', 'edit recommended fixable'],
];

// The measured processes run plain JavaScript, since a TypeScript loader would add its own time to both sides.
const scripts = join(corpusFolder, 'scripts');
mkdirSync(scripts, { recursive: true });
for (const name of ['measure', 'setups', 'statistics']) {
  const source = readFileSync(join(import.meta.dirname, `${name}.ts`), 'utf8');
  writeFileSync(
    join(scripts, `${name}.js`),
    ts.transpile(source, { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ESNext }),
  );
}

function measure(folder: string, run: string, sources: readonly string[]): Output {
  const [mode = '', setup = ''] = run.split(' ');
  const output = execFileSync(process.execPath, [join(scripts, 'measure.js'), mode, folder, setup, ...sources], {
    encoding: 'utf8',
  });
  return JSON.parse(output) as Output;
}

type Medians = (run: string, quantity: keyof Measurement) => number;

function printRow(name: string, packages: readonly Medians[]): void {
  const total: Medians = (run, quantity) => sum(packages.map((medians) => medians(run, quantity)));
  const ratios = COLUMNS.map(([, quantity, run, base]) =>
    total(base, quantity) === 0 ? '' : (total(run, quantity) / total(base, quantity)).toFixed(2),
  );
  console.log(`| ${name} | ${(total('whole floor', 'milliseconds') / 1000).toFixed(1)} s | ${ratios.join(' | ')} |`);
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, medians of ${flags.rounds} rounds\n`);
console.log(
  `| Package | Floor | ${COLUMNS.map(([title]) => title).join(' | ')} |\n|${' --- |'.repeat(COLUMNS.length + 2)}`,
);
const all = projects(positionals.length > 0 ? positionals : DEFAULT_PACKAGES).map(({ name, folder }) => {
  const samples = new Map(RUNS.map((run) => [run, [] as Measurement[]]));
  const files = { all: sourcesOf(folder), quiet: [] as string[], fixable: [] as string[] };
  for (let round = 0; round < Number(flags.rounds); round++) {
    for (const run of round % 2 ? RUNS.toReversed() : RUNS) {
      const output = measure(folder, run, files[(run.split(' ')[2] ?? 'all') as keyof typeof files]);
      if (run === 'whole pack') Object.assign(files, { quiet: output.quiet, fixable: output.fixable });
      samples.get(run)?.push(output);
    }
  }
  const medians: Medians = (run, quantity) => median(samples.get(run)?.map((sample) => sample[quantity]) ?? []);
  printRow(name, [medians]);
  return medians;
});
printRow('Together', all);
