// Whether narrowing would do any code any good.
import ts from './compiler.cjs';
import { fails, passes, type Run } from './evaluation/explore.js';
import { testBreaks } from './fallout.js';
import { isAsync } from './functions.js';
import { type Change, changesBy, isType } from './narrowing.js';
import { reaches, type Region, usesIn } from './references.js';
import { alwaysExits, regionsAfter } from './regions.js';
import { declarationOf, localSymbolAt } from './symbols.js';
import { descendants, isWithin, isWritten, siblingsOf } from './syntax.js';
import { isNullish, membersOf } from './types.js';
import type { Typing } from './typing.js';

/** Whether code in `regions` reads the reference while it still has a member that the change removes. */
export function isFelt(typing: Typing, { reference, narrowing }: Change, regions: readonly Region[]): boolean {
  const { removed, nonNullable, kept } = narrowing;
  if (kept.length === 0) return false;
  for (const use of usesIn(typing, reference, regions)) {
    if (!reaches(typing, reference, use)) continue;
    const members = membersOf(typing.checker.getTypeAtLocation(use));
    if (
      members.some(
        (member) =>
          removed.includes(member) ||
          nonNullable.includes(member) ||
          (isNullish(member) && !kept.filter(isType).some(isNullish)),
      )
    )
      return true;
  }
  return false;
}

/** Narrowing that would hold in `regions`. */
export interface Gain {
  readonly changes: readonly Change[];
  readonly regions: readonly Region[];
  /** Whether code there would suffer from it. */
  readonly breaks: () => boolean;
}

/** What `regions` would learn from `test` having ended in one of the ways that `goesOn` picks. */
export function gainBy(
  typing: Typing,
  test: ts.Expression,
  goesOn: (run: Run) => boolean,
  regions: readonly Region[],
): Gain {
  return { changes: changesBy(typing, test, goesOn), regions, breaks: () => testBreaks(typing, test, goesOn, regions) };
}

/** No type changes, but the compiler stops asking for a value. */
const END_OF_FLOW: Gain = { changes: [], regions: [], breaks: () => false };

/** Whether `branch` lets a variable stay unassigned that the rest of `whole` assigns and later code reads. */
function leavesUnassigned(typing: Typing, whole: ts.Statement, branch: ts.Node, regions: readonly Region[]): boolean {
  for (const node of descendants(whole, (inner) => inner !== branch && !ts.isFunctionLike(inner))) {
    if (!ts.isIdentifier(node) || !isWritten(node)) continue;
    const declaration = declarationOf(localSymbolAt(typing, node));
    const isBlank =
      declaration && ts.isVariableDeclaration(declaration) && !declaration.initializer && !isWithin(declaration, whole);
    if (isBlank && !usesIn(typing, node, regions).next().done) return true;
  }
  return false;
}

/** Whether a function that must return a value would reach its end after `statement`. */
function fallsOffTheEnd({ checker }: Typing, statement: ts.Statement): boolean {
  let node: ts.Node = statement;
  for (; !ts.isFunctionLike(node.parent); node = node.parent) {
    const { parent } = node;
    const isBranch =
      ts.isIfStatement(parent) || ts.isTryStatement(parent) || ts.isCatchClause(parent) || ts.isSwitchStatement(parent);
    const last = ts.isCaseBlock(parent) ? parent.clauses.at(-1) : siblingsOf(node)?.at(-1);
    if (!isBranch && (last !== node || ts.isSourceFile(parent))) return false;
  }
  const written =
    node.parent.type && !(node.parent as ts.FunctionDeclaration).asteriskToken
      ? checker.getTypeFromTypeNode(node.parent.type)
      : undefined;
  const result = written && isAsync(node.parent) ? checker.getAwaitedType(written) : written;
  return !!result && !checker.isTypeAssignableTo(checker.getUndefinedType(), result);
}

/** What later code would gain if the compiler knew that `statement` never completes. Undefined if nothing. */
export function gainIfFinal(typing: Typing, statement: ts.Statement): Gain | undefined {
  if (fallsOffTheEnd(typing, statement)) return END_OF_FLOW;
  let branch: ts.Node = statement;
  while (ts.isBlock(branch.parent) || ts.isCaseOrDefaultClause(branch.parent)) {
    if (
      alwaysExits(typing, siblingsOf(branch)?.at(-1)) &&
      siblingsOf(branch)?.at(-1) !== branch &&
      ts.isBlock(branch.parent)
    )
      return undefined;
    branch = branch.parent;
  }
  const { parent } = branch;
  if (ts.isIfStatement(parent)) {
    let whole = parent;
    while (ts.isIfStatement(whole.parent) && whole.parent.elseStatement === whole) whole = whole.parent;
    const regions = regionsAfter(typing, whole);
    const gain = gainBy(typing, parent.expression, branch === parent.thenStatement ? fails : passes, regions);
    const gains =
      gain.changes.some((change) => isFelt(typing, change, regions)) ||
      leavesUnassigned(typing, whole, branch, regions);
    return gains ? gain : undefined;
  }
  if (!ts.isCatchClause(parent) && !ts.isCaseBlock(parent)) return undefined;
  const regions = regionsAfter(typing, parent.parent);
  return leavesUnassigned(typing, parent.parent, branch, regions) ? END_OF_FLOW : undefined;
}
