// What signatures promise.
import { perProgram } from './caches.js';
import ts from './compiler.cjs';
import { type Implementation, isInlineFunction, parametersOf, returnAnnotation, type Subject } from './functions.js';
import { declarationOf, symbolAt } from './symbols.js';
import { isAccess, isJavaScript, unwrapped } from './syntax.js';
import { isTypeFlagSet } from './ts-api-utils.js';
import type { TypeInfo } from './type-info.js';
import { membersOf } from './types.js';

export interface Predicate {
  /** An assertion throws where a guard returns false. */
  readonly asserts: boolean;
  readonly subject: Subject;
  /** Undefined for `asserts x`, which claims truthiness. */
  readonly type: ts.Type | undefined;
}

export function predicateOf({ checker }: TypeInfo, signature: ts.Signature | undefined): Predicate | undefined {
  const predicate = signature && checker.getTypePredicateOfSignature(signature);
  if (!predicate) return undefined;
  const { AssertsIdentifier, AssertsThis, This } = ts.TypePredicateKind;
  const { kind, parameterIndex, type } = predicate;
  const subject = kind === This || kind === AssertsThis ? 'this' : parameterIndex;
  if (subject !== 'this' && subject < 0) return undefined;
  return { asserts: kind === AssertsIdentifier || kind === AssertsThis, subject, type };
}

/** The call signatures of a type that may also be null or undefined. */
export function signaturesOf({ checker }: TypeInfo, type: ts.Type): readonly ts.Signature[] {
  const own = checker.getApparentType(type).getCallSignatures();
  return own.length > 0 || !type.isUnion() ? own : checker.getNonNullableType(type).getCallSignatures();
}

export function signaturesAt(typeInfo: TypeInfo, node: ts.Node): readonly ts.Signature[] {
  return signaturesOf(typeInfo, typeInfo.checker.getTypeAtLocation(node));
}

export function onlyOne<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

/** The return type as written in the declaration of `signature`. */
export function writtenReturnOf(signature: ts.Signature): ts.TypeNode | undefined {
  const { declaration } = signature;
  return declaration && !ts.isJSDocSignature(declaration) ? returnAnnotation(declaration) : undefined;
}

/** Assertions are never inferred, so this does not make the compiler look at the body. */
export function assertionOf(typeInfo: TypeInfo, signature: ts.Signature | undefined): Predicate | undefined {
  const declaration = signature?.declaration;
  if (declaration && !isJavaScript(declaration)) {
    const written = writtenReturnOf(signature);
    if (!written || !ts.isTypePredicateNode(written) || !written.assertsModifier) return undefined;
  }
  const predicate = predicateOf(typeInfo, signature);
  return predicate?.asserts ? predicate : undefined;
}

/** Whether `signature` says in writing that it never returns. */
export function isDeclaredNever({ checker }: TypeInfo, signature: ts.Signature): boolean {
  const written = writtenReturnOf(signature);
  if (!written || written.kind === ts.SyntaxKind.NeverKeyword) return written !== undefined;
  return ts.isTypeReferenceNode(written) && isTypeFlagSet(checker.getTypeFromTypeNode(written), ts.TypeFlags.Never);
}

/** The declared type of a callee where that is enough, which spares the compiler the flow analysis. */
function calleeSignatures(typeInfo: TypeInfo, callee: ts.Expression): readonly ts.Signature[] {
  const symbol = ts.isIdentifier(callee) ? symbolAt(typeInfo, callee) : undefined;
  const declaration = declarationOf(symbol);
  return symbol && declaration && ts.isFunctionDeclaration(declaration)
    ? signaturesOf(typeInfo, typeInfo.checker.getTypeOfSymbol(symbol))
    : signaturesAt(typeInfo, callee);
}

/** The signature that `call` resolves to, if that passes `test`. Overloads are resolved only if one of them does. */
export function resolvedIf(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  test: (signature: ts.Signature) => boolean,
): ts.Signature | undefined {
  const signatures = calleeSignatures(typeInfo, call.expression);
  if (!signatures.some(test)) return undefined;
  const sole = onlyOne(signatures);
  const resolved = sole && !sole.typeParameters ? sole : typeInfo.checker.getResolvedSignature(call);
  return resolved && test(resolved) ? resolved : undefined;
}

/** A predicate, and the expression that one call applies it to. */
export interface AppliedPredicate extends Predicate {
  readonly argument: ts.Expression;
}

function applied(call: ts.CallExpression, predicate: Predicate | undefined): AppliedPredicate | undefined {
  if (!predicate) return undefined;
  if (predicate.subject === 'this') {
    const callee = unwrapped(call.expression);
    return isAccess(callee) ? { ...predicate, argument: callee.expression } : undefined;
  }
  const upToSubject = call.arguments.slice(0, predicate.subject + 1);
  const argument = upToSubject[predicate.subject];
  return argument && !upToSubject.some(ts.isSpreadElement) ? { ...predicate, argument } : undefined;
}

export const appliedAssertion: (typeInfo: TypeInfo, call: ts.CallExpression) => AppliedPredicate | undefined =
  perProgram((typeInfo, call) => {
    const signature = resolvedIf(typeInfo, call, (one) => assertionOf(typeInfo, one) !== undefined);
    return applied(call, assertionOf(typeInfo, signature));
  });

export interface AppliedGuard extends AppliedPredicate {
  readonly type: ts.Type;
}

export const appliedGuard: (typeInfo: TypeInfo, call: ts.CallExpression) => AppliedGuard | undefined = perProgram(
  (typeInfo, call) => {
    const signature = resolvedIf(typeInfo, call, (one) => predicateOf(typeInfo, one)?.asserts === false);
    const guard = applied(call, predicateOf(typeInfo, signature));
    return guard?.type && { ...guard, type: guard.type };
  },
);

export const callsNever: (typeInfo: TypeInfo, call: ts.CallExpression) => boolean = perProgram(
  (typeInfo, call) => resolvedIf(typeInfo, call, (signature) => isDeclaredNever(typeInfo, signature)) !== undefined,
);

/** Whether `node` awaits a call that is declared to give `Promise<never>`. */
export function awaitsNever(typeInfo: TypeInfo, node: ts.AwaitExpression): boolean {
  const call = unwrapped(node.expression);
  const promisesNever = (signature: ts.Signature): boolean => {
    const written = writtenReturnOf(signature);
    const [result] = written && ts.isTypeReferenceNode(written) ? (written.typeArguments ?? []) : [];
    return (
      result?.kind === ts.SyntaxKind.NeverKeyword &&
      isTypeFlagSet(typeInfo.checker.getTypeAtLocation(node), ts.TypeFlags.Never)
    );
  };
  return ts.isCallExpression(call) && resolvedIf(typeInfo, call, promisesNever) !== undefined;
}

/** The signature that the surroundings of an inline function or object method expect of it. */
export function expectedSignature(typeInfo: TypeInfo, fn: Implementation): ts.Signature | undefined {
  const { checker } = typeInfo;
  const type = isInlineFunction(fn) ? checker.getContextualType(fn) : expectedMemberType(typeInfo, fn);
  return type && onlyOne(membersOf(type).flatMap((member) => signaturesOf(typeInfo, member)));
}

export function expectedMemberType({ checker }: TypeInfo, member: ts.NamedDeclaration): ts.Type | undefined {
  const { parent, name } = member;
  if (!ts.isObjectLiteralExpression(parent) || !name || !(ts.isIdentifier(name) || ts.isStringLiteral(name))) {
    return undefined;
  }
  const expected = checker.getContextualType(parent);
  const owner = expected && checker.getNonNullableType(expected);
  const property = owner?.getProperty(name.text);
  return property ? checker.getTypeOfSymbol(property) : owner?.getStringIndexType();
}

export function ownSignature({ checker }: TypeInfo, fn: ts.SignatureDeclaration): ts.Signature | undefined {
  return checker.getSignatureFromDeclaration(fn);
}

export function parameterType({ checker }: TypeInfo, signature: ts.Signature, index: number): ts.Type | undefined {
  const parameters = signature.getParameters();
  const parameter = parameters[Math.min(index, parameters.length - 1)];
  const declaration = parameter?.valueDeclaration;
  if (!parameter) return undefined;
  if (declaration && ts.isParameter(declaration) && declaration.dotDotDotToken) {
    return signature.getTypeParameterAtPosition(index);
  }
  return index < parameters.length ? checker.getTypeOfSymbol(parameter) : undefined;
}

/** The signatures that a callback at `index` may have. */
export function callbackSignatures(
  typeInfo: TypeInfo,
  signature: ts.Signature,
  index: number,
): readonly ts.Signature[] {
  const type = parameterType(typeInfo, signature, index);
  return type ? membersOf(type).flatMap((member) => member.getCallSignatures()) : [];
}

/** The signature of `call` as it was declared, if the call infers its type parameters from the arguments. */
export function inferringSignature(
  typeInfo: TypeInfo,
  call: ts.CallExpression | ts.NewExpression,
): ts.Signature | undefined {
  const resolved = call.typeArguments ? undefined : typeInfo.checker.getResolvedSignature(call);
  const declared = resolved && asDeclared(typeInfo, resolved);
  return declared?.typeParameters ? declared : undefined;
}

/** `signature` as it was declared, before a call filled in its type parameters. */
export function asDeclared(typeInfo: TypeInfo, signature: ts.Signature): ts.Signature {
  const { declaration } = signature;
  return (
    (declaration && !ts.isJSDocSignature(declaration) ? ownSignature(typeInfo, declaration) : undefined) ?? signature
  );
}

export function subjectType(
  { checker }: TypeInfo,
  fn: Implementation,
  { subject }: Pick<Predicate, 'subject'>,
): ts.Type | undefined {
  if (subject !== 'this') {
    const parameter = parametersOf(fn)[subject];
    return parameter && !parameter.dotDotDotToken ? checker.getTypeAtLocation(parameter) : undefined;
  }
  const [first] = fn.parameters;
  if (first && parametersOf(fn).length < fn.parameters.length) return checker.getTypeAtLocation(first);
  return ts.isClassLike(fn.parent) ? instanceTypeOf(checker, fn.parent) : undefined;
}

function instanceTypeOf(checker: ts.TypeChecker, owner: ts.ClassLikeDeclaration): ts.Type | undefined {
  const symbol = checker.getTypeAtLocation(owner).getSymbol();
  return symbol && checker.getDeclaredTypeOfSymbol(symbol);
}
