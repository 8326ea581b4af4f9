// The values that a test hands to a matcher, where a call is made only to see what it does.
import ts from '../compiler/compiler.cjs';
import { isFromLibrary, symbolAt } from '../compiler/symbols.js';
import { callOf, isAccess, receivingCall } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';

/** Whether `node` is the subject of a statement of the form `expect(subject).not.toBe(value)`, whatever its names. */
export function isExpectationSubject(typeInfo: TypeInfo, node: ts.Expression): boolean {
  const start = receivingCall(node);
  if (!start || !ts.isCallExpression(start) || !ts.isIdentifier(start.expression)) return false;
  let matcher: ts.Expression = start;
  while (isAccess(matcher.parent) && matcher.parent.expression === matcher) matcher = matcher.parent;
  const call = callOf(matcher);
  return (
    matcher !== start &&
    ts.isExpressionStatement((call ?? matcher).parent) &&
    !call?.arguments.some(ts.isFunctionLike) &&
    // `send(value).catch(log)` has the same form.
    !isFromLibrary(typeInfo, symbolAt(typeInfo, matcher))
  );
}
