// `map.has(key)`, and then `map.get(key)`.
import ts from '../../compiler/compiler.cjs';
import { enclosingFunction } from '../../compiler/functions.js';
import { LIMITS } from '../../compiler/limits.js';
import { isPlatformCollection } from '../../compiler/standard-calls.js';
import { declarationOf, isFromLibrary, symbolAt } from '../../compiler/symbols.js';
import { withoutTypes } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { ancestorsOf, symbolOfType, typeArgumentsOf } from '../../compiler/types.js';
import { isOnlyTested, regionsWhen } from '../../flow/regions.js';
import { replaceTest } from '../../text/edits/conditions.js';
import { applyEdits, replace } from '../../text/edits/edit.js';
import { knownCasesOf } from '../../values/cases.js';
import { homeOf } from './constant.js';
import { type Reading, replaceableReads } from './read-once.js';
import { chainsLike, isSameExpression, mayNeedNarrowing } from './reads.js';

/** How the standard collection that `type` is, or extends, says that a key is missing. */
function collectionOf(
  typeInfo: TypeInfo,
  type: ts.Type,
): { missing: 'undefined' | 'null'; isStandard: boolean } | undefined {
  const isMap = (symbol: ts.Symbol | undefined): boolean =>
    /^(Readonly|Weak)?Map$/.test(symbol?.name ?? '') && isFromLibrary(typeInfo, symbol);
  const ancestors = ancestorsOf(typeInfo, type);
  if (ancestors.some(isMap)) return { missing: 'undefined', isStandard: isMap(symbolOfType(type)) };
  return ancestors.some(isPlatformCollection)
    ? { missing: 'null', isStandard: isPlatformCollection(symbolOfType(type)) }
    : undefined;
}

/** Whether `collection` is declared with an instance of a class that is not standard, which its written type hides. */
function holdsSubclass(typeInfo: TypeInfo, collection: ts.Expression): boolean {
  const declaration = declarationOf(symbolAt(typeInfo, withoutTypes(collection)));
  const initializer = declaration && ts.hasOnlyExpressionInitializer(declaration) ? declaration.initializer : undefined;
  const value = initializer && withoutTypes(initializer);
  if (!value || !ts.isNewExpression(value)) return false;
  return !collectionOf(typeInfo, typeInfo.checker.getTypeAtLocation(value))?.isStandard;
}

/** Whether an entry that is there can hold `undefined`, which `has` tells from a missing one and `get` does not. */
function mayHoldUndefined(typeInfo: TypeInfo, map: ts.Type): boolean {
  const [, value] = typeArgumentsOf(typeInfo, map);
  return (
    !typeInfo.strictNullChecks ||
    (value !== undefined && (knownCasesOf(typeInfo, value)?.some(({ tag }) => tag === 'undefined') ?? true))
  );
}

export function lookupAfterHas(
  typeInfo: TypeInfo,
  has: ts.CallExpression,
  callee: ts.PropertyAccessExpression,
): Reading | undefined {
  const [key, another] = has.arguments;
  const rest = has.getSourceFile().text.slice(has.end, (enclosingFunction(has) ?? has.getSourceFile()).end);
  if (!key || another || ts.isSpreadElement(key) || !rest.includes('.get(')) return undefined;
  const isLookup = (node: ts.Expression): boolean =>
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    node.expression.name.text === 'get' &&
    isSameExpression(typeInfo, node.expression.expression, callee.expression) &&
    node.arguments.length === 1 &&
    node.arguments.every((own) => isSameExpression(typeInfo, own, key));
  const lookups = chainsLike(has, regionsWhen(typeInfo, has, true)).filter(isLookup);
  const [model] = lookups;
  const home = model && lookups.length <= LIMITS.uses ? homeOf(has) : undefined;
  const type = home && typeInfo.checker.getTypeAtLocation(callee.expression).getNonNullableType();
  const collection = type && collectionOf(typeInfo, type);
  if (!model || !home || !collection) return undefined;
  const { missing, isStandard } = collection;
  // `map?.has(key)` gives undefined where the comparison gives false.
  if (ts.isOptionalChain(has) && (missing === 'null' || !isOnlyTested(has))) return undefined;

  const value = { home, tested: has, model };
  const reads = replaceableReads(typeInfo, value, lookups);
  if (!reads.some((read) => mayNeedNarrowing(typeInfo, read))) return undefined;
  return {
    ...value,
    reads,
    narrowed: [],
    code: applyEdits(has.getText(), has.getStart(), [replace(callee.name, 'get')]),
    fallback: missing,
    editTest: (name) => replaceTest(has, `${name} !== ${missing}`, `${name} === ${missing}`),
    isExact: isStandard && !holdsSubclass(typeInfo, callee.expression) && !mayHoldUndefined(typeInfo, type),
  };
}
