// An expression that is read for a test, and the places that read it again.
import ts from '../../compiler/compiler.cjs';
import { occurrences, type Region } from '../../compiler/file-index.js';
import { enclosingFunction, writtenPredicateOf } from '../../compiler/functions.js';
import { literalKeyOf } from '../../compiler/references.js';
import { declarationOf, localSymbolAt } from '../../compiler/symbols.js';
import {
  descendants,
  equalityOf,
  isAccess,
  isCast,
  isWithin,
  namesMember,
  negatedOperand,
  operatorOf,
  outermostParentheses,
  outermostWrapper,
  stepsOf,
  withoutTypes,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isNullish, membersOf } from '../../compiler/types.js';
import { controlsBranch } from '../../flow/regions.js';

/** `node` without what leaves no trace at run time, and with `?.` as `.`. */
function shapeOf(node: ts.Expression): string {
  const own = withoutTypes(node);
  if (ts.isPropertyAccessExpression(own)) return `${shapeOf(own.expression)}.${own.name.text}`;
  if (ts.isElementAccessExpression(own)) return `${shapeOf(own.expression)}[${shapeOf(own.argumentExpression)}]`;
  if (ts.isCallExpression(own)) return `${shapeOf(own.expression)}(${own.arguments.map(shapeOf).join()})`;
  return ts.isStringLiteralLike(own) ? JSON.stringify(own.text) : own.getText();
}

/** The variables in an expression, and `this`. */
export function variablesIn(node: ts.Node): ts.Node[] {
  return [...descendants(node, (inner) => !ts.isTypeNode(inner))].filter(
    (inner) => (ts.isIdentifier(inner) && !namesMember(inner)) || inner.kind === ts.SyntaxKind.ThisKeyword,
  );
}

function meaningOf(typeInfo: TypeInfo, variable: ts.Node): unknown {
  if (ts.isIdentifier(variable)) return localSymbolAt(typeInfo, variable);
  return ts.findAncestor(
    variable,
    (node) => ts.isClassElement(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node)),
  );
}

/** Whether `variable` is the parameter of a callback in `expression`, or the like. */
function isDeclaredIn(typeInfo: TypeInfo, variable: ts.Node, expression: ts.Node): boolean {
  const declaration = ts.isIdentifier(variable) ? declarationOf(localSymbolAt(typeInfo, variable)) : undefined;
  const fn = declaration && enclosingFunction(declaration);
  return fn !== undefined && isWithin(fn, expression);
}

export function isSameExpression(typeInfo: TypeInfo, a: ts.Expression, b: ts.Expression): boolean {
  if (shapeOf(a) !== shapeOf(b)) return false;
  const others = variablesIn(b);
  return variablesIn(a).every(
    (variable, index) =>
      others[index] &&
      (isDeclaredIn(typeInfo, variable, a) || meaningOf(typeInfo, variable) === meaningOf(typeInfo, others[index])),
  );
}

/** The expressions within `regions` that start like `model` and have as many steps. */
export function chainsLike(model: ts.Expression, regions: readonly Region[]): ts.Expression[] {
  const [root, ...steps] = stepsOf(model);
  const roots = root
    ? regions.flatMap((region) => [...occurrences(model.getSourceFile(), root.getText(), region)])
    : [];
  return [...new Set(roots)]
    .filter((start) => !namesMember(start) && !ts.isTypeNode(start.parent) && !ts.isQualifiedName(start.parent))
    .flatMap((start) => {
      let node = start;
      for (let count = 0; count < steps.length; count++) {
        const inner = outermostWrapper(node);
        const { parent } = inner;
        if (!(isAccess(parent) || ts.isCallExpression(parent)) || parent.expression !== inner) return [];
        node = parent;
      }
      return node;
    })
    .sort((a, b) => a.pos - b.pos);
}

/** The cheap test: false where the place of `read` plainly takes its type as it is. */
export function mayNeedNarrowing({ checker }: TypeInfo, read: ts.Expression): boolean {
  const node = outermostParentheses(read);
  const { parent } = node;
  if (ts.isNonNullExpression(parent) || isCast(parent)) return true;
  const type = checker.getTypeAtLocation(read);
  if ((isAccess(parent) || ts.isCallExpression(parent)) && parent.expression === node) {
    const members = membersOf(type);
    const key = literalKeyOf(parent);
    const lacksKey = key !== undefined && !checker.getApparentType(checker.getNonNullableType(type)).getProperty(key);
    return (
      lacksKey || (members.some(isNullish) && !parent.questionDotToken) || isCast(outermostParentheses(parent).parent)
    );
  }
  const isCompared =
    equalityOf(operatorOf(parent)) ??
    (ts.isTypeOfExpression(parent) || operatorOf(parent) === ts.SyntaxKind.InstanceOfKeyword);
  if (isCompared || controlsBranch(node) || negatedOperand(parent) || ts.isTemplateSpan(parent)) return false;
  const expected = checker.getContextualType(node);
  return !expected || !checker.isTypeAssignableTo(type, expected);
}

/** Whether `node` stands in a predicate that speaks of `value`, and so is the work that the predicate is there to hide. */
export function isInPredicateAbout(node: ts.Node, value: ts.Expression): boolean {
  const fn = enclosingFunction(node);
  const subject = fn && writtenPredicateOf(fn)?.parameterName.getText();
  return subject !== undefined && stepsOf(value)[0]?.getText() === subject;
}

/** The variables that an assignment to `target` gives a value. */
export function assignedNames(target: ts.Expression): string[] {
  return isAccess(target)
    ? []
    : ts.isIdentifier(target)
      ? [target.text]
      : variablesIn(target).map((variable) => variable.getText());
}
