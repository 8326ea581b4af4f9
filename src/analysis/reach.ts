// Whether an expression's type can hold a written predicate at all, told from declarations without checking any code.
// Few can, and this spares the compiler the types of all the others.
import { isObjectType, isTypeReference } from 'ts-api-utils';
import ts from 'typescript';
import { isImplementation, resultsOf } from './functions.js';
import { boundNames, usesOfName } from './references.js';
import { isLibraryFile, symbolAt } from './symbols.js';
import { childrenOf, hasModifier, isLogical, isWritten, operatorOf } from './syntax.js';
import { hasFlag, isGeneric, symbolOfType, typeArgumentsOf } from './types.js';
import { remembered, type Typing } from './typing.js';

const { SyntaxKind } = ts;

type Source = ts.Node | undefined;

function declarationsOf(typing: Typing, symbol: ts.Symbol | undefined): readonly ts.Node[] {
  return symbol?.declarations?.filter((declaration) => !isLibraryFile(typing, declaration.getSourceFile())) ?? [];
}

function isBaseClass({ token, parent }: ts.HeritageClause): boolean {
  return token === SyntaxKind.ExtendsKeyword && ts.isClassLike(parent);
}

/** Whether `name` stands for a type, so that a value of the same name plays no part. */
function namesType({ parent }: ts.Node): boolean {
  return (
    ts.isTypeReferenceNode(parent) ||
    (ts.isImportTypeNode(parent) && !parent.isTypeOf) ||
    (ts.isExpressionWithTypeArguments(parent) && ts.isHeritageClause(parent.parent) && !isBaseClass(parent.parent))
  );
}

function isHidden(member: ts.Node): boolean {
  return hasModifier(member, SyntaxKind.StaticKeyword) || hasModifier(member, SyntaxKind.PrivateKeyword);
}

function sourcesOfName(typing: Typing, name: ts.Node): readonly Source[] {
  const declarations = declarationsOf(typing, symbolAt(typing, name));
  if (namesType(name))
    return declarations.filter(
      (declaration) => !ts.isVariableDeclaration(declaration) && !ts.isModuleDeclaration(declaration),
    );
  const statics = ts.isNewExpression(name.parent)
    ? []
    : declarations
        .filter(ts.isClassLike)
        .flatMap(({ members }) => members.filter((member) => hasModifier(member, SyntaxKind.StaticKeyword)));
  return [...declarations.filter((declaration) => !ts.isInterfaceDeclaration(declaration)), ...statics];
}

/** For `a.b`. Where `b` can be looked up without checking any code, the rest of `a` plays no part. */
function sourcesOfMember(typing: Typing, node: ts.PropertyAccessExpression): readonly Source[] {
  const owner = node.expression;
  const around = ts.findAncestor(node, ts.isClassLike);
  const own = around?.members.filter(({ name }) => name && ts.isMemberName(name) && name.text === node.name.text) ?? [];
  if (owner.kind === SyntaxKind.ThisKeyword && own.length > 0) return own;

  const symbol = ts.isIdentifier(owner) ? symbolAt(typing, owner) : undefined;
  const isNamespace =
    symbol &&
    symbol.flags & (ts.SymbolFlags.Module | ts.SymbolFlags.Class) &&
    !(symbol.flags & ts.SymbolFlags.Variable);
  return isNamespace && symbolAt(typing, node) ? sourcesOfName(typing, node) : [owner, ...own];
}

/** What gives an inline function the types that it does not write itself. */
export function contextOf(node: ts.Node): Source {
  const { parent } = node;
  if (ts.isReturnStatement(parent)) return ts.findAncestor(parent, ts.isFunctionLike);
  if (ts.isFunctionLike(parent)) return parent.type ?? contextOf(parent);
  if (ts.isJsxAttributes(parent)) return parent.parent.tagName;
  if (ts.isCallOrNewExpression(parent) || ts.isVariableDeclaration(parent) || ts.isClassElement(parent)) return parent;
  if (ts.isAsExpression(parent) || ts.isSatisfiesExpression(parent)) return parent.type;
  if (ts.isBinaryExpression(parent) && !isLogical(operatorOf(parent))) return parent.left;
  return ts.isStatement(parent) || ts.isSourceFile(parent) ? undefined : contextOf(parent);
}

/** The nodes from which the type of `node` is made. */
function sourcesOf(typing: Typing, node: ts.Node): readonly Source[] {
  if (ts.isIdentifier(node) || ts.isQualifiedName(node)) return sourcesOfName(typing, node);
  if (ts.isPropertyAccessExpression(node)) return sourcesOfMember(typing, node);
  if (ts.isClassLike(node)) return childrenOf(node).filter((child) => child !== node.name && !isHidden(child));
  if (ts.isFunctionLike(node)) {
    const results = !node.type && (isImplementation(node) || ts.isGetAccessor(node)) ? resultsOf(node) : [];
    return [...(node.typeParameters ?? []), ...node.parameters, node.type, ...results];
  }
  if (ts.isParameter(node)) return node.type ? [node.type] : [node.initializer, contextOf(node.parent)];
  if (ts.isVariableDeclaration(node)) {
    const loop = node.parent.parent;
    const source = node.type ?? node.initializer ?? (ts.isForOfStatement(loop) ? loop.expression : undefined);
    if (source ?? !ts.isIdentifier(node.name)) return [source];
    return boundNames(node.name)
      .flatMap((name) => usesOfName(typing, name))
      .filter(isWritten)
      .map(({ parent }) => parent);
  }
  if (ts.isPropertyDeclaration(node))
    return [
      node.type ??
        node.initializer ??
        ts.findAncestor(node, ts.isClassLike)?.members.find(ts.isConstructorDeclaration)?.body,
    ];
  if (ts.isBindingElement(node)) return [node.parent.parent, node.initializer];
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isAsExpression(node) && !ts.isConstTypeReference(node.type)) return [node.type];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isTypePredicateNode(node)) return [node.type];
  if (ts.isImportTypeNode(node)) {
    // A table of whole modules, like that behind `process.getBuiltinModule`, would tie everything to `node:assert`.
    if (!node.qualifier && ts.isPropertySignature(node.parent) && ts.isStringLiteral(node.parent.name)) return [];
    return [...declarationsOf(typing, symbolAt(typing, node.qualifier ?? node)), ...(node.typeArguments ?? [])];
  }
  if (ts.isSourceFile(node) || ts.isModuleDeclaration(node)) {
    const module = typing.checker.getSymbolAtLocation(ts.isSourceFile(node) ? node : node.name);
    const members = module ? typing.checker.getExportsOfModule(module) : [];
    return members.flatMap((member) =>
      declarationsOf(typing, member.flags & ts.SymbolFlags.Alias ? typing.checker.getAliasedSymbol(member) : member),
    );
  }
  if (ts.isCallExpression(node) && node.expression.kind === SyntaxKind.ImportKeyword && node.arguments[0]) {
    return declarationsOf(typing, symbolAt(typing, node.arguments[0]));
  }
  if (node.kind === SyntaxKind.ThisKeyword || node.kind === SyntaxKind.SuperKeyword) return sourcesOfThis(node);
  if (PRIMITIVE_KINDS.has(node.kind)) return [];
  const { name } = node as ts.NamedDeclaration;
  return childrenOf(node).filter((child) => child !== name);
}

function sourcesOfThis(node: ts.Node): readonly Source[] {
  const fn = ts.findAncestor(
    node,
    (outer): outer is ts.SignatureDeclaration => ts.isFunctionLike(outer) && !ts.isArrowFunction(outer),
  );
  const owner = ts.findAncestor(
    node,
    (outer): outer is ts.ClassDeclaration | ts.ClassExpression | ts.ObjectLiteralExpression =>
      ts.isClassLike(outer) || (ts.isObjectLiteralExpression(outer) && outer === fn?.parent),
  );
  return [fn?.parameters[0], owner, fn && !ts.isClassElement(fn) ? contextOf(fn) : undefined];
}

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

/** What to look for: assertions alone, or guards as well. */
export type Sought = 'assertion' | 'predicate';

const answersIn = remembered((_typing: Typing) => ({
  assertion: new Map<ts.Node, boolean>(),
  predicate: new Map<ts.Node, boolean>(),
}));

/** JSDoc types are not followed, so whatever is declared in JavaScript may be a predicate. */
function isSought(node: ts.Node, sought: Sought): boolean {
  if (ts.isTypePredicateNode(node)) return sought === 'predicate' || node.assertsModifier !== undefined;
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

/** False only if none is among the declarations that the type of `start` is made from. */
export function mayHold(typing: Typing, sought: Sought, start: ts.Node): boolean {
  const answers = answersIn(typing)[sought];
  const known = answers.get(start);
  if (known !== undefined) return known;

  // A search by breadth, in which each node remembers the one that led to it.
  const leads = new Map<ts.Node, ts.Node | undefined>([[start, undefined]]);
  for (const node of leads.keys()) {
    if (isSought(node, sought) || answers.get(node)) {
      for (let step: Source = node; step; step = leads.get(step)) answers.set(step, true);
      return true;
    }
    for (const source of sourcesOf(typing, node)) {
      if (source && answers.get(source) !== false && !leads.has(source)) leads.set(source, node);
    }
  }
  for (const node of leads.keys()) answers.set(node, false);
  return false;
}

function symbolMayHold(typing: Typing, sought: Sought, symbol: ts.Symbol | undefined): boolean {
  return declarationsOf(typing, symbol).some((declaration) => mayHold(typing, sought, declaration));
}

/** The same question for a type. One without a name may hold anything that was put in for its type parameters. */
export function typeMayHold(typing: Typing, sought: Sought, type: ts.Type, depth = 0): boolean {
  if (depth > 4) return true;
  const holds = (inner: ts.Type): boolean => typeMayHold(typing, sought, inner, depth + 1);
  if (type.isUnionOrIntersection()) return type.types.some(holds);
  if (hasFlag(type, ts.TypeFlags.TypeParameter)) return symbolMayHold(typing, sought, symbolOfType(type));
  if (!isObjectType(type)) return isGeneric(type);
  const symbol = symbolOfType(type);
  const isFilledIn =
    !type.aliasSymbol && (type.objectFlags & (ts.ObjectFlags.Instantiated | ts.ObjectFlags.ObjectLiteral)) !== 0;
  if (isFilledIn || (!symbol && !isTypeReference(type))) return true;
  const declarations = declarationsOf(typing, symbol).filter((declaration) => !ts.isVariableDeclaration(declaration));
  return (
    declarations.some((declaration) => mayHold(typing, sought, declaration)) ||
    typeArgumentsOf(typing, type).some(holds)
  );
}
