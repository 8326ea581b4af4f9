// One run of the command.
import { resolve } from 'node:path';
import { ESLint } from 'eslint';
import narrowing from '../index.js';
import type { Options } from './arguments.js';
import { installation } from './installation.js';
import { createLinter } from './linter.js';
import { missingImports } from './missing-imports.js';
import { shown } from './paths.js';
import { Programs } from './programs.js';
import { showProgress } from './progress.js';
import { type Plan, planFor } from './projects.js';
import { caveats, OLD_COMPILER, type Outcome, summary } from './summary.js';
import { hasOldCompiler } from './tsconfigs.js';
import { UsageError } from './usage-error.js';

async function loadFormatter(eslint: ESLint, name = 'stylish'): Promise<ESLint.LoadedFormatter> {
  try {
    return await eslint.loadFormatter(name.startsWith('.') ? resolve(name) : name);
  } catch {
    throw new UsageError(
      `Cannot load the formatter ${name}. Use stylish, json, json-with-metadata, html, or one that is installed.`,
    );
  }
}

async function lint({ projects }: Plan, eslint: ESLint, programs: Programs): Promise<Outcome> {
  const total = projects.flatMap(({ files }) => files).length;
  const results: ESLint.LintResult[] = [];
  const missing: string[] = [];
  try {
    for (const { config, files } of projects) {
      showProgress(`[${results.length}/${total}] Loading ${shown(config.path)}`);
      programs.open(config);
      missing.push(...missingImports(programs.current, files));
      for (const file of files) {
        showProgress(`[${results.length + 1}/${total}] ${shown(file)}`);
        const result = await eslint.lintFiles(file);
        await ESLint.outputFixes(result);
        results.push(...result);
      }
    }
  } finally {
    showProgress('');
  }
  return { results, missing: [...new Set(missing)] };
}

/** Returns the exit status. Only the formatter writes to stdout. */
export async function check({ paths, project, format, fix = false, strict }: Options): Promise<number> {
  const plan = planFor(paths, project);
  if (fix && plan.projects.some(({ config }) => hasOldCompiler(config)))
    throw new UsageError(`${OLD_COMPILER} Nothing was fixed.`);

  const preset = strict ? 'strict' : 'recommended';
  const programs = new Programs(plan.configs);
  const eslint = createLinter(programs, narrowing.configs[preset], { cwd: plan.base, fix });
  const formatter = await loadFormatter(eslint, format);
  const outcome = await lint(plan, eslint, programs);

  const output = await formatter.format(outcome.results);
  if (output !== '') console.log(output);
  console.error([summary(outcome), ...caveats(plan, outcome), ...installation(plan, preset)].join('\n\n'));

  if (plan.failures.length > 0) return 2;
  return outcome.results.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
}
