// Where the compiler infers a predicate by itself. In doubt the answer is no.
import { isNullishTag, isObjectTag, isRefinedPrimitive, knownCasesOf, unitOf } from './cases.js';
import { isPropertyReadonlyInType } from './compiler-helpers.js';
import ts from './compiler.cjs';
import {
  casesAtEnd,
  exploreCondition,
  exploreFunction,
  fails,
  passes,
  type Question,
  type Run,
} from './evaluation/explore.js';
import { type Implementation, parametersOf, soleResult } from './functions.js';
import { casesToExplore, isExact, isType, type Narrowing, narrowingOn } from './narrowing.js';
import { appliedGuard } from './predicates.js';
import { boundNames, literalKeyOf, occurrences } from './references.js';
import { controlsBranch } from './regions.js';
import { isInside } from './relations.js';
import {
  chainedOperands,
  contains,
  equalityOf,
  isAccess,
  isLogical,
  negatedOperand,
  operatorOf,
  withoutParentheses,
  withParentheses,
} from './syntax.js';
import {
  areEquivalent,
  hasFlag,
  hasIndexSignature,
  holdsAnyValue,
  isGeneric,
  isNullish,
  isOptional,
  isTop,
  membersOf,
  propertyOf,
} from './types.js';
import type { Typing } from './typing.js';

const { SyntaxKind, TypeFlags } = ts;

/** A function's parameter, and how its tests are written. */
export interface Tested {
  readonly wide: ts.Type;
  readonly isSubject: (node: ts.Expression) => boolean;
  /** The property of the subject that `node` reads. */
  readonly keyOf: (node: ts.Expression) => string | undefined;
}

/** Whether every object in the union has `key`, with single values that tell them apart. */
function isDiscriminant(typing: Typing, wide: ts.Type, key: string | undefined): boolean {
  const objects = membersOf(wide).filter((member) => !unitOf(member));
  const types = objects.map((member) => {
    const property = key === undefined ? undefined : propertyOf(typing, member, key);
    return property && typing.checker.getTypeOfSymbol(property);
  });
  const isUnits = (type: ts.Type | undefined): boolean => !!type && membersOf(type).every((member) => unitOf(member));
  return types.every(isUnits) && new Set(types).size > 1;
}

/** What `node` asks about, if it is `instanceof` or a call of a guard. */
function typeTestedBy(typing: Typing, node: ts.Expression): { operand: ts.Expression; isNullish: boolean } | undefined {
  if (ts.isBinaryExpression(node) && operatorOf(node) === SyntaxKind.InstanceOfKeyword)
    return { operand: node.left, isNullish: false };
  const guard = ts.isCallExpression(node) && !node.questionDotToken ? appliedGuard(typing, node) : undefined;
  return guard && { operand: guard.argument, isNullish: membersOf(guard.type).every(isNullish) };
}

/**
 * Whether `test` has an alternative that relies on an earlier one, as in `!item || item.kind === 'a'`. When it infers,
 * the compiler applies each alternative to the whole type, where the property is not known and narrows nothing.
 */
function reliesOnAlternative(test: ts.Expression, tested: Tested, negated = false): boolean {
  const node = withoutParentheses(test);
  const operand = negatedOperand(node);
  if (operand) return reliesOnAlternative(operand, tested, !negated);
  if (!ts.isBinaryExpression(node) || !isLogical(operatorOf(node))) return false;
  const parts = chainedOperands(node);
  if (parts.some((part) => reliesOnAlternative(part, tested, negated))) return true;

  const readsKey = (inner: ts.Node): boolean =>
    isAccess(inner) && !inner.questionDotToken && tested.keyOf(inner) !== undefined;
  const testsWhole = (inner: ts.Node): boolean =>
    ts.isIdentifier(inner) && tested.isSubject(inner) && !readsKey(inner.parent);
  const first = parts.findIndex((part) => contains(part, testsWhole));
  const isChoice = (operatorOf(node) === SyntaxKind.BarBarToken) !== negated;
  return isChoice && first >= 0 && parts.slice(first + 1).some((part) => contains(part, readsKey));
}

/**
 * Whether `test` is made only of forms that the compiler narrows the subject by. Where a test for a type matches no
 * member, the compiler makes up an intersection. So such a test counts only where it is known to match one.
 */
export function isPlainTest(typing: Typing, test: ts.Expression, tested: Tested): boolean {
  if (reliesOnAlternative(test, tested)) return false;
  const node = withoutParentheses(test);
  const isChain =
    ts.isBinaryExpression(node) && isLogical(operatorOf(node)) && operatorOf(node) !== SyntaxKind.QuestionQuestionToken;
  const parts = isChain ? chainedOperands(node).map(withoutParentheses) : [node];
  const subject = parts.map((part) => typeTestedBy(typing, part)?.operand).find((operand) => operand);
  if (!subject) return parts.every((part) => isPlainPart(typing, part, tested));

  let cases = knownCasesOf(typing, tested.wide) ?? [];
  return parts.every((part) => {
    const operand = typeTestedBy(typing, part)?.operand;
    if (operand ? !tested.isSubject(withoutParentheses(operand)) : !isPlainPart(typing, part, tested)) return false;
    if (operatorOf(node) !== SyntaxKind.BarBarToken) return true;
    const runs =
      exploreCondition(typing, part, subject, { cases, among: knownCasesOf(typing, tested.wide), asCompiler: true }) ??
      [];
    cases = runs.filter(fails).flatMap(casesAtEnd);
    return runs.some(passes);
  });
}

function isPlainPart(typing: Typing, test: ts.Expression, tested: Tested): boolean {
  const { wide, isSubject, keyOf } = tested;
  const isOperand = (node: ts.Expression): boolean => isSubject(node) || isDiscriminant(typing, wide, keyOf(node));
  const node = withoutParentheses(test);
  const operand = negatedOperand(node);
  if (operand) return isPlainPart(typing, operand, tested);
  const typeTest = typeTestedBy(typing, node);
  if (typeTest) return typeTest.isNullish && isSubject(withoutParentheses(typeTest.operand));
  if (!ts.isBinaryExpression(node)) return isOperand(node);

  const operator = node.operatorToken.kind;
  const [left, right] = [withoutParentheses(node.left), withoutParentheses(node.right)];
  if (operator === SyntaxKind.AmpersandAmpersandToken || operator === SyntaxKind.BarBarToken) {
    return chainedOperands(node).every((part) => isPlainPart(typing, part, tested));
  }

  if (operator === SyntaxKind.InKeyword) {
    const key = ts.isStringLiteralLike(left) ? left.text : undefined;
    const properties = membersOf(wide).map((member) =>
      key === undefined ? undefined : propertyOf(typing, member, key),
    );
    const isOpen =
      properties.some((property) => property && isOptional(property)) ||
      membersOf(wide).some((member) => !unitOf(member) && hasIndexSignature(typing, member));
    return isSubject(right) && properties.some((property) => property) && !isOpen;
  }
  const compares = (a: ts.Expression, b: ts.Expression): boolean => {
    if (ts.isTypeOfExpression(a)) return isSubject(withoutParentheses(a.expression)) && ts.isStringLiteralLike(b);
    const unit = isOperand(a) ? unitOf(typing.checker.getTypeAtLocation(b)) : undefined;
    return (
      unit !== undefined && (equalityOf(operator)?.strict === true || unit.value === null || unit.value === undefined)
    );
  };
  return equalityOf(operator) !== undefined && (compares(left, right) || compares(right, left));
}

/** Whether the compiler's account of this narrowing is known to be that of the analysis. */
export function isPlainNarrowing(typing: Typing, { wide, kept, cases }: Narrowing): boolean {
  const isOdd = (member: ts.Type): boolean =>
    isGeneric(member) || hasFlag(member, TypeFlags.Void | TypeFlags.Enum) || holdsAnyValue(typing, member);
  if (hasFlag(wide, TypeFlags.Boolean) || membersOf(wide).some(isOdd) || kept.length === 0 || !kept.every(isType))
    return false;
  // In `unknown`, truthiness does not tell `true` from `false`.
  const booleans = kept.filter((member) => hasFlag(member, TypeFlags.BooleanLiteral));
  if (isTop(wide)) return booleans.length !== 1 && !cases.some(({ tag }) => isNullishTag(tag));
  if (cases.some((one) => isObjectTag(one.tag) && !isInside(typing, one, wide))) return false;
  return !cases.some((one) => one.unit && one.type && isRefinedPrimitive(one.type) && !one.presumed);
}

export function testedParameter(name: string, wide: ts.Type): Tested {
  const isSubject = (node: ts.Expression): boolean => ts.isIdentifier(node) && node.text === name;
  return {
    wide,
    isSubject,
    keyOf: (node) => (isAccess(node) && isSubject(node.expression) ? literalKeyOf(node) : undefined),
  };
}

/** Whether `fn` uses a variable whose type depends on its own, which then must be written. */
export function isCircular(fn: Implementation): boolean {
  const variable = ts.findAncestor(fn, (node) => ts.isStatement(node) || ts.isVariableDeclaration(node));
  return (
    !!variable &&
    ts.isVariableDeclaration(variable) &&
    !variable.type &&
    boundNames(variable.name).some(
      ({ text }) =>
        [...occurrences(fn.getSourceFile(), text, fn.body)].length > 0 &&
        !fn.parameters.some(({ name }) => name.getText() === text),
    )
  );
}

/** Whether the compiler would infer `type` for `fn` if it had no return type. */
export function infersExactly(typing: Typing, fn: Implementation, index: number, type: ts.Type): boolean {
  const inferred = inferredPredicate(typing, fn, index);
  if (inferred) return keepsExactly(typing, inferred, type);
  // With type parameters, one test is known well enough.
  const [parameter] = fn.parameters;
  const name = parameter?.name.getText();
  const isPresence = [
    `${name}!=null`,
    `${name}!==null&&${name}!==undefined`,
    `${name}!==undefined&&${name}!==null`,
  ].includes(soleResult(fn)?.getText().replaceAll(/\s/g, '') ?? '');
  const wide = isPresence && index === 0 && parameter ? typing.checker.getTypeAtLocation(parameter) : undefined;
  return (
    !!wide &&
    wide !== type &&
    membersOf(wide).some((member) => member.isTypeParameter()) &&
    typing.checker.getNonNullableType(wide) === type
  );
}

/** Whether truthiness may part `''` or `0` from the rest of a kept type. The compiler cannot put the two together again. */
function splitsByTruthiness(test: ts.Expression, name: string, { cases }: Narrowing): boolean {
  const isTested = (use: ts.Expression): boolean =>
    controlsBranch(use) || isLogical(operatorOf(withParentheses(use).parent));
  return (
    cases.some(({ unit, tag }) => unit && !unit.value && cases.some((other) => !other.unit && other.tag === tag)) &&
    [...occurrences(test.getSourceFile(), name, test)].some(isTested)
  );
}

/** The predicate that the compiler would infer for a parameter if `fn` had no return type. */
export function inferredPredicate(typing: Typing, fn: Implementation, index: number): Narrowing | undefined {
  const { checker } = typing;
  const result = soleResult(fn);
  const parameters = parametersOf(fn);
  const parameter = parameters[index];
  if (!result || !parameter || !ts.isIdentifier(parameter.name) || parameter.initializer || parameter.dotDotDotToken)
    return undefined;
  if (parameters.length !== fn.parameters.length || !hasFlag(checker.getTypeAtLocation(result), TypeFlags.Boolean))
    return undefined;
  // The compiler takes the first parameter that fits.
  const file = fn.getSourceFile();
  const isUsed = ({ name }: ts.ParameterDeclaration): boolean =>
    !ts.isIdentifier(name) || !occurrences(file, name.text, result).next().done;
  if (parameters.slice(0, index).some(isUsed)) return undefined;

  if (isCircular(fn)) return undefined;

  const wide = checker.getTypeAtLocation(parameter.name);
  if (!isPlainTest(typing, result, testedParameter(parameter.name.text, wide))) return undefined;
  const explore = (question: Question): Run[] | undefined =>
    exploreFunction(typing, fn, index, { ...question, asCompiler: true });
  const cases = casesToExplore(typing, fn, wide);
  const runs = cases && explore({ cases });
  if (!runs || runs.some(({ world, end }) => world.guess !== undefined || end === 'crash')) return undefined;
  const narrowing = narrowingOn(typing, wide, runs.filter(passes));
  if (narrowing && splitsByTruthiness(result, parameter.name.text, narrowing)) return undefined;
  // In `unknown`, this one test finds `object | null`, which has no place among the plain narrowings.
  const findsObject = hasFlag(wide, TypeFlags.Unknown) && /^typeof [\w$]+ ===? (["'])object\1$/.test(result.getText());
  return narrowing && (findsObject || (isPlainNarrowing(typing, narrowing) && isExact(typing, narrowing, explore)))
    ? narrowing
    : undefined;
}

function haveSameProperties(checker: ts.TypeChecker, a: ts.Type, b: ts.Type): boolean {
  const own = a.getProperties();
  return (
    own.length > 0 &&
    own.length === b.getProperties().length &&
    own.every((property) => {
      const twin = b.getProperty(property.name);
      const [one, other] = [a, b].map((type) => isPropertyReadonlyInType(type, property.escapedName, checker));
      return twin && one === other && checker.getTypeOfSymbol(twin) === checker.getTypeOfSymbol(property);
    })
  );
}

/** Whether the members that `narrowing` keeps are those of `type`. */
export function keepsExactly(typing: Typing, { kept }: Narrowing, type: ts.Type): boolean {
  const { checker } = typing;
  const isSame = (a: ts.Type, b: ts.Type): boolean =>
    a === b || ((unitOf(a) !== undefined || haveSameProperties(checker, a, b)) && areEquivalent(typing, a, b));
  const members = membersOf(type);
  return (
    knownCasesOf(typing, type) !== undefined &&
    members.length === kept.length &&
    kept.every((member) =>
      members.some((other) =>
        isType(member) ? isSame(member, other) : member === 'object' && hasFlag(other, TypeFlags.NonPrimitive),
      ),
    )
  );
}
