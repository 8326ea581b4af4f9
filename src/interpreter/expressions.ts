// Evaluates an expression on one path, and forks the path wherever the cases part ways.
import ts from '../compiler/compiler.cjs';
import { GaveUp } from '../compiler/limits.js';
import { awaitsNever } from '../compiler/signatures.js';
import { annotationOf, constantNamed } from '../compiler/symbols.js';
import {
  type Access,
  chainedOperands,
  equalityOf,
  isAccess,
  isIncrement,
  isLogical,
  unwrapped,
  withoutTypes,
} from '../compiler/syntax.js';
import { isAssignmentKind } from '../compiler/ts-api-utils.js';
import { tagOfUnit } from '../values/cases.js';
import { differsFromAbsent } from './absent-operand.js';
import { assign, keyOf, localValue, outerValue } from './bindings.js';
import { evaluateCall, evaluateNew, opaqueCall } from './calls.js';
import { doubtAbout, equality, nullishness, order, resolved, truthiness, typeofText } from './comparisons.js';
import { type Frame, raise, step } from './frame.js';
import { presence, readProperty } from './properties.js';
import { keyTest } from './standard-library/collections.js';
import { foldOperator } from './standard-library/known-values.js';
import {
  asResults,
  doubted,
  type Fork,
  joined,
  merged,
  OPAQUE,
  opposite,
  placeGuesses,
  type Result,
  settled,
  type State,
  UNDEFINED,
  type Value,
} from './state.js';
import { instanceOf } from './type-tests.js';
import { evaluateUnread, isArithmetic, operandsOf } from './untested-values.js';

const { SyntaxKind } = ts;

/** The undefined that an optional chain gives when it stops early. */
const CUT_SHORT: Value = { kind: 'unit', value: undefined };

export function evaluate(frame: Frame, expression: ts.Expression, state: State): Result[] {
  return step(frame, () => {
    const node = withoutTypes(expression);
    const value = frame.evaluation.subjectAt?.(node) ?? literalValue(node);
    if (value) return [{ state, value }];
    return evaluateCompound(frame, node, state).map((result) => {
      placeGuesses(result.state, state, node);
      return result.node || result.value.kind !== 'uncertain' ? result : { ...result, node };
    });
  });
}

/** Sends each path the way that `condition` takes it. */
export function forkOn(frame: Frame, condition: ts.Expression, states: readonly State[]): Fork {
  const { yes, no } = joined(states.flatMap((state) => evaluate(frame, condition, state)).map(truthiness));
  return { yes: merged(yes), no: merged(no) };
}

export interface Operands {
  readonly state: State;
  readonly values: readonly Value[];
}

/** Evaluates `nodes` in order. Those that `isRead` does not pick give a value that is not known. */
export function evaluateAll(
  frame: Frame,
  nodes: readonly ts.Expression[],
  start: State,
  isRead: (node: ts.Expression) => boolean = () => true,
): Operands[] {
  let paths: Operands[] = [{ state: start, values: [] }];
  for (const node of nodes) {
    paths = paths.flatMap(({ state, values }) => {
      const results = isRead(node) ? evaluate(frame, node, state) : unknownResults(frame, [node], state);
      state.budget.spend((results.length * values.length) >> 3);
      return results.map((result) => ({ state: result.state, values: [...values, result.value] }));
    });
  }
  return paths;
}

function unknownResults(frame: Frame, operands: readonly ts.Expression[], start: State): Result[] {
  return evaluateUnread(frame, operands, [start]).map((state) => ({ state, value: OPAQUE }));
}

export function literalValue(node: ts.Expression): Value | undefined {
  if (ts.isStringLiteralLike(node)) return { kind: 'unit', value: node.text, node };
  if (ts.isNumericLiteral(node)) return { kind: 'unit', value: Number(node.text), node };
  if (ts.isBigIntLiteral(node)) return { kind: 'unit', value: BigInt(node.text.slice(0, -1)), node };
  if (ts.isIdentifier(node)) return node.text === 'undefined' ? UNDEFINED : undefined;
  if (ts.isFunctionLike(node)) return { ...OPAQUE, tag: 'function', truthy: true };
  switch (node.kind) {
    case SyntaxKind.TrueKeyword:
    case SyntaxKind.FalseKeyword:
      return { kind: 'unit', value: node.kind === SyntaxKind.TrueKeyword };
    case SyntaxKind.NullKeyword:
      return { kind: 'unit', value: null };
    default:
      return undefined;
  }
}

function evaluateCompound(frame: Frame, node: ts.Expression, state: State): Result[] {
  if (ts.isIdentifier(node)) return evaluateName(frame, node, state);
  if (node.kind === SyntaxKind.ThisKeyword) return [{ state, value: frame.self }];
  if (isAccess(node)) return evaluateAccess(frame, node, state);
  if (ts.isCallExpression(node)) return evaluateCall(frame, node, state);
  if (ts.isNewExpression(node)) return evaluateNew(frame, node, state);
  if (ts.isBinaryExpression(node)) return evaluateBinary(frame, node, state);
  if (isIncrement(node))
    return [{ state: assign(frame, withoutTypes(node.operand), { state, value: OPAQUE }), value: OPAQUE }];
  if (ts.isDeleteExpression(node))
    return [{ state: assign(frame, node.expression, { state, value: OPAQUE }), value: OPAQUE }];
  if (ts.isPrefixUnaryExpression(node)) return evaluateUnary(frame, node, state);
  if (ts.isTypeOfExpression(node)) return evaluate(frame, node.expression, state).map(typeofResult);
  if (ts.isVoidExpression(node))
    return evaluate(frame, node.expression, state).map((result) => ({ ...result, value: UNDEFINED }));
  if (ts.isConditionalExpression(node)) {
    const { yes, no } = forkOn(frame, node.condition, [state]);
    return [
      ...yes.flatMap((next) => evaluate(frame, node.whenTrue, next)),
      ...no.flatMap((next) => evaluate(frame, node.whenFalse, next)),
    ];
  }
  if (ts.isAwaitExpression(node)) {
    if (awaitsNever(frame.evaluation.typeInfo, node)) return raise(frame, [state]);
    return evaluate(frame, node.expression, state).flatMap((result) => opaqueCall(frame, result.state));
  }
  if (ts.isYieldExpression(node) || ts.isTaggedTemplateExpression(node)) {
    return opaqueCall(frame, state);
  }
  return unknownResults(frame, operandsOf(node), state);
}

function evaluateName(frame: Frame, name: ts.Identifier, state: State): Result[] {
  const { typeInfo, subjectAt } = frame.evaluation;
  // The parser stands in an empty name for an expression that is not written yet.
  if (name.text === '') throw new GaveUp();
  const local = localValue(frame, state, name);
  if (local) return [{ state, value: local }];
  const value = outerValue(typeInfo, name);
  const alias = subjectAt && value === OPAQUE ? constantNamed(typeInfo, name) : undefined;
  const condition = alias && !annotationOf(alias) && alias.end <= name.pos ? alias.initializer : undefined;
  return condition && alias?.getSourceFile() === name.getSourceFile() && !isAccess(unwrapped(condition))
    ? evaluate(frame, condition, state)
    : [{ state, value }];
}

/** Goes on with `next` where an optional chain does not stop at this link. */
export function throughChain(
  link: Access | ts.CallExpression,
  owner: Result,
  next: (owner: Result) => Result[],
): Result[] {
  if (owner.value === CUT_SHORT && ts.isOptionalChain(link)) return [owner];
  if (!link.questionDotToken) return next(owner);
  const { yes, no } = nullishness(owner);
  return [...yes.map((state) => ({ state, value: CUT_SHORT })), ...no.flatMap((state) => next({ ...owner, state }))];
}

function evaluateAccess(frame: Frame, node: Access, state: State): Result[] {
  return evaluate(frame, node.expression, state).flatMap((start) =>
    throughChain(node, start, (owner) => {
      if (ts.isElementAccessExpression(node)) {
        return evaluate(frame, node.argumentExpression, owner.state).flatMap((key) =>
          readProperty(frame, { ...owner, state: key.state }, keyOf(key.value)),
        );
      }
      return owner.value === OPAQUE
        ? [{ state: owner.state, value: outerValue(frame.evaluation.typeInfo, node) }]
        : readProperty(frame, owner, node.name.text);
    }),
  );
}

function typeofResult({ state, value }: Result): Result {
  if (value.kind === 'place') return { state, value: { kind: 'typeof', place: value.place } };
  const tag = value.kind === 'unit' ? tagOfUnit(value.value) : value.kind === 'typeof' ? 'string' : value.tag;
  return { state, value: tag ? { kind: 'unit', value: typeofText(tag) } : OPAQUE };
}

function evaluateUnary(frame: Frame, node: ts.PrefixUnaryExpression, state: State): Result[] {
  if (node.operator === SyntaxKind.ExclamationToken) return asResults(opposite(forkOn(frame, node.operand, [state])));
  return evaluate(frame, node.operand, state).map(({ state, value }) => {
    const number = value.kind === 'unit' && node.operator === SyntaxKind.MinusToken ? value.value : undefined;
    return typeof number === 'number' || typeof number === 'bigint'
      ? { state, value: { kind: 'unit', value: -number, node } }
      : { state, value: OPAQUE };
  });
}

function evaluateLogical(frame: Frame, node: ts.BinaryExpression, start: State): Result[] {
  const operator = node.operatorToken.kind;
  const operands = chainedOperands(node);
  const results: Result[] = [];
  let states: readonly State[] = [start];
  for (const [index, operand] of operands.entries()) {
    const values = states.flatMap((state) => evaluate(frame, operand, state));
    if (index === operands.length - 1) return [...results, ...values];
    states = merged(
      values.flatMap((result) => {
        const stopsIfTruthy = operator === SyntaxKind.BarBarToken;
        const fork = operator === SyntaxKind.QuestionQuestionToken ? nullishness(result) : truthiness(result);
        const { yes: continuing, no: stops } = stopsIfTruthy ? opposite(fork) : fork;
        // The guess about an uncertain value holds from here on.
        const isGuessed = result.value.kind === 'uncertain' && operator !== SyntaxKind.QuestionQuestionToken;
        const value = isGuessed ? { ...OPAQUE, truthy: stopsIfTruthy } : result.value;
        for (const state of stops) results.push({ state, value });
        return continuing;
      }),
    );
    if (states.length === 0) break;
  }
  return results;
}

function evaluateBinary(frame: Frame, node: ts.BinaryExpression, start: State): Result[] {
  const operator = node.operatorToken.kind;
  if (isLogical(operator)) return evaluateLogical(frame, node, start);
  if (isAssignmentKind(operator)) {
    const plain = operator === SyntaxKind.EqualsToken;
    const subject = plain ? frame.evaluation.subjectAt?.(unwrapped(node.left)) : undefined;
    if (subject) return [{ state: start, value: subject }];
    return evaluate(frame, node.right, plain ? start : doubted(start)).map(({ state, value }) => {
      const result = { state, value: plain ? value : OPAQUE };
      return { ...result, state: assign(frame, withoutTypes(node.left), result) };
    });
  }
  if (operator === SyntaxKind.InstanceOfKeyword) {
    return evaluate(frame, node.left, start).flatMap((left) => asResults(instanceOf(frame, left, node.right)));
  }
  // Only what is computed from one value and constants can be seen to depend on that value.
  if (isArithmetic(node) && !ts.isToken(node.left) && !ts.isToken(node.right))
    return unknownResults(frame, [node], start);
  return evaluateAll(frame, [node.left, node.right], start).flatMap(
    ({ state, values: [left = OPAQUE, right = OPAQUE] }) => {
      if (operator === SyntaxKind.CommaToken) return [{ state, value: right }];
      if (operator === SyntaxKind.InKeyword) {
        const listed = keyTest(frame, node.right, { state, value: left });
        if (listed) return asResults(listed);
        const key = ts.isPrivateIdentifier(node.left) ? undefined : keyOf(resolved(state, left));
        return asResults(presence(frame, { state, value: right }, key));
      }
      const comparison = equalityOf(operator);
      if (comparison) {
        const fork = differsFromAbsent(frame.evaluation.typeInfo, node, [left, right], comparison.strict)
          ? settled(state, false)
          : equality(frame, state, left, right, comparison.strict ? '===' : '==');
        return asResults(comparison.negated ? opposite(fork) : fork);
      }
      const ordered = order(state, operator, left, right);
      if (ordered) return asResults(ordered);
      const value = foldOperator(state, operator, [left, right]) ?? {
        kind: 'uncertain',
        doubt: doubtAbout(state, [left, right]),
      };
      return [{ state, value }];
    },
  );
}
