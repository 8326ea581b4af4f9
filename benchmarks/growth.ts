// How the rules' own time grows with their input.
// Usage: npm run bench:growth
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import narrowing from 'eslint-plugin-narrowing';
import ts from 'typescript';
import { median, sum } from './statistics.js';
import { WORKLOADS } from './workloads.js';

const folder = mkdtempSync(join(tmpdir(), 'narrowing-growth-'));
const filename = join(folder, 'main.ts');

/** The time spent in the rules. The compiler checks the file first, so that its own growth is left out. */
async function ruleTime(code: string): Promise<number> {
  writeFileSync(filename, code);
  const program = ts.createProgram([filename], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2022.d.ts'],
    types: [],
  });
  program.getSemanticDiagnostics(program.getSourceFile(filename));
  const languageOptions = { parser, parserOptions: { programs: [program], tsconfigRootDir: folder } };
  const eslint = new ESLint({
    cwd: folder,
    stats: true,
    overrideConfigFile: true,
    overrideConfig: { ...narrowing.configs.strict, files: ['*.ts'], languageOptions },
  });
  const [result] = await eslint.lintFiles([filename]);
  if (result?.fatalErrorCount !== 0) throw new Error(result?.messages[0]?.message);
  return sum(Object.values(result.stats?.times.passes[0]?.rules ?? {}).map(({ total }) => total));
}

async function medianTime(code: string): Promise<number> {
  return median([await ruleTime(code), await ruleTime(code), await ruleTime(code)]);
}

console.log('| Input | 200 | 2,000 | Ratio |\n| --- | --- | --- | --- |');
for (const [name, generate] of Object.entries(WORKLOADS)) {
  await ruleTime(generate(1000));
  const [small, large] = [await medianTime(generate(200)), await medianTime(generate(2000))];
  console.log(`| ${name} | ${small.toFixed(0)} ms | ${large.toFixed(0)} ms | ${(large / small).toFixed(1)} |`);
}
rmSync(folder, { recursive: true });
