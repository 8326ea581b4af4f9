// The `!` and the casts with which code gets around missing narrowing.
import { firstIndexWhere } from '../compiler/binary-search.js';
import { memoize } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { isInMarkup } from '../compiler/components.js';
import type { Region } from '../compiler/file-index.js';
import {
  isImplementation,
  isInlineCallback,
  returnAnnotation,
  returningFunction,
  soleResult,
} from '../compiler/functions.js';
import { literalKeyOf } from '../compiler/references.js';
import { inferringSignature } from '../compiler/signatures.js';
import { isFromLibrary, symbolAt } from '../compiler/symbols.js';
import {
  type Access,
  descendants,
  isAccess,
  outermostParentheses,
  receivingCall,
  withoutParentheses,
} from '../compiler/syntax.js';
import { isObjectType, isTypeFlagSet, isTypeReference } from '../compiler/ts-api-utils.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { areEquivalent, isGeneric, membersOf, propertyOf, typeArgumentsOf } from '../compiler/types.js';
import { literalAround, passingOn } from '../flow/uses.js';
import { commentsBetween, type Edit, remove } from '../text/edits/edit.js';
import { castTypeOf, isWorkaround, operandOf, removeWorkaround, type Workaround } from '../text/edits/workarounds.js';
import type { Version } from './compilation.js';

/** All of a file's, by where they end. */
const workaroundsOf = memoize((file: ts.SourceFile): readonly Workaround[] =>
  [...descendants(file, (node) => !ts.isTypeNode(node))]
    .filter(isWorkaround)
    .filter((node) => !isInMarkup(node))
    .sort((a, b) => a.end - b.end),
);

function canBeNullish({ checker }: TypeInfo, type: ts.Type): boolean {
  return (
    checker.getNonNullableType(type) !== type &&
    !membersOf(type).every((member) => isTypeFlagSet(member, ts.TypeFlags.Object))
  );
}

/** A `T` that was compared with `undefined` can still be null, which is of no concern where a `T` is expected. */
function isDefinedGeneric(typeInfo: TypeInfo, mark: ts.NonNullExpression, type: ts.Type): boolean {
  const { checker } = typeInfo;
  const isOpen = (member: ts.Type): boolean =>
    isGeneric(member) && (member.isIntersection() || !checker.getBaseConstraintOfType(member));
  if (!membersOf(type).every(isOpen)) return false;
  if (!meetsWrittenType(typeInfo, mark)) return !accessOf(mark);
  const expected = checker.getContextualType(mark);
  return !!expected && checker.isTypeAssignableTo(type, expected);
}

/** The access that reads a property of `cast`. */
function accessOf(cast: Workaround): Access | undefined {
  const node = outermostParentheses(cast);
  return isAccess(node.parent) && node.parent.expression === node ? node.parent : undefined;
}

/** Whether the operand of a cast to `any` would do without it: it has the property that is read, or fits its place. */
function fitsWithoutAny(typeInfo: TypeInfo, cast: Workaround, type: ts.Type): boolean {
  const { checker } = typeInfo;
  const access = accessOf(cast);
  const key = access && literalKeyOf(access);
  if (key !== undefined) return membersOf(type).every((member) => propertyOf(typeInfo, member, key));
  const expected = checker.getContextualType(outermostParentheses(cast));
  return !expected || checker.isTypeAssignableTo(type, expected);
}

/** Whether `workaround` hides nothing from the compiler. Undefined if its operand is `any` or `never`, which show nothing. */
function isHarmless(typeInfo: TypeInfo, workaround: Workaround): boolean | undefined {
  const { checker } = typeInfo;
  const type = checker.getTypeAtLocation(operandOf(workaround));
  if (isTypeFlagSet(type, ts.TypeFlags.Any | ts.TypeFlags.Never)) return undefined;
  if (ts.isNonNullExpression(workaround))
    return !canBeNullish(typeInfo, type) || isDefinedGeneric(typeInfo, workaround, type);
  const target = targetOf(typeInfo, workaround);
  if (isTypeFlagSet(target, ts.TypeFlags.Any)) return fitsWithoutAny(typeInfo, workaround, type);
  return (
    !typeArgumentsOf(typeInfo, type).some((held) => isTypeFlagSet(held, ts.TypeFlags.Any)) &&
    checker.isTypeAssignableTo(type, target)
  );
}

function targetOf({ checker }: TypeInfo, cast: Workaround): ts.Type {
  const written = castTypeOf(cast);
  return written ? checker.getTypeFromTypeNode(written) : checker.getAnyType();
}

/** More than assignable both ways: the type of a literal is not its named type, nor is one that lacks an optional property. */
function isSameType(typeInfo: TypeInfo, own: ts.Type, target: ts.Type): boolean {
  if (own === target) return true;
  if (own.isUnion() || target.isUnion()) {
    const [members, targets] = [membersOf(own), membersOf(target)];
    return (
      members.every((member) => targets.some((other) => isSameType(typeInfo, member, other))) &&
      targets.every((other) => members.some((member) => isSameType(typeInfo, member, other)))
    );
  }
  if (isTypeReference(own) && isTypeReference(target) && own.target === target.target) {
    const held = typeArgumentsOf(typeInfo, target);
    return typeArgumentsOf(typeInfo, own).every((one, index) => isSameType(typeInfo, one, held[index] ?? one));
  }
  // `T & {}` is how the compiler writes a `T` that has been tested.
  if (own.isIntersection() && isGeneric(target)) return own.types.includes(target);
  return (
    areEquivalent(typeInfo, own, target) &&
    !(isObjectType(own) && own.objectFlags & ts.ObjectFlags.ObjectLiteral) &&
    own.getProperties().length === target.getProperties().length
  );
}

/** Whether a written type takes the value of `node`, so that its own type goes no further. */
export function meetsWrittenType(typeInfo: TypeInfo, node: ts.Expression): boolean {
  const outer = passingOn(node) ?? literalAround(node);
  if (outer) return meetsWrittenType(typeInfo, outer);
  const [fn, call] = [returningFunction(node), receivingCall(node)];
  if (fn) return returnAnnotation(fn) !== undefined;
  return call ? !inferringSignature(typeInfo, call) : typeInfo.checker.getContextualType(node) !== undefined;
}

/** Whether the code around `cast` gets the same type without it: its own, a written one, or that of the property which is read. */
function changesNoType(typeInfo: TypeInfo, cast: Workaround): boolean {
  const { checker } = typeInfo;
  const [own, target] = [checker.getTypeAtLocation(operandOf(cast)), targetOf(typeInfo, cast)];
  if (isTypeFlagSet(target, ts.TypeFlags.Any) || isSameType(typeInfo, own, target) || meetsWrittenType(typeInfo, cast))
    return true;
  const access = accessOf(cast);
  const key = access && literalKeyOf(access);
  const [has, wants] = [own, target].map((type) => (key === undefined ? undefined : propertyOf(typeInfo, type, key)));
  return !!has && !!wants && isSameType(typeInfo, checker.getTypeOfSymbol(has), checker.getTypeOfSymbol(wants));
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
  return [...new Set(inside)].filter((workaround) => isHarmless(typeInfo, workaround) !== true);
}

export function hasBecomeHarmless({ typeInfo, nodeFor }: Version, workaround: Workaround): boolean {
  const twin = nodeFor(workaround);
  return twin !== undefined && isHarmless(typeInfo, twin) === true;
}

export function hasBecomeNeedless(after: Version, workaround: Workaround): boolean {
  const twin = hasBecomeHarmless(after, workaround) ? after.nodeFor(workaround) : undefined;
  return twin !== undefined && (ts.isNonNullExpression(twin) || changesNoType(after.typeInfo, twin));
}

/** How the operand of `cast` has come to stand to its target, apart from the `undefined` of an optional chain. */
export function fitOfCast({ typeInfo, nodeFor }: Version, cast: Workaround): 'same' | 'narrower' | undefined {
  const { checker } = typeInfo;
  const twin = nodeFor(cast);
  if (!twin) return undefined;
  const operand = withoutParentheses(operandOf(twin));
  const [whole, target] = [checker.getTypeAtLocation(operand), targetOf(typeInfo, twin)];
  const own = checker.getNonNullableType(whole);
  if (ts.isOptionalChain(operand) && checker.isArrayType(own) && isSameType(typeInfo, own, target)) return 'same';
  if (!isHarmless(typeInfo, twin)) return undefined;
  return isSameType(typeInfo, whole, target) ? 'same' : 'narrower';
}

/** The callback that would only return its parameter without `workaround`. */
function identityAround(workaround: Workaround): ts.Node | undefined {
  const fn = returningFunction(workaround);
  const isAll = fn && isImplementation(fn) && isInlineCallback(fn) && soleResult(fn) !== undefined;
  return isAll && fn.parameters[0]?.name.getText() === withoutParentheses(operandOf(workaround)).getText()
    ? fn
    : undefined;
}

/** The receiver, if `node` calls the standard method `name` on it. */
function receiverOf(typeInfo: TypeInfo, node: ts.Node, name: string): ts.Expression | undefined {
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  const isMethod = callee && ts.isPropertyAccessExpression(callee) && callee.name.text === name;
  return isMethod && isFromLibrary(typeInfo, symbolAt(typeInfo, callee)) ? callee.expression : undefined;
}

/** Takes `workaround` away with what it leaves idle. Undefined if that cannot go: a comment, or a `map` that makes a needed copy. */
export function removalOf(typeInfo: TypeInfo, workaround: Workaround): Edit[] | undefined {
  const call = identityAround(workaround)?.parent;
  if (!call) return removeWorkaround(workaround);
  const list = receiverOf(typeInfo, call, 'map');
  const isIdle = list && receiverOf(typeInfo, list, 'filter') && ts.isCallExpression(call) && !call.typeArguments;
  return isIdle && commentsBetween(call.getSourceFile(), list.end, call.end).length === 0
    ? [remove(list.end, call.end)]
    : undefined;
}
