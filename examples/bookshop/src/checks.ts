export type Assert<T> = (value: unknown) => asserts value is T;

export function assertString(value: unknown): asserts value is string {
  if (typeof value !== 'string') throw new TypeError('Expected a string');
}

export function assertNumber(value: unknown): asserts value is number {
  if (typeof value !== 'number') throw new TypeError('Expected a number');
}

export function listOf<T>(check: Assert<T>): Assert<T[]> {
  return (value) => {
    if (!Array.isArray(value)) throw new TypeError('Expected a list');
    value.forEach(check);
  };
}

export function fail(reason: string): never {
  throw new Error(reason);
}
