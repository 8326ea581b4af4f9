// `filter(Boolean)[0]` can be undefined, and only the wide element type says so.
import ts from '../../compiler/compiler.cjs';
import type { GuardSlot } from '../../compiler/guard-overloads.js';
import { literalKeyOf } from '../../compiler/references.js';
import { contains, isAccess, isAssignmentTarget, outermostParentheses } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isNullish, membersOf, mentions } from '../../compiler/types.js';
import { holdersOf } from '../../flow/element-use.js';
import { flowFrom } from '../../flow/uses.js';

function isLength(node: ts.Node): boolean {
  return isAccess(node) && literalKeyOf(node) === 'length';
}

/** Whether the first or the last element is taken from `list`. An index that varies is taken to stay in bounds. */
function isPickedFrom(list: ts.Expression): boolean {
  const { parent: pick } = outermostParentheses(list);
  if (ts.isVariableDeclaration(pick)) return ts.isArrayBindingPattern(pick.name);
  if (!ts.isElementAccessExpression(pick) || isAssignmentTarget(pick)) return false;
  // The author of `rows[0].id` counts on there being a row.
  const isAssumed = ts.isNonNullExpression(pick.parent) || (isAccess(pick.parent) && !pick.parent.questionDotToken);
  const isFixed = ts.isNumericLiteral(pick.argumentExpression) || contains(pick.argumentExpression, isLength);
  return isFixed && !(isAssumed && ts.isIdentifier(list));
}

/** Whether code takes an element of the result that may not be there, and never asks how many there are. */
export function hidesMissingElement(typeInfo: TypeInfo, slot: GuardSlot): boolean {
  const { checker, program } = typeInfo;
  if (program.getCompilerOptions().noUncheckedIndexedAccess) return false;
  const reached = flowFrom(typeInfo, holdersOf(typeInfo, slot), (type) => mentions(typeInfo, type, isNullish));
  const lists = [...(reached ?? [])].filter((node) => {
    const type = checker.getNonNullableType(checker.getTypeAtLocation(node));
    return checker.isArrayType(type) && membersOf(type.getNumberIndexType() ?? type).some(isNullish);
  });
  const isCounted = ({ parent }: ts.Node): boolean =>
    isLength(parent) && !ts.findAncestor(parent, ts.isElementAccessExpression);
  return lists.some(isPickedFrom) && !lists.some(isCounted);
}
