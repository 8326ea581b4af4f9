// The type that a filter's callback guards, as source text.
import { isTupleTypeReference } from '../analysis/compiler-helpers.js';
import ts from '../analysis/compiler.cjs';
import type { UnnarrowedFilter } from '../analysis/filters.js';
import { asOperand, spellNarrowing, spellType } from '../analysis/spelling.js';
import { isJavaScript } from '../analysis/syntax.js';
import type { TestedProperty } from '../analysis/tested-properties.js';
import { isNonPublic, membersOf, propertyOf, typeArgumentsOf } from '../analysis/types.js';
import type { Typing } from '../analysis/typing.js';
import { isIdentifierName } from '../fixes/names.js';

/** `{ key: Narrow }` for the properties below the first `depth` keys. */
function shapeText(
  typing: Typing,
  properties: readonly TestedProperty[],
  at: ts.Node,
  owner: string,
  depth = 0,
): string | undefined {
  const keys = [...new Set(properties.flatMap((property) => property.keys[depth] ?? []))];
  const members = keys.map((key) => {
    const text = propertyText(
      typing,
      properties.filter((property) => property.keys[depth] === key),
      at,
      `NonNullable<${owner}>[${JSON.stringify(key)}]`,
      depth + 1,
    );
    return text && `${isIdentifierName(key) || /^\d+$/.test(key) ? key : JSON.stringify(key)}: ${text}`;
  });
  return members.includes(undefined) ? undefined : `{ ${members.join('; ')} }`;
}

function propertyText(
  typing: Typing,
  properties: readonly TestedProperty[],
  at: ts.Node,
  valueType: string,
  depth: number,
): string | undefined {
  const own = properties.find(({ keys }) => keys.length === depth);
  const deeper = properties.filter(({ keys }) => keys.length > depth);
  return deeper.length > 0
    ? shapeText(typing, deeper, at, valueType, depth)
    : own && spellNarrowing(typing, own.narrowing, at, valueType);
}

/** A pair such as an entry, spelled as a tuple again. */
function tupleText(typing: Typing, { slot, properties }: UnnarrowedFilter): string | undefined {
  const { element, callback } = slot;
  const target = isTupleTypeReference(element) ? element.target : undefined;
  const isPair = target?.elementFlags.every((flags) => flags === ts.ElementFlags.Required);
  if (!isPair || properties.some(({ keys }) => keys.length > 1)) return undefined;
  const texts = typeArgumentsOf(typing, element).map((type, index) => {
    const tested = properties.find(({ keys }) => keys[0] === String(index));
    return tested ? spellNarrowing(typing, tested.narrowing, callback) : spellType(typing, type, callback);
  });
  return texts.includes(undefined) ? undefined : `${target?.readonly ? 'readonly ' : ''}[${texts.join(', ')}]`;
}

/** The type to write after `name is`. */
export function guardedText(
  typing: Typing,
  filter: UnnarrowedFilter,
  name: string,
  hasElementType: boolean,
): string | undefined {
  const { slot, narrowing, properties } = filter;
  const valueType = hasElementType
    ? isJavaScript(slot.call)
      ? spellType(typing, slot.element, slot.callback)
      : `typeof ${name}`
    : undefined;
  const whole = narrowing ? spellNarrowing(typing, narrowing, slot.callback, valueType) : valueType;
  if (properties.length === 0) return whole;
  // An intersection with a private member is empty.
  const isPublic = ({ keys: [key = ''] }: TestedProperty): boolean =>
    membersOf(slot.element).every((member) => !isNonPublic(propertyOf(typing, member, key)));
  if (!properties.every(isPublic)) return undefined;
  const shape = valueType && shapeText(typing, properties, slot.callback, valueType);
  return tupleText(typing, filter) ?? (whole && shape && `${asOperand(whole, '&')} & ${shape}`);
}
