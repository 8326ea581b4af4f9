// Types as source text that means the same at a given place.
import { perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { LIMITS } from '../compiler/limits.js';
import { declarationOf, symbolAt, withoutAlias } from '../compiler/symbols.js';
import { descendants } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { hasFlag, isErrorType, membersOf, nestedTypesOf, symbolOfType } from '../compiler/types.js';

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
