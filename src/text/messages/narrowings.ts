// What a test keeps and rules out, in the words of a message.
import ts from '../../compiler/compiler.cjs';
import { isFromLibrary } from '../../compiler/symbols.js';
import { descendants } from '../../compiler/syntax.js';
import { intersectionConstituents, isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import {
  isAnyOrUnknown,
  isArray,
  isCallable,
  isGeneric,
  membersOf,
  symbolOfType,
  typeOfKey,
} from '../../compiler/types.js';
import { isType, type Narrowing, onlyRulesOut } from '../../interpreter/narrowing.js';
import { everyCase, unitOf } from '../../values/cases.js';
import { aliasText } from '../type-source.js';
import { describeMembers, listed, quoted, quotedIfShort } from './types.js';

function describeKept(typeInfo: TypeInfo, { kept }: Narrowing): string {
  const types = kept.filter(isType);
  const tags = kept.filter((member) => !isType(member)).map((tag) => (tag === 'object' ? 'an object' : 'a function'));
  return listed([...tags, ...(types.length > 0 ? [describeMembers(typeInfo, types)] : [])], 'or');
}

/** The few things that a narrowing of `unknown` or `any` takes away. */
function describeRuledOut(typeInfo: TypeInfo, { kept }: Narrowing): string {
  const gone = everyCase(typeInfo).flatMap(({ member }) => (member && !kept.includes(member) ? member : []));
  return describeMembers(typeInfo, [...new Set(gone)]);
}

/** What is left after a narrowing, to follow "is". */
export function describeNarrowing(typeInfo: TypeInfo, narrowing: Narrowing): string {
  const { wide, kept, removed } = narrowing;
  const types = kept.filter(isType);
  if (removed.length === 0) return 'neither `null` nor `undefined`';
  if (onlyRulesOut(typeInfo, narrowing)) return `anything but ${describeRuledOut(typeInfo, narrowing)}`;
  const isShorterByRemoved =
    !isAnyOrUnknown(wide) &&
    types.every((member) => membersOf(wide).includes(member)) &&
    (kept.length > 3 || types.some((member) => !quotedIfShort(typeInfo, member) || isGeneric(member)));
  if (isShorterByRemoved && removed.length <= Math.min(Math.max(kept.length, 2), 4))
    return `anything but ${describeMembers(typeInfo, removed)}`;
  return describeKept(typeInfo, narrowing);
}

/** What a narrowing rules out, to follow "can still be". */
export function describeRemoved(typeInfo: TypeInfo, narrowing: Narrowing): string {
  const { wide, kept, removed } = narrowing;
  if (removed.length === 0) return '`null` or `undefined`';
  if (onlyRulesOut(typeInfo, narrowing)) return describeRuledOut(typeInfo, narrowing);
  const keepsPart = kept.some((member) => !isType(member) || !membersOf(wide).includes(member));
  return keepsPart || removed.length > Math.max(3, kept.length)
    ? `something other than ${describeKept(typeInfo, narrowing)}`
    : describeMembers(typeInfo, removed);
}

/** Whether `type` could only be shown by its properties. */
function isNameless(typeInfo: TypeInfo, type: ts.Type): boolean {
  if (type.aliasSymbol && !isFromLibrary(typeInfo, type.aliasSymbol)) return false;
  if (isArray(typeInfo, type) || isCallable(typeInfo, type)) return false;
  const isDeclared = (symbolOfType(type)?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  return !isDeclared && intersectionConstituents(type).every((part) => isTypeFlagSet(part, ts.TypeFlags.Object));
}

/** `objects`, by a property that `test` reads and that tells them from the `kept` ones. */
function describeByTest(
  typeInfo: TypeInfo,
  objects: readonly ts.Type[],
  kept: readonly ts.Type[],
  test: ts.Node,
): string | undefined {
  const keys = [...descendants(test)].filter((node) => ts.isIdentifier(node) || ts.isStringLiteral(node));
  for (const { text: key } of keys) {
    const valuesOf = (owners: readonly ts.Type[]): ts.Type[] =>
      owners.flatMap((owner) => typeOfKey(typeInfo, owner, key) ?? []).flatMap(membersOf);
    const [gone, left] = [valuesOf(objects), valuesOf(kept)];
    if (gone.length === 0 && left.length > 0) return `an object without ${quoted(key)}`;
    if (gone.length > 0 && gone.every((value) => unitOf(value) && !left.includes(value)))
      return `an object whose ${quoted(key)} is ${describeMembers(typeInfo, [...new Set(gone)])}`;
  }
  return undefined;
}

/** As `describeRemoved`, with the author's names for types, and no property but those that `test` reads. */
export function describeRejected(typeInfo: TypeInfo, narrowing: Narrowing, test: ts.Node): string {
  const kept = narrowing.kept.filter(isType);
  const objects = narrowing.removed.filter((type) => isNameless(typeInfo, type));
  const others = narrowing.removed.filter((type) => !objects.includes(type));
  if (objects.length === 0 && !kept.some((type) => isNameless(typeInfo, type)))
    return describeRemoved(typeInfo, narrowing);
  const aliases = objects.flatMap((type) => aliasText(typeInfo, test, (other) => other === type) ?? []);
  const rest =
    aliases.length === objects.length && aliases.length < 4
      ? aliases.map(quoted)
      : [describeByTest(typeInfo, objects, kept, test) ?? 'an object of another kind'];
  return listed([...(others.length > 0 ? [describeMembers(typeInfo, others)] : []), ...rest], 'or');
}
