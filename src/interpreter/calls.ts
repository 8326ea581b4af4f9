// Evaluates calls: of predicates, of functions whose code is visible, and of everything else.
import ts from '../compiler/compiler.cjs';
import { callDropsNull } from '../compiler/dropped-null.js';
import { isSynchronous, parametersOf, readsArguments } from '../compiler/functions.js';
import { LIMITS } from '../compiler/limits.js';
import {
  appliedAssertion,
  appliedGuard,
  callsNever,
  onlyOne,
  predicateOf,
  signaturesAt,
} from '../compiler/signatures.js';
import { hasHiddenSource, isFromLibrary, symbolAt, visibleFunction } from '../compiler/symbols.js';
import { isAccess, unwrapped, withoutTypes } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { isGeneric, isNullish, mentions } from '../compiler/types.js';
import { nullishness, truthiness } from './comparisons.js';
import { evaluate, evaluateAll, throughChain } from './expressions.js';
import { crash, type Frame, raise, withEffect } from './frame.js';
import { readProperty } from './properties.js';
import { libraryCall, libraryCallback } from './standard-library/calls.js';
import { asResults, doubted, OPAQUE, type Result, type State, UNDEFINED, type Value, withoutFact } from './state.js';
import { invoke } from './statements.js';
import { predicateTest } from './type-tests.js';
import { evaluateUnread } from './untested-values.js';

/** A call whose receiver and arguments have been evaluated. */
export interface Call {
  readonly node: ts.CallExpression;
  readonly receiver: Value;
  readonly values: readonly Value[];
  readonly state: State;
}

/** A call that is not understood may do anything, and may throw. */
export function opaqueCall(frame: Frame, state: State): Result[] {
  return [{ state: withEffect(frame, doubted(state)), value: OPAQUE }];
}

/** Whether what a call does with `argument` can be followed. Of the standard library's arguments, two are. */
function isArgumentRead(
  { evaluation: { typeInfo } }: Frame,
  call: ts.CallExpression,
  argument: ts.Expression,
): boolean {
  if (call.arguments.length === 1 || !isAccess(withoutTypes(argument))) return true;
  const predicate = appliedAssertion(typeInfo, call) ?? appliedGuard(typeInfo, call);
  if (predicate) return predicate.argument === argument;
  const index = call.arguments.indexOf(argument);
  const fn = visibleFunction(typeInfo, call.expression)?.node;
  if (fn) return parametersOf(fn).some(({ dotDotDotToken }, position) => position === index && !dotDotDotToken);
  return index < 2 && isFromLibrary(typeInfo, symbolAt(typeInfo, withoutTypes(call.expression)));
}

export function evaluateCall(frame: Frame, node: ts.CallExpression, start: State): Result[] {
  // What such a call is given, usually a message, makes no difference.
  if (!ts.isOptionalChain(node) && callsNever(frame.evaluation.typeInfo, node)) return raise(frame, [start]);
  const withReceiver = (receiver: Result): Result[] =>
    evaluateAll(frame, node.arguments, receiver.state, (argument) => isArgumentRead(frame, node, argument)).flatMap(
      ({ state, values }) => dispatch(frame, { node, receiver: receiver.value, values, state }),
    );
  const callee = withoutTypes(node.expression);
  if (!isAccess(callee)) return withReceiver({ state: node.questionDotToken ? doubted(start) : start, value: OPAQUE });

  return evaluate(frame, callee.expression, start).flatMap((owner) =>
    throughChain(callee, owner, (receiver) => {
      if (receiver.value.kind !== 'place') {
        return withReceiver(node.questionDotToken ? { ...receiver, state: doubted(receiver.state) } : receiver);
      }
      const key = ts.isPropertyAccessExpression(callee) ? callee.name.text : undefined;
      return readProperty(frame, receiver, key).flatMap((read) =>
        throughChain(node, read, (method) => {
          const missing = method.value.kind === 'uncertain' ? undefined : nullishness(method);
          crash(frame, missing?.yes ?? [], method.value);
          return (missing?.no ?? [method.state]).flatMap((state) =>
            withReceiver({ ...receiver, state: forgetting(state, method, receiver) }),
          );
        }),
      );
    }),
  );
}

/** Calling a method is no test of it, so the path does not keep it among the properties it has read. */
function forgetting(state: State, method: Result, receiver: Result): State {
  if (method.value.kind !== 'place' || receiver.state.facts.has(method.value.place)) return state;
  const forgotten = withoutFact(state, method.value.place);
  return state.facts.get(method.value.place)?.declared ? forgotten : doubted(forgotten);
}

function isAnswer(value: Value, argument: ts.Expression | undefined): boolean {
  return value.kind === 'unit' && typeof value.value === 'boolean' && !!argument && !ts.isToken(argument);
}

function claimsTypeArgument(typeInfo: TypeInfo, signature: ts.Signature | undefined): boolean {
  const type = signature?.typeParameters && predicateOf(typeInfo, signature)?.type;
  return !!type && mentions(typeInfo, type, isGeneric);
}

function dispatch(frame: Frame, call: Call): Result[] {
  const { typeInfo } = frame.evaluation;
  const { node, receiver, values, state } = call;
  const known = libraryCall(frame, call);
  if (known) return known;

  const predicate = appliedAssertion(typeInfo, node) ?? appliedGuard(typeInfo, node);
  const spreads = node.arguments.some(ts.isSpreadElement);
  if (!predicate) {
    // In `ensure(typeof value === 'string')`, the answer stands for the subject.
    const takesAnswer =
      ts.isExpressionStatement(node.parent) && values.some((value, index) => isAnswer(value, node.arguments[index]));
    return (
      (spreads ? undefined : inline(frame, node.expression, values, state, takesAnswer)) ?? opaqueCall(frame, state)
    );
  }

  const { asserts, subject, type } = predicate;
  const argument = { state, value: subject === 'this' ? receiver : (values[subject] ?? UNDEFINED) };
  const hasOptions = !asserts && node.arguments.length > (subject === 'this' ? 0 : 1);
  const fork = type
    ? predicateTest(frame, argument, {
        type,
        subject,
        body: spreads ? undefined : visibleFunction(typeInfo, node.expression)?.node,
        values: hasOptions ? values : undefined,
        asksMore: hasOptions && !claimsTypeArgument(typeInfo, onlyOne(signaturesAt(typeInfo, node.expression))),
        isHidden: !asserts && hasHiddenSource(typeInfo, node.expression),
        rejectsNull: !typeInfo.strictNullChecks && !isNullish(type) && !callDropsNull(typeInfo, node),
      })
    : truthiness(argument);
  if (!asserts) return asResults(fork);
  raise(frame, fork.no);
  // An assertion about something else may still throw because of the subject, which it was also given.
  const involved = argument.value.kind === 'uncertain' ? fork.yes.map((next) => doubted(next)) : fork.yes;
  return involved.map((next) => ({ state: next, value: UNDEFINED }));
}

/** Runs the code of a plain function in place of its call. */
function inline(
  frame: Frame,
  callee: ts.Expression,
  values: readonly Value[],
  state: State,
  takesAnswer = false,
): Result[] | undefined {
  const { typeInfo } = frame.evaluation;
  const visible = visibleFunction(typeInfo, callee);
  if (!visible || visible.replaceable) return undefined;
  const fn = visible.node;
  if (frame.stack.length >= LIMITS.calls || frame.stack.includes(fn) || !isSynchronous(fn) || readsArguments(fn)) {
    return undefined;
  }
  // A function that gets no part of the subject can only matter by throwing, and that is not worth its code.
  const isNested = frame.stack.some(
    (outer) => outer.getSourceFile() === fn.getSourceFile() && outer.pos <= fn.pos && fn.end <= outer.end,
  );
  if (!isNested && !takesAnswer && !values.some(({ kind }) => kind === 'place' || kind === 'typeof')) return undefined;
  return invoke(frame, fn, isNested && ts.isArrowFunction(fn) ? frame.self : OPAQUE, values, state);
}

/** Calls the function that `callee` names with one argument, as `filter` and `every` do. */
export function applyCallback(frame: Frame, callee: ts.Expression, argument: Result): Result[] {
  const { typeInfo } = frame.evaluation;
  const known = libraryCallback(frame, unwrapped(callee), argument);
  if (known) return known;
  const signature = ts.isFunctionLike(unwrapped(callee)) ? undefined : onlyOne(signaturesAt(typeInfo, callee));
  const guard = predicateOf(typeInfo, signature);
  if (guard?.type && !guard.asserts && guard.subject === 0 && !claimsTypeArgument(typeInfo, signature)) {
    const body = visibleFunction(typeInfo, callee)?.node;
    const isHidden = hasHiddenSource(typeInfo, callee);
    return asResults(predicateTest(frame, argument, { type: guard.type, subject: 0, body, isHidden }));
  }
  return inline(frame, callee, [argument.value, OPAQUE, OPAQUE], argument.state) ?? opaqueCall(frame, argument.state);
}

export function evaluateNew(frame: Frame, node: ts.NewExpression, start: State): Result[] {
  const { typeInfo } = frame.evaluation;
  const symbol = symbolAt(typeInfo, node.expression);
  const isHarmless = /Error$|^Set$/.test(symbol?.name ?? '') && isFromLibrary(typeInfo, symbol);
  return evaluateUnread(frame, node.arguments ?? [], [start]).flatMap((state) =>
    isHarmless ? [{ state, value: { ...OPAQUE, tag: 'object', truthy: true } }] : opaqueCall(frame, state),
  );
}
