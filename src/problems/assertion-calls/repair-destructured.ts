// Gives a destructured name a declaration of its own, where it can have a type.
import ts from '../../compiler/compiler.cjs';
import { isReassigned, usesOfName } from '../../compiler/references.js';
import { constantNamed, isAmbient, symbolAt } from '../../compiler/symbols.js';
import { contains, hasModifier, isDottedName, isJavaScript, isWithin, siblingsOf } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { annotationFor } from '../../text/annotation-source.js';
import { commentsBetween, type Edit, insert, remove, removeElement, replace, surround } from '../../text/edits/edit.js';
import { typedConstant } from '../../text/edits/signatures.js';
import { insertAfter, insertBefore, insertFirst, replaceStatement } from '../../text/edits/statements.js';
import { breakLike, withQuotesOf } from '../../text/edits/style.js';
import { asOperand } from '../../text/type-source.js';
import type { Rewrite } from '../../trial/repairs.js';
import { nameFor, secondNameFor } from './annotations.js';

/** An ambient pattern has no value to read, so the name takes its type from the pattern's. */
function fromAmbientPattern(
  element: ts.BindingElement,
  key: string,
  declaration: ts.VariableDeclaration,
): Edit[] | undefined {
  const { type, parent: list } = declaration;
  const { elements } = element.parent;
  if (!type || !isAmbient(declaration) || !ts.isVariableStatement(list.parent)) return undefined;
  const isValue = ts.isTypeQueryNode(type) || (ts.isImportTypeNode(type) && type.isTypeOf);
  const member = isValue
    ? `${type.getText()}.${key}`
    : asOperand(type.getText(), '[]') + withQuotesOf(type, `['${key}']`);
  const typed = `${element.name.getText()}: ${member}`;
  if (elements.length === 1) return [replace(declaration, typed)];
  const keyword = list.parent.getText().slice(0, declaration.getStart() - list.parent.getStart());
  return insertBefore(list.parent, [keyword + typed], [removeElement(element, elements)]);
}

/** Takes `element` out of its pattern. If it has a line to itself, the comments above and beside it go along. */
function takeOut(element: ts.BindingElement): { removal: Edit; above: string; beside: string } {
  const { text } = element.getSourceFile();
  const before = /^(?:[\t ]*\/\/.*)?(\r?\n[^]*)/.exec(text.slice(element.pos, element.getStart()))?.[1];
  const after = /^,?([\t ]*(?:\/\/.*|\/\*.*\*\/)?)(?=\r?\n)/.exec(text.slice(element.end, element.parent.end));
  if (before === undefined || !after)
    return { removal: removeElement(element, element.parent.elements), above: '', beside: '' };
  const start = element.getStart() - before.length;
  const gap = breakLike(ts.findAncestor(element, ts.isStatement) ?? element);
  return {
    removal: remove(start, element.end + after[0].length),
    above: commentsBetween(element.getSourceFile(), start, element.getStart())
      .map((comment) => comment + gap)
      .join(''),
    beside: after[1] ?? '',
  };
}

/** `const { check, other } = source` becomes `const { other } = source` and a declaration of `check`. */
function pullOut(
  typeInfo: TypeInfo,
  element: ts.BindingElement,
  key: string,
  declaration: ts.VariableDeclaration,
): Edit[] | undefined {
  const pattern = element.parent;
  const { initializer: source, parent: list } = declaration;
  const statement = list.parent;
  const isAlone = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
  if (!source || !isAlone || !siblingsOf(statement)) return undefined;

  const isNamed = isDottedName(source);
  const owner = isNamed ? source.getText() : nameFor(typeInfo, source, declaration, ['source']);
  const keyword = statement.getSourceFile().text.slice(statement.getStart(), pattern.getStart());
  const code = typedConstant(statement, element.name.getText(), `typeof ${owner}.${key}`, `${owner}.${key}`, keyword);
  const hoisted = isNamed ? [] : [`const ${owner} = ${source.getText()}`];
  if (pattern.elements.length === 1) return [replaceStatement(statement, [...hoisted, code])];

  const { removal, above, beside } = takeOut(element);
  const edits = isNamed ? [removal] : [removal, replace(source, owner)];
  // A default in the pattern may read the name, which must then be declared first.
  const isReadInPattern =
    ts.isIdentifier(element.name) && usesOfName(typeInfo, element.name).some((use) => isWithin(use, pattern));
  if (isReadInPattern) return insertBefore(statement, [...hoisted, code], edits);
  const added = insertAfter(statement, above + code);
  edits.push({ ...added, text: added.text + (added.text.includes('\n') ? beside : '') });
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
  const second = secondNameFor(typeInfo, name);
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
function mayReorderGetters(typeInfo: TypeInfo, element: ts.BindingElement): boolean {
  if (element.parent.elements.length === 1) return false;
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

/** The key that `element` reads and the declaration that it can leave, if nothing else depends on its place. */
function wayOut(element: ts.BindingElement): { key: string; declaration: ts.VariableDeclaration } | undefined {
  const { parent: pattern, propertyName: key = element.name } = element;
  const { parent: declaration } = pattern;
  const isPlain =
    ts.isObjectBindingPattern(pattern) && !element.initializer && !pattern.elements.some((one) => one.dotDotDotToken);
  return isPlain &&
    ts.isIdentifier(key) &&
    ts.isVariableDeclaration(declaration) &&
    !(declaration.type && declaration.initializer)
    ? { key: key.text, declaration }
    : undefined;
}

/** The repairs that need no new name. */
export function* withOwnDeclaration(typeInfo: TypeInfo, element: ts.BindingElement): Generator<Rewrite, undefined> {
  const way = wayOut(element);
  if (!way) return;
  const { key, declaration } = way;
  const { initializer: source } = declaration;
  const { name, parent: pattern } = element;
  if (!source) yield { edits: fromAmbientPattern(element, key, declaration), safe: true };
  else if (isDottedName(source)) {
    if (!mayReorderGetters(typeInfo, element))
      yield { edits: pullOut(typeInfo, element, key, declaration), safe: true };
  } else if (pattern.elements.length === 1 && !isJavaScript(element) && !ts.isOptionalChain(source)) {
    // `const { check } = source()` becomes `const check: Type = source().check`.
    const annotation = annotationFor(typeInfo, typeInfo.checker.getTypeAtLocation(name), declaration);
    const [open, close] = ts.isLeftHandSideExpression(source) && !ts.isNewExpression(source) ? ['', ''] : ['(', ')'];
    if (!annotation) return;
    const typed = replace(pattern, `${name.getText()}: ${withQuotesOf(name, annotation.text)}`);
    yield { edits: [...(annotation.imports ?? []), typed, ...surround(source, open, `${close}.${key}`)], safe: true };
  }
}

/** The repairs that name the source of the pattern, or else the value before it has a type. */
export function* underSecondName(typeInfo: TypeInfo, element: ts.BindingElement): Generator<Rewrite, undefined> {
  const way = wayOut(element);
  const pulled = way && pullOut(typeInfo, element, way.key, way.declaration);
  if (!mayReorderGetters(typeInfo, element)) yield { edits: pulled, safe: true };
  yield { edits: rebind(typeInfo, element), safe: true };
  yield { edits: pulled };
}
