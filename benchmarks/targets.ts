// What a benchmark is given: a package of the corpus, a folder, or a tsconfig.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { projects } from './corpus.js';

export interface Target {
  readonly title: string;
  readonly config: string;
}

/** A path is meant as from where the command was typed, which npm has left. */
export const pathOf = (name: string): string => resolve(process.env.INIT_CWD ?? '.', name);

export function targetOf(name: string): Target {
  const path = pathOf(name);
  const [project] = existsSync(path) ? [] : projects([name]);
  const place = realpathSync(project?.folder ?? path);
  return {
    title: project ? `${name}@${project.version}` : name,
    config: statSync(place).isDirectory() ? join(place, 'tsconfig.json') : place,
  };
}
