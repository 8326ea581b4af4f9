// What to call a value, by the code that reads it.
import ts from '../../compiler/compiler.cjs';
import { isReference, literalKeyOf } from '../../compiler/references.js';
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

function lastName(node: ts.Expression): string | undefined {
  const own = withoutTypes(node);
  if (ts.isCallExpression(own)) return lastName(own.expression);
  const name = ts.isIdentifier(own) ? own.text : literalKeyOf(own);
  // A Vue ref or an Angular signal is known by its own name.
  if (name === 'value' && isAccess(own)) return lastName(own.expression);
  return name && camelCase(name);
}

/** One of what `collection` holds: `price` for `prices`, `user` for `usersById` or `idToUser`. */
export function itemNames(collection: ts.Expression, { isList = false } = {}): string[] {
  const whole = lastName(collection) ?? '';
  const stem = whole
    .replace(/(By|For|Per)[A-Z]\w*$|(Map|Cache|Index|Lookup|Registry|List|Set|Table)$/, '')
    .replace(/^\w+To([A-Z])/, (_, first: string) => first.toLowerCase());
  // An entry that is a list keeps the plural: `users` for `usersByTeam`.
  if (isList && stem !== whole) return [stem];
  return [...singularOf(stem), ...(stem !== whole && singularOf(stem).length === 0 ? [stem] : [])];
}

function elementNames(
  typeInfo: TypeInfo,
  read: ts.Expression,
  collection: ts.Expression,
  key: ts.Expression | undefined,
): string[] {
  const isList = isArray(typeInfo, typeInfo.checker.getTypeAtLocation(read).getNonNullableType());
  const written = key && withoutTypes(key);
  const byKey = written && ts.isStringLiteralLike(written) ? [camelCase(written.text)] : [];
  const byId =
    written && isReference(written) ? /^(\w+?)(Id|ID|Key|Name)$/.exec(lastName(written) ?? '')?.slice(1, 2) : undefined;
  const names = [...byKey, ...itemNames(collection, { isList })];
  const isCache = /cache/i.test(lastName(collection) ?? '');
  return [
    ...(isCache ? ['cached'] : []),
    ...names,
    ...names.map((name) => prefixed('existing', name)),
    ...(byId ?? []),
    'entry',
    'existing',
  ];
}

/** Names for a constant that holds what `read` gives, the best first. */
export function namesFor(typeInfo: TypeInfo, read: ts.Expression): string[] {
  if (ts.isElementAccessExpression(read)) return elementNames(typeInfo, read, read.expression, read.argumentExpression);
  const callee = ts.isCallExpression(read) ? withoutTypes(read.expression) : undefined;
  if (
    ts.isCallExpression(read) &&
    callee &&
    ts.isPropertyAccessExpression(callee) &&
    /^(at|find|findLast|get|getAttribute|getItem)$/.test(callee.name.text)
  ) {
    const [key] = read.arguments;
    const ends: Record<string, string> = { '-1': 'last', '0': 'first' };
    const end = callee.name.text === 'at' ? ends[key?.getText() ?? ''] : undefined;
    return [...(end ? [end] : []), ...elementNames(typeInfo, read, callee.expression, key)];
  }
  const name = (lastName(read) ?? 'value').replace(/^(get|find|read|select)([A-Z])/, (_, __, first: string) =>
    first.toLowerCase(),
  );
  const owner = isAccess(read) ? lastName(read.expression) : undefined;
  const qualifiers = [owner, 'current'].filter((word): word is string => !!word && !name.startsWith(word));
  return [name, ...qualifiers.map((word) => prefixed(word, name)), `${name}Value`];
}
