// Types as annotations: as short as the author would write them, and with the imports that they need.
import ts from '../compiler/compiler.cjs';
import { assertionOf, onlyOne } from '../compiler/signatures.js';
import { declarationOf, symbolAt } from '../compiler/symbols.js';
import { descendants, isJavaScript } from '../compiler/syntax.js';
import { isTypeFlagSet } from '../compiler/ts-api-utils.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { isEmptyObjectType, nestedTypesOf, symbolOfType, typeArgumentsOf } from '../compiler/types.js';
import { applyEdits, type Edit, remove, replace } from './edits/edit.js';
import { importType } from './edits/imports.js';
import { aliasText, foreignNames, parseType, printType, symbolsIn } from './type-source.js';

export interface Annotation {
  readonly text: string;
  readonly imports?: readonly Edit[];
}

/** How many type arguments each generic name in `type` needs. Of a parameter, `any` may give way to the default. */
function argumentCounts(
  typeInfo: TypeInfo,
  type: ts.Type,
  { isParameter }: { isParameter: boolean },
): Map<string, number> {
  const counts = new Map<string, number>();
  for (const nested of nestedTypesOf(typeInfo, type, 6)) {
    const symbol = nested.aliasSymbol ?? symbolOfType(nested);
    const parameters = symbol?.declarations
      ?.map((one) =>
        ts.isTypeAliasDeclaration(one) || ts.isInterfaceDeclaration(one) || ts.isClassLike(one)
          ? one.typeParameters
          : undefined,
      )
      .find((list) => list !== undefined);
    if (!symbol || !parameters) continue;
    const given = (nested.aliasSymbol ? nested.aliasTypeArguments : typeArgumentsOf(typeInfo, nested)) ?? [];
    const last = parameters.findLastIndex(({ default: written }, index) => {
      const argument = given[index];
      if (!written || !argument) return true;
      // A default may be an earlier parameter.
      const earlier = given[parameters.findIndex(({ name }) => name.text === written.getText())];
      const fallback = earlier ?? typeInfo.checker.getTypeFromTypeNode(written);
      const isDefault = argument === fallback || [argument, fallback].every((one) => isEmptyObjectType(typeInfo, one));
      return !isDefault && !(isParameter && isTypeFlagSet(argument, ts.TypeFlags.Any));
    });
    counts.set(symbol.name, Math.max(last + 1, counts.get(symbol.name) ?? 0));
  }
  return counts;
}

/** Leaves out default type arguments, gives the claim of an assertion its alias, and keeps only `arity` parameters. */
function shortened(typeInfo: TypeInfo, text: string, type: ts.Type, at: ts.Node, arity: number): string {
  const { root, offset } = parseType(text);
  if (!root) return text;
  const edits: Edit[] = [];
  if (ts.isFunctionTypeNode(root)) {
    const { parameters, type: result } = root;
    const surplus = parameters.find(({ questionToken }, index) => index >= arity && questionToken);
    if (surplus) edits.push(remove(parameters[parameters.indexOf(surplus) - 1]?.end ?? surplus.pos, parameters.end));
    const claim = assertionOf(typeInfo, onlyOne(type.getCallSignatures()))?.type;
    const written = ts.isTypePredicateNode(result) ? result.type : undefined;
    const isStructure = written && !ts.isToken(written) && !(ts.isTypeReferenceNode(written) && !written.typeArguments);
    const alias = isStructure && aliasText(typeInfo, at, (other) => other === claim);
    if (alias) edits.push(replace(written, alias));
  }
  const counts = argumentCounts(typeInfo, type, { isParameter: ts.isParameter(at) });
  for (const node of descendants(root)) {
    if (!ts.isTypeReferenceNode(node) && !ts.isImportTypeNode(node)) continue;
    const { typeArguments } = node;
    const name = ts.isImportTypeNode(node) ? node.qualifier : node.typeName;
    const count = name && counts.get(ts.isIdentifier(name) ? name.text : name.right.text);
    const isGone = edits.some(({ start, end }) => start < node.end && node.end <= end);
    if (!name || !typeArguments || count === undefined || isGone) continue;
    const kept = typeArguments.slice(0, count).at(-1);
    edits.push(kept ? remove(kept.end, typeArguments.end) : remove(name.end, node.end));
  }
  return applyEdits(text, offset, edits);
}

/** `Context & object`, which the empty default of a type parameter leaves behind, as `Context`. */
function withoutEmptyParts(type: ts.Type): ts.Type {
  const parts = type.isIntersection() && !type.aliasSymbol ? type.types : [];
  const part = onlyOne(parts.filter((one) => !isTypeFlagSet(one, ts.TypeFlags.NonPrimitive)));
  return part && isTypeFlagSet(part, ts.TypeFlags.Object) ? part : type;
}

/** Nobody writes `it.TestContext` for a type in the namespace of a function. */
function belongsToFunction(typeInfo: TypeInfo, type: ts.Type): boolean {
  const namespace = ts.findAncestor(
    declarationOf(type.aliasSymbol ?? symbolOfType(type))?.parent,
    ts.isModuleDeclaration,
  );
  return !!namespace && ((symbolAt(typeInfo, namespace.name)?.flags ?? 0) & ts.SymbolFlags.Function) !== 0;
}

/** The annotation for `at`, free of `any`. Of a function's optional parameters, those past `arity` are left out. */
export function annotationFor(
  typeInfo: TypeInfo,
  given: ts.Type,
  at: ts.Node,
  arity = Infinity,
): Annotation | undefined {
  const type = withoutEmptyParts(given);
  const [here = '', bare = ''] = [at, undefined].map((place) =>
    shortened(typeInfo, printType(typeInfo, type, place), type, at, arity),
  );
  const isPlain = foreignNames(typeInfo, here, type, at)?.length === 0;
  const isName = isPlain && (!!type.aliasSymbol || symbolOfType(type)?.name === here);
  const alias = isName ? undefined : aliasText(typeInfo, at, (other) => other === type);
  if (alias ?? (isPlain && !belongsToFunction(typeInfo, type))) return { text: alias ?? here };

  const symbols = [...(symbolsIn(typeInfo, type) ?? [])];
  const names = foreignNames(typeInfo, bare, type, at)?.map((name) =>
    ts.isTypeReferenceNode(name.parent) ? (ts.isIdentifier(name) ? name : name.left).getText() : undefined,
  );
  const imports = [...new Set(names)].map((name) => {
    const symbol = onlyOne(symbols.filter((one) => one.name === name));
    return symbol && importType(typeInfo, symbol, at);
  });
  if (names && imports.every((edits) => edits !== undefined)) return { text: bare, imports: imports.flat() };
  const allowsImportType = ts.isParameter(at) || isJavaScript(at);
  return foreignNames(typeInfo, here, type, at, { allowsImportType })?.length === 0 ? { text: here } : undefined;
}
