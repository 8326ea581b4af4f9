// Overloads with a predicate that no call can reach, because an earlier one without takes all that they take.
import { firstIndexWhere } from '../../compiler/binary-search.js';
import ts from '../../compiler/compiler.cjs';
import { occurrences } from '../../compiler/file-index.js';
import { parametersOf, writtenPredicateOf } from '../../compiler/functions.js';
import { hasModifier, siblingsOf } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isErrorType, isGeneric, mentions } from '../../compiler/types.js';

type Overload = ts.SignatureDeclaration;

function isGuardType(type: ts.TypeNode | undefined): type is ts.FunctionTypeNode {
  return type !== undefined && ts.isFunctionTypeNode(type) && ts.isTypePredicateNode(type.type);
}

function hasPredicate(overload: Overload): boolean {
  return writtenPredicateOf(overload) !== undefined || overload.parameters.some(({ type }) => isGuardType(type));
}

function earlierOverloads(overload: Overload): Overload[] {
  const { parent } = overload;
  const siblings: readonly ts.Node[] =
    ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent) || ts.isTypeLiteralNode(parent)
      ? parent.members
      : (siblingsOf(overload) ?? []);
  const isStatic = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.StaticKeyword);
  const earlier: Overload[] = [];
  for (let index = firstIndexWhere(siblings, ({ pos }) => pos >= overload.pos) - 1; index >= 0; index--) {
    const other = siblings[index];
    if (
      !other ||
      !ts.isFunctionLike(other) ||
      other.kind !== overload.kind ||
      other.name?.getText() !== overload.name?.getText() ||
      isStatic(other) !== isStatic(overload)
    )
      break;
    earlier.unshift(other);
  }
  return earlier;
}

/** Whether two type parameters of one name stand for the same in both overloads. */
function sharesTypeParameters(earlier: Overload, later: Overload): boolean {
  return (earlier.typeParameters ?? []).every((own) =>
    later.typeParameters?.some((other) => other.getText() === own.getText()),
  );
}

function takesAll(typeInfo: TypeInfo, wide: ts.TypeNode | undefined, narrow: ts.TypeNode | undefined): boolean {
  const { checker } = typeInfo;
  if (!wide || !narrow) return false;
  const [own, other] = [checker.getTypeFromTypeNode(wide), checker.getTypeFromTypeNode(narrow)];
  if (isErrorType(own) || isErrorType(other)) return false;
  if (isAnyOrUnknown(own) || wide.getText() === narrow.getText()) return true;
  if (isGuardType(narrow) && ts.isFunctionTypeNode(wide)) {
    const takesAnswer = checker.isTypeAssignableTo(checker.getBooleanType(), checker.getTypeFromTypeNode(wide.type));
    return (
      takesAnswer &&
      narrow.parameters.every(({ type }, index) => type?.getText() === wide.parameters[index]?.type?.getText())
    );
  }
  // The compiler first looks for an overload of which the arguments are subtypes, and `any` is a subtype of no other.
  return (
    ![own, other].some((type) => mentions(typeInfo, type, (part) => isGeneric(part) || isAnyOrUnknown(part))) &&
    checker.isTypeAssignableTo(other, own)
  );
}

function shadows(typeInfo: TypeInfo, earlier: Overload, later: Overload): boolean {
  const isOptional = (parameter: ts.ParameterDeclaration | undefined): boolean =>
    !parameter || !!(parameter.questionToken ?? parameter.dotDotDotToken);
  return (
    !hasPredicate(earlier) &&
    sharesTypeParameters(earlier, later) &&
    parametersOf(earlier).length === earlier.parameters.length &&
    earlier.parameters.every((own, index) => isOptional(own) || !isOptional(later.parameters[index])) &&
    parametersOf(later).every((other, index) => {
      const own = earlier.parameters[index];
      return own && !own.dotDotDotToken === !other.dotDotDotToken && takesAll(typeInfo, own.type, other.type);
    })
  );
}

/** The earlier overload that takes every call which `overload` would narrow. */
export function shadowingOverload(typeInfo: TypeInfo, overload: Overload): Overload | undefined {
  const earlier = hasPredicate(overload) ? earlierOverloads(overload) : [];
  // The compiler tries an overload with a literal parameter first.
  if (earlier.length === 0 || overload.parameters.some(({ type }) => type && ts.isLiteralTypeNode(type)))
    return undefined;
  // A call that writes out the type arguments picks by their number.
  const isInferred = ({ name }: ts.TypeParameterDeclaration): boolean =>
    overload.parameters.some((parameter) => !occurrences(overload.getSourceFile(), name.text, parameter).next().done);
  if (!(overload.typeParameters ?? []).every(isInferred)) return undefined;
  // Given the function itself, `filter` infers from its last overload, unless that is generic.
  const owner = overload.name && typeInfo.checker.getTypeAtLocation(overload.name);
  const isLast = !owner || owner.getCallSignatures().at(-1)?.declaration === overload;
  const servesFilters =
    isLast &&
    !overload.typeParameters &&
    overload.parameters.length === 1 &&
    writtenPredicateOf(overload)?.assertsModifier === undefined;
  return servesFilters ? undefined : earlier.find((other) => shadows(typeInfo, other, overload));
}
