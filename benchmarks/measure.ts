// One measurement in a process of its own. Prints JSON.
// Usage: measure.ts whole|edit <folder> <setup> <source …>
import { readFileSync } from 'node:fs';
import { ESLint } from 'eslint';
import { configFor, type Setup } from './setups.js';
import { median } from './statistics.js';

const [mode, folder = '', setup, ...sources] = process.argv.slice(2);
const eslint = new ESLint({
  cwd: folder,
  allowInlineConfig: false,
  overrideConfigFile: true,
  overrideConfig: await configFor(setup as Setup, folder),
});

/** Edits up to five files of middling to large size in turn, and times each lint after the first rounds. */
async function relintTime(): Promise<number> {
  const bySize = sources
    .map((filePath) => ({ filePath, text: readFileSync(filePath, 'utf8') }))
    .sort((a, b) => a.text.length - b.text.length);
  const files = new Set(
    [0.5, 0.6, 0.7, 0.8, 0.9].flatMap((quantile) => bySize[Math.floor(quantile * bySize.length)] ?? []),
  );
  let total = 0;
  for (const { filePath, text } of files) {
    const times: number[] = [];
    for (let edit = 0; edit < 8; edit++) {
      const start = performance.now();
      await eslint.lintText(`${text}\n// edit ${edit}\n`, { filePath });
      times.push(performance.now() - start);
    }
    total += median(times.slice(3));
  }
  return total / Math.max(files.size, 1);
}

const results = mode === 'whole' ? await eslint.lintFiles(sources) : [];
const milliseconds = mode === 'whole' ? performance.now() : await relintTime();
const quiet = results.filter(({ errorCount }) => errorCount === 0).map(({ filePath }) => filePath);
const fixable = results.filter(({ fixableErrorCount }) => fixableErrorCount > 0).map(({ filePath }) => filePath);
console.log(JSON.stringify({ milliseconds, megabytes: process.resourceUsage().maxRSS / 1024, quiet, fixable }));
