// Predicates that can never hold for what they are given.
import { isAssertionCall } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import { callDropsNull } from '../../compiler/dropped-null.js';
import { occurrences } from '../../compiler/file-index.js';
import { enclosingFunction, resultsOf } from '../../compiler/functions.js';
import { LIMITS } from '../../compiler/limits.js';
import { mayBePredicate } from '../../compiler/quick-checks/index.js';
import { declaredTypeOf, isReference, isStable, usesIn, usesOfName } from '../../compiler/references.js';
import {
  appliedAssertion,
  appliedGuard,
  type AppliedPredicate,
  inferringSignature,
} from '../../compiler/signatures.js';
import { symbolAt, visibleFunction } from '../../compiler/symbols.js';
import {
  isAccess,
  isAssignmentTarget,
  isCast,
  isLogical,
  operatorOf,
  receivingCall,
  siblingsOf,
  unwrapped,
  withoutParentheses,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasFlag, isGeneric, isNullish, membersOf } from '../../compiler/types.js';
import { controlsBranch } from '../../flow/regions.js';
import { areDisjoint } from '../../values/relations.js';
import { isOneSidedCall } from './false-branches.js';

/** A function that is typed as giving `void` may give anything. */
export function canNeverHold(typeInfo: TypeInfo, wide: ts.Type, claimed: ts.Type): boolean {
  return !membersOf(wide).some((member) => hasFlag(member, ts.TypeFlags.Void)) && areDisjoint(typeInfo, wide, claimed);
}

/** The expressions that the value of `node` may be copied from. */
function sourcesOf(
  typeInfo: TypeInfo,
  node: ts.Expression,
  declaration: ts.Declaration | undefined,
): readonly ts.Expression[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node)) return isLogical(operatorOf(node)) ? [node.left, node.right] : [];
  if (ts.isAwaitExpression(node)) return [node.expression];
  if (ts.isCallExpression(node)) {
    const fn = visibleFunction(typeInfo, node.expression)?.node;
    return fn ? resultsOf(fn).filter((result) => result !== undefined) : [];
  }
  return ts.isIdentifier(node) && declaration && ts.isVariableDeclaration(declaration) && declaration.initializer
    ? [declaration.initializer]
    : [];
}

/** Whether the type of `expression` is known to lie: that of a lookup, of `void`, of a variable that a callback assigns, or of a copy. */
function mayLie(typeInfo: TypeInfo, expression: ts.Expression, depth = 0): boolean {
  const node = withoutParentheses(expression);
  if (depth > LIMITS.calls || isCast(node) || ts.isNonNullExpression(node)) return true;
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  const declaration = isName ? symbolAt(typeInfo, node)?.valueDeclaration : undefined;
  if (isAccess(node) && !declaration) return true;
  const declared = declaredTypeOf(typeInfo, node) ?? typeInfo.checker.getTypeAtLocation(node);
  if (membersOf(declared).some((member) => hasFlag(member, ts.TypeFlags.Void))) return true;
  if (declaration && ts.isBindingElement(declaration)) {
    const { parent, name, propertyName = name } = declaration;
    return (
      ts.isArrayBindingPattern(parent) ||
      !typeInfo.checker.getTypeAtLocation(parent).getProperty(propertyName.getText())
    );
  }
  if (declaration && (ts.isPropertyDeclaration(declaration) || ts.isVariableDeclaration(declaration))) {
    const isAssignedElsewhere = (use: ts.Node): boolean =>
      isAssignmentTarget(use) && enclosingFunction(use) !== enclosingFunction(declaration);
    const { exclamationToken, name } = declaration;
    if (
      exclamationToken ??
      (depth > 0 && ts.isIdentifier(name) && usesOfName(typeInfo, name).some(isAssignedElsewhere))
    )
      return true;
  }
  return sourcesOf(typeInfo, node, declaration).some((source) => mayLie(typeInfo, source, depth + 1));
}

/** The narrowed type of a name costs a walk through all earlier code, which is too much for each of very many uses. */
function isUsedWidely(reference: ts.Expression): boolean {
  const uses = occurrences(reference.getSourceFile(), reference.getText(), enclosingFunction(reference));
  for (let count = 0; !uses.next().done; count++) if (count > LIMITS.uses) return true;
  return false;
}

export interface Impossible {
  readonly claimed: ts.Type;
  readonly wide: ts.Type;
}

function impossibleAt(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  { argument, type: claimed }: AppliedPredicate,
): Impossible | undefined {
  // The compiler keeps what it knew of a variable across calls that may assign to it, so only the declared type is certain.
  const node = unwrapped(argument);
  const declared = declaredTypeOf(typeInfo, node);
  const mayBeNarrowed = declared?.isUnion() && isStable(typeInfo, node) && !isUsedWidely(node);
  const wide = declared && !mayBeNarrowed ? declared : typeInfo.checker.getTypeAtLocation(argument);
  if (!claimed || membersOf(wide).some(isGeneric) || !canNeverHold(typeInfo, wide, claimed)) return undefined;
  if (callDropsNull(typeInfo, call)) return undefined;
  const before = { pos: (enclosingFunction(call) ?? call.getSourceFile()).pos, end: call.pos };
  for (const use of usesIn(typeInfo, node, [before])) {
    if (isOneSidedCall(typeInfo, receivingCall(use) ?? use.parent.parent)) return undefined;
  }
  return mayLie(typeInfo, argument) ? undefined : { claimed, wide };
}

/** A guard that controls a branch and can never hold. */
export function impossibleGuard(typeInfo: TypeInfo, call: ts.CallExpression): Impossible | undefined {
  const guard =
    controlsBranch(call) && mayBePredicate(typeInfo, call.expression) ? appliedGuard(typeInfo, call) : undefined;
  return guard && impossibleAt(typeInfo, call, guard);
}

/** Whether `statement` may be there in order to throw, as in a test of the assertion itself. */
function isMeantToThrow(statement: ts.Node): boolean {
  const { parent: block } = statement;
  const isLast = siblingsOf(statement)?.at(-1) === statement;
  return ts.isTryStatement(block.parent) || (isLast && ts.isBlock(block) && !ts.isFunctionDeclaration(block.parent));
}

/** An assertion that can never pass. One that compares two values is a check of data, whatever their types say. */
export function impossibleAssertion(typeInfo: TypeInfo, call: ts.CallExpression): Impossible | undefined {
  const statement = call.parent;
  if (!ts.isExpressionStatement(statement) || !siblingsOf(statement) || !call.arguments.some(isReference))
    return undefined;
  const assertion = isAssertionCall(typeInfo, call) ? appliedAssertion(typeInfo, call) : undefined;
  if (!assertion?.type || !isReference(assertion.argument) || membersOf(assertion.type).every(isNullish))
    return undefined;
  const isCompared = call.arguments.length > 1 && inferringSignature(typeInfo, call) !== undefined;
  return isCompared || (!ts.isSourceFile(statement.parent) && isMeantToThrow(statement))
    ? undefined
    : impossibleAt(typeInfo, call, assertion);
}
