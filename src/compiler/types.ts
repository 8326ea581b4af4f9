// Single questions about types.
import { perProgram } from './caches.js';
import ts from './compiler.cjs';
import { LIMITS } from './limits.js';
import { isFromLibrary } from './symbols.js';
import { isIntrinsicErrorType, isObjectType, isTypeReference } from './ts-api-utils.js';
import type { Typing } from './type-info.js';

const { TypeFlags } = ts;

export function hasFlag(type: ts.Type, flags: ts.TypeFlags): boolean {
  return (type.flags & flags) !== 0;
}

/** The members of a union, or the type itself. `never` has none. */
export function membersOf(type: ts.Type): readonly ts.Type[] {
  if (type.isUnion()) return type.types;
  return hasFlag(type, TypeFlags.Never) ? [] : [type];
}

export function partsOf(type: ts.Type): readonly ts.Type[] {
  return type.isIntersection() ? type.types : [type];
}

export function isTop(type: ts.Type): boolean {
  return hasFlag(type, TypeFlags.Any | TypeFlags.Unknown);
}

export function isNullish(type: ts.Type): boolean {
  return hasFlag(type, TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void);
}

/** Whether the compiler could not work `type` out, as after an unresolved import. */
export function isErrorType(type: ts.Type): boolean {
  return hasFlag(type, TypeFlags.Any) && (isIntrinsicErrorType(type) || type.aliasSymbol !== undefined);
}

/** Whether `type` stands for another that is not yet known: `T`, `T[K]`, `T & {}`, a conditional type. */
export function isGeneric(type: ts.Type): boolean {
  return partsOf(type).some((part) => hasFlag(part, TypeFlags.InstantiableNonPrimitive | TypeFlags.Index));
}

export function symbolOfType(type: ts.Type): ts.Symbol | undefined {
  return type.getSymbol();
}

export function isLibraryType(typing: Typing, type: ts.Type, name: string): boolean {
  const symbol = symbolOfType(type);
  return symbol?.name === name && isFromLibrary(typing, symbol);
}

export function isCallable(typing: Typing, type: ts.Type): boolean {
  return (
    type.getCallSignatures().length > 0 ||
    type.getConstructSignatures().length > 0 ||
    lineageOf(typing, type).some((base) => base.name === 'Function' && isFromLibrary(typing, base))
  );
}

export function isArray(typing: Typing, type: ts.Type): boolean {
  return (
    partsOf(type).some((part) => typing.checker.isTupleType(part)) ||
    lineageOf(typing, type).some((base) => /^(Readonly)?Array$/.test(base.name) && isFromLibrary(typing, base))
  );
}

/** Whether `type` is `{}` or `Object`, which hold every value but null and undefined. */
export function holdsAnyValue(typing: Typing, type: ts.Type): boolean {
  if (!isObjectType(type)) return false;
  if (isLibraryType(typing, type, 'Object')) return true;
  return (
    !(type.objectFlags & (ts.ObjectFlags.Class | ts.ObjectFlags.Mapped | ts.ObjectFlags.ObjectLiteral)) &&
    type.getProperties().length === 0 &&
    !hasIndexSignature(typing, type) &&
    !isCallable(typing, type)
  );
}

export function hasIndexSignature({ checker }: Typing, type: ts.Type): boolean {
  return checker.getIndexInfosOfType(type).length > 0;
}

/** Whether values of `type` come from a constructor: a class, or the library's pair of interface and variable. */
export function isClassInstance(typing: Typing, type: ts.Type): boolean {
  const symbol = symbolOfType(type);
  if (!symbol || isCallable(typing, type)) return false;
  return (
    (symbol.flags & ts.SymbolFlags.Class) !== 0 ||
    ((symbol.flags & ts.SymbolFlags.Variable) !== 0 && isFromLibrary(typing, symbol))
  );
}

export function isAbstract(type: ts.Type): boolean {
  const declaration = symbolOfType(type)?.valueDeclaration;
  return declaration !== undefined && (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Abstract) !== 0;
}

/** Whether `type` is a `Record<string, unknown>`, which guards use to mean any object. */
export function isOpenRecord(type: ts.Type): boolean {
  const value = type.getStringIndexType();
  return (
    value !== undefined && isTop(value) && type.getProperties().length === 0 && type.getCallSignatures().length === 0
  );
}

/** The classes and interfaces that `type` is or extends, by name and not by shape. */
export const lineageOf: (typing: Typing, type: ts.Type) => readonly ts.Symbol[] = perProgram((_typing, type) => {
  const lineage = new Set<ts.Symbol>();
  const pending = [...partsOf(type)];
  for (const next of pending) {
    const declared = isTypeReference(next) ? next.target : next;
    const symbol = symbolOfType(declared);
    if (!symbol || lineage.has(symbol) || !declared.isClassOrInterface()) continue;
    lineage.add(symbol);
    pending.push(...(declared.getBaseTypes() ?? []).flatMap(partsOf));
  }
  return [...lineage];
});

/** Whether `type` extends something that the compiler could not resolve, so that its members and ancestors are not known. */
export const hasUnresolvedBase: (typing: Typing, type: ts.Type) => boolean = perProgram((typing, type) =>
  lineageOf(typing, type)
    .filter((symbol) => !isFromLibrary(typing, symbol))
    .flatMap(({ declarations = [] }) =>
      declarations.flatMap((one) =>
        ts.isClassLike(one) || ts.isInterfaceDeclaration(one) ? (one.heritageClauses ?? []) : [],
      ),
    )
    .flatMap(({ types }) => [...types])
    .some((base) => hasFlag(typing.checker.getTypeAtLocation(base), TypeFlags.Any)),
);

export function derivesFrom(typing: Typing, type: ts.Type, base: ts.Type): boolean {
  const symbol = symbolOfType(base);
  return symbol !== undefined && lineageOf(typing, type).includes(symbol);
}

export function isOptional(property: ts.Symbol): boolean {
  return (property.flags & ts.SymbolFlags.Optional) !== 0;
}

export function isNonPublic(property: ts.Symbol | undefined): boolean {
  const declaration = property?.valueDeclaration;
  return (
    !!declaration && (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0
  );
}

/** False for the key of a `#private` member, and for that of a symbol, which `UniqueESSymbolType.escapedName` gives. */
export function isNamedKey(key: string): boolean {
  return !key.startsWith('__@') && !key.startsWith('#');
}

/** The property with this name. A symbol key goes by the compiler's escaped name for it. */
export function propertyOf({ checker }: Typing, type: ts.Type, name: string): ts.Symbol | undefined {
  const apparent = checker.getApparentType(type);
  return isNamedKey(name)
    ? checker.getPropertyOfType(apparent, name)
    : apparent.getProperties().find((property) => property.name === name);
}

export function typeArgumentsOf({ checker }: Typing, type: ts.Type): readonly ts.Type[] {
  return isTypeReference(type) ? checker.getTypeArguments(type) : (type.aliasTypeArguments ?? []);
}

export function areEquivalent({ checker }: Typing, a: ts.Type, b: ts.Type): boolean {
  return a === b || (checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a));
}

/** The types that show when `type` is written out. Named types show their arguments, not their members. */
function shownIn(typing: Typing, type: ts.Type): readonly ts.Type[] {
  const { checker } = typing;
  const shown = [...(type.aliasTypeArguments ?? [])];
  if (type.isUnionOrIntersection()) return [...shown, ...type.types];
  if (isTypeReference(type)) return [...shown, ...checker.getTypeArguments(type)];
  if (hasFlag(type, TypeFlags.IndexedAccess)) {
    const { objectType, indexType } = type as ts.IndexedAccessType;
    return [...shown, objectType, indexType];
  }
  if (hasFlag(type, TypeFlags.Index)) return [(type as ts.IndexType).type];
  if (!isObjectType(type) || type.isClassOrInterface()) return shown;
  const symbol = symbolOfType(type);
  if (symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Module | ts.SymbolFlags.Enum)) return shown;

  for (const property of type.getProperties()) shown.push(checker.getTypeOfSymbol(property));
  for (const index of checker.getIndexInfosOfType(type)) shown.push(index.type);
  for (const signature of type.getCallSignatures()) {
    shown.push(checker.getTypePredicateOfSignature(signature)?.type ?? signature.getReturnType());
    for (const parameter of signature.getParameters()) shown.push(checker.getTypeOfSymbol(parameter));
  }
  return shown;
}

/** `type` and the types it is built from, nearest first, as deep and as many as a person would write. */
export function* ingredientsOf(
  typing: Typing,
  type: ts.Type,
  depth: number = LIMITS.typeDepth,
  isClosed?: (type: ts.Type) => boolean,
): Generator<ts.Type> {
  const depths = new Map([[type, 0]]);
  for (const [next, level] of depths) {
    yield next;
    if (level >= depth || depths.size > LIMITS.cases || isClosed?.(next)) continue;
    for (const inner of shownIn(typing, next)) if (!depths.has(inner)) depths.set(inner, level + 1);
  }
}

/** Whether `type`, or a type near its surface, passes `test`. It does not look into those that `isClosed` picks. */
export function mentions(
  typing: Typing,
  type: ts.Type,
  test: (type: ts.Type) => boolean,
  isClosed?: (type: ts.Type) => boolean,
): boolean {
  for (const ingredient of ingredientsOf(typing, type, 4, isClosed)) if (test(ingredient)) return true;
  return false;
}

/** The type that `owner` gives to `key`: that of a property, or of an index signature. */
export function typeOfKey(typing: Typing, owner: ts.Type, key: string): ts.Type | undefined {
  const property = key === ELEMENT ? undefined : propertyOf(typing, owner, key);
  if (property) return typing.checker.getTypeOfSymbol(property);
  if (key.startsWith('__@')) return undefined;
  return (key === ELEMENT || /^\d+$/.test(key) ? owner.getNumberIndexType() : undefined) ?? owner.getStringIndexType();
}

/** Stands for one element of an array, as a property name. */
export const ELEMENT = '[]';
