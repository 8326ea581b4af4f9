// Whether a filter leaves its wide element type to code that has a use for it.
import { remembered } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { isUsedInMarkup } from '../compiler/components.js';
import {
  isImplementation,
  isInlineCallback,
  isInlineFunction,
  nameOf,
  returnAnnotation,
  returningFunction,
} from '../compiler/functions.js';
import type { GuardSlot } from '../compiler/guard-overloads.js';
import { isExported, isReference, literalKeyOf, type Region, usesIn, usesOfName } from '../compiler/references.js';
import { asDeclared, expectedSignature, inferringSignature, parameterType } from '../compiler/signatures.js';
import { annotationOf, declarationOf, isFromLibrary, symbolAt } from '../compiler/symbols.js';
import {
  callOf,
  hasModifier,
  isAccess,
  isCast,
  isLogical,
  isWritten,
  negatedOperand,
  operatorOf,
  receivingCall,
  unwrapped,
  withParentheses,
} from '../compiler/syntax.js';
import type { Typing } from '../compiler/type-info.js';
import { isGeneric, isNullish, isTop, membersOf, mentions, symbolOfType } from '../compiler/types.js';
import { affectedRegions } from './affected-code.js';
import { controlsBranch, regionsWhen } from './regions.js';
import { callbacksIn, flowFrom, literalAround, passingOn } from './uses.js';

/** The expressions that hold the elements which passed: the call, or for `every`, its receiver where it was true. */
export function holdersOf(typing: Typing, { call, narrowsReceiver }: GuardSlot): ts.Expression[] {
  const callee = unwrapped(call.expression);
  if (!narrowsReceiver) return [call];
  return isAccess(callee) && isReference(callee.expression)
    ? [...usesIn(typing, callee.expression, regionsWhen(typing, call, true))]
    : [];
}

/** The declaration or function whose inferred type is that of `node`. */
function inferringOwner(typing: Typing, node: ts.Expression): ts.Node | undefined {
  const { parent } = withParentheses(node);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent))
    return annotationOf(parent) ? undefined : parent;
  const fn = returningFunction(node);
  if (!fn) return ts.isExportAssignment(parent) ? parent : undefined;
  if (returnAnnotation(fn) || isInlineCallback(fn)) return undefined;
  const expected = isImplementation(fn) ? expectedSignature(typing, fn) : undefined;
  const isInferred =
    !expected ||
    expected.declaration === fn ||
    mentions(typing, asDeclared(typing, expected).getReturnType(), isGeneric);
  return isInferred ? fn : undefined;
}

/** Whether code that this file does not show may use what `owner` declares, or none does yet. */
function hasUnseenUses(typing: Typing, owner: ts.Node): boolean {
  const name = isImplementation(owner) ? nameOf(owner) : (owner as ts.NamedDeclaration).name;
  if (!name || !ts.isMemberName(name)) return !ts.isVariableDeclaration(owner);
  const isMember =
    ts.isClassElement(name.parent) && ts.isIdentifier(name) && !hasModifier(name.parent, ts.SyntaxKind.PrivateKeyword);
  return (
    isMember ||
    isExported(typing, name) ||
    isUsedInMarkup(name.getSourceFile(), name.text) ||
    usesOfName(typing, name).length === 0
  );
}

/** Whether the place of `node` cares nothing for the type of the elements. */
function ignoresElementType(typing: Typing, expression: ts.Expression, isElement: boolean): boolean {
  const node = withParentheses(expression);
  const { parent } = node;
  if (isWritten(node)) return false;
  if (isAccess(parent) && parent.expression === node) {
    const call = callOf(parent);
    // What a callback does with the elements is judged where it does it.
    const handsOn = call && (call.arguments.length === 0 || callbacksIn(call.arguments).length > 0);
    return !isElement && (handsOn === true || ['length', 'size', 'join'].includes(literalKeyOf(parent) ?? ''));
  }
  const isRendered = ts.isJsxExpression(parent) && !ts.isJsxAttribute(parent.parent);
  if (isRendered || ts.isTemplateSpan(parent) || controlsBranch(node) || negatedOperand(parent)) return true;
  const isLeftToFlow = passingOn(node) ?? literalAround(node) ?? returningFunction(node);
  if (
    isLeftToFlow ??
    (ts.isVariableDeclaration(parent) ||
      ts.isSpreadElement(parent) ||
      ts.isForOfStatement(parent) ||
      ts.isExpressionStatement(parent))
  )
    return true;
  const call = receivingCall(node);
  if (call && setsTypeArgument(typing, call, node))
    return isInlineFunction(node) || isFromLibrary(typing, symbolAt(typing, call.expression));
  const expected = typing.checker.getContextualType(node);
  return isCast(parent) || (expected !== undefined && !isTop(expected));
}

/** Whether `call` infers one of its own types from `argument`. */
function setsTypeArgument(
  typing: Typing,
  call: ts.CallExpression | ts.NewExpression,
  argument: ts.Expression,
): boolean {
  const declared = inferringSignature(typing, call);
  const parameter =
    declared && parameterType(typing, declared, call.arguments?.indexOf(withParentheses(argument)) ?? 0);
  return parameter !== undefined && mentions(typing, parameter, isGeneric);
}

/** Whether the falsy values of `node` can reach the code around it. */
function passesBlanksOn(typing: Typing, node: ts.Expression): boolean {
  const { parent } = node;
  const call = receivingCall(node);
  const isReplaced =
    ts.isBinaryExpression(parent) &&
    parent.left === node &&
    isLogical(operatorOf(parent)) &&
    operatorOf(parent) !== ts.SyntaxKind.AmpersandAmpersandToken;
  return call ? setsTypeArgument(typing, call, node) : !isReplaced && !ts.isNonNullExpression(parent);
}

/** Null and false are as good as an element to whatever renders a list of these. */
function isJsxElement(type: ts.Type): boolean {
  const declaration = declarationOf(symbolOfType(type));
  const namespace = declaration && ts.findAncestor(declaration, ts.isModuleDeclaration);
  return namespace?.name.text === 'JSX' && symbolOfType(type)?.name === 'Element';
}

/** Whether `removed` ends up in an inferred type, and some code that gets it there does more than count, join or render. */
export function leavesWideType(typing: Typing, slot: GuardSlot, removed: readonly ts.Type[]): boolean {
  const { checker } = typing;
  const wide = removed.filter((member) => !slot.alwaysInResult.includes(member));
  // An optional chain turns null into undefined.
  const losesNullish = wide.some(isNullish) && slot.alwaysInResult.length === 0;
  const isWide = (type: ts.Type): boolean => wide.includes(type) || (losesNullish && isNullish(type));
  const isKept = (type: ts.Type): boolean => membersOf(slot.element).includes(type) && !isWide(type);
  const carries = remembered((type: ts.Type) => mentions(typing, type, isWide, isKept));
  if (membersOf(slot.element).filter(isKept).every(isJsxElement)) return false;
  const starts =
    wide.length > 0 ? holdersOf(typing, slot).filter((holder) => carries(checker.getTypeAtLocation(holder))) : [];
  const reached = [...(flowFrom(typing, starts, carries, (node) => passesBlanksOn(typing, node)) ?? starts)];
  const owners = reached.flatMap((node) => inferringOwner(typing, node) ?? []);
  return (
    owners.some((owner) => hasUnseenUses(typing, owner)) ||
    (owners.length > 0 &&
      reached.some(
        (node) => !ignoresElementType(typing, node, membersOf(checker.getTypeAtLocation(node)).some(isWide)),
      ))
  );
}

export function affectedBySlot(typing: Typing, slot: GuardSlot): Region[] {
  return affectedRegions([slot.call, ...holdersOf(typing, slot)]);
}
