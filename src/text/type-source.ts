// Types as source text that means the same at a given place.
import { posix } from 'node:path';
import { memoize, perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { LIMITS } from '../compiler/limits.js';
import { declarationOf, isFromLibrary, isInstalled, symbolAt, withoutAlias } from '../compiler/symbols.js';
import { descendants } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';
import {
  hasFlag,
  isAnyOrUnknown,
  isErrorType,
  isGeneric,
  isNullish,
  isOptional,
  membersOf,
  nestedTypesOf,
  symbolOfType,
} from '../compiler/types.js';
import { isType, type Member, memberOf, type Narrowing, onlyRulesOut } from '../interpreter/narrowing.js';
import { everyCase, isNullishTag, unitOf } from '../values/cases.js';

const { SymbolFlags, SyntaxKind, TypeFormatFlags } = ts;

/** Longer than this, spelled-out members lose to a type derived from a value. */
const COMFORTABLE_LENGTH = 48;

/** The named things that `type` is made of, or undefined if it holds a type that could not be resolved. */
function symbolsIn(typeInfo: TypeInfo, type: ts.Type): Set<ts.Symbol> | undefined {
  const symbols = new Set<ts.Symbol>();
  for (const nested of nestedTypesOf(typeInfo, type, 6)) {
    if (isErrorType(nested)) return undefined;
    const base = hasFlag(nested, ts.TypeFlags.EnumLiteral) ? typeInfo.checker.getBaseTypeOfLiteralType(nested) : nested;
    for (const symbol of [nested.aliasSymbol, symbolOfType(base)]) if (symbol) symbols.add(symbol);
  }
  return symbols;
}

function meansTheSame(typeInfo: TypeInfo, name: ts.EntityName, at: ts.Node, meant: ReadonlySet<ts.Symbol>): boolean {
  let root = name;
  while (ts.isQualifiedName(root)) root = root.left;
  const isValue = ts.isTypeQueryNode(name.parent);
  const meaning = isValue ? SymbolFlags.Value : root === name ? SymbolFlags.Type : SymbolFlags.Namespace;
  const found = typeInfo.checker.resolveName(root.text, at, meaning, false);
  if (!found) return false;
  const symbol = withoutAlias(typeInfo, found);
  const namesakes = [...meant].filter((other) => other.name === root.text && other.flags & meaning);
  return namesakes.every((other) => other === symbol || other.declarations?.[0] === symbol.declarations?.[0]);
}

function isWritable(typeInfo: TypeInfo, text: string, type: ts.Type, at: ts.Node, imports: boolean): boolean {
  if (text.length > LIMITS.typeLength || /\.\.\.(?![\w$[({])|\(Anonymous|__(type|object|function|class)\b/.test(text))
    return false;
  const nodes = [...descendants(ts.createSourceFile('type.ts', `let _: ${text}`, ts.ScriptTarget.Latest, true))];
  const own = new Set(
    nodes
      .filter((node) => ts.isTypeParameterDeclaration(node) || ts.isParameter(node))
      .map(({ name }) => name.getText()),
  );
  let meant: Set<ts.Symbol> | undefined;

  return nodes.every((node) => {
    if (
      node.kind === SyntaxKind.AnyKeyword ||
      (ts.isTypeOperatorNode(node) && node.operator === SyntaxKind.UniqueKeyword) ||
      ts.isComputedPropertyName(node)
    )
      return false;
    if (node.kind === SyntaxKind.ThisType) return ts.isTypePredicateNode(node.parent);
    if (ts.isImportTypeNode(node)) return imports && !/^["'](\/|\w:[/\\])|node_modules/.test(node.argument.getText());
    const name = ts.isTypeReferenceNode(node) ? node.typeName : ts.isTypeQueryNode(node) ? node.exprName : undefined;
    if (!name || own.has(name.getText())) return true;
    meant ??= symbolsIn(typeInfo, type);
    return meant !== undefined && meansTheSame(typeInfo, name, at, meant);
  });
}

/** `type` as it can be written at `at`: whole, free of `any`, and with `import('…')` only if `imports` allows. */
export function typeAsSource(
  typeInfo: TypeInfo,
  type: ts.Type,
  at: ts.Node,
  { imports = false } = {},
): string | undefined {
  const text = typeInfo.checker
    .typeToString(type, at, TypeFormatFlags.NoTruncation | TypeFormatFlags.UseTypeOfFunction)
    .replaceAll('; }', ' }');
  const own = isWritable(typeInfo, text, type, at, imports) ? text : undefined;
  // The compiler forgets an alias of another alias, such as `type Task = Readonly<Draft>`.
  const mayHaveAlias =
    hasFlag(type, ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !/^[\w$.]+(\[\])?$/.test(own ?? '');
  return (mayHaveAlias ? aliasText(typeInfo, at, (other) => other === type) : undefined) ?? own;
}

/** `text` as it can stand beside `|` or `&`. */
export function asOperand(text: string, operator: '|' | '&'): string {
  const [statement] = ts.createSourceFile('type.ts', `type _ = ${text}`, ts.ScriptTarget.Latest).statements;
  const node = statement && ts.isTypeAliasDeclaration(statement) ? statement.type : undefined;
  const isLoose =
    node &&
    (ts.isFunctionOrConstructorTypeNode(node) ||
      ts.isConditionalTypeNode(node) ||
      (operator === '&' && ts.isUnionTypeNode(node)));
  return isLoose ? `(${text})` : text;
}

/** Puts `boolean` for `true | false`, and an enum for all its members. */
export function collapseLiterals(typeInfo: TypeInfo, members: readonly ts.Type[]): ts.Type[] {
  const baseOf = (member: ts.Type): ts.Type =>
    hasFlag(member, ts.TypeFlags.BooleanLiteral | ts.TypeFlags.EnumLiteral)
      ? typeInfo.checker.getBaseTypeOfLiteralType(member)
      : member;
  const counts = new Map<ts.Type, number>();
  for (const base of members.map(baseOf)) counts.set(base, (counts.get(base) ?? 0) + 1);
  return [
    ...new Set(
      members.map((member) =>
        counts.get(baseOf(member)) === membersOf(baseOf(member)).length ? baseOf(member) : member,
      ),
    ),
  ];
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
    const rank = hasFlag(type, ts.TypeFlags.String) ? 0 : hasFlag(type, ts.TypeFlags.Number) ? 1 : 4;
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

/** Whether `text` copies a structure or lists a long union. */
export function isBulky(text: string): boolean {
  return text.length > COMFORTABLE_LENGTH || /[{(]/.test(text) || text.split('|').length > 4;
}

/** The name of an alias that the file of `at` declares or imports, and whose type passes `test`. */
export function aliasText(typeInfo: TypeInfo, at: ts.Node, test: (type: ts.Type) => boolean): string | undefined {
  const isVisible = ({ name, symbol }: Alias): boolean => {
    const found = typeInfo.checker.resolveName(name, at, SymbolFlags.Type, false);
    return found !== undefined && declarationOf(withoutAlias(typeInfo, found)) === declarationOf(symbol);
  };
  return aliasesIn(typeInfo, at.getSourceFile()).find((alias) => test(alias.type) && isVisible(alias))?.name;
}

interface Alias {
  readonly name: string;
  readonly symbol: ts.Symbol;
  readonly type: ts.Type;
}

const aliasesIn = perProgram((typeInfo, file: ts.SourceFile): readonly Alias[] =>
  file.statements
    .flatMap((statement): readonly ts.NamedDeclaration[] => {
      const imported = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : undefined;
      return imported && ts.isNamedImports(imported)
        ? imported.elements
        : ts.isTypeAliasDeclaration(statement)
          ? [statement]
          : [];
    })
    .flatMap(({ name }) => {
      const symbol = name && symbolAt(typeInfo, name);
      const declaration = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
      return name && symbol && declaration && !declaration.typeParameters
        ? { name: name.getText(), symbol, type: typeInfo.checker.getDeclaredTypeOfSymbol(symbol) }
        : [];
    }),
);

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
  const excluded = byTag
    ? [byTag, ...(membersAsSource(typeInfo, units, at) ?? '').split(' | ')].filter((text) => text).join(' | ')
    : byName;
  const texts = [picked && `Extract<${wideText}, ${picked}>`, excluded && `Exclude<${wideText}, ${excluded}>`];
  // One kind is picked by its tag, however short the name of the other.
  const [first, second] = texts.filter((text) => text !== undefined);
  return first && second && types.length > 1 && second.length < first.length ? second : first;
}

/**
 * The narrow type as it can be written at `at`: by its name, by its members, or derived from the wide type.
 * `valueType` spells the wide type by way of a value, as in `typeof item`.
 */
export function narrowingAsSource(
  typeInfo: TypeInfo,
  narrowing: Narrowing,
  at: ts.Node,
  valueType?: string,
): string | undefined {
  const { checker } = typeInfo;
  const { wide, kept, removed } = narrowing;
  if (onlyRulesOut(typeInfo, narrowing)) return presenceText(typeInfo, narrowing);
  const present =
    isAnyOrUnknown(wide) || membersOf(wide).some(isGeneric) ? undefined : checker.getNonNullableType(wide);
  const isPresent = present && removed.every(isNullish) && membersOf(present).length === kept.length;
  const spelled =
    (isPresent && present.aliasSymbol ? typeAsSource(typeInfo, present, at) : undefined) ??
    (kept.length > 1
      ? aliasText(
          typeInfo,
          at,
          (type) => membersOf(type).length === kept.length && membersOf(type).every((member) => kept.includes(member)),
        )
      : undefined) ??
    membersAsSource(typeInfo, kept, at, narrowing);
  if (spelled !== undefined && !isBulky(spelled)) return spelled;
  if (hasFlag(wide, ts.TypeFlags.Unknown)) return spelled ?? containerText(typeInfo, kept);
  const from = (type: ts.Type | undefined, rest: Narrowing): string | undefined => {
    const name = type?.aliasSymbol && typeAsSource(typeInfo, type, at);
    return name && !isBulky(name) ? derivedSource(typeInfo, rest, at, name) : undefined;
  };
  const derived =
    from(wide, narrowing) ??
    (kept.filter(isType).some(isNullish)
      ? undefined
      : from(present, { ...narrowing, removed: removed.filter((gone) => !isNullish(gone)) })) ??
    (valueType && derivedSource(typeInfo, narrowing, at, valueType));
  return derived && (spelled === undefined || spelled.includes('{') || derived.length < spelled.length)
    ? derived
    : spelled;
}
