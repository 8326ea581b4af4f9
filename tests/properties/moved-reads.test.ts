// The repairs that read a value once, among arbitrary code that may change it or protect it.
import { expect, test } from 'vitest';
import { compile, emit, errorsIn } from '../support/compiler.js';
import { lint } from '../support/linter.js';
import { behaviourOf, withFixes } from './fix-and-run.js';
import { batches, PROGRAMS } from './programs.js';
import { MODULE, readProgram } from './read-programs.js';

const RULES = { 'narrowing/no-unnarrowed-check': 'error', 'narrowing/no-lost-narrowing': 'error' } as const;

const bodyOf = (text: string) => /\/\* from here \*\/[^]*\/\* to here \*\/|$/.exec(text)?.[0] ?? '';

function outcomeOf(text: string): string {
  const module = `const module = (() => { const exports = {}; ${emit(MODULE)}; return exports; })();`;
  return behaviourOf(`${module} { const exports = {}; ${emit(text.replace(/.*/, ''))} }`);
}

test(
  'an autofix changes no behaviour, and a suggestion only what its label says',
  { timeout: 60_000 + PROGRAMS * 300 },
  () => {
    const faults: string[] = [];
    const counts = { fixes: 0, suggestions: 0 };
    for (const batch of batches(readProgram)) {
      const compileAll = (texts: string[]) =>
        compile({ 'module.ts': MODULE, ...Object.fromEntries(texts.map((text, index) => [`${index}.ts`, text])) });
      const program = compileAll(batch.map(({ code }) => code));
      const repairs = batch.flatMap((one, index) =>
        lint(one.code, { program, filename: `${index}.ts`, rules: RULES }).map(({ fix, suggestions }) => ({
          ...one,
          isFix: !!fix,
          errors: errorsIn(program, `${index}.ts`).length,
          text: withFixes(one.code, [{ fix: fix ?? suggestions?.[0]?.fix }]),
        })),
      );
      const repaired = compileAll(repairs.map(({ text }) => text));
      for (const [index, { code, read, promised, isFix, errors, text }] of repairs.entries()) {
        const fault = (what: string) => faults.push(`${what}\n${bodyOf(code)}\n${bodyOf(text)}`);
        counts[isFix ? 'fixes' : 'suggestions']++;
        if (text === code) fault('has no repair');
        if (errorsIn(repaired, `${index}.ts`).length > errors) fault('adds a compile error');
        const [before, after] = [outcomeOf(code), outcomeOf(text)];
        if (isFix && after !== before) fault('the autofix behaves differently');
        // A read after a plain write stays as it is, and the promise holds none but the test's.
        const isReadOnce = [text, promised].every((one) => bodyOf(one).split(read).length <= 2);
        if (!isFix && isReadOnce && after !== outcomeOf(promised)) fault('the suggestion does more than it says');
      }
    }
    if (process.env.PROPERTY_PROGRAMS) console.log(counts);
    expect(faults.toSorted((a, b) => a.length - b.length).slice(0, 12), `${faults.length} faults`).toEqual([]);
    expect(counts.fixes).toBeGreaterThan(PROGRAMS / 20);
    expect(counts.suggestions).toBeGreaterThan(PROGRAMS / 100);
  },
);
