// Conditions that a bundler replaces, so that the code behind them is stripped.
import ts from '../compiler/compiler.cjs';
import { constantNamed, isAmbient, isFromLibrary, symbolAt } from '../compiler/symbols.js';
import { contains, isAccess, namesMember, withoutTypes } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';

function isEnvironment(node: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(node) || node.name.text !== 'env') return false;
  return ts.isMetaProperty(node.expression) || /^(globalThis\.)?process$/.test(node.expression.getText());
}

/** A global that the project adds, read as `globalThis.__DEV__`. */
function isAddedGlobal(typeInfo: TypeInfo, node: ts.Node): node is ts.PropertyAccessExpression {
  return (
    ts.isPropertyAccessExpression(node) &&
    withoutTypes(node.expression).getText() === 'globalThis' &&
    !isFromLibrary(typeInfo, symbolAt(typeInfo, node))
  );
}

/** Whether `condition` reads a build flag. A reference for which `isSubject` holds is data, and no flag. */
export function readsBuildFlag(
  typeInfo: TypeInfo,
  condition: ts.Node,
  isSubject: (reference: ts.Expression) => boolean,
  depth = 0,
): boolean {
  return contains(
    condition,
    (node) => {
      if (isEnvironment(node)) return !isAccess(node.parent) || !isSubject(node.parent);
      if (isAddedGlobal(typeInfo, node)) return !isSubject(node);
      if (!ts.isIdentifier(node) || namesMember(node) || isSubject(node)) return false;
      const symbol = symbolAt(typeInfo, node);
      const declaration = symbol?.valueDeclaration;
      if (!declaration || !ts.isVariableDeclaration(declaration) || isFromLibrary(typeInfo, symbol)) return false;
      if (isAmbient(declaration)) return !ts.isCallExpression(node.parent) || node.parent.expression !== node;
      const initializer = constantNamed(typeInfo, node)?.initializer;
      if (initializer && /^(true|false)$/.test(withoutTypes(initializer).getText())) return true;
      return initializer !== undefined && depth < 2 && readsBuildFlag(typeInfo, initializer, isSubject, depth + 1);
    },
    (node) => !ts.isFunctionLike(node),
  );
}
