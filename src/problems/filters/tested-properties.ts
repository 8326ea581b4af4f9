// The properties that a filter's callback has tested.
import ts from '../../compiler/compiler.cjs';
import { onlyOne } from '../../compiler/signatures.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { ELEMENT, isNamedKey, typeOfKey } from '../../compiler/types.js';
import { casesAtEnd, type Run } from '../../interpreter/explore.js';
import { type Narrowing, narrowingTo } from '../../interpreter/narrowing.js';
import { factAt, type Place, readProperties } from '../../interpreter/state.js';
import { type Case, isObjectTag, knownCasesOf, unitOf } from '../../values/cases.js';

export interface TestedProperty {
  /** The way from the element to the property. */
  readonly keys: readonly string[];
  readonly narrowing: Narrowing;
}

function typeAt(typeInfo: TypeInfo, owner: ts.Type, keys: readonly string[]): ts.Type | undefined {
  let type: ts.Type | undefined = owner;
  for (const key of keys) type = type && typeOfKey(typeInfo, typeInfo.checker.getNonNullableType(type), key);
  return type;
}

/** The properties whose type is narrower on all of `runs` than on the `kept` members of `element`. */
export function testedProperties(
  typeInfo: TypeInfo,
  element: ts.Type,
  kept: readonly ts.Type[],
  runs: readonly Run[],
): TestedProperty[] {
  const [first] = runs;
  if (!first || !runs.flatMap(casesAtEnd).every(({ tag }) => isObjectTag(tag))) return [];

  function narrowingAt(place: Place, keys: readonly string[], wide: ts.Type): Narrowing | undefined {
    const cases = runs.flatMap(({ state }): readonly Case[] => factAt(state, place).cases);
    // Reading through a property sends each of its members down a path of its own, and is no test of it.
    const passing = new Set(cases.map(({ member }) => member));
    const isTested = runs.some(({ state }) => factAt(state, place).among.some(({ member }) => !passing.has(member)));
    if (!isTested) return undefined;
    const declared = new Set(knownCasesOf(typeInfo, wide)?.map(({ member }) => member));
    const isPart = ({ member }: Case): boolean =>
      !!member && !unitOf(member) && typeInfo.checker.isTypeAssignableTo(member, wide);
    return cases.every((one) => declared.has(one.member) || isPart(one))
      ? narrowingTo(typeInfo, wide, cases)
      : undefined;
  }

  const below = (owner: Place, path: readonly string[]): TestedProperty[] =>
    readProperties(first.state, owner).flatMap((place) => {
      const keys = [...path, place.key];
      if (place.key === ELEMENT || !isNamedKey(place.key) || !runs.every(({ state }) => state.facts.has(place)))
        return [];
      const wide =
        onlyOne([...new Set(kept.map((member) => typeAt(typeInfo, member, keys)))]) ?? typeAt(typeInfo, element, keys);
      if (!wide || isTypeFlagSet(wide, ts.TypeFlags.Any)) return [];
      const narrowing = narrowingAt(place, keys, wide);
      return [...(narrowing ? [{ keys, narrowing }] : []), ...below(place, keys)];
    });
  return below(first.root, []);
}
