// Changes a call so that its target is a name with a written type.
import { mixesAssertions } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import { occurrences } from '../../compiler/file-index.js';
import { enclosingFunction, isImplementation, readsThis } from '../../compiler/functions.js';
import { literalKeyOf } from '../../compiler/references.js';
import { appliedAssertion } from '../../compiler/signatures.js';
import { annotationOf, constantNamed, symbolAt, visibleFunction } from '../../compiler/symbols.js';
import {
  type Access,
  callOf,
  isAccess,
  isDottedName,
  isThis,
  operatorOf,
  withoutParentheses,
  withoutTypes,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isArray, isNonPublic, propertyOf } from '../../compiler/types.js';
import { type Edit, insert, replace } from '../../text/edits/edit.js';
import { constantName, isIdentifierName } from '../../text/edits/names.js';
import { typedConstant } from '../../text/edits/signatures.js';
import { insertBefore } from '../../text/edits/statements.js';
import { typeAsSource } from '../../text/type-source.js';
import type { Rewrite } from '../../trial/repairs.js';
import type { LostEffect } from './lost-effects.js';

/** `owner['check']` as `owner.check`, for each such step of the target. */
function withDots(typeInfo: TypeInfo, target: ts.Expression): Edit[] | undefined {
  const edits: Edit[] = [];
  let node = withoutParentheses(target);
  for (; isAccess(node); node = withoutParentheses(node.expression)) {
    if (ts.isPropertyAccessExpression(node)) continue;
    const key = literalKeyOf(node);
    const property =
      key && isIdentifierName(key)
        ? propertyOf(typeInfo, typeInfo.checker.getTypeAtLocation(node.expression), key)
        : undefined;
    if (!property?.valueDeclaration || node.questionDotToken || isNonPublic(property)) return undefined;
    edits.push({ start: node.expression.end, end: node.end, text: `.${key}` });
  }
  return edits.length > 0 && isDottedName(node) ? edits : undefined;
}

/** Whether the function that `callee` gives may depend on the `this` of its call. */
function mayNeedReceiver(typeInfo: TypeInfo, callee: Access): boolean {
  const isFree = (value: ts.Node, { ifHidden = false } = {}): boolean => {
    const fn = isImplementation(value)
      ? value
      : ts.isExpression(value)
        ? visibleFunction(typeInfo, value)?.node
        : undefined;
    return fn ? !readsThis(fn) : ifHidden;
  };
  const table = constantNamed(typeInfo, callee.expression)?.initializer;
  const literal = table && withoutTypes(table);
  // A function in a list is taken not to read the list, unless its code shows otherwise.
  if (isArray(typeInfo, typeInfo.checker.getTypeAtLocation(callee.expression)))
    return (
      !!literal &&
      ts.isArrayLiteralExpression(literal) &&
      !literal.elements.every((one) => isFree(one, { ifHidden: true }))
    );
  if (!literal || !ts.isObjectLiteralExpression(literal)) return !isFree(callee);
  return !literal.properties.every((member) =>
    isFree(
      ts.isPropertyAssignment(member)
        ? member.initializer
        : ts.isShorthandPropertyAssignment(member)
          ? member.name
          : member,
    ),
  );
}

/** Makes the target of a call a dotted name whose parts have written types. */
export function nameTarget(typeInfo: TypeInfo, { call, deadEnd, effect, missing, silentThrower }: LostEffect): Rewrite {
  const statement = call.parent;
  const dotted = deadEnd?.cause === 'notAName' ? withDots(typeInfo, call.expression) : undefined;
  if (dotted) return { edits: dotted, safe: true };
  if (effect === 'never' && mayBeReturned(call)) return returnCall([call]);
  if (!ts.isExpressionStatement(statement) || ts.isOptionalChain(call) || silentThrower) return { edits: undefined };

  const callee = withoutTypes(call.expression);
  const method =
    ts.isPropertyAccessExpression(callee) && callee === withoutParentheses(call.expression) ? callee : undefined;
  const member = method && symbolAt(typeInfo, method)?.valueDeclaration;
  const isMemberExplicit =
    member &&
    ((ts.isFunctionLike(member) && !ts.isAccessor(member)) || annotationOf(member)) &&
    deadEnd?.node !== method &&
    !missing.some(({ needsMembers }) => needsMembers);
  const target = method && isMemberExplicit ? method.expression : call.expression;
  const type = typeInfo.checker.getTypeAtLocation(target);
  if (type.isUnion() || mixesAssertions(typeInfo, target)) return { edits: undefined };

  const value = withoutParentheses(target);
  // `asserts this` would narrow the new constant, which nothing else uses.
  if (appliedAssertion(typeInfo, call)?.subject === 'this' && target !== call.expression) return { edits: undefined };
  const source = ts.isCallExpression(value) ? value.expression : value;
  const own =
    target === call.expression
      ? undefined
      : (literalKeyOf(source) ?? (ts.isIdentifier(source) ? source.text : undefined));
  const wishes =
    effect === 'never' ? ['fail'] : target === call.expression ? ['check', 'ensure'] : ['checker', 'checks'];
  const name = constantName(
    typeInfo,
    [
      ...(own ? [own.replace(/^(get|use|create|make)(\p{Lu})/u, (_, __, first: string) => first.toLowerCase())] : []),
      ...wishes,
    ],
    call,
  );
  const text = isDottedName(value) ? `typeof ${value.getText()}` : typeAsSource(typeInfo, type, statement);
  const code = operatorOf(value) === ts.SyntaxKind.CommaToken ? target.getText() : value.getText();
  const losesReceiver = target === call.expression && isAccess(callee) && mayNeedReceiver(typeInfo, callee);
  // A name that is called again and again needs one type at its source, and no constant for each call.
  const isCalledAgain =
    ts.isIdentifier(value) && [...occurrences(call.getSourceFile(), value.text)].filter(callOf).length > 1;

  return {
    edits: insertBefore(
      statement,
      [text ? typedConstant(statement, name, text, code) : `const ${name} = ${code}`],
      [replace(target, name)],
    ),
    safe: !losesReceiver && !isThis(value) && !isCalledAgain,
  };
}

function mayBeReturned(call: ts.CallExpression): boolean {
  const fn = enclosingFunction(call);
  return fn !== undefined && !ts.isSetAccessor(fn);
}

/** A `return` ends the flow whatever it returns. */
export function returnCall(calls: readonly ts.CallExpression[]): Rewrite {
  const canReturn = calls.every(mayBeReturned);
  return { edits: canReturn ? calls.map((call) => insert(call.getStart(), 'return ')) : undefined, safe: true };
}
