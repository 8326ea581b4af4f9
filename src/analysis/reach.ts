// Whether an expression's type can hold an assertion at all, told from declarations without checking any code.
// Few can, and this spares the compiler the types of all the others.
import { isTypeReference } from 'ts-api-utils';
import ts from 'typescript';
import { isImplementation, resultsOf } from './functions.js';
import { isLibraryFile, symbolAt } from './symbols.js';
import { childrenOf, isJavaScript, isLogical, operatorOf } from './syntax.js';
import { hasFlag, symbolOfType, typeArgumentsOf } from './types.js';
import { remembered, type Typing } from './typing.js';

const { SyntaxKind } = ts;

type Source = ts.Node | undefined;

function declarationsOf(typing: Typing, symbol: ts.Symbol | undefined): readonly ts.Node[] {
  return symbol?.declarations?.filter((declaration) => !isLibraryFile(typing, declaration.getSourceFile())) ?? [];
}

/** For `a.b`: the declarations of `b` if `a` is a namespace, which spares a look at the rest of it. */
function sourcesOfMember(typing: Typing, node: ts.Node, owner: ts.Node): readonly Source[] {
  const symbol = ts.isIdentifier(owner) || ts.isQualifiedName(owner) ? symbolAt(typing, owner) : undefined;
  const isNamespace =
    symbol &&
    symbol.flags & ts.SymbolFlags.Module &&
    !(symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Class | ts.SymbolFlags.Function));
  return isNamespace || ts.isQualifiedName(node) ? declarationsOf(typing, symbolAt(typing, node)) : [owner];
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
  if (ts.isIdentifier(node)) return declarationsOf(typing, symbolAt(typing, node));
  if (ts.isPropertyAccessExpression(node)) return sourcesOfMember(typing, node, node.expression);
  if (ts.isQualifiedName(node)) return sourcesOfMember(typing, node, node.left);
  if (ts.isFunctionLike(node)) {
    const results = !node.type && (isImplementation(node) || ts.isGetAccessor(node)) ? resultsOf(node) : [];
    return [...(node.typeParameters ?? []), ...node.parameters, node.type, ...results];
  }
  if (ts.isParameter(node)) return node.type ? [node.type] : [node.initializer, contextOf(node.parent)];
  if (ts.isVariableDeclaration(node)) {
    const loop = node.parent.parent;
    return [node.type ?? node.initializer ?? (ts.isForOfStatement(loop) ? loop.expression : undefined)];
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
    (outer) => ts.isClassLike(outer) || (ts.isObjectLiteralExpression(outer) && outer === fn?.parent),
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

const answersIn = remembered((_typing: Typing) => new Map<ts.Node, boolean>());

/** JSDoc types are not followed, so whatever is declared in JavaScript may be an assertion. */
function isSeed(node: ts.Node): boolean {
  return ts.isTypePredicateNode(node)
    ? node.assertsModifier !== undefined
    : (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

/** False only if no assertion is among the declarations that the type of `start` is made from. */
export function mayHoldAssertion(typing: Typing, start: ts.Node): boolean {
  const answers = answersIn(typing);
  const known = answers.get(start);
  if (known !== undefined) return known;
  if (isJavaScript(start)) return true;

  // A search by breadth, in which each node remembers the one that led to it.
  const leads = new Map<ts.Node, ts.Node | undefined>([[start, undefined]]);
  for (const node of leads.keys()) {
    if (isSeed(node) || answers.get(node)) {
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

/** The same question for a type. */
export function typeMayHoldAssertion(typing: Typing, type: ts.Type, depth = 0): boolean {
  if (depth > 4) return true;
  const mayHold = (inner: ts.Type): boolean => typeMayHoldAssertion(typing, inner, depth + 1);
  if (type.isUnionOrIntersection()) return type.types.some(mayHold);
  if (!hasFlag(type, ts.TypeFlags.Object)) return false;
  if (!isTypeReference(type) && !type.isClassOrInterface()) return true;
  return (
    declarationsOf(typing, symbolOfType(type)).some((declaration) => mayHoldAssertion(typing, declaration)) ||
    typeArgumentsOf(typing, type).some(mayHold)
  );
}
