// Why the compiler does not take a call for an assertion, or for the end of the flow.
// It looks only at dotted names, and follows each name only through types that are written down.
import ts from './compiler.cjs';
import { isImplementation, isInlineFunction, returnAnnotation } from './functions.js';
import { assertionOf, expectedSignature, resolvedIf, signaturesAt } from './signatures.js';
import { annotationOf, declarationOf, symbolAt, withoutAlias } from './symbols.js';
import { childrenOf, contains, isCast, isJavaScript, isLogical, operatorOf, withoutParentheses } from './syntax.js';
import { isTypeFlagSet } from './ts-api-utils.js';
import type { TypeInfo } from './type-info.js';
import { isAnyOrUnknown } from './types.js';

export type Unannotated = ts.VariableDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration | ts.BindingElement;

export interface MissingAnnotation {
  readonly declaration: Unannotated;
  /** The call goes through a property of an object literal, so the annotation must spell the members out. */
  readonly needsMembers: boolean;
  /** Where the target names it. A variable with no initial value has its type only there. */
  readonly use?: ts.Expression;
}

/** A part of the target that no annotation helps. */
export interface DeadEnd {
  /** `indirect` is a getter, an index signature or another member that has no declaration with a type. */
  readonly cause: 'notAName' | 'union' | 'narrowed' | 'indirect' | 'untypedThis';
  readonly node: ts.Expression;
  /** What an `indirect` part is declared by. An index signature has no declaration. */
  readonly declaration?: ts.Declaration;
}

export interface Obstacles {
  readonly missing: readonly MissingAnnotation[];
  readonly deadEnd?: DeadEnd;
}

interface Link extends Obstacles {
  readonly type?: ts.Type;
}

const { SymbolFlags, SyntaxKind } = ts;

function hasExplicitType(declaration: ts.Declaration): boolean {
  if (annotationOf(declaration)) return true;
  const initializer =
    isJavaScript(declaration) && ts.hasOnlyExpressionInitializer(declaration) && !ts.isPropertyAssignment(declaration)
      ? declaration.initializer
      : undefined;
  return initializer !== undefined && isInlineFunction(initializer) && returnAnnotation(initializer) !== undefined;
}

/** The variable or field whose value is the object literal that has `member`. */
function holderOfLiteral(member: ts.Node): Unannotated | undefined {
  const holder = ts.findAncestor(
    member,
    (node) =>
      !(
        ts.isObjectLiteralElement(node) ||
        ts.isObjectLiteralExpression(node) ||
        ts.isSatisfiesExpression(node) ||
        ts.isParenthesizedExpression(node) ||
        isCast(node)
      ),
  );
  return holder && (ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder)) && !annotationOf(holder)
    ? holder
    : undefined;
}

function followSymbol(typeInfo: TypeInfo, node: ts.Expression, symbol: ts.Symbol, before: Link): Link {
  const { checker } = typeInfo;
  const type = checker.getTypeOfSymbol(symbol);
  const declaration = declarationOf(symbol);
  const { missing } = before;
  const needs = (unannotated: Unannotated, { needsMembers = false } = {}): Link => ({
    type: isAnyOrUnknown(type) ? checker.getTypeAtLocation(node) : type,
    missing: [...missing, { declaration: unannotated, needsMembers, use: node }],
  });
  if (symbol.flags & (SymbolFlags.Function | SymbolFlags.Method | SymbolFlags.Class | SymbolFlags.ValueModule))
    return { type, missing };
  if (declaration && hasExplicitType(declaration)) return { type, missing };

  if (declaration && (ts.isPropertyAssignment(declaration) || ts.isShorthandPropertyAssignment(declaration))) {
    const last = missing.at(-1);
    if (last && !ts.isBindingElement(last.declaration))
      return { type, missing: [...missing.slice(0, -1), { ...last, needsMembers: true }] };
    const holder = holderOfLiteral(declaration);
    if (holder) return needs(holder, { needsMembers: true });
  } else if (declaration && ts.isVariableDeclaration(declaration) && ts.isForOfStatement(declaration.parent.parent)) {
    const source = follow(typeInfo, declaration.parent.parent.expression);
    return {
      type: source.deadEnd ? undefined : type,
      missing: [...missing, ...source.missing],
      deadEnd: source.deadEnd,
    };
  } else if (
    declaration &&
    (ts.isVariableDeclaration(declaration) ||
      ts.isPropertyDeclaration(declaration) ||
      ts.isParameter(declaration) ||
      ts.isBindingElement(declaration))
  ) {
    return needs(declaration);
  } else if (declaration && !symbol.valueDeclaration && ts.isFunctionLike(declaration) && !ts.isAccessor(declaration)) {
    // A function or method seen through a mapped type.
    return { type, missing };
  }
  return { missing, deadEnd: { cause: 'indirect', node, declaration } };
}

function followThis(typeInfo: TypeInfo, node: ts.Expression): Link {
  const container = ts.findAncestor(
    node,
    (outer) => ts.isClassElement(outer) || (ts.isFunctionLike(outer) && !ts.isArrowFunction(outer)),
  );
  const [first] = container && ts.isFunctionLike(container) ? container.parameters : [];
  if (first?.type && first.name.getText() === 'this')
    return { type: typeInfo.checker.getTypeFromTypeNode(first.type), missing: [] };
  // A `this` parameter of the type that is expected of the function counts as written.
  const [expected] =
    (container && isImplementation(container)
      ? expectedSignature(typeInfo, container)?.declaration?.parameters
      : undefined) ?? [];
  const hasWrittenType =
    (container && ts.isClassLike(container.parent)) === true || expected?.name.getText() === 'this';
  return hasWrittenType
    ? { type: typeInfo.checker.getTypeAtLocation(node), missing: [] }
    : { missing: [], deadEnd: { cause: 'untypedThis', node } };
}

function follow(typeInfo: TypeInfo, expression: ts.Expression): Link {
  const { checker } = typeInfo;
  const node = withoutParentheses(expression);
  if (node.kind === SyntaxKind.ThisKeyword) return followThis(typeInfo, node);
  if (node.kind === SyntaxKind.SuperKeyword) return { type: checker.getTypeAtLocation(node), missing: [] };
  if (ts.isIdentifier(node)) {
    const symbol = symbolAt(typeInfo, node);
    return symbol ? followSymbol(typeInfo, node, symbol, { missing: [] }) : { missing: [] };
  }
  if (!ts.isPropertyAccessExpression(node)) return { missing: [], deadEnd: { cause: 'notAName', node } };

  const owner = follow(typeInfo, node.expression);
  if (!owner.type) return owner;
  const apparent = checker.getApparentType(owner.type);
  const property = ts.isPrivateIdentifier(node.name)
    ? symbolAt(typeInfo, node)
    : checker.getPropertyOfType(apparent, node.name.text);
  // A member that several parts declare has no one declaration.
  const isMerged = apparent.isUnionOrIntersection() && !((property?.flags ?? 0) & SymbolFlags.Method);
  const link =
    property && !(isMerged && new Set(property.declarations).size > 1)
      ? followSymbol(typeInfo, node, withoutAlias(typeInfo, property), owner)
      : undefined;
  if (link && !(link.deadEnd && apparent.isUnion())) return link;
  const isNarrowed = !property && !apparent.getStringIndexType();
  const deadEnd: DeadEnd =
    apparent.isUnion() || isNarrowed
      ? { cause: apparent.isUnion() ? 'union' : 'narrowed', node: node.expression }
      : { cause: 'indirect', node, declaration: declarationOf(property) };
  return { missing: owner.missing, deadEnd };
}

/** Whether `value` chooses between or lists assertions with different claims. The compiler types it as just one of them. */
export function mixesAssertions(typeInfo: TypeInfo, value: ts.Node): boolean {
  const mixes = (node: ts.Node): boolean => {
    const isChoice = ts.isConditionalExpression(node) || isLogical(operatorOf(node));
    const isList =
      ts.isArrayLiteralExpression(node) && !typeInfo.checker.isTupleType(typeInfo.checker.getTypeAtLocation(node));
    const assertions = (isChoice || isList ? childrenOf(node).filter(ts.isExpression) : [])
      .flatMap((part) => signaturesAt(typeInfo, part))
      .flatMap((signature) => assertionOf(typeInfo, signature) ?? []);
    return new Set(assertions.map(({ type }) => type)).size > 1;
  };
  return (
    !isCast(value) &&
    contains(value, mixes, (node) => !ts.isFunctionLike(node) && !ts.isCallExpression(node) && !isCast(node))
  );
}

/** What stands between the target of a call and its effect on types. Undefined if nothing does. */
export function obstaclesTo(typeInfo: TypeInfo, call: { readonly expression: ts.Expression }): Obstacles | undefined {
  const { type, missing, deadEnd } = follow(typeInfo, call.expression);
  // The compiler takes the declared type, whatever a test or an assignment has made of it.
  if (type && typeInfo.checker.getApparentType(type).getCallSignatures().length === 0)
    return { missing, deadEnd: { cause: type.isUnion() ? 'union' : 'narrowed', node: call.expression } };
  return (deadEnd ?? missing.length > 0) ? { missing, deadEnd } : undefined;
}

export function isAssertionCall(typeInfo: TypeInfo, call: ts.CallExpression): boolean {
  return resolvedIf(typeInfo, call, (signature) => assertionOf(typeInfo, signature) !== undefined) !== undefined;
}

/** The compiler accepts `check?.(value)` and `owner?.check(value)` whatever their targets, and learns nothing. */
export function mayBeSkipped({ checker }: TypeInfo, call: ts.CallExpression): boolean {
  if (call.questionDotToken) return true;
  return (
    ts.isOptionalChain(call) && !isTypeFlagSet(checker.getTypeAtLocation(call), ts.TypeFlags.Void | ts.TypeFlags.Never)
  );
}
