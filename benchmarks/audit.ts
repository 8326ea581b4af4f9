// Lists what all ten rules report on each corpus package, then fixes a copy and compiles it.
// Usage: npm run audit:corpus -- [--no-fix] [package …]
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { ESLint } from 'eslint';
import narrowing from 'eslint-plugin-narrowing';
import { type Project, projects } from './corpus.js';
import { linterFor } from './linter.js';
import { compileErrors, sourcesOf } from './tsconfig.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'no-fix': { type: 'boolean' } },
});

const everyRule = Object.fromEntries(
  Object.keys(narrowing.rules).map((rule) => [`narrowing/${rule}`, 'error' as const]),
);

async function listReports({ name, version, folder }: Project): Promise<void> {
  const sources = sourcesOf(folder);
  const results = await linterFor(folder, everyRule).lintFiles(sources);
  const lines = sources.reduce((sum, path) => sum + readFileSync(path, 'utf8').split('\n').length, 0);
  console.log(`\n## ${name}@${version}: ${lines} lines, ${results.flatMap(({ messages }) => messages).length} reports`);
  for (const { filePath, messages, source } of results) {
    for (const { line, ruleId, message, fix, fatal } of messages) {
      console.log(
        `${relative(folder, filePath)}:${line} ${ruleId?.replace('narrowing/', '')}${fix ? ' (fix)' : ''}: ${message}`,
      );
      console.log(`    ${source?.split('\n')[line - 1]?.trim().slice(0, 160)}`);
      if (fatal) process.exitCode = 1;
    }
  }
}

/** The errors of `after` that have no twin of the same file and code in `before`. Their texts may differ by a narrowed type. */
function added(before: readonly string[], after: readonly string[]): string[] {
  const kindOf = (error: string): string => /^.*?: TS\d+/.exec(error)?.[0] ?? error;
  const known = before.map(kindOf);
  return after.filter((error) => {
    const index = known.indexOf(kindOf(error));
    return index < 0 || known.splice(index, 1).length === 0;
  });
}

async function fixCopy({ folder }: Project): Promise<void> {
  const copy = join(folder, 'fixed');
  rmSync(copy, { recursive: true, force: true });
  mkdirSync(copy);
  for (const name of ['src', 'tsconfig.json']) cpSync(join(folder, name), join(copy, name), { recursive: true });

  const before = compileErrors(copy);
  const results = await linterFor(copy, everyRule, true).lintFiles(sourcesOf(copy));
  await ESLint.outputFixes(results);
  const after = compileErrors(copy);
  const errors = added(before, after);
  console.log(
    `--fix changed ${results.filter(({ output }) => output).length} files. Compile errors: ${before.length} before, ${after.length} after, ${errors.length} added.`,
  );
  for (const error of errors) console.log(`    ${error}`);
  if (errors.length > 0) process.exitCode = 1;
}

const chosen = projects(positionals);
const [project] = chosen;
if (project && chosen.length === 1) {
  await listReports(project);
  if (!flags['no-fix']) await fixCopy(project);
} else {
  // A process for each package, since the parser keeps every project that it has opened.
  for (const { name } of chosen) {
    try {
      execFileSync(
        process.execPath,
        [...process.execArgv, import.meta.filename, name, ...(flags['no-fix'] ? ['--no-fix'] : [])],
        { stdio: 'inherit' },
      );
    } catch {
      process.exitCode = 1;
    }
  }
}
