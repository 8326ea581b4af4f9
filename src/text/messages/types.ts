// Types and code in the words of a message. A type is shown whole, or is described by what sets it apart.
import ts from '../../compiler/compiler.cjs';
import { LIMITS } from '../../compiler/limits.js';
import { isFromLibrary } from '../../compiler/symbols.js';
import { unwrapped } from '../../compiler/syntax.js';
import { intersectionConstituents, isTypeFlagSet, isTypeReference } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import {
  ELEMENT,
  isArray,
  isCallable,
  isNamedKey,
  isNullish,
  membersOf,
  symbolOfType,
  typeArgumentsOf,
  typeOfKey,
} from '../../compiler/types.js';
import { unitOf } from '../../values/cases.js';
import { aliasText, collapseLiterals } from '../type-source.js';

const LONGEST = 60;
/** Up to this length, two types can be told apart at a glance. */
const GLANCE = 30;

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
  if (text !== undefined && text.length <= longest) return quoted(text);
  // Without its arguments, the name of a generic class still tells what a value is, and that of a generic alias does not.
  if (type.aliasSymbol) return type.aliasTypeArguments?.length ? undefined : quoted(type.aliasSymbol.name);
  const shown =
    (isTypeReference(type) || type.isClassOrInterface()) && !isArray(typeInfo, type)
      ? symbolOfType(type)?.name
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

/** The type as code, by the name that the file of `at` has for it. The compiler forgets the alias of a computed type. */
function quotedAt(typeInfo: TypeInfo, type: ts.Type, at: ts.Node | undefined, longest?: number): string | undefined {
  const isComputed = type.aliasSymbol ? !!type.aliasTypeArguments?.length : !symbolOfType(type)?.valueDeclaration;
  const isObject = isTypeFlagSet(type, ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !isTypeReference(type);
  const mayHaveAlias = isComputed && isObject && !type.isClassOrInterface();
  const alias = at && mayHaveAlias ? aliasText(typeInfo, at, (other) => other === type) : undefined;
  return alias ? quoted(alias) : quotedIfShort(typeInfo, type, longest);
}

/** What a predicate says of its subject, to follow "is". */
export function describeClaim(typeInfo: TypeInfo, type: ts.Type | undefined, at?: ts.Node): string {
  const text = type && quotedAt(typeInfo, type, at);
  return type ? (text ? `of type ${text}` : describeType(typeInfo, type)) : 'truthy';
}

/** Where two types part: the way there, and what each has. A property that is missing has no type. */
interface Difference {
  readonly path: string;
  readonly has: ts.Type | undefined;
  readonly wants: ts.Type | undefined;
}

/** The parts that two types have in the same place: properties, or what a container of the standard library holds. */
function pairedParts(typeInfo: TypeInfo, has: ts.Type, wants: ts.Type, keys: ts.Type): Difference[] {
  const isContainer = (type: ts.Type): boolean =>
    isArray(typeInfo, type) ||
    (!type.aliasSymbol && isTypeReference(type) && isFromLibrary(typeInfo, symbolOfType(type)));
  const isPlain = (type: ts.Type): boolean =>
    intersectionConstituents(type).every((part) => isTypeFlagSet(part, ts.TypeFlags.Object)) &&
    !isContainer(type) &&
    !(type.isClassOrInterface() && isFromLibrary(typeInfo, symbolOfType(type)));
  if (isPlain(has) && isPlain(wants)) {
    const names = keys
      .getProperties()
      .map(({ name }) => name)
      .filter(isNamedKey);
    return names.map((key) => ({
      path: `.${key}`,
      has: typeOfKey(typeInfo, has, key),
      wants: typeOfKey(typeInfo, wants, key),
    }));
  }
  const areAlike =
    isContainer(has) &&
    (symbolOfType(has) === symbolOfType(wants) || (isArray(typeInfo, has) && isArray(typeInfo, wants)));
  const [held, wanted] = [typeArgumentsOf(typeInfo, has), typeArgumentsOf(typeInfo, wants)];
  return areAlike && held.length === wanted.length
    ? held.map((type, index) => ({ path: ELEMENT, has: type, wants: wanted[index] }))
    : [];
}

/** The innermost part that keeps `has` from being `wants`, or else `wants` from being `has`. */
function differenceOf(typeInfo: TypeInfo, whole: Difference, depth = 0): Difference {
  const { checker } = typeInfo;
  const { path, has, wants } = whole;
  if (!has || !wants || depth > 3) return whole;
  const isNarrower = checker.isTypeAssignableTo(has, wants);
  const part = pairedParts(typeInfo, has, wants, isNarrower ? has : wants).find((one) => {
    const [from, to] = isNarrower ? [one.wants, one.has] : [one.has, one.wants];
    return to && !checker.isTypeAssignableTo(from ?? checker.getUndefinedType(), to);
  });
  return part ? differenceOf(typeInfo, { ...part, path: path + part.path }, depth + 1) : whole;
}

/** Two unions, by the members that only one has. */
function contrastMembers(typeInfo: TypeInfo, has: ts.Type, wants: ts.Type): [string, string] | undefined {
  const only = (type: ts.Type, other: ts.Type): ts.Type[] =>
    membersOf(type).filter((member) => !typeInfo.checker.isTypeAssignableTo(member, other));
  const [extra, lacking] = [only(has, wants), only(wants, has)];
  const areUnrelated = extra.length === membersOf(has).length && lacking.length === membersOf(wants).length;
  if (areUnrelated || extra.length + lacking.length === 0) return undefined;
  if (extra.length > 0 && has.isUnion()) return [`includes ${describeMembers(typeInfo, extra)}`, 'does not'];
  return wants.isUnion() && extra.length === 0
    ? [`leaves out ${describeMembers(typeInfo, lacking)}`, 'includes that']
    : undefined;
}

/** Two claims side by side, each to follow "is": by name or in short, and with the part in which they differ. */
export function describeContrast(
  typeInfo: TypeInfo,
  has: ts.Type | undefined,
  wants: ts.Type | undefined,
  at?: ts.Node,
): [string, string] {
  const plain: [string, string] = [describeClaim(typeInfo, has, at), describeClaim(typeInfo, wants, at)];
  if (!has || !wants) return plain;
  const [own, wanted] = plain[0] === plain[1] ? [] : [has, wants].map((type) => quotedAt(typeInfo, type, at, GLANCE));
  const { path, ...parts } = differenceOf(typeInfo, { path: '', has, wants });
  const members = parts.has && parts.wants && contrastMembers(typeInfo, parts.has, parts.wants);
  const isPlainToSee = [parts.has, parts.wants].every(
    (type) => type && !type.aliasSymbol && quotedIfShort(typeInfo, type, GLANCE),
  );
  if (own && wanted && isPlainToSee && (path === '' || path === ELEMENT)) return plain;
  if (path === '') {
    if (!members) return plain;
    return [
      own ? `of type ${own}, which ${members[0]}` : `of a type that ${members[0]}`,
      wanted ? `of type ${wanted}, which ${members[1]}` : `of a type that ${members[1]}`,
    ];
  }
  const key = path.replace(/^(\[\])*\.?/, '');
  const isHeld = path.startsWith(ELEMENT);
  const words = (whole: ts.Type, name: string | undefined, part: ts.Type | undefined, side: 0 | 1): string => {
    const kind = name ? `of type ${name},` : isArray(typeInfo, whole) ? 'an array' : 'an object';
    if (!part) return `${kind} ${isHeld ? 'whose elements have no' : name ? 'which has no' : 'without'} ${quoted(key)}`;
    const place = key === '' ? 'whose element type' : `${isHeld ? 'in whose elements' : 'whose'} ${quoted(key)}`;
    return `${kind} ${place} ${members && !isPlainToSee ? members[side] : `is ${describeType(typeInfo, part)}`}`;
  };
  return [words(has, own, parts.has, 0), words(wants, wanted, parts.wants, 1)];
}
