// Whether it costs anything that the compiler takes a never-returning call to return.
import ts from '../../compiler/compiler.cjs';
import { enclosingFunction } from '../../compiler/functions.js';
import { usesOfName } from '../../compiler/references.js';
import { declarationOf, localSymbolAt } from '../../compiler/symbols.js';
import { descendants, isAssignmentTarget, isWithin } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { affectedByExit } from '../../flow/affected-code.js';
import { type Edit, insert, replace } from '../../text/edits/edit.js';
import { tryForCost, tryRewrite } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';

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

/** Undefined if `calls` have no cost. Otherwise the edits that a repair must add to those that its trial finds. */
export function* exitCost(
  typeInfo: TypeInfo,
  file: ts.SourceFile,
  calls: readonly ts.CallExpression[],
): Search<Edit[] | undefined> {
  const regions = calls.flatMap((call) => affectedByExit(call.parent));
  // A `throw` shows what the end of the flow is worth, also where no repair can be written.
  const throws = calls.map((call) => insert(call.getStart(), 'throw '));
  const marks = [...new Set(calls.flatMap((call) => definiteMarks(typeInfo, call)))].map((mark) => replace(mark, ''));
  const unmarked =
    marks.length > 0 ? yield* tryRewrite(typeInfo, file, { edits: [...throws, ...marks], regions }) : undefined;
  if (unmarked?.compiles) return marks;
  return (yield* tryForCost(typeInfo, file, { edits: throws, regions })) && [];
}
