// The assertions that a file can name, and that keep a given promise.
import ts from '../../compiler/compiler.cjs';
import { enclosingFunction, isImplementation, readsThis } from '../../compiler/functions.js';
import { assertionOf, type Predicate, predicateOf } from '../../compiler/signatures.js';
import { declarationOf, isConstant, isInstalled, withoutAlias } from '../../compiler/symbols.js';
import { isCast, isWithin } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { areEquivalent, hasFlag, isAnyOrUnknown } from '../../compiler/types.js';
import type { Edit } from '../../text/edits/edit.js';
import { addSpecifier, isTypeOnlyImport } from '../../text/edits/imports.js';
import { isIdentifierName, isVariableName } from '../../text/edits/names.js';
import { unsoundness } from './substitution.js';
import type { UnsoundValue } from './unsound-values.js';

/**
 * The project's names that can be read at `value`; the members of imports and of the object that it is read from; and
 * the other exports of the modules that the file imports names from.
 */
function* symbolsAt(
  typeInfo: TypeInfo,
  value: ts.Node,
): Generator<[name: string, symbol: ts.Symbol, imports?: Edit[]]> {
  const { checker, program } = typeInfo;
  const named = checker.getSymbolsInScope(value, ts.SymbolFlags.Value | ts.SymbolFlags.Alias).filter((symbol) => {
    const file = declarationOf(symbol)?.getSourceFile();
    return file === value.getSourceFile() || (file && !isInstalled(program, file));
  });
  for (const symbol of named) yield [symbol.name, withoutAlias(typeInfo, checker.getExportSymbolOfSymbol(symbol))];

  const owners = named
    .filter(({ flags }) => flags & ts.SymbolFlags.Alias)
    .map((one): [string, ts.Type] => [one.name, checker.getTypeOfSymbol(one)]);
  if (ts.isPropertyAccessExpression(value))
    owners.unshift([value.expression.getText(), checker.getTypeAtLocation(value.expression)]);
  for (const [name, owner] of owners) {
    for (const member of owner.getProperties()) {
      const fn = declarationOf(member);
      const needsOwner = fn && isImplementation(fn) && readsThis(fn);
      if (!needsOwner && isIdentifierName(member.name))
        yield [`${name}.${member.name}`, withoutAlias(typeInfo, member)];
    }
  }

  for (const declaration of value.getSourceFile().statements.filter(ts.isImportDeclaration)) {
    const list = isTypeOnlyImport(declaration) ? undefined : declaration.importClause?.namedBindings;
    const module =
      list && ts.isNamedImports(list) ? checker.getSymbolAtLocation(declaration.moduleSpecifier) : undefined;
    for (const exported of module ? checker.getExportsOfModule(module) : []) {
      const { name } = exported;
      const isFree = isVariableName(name) && !checker.resolveName(name, value, ts.SymbolFlags.All, false);
      const edit = isFree && addSpecifier(list as ts.NamedImports, name, name);
      if (edit) yield [name, withoutAlias(typeInfo, exported), [edit]];
    }
  }
}

/** Whether `symbol` has no value yet at `place`, may be assigned or cast to its type, or has a report in its declaration. */
function isSuspect(symbol: ts.Symbol, place: ts.Node, all: readonly UnsoundValue[]): boolean {
  const own = declarationOf(symbol);
  const declaration = own && ts.isBindingElement(own) ? ts.walkUpBindingElementsAndPatterns(own) : own;
  if (!declaration || all.some(({ node }) => isWithin(node, declaration))) return true;
  if (!ts.isVariableDeclaration(declaration)) return false;
  const isLater = declaration.getSourceFile() === place.getSourceFile() && declaration.pos > place.pos;
  const isCastTo = !!declaration.initializer && isCast(declaration.initializer);
  return (
    (isLater && enclosingFunction(declaration) === enclosingFunction(place)) || isCastTo || !isConstant(declaration)
  );
}

interface Fitting {
  readonly name: string;
  readonly imports: readonly Edit[];
}

/** Those that claim just what is promised, or else those that claim more. */
export function fittingAssertions(
  typeInfo: TypeInfo,
  { node, source, target, promised }: UnsoundValue,
  all: readonly UnsoundValue[],
): Fitting[] {
  // Where nothing is promised yet, a guard shows what was meant.
  const isOpen = promised.type && isAnyOrUnknown(promised.type);
  const wanted: Predicate = { ...promised, type: isOpen ? predicateOf(typeInfo, source)?.type : promised.type };
  if (!promised.asserts || (isOpen && !wanted.type)) return [];

  const [exact, narrower] = [new Map<ts.Symbol, Fitting>(), new Map<ts.Symbol, Fitting>()];
  for (const [name, symbol, imports = []] of symbolsAt(typeInfo, node)) {
    for (const signature of typeInfo.checker.getTypeOfSymbol(symbol).getCallSignatures()) {
      const own = assertionOf(typeInfo, signature);
      if (!own || exact.has(symbol) || (own.type && hasFlag(own.type, ts.TypeFlags.Any | ts.TypeFlags.Never))) continue;
      const leniency = { plainFunctions: false, checkGuards: false };
      if (unsoundness(typeInfo, signature, target, wanted, leniency) || isSuspect(symbol, node, all)) continue;
      const isExact =
        own.type && wanted.type ? areEquivalent(typeInfo, own.type, wanted.type) : own.type === wanted.type;
      if (isExact) exact.set(symbol, { name, imports });
      else if (
        own.type &&
        wanted.type &&
        isIdentifierName(name) &&
        imports.length === 0 &&
        typeInfo.checker.isTypeAssignableTo(own.type, wanted.type)
      )
        narrower.set(symbol, { name, imports });
    }
  }
  return [...(exact.size > 0 ? exact : narrower).values()];
}
