// Compares types across two programs, which share no type objects.
import ts from '../compiler/compiler.cjs';
import { childrenOf } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';

const { IgnoreErrors, NoTruncation, UseAliasDefinedOutsideCurrentScope } = ts.NodeBuilderFlags;

/** The tree of `node` as a key. Two programs order the members of a union or an object differently. */
function keyOf(node: ts.Node): string {
  if (ts.isMemberName(node) || ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node))
    return `${node.kind}${JSON.stringify(node.text)}`;
  const keys = childrenOf(node).map(keyOf);
  if (ts.isUnionTypeNode(node) || ts.isTypeLiteralNode(node)) keys.sort();
  return `${node.kind}(${ts.isTypeOperatorNode(node) ? node.operator : ''} ${keys.join()})`;
}

/** A key that is the same for the same type in two programs. */
export function typeFingerprint({ checker }: TypeInfo, type: ts.Type): string {
  const node = checker.typeToTypeNode(
    type,
    undefined,
    IgnoreErrors | NoTruncation | UseAliasDefinedOutsideCurrentScope,
  );
  return node ? keyOf(node) : '';
}
