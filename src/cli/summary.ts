// What the command says after the reports.
import { fileURLToPath } from 'node:url';
import type { ESLint } from 'eslint';
import { shown } from './paths.js';
import type { Plan } from './projects.js';
import { hasOldCompiler } from './tsconfigs.js';

export interface Outcome {
  readonly results: ESLint.LintResult[];
  /** Imports that do not resolve. */
  readonly missing: readonly string[];
}

const FRAMEWORKS_PAGE = fileURLToPath(new URL('../../docs/frameworks.md', import.meta.url));

export const OLD_COMPILER = "The rules need TypeScript 5.5 or later, and this project's compiler is older.";

/** The rules that find a type that is wrong. The others find one that is wider than it need be, or a needless guard. */
const FALSE_NARROWING = ['no-unsound-predicate', 'no-unsound-predicate-alias', 'no-stale-narrowing'];
const NEEDLESS_GUARD = 'no-unnecessary-predicate';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function listed(names: readonly string[], most: number): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

export function summary({ results }: Outcome): string {
  const messages = results.flatMap((result) => result.messages);
  const rules = messages.flatMap(({ ruleId }) => ruleId?.replace('narrowing/', '') ?? []);
  const wrong = rules.filter((rule) => FALSE_NARROWING.includes(rule)).length;
  const needless = rules.filter((rule) => rule === NEEDLESS_GUARD).length;
  const fixable = messages.filter(({ fix }) => fix).length;
  const fixed = results.filter(({ output }) => output !== undefined).length;
  const unparsed = results.filter(({ fatalErrorCount }) => fatalErrorCount > 0).length;

  const lines = [`Checked ${counted(results.length - unparsed, 'file')}.`];
  if (unparsed > 0) lines.push(`Could not parse ${counted(unparsed, 'file')}.`);
  if (fixed > 0) lines.push(`Fixed ${counted(fixed, 'file')}. Run your formatter and your compiler next.`);
  lines.push(`  False narrowing:   ${wrong}`, `  Missing narrowing: ${rules.length - wrong - needless}`);
  if (needless > 0) lines.push(`  Needless guards:   ${needless}`);
  if (rules.length > 0) lines.push(`--fix would repair ${fixable === 0 ? 'none' : fixable} of these.`);
  return lines.join('\n');
}

/** What the run could not see. */
export function caveats({ projects, components, failures }: Plan, { missing }: Outcome): string[] {
  const notes = failures.map((failure) => `Skipped a package. ${failure}`);
  if (missing.length > 0)
    notes.push(
      `Dependencies seem to be missing: cannot resolve ${listed(missing, 3)}.\n` +
        'Code that uses them has no types, so faults in it go unreported. Install or build them, and run again.',
    );
  if (components.length > 0)
    notes.push(
      `Skipped ${counted(components.length, 'component')}: ${listed(components.map(shown), 10)}.\n` +
        `Vue, Svelte and Astro files need an ESLint config: ${FRAMEWORKS_PAGE}`,
    );
  if (projects.some(({ config }) => hasOldCompiler(config)))
    notes.push(`${OLD_COMPILER} A repair that a message offers may not compile.`);
  return notes;
}
