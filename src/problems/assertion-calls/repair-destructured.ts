// Gives a destructured name a declaration of its own, where it can have a type.
import ts from '../../compiler/compiler.cjs';
import { isReassigned, usesOfName } from '../../compiler/references.js';
import { constantNamed, isAmbient, symbolAt } from '../../compiler/symbols.js';
import {
  contains,
  hasModifier,
  isAccess,
  isDottedName,
  isJavaScript,
  isWithin,
  siblingsOf,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { type Edit, insert, removeElement, replace, surround } from '../../text/edits/edit.js';
import { constantName, prefixed } from '../../text/edits/names.js';
import { typedConstant } from '../../text/edits/signatures.js';
import { insertAfter, insertBefore, insertFirst, replaceStatement } from '../../text/edits/statements.js';
import { withQuotesOf } from '../../text/edits/style.js';
import { typeAsSource } from '../../text/type-source.js';
import type { Rewrite } from '../../trial/repairs.js';

export interface Annotation extends Rewrite {
  /** It needs a second variable, with a name that the author did not give. */
  readonly inventsName?: boolean;
}

/** `const { check } = source()` becomes `const check: Type = source().check`. An ambient one has no value to read. */
function withoutPattern(typeInfo: TypeInfo, element: ts.BindingElement): Edit[] | undefined {
  const { parent: pattern, name, propertyName: key = name } = element;
  const declaration = pattern.parent;
  const isSimple =
    ts.isObjectBindingPattern(pattern) && !element.initializer && !element.dotDotDotToken && ts.isIdentifier(key);
  if (!isSimple || !ts.isVariableDeclaration(declaration) || isJavaScript(element)) return undefined;
  const { type, initializer, parent: list } = declaration;
  if (type && !initializer && isAmbient(declaration) && ts.isVariableStatement(list.parent)) {
    const isValue = ts.isTypeQueryNode(type) || (ts.isImportTypeNode(type) && type.isTypeOf);
    const owner =
      ts.isTypeReferenceNode(type) || ts.isTypeLiteralNode(type) || ts.isImportTypeNode(type)
        ? type.getText()
        : `(${type.getText()})`;
    const typed = `${name.getText()}: ${isValue ? `${type.getText()}.${key.text}` : owner + withQuotesOf(type, `['${key.text}']`)}`;
    if (pattern.elements.length === 1) return [replace(declaration, typed)];
    const keyword = list.parent.getText().slice(0, declaration.getStart() - list.parent.getStart());
    return [removeElement(element, pattern.elements), insertAfter(list.parent, keyword + typed)];
  }
  if (
    !initializer ||
    type ||
    pattern.elements.length > 1 ||
    isDottedName(initializer) ||
    ts.isOptionalChain(initializer)
  )
    return undefined;
  const text = typeAsSource(typeInfo, typeInfo.checker.getTypeAtLocation(name), declaration);
  const [open, close] =
    ts.isCallExpression(initializer) || ts.isParenthesizedExpression(initializer) || isAccess(initializer)
      ? ['', '']
      : ['(', ')'];
  return text === undefined
    ? undefined
    : [
        replace(pattern, `${name.getText()}: ${withQuotesOf(name, text)}`),
        ...surround(initializer, open, `${close}.${key.text}`),
      ];
}

/** `const { check, other } = source` becomes `const { other } = source` and a declaration of `check`. */
function pullOut(typeInfo: TypeInfo, element: ts.BindingElement): Edit[] | undefined {
  const pattern = element.parent;
  const declaration = pattern.parent;
  const key = element.propertyName ?? element.name;
  if (!ts.isVariableDeclaration(declaration) || !ts.isObjectBindingPattern(pattern) || !ts.isIdentifier(key))
    return undefined;
  const statement = declaration.parent.parent;
  const source = declaration.initializer;
  const isSimple =
    !element.initializer && !declaration.type && !pattern.elements.some(({ dotDotDotToken }) => dotDotDotToken);
  if (
    !source ||
    !isSimple ||
    !ts.isVariableStatement(statement) ||
    statement.declarationList.declarations.length > 1 ||
    !siblingsOf(statement)
  )
    return undefined;

  const exported = hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  const isNamed = isDottedName(source);
  if (!isNamed && !exported) return undefined;
  const owner = isNamed ? source.getText() : constantName(typeInfo, ['source'], declaration);
  const keyword = statement.getSourceFile().text.slice(statement.getStart(), pattern.getStart());
  const code = typedConstant(
    statement,
    element.name.getText(),
    `typeof ${owner}.${key.text}`,
    `${owner}.${key.text}`,
    keyword,
  );
  const hoisted = isNamed ? [] : [`const ${owner} = ${source.getText()}`];
  if (pattern.elements.length === 1) return [replaceStatement(statement, [...hoisted, code])];

  const removal = removeElement(element, pattern.elements);
  const edits = isNamed ? [removal] : [removal, replace(source, owner)];
  // A default in the pattern may read the name, which must then be declared first.
  const isReadInPattern =
    ts.isIdentifier(element.name) && usesOfName(typeInfo, element.name).some((use) => isWithin(use, pattern));
  if (isReadInPattern) return insertBefore(statement, [...hoisted, code], edits);
  edits.push(insertAfter(statement, code));
  return isNamed ? edits : insertBefore(statement, hoisted, edits);
}

/** Binds the value to another name, and declares the old one after it with a type. */
function rebind(typeInfo: TypeInfo, element: ts.BindingElement): Edit[] | undefined {
  const root = ts.walkUpBindingElementsAndPatterns(element);
  const { name } = element;
  const isConstantHere =
    ts.isIdentifier(name) &&
    usesOfName(typeInfo, name).every(
      (use) => use.pos >= (ts.isParameter(root) ? root.parent.parameters.end : root.parent.end),
    );
  if (!ts.isIdentifier(name) || !isConstantHere || hasModifier(root.parent.parent, ts.SyntaxKind.ExportKeyword))
    return undefined;
  const second = constantName(typeInfo, [prefixed('inferred', name.text)], element);
  const keyword = isReassigned(typeInfo, name) ? 'let ' : 'const ';
  const code = typedConstant(element, name.text, `typeof ${second}`, second, keyword);
  const isShorthand = ts.isObjectBindingPattern(element.parent) && !element.propertyName && !element.dotDotDotToken;
  const renaming = isShorthand ? insert(name.end, `: ${second}`) : replace(name, second);

  const owner = ts.isParameter(root) ? root.parent : root.parent.parent;
  if (ts.isVariableStatement(owner))
    return siblingsOf(owner) && owner.declarationList.flags & ts.NodeFlags.BlockScoped
      ? [renaming, insertAfter(owner, code)]
      : undefined;
  const body = ts.isForOfStatement(owner) ? owner.statement : (owner as ts.FunctionLikeDeclaration).body;
  return body && ts.isBlock(body) && !ts.isConstructorDeclaration(owner)
    ? [renaming, insertFirst(body, code)]
    : undefined;
}

/** Whether the order in which a pattern reads its source may matter. */
function mayReadGetter(typeInfo: TypeInfo, element: ts.BindingElement): boolean {
  const { initializer } = ts.walkUpBindingElementsAndPatterns(element);
  const isGetter = (symbol: ts.Symbol | undefined): boolean =>
    !!symbol && (symbol.flags & ts.SymbolFlags.Accessor) !== 0;
  const value = initializer && (constantNamed(typeInfo, initializer)?.initializer ?? initializer);
  const types = [element.parent, ...(value ? [value] : [])].map((node) => typeInfo.checker.getTypeAtLocation(node));
  return (
    types.some((type) => type.getProperties().some(isGetter)) ||
    (!!initializer &&
      contains(initializer, (node) => ts.isPropertyAccessExpression(node) && isGetter(symbolAt(typeInfo, node))))
  );
}

export function declareOnItsOwn(typeInfo: TypeInfo, element: ts.BindingElement): Annotation {
  const pulled = withoutPattern(typeInfo, element) ?? pullOut(typeInfo, element);
  const reorders = element.parent.elements.length > 1 && mayReadGetter(typeInfo, element);
  const rebound = pulled && !reorders ? undefined : rebind(typeInfo, element);
  return rebound ? { edits: rebound, safe: true, inventsName: true } : { edits: pulled, safe: !reorders };
}
