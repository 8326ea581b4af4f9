import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixAndRun } from './fix-and-run.js';
import { HELPERS, PROGRAMS, samplesOf, subject, type Subject } from './programs.js';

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

test(
  'after --fix a program compiles, behaves as before, and has nothing left to fix',
  { timeout: 60_000 + PROGRAMS * 300 },
  () => {
    const { faults, fixed } = fixAndRun(program);
    expect(faults.slice(0, 12), `${faults.length} faults`).toEqual([]);
    expect(fixed).toBeGreaterThan(PROGRAMS / 20);
  },
);
