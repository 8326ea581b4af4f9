// Lists what all rules report on a project, prints what `--fix` would change, and compiles the result. It writes nothing.
// Usage: npm run audit:corpus -- [--no-fix] [--only <pattern>] [package | folder | tsconfig …]
import { readFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { structuredPatch } from 'diff';
import type { ESLint, Linter } from 'eslint';
import narrowing from 'eslint-plugin-narrowing';
import ts from 'typescript';
import { createLinter } from '../src/cli/linter.js';
import { Programs } from '../src/cli/programs.js';
import { type Plan, planFor } from '../src/cli/projects.js';
import { componentLinter } from './components.js';
import { projects } from './corpus.js';
import { type Target, targetOf } from './targets.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'no-fix': { type: 'boolean' }, only: { type: 'string' } },
});

const everyRule: Linter.Config = {
  plugins: { narrowing },
  rules: Object.fromEntries(Object.keys(narrowing.rules).map((rule) => [`narrowing/${rule}`, 'error'])),
};

/** A project as the command sees it. Its programs keep the fixes, which are made in memory only. */
interface Subject {
  readonly folder: string;
  readonly plan: Plan;
  readonly programs: Programs;
}

async function lint(
  { folder, plan, programs }: Subject,
  isWanted: (file: string) => boolean,
  fix = false,
): Promise<ESLint.LintResult[]> {
  const options = { cwd: folder, fix, allowInlineConfig: false };
  const eslint = createLinter(programs, everyRule, options);
  const results: ESLint.LintResult[] = [];
  for (const { config, files } of plan.projects.filter((project) => project.files.some(isWanted))) {
    programs.open(config);
    for (const file of files.filter(isWanted)) results.push(...(await eslint.lintFiles(file)));
  }
  const components = plan.components.filter(isWanted);
  if (components.length > 0) results.push(...(await componentLinter(folder, everyRule, options).lintFiles(components)));
  return results;
}

/** Each compile error as "file: code message", without the position, which fixes shift. */
function compileErrors({ folder, plan, programs }: Subject): string[] {
  return plan.projects.flatMap(({ config }) => {
    programs.open(config);
    return ts.getPreEmitDiagnostics(programs.current).map(({ file, code, messageText }) => {
      const [message] = ts.flattenDiagnosticMessageText(messageText, '\n').split('\n');
      return `${relative(folder, file?.fileName ?? config.path)}: TS${code} ${message}`;
    });
  });
}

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

async function checkFixes(subject: Subject, fixable: string[]): Promise<void> {
  const before = compileErrors(subject);
  const results = await lint(subject, (file) => fixable.includes(file), true);
  const fixed = new Map(results.flatMap(({ filePath, output }) => (output ? [[filePath, output]] : [])));
  for (const [path, text] of fixed) {
    const { hunks } = structuredPatch(path, path, readFileSync(path, 'utf8'), text, '', '', { context: 2 });
    for (const { oldStart, lines } of hunks)
      console.log(`\n@@ ${relative(subject.folder, path)}:${oldStart}\n${lines.join('\n')}`);
  }
  const after = compileErrors(subject);
  const errors = added(before, after);
  console.log(
    `\n--fix changes ${fixed.size} files. Compile errors: ${before.length} before, ${after.length} after, ${errors.length} added.`,
  );
  for (const error of errors) console.log(`    ${error}`);
  if (errors.length > 0) process.exitCode = 1;
}

async function audit({ title, config }: Target): Promise<void> {
  const folder = dirname(config);
  const plan = planFor([folder], [config]);
  const subject = { folder, plan, programs: new Programs(plan.configs) };
  const isWanted = (file: string): boolean => new RegExp(flags.only ?? '').test(file);
  const sources = [...plan.projects.flatMap(({ files }) => files), ...plan.components].filter(isWanted);
  const results = await lint(subject, isWanted);
  const lines = results.reduce((sum, { filePath }) => sum + readFileSync(filePath, 'utf8').split('\n').length, 0);
  console.log(`\n## ${title}: ${lines} lines, ${results.flatMap(({ messages }) => messages).length} reports`);
  if (results.length < sources.length)
    console.log(
      `${sources.length - results.length} files were skipped. Components need vue-eslint-parser or svelte-eslint-parser in the project.`,
    );
  listReports(folder, results);
  const fixable = results.filter(({ fixableErrorCount }) => fixableErrorCount > 0).map(({ filePath }) => filePath);
  if (!flags['no-fix'] && fixable.length > 0) await checkFixes(subject, fixable);
}

for (const name of positionals.length > 0 ? positionals : projects().map((project) => project.name)) {
  try {
    await audit(targetOf(name));
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}
