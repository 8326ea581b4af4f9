// Whether a filter leaves its wide element type to code that has a use for it.
import { memoize } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { isUsedInMarkup } from '../compiler/components.js';
import type { Region } from '../compiler/file-index.js';
import {
  enclosingFunction,
  isImplementation,
  isInlineCallback,
  isInlineFunction,
  nameOf,
  returnAnnotation,
  returningFunction,
} from '../compiler/functions.js';
import type { GuardSlot } from '../compiler/guard-overloads.js';
import { LIMITS } from '../compiler/limits.js';
import { isExported, isReference, literalKeyOf, usesIn, usesOfName } from '../compiler/references.js';
import {
  asDeclared,
  expectedSignature,
  inferringSignature,
  parameterType,
  signaturesAt,
} from '../compiler/signatures.js';
import { annotationOf, declarationOf, isFromLibrary, symbolAt } from '../compiler/symbols.js';
import {
  callOf,
  hasModifier,
  isAccess,
  isAssignmentTarget,
  isCast,
  isLogical,
  negatedOperand,
  operatorOf,
  outermostParentheses,
  receivingCall,
  unwrapped,
} from '../compiler/syntax.js';
import { isTypeFlagSet } from '../compiler/ts-api-utils.js';
import type { TypeInfo } from '../compiler/type-info.js';
import {
  isAnyOrUnknown,
  isGeneric,
  isNullish,
  isUndefined,
  membersOf,
  mentions,
  symbolOfType,
} from '../compiler/types.js';
import { affectedRegions } from './affected-code.js';
import { controlsBranch, regionsWhen } from './regions.js';
import { callbacksIn, flowFrom, literalAround, passingOn } from './uses.js';

/** The expressions that hold the elements which passed: the call, or for `every`, its receiver where it was true. */
export function holdersOf(typeInfo: TypeInfo, { call, result, narrowsReceiver }: GuardSlot): ts.Expression[] {
  const callee = unwrapped(call.expression);
  if (!narrowsReceiver) return [result];
  return isAccess(callee) && isReference(callee.expression)
    ? [...usesIn(typeInfo, callee.expression, regionsWhen(typeInfo, call, true))]
    : [];
}

/** The declaration or function whose inferred type is that of `node`. */
function inferringOwner(typeInfo: TypeInfo, node: ts.Expression): ts.Node | undefined {
  const { parent } = outermostParentheses(node);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent))
    return annotationOf(parent) ? undefined : parent;
  const fn = ts.isYieldExpression(parent) ? enclosingFunction(parent) : returningFunction(node);
  if (!fn) return ts.isExportAssignment(parent) ? parent : undefined;
  if (returnAnnotation(fn) || isInlineCallback(fn)) return undefined;
  const expected = isImplementation(fn) ? expectedSignature(typeInfo, fn) : undefined;
  const isInferred =
    !expected ||
    expected.declaration === fn ||
    mentions(typeInfo, asDeclared(typeInfo, expected).getReturnType(), isGeneric);
  return isInferred ? fn : undefined;
}

/** Whether code that this file does not show may use what `owner` declares, or none does yet. */
function hasUnseenUses(typeInfo: TypeInfo, owner: ts.Node): boolean {
  const name = isImplementation(owner) ? nameOf(owner) : (owner as ts.NamedDeclaration).name;
  if (!name || !ts.isMemberName(name)) return !ts.isVariableDeclaration(owner);
  const isMember =
    ts.isClassElement(name.parent) && ts.isIdentifier(name) && !hasModifier(name.parent, ts.SyntaxKind.PrivateKeyword);
  return (
    isMember ||
    isExported(typeInfo, name) ||
    isUsedInMarkup(name.getSourceFile(), name.text) ||
    usesOfName(typeInfo, name).length === 0
  );
}

/** The members of a collection that count or join its elements, or pick some by position. */
const BLIND_MEMBERS = new Set(['length', 'size', 'join', 'slice', 'at']);

function isPosition({ checker }: TypeInfo, access: ts.Node): boolean {
  return (
    ts.isElementAccessExpression(access) &&
    isTypeFlagSet(checker.getTypeAtLocation(access.argumentExpression), ts.TypeFlags.NumberLike)
  );
}

/** Whether one element is taken from the list `node` in a way that gives undefined whatever the elements are. */
function picksOrUndefined(typeInfo: TypeInfo, node: ts.Expression): boolean {
  const { parent } = node;
  if (!isAccess(parent) || parent.expression !== node) return false;
  if (isPosition(typeInfo, parent)) return typeInfo.program.getCompilerOptions().noUncheckedIndexedAccess === true;
  const call = callOf(parent);
  const resolved = call && callbacksIn(call.arguments).length === 0 && typeInfo.checker.getResolvedSignature(call);
  return !!resolved && membersOf(asDeclared(typeInfo, resolved).getReturnType()).some(isUndefined);
}

/** Whether a method gives the elements only to its result, to an inline callback or to a declared parameter, each judged on its own. */
function handsElementsOn(typeInfo: TypeInfo, { arguments: given }: ts.CallExpression): boolean {
  const declaresParameter = (signature: ts.Signature): boolean => {
    const type = parameterType(typeInfo, signature, 0);
    return !!type && !isAnyOrUnknown(type);
  };
  return !given[0] || callbacksIn(given).length > 0 || signaturesAt(typeInfo, given[0]).some(declaresParameter);
}

/** Whether the place of `node` cares nothing for the type of the elements. */
function ignoresElementType(typeInfo: TypeInfo, expression: ts.Expression, isElement: boolean): boolean {
  const node = outermostParentheses(expression);
  const { parent } = node;
  if (isAssignmentTarget(node)) return false;
  if (isAccess(parent) && parent.expression === node) {
    const call = callOf(parent);
    const isBlind =
      BLIND_MEMBERS.has(literalKeyOf(parent) ?? '') || (isPosition(typeInfo, parent) && !isAssignmentTarget(parent));
    return !isElement && (isBlind || (!!call && handsElementsOn(typeInfo, call)));
  }
  const isRendered = ts.isJsxExpression(parent) && !ts.isJsxAttribute(parent.parent);
  if (isRendered || ts.isTemplateSpan(parent) || controlsBranch(node) || negatedOperand(parent)) return true;
  const isLeftToFlow = passingOn(node) ?? literalAround(node) ?? returningFunction(node);
  if (
    isLeftToFlow ??
    (ts.isVariableDeclaration(parent) ||
      ts.isPropertyDeclaration(parent) ||
      ts.isParameter(parent) ||
      ts.isSpreadElement(parent) ||
      ts.isForOfStatement(parent) ||
      ts.isExpressionStatement(parent))
  )
    return true;
  const call = receivingCall(node);
  if (call && setsTypeArgument(typeInfo, call, node))
    return isInlineFunction(node) || isFromLibrary(typeInfo, symbolAt(typeInfo, call.expression));
  const expected = typeInfo.checker.getContextualType(node);
  return isCast(parent) || (expected !== undefined && !isAnyOrUnknown(expected));
}

/** Whether `call` infers one of its own types from `argument`. */
function setsTypeArgument(
  typeInfo: TypeInfo,
  call: ts.CallExpression | ts.NewExpression,
  argument: ts.Expression,
): boolean {
  const declared = inferringSignature(typeInfo, call);
  const parameter =
    declared && parameterType(typeInfo, declared, call.arguments?.indexOf(outermostParentheses(argument)) ?? 0);
  return parameter !== undefined && mentions(typeInfo, parameter, isGeneric);
}

/** Whether the falsy values of `node` can reach the code around it. */
function passesBlanksOn(typeInfo: TypeInfo, node: ts.Expression): boolean {
  const { parent } = node;
  const call = receivingCall(node);
  const isReplaced =
    ts.isBinaryExpression(parent) &&
    parent.left === node &&
    isLogical(operatorOf(parent)) &&
    operatorOf(parent) !== ts.SyntaxKind.AmpersandAmpersandToken;
  return call ? setsTypeArgument(typeInfo, call, node) : !isReplaced && !ts.isNonNullExpression(parent);
}

/** Null and false are as good as an element to whatever renders a list of these. */
function isJsxElement(type: ts.Type): boolean {
  const declaration = declarationOf(symbolOfType(type));
  const namespace = declaration && ts.findAncestor(declaration, ts.isModuleDeclaration);
  return namespace?.name.text === 'JSX' && symbolOfType(type)?.name === 'Element';
}

/** Whether `type` holds one that passes `test`, at any depth of the literals that it was inferred from. */
function holds(
  typeInfo: TypeInfo,
  type: ts.Type,
  test: (type: ts.Type) => boolean,
  isClosed: (type: ts.Type) => boolean,
): boolean {
  const literals = new Set([type]);
  const passes = (nested: ts.Type): boolean => {
    if (!isClosed(nested) && (symbolOfType(nested)?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) literals.add(nested);
    return test(nested);
  };
  for (const next of literals) {
    if (literals.size > LIMITS.cases) break;
    if (mentions(typeInfo, next, passes, isClosed)) return true;
  }
  return false;
}

/** Whether `removed` ends up in an inferred type, and some code that gets it there does more than count, join or render. */
export function leavesWideType(typeInfo: TypeInfo, slot: GuardSlot, removed: readonly ts.Type[]): boolean {
  const { checker } = typeInfo;
  const wide = removed.filter((member) => !slot.alwaysInResult.includes(member));
  // An optional chain turns null into undefined.
  const losesNullish = wide.some(isNullish) && slot.alwaysInResult.length === 0;
  const isWide = (type: ts.Type): boolean => wide.includes(type) || (losesNullish && isNullish(type));
  const isKept = (type: ts.Type): boolean => membersOf(slot.element).includes(type) && !isWide(type);
  const carries = memoize((type: ts.Type) => holds(typeInfo, type, isWide, isKept));
  if (membersOf(slot.element).filter(isKept).every(isJsxElement)) return false;
  const starts =
    wide.length > 0 ? holdersOf(typeInfo, slot).filter((holder) => carries(checker.getTypeAtLocation(holder))) : [];
  const isPassedOn = (node: ts.Expression): boolean =>
    passesBlanksOn(typeInfo, node) && !(wide.every(isUndefined) && picksOrUndefined(typeInfo, node));
  const reached = [...(flowFrom(typeInfo, starts, carries, isPassedOn) ?? starts)];
  const owners = reached.flatMap((node) => inferringOwner(typeInfo, node) ?? []);
  return (
    owners.some((owner) => hasUnseenUses(typeInfo, owner)) ||
    (owners.length > 0 &&
      reached.some(
        (node) => !ignoresElementType(typeInfo, node, membersOf(checker.getTypeAtLocation(node)).some(isWide)),
      ))
  );
}

export function affectedBySlot(typeInfo: TypeInfo, slot: GuardSlot): Region[] {
  return affectedRegions([slot.call, ...holdersOf(typeInfo, slot)]);
}
