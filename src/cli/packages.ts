// What is installed: beside the command, and in the user's project.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { findUp, upwards } from './paths.js';
import { UsageError } from './usage-error.js';

export interface Manifest {
  readonly version?: string;
  readonly workspaces?: readonly string[] | { readonly packages?: readonly string[] };
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

/** A package.json that is missing or broken declares nothing. */
export function readManifest(path: string | undefined): Manifest {
  try {
    return { ...(JSON.parse(readFileSync(path ?? '', 'utf8')) as Manifest) };
  } catch {
    return {};
  }
}

/** The range that the nearest package.json with this dependency gives it. */
export function declaredRange(folder: string, name: string): string | undefined {
  return upwards(folder)
    .map((place) => readManifest(join(place, 'package.json')))
    .map(({ dependencies, devDependencies }) => devDependencies?.[name] ?? dependencies?.[name])
    .find((range) => range !== undefined);
}

/** A version as one number that compares: 5.9.3 is 509. */
export type Release = number;

export function releaseOf(version: string | undefined): Release | undefined {
  // A range such as `^5` installs the last release of that major version.
  const [, major, minor = 99] = /^(\d+)(?:\.(\d+))?/.exec(version ?? '') ?? [];
  return major === undefined ? undefined : Number(major) * 100 + Number(minor);
}

/** The version of a package that the code in `folder` uses: the installed one, or else the lowest that is declared. */
export function versionIn(folder: string, name: string): string | undefined {
  const { version } = readManifest(findUp(folder, `node_modules/${name}/package.json`));
  return version ?? declaredRange(folder, name)?.replace(/^[~^]/, '');
}

function ownVersionOf(name: string): string | undefined {
  try {
    return (createRequire(import.meta.url)(`${name}/package.json`) as Manifest).version;
  } catch {
    return undefined;
  }
}

/** `yarn dlx` installs no peers, nor does npm under `legacy-peer-deps`, which also lets TypeScript 7 stand in for 6. */
export function requirePeers(): void {
  const compiler = releaseOf(ownVersionOf('typescript')) ?? 0;
  const eslint = releaseOf(ownVersionOf('eslint')) ?? 0;
  if (compiler >= 505 && compiler < 700 && eslint >= 922) return;
  throw new UsageError(
    'This copy of the command lacks ESLint 9.22 or later, or TypeScript 5.5 to 6. To bring both along, run:\n\n' +
      '  npx -p eslint -p typescript@6.0 -p eslint-plugin-narrowing eslint-plugin-narrowing',
  );
}
