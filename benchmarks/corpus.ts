// Installs the pinned packages of corpus.json, each as a project of its own under .corpus/.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

interface Settings {
  with?: string[];
  exclude?: string[];
  compilerOptions?: Record<string, unknown>;
}

interface Entry extends Settings {
  name: string;
  version: string;
}

export interface Project {
  name: string;
  version: string;
  folder: string;
}

export const corpusFolder: string = join(import.meta.dirname, '../.corpus');

const corpus = JSON.parse(readFileSync(join(import.meta.dirname, 'corpus.json'), 'utf8')) as Required<Settings> & {
  packages: Entry[];
};

function install(entry: Entry): Project {
  const { name, version } = entry;
  const folder = join(corpusFolder, name.replace('@', '').replace('/', '-'));
  const stamp = join(folder, 'installed.json');
  const wanted = JSON.stringify([entry, corpus.with]);

  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
    console.error(`Installing ${name}@${version}`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    const packages = [`${name}@${version}`, ...corpus.with, ...(entry.with ?? [])];
    execFileSync('npm', ['install', '--ignore-scripts', '--legacy-peer-deps', '--no-audit', ...packages], {
      cwd: folder,
    });
    cpSync(join(folder, 'node_modules', name, 'src'), join(folder, 'src'), { recursive: true });
    writeFileSync(stamp, wanted);
  }

  const tsconfig = {
    compilerOptions: { ...corpus.compilerOptions, ...entry.compilerOptions },
    include: ['src'],
    exclude: [...corpus.exclude, ...(entry.exclude ?? [])],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(tsconfig, null, 2));
  return { name, version, folder };
}

/** The packages with these names, or all of them, installed on first use. */
export function projects(names: readonly string[] = []): Project[] {
  const missing = names.find((name) => !corpus.packages.some((entry) => entry.name === name));
  if (missing !== undefined) throw new Error(`${missing} is not in benchmarks/corpus.json`);
  return corpus.packages.filter(({ name }) => names.length === 0 || names.includes(name)).map(install);
}
