// Runs statements on a set of paths.
import { memoize, perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { type Implementation, parametersOf } from '../compiler/functions.js';
import { GaveUp } from '../compiler/limits.js';
import { contains, descendants, withoutTypes } from '../compiler/syntax.js';
import { ELEMENT, isArray } from '../compiler/types.js';
import type { Unit } from '../values/cases.js';
import { bind, outerValue, unstableNames } from './bindings.js';
import { equality, resolved } from './comparisons.js';
import { evaluate, forkOn, literalValue } from './expressions.js';
import { type Frame, raise, step } from './frame.js';
import { readProperty } from './properties.js';
import { doubted, factAt, joined, merged, OPAQUE, type Result, type State, UNDEFINED, type Value } from './state.js';

/** Where the paths go that leave a statement early. */
interface Exits {
  readonly returned: Result[];
  readonly broken: State[];
  readonly continued: State[];
}

/** Calls `fn` on one path and gives what it returns. */
export function invoke(
  caller: Frame,
  fn: Implementation,
  self: Value,
  values: readonly Value[],
  start: State,
): Result[] {
  const frame: Frame = { ...caller, stack: [...caller.stack, fn], self, unstable: unstableNames(fn) };
  let states: readonly State[] = [start];
  for (const [index, { name, initializer, dotDotDotToken }] of parametersOf(fn).entries()) {
    const value = dotDotDotToken ? OPAQUE : (values[index] ?? UNDEFINED);
    states = states.flatMap((state) => bind(frame, name, { state, value }, initializer));
  }

  const { body } = fn;
  const exits: Exits = { returned: [], broken: [], continued: [] };
  const ends = ts.isBlock(body)
    ? run(frame, body, states, exits).map((state) => ({ state, value: UNDEFINED }))
    : states.flatMap((state) => evaluate(frame, body, state));
  return [...exits.returned, ...ends].map((result) => ({
    ...result,
    state: { ...result.state, locals: start.locals },
  }));
}

/** In a list that ends with a `throw`, the first of the statements before it that only prepare the error. */
const startOfThrow = memoize((statements: readonly ts.Statement[]): ts.Statement | undefined => {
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
  start: readonly State[],
  exits: Exits,
): readonly State[] {
  const throwing = startOfThrow(statements);
  let states = start;
  for (const statement of statements) {
    if (states.length === 0) break;
    // How the error is built makes no difference.
    if (statement === throwing) return raise(frame, states);
    states = merged(run(frame, statement, states, exits));
  }
  return states;
}

/** Gives the paths that reach the end of `node`. */
function run(frame: Frame, node: ts.Statement, states: readonly State[], exits: Exits): readonly State[] {
  if (states.length === 0) return states;
  return step(frame, () => {
    const resultsOf = (expression: ts.Expression): Result[] =>
      states.flatMap((state) => evaluate(frame, expression, state));
    if (ts.isBlock(node)) return runAll(frame, node.statements, states, exits);
    if (ts.isExpressionStatement(node)) return resultsOf(node.expression).map(({ state }) => state);
    if (ts.isVariableStatement(node)) return declare(frame, node.declarationList, states);
    if (ts.isIfStatement(node)) return runIf(frame, node, states, exits);
    if (ts.isThrowStatement(node)) return raise(frame, states);
    if (ts.isSwitchStatement(node))
      return resultsOf(node.expression).flatMap((result) => runSwitch(frame, node, result, exits));
    if (ts.isTryStatement(node)) return runTry(frame, node, states, exits);
    if (ts.isIterationStatement(node, false)) return runLoop(frame, node, states, exits);
    if (ts.isReturnStatement(node)) {
      exits.returned.push(
        ...(node.expression ? resultsOf(node.expression) : states.map((state) => ({ state, value: UNDEFINED }))),
      );
      return [];
    }
    if (ts.isBreakOrContinueStatement(node) && !node.label) {
      (ts.isBreakStatement(node) ? exits.broken : exits.continued).push(...states);
      return [];
    }
    if (INERT.has(node.kind)) return states;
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

function declare(frame: Frame, list: ts.VariableDeclarationList, start: readonly State[]): readonly State[] {
  let states = start;
  for (const { name, initializer } of list.declarations) {
    states = states
      .flatMap((state) => (initializer ? evaluate(frame, initializer, state) : [{ state, value: UNDEFINED }]))
      .flatMap((result) => bind(frame, name, result));
  }
  return states;
}

function runIf(frame: Frame, node: ts.IfStatement, start: readonly State[], exits: Exits): readonly State[] {
  const ends: State[] = [];
  let states = start;
  let next: ts.Statement | undefined = node;
  // A chain of `else if` is a list, however deep its tree.
  for (; next && ts.isIfStatement(next) && states.length > 0; next = next.elseStatement) {
    const { yes, no } = forkOn(frame, next.expression, states);
    ends.push(...run(frame, next.thenStatement, yes, exits));
    states = no;
  }
  return [...ends, ...(next ? run(frame, next, states, exits) : states)];
}

/** For a switch whose labels are all constants: the clause for each. */
const jumpTable = perProgram((typeInfo, node: ts.SwitchStatement): ReadonlyMap<Unit, number> | undefined => {
  const table = new Map<Unit, number>();
  for (const [index, clause] of node.caseBlock.clauses.entries()) {
    if (!ts.isCaseClause(clause)) continue;
    const expression = withoutTypes(clause.expression);
    const label = literalValue(expression) ?? outerValue(typeInfo, expression);
    if (label.kind !== 'unit' || Number.isNaN(label.value)) return undefined;
    if (!table.has(label.value)) table.set(label.value, index);
  }
  return table;
});

/** For each clause, the first from there on that has statements. */
const landings = perProgram((_typeInfo, node: ts.SwitchStatement): { fallback: number; next: readonly number[] } => {
  const { clauses } = node.caseBlock;
  const next: number[] = [];
  for (let index = clauses.length - 1; index >= 0; index--) {
    next[index] = clauses[index]?.statements.length ? index : (next[index + 1] ?? clauses.length);
  }
  return { fallback: clauses.findIndex(ts.isDefaultClause), next };
});

/** The paths that enter at each clause. Those that match none come under -1, or under the default clause. */
function entriesOf(frame: Frame, node: ts.SwitchStatement, { state, value }: Result): [number, readonly State[]][] {
  const { typeInfo } = frame.evaluation;
  const { fallback } = landings(typeInfo, node);
  const known = resolved(state, value);
  const table = known.kind === 'unit' ? jumpTable(typeInfo, node) : undefined;
  if (table && known.kind === 'unit') return [[table.get(known.value) ?? fallback, [state]]];

  const entries: [number, readonly State[]][] = [];
  let unmatched: readonly State[] = [state];
  for (const [index, clause] of node.caseBlock.clauses.entries()) {
    if (!ts.isCaseClause(clause)) continue;
    const labels = unmatched.flatMap((next) => evaluate(frame, clause.expression, next));
    const { yes, no } = joined(labels.map((label) => equality(frame, label.state, value, label.value, '===')));
    entries.push([index, yes]);
    unmatched = merged(no);
  }
  return [...entries, [fallback, unmatched]];
}

function runSwitch(frame: Frame, node: ts.SwitchStatement, subject: Result, outer: Exits): readonly State[] {
  const { clauses } = node.caseBlock;
  const { next } = landings(frame.evaluation.typeInfo, node);
  const exits: Exits = { ...outer, broken: [] };
  const ends = entriesOf(frame, node, subject).flatMap(([entry, entering]) => {
    let states = entering;
    for (let index = next[entry] ?? clauses.length; index < clauses.length && states.length > 0; index++) {
      states = runAll(frame, clauses[index]?.statements ?? [], states, exits);
    }
    return states;
  });
  return [...ends, ...exits.broken];
}

const firstCallIn = memoize((block: ts.Block) =>
  [...descendants(block, (node) => !ts.isFunctionLike(node))].find(ts.isCallOrNewExpression),
);

function runTry(frame: Frame, node: ts.TryStatement, states: readonly State[], exits: Exits): readonly State[] {
  const { tryBlock, catchClause, finallyBlock } = node;
  if (finallyBlock || !catchClause) throw new GaveUp();
  const inner: Frame = { ...frame, thrown: [] };
  const ends = run(inner, tryBlock, states, exits);
  // Anything that is not understood may throw as well.
  const caught = [
    ...inner.thrown.map(({ state }) => state),
    ...states.map((state) => doubted(state, 'opaque', { node: firstCallIn(tryBlock) })),
  ];
  return [...ends, ...run(frame, catchClause.block, caught, exits)];
}

/**
 * Reads the element that stands for all elements of an array within the subject. That shows what
 * happens to an array of one element, and holds for one pass over the array only.
 */
export function readElement(frame: Frame, array: Result): Result[] | undefined {
  const { state, value } = array;
  if (value.kind !== 'place' || state.facts.has(value.place.child(ELEMENT))) return undefined;
  const arrays = factAt(state, value.place).cases.every(({ type }) => type && isArray(frame.evaluation.typeInfo, type));
  return arrays ? readProperty(frame, array, ELEMENT) : undefined;
}

/** A loop runs once here. It may also run not at all or more often, which is not understood. */
function runLoop(frame: Frame, node: ts.IterationStatement, start: readonly State[], outer: Exits): readonly State[] {
  const exits: Exits = { ...outer, broken: [], continued: [] };
  let before = start;
  let entering: readonly State[];
  const inDoubt = (state: State): State => doubted(state, 'opaque', { node });

  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    const [variable] = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations : [];
    if (!variable) throw new GaveUp();
    const sources = start.flatMap((state) => evaluate(frame, node.expression, state));
    before = sources.map(({ state }) => state);
    entering = sources
      .flatMap(
        (source) =>
          (ts.isForOfStatement(node) ? readElement(frame, source) : undefined) ?? [
            { state: inDoubt(source.state), value: OPAQUE },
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
        before.some((state) => evaluate({ ...frame, thrown: [] }, part, state).some((result) => result.state.effects)),
    );
    before = before.map((state) => ({ ...state, effects: effects || state.effects }));
    entering = before.map(inDoubt);
  }
  const ends = run(frame, node.statement, entering, exits);
  return [...ends, ...exits.continued, ...exits.broken, ...before.map(inDoubt)];
}
