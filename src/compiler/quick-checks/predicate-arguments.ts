// Whether an argument may be a predicate, told from declarations. Most arguments are not, and their types are costly.
import { perProgram } from '../caches.js';
import ts from '../compiler.cjs';
import { isImplementation, isInlineFunction, resultsOf, returnAnnotation } from '../functions.js';
import { LIMITS } from '../limits.js';
import { signaturesOf } from '../signatures.js';
import { annotationOf, declarationOf, symbolAt } from '../symbols.js';
import { isCast, isJavaScript, unwrapped, withoutTypes } from '../syntax.js';
import type { TypeInfo } from '../type-info.js';
import { isGeneric } from '../types.js';

/** Whether the members of `owner` can be looked up without inferring the type of other code. */
function isPlainOwner(typeInfo: TypeInfo, owner: ts.Expression | undefined): boolean {
  if (!owner) return false;
  if (ts.isPropertyAccessExpression(owner) && !isPlainOwner(typeInfo, owner.expression)) return false;
  if (!ts.isIdentifier(owner) && !ts.isPropertyAccessExpression(owner)) return owner.kind === ts.SyntaxKind.ThisKeyword;
  const declaration = declarationOf(symbolAt(typeInfo, owner));
  if (!declaration || annotationOf(declaration) || !ts.hasOnlyExpressionInitializer(declaration))
    return declaration !== undefined;
  const value = declaration.initializer && withoutTypes(declaration.initializer);
  return (
    value !== undefined &&
    (ts.isObjectLiteralExpression(value) ||
      ts.isNewExpression(value) ||
      declaration.parent.parent.parent === declaration.getSourceFile())
  );
}

function plainDeclarationOf(typeInfo: TypeInfo, node: ts.Expression): ts.Declaration | undefined {
  const isPlain =
    ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isPlainOwner(typeInfo, node.expression));
  return isPlain ? declarationOf(symbolAt(typeInfo, node)) : undefined;
}

function mayDenotePredicate(typeInfo: TypeInfo, written: ts.TypeNode): boolean {
  if (ts.isToken(written) || ts.isArrayTypeNode(written) || ts.isTypePredicateNode(written)) return false;
  const type = typeInfo.checker.getTypeFromTypeNode(written);
  // Inside its function, a parameter of type `T` is no more than the constraint of `T`.
  if (isGeneric(type) && !ts.isParameter(written.parent)) return true;
  return signaturesOf(typeInfo, type).some(
    ({ declaration }) => !declaration || ts.isJSDocSignature(declaration) || mayHavePredicate(declaration),
  );
}

/** A predicate is written, or inferred for a function with a parameter and one result. */
function mayHavePredicate(fn: ts.SignatureDeclaration): boolean {
  const written = returnAnnotation(fn);
  if (written) return ts.isTypePredicateNode(written);
  return fn.parameters.length > 0 && isImplementation(fn) && resultsOf(fn).length === 1;
}

function mayGivePredicate(typeInfo: TypeInfo, callee: ts.Expression, depth: number): boolean {
  const declaration = plainDeclarationOf(typeInfo, unwrapped(callee));
  const value =
    declaration && ts.isVariableDeclaration(declaration) && !declaration.type && declaration.initializer
      ? unwrapped(declaration.initializer)
      : declaration;
  if (!value || !ts.isFunctionLike(value)) return value !== undefined && !ts.isParameter(value);
  return mayReturnPredicate(typeInfo, value, depth);
}

function mayReturnPredicate(typeInfo: TypeInfo, fn: ts.SignatureDeclaration, depth: number): boolean {
  const written = returnAnnotation(fn);
  if (written) return mayDenotePredicate(typeInfo, written);
  return (
    (isImplementation(fn) || ts.isGetAccessor(fn)) &&
    resultsOf(fn).some((result) => result && mayBe(typeInfo, result, depth + 1))
  );
}

function mayBe(typeInfo: TypeInfo, expression: ts.Expression, depth: number): boolean {
  const node = unwrapped(expression);
  if (depth > LIMITS.calls) return false;
  if (isInlineFunction(node)) return mayHavePredicate(node);
  if (isCast(node)) return !ts.isConstTypeReference(node.type) && mayDenotePredicate(typeInfo, node.type);
  if (ts.isExpressionWithTypeArguments(node)) return true;
  if (ts.isCallExpression(node)) return mayGivePredicate(typeInfo, node.expression, depth);

  const declaration = plainDeclarationOf(typeInfo, node);
  if (!declaration || isJavaScript(declaration)) return declaration !== undefined;
  if (ts.isGetAccessor(declaration)) return mayReturnPredicate(typeInfo, declaration, depth);
  if (ts.isFunctionLike(declaration))
    return (
      symbolAt(typeInfo, node)?.declarations?.some((one) => ts.isFunctionLike(one) && mayHavePredicate(one)) ?? false
    );
  const written = annotationOf(declaration);
  if (written) return mayDenotePredicate(typeInfo, written);
  if (ts.isBindingElement(declaration)) {
    const source = declaration.parent.parent;
    return (
      annotationOf(source) !== undefined ||
      (ts.isVariableDeclaration(source) && isPlainOwner(typeInfo, source.initializer))
    );
  }
  if (ts.isShorthandPropertyAssignment(declaration)) return mayBe(typeInfo, declaration.name, depth + 1);
  const value = ts.isExportAssignment(declaration)
    ? declaration.expression
    : ts.hasOnlyExpressionInitializer(declaration) && declaration.initializer;
  return !!value && mayBe(typeInfo, value, depth + 1);
}

/** False also for a predicate whose type only inference can tell, such as the parameter of a callback. */
export const mayBePredicate: (typeInfo: TypeInfo, argument: ts.Expression) => boolean = perProgram(
  (typeInfo, argument) => {
    const node = unwrapped(argument);
    // An inferred predicate on an inline function is the compiler's own doing.
    return isInlineFunction(node) ? node.type !== undefined && mayHavePredicate(node) : mayBe(typeInfo, node, 0);
  },
);
