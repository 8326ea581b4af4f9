// Generates parameter types, bodies and sample values.
import fc from 'fast-check';

const SEED = Number(process.env.PROPERTY_SEED ?? 1);
export const PROGRAMS = Number(process.env.PROPERTY_PROGRAMS ?? 300);

export const DECLARATIONS = `export {};
declare global {
  class Animal { legs: number }
  class Dog extends Animal { barks: boolean }
  interface Box { kind: 'box'; size: number }
  interface Note { kind: 'note'; text?: string }
  function coin(value: unknown): boolean;
}`;

export const RUNTIME = `
class Animal { legs = 4 }
class Dog extends Animal { barks = true }
function coin(value) { return String(value).length % 2 === 0; }`;

export const HELPERS = `
const LETTERS: unknown[] = ['a', 'b'];
const MARKS = new Set<unknown>(['', 'a', 1]);
function isLong(value: unknown): value is string { return typeof value === 'string' && value.length > 1; }
function isBlank(value: unknown): boolean { if (value === '') return true; return value == null; }`;

/** Each member that a union can have, with sample values as code. */
const MEMBERS: Record<string, readonly string[]> = {
  null: ['null'],
  undefined: ['undefined'],
  string: ["''", "'a'", "'b'", "'c'", "'1'", "'long'"],
  number: ['0', '1', '2', '-1.5', '0.5', '-3', 'NaN'],
  boolean: ['true', 'false'],
  bigint: ['0n', '5n'],
  false: ['false'],
  "'a'": ["'a'"],
  "'b'": ["'b'"],
  "''": ["''"],
  '0': ['0'],
  '1': ['1'],
  Date: ['new Date(0)'],
  'string[]': ['[] as string[]', "['a']"],
  Animal: ['new Animal()', 'new Dog()'],
  Dog: ['new Dog()'],
  Box: ["{ kind: 'box', size: 0 }", "{ kind: 'box', size: NaN }", "{ kind: 'box', size: 2 }"],
  Note: ["{ kind: 'note' }", "{ kind: 'note', text: '' }", "{ kind: 'note', text: 'a' }"],
  '(() => number)': ['() => 1'],
};

/** Values that only `unknown` holds. */
const STRANGERS = [
  "Symbol('s')",
  '{}',
  '[1]',
  "{ kind: 'other' }",
  '{ kind: null }',
  "{ kind: 'box' }",
  "{ kind: 'note' }",
  '{ text: 1 }',
  "Object.assign(() => 1, { kind: 'box' })",
  "Object.assign(() => 1, { kind: 'note' })",
  "Object.assign(() => 1, { kind: 'note', text: 'a' })",
  "Object.assign(new Dog(), { kind: 'note', text: 'a' })",
];

export function samplesOf(members: readonly string[]): string[] {
  const all =
    members[0] === 'unknown'
      ? [...Object.values(MEMBERS).flat(), ...STRANGERS]
      : members.flatMap((member) => MEMBERS[member] ?? []);
  return [...new Set(all)];
}

const oneOf = (...texts: string[]) => fc.constantFrom(...texts);
const tag = oneOf('string', 'number', 'boolean', 'bigint', 'undefined', 'object', 'function');
const equals = oneOf('===', '!==');

const atom = fc.oneof(
  fc.tuple(equals, tag).map(([operator, text]) => `typeof v ${operator} '${text}'`),
  fc
    .tuple(equals, oneOf('null', 'undefined', "'a'", "''", '0', '1', 'false'))
    .map(([operator, value]) => `v ${operator} ${value}`),
  oneOf('v == null', 'v != null', '!v', '!!v', 'Boolean(v)', 'v !== null', 'v !== undefined'),
  oneOf('v instanceof Date', 'v instanceof Animal', 'v instanceof Dog', 'Array.isArray(v)'),
  oneOf('isText(v)', 'isCount(v)', 'isLong(v)', 'isBlank(v)', 'coin(v)', 'Number.isInteger(v)'),
  oneOf(
    'LETTERS.includes(v)',
    'MARKS.has(v)',
    'LETTERS.indexOf(v) !== -1',
    'Object.is(v, null)',
    "(v as Box).kind === 'box'",
    "(typeof v === 'object' && 'kind' in (v as object))",
    "(typeof v === 'string' && /^a/.test(v))",
    "(typeof v === 'string' && !Number.isNaN(Number(v)))",
    "(typeof v === 'number' && v % 2 === 0)",
    "(typeof v === 'string' && coin(v))",
  ),
  oneOf(
    "(typeof v === 'number' && v > 0)",
    "(typeof v === 'string' && v.length > 1)",
    "(typeof v === 'object' && v !== null && 'kind' in v && v.kind === 'box')",
    "(v as Box | undefined)?.kind === 'box'",
    "(v as Note | undefined)?.kind !== 'note'",
    "((v as Note | undefined)?.kind === 'note' && !!(v as Note).text)",
  ),
);

const { condition } = fc.letrec<{ condition: string }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3, depthSize: 'small' },
    { arbitrary: atom, weight: 3 },
    fc
      .tuple(tie('condition'), oneOf('&&', '||'), tie('condition'))
      .map(([a, operator, b]) => `(${a} ${operator} ${b})`),
    fc.tuple(tie('condition'), oneOf('&&', '||'), atom).map(([a, operator, b]) => `(${a} ${operator} ${b})`),
    tie('condition').map((inner) => `!(${inner})`),
    fc.tuple(atom, atom, atom).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
  ),
}));

const body = fc.oneof(
  { arbitrary: condition.map((test) => `return ${test};`), weight: 4 },
  fc.tuple(condition, fc.boolean(), condition).map(([a, answer, b]) => `if (${a}) return ${answer}; return ${b};`),
  fc.tuple(condition, condition).map(([a, b]) => `const first = ${a}; return first && ${b};`),
  fc.tuple(condition, condition).map(([a, b]) => `if (${a}) throw new Error('no'); return ${b};`),
  fc
    .tuple(tag, condition, condition)
    .map(([text, a, b]) => `switch (typeof v) { case '${text}': return ${a}; default: return ${b}; }`),
);

const members = fc.oneof(
  { arbitrary: fc.uniqueArray(oneOf(...Object.keys(MEMBERS)), { minLength: 1, maxLength: 5 }), weight: 5 },
  fc.constant<string[]>(['unknown']),
);

const anySubject = members.chain((wide) =>
  fc.record({
    wide: fc.constant(wide),
    claimed: fc.shuffledSubarray(wide[0] === 'unknown' ? Object.keys(MEMBERS) : wide, {
      minLength: 1,
      maxLength: Math.min(2, wide.length),
    }),
    condition,
    other: condition,
    body,
  }),
);

/** A guard for one type that is right, but for what it does with null and undefined. */
const boxGuard = fc
  .tuple(
    fc.constantFrom(['unknown'], ['Box', 'null'], ['Box', 'Note', 'undefined', 'string']),
    atom,
    oneOf('', 'v !== null && '),
  )
  .map(([wide, other, first]) => {
    const test = `${first}(v as Box).kind === 'box'`;
    return { wide: [...wide], claimed: ['Box'], condition: test, other, body: `return ${test};` };
  });

/** A type, a narrower one to claim, and code that tests a value `v` of the first. */
export const subject = fc.oneof({ arbitrary: anySubject, weight: 24 }, boxGuard);

export type Subject = typeof subject extends fc.Arbitrary<infer Value> ? Value : never;

/** `PROGRAMS` values, in batches that share a compiler. */
export function* batches<Value>(arbitrary: fc.Arbitrary<Value>): Generator<Value[]> {
  for (let done = 0; done < PROGRAMS; done += 150) {
    yield fc.sample(fc.noBias(arbitrary), {
      seed: SEED * 1_000_000 + done,
      numRuns: Math.min(150, PROGRAMS - done),
    });
  }
}
