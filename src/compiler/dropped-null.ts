// Without `strictNullChecks` the compiler drops null and undefined from a union, and only the source still shows them.
import ts from './compiler.cjs';
import { LIMITS } from './limits.js';
import { writtenReturnOf } from './signatures.js';
import { declarationOf, symbolAt } from './symbols.js';
import type { TypeInfo } from './type-info.js';
import { isNullish } from './types.js';

/** Whether `node` names null or undefined, itself or through an alias, although its type may not have them. */
export function dropsNull(typeInfo: TypeInfo, node: ts.TypeNode | undefined, depth = 0): boolean {
  if (typeInfo.strictNullChecks || !node || depth > LIMITS.typeDepth) return false;
  if (ts.isParenthesizedTypeNode(node)) return dropsNull(typeInfo, node.type, depth);
  if (ts.isUnionTypeNode(node)) return node.types.some((member) => dropsNull(typeInfo, member, depth));
  if (!ts.isTypeReferenceNode(node)) return isNullish(typeInfo.checker.getTypeFromTypeNode(node));
  const alias = declarationOf(symbolAt(typeInfo, node.typeName));
  return (
    !!alias &&
    ts.isTypeAliasDeclaration(alias) &&
    !ts.isMappedTypeNode(alias.type) &&
    !ts.isTypeLiteralNode(alias.type) &&
    [alias.type, ...(node.typeArguments ?? [])].some((part) => dropsNull(typeInfo, part, depth + 1))
  );
}

/** The same for the type that `signature` claims. */
export function claimDropsNull(typeInfo: TypeInfo, signature: ts.Signature | undefined): boolean {
  const written = signature && writtenReturnOf(signature);
  return !!written && ts.isTypePredicateNode(written) && dropsNull(typeInfo, written.type);
}

/** The same for the guard or assertion that `call` calls. */
export function callDropsNull(typeInfo: TypeInfo, call: ts.CallExpression): boolean {
  return (
    !typeInfo.strictNullChecks &&
    (claimDropsNull(typeInfo, typeInfo.checker.getResolvedSignature(call)) ||
      !!call.typeArguments?.some((argument) => dropsNull(typeInfo, argument)))
  );
}
