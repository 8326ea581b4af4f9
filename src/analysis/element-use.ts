// Whether the element type of a call's result matters to the code around it.
import ts from './compiler.cjs';
import { typeOfKey } from './evaluation/properties.js';
import { narrowerElementsBreak } from './fallout.js';
import { callbacksIn, literalAround, passingOn } from './flow.js';
import { isInlineFunction, returnAnnotation, returningFunction } from './functions.js';
import type { GuardSlot } from './guard-overloads.js';
import { LIMITS } from './limits.js';
import { isType, type Narrowing } from './narrowing.js';
import {
  asDeclared,
  callbackSignatures,
  expectedSignature,
  inferringSignature,
  onlyOne,
  parameterType,
  signaturesAt,
} from './predicates.js';
import { isReference, literalKeyOf, usesIn, usesOfName } from './references.js';
import { regionsWhen } from './regions.js';
import { annotationOf } from './symbols.js';
import {
  callOf,
  type Cast,
  isAccess,
  isCast,
  operatorOf,
  receivingCall,
  unwrapped,
  withParentheses,
} from './syntax.js';
import { hasFlag, isGeneric, isNullish, membersOf, mentions, typeArgumentsOf } from './types.js';
import { remembered, type Typing } from './typing.js';

interface Search {
  readonly typing: Typing;
  readonly narrowing: Narrowing;
  /** Whether a type is the wide element type, or what is too wide in it. */
  readonly isWide: (type: ts.Type) => boolean;
  readonly carries: (type: ts.Type) => boolean;
}

/** The expressions that hold the elements which passed: the call, or for `every`, its receiver where it was true. */
export function holdersOf(typing: Typing, { call, narrowsReceiver }: GuardSlot): Iterable<ts.Expression> {
  const callee = unwrapped(call.expression);
  if (!narrowsReceiver) return [call];
  return isAccess(callee) && isReference(callee.expression)
    ? usesIn(typing, callee.expression, regionsWhen(typing, call, true))
    : [];
}

/** Whether the result shows what `narrowing` would take out of it, and code depends on that. */
export function isElementTypeUsed(typing: Typing, slot: GuardSlot, narrowing: Narrowing): boolean {
  const wide = [...narrowing.removed, ...narrowing.nonNullable].filter(
    (member) =>
      !slot.alwaysInResult.includes(member) && (narrowing.removed.includes(member) || narrowing.removed.length === 0),
  );
  const isWide = (type: ts.Type): boolean => wide.includes(type);
  const carries = remembered((type: ts.Type) => mentions(typing, type, isWide));
  for (const holder of holdersOf(typing, slot)) {
    if (isUsed({ typing, narrowing, isWide, carries }, holder, 0)) return true;
  }
  return false;
}

/** Whether the code that gets the elements would break if they, or a property of theirs, were narrower. */
export function isWideTypeNeeded(typing: Typing, slot: GuardSlot, narrowing: Narrowing, ofProperty = false): boolean {
  return narrowerElementsBreak(typing, holdersOf(typing, slot), narrowing, ofProperty ? membersOf(slot.element) : []);
}

function isBindingUsed(
  search: Search,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration,
  depth: number,
): boolean {
  const { typing, carries } = search;
  const { name } = declaration;
  if (annotationOf(declaration)) return false;
  return ts.isIdentifier(name)
    ? usesOfName(typing, name).some((use) => isUsed(search, use, depth + 1))
    : carries(typing.checker.getTypeAtLocation(name));
}

/** Whether a callback among the arguments of `call` after `position` depends on the elements. */
function isUsedByCallback(
  search: Search,
  call: ts.CallExpression | ts.NewExpression,
  position: number,
  depth: number,
): boolean {
  const { typing, carries } = search;
  const { checker } = typing;
  const later = call.arguments?.filter(({ pos }) => pos > position) ?? [];
  if (callbacksIn(later).some((fn) => fn.parameters.some((parameter) => isBindingUsed(search, parameter, depth))))
    return true;

  return later.some((argument) => {
    const own = onlyOne(signaturesAt(typing, argument));
    const resolved = own && checker.getResolvedSignature(call);
    const [expected] = resolved ? callbackSignatures(typing, resolved, call.arguments?.indexOf(argument) ?? 0) : [];
    const [given, taken] = [expected, own].map((signature) => signature && parameterType(typing, signature, 0));
    return !!given && !!taken && !own?.typeParameters && carries(given) && !checker.isTypeAssignableTo(given, taken);
  });
}

/** The element type that a cast of the result names. */
export function castElementOf(typing: Typing, cast: Cast): ts.Type | undefined {
  const { checker } = typing;
  const target = checker.getTypeAtLocation(cast);
  const isContainer = typeArgumentsOf(typing, checker.getTypeAtLocation(cast.expression)).length > 0;
  return isContainer ? typeArgumentsOf(typing, target)[0] : target;
}

/** Whether the property `key` of an element is missing or of another type on a member that is too wide. */
function readsDifferently({ typing, narrowing, isWide }: Search, type: ts.Type, key: string | undefined): boolean {
  const typeOn = (member: ts.Type): ts.Type | undefined =>
    key === undefined || isNullish(member) ? undefined : typeOfKey(typing, member, key);
  const narrow = narrowing.kept.filter(isType).map(typeOn);
  return membersOf(type)
    .filter(isWide)
    .map(typeOn)
    .some((wide) => !wide || !narrow.includes(wide));
}

function isUsed(search: Search, node: ts.Expression, depth: number): boolean {
  const { typing, isWide, carries } = search;
  const { checker } = typing;
  const { parent } = node;
  const type = checker.getTypeAtLocation(node);
  if (depth > LIMITS.nesting || !carries(type)) return false;
  const isElement = membersOf(type).some(isWide);
  const onward = (next: ts.Node): boolean => isUsed(search, next as ts.Expression, depth + 1);

  if (isCast(parent) && !ts.isConstTypeReference(parent.type)) {
    return !checker.isTypeAssignableTo(type, checker.getTypeAtLocation(parent));
  }
  if (isElement && (ts.isNonNullExpression(parent) || callOf(node))) return true;
  const outer = passingOn(node) ?? literalAround(node) ?? (isCast(parent) ? parent : undefined);
  if (outer) return onward(outer);
  if (isAccess(parent)) {
    const call = callOf(parent);
    if (isElement || !call) return isElement ? readsDifferently(search, type, literalKeyOf(parent)) : onward(parent);
    return isUsedByCallback(search, call, node.pos, depth) || onward(call);
  }
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
    return parent.initializer.declarations.some((declaration) => isBindingUsed(search, declaration, depth));
  }
  if (ts.isSpreadElement(parent)) return onward(parent);
  const fn = returningFunction(node);
  const caller = fn && isInlineFunction(fn) && !returnAnnotation(fn) ? receivingCall(fn) : undefined;
  if (!caller && isStoredUnderInferredType(typing, node)) return true;

  const expected = checker.getContextualType(node);
  if (expected && !hasFlag(expected, ts.TypeFlags.Void) && !checker.isTypeAssignableTo(type, expected)) return true;
  const call = caller ?? (ts.isCallOrNewExpression(parent) ? parent : undefined);
  if (call)
    return !!inferringSignature(typing, call) && (isUsedByCallback(search, call, node.pos, depth) || onward(call));
  return isElement && ARITHMETIC.has(operatorOf(parent) ?? parent.kind);
}

const ARITHMETIC = new Set([
  ts.SyntaxKind.PlusToken,
  ts.SyntaxKind.PlusEqualsToken,
  ts.SyntaxKind.MinusToken,
  ts.SyntaxKind.AsteriskToken,
  ts.SyntaxKind.SlashToken,
  ts.SyntaxKind.PercentToken,
  ts.SyntaxKind.LessThanToken,
  ts.SyntaxKind.LessThanEqualsToken,
  ts.SyntaxKind.GreaterThanToken,
  ts.SyntaxKind.GreaterThanEqualsToken,
]);

function isStoredUnderInferredType(typing: Typing, node: ts.Expression): boolean {
  const { parent } = withParentheses(node);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent))
    return !annotationOf(parent);
  const fn = returningFunction(node);
  if (!fn) return ts.isExportAssignment(parent);
  if (returnAnnotation(fn)) return false;
  const expected = isInlineFunction(fn) ? expectedSignature(typing, fn) : undefined;
  return (
    !expected ||
    expected.declaration === fn ||
    mentions(typing, asDeclared(typing, expected).getReturnType(), isGeneric)
  );
}
