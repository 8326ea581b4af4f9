// Compiles the repairs for calls that have lost their effect on types. An end of the flow must have a cost.
import ts from '../../compiler/compiler.cjs';
import { enclosingFunction } from '../../compiler/functions.js';
import { usesOfName } from '../../compiler/references.js';
import { declarationOf, localSymbolAt } from '../../compiler/symbols.js';
import { descendants, isAssignmentTarget, isWithin } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { affectedAfter, affectedByExit } from '../../flow/affected-code.js';
import { insert, replace } from '../../text/edits/edit.js';
import { type Rewrite, tryForCost, tryRewrite } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';
import type { LostEffect } from './lost-effects.js';

/** The `!` of each `let name!: T` that the other branches assign, and that needs it only because `call` seems to return. */
function definiteMarks(typeInfo: TypeInfo, call: ts.CallExpression): ts.Node[] {
  const whole = ts.findAncestor(
    call,
    (node) =>
      ts.isTryStatement(node) ||
      ts.isSwitchStatement(node) ||
      (ts.isIfStatement(node) && !ts.isIfStatement(node.parent)),
  );
  const written = whole
    ? [...descendants(whole, (node) => !ts.isFunctionLike(node))].filter(ts.isIdentifier).filter(isAssignmentTarget)
    : [];
  return [...new Set(written.map((name) => declarationOf(localSymbolAt(typeInfo, name))))].flatMap((declaration) => {
    if (!whole || !declaration || !ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name))
      return [];
    const uses = usesOfName(typeInfo, declaration.name);
    const isNeeded =
      uses.every((use) => use.pos >= whole.pos && (!isAssignmentTarget(use) || isWithin(use, whole))) &&
      uses.some((use) => use.pos >= whole.end && enclosingFunction(use) === enclosingFunction(whole)) &&
      !typeInfo.checker.isTypeAssignableTo(
        typeInfo.checker.getUndefinedType(),
        typeInfo.checker.getTypeAtLocation(declaration),
      );
    return isNeeded && declaration.exclamationToken ? declaration.exclamationToken : [];
  });
}

/** `rewrite`, as far as `calls` have a cost. Undefined if they only end the flow and that has none. */
export function* restoreEffect(
  typeInfo: TypeInfo,
  file: ts.SourceFile,
  calls: readonly LostEffect[],
  rewrite: Rewrite,
  { isExported = false } = {},
): Search<Rewrite | undefined> {
  const exits = calls.filter(({ effect }) => effect === 'never').map(({ call }) => call);
  const regions = calls.flatMap(({ call, effect }) =>
    effect === 'never' ? affectedByExit(call.parent) : affectedAfter(call),
  );
  if (isExported || exits.length < calls.length) return { ...rewrite, regions };

  // A `throw` shows what the end of the flow is worth, also where the repair cannot be written.
  const throws = exits.map((call) => insert(call.getStart(), 'throw '));
  const marks = [...new Set(exits.flatMap((call) => definiteMarks(typeInfo, call)))].map((mark) => replace(mark, ''));
  const unmarked =
    marks.length > 0 ? yield* tryRewrite(typeInfo, file, { edits: [...throws, ...marks], regions }) : undefined;
  if (unmarked?.compiles) return { ...rewrite, regions, edits: rewrite.edits && [...rewrite.edits, ...marks] };
  return (yield* tryForCost(typeInfo, file, { edits: throws, regions })) && { ...rewrite, regions };
}
