// Compiles one repair: completes it, and says what it cures and whether it may be an autofix.
import { firstIndexWhere } from '../compiler/binary-search.js';
import { memoize } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import type { Region } from '../compiler/file-index.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { affectedRegions } from '../flow/affected-code.js';
import type { Edit } from '../text/edits/edit.js';
import { withoutUnusedTypes } from '../text/edits/unused-types.js';
import type { Workaround } from '../text/edits/workarounds.js';
import type { Proposal, Trial } from './batch.js';
import { mayBeCircular } from './compilation.js';
import { errorsOf } from './errors.js';
import { emitsDeclarations } from './importers.js';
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
  /** Where it works, every type is as it was, unless one has become circular. So no error can come or go. */
  readonly keepsTypes?: boolean;
  /** It is of no interest unless it ends a cost. */
  readonly needsCost?: boolean;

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

const NO_COSTS = { costsRemoved: () => 0, endsCost: () => false, curesError: () => false };

export function regionsOf(file: ts.SourceFile, { edits = [], regions = [] }: Rewrite): Region[] {
  const edited = edits
    .map(({ start }) => nodesBefore(file, start + 1))
    .filter(([statement]) => statement && !ts.isImportDeclaration(statement))
    .flatMap((nodes) => nodes.at(-1) ?? []);
  return [...affectedRegions(edited), ...regions];
}

/** Each `@ts-expect-error`, up to the end of the line of code that it is meant for. */
const directivesIn = memoize(({ text }: ts.SourceFile): readonly Region[] =>
  [...text.matchAll(/@(?=(ts-expect-error.*(?:\s*\/\/.*)*\s*.*))/g)].map(({ index, 1: rest = '' }) => ({
    pos: index,
    end: index + rest.length,
  })),
);

/** Whether a compile error stands in `regions`, or a comment that expects one. */
export function hasError(typeInfo: TypeInfo, file: ts.SourceFile, regions: readonly Region[]): boolean {
  if (directivesIn(file).some((one) => regions.some(({ pos, end }) => pos < one.end && one.pos < end))) return true;
  const errors = errorsOf(typeInfo, file);
  return regions.some(
    ({ pos, end }) => (errors[firstIndexWhere(errors, ({ start }) => start >= pos)]?.start ?? end) < end,
  );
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

/** Undefined if the repair cannot be written, no trial can be had, or the repair does not do what it is for. */
export function* tryRewrite(
  typeInfo: TypeInfo,
  file: ts.SourceFile,
  rewrite: Rewrite,
): Search<TriedRewrite | undefined> {
  const { edits, works, exposesErrors } = rewrite;
  if (!edits?.length) return undefined;
  const regions = regionsOf(file, rewrite);

  function proposalWithout(workarounds: readonly Workaround[]): Proposal & { readonly isTidy: boolean } {
    return {
      regions,
      isSuggestion: rewrite.safe !== true,
      ...withoutUnusedTypes(typeInfo, file, [
        ...(edits ?? []),
        ...workarounds.flatMap((one) => removalOf(typeInfo, one) ?? []),
      ]),
    };
  }

  function verdict(
    trial: Trial | undefined,
    proposal: ReturnType<typeof proposalWithout>,
    removed: number,
  ): TriedRewrite | undefined {
    const errors = trial?.errors();
    if (!trial || !errors) return undefined;
    const compiles = (exposesErrors ? errors.inEdits : errors.added).length === 0;
    const stillWrong = new Set(errors.added.map((position) => dottedNameAt(file, position)));
    const cured = (): number =>
      errors.cured().filter((position) => !stillWrong.has(dottedNameAt(file, position))).length;
    const isClean =
      exposesErrors === true ||
      (errors.needlessDirectives.length === 0 && rewrite.safe === true && compiles && !trial.breaksOtherFiles());
    return {
      ...rewrite,
      edits: proposal.edits,
      proposal,
      compiles,
      costsRemoved: () => cured() + errors.needlessDirectives.length + removed,
      endsCost: () => removed + errors.needlessDirectives.length > 0 || cured() > 0,
      curesError: () => errors.needlessDirectives.length > 0 || cured() > 0,
      safe: rewrite.safe === true && compiles && proposal.isTidy && isClean,
    };
  }

  const plain = proposalWithout([]);
  const first = yield plain;
  if (!first || works?.(first) === false) return undefined;
  const keepsTypes = rewrite.keepsTypes && !edits.some((edit) => mayBeCircular(first.after, file, edit));
  // The declarations that the compiler writes may need an import that goes.
  if (keepsTypes && (plain.edits.length === edits.length || !emitsDeclarations(typeInfo))) {
    const safe = rewrite.safe === true && plain.isTidy;
    return {
      ...rewrite,
      edits: plain.edits,
      proposal: { ...plain, keepsTypes: true },
      safe,
      compiles: true,
      ...NO_COSTS,
    };
  }
  const isFree = ({ start, end }: Edit): boolean => !plain.edits.some((edit) => edit.start < end && start < edit.end);
  const needless = workaroundsIn(typeInfo, file, regions).filter(
    (workaround) => hasBecomeNeedless(first.after, workaround) && removalOf(typeInfo, workaround)?.every(isFree),
  );
  if (needless.length === 0) {
    // Without a cost to end, the new errors need not be looked for.
    const isPointless = rewrite.needsCost === true && !hasError(typeInfo, file, regions);
    return isPointless
      ? { ...rewrite, edits, proposal: plain, safe: false, compiles: true, ...NO_COSTS }
      : verdict(first, plain, 0);
  }

  const full = proposalWithout(needless);
  const best = verdict(yield full, full, needless.length);
  if (!best || best.compiles) return best;
  // A cast also fixes a type, and later code may need that. A `!` does not.
  const marks = needless.filter(ts.isNonNullExpression);
  const partial = proposalWithout(marks);
  const second = marks.length < needless.length ? verdict(yield partial, partial, marks.length) : undefined;
  return second?.compiles ? second : best;
}

/** The first of `rewrites` that compiles, or else the first that does what it is for. */
export function* firstThatCompiles(
  typeInfo: TypeInfo,
  file: ts.SourceFile,
  rewrites: Iterable<Rewrite>,
): Search<TriedRewrite | undefined> {
  let fallback: TriedRewrite | undefined;
  for (const rewrite of rewrites) {
    const tried = yield* tryRewrite(typeInfo, file, rewrite);
    if (tried?.compiles) return tried;
    fallback ??= tried;
  }
  return fallback;
}

/** The tried repair, if the compiler confirms that it ends a cost. */
export function* tryForCost(
  typeInfo: TypeInfo,
  file: ts.SourceFile,
  rewrite: Rewrite,
): Search<TriedRewrite | undefined> {
  const isWorthTrying = rewrite.edits && mayHaveCost(typeInfo, file, regionsOf(file, rewrite));
  const tried = isWorthTrying ? yield* tryRewrite(typeInfo, file, { ...rewrite, needsCost: true }) : undefined;
  return tried?.endsCost() ? tried : undefined;
}
