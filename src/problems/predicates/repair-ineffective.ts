// Repairs for a guard that is applied and narrows nothing.
import ts from '../../compiler/compiler.cjs';
import type { Region } from '../../compiler/file-index.js';
import {
  holderOf,
  type Implementation,
  nameOf,
  parametersOf,
  readsArguments,
  readsThis,
  resultsOf,
  writtenPredicateOf,
} from '../../compiler/functions.js';
import { isStable } from '../../compiler/references.js';
import { declarationOf, isConstant, symbolAt, visibleFunction } from '../../compiler/symbols.js';
import { isDottedName, isJavaScript, siblingsOf, withoutTypes } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { affectedAfter, affectedByCalls, affectedByTest } from '../../flow/affected-code.js';
import { affectedBySlot, leavesWideType } from '../../flow/element-use.js';
import { arrowHead } from '../../text/edits/callbacks.js';
import { type Edit, insert, isUnary, remove, replace, surround } from '../../text/edits/edit.js';
import { elementName } from '../../text/edits/names.js';
import { removeType } from '../../text/edits/signatures.js';
import { removeLines, replaceStatement, throwIf } from '../../text/edits/statements.js';
import { breakLike, indentOf, separatorAt, styleOf } from '../../text/edits/style.js';
import { asOperand } from '../../text/type-source.js';
import { callNarrows } from '../../trial/narrowed-calls.js';
import { type Rewrite, tryForCost, tryRewrite } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';
import type { DiscardedGuard, WrongOverload } from './ineffective-guards.js';
import { writeAssertion } from './repair-missing.js';

/** Whether reading `guard` once for each element gives what reading it once does. */
function isFixedFunction(typeInfo: TypeInfo, guard: ts.Expression): boolean {
  const symbol = isDottedName(guard) ? symbolAt(typeInfo, guard) : undefined;
  const declaration = declarationOf(symbol);
  if (!symbol || !declaration || symbol.flags & ts.SymbolFlags.Accessor) return false;
  // Inside a function, a property loses what a test had shown about it.
  if (typeInfo.checker.getTypeOfSymbol(symbol).isUnion() && !ts.isIdentifier(guard)) return false;
  if (ts.isPropertyAccessExpression(guard))
    return isFixedFunction(typeInfo, guard.expression) || guard.expression.kind === ts.SyntaxKind.ThisKeyword;
  return !ts.isVariableDeclaration(declaration) || isConstant(declaration) || isStable(typeInfo, guard);
}

/** `filter(guard)` as `filter((item) => guard(item))`, from which the compiler infers a predicate that fits. */
export function* wrapGuard(typeInfo: TypeInfo, { slot, guard, outside }: WrongOverload): Search<Rewrite | undefined> {
  const { call, callback } = slot;
  const name = elementName(typeInfo, call, callback);
  const fn = visibleFunction(typeInfo, callback)?.node;
  const readsMore =
    guard.signature.getParameters().length > 1 ||
    (fn !== undefined && (readsArguments(fn) || readsThis(fn) || parametersOf(fn).length > 1));
  const [open, close] = isUnary(callback) ? ['', ''] : ['(', ')'];
  const rewrite: Rewrite = {
    edits: surround(callback, arrowHead(callback, name) + open, `${close}(${name})`),
    safe: !readsMore && isFixedFunction(typeInfo, withoutTypes(callback)),
    regions: affectedBySlot(typeInfo, slot),
    works: (trial) => callNarrows(trial, slot),
  };
  const file = call.getSourceFile();
  return yield* leavesWideType(typeInfo, slot, outside)
    ? tryRewrite(typeInfo, file, rewrite)
    : tryForCost(typeInfo, file, rewrite);
}

/** Gives a variable the keyword `const`, and a statement of its own if it shares one. */
function asConstant(declaration: ts.VariableDeclaration): Edit[] | undefined {
  const list = declaration.parent;
  const keyword = list.getFirstToken();
  if (!keyword || !ts.isVariableDeclarationList(list)) return undefined;
  const index = list.declarations.indexOf(declaration);
  const [previous, next] = [list.declarations[index - 1], list.declarations[index + 1]];
  if ((previous ?? next) && !siblingsOf(list.parent)) return undefined;
  const split = (left: ts.Node, right: ts.Node, word: string): Edit => ({
    start: left.end,
    end: right.getStart(),
    text: `${separatorAt(list.parent)}${word} `,
  });
  return [
    previous ? split(previous, declaration, 'const') : replace(keyword, 'const'),
    ...(next ? [split(declaration, next, 'let')] : []),
  ];
}

/** Makes a variable an unannotated `const`, if that ends a cost. */
export function exposeResult(
  typeInfo: TypeInfo,
  declaration: ts.VariableDeclaration,
  guarded: readonly Region[],
): Search<Rewrite | undefined> {
  const keyword = isConstant(declaration) ? [] : asConstant(declaration);
  return tryForCost(typeInfo, declaration.getSourceFile(), {
    edits: keyword && [...keyword, ...removeType(declaration)],
    safe: true,
    regions: affectedByTest(declaration.initializer ?? declaration, guarded),
  });
}

/** `asserts condition is true` as `asserts condition`. */
export function assertCondition(typeInfo: TypeInfo, predicate: ts.TypePredicateNode): Rewrite {
  const fn = predicate.parent as ts.SignatureDeclaration;
  const owner = ts.findAncestor(fn, (node) => (node as ts.NamedDeclaration).name !== undefined) as
    ts.NamedDeclaration | undefined;

  const name =
    owner?.name && ts.isMemberName(owner.name) && !ts.isTypeAliasDeclaration(owner) && !ts.isInterfaceDeclaration(owner)
      ? owner.name
      : undefined;
  return {
    edits: [remove(predicate.parameterName.end, predicate.end)],
    safe: true,
    regions: name && affectedByCalls(typeInfo, name),
  };
}

export function throwOnFailure(statement: ts.ExpressionStatement): Edit[] {
  return [replaceStatement(statement, [throwIf(statement, `!${statement.expression.getText()}`)])];
}

/** Takes the `true` from each `return` of a function that has no other result. */
function withoutResults({ body }: Implementation, results: readonly (ts.Expression | undefined)[]): Edit[] | undefined {
  if (!ts.isBlock(body) || !results.every((one): one is ts.Expression => one?.kind === ts.SyntaxKind.TrueKeyword))
    return undefined;
  return results.flatMap((result) => {
    const last = body.statements.at(-1);
    return (result.parent === last ? removeLines(last) : undefined) ?? remove(result.pos, result.end);
  });
}

/** For a guard that throws: undefined if its statement has no cost, and else the edits, if any, that make it an assertion. */
export function* guardAsAssertion(typeInfo: TypeInfo, { statement, fn }: DiscardedGuard): Search<Rewrite | undefined> {
  const file = statement.getSourceFile();
  // A test of the result narrows as an assertion would, and needs no edit to another file.
  const tested = { edits: throwOnFailure(statement), regions: affectedAfter(statement.expression) };
  if (!(yield* tryForCost(typeInfo, file, tested))) return undefined;

  const [name, written] = [nameOf(fn), writtenPredicateOf(fn)];
  if (!name || !written || fn.getSourceFile() !== file) return { edits: undefined };
  const predicate = `asserts ${written.getText()}`;
  const parts = [
    holderOf(fn) && !isJavaScript(fn) ? removeType(fn) : [],
    writeAssertion(typeInfo, fn, predicate),
    withoutResults(fn, resultsOf(fn)),
  ];
  const edits = parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  const tried = yield* tryRewrite(typeInfo, file, { edits, regions: [fn, ...affectedByCalls(typeInfo, name)] });
  return tried?.compiles ? tried : { edits: undefined };
}

/** `Extract<T, U>` as `T & U`, which keeps its meaning whatever is put in for `T`. */
export function intersectInstead(written: ts.TypeNode): Edit[] | undefined {
  const isFiltering =
    ts.isConditionalTypeNode(written) &&
    written.trueType.getText() === written.checkType.getText() &&
    written.falseType.kind === ts.SyntaxKind.NeverKeyword;
  const parts = isFiltering
    ? [written.checkType, written.extendsType]
    : ts.isTypeReferenceNode(written) && written.typeName.getText() === 'Extract'
      ? written.typeArguments
      : undefined;
  return parts && !/\binfer\b/.test(written.getText())
    ? [replace(written, parts.map((part) => asOperand(part.getText(), '&')).join(' & '))]
    : undefined;
}

/** Moves `overload`, with its documentation, above `earlier`. */
export function moveAbove(overload: ts.SignatureDeclaration, earlier: ts.SignatureDeclaration): Edit[] {
  const { text } = overload.getSourceFile();
  const start = overload.getStart(undefined, true);
  const lineStart = overload.pos + text.slice(overload.pos, start).trimEnd().length;
  const code = text.slice(start, overload.end);
  const separator = /[;,]$/.test(code) || breakLike(earlier) !== ' ' ? '' : ';';
  const rest = /^[\t ]*\/\/.*/.exec(text.slice(overload.end, overload.end + 200))?.[0] ?? '';
  return [
    insert(
      earlier.getStart(undefined, true),
      code +
        separator +
        rest +
        (rest ? styleOf(overload.getSourceFile()).newline + indentOf(earlier) : breakLike(earlier)),
    ),
    remove(lineStart, overload.end + rest.length),
  ];
}
