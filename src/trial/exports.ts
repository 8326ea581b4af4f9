// Which of the things that other files can see have another type after an edit.
import { firstIndexWhere } from '../compiler/binary-search.js';
import ts from '../compiler/compiler.cjs';
import type { Region } from '../compiler/file-index.js';
import { boundNames } from '../compiler/references.js';
import { annotationOf } from '../compiler/symbols.js';
import { contains, descendants, hasModifier, isJavaScript } from '../compiler/syntax.js';
import type { Version } from './compilation.js';
import { typeFingerprint } from './fingerprints.js';
import { nodesBefore } from './positions.js';

/** Stands for an export that importers name as they like: the default, or `export =`. */
export const WHOLE_MODULE = '*';

export interface ChangedExport {
  readonly file: ts.SourceFile;
  readonly name: string;
  /** Set for a member of a class, which code can reach without importing the class. */
  readonly member?: ts.Node;
  /** Every file can name it. */
  readonly isGlobal?: boolean;
}

/** The top-level statements and class members that `regions` touch. */
function holdersOf(file: ts.SourceFile, regions: readonly Region[]): Set<ts.Node> {
  const holders = new Set<ts.Node>();
  for (const { pos, end } of regions) {
    const { statements } = file;
    const [first, last] = [
      firstIndexWhere(statements, (one) => one.end > pos),
      firstIndexWhere(statements, (one) => one.pos >= end),
    ];
    for (const statement of statements.slice(first, last)) {
      holders.add(statement);
      if (ts.isClassDeclaration(statement) && pos <= statement.pos && statement.end <= end)
        for (const member of statement.members) holders.add(member);
    }
    for (const node of nodesBefore(file, end))
      if (ts.isClassElement(node) && ts.isClassLike(node.parent)) holders.add(node);
  }
  return holders;
}

/** The names that a statement or a class member declares. */
function namesOf(node: ts.Node): ts.Node[] {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return [];
  const { name } = node as ts.NamedDeclaration;
  return name ? [name] : [];
}

/** A written type counts too: it is what lets an assertion narrow. */
function differs(before: Version, after: Version, node: ts.Node): boolean {
  const [old, now] = [before, after].map(({ typeInfo, nodeFor }) => {
    const own = nodeFor(node);
    return (
      own &&
      `${annotationOf(own.parent) !== undefined} ${typeFingerprint(typeInfo, typeInfo.checker.getTypeAtLocation(own))}`
    );
  });
  return old !== now || old === undefined;
}

function changedMembers(before: Version, after: Version, holder: ts.ClassElement): ChangedExport[] {
  // A constructor gives its types to the fields that have none.
  const members = ts.isConstructorDeclaration(holder)
    ? holder.parent.members.filter(ts.isPropertyDeclaration)
    : [holder];
  return members.flatMap((member) => {
    const { name } = member;
    const isVisible = name && ts.isIdentifier(name) && !hasModifier(member, ts.SyntaxKind.PrivateKeyword);
    return isVisible && differs(before, after, name) ? { file: before.file, name: name.text, member } : [];
  });
}

/** The names under which `statement` exports the things that are called `names` in its file. */
function exportedAs(statement: ts.Node, names: ReadonlySet<string>): string[] {
  if (ts.isExportDeclaration(statement)) {
    const clause = statement.exportClause;
    const specifiers = clause && ts.isNamedExports(clause) ? clause.elements : [];
    return specifiers
      .filter(({ name, propertyName = name }) => names.has(propertyName.text) || statement.moduleSpecifier)
      .map(({ name }) => (name.text === 'default' ? WHOLE_MODULE : name.text));
  }
  const own = namesOf(statement)
    .map((name) => name.getText())
    .filter((name) => names.has(name));
  if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) return own.length > 0 ? [WHOLE_MODULE] : [];
  const isVisible =
    hasModifier(statement, ts.SyntaxKind.ExportKeyword) || !ts.isExternalModule(statement.getSourceFile());
  return isVisible ? own : [];
}

export function changedExports(before: Version, after: Version, regions: readonly Region[]): ChangedExport[] {
  const { file } = before;
  const holders = [...holdersOf(file, regions)];
  const statements = holders.filter(({ parent }) => parent === file);
  const names = new Set<string>();
  const exported = new Set<string>();
  for (const statement of statements) {
    if (ts.isImportDeclaration(statement)) {
      // What is imported here may be exported again.
      for (const name of descendants(statement)) if (ts.isIdentifier(name)) names.add(name.text);
    }
    // These go by their names, which do not show a change within. A function may return one of its own.
    const isOpaque = contains(
      statement,
      (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isModuleDeclaration(node),
    );
    for (const name of namesOf(statement)) if (isOpaque || differs(before, after, name)) names.add(name.getText());
    const isNameless = hasModifier(statement, ts.SyntaxKind.DefaultKeyword) && namesOf(statement).length === 0;
    const value = ts.isExportAssignment(statement) ? statement.expression : isNameless ? statement : undefined;
    const isCommonJs =
      isJavaScript(file) && ts.isExpressionStatement(statement) && /^(module\.)?exports\b/.test(statement.getText());
    if (isCommonJs || (value && (isOpaque || differs(before, after, value)))) exported.add(WHOLE_MODULE);
  }
  for (const statement of statements) for (const name of exportedAs(statement, names)) exported.add(name);
  return [
    ...[...exported].map((name) => ({ file, name })),
    ...holders.filter(ts.isClassElement).flatMap((member) => changedMembers(before, after, member)),
  ];
}
