// The written types that a value's promise may come from.
import ts from '../../compiler/compiler.cjs';
import { enclosingFunction, isInlineFunction, resultsOf, returnAnnotation } from '../../compiler/functions.js';
import { isReassigned } from '../../compiler/references.js';
import { annotationOf, declarationOf, isOverloaded, symbolAt } from '../../compiler/symbols.js';
import {
  descendants,
  isAccess,
  isCast,
  isJavaScript,
  isLogical,
  operatorOf,
  outermostParentheses,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { propertyOf } from '../../compiler/types.js';

/** The type that a `@satisfies` tag, or a `@type` tag on parentheses, gives in JavaScript. */
export function jsDocTypeOf(node: ts.Node): ts.TypeNode | undefined {
  const isParenthesized = ts.isParenthesizedExpression(node);
  if (!isJavaScript(node) || !(isParenthesized || ts.isVariableDeclaration(node))) return undefined;
  const tag = (isParenthesized ? ts.getJSDocTypeTag(node) : undefined) ?? ts.getJSDocSatisfiesTag(node);
  // The tags of a declaration are also those of its value.
  return tag && (!isParenthesized || tag.parent.parent === node) ? tag.typeExpression.type : undefined;
}

/** The type of a cast or of `satisfies`. */
function typeOfExpression(node: ts.Node): ts.TypeNode | undefined {
  const isTyped = ts.isSatisfiesExpression(node) || (isCast(node) && !ts.isConstTypeReference(node.type));
  return isTyped ? node.type : jsDocTypeOf(node);
}

/** The declaration, call, assignment, cast, `return` or tag in which `value` meets a type. */
export function siteOf(value: ts.Node): ts.Node {
  const { parent } = value;
  const isPart =
    ts.isParenthesizedExpression(parent) ||
    ts.isConditionalExpression(parent) ||
    isLogical(operatorOf(parent)) ||
    isCast(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isJsxExpression(parent) ||
    ts.isJsxAttributes(parent) ||
    ts.isJsxAttribute(parent) ||
    ts.isObjectLiteralExpression(parent.parent);
  return isPart && !typeOfExpression(parent) ? siteOf(parent) : parent;
}

function returningAt(site: ts.Node): ts.SignatureDeclaration | undefined {
  if (ts.isArrowFunction(site)) return site;
  return ts.isReturnStatement(site) || ts.isYieldExpression(site) ? enclosingFunction(site) : undefined;
}

/** Whether a type that the class of `member` extends or implements has a member of that name. */
function isInherited(typeInfo: TypeInfo, member: ts.NamedDeclaration): boolean {
  const { parent, name } = member;
  const bases = ts.isClassLike(parent) ? (parent.heritageClauses ?? []).flatMap(({ types }) => [...types]) : [];
  return bases.some((base) => name && propertyOf(typeInfo, typeInfo.checker.getTypeAtLocation(base), name.getText()));
}

/** The type that is written for `value` and for nothing else. */
export function ownTypeOf(typeInfo: TypeInfo, value: ts.Node): ts.TypeNode | undefined {
  const site = siteOf(value);
  if (!ts.isExpression(value) || (value.parent !== site && outermostParentheses(value).parent !== site))
    return undefined;
  if (typeOfExpression(site)) return typeOfExpression(site);
  if (ts.isVariableDeclaration(site) || ts.isPropertyDeclaration(site)) {
    const isOwn = ts.isMemberName(site.name) && site.name !== value && !isReassigned(typeInfo, site.name);
    return isOwn && !isInherited(typeInfo, site) ? annotationOf(site) : undefined;
  }
  const fn = ts.isYieldExpression(site) ? undefined : returningAt(site);
  if (!fn || !('body' in fn) || (fn.name && isOverloaded(typeInfo, fn.name))) return undefined;
  return resultsOf(fn).length === 1 && !isInherited(typeInfo, fn) ? returnAnnotation(fn) : undefined;
}

/** The types written in `node`, apart from those in bodies and in `value`. */
function typesIn(node: ts.Node, value?: ts.Node): ts.Node[] {
  const enters = (inner: ts.Node): boolean => !ts.isBlock(inner) && !ts.isTypeNode(inner) && inner !== value;
  return [...descendants(node, enters)].filter(ts.isTypeNode);
}

/** The types in the declarations of `a.b.c` and of its owners. */
function declaredTypesOf(typeInfo: TypeInfo, name: ts.Node): ts.Node[] {
  const declaration = declarationOf(symbolAt(typeInfo, name));
  const isHere = declaration?.getSourceFile() === name.getSourceFile() && !ts.isSourceFile(declaration);
  const annotation = isHere ? annotationOf(declaration) : undefined;
  const own = annotation ? [annotation] : isHere ? typesIn(declaration) : [];
  return isAccess(name) ? [...own, ...declaredTypesOf(typeInfo, name.expression)] : own;
}

function typesAround(typeInfo: TypeInfo, value: ts.Node): ts.Node[] {
  const site = siteOf(value);
  const typed = typeOfExpression(site);
  if (typed) return [typed];
  if (ts.isHeritageClause(site)) return [value];
  if (ts.isBinaryExpression(site)) return declaredTypesOf(typeInfo, site.left);
  if (ts.isJsxOpeningLikeElement(site))
    return [...(site.typeArguments ?? []), ...declaredTypesOf(typeInfo, site.tagName)];
  if (ts.isCallOrNewExpression(site)) {
    const callee = declaredTypesOf(typeInfo, site.expression);
    return [...typesIn(site, value), ...(ts.isStatement(site.parent) ? [] : typesAround(typeInfo, site)), ...callee];
  }
  if (ts.isBindingElement(site)) return typesAround(typeInfo, site.parent);
  const fn = returningAt(site);
  const written = fn ? returnAnnotation(fn) : annotationOf(site);
  const inferring = written ? undefined : (fn ?? (ts.isParameter(site) ? site.parent : undefined));
  if (inferring && isInlineFunction(inferring)) return typesAround(typeInfo, inferring);
  const owner = ts.isClassLike(site.parent) || ts.isInterfaceDeclaration(site.parent) ? site.parent : undefined;
  const bases = (owner?.heritageClauses ?? []).flatMap(({ types }) => [...types]);
  return written ? [written, ...bases] : bases;
}

/** Every part of the types of its file that `value` may have been promised by, the nearest first. */
export function* writtenTypesFor(typeInfo: TypeInfo, value: ts.Node): Generator<ts.TypeNode> {
  const roots = new Set(typesAround(typeInfo, value));
  for (const root of roots) {
    for (const node of descendants(root)) {
      if (ts.isTypeNode(node)) yield node;
      const isName = ts.isTypeReferenceNode(node.parent) || ts.isExpressionWithTypeArguments(node.parent);
      if (isName && ts.isIdentifier(node)) for (const named of declaredTypesOf(typeInfo, node)) roots.add(named);
    }
  }
}
