// Predicates that can never hold for what they are given.
import { isAssertionCall } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import { callDropsNull } from '../../compiler/dropped-null.js';
import { occurrences } from '../../compiler/file-index.js';
import { enclosingFunction, resultsOf } from '../../compiler/functions.js';
import { LIMITS } from '../../compiler/limits.js';
import { mayBePredicate } from '../../compiler/quick-checks/index.js';
import { declaredTypeOf, isReassigned, isReference, isStable, usesIn } from '../../compiler/references.js';
import {
  appliedAssertion,
  appliedGuard,
  type AppliedPredicate,
  inferringSignature,
} from '../../compiler/signatures.js';
import { symbolAt, visibleFunction } from '../../compiler/symbols.js';
import {
  isAccess,
  isCast,
  isLogical,
  operatorOf,
  receivingCall,
  siblingsOf,
  unwrapped,
} from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isGeneric, isNullish, membersOf } from '../../compiler/types.js';
import { controlsBranch } from '../../flow/regions.js';
import { areDisjoint } from '../../values/relations.js';
import { isOneSidedCall } from './false-branches.js';

/** A function that is typed as giving `void` may give anything. */
export function canNeverHold(typeInfo: TypeInfo, wide: ts.Type, claimed: ts.Type): boolean {
  return (
    !membersOf(wide).some((member) => isTypeFlagSet(member, ts.TypeFlags.Void)) && areDisjoint(typeInfo, wide, claimed)
  );
}

/** The expressions that the value of `node` may be copied from. Undefined stands for a value that the compiler takes on trust. */
function sourcesOf(typeInfo: TypeInfo, node: ts.Expression): readonly (ts.Expression | undefined)[] {
  if (isCast(node) || ts.isNonNullExpression(node)) return [undefined];
  if (ts.isParenthesizedExpression(node) || ts.isAwaitExpression(node)) return [node.expression];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node)) return isLogical(operatorOf(node)) ? [node.left, node.right] : [];
  if (ts.isCallExpression(node)) {
    const fn = visibleFunction(typeInfo, node.expression)?.node;
    return fn ? resultsOf(fn).filter((result) => result !== undefined) : [];
  }
  const declaration = isAccess(node) || ts.isIdentifier(node) ? symbolAt(typeInfo, node)?.valueDeclaration : undefined;
  if (!declaration) return isAccess(node) ? [undefined] : [];
  if (ts.isGetAccessor(declaration)) return resultsOf(declaration);
  if (ts.isBindingElement(declaration)) {
    const { parent, name, propertyName = name } = declaration;
    const owner = ts.isObjectBindingPattern(parent) ? typeInfo.checker.getTypeAtLocation(parent) : undefined;
    const property = owner?.getProperty(propertyName.getText());
    const isAsDeclared =
      property && typeInfo.checker.getTypeOfSymbol(property) === declaredTypeOf(typeInfo, name as ts.Identifier);
    if (!isAsDeclared) return [undefined];
  }
  const { name, initializer, exclamationToken } = declaration as Partial<ts.PropertyDeclaration>;
  if (exclamationToken ?? (name && ts.isMemberName(name) && isReassigned(typeInfo, name))) return [undefined];
  const value = ts.isShorthandPropertyAssignment(declaration) ? declaration.name : initializer;
  return [...(ts.isOptionalChain(node) ? [node.expression] : []), ...(value ? [value] : [])];
}

/** The compiler keeps what it knew of a reference across calls that may assign to it. Only a name that nothing assigns is safe. */
function keepsNarrowing(typeInfo: TypeInfo, node: ts.Expression): boolean {
  return ts.isIdentifier(node) && isStable(typeInfo, node);
}

/** Whether the value of `argument` may come from a lookup, a cast, a `void`, or a reference whose narrowing may be out of date. */
function mayLie(typeInfo: TypeInfo, argument: ts.Expression): boolean {
  const { checker } = typeInfo;
  const reached = new Set<ts.Expression | undefined>([argument]);
  for (const node of reached) {
    if (!node || reached.size > LIMITS.uses) return true;
    const declared = declaredTypeOf(typeInfo, node);
    if (
      membersOf(declared ?? checker.getTypeAtLocation(node)).some((member) => isTypeFlagSet(member, ts.TypeFlags.Void))
    )
      return true;
    const isCopied = declared && node !== argument && !keepsNarrowing(typeInfo, node);
    if (isCopied && declared !== checker.getTypeAtLocation(node)) return true;
    for (const source of sourcesOf(typeInfo, node)) reached.add(source);
  }
  return false;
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
  const node = unwrapped(argument);
  const declared = declaredTypeOf(typeInfo, node);
  const mayBeNarrowed = declared?.isUnion() && keepsNarrowing(typeInfo, node) && !isUsedWidely(node);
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
