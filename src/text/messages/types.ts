// Types and code in the words of a message. A type is shown whole, or is described by what sets it apart.
import ts from '../../compiler/compiler.cjs';
import { LIMITS } from '../../compiler/limits.js';
import { isFromLibrary } from '../../compiler/symbols.js';
import { unwrapped } from '../../compiler/syntax.js';
import { isTypeReference } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import {
  areEquivalent,
  isArray,
  isCallable,
  isNullish,
  membersOf,
  symbolOfType,
  typeOfKey,
} from '../../compiler/types.js';
import { unitOf } from '../../values/cases.js';
import { collapseLiterals } from '../type-source.js';

const LONGEST = 60;

export function quoted(text: string): string {
  const code = text.replaceAll(/\s+/g, ' ');
  return code.includes('`') ? `\`\` ${code} \`\`` : `\`${code}\``;
}

/** `a, b or c`. Past `most` items, `rest` speaks of the others. */
export function listed(
  items: readonly string[],
  conjunction: string,
  rest?: (count: number) => string,
  most = 3,
): string {
  const shown = rest && items.length > most + 1 ? [...items.slice(0, most), rest(items.length - most)] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown.join();
}

function typeText({ checker }: TypeInfo, type: ts.Type): string {
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope, UseSingleQuotesForStringLiteralType } = ts.TypeFormatFlags;
  const flags: ts.TypeFormatFlags =
    NoTruncation | UseAliasDefinedOutsideCurrentScope | UseSingleQuotesForStringLiteralType;
  return checker.typeToString(type, undefined, flags).replaceAll('; }', ' }');
}

/** The type as code, if that is short enough to read in a sentence. */
export function quotedIfShort(typeInfo: TypeInfo, type: ts.Type, longest = LONGEST): string | undefined {
  const text = !type.aliasSymbol && membersOf(type).length > longest ? undefined : typeText(typeInfo, type);
  const name =
    type.aliasSymbol?.name ??
    (isTypeReference(type) && !isArray(typeInfo, type) ? symbolOfType(type)?.name : undefined);
  const shown =
    text !== undefined && text.length <= longest
      ? text
      : name && !isFromLibrary(typeInfo, type.aliasSymbol)
        ? name
        : undefined;
  return shown && quoted(shown);
}

/** Code without its `!` and parentheses. Of a long expression, the last name. */
export function describeCode(node: ts.Node): string {
  const own = ts.isExpression(node) ? unwrapped(node) : node;
  const text = own.getText().replaceAll(/\s*\n\s*(?=\??\.)/g, '');
  if (text.length <= LONGEST) return quoted(text);
  if (ts.isPropertyAccessExpression(own)) return quoted(own.name.text);
  return ts.isCallExpression(own) ? `the call of ${describeCode(own.expression)}` : 'this expression';
}

/** An object type without a short name: by a tag or by its properties, and first by those that `other` does not have. */
export function describeObject(typeInfo: TypeInfo, type: ts.Type, other?: ts.Type): string {
  const { checker } = typeInfo;
  if (isArray(typeInfo, type)) return 'an array';
  if (isCallable(typeInfo, type)) return 'a function';
  const isShared = (property: ts.Symbol): boolean =>
    membersOf(other ?? checker.getNeverType()).some((member) => {
      const twin = typeOfKey(typeInfo, member, property.name);
      return twin && checker.isTypeAssignableTo(checker.getTypeOfSymbol(property), twin);
    });
  const own = type.getProperties().filter((property) => !isShared(property));
  const properties = own.length > 0 ? own : type.getProperties();
  for (const property of properties) {
    const value = checker.getTypeOfSymbol(property);
    const tag = unitOf(value) && !isNullish(value) ? quotedIfShort(typeInfo, value) : undefined;
    if (tag) return `an object whose ${quoted(property.name)} is ${tag}`;
  }
  const names = properties.filter(({ name }) => /^[\w$]+$/.test(name)).map(({ name }) => quoted(name));
  return names.length > 0
    ? `an object with ${listed(names, 'and', (count) => `${count} more properties`)}`
    : 'an object';
}

/** Members of a union, in an order that does not depend on the compiler's. */
export function describeMembers(typeInfo: TypeInfo, members: readonly ts.Type[]): string {
  const texts = collapseLiterals(typeInfo, members)
    .slice(0, LIMITS.cases)
    .map((member) => ({
      text: quotedIfShort(typeInfo, member) ?? describeObject(typeInfo, member),
      rank: isNullish(member) ? 0 : 1,
    }));
  const sorted = texts.sort((a, b) => a.rank - b.rank || a.text.localeCompare(b.text, 'en')).map(({ text }) => text);
  return listed([...new Set(sorted)], 'or', (count) => `one of ${count} other types`);
}

/** A type, to follow "is" or "for". */
export function describeType(typeInfo: TypeInfo, type: ts.Type): string {
  const text = quotedIfShort(typeInfo, type);
  // Two members may have one name.
  const names = text?.slice(1, -1).split(' | ') ?? [];
  return text !== undefined && new Set(names).size === names.length ? text : describeMembers(typeInfo, membersOf(type));
}

/** What a predicate says of its subject, to follow "is". */
export function describeClaim(typeInfo: TypeInfo, type: ts.Type | undefined): string {
  const text = type && quotedIfShort(typeInfo, type);
  return type ? (text ? `of type ${text}` : describeType(typeInfo, type)) : 'truthy';
}

/** Two claims side by side. Long ones are put by the first thing in which they differ. */
export function describeContrast(
  typeInfo: TypeInfo,
  has: ts.Type | undefined,
  wants: ts.Type | undefined,
): [string, string] {
  const { checker } = typeInfo;
  const plain: [string, string] = [describeClaim(typeInfo, has), describeClaim(typeInfo, wants)];
  if (!has || !wants || (plain[0] !== plain[1] && [has, wants].every((type) => quotedIfShort(typeInfo, type, 40))))
    return plain;
  if (has.isUnion() || wants.isUnion()) {
    const only = (type: ts.Type, other: ts.Type): ts.Type[] =>
      membersOf(type).filter((member) => !checker.isTypeAssignableTo(member, other));
    const [extra, lacking] = [only(has, wants), only(wants, has)];
    const including = (members: readonly ts.Type[]): string =>
      `of a type that includes ${describeMembers(typeInfo, members)}`;
    if (extra.length > 0) return [including(extra), 'of one that does not'];
    return lacking.length > 0
      ? [`of a type that leaves out ${describeMembers(typeInfo, lacking)}`, 'of one that includes that']
      : plain;
  }
  for (const property of [...wants.getProperties(), ...has.getProperties()]) {
    const [own, wanted] = [has, wants].map((type) => typeOfKey(typeInfo, type, property.name));
    if (own && wanted && areEquivalent(typeInfo, own, wanted)) continue;
    const words = (type: ts.Type | undefined): string =>
      type
        ? `an object whose ${quoted(property.name)} is ${describeType(typeInfo, type)}`
        : `an object without ${quoted(property.name)}`;
    return [words(own), words(wanted)];
  }
  return plain;
}
