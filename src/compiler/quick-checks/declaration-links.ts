// What the type of a node is made from, told from declarations without checking any code.
import { memoize } from '../caches.js';
import ts from '../compiler.cjs';
import { enclosingFunction, isImplementation, resultsOf } from '../functions.js';
import { literalKeyOf } from '../references.js';
import { isLibraryFile, symbolAt, withoutAlias } from '../symbols.js';
import { type Access, childrenOf, hasModifier, isCast, isLogical, isThis, operatorOf } from '../syntax.js';
import type { TypeInfo } from '../type-info.js';

const { SymbolFlags, SyntaxKind } = ts;

type Source = ts.Node | undefined;

/** Nodes whose type never holds a function. */
const PRIMITIVE_KINDS = new Set([
  SyntaxKind.TemplateExpression,
  SyntaxKind.PrefixUnaryExpression,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.LiteralType,
  SyntaxKind.TemplateLiteralType,
  SyntaxKind.EnumDeclaration,
  SyntaxKind.JsxElement,
  SyntaxKind.JsxSelfClosingElement,
  SyntaxKind.JsxFragment,
  SyntaxKind.ClassStaticBlockDeclaration,
  SyntaxKind.Decorator,
]);

/** What gives an inline function the types that it does not write itself. */
export function contextOf(node: ts.Node): Source {
  const { parent } = node;
  if (ts.isReturnStatement(parent) || ts.isYieldExpression(parent)) {
    const fn = enclosingFunction(parent);
    return fn && (fn.type ?? (ts.isFunctionDeclaration(fn) ? undefined : contextOf(fn)));
  }
  if (ts.isParameter(parent)) return parent.type ?? contextOf(parent.parent);
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag;
  if (ts.isFunctionLike(parent)) return parent.type ?? contextOf(parent);
  if (ts.isJsxAttributes(parent)) return parent.parent.tagName;
  if (ts.isCallOrNewExpression(parent) || ts.isVariableDeclaration(parent) || ts.isClassElement(parent)) return parent;
  if (isCast(parent) || ts.isSatisfiesExpression(parent)) return parent.type;
  if (ts.isBinaryExpression(parent) && !isLogical(operatorOf(parent))) return parent.left;
  return ts.isStatement(parent) || ts.isSourceFile(parent) ? undefined : contextOf(parent);
}

/** The members of a class, by name. */
const membersOfClass = memoize((owner: ts.ClassLikeDeclaration) => {
  const members = new Map<string, ts.Node[]>();
  for (const member of owner.members) {
    const name = member.name && ts.isMemberName(member.name) ? member.name.text : '';
    members.set(name, [...(members.get(name) ?? []), member]);
  }
  return members;
});

/** The members of the class around `a.b` that are called `b`, private ones included. */
export function ownMembers(node: Access): readonly ts.Node[] {
  const around = ts.findAncestor(node, ts.isClassLike);
  return (around && membersOfClass(around).get(literalKeyOf(node) ?? '')) ?? [];
}

function sourcesOfThis(node: ts.Node): readonly Source[] {
  const fn = ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) && !ts.isArrowFunction(outer)) as
    ts.SignatureDeclaration | undefined;
  const owner = fn && ts.isObjectLiteralExpression(fn.parent) ? fn.parent : ts.findAncestor(node, ts.isClassLike);
  const self = fn?.parameters.slice(0, 1).find(({ name }) => name.getText() === 'this');
  return [self, owner, fn && !ts.isClassLike(fn.parent) ? contextOf(fn) : undefined];
}

/** The parts of `node` that its type is made from. */
function sourcesOf(node: ts.Node): readonly Source[] {
  if (ts.isTypeReferenceNode(node)) return [node.typeName, ...(node.typeArguments ?? [])];
  if (ts.isPropertyAccessExpression(node)) {
    const own = ownMembers(node);
    return node.expression.kind === SyntaxKind.ThisKeyword && own.length > 0 ? own : [node.expression, ...own];
  }
  if (ts.isElementAccessExpression(node)) return [node.expression, ...ownMembers(node)];
  if (isThis(node) || node.kind === SyntaxKind.SuperKeyword) return sourcesOfThis(node);
  if (ts.isToken(node) || PRIMITIVE_KINDS.has(node.kind)) return [];
  if (ts.isFunctionLike(node)) {
    const results = !node.type && (isImplementation(node) || ts.isGetAccessor(node)) ? resultsOf(node) : [];
    return [...(node.typeParameters ?? []), ...node.parameters, node.type, ...results];
  }
  if (ts.isParameter(node)) return node.type ? [node.type] : [node.initializer, contextOf(node.parent)];
  if (ts.isVariableDeclaration(node)) {
    const loop = node.parent.parent;
    return [node.type ?? node.initializer ?? (ts.isForOfStatement(loop) ? loop.expression : undefined)];
  }
  if (ts.isClassLike(node)) {
    const isHidden = (member: ts.Node): boolean =>
      (ts.isClassDeclaration(node) && hasModifier(member, SyntaxKind.StaticKeyword)) ||
      hasModifier(member, SyntaxKind.PrivateKeyword);
    return childrenOf(node).filter((child) => child !== node.name && !isHidden(child));
  }
  if (ts.isPropertyDeclaration(node))
    return [node.type ?? node.initializer ?? node.parent.members.find(ts.isConstructorDeclaration)?.body];
  if (ts.isBindingElement(node)) return [node.parent.parent, node.initializer];
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isAsExpression(node) && !ts.isConstTypeReference(node.type)) return [node.type];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isTypePredicateNode(node)) return [node.type];
  const { name } = node as ts.NamedDeclaration;
  return childrenOf(node).filter((child) => child !== name);
}

/** Whether the type of `node` comes by a way that is not followed, so that it may hold anything. */
function isOpaque(node: ts.Node): boolean {
  if (!ts.isVariableDeclaration(node)) return ts.isMetaProperty(node);
  // These take their type from what is assigned or pushed later.
  const { type, initializer: value } = node;
  const isBlank =
    !value ||
    value.kind === SyntaxKind.NullKeyword ||
    (ts.isIdentifier(value) && value.text === 'undefined') ||
    (ts.isArrayLiteralExpression(value) && value.elements.length === 0);
  return !type && isBlank && ts.isVariableStatement(node.parent.parent);
}

function isDynamicImport(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && node.expression.kind === SyntaxKind.ImportKeyword;
}

/** Whether the way from `node` goes on through a name, which only the checker can resolve. */
export function isLink(node: ts.Node): boolean {
  return (
    (ts.isIdentifier(node) && !isThis(node)) ||
    ts.isQualifiedName(node) ||
    (ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression)) ||
    ts.isImportTypeNode(node) ||
    ts.isSourceFile(node) ||
    ts.isModuleDeclaration(node) ||
    isDynamicImport(node)
  );
}

/** Whether `name` stands for a type, so that a value of the same name plays no part. */
function namesType({ parent }: ts.Node): boolean {
  const clause =
    ts.isExpressionWithTypeArguments(parent) && ts.isHeritageClause(parent.parent) ? parent.parent : undefined;
  return clause
    ? clause.token === SyntaxKind.ImplementsKeyword || !ts.isClassLike(clause.parent)
    : ts.isTypeReferenceNode(parent);
}

/** What a signature may promise: an assertion, or any written predicate. */
export type SignatureKind = 'assertion' | 'predicate';

/** What a node's own text says about its type. */
export interface Outline {
  readonly holds: Readonly<Record<SignatureKind, boolean>>;
  /** The names in it, each type name once, and the larger pieces that have an outline of their own. */
  readonly next: readonly ts.Node[];
}

/** This depends on no program, so an edit to one file leaves the outlines of the others in place. */
export const outlineOf: (root: ts.Node) => Outline = memoize((root) => {
  const holds = { assertion: false, predicate: false };
  const next = new Map<ts.Node | string, ts.Node>();
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isTypePredicateNode(node)) {
      holds.predicate = true;
      holds.assertion ||= node.assertsModifier !== undefined;
    }
    if (isOpaque(node)) holds.predicate = holds.assertion = true;
    for (const part of sourcesOf(node)) {
      if (!part) continue;
      const isElsewhere =
        part.pos < node.pos || part.end > node.end || part === node.parent || ts.isCallExpression(part);
      if (isElsewhere || isLink(part)) next.set(ts.isIdentifier(part) && namesType(part) ? part.text : part, part);
      else pending.push(part);
    }
  }
  return { holds, next: [...next.values()] };
});

export function declarationsOutsideLibrary(typeInfo: TypeInfo, symbol: ts.Symbol | undefined): readonly ts.Node[] {
  return symbol?.declarations?.filter((declaration) => !isLibraryFile(typeInfo, declaration.getSourceFile())) ?? [];
}

/** The outline of a class is that of its instances, and leaves these out. */
export function staticsOf(declarations: readonly ts.Node[]): ts.Node[] {
  return declarations
    .filter(ts.isClassLike)
    .flatMap(({ members }) => members.filter((member) => hasModifier(member, SyntaxKind.StaticKeyword)));
}

/** Whether the members of `symbol` can be looked up without checking any code. */
function isNamespace(symbol: ts.Symbol | undefined): boolean {
  return (
    !!symbol && !!(symbol.flags & (SymbolFlags.Module | SymbolFlags.Class)) && !(symbol.flags & SymbolFlags.Variable)
  );
}

/** Asked about the name in `import('…').name` or `owner.name`, the checker would work out its whole type. */
function exportedSymbol(typeInfo: TypeInfo, owner: ts.Symbol | undefined, name: string): ts.Symbol | undefined {
  const member = owner && isNamespace(owner) ? typeInfo.checker.tryGetMemberInModuleExports(name, owner) : undefined;
  return member && withoutAlias(typeInfo, member);
}

function importedSymbol(typeInfo: TypeInfo, { argument, qualifier }: ts.ImportTypeNode): ts.Symbol | undefined {
  const module = ts.isLiteralTypeNode(argument) ? symbolAt(typeInfo, argument.literal) : undefined;
  const within = (name: ts.EntityName): ts.Symbol | undefined =>
    ts.isIdentifier(name)
      ? exportedSymbol(typeInfo, module, name.text)
      : exportedSymbol(typeInfo, within(name.left), name.right.text);
  return qualifier ? (within(qualifier) ?? symbolAt(typeInfo, qualifier)) : module;
}

function targetsOfName(typeInfo: TypeInfo, name: ts.Node, symbol = symbolAt(typeInfo, name)): readonly ts.Node[] {
  const declarations = declarationsOutsideLibrary(typeInfo, symbol);
  if (namesType(name))
    return declarations.filter((one) => !ts.isVariableDeclaration(one) && !ts.isModuleDeclaration(one));
  const statics = ts.isNewExpression(name.parent) ? [] : staticsOf(declarations);
  // A global of the standard library, like `Math`, has the interface of its name as its type, and a project can add to that.
  const isLibraryGlobal = declarations.length < (symbol?.declarations?.length ?? 0);
  const takesInterfaces = isLibraryGlobal || declarations.some(ts.isClassLike);
  return [...declarations.filter((one) => takesInterfaces || !ts.isInterfaceDeclaration(one)), ...statics];
}

/** A function gets a member from an assignment such as `verify.text = assertText`. */
function assignmentsTo(typeInfo: TypeInfo, owner: ts.Symbol | undefined, member: ts.Node): readonly ts.Node[] {
  const declaration = owner?.valueDeclaration;
  const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  const declarations = value && isImplementation(value) ? symbolAt(typeInfo, member)?.declarations : undefined;
  return declarations?.flatMap((one) => ts.findAncestor(one, ts.isBinaryExpression)?.right ?? []) ?? [];
}

/** The declarations that a link leads to. */
export function targetsOf(typeInfo: TypeInfo, link: ts.Node): readonly ts.Node[] {
  const { checker } = typeInfo;
  if (ts.isPropertyAccessExpression(link)) {
    // Of a namespace or a class, the other members play no part.
    const owner = symbolAt(typeInfo, link.expression);
    const member =
      exportedSymbol(typeInfo, owner, link.name.text) ?? (isNamespace(owner) ? symbolAt(typeInfo, link) : undefined);
    const declared = member ? targetsOfName(typeInfo, link, member) : [link.expression, ...ownMembers(link)];
    return [...declared, ...assignmentsTo(typeInfo, owner, link)];
  }
  if (ts.isImportTypeNode(link))
    return [...declarationsOutsideLibrary(typeInfo, importedSymbol(typeInfo, link)), ...(link.typeArguments ?? [])];
  if (ts.isSourceFile(link) || ts.isModuleDeclaration(link)) {
    const module = checker.getSymbolAtLocation(ts.isSourceFile(link) ? link : link.name);
    const exported = (module ? checker.getExportsOfModule(module) : []).flatMap((member) =>
      declarationsOutsideLibrary(typeInfo, withoutAlias(typeInfo, member)),
    );
    return [...exported, ...staticsOf(exported)];
  }
  if (isDynamicImport(link))
    return link.arguments.flatMap((specifier) => declarationsOutsideLibrary(typeInfo, symbolAt(typeInfo, specifier)));
  return targetsOfName(typeInfo, link);
}
