// Local variables: what a name holds on one path.
import { memoize, perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import type { Implementation } from '../compiler/functions.js';
import { GaveUp } from '../compiler/limits.js';
import { declarationOf, isGlobal, localSymbolAt, symbolAt } from '../compiler/symbols.js';
import { descendants, isAssignmentTarget, isDottedName, isWithin } from '../compiler/syntax.js';
import { isTypeFlagSet } from '../compiler/ts-api-utils.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { unitOf } from '../values/cases.js';
import { equality } from './comparisons.js';
import { evaluate } from './expressions.js';
import { type Frame, withEffect } from './frame.js';
import { readProperty } from './properties.js';
import { OPAQUE, type Result, type State, UNDEFINED, type Value, withLocal } from './state.js';

/** The names that `fn` assigns in a loop, a `try`, a closure or by destructuring. */
export const unstableNames: (fn: Implementation) => ReadonlySet<string> = memoize((fn) => {
  const names = new Set<string>();
  for (const node of descendants(fn.body)) {
    if (!ts.isIdentifier(node) || !isAssignmentTarget(node)) continue;
    const around = ts.findAncestor(
      node,
      (outer) => ts.isFunctionLike(outer) || ts.isIterationStatement(outer, false) || ts.isTryStatement(outer),
    );
    const plain = ts.isBinaryExpression(node.parent) && node.parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    if (around !== fn || !plain) names.add(node.text);
  }
  return names;
});

/** The value of a name from outside the function, if its declared type leaves only one. */
export const outerValue: (typeInfo: TypeInfo, node: ts.Expression) => Value = perProgram((typeInfo, node) => {
  if (isGlobal(typeInfo, node, 'NaN')) return { kind: 'unit', value: NaN };
  const symbol = isDottedName(node) ? symbolAt(typeInfo, node) : undefined;
  const type = symbol && typeInfo.checker.getTypeOfSymbol(symbol);
  const unit = type && !isTypeFlagSet(type, ts.TypeFlags.Void) ? unitOf(type) : undefined;
  return unit ? { kind: 'unit', value: unit.value, node } : OPAQUE;
});

export function localValue(frame: Frame, state: State, name: ts.Identifier): Value | undefined {
  const symbol = localSymbolAt(frame.evaluation.typeInfo, name);
  return symbol && state.locals.get(symbol);
}

/** The property name that a value stands for. */
export function keyOf(value: Value): string | undefined {
  if (value.kind !== 'unit') return undefined;
  const key = value.value;
  return typeof key === 'object' && key !== null ? (key.escapedName as string) : String(key);
}

function patternKey(pattern: ts.BindingPattern, element: ts.BindingElement, index: number): string | undefined {
  if (ts.isArrayBindingPattern(pattern)) return String(index);
  const name = element.propertyName ?? element.name;
  return ts.isIdentifier(name) || ts.isStringLiteral(name) || ts.isNumericLiteral(name) ? name.text : undefined;
}

/** Gives a value to a name or a pattern, with its default if it has one. */
export function bind(frame: Frame, name: ts.BindingName, given: Result, fallback?: ts.Expression): State[] {
  if (fallback && given.value !== OPAQUE) {
    const { yes, no } = equality(frame, given.state, given.value, UNDEFINED, '===');
    return [
      ...yes.flatMap((state) => evaluate(frame, fallback, state)),
      ...no.map((state) => ({ state, value: given.value })),
    ].flatMap((result) => bind(frame, name, result));
  }
  if (ts.isIdentifier(name)) {
    const symbol = localSymbolAt(frame.evaluation.typeInfo, name);
    const value = frame.unstable.has(name.text) ? OPAQUE : given.value;
    return [symbol ? withLocal(given.state, symbol, value) : given.state];
  }
  let states = [given.state];
  for (const [index, element] of name.elements.entries()) {
    if (!ts.isBindingElement(element)) continue;
    const key = element.dotDotDotToken ? undefined : patternKey(name, element, index);
    states = states
      .flatMap((state) => readProperty(frame, { state, value: given.value }, key))
      .flatMap((result) => bind(frame, element.name, result, element.initializer));
  }
  return states;
}

/** `target = value`. Gives up if that changes the subject. */
export function assign(frame: Frame, target: ts.Expression, { state, value }: Result): State {
  const { typeInfo } = frame.evaluation;
  const current = frame.stack.at(-1);
  if (ts.isIdentifier(target)) {
    const symbol = localSymbolAt(typeInfo, target);
    const declaration = declarationOf(symbol);
    const isOwn = declaration && current && isWithin(declaration, current);
    if (!symbol || !isOwn) return withEffect(frame, state);
    return withLocal(state, symbol, frame.unstable.has(target.text) ? OPAQUE : value);
  }
  for (const node of descendants(target)) {
    const owner =
      node.kind === ts.SyntaxKind.ThisKeyword ? frame.self : ts.isIdentifier(node) && localValue(frame, state, node);
    if (owner && owner.kind === 'place') throw new GaveUp();
  }
  return withEffect(frame, state);
}
