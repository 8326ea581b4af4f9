import type { Edit } from '../fixes/edit.js';

/** A repair, and whether it keeps the promises of an autofix. */
export interface Rewrite {
  /** Undefined if the repair cannot be written. */
  readonly edits: readonly Edit[] | undefined;
  readonly safe?: boolean;
}
