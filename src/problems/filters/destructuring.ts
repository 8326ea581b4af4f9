// A destructured parameter, as property reads of a named one.
import ts from '../../compiler/compiler.cjs';
import { enclosingFunction } from '../../compiler/functions.js';
import { boundNames, usesOfName } from '../../compiler/references.js';
import { appliedGuard } from '../../compiler/signatures.js';
import { isFromLibrary, symbolAt, writesToArgument } from '../../compiler/symbols.js';
import { callOf, contains, isAccess, isAssignmentTarget } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasGetter, isArray, membersOf } from '../../compiler/types.js';

/** A use of a parameter, or of a name that its pattern binds, and the keys that lead to its value. */
export interface BoundUse {
  readonly use: ts.Expression;
  readonly keys: readonly string[];
}

function keyOf(element: ts.BindingElement): string {
  const { parent, propertyName, name } = element;
  const label = propertyName ?? name;
  if (ts.isArrayBindingPattern(parent)) return String(parent.elements.indexOf(element));
  return ts.isStringLiteral(label) ? label.text : label.getText();
}

function keysOf({ parent }: ts.Node): string[] {
  return ts.isBindingElement(parent) ? [...keysOf(parent.parent), keyOf(parent)] : [];
}

export function boundUses(typeInfo: TypeInfo, binding: ts.BindingName): BoundUse[] {
  return boundNames(binding).flatMap((name) => usesOfName(typeInfo, name).map((use) => ({ use, keys: keysOf(name) })));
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

/** Whether `element` reads one data property, and does no more. */
function isPlainRead(typeInfo: TypeInfo, element: ts.BindingElement): boolean {
  const { initializer, dotDotDotToken, propertyName, parent } = element;
  if (initializer ?? dotDotDotToken ?? (propertyName && ts.isComputedPropertyName(propertyName))) return false;
  const owner = typeInfo.checker.getTypeAtLocation(parent);
  return ts.isArrayBindingPattern(parent)
    ? membersOf(owner).every((member) => isArray(typeInfo, member))
    : !hasGetter(typeInfo, owner, keyOf(element));
}

/** Whether reading the properties at their uses does the same as taking them apart first. */
export function canReadInPlace(typeInfo: TypeInfo, pattern: ts.BindingPattern): boolean {
  return (
    !contains(pattern, (node) => ts.isBindingElement(node) && !isPlainRead(typeInfo, node)) &&
    // A call would gain a `this`, and a closure would lose its narrowing.
    boundUses(typeInfo, pattern).every(
      ({ use }) =>
        !callOf(use) &&
        !ts.isTypeQueryNode(use.parent) &&
        enclosingFunction(use) === enclosingFunction(pattern) &&
        !followsEffect(typeInfo, use),
    )
  );
}
