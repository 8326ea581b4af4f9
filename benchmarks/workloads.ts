// Generated files that grow in one direction.

export function times(count: number, line: (index: number) => string, separator = '\n'): string {
  return Array.from({ length: count }, (_, index) => line(index)).join(separator);
}

const HEAD = `export type Check<T> = (value: unknown) => asserts value is T;
function needText(value: unknown): asserts value is string { if (typeof value !== 'string') throw new Error(); }
function isText(value: unknown): value is string { return typeof value === 'string'; }
function isLong(value: unknown): value is string { return typeof value === 'string' && value.length > 9; }
`;

export const WORKLOADS: Record<string, (size: number) => string> = {
  'statements in a file': (size) =>
    HEAD +
    times(
      size,
      (index) =>
        `export function f${index}(v: unknown, all: (Date | null)[]) { void needText(v); return [v, all.filter(Boolean)]; }`,
    ),
  'members of a union': (
    size,
  ) => `${HEAD}type Shape = ${times(size, (index) => `{ kind: 'k${index}'; p${index}: 1 }`, ' | ')};
    export function isOther(v: Shape): v is Exclude<Shape, { kind: 'k0' }> { return v.kind !== 'k0'; }
    export const kept = (all: (Shape | null)[]) => all.filter((v) => v !== null && v.kind !== 'k1' && all.length > 1);`,
  'branches in a guard': (size) =>
    `${HEAD}export function isKnown(v: unknown): v is string {\n${times(size, (index) => `if (v === 'k${index}') return true;`)}\nreturn false; }`,
  'members and switch cases together': (size) => `${HEAD}type Kind = ${times(size, (index) => `'k${index}'`, ' | ')};
    export function isKind(v: Kind | null): v is Kind { switch (v) {\n${times(size, (index) => `case 'k${index}':`)} return true;\ndefault: return false; } }`,
  'calls of one guard': (size) =>
    HEAD + times(size, (index) => `export const f${index} = (v: string | number) => (isLong(v) ? v : v.toFixed());`),
  'calls of one guard in one function': (size) =>
    `${HEAD}export function f(v: string | number, out: unknown[]) {\n${times(size, (index) => `if (isText(v)) out[${index}] = v; else out.push(v);`)} }`,
  'properties of an assigned object': (
    size,
  ) => `${HEAD}const source = { ${times(size, (index) => `p${index}: needText`, ', ')} };
    export const target: { ${times(size, (index) => `p${index}: Check<string>`, '; ')} } = source;`,
};
