// What is left of a type after a test, as source text.
import { posix } from 'node:path';
import { memoize } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { LIMITS } from '../compiler/limits.js';
import { declarationOf, isFromLibrary, isInstalled } from '../compiler/symbols.js';
import { isTypeFlagSet } from '../compiler/ts-api-utils.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { isAnyOrUnknown, isGeneric, isNullish, isOptional, membersOf, symbolOfType } from '../compiler/types.js';
import { isType, type Member, memberOf, type Narrowing, onlyRulesOut } from '../interpreter/narrowing.js';
import { everyCase, isNullishTag, unitOf } from '../values/cases.js';
import { aliasText, asOperand, collapseLiterals, isBulky, typeAsSource } from './type-source.js';

/** A type as source text. */
export interface Spelling {
  readonly text: string;
  /** `derived` is the like of `Extract<Job, …>`, and `fromValue` the like of `NonNullable<typeof job>`. */
  readonly form: 'name' | 'members' | 'structure' | 'derived' | 'fromValue';
}

/** Whether `spelling` is made of a few names and nothing else. */
export function isPlain(spelling: Spelling | undefined): boolean {
  return spelling?.form === 'name' || spelling?.form === 'members';
}

export function spellingOf(text: string | undefined, form: Spelling['form']): Spelling | undefined {
  if (text === undefined) return undefined;
  return { text, form: isPlain({ text, form }) && isBulky(text) ? 'structure' : form };
}

/** The order of a union depends on which file the compiler saw first. That of a fix should not. */
function inWrittenOrder({ checker, program }: TypeInfo, members: readonly ts.Type[], union?: ts.Type): ts.Type[] {
  const alias = declarationOf(union?.aliasSymbol);
  const written =
    alias && ts.isTypeAliasDeclaration(alias) && ts.isUnionTypeNode(alias.type)
      ? alias.type.types.map((node) => checker.getTypeFromTypeNode(node))
      : [];
  const keyOf = memoize((type: ts.Type): string => {
    if (written.includes(type) && !isNullish(type)) return `0 ${written.indexOf(type)}`;
    const declaration = declarationOf(type.aliasSymbol ?? symbolOfType(type));
    if (declaration) {
      const file = declaration.getSourceFile();
      // Where a package lies differs from one machine to the next.
      const place = isInstalled(program, file) ? `2 ${posix.basename(file.fileName)}` : `3 ${file.fileName}`;
      return `${place} ${declaration.pos}`;
    }
    const rank = isTypeFlagSet(type, ts.TypeFlags.String) ? 0 : isTypeFlagSet(type, ts.TypeFlags.Number) ? 1 : 4;
    return `${isNullish(type) ? 5 : rank} ${checker.typeToString(type)}`;
  });
  return members.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b), 'en', { numeric: true }));
}

function membersAsSource(
  typeInfo: TypeInfo,
  members: readonly Member[],
  at: ts.Node,
  { nonNullable = [], wide }: Partial<Narrowing> = {},
): string | undefined {
  if (members.length === 0 || members.length > LIMITS.typeLength) return undefined;
  const types = inWrittenOrder(typeInfo, collapseLiterals(typeInfo, members.filter(isType)), wide);
  const texts = types.map((type) => {
    const text = typeAsSource(typeInfo, type, at);
    return text !== undefined && nonNullable.includes(type) ? `NonNullable<${text}>` : text;
  });
  if (members.includes('object')) texts.unshift('object');
  else if (members.includes('function')) texts.unshift('Function');
  if (!texts.every((text) => text !== undefined)) return undefined;
  const union = [...new Set(texts)].map((text) => (texts.length > 1 ? asOperand(text, '|') : text)).join(' | ');
  return union.length <= LIMITS.typeLength ? union : undefined;
}

/** The `any[]` or `Map<any, any>` that a test finds in `unknown`, with `unknown` for what it has not looked at. */
function containerText(typeInfo: TypeInfo, [member, another]: readonly Member[]): string | undefined {
  const isContainer = member && !another && isType(member) && isFromLibrary(typeInfo, symbolOfType(member));
  return isContainer ? typeInfo.checker.typeToString(member).replaceAll(/\bany\b/g, 'unknown') : undefined;
}

/** What is left of `unknown` without null, undefined or both. */
function presenceText(typeInfo: TypeInfo, { kept }: Narrowing): string | undefined {
  if (!everyCase(typeInfo).every((one) => isNullishTag(one.tag) || kept.includes(memberOf(one)))) return undefined;
  const nullish = kept.filter(isType).filter(isNullish);
  return ['NonNullable<unknown>', ...nullish.map((type) => typeInfo.checker.typeToString(type))].join(' | ');
}

/** `{ key: value }`, for a property whose values tell `members` from `others`. */
function discriminantText(
  typeInfo: TypeInfo,
  members: readonly ts.Type[],
  others: readonly ts.Type[],
  at: ts.Node,
): string | undefined {
  const valuesOf = (owners: readonly ts.Type[], key: string): readonly ts.Type[] =>
    owners.flatMap((owner) => {
      const property = owner.getProperty(key);
      return property && !isOptional(property) ? membersOf(typeInfo.checker.getTypeOfSymbol(property)) : owner;
    });
  for (const { name } of members[0]?.getProperties() ?? []) {
    const [own, rest] = [valuesOf(members, name), new Set(valuesOf(others, name))];
    const tellsApart =
      own.every((value) => unitOf(value) && !members.includes(value) && !rest.has(value)) &&
      [...rest].every((value) => unitOf(value) ?? others.includes(value));
    const text = tellsApart && /^[\w$]+$/.test(name) ? membersAsSource(typeInfo, [...new Set(own)], at) : undefined;
    if (text) return `{ ${name}: ${text} }`;
  }
  return undefined;
}

/** The narrow type in terms of the wide one, which `wideText` spells. */
export function derivedSource(
  typeInfo: TypeInfo,
  narrowing: Narrowing,
  at: ts.Node,
  wideText: string,
): string | undefined {
  const { checker } = typeInfo;
  const { wide, kept, removed, nonNullable } = narrowing;
  const members = new Set<Member>(membersOf(wide));
  if (isAnyOrUnknown(wide) || !kept.every((member) => members.has(member))) return undefined;
  const keepsNullish = kept.some((member) => isType(member) && isNullish(member));
  if (!keepsNullish && removed.every(isNullish)) return `NonNullable<${wideText}>`;

  if (membersOf(wide).some(isGeneric) || nonNullable.length > 0) return undefined;
  const types = kept.filter(isType);
  const picked = discriminantText(typeInfo, types, removed, at);
  const overlaps = types.some((member) =>
    removed.some((gone) => !unitOf(gone) && checker.isTypeAssignableTo(member, gone)),
  );
  const [units, objects] = [removed.filter((gone) => unitOf(gone)), removed.filter((gone) => !unitOf(gone))];
  const byName = overlaps ? undefined : membersAsSource(typeInfo, removed, at);
  const byTag = byName && !isBulky(byName) ? undefined : discriminantText(typeInfo, objects, types, at);
  const excluded = byTag ? [byTag, membersAsSource(typeInfo, units, at) ?? []].flat().join(' | ') : byName;
  const texts = [picked && `Extract<${wideText}, ${picked}>`, excluded && `Exclude<${wideText}, ${excluded}>`];
  // One kind is picked by its tag, however short the name of the other.
  const [first, second] = texts.filter((text) => text !== undefined);
  return first && second && types.length > 1 && second.length < first.length ? second : first;
}

/**
 * The narrow type as it can be written at `at`: by its name, by its members, or derived from the wide type.
 * `valueType` spells the wide type by way of a value, as in `typeof item`.
 */
export function spellNarrowing(
  typeInfo: TypeInfo,
  narrowing: Narrowing,
  at: ts.Node,
  valueType?: string,
): Spelling | undefined {
  const { checker } = typeInfo;
  const { wide, kept, removed } = narrowing;
  if (onlyRulesOut(typeInfo, narrowing)) return spellingOf(presenceText(typeInfo, narrowing), 'derived');
  const present =
    isAnyOrUnknown(wide) || membersOf(wide).some(isGeneric) ? undefined : checker.getNonNullableType(wide);
  const isPresent = present && removed.every(isNullish) && membersOf(present).length === kept.length;
  const name =
    (isPresent && present.aliasSymbol ? typeAsSource(typeInfo, present, at) : undefined) ??
    (kept.length > 1
      ? aliasText(
          typeInfo,
          at,
          (type) => membersOf(type).length === kept.length && membersOf(type).every((member) => kept.includes(member)),
        )
      : undefined);
  const isOne = kept.length === 1 && !kept.filter(isType).some((type) => type.isIntersection() && !type.aliasSymbol);
  const spelled =
    spellingOf(name, 'name') ?? spellingOf(membersAsSource(typeInfo, kept, at, narrowing), isOne ? 'name' : 'members');
  if (isPlain(spelled)) return spelled;
  if (isTypeFlagSet(wide, ts.TypeFlags.Unknown)) return spelled ?? spellingOf(containerText(typeInfo, kept), 'name');
  const from = (type: ts.Type | undefined, rest: Narrowing): Spelling | undefined => {
    const alias = type?.aliasSymbol && typeAsSource(typeInfo, type, at);
    return alias && !isBulky(alias) ? spellingOf(derivedSource(typeInfo, rest, at, alias), 'derived') : undefined;
  };
  const derived =
    from(wide, narrowing) ??
    (kept.filter(isType).some(isNullish)
      ? undefined
      : from(present, { ...narrowing, removed: removed.filter((gone) => !isNullish(gone)) })) ??
    spellingOf(valueType && derivedSource(typeInfo, narrowing, at, valueType), 'fromValue');
  return derived && (!spelled || spelled.text.includes('{') || derived.text.length < spelled.text.length)
    ? derived
    : spelled;
}

export function narrowingAsSource(
  typeInfo: TypeInfo,
  narrowing: Narrowing,
  at: ts.Node,
  valueType?: string,
): string | undefined {
  return spellNarrowing(typeInfo, narrowing, at, valueType)?.text;
}
