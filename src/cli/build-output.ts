// Where generated files are. A tsconfig often includes some, as Next's does with `.next/types`.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { isWithin, upwards } from './paths.js';
import type { Tsconfig } from './tsconfigs.js';

const USUAL_FOLDERS = ['dist', '.astro', '.expo', '.next', '.nuxt', '.output', '.react-router', '.svelte-kit'];

/** Nothing for a file, outside a repository, or without Git. */
function ignoredByGit(place: string): string[] {
  if (!statSync(place).isDirectory()) return [];
  const args = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'];
  const { status, stdout } = spawnSync('git', args, { cwd: place, encoding: 'utf8', maxBuffer: Infinity });
  return status === 0 ? stdout.split('\0').map((name) => resolve(place, name)) : [];
}

function outputOf({ path, options: { outDir, declarationDir } }: Tsconfig): string[] {
  const folder = dirname(path);
  // With `"outDir": "."`, the output lies beside its sources.
  return [outDir ?? [], declarationDir ?? [], USUAL_FOLDERS]
    .flat()
    .map((name) => resolve(folder, name))
    .filter((output) => !isWithin(folder, output));
}

/** A test for the files in `places` that are generated or installed. */
export function buildOutputTest(configs: readonly Tsconfig[], places: readonly string[]): (file: string) => boolean {
  // Whoever runs the command in an ignored folder means that folder.
  const ignored = places.flatMap((place) => ignoredByGit(place).filter((path) => !isWithin(place, path)));
  const outputs = new Set([...configs.flatMap(outputOf), ...ignored]);
  return (file) => upwards(file).some((path) => outputs.has(path) || basename(path) === 'node_modules');
}
