// One ESLint that stays alive, as in an editor. It is driven by linter.ts.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import process from 'node:process';

const { ESLint } = createRequire(join(process.cwd(), 'package.json'))('eslint');
const eslint = new ESLint();

process.on('message', async ({ filePath, text }) => {
  if (filePath === undefined) {
    globalThis.gc();
    process.send(process.memoryUsage());
  } else {
    const [{ messages }] = await eslint.lintText(text, { filePath });
    process.send(messages);
  }
});
process.on('disconnect', () => process.exit());
