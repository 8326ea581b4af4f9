// The places where a value meets a declared type, and the predicates that get misrepresented there.
import ts from '../../compiler/compiler.cjs';
import { isInlineFunction } from '../../compiler/functions.js';
import { mayContain, partsOfValue, typeMayContain } from '../../compiler/quick-checks/index.js';
import {
  assertionOf,
  expectedMemberType,
  inferringSignature,
  parameterType,
  signaturesAt,
} from '../../compiler/signatures.js';
import { constantNamed } from '../../compiler/symbols.js';
import { isCast, receivingCall } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { symbolOfType } from '../../compiler/types.js';
import { findMismatch, type Mismatch } from './mismatches.js';

export interface UnsoundValue extends Mismatch {
  readonly node: ts.Node;
}

const { SyntaxKind } = ts;

function expectedTypeOf(typeInfo: TypeInfo, part: ts.Node): ts.Type | undefined {
  if (ts.isMethodDeclaration(part)) return expectedMemberType(typeInfo, part);
  // A type parameter that is inferred from the argument promises what its constraint does.
  const call = ts.isExpression(part) ? receivingCall(part) : undefined;
  const declared = call && inferringSignature(typeInfo, call);
  const parameter =
    declared && parameterType(typeInfo, declared, call.arguments?.findIndex(({ end }) => end >= part.end) ?? 0);
  const constraint =
    parameter && declared.typeParameters?.some((own) => own === parameter) ? parameter.getConstraint() : undefined;
  if (constraint?.getCallSignatures().some((signature) => assertionOf(typeInfo, signature))) return constraint;
  return typeInfo.checker.getContextualType(
    (ts.isSpreadAssignment(part) || ts.isJsxSpreadAttribute(part) ? part.parent : part) as ts.Expression,
  );
}

/** The names that follow a spread in its literal, and so replace what it brings. */
function namesAfter({ checker }: TypeInfo, spread: ts.SpreadAssignment | ts.JsxSpreadAttribute): Set<string> {
  const later = [...spread.parent.properties].filter(({ pos }) => pos > spread.pos);
  return new Set(
    later.flatMap((member) =>
      ts.isSpreadAssignment(member) || ts.isJsxSpreadAttribute(member)
        ? checker
            .getTypeAtLocation(member.expression)
            .getProperties()
            .map(({ name }) => name)
        : member.name.getText().replaceAll(/^["']|["']$/g, ''),
    ),
  );
}

/** Whether `value` is `assertion.bind(…)` and keeps the promise. Its type has lost what the assertion claims. */
function isKeptByBinding(typeInfo: TypeInfo, value: ts.Node, { reason, path, promised }: Mismatch): boolean {
  const call = constantNamed(typeInfo, value)?.initializer ?? value;
  if (reason !== 'nothing' || path !== '' || !ts.isCallExpression(call)) return false;
  const callee = call.expression;
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== 'bind' || promised.subject === 'this')
    return false;
  const subject = promised.subject + Math.max(call.arguments.length - 1, 0);
  return signaturesAt(typeInfo, callee.expression).some((signature) => {
    const own = assertionOf(typeInfo, signature);
    if (own?.subject !== subject) return false;
    if (!own.type || !promised.type) return own.type === promised.type;
    return signature.typeParameters !== undefined || typeInfo.checker.isTypeAssignableTo(own.type, promised.type);
  });
}

/** Each part of `value` that does not keep a promise of the type that is expected of it. */
export function* unsoundValuesIn(typeInfo: TypeInfo, value: ts.Node, checkGuards: boolean): Generator<UnsoundValue> {
  const cast = isCast(value.parent);
  for (const part of partsOfValue(value)) {
    const target = expectedTypeOf(typeInfo, part);
    const kind = checkGuards ? 'predicate' : 'assertion';
    // A function may be the one that is promised something, by way of its parameters.
    const mayBeOwed = (): boolean =>
      !!target?.getCallSignatures().length && !isInlineFunction(part) && mayContain(typeInfo, kind, part);
    if (!target || !(typeMayContain(typeInfo, kind, target) || mayBeOwed())) continue;
    const isSpread = ts.isSpreadAssignment(part) || ts.isJsxSpreadAttribute(part);
    const inline = isInlineFunction(part) || ts.isMethodDeclaration(part);
    const source = typeInfo.checker.getTypeAtLocation(isSpread ? part.expression : part);
    const overridden = isSpread ? namesAfter(typeInfo, part) : undefined;
    const mismatch = findMismatch(typeInfo, source, target, {
      node: part,
      checkGuards,
      cast,
      inline,
      overridden,
      plainFunctions: inline || cast,
    });
    if (mismatch && !isKeptByBinding(typeInfo, part, mismatch))
      yield { ...mismatch, node: ts.isMethodDeclaration(part) ? part.name : part };
  }
}

/** Each member of a class or interface that does not keep a promise of a type that it extends or implements. */
export function* unsoundMembers(
  typeInfo: TypeInfo,
  heritage: ts.ExpressionWithTypeArguments,
  checkGuards: boolean,
): Generator<UnsoundValue> {
  const { checker } = typeInfo;
  const owner = heritage.parent.parent;
  if (!ts.isClassLike(owner) && !ts.isInterfaceDeclaration(owner)) return;
  const symbol = symbolOfType(checker.getTypeAtLocation(owner));
  if (!symbol) return;
  const instance = checker.getDeclaredTypeOfSymbol(symbol);
  const sides: [ts.Type, ts.Type][] = [[instance, checker.getTypeAtLocation(heritage)]];
  if (ts.isClassLike(owner) && (heritage.parent as ts.HeritageClause).token === SyntaxKind.ExtendsKeyword) {
    sides.push([checker.getTypeOfSymbol(symbol), checker.getTypeAtLocation(heritage.expression)]);
  }

  for (const [own, base] of sides) {
    for (const promised of base.getProperties()) {
      const member = promised.flags & ts.SymbolFlags.Prototype ? undefined : own.getProperty(promised.name);
      if (!member || member.valueDeclaration === promised.valueDeclaration) continue;
      const declaration = member.declarations?.find((one) => one.parent === owner || one.parent.parent === owner);
      const node = (declaration && ts.getNameOfDeclaration(declaration)) ?? heritage;
      const site = { node, checkGuards, cast: false, inline: false, plainFunctions: false };
      const mismatch = findMismatch(typeInfo, checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(promised), site);
      if (mismatch) yield { ...mismatch, node, path: declaration ? mismatch.path : `.${member.name}${mismatch.path}` };
    }
  }
}
