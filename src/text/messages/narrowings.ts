// What a test keeps and rules out, in the words of a message.
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, isGeneric, membersOf } from '../../compiler/types.js';
import { isType, type Narrowing, onlyRulesOut } from '../../interpreter/narrowing.js';
import { everyCase } from '../../values/cases.js';
import { describeMembers, listed, quotedIfShort } from './types.js';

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
