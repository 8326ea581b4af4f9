// The places where a value meets a declared type, and the predicates that get misrepresented there.
import ts from '../../compiler/compiler.cjs';
import { isInlineFunction } from '../../compiler/functions.js';
import { typeMayHold } from '../../compiler/quick-checks/declaration-search.js';
import { partsOfValue } from '../../compiler/quick-checks/expected-types.js';
import {
  assertionOf,
  expectedMemberType,
  inferringSignature,
  parameterType,
  signaturesAt,
} from '../../compiler/signatures.js';
import { constantNamed } from '../../compiler/symbols.js';
import { isCast, receivingCall } from '../../compiler/syntax.js';
import type { Typing } from '../../compiler/type-info.js';
import { symbolOfType } from '../../compiler/types.js';
import { findMismatch, type Mismatch } from './mismatches.js';

export interface Misrepresented extends Mismatch {
  readonly node: ts.Node;
}

const { SyntaxKind } = ts;

function expectedTypeOf(typing: Typing, part: ts.Node): ts.Type | undefined {
  if (ts.isMethodDeclaration(part)) return expectedMemberType(typing, part);
  // A type parameter that is inferred from the argument promises what its constraint does.
  const call = ts.isExpression(part) ? receivingCall(part) : undefined;
  const declared = call && inferringSignature(typing, call);
  const parameter =
    declared && parameterType(typing, declared, call.arguments?.findIndex(({ end }) => end >= part.end) ?? 0);
  const constraint =
    parameter && declared.typeParameters?.some((own) => own === parameter) ? parameter.getConstraint() : undefined;
  if (constraint?.getCallSignatures().some((signature) => assertionOf(typing, signature))) return constraint;
  return typing.checker.getContextualType(
    (ts.isSpreadAssignment(part) || ts.isJsxSpreadAttribute(part) ? part.parent : part) as ts.Expression,
  );
}

/** The names that follow a spread in its literal, and so replace what it brings. */
function namesAfter({ checker }: Typing, spread: ts.SpreadAssignment | ts.JsxSpreadAttribute): Set<string> {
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
function isKeptByBinding(typing: Typing, value: ts.Node, { reason, path, promised }: Mismatch): boolean {
  const call = constantNamed(typing, value)?.initializer ?? value;
  if (reason !== 'nothing' || path !== '' || !ts.isCallExpression(call)) return false;
  const callee = call.expression;
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== 'bind' || promised.subject === 'this')
    return false;
  const subject = promised.subject + Math.max(call.arguments.length - 1, 0);
  return signaturesAt(typing, callee.expression).some((signature) => {
    const own = assertionOf(typing, signature);
    if (own?.subject !== subject) return false;
    if (!own.type || !promised.type) return own.type === promised.type;
    return signature.typeParameters !== undefined || typing.checker.isTypeAssignableTo(own.type, promised.type);
  });
}

/** Each part of `value` that does not keep a promise of the type that is expected of it. */
export function* misrepresentedIn(typing: Typing, value: ts.Node, checkGuards: boolean): Generator<Misrepresented> {
  const cast = isCast(value.parent);
  for (const part of partsOfValue(value)) {
    const target = expectedTypeOf(typing, part);
    if (!target || !typeMayHold(typing, checkGuards ? 'predicate' : 'assertion', target)) continue;
    const isSpread = ts.isSpreadAssignment(part) || ts.isJsxSpreadAttribute(part);
    const inline = isInlineFunction(part) || ts.isMethodDeclaration(part);
    const source = typing.checker.getTypeAtLocation(isSpread ? part.expression : part);
    const overridden = isSpread ? namesAfter(typing, part) : undefined;
    const mismatch = findMismatch(typing, source, target, {
      node: part,
      checkGuards,
      cast,
      inline,
      overridden,
      plainFunctions: inline || cast,
    });
    if (mismatch && !isKeptByBinding(typing, part, mismatch))
      yield { ...mismatch, node: ts.isMethodDeclaration(part) ? part.name : part };
  }
}

/** Each member of a class or interface that does not keep a promise of a type that it extends or implements. */
export function* misrepresentedMembers(
  typing: Typing,
  heritage: ts.ExpressionWithTypeArguments,
  checkGuards: boolean,
): Generator<Misrepresented> {
  const { checker } = typing;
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
      const mismatch = findMismatch(typing, checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(promised), site);
      if (mismatch) yield { ...mismatch, node, path: declaration ? mismatch.path : `.${member.name}${mismatch.path}` };
    }
  }
}
