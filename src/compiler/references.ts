// References, the expressions that narrowing applies to, and where a file uses them.

import { perProgram } from './caches.js';
import ts from './compiler.cjs';
import { occurrences, type Region } from './file-index.js';
import { isImplementation, nameOf } from './functions.js';
import { annotationOf, constantNamed, declarationOf, isConstant, localSymbolAt, symbolAt } from './symbols.js';
import {
  callOf,
  descendants,
  hasModifier,
  isAccess,
  isAssignmentTarget,
  unwrapped,
  withoutParentheses,
} from './syntax.js';
import { isPropertyReadonlyInType } from './ts-api-utils.js';
import type { TypeInfo } from './type-info.js';

/** The key of `a.b`, `a['b']` or `a[0]`. */
export function literalKeyOf(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  const key = ts.isElementAccessExpression(node) ? node.argumentExpression : undefined;
  return key && (ts.isStringLiteralLike(key) || ts.isNumericLiteral(key)) ? key.text : undefined;
}

interface Path {
  readonly root: ts.Expression;
  readonly keys: readonly (string | ts.Identifier)[];
}

function pathOf(expression: ts.Expression): Path | undefined {
  const keys: (string | ts.Identifier)[] = [];
  let node = unwrapped(expression);
  for (; isAccess(node); node = unwrapped(node.expression)) {
    const computed =
      ts.isElementAccessExpression(node) && ts.isIdentifier(node.argumentExpression)
        ? node.argumentExpression
        : undefined;
    const key = literalKeyOf(node) ?? computed;
    if (key === undefined) return undefined;
    keys.unshift(key);
  }
  const isRoot = ts.isIdentifier(node) ? node.text !== 'undefined' : node.kind === ts.SyntaxKind.ThisKeyword;
  return isRoot ? { root: node, keys } : undefined;
}

/** Whether `node` is a name, `this`, or a property of a reference. */
export function isReference(node: ts.Expression): boolean {
  return pathOf(node) !== undefined;
}

function textOfRoot(root: ts.Node): string {
  return ts.isIdentifier(root) ? root.text : 'this';
}

function isSameName(typeInfo: TypeInfo, a: ts.Node, b: ts.Node): boolean {
  return (
    textOfRoot(a) === textOfRoot(b) &&
    (!ts.isIdentifier(a) || localSymbolAt(typeInfo, a) === localSymbolAt(typeInfo, b))
  );
}

export function isSameReference(typeInfo: TypeInfo, a: ts.Expression, b: ts.Expression): boolean {
  const [one, other] = [pathOf(a), pathOf(b)];
  if (!one || one.keys.length !== other?.keys.length) return false;
  const sameKeys = one.keys.every((key, index) => {
    const twin = other.keys[index];
    return typeof key === 'object' && typeof twin === 'object' ? isSameName(typeInfo, key, twin) : key === twin;
  });
  return sameKeys && isSameName(typeInfo, one.root, other.root);
}

function scopeOf(declaration: ts.Node): ts.Node {
  const isMember =
    ts.isClassElement(declaration) ||
    ts.isObjectLiteralElement(declaration) ||
    ts.isParameterPropertyDeclaration(declaration, declaration.parent);
  return (isMember ? undefined : ts.findAncestor(declaration.parent, ts.isFunctionLike)) ?? declaration.getSourceFile();
}

/** Where its own file uses the thing that `name` declares. The use of a member is the whole `owner.member`. */
export const usesOfName: (typeInfo: TypeInfo, name: ts.MemberName) => readonly ts.Expression[] = perProgram(
  (typeInfo, name) => {
    const symbol = localSymbolAt(typeInfo, name);
    const declaration = declarationOf(symbol);
    if (!declaration) return [];
    return [...occurrences(name.getSourceFile(), name.text, scopeOf(name.parent))]
      .filter((node) => node !== name && declarationOf(localSymbolAt(typeInfo, node)) === declaration)
      .map((node) => (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node));
  },
);

/** The calls of a named function in its own file. */
export function callsOf(typeInfo: TypeInfo, fn: ts.Node): ts.CallExpression[] {
  const name = isImplementation(fn) ? nameOf(fn) : undefined;
  return name ? usesOfName(typeInfo, name).flatMap((use) => callOf(use) ?? []) : [];
}

/** The names that a declaration binds. */
export function boundNames(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

export const isReassigned: (typeInfo: TypeInfo, name: ts.MemberName) => boolean = perProgram((typeInfo, name) =>
  usesOfName(typeInfo, name).some(isAssignmentTarget),
);

function isExportOf(use: ts.Node): boolean {
  const outer = ts.findAncestor(
    use.parent,
    (node) => !ts.isObjectLiteralElement(node) && !ts.isObjectLiteralExpression(node),
  );
  return outer !== undefined && (ts.isExportSpecifier(outer) || ts.isExportAssignment(outer));
}

/** Whether other files can use the thing that `name` declares. */
export function isExported(typeInfo: TypeInfo, name: ts.MemberName): boolean {
  const statement = ts.findAncestor(
    name,
    (node) => ts.isStatement(node) || ts.isParameter(node) || ts.isClassElement(node),
  );
  if (statement && hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return true;
  const file = name.getSourceFile();
  return (
    statement?.parent === file &&
    /\bexport\s*(\{|default\b|=)/.test(file.text) &&
    usesOfName(typeInfo, name).some(isExportOf)
  );
}

/** The type of a reference before any narrowing. Unlike the narrowed one, it costs no walk through the code before it. */
export function declaredTypeOf(typeInfo: TypeInfo, reference: ts.Expression): ts.Type | undefined {
  const node = withoutParentheses(reference);
  const symbol = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? symbolAt(typeInfo, node) : undefined;
  return symbol && typeInfo.checker.getTypeOfSymbol(symbol);
}

/** Whether `reference` keeps its value, so that a stored test of it still narrows, also inside a closure. */
export function isStable(typeInfo: TypeInfo, reference: ts.Expression): boolean {
  const { checker } = typeInfo;
  const node = unwrapped(reference);
  if (isAccess(node)) {
    const key = literalKeyOf(node);
    const owner = checker.getNonNullableType(checker.getTypeAtLocation(node.expression));
    return (
      key !== undefined &&
      isPropertyReadonlyInType(checker.getApparentType(owner), ts.escapeLeadingUnderscores(key), checker) &&
      isStable(typeInfo, node.expression)
    );
  }
  if (!ts.isIdentifier(node)) return true;
  const declaration = declarationOf(localSymbolAt(typeInfo, node));
  if (
    !declaration ||
    !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration))
  ) {
    return false;
  }
  return isConstant(declaration) || (ts.isIdentifier(declaration.name) && !isReassigned(typeInfo, declaration.name));
}

/** Where `reference` stands again within `regions`, as far as the first assignment to it in each. */
export function* usesIn(
  typeInfo: TypeInfo,
  reference: ts.Expression,
  regions: readonly Region[],
): Generator<ts.Expression> {
  const path = pathOf(reference);
  if (!path) return;
  for (const region of regions) {
    let until = region.end;
    for (const root of occurrences(reference.getSourceFile(), textOfRoot(path.root), region)) {
      if (root.pos >= until) break;
      const use = extended(root, path.keys.length);
      if (!use || !isSameReference(typeInfo, use, reference)) continue;
      if (!isAssignmentTarget(use)) yield use;
      else if (isUnconditional(use, region)) until = Math.min(until, use.parent.end);
    }
  }
}

/** Whether an assignment is a statement of the region itself, and not of a branch or function in it. */
function isUnconditional(target: ts.Expression, region: Region): boolean {
  const statement = target.parent.parent;
  return ts.isExpressionStatement(statement) && statement.parent.pos <= region.pos;
}

/** `root` with `depth` property accesses after it. */
function extended(root: ts.Expression, depth: number): ts.Expression | undefined {
  let node = root;
  if (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node) return undefined;
  for (let level = 0; level < depth; level++) {
    while (ts.isParenthesizedExpression(node.parent) || ts.isNonNullExpression(node.parent)) node = node.parent;
    if (!isAccess(node.parent) || node.parent.expression !== node) return undefined;
    node = node.parent;
  }
  return node;
}

/** Whether narrowing `reference` reaches `use`, which it does not in a function that may run later. */
export function narrowingReaches(typeInfo: TypeInfo, reference: ts.Expression, use: ts.Expression): boolean {
  const [from, to] = [reference, use].map((node) => ts.findAncestor(node, ts.isFunctionLike));
  const isClosure =
    to !== undefined && (ts.isArrowFunction(to) || ts.isFunctionExpression(to) || ts.isMethodDeclaration(to));
  return from === to || (isClosure && !isAccess(unwrapped(reference)) && isStable(typeInfo, reference));
}

/** The different references that `condition` mentions, also by way of constants that hold a test. */
export function referencesIn(typeInfo: TypeInfo, condition: ts.Expression): ts.Expression[] {
  const found = new Map<string, ts.Expression>();
  const conditions = new Set([condition]);
  for (const next of conditions) {
    for (const node of descendants(next, (inner) => !ts.isFunctionLike(inner) && !ts.isTypeNode(inner))) {
      const isCandidate = ts.isIdentifier(node) || isAccess(node) || node.kind === ts.SyntaxKind.ThisKeyword;
      if (!isCandidate || (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node)) continue;
      const reference = node as ts.Expression;
      if (!isReference(reference) || callOf(reference) || found.has(reference.getText())) continue;
      if (next === condition || isStable(typeInfo, reference)) found.set(reference.getText(), reference);
      const alias = constantNamed(typeInfo, node);
      const test =
        alias?.initializer && !annotationOf(alias) && alias.getSourceFile() === node.getSourceFile()
          ? unwrapped(alias.initializer)
          : undefined;
      const isTest =
        test && (ts.isBinaryExpression(test) || ts.isPrefixUnaryExpression(test) || ts.isCallExpression(test));
      if (isTest && conditions.size <= 5 && typeInfo.checker.getTypeAtLocation(node).flags & ts.TypeFlags.BooleanLike)
        conditions.add(test);
    }
  }
  return [...found.values()];
}

/** The other class members in its file that have the name of `member`, and so may override it. */
export function namesakesOf(member: ts.Node): ts.ClassElement[] {
  const name = ts.isClassElement(member) ? member.name : undefined;
  if (!name || !ts.isIdentifier(name)) return [];
  return [...occurrences(member.getSourceFile(), name.text)]
    .filter((other) => other !== name)
    .flatMap(({ parent }) =>
      ts.isClassElement(parent) && ts.isClassLike(parent.parent) && parent.parent.heritageClauses ? parent : [],
    );
}
