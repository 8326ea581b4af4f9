// Packs the plugin once, and installs it outside the checkout beside the tools that the tests drive.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { install, succeed } from './shell.js';
import { BASICS, CHECKOUT, NEIGHBOURS } from './versions.js';

declare module 'vitest' {
  interface ProvidedContext {
    scratch: string;
    tarball: string;
  }
}

export default async function setup(project: TestProject) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'narrowing-e2e-')));
  const listing = await succeed(CHECKOUT, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const tarball = join(scratch, listing.trim().split('\n').at(-1) ?? '');
  await install(join(scratch, 'shared'), tarball, ...BASICS, ...NEIGHBOURS);
  project.provide('scratch', scratch);
  project.provide('tarball', tarball);
  return () => {
    rmSync(scratch, { recursive: true });
  };
}
