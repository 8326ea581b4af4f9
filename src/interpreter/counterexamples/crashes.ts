// Values for which a guard throws, where it owes an answer.
import ts from '../../compiler/compiler.cjs';
import { parametersOf } from '../../compiler/functions.js';
import { boundNames, callsOf, usesOfName } from '../../compiler/references.js';
import { isAccess, negatedOperand, operatorOf } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasFlag, isAnyOrUnknown, isGeneric, membersOf, typeOfKey } from '../../compiler/types.js';
import { type Case, isNullishTag, knownCasesOf, type Tag } from '../../values/cases.js';
import { exploreFunction, type Run } from '../explore.js';
import { factAt, type Place, type State } from '../state.js';
import { type Claim, type Example, isUntypedByContext, runsOf } from './claims.js';

export interface Crash {
  /** All fail at the same place, which `keys` lead to from the subject. */
  readonly examples: readonly Example[];
  readonly keys: readonly string[];
  /** Which of null and undefined that place held. */
  readonly tags: readonly Tag[];
  /** The parameter is `any`, and nothing shows that its author or a caller has such values in mind. */
  readonly isBlind: boolean;
}

function pathTo(from: Place, to: Place): Place[] | undefined {
  if (from === to) return [from];
  for (const child of from.children.values()) {
    const rest = pathTo(child, to);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** The cases that calls in the guard's own file pass for its subject, as far as their types are known. */
function passedCases(typeInfo: TypeInfo, { fn, subject }: Claim): Case[] {
  const types = callsOf(typeInfo, fn)
    .flatMap((call) => (subject === 'this' ? [] : (call.arguments[subject] ?? [])))
    .map((argument) => typeInfo.checker.getTypeAtLocation(argument));
  const members = new Set(types.flatMap(membersOf).filter((member) => !isAnyOrUnknown(member) && !isGeneric(member)));
  return [...members].flatMap((member) => knownCasesOf(typeInfo, member) ?? []);
}

/** Whether the types admit the value that `run` fails on, and its author had cause to think of it. */
function isOwed(typeInfo: TypeInfo, run: Run, path: readonly Place[]): boolean {
  const { start, state, root, at = root } = run;
  const { cases, declared, tested } = factAt(state, at);
  const isMember = start.member !== undefined && !isGeneric(start.member);
  if (state.guess || start.presumed || !typeInfo.strictNullChecks) return false;
  if (at === root)
    return isNullishTag(start.tag) ? !(start.member && isGeneric(start.member)) : isMember && membersOfRoot(run) > 1;
  // `typeof part === 'object'` has let null through.
  if (tested === 'pinned' && cases.every(({ tag }) => tag === 'null')) return true;
  // Only other members of the union have the property.
  const [, child, deeper] = path;
  return isMember && !!child && !deeper && declared && !!start.type && !typeOfKey(typeInfo, start.type, child.key);
}

function membersOfRoot({ state, root }: Run): number {
  return new Set(factAt(state, root).among.map(({ member }) => member)).size;
}

function exampleAt(state: State, [place, ...rest]: readonly Place[]): Example | undefined {
  const one = place && factAt(state, place).cases[0];
  const [next] = rest;
  const example = next && exampleAt(state, rest);
  return one && (next && example ? { one, property: { key: next.key, example } } : { one });
}

function crashOn(typeInfo: TypeInfo, runs: readonly Run[]): Omit<Crash, 'isBlind'> | undefined {
  const crashes = runs.flatMap((run) => {
    const path = run.end === 'crash' && run.at ? pathTo(run.root, run.at) : undefined;
    const example =
      path && path.every((place) => run.state.facts.has(place)) && isOwed(typeInfo, run, path)
        ? exampleAt(run.state, path)
        : undefined;
    return path && example ? { run, path, example } : [];
  });
  const first = crashes.find(({ run }) => isNullishTag(run.start.tag)) ?? crashes[0];
  if (!first) return undefined;
  const alike = isNullishTag(first.run.start.tag) ? crashes.filter(({ run }) => isNullishTag(run.start.tag)) : [first];
  const tags = alike
    .flatMap(({ run }) => factAt(run.state, run.at ?? run.root).cases.map(({ tag }) => tag))
    .filter(isNullishTag);
  return {
    examples: alike.map(({ example }) => example),
    keys: first.path.slice(1).map(({ key }) => key),
    tags: [...new Set(tags)].sort(),
  };
}

/** Whether `use` stands in `x && …`, `!x`, `x?.key` or a comparison with null or undefined. */
function isTestedForPresence(use: ts.Node): boolean {
  const { parent } = use;
  if (!ts.isBinaryExpression(parent))
    return !!negatedOperand(parent) || (isAccess(parent) && parent.expression === use && !!parent.questionDotToken);
  const other = parent.left === use ? parent.right : parent.left;
  return operatorOf(parent) === ts.SyntaxKind.AmpersandAmpersandToken || /^(null|undefined)$/.test(other.getText());
}

export function crashOf(typeInfo: TypeInfo, claim: Claim): Crash | undefined {
  const { fn, subject, wide, asserts } = claim;
  const parameter = subject === 'this' ? undefined : parametersOf(fn)[subject];
  if (asserts || !parameter || isUntypedByContext(claim)) return undefined;
  const isAny = hasFlag(wide, ts.TypeFlags.Any);
  const cases = isAny || membersOf(wide).some(isGeneric) ? passedCases(typeInfo, claim) : [];
  const atCall =
    cases.length > 0 ? crashOn(typeInfo, exploreFunction(typeInfo, fn, subject, { cases }) ?? []) : undefined;
  if (atCall) return { ...atCall, isBlind: false };
  const crash = crashOn(typeInfo, runsOf(typeInfo, claim) ?? []);
  const isTested = (): boolean =>
    boundNames(parameter.name)
      .flatMap((name) => usesOfName(typeInfo, name))
      .some(isTestedForPresence);
  // A test for one of null and undefined shows that the other was forgotten, and says nothing of primitives.
  const isForgotten = ({ tags }: Omit<Crash, 'isBlind'>): boolean =>
    tags.length === 1 || (tags.length > 1 && isTested());
  return crash && { ...crash, isBlind: isAny && crash.keys.length === 0 && !isForgotten(crash) };
}
