// Whether a value may be a predicate, told without the compiler's inference of one from a body.
import { perProgram } from '../caches.js';
import ts from '../compiler.cjs';
import { isImplementation, isInlineFunction, resultsOf, returnAnnotation } from '../functions.js';
import { declaredTypeOf } from '../references.js';
import { signaturesAt } from '../signatures.js';
import { isAccess, isCast, unwrapped } from '../syntax.js';
import { isTypeFlagSet } from '../ts-api-utils.js';
import type { TypeInfo } from '../type-info.js';
import { membersOf } from '../types.js';

const { BooleanLike, Null, NumberLike, StringLike, Undefined } = ts.TypeFlags;
const NO_FUNCTION: ts.TypeFlags = BooleanLike | Null | NumberLike | StringLike | Undefined;

/** A predicate is written, or inferred for a function with a parameter and one result. */
function mayHavePredicate(fn: ts.Signature['declaration']): boolean {
  if (!fn || ts.isJSDocSignature(fn)) return true;
  const written = returnAnnotation(fn);
  if (written) return ts.isTypePredicateNode(written);
  return fn.parameters.length > 0 && isImplementation(fn) && resultsOf(fn).length === 1;
}

export const mayBePredicate: (typeInfo: TypeInfo, argument: ts.Expression) => boolean = perProgram(
  (typeInfo, argument) => {
    const node = unwrapped(argument);
    // An inferred predicate on an inline function is the compiler's own doing.
    if (isInlineFunction(node)) return node.type !== undefined && mayHavePredicate(node);
    // The narrowed type of a name takes a walk through all the code before it.
    const declared = ts.isIdentifier(node) ? declaredTypeOf(typeInfo, node) : undefined;
    if (declared && membersOf(declared).every((member) => isTypeFlagSet(member, NO_FUNCTION))) return false;
    const mayBeFunction =
      ts.isIdentifier(node) ||
      isAccess(node) ||
      isCast(node) ||
      ts.isCallExpression(node) ||
      ts.isExpressionWithTypeArguments(node);
    return mayBeFunction && signaturesAt(typeInfo, node).some(({ declaration }) => mayHavePredicate(declaration));
  },
);
