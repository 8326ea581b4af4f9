// Changes a call so that its target is a name with a written type.
import { mixesAssertions } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import { enclosingFunction, isImplementation, readsThis } from '../../compiler/functions.js';
import { partsOfValue } from '../../compiler/quick-checks/index.js';
import { literalKeyOf } from '../../compiler/references.js';
import { appliedAssertion } from '../../compiler/signatures.js';
import { annotationOf, constantNamed, symbolAt, visibleFunction } from '../../compiler/symbols.js';
import {
  type Access,
  isAccess,
  isDottedName,
  isThis,
  operatorOf,
  withoutParentheses,
  withoutTypes,
} from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isArray, isNonPublic, propertyOf } from '../../compiler/types.js';
import { type Edit, insert, replace } from '../../text/edits/edit.js';
import { isIdentifierName, prefixed } from '../../text/edits/names.js';
import { typedConstant } from '../../text/edits/signatures.js';
import { insertBefore } from '../../text/edits/statements.js';
import type { Rewrite } from '../../trial/repairs.js';
import { annotationsFor, nameFor } from './annotations.js';
import type { LostEffect } from './lost-effects.js';

/** `owner['check']` as `owner.check`, for each such step of the target. */
export function withDots(typeInfo: TypeInfo, target: ts.Expression): Edit[] | undefined {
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

/** Whether the function that `callee` gives may depend on the `this` of its call. One in a list is taken not to. */
function mayNeedReceiver(typeInfo: TypeInfo, callee: Access): boolean {
  const table = constantNamed(typeInfo, callee.expression)?.initializer;
  const literal = table && withoutTypes(table);
  const isTable = literal && (ts.isObjectLiteralExpression(literal) || ts.isArrayLiteralExpression(literal));
  const isList = isArray(typeInfo, typeInfo.checker.getTypeAtLocation(callee.expression));
  return (isTable ? [...partsOfValue(literal)] : [callee]).some((value) => {
    const fn = isImplementation(value) ? value : visibleFunction(typeInfo, value as ts.Expression)?.node;
    return fn ? readsThis(fn) : !isList;
  });
}

/** Gives the target a constant with a written type. For a method, that holds the receiver. */
export function* withConstant(typeInfo: TypeInfo, { call, deadEnd, effect, missing }: LostEffect): Generator<Rewrite> {
  const statement = call.parent;
  if (!ts.isExpressionStatement(statement) || ts.isOptionalChain(call)) return;
  const callee = withoutTypes(call.expression);
  const method =
    ts.isPropertyAccessExpression(callee) && callee === withoutParentheses(call.expression) ? callee : undefined;
  const member = method && symbolAt(typeInfo, method)?.valueDeclaration;
  const holdsReceiver =
    !!member &&
    ((ts.isFunctionLike(member) && !ts.isAccessor(member)) || !!annotationOf(member)) &&
    deadEnd?.node !== method &&
    !missing.some(({ needsMembers }) => needsMembers);
  const target = holdsReceiver ? method.expression : call.expression;
  const type = typeInfo.checker.getTypeAtLocation(target);
  // `asserts this` would narrow the new constant, which nothing else uses.
  if (type.isUnion() || mixesAssertions(typeInfo, target) || appliedAssertion(typeInfo, call)?.subject === 'this')
    return;

  const value = withoutParentheses(target);
  const words = holdsReceiver ? ['checker', 'checks'] : effect === 'never' ? ['fail'] : ['check', 'ensure'];
  const name = nameFor(typeInfo, holdsReceiver || !ts.isCallExpression(value) ? value : undefined, call, words);
  const code = operatorOf(value) === ts.SyntaxKind.CommaToken ? target.getText() : value.getText();
  const safe = !isThis(value) && (holdsReceiver || !isAccess(callee) || !mayNeedReceiver(typeInfo, callee));
  const declaring = (...codes: string[]): Edit[] => insertBefore(statement, codes, [replace(target, name)]);

  const subject = { type, at: statement, value, arity: call.arguments.length };
  for (const { text, imports = [] } of annotationsFor(typeInfo, subject))
    yield { edits: [...imports, ...declaring(typedConstant(statement, name, text, code))], safe };
  const first = nameFor(typeInfo, undefined, statement, [prefixed('inferred', name)]);
  yield {
    edits: declaring(`const ${first} = ${code}`, typedConstant(statement, name, `typeof ${first}`, first)),
    safe,
  };
}

/** A `return` ends the flow whatever its target. It would put any type but `never` into the function's result. */
export function withReturn({ checker }: TypeInfo, calls: readonly LostEffect[]): Edit[] | undefined {
  const canReturn = ({ call, effect }: LostEffect): boolean => {
    const fn = effect === 'never' ? enclosingFunction(call) : undefined;
    return !!fn && !ts.isSetAccessor(fn) && isTypeFlagSet(checker.getTypeAtLocation(call), ts.TypeFlags.Never);
  };
  return calls.every(canReturn) ? calls.map(({ call }) => insert(call.getStart(), 'return ')) : undefined;
}
