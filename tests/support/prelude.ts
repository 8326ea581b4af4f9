/** Globals that every test program may use. */
export const PRELUDE = `
declare function print(...values: unknown[]): void;
type Check<T> = (value: unknown) => asserts value is T;
type Test<T> = (value: unknown) => value is T;

function tryOut(run: () => unknown): void {
  try { print(run()); } catch (error) { print('error', String(error)); }
}
function stop(reason = 'stopped'): never { throw new Error(reason); }
function invariant(condition: unknown): asserts condition { if (!condition) stop('invariant'); }
function isText(value: unknown): value is string { return typeof value === 'string'; }
function isCount(value: unknown): value is number { return typeof value === 'number'; }
function needText(value: unknown): asserts value is string { if (!isText(value)) stop('no text'); }
function needCount(value: unknown): asserts value is number { if (!isCount(value)) stop('no count'); }
function need<T>(test: Test<T>): Check<T> { return (value) => { if (!test(value)) stop('no match'); }; }
`;
