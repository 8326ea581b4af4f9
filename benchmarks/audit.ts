// Lists what all rules report on a project, prints what `--fix` would change, and compiles the result. It writes nothing.
// Usage: npm run audit:corpus -- [--no-fix] [--only <pattern>] [package | folder | tsconfig …]
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { structuredPatch } from 'diff';
import type { ESLint } from 'eslint';
import narrowing from 'eslint-plugin-narrowing';
import { projects } from './corpus.js';
import { linterFor } from './linter.js';
import { compileErrors, componentsOf, sourcesOf } from './tsconfig.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'no-fix': { type: 'boolean' }, only: { type: 'string' } },
});

const everyRule = Object.fromEntries(
  Object.keys(narrowing.rules).map((rule) => [`narrowing/${rule}`, 'error' as const]),
);

function listReports(folder: string, results: readonly ESLint.LintResult[]): void {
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

async function checkFixes(config: string, fixable: string[]): Promise<void> {
  const folder = dirname(config);
  const results = await linterFor(folder, everyRule, { fix: true }).lintFiles(fixable);
  const fixed = new Map(results.flatMap(({ filePath, output }) => (output ? [[filePath, output]] : [])));
  for (const [path, text] of fixed) {
    const { hunks } = structuredPatch(path, path, readFileSync(path, 'utf8'), text, '', '', { context: 2 });
    for (const { oldStart, lines } of hunks)
      console.log(`\n@@ ${relative(folder, path)}:${oldStart}\n${lines.join('\n')}`);
  }
  const [before, after] = [compileErrors(config), compileErrors(config, fixed)];
  const errors = added(before, after);
  console.log(
    `\n--fix changes ${fixed.size} files. Compile errors: ${before.length} before, ${after.length} after, ${errors.length} added.`,
  );
  for (const error of errors) console.log(`    ${error}`);
  if (errors.length > 0) process.exitCode = 1;
}

async function audit(title: string, config: string): Promise<void> {
  const folder = dirname(config);
  const sources = [...sourcesOf(config), ...componentsOf(config)].filter((path) =>
    new RegExp(flags.only ?? '').test(path),
  );
  const results = await linterFor(folder, everyRule).lintFiles(sources);
  const lines = results.reduce((sum, { filePath }) => sum + readFileSync(filePath, 'utf8').split('\n').length, 0);
  console.log(`\n## ${title}: ${lines} lines, ${results.flatMap(({ messages }) => messages).length} reports`);
  if (results.length < sources.length)
    console.log(
      `${sources.length - results.length} files were skipped. Components need vue-eslint-parser or svelte-eslint-parser in the project.`,
    );
  listReports(folder, results);
  const fixable = results.filter(({ fixableErrorCount }) => fixableErrorCount > 0).map(({ filePath }) => filePath);
  if (!flags['no-fix'] && fixable.length > 0) await checkFixes(config, fixable);
}

/** A path is meant as from where the command was typed, which npm has left. */
const pathOf = (target: string): string => resolve(process.env.INIT_CWD ?? '.', target);

const targets = positionals.length > 0 ? positionals : projects().map(({ name }) => name);
const [target] = targets;
if (target === undefined || targets.length > 1) {
  // A process for each, since the parser keeps every project that it has opened.
  const options = [...(flags['no-fix'] ? ['--no-fix'] : []), ...(flags.only ? ['--only', flags.only] : [])];
  for (const one of targets) {
    try {
      execFileSync(process.execPath, [...process.execArgv, import.meta.filename, one, ...options], {
        stdio: 'inherit',
      });
    } catch {
      process.exitCode = 1;
    }
  }
} else if (existsSync(pathOf(target))) {
  await audit(target, statSync(pathOf(target)).isDirectory() ? join(pathOf(target), 'tsconfig.json') : pathOf(target));
} else {
  for (const { name, version, folder } of projects([target]))
    await audit(`${name}@${version}`, join(folder, 'tsconfig.json'));
}
