// Whether the type that is expected of a value may promise anything, told before the compiler resolves the call.
import ts from '../compiler.cjs';
import { parameterType, signaturesOf } from '../signatures.js';
import { isCast, isLogical, isWithin, operatorOf } from '../syntax.js';
import type { TypeInfo } from '../type-info.js';
import { contextOf, type SignatureKind } from './declaration-links.js';
import { declaredFunctions, mayContain, typeMayContain } from './declaration-search.js';

const { SyntaxKind } = ts;

function cannotHoldFunction(node: ts.Node): boolean {
  return (
    ts.isLiteralExpression(node) ||
    ts.isTemplateExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isBinaryExpression(node) ||
    ts.isOmittedExpression(node) ||
    node.kind === SyntaxKind.TrueKeyword ||
    node.kind === SyntaxKind.FalseKeyword ||
    node.kind === SyntaxKind.NullKeyword
  );
}

/** The separate values within `value`, each of which meets its own part of the declared type. */
export function* partsOfValue(value: ts.Node): Generator<ts.Node> {
  const pending = [value];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isSatisfiesExpression(node) ||
      (isCast(node) && ts.isConstTypeReference(node.type))
    ) {
      // Under `satisfies`, the parts meet that type, and only the whole meets this one.
      if (ts.isSatisfiesExpression(node)) yield node;
      else pending.push(node.expression);
    } else if (ts.isConditionalExpression(node)) pending.push(node.whenFalse, node.whenTrue);
    else if (ts.isBinaryExpression(node) && isLogical(operatorOf(node))) {
      pending.push(node.right);
      if (operatorOf(node) !== SyntaxKind.AmpersandAmpersandToken) pending.push(node.left);
    } else if (ts.isArrayLiteralExpression(node))
      for (const element of node.elements.toReversed()) pending.push(element);
    else if (ts.isObjectLiteralExpression(node))
      for (const property of node.properties.toReversed()) pending.push(property);
    else if (ts.isPropertyAssignment(node)) pending.push(node.initializer);
    else if (ts.isShorthandPropertyAssignment(node)) pending.push(node.name);
    else if (!ts.isAccessor(node) && !cannotHoldFunction(node)) yield node;
  }
}

export function mayBeOrHoldFunction(value: ts.Node | undefined): boolean {
  return value !== undefined && !partsOfValue(value).next().done;
}

/** The arguments whose parameters may promise anything. Only for those must the compiler resolve the call. */
export function promisingArguments(
  typeInfo: TypeInfo,
  call: ts.CallExpression | ts.NewExpression,
  kind: SignatureKind,
): readonly ts.Expression[] {
  const values = call.arguments?.filter(mayBeOrHoldFunction) ?? [];
  if (values.length === 0 || call.typeArguments?.some((type) => mayContain(typeInfo, kind, type))) return values;
  const declarers = declaredFunctions(typeInfo, call.expression)?.flatMap(({ typeParameters = [], parameters }) => [
    ...typeParameters,
    ...parameters,
  ]);
  if (!(declarers ?? [call.expression]).some((node) => mayContain(typeInfo, kind, node))) return [];
  const callee = typeInfo.checker.getTypeAtLocation(call.expression);
  const isNew = ts.isNewExpression(call) || call.expression.kind === SyntaxKind.SuperKeyword;
  const signatures = isNew ? callee.getConstructSignatures() : signaturesOf(typeInfo, callee);
  return values.filter((argument) =>
    signatures.some((signature) => {
      const type = parameterType(typeInfo, signature, call.arguments?.indexOf(argument) ?? 0);
      return type && typeMayContain(typeInfo, kind, type);
    }),
  );
}

/** Whether the type that the surroundings expect of `fn` may promise anything. */
export function mayBeExpectedToContain(typeInfo: TypeInfo, kind: SignatureKind, fn: ts.Node): boolean {
  const context = contextOf(fn);
  if (!context || !ts.isCallOrNewExpression(context)) return !!context && mayContain(typeInfo, kind, context);
  return promisingArguments(typeInfo, context, kind).some((argument) => isWithin(fn, argument));
}
