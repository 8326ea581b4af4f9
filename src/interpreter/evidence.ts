// Whether a path shows that some value really takes it.
import { perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { type Implementation, parametersOf, type Subject } from '../compiler/functions.js';
import { mayBePredicate } from '../compiler/quick-checks/index.js';
import { boundNames } from '../compiler/references.js';
import { appliedGuard, ownSignature, predicateOf, subjectType } from '../compiler/signatures.js';
import { contains, isWithin, namesMember, receivingCall } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { isNullishTag, knownCasesOf } from '../values/cases.js';
import { isInside } from '../values/relations.js';
import { casesAtEnd, exploreFunction, type Run } from './explore.js';
import { guessesOf } from './state.js';

/** Whether the declared types have values with all that the path found in the subject. */
function isInhabited(typeInfo: TypeInfo, { state }: Run): boolean {
  return [...state.facts.values()].every(
    ({ declared, cases }) =>
      declared && cases.some((one) => !one.presumed && (typeInfo.strictNullChecks || !isNullishTag(one.tag))),
  );
}

/** Whether the types show that some value takes this way. */
export function isEvidence(typeInfo: TypeInfo, run: Run): boolean {
  const [guess, another] = guessesOf(run.state);
  return !another && guess?.doubt !== 'opaque' && isInhabited(typeInfo, run);
}

/** The questions that a guard also asks of values outside its type. Undefined if that cannot be told. */
const askedOfOutsiders = perProgram((typeInfo, fn: Implementation): ReadonlySet<ts.Node | undefined> | undefined => {
  const guard = predicateOf(typeInfo, ownSignature(typeInfo, fn));
  const wide = guard && subjectType(typeInfo, fn, guard);
  const cases = wide && knownCasesOf(typeInfo, wide);
  const runs = cases && exploreFunction(typeInfo, fn, guard.subject, { cases });
  const type = guard?.type;
  if (!runs || !type) return undefined;
  const outsiders = runs.filter((run) => !casesAtEnd(run).every((one) => isInside(typeInfo, one, type)));
  return new Set(outsiders.flatMap(({ state }) => guessesOf(state)).map(({ question }) => question.node));
});

/**
 * The call, or the test of another parameter, that can turn a value away after the guard has found it to have its type.
 * What is asked before that is a part of finding the type, and a called guard is trusted to be one.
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
    (ts.isIdentifier(node) && !namesMember(node) && others.includes(node.text) && isWithin(node, fn));
  const callsGuard = (node: ts.Node): boolean =>
    (ts.isCallExpression(node) && appliedGuard(typeInfo, node) !== undefined) ||
    (ts.isIdentifier(node) && !!receivingCall(node) && mayBePredicate(typeInfo, node));
  const condition = nodes.find((node) => contains(node, isFurther));
  if (!condition || nodes.some((node) => contains(node, callsGuard))) return undefined;
  const earlier = askedOfOutsiders(typeInfo, fn);
  return earlier && !nodes.some((node) => earlier.has(node)) ? condition : undefined;
}
