// The assertions in scope that keep a given promise.
import ts from '../../compiler/compiler.cjs';
import { enclosingFunction, isImplementation, readsThis } from '../../compiler/functions.js';
import { assertionOf, predicateOf } from '../../compiler/signatures.js';
import { declarationOf, isConstant, isInstalled, withoutAlias } from '../../compiler/symbols.js';
import { isCast, isWithin } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown } from '../../compiler/types.js';
import { isIdentifierName } from '../../text/edits/names.js';
import { unsoundness } from './substitution.js';
import type { UnsoundValue } from './unsound-values.js';

/** The project's names that can be read at `place`, and then the members of those that are imported. */
function* symbolsAt(typeInfo: TypeInfo, place: ts.Node): Generator<[name: string, symbol: ts.Symbol]> {
  const { checker, program } = typeInfo;
  const named = checker.getSymbolsInScope(place, ts.SymbolFlags.Value | ts.SymbolFlags.Alias).filter((symbol) => {
    const file = declarationOf(symbol)?.getSourceFile();
    return file && !isInstalled(program, file);
  });
  for (const symbol of named) yield [symbol.name, withoutAlias(typeInfo, checker.getExportSymbolOfSymbol(symbol))];
  for (const owner of named.filter(({ flags }) => flags & ts.SymbolFlags.Alias)) {
    for (const member of checker.getTypeOfSymbol(owner).getProperties())
      if (isIdentifierName(member.name)) yield [`${owner.name}.${member.name}`, withoutAlias(typeInfo, member)];
  }
}

/** Whether `symbol` has a report in its declaration, needs its `this`, or may not hold at `place` what its type says. */
function isSuspect(symbol: ts.Symbol, place: ts.Node, all: readonly UnsoundValue[]): boolean {
  const declaration = declarationOf(symbol);
  if (!declaration || all.some(({ node }) => isWithin(node, declaration))) return true;
  if (isImplementation(declaration)) return readsThis(declaration);
  if (!ts.isVariableDeclaration(declaration)) return ts.isBindingElement(declaration);
  const isLater = declaration.getSourceFile() === place.getSourceFile() && declaration.pos > place.pos;
  const isUnset = isLater && enclosingFunction(declaration) === enclosingFunction(place);
  return isUnset || !isConstant(declaration) || (!!declaration.initializer && isCast(declaration.initializer));
}

/** The names of those that claim just what is promised, or else of those that claim more. */
export function fittingAssertions(typeInfo: TypeInfo, unsound: UnsoundValue, all: readonly UnsoundValue[]): string[] {
  const { checker } = typeInfo;
  const { node, source, target, promised } = unsound;
  // Where nothing is promised yet, a guard shows what was meant.
  const isOpen = promised.type && isAnyOrUnknown(promised.type);
  const type = isOpen ? predicateOf(typeInfo, source)?.type : promised.type;
  if (!promised.asserts || (isOpen && !type)) return [];
  const isInside = (part?: ts.Type, whole?: ts.Type): boolean =>
    part && whole
      ? !isTypeFlagSet(part, ts.TypeFlags.Any | ts.TypeFlags.Never) && checker.isTypeAssignableTo(part, whole)
      : part === whole;

  const [exact, narrower] = [new Map<ts.Symbol, string>(), new Map<ts.Symbol, string>()];
  for (const [name, symbol] of symbolsAt(typeInfo, node)) {
    for (const signature of checker.getTypeOfSymbol(symbol).getCallSignatures()) {
      const own = assertionOf(typeInfo, signature);
      if (!own || !isInside(own.type, type) || isSuspect(symbol, node, all)) continue;
      if (unsoundness(typeInfo, signature, target, promised, { plainFunctions: false, checkGuards: false })) continue;
      const found = isInside(type, own.type) ? exact : narrower;
      if (!found.has(symbol)) found.set(symbol, name);
    }
  }
  return [...(exact.size > 0 ? exact : narrower).values()];
}
