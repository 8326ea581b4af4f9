// Whether a path shows that some value really takes it.
import { perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { type Implementation, parametersOf, type Subject } from '../compiler/functions.js';
import { mayBePredicate } from '../compiler/quick-checks/index.js';
import { boundNames } from '../compiler/references.js';
import { appliedGuard, ownSignature, predicateOf, subjectType } from '../compiler/signatures.js';
import { isOverloaded } from '../compiler/symbols.js';
import { contains, isWithin, namesMember, receivingCall } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { isAnyOrUnknown, membersOf, typeOfKey } from '../compiler/types.js';
import { type Case, isNullishTag, knownCasesOf, unitOf } from '../values/cases.js';
import { isInside } from '../values/relations.js';
import { casesAtEnd, exploreFunction, type Run } from './explore.js';
import { factAt, guessesOf, isPicked, readProperties } from './state.js';

/** Whether the path has given a tag that is any string the literal by which another member of the union goes. */
export function takesSiblingsTag(typeInfo: TypeInfo, { state, root }: Run): boolean {
  return readProperties(state, root).some((place) => {
    const fact = factAt(state, place);
    const isTag = ({ type }: Case): boolean => {
      const tag = type && typeOfKey(typeInfo, type, place.key);
      return !!tag && membersOf(tag).some((one) => fact.cases.some(({ unit }) => unit?.value === unitOf(one)?.value));
    };
    return isPicked(fact) && fact.among.some(({ unit }) => !unit) && factAt(state, root).among.some(isTag);
  });
}

/** Whether the declared types have values with all that the path found in the subject. */
function isInhabited(typeInfo: TypeInfo, run: Run): boolean {
  const isReal = (one: Case): boolean => !one.presumed && (typeInfo.strictNullChecks || !isNullishTag(one.tag));
  const facts = [...run.state.facts.values()];
  return facts.every(({ declared, cases }) => declared && cases.some(isReal)) && !takesSiblingsTag(typeInfo, run);
}

/** Whether the types show that some value takes this way. */
export function isEvidence(typeInfo: TypeInfo, run: Run): boolean {
  const [guess, another] = guessesOf(run.state);
  return !another && guess?.doubt !== 'opaque' && isInhabited(typeInfo, run);
}

/** The questions that a guard also asks of values outside its type. Undefined if that cannot be told. */
const askedOfOutsiders = perProgram((typeInfo, fn: Implementation): ReadonlySet<ts.Node | undefined> | undefined => {
  // The further arguments of an overload pick its type.
  const guard =
    fn.name && isOverloaded(typeInfo, fn.name) ? undefined : predicateOf(typeInfo, ownSignature(typeInfo, fn));
  const wide = guard && subjectType(typeInfo, fn, guard);
  const cases = wide && knownCasesOf(typeInfo, wide);
  const runs = cases && exploreFunction(typeInfo, fn, guard.subject, { cases });
  const type = guard?.type;
  if (!runs || !type) return undefined;
  const isOutside = (run: Run): boolean => !casesAtEnd(run).every((one) => isInside(typeInfo, one, type));
  const outsiders =
    typeInfo.checker.isTypeAssignableTo(wide, type) && !isAnyOrUnknown(wide) ? [] : runs.filter(isOutside);
  return new Set(outsiders.flatMap(({ state }) => guessesOf(state)).map(({ question }) => question.node));
});

/** Whether `node` asks what type something has. That is trusted to be a part of finding the claimed type. */
function asksForType(typeInfo: TypeInfo, node: ts.Node): boolean {
  if (ts.isCallExpression(node)) return appliedGuard(typeInfo, node) !== undefined;
  if (ts.isIdentifier(node))
    return node.text === 'undefined' || (!!receivingCall(node) && mayBePredicate(typeInfo, node));
  return ts.isTypeOfExpression(node) || node.kind === ts.SyntaxKind.InKeyword;
}

/**
 * The call, the loop or the test of another parameter that can turn a value away after the guard has found it to have
 * its type. What is asked before that is a part of finding the type.
 */
export function furtherCondition(
  typeInfo: TypeInfo,
  fn: Implementation,
  subject: Subject,
  run: Run,
): ts.Node | undefined {
  const nodes = guessesOf(run.state).map(({ question }) => question.node);
  if (!nodes.every((node) => node !== undefined) || !isInhabited(typeInfo, run)) return undefined;
  const others = parametersOf(fn).flatMap(({ name }, index) =>
    index === subject ? [] : boundNames(name).map(({ text }) => text),
  );
  const isFurther = (node: ts.Node): boolean =>
    ts.isCallOrNewExpression(node) ||
    ts.isIterationStatement(node, false) ||
    (ts.isIdentifier(node) && !namesMember(node) && others.includes(node.text) && isWithin(node, fn));
  const condition = nodes.find((node) => contains(node, isFurther));
  if (!condition || nodes.some((node) => contains(node, (inner) => asksForType(typeInfo, inner)))) return undefined;
  const earlier = askedOfOutsiders(typeInfo, fn);
  if (!earlier || nodes.some((node) => earlier.has(node))) return undefined;
  return ts.isExpression(condition) ? condition : nodes[0];
}
