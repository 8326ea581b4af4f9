// Runs the searches of all rules for one file side by side, so that they share their trials.
import ts from '../compiler/compiler.cjs';
import type { Region } from '../compiler/file-index.js';
import { removedNames } from '../text/edits/unused-types.js';
import { Batch, keyOfEdit, type Proposal, type Trial, type Trials } from './batch.js';

/** A computation that proposes edits, and goes on with what the compiler made of them, or with undefined if it cannot say. */
export type Search<Result> = Generator<Proposal, Result, Trial | undefined>;

interface Waiting<Result> {
  readonly index: number;
  readonly search: Search<Result>;
  readonly proposal: Proposal;
}

/** Picks proposals that stay out of each other's way, so that none can depend on another. */
export function apart(
  file: ts.SourceFile,
  proposals: readonly Proposal[],
  regionsOf: (proposal: Proposal) => readonly Region[],
): { picked: Proposal[]; ownerAt: (position: number) => Proposal | undefined } {
  const isTaken = new Uint8Array(file.text.length + 1);
  const owners = new Int32Array(file.text.length + 1).fill(-1);
  const made = new Set<string>();
  const picked: Proposal[] = [];
  for (const proposal of proposals) {
    const edits = proposal.edits.filter((edit) => !made.has(keyOfEdit(edit)));
    const claims = [
      ...regionsOf(proposal),
      ...edits.map(({ start, end }) => ({ pos: start, end: Math.max(end, start + 1) })),
    ];
    if (claims.some(({ pos, end }) => isTaken.subarray(pos, end).includes(1))) continue;
    for (const { pos, end } of claims) {
      isTaken.fill(1, pos, end);
      owners.fill(picked.length, pos, end);
    }
    for (const edit of edits) made.add(keyOfEdit(edit));
    picked.push(proposal);
  }
  return { picked, ownerAt: (position) => picked[owners[position] ?? -1] };
}

/** Leaves out those that write the name of an import or a type which another removes. One always stays. */
function selfSufficient(file: ts.SourceFile, proposals: readonly Proposal[]): readonly Proposal[] {
  const isDeclared = (name: ts.Node): boolean =>
    ts.findAncestor(name, ts.isImportDeclaration) !== undefined ||
    ((ts.isTypeAliasDeclaration(name.parent) || ts.isInterfaceDeclaration(name.parent)) && name.parent.name === name);
  const gone = new Set(
    proposals.flatMap(({ edits }) =>
      [...removedNames(file, edits)].flatMap(([text, names]) => ([...names].some(isDeclared) ? text : [])),
    ),
  );
  const rest = proposals.filter(
    ({ edits }) => !edits.some(({ text }) => text.split(/[^\p{ID_Continue}$]+/u).some((word) => gone.has(word))),
  );
  return rest.length > 0 ? rest : proposals.slice(0, 1);
}

export function runSearches<Result>(trials: Trials, searches: readonly Search<Result>[]): Result[] {
  const results: Result[] = [];

  function resume(index: number, search: Search<Result>, trial?: Trial): Waiting<Result> | [] {
    const step = search.next(trial);
    if (!step.done) return { index, search, proposal: step.value };
    results[index] = step.value;
    return [];
  }

  let waiting = searches.flatMap((search, index) => resume(index, search));
  while (waiting.length > 0) {
    const { picked, ownerAt } = apart(
      trials.file,
      selfSufficient(
        trials.file,
        waiting.map(({ proposal }) => proposal),
      ),
      ({ regions }) => regions,
    );
    const compilation = trials.compile(picked);
    const batch = new Batch(trials, picked, ownerAt, compilation);
    const isPicked = new Set(picked);
    waiting = waiting.flatMap((one) => {
      const { index, search, proposal } = one;
      if (!compilation) return resume(index, search);
      if (!isPicked.has(proposal)) return one;
      return resume(index, search, {
        before: compilation.before,
        after: compilation.after,
        errors: () => batch.errorsOf(proposal),
        breaksOtherFiles: () => batch.breaksOtherFiles(proposal),
      });
    });
  }
  return results;
}
