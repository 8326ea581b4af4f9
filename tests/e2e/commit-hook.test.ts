import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject, FILTER, FIXED_FILTER, WRONG_GUARD } from './project.js';
import { createRepository, run, succeed, write } from './shell.js';

test('lint-staged commits a fixed file, and stops at a fault that has no autofix', async () => {
  const folder = createProject('commit-hook', {
    '.lintstagedrc.json': { '*.{ts,tsx,mts,cts}': 'eslint --fix' },
    '.githooks/pre-commit': '#!/bin/sh\nexec npx --no lint-staged\n',
  });
  chmodSync(join(folder, '.githooks/pre-commit'), 0o755);
  await createRepository(folder);
  await succeed(folder, 'git', 'config', 'core.hooksPath', '.githooks');
  const commit = async (files: Record<string, string>) => {
    await succeed(write(folder, files), 'git', 'add', '.');
    return run(folder, 'git', 'commit', '--message', 'Change');
  };

  expect(await commit({ 'src/a.ts': FILTER })).toMatchObject({ status: 0 });
  expect(await succeed(folder, 'git', 'show', 'HEAD:src/a.ts')).toBe(FIXED_FILTER);

  const { status, output } = await commit({ 'src/b.ts': WRONG_GUARD });
  expect(status).not.toBe(0);
  expect(output).toContain('returns true for `null`');
  expect(await succeed(folder, 'git', 'rev-list', '--count', 'HEAD')).toBe('2\n');
});
