// What to call a value, by the code that reads it.
import ts from '../../compiler/compiler.cjs';
import { literalKeyOf } from '../../compiler/references.js';
import { argumentUseOf } from '../../compiler/standard-calls.js';
import { isAccess, withoutTypes } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isArray } from '../../compiler/types.js';
import { prefixed, singularOf } from '../../text/edits/names.js';

function camelCase(text: string): string {
  const [first = '', ...rest] = (/[a-z]/.test(text) ? text : text.toLowerCase())
    .split(/[^\p{L}\d]+/u)
    .filter((word) => word);
  return first.charAt(0).toLowerCase() + first.slice(1) + rest.map((word) => prefixed('', word)).join('');
}

function lastName(node: ts.Expression): string {
  const own = withoutTypes(node);
  return camelCase((ts.isIdentifier(own) ? own.text : literalKeyOf(own)) ?? '');
}

/** One of what `collection` holds: `price` for `prices`. */
export function itemNames(collection: ts.Expression): string[] {
  return singularOf(lastName(collection));
}

/** Names for a constant that holds what `read` gives, the best first. */
export function namesFor(typeInfo: TypeInfo, read: ts.Expression): string[] {
  const PLAIN = ['value', 'item', 'found'];
  const callee = ts.isCallExpression(read) ? withoutTypes(read.expression) : undefined;
  const isLookup = ts.isCallExpression(read) && argumentUseOf(typeInfo, read) !== undefined;
  const access = isLookup ? callee : ts.isElementAccessExpression(read) ? read : undefined;
  if (access && isAccess(access)) {
    const key = ts.isCallExpression(read) ? read.arguments[0] : undefined;
    const written = key && ts.isStringLiteralLike(key) ? key.text : access === read ? literalKeyOf(read) : undefined;
    const isList = isArray(typeInfo, typeInfo.checker.getTypeAtLocation(read).getNonNullableType());
    return [camelCase(written ?? ''), ...(isList ? [] : itemNames(access.expression)), ...PLAIN];
  }
  // A variable's name is taken, and a function that takes arguments is named for what it does.
  if (ts.isIdentifier(read) || (ts.isCallExpression(read) && read.arguments.length > 0)) return PLAIN;
  const name = lastName(callee ?? read).replace(/^get(\p{Lu})/u, (_, first: string) => first.toLowerCase());
  const owner = isAccess(read) ? lastName(read.expression) : '';
  return [name, prefixed(owner || 'current', name), ...PLAIN];
}
