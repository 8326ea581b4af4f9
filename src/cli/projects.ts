// Which files to check, and with which tsconfig.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { buildOutputTest } from './build-output.js';
import { isComponent } from './components.js';
import { commonFolder, findUp, isWithin, shown } from './paths.js';
import { readWithReferences, type Tsconfig } from './tsconfigs.js';
import { UsageError } from './usage-error.js';
import { workspacePackages } from './workspaces.js';

export interface Project {
  readonly config: Tsconfig;
  readonly files: readonly string[];
}

export interface Plan {
  /** No file is in two of them. */
  readonly projects: readonly Project[];
  /** Every tsconfig that was read, by its path. */
  readonly configs: ReadonlyMap<string, Tsconfig>;
  /** A folder that holds all the files. */
  readonly base: string;
  readonly components: readonly string[];
  /** Why a package of the workspace cannot be checked. */
  readonly failures: readonly string[];
}

function existing(path: string): string {
  if (!existsSync(path)) throw new UsageError(`There is no file or folder ${path}.`);
  return realpathSync(path);
}

function isSource(name: string, { options }: Tsconfig): boolean {
  if (/\.[cm]?jsx?$/.test(name)) return options.checkJs === true;
  return /\.[cm]?tsx?$/.test(name) && !/\.d\.([cm]?ts|[^/]+\.ts)$/.test(name);
}

/** Reads the tsconfig nearest to each place, and those of the workspace's packages in it. Returns the failures. */
function discover(places: readonly string[], configs: Map<string, Tsconfig>): string[] {
  const failures = new Set<string>();
  for (const path of places.flatMap((place) => findUp(place, 'tsconfig.json') ?? [])) readWithReferences(path, configs);
  for (const place of places.filter((path) => statSync(path).isDirectory())) {
    const paths = workspacePackages(place).map((folder) => join(folder, 'tsconfig.json'));
    for (const path of paths.filter((one) => isWithin(one, place) && existsSync(one))) {
      try {
        readWithReferences(path, configs);
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        failures.add(error.message);
      }
    }
  }
  return [...failures];
}

/** Gives a file to the tsconfig that is nearest above it, as an editor does, and else to the first that holds it. */
function share(configs: readonly Tsconfig[], isWanted: (file: string) => boolean): Project[] {
  const nearness = ({ path }: Tsconfig, file: string): number =>
    isWithin(file, dirname(path)) ? dirname(path).length : 0;
  const owners = new Map<string, Tsconfig>();
  for (const config of configs) {
    for (const file of config.fileNames.filter((name) => isSource(name, config)).map((name) => resolve(name))) {
      const owner = owners.get(file);
      if (owner ? nearness(config, file) > nearness(owner, file) : isWanted(file)) owners.set(file, config);
    }
  }
  const projects = new Map(configs.map((config) => [config, { config, files: [] as string[] }]));
  for (const [file, owner] of owners) projects.get(owner)?.files.push(file);
  return [...projects.values()].filter(({ files }) => files.length > 0);
}

/** With no `paths`, the working folder and those of `tsconfigs`. With no `tsconfigs`, they are searched for. */
export function planFor(paths: readonly string[], tsconfigs: readonly string[] = []): Plan {
  const given = tsconfigs.map(existing).map((path) => (statSync(path).isFile() ? path : join(path, 'tsconfig.json')));
  const places = paths.length > 0 ? paths.map(existing) : [existing('.'), ...given.map((path) => dirname(path))];

  const configs = new Map<string, Tsconfig>();
  for (const path of given) readWithReferences(path, configs);
  const failures = given.length > 0 ? [] : discover(places, configs);
  if (configs.size === 0) {
    const where = paths.length > 0 ? places.map(shown).join(', ') : 'this folder';
    throw new UsageError(
      failures[0] ?? `Found no tsconfig.json for ${where}. Run in a TypeScript project, or name one with --project.`,
    );
  }

  const all = [...configs.values()];
  const base = commonFolder([existing('.'), ...places]);
  const isBuildOutput = buildOutputTest(all, places);
  const isWanted = (file: string): boolean => places.some((place) => isWithin(file, place)) && !isBuildOutput(file);
  const projects = share(all, isWanted);
  const held = all.flatMap(({ fileNames }) => fileNames.filter(isComponent));
  const components = [...new Set(held)].map((name) => resolve(name)).filter(isWanted);

  const files = projects.flatMap((project) => project.files);
  const empty = places.find((place) => !files.some((file) => isWithin(file, place)));
  if (empty !== undefined && (paths.length > 0 || files.length === 0) && failures.length === 0) {
    const what = components.some((file) => isWithin(file, empty))
      ? 'Vue, Svelte and Astro files need an ESLint config.'
      : 'No tsconfig holds a source file there. Declaration files and build output do not count.';
    throw new UsageError(`Nothing to check in ${shown(empty) === '.' ? 'this folder' : shown(empty)}. ${what}`);
  }
  return { projects, configs, base, components, failures };
}
