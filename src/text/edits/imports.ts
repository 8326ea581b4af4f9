// Imports a type by way of an import that the file already has.
import ts from '../../compiler/compiler.cjs';
import { occurrences } from '../../compiler/file-index.js';
import { declarationOf, withoutAlias } from '../../compiler/symbols.js';
import { isJavaScript, namesMember } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { type Edit, insert } from './edit.js';
import { insertAfter } from './statements.js';
import { breakLike } from './style.js';

export function isTypeOnlyImport(declaration: ts.ImportDeclaration): boolean {
  return /^import\s+type\s+(?!from\b|,)/.test(declaration.getText());
}

function exportsSymbol(typeInfo: TypeInfo, declaration: ts.ImportDeclaration, symbol: ts.Symbol): boolean {
  const module = typeInfo.checker.getSymbolAtLocation(declaration.moduleSpecifier);
  const exported = module && typeInfo.checker.getExportsOfModule(module).find(({ name }) => name === symbol.name);
  return exported !== undefined && withoutAlias(typeInfo, exported) === symbol;
}

/** Puts `text` into a list of imports, in its alphabetical place if the list has an order. */
function addSpecifier(list: ts.NamedImports, name: string, text: string): Edit | undefined {
  const { elements } = list;
  const precedes = (a: string, b: string): boolean => a.localeCompare(b, 'en') <= 0;
  const isSorted = elements.every((one, index) => precedes(elements[index - 1]?.name.text ?? '', one.name.text));
  const next = isSorted ? elements.find((one) => precedes(name, one.name.text)) : undefined;
  if (next) return insert(next.getStart(), `${text},${breakLike(next)}`);
  const last = elements.at(-1);
  return last && insert(last.end, `,${breakLike(last)}${text}`);
}

/** What lets `at` name the type `symbol`: nothing if it can already. Undefined if no import of its file has the type. */
export function importType(typeInfo: TypeInfo, symbol: ts.Symbol, at: ts.Node): Edit[] | undefined {
  const { name } = symbol;
  const file = at.getSourceFile();
  const visible = typeInfo.checker.resolveName(name, at, ts.SymbolFlags.Type, false);
  if (visible && declarationOf(withoutAlias(typeInfo, visible)) === declarationOf(symbol)) return [];
  if (isJavaScript(at) || [...occurrences(file, name)].some((use) => !namesMember(use))) return undefined;

  const imports = file.statements.filter(ts.isImportDeclaration);
  const sources = imports.filter(
    (declaration) => declaration.importClause && exportsSymbol(typeInfo, declaration, symbol),
  );
  const source = sources.find(isTypeOnlyImport) ?? sources[0];
  if (!source) return undefined;
  const list = source.importClause?.namedBindings;
  const hasInlineTypes = imports.some((declaration) => /[{,]\s*type\s+\w/.test(declaration.getText()));
  const wantsOwnLine = !isTypeOnlyImport(source) && !hasInlineTypes && imports.some(isTypeOnlyImport);
  const edit =
    list && ts.isNamedImports(list) && !wantsOwnLine
      ? addSpecifier(list, name, isTypeOnlyImport(source) ? name : `type ${name}`)
      : undefined;
  return [edit ?? insertAfter(source, `import type { ${name} } from ${source.moduleSpecifier.getText()}`)];
}
