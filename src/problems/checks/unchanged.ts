// Whether a constant that is read at a test holds what a later read would give.
import ts from '../../compiler/compiler.cjs';
import { occurrences } from '../../compiler/file-index.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { isReference, isStable, literalKeyOf, usesOfName } from '../../compiler/references.js';
import { argumentUseOf } from '../../compiler/standard-calls.js';
import { declarationOf, isAmbient, localSymbolAt, symbolAt } from '../../compiler/symbols.js';
import {
  descendants,
  hasModifier,
  isAccess,
  isAssignmentTarget,
  isThis,
  isWithin,
  namesMember,
  operatorOf,
  stepsOf,
  withoutTypes,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isNullish } from '../../compiler/types.js';
import { runsBetween, runsLater } from './between.js';
import type { Home } from './constant.js';
import { isSameExpression, variablesIn } from './reads.js';
import { isListed, isRepeatable } from './safe-list.js';

/** A value that is to be read once. */
export interface TestedValue {
  readonly home: Home;
  /** The test's own read, or the check that stands for it. */
  readonly tested: ts.Expression;
  /** One of the reads, whose code the constant gets. */
  readonly model: ts.Expression;
}

/** Whether all that runs from the constant to `read` is on the list. */
function isListedUpTo(typeInfo: TypeInfo, { home, model }: TestedValue, read: ts.Node): boolean {
  const variables = [model, ...home.conditions.map(({ node }) => node)].flatMap((code) =>
    variablesIn(code)
      .map((variable) => localSymbolAt(typeInfo, variable))
      .filter((symbol) => !isWithin(declarationOf(symbol) ?? code.parent, code)),
  );
  for (const node of runsBetween(typeInfo, home.scope, home.node.pos, read))
    if (!isListed(typeInfo, node, (symbol) => !variables.includes(symbol))) return false;
  return true;
}

/** Whether the constant gets the value that the test would read. Even a suggestion needs that. */
export function canReadEarly(typeInfo: TypeInfo, value: TestedValue): boolean {
  return (
    value.home.conditions.every(({ node }) => isRepeatable(typeInfo, node)) &&
    isListedUpTo(typeInfo, value, value.tested)
  );
}

/** Whether every step is a `readonly` field that a class declares, from a root that is never assigned. */
export function isFixedPath(typeInfo: TypeInfo, read: ts.Expression): boolean {
  const [root, ...steps] = stepsOf(read);
  const isFixedField = (declaration: ts.Declaration): boolean =>
    (ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration)) &&
    hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword) &&
    !hasModifier(declaration, ts.SyntaxKind.AbstractKeyword) &&
    !ts.getDecorators(declaration) &&
    !isAmbient(declaration);
  const isInitialising = ts.findAncestor(
    read,
    (node) =>
      ts.isConstructorDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isClassStaticBlockDeclaration(node),
  );
  return (
    !!root &&
    (ts.isIdentifier(root) || isThis(root)) &&
    steps.length > 0 &&
    !isInitialising &&
    isStable(typeInfo, root) &&
    steps.every(
      (step) => ts.isPropertyAccessExpression(step) && !!symbolAt(typeInfo, step)?.declarations?.every(isFixedField),
    )
  );
}

/** Whether `variable` is a local one of its function that no other function assigns. */
function isOwnVariable(typeInfo: TypeInfo, variable: ts.Expression): boolean {
  const declaration = ts.isIdentifier(variable) ? declarationOf(localSymbolAt(typeInfo, variable)) : undefined;
  const name = ts.getNameOfDeclaration(declaration);
  if (!declaration || !name || !ts.isIdentifier(name)) return false;
  const fn = enclosingFunction(variable);
  // A `var` can be given a value by being declared again.
  const isVar = !ts.isParameter(declaration) && !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Let);
  const assignments = usesOfName(typeInfo, name).filter(isAssignmentTarget);
  return !!fn && !isVar && [declaration, ...assignments].every((node) => enclosingFunction(node) === fn);
}

/** Whether `read`, which no plain write comes before, certainly gives what the constant holds. */
export function isUnchangedAt(typeInfo: TypeInfo, value: TestedValue, read: ts.Expression): boolean {
  const { tested, model } = value;
  if (isFixedPath(typeInfo, model)) return true;
  if (runsLater(typeInfo, tested, read)) return false;
  return isOwnVariable(typeInfo, model) || (isRepeatable(typeInfo, model) && isListedUpTo(typeInfo, value, read));
}

/** What `step` looks into by a computed key or a call: the `rows` of `rows[i]` and `rows.at(i)`, the `user` of `user()`. */
function containersOf(step: ts.Expression): ts.Expression[] {
  if (ts.isElementAccessExpression(step)) return [step.expression];
  const callee = ts.isCallExpression(step) ? withoutTypes(step.expression) : undefined;
  return callee ? [callee, ...(isAccess(callee) && !isThis(callee.expression) ? [callee.expression] : [])] : [];
}

/** Whether the code between the test and `read` plainly writes the value, a part of its way, its key or its container. */
export function isWrittenBefore(typeInfo: TypeInfo, { home, tested, model }: TestedValue, read: ts.Node): boolean {
  const references = [...descendants(model)].filter(ts.isExpression).filter((node) => !namesMember(node));
  const parts = [...stepsOf(model), ...references.filter(isReference)];
  const containers = stepsOf(model).flatMap(containersOf);
  const isAmong = (list: readonly ts.Expression[], node: ts.Expression): boolean =>
    list.some((one) => isSameExpression(typeInfo, one, node));
  const writes = (node: ts.Node): boolean => {
    if (ts.isCallExpression(node)) {
      const callee = withoutTypes(node.expression);
      return (
        isAccess(callee) &&
        isAmong(containers, callee.expression) &&
        !isAmong(parts, node) &&
        !argumentUseOf(typeInfo, node)
      );
    }
    if (!(ts.isIdentifier(node) || isAccess(node)) || !isAssignmentTarget(node)) return false;
    return isAmong(parts, node) || (isAccess(node) && isAmong(containers, node.expression));
  };
  return [...runsBetween(typeInfo, home.scope, tested.end, read)].some(writes);
}

/** Whether the file assigns `null` or `undefined` to the variable or property that `read` gives, after its construction. */
export function isClearedInFile(typeInfo: TypeInfo, read: ts.Expression): boolean {
  const name = ts.isIdentifier(read) ? read.text : literalKeyOf(read);
  const declaration = declarationOf(symbolAt(typeInfo, read));
  if (name === undefined || !declaration) return false;
  return [...occurrences(read.getSourceFile(), name)].some((use) => {
    const target = namesMember(use) && isAccess(use.parent) ? use.parent : use;
    const { parent } = target;
    const clears = ts.isBinaryExpression(parent)
      ? parent.left === target &&
        operatorOf(parent) === ts.SyntaxKind.EqualsToken &&
        isNullish(typeInfo.checker.getTypeAtLocation(parent.right))
      : ts.isDeleteExpression(parent);
    // A library's property, such as `current`, is that of many unrelated objects.
    const isSame = (): boolean =>
      isAmbient(declaration)
        ? isSameExpression(typeInfo, target, read)
        : declarationOf(symbolAt(typeInfo, target)) === declaration;
    return clears && !ts.isConstructorDeclaration(enclosingFunction(use) ?? use) && isSame();
  });
}
