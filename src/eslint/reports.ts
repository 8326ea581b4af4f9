// Turns the problems of all rules in one file into ESLint's reports, with their repairs compiled.
import type ts from 'typescript';
import { type Proposal, Trials } from '../trial/batch.js';
import { type Rewrite, tryRewrite } from '../trial/repairs.js';
import { runSearches, type Search } from '../trial/searches.js';
import { clashing, postponements } from '../trial/together.js';
import { losesComment, type Placement, placementOf } from './placement.js';
import type { RuleContext, TypedFile } from './typed-file.js';

export interface Repair<Id extends string> extends Rewrite {
  /** The words for it as a suggestion. */
  readonly messageId: Id;
  readonly data?: Record<string, string>;
}

export interface Problem<Id extends string> {
  readonly node: ts.Node;
  readonly messageId: Id;
  readonly data?: Record<string, string>;
  /** The first that is safe, compiles and loses no comment is the autofix. The others are suggestions. */
  readonly repairs?: readonly (Repair<Id> | undefined)[];
}

/** A problem, or a search that needs trials to tell whether there is one. */
export type Finding<Id extends string> = Problem<Id> | Search<Problem<Id> | undefined>;

export interface Reported {
  readonly context: RuleContext;
  readonly finding: Finding<string>;
}

interface Settled {
  readonly context: RuleContext;
  readonly problem: Problem<string>;
  readonly place: Placement;
  readonly repairs: readonly Repair<string>[];
  readonly autofix: Repair<string> | undefined;
}

function* settle({ typeInfo, file, services }: TypedFile, { context, finding }: Reported): Search<Settled | undefined> {
  const problem = 'node' in finding ? finding : yield* finding;
  const place = problem && placementOf(context.sourceCode, services, problem.node);
  if (!problem || !place) return undefined;
  const repairs: Repair<string>[] = [];
  let autofix: Repair<string> | undefined;
  for (const given of problem.repairs ?? []) {
    if (!given?.edits?.length) continue;
    const tried = given.safe && !given.proposal && !autofix ? yield* tryRewrite(typeInfo, file, given) : undefined;
    const repair = { ...given, ...tried };
    const fixes = place.fixesFor(repair.edits ?? []);
    if (!fixes) continue;
    if (!autofix && repair.safe && repair.proposal && !losesComment(context.sourceCode, fixes)) autofix = repair;
    repairs.push(repair);
  }
  return { context, problem, place, repairs, autofix };
}

export function reportAll(typed: TypedFile, reported: readonly Reported[]): void {
  const { typeInfo, file } = typed;
  const trials = new Trials(typeInfo, file);
  const settled = runSearches(
    trials,
    reported.map((one) => settle(typed, one)),
  ).filter((one) => one !== undefined);
  const proposalOf = ({ autofix }: Settled): Proposal[] =>
    autofix?.proposal && !autofix.exposesErrors ? [autofix.proposal] : [];
  const proposals = settled.toSorted((a, b) => a.problem.node.pos - b.problem.node.pos).flatMap(proposalOf);
  const rejected = clashing(trials, proposals);
  const postponed = postponements(
    file,
    proposals.filter((proposal) => !rejected.has(proposal)),
  );

  for (const one of settled) {
    const { context, problem, place, repairs } = one;
    const [proposal] = proposalOf(one);
    const autofix = proposal && rejected.has(proposal) ? undefined : one.autofix;
    const delay = proposal && postponed.get(proposal);
    const edits = autofix?.edits;
    context.report({
      loc: place.location,
      messageId: problem.messageId,
      data: problem.data,
      fix: edits ? () => (delay && place.fixesFor([delay, ...edits])) ?? place.fixesFor(edits) ?? null : null,
      suggest: repairs
        .filter((repair) => repair !== autofix)
        .map(({ messageId, data, edits = [] }) => ({
          messageId,
          data: data ?? problem.data,
          fix: () => place.fixesFor(edits) ?? null,
        })),
    });
  }
}
