// `player?.team === team`, where the chain has stopped short and the other side cannot be undefined.
import ts from '../compiler/compiler.cjs';
import { withoutParentheses } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { isAnyOrUnknown, isNullish, isUndefined, membersOf } from '../compiler/types.js';
import type { Value } from './state.js';

/** Whether the operands of the comparison `node` differ because one is an optional chain that gave undefined. */
export function differsFromAbsent(
  { checker, strictNullChecks }: TypeInfo,
  node: ts.BinaryExpression,
  values: readonly [Value, Value],
  strict: boolean,
): boolean {
  const operands = [node.left, node.right].map(withoutParentheses);
  const absent = values.findIndex((value) => value.kind === 'unit' && value.value === undefined);
  const [chain, other] = [operands[absent], operands[1 - absent]];
  // The type of a lookup leaves out the undefined that it can give.
  if (!strictNullChecks || !chain || !other || !ts.isOptionalChain(chain) || ts.isElementAccessExpression(other))
    return false;
  const type = checker.getBaseConstraintOfType(checker.getTypeAtLocation(other)) ?? checker.getTypeAtLocation(other);
  return membersOf(type).every(
    (member) =>
      !isAnyOrUnknown(member) && !member.isTypeParameter() && !(strict ? isUndefined(member) : isNullish(member)),
  );
}
