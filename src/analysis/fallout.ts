// Whether narrowing a type would break the code that follows.
import ts from './compiler.cjs';
import { type Case, isNullishTag, isObjectTag, knownCasesOf, unitOf } from './cases.js';
import { typeofText } from './evaluation/comparisons.js';
import type { Run } from './evaluation/explore.js';
import { callbacksIn, flowFrom } from './flow.js';
import { type InlineFunction, resultsOf, returningFunction } from './functions.js';
import { casesOfKept, type Change, changesBy, isType, type Narrowing } from './narrowing.js';
import { asDeclared, expectedSignature, inferringSignature, parameterType } from './predicates.js';
import { isReassigned, literalKeyOf, namesakesOf, type Region, usesIn } from './references.js';
import { controlsBranch } from './regions.js';
import { candidatesFor, isDisjoint, isInside, relate } from './relations.js';
import { declarationOf, localSymbolAt } from './symbols.js';
import {
  callOf,
  contains,
  equalityOf,
  isAccess,
  isCast,
  isLogical,
  isWritten,
  operatorOf,
  receivingCall,
  withoutParentheses,
  withParentheses,
} from './syntax.js';
import { hasFlag, isNullish, isTop, membersOf, mentions, partsOf, propertyOf, typeArgumentsOf } from './types.js';
import { remembered, type Typing } from './typing.js';

const { SyntaxKind, TypeFlags } = ts;

/** What a narrowing takes away, and where that is felt. */
interface Loss {
  readonly typing: Typing;
  readonly wide: ts.Type;
  readonly lost: ReadonlySet<ts.Type>;
  /** The cases of the narrow type. */
  readonly kept: readonly Case[];
  /** Those that are only a part of what was there before. */
  readonly parts: readonly Case[];
  /** Where a property is narrowed, the types that have it. */
  readonly owners: readonly ts.Type[];
  readonly carries: (type: ts.Type) => boolean;
  readonly reached: ReadonlySet<ts.Expression>;
  /** The uses of a narrowed reference itself, as opposed to values made from it. */
  readonly direct: ReadonlySet<ts.Expression>;
}

/** The removed members, and the discriminant values that go with them. */
function lostTypes({ checker }: Typing, { removed, kept }: Narrowing): Set<ts.Type> {
  const unitsIn = (members: readonly ts.Type[]): ts.Type[] =>
    members
      .filter((member) => hasFlag(member, TypeFlags.Object | TypeFlags.Intersection))
      .flatMap((member) => member.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Property))
      .flatMap((property) => membersOf(checker.getTypeOfSymbol(property)))
      .filter((type) => unitOf(type) && !isNullish(type));
  const gone = unitsIn(removed);
  const staying = new Set(gone.length > 0 ? unitsIn(kept.filter(isType)) : []);
  return new Set([...removed, ...gone.filter((type) => !staying.has(type))]);
}

/** The cases that `node` will have. */
function survivorsAt(loss: Loss, node: ts.Expression, type: ts.Type): Case[] {
  const { typing, lost, kept, parts, direct } = loss;
  // `find` and indexing bring an undefined of their own.
  const declaration = ts.isIdentifier(node) ? declarationOf(localSymbolAt(typing, node)) : undefined;
  const isElement =
    direct.has(node) ||
    (declaration && (ts.isParameter(declaration) || ts.isForOfStatement(declaration.parent.parent)));
  return membersOf(type).flatMap((member) => {
    if (!isElement && hasFlag(member, TypeFlags.Undefined | TypeFlags.Void)) return knownCasesOf(typing, member) ?? [];
    if (partsOf(member).some((part) => part !== member && lost.has(part))) return [];
    if (lost.has(member))
      return parts.filter((one) => isInside(typing, one, member) || !isInside(typing, one, loss.wide));
    if (direct.has(node) && parts.length > 0) return kept.filter((one) => !isDisjoint(typing, one, member));
    return knownCasesOf(typing, member) ?? [];
  });
}

/** What `node` is compared with, by an equality or a `switch`. */
function comparands(node: ts.Expression): readonly ts.Expression[] {
  const { parent } = node;
  if (ts.isSwitchStatement(parent))
    return parent.caseBlock.clauses.filter(ts.isCaseClause).map(({ expression }) => expression);
  if (ts.isCaseClause(parent)) return [parent.parent.parent.expression];
  return ts.isBinaryExpression(parent) && equalityOf(parent.operatorToken.kind)
    ? [parent.left === node ? parent.right : parent.left]
    : [];
}

/** Whether the compiler allows a cast of `one` to `type`. */
function isComparable(typing: Typing, one: Case, type: ts.Type): boolean {
  return candidatesFor(typing, one, type).some(
    (member) => !['disjoint', 'unrelated'].includes(relate(typing, one, member)),
  );
}

/** The compiler takes the test of a function or promise that is always there for a forgotten call or `await`. */
function looksForgotten({ tag, type }: Case): boolean {
  return tag === 'function' || type?.getProperty('then') !== undefined;
}

/** Whether the compiler would object to the last operand of `value` if that were a condition. */
export function endsInNeedlessTest(typing: Typing, value: ts.Expression): boolean {
  let last = withoutParentheses(value);
  while (ts.isBinaryExpression(last) && isLogical(operatorOf(last))) last = withoutParentheses(last.right);
  return knownCasesOf(typing, typing.checker.getTypeAtLocation(last))?.every(looksForgotten) ?? false;
}

/** Whether a test of `node` that made sense would now always go one way. */
function isTestedInVain(
  { typing }: Loss,
  node: ts.Expression,
  before: readonly Case[],
  after: readonly Case[],
): boolean {
  const { checker } = typing;
  const { parent } = node;
  const ruledOut = (test: (one: Case) => boolean): boolean => before.some(test) && !after.some(test);

  if (ts.isTypeOfExpression(parent)) {
    return comparands(withParentheses(parent)).some(
      (text) => ts.isStringLiteralLike(text) && ruledOut(({ tag }) => typeofText(tag) === text.text),
    );
  }
  const operator = operatorOf(parent);
  if (operator === SyntaxKind.InstanceOfKeyword || operator === SyntaxKind.InKeyword)
    return ruledOut(({ tag }) => isObjectTag(tag));
  if (controlsBranch(node)) {
    return ruledOut((one) => !looksForgotten(one));
  }
  if (isCast(parent)) {
    const target = checker.getTypeAtLocation(parent);
    return ruledOut((one) => isComparable(typing, one, target));
  }
  return comparands(node).some((other) => {
    const type = checker.getTypeAtLocation(other);
    const isLoose = isNullish(type) && equalityOf(operator)?.strict === false;
    return ruledOut((one) => (isLoose ? isNullishTag(one.tag) : !isDisjoint(typing, one, type)));
  });
}

/** The values that `value` chooses between or lists. */
function ingredientValues(value: ts.Expression): readonly ts.Expression[] {
  if (ts.isParenthesizedExpression(value) || ts.isSpreadElement(value)) return [value.expression];
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse];
  if (ts.isBinaryExpression(value)) return [value.left, value.right];
  return ts.isArrayLiteralExpression(value) ? value.elements : [];
}

function wouldNotFit(loss: Loss, value: ts.Expression): boolean {
  const { typing, carries, lost, kept, parts, reached } = loss;
  if (reached.has(value) || ts.isSpreadElement(value))
    return ingredientValues(value).some((inner) => wouldNotFit(loss, inner));
  const type = typing.checker.getTypeAtLocation(value);
  if (type.getCallSignatures().length > 0) return false;
  // A literal is of a lost type without mentioning it.
  const isLost = (member: ts.Type): boolean =>
    [...lost].some((gone) => !isTop(gone) && typing.checker.isTypeAssignableTo(member, gone)) &&
    !kept.some((one) => one.type && typing.checker.isTypeAssignableTo(member, one.type));
  return (
    carries(type) ||
    membersOf(type).some(isLost) ||
    (parts.length > 0 && !parts.some((one) => one.type && typing.checker.isTypeAssignableTo(type, one.type)))
  );
}

/** Whether `callback` must return what it is given, as that of `reduce` must, and returns something wide. */
function accumulatesWide(loss: Loss, callback: InlineFunction): boolean {
  const { typing, carries } = loss;
  const expected = expectedSignature(typing, callback);
  const declared = expected && asDeclared(typing, expected);
  const first = declared && parameterType(typing, declared, 0);
  const accumulates = first && membersOf(first).includes(declared.getReturnType()) && carries(expected.getReturnType());
  return !!accumulates && resultsOf(callback).some((result) => result && wouldNotFit(loss, result));
}

/** Whether the type of `node` becomes that of a parameter, or of a class member that another overrides. */
function setsTypeForOthers(node: ts.Expression): boolean {
  const owner = returningFunction(node) ?? node.parent;
  if (ts.isParameter(owner)) return !owner.type;
  return (ts.isFunctionLike(owner) || ts.isPropertyDeclaration(owner)) && !owner.type && namesakesOf(owner).length > 0;
}

/** Whether something of the wide type is put into `node`, or is given to a call that takes its types from `node`. */
function needsWideType(loss: Loss, node: ts.Expression, type: ts.Type): boolean {
  const { typing, carries, lost } = loss;
  const { checker } = typing;
  const { parent } = node;
  if (ts.isTypeQueryNode(parent) || ts.isQualifiedName(parent) || setsTypeForOthers(node)) return true;
  if (isWritten(node)) return !ts.isBinaryExpression(parent) || wouldNotFit(loss, parent.right);

  const isHolder = !membersOf(type).some((member) => lost.has(member) && !isNullish(member));
  if (isHolder && isCast(parent)) {
    const held = typeArgumentsOf(typing, checker.getTypeAtLocation(parent));
    const fits = (element: ts.Type): boolean =>
      loss.kept.some((one) => isComparable(typing, one, element)) ||
      loss.owners.some((owner) => checker.isTypeAssignableTo(element, owner));
    return held.length > 0 && !held.some(fits);
  }
  const method = isHolder ? callOf(isAccess(parent) && parent.expression === node ? parent : node) : undefined;
  const call = method ?? receivingCall(node);
  if (!call || !(method ?? inferringSignature(typing, call))) return false;
  if (callbacksIn(call.arguments ?? []).some((callback) => accumulatesWide(loss, callback))) return true;
  return (call.arguments ?? []).some((argument) => {
    const expected = ts.isSpreadElement(argument) ? type : checker.getContextualType(argument);
    return expected && carries(expected) && wouldNotFit(loss, argument);
  });
}

/** Whether code that gets away with something because `node` is `any` would no longer. */
function reliesOnAny({ typing }: Loss, node: ts.Expression, after: readonly Case[]): boolean {
  const { parent } = node;
  if (isAccess(parent)) {
    const key = literalKeyOf(parent);
    return isWritten(parent) || !after.every(({ type }) => type && key !== undefined && propertyOf(typing, type, key));
  }
  const expected = typing.checker.getContextualType(node);
  if (expected) return !after.every((one) => isInside(typing, one, expected));
  return (
    !ts.isReturnStatement(parent) &&
    !ts.isTemplateSpan(parent) &&
    !ts.isTypeOfExpression(parent) &&
    !controlsBranch(node)
  );
}

function isExpectedToFail(node: ts.Node): boolean {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  const starts = file.getLineStarts();
  return line > 0 && file.text.slice(starts[line - 1], starts[line]).includes('@ts-expect-error');
}

function breaksAt(loss: Loss, expression: ts.Expression): boolean {
  const type = loss.typing.checker.getTypeAtLocation(expression);
  const node = withParentheses(expression);
  if (isExpectedToFail(node) || needsWideType(loss, node, type)) return true;
  if (
    !loss.direct.has(expression) &&
    !membersOf(type)
      .flatMap((member) => [member, ...partsOf(member)])
      .some((member) => loss.lost.has(member))
  )
    return false;

  const before = knownCasesOf(loss.typing, type) ?? [];
  const after = survivorsAt(loss, expression, type);
  if (before.length > 0 && after.every(({ tag }) => isNullishTag(tag) && isAccess(node.parent))) return true;
  return isTestedInVain(loss, node, before, after) || (hasFlag(type, TypeFlags.Any) && reliesOnAny(loss, node, after));
}

function breaks(
  typing: Typing,
  narrowing: Narrowing,
  starts: Iterable<ts.Expression>,
  areDirect: boolean,
  owners: readonly ts.Type[] = [],
): boolean {
  const lost = lostTypes(typing, narrowing);
  const losesNullish = narrowing.removed.some(isNullish);
  const values = new Set([...lost].flatMap((type) => unitOf(type) ?? []).map(({ value }) => value));
  const isLost = (type: ts.Type): boolean => {
    const unit = unitOf(type);
    return (
      lost.has(type) ||
      owners.includes(type) ||
      (unit !== undefined && (values.has(unit.value) || (losesNullish && isNullish(type))))
    );
  };
  const carries = remembered((type: ts.Type) => mentions(typing, type, isLost));

  const direct = new Set<ts.Expression>();
  const recorded = function* (): Generator<ts.Expression> {
    for (const start of starts) {
      if (areDirect) direct.add(start);
      yield start;
    }
  };
  const reached = flowFrom(typing, recorded(), carries);
  // Whatever uses a reference that is left with no type is in dead code, and may not compile.
  if (!reached || (direct.size > 0 && narrowing.kept.length === 0)) return true;
  const whole = new Set(membersOf(narrowing.wide));
  const kept = casesOfKept(typing, narrowing);
  const parts = kept.filter(({ member }) => !member || !whole.has(member));
  return [...reached].some((node) =>
    breaksAt({ typing, wide: narrowing.wide, lost, kept, parts, owners, carries, reached, direct }, node),
  );
}

/** Whether the file would suffer if the elements in `holders` were narrowed, or a property of elements of type `owners`. */
export function narrowerElementsBreak(
  typing: Typing,
  holders: Iterable<ts.Expression>,
  narrowing: Narrowing,
  owners: readonly ts.Type[] = [],
): boolean {
  return breaks(typing, narrowing, holders, false, owners);
}

/** Whether the code in `regions` would suffer from these changes. */
export function changesBreak(typing: Typing, changes: readonly Change[], regions: readonly Region[]): boolean {
  return changes.some(({ reference, narrowing }) =>
    breaks(typing, narrowing, usesIn(typing, reference, regions), true),
  );
}

/** Whether `test` adds a key to a type, by `in`, and a variable in `regions` takes that type and gets other values. */
function addedKeyBreaks(typing: Typing, test: ts.Expression, regions: readonly Region[]): boolean {
  const isCopied = ({ parent }: ts.Expression): boolean =>
    ts.isVariableDeclaration(parent) &&
    !parent.type &&
    ts.isIdentifier(parent.name) &&
    isReassigned(typing, parent.name);
  return contains(
    test,
    (node) =>
      ts.isBinaryExpression(node) &&
      operatorOf(node) === SyntaxKind.InKeyword &&
      [...usesIn(typing, node.right, regions)].some(isCopied),
  );
}

/** Whether the code in `regions` would suffer if `test` narrowed there, alone or with other fixes of the same pass. */
export function testBreaks(
  typing: Typing,
  test: ts.Expression,
  goesOn: (run: Run) => boolean,
  regions: readonly Region[],
): boolean {
  if (regions.length === 0) return false;
  return (
    addedKeyBreaks(typing, test, regions) ||
    [true, false].some((asCompiler) => changesBreak(typing, changesBy(typing, test, goesOn, asCompiler), regions))
  );
}
