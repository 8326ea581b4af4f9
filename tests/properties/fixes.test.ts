import { runInThisContext } from 'node:vm';
import { inspect } from 'node:util';
import type { Linter } from 'eslint';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, countEscapes, emit, errorsIn, PRELUDE_SCRIPT } from '../support/compiler.js';
import { lint } from '../support/linter.js';
import { batches, DECLARATIONS, HELPERS, PROGRAMS, RUNTIME, samplesOf, subject, type Subject } from './programs.js';

/** Code that goes on to use `v`, which better narrowing must not break. */
const later = fc.constantFrom(
  'v',
  'v === null',
  "v === 'a'",
  "typeof v === 'number' ? v.toFixed() : v",
  "typeof v === 'string' ? v.length : 0",
  'v instanceof Date ? v.getTime() : 0',
  'isText(v) ? v.length : v',
  '((copy) => copy)(v)',
  '(() => { let copy = v; copy = items[0]!; return copy; })()',
  '(() => { const list = [v]; list.push(...items); return list; })()',
);

const SHAPES: ((parts: Subject & { type: string; use: string }) => string)[] = [
  ({ condition, use }) => `print(items.filter((v) => ${condition}).map((v) => ${use}));`,
  ({ body, use }) =>
    `tryOut(() => { const kept = items.filter((v) => { ${body} }); return kept.map((v) => ${use}); });`,
  ({ use }) => `const kept = items.filter(Boolean); for (const v of kept) print(${use});`,
  ({ condition }) => `const kept = items.filter((v) => v && ${condition}); kept.push(...items); print(kept);`,
  ({ condition, use }) => `const v = items.find((v): boolean => ${condition}); if (v !== undefined) print(${use});`,
  ({ condition, use }) =>
    `if (items.every((v): boolean => ${condition})) print(items.map((v) => ${use})); else print(items.length);`,
  ({ condition, claimed }) => `print(items.filter((v): v is ${claimed.join(' | ')} => ${condition}));`,
  ({ type, body, use }) =>
    `function test(v: ${type}): boolean { ${body} }\nfor (const v of items) tryOut(() => (test(v) ? [${use}] : ${use}));`,
  ({ type, condition, use }) =>
    `function check(v: ${type}) { if (${condition}) throw new Error('no'); }\nfor (const v of items) tryOut(() => { check(v); return ${use}; });`,
  ({ condition, other, use }) =>
    `for (const v of items) tryOut(() => { ${condition} && invariant(${other}); return ${use}; });`,
  ({ condition, use }) => `for (const v of items) tryOut(() => { ${condition} || stop(); return ${use}; });`,
  ({ use }) => `for (const v of items) tryOut(() => { void needText(v); return ${use}; });`,
  ({ condition, use }) =>
    `const halt = (): never => stop();\nfor (const v of items) tryOut(() => { if (${condition}) halt(); return ${use}; });`,
  ({ condition, use }) => `for (const v of items) print(Boolean(v && ${condition}) ? [${use}] : ${use});`,
  ({ use }) => `for (const v of items) { let fits: boolean = isText(v); print(fits ? [${use}] : ${use}); }`,
];

const program = fc.tuple(subject, later, fc.constantFrom(...SHAPES)).map(([parts, use, shape]) => {
  const type = parts.wide.join(' | ');
  return `const items = [${samplesOf(parts.wide).join(', ')}] as (${type})[];\n${shape({ ...parts, type, use })}${HELPERS}`;
});

const runScript = runInThisContext(`((print, code) => { ${PRELUDE_SCRIPT} ${RUNTIME} tryOut(() => eval(code)); })`) as (
  print: (...values: unknown[]) => void,
  code: string,
) => void;

function behaviourOf(script: string): string {
  const printed: unknown[] = [];
  runScript((...values) => printed.push(values), script);
  return inspect(printed, { depth: 6, maxArrayLength: null });
}

function withFixes(text: string, messages: Linter.LintMessage[]): string {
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

test(
  'after --fix a program compiles, behaves as before, and has nothing left to fix',
  { timeout: 60_000 + PROGRAMS * 100 },
  () => {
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
          const messages = lint(text, { program: compiled, filename: name });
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

    expect(faults.sort((a, b) => a.length - b.length).slice(0, 12), `${faults.length} faults`).toEqual([]);
    expect(fixed).toBeGreaterThan(PROGRAMS / 20);
  },
);
