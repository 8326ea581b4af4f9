import { inspect } from 'node:util';
import type { TypeInfo } from '../../src/compiler/type-info.js';
import type { Case } from '../../src/values/cases.js';

/** A case in short: its one value, its object type or its tag. `~` marks one that is only presumed. */
export function showCase({ checker }: TypeInfo, { tag, type, unit, presumed, absent }: Case): string {
  const isObject = tag === 'object' || tag === 'function';
  const whole = isObject && type ? checker.typeToString(type) : tag;
  const text = absent ? 'absent' : unit && tag !== 'symbol' ? inspect(unit.value) : whole;
  return presumed ? `~${text}` : text;
}
