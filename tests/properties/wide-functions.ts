// Generates functions that are wide as well as deep: many operands, each a long way into an untyped value.
import fc from 'fast-check';

const key = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f', 'length', 'name');
const read = fc
  .tuple(fc.array(key, { minLength: 1, maxLength: 5 }), fc.constantFrom('.', '.', '?.'))
  .map(([keys, dot]) => ['(v as any)', ...keys].join(dot));

const several = (item: fc.Arbitrary<string>, separator: string) =>
  fc.array(item, { minLength: 2, maxLength: 8, size: 'max' }).map((items) => items.join(separator));

const { expression, statement } = fc.letrec<{ expression: string; statement: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 2, depthSize: 'xsmall' },
    { arbitrary: read, weight: 6 },
    read.map((code) => `typeof ${code} === 'string'`),
    read.map((code) => `${code} > 0`),
    read.map((code) => `'k' in ${code}`),
    read.map((code) => `isNested(${code})`),
    read.map((code) => `${code}.every(isNested)`),
    ...[' + ', ' && ', ' || ', ' ?? ', ' === ', ', '].map((operator) =>
      several(
        tie('expression').map((code) => `(${code})`),
        operator,
      ).map((code) => `(${code})`),
    ),
    ...['hidden', 'visible', 'new Box', 'Math.max'].map((callee) =>
      several(tie('expression'), ', ').map((code) => `${callee}(${code})`),
    ),
    several(tie('expression'), ', ').map((code) => `[${code}]`),
    several(tie('expression'), '}${').map((code) => '`${' + code + '}`'),
    several(tie('expression'), ', k: ').map((code) => `({ k: ${code} })`),
    fc.tuple(read, tie('expression'), tie('expression')).map(([test, a, b]) => `(${test} ? ${a} : ${b})`),
  ),
  statement: fc.oneof(
    { maxDepth: 2 },
    tie('expression').map((code) => `{ const x = ${code}; if (x) throw new Error(); }`),
    tie('expression').map((code) => `invariant(${code});`),
    read.map((code) => `{ const { a: { b, c }, d: { e, f = 1 }, name: [first] } = ${code}; }`),
    fc.tuple(tie('expression'), tie('statement')).map(([test, body]) => `if (${test}) ${body}`),
    fc.tuple(read, tie('statement')).map(([list, body]) => `for (const item of ${list}) ${body}`),
    fc.tuple(read, tie('statement')).map(([code, body]) => `switch (${code}) { case 1: case 'a': ${body} }`),
    fc.tuple(tie('statement'), tie('statement')).map(([a, b]) => `try { ${a} } catch { ${b} }`),
  ),
}));

export const SURROUNDINGS = `
declare function hidden(...parts: unknown[]): boolean;
declare class Box { constructor(...parts: unknown[]); }
function visible(a?: any, b?: any, c?: any, d?: any, e?: any) { return a?.a || b?.b || (c && d && e); }
function isNested(value: any): value is { a: { b: string } } { return visible(value.a.b, value.b.c, value.c.d); }
`;

const fitsLine = (code: string) => code.length < 300;

/** A guard, or a helper that only checks, named `tested`. */
export const wideFunction = fc
  .tuple(
    fc.constantFrom('any', 'unknown'),
    fc.oneof(...[2, 2, 10, 90].map((maxLength) => fc.array(statement.filter(fitsLine), { maxLength, size: 'max' }))),
    expression.filter(fitsLine),
    fc.boolean(),
  )
  .map(([type, statements, result, isGuard]) =>
    isGuard
      ? `function tested(v: ${type}): v is { a: object } {\n${statements.join('\n')}\nreturn ${result};\n}`
      : `function tested(v: ${type}) {\n${statements.join('\n')}\nif (!${result}) throw new Error();\n}`,
  );
