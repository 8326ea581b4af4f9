// Package managers that let a package load only what it declares, with `typescript-eslint` and no parser beside it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ESLint } from 'eslint';
import { expect, inject, test } from 'vitest';
import { configWith, PROJECT_SERVICE, scratchFolder, writeProject } from './project.js';
import { run, succeed, write } from './shell.js';
import { expectTrials, TRIAL_FILES } from './trial-project.js';
import { CHECKOUT, locked } from './versions.js';

const packages = () => [
  `eslint-plugin-narrowing@file:${inject('tarball')}`,
  ...['eslint', 'typescript', 'typescript-eslint'].map(locked),
];

/** The project is outside the shared installation, so that nothing is found in a folder above it. */
function projectFor(name: string, files: Record<string, string | object>) {
  const folder = writeProject(scratchFolder(name), {
    ...TRIAL_FILES,
    'recommended.config.js': configWith(PROJECT_SERVICE).replace('configs.strict', 'configs.recommended'),
    ...files,
  });
  return { folder, manager: join(scratchFolder('shared'), 'node_modules/.bin', name) };
}

async function expectBothPresets(folder: string, manager: string): Promise<void> {
  for (const config of ['recommended.config.js', 'eslint.config.js']) {
    const { status, stdout, output } = await run(folder, manager, 'eslint', '-c', config, '-f', 'json', 'src');
    expect(status, output).toBe(1);
    expectTrials(JSON.parse(stdout.split('\n', 1).join('')) as ESLint.LintResult[]);
  }
}

/** Yarn does not read npm's settings. */
async function registrySettings(): Promise<Record<string, string>> {
  const names = { npmRegistryServer: 'registry', httpsCaFilePath: 'cafile', httpsProxy: 'https-proxy' };
  const settings: Record<string, string> = {};
  for (const [yarnName, npmName] of Object.entries(names)) {
    const value = (await succeed(CHECKOUT, 'npm', 'config', 'get', npmName)).trim();
    if (value !== 'null') settings[yarnName] = value;
  }
  return settings;
}

test("Yarn Plug'n'Play", async () => {
  const { folder, manager } = projectFor('yarn', { 'yarn.lock': '' });
  write(folder, {
    '.yarnrc.yml': {
      ...(await registrySettings()),
      nodeLinker: 'pnp',
      pnpMode: 'strict',
      pnpFallbackMode: 'none',
      enableTelemetry: false,
      globalFolder: scratchFolder('yarn-cache'),
    },
  });
  await succeed(folder, manager, 'add', '--dev', ...packages());
  expect(existsSync(join(folder, 'node_modules'))).toBe(false);
  await expectBothPresets(folder, manager);
});

test('pnpm without hoisting', async () => {
  const { folder, manager } = projectFor('pnpm', {
    'pnpm-workspace.yaml': {
      hoist: false,
      publicHoistPattern: [],
      autoInstallPeers: false,
      strictPeerDependencies: true,
      storeDir: scratchFolder('pnpm-store'),
    },
  });
  await succeed(folder, manager, 'add', '--save-dev', ...packages());
  expect(existsSync(join(folder, 'node_modules/@typescript-eslint'))).toBe(false);
  await expectBothPresets(folder, manager);
});
