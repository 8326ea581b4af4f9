// Tests for a type: `instanceof`, and calls of other predicates.
import { perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { declarationOf, isAmbient, symbolAt } from '../compiler/symbols.js';
import { withoutTypes } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';
import {
  ancestorsOf,
  derivesFrom,
  hasUnresolvedBase,
  isAnyOrUnknown,
  isArray,
  isCallable,
  isClassInstance,
  isLibraryType,
  isOpenRecord,
  membersOf,
  symbolOfType,
} from '../compiler/types.js';
import {
  type Case,
  casesOf,
  isNullishTag,
  isObjectTag,
  isTruthy,
  refined,
  tagOfUnit,
  type Unit,
  unitOf,
} from '../values/cases.js';
import { Exclusions } from '../values/exclusions.js';
import { candidatesFor, isAnyArray, isDisjoint, isInside, isNominal, relate } from '../values/relations.js';
import { sortCases, type Sorting } from './comparisons.js';
import { type CalledPredicate, type Evaluation, type Frame, withEffect } from './frame.js';
import {
  doubted,
  factAt,
  type Fork,
  guessed,
  joined,
  type Place,
  readProperties,
  type Result,
  settled,
  type State,
} from './state.js';

/** The type of the instances of a class that `node` names. A constructor in a variable could be any subclass. */
const instanceTypeAt = perProgram((typeInfo, node: ts.Expression): ts.Type | undefined => {
  const { checker } = typeInfo;
  const symbol = symbolAt(typeInfo, withoutTypes(node));
  const declaration = declarationOf(symbol);
  if (!symbol || !declaration || !(symbol.flags & ts.SymbolFlags.Class || isAmbient(declaration))) return undefined;

  const constructor = checker.getTypeOfSymbol(symbol);
  const decidesItself = ({ valueDeclaration: member }: ts.Symbol): boolean =>
    !!member && ts.getNameOfDeclaration(member)?.getText() === '[Symbol.hasInstance]';
  if (constructor.getProperties().some(decidesItself)) return undefined;
  const prototype = constructor.getProperty('prototype');
  const type = prototype && checker.getTypeOfSymbol(prototype);
  return type && !isAnyOrUnknown(type) && !type.isUnion() ? type : undefined;
});

function without(one: Case, types: readonly ts.Type[]): Case {
  const units = types.flatMap((type) => unitOf(type) ?? []).map(({ value }) => value);
  const others = types.filter((type) => !unitOf(type));
  return {
    ...one,
    except: units.reduce((except, unit) => (except ?? new Exclusions<Unit>()).with(unit), one.except),
    not: others.length > 0 ? [...(one.not ?? []), ...others] : one.not,
  };
}

/** Whether two classes have a common ancestor and neither extends the other, however alike their members are. */
function areSiblings(typeInfo: TypeInfo, a: ts.Type, b: ts.Type): boolean {
  const isClass = (type: ts.Type): boolean => ((symbolOfType(type)?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  return isClass(a) && isClass(b) && ancestorsOf(typeInfo, a).some((base) => ancestorsOf(typeInfo, b).includes(base));
}

function sortInstance(
  { typeInfo, lenient }: Evaluation,
  one: Case,
  among: readonly Case[],
  instance: ts.Type,
): Sorting {
  const { checker } = typeInfo;
  if (!isObjectTag(one.tag)) return false;
  if (isLibraryType(typeInfo, instance, 'Object')) return true;
  if (isLibraryType(typeInfo, instance, 'Function')) return one.tag === 'function';
  if (isAnyArray(typeInfo, instance) && one.type && isArray(typeInfo, one.type)) return true;
  if (one.type && derivesFrom(typeInfo, one.type, instance)) return true;
  if (one.not?.some((ruledOut) => derivesFrom(typeInfo, instance, ruledOut))) return false;
  if (one.type && (hasUnresolvedBase(typeInfo, one.type) || hasUnresolvedBase(typeInfo, instance))) return 'opaque';

  const parts = ({ presumed }: { presumed: boolean }): Sorting => ({
    yes: [refined(one, { tag: one.tag, type: instance, member: instance, not: one.not })],
    no: [{ ...without(one, [instance]), presumed: presumed || one.presumed }],
  });
  if (!one.type) return one.tag === 'object' || isCallable(typeInfo, instance) ? parts({ presumed: false }) : false;
  if (derivesFrom(typeInfo, instance, one.type)) return parts({ presumed: !isClassInstance(typeInfo, one.type) });

  if (lenient && areSiblings(typeInfo, one.type, instance)) return false;
  const listed = among.some(({ type }) => type && derivesFrom(typeInfo, type, instance));
  if (listed && (isNominal(typeInfo, one.type) || !checker.isTypeAssignableTo(one.type, instance))) return false;
  if (checker.isTypeAssignableTo(instance, one.type)) return parts({ presumed: true });
  return isNominal(typeInfo, one.type) && !checker.isTypeAssignableTo(one.type, instance) ? false : 'opaque';
}

/** What was learned about the properties of a place may not fit a type that it is only now found to have. */
function afterRefining(before: State, place: Place, fork: Fork): Fork {
  if (readProperties(before, place).length === 0) return fork;
  const [original] = factAt(before, place).cases;
  const yes = fork.yes.map((state) => (factAt(state, place).cases[0] === original ? state : doubted(state)));
  return { ...fork, yes };
}

export function instanceOf(frame: Frame, { state, value }: Result, constructor: ts.Expression): Fork {
  const { typeInfo } = frame.evaluation;
  if (value.kind === 'unit') return settled(state, false);
  if (value.kind !== 'place') return guessed(state, 'opaque');
  const instance = instanceTypeAt(typeInfo, constructor);
  const fork = sortCases(state, value.place, 'pins', (one, { among }) => {
    if (instance) return sortInstance(frame.evaluation, one, among, instance);
    return one.unit ? false : 'opaque';
  });
  return afterRefining(state, value.place, fork);
}

/** The empty string among all strings takes the type `''` from a guard that names no other string. */
function asLiteralIn({ checker }: TypeInfo, one: Case, type: ts.Type): Sorting | undefined {
  const { unit } = one;
  if (!unit || !one.type || unitOf(one.type) || checker.isTypeAssignableTo(one.type, type)) return undefined;
  const literal = membersOf(type).find((member) => unitOf(member)?.value === unit.value);
  return literal && { yes: [refined(one, { ...one, type: literal, member: literal })], no: [] };
}

function sortByType(frame: Frame, one: Case, among: readonly Case[], type: ts.Type): Sorting {
  const { typeInfo } = frame.evaluation;
  if (isInside(typeInfo, one, type)) return asLiteralIn(typeInfo, one, type) ?? true;
  // At run time a readonly array is an array, whatever the compiler makes of it.
  if (isAnyArray(typeInfo, type) && one.type && isArray(typeInfo, one.type)) return true;

  if (one.type && isObjectTag(one.tag) && membersOf(type).some(isOpenRecord)) {
    // So is an interface a record. Whether an array or a function counts as one is up to the guard.
    return one.tag === 'object' && !isArray(typeInfo, one.type) ? true : 'opaque';
  }

  const narrower: ts.Type[] = [];
  for (const member of candidatesFor(typeInfo, one, type)) {
    const relation = relate(typeInfo, one, member);
    const isBrand =
      relation === 'unsure' &&
      !isNullishTag(one.tag) &&
      one.type &&
      typeInfo.checker.isTypeAssignableTo(member, one.type);
    if (relation === 'partial' || isBrand) narrower.push(member);
    else if (relation === 'unsure' || (relation === 'unrelated' && !hasOwnMember(typeInfo, among, type)))
      return 'opaque';
  }
  if (narrower.length === 0) return false;
  const yes = narrower
    .flatMap((member) => casesOf(typeInfo, member))
    .filter((part) => part.tag === one.tag || (part.tag === 'function' && one.type !== undefined))
    .filter((part) => (one.unit ? Object.is(part.unit?.value, one.unit.value) : isTruthy(part)))
    .map((part) => refined(one, part));
  // The rest of an object type exists only in theory if the guard asks for something that is not declared.
  const presumed = isObjectTag(one.tag) && one.type !== undefined && !isClassInstance(typeInfo, one.type);
  return { yes, no: [{ ...without(one, narrower), presumed: presumed || one.presumed }] };
}

/** Whether a guard picks members of this union, in which case it is taken not to hold for the others. */
function hasOwnMember(typeInfo: TypeInfo, among: readonly Case[], type: ts.Type): boolean {
  return (
    membersOf(type).length > 0 && among.some((one) => one.type && isObjectTag(one.tag) && isInside(typeInfo, one, type))
  );
}

/** A predicate is trusted about what passes. Whether everything of its type passes is for its body to say. */
export function predicateTest(frame: Frame, { state, value }: Result, called: CalledPredicate): Fork {
  const { typeInfo, acceptance } = frame.evaluation;
  const { type } = called;
  if (value.kind === 'unit' && typeInfo.strictNullChecks) {
    const one = { tag: tagOfUnit(value.value), type: undefined, member: undefined, unit: value };
    if (isDisjoint(typeInfo, one, type)) return settled(state, false);
  }
  if (value.kind !== 'place' || isAnyOrUnknown(type)) return guessed(state, 'opaque');

  const { place } = value;
  const fork = afterRefining(
    state,
    place,
    sortCases(state, place, 'pins', (one, { among }) =>
      called.rejectsNull && isNullishTag(one.tag) ? false : sortByType(frame, one, among, type),
    ),
  );
  // A guard for a type that the value is declared to have is called for what else it tests.
  const asksMore = (): boolean =>
    called.asksMore === true || factAt(state, place).among.every((one) => isInside(typeInfo, one, type));
  const checked = fork.yes.map((passing): Fork => {
    const answers = new Map(factAt(passing, place).cases.map((one) => [one, acceptance(called, one)]));
    const after = [...answers.values()].some(({ effects }) => effects) ? withEffect(frame, passing) : passing;
    const isUnsure = (one: Case): boolean => answers.get(one)?.passes === 'unsure';
    const { yes, no } = sortCases(after, place, 'probes', (one) => {
      if (isUnsure(one)) return asksMore() ? 'opaque' : true;
      return answers.get(one)?.passes === 'sometimes' ? 'value' : answers.get(one)?.passes === 'always';
    });
    // What cannot be judged passes, as the predicate says, and may also fail.
    const mayFail = sortCases(after, place, 'probes', (one) => isUnsure(one) && !asksMore()).yes;
    return { yes, no: [...no, ...mayFail.map((next) => doubted(next))] };
  });
  return joined([...checked, { yes: [], no: fork.no }]);
}
