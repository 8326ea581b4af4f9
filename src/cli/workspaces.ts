// The packages of an npm, Yarn, Bun or pnpm workspace.
import { dirname, join, posix, resolve } from 'node:path';
import ts from '../compiler/compiler.cjs';
import { readManifest } from './packages.js';
import { upwards } from './paths.js';

/** The items of the key `packages`, written as a block or in brackets. */
function pnpmPatterns(yaml: string): string[] {
  const list = /(?:^|")packages"?:\s*(\[[^\]]*\]|(?:\s*-.*)+)/m.exec(yaml.replaceAll(/(^|\s)#.*/g, ''))?.[1] ?? '';
  return [...list.matchAll(/"(.*?)"|'(.*?)'|[^\s,[\]-][^\s,\]]*/g)].map((item) => item[1] ?? item[2] ?? item[0]);
}

function patternsIn(folder: string): readonly string[] {
  const { workspaces = [] } = readManifest(join(folder, 'package.json'));
  const listed = typeof workspaces === 'object' && 'packages' in workspaces ? workspaces.packages : workspaces;
  const patterns = [listed, pnpmPatterns(ts.sys.readFile(join(folder, 'pnpm-workspace.yaml')) ?? '')].flat();
  return patterns.filter((pattern) => typeof pattern === 'string');
}

/** The folder of each package in the workspace whose root is `place`, or nearest above it. */
export function workspacePackages(place: string): string[] {
  for (const root of upwards(place)) {
    const manifests = patternsIn(root).map((pattern) => posix.join(pattern, 'package.json'));
    const included = manifests.filter((pattern) => !pattern.startsWith('!'));
    const excluded = manifests.filter((pattern) => pattern.startsWith('!')).map((pattern) => pattern.slice(1));
    if (included.length > 0)
      return ts.sys.readDirectory(root, ['.json'], excluded, included).map((path) => resolve(dirname(path)));
  }
  return [];
}
