#!/usr/bin/env node
// The command. It loads ESLint and the compiler only after it has read its arguments and seen that both are there.
import module from 'node:module';
import { manifest } from '../eslint/manifest.js';
import { HELP, parseArguments } from './arguments.js';
import { requirePeers } from './packages.js';
import { UsageError } from './usage-error.js';

async function main(): Promise<number> {
  const options = parseArguments(process.argv.slice(2));
  if (options.help || options.version) {
    console.log(options.help ? HELP : manifest.version);
    return 0;
  }
  requirePeers();
  // As the `eslint` command does, from Node 22.
  (module as { enableCompileCache?: () => void }).enableCompileCache?.();
  // The project's `.eslintignore` is no concern of this command, and ESLint would warn of it.
  process.removeAllListeners('warning').on('warning', (warning) => {
    if (warning.name !== 'ESLintIgnoreWarning') console.error(warning);
  });
  const { check } = await import('./check.js');
  return check(options);
}

try {
  process.exitCode = await main();
} catch (error) {
  console.error(error instanceof UsageError ? error.message : error);
  process.exitCode = 2;
}
