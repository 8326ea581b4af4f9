// What a narrowing takes away from a type, and what it leaves.
import { type Case, knownCasesOf, unitOf } from './cases.js';
import ts from './compiler.cjs';
import { isType, type Narrowing } from './narrowing.js';
import { candidatesFor, isDisjoint, isInside, relate } from './relations.js';
import { declarationOf, localSymbolAt } from './symbols.js';
import { hasFlag, isNullish, membersOf, partsOf } from './types.js';
import type { Typing } from './typing.js';

const { TypeFlags } = ts;

/** What a narrowing takes away, and where that is felt. */
export interface Loss {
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
export function lostTypes({ checker }: Typing, { removed, kept }: Narrowing): Set<ts.Type> {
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
export function survivorsAt(loss: Loss, node: ts.Expression, type: ts.Type): Case[] {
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

/** Whether the compiler allows a cast of `one` to `type`. */
export function isComparable(typing: Typing, one: Case, type: ts.Type): boolean {
  return candidatesFor(typing, one, type).some(
    (member) => !['disjoint', 'unrelated'].includes(relate(typing, one, member)),
  );
}
