// A cast of a filter's result, and other places for the type that it names.
import ts from '../../compiler/compiler.cjs';
import { isAsync, isImplementation, resultsOf, returnAnnotation, returningFunction } from '../../compiler/functions.js';
import type { GuardSlot } from '../../compiler/guard-overloads.js';
import { onlyOne } from '../../compiler/signatures.js';
import { isFromLibrary } from '../../compiler/symbols.js';
import { contains, isCast, isWithin, outermostParentheses } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isGeneric, membersOf } from '../../compiler/types.js';
import type { Edit } from '../../text/edits/edit.js';
import { annotate, setReturnType } from '../../text/edits/signatures.js';
import { castTypeOf, operandOf, type Workaround } from '../../text/edits/workarounds.js';
import { isDisjoint } from '../../values/relations.js';
import type { UnnarrowedFilter } from './find.js';

/** The cast of the very elements that the filter gives, and not of what a later step has made of them. */
export function castOfResult(
  { checker }: TypeInfo,
  slot: GuardSlot,
  among: readonly Workaround[],
): Workaround | undefined {
  const typeOf = (node: ts.Node): ts.Type => checker.getNonNullableType(checker.getTypeAtLocation(node));
  const cast = among.find((one) => castTypeOf(one) && isWithin(slot.call, one));
  return cast && !slot.typesRejects && typeOf(operandOf(cast)) === typeOf(slot.call) ? cast : undefined;
}

/** The `Row` of a cast to `Row[]`, `Array<Row>`, `Row | undefined` or `Row`. */
export function elementNameIn({ checker }: TypeInfo, type: ts.TypeNode | undefined): ts.TypeReferenceNode | undefined {
  let inner = type;
  if (inner && ts.isUnionTypeNode(inner))
    inner = onlyOne(inner.types.filter(({ kind }) => kind !== ts.SyntaxKind.UndefinedKeyword));
  if (inner && checker.isArrayType(checker.getTypeFromTypeNode(inner)))
    inner = ts.isArrayTypeNode(inner)
      ? inner.elementType
      : ts.isTypeReferenceNode(inner)
        ? inner.typeArguments?.[0]
        : undefined;
  return inner && ts.isTypeReferenceNode(inner) ? inner : undefined;
}

/** Whether the test proves `name`, an `Exclude<T, null>`, to which the compiler does not relate `NonNullable<T>`. */
export function provesExclusion(typeInfo: TypeInfo, { slot, proven }: UnnarrowedFilter, name: ts.TypeNode): boolean {
  const { aliasSymbol, aliasTypeArguments: [whole, excluded] = [] } = typeInfo.checker.getTypeFromTypeNode(name);
  if (aliasSymbol?.name !== 'Exclude' || !isFromLibrary(typeInfo, aliasSymbol) || !whole || !excluded) return false;
  return (
    isGeneric(whole) &&
    membersOf(slot.element).includes(whole) &&
    !!proven.narrowing?.cases.every((one) => one.member === whole && isDisjoint(typeInfo, one, excluded))
  );
}

/** Writes the type of `cast` on the variable or the function that takes its type from it, where the compiler checks it. */
export function annotateInstead({ checker }: TypeInfo, cast: Workaround): Edit[] | undefined {
  if (!isCast(cast) || contains(cast.type, ts.isTypeLiteralNode)) return undefined;
  // A variable that is declared with a union would be narrowed by its value.
  if (checker.getTypeFromTypeNode(cast.type).isUnion()) return undefined;
  const type = cast.type.getText();
  const { parent } = outermostParentheses(cast);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent))
    return parent.type ? undefined : annotate(parent, type);
  const fn = returningFunction(cast);
  const isOnlyResult = fn && isImplementation(fn) && !returnAnnotation(fn) && resultsOf(fn).length === 1;
  return isOnlyResult ? setReturnType(fn, isAsync(fn) ? `Promise<${type}>` : type) : undefined;
}
