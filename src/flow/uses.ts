// Follows a value through its file, to every expression whose inferred type depends on it.
import ts from '../compiler/compiler.cjs';
import {
  isImplementation,
  isInlineFunction,
  nameOf,
  returnAnnotation,
  returningFunction,
} from '../compiler/functions.js';
import { LIMITS, noteLimit } from '../compiler/limits.js';
import { boundNames, usesOfName } from '../compiler/references.js';
import { annotationOf } from '../compiler/symbols.js';
import { callOf, descendants, isAccess, isLogical, operatorOf } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';

function usesOfBinding(
  typeInfo: TypeInfo,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration,
): ts.Expression[] {
  return annotationOf(declaration) ? [] : boundNames(declaration.name).flatMap((name) => usesOfName(typeInfo, name));
}

/** The inline callbacks among `nodes`, also those handed to an operator, as in `pipe(map(callback))`. */
export function callbacksIn(nodes: readonly ts.Expression[]): (ts.ArrowFunction | ts.FunctionExpression)[] {
  return nodes.flatMap((node) =>
    [...descendants(node, (inner) => !ts.isFunctionLike(inner))]
      .filter((inner) => inner === node || !isInlineFunction(node))
      .filter(isInlineFunction),
  );
}

function usesInCallbacks(typeInfo: TypeInfo, nodes: readonly ts.Expression[]): ts.Expression[] {
  return callbacksIn(nodes).flatMap((fn) => fn.parameters.flatMap((parameter) => usesOfBinding(typeInfo, parameter)));
}

/** The expression around `node` that has the same value, or may have. */
export function passingOn(node: ts.Expression): ts.Expression | undefined {
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? undefined : parent;
  const isWrapper =
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    ts.isSatisfiesExpression(parent);
  return isWrapper || isLogical(operatorOf(parent)) ? (parent as ts.Expression) : undefined;
}

/** The array or object literal that holds `node` or spreads it. */
export function literalAround(node: ts.Expression): ts.Expression | undefined {
  const { parent } = node;
  const holder = ts.isSpreadElement(parent) || ts.isObjectLiteralElement(parent) ? parent.parent : parent;
  return ts.isArrayLiteralExpression(holder) || ts.isObjectLiteralExpression(holder) ? holder : undefined;
}

function successorsOf(typeInfo: TypeInfo, node: ts.Expression): readonly ts.Expression[] {
  const { parent } = node;
  const fn = returningFunction(node);
  if (fn) {
    if (returnAnnotation(fn)) return [];
    if (!isImplementation(fn))
      return ts.isGetAccessor(fn) && ts.isMemberName(fn.name) ? usesOfName(typeInfo, fn.name) : [];
    const name = nameOf(fn);
    return isInlineFunction(fn) ? [fn] : name ? usesOfName(typeInfo, name) : [];
  }
  const outer = passingOn(node) ?? literalAround(node);
  if (outer) return [outer];
  if (isAccess(parent)) {
    const call = parent.expression === node ? callOf(parent) : undefined;
    return call ? [call, ...usesInCallbacks(typeInfo, call.arguments)] : [parent];
  }
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
    return [parent, ...usesInCallbacks(typeInfo, parent.arguments?.filter(({ pos }) => pos > node.pos) ?? [])];
  }
  if (ts.isSpreadElement(parent)) return successorsOf(typeInfo, parent);
  if (ts.isVariableDeclaration(parent) || ts.isParameter(parent)) return usesOfBinding(typeInfo, parent);
  if (ts.isPropertyDeclaration(parent))
    return !annotationOf(parent) && ts.isMemberName(parent.name) ? usesOfName(typeInfo, parent.name) : [];
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
    return parent.initializer.declarations.flatMap((declaration) => usesOfBinding(typeInfo, declaration));
  }
  // A variable without a type or a first value takes the type of what it is given.
  const target =
    ts.isBinaryExpression(parent) && parent.right === node && ts.isIdentifier(parent.left) ? parent.left : undefined;
  const declaration =
    target && operatorOf(parent) === ts.SyntaxKind.EqualsToken
      ? typeInfo.checker.getSymbolAtLocation(target)?.valueDeclaration
      : undefined;
  return declaration && ts.isVariableDeclaration(declaration) && !declaration.initializer
    ? usesOfBinding(typeInfo, declaration).filter(({ pos }) => pos > node.pos)
    : [];
}

/** `starts` and all that they flow into while `carries` holds for the type. Undefined past the limit. */
export function flowFrom(
  typeInfo: TypeInfo,
  starts: Iterable<ts.Expression>,
  carries: (type: ts.Type) => boolean,
  isPassedOn: (node: ts.Expression) => boolean = () => true,
): Set<ts.Expression> | undefined {
  const reached = new Set<ts.Expression>();
  const isOver = (node: ts.Expression): boolean => {
    if (reached.add(node).size <= LIMITS.uses) return false;
    noteLimit('uses', node);
    return true;
  };
  for (const start of starts) if (isOver(start)) return undefined;
  for (const node of reached) {
    for (const next of isPassedOn(node) ? successorsOf(typeInfo, node) : []) {
      if (!reached.has(next) && carries(typeInfo.checker.getTypeAtLocation(next)) && isOver(next)) return undefined;
    }
  }
  return reached;
}
