// The types that edits leave without a use, and their removal.
import { firstIndexWhere } from '../../compiler/binary-search.js';
import { memoize } from '../../compiler/caches.js';
import ts from '../../compiler/compiler.cjs';
import { isUsedInMarkup } from '../../compiler/components.js';
import { occurrences } from '../../compiler/file-index.js';
import { descendants, hasModifier, namesMember } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { type Edit, remove, removeElement } from './edit.js';
import { isTypeOnlyImport } from './imports.js';
import { removeLines } from './statements.js';

/** Every name in a file, by position. */
const identifiersOf = memoize((file: ts.SourceFile): readonly ts.Identifier[] =>
  [...descendants(file)].filter(ts.isIdentifier),
);

function isDeclaredHere(name: ts.Node): boolean {
  const { parent } = name;
  const isDeclaration = !ts.isShorthandPropertyAssignment(parent) && !ts.isExportSpecifier(parent);
  return isDeclaration && (parent as ts.NamedDeclaration).name === name;
}

/** The places where `edits` remove each name that they do not write again. */
export function removedNames(file: ts.SourceFile, edits: readonly Edit[]): Map<string, Set<ts.Node>> {
  const all = identifiersOf(file);
  const written = new Set(edits.flatMap(({ text }) => text.split(/[^\p{ID_Continue}$]+/u)));
  const removed = new Map<string, Set<ts.Node>>();
  for (const { start, end } of edits) {
    for (const name of all.slice(
      firstIndexWhere(all, (one) => one.end > start),
      firstIndexWhere(all, (one) => one.end > end),
    )) {
      if (!written.has(name.text) && !namesMember(name))
        removed.set(name.text, (removed.get(name.text) ?? new Set()).add(name));
    }
  }
  return removed;
}

/** The names of the declarations whose last use `edits` remove. */
export function unusedAfter(file: ts.SourceFile, edits: readonly Edit[]): ts.Identifier[] {
  return [...removedNames(file, edits)].flatMap(([text, removed]) => {
    const left: ts.Node[] = [];
    for (const name of occurrences(file, text)) {
      const isLabel = namesMember(name) || (ts.isImportSpecifier(name.parent) && name.parent.name !== name);
      if (!removed.has(name) && !isLabel && left.push(name) > 1) return [];
    }
    const [name] = left;
    if (!name || !ts.isIdentifier(name) || !isDeclaredHere(name) || isUsedInMarkup(file, text)) return [];
    const statement = ts.findAncestor(name, ts.isStatement);
    const isPublic =
      statement && hasModifier(statement, ts.SyntaxKind.ExportKeyword) && !ts.isTypeParameterDeclaration(name.parent);
    return isPublic ? [] : name;
  });
}

function removeImports(
  { program }: TypeInfo,
  declaration: ts.ImportDeclaration,
  names: readonly ts.Node[],
): Edit[] | undefined {
  const file = declaration.getSourceFile();
  const { name, namedBindings } = declaration.importClause ?? {};
  const specifiers = namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : [];
  const count = specifiers.length + (name ? 1 : 0) + (namedBindings && ts.isNamespaceImport(namedBindings) ? 1 : 0);
  if (names.length === count) {
    // The import may be what makes the file a module, or may be kept for its effects.
    const isModule = (other: ts.Statement): boolean =>
      other !== declaration && /^(import|export)\b/.test(other.getText());
    const isErased = isTypeOnlyImport(declaration) || !program.getCompilerOptions().verbatimModuleSyntax;
    return isErased && file.statements.some(isModule) ? removeLines(declaration, { keepsComment: true }) : undefined;
  }
  const gone = specifiers.filter((specifier) => names.includes(specifier.name));
  if (gone.length < names.length) return undefined;
  if (name && namedBindings && gone.length === specifiers.length) return [remove(name.end, namedBindings.end)];
  const lastKept = specifiers.findLast((specifier) => !gone.includes(specifier));
  return gone.map((specifier) =>
    lastKept && specifier.pos > lastKept.pos && gone.length > 1
      ? remove(specifier.pos - 1, specifier.end)
      : removeElement(specifier, specifiers),
  );
}

/** `edits`, and the removal of the imports and types that they leave unused. Not tidy if something unused has to stay. */
export function withoutUnusedTypes(
  typeInfo: TypeInfo,
  file: ts.SourceFile,
  edits: readonly Edit[],
): { edits: readonly Edit[]; isTidy: boolean } {
  const byStatement = new Map<ts.Statement | undefined, ts.Node[]>();
  const removalOf = (statement: ts.Statement | undefined, names: readonly ts.Node[]): Edit[] | undefined => {
    if (statement && ts.isImportDeclaration(statement)) return removeImports(typeInfo, statement, names);
    const isType =
      statement &&
      (ts.isTypeAliasDeclaration(statement) || ts.isInterfaceDeclaration(statement)) &&
      names.includes(statement.name);
    return isType && ts.isExternalModule(file) ? removeLines(statement) : undefined;
  };
  let removals: (Edit[] | undefined)[] = [];
  // A type that goes may have held the last use of another.
  for (let unused = unusedAfter(file, edits); unused.length > 0;) {
    for (const name of unused) {
      const statement = ts.findAncestor(name, ts.isStatement);
      byStatement.set(statement, [...(byStatement.get(statement) ?? []), name]);
    }
    removals = [...byStatement].map(([statement, names]) => removalOf(statement, names));
    if (removals.includes(undefined)) return { edits, isTidy: false };
    const known = [...byStatement.values()].flat();
    unused = unusedAfter(file, [...edits, ...removals.flatMap((removal) => removal ?? [])]).filter(
      (name) => !known.includes(name),
    );
  }
  return { edits: [...edits, ...removals.flatMap((removal) => removal ?? [])], isTidy: true };
}
