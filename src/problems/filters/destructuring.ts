// A destructured parameter, as property reads of a named one.
import ts from '../../compiler/compiler.cjs';
import { enclosingFunction } from '../../compiler/functions.js';
import { usesOfName } from '../../compiler/references.js';
import { appliedGuard } from '../../compiler/signatures.js';
import { isFromLibrary, symbolAt, writesToArgument } from '../../compiler/symbols.js';
import { callOf, contains, isAccess, isAssignmentTarget } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasGetter, isArray, membersOf } from '../../compiler/types.js';

export interface Destructured {
  /** Each use of a bound name, and the keys that lead to its value. */
  readonly uses: ReadonlyMap<ts.Expression, readonly string[]>;
  /** Whether reading the properties at their uses does the same as reading them first. */
  readonly isPlainData: boolean;
}

/** Whether code that runs before `use` in its function may write to a property. */
function followsEffect(typeInfo: TypeInfo, use: ts.Expression): boolean {
  const isEffect = (node: ts.Node): boolean => {
    if (node.end > use.pos) return false;
    if (!ts.isCallExpression(node)) return isAccess(node) && isAssignmentTarget(node);
    return isFromLibrary(typeInfo, symbolAt(typeInfo, node.expression))
      ? writesToArgument(typeInfo, node.expression)
      : !appliedGuard(typeInfo, node);
  };
  return contains(enclosingFunction(use) ?? use, isEffect);
}

/** Undefined for a pattern with a default, a rest or a computed key. */
export function destructuredKeys(
  typeInfo: TypeInfo,
  pattern: ts.BindingPattern,
  type: ts.Type,
  path: readonly string[] = [],
): Destructured | undefined {
  const uses = new Map<ts.Expression, readonly string[]>();
  let isPlainData = true;
  if (ts.isArrayBindingPattern(pattern) && !membersOf(type).every((member) => isArray(typeInfo, member)))
    return undefined;

  for (const [index, element] of pattern.elements.entries()) {
    if (!ts.isBindingElement(element)) continue;
    const label = element.propertyName ?? element.name;
    const key = ts.isArrayBindingPattern(pattern)
      ? String(index)
      : ts.isIdentifier(label) || ts.isStringLiteral(label)
        ? label.text
        : undefined;
    if (key === undefined || element.initializer || element.dotDotDotToken) return undefined;
    const keys = [...path, key];
    isPlainData &&= !hasGetter(typeInfo, type, key);

    if (ts.isIdentifier(element.name)) {
      for (const use of usesOfName(typeInfo, element.name)) {
        uses.set(use, keys);
        // A call would gain a `this`, and a closure would lose its narrowing.
        isPlainData &&=
          !callOf(use) &&
          !ts.isTypeQueryNode(use.parent) &&
          enclosingFunction(use) === enclosingFunction(element) &&
          !followsEffect(typeInfo, use);
      }
    } else {
      const inner = destructuredKeys(typeInfo, element.name, typeInfo.checker.getTypeAtLocation(element.name), keys);
      if (!inner) return undefined;
      for (const [use, deeper] of inner.uses) uses.set(use, deeper);
      isPlainData &&= inner.isPlainData;
    }
  }
  return { uses, isPlainData };
}
