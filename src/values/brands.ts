// Markers that a type carries and no value has.
import ts from '../compiler/compiler.cjs';
import { onlyOne } from '../compiler/signatures.js';
import { declarationOf, isAmbient, isLibraryFile, symbolAt } from '../compiler/symbols.js';
import { intersectionConstituents, isTypeFlagSet } from '../compiler/ts-api-utils.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { isCallable, isOptional, propertyOf } from '../compiler/types.js';
import { primitiveTag, unitOf } from './cases.js';

/** Whether `property` can hold no data of its own: it is `never`, `void` or a symbol, or has a symbol as its key. */
function isMarker(typeInfo: TypeInfo, property: ts.Symbol): boolean {
  const type = typeInfo.checker.getTypeOfSymbol(property);
  const name = property.valueDeclaration && ts.getNameOfDeclaration(property.valueDeclaration);
  if (name && ts.isComputedPropertyName(name)) {
    const key = declarationOf(symbolAt(typeInfo, name.expression));
    // A symbol that is only declared cannot be the key of anything.
    if (key && isAmbient(key) && !isLibraryFile(typeInfo, key.getSourceFile()) && !isCallable(typeInfo, type))
      return true;
  }
  return (
    isTypeFlagSet(type, ts.TypeFlags.Never | ts.TypeFlags.Void | ts.TypeFlags.UniqueESSymbol) && !isOptional(property)
  );
}

/**
 * Whether `type` is a brand, by its shape: a primitive with an object attached, an object with a marker, or an object
 * intersected with one tag that its other parts do not declare.
 */
export function isBrand(typeInfo: TypeInfo, type: ts.Type): boolean {
  const parts = intersectionConstituents(type);
  if (parts.length > 1 && parts.some((part) => primitiveTag(part) !== undefined)) return true;
  if (!parts.some((part) => isTypeFlagSet(part, ts.TypeFlags.Object))) return false;
  if (type.getProperties().some((property) => isMarker(typeInfo, property))) return true;
  return (
    parts.length > 1 &&
    parts.some((part) => {
      const property = onlyOne(part.getProperties());
      const value = property && typeInfo.checker.getTypeOfSymbol(property);
      const isTag = value && (unitOf(value) ?? isTypeFlagSet(value, ts.TypeFlags.ESSymbol | ts.TypeFlags.Unknown));
      return !!isTag && parts.every((other) => other === part || !propertyOf(typeInfo, other, property.name));
    })
  );
}
