// Single questions about types.
import { perProgram } from './caches.js';
import ts from './compiler.cjs';
import { LIMITS } from './limits.js';
import { isFromLibrary } from './symbols.js';
import {
  intersectionConstituents,
  isIntrinsicErrorType,
  isObjectType,
  isTypeFlagSet,
  isTypeReference,
} from './ts-api-utils.js';
import type { TypeInfo } from './type-info.js';

const { TypeFlags } = ts;

/** The members of a union, or the type itself. `never` has none. */
export function membersOf(type: ts.Type): readonly ts.Type[] {
  if (type.isUnion()) return type.types;
  return isTypeFlagSet(type, TypeFlags.Never) ? [] : [type];
}

export function isAnyOrUnknown(type: ts.Type): boolean {
  return isTypeFlagSet(type, TypeFlags.Any | TypeFlags.Unknown);
}

export function isUndefined(type: ts.Type): boolean {
  return isTypeFlagSet(type, TypeFlags.Undefined);
}

export function isNullish(type: ts.Type): boolean {
  return isTypeFlagSet(type, TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void);
}

/** Whether the compiler could not work `type` out, as after an unresolved import. */
export function isErrorType(type: ts.Type): boolean {
  return isTypeFlagSet(type, TypeFlags.Any) && (isIntrinsicErrorType(type) || type.aliasSymbol !== undefined);
}

/** Whether `type` stands for another that is not yet known: `T`, `T[K]`, `T & {}`, a conditional type. */
export function isGeneric(type: ts.Type): boolean {
  return intersectionConstituents(type).some((part) =>
    isTypeFlagSet(part, TypeFlags.InstantiableNonPrimitive | TypeFlags.Index),
  );
}

export function symbolOfType(type: ts.Type): ts.Symbol | undefined {
  return type.getSymbol();
}

export function isLibraryType(typeInfo: TypeInfo, type: ts.Type, name: string): boolean {
  const symbol = symbolOfType(type);
  return symbol?.name === name && isFromLibrary(typeInfo, symbol);
}

export function isCallable(typeInfo: TypeInfo, type: ts.Type): boolean {
  return (
    type.getCallSignatures().length > 0 ||
    type.getConstructSignatures().length > 0 ||
    ancestorsOf(typeInfo, type).some((base) => base.name === 'Function' && isFromLibrary(typeInfo, base))
  );
}

export function isArray(typeInfo: TypeInfo, type: ts.Type): boolean {
  return (
    intersectionConstituents(type).some((part) => typeInfo.checker.isTupleType(part)) ||
    ancestorsOf(typeInfo, type).some((base) => /^(Readonly)?Array$/.test(base.name) && isFromLibrary(typeInfo, base))
  );
}

/** Whether `type` is `{}` or `Object`, which hold every value but null and undefined. */
export function isEmptyObjectType(typeInfo: TypeInfo, type: ts.Type): boolean {
  if (!isObjectType(type)) return false;
  if (isLibraryType(typeInfo, type, 'Object')) return true;
  return (
    !(type.objectFlags & (ts.ObjectFlags.Class | ts.ObjectFlags.Mapped | ts.ObjectFlags.ObjectLiteral)) &&
    type.getProperties().length === 0 &&
    !hasIndexSignature(typeInfo, type) &&
    !isCallable(typeInfo, type)
  );
}

export function hasIndexSignature({ checker }: TypeInfo, type: ts.Type): boolean {
  return checker.getIndexInfosOfType(type).length > 0;
}

/** Whether values of `type` come from a constructor: a class, or the library's pair of interface and variable. */
export function isClassInstance(typeInfo: TypeInfo, type: ts.Type): boolean {
  const symbol = symbolOfType(type);
  if (!symbol || isCallable(typeInfo, type)) return false;
  return (
    (symbol.flags & ts.SymbolFlags.Class) !== 0 ||
    ((symbol.flags & ts.SymbolFlags.Variable) !== 0 && isFromLibrary(typeInfo, symbol))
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
    value !== undefined &&
    isAnyOrUnknown(value) &&
    type.getProperties().length === 0 &&
    type.getCallSignatures().length === 0
  );
}

/** The classes and interfaces that `type` is or extends, by name and not by shape. */
export const ancestorsOf: (typeInfo: TypeInfo, type: ts.Type) => readonly ts.Symbol[] = perProgram(
  (_typeInfo, type) => {
    const ancestors = new Set<ts.Symbol>();
    const pending = [...intersectionConstituents(type)];
    for (const next of pending) {
      const declared = isTypeReference(next) ? next.target : next;
      const symbol = symbolOfType(declared);
      if (!symbol || ancestors.has(symbol) || !declared.isClassOrInterface()) continue;
      ancestors.add(symbol);
      pending.push(...(declared.getBaseTypes() ?? []).flatMap(intersectionConstituents));
    }
    return [...ancestors];
  },
);

/** Whether `type` extends something that the compiler could not resolve, so that its members and ancestors are not known. */
export const hasUnresolvedBase: (typeInfo: TypeInfo, type: ts.Type) => boolean = perProgram((typeInfo, type) =>
  ancestorsOf(typeInfo, type)
    .filter((symbol) => !isFromLibrary(typeInfo, symbol))
    .flatMap(({ declarations = [] }) =>
      declarations.flatMap((one) =>
        ts.isClassLike(one) || ts.isInterfaceDeclaration(one) ? (one.heritageClauses ?? []) : [],
      ),
    )
    .flatMap(({ types }) => [...types])
    .some((base) => isTypeFlagSet(typeInfo.checker.getTypeAtLocation(base), TypeFlags.Any)),
);

export function derivesFrom(typeInfo: TypeInfo, type: ts.Type, base: ts.Type): boolean {
  const symbol = symbolOfType(base);
  return symbol !== undefined && ancestorsOf(typeInfo, type).includes(symbol);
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
export function propertyOf({ checker }: TypeInfo, type: ts.Type, name: string): ts.Symbol | undefined {
  const apparent = checker.getApparentType(type);
  return isNamedKey(name)
    ? checker.getPropertyOfType(apparent, name)
    : apparent.getProperties().find((property) => property.name === name);
}

/** Whether reading `key` runs a getter for some member of `type`. */
export function hasGetter(typeInfo: TypeInfo, type: ts.Type, key: string): boolean {
  return membersOf(type).some((member) => (propertyOf(typeInfo, member, key)?.flags ?? 0) & ts.SymbolFlags.Accessor);
}

export function typeArgumentsOf({ checker }: TypeInfo, type: ts.Type): readonly ts.Type[] {
  return isTypeReference(type) ? checker.getTypeArguments(type) : (type.aliasTypeArguments ?? []);
}

export function areEquivalent({ checker }: TypeInfo, a: ts.Type, b: ts.Type): boolean {
  return a === b || (checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a));
}

/** The types that show when `type` is written out. Named types show their arguments, not their members. */
function shownIn(typeInfo: TypeInfo, type: ts.Type): readonly ts.Type[] {
  const { checker } = typeInfo;
  const shown = [...(type.aliasTypeArguments ?? [])];
  if (type.isUnionOrIntersection()) return [...shown, ...type.types];
  if (isTypeReference(type)) return [...shown, ...checker.getTypeArguments(type)];
  if (isTypeFlagSet(type, TypeFlags.IndexedAccess)) {
    const { objectType, indexType } = type as ts.IndexedAccessType;
    return [...shown, objectType, indexType];
  }
  if (isTypeFlagSet(type, TypeFlags.Index)) return [(type as ts.IndexType).type];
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
export function* nestedTypesOf(
  typeInfo: TypeInfo,
  type: ts.Type,
  depth: number = LIMITS.typeDepth,
  isClosed?: (type: ts.Type) => boolean,
): Generator<ts.Type> {
  const depths = new Map([[type, 0]]);
  for (const [next, level] of depths) {
    yield next;
    if (level >= depth || depths.size > LIMITS.cases || isClosed?.(next)) continue;
    for (const inner of shownIn(typeInfo, next)) if (!depths.has(inner)) depths.set(inner, level + 1);
  }
}

/** Whether `type`, or a type near its surface, passes `test`. It does not look into those that `isClosed` picks. */
export function mentions(
  typeInfo: TypeInfo,
  type: ts.Type,
  test: (type: ts.Type) => boolean,
  isClosed?: (type: ts.Type) => boolean,
): boolean {
  for (const nested of nestedTypesOf(typeInfo, type, 4, isClosed)) if (test(nested)) return true;
  return false;
}

function findTypeOfKey(typeInfo: TypeInfo, owner: ts.Type, key: string): ts.Type | undefined {
  const property = key === ELEMENT ? undefined : propertyOf(typeInfo, owner, key);
  if (property) return typeInfo.checker.getTypeOfSymbol(property);
  if (key.startsWith('__@')) return undefined;
  return (key === ELEMENT || /^\d+$/.test(key) ? owner.getNumberIndexType() : undefined) ?? owner.getStringIndexType();
}

const typesOfKeys = perProgram((_typeInfo, _owner: ts.Type) => new Map<string, ts.Type | undefined>());

/** The type that `owner` gives to `key`: that of a property, or of an index signature. */
export function typeOfKey(typeInfo: TypeInfo, owner: ts.Type, key: string): ts.Type | undefined {
  const known = typesOfKeys(typeInfo, owner);
  if (!known.has(key)) known.set(key, findTypeOfKey(typeInfo, owner, key));
  return known.get(key);
}

/** Stands for one element of an array, as a property name. */
export const ELEMENT = '[]';
