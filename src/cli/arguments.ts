import { parseArgs } from 'node:util';
import { UsageError } from './usage-error.js';

export const HELP = `Usage: npx eslint-plugin-narrowing [options] [file | folder ...]

Finds false and missing narrowing in the TypeScript projects of this folder.

  --fix                  Write the repairs that are safe to make
  --strict               Run every rule, not only the recommended ones
  -p, --project <path>   Use this tsconfig and its references (may be repeated)
  -f, --format <name>    Use this ESLint formatter, such as json (default: stylish)
  -h, --help             Show this text
  -v, --version          Show the version

Exit status: 0 with no reports, 1 with reports, 2 if a check was not possible.`;

export interface Options {
  readonly paths: readonly string[];
  readonly project?: readonly string[];
  readonly format?: string;
  readonly fix?: boolean;
  readonly strict?: boolean;
  readonly help?: boolean;
  readonly version?: boolean;
}

export function parseArguments(args: string[]): Options {
  try {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: {
        fix: { type: 'boolean' },
        strict: { type: 'boolean' },
        project: { type: 'string', short: 'p', multiple: true },
        format: { type: 'string', short: 'f' },
        help: { type: 'boolean', short: 'h' },
        version: { type: 'boolean', short: 'v' },
      },
    });
    return { ...values, paths: positionals };
  } catch (error) {
    const [fault] = (error as Error).message.split(/\.\s/);
    throw new UsageError(`${fault}. Run with --help to see the options.`);
  }
}
