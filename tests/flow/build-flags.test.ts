import { describe, expect, test } from 'vitest';
import { readsBuildFlag } from '../../src/flow/build-flags.js';
import { compileMarked } from '../support/nodes.js';

const globals = `
  declare const __DEV__: boolean;
  declare var __TEST__: boolean;
  declare var payload: unknown;
  declare var process: { env: Record<string, string>; platform: string };
  declare const isEnabled: (feature: unknown) => boolean;
  declare function isOnline(): boolean;
  interface ImportMeta { env: { DEV: boolean }; url: string }
`;

/** Conditions before a check of `payload`. */
const FLAGS = [
  "import process from './process'; if («process.env.DEBUG») print();",
  'if («(globalThis as { __TRACE__?: boolean }).__TRACE__») print();',
  'if («payload && globalThis.__TEST__») print();',
  'if («Boolean(__DEV__)») print();',
  'const CHECKS = true as boolean; if («CHECKS») print();',
  "import { CHECKS } from './settings'; if («CHECKS») print();",
  'const dev = __DEV__; const checks = dev; if («checks») print();',
];

const DATA = [
  'if («payload») print();',
  'if («globalThis.payload») print();',
  'if («globalThis.isNaN(1)») print();',
  'if («Number.isNaN(NaN)») print();',
  "if («isEnabled('checks')») print();",
  'if («isOnline()») print();',
  'if («import.meta.url») print();',
  "import process from './process'; if («process.platform») print();",
  'function run(job: { env: { strict: boolean } }) { if («job.env.strict») print(); }',
  'function run(subprocess: { env: { strict: boolean } }) { if («subprocess.env.strict») print(); }',
  'function run(strict = true) { if («strict») print(); }',
  "import * as settings from './settings'; if («settings.attempts») print();",
  'let checks = true; checks = isOnline(); if («checks») print();',
  'const checks = isOnline(); if («checks») print();',
  'const isTrue = String(isOnline()) === "true"; if («isTrue») print();',
  'if («[1].some(() => __DEV__)») print();',
  'const first: boolean = second; const second: boolean = first; if («first») print();',
];

const files = {
  'settings.ts': 'export const CHECKS = false; export declare let attempts: number;',
  'process.ts': "export default { env: { DEBUG: '' }, platform: '' };",
};

describe('readsBuildFlag', () => {
  const { typeInfo, nodeIn } = compileMarked([...FLAGS, ...DATA], { globals, files });
  const reads = (text: string): boolean =>
    readsBuildFlag(typeInfo, nodeIn(text), (reference) => reference.getText().endsWith('payload'));

  test.each(FLAGS)('a flag: %s', (text) => {
    expect(reads(text)).toBe(true);
  });

  test.each(DATA)('no flag: %s', (text) => {
    expect(reads(text)).toBe(false);
  });
});
