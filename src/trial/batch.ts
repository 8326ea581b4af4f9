// Repairs that are compiled together, and what each of them is to blame or to thank for.
import type ts from 'typescript';
import type { Region } from '../compiler/file-index.js';
import { LIMITS, noteLimit } from '../compiler/limits.js';
import type { TypeInfo } from '../compiler/type-info.js';
import type { Edit } from '../text/edits/edit.js';
import { changesResult, type Compilation, compileWith, type Version } from './compilation.js';
import { enclosuresOf } from './enclosures.js';
import { compareErrors, type ErrorChanges, errorsOf, errorsWithin, partsAround } from './errors.js';
import { breaksOtherFiles } from './importers.js';

/** Edits to compile. */
export interface Proposal {
  readonly edits: readonly Edit[];
  /** Where they can change a type. Proposals share a trial only if these do not meet. */
  readonly regions: readonly Region[];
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
  compile(proposals: readonly Proposal[], { isFinal = false } = {}): Compilation | undefined {
    if (this.count >= LIMITS.trials + (isFinal ? RESERVE : 0)) {
      noteLimit('trials', this.file);
      return undefined;
    }
    this.count++;
    // Two repairs may add the same import.
    const edits = new Map(proposals.flatMap((one) => one.edits).map((edit) => [keyOfEdit(edit), edit]));
    return compileWith(this.typeInfo, this.file, [...edits.values()]);
  }
}

/** The code that holds every effect of `proposals`. Undefined if that may be the whole file. */
function reachOf(compilation: Compilation, proposals: readonly Proposal[]): Region[] | undefined {
  const { file } = compilation.before;
  const enclosures = enclosuresOf(
    file,
    proposals.filter(({ isSuggestion }) => !isSuggestion),
  );
  if (!enclosures || enclosures.some((fn) => changesResult(compilation, fn))) return undefined;
  const touched = proposals.flatMap(({ isSuggestion, regions }) => (isSuggestion ? regions : []));
  return [...enclosures, ...touched].flatMap((region) => partsAround(file, region));
}

export function errorChangesOf(compilation: Compilation, proposals: readonly Proposal[]): ErrorChanges {
  const { before, after, positions } = compilation;
  const reach = reachOf(compilation, proposals);
  if (!reach)
    return compareErrors(() => errorsOf(before.typeInfo, before.file), errorsOf(after.typeInfo, after.file), positions);
  const moved = reach.map(({ pos, end }) => ({ pos: positions.newEnd(pos), end: positions.newEnd(end) }));
  return compareErrors(
    () => errorsWithin(before.typeInfo, before.file, [...reach, ...positions.replaced()]),
    errorsWithin(after.typeInfo, after.file, [...moved, ...positions.written()]),
    positions,
  );
}

/** Only an autofix whose effects leave a function can change what other files see. */
export function breaksImporters(compilation: Compilation, proposals: readonly Proposal[]): boolean {
  const autofixes = proposals.filter(({ isSuggestion }) => !isSuggestion);
  const leaking = autofixes.filter((one) => !reachOf(compilation, [one]));
  return (
    leaking.length > 0 &&
    breaksOtherFiles(
      compilation,
      leaking.flatMap(({ regions }) => regions),
    )
  );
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
    private readonly compilation?: Compilation,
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
    const changes = compilation && errorChangesOf(compilation, this.proposals);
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
      this.breaksOthers = breaksImporters(compilation, this.proposals);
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
