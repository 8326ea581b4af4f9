// Runs statements on a set of paths.
import { perProgram, remembered } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { type Implementation, parametersOf } from '../compiler/functions.js';
import { GaveUp } from '../compiler/limits.js';
import { contains, descendants, withoutTypes } from '../compiler/syntax.js';
import { ELEMENT, isArray } from '../compiler/types.js';
import type { Unit } from '../values/cases.js';
import { bind, outerValue, unstableNames } from './bindings.js';
import { equality, resolved } from './comparisons.js';
import { evaluate, literalValue, test } from './expressions.js';
import { type Frame, raise, step } from './frame.js';
import { readProperty } from './properties.js';
import { doubted, factAt, joined, merged, OPAQUE, type Result, UNDEFINED, type Value, type World } from './state.js';

/** Where the paths go that leave a statement early. */
interface Exits {
  readonly returned: Result[];
  readonly broken: World[];
  readonly continued: World[];
}

/** Calls `fn` on one path and gives what it returns. */
export function invoke(
  caller: Frame,
  fn: Implementation,
  self: Value,
  values: readonly Value[],
  start: World,
): Result[] {
  const frame: Frame = { ...caller, stack: [...caller.stack, fn], self, unstable: unstableNames(fn) };
  let worlds: readonly World[] = [start];
  for (const [index, { name, initializer, dotDotDotToken }] of parametersOf(fn).entries()) {
    const value = dotDotDotToken ? OPAQUE : (values[index] ?? UNDEFINED);
    worlds = worlds.flatMap((world) => bind(frame, name, { world, value }, initializer));
  }

  const { body } = fn;
  const exits: Exits = { returned: [], broken: [], continued: [] };
  const ends = ts.isBlock(body)
    ? run(frame, body, worlds, exits).map((world) => ({ world, value: UNDEFINED }))
    : worlds.flatMap((world) => evaluate(frame, body, world));
  return [...exits.returned, ...ends].map((result) => ({
    ...result,
    world: { ...result.world, locals: start.locals },
  }));
}

/** In a list that ends with a `throw`, the first of the statements before it that only prepare the error. */
const startOfThrow = remembered((statements: readonly ts.Statement[]): ts.Statement | undefined => {
  const last = statements.at(-1);
  if (!last || !ts.isThrowStatement(last)) return undefined;
  const thrown = ts.isIdentifier(last.expression) ? last.expression.text : undefined;
  const leaves = (node: ts.Node): node is ts.ReturnStatement | ts.BreakStatement | ts.ContinueStatement =>
    ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
  const prepares = (statement: ts.Statement): boolean =>
    statement === last ||
    ts.isVariableStatement(statement) ||
    (contains(statement, (node) => ts.isIdentifier(node) && node.text === thrown) && !contains(statement, leaves));
  return statements[statements.findLastIndex((statement) => !prepares(statement)) + 1];
});

function runAll(
  frame: Frame,
  statements: readonly ts.Statement[],
  start: readonly World[],
  exits: Exits,
): readonly World[] {
  const throwing = startOfThrow(statements);
  let worlds = start;
  for (const statement of statements) {
    if (worlds.length === 0) break;
    // How the error is built makes no difference.
    if (statement === throwing) return raise(frame, worlds);
    worlds = merged(run(frame, statement, worlds, exits));
  }
  return worlds;
}

/** Gives the paths that reach the end of `node`. */
function run(frame: Frame, node: ts.Statement, worlds: readonly World[], exits: Exits): readonly World[] {
  if (worlds.length === 0) return worlds;
  return step(frame, () => {
    const resultsOf = (expression: ts.Expression): Result[] =>
      worlds.flatMap((world) => evaluate(frame, expression, world));
    if (ts.isBlock(node)) return runAll(frame, node.statements, worlds, exits);
    if (ts.isExpressionStatement(node)) return resultsOf(node.expression).map(({ world }) => world);
    if (ts.isVariableStatement(node)) return declare(frame, node.declarationList, worlds);
    if (ts.isIfStatement(node)) return runIf(frame, node, worlds, exits);
    if (ts.isThrowStatement(node)) return raise(frame, worlds);
    if (ts.isSwitchStatement(node))
      return resultsOf(node.expression).flatMap((result) => runSwitch(frame, node, result, exits));
    if (ts.isTryStatement(node)) return runTry(frame, node, worlds, exits);
    if (ts.isIterationStatement(node, false)) return runLoop(frame, node, worlds, exits);
    if (ts.isReturnStatement(node)) {
      exits.returned.push(
        ...(node.expression ? resultsOf(node.expression) : worlds.map((world) => ({ world, value: UNDEFINED }))),
      );
      return [];
    }
    if (ts.isBreakOrContinueStatement(node) && !node.label) {
      (ts.isBreakStatement(node) ? exits.broken : exits.continued).push(...worlds);
      return [];
    }
    if (INERT.has(node.kind)) return worlds;
    throw new GaveUp();
  });
}

const INERT = new Set([
  ts.SyntaxKind.EmptyStatement,
  ts.SyntaxKind.DebuggerStatement,
  ts.SyntaxKind.FunctionDeclaration,
  ts.SyntaxKind.TypeAliasDeclaration,
  ts.SyntaxKind.InterfaceDeclaration,
]);

function declare(frame: Frame, list: ts.VariableDeclarationList, start: readonly World[]): readonly World[] {
  let worlds = start;
  for (const { name, initializer } of list.declarations) {
    worlds = worlds
      .flatMap((world) => (initializer ? evaluate(frame, initializer, world) : [{ world, value: UNDEFINED }]))
      .flatMap((result) => bind(frame, name, result));
  }
  return worlds;
}

function runIf(frame: Frame, node: ts.IfStatement, start: readonly World[], exits: Exits): readonly World[] {
  const ends: World[] = [];
  let worlds = start;
  let next: ts.Statement | undefined = node;
  // A chain of `else if` is a list, however deep its tree.
  for (; next && ts.isIfStatement(next) && worlds.length > 0; next = next.elseStatement) {
    const { yes, no } = test(frame, next.expression, worlds);
    ends.push(...run(frame, next.thenStatement, yes, exits));
    worlds = no;
  }
  return [...ends, ...(next ? run(frame, next, worlds, exits) : worlds)];
}

/** For a switch whose labels are all constants: the clause for each. */
const jumpTable = perProgram((typing, node: ts.SwitchStatement): ReadonlyMap<Unit, number> | undefined => {
  const table = new Map<Unit, number>();
  for (const [index, clause] of node.caseBlock.clauses.entries()) {
    if (!ts.isCaseClause(clause)) continue;
    const expression = withoutTypes(clause.expression);
    const label = literalValue(expression) ?? outerValue(typing, expression);
    if (label.kind !== 'unit' || Number.isNaN(label.value)) return undefined;
    if (!table.has(label.value)) table.set(label.value, index);
  }
  return table;
});

/** For each clause, the first from there on that has statements. */
const landings = perProgram((_typing, node: ts.SwitchStatement): { fallback: number; next: readonly number[] } => {
  const { clauses } = node.caseBlock;
  const next: number[] = [];
  for (let index = clauses.length - 1; index >= 0; index--) {
    next[index] = clauses[index]?.statements.length ? index : (next[index + 1] ?? clauses.length);
  }
  return { fallback: clauses.findIndex(ts.isDefaultClause), next };
});

/** The paths that enter at each clause. Those that match none come under -1, or under the default clause. */
function entriesOf(frame: Frame, node: ts.SwitchStatement, { world, value }: Result): [number, readonly World[]][] {
  const { typing } = frame.evaluation;
  const { fallback } = landings(typing, node);
  const known = resolved(world, value);
  const table = known.kind === 'unit' ? jumpTable(typing, node) : undefined;
  if (table && known.kind === 'unit') return [[table.get(known.value) ?? fallback, [world]]];

  const entries: [number, readonly World[]][] = [];
  let unmatched: readonly World[] = [world];
  for (const [index, clause] of node.caseBlock.clauses.entries()) {
    if (!ts.isCaseClause(clause)) continue;
    const labels = unmatched.flatMap((next) => evaluate(frame, clause.expression, next));
    const { yes, no } = joined(labels.map((label) => equality(frame, label.world, value, label.value, '===')));
    entries.push([index, yes]);
    unmatched = merged(no);
  }
  return [...entries, [fallback, unmatched]];
}

function runSwitch(frame: Frame, node: ts.SwitchStatement, subject: Result, outer: Exits): readonly World[] {
  const { clauses } = node.caseBlock;
  const { next } = landings(frame.evaluation.typing, node);
  const exits: Exits = { ...outer, broken: [] };
  const ends = entriesOf(frame, node, subject).flatMap(([entry, entering]) => {
    let worlds = entering;
    for (let index = next[entry] ?? clauses.length; index < clauses.length && worlds.length > 0; index++) {
      worlds = runAll(frame, clauses[index]?.statements ?? [], worlds, exits);
    }
    return worlds;
  });
  return [...ends, ...exits.broken];
}

const firstCallIn = remembered((block: ts.Block) =>
  [...descendants(block, (node) => !ts.isFunctionLike(node))].find(ts.isCallOrNewExpression),
);

function runTry(frame: Frame, node: ts.TryStatement, worlds: readonly World[], exits: Exits): readonly World[] {
  const { tryBlock, catchClause, finallyBlock } = node;
  if (finallyBlock || !catchClause) throw new GaveUp();
  const inner: Frame = { ...frame, thrown: [] };
  const ends = run(inner, tryBlock, worlds, exits);
  // Anything that is not understood may throw as well.
  const caught = [
    ...inner.thrown.map(({ world }) => world),
    ...worlds.map((world) => doubted(world, 'opaque', { node: firstCallIn(tryBlock) })),
  ];
  return [...ends, ...run(frame, catchClause.block, caught, exits)];
}

/**
 * Reads the element that stands for all elements of an array within the subject. That shows what
 * happens to an array of one element, and holds for one pass over the array only.
 */
export function readElement(frame: Frame, array: Result): Result[] | undefined {
  const { world, value } = array;
  if (value.kind !== 'place' || world.facts.has(value.place.child(ELEMENT))) return undefined;
  const arrays = factAt(world, value.place).cases.every(({ type }) => type && isArray(frame.evaluation.typing, type));
  return arrays ? readProperty(frame, array, ELEMENT) : undefined;
}

/** A loop runs once here. It may also run not at all or more often, which is not understood. */
function runLoop(frame: Frame, node: ts.IterationStatement, start: readonly World[], outer: Exits): readonly World[] {
  const exits: Exits = { ...outer, broken: [], continued: [] };
  let before = start;
  let entering: readonly World[];

  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    const [variable] = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations : [];
    if (!variable) throw new GaveUp();
    const sources = start.flatMap((world) => evaluate(frame, node.expression, world));
    before = sources.map(({ world }) => world);
    entering = sources
      .flatMap(
        (source) =>
          (ts.isForOfStatement(node) ? readElement(frame, source) : undefined) ?? [
            { world: doubted(source.world), value: OPAQUE },
          ],
      )
      .flatMap((element) => bind(frame, variable.name, element));
  } else {
    const header = ts.isForStatement(node)
      ? [node.condition, node.incrementor]
      : [(node as ts.WhileStatement | ts.DoStatement).expression];
    const initializer = ts.isForStatement(node) ? node.initializer : undefined;
    if (initializer && ts.isVariableDeclarationList(initializer)) before = declare(frame, initializer, before);
    else header.push(initializer);
    // The header matters for its effects alone.
    const effects = header.some(
      (part) =>
        part &&
        before.some((world) => evaluate({ ...frame, thrown: [] }, part, world).some((result) => result.world.effects)),
    );
    before = before.map((world) => ({ ...world, effects: effects || world.effects }));
    entering = before.map((world) => doubted(world));
  }
  const ends = run(frame, node.statement, entering, exits);
  return [...ends, ...exits.continued, ...exits.broken, ...before.map((world) => doubted(world))];
}
