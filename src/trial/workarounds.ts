// The `!` and the casts with which code gets around missing narrowing.
import { firstIndexWhere } from '../compiler/binary-search.js';
import { memoize } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import type { Region } from '../compiler/file-index.js';
import { literalKeyOf } from '../compiler/references.js';
import { type Cast, descendants, isAccess, isCast, outermostParentheses } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { hasFlag, isGeneric, membersOf, propertyOf, typeArgumentsOf } from '../compiler/types.js';
import { isInnerCast, operandOf } from '../text/edits/workarounds.js';
import type { Version } from './compilation.js';

export type Workaround = ts.NonNullExpression | Cast;

/** All of a file's, by where they end. */
const workaroundsOf = memoize((file: ts.SourceFile): readonly Workaround[] =>
  [...descendants(file, (node) => !ts.isTypeNode(node))]
    .filter(
      (node): node is Workaround =>
        ts.isNonNullExpression(node) || (isCast(node) && !ts.isConstTypeReference(node.type) && !isInnerCast(node)),
    )
    .sort((a, b) => a.end - b.end),
);

function canBeNullish({ checker }: TypeInfo, type: ts.Type): boolean {
  return (
    checker.getNonNullableType(type) !== type &&
    !membersOf(type).every((member) => hasFlag(member, ts.TypeFlags.Object))
  );
}

/** A `T` that was compared with `undefined` can still be null, which is of no concern where a `T` is expected. */
function isDefinedGeneric({ checker }: TypeInfo, mark: ts.NonNullExpression, type: ts.Type): boolean {
  if (!membersOf(type).every((member) => member.isIntersection() && member.types.some(isGeneric))) return false;
  const expected = checker.getContextualType(mark);
  return expected ? checker.isTypeAssignableTo(type, expected) : ts.isVariableDeclaration(mark.parent);
}

/** Whether the operand of a cast to `any` would do without it: it has the property that is read, or fits its place. */
function fitsWithoutAny(typeInfo: TypeInfo, cast: Cast, type: ts.Type): boolean {
  const { checker } = typeInfo;
  const node = outermostParentheses(cast);
  const key = isAccess(node.parent) && node.parent.expression === node ? literalKeyOf(node.parent) : undefined;
  if (key !== undefined) return membersOf(type).every((member) => propertyOf(typeInfo, member, key));
  const expected = checker.getContextualType(node);
  return !expected || checker.isTypeAssignableTo(type, expected);
}

/** Whether the operand has the type that `workaround` gives it. Undefined if it is `any` or `never`, which show nothing. */
function isRedundant(typeInfo: TypeInfo, workaround: Workaround): boolean | undefined {
  const { checker } = typeInfo;
  const type = checker.getTypeAtLocation(operandOf(workaround));
  if (hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Never)) return undefined;
  if (ts.isNonNullExpression(workaround))
    return !canBeNullish(typeInfo, type) || isDefinedGeneric(typeInfo, workaround, type);
  const target = checker.getTypeFromTypeNode(workaround.type);
  if (hasFlag(target, ts.TypeFlags.Any)) return fitsWithoutAny(typeInfo, workaround, type);
  return (
    !typeArgumentsOf(typeInfo, type).some((held) => hasFlag(held, ts.TypeFlags.Any)) &&
    checker.isTypeAssignableTo(type, target)
  );
}

/** Those within `regions` that do something as the code stands. */
export function workaroundsIn(typeInfo: TypeInfo, file: ts.SourceFile, regions: readonly Region[]): Workaround[] {
  const all = workaroundsOf(file);
  const inside = regions.flatMap(({ pos, end }) =>
    all.slice(
      firstIndexWhere(all, (one) => one.end > pos),
      firstIndexWhere(all, (one) => one.end > end),
    ),
  );
  return [...new Set(inside)].filter((workaround) => isRedundant(typeInfo, workaround) !== true);
}

export function hasBecomeNeedless({ typeInfo, nodeFor }: Version, workaround: Workaround): boolean {
  const twin = nodeFor(workaround);
  return twin !== undefined && isRedundant(typeInfo, twin) === true;
}
