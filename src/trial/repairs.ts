// Compiles one repair: completes it, and says what it cures and whether it may be an autofix.
import ts from '../compiler/compiler.cjs';
import type { Region } from '../compiler/file-index.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { affectedRegions } from '../flow/affected-code.js';
import type { Edit } from '../text/edits/edit.js';
import { withoutUnusedTypes } from '../text/edits/unused-types.js';
import type { Workaround } from '../text/edits/workarounds.js';
import type { Proposal, Trial } from './batch.js';
import { hasError } from './errors.js';
import { nodesBefore } from './positions.js';
import type { Search } from './searches.js';
import { hasBecomeNeedless, removalOf, workaroundsIn } from './workarounds.js';

/** The edits of a repair, and whether they keep the promises of an autofix. A rule adds the words. */
export interface Rewrite {
  /** Undefined if the repair cannot be written. */
  readonly edits: readonly Edit[] | undefined;
  /** It keeps the program's behaviour and the author's intent. Whether it compiles is for a trial to say. */
  readonly safe?: boolean;
  /** Where it can change a type, if that is more than what depends on the edited code. */
  readonly regions?: readonly Region[];
  /** Whether it did what it is for. */
  readonly works?: (trial: Trial) => boolean;
  /** It corrects a false type, so the code that relied on that type may stop compiling. */
  readonly exposesErrors?: boolean;

  /** Set once it has had its trial. */
  readonly proposal?: Proposal;
}

export interface TriedRewrite extends Rewrite {
  readonly edits: readonly Edit[];
  readonly proposal: Proposal;
  /** It was proposed as safe, and the compiler found nothing against it, here or in other files. */
  readonly safe: boolean;
  /** It adds no error to its own file. */
  readonly compiles: boolean;
  /** How many compile errors, `!`, casts and `@ts-expect-error` it makes needless. */
  readonly costsRemoved: () => number;
  /** Whether there is one, which can often be told without the errors of the file as it was. */
  readonly endsCost: () => boolean;
  /** Whether a compile error or a `@ts-expect-error` is among them. */
  readonly curesError: () => boolean;
}

interface Candidate extends Proposal {
  /** It leaves no name unused. */
  readonly isTidy: boolean;
  /** How many `!` and casts it takes away. */
  readonly removed: number;
}

export function regionsOf(file: ts.SourceFile, { edits = [], regions = [] }: Rewrite): Region[] {
  const edited = edits
    .map(({ start }) => nodesBefore(file, start + 1))
    .filter(([statement]) => statement && !ts.isImportDeclaration(statement))
    .flatMap((nodes) => nodes.at(-1) ?? []);
  return [...affectedRegions(edited), ...regions];
}

/** The whole `a.b.c` at `position`. An error that gives way to another within it has not been cured. */
function dottedNameAt(file: ts.SourceFile, position: number): ts.Node | undefined {
  let node = nodesBefore(file, position + 1).at(-1);
  while (node && ts.isPropertyAccessExpression(node.parent)) node = node.parent;
  return node;
}

/** The cheap test before a trial: whether anything stands in `regions` that better narrowing could make needless. */
export function mayHaveCost(typeInfo: TypeInfo, file: ts.SourceFile, regions: readonly Region[]): boolean {
  return regions.length > 0 && (workaroundsIn(typeInfo, file, regions).length > 0 || hasError(typeInfo, file, regions));
}

/** The proposal of `rewrite` without `workarounds`, and without the types that it then leaves unused. */
function proposalOf(
  typeInfo: TypeInfo,
  file: ts.SourceFile,
  rewrite: Rewrite,
  workarounds: readonly Workaround[],
): Candidate {
  const edits = [...(rewrite.edits ?? []), ...workarounds.flatMap((one) => removalOf(typeInfo, one) ?? [])];
  return {
    regions: regionsOf(file, rewrite),
    isSuggestion: rewrite.safe !== true,
    removed: workarounds.length,
    ...withoutUnusedTypes(typeInfo, file, edits),
  };
}

function verdictOn(rewrite: Rewrite, proposal: Candidate, trial: Trial | undefined): TriedRewrite | undefined {
  const errors = trial?.errors();
  if (!trial || !errors) return undefined;
  const { file } = trial.before;
  const { added, inEdits, needlessDirectives } = errors;
  const compiles = (rewrite.exposesErrors ? inEdits : added).length === 0;
  const stillWrong = new Set(added.map((position) => dottedNameAt(file, position)));
  const cured = (): number =>
    needlessDirectives.length +
    errors.cured().filter((position) => !stillWrong.has(dottedNameAt(file, position))).length;
  const breaksNothing = (): boolean => needlessDirectives.length === 0 && !trial.breaksOtherFiles();
  return {
    ...rewrite,
    edits: proposal.edits,
    proposal,
    compiles,
    costsRemoved: () => proposal.removed + cured(),
    endsCost: () => proposal.removed > 0 || cured() > 0,
    curesError: () => cured() > 0,
    safe: rewrite.safe === true && compiles && proposal.isTidy && (rewrite.exposesErrors === true || breaksNothing()),
  };
}

/** The `!` and the casts that `trial` shows to be needless, and that its own edits leave alone. */
function needlessAfter(
  typeInfo: TypeInfo,
  file: ts.SourceFile,
  { regions, edits }: Proposal,
  trial: Trial,
): Workaround[] {
  const isFree = ({ start, end }: Edit): boolean => !edits.some((edit) => edit.start < end && start < edit.end);
  return workaroundsIn(typeInfo, file, regions).filter(
    (workaround) => hasBecomeNeedless(trial.after, workaround) && removalOf(typeInfo, workaround)?.every(isFree),
  );
}

/** Undefined if the repair cannot be written or compiled in a trial, or does not do what it is for. */
export function* tryRewrite(
  typeInfo: TypeInfo,
  file: ts.SourceFile,
  rewrite: Rewrite,
): Search<TriedRewrite | undefined> {
  if (!rewrite.edits?.length) return undefined;
  const plain = proposalOf(typeInfo, file, rewrite, []);
  const trial = yield plain;
  if (!trial || rewrite.works?.(trial) === false) return undefined;
  const needless = needlessAfter(typeInfo, file, plain, trial);
  if (needless.length === 0) return verdictOn(rewrite, plain, trial);

  const full = proposalOf(typeInfo, file, rewrite, needless);
  const best = verdictOn(rewrite, full, yield full);
  // A cast also fixes a type, and later code may need that. A `!` does not.
  const marks = needless.filter(ts.isNonNullExpression);
  if (!best || best.compiles || marks.length === needless.length) return best;
  const partial = proposalOf(typeInfo, file, rewrite, marks);
  const second = verdictOn(rewrite, partial, yield partial);
  return second?.compiles ? second : best;
}

/** The tried repair, if the compiler confirms that it ends a cost. */
export function* tryForCost(
  typeInfo: TypeInfo,
  file: ts.SourceFile,
  rewrite: Rewrite,
): Search<TriedRewrite | undefined> {
  const regions = regionsOf(file, rewrite);
  if (!rewrite.edits || !mayHaveCost(typeInfo, file, regions)) return undefined;
  // Without a cost to end, the new errors need not be looked for.
  const works = (trial: Trial): boolean =>
    rewrite.works?.(trial) !== false &&
    (needlessAfter(typeInfo, file, { edits: rewrite.edits ?? [], regions }, trial).length > 0 ||
      hasError(typeInfo, file, regions));
  const tried = yield* tryRewrite(typeInfo, file, { ...rewrite, works });
  return tried?.endsCost() ? tried : undefined;
}
