// A project whose reports come out right only if trials work, for every set-up to lint.
import { mkdirSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ESLint } from 'eslint';
import { expect } from 'vitest';
import { COMPILER_OPTIONS, withFix } from './project.js';

export const SHAPES = `export interface Circle { kind: 'circle'; radius: number }
export interface Square { kind: 'square'; side: number }
export declare function load(): (Circle | Square)[];
`;

const DATES = `export const dates = [new Date(), null].filter(Boolean);
export const times = dates.map((date) => date!.getTime());
`;

/** `shapes` is the specifier of the module that holds `SHAPES`. */
export function trialSources(shapes: string) {
  return {
    'src/adds-import.ts': `import { load } from '${shapes}';
export const radii = load().filter((shape) => shape.kind === 'circle' && shape.radius > 0).map((shape) => shape.radius);
`,
    'src/removes-import.ts': `import type { Circle } from '${shapes}';
import { load } from '${shapes}';
const circles = load().filter((shape) => shape.kind === 'circle');
export const radii = [...circles, null].filter(Boolean).map((circle) => (circle as Circle).radius);
`,
    'src/breaks-importer.ts': DATES,
    'src/suits-importer.ts': DATES,
    'src/importer.ts': `import { dates } from './breaks-importer.js';
import { dates as others } from './suits-importer.js';
dates.push(null, ...others);
`,
  };
}

export const TRIAL_FILES = { ...trialSources('./shapes.js'), 'src/shapes.ts': SHAPES };

const EMITTING = { ...COMPILER_OPTIONS, noEmit: false, composite: true, rootDir: 'src', outDir: 'dist' };

/** The same as two packages, of which `app` refers to `core`. */
export const WORKSPACE = {
  'tsconfig.json': { files: [], references: [{ path: 'core' }, { path: 'app' }] },
  'core/package.json': { name: 'core', version: '1.0.0', type: 'module', exports: './dist/index.js' },
  'core/tsconfig.json': { compilerOptions: EMITTING, include: ['src'] },
  'core/src/index.ts': SHAPES,
  'app/tsconfig.json': { compilerOptions: EMITTING, include: ['src'], references: [{ path: '../core' }] },
  ...Object.fromEntries(Object.entries(trialSources('core')).map(([name, text]) => [`app/${name}`, text])),
};

/** Links `core` as a package manager does. */
export function linkWorkspace(folder: string): string {
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(join(folder, 'core'), join(folder, 'node_modules/core'), 'junction');
  return folder;
}

/** For each file with reports, its text after each autofix, or else after the first suggestion. */
export function repairsOf(results: ESLint.LintResult[]) {
  const entries = results.map(({ filePath, messages, source = '' }) => {
    const repairs = messages.map(({ fix, suggestions: [suggestion] = [], message }) => {
      if (fix) return { autofix: withFix(source, fix) };
      return suggestion ? { suggestion: withFix(source, suggestion.fix) } : { message };
    });
    return [basename(filePath), repairs] as const;
  });
  return Object.fromEntries(entries.filter(([, repairs]) => repairs.length > 0));
}

const matching = (pattern: RegExp): unknown => expect.stringMatching(pattern);

export const WITH_IMPORT = matching(/import \{ type Circle, load \}[^]*\(shape\): shape is Circle =>/);
export const WITHOUT_IMPORT = matching(/^(?![^]*Circle)[^]*=> !!\w+\)\.map\(\(circle\) => circle\.radius\)/);
export const NARROWED_DATES = matching(/=> !!\w+\);[^]*date\.getTime/);

export function expectTrials(results: ESLint.LintResult[]): void {
  expect(repairsOf(results)).toEqual({
    'adds-import.ts': [{ autofix: WITH_IMPORT }],
    'removes-import.ts': [{ autofix: WITHOUT_IMPORT }],
    'breaks-importer.ts': [{ suggestion: NARROWED_DATES }],
    'suits-importer.ts': [{ autofix: NARROWED_DATES }],
  });
}
