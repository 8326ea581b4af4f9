// The closed list of what may run between a read and its last use. What is not on it could change the value.
import ts from '../../compiler/compiler.cjs';
import { isInlineFunction } from '../../compiler/functions.js';
import { literalKeyOf } from '../../compiler/references.js';
import { argumentUseOf, runsAtOnce, standardNames } from '../../compiler/standard-calls.js';
import { declarationOf, isAmbient, isFromLibrary, isGlobal, localSymbolAt } from '../../compiler/symbols.js';
import {
  contains,
  equalityOf,
  isAccess,
  isAssignmentTarget,
  isLogical,
  isNullishName,
  isShortCircuit,
  withoutTypes,
} from '../../compiler/syntax.js';
import { intersectionConstituents, isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasGetter, isErrorType, isLibraryType, isNullish, membersOf, typeOfKey } from '../../compiler/types.js';

const { SyntaxKind, TypeFlags } = ts;

/** Literals, JSX, declarations and control flow: syntax that runs nothing but its children. */
const INERT: ReadonlySet<ts.SyntaxKind> = new Set([
  ...[SyntaxKind.ParenthesizedExpression, SyntaxKind.NonNullExpression, SyntaxKind.AsExpression],
  ...[SyntaxKind.SatisfiesExpression, SyntaxKind.TypeAssertionExpression, SyntaxKind.OmittedExpression],
  ...[SyntaxKind.TypeOfExpression, SyntaxKind.VoidExpression, SyntaxKind.ConditionalExpression],
  ...[SyntaxKind.ArrayLiteralExpression, SyntaxKind.ObjectLiteralExpression, SyntaxKind.TemplateExpression],
  ...[SyntaxKind.PropertyAssignment, SyntaxKind.ShorthandPropertyAssignment, SyntaxKind.ArrowFunction],
  ...[SyntaxKind.FunctionExpression, SyntaxKind.FunctionDeclaration, SyntaxKind.Parameter],
  ...[SyntaxKind.JsxElement, SyntaxKind.JsxSelfClosingElement, SyntaxKind.JsxFragment, SyntaxKind.JsxExpression],
  ...[SyntaxKind.JsxOpeningElement, SyntaxKind.JsxClosingElement, SyntaxKind.JsxOpeningFragment],
  ...[SyntaxKind.JsxClosingFragment, SyntaxKind.JsxAttributes, SyntaxKind.JsxAttribute],
  ...[SyntaxKind.VariableStatement, SyntaxKind.TypeAliasDeclaration, SyntaxKind.InterfaceDeclaration],
  ...[SyntaxKind.Block, SyntaxKind.ExpressionStatement, SyntaxKind.EmptyStatement, SyntaxKind.LabeledStatement],
  ...[SyntaxKind.IfStatement, SyntaxKind.SwitchStatement, SyntaxKind.CaseBlock, SyntaxKind.CaseClause],
  ...[SyntaxKind.DefaultClause, SyntaxKind.WhileStatement, SyntaxKind.DoStatement, SyntaxKind.ForStatement],
  ...[SyntaxKind.ForInStatement, SyntaxKind.BreakStatement, SyntaxKind.ContinueStatement],
  ...[SyntaxKind.ReturnStatement, SyntaxKind.ThrowStatement, SyntaxKind.TryStatement, SyntaxKind.CatchClause],
]);

const PRIMITIVE: ts.TypeFlags =
  TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.BooleanLike | TypeFlags.ESSymbolLike;

/** The types that `node` can have, nullish ones apart. A property that only some members of a union have gets theirs. */
function membersAt(typeInfo: TypeInfo, node: ts.Node): readonly ts.Type[] {
  const { checker } = typeInfo;
  const type = checker.getTypeAtLocation(node);
  const inUnion =
    isErrorType(type) && ts.isPropertyAccessExpression(node)
      ? membersAt(typeInfo, node.expression).flatMap((owner) => typeOfKey(typeInfo, owner, node.name.text) ?? [])
      : [];
  return (inUnion.length > 0 ? inUnion : [checker.getBaseConstraintOfType(type) ?? type])
    .flatMap(membersOf)
    .filter((member) => !isNullish(member));
}

function isPrimitiveType(type: ts.Type): boolean {
  return intersectionConstituents(type).some((part) => isTypeFlagSet(part, PRIMITIVE));
}

export function isPrimitive(typeInfo: TypeInfo, node: ts.Node): boolean {
  return membersAt(typeInfo, node).every(isPrimitiveType);
}

/** Whether reading `key` of `owner`, or without one any of its properties, runs no getter. */
function readsData(typeInfo: TypeInfo, owner: ts.Node, key?: string): boolean {
  return membersAt(typeInfo, owner).every(
    (type) =>
      !isTypeFlagSet(type, TypeFlags.Any) &&
      (key === undefined ? type.getProperties().map(({ name }) => name) : [key]).every(
        (name) => !hasGetter(typeInfo, type, name),
      ),
  );
}

/** Whether going through `node` runs no generator or iterator of the project. */
function isPlainCollection(typeInfo: TypeInfo, node: ts.Node): boolean {
  if (
    ts.isCallExpression(node) &&
    argumentUseOf(typeInfo, node) === 'keeps' &&
    !/\.get$/.test(node.expression.getText())
  )
    return true;
  return membersAt(typeInfo, node).every(
    (type) =>
      isPrimitiveType(type) ||
      typeInfo.checker.isTupleType(type) ||
      ['Array', 'Map', 'Set'].some((name) =>
        [name, `Readonly${name}`].some((one) => isLibraryType(typeInfo, type, one)),
      ),
  );
}

function isListedOperation(typeInfo: TypeInfo, node: ts.BinaryExpression): boolean {
  const { left, right, operatorToken } = node;
  const { kind } = operatorToken;
  const equality = equalityOf(kind);
  const takesAsIs = isLogical(kind) || isShortCircuit(node) || equality?.strict === true;
  if (takesAsIs || kind === SyntaxKind.EqualsToken || kind === SyntaxKind.CommaToken) return true;
  if (kind === SyntaxKind.InKeyword) return isPrimitive(typeInfo, left);
  if (kind === SyntaxKind.InstanceOfKeyword)
    return membersAt(typeInfo, right)
      .flatMap((type) => type.getProperties())
      .every((property) => !property.name.startsWith('__@hasInstance') || isFromLibrary(typeInfo, property));
  const sides = [left, right];
  if (equality && sides.some(isNullishName)) return true;
  return sides.every((side) => isPrimitive(typeInfo, side));
}

function isListedCall(typeInfo: TypeInfo, call: ts.CallExpression): boolean {
  const use = argumentUseOf(typeInfo, call);
  if (!use) return false;
  const [name = ''] = standardNames(typeInfo, call);
  const callee = withoutTypes(call.expression);
  const [first = call, second] = call.arguments;
  const isCallback = (one: ts.Expression): boolean => runsAtOnce(typeInfo, one) || isGlobal(typeInfo, one, 'Boolean');
  if (name === 'Array.join' && isAccess(callee)) {
    const elements = membersAt(typeInfo, callee.expression).map((list) => list.getNumberIndexType());
    if (!elements.every((element) => element && membersOf(element).every(isPrimitiveType))) return false;
  }
  if (/^ObjectConstructor\.(entries|values)$/.test(name)) return readsData(typeInfo, first);
  if (use !== 'calls')
    return call.arguments
      .slice(use === 'keeps' ? 1 : 0)
      .every((one) => ts.isRegularExpressionLiteral(one) || isPrimitive(typeInfo, one));
  if (!name.includes('Constructor')) return isCallback(first);
  return (ts.isObjectLiteralExpression(first) || isPlainCollection(typeInfo, first)) && (!second || isCallback(second));
}

/** Whether `name` is a variable that only this file can read, and that `isOther` accepts. */
function isOtherLocal(typeInfo: TypeInfo, name: ts.Node, isOther: (symbol: ts.Symbol) => boolean): boolean {
  const symbol = ts.isIdentifier(name) ? localSymbolAt(typeInfo, name) : undefined;
  const declaration = declarationOf(symbol);
  return (
    !!symbol &&
    !!declaration &&
    isOther(symbol) &&
    !isAmbient(declaration) &&
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) === 0
  );
}

/** Whether `node` itself, apart from its children, is on the list. `isOther` picks the variables that may be assigned. */
export function isListed(typeInfo: TypeInfo, node: ts.Node, isOther: (symbol: ts.Symbol) => boolean): boolean {
  const isTarget = ts.isIdentifier(node) || isAccess(node) || ts.isObjectLiteralExpression(node);
  if ((isTarget || ts.isArrayLiteralExpression(node)) && isAssignmentTarget(node))
    return isOtherLocal(typeInfo, node, isOther);
  if (INERT.has(node.kind) || ts.isToken(node) || ts.isTypeNode(node) || ts.isTypeParameterDeclaration(node))
    return true;
  if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) {
    const symbol = ts.isIdentifier(node.name) ? localSymbolAt(typeInfo, node.name) : undefined;
    return !symbol || isOther(symbol);
  }
  if (ts.isVariableDeclarationList(node)) return (node.flags & ts.NodeFlags.Using) === 0;
  if (isAccess(node))
    return (
      readsData(typeInfo, node.expression, literalKeyOf(node)) &&
      (ts.isPropertyAccessExpression(node) || isPrimitive(typeInfo, node.argumentExpression))
    );
  if (ts.isObjectBindingPattern(node))
    return node.elements.every(({ name, propertyName = name, dotDotDotToken }) =>
      readsData(typeInfo, node, ts.isIdentifier(propertyName) && !dotDotDotToken ? propertyName.text : undefined),
    );
  if (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node)) return readsData(typeInfo, node.expression);
  if (ts.isArrayBindingPattern(node)) return isPlainCollection(typeInfo, node);
  if (ts.isSpreadElement(node)) return isPlainCollection(typeInfo, node.expression);
  if (ts.isForOfStatement(node)) return !node.awaitModifier && isPlainCollection(typeInfo, node.expression);
  if (ts.isTemplateSpan(node) || ts.isComputedPropertyName(node)) return isPrimitive(typeInfo, node.expression);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return node.operator === SyntaxKind.ExclamationToken || isPrimitive(typeInfo, node.operand);
  if (ts.isBinaryExpression(node)) return isListedOperation(typeInfo, node);
  return ts.isCallExpression(node) && isListedCall(typeInfo, node);
}

/** Whether the code in `node` runs when `node` does. */
export function runsInside(typeInfo: TypeInfo, node: ts.Node): boolean {
  if (ts.isTypeNode(node) || ts.isInterfaceDeclaration(node)) return false;
  return !ts.isFunctionLike(node) || runsAtOnce(typeInfo, node);
}

/** Whether `expression` can be evaluated once more or once less: it is on the list, and assigns no variable around it. */
export function isRepeatable(typeInfo: TypeInfo, expression: ts.Expression): boolean {
  const isOwn = (symbol: ts.Symbol): boolean => !!ts.findAncestor(declarationOf(symbol), (node) => node === expression);
  return !contains(
    expression,
    (node) => !isListed(typeInfo, node, isOwn),
    (node) => runsInside(typeInfo, node),
  );
}

/** Whether `read` plainly does more than give a value, as `list.pop()` and `rows[index++]` do. */
export function hasEffects(typeInfo: TypeInfo, read: ts.Expression): boolean {
  return contains(
    read,
    (node) =>
      ts.isCallExpression(node)
        ? standardNames(typeInfo, node).length > 0 && !argumentUseOf(typeInfo, node)
        : ts.isNewExpression(node) ||
          ts.isAwaitExpression(node) ||
          ts.isYieldExpression(node) ||
          (ts.isExpression(node) && isAssignmentTarget(node)),
    (node) => !isInlineFunction(node),
  );
}
