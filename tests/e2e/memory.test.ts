// For the long form: TRIAL_COUNT=1000 npm run test:e2e -- memory
import { expect, test } from 'vitest';
import { startLinter } from './linter.js';
import { createProject } from './project.js';
import { TRIAL_FILES } from './trial-project.js';

const COUNT = Number(process.env.TRIAL_COUNT ?? 40);
const WARM_UP = 15;

/** One program that is kept with its checker takes several megabytes. */
const ALLOWED_MEGABYTES = 12;

test.for([
  { name: 'after each edit', ending: (index: number) => `export const edit = ${index};\n` },
  { name: 'of one program', ending: () => '' },
])('memory stays flat over trials $name', async ({ name, ending }, { annotate }) => {
  const linter = startLinter(createProject(`memory ${name}`, TRIAL_FILES));
  const megabytesAfter = async (count: number) => {
    for (let index = 0; index < count; index++) {
      const [report] = await linter.lint('src/suits-importer.ts', TRIAL_FILES['src/suits-importer.ts'] + ending(index));
      // There is no autofix without a trial.
      expect(report?.fix).toBeDefined();
    }
    const { heapUsed, rss } = await linter.memory();
    await annotate(`${count} more: heap ${(heapUsed / 1e6).toFixed(1)} MB, resident ${(rss / 1e6).toFixed(0)} MB`);
    return heapUsed / 1e6;
  };
  const start = await megabytesAfter(WARM_UP);
  for (let quarter = 0; quarter < 4; quarter++)
    expect((await megabytesAfter(COUNT / 4)) - start).toBeLessThan(ALLOWED_MEGABYTES);
});
