// Questions about functions that need no checker.
import { memoize } from './caches.js';
import ts from './compiler.cjs';
import { contains, descendants, hasModifier, isJavaScript, outermostParentheses, receivingCall } from './syntax.js';

export type InlineFunction = ts.ArrowFunction | ts.FunctionExpression;

/** A function whose code can be read. */
export type Implementation = (ts.FunctionDeclaration | ts.MethodDeclaration | InlineFunction) & {
  readonly body: ts.ConciseBody;
};

/** What a predicate speaks of: a parameter by its position, or `this`. */
export type Subject = number | 'this';

export function isInlineFunction(node: ts.Node): node is InlineFunction {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

export function isImplementation(node: ts.Node): node is Implementation {
  return isInlineFunction(node) || ((ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) && !!node.body);
}

export function isAsync(fn: ts.Node): boolean {
  return hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
}

/** Whether a call runs the whole body before it returns. */
export function isSynchronous(fn: Implementation): boolean {
  return !fn.asteriskToken && !isAsync(fn);
}

/** Whether `fn` is written as an argument. */
export function isInlineCallback(fn: ts.Node): boolean {
  return isInlineFunction(fn) && receivingCall(fn) !== undefined;
}

export function enclosingFunction(node: ts.Node): ts.SignatureDeclaration | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike);
}

/** The parameters that take arguments, which a `this` parameter does not. */
export function parametersOf(fn: ts.SignatureDeclaration): readonly ts.ParameterDeclaration[] {
  const [first] = fn.parameters;
  return first && ts.isIdentifier(first.name) && first.name.text === 'this' ? fn.parameters.slice(1) : fn.parameters;
}

/** The name of a subject, unless it is destructured or a rest parameter. */
export function subjectName(fn: ts.SignatureDeclaration, subject: Subject): string | undefined {
  if (subject === 'this') return subject;
  const parameter = parametersOf(fn)[subject];
  return parameter && !parameter.dotDotDotToken && ts.isIdentifier(parameter.name) ? parameter.name.text : undefined;
}

/** What each `return` gives, or the body of a concise arrow function. A bare `return` gives undefined. */
export const resultsOf: (fn: ts.FunctionLikeDeclaration) => readonly (ts.Expression | undefined)[] = memoize(
  ({ body }) => {
    if (!body || !ts.isBlock(body)) return body ? [body] : [];
    return [...descendants(body, (node) => !ts.isExpression(node) && !ts.isFunctionLike(node))]
      .filter(ts.isReturnStatement)
      .map((statement) => statement.expression);
  },
);

/** The result of a function that consists of it alone. */
export function soleResult(fn: Implementation): ts.Expression | undefined {
  if (!ts.isBlock(fn.body)) return fn.body;
  const [statement, ...others] = fn.body.statements;
  return statement && others.length === 0 && ts.isReturnStatement(statement) ? statement.expression : undefined;
}

/** The function that returns `node`. */
export function returningFunction(node: ts.Expression): ts.SignatureDeclaration | undefined {
  const outer = outermostParentheses(node);
  const { parent } = outer;
  if (ts.isArrowFunction(parent) && parent.body === outer) return parent;
  return ts.isReturnStatement(parent) ? enclosingFunction(parent) : undefined;
}

/** The written return type, from JSDoc in JavaScript. */
export function returnAnnotation(fn: ts.SignatureDeclaration): ts.TypeNode | undefined {
  return fn.type ?? (isJavaScript(fn) ? ts.getJSDocReturnType(fn) : undefined);
}

/** The variable or class field that a function initialises. */
export function holderOf(fn: ts.Node): ts.VariableDeclaration | ts.PropertyDeclaration | undefined {
  if (!isInlineFunction(fn)) return undefined;
  const { parent } = outermostParentheses(fn);
  return ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) ? parent : undefined;
}

/** The name by which a function is called. */
export function nameOf(fn: Implementation): ts.MemberName | undefined {
  const name = isInlineFunction(fn) ? holderOf(fn)?.name : fn.name;
  return name && ts.isMemberName(name) ? name : undefined;
}

function containsOwn(fn: Implementation, test: (node: ts.Node) => boolean): boolean {
  return !ts.isArrowFunction(fn) && contains(fn, test, (node) => !ts.isFunctionLike(node) || ts.isArrowFunction(node));
}

export function readsThis(fn: Implementation): boolean {
  return containsOwn(fn, (node) => node.kind === ts.SyntaxKind.ThisKeyword);
}

export function readsArguments(fn: Implementation): boolean {
  return containsOwn(fn, (node) => ts.isIdentifier(node) && node.text === 'arguments');
}

export function writtenPredicateOf(fn: ts.SignatureDeclaration): ts.TypePredicateNode | undefined {
  const annotation = returnAnnotation(fn);
  return annotation && ts.isTypePredicateNode(annotation) ? annotation : undefined;
}
