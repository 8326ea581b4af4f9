// The ways to write the type of a value, best first. A trial picks the one that serves.
import ts from '../../compiler/compiler.cjs';
import { dropsNull } from '../../compiler/dropped-null.js';
import { isInlineFunction } from '../../compiler/functions.js';
import { literalKeyOf } from '../../compiler/references.js';
import { assertionOf, onlyOne, signaturesAt } from '../../compiler/signatures.js';
import {
  contains,
  isCast,
  isDottedName,
  isJavaScript,
  isThis,
  outermostParentheses,
  receivingCall,
  withoutParentheses,
  withoutTypes,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { symbolOfType } from '../../compiler/types.js';
import { type Annotation, annotationFor } from '../../text/annotation-source.js';
import { commentsBetween } from '../../text/edits/edit.js';
import { constantName, prefixed } from '../../text/edits/names.js';
import { functionTypeText } from '../../text/edits/signatures.js';
import { parseType, typeAsSource } from '../../text/type-source.js';

export interface Subject {
  readonly type: ts.Type;
  /** The declaration or statement that gets the annotation. */
  readonly at: ts.Node;
  /** The expression that has the type, if a type derived from it would serve. */
  readonly value?: ts.Expression;
  /** The most arguments that it is called with, if no other file can call it. */
  readonly arity?: number;
}

/** `typeof source`, the type of a cast, or the signature of a function. */
function inOwnWords(typeInfo: TypeInfo, value: ts.Expression, { type, at }: Subject): string | undefined {
  if (isDottedName(value)) return isThis(value) && isJavaScript(value) ? undefined : `typeof ${value.getText()}`;
  if (isCast(value) && !ts.isConstTypeReference(value.type)) {
    const hasAny = contains(value.type, ({ kind }) => kind === ts.SyntaxKind.AnyKeyword);
    const hasComment = commentsBetween(value.getSourceFile(), value.type.getStart(), value.type.end).length > 0;
    return hasAny || hasComment ? undefined : value.type.getText();
  }
  if (!isInlineFunction(value) || isJavaScript(value) || type.getProperties().length > 0) return undefined;
  return functionTypeText(value, value.type?.getText() ?? 'never', (parameter) =>
    typeAsSource(typeInfo, typeInfo.checker.getTypeAtLocation(parameter), at),
  );
}

/** The type of a module that is loaded by its name, as by `await import('node:assert')`. */
function moduleType(value: ts.Expression, type: ts.Type): string | undefined {
  const call = ts.isAwaitExpression(value) ? value.expression : value;
  const specifier = ts.isCallExpression(call) ? call.arguments[0] : undefined;
  const isModule = ((symbolOfType(type)?.flags ?? 0) & ts.SymbolFlags.ValueModule) !== 0;
  const isImport = ts.isCallExpression(call) && call.expression.kind === ts.SyntaxKind.ImportKeyword;
  return specifier && ts.isStringLiteral(specifier) && (isModule || isImport)
    ? `typeof import(${specifier.getText()})`
    : undefined;
}

/** The type of a call's result, by way of its callee. */
function resultType(typeInfo: TypeInfo, value: ts.Expression): string | undefined {
  if (ts.isAwaitExpression(value)) {
    const promise = resultType(typeInfo, withoutParentheses(value.expression));
    return promise && `Awaited<${promise}>`;
  }
  if (!ts.isCallExpression(value) || !isDottedName(value.expression) || ts.isOptionalChain(value)) return undefined;
  const signature = onlyOne(signaturesAt(typeInfo, value.expression));
  const given = value.typeArguments?.map((one) => one.getText()).join(', ');
  return signature && (!signature.typeParameters || given)
    ? `ReturnType<typeof ${value.expression.getText()}${given ? `<${given}>` : ''}>`
    : undefined;
}

/** The type of a callback's parameter, by way of the function that it is given to. */
function parameterType(typeInfo: TypeInfo, parameter: ts.ParameterDeclaration): string | undefined {
  const fn = parameter.parent;
  if (!isInlineFunction(fn)) return undefined;
  const call = receivingCall(fn);
  if (!call?.arguments || !isDottedName(call.expression) || !onlyOne(signaturesAt(typeInfo, call.expression)))
    return undefined;
  const callback = `Parameters<typeof ${call.expression.getText()}>[${call.arguments.indexOf(outermostParentheses(fn))}]`;
  const isOptional = typeInfo.checker.getContextualType(fn)?.isUnion();
  return `Parameters<${isOptional ? `NonNullable<${callback}>` : callback}>[${fn.parameters.indexOf(parameter)}]`;
}

export function* annotationsFor(typeInfo: TypeInfo, subject: Subject): Generator<Annotation> {
  const { type, at, arity } = subject;
  const value = subject.value && withoutParentheses(subject.value);
  const own = value && (inOwnWords(typeInfo, value, subject) ?? moduleType(value, type));
  if (own) yield { text: own };

  const derived = ts.isParameter(at) ? parameterType(typeInfo, at) : value && resultType(typeInfo, value);
  const losesNull = value && ts.isCallExpression(value) && value.typeArguments?.some((one) => dropsNull(typeInfo, one));
  const spelled = losesNull ? undefined : annotationFor(typeInfo, type, at);
  const root = spelled && parseType(spelled.text).root;
  const copiesStructure = !!root && ts.isTypeLiteralNode(root) && !ts.isParameter(at);
  const both = [spelled ?? [], derived ? { text: derived } : []].flat();
  yield* copiesStructure ? both.toReversed() : both;
  const shorter = spelled || losesNull || arity === undefined ? undefined : annotationFor(typeInfo, type, at, arity);
  if (shorter) yield shorter;
}

/** The name for a new constant at `place` that holds `value`: that of its property or its factory, or a plain word. */
export function nameFor(
  typeInfo: TypeInfo,
  value: ts.Expression | undefined,
  place: ts.Node,
  words: readonly string[],
): string {
  let source = value && withoutTypes(value);
  if (source && ts.isAwaitExpression(source)) source = withoutTypes(source.expression);
  const callee = source && ts.isCallExpression(source) ? source.expression : undefined;
  const maker = callee && (ts.isIdentifier(callee) ? callee.text : literalKeyOf(callee));
  const own = maker?.replace(/^(?:get|use|create|make)(\p{Lu})/u, (_, first: string) => first.toLowerCase());
  const key = source && literalKeyOf(source);
  return constantName(typeInfo, [own ?? key ?? [], words].flat(), place);
}

/** The name for a constant that holds the value of `name` before it has a written type. */
export function secondNameFor(typeInfo: TypeInfo, name: ts.Node): string {
  const isCheck = signaturesAt(typeInfo, name).some((signature) => assertionOf(typeInfo, signature));
  return constantName(typeInfo, [isCheck ? 'check' : 'value', prefixed('inferred', name.getText())], name.parent);
}
