// Lints the bookshop project, then fixes a copy and shows what changed and what the compiler says.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const work = mkdtempSync(join(tmpdir(), 'narrowing-demo-'));
const [before, after] = [join(work, 'before'), join(work, 'after')];

function run(folder: string, command: string, ...args: string[]): string {
  const { stdout, stderr, error } = spawnSync(command, args, { cwd: folder, encoding: 'utf8' });
  if (error ?? stderr) throw error ?? new Error(stderr);
  return stdout.replaceAll(join(folder, '/'), '').trim();
}

const eslint = (folder: string, ...args: string[]): string =>
  run(folder, process.execPath, join(root, 'node_modules/eslint/bin/eslint.js'), ...args);
const tsc = (folder: string): string =>
  run(folder, process.execPath, join(root, 'node_modules/typescript/bin/tsc')) || 'No errors.';

function show(title: string, text: string): void {
  console.log(`\n=== ${title} ===\n\n${text}`);
}

try {
  mkdirSync(join(work, 'node_modules'));
  symlinkSync(root, join(work, 'node_modules/eslint-plugin-narrowing'), 'junction');
  for (const folder of [before, after]) cpSync(join(import.meta.dirname, 'bookshop'), folder, { recursive: true });

  show('What ESLint reports', eslint(before));
  const left = eslint(after, '--fix');
  show('What --fix changes', run(work, 'git', 'diff', '--no-index', '--no-prefix', '--unified=1', 'before', 'after'));
  show('The compiler before', tsc(before));
  show('The compiler after', tsc(after));
  show('What is left for a person to decide', left);
} finally {
  rmSync(work, { recursive: true });
}
