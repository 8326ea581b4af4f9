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
import { constantNamed, isFromLibrary, symbolAt } from '../../compiler/symbols.js';
import { isCast, receivingCall } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { ELEMENT, isGeneric, mentions, symbolOfType, typeOfKey } from '../../compiler/types.js';
import { findMismatch, type Mismatch } from './mismatches.js';
import type { Leniency } from './substitution.js';
import { jsDocTypeOf } from './written-types.js';

export interface UnsoundValue extends Mismatch {
  readonly node: ts.Node;
}

const { SyntaxKind } = ts;

/** The declared type of the parameter that takes `argument`, if the call infers its type parameters. */
function inferringParameter(typeInfo: TypeInfo, argument: ts.Node): ts.Type | undefined {
  const call = ts.isExpression(argument) ? receivingCall(argument) : undefined;
  const declared = call && inferringSignature(typeInfo, call);
  return (
    declared && parameterType(typeInfo, declared, call.arguments?.findIndex(({ end }) => end >= argument.end) ?? 0)
  );
}

/** What `type`, as that of the literal `value`, gives to its `part`. */
function typeWithin(typeInfo: TypeInfo, type: ts.Type, value: ts.Node, part: ts.Node): ts.Type | undefined {
  if (part === value) return type;
  const { parent } = part;
  const outer = typeWithin(typeInfo, type, value, parent);
  if (ts.isArrayLiteralExpression(parent)) return outer && typeOfKey(typeInfo, outer, ELEMENT);
  if (!outer || !ts.isObjectLiteralExpression(parent)) return outer;
  const { name } = part as ts.ObjectLiteralElement;
  return name && 'text' in name ? typeOfKey(typeInfo, outer, name.text) : undefined;
}

function expectedTypeOf(typeInfo: TypeInfo, part: ts.Node): ts.Type | undefined {
  if (ts.isMethodDeclaration(part)) return expectedMemberType(typeInfo, part);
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
        : 'text' in member.name
          ? member.name.text
          : [],
    ),
  );
}

/** Whether `value` is `assertion.bind(…)` and keeps the promise. Its type has lost what the assertion claims. */
function isKeptByBinding(typeInfo: TypeInfo, value: ts.Node, { reason, path, promised }: Mismatch): boolean {
  const call = constantNamed(typeInfo, value)?.initializer ?? value;
  if (reason !== 'nothing' || path !== '' || !ts.isCallExpression(call)) return false;
  const callee = call.expression;
  if (
    !ts.isPropertyAccessExpression(callee) ||
    callee.name.text !== 'bind' ||
    !isFromLibrary(typeInfo, symbolAt(typeInfo, callee)) ||
    promised.subject === 'this'
  )
    return false;
  const subject = promised.subject + Math.max(call.arguments.length - 1, 0);
  return signaturesAt(typeInfo, callee.expression).some((signature) => {
    const own = assertionOf(typeInfo, signature);
    if (own?.subject !== subject) return false;
    if (!own.type || !promised.type) return own.type === promised.type;
    return signature.typeParameters !== undefined || typeInfo.checker.isTypeAssignableTo(own.type, promised.type);
  });
}

function mismatchOf(
  typeInfo: TypeInfo,
  part: ts.Node,
  target: ts.Type | undefined,
  leniency: Leniency,
): Mismatch | undefined {
  const kind = leniency.checkGuards ? 'predicate' : 'assertion';
  // A function may be the one that is promised something, by way of its parameters.
  const mayBeOwed = (): boolean =>
    !!target?.getCallSignatures().length && !isInlineFunction(part) && mayContain(typeInfo, kind, part);
  if (!target || !(typeMayContain(typeInfo, kind, target) || mayBeOwed())) return undefined;
  const isSpread = ts.isSpreadAssignment(part) || ts.isJsxSpreadAttribute(part);
  const source = typeInfo.checker.getTypeAtLocation(isSpread ? part.expression : part);
  const inline = isInlineFunction(part) || ts.isMethodDeclaration(part);
  const overridden = isSpread ? namesAfter(typeInfo, part) : undefined;
  const mismatch = findMismatch(typeInfo, source, target, { ...leniency, node: part, inline, overridden });
  return mismatch && !isKeptByBinding(typeInfo, part, mismatch) ? mismatch : undefined;
}

/** Each part of `value` that does not keep a promise of the type that is expected of it. */
export function* unsoundValuesIn(typeInfo: TypeInfo, value: ts.Node, checkGuards: boolean): Generator<UnsoundValue> {
  const declared = inferringParameter(typeInfo, value);
  // A type parameter that is inferred from the argument promises what its constraint does.
  const constraint = declared && isGeneric(declared) ? typeInfo.checker.getBaseConstraintOfType(declared) : undefined;
  for (const part of partsOfValue(value)) {
    const leniency = {
      checkGuards,
      plainFunctions: isCast(value.parent) || (ts.isExpression(part.parent) && jsDocTypeOf(part.parent) !== undefined),
      isInferred: declared && mentions(typeInfo, declared, isGeneric),
    };
    const againstConstraint = (): Mismatch | undefined => {
      const target = constraint && typeWithin(typeInfo, constraint, value, part);
      const found = mismatchOf(typeInfo, part, target, { ...leniency, checkGuards: false, isInferred: false });
      const isOpen = found?.promised.type && mentions(typeInfo, found.promised.type, isGeneric);
      return isOpen && found.reason !== 'guard' && found.reason !== 'async' ? undefined : found;
    };
    const mismatch = mismatchOf(typeInfo, part, expectedTypeOf(typeInfo, part), leniency) ?? againstConstraint();
    if (mismatch) yield { ...mismatch, node: ts.isMethodDeclaration(part) ? part.name : part };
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
      const site = { node, checkGuards, plainFunctions: false };
      const mismatch = findMismatch(typeInfo, checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(promised), site);
      if (mismatch) yield { ...mismatch, node, path: declaration ? mismatch.path : `.${member.name}${mismatch.path}` };
    }
  }
}
