// What the wide type of a filter's result may cost, told without interpreting its callback or checking its file.
import ts from '../../compiler/compiler.cjs';
import type { Region } from '../../compiler/file-index.js';
import { returningFunction } from '../../compiler/functions.js';
import type { GuardSlot } from '../../compiler/guard-overloads.js';
import { callOf, isAccess, receivingCall } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasFlag, isErrorType, isGeneric, isNullish, membersOf } from '../../compiler/types.js';
import { affectedBySlot, holdersOf } from '../../flow/element-use.js';
import { isOnlyTested } from '../../flow/regions.js';
import { flowFrom, literalAround, passingOn } from '../../flow/uses.js';
import type { Workaround } from '../../text/edits/workarounds.js';
import { workaroundsIn } from '../../trial/workarounds.js';

export interface PossibleCosts {
  /** Where a narrower result can change a type. */
  readonly regions: readonly Region[];
  readonly workarounds: readonly Workaround[];
  /** False if no code that gets the elements can have an error that narrowing would cure. */
  readonly mayHaveError: () => boolean;
}

/** The expressions whose type could change with that of the result. Undefined if there are too many. */
export function dependentsOf(typeInfo: TypeInfo, slot: GuardSlot): ts.Expression[] | undefined {
  const { String, Number, BigInt, Boolean, Void, Any } = ts.TypeFlags;
  const canChange = (type: ts.Type): boolean =>
    isErrorType(type) || !hasFlag(type, String | Number | BigInt | Boolean | Void | Any);
  const reached = flowFrom(typeInfo, holdersOf(typeInfo, slot), canChange);
  return reached && [...reached];
}

/** Undefined if no type is expected of `node`. */
function fitsExpectedType({ checker }: TypeInfo, node: ts.Expression): boolean | undefined {
  const expected = checker.getContextualType(node);
  return expected && checker.isTypeAssignableTo(checker.getTypeAtLocation(node), expected);
}

/** Whether the place of `node` is one of those known to take its type as it is. */
function isAccepted(typeInfo: TypeInfo, node: ts.Expression): boolean {
  const { parent } = node;
  const type = typeInfo.checker.getTypeAtLocation(node);
  const access = isAccess(parent) && parent.expression === node ? parent : undefined;
  const call = access ? callOf(access) : receivingCall(node);
  if (isErrorType(type) || call?.arguments?.some((one) => fitsExpectedType(typeInfo, one) === false)) return false;

  // The elements that are spread into a call each have a parameter of their own.
  if (ts.isSpreadElement(parent) && ts.isCallOrNewExpression(parent.parent)) return false;
  const isOpen = hasFlag(type, ts.TypeFlags.Unknown) || isGeneric(type);
  if (access) {
    const canBeMissing = !access.questionDotToken && membersOf(type).some(isNullish);
    return (
      !isOpen &&
      !canBeMissing &&
      (call ? isAccepted(typeInfo, access) : ts.isPropertyAccessExpression(access) || !type.isUnion())
    );
  }
  const isHandedOn =
    (!!(passingOn(node) ?? literalAround(node) ?? returningFunction(node)) && !ts.isSpreadElement(parent)) ||
    (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name));
  const takesAnything = isHandedOn || isOnlyTested(node) || ts.isTemplateSpan(parent) || ts.isJsxExpression(parent);
  return fitsExpectedType(typeInfo, node) ?? (takesAnything || !(isOpen || type.isUnion()));
}

export function possibleCosts(typeInfo: TypeInfo, slot: GuardSlot): PossibleCosts {
  const regions = affectedBySlot(typeInfo, slot);
  let areAccepted: boolean | undefined;
  return {
    regions,
    workarounds: workaroundsIn(typeInfo, slot.call.getSourceFile(), regions),
    mayHaveError: () => !(areAccepted ??= !!dependentsOf(typeInfo, slot)?.every((node) => isAccepted(typeInfo, node))),
  };
}
