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
  isCast,
  isIncrement,
  isLogical,
  unwrapped,
  withoutTypes,
} from '../compiler/syntax.js';
import { isAssignmentKind } from '../compiler/ts-api-utils.js';
import { tagOfUnit } from '../values/cases.js';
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
  SENTINEL,
  UNDEFINED,
  type Value,
  type World,
} from './state.js';
import { instanceOf } from './type-tests.js';
import { evaluateUnread, isArithmetic, operandsOf } from './untested-values.js';

const { SyntaxKind } = ts;

/** The undefined that an optional chain gives when it stops early. */
const CUT_SHORT: Value = { kind: 'unit', value: undefined };

export function evaluate(frame: Frame, expression: ts.Expression, world: World): Result[] {
  return step(frame, () => {
    const { asCompiler, subjectAt } = frame.evaluation;
    const node = asCompiler ? unwrapped(expression) : withoutTypes(expression);
    const value = subjectAt?.(node) ?? literalValue(node);
    if (value) return [{ world, value }];
    return evaluateCompound(frame, node, world).map((result) => {
      placeGuesses(result.world, world, node);
      return result.node || result.value.kind !== 'uncertain' ? result : { ...result, node };
    });
  });
}

/** Sends each path the way that `condition` takes it. */
export function test(frame: Frame, condition: ts.Expression, worlds: readonly World[]): Fork {
  const { yes, no } = joined(worlds.flatMap((world) => evaluate(frame, condition, world)).map(truthiness));
  return { yes: merged(yes), no: merged(no) };
}

export interface Operands {
  readonly world: World;
  readonly values: readonly Value[];
}

/** Evaluates `nodes` in order. Those that `isRead` does not pick give a value that is not known. */
export function evaluateAll(
  frame: Frame,
  nodes: readonly ts.Expression[],
  start: World,
  isRead: (node: ts.Expression) => boolean = () => true,
): Operands[] {
  let paths: Operands[] = [{ world: start, values: [] }];
  for (const node of nodes) {
    paths = paths.flatMap(({ world, values }) => {
      const results = isRead(node) ? evaluate(frame, node, world) : unknownResults(frame, [node], world);
      world.budget.spend((results.length * values.length) >> 3);
      return results.map((result) => ({ world: result.world, values: [...values, result.value] }));
    });
  }
  return paths;
}

function unknownResults(frame: Frame, operands: readonly ts.Expression[], start: World): Result[] {
  return evaluateUnread(frame, operands, [start]).map((world) => ({ world, value: OPAQUE }));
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

function evaluateCompound(frame: Frame, node: ts.Expression, world: World): Result[] {
  if (ts.isIdentifier(node)) return evaluateName(frame, node, world);
  if (node.kind === SyntaxKind.ThisKeyword) return [{ world, value: frame.self }];
  if (isAccess(node)) return evaluateAccess(frame, node, world);
  if (ts.isCallExpression(node)) return evaluateCall(frame, node, world);
  if (ts.isNewExpression(node)) return evaluateNew(frame, node, world);
  if (ts.isBinaryExpression(node)) return evaluateBinary(frame, node, world);
  if (isIncrement(node))
    return [{ world: assign(frame, withoutTypes(node.operand), { world, value: OPAQUE }), value: OPAQUE }];
  if (ts.isDeleteExpression(node))
    return [{ world: assign(frame, node.expression, { world, value: OPAQUE }), value: OPAQUE }];
  if (ts.isPrefixUnaryExpression(node)) return evaluateUnary(frame, node, world);
  if (ts.isTypeOfExpression(node)) return evaluate(frame, node.expression, world).map(typeofResult);
  if (ts.isVoidExpression(node))
    return evaluate(frame, node.expression, world).map((result) => ({ ...result, value: UNDEFINED }));
  if (ts.isConditionalExpression(node)) {
    const { yes, no } = test(frame, node.condition, [world]);
    return [
      ...yes.flatMap((next) => evaluate(frame, node.whenTrue, next)),
      ...no.flatMap((next) => evaluate(frame, node.whenFalse, next)),
    ];
  }
  if (ts.isAwaitExpression(node)) {
    if (awaitsNever(frame.evaluation.typing, node)) return raise(frame, [world]);
    return evaluate(frame, node.expression, world).flatMap((result) => opaqueCall(frame, result.world));
  }
  if (ts.isYieldExpression(node) || ts.isTaggedTemplateExpression(node)) {
    return opaqueCall(frame, world);
  }
  return unknownResults(frame, isCast(node) ? [node.expression] : operandsOf(node), world);
}

function evaluateName(frame: Frame, name: ts.Identifier, world: World): Result[] {
  const { typing, subjectAt } = frame.evaluation;
  // The parser stands in an empty name for an expression that is not written yet.
  if (name.text === '') throw new GaveUp();
  const local = localValue(frame, world, name);
  if (local) return [{ world, value: local }];
  const value = outerValue(typing, name);
  const alias = subjectAt && value === OPAQUE ? constantNamed(typing, name) : undefined;
  const condition = alias && !annotationOf(alias) && alias.end <= name.pos ? alias.initializer : undefined;
  return condition && alias?.getSourceFile() === name.getSourceFile() && !isAccess(unwrapped(condition))
    ? evaluate(frame, condition, world)
    : [{ world, value }];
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
  return [...yes.map((world) => ({ world, value: CUT_SHORT })), ...no.flatMap((world) => next({ ...owner, world }))];
}

function evaluateAccess(frame: Frame, node: Access, world: World): Result[] {
  return evaluate(frame, node.expression, world).flatMap((start) =>
    throughChain(node, start, (owner) => {
      if (ts.isElementAccessExpression(node)) {
        return evaluate(frame, node.argumentExpression, owner.world).flatMap((key) =>
          readProperty(frame, { ...owner, world: key.world }, keyOf(key.value)),
        );
      }
      return owner.value === OPAQUE || owner.value === SENTINEL
        ? [{ world: owner.world, value: outerValue(frame.evaluation.typing, node) }]
        : readProperty(frame, owner, node.name.text);
    }),
  );
}

function typeofResult({ world, value }: Result): Result {
  if (value.kind === 'place') return { world, value: { kind: 'typeof', place: value.place } };
  const tag = value.kind === 'unit' ? tagOfUnit(value.value) : value.kind === 'typeof' ? 'string' : value.tag;
  return { world, value: tag ? { kind: 'unit', value: typeofText(tag) } : OPAQUE };
}

function evaluateUnary(frame: Frame, node: ts.PrefixUnaryExpression, world: World): Result[] {
  if (node.operator === SyntaxKind.ExclamationToken) return asResults(opposite(test(frame, node.operand, [world])));
  return evaluate(frame, node.operand, world).map(({ world, value }) => {
    const number = value.kind === 'unit' && node.operator === SyntaxKind.MinusToken ? value.value : undefined;
    return typeof number === 'number' || typeof number === 'bigint'
      ? { world, value: { kind: 'unit', value: -number, node } }
      : { world, value: OPAQUE };
  });
}

function evaluateLogical(frame: Frame, node: ts.BinaryExpression, start: World): Result[] {
  const operator = node.operatorToken.kind;
  const operands = chainedOperands(node);
  const results: Result[] = [];
  let worlds: readonly World[] = [start];
  for (const [index, operand] of operands.entries()) {
    const values = worlds.flatMap((world) => evaluate(frame, operand, world));
    if (index === operands.length - 1) return [...results, ...values];
    worlds = merged(
      values.flatMap((result) => {
        const stopsIfTruthy = operator === SyntaxKind.BarBarToken;
        const fork = operator === SyntaxKind.QuestionQuestionToken ? nullishness(result) : truthiness(result);
        const { yes: goesOn, no: stops } = stopsIfTruthy ? opposite(fork) : fork;
        // The guess about an uncertain value holds from here on.
        const isGuessed = result.value.kind === 'uncertain' && operator !== SyntaxKind.QuestionQuestionToken;
        const value = isGuessed ? { ...OPAQUE, truthy: stopsIfTruthy } : result.value;
        for (const world of stops) results.push({ world, value });
        return goesOn;
      }),
    );
    if (worlds.length === 0) break;
  }
  return results;
}

function evaluateBinary(frame: Frame, node: ts.BinaryExpression, start: World): Result[] {
  const operator = node.operatorToken.kind;
  if (isLogical(operator)) return evaluateLogical(frame, node, start);
  if (isAssignmentKind(operator)) {
    const plain = operator === SyntaxKind.EqualsToken;
    const subject = plain ? frame.evaluation.subjectAt?.(unwrapped(node.left)) : undefined;
    if (subject) return [{ world: start, value: subject }];
    return evaluate(frame, node.right, plain ? start : doubted(start)).map(({ world, value }) => {
      const result = { world, value: plain ? value : OPAQUE };
      return { ...result, world: assign(frame, withoutTypes(node.left), result) };
    });
  }
  if (operator === SyntaxKind.InstanceOfKeyword) {
    return evaluate(frame, node.left, start).flatMap((left) => asResults(instanceOf(frame, left, node.right)));
  }
  // Only what is computed from one value and constants can be seen to depend on that value.
  if (isArithmetic(node) && !ts.isToken(node.left) && !ts.isToken(node.right))
    return unknownResults(frame, [node], start);
  return evaluateAll(frame, [node.left, node.right], start).flatMap(
    ({ world, values: [left = OPAQUE, right = OPAQUE] }) => {
      if (operator === SyntaxKind.CommaToken) return [{ world, value: right }];
      if (operator === SyntaxKind.InKeyword) {
        const listed = keyTest(frame, node.right, { world, value: left });
        if (listed) return asResults(listed);
        const key = ts.isPrivateIdentifier(node.left) ? undefined : keyOf(resolved(world, left));
        return asResults(presence(frame, { world, value: right }, key));
      }
      const comparison = equalityOf(operator);
      if (comparison) {
        const fork = equality(frame, world, left, right, comparison.strict ? '===' : '==');
        return asResults(comparison.negated ? opposite(fork) : fork);
      }
      const ordered = order(world, operator, left, right);
      if (ordered) return asResults(ordered);
      const value = foldOperator(world, operator, [left, right]) ?? {
        kind: 'uncertain',
        doubt: doubtAbout(world, [left, right]),
      };
      return [{ world, value }];
    },
  );
}
