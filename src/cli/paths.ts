import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** Whether `path` is `place` or lies in it. Both are absolute and normalized. */
export function isWithin(path: string, place: string): boolean {
  return path === place || path.startsWith(place.endsWith(sep) ? place : place + sep);
}

/** `path` and the folders above it, nearest first. */
export function upwards(path: string): string[] {
  return dirname(path) === path ? [path] : [path, ...upwards(dirname(path))];
}

/** The nearest folder that holds all of `paths`. */
export function commonFolder(paths: readonly string[]): string {
  return upwards(paths[0] ?? sep).find((folder) => paths.every((path) => isWithin(path, folder))) ?? sep;
}

/** The nearest file of this name, in `folder` or above. */
export function findUp(folder: string, name: string): string | undefined {
  return upwards(folder)
    .map((place) => join(place, name))
    .find(existsSync);
}

/** A path as messages show it. */
export function shown(path: string): string {
  return relative('.', path).replaceAll(sep, '/') || '.';
}
