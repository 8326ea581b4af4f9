// A counterexample in the words of a message.
import { type Case, isObjectTag, unitOf } from './cases.js';
import ts from './compiler.cjs';
import type { Example } from './counterexamples.js';
import { describeType, quoted } from './descriptions.js';
import { ELEMENT } from './evaluation/world.js';
import { hasFlag, isGeneric } from './types.js';
import type { Typing } from './typing.js';

function describeCase(typing: Typing, one: Case, some: boolean): string {
  const { type, tag, unit, member } = one;
  if (one.absent) return 'missing';
  if (unit) {
    if (type && unitOf(type) && !hasFlag(type, ts.TypeFlags.Void)) return describeType(typing, type);
    return quoted(
      typeof unit.value === 'string'
        ? `'${unit.value}'`
        : typeof unit.value === 'bigint'
          ? `${unit.value}n`
          : `${unit.value as number}`,
    );
  }
  if (type && (isObjectTag(tag) || (member && !isGeneric(member) && type.isIntersection()))) {
    return `${some ? 'some values' : 'a value'} of type ${describeType(typing, type)}`;
  }
  if (some) return `some ${tag}s`;
  return `${one.except ? 'some other' : 'an arbitrary'} ${tag}`;
}

export function describeExample(typing: Typing, { one, property, some = false }: Example): string {
  if (!property) return describeCase(typing, one, some);
  const inner = describeExample(typing, property.example);
  if (property.key === ELEMENT) return `an array that holds ${inner}`;
  const owner = one.type ? describeCase(typing, one, false) : one.tag === 'object' ? 'an object' : 'a function';
  return `${owner} whose ${quoted(property.key.replace(/^__@(.*)@\d+$/, '[$1]'))} is ${inner}`;
}
