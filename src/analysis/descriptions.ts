// Types, values and code in the words of a message.
import { type Case, isObjectTag, unitOf } from './cases.js';
import ts from './compiler.cjs';
import type { Example } from './counterexamples.js';
import { ELEMENT } from './evaluation/world.js';
import { isType, type Narrowing } from './narrowing.js';
import { hasFlag, isGeneric, isNullish, membersOf } from './types.js';
import type { Typing } from './typing.js';

const LONGEST = 60;

export function quoted(text: string): string {
  const line = text.replaceAll(/\s+/g, ' ');
  return `\`${line.length > LONGEST ? `${line.slice(0, LONGEST - 1).trimEnd()}…` : line}\``;
}

function typeText({ checker }: Typing, type: ts.Type): string {
  const { UseAliasDefinedOutsideCurrentScope, UseSingleQuotesForStringLiteralType } = ts.TypeFormatFlags;
  const flags: ts.TypeFormatFlags = UseAliasDefinedOutsideCurrentScope | UseSingleQuotesForStringLiteralType;
  return checker.typeToString(type, undefined, flags).replaceAll('; }', ' }');
}

export function describeCode(node: ts.Node): string {
  return quoted(node.getText());
}

export function describeType(typing: Typing, type: ts.Type): string {
  return quoted(typeText(typing, type));
}

export function describeNarrowing(typing: Typing, { wide, kept, removed, nonNullable }: Narrowing): string {
  const present = removed.every(isNullish) ? typing.checker.getNonNullableType(wide) : undefined;
  if (present?.aliasSymbol && present.isUnion() && present.types.length === kept.length)
    return describeType(typing, present);
  const texts = kept.slice(0, LONGEST).map((member) => {
    if (!isType(member)) return member;
    return nonNullable.includes(member) ? `NonNullable<${typeText(typing, member)}>` : typeText(typing, member);
  });
  // The order of a union's members differs between compilers and between runs. A message should not.
  const sorted = [...new Set(texts)].sort().join(' | ');
  return quoted(
    texts.includes('true') && texts.includes('false')
      ? sorted.replace(/\bfalse \| /, '').replace(/\btrue\b/, 'boolean')
      : sorted,
  );
}

/** The type before a narrowing. Of a long union, the members that the narrowing removes come first. */
export function describeWide(typing: Typing, { wide, removed }: Narrowing): string {
  const whole = typeText(typing, wide);
  if (whole.length <= LONGEST || removed.length === 0 || removed.length === membersOf(wide).length)
    return quoted(whole);
  const texts = removed.slice(0, LONGEST).map((member) => typeText(typing, member));
  return quoted(`${texts.sort().join(' | ')} | …`);
}

/** What a predicate says of its subject, to follow "is". */
export function describeClaim(typing: Typing, type: ts.Type | undefined): string {
  return type ? `of type ${describeType(typing, type)}` : 'truthy';
}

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
