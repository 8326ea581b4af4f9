// Where in its file a change of a type can show. It is told from syntax and names, and errs on the wide side.
import ts from '../compiler/compiler.cjs';
import { occurrences, type Region } from '../compiler/file-index.js';
import {
  enclosingFunction,
  holderOf,
  isImplementation,
  isInlineFunction,
  returnAnnotation,
} from '../compiler/functions.js';
import { LIMITS } from '../compiler/limits.js';
import { boundNames, usesOfName } from '../compiler/references.js';
import { callOf, descendants, isAssignmentTarget, isThis, namesMember } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';

/** The piece of code around `node` within which types depend on each other: a statement, its head, or a part of JSX. */
function pieceOf(node: ts.Node): ts.Node {
  for (let next = node; ; next = next.parent) {
    const { parent } = next;
    if (ts.isSourceFile(parent) || ts.isStatement(next) || ts.isClassElement(next)) return next;
    if (ts.isJsxExpression(next) && !ts.isJsxAttribute(parent)) return next;
    if (ts.isJsxAttributes(next)) return ts.isJsxOpeningElement(parent) ? parent.parent : parent;
    const isHead = ts.isIfStatement(parent) || ts.isIterationStatement(parent, false) || ts.isSwitchStatement(parent);
    if (isHead || ts.isCaseClause(parent)) return next;
  }
}

function mentionsOf(name: ts.Node, scope: ts.Node): ts.Node[] {
  return [...occurrences(scope.getSourceFile(), name.getText(), scope)].filter((use) => use !== name);
}

function mentionsOfVariables(list: ts.VariableDeclarationList): ts.Node[] {
  const block = ts.isVariableStatement(list.parent) ? list.parent.parent : list.parent;
  const scope = list.flags & ts.NodeFlags.BlockScoped ? block : (enclosingFunction(list) ?? list.getSourceFile());
  return list.declarations
    .flatMap(({ name }) => boundNames(name))
    .flatMap((name) => mentionsOf(name, scope))
    .filter((use) => !namesMember(use));
}

/** What takes its type from the result of `fn`. */
function usersOfResult(fn: ts.SignatureDeclaration | undefined): ts.Node[] {
  if (!fn || returnAnnotation(fn)) return [];
  const name =
    holderOf(fn)?.name ?? (isInlineFunction(fn) || ts.isObjectLiteralExpression(fn.parent) ? undefined : fn.name);
  return name ? mentionsOf(name, fn.getSourceFile()) : isInlineFunction(fn) || !ts.isStatement(fn) ? [fn.parent] : [];
}

function dependentsOf(unit: ts.Node): ts.Node[] {
  const file = unit.getSourceFile();
  if (ts.isVariableStatement(unit)) return mentionsOfVariables(unit.declarationList);
  if (ts.isVariableDeclarationList(unit)) return mentionsOfVariables(unit);
  if (ts.isForOfStatement(unit.parent) && unit.parent.expression === unit) return [unit.parent.initializer];
  if (ts.isReturnStatement(unit)) return usersOfResult(enclosingFunction(unit));
  if (ts.isImportDeclaration(unit))
    return [...descendants(unit)].filter(ts.isIdentifier).flatMap((name) => mentionsOf(name, file));
  if (!ts.isExpressionStatement(unit)) {
    const { name } = unit as ts.NamedDeclaration;
    return name && !ts.isExpression(unit) ? mentionsOf(name, file) : [];
  }
  const { expression } = unit;
  if (ts.isYieldExpression(expression)) return usersOfResult(enclosingFunction(unit));
  const isAssignment =
    ts.isBinaryExpression(expression) && isAssignmentTarget(expression.left) && ts.isIdentifier(expression.left);
  return isAssignment
    ? mentionsOf(expression.left, enclosingFunction(unit) ?? file).filter(
        (use) => use.pos >= unit.end && !isAssignmentTarget(use),
      )
    : [];
}

/** The code around `nodes`, and all that takes a type from it. */
export function affectedRegions(nodes: Iterable<ts.Node>): Region[] {
  const units = new Set([...nodes].map(pieceOf));
  for (const unit of units) {
    if (units.size > LIMITS.uses) return [unit.getSourceFile()];
    for (const dependent of dependentsOf(unit)) units.add(pieceOf(dependent));
  }
  return [...units];
}

/** Where it can show if the references in `test` are narrowed within `regions`. */
export function affectedByTest(test: ts.Node, regions: readonly Region[]): Region[] {
  const names = new Set(
    [...descendants(test)]
      .filter((node) => (ts.isIdentifier(node) && !namesMember(node) && !callOf(node)) || isThis(node))
      .map((node) => node.getText()),
  );
  return affectedRegions(
    [...names]
      .flatMap((name) => regions.flatMap((region) => [...occurrences(test.getSourceFile(), name, region)]))
      .filter((use) => !namesMember(use)),
  );
}

/** Where it can show if `node` narrows the references in it for the code that follows. */
export function affectedAfter(node: ts.Node): Region[] {
  return affectedByTest(node, [{ pos: node.end, end: (enclosingFunction(node) ?? node.getSourceFile()).end }]);
}

/** Where it can show if the calls of `name` narrow their arguments, or it is given to a filter. */
export function affectedByCalls(typeInfo: TypeInfo, name: ts.MemberName): Region[] {
  const uses = usesOfName(typeInfo, name);
  if (uses.length > LIMITS.uses) return [name.getSourceFile()];
  return [...affectedRegions(uses), ...uses.flatMap((use) => callOf(use) ?? []).flatMap(affectedAfter)];
}

/** Where it can show if the flow ends at `statement`: in the rest of its function, at its head, and in its result. */
export function affectedByExit(statement: ts.Node): Region[] {
  const fn = enclosingFunction(statement);
  const rest = { pos: statement.pos, end: (fn ?? statement.getSourceFile()).end };
  const head = fn && isImplementation(fn) ? [{ pos: fn.pos, end: fn.body.pos }] : [];
  return [rest, ...head, ...affectedRegions(usersOfResult(fn))];
}
