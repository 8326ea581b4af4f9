// Fixes generated programs, and compares each with its original by compiling and by running it.
import { inspect } from 'node:util';
import { runInThisContext } from 'node:vm';
import type { Linter } from 'eslint';
import type fc from 'fast-check';
import { compile, countEscapes, emit, errorsIn, PRELUDE_SCRIPT } from '../support/compiler.js';
import { lint } from '../support/linter.js';
import { batches, DECLARATIONS, HELPERS, RUNTIME } from './programs.js';

const runScript = runInThisContext(`((print, code) => { ${PRELUDE_SCRIPT} ${RUNTIME} tryOut(() => eval(code)); })`) as (
  print: (...values: unknown[]) => void,
  code: string,
) => void;

export function behaviourOf(script: string): string {
  const printed: unknown[] = [];
  runScript((...values) => printed.push(values), script);
  return inspect(printed, { depth: 6, maxArrayLength: null });
}

export function withFixes(text: string, messages: Pick<Linter.LintMessage, 'fix'>[]): string {
  let [output, end] = ['', -1];
  for (const { range, text: replacement } of messages
    .flatMap(({ fix }) => fix ?? [])
    .sort((a, b) => a.range[0] - b.range[0])) {
    if (range[0] <= end) continue;
    output += text.slice(Math.max(end, 0), range[0]) + replacement;
    end = range[1];
  }
  return output + text.slice(Math.max(end, 0));
}

export function fixAndRun(
  program: fc.Arbitrary<string>,
  rules?: Linter.RulesRecord,
): { faults: string[]; fixed: number } {
  const faults: string[] = [];
  let fixed = 0;

  for (const batch of batches(program)) {
    let active = batch.map((original, index) => ({ name: `${index}.ts`, original, text: original }));
    // ESLint's passes, taken for the whole batch at once so that each needs one compiler.
    for (let pass = 0; active.length > 0; pass++) {
      const compiled = compile({
        'globals.ts': DECLARATIONS,
        ...Object.fromEntries(active.map(({ name, text }) => [name, text])),
      });
      active = active.flatMap(({ name, original, text }) => {
        const fault = (what: string): [] => (
          faults.push(`${what}\n${original.replace(HELPERS, '')}\n${text.replace(HELPERS, '').replace(/.*/, '')}`),
          []
        );
        const errors = errorsIn(compiled, name);
        if (pass === 0 && errors.length > 0) return [];
        const messages = lint(text, { program: compiled, filename: name, rules });
        if (messages.some(({ fatal }) => fatal)) return fault('does not parse');
        const next = withFixes(text, messages);
        if (next !== text) return pass < 5 ? [{ name, original, text: next }] : fault('does not settle');
        if (pass === 0) return [];

        fixed++;
        const [before = '', after = ''] = [original, text].map((source) => emit(source));
        if (errors.length > 0) return fault(errors.join());
        if (countEscapes(text) > countEscapes(original)) return fault('adds an escape');
        return before === after || behaviourOf(before) === behaviourOf(after) ? [] : fault('behaves differently');
      });
    }
  }

  return { faults: faults.sort((a, b) => a.length - b.length), fixed };
}
