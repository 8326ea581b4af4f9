// Moves an assertion or a never-returning call to where the compiler heeds it.
import { isAssertionCall } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import {
  enclosingFunction,
  isImplementation,
  isInlineCallback,
  readsThis,
  resultsOf,
  returnAnnotation,
  returningFunction,
} from '../../compiler/functions.js';
import { LIMITS } from '../../compiler/limits.js';
import { callsOf, isReference, literalKeyOf, namesakesOf } from '../../compiler/references.js';
import { appliedAssertion, callsNever } from '../../compiler/signatures.js';
import { visibleFunction } from '../../compiler/symbols.js';
import {
  contains,
  descendants,
  equalityOf,
  isAccess,
  isDottedName,
  isLogical,
  isShortCircuit,
  operatorOf,
  outermostParentheses,
  receivingCall,
  siblingsOf,
  withoutParentheses,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { affectedAfter, affectedByExit } from '../../flow/affected-code.js';
import type { ResultUse } from '../../flow/callback-results.js';
import { arrowHead } from '../../text/edits/callbacks.js';
import { applyEdits, type Edit, insert, replace } from '../../text/edits/edit.js';
import { constantName, elementName } from '../../text/edits/names.js';
import { asStatements, blockBody, insertBefore, negation, replaceStatement } from '../../text/edits/statements.js';
import { styleOf } from '../../text/edits/style.js';
import type { Rewrite } from '../../trial/repairs.js';
import { type Misplaced, type MisplacedAssertion, positionOf } from './misplaced.js';

type Of<Kind extends Misplaced['kind']> = Misplaced & { readonly kind: Kind };

/** The assertions and never-returning calls whose value `root` may be, and the expressions around them. */
function partsToOpen(typeInfo: TypeInfo, root: ts.Expression): { calls: ts.CallExpression[]; wrappers: Set<ts.Node> } {
  const calls = [...descendants(root, (node) => !ts.isCallExpression(node) && !ts.isFunctionLike(node))]
    .filter(ts.isCallExpression)
    .filter(
      (call) => positionOf(call).root === root && (isAssertionCall(typeInfo, call) || callsNever(typeInfo, call)),
    );
  return { calls, wrappers: new Set(calls.flatMap((call) => positionOf(call).wrappers)) };
}

function unwrap(typeInfo: TypeInfo, misplaced: Of<'wrapped' | 'wrappedNever'>): Rewrite {
  const { position, statement } = misplaced;
  const suspension = misplaced.kind === 'wrappedNever' ? misplaced.suspension : undefined;
  const { calls, wrappers } = partsToOpen(typeInfo, position.root);
  for (const wrapper of position.wrappers) wrappers.add(wrapper);
  // Outside a function nothing can return.
  if (suspension && !enclosingFunction(statement))
    return {
      edits: suspension.parent === statement ? [insert(suspension.getStart(), 'throw ')] : undefined,
      regions: affectedByExit(statement),
    };

  // A never-returning call throws before its `await` takes a turn.
  const reorders = calls.some(
    (call) => isAssertionCall(typeInfo, call) && positionOf(call).wrappers.some(ts.isAwaitExpression),
  );
  return {
    edits: [
      replaceStatement(
        statement,
        asStatements(position.root, (part) => wrappers.has(part), suspension),
      ),
    ],
    safe: !reorders,
    regions:
      position.conditions.length > 0 || calls.some((call) => isAssertionCall(typeInfo, call))
        ? affectedAfter(statement)
        : affectedByExit(statement),
  };
}

function callDirectly(typeInfo: TypeInfo, { call, target, values }: Of<'indirect'>): Rewrite {
  const isPlain = ts.isExpressionStatement(call.parent) && isDottedName(target) && !ts.isOptionalChain(call);
  const receiver = call.arguments[0];
  const keepsReceiver =
    receiver?.getText() === (ts.isPropertyAccessExpression(target) ? target.expression.getText() : 'undefined');
  const fn = visibleFunction(typeInfo, target)?.node;
  const isIdle = !receiver || isDottedName(receiver) || receiver.kind === ts.SyntaxKind.NullKeyword;
  if (!isPlain || !isIdle || (!keepsReceiver && fn && readsThis(fn))) return { edits: undefined };

  return {
    edits: [replace(call, `${target.getText()}(${values.map((value) => value.getText()).join(', ')})`)],
    safe: ts.isIdentifier(target) && (keepsReceiver || (!!fn && !!receiver && !isAccess(receiver))),
    regions: affectedAfter(call),
  };
}

/** Whether the value of `result` is certainly undefined. Some assertions return their argument. */
function givesNothing(typeInfo: TypeInfo, result: ts.Expression | undefined, depth = 0): boolean {
  const node = result && withoutParentheses(result);
  if (!node || ts.isVoidExpression(node) || node.getText() === 'undefined') return true;
  if (ts.isConditionalExpression(node))
    return givesNothing(typeInfo, node.whenTrue, depth) && givesNothing(typeInfo, node.whenFalse, depth);
  if (!ts.isCallExpression(node) || depth > LIMITS.calls) return false;
  if (callsNever(typeInfo, node)) return true;
  const visible = isAssertionCall(typeInfo, node) ? visibleFunction(typeInfo, node.expression) : undefined;
  const overrides = visible?.replaceable ? namesakesOf(visible.node).filter(ts.isMethodDeclaration) : [];
  return (
    visible !== undefined &&
    [visible.node, ...overrides].flatMap(resultsOf).every((inner) => givesNothing(typeInfo, inner, depth + 1))
  );
}

function stopReturning(typeInfo: TypeInfo, { position: { root }, fn }: Of<'returned'>): Rewrite {
  const { wrappers } = partsToOpen(typeInfo, root);
  const codes = asStatements(root, (part) => wrappers.has(part));
  const choice = withoutParentheses(root);
  const split = ts.isConditionalExpression(choice) ? splitChoice(typeInfo, choice) : undefined;
  if (!split && hasOtherValue(typeInfo, root)) return { edits: undefined };
  const safe = isImplementation(fn) && !isResultTaken(typeInfo, fn) && givesNothing(typeInfo, split?.checked ?? root);
  const needsReturn =
    returnAnnotation(fn) !== undefined || (split && typeInfo.program.getCompilerOptions().noImplicitReturns);
  const ending = ({ isLast }: { isLast: boolean }): string[] => [
    ...(split?.codes ?? codes),
    ...(isLast && !needsReturn ? [] : ['return']),
  ];
  if (!ts.isReturnStatement(root.parent)) return { edits: [blockBody(root, ending({ isLast: true }))], safe };
  const statement = root.parent;
  const isLast = statement.parent.parent === fn && siblingsOf(statement)?.at(-1) === statement;
  return { edits: [replaceStatement(statement, ending({ isLast }))], safe };
}

function hasAssertion(typeInfo: TypeInfo, node: ts.Node): boolean {
  return contains(node, (part) => ts.isCallExpression(part) && isAssertionCall(typeInfo, part));
}

/** Whether an arm of a choice gives a value, which would be lost if the choice became a statement. */
function hasOtherValue(typeInfo: TypeInfo, expression: ts.Expression): boolean {
  const node = withoutParentheses(expression);
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].some((arm) => hasOtherValue(typeInfo, arm));
  return !givesNothing(typeInfo, node) && !hasAssertion(typeInfo, node);
}

/** A caller that takes the result shows that the author meant to return the value. */
function isResultTaken(typeInfo: TypeInfo, fn: ts.SignatureDeclaration): boolean {
  return callsOf(typeInfo, fn)
    .map(positionOf)
    .some(({ root, discarded }) => {
      const returner = returningFunction(root);
      return !discarded && !ts.isExpressionStatement(root.parent) && !(returner && isInlineCallback(returner));
    });
}

/** `test ? check(value) : other`, where only one arm is an assertion and the other has a value to return. */
function splitChoice(
  typeInfo: TypeInfo,
  { condition, whenTrue, whenFalse }: ts.ConditionalExpression,
): { checked: ts.Expression; codes: string[] } | undefined {
  const [checked, other] = hasAssertion(typeInfo, whenTrue) ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
  if (!ts.isCallExpression(checked) || givesNothing(typeInfo, other) || hasAssertion(typeInfo, other)) return undefined;
  const test = checked === whenTrue ? negation(condition) : withoutParentheses(condition).getText();
  return { checked, codes: [`if (${test}) return ${other.getText()}`, checked.getText()] };
}

/** Whether `node` runs once whenever `holder` does, and needs nothing that `holder` declares. */
function runsOnce(node: ts.Node, holder: ts.Node): boolean {
  for (let inner = node; inner !== holder; inner = inner.parent) {
    const { parent } = inner;
    const isBranch = ts.isConditionalExpression(parent)
      ? parent.condition !== inner
      : ts.isBinaryExpression(parent) && parent.right === inner && isShortCircuit(parent);
    const isLater =
      ts.isBindingElement(parent) || (ts.isVariableDeclarationList(parent) && parent.declarations[0] !== inner);
    const isLoopHead =
      ts.isWhileStatement(parent) ||
      ts.isDoStatement(parent) ||
      (ts.isForStatement(parent) && parent.initializer !== inner);
    if (isBranch || isLater || isLoopHead || ts.isOptionalChain(parent) || ts.isCaseClause(parent)) return false;
  }
  return true;
}

/** Calls the assertion first, and puts the value that it checked where its result was. */
function hoist(typeInfo: TypeInfo, misplaced: MisplacedAssertion): Edit[] | undefined {
  const { call, position } = misplaced;
  const assertion = appliedAssertion(typeInfo, call);
  const holder = ts.findAncestor(
    call,
    (node) =>
      ts.isStatement(node) ||
      ts.isClassElement(node) ||
      ts.isParameter(node) ||
      (ts.isArrowFunction(node.parent) && node.parent.body === node),
  );
  if (!assertion || !holder || ts.isClassElement(holder) || ts.isParameter(holder)) return undefined;

  const { argument } = assertion;
  const { parent } = outermostParentheses(call);
  const isTested =
    (misplaced.kind === 'lastAct' && misplaced.use === 'tested') ||
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition === call) ||
    (isLogical(operatorOf(parent)) && position.root === call);
  const wishes = [literalKeyOf(argument) ?? 'value', 'value', 'checked'];
  const operands = ts.isBinaryExpression(parent) && equalityOf(operatorOf(parent)) ? [parent.left, parent.right] : [];
  const isEmpty = position.discarded || operands.some((one) => one.getText() === 'undefined');
  const name = isTested || isEmpty || isReference(argument) ? undefined : constantName(typeInfo, wishes, call);
  const check = name ? applyEdits(call.getText(), call.getStart(), [replace(argument, name)]) : call.getText();
  const codes = name ? [`const ${name} = ${argument.getText()}`, check] : [check];
  const result = isTested ? 'true' : isEmpty ? 'undefined' : (name ?? argument.getText());
  // An operand of a comma narrows too, and stays under its condition.
  if (!runsOnce(call, holder)) return name ? undefined : [replace(call, `(${check}, ${result})`)];
  const edit = replace(ts.isVoidExpression(parent) ? parent : call, ts.isVoidExpression(parent) ? 'undefined' : result);
  if (ts.isStatement(holder)) return insertBefore(holder, codes, [edit]);
  return [
    blockBody(holder as ts.Expression, [...codes, `return ${applyEdits(holder.getText(), holder.getStart(), [edit])}`]),
  ];
}

export function reposition(typeInfo: TypeInfo, misplaced: Misplaced): Rewrite {
  if (misplaced.kind === 'wrapped' || misplaced.kind === 'wrappedNever') return unwrap(typeInfo, misplaced);
  if (misplaced.kind === 'indirect') return callDirectly(typeInfo, misplaced);
  if (misplaced.kind === 'returned' && !ts.isGetAccessor(misplaced.fn)) return stopReturning(typeInfo, misplaced);
  return { edits: hoist(typeInfo, misplaced) };
}

/** For a function that returns the result of an assertion to a caller that wants the checked value. */
export function returnChecked(typeInfo: TypeInfo, misplaced: Misplaced): Edit[] | undefined {
  return misplaced.kind === 'returned' && isResultTaken(typeInfo, misplaced.fn)
    ? hoist(typeInfo, misplaced)
    : undefined;
}

/** Wraps an assertion that is given as a callback in one that returns the value. */
export function passValueOn(typeInfo: TypeInfo, callback: ts.Expression, use: ResultUse): Edit[] | undefined {
  const call = receivingCall(callback);
  if (!call || !ts.isCallExpression(call) || !isDottedName(callback)) return undefined;
  const name = elementName(typeInfo, call, callback);
  const { semicolon } = styleOf(call.getSourceFile());
  return [
    replace(
      callback,
      `${arrowHead(callback, name)}{ ${callback.getText()}(${name}); return ${use === 'tested' ? 'true' : name}${semicolon} }`,
    ),
  ];
}
