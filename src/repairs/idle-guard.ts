// Repairs for a guard that is applied and narrows nothing.
import { callsSurviveCondition } from '../analysis/callers.js';
import ts from '../analysis/compiler.cjs';
import { isWideTypeNeeded } from '../analysis/element-use.js';
import { parametersOf, readsArguments, readsThis } from '../analysis/functions.js';
import type { IdleCallback, PredicateValue } from '../analysis/idle-guards.js';
import type { Gain } from '../analysis/payoff.js';
import { isStable } from '../analysis/references.js';
import { declarationOf, isConstant, symbolAt, visibleFunction } from '../analysis/symbols.js';
import { isDottedName, withoutTypes } from '../analysis/syntax.js';
import type { Typing } from '../analysis/typing.js';
import { arrowHead } from '../fixes/callbacks.js';
import { type Edit, isUnary, remove, replace, surround } from '../fixes/edit.js';
import { elementName } from '../fixes/names.js';
import { removeType } from '../fixes/signatures.js';
import { replaceStatement, throwIf } from '../fixes/statements.js';
import type { Rewrite } from './rewrite.js';

/** Whether reading `guard` once for each element gives what reading it once does. */
function isFixedFunction(typing: Typing, guard: ts.Expression): boolean {
  const symbol = isDottedName(guard) ? symbolAt(typing, guard) : undefined;
  const declaration = declarationOf(symbol);
  if (!symbol || !declaration || symbol.flags & ts.SymbolFlags.Accessor) return false;
  // Inside a function, a property loses what a test had shown about it.
  if (typing.checker.getTypeOfSymbol(symbol).isUnion() && !ts.isIdentifier(guard)) return false;
  if (ts.isPropertyAccessExpression(guard))
    return isFixedFunction(typing, guard.expression) || guard.expression.kind === ts.SyntaxKind.ThisKeyword;
  return !ts.isVariableDeclaration(declaration) || isConstant(declaration) || isStable(typing, guard);
}

/** `filter(guard)` as `filter((item) => guard(item))`, from which the compiler infers a predicate that fits. */
export function wrapGuard(
  typing: Typing,
  { slot, narrowing }: IdleCallback & { kind: 'wrongOverload' },
  { signature }: PredicateValue,
): Rewrite {
  const { call, callback } = slot;
  const name = elementName(typing, call, callback);
  const fn = visibleFunction(typing, callback)?.node;
  const readsMore =
    signature.getParameters().length > 1 ||
    (fn !== undefined && (readsArguments(fn) || readsThis(fn) || parametersOf(fn).length > 1));
  const [open, close] = isUnary(callback) ? ['', ''] : ['(', ')'];
  return {
    edits: surround(callback, arrowHead(callback, name) + open, `${close}(${name})`),
    safe: !readsMore && isFixedFunction(typing, withoutTypes(callback)) && !isWideTypeNeeded(typing, slot, narrowing),
  };
}

/** Makes a variable an unannotated `const`. */
export function exposeResult(declaration: ts.VariableDeclaration, gains: readonly Gain[]): Rewrite {
  const list = declaration.parent;
  const keyword = isConstant(declaration) ? undefined : list.getFirstToken();
  if (keyword && (!ts.isVariableDeclarationList(list) || list.declarations.length > 1)) return { edits: undefined };
  return {
    edits: [...(keyword ? [replace(keyword, 'const')] : []), ...removeType(declaration)],
    safe: !gains.some(({ breaks }) => breaks()),
  };
}

/** `asserts condition is true` as `asserts condition`. */
export function assertCondition(typing: Typing, predicate: ts.TypePredicateNode): Rewrite {
  const fn = predicate.parent as ts.SignatureDeclaration;
  const owner = ts.findAncestor(fn, (node) => (node as ts.NamedDeclaration).name !== undefined) as
    ts.NamedDeclaration | undefined;
  const index = parametersOf(fn).findIndex(({ name }) => name.getText() === predicate.parameterName.getText());
  const name =
    owner?.name && ts.isMemberName(owner.name) && !ts.isTypeAliasDeclaration(owner) && !ts.isInterfaceDeclaration(owner)
      ? owner.name
      : undefined;
  return {
    edits: [remove(predicate.parameterName.end, predicate.end)],
    safe: !name || callsSurviveCondition(typing, name, index),
  };
}

export function throwOnFailure(statement: ts.ExpressionStatement): Edit[] {
  return [replaceStatement(statement, [throwIf(statement, `!${statement.expression.getText()}`)])];
}
