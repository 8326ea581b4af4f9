// Repairs that are compiled together, and what each of them is to blame or to thank for.
import type ts from 'typescript';
import { firstIndexWhere } from '../compiler/binary-search.js';
import type { Region } from '../compiler/file-index.js';
import { LIMITS, noteLimit } from '../compiler/limits.js';
import type { TypeInfo } from '../compiler/type-info.js';
import type { Edit } from '../text/edits/edit.js';
import { changesResult, type Compilation, compileWith, type Version } from './compilation.js';
import { compareErrors, type ErrorChanges, errorsOf } from './errors.js';
import { breaksOtherFiles } from './importers.js';
import { enclosuresOf, holds, unaffectedBodies } from './unaffected-bodies.js';

/** Edits to compile. */
export interface Proposal {
  readonly edits: readonly Edit[];
  /** Where they can change a type. Proposals share a trial only if these do not meet. */
  readonly regions: readonly Region[];
  /** A trial has shown that they change no type. */
  readonly keepsTypes?: boolean;
  /** They will be no autofix, so `regions` are taken at their word. */
  readonly isSuggestion?: boolean;
}

/** What the compiler made of one proposal. It can be asked until the search that got it proposes again. */
export interface Trial {
  readonly before: Version;
  readonly after: Version;
  /** Undefined if the limit on trials was reached before the errors could be told from those of other proposals. */
  readonly errors: () => ErrorChanges | undefined;
  readonly breaksOtherFiles: () => boolean;
}

/** A compilation that may lack some bodies. */
export interface TrialCompilation extends Compilation {
  /** Set if it does: the code that was to hold every effect of the edits, and the compilation with all bodies. */
  readonly shortcut?: { readonly kept: readonly Region[]; readonly inFull: () => Compilation | undefined };
}

export function keyOfEdit({ start, end, text }: Edit): string {
  return `${start} ${end} ${text}`;
}

const RESERVE = 10;

/** The trials of one file, which stay within a limit. */
export class Trials {
  private count = 0;
  /** The sets of proposals that were found to compile together, in their own file and in others. */
  readonly clean: ReadonlySet<Proposal>[] = [];

  constructor(
    readonly typeInfo: TypeInfo,
    readonly file: ts.SourceFile,
  ) {}

  /** The final check of all fixes together has some trials in reserve, or none could be offered past the limit. */
  compile(proposals: readonly Proposal[], { isFinal = false } = {}): TrialCompilation | undefined {
    if (this.count >= LIMITS.trials + (isFinal ? RESERVE : 0)) {
      noteLimit('trials', this.file);
      return undefined;
    }
    this.count++;
    // Two repairs may add the same import.
    const edits = new Map(proposals.flatMap((one) => one.edits).map((edit) => [keyOfEdit(edit), edit]));
    const { typeInfo, file } = this;
    const enclosures = enclosuresOf(
      file,
      proposals.filter(({ isSuggestion }) => !isSuggestion),
    );
    const touched = proposals.filter(({ isSuggestion }) => isSuggestion).flatMap(({ regions }) => regions);
    const kept = [...(enclosures ?? [file]), ...touched];
    const omitted = unaffectedBodies(typeInfo, file, kept);
    const inFull = (): Compilation | undefined => compileWith(typeInfo, file, [...edits.values()]);
    if (omitted.length === 0) return inFull();
    const compilation = compileWith(typeInfo, file, [...edits.values()], omitted);
    const leaks = compilation && enclosures?.some((fn) => changesResult(compilation, fn));
    return leaks ? inFull() : compilation && { ...compilation, shortcut: { kept, inFull } };
  }
}

export function errorChangesOf({ before, after, positions, omitted, shortcut }: TrialCompilation): ErrorChanges {
  const isPresent = (position: number): boolean =>
    position < (omitted[firstIndexWhere(omitted, ({ end }) => end > position)]?.pos ?? Infinity);
  const changes = compareErrors(
    () => errorsOf(before.typeInfo, before.file).filter(({ start }) => isPresent(start)),
    errorsOf(after.typeInfo, after.file).filter(({ start }) => isPresent(positions.oldPosition(start).position)),
    positions,
  );
  // An error elsewhere may come from the lack of a body, as where a `@ts-expect-error` above it was meant for it.
  const isInDoubt = (pos: number): boolean => !shortcut?.kept.some((region) => holds(region, { pos, end: pos + 1 }));
  const full = [...changes.added, ...changes.needlessDirectives].some(isInDoubt) ? shortcut?.inFull() : undefined;
  return full ? errorChangesOf(full) : changes;
}

/** Asks the compiler once for all its proposals, and halves them only where an answer cannot be laid at one's door. */
export class Batch {
  private readonly members: ReadonlySet<Proposal>;
  private halves: readonly Batch[] | undefined;
  private errors: { readonly changes: ErrorChanges | undefined; readonly isAttributed: boolean } | undefined;
  private breaksOthers: boolean | undefined;

  /** `ownerAt` gives the proposal in whose regions a position is. A half compiles anew, and keeps no program. */
  constructor(
    private readonly trials: Trials,
    private readonly proposals: readonly Proposal[],
    private readonly ownerAt: (position: number) => Proposal | undefined,
    private readonly compilation?: TrialCompilation,
  ) {
    this.members = new Set(proposals);
  }

  private halfWith(proposal: Proposal): Batch | undefined {
    const { trials, proposals, ownerAt } = this;
    const middle = proposals.length >> 1;
    this.halves ??= [proposals.slice(0, middle), proposals.slice(middle)].map(
      (half) => new Batch(trials, half, ownerAt),
    );
    return this.halves.find(({ members }) => members.has(proposal));
  }

  private findErrors(): NonNullable<Batch['errors']> {
    const compilation = this.compilation ?? this.trials.compile(this.proposals);
    const changes = compilation && errorChangesOf(compilation);
    const hasOwner = (position: number): boolean => {
      const owner = this.ownerAt(position);
      return owner !== undefined && this.members.has(owner);
    };
    return { changes, isAttributed: !changes || [...changes.added, ...changes.needlessDirectives].every(hasOwner) };
  }

  errorsOf(proposal: Proposal): ErrorChanges | undefined {
    const { changes, isAttributed } = (this.errors ??= this.findErrors());
    const isAlone = this.proposals.length === 1;
    if (!isAlone && !isAttributed) return this.halfWith(proposal)?.errorsOf(proposal);
    const own = (positions: readonly number[]): readonly number[] =>
      positions.filter((position) => this.ownerAt(position) === proposal);
    const blamed = (positions: readonly number[]): readonly number[] => (isAlone ? positions : own(positions));
    return (
      changes && {
        added: blamed(changes.added),
        inEdits: blamed(changes.inEdits),
        needlessDirectives: blamed(changes.needlessDirectives),
        cured: () => own(changes.cured()),
      }
    );
  }

  breaksOtherFiles(proposal: Proposal): boolean {
    if (this.breaksOthers === undefined) {
      const compilation = this.compilation ?? this.trials.compile(this.proposals);
      if (!compilation) return true;
      this.breaksOthers = breaksOtherFiles(
        compilation,
        this.proposals.flatMap(({ regions }) => regions),
      );
      const changes = this.errors?.changes;
      if (!this.breaksOthers && changes?.added.length === 0 && changes.needlessDirectives.length === 0)
        this.trials.clean.push(this.members);
    }
    return (
      this.breaksOthers &&
      (this.proposals.length === 1 || (this.halfWith(proposal)?.breaksOtherFiles(proposal) ?? true))
    );
  }
}
