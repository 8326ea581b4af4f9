// Autofixes that each compile alone land in one pass, and must compile together too.
import type ts from 'typescript';
import { type Edit, insert } from '../text/edits/edit.js';
import { removedNames, unusedAfter } from '../text/edits/unused-types.js';
import { breaksImporters, errorChangesOf, type Proposal, type Trials } from './batch.js';
import { enclosuresOf, isSealed } from './enclosures.js';
import { holds } from './positions.js';
import { apart } from './searches.js';

/** Whether each stays within a function of its own, from which no type gets out. */
function areSealedOff(file: ts.SourceFile, proposals: readonly Proposal[]): boolean {
  const enclosures = enclosuresOf(file, proposals);
  // One may remove an import that another begins to use.
  const holdsEdits = (fn: ts.Node, index: number): boolean =>
    proposals[index]?.edits.every(({ start, end }) => holds(fn, { pos: start, end })) === true;
  if (!enclosures?.every((fn, index) => isSealed(fn) && holdsEdits(fn, index))) return false;
  return enclosures.sort((a, b) => a.pos - b.pos).every((fn, index) => (enclosures[index - 1]?.end ?? 0) <= fn.pos);
}

function compileTogether(trials: Trials, proposals: readonly Proposal[]): boolean {
  if (proposals.length < 2) return true;
  if (trials.clean.some((known) => proposals.every((one) => known.has(one))) || areSealedOff(trials.file, proposals))
    return true;
  const compilation = trials.compile(proposals, { isFinal: true });
  if (!compilation) return false;
  const { added, needlessDirectives } = errorChangesOf(compilation, proposals);
  return added.length + needlessDirectives.length === 0 && !breaksImporters(compilation, proposals);
}

/** Those of `proposals` that must be left out for the others to compile. The earlier ones stay. */
export function clashing(trials: Trials, proposals: readonly Proposal[]): Set<Proposal> {
  const accepted: Proposal[] = [];
  const rejected = new Set<Proposal>();
  function admit(group: readonly Proposal[]): void {
    const [first, second] = group;
    if (compileTogether(trials, [...accepted, ...group])) accepted.push(...group);
    else if (first && !second) rejected.add(first);
    else for (const half of [group.slice(0, group.length >> 1), group.slice(group.length >> 1)]) admit(half);
  }
  // Of fixes whose edits overlap, ESLint applies one in a pass, and the next pass judges the others anew.
  admit(apart(trials.file, proposals, () => []).picked);
  return rejected;
}

/**
 * Where several fixes each remove a use of a type and together remove the last, none would remove its import.
 * The last of them gets an empty edit that overlaps the one before it, so that ESLint leaves it for the next pass.
 */
export function postponements(file: ts.SourceFile, proposals: readonly Proposal[]): Map<Proposal, Edit> {
  const postponed = new Map<Proposal, Edit>();
  const removers = new Map<string, Proposal[]>();
  for (const proposal of proposals) {
    for (const name of removedNames(file, proposal.edits).keys()) {
      const others = removers.get(name);
      if (others) others.push(proposal);
      else removers.set(name, [proposal]);
    }
  }
  const startOf = ({ edits }: Proposal): number => Math.min(...edits.map(({ start }) => start));
  for (const { text } of unusedAfter(
    file,
    proposals.flatMap(({ edits }) => edits),
  )) {
    const [last, previous] = removers.get(text)?.toSorted((a, b) => startOf(b) - startOf(a)) ?? [];
    if (last && previous) postponed.set(last, insert(startOf(previous), ''));
  }
  return postponed;
}
