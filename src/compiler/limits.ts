import { debuglog } from 'node:util';
import type ts from 'typescript';

/** Past one of these, the analysis gives up on that place. docs/limits.md explains each. */
export const LIMITS = {
  cases: 5000,
  steps: 12_000,
  stepsPerItem: 60,
  paths: 128,
  nesting: 400,
  calls: 12,
  typeDepth: 12,
  typePairs: 20_000,
  uses: 500,
  typeLength: 300,
  trials: 40,
  importers: 40,
} as const;

export type Limit = keyof typeof LIMITS;

const debug = debuglog('narrowing');

/** Says where and why the analysis gave up, under `NODE_DEBUG=narrowing`. */
export function noteLimit(limit: Limit, node: ts.Node): void {
  if (!debug.enabled) return;
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
  debug('%s:%d:%d gave up: over the limit "%s" of %d', file.fileName, line + 1, character + 1, limit, LIMITS[limit]);
}

/** Unwinds an analysis that cannot go on: past a limit, or without one, at code that it cannot follow. */
export class GaveUp extends Error {
  constructor(readonly limit?: Limit) {
    super(limit);
  }
}

/** The result of `analyse`, or undefined if it gives up. */
export function unlessGivenUp<Result>(place: ts.Node, analyse: () => Result): Result | undefined {
  try {
    return analyse();
  } catch (error) {
    if (!(error instanceof GaveUp)) throw error;
    if (error.limit) noteLimit(error.limit, place);
    return undefined;
  }
}
