// Types as source text that means the same at a given place.
import { perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { LIMITS } from '../compiler/limits.js';
import { declarationOf, symbolAt, withoutAlias } from '../compiler/symbols.js';
import { descendants } from '../compiler/syntax.js';
import { isTypeFlagSet } from '../compiler/ts-api-utils.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { isErrorType, membersOf, nestedTypesOf, symbolOfType } from '../compiler/types.js';

const { SymbolFlags, SyntaxKind, TypeFormatFlags } = ts;

/** Longer than this, spelled-out members lose to a type derived from a value. */
const COMFORTABLE_LENGTH = 48;

/** The named things that `type` is made of, or undefined if it holds a type that could not be resolved. */
export function symbolsIn(typeInfo: TypeInfo, type: ts.Type): Set<ts.Symbol> | undefined {
  const symbols = new Set<ts.Symbol>();
  for (const nested of nestedTypesOf(typeInfo, type, 6)) {
    if (isErrorType(nested)) return undefined;
    const base = isTypeFlagSet(nested, ts.TypeFlags.EnumLiteral)
      ? typeInfo.checker.getBaseTypeOfLiteralType(nested)
      : nested;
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

/** The tree of a type's text, whose positions start at `offset`. */
export function parseType(text: string): { readonly root: ts.TypeNode | undefined; readonly offset: number } {
  const head = 'type _ = ';
  const [statement] = ts.createSourceFile('type.ts', head + text, ts.ScriptTarget.Latest, true).statements;
  return { root: statement && ts.isTypeAliasDeclaration(statement) ? statement.type : undefined, offset: head.length };
}

/** With no place given, every name is written bare. */
export function printType({ checker }: TypeInfo, type: ts.Type, at: ts.Node | undefined): string {
  return checker
    .typeToString(type, at, TypeFormatFlags.NoTruncation | TypeFormatFlags.UseTypeOfFunction)
    .replaceAll('; }', ' }');
}

/** The names in `text` that lack at `at` the meaning that they have in `type`. Undefined if no import would help. */
export function foreignNames(
  typeInfo: TypeInfo,
  text: string,
  type: ts.Type,
  at: ts.Node,
  { allowsImportType = false } = {},
): ts.EntityName[] | undefined {
  const isCutShort = /\.\.\.(?![\w$[({])|\(Anonymous|__(type|object|function|class)\b/.test(text);
  const root = text.length > LIMITS.typeLength || isCutShort ? undefined : parseType(text).root;
  const nodes = root ? [...descendants(root)] : [];
  const isUnwritable = (node: ts.Node): boolean =>
    node.kind === SyntaxKind.AnyKeyword ||
    (node.kind === SyntaxKind.ThisType && !ts.isTypePredicateNode(node.parent)) ||
    (ts.isTypeOperatorNode(node) && node.operator === SyntaxKind.UniqueKeyword) ||
    ts.isComputedPropertyName(node) ||
    (ts.isImportTypeNode(node) &&
      (!allowsImportType || /^["'](\/|\w:[/\\])|node_modules/.test(node.argument.getText())));
  if (!root || nodes.some(isUnwritable)) return undefined;

  const own = new Set(
    nodes
      .filter((node) => ts.isTypeParameterDeclaration(node) || ts.isParameter(node))
      .map(({ name }) => name.getText()),
  );
  const names = nodes
    .flatMap((node) => (ts.isTypeReferenceNode(node) ? node.typeName : ts.isTypeQueryNode(node) ? node.exprName : []))
    .filter((name) => !own.has(name.getText()));
  const meant = names.length > 0 ? symbolsIn(typeInfo, type) : new Set<ts.Symbol>();
  return meant && names.filter((name) => !meansTheSame(typeInfo, name, at, meant));
}

/** `type` as it can be written at `at`: whole, free of `any`, and with no new import. */
export function typeAsSource(typeInfo: TypeInfo, type: ts.Type, at: ts.Node): string | undefined {
  const text = printType(typeInfo, type, at);
  const own = foreignNames(typeInfo, text, type, at)?.length === 0 ? text : undefined;
  // The compiler forgets an alias of another alias, such as `type Task = Readonly<Draft>`.
  const mayHaveAlias =
    isTypeFlagSet(type, ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !/^[\w$.]+(\[\])?$/.test(own ?? '');
  return (mayHaveAlias ? aliasText(typeInfo, at, (other) => other === type) : undefined) ?? own;
}

/** `text` as it can stand beside `|` or `&`, or before `[`. */
export function asOperand(text: string, operator: '|' | '&' | '[]'): string {
  const node = parseType(text).root;
  const isLoose =
    node &&
    (ts.isFunctionOrConstructorTypeNode(node) ||
      ts.isConditionalTypeNode(node) ||
      (operator !== '|' && ts.isUnionTypeNode(node)) ||
      (operator === '[]' && (ts.isIntersectionTypeNode(node) || ts.isTypeOperatorNode(node))));
  return isLoose ? `(${text})` : text;
}

/** Puts `boolean` for `true | false`, and an enum for all its members. */
export function collapseLiterals(typeInfo: TypeInfo, members: readonly ts.Type[]): ts.Type[] {
  const baseOf = (member: ts.Type): ts.Type =>
    isTypeFlagSet(member, ts.TypeFlags.BooleanLiteral | ts.TypeFlags.EnumLiteral)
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
