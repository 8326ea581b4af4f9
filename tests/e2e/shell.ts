// Folders and commands for the end-to-end tests.
import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

export interface Outcome {
  status: number | null;
  stdout: string;
  output: string;
}

export function write(folder: string, files: Record<string, string | object>): string {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

/** The variables of a terminal in `folder`, with the tools that are installed there or above. */
export function environmentIn(folder: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|GIT_|VITEST|NODE_ENV|CI$|FORCE_COLOR)/.test(name),
  );
  const tools = [folder, dirname(folder), dirname(dirname(folder))].map((place) => join(place, 'node_modules/.bin'));
  return { ...Object.fromEntries(inherited), NO_COLOR: '1', PATH: [...tools, process.env.PATH].join(delimiter) };
}

/** Runs a command as from a terminal in `folder`. */
export function run(folder: string, command: string, ...args: string[]): Promise<Outcome> {
  const child = spawn(command, args, { cwd: folder, env: environmentIn(folder), stdio: ['ignore', 'pipe', 'pipe'] });
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      resolve({ status, stdout, output: stdout + stderr });
    });
  });
}

/** The same, for a command that must succeed. */
export async function succeed(folder: string, command: string, ...args: string[]): Promise<string> {
  const { status, stdout, output } = await run(folder, command, ...args);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${output}`);
  return stdout;
}

export async function install(folder: string, ...packages: string[]): Promise<string> {
  write(folder, { 'package.json': { private: true, type: 'module' } });
  await succeed(folder, 'npm', 'install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  return folder;
}

export async function createRepository(folder: string): Promise<void> {
  await succeed(folder, 'git', 'init', '--quiet');
  for (const setting of [
    ['user.name', 'test'],
    ['user.email', 'test@example.invalid'],
    ['commit.gpgsign', 'false'],
  ])
    await succeed(folder, 'git', 'config', ...setting);
  await succeed(folder, 'git', 'add', '.');
  await succeed(folder, 'git', 'commit', '--quiet', '--message', 'Start');
}
