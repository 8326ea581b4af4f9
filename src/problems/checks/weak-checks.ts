// Standard checks that narrow once the test which the compiler knows stands before them.
import ts from '../../compiler/compiler.cjs';
import type { Region } from '../../compiler/file-index.js';
import { LIMITS } from '../../compiler/limits.js';
import { isReference } from '../../compiler/references.js';
import { isFromLibrary, symbolAt } from '../../compiler/symbols.js';
import { withoutTypes } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown, membersOf, typeOfKey } from '../../compiler/types.js';
import { affectedRegions } from '../../flow/affected-code.js';
import { regionsAfterDefault, regionsWhen } from '../../flow/regions.js';
import { isFiniteNumberTest } from '../../interpreter/standard-library/calls.js';
import { precedeTest } from '../../text/edits/conditions.js';
import { withQuotesOf } from '../../text/edits/style.js';
import type { Rewrite } from '../../trial/repairs.js';
import { isObjectTag, knownCasesOf } from '../../values/cases.js';
import { chainsLike, isInPredicateAbout, isSameExpression, mayNeedNarrowing } from './reads.js';
import { isRepeatable } from './safe-list.js';

export interface WeakCheck {
  readonly value: ts.Expression;
  readonly rewrite: Rewrite;
}

/** The code in which `value` is used and `check` is known to have given `truthy`. Empty where the check is a guard's own. */
export function guardedUses(
  typeInfo: TypeInfo,
  check: ts.CallExpression,
  value: ts.Expression,
  { truthy }: { truthy: boolean },
): Region[] {
  if (!isReference(value) || isInPredicateAbout(check, value)) return [];
  const guarded = [...regionsWhen(typeInfo, check, truthy), ...regionsAfterDefault(typeInfo, check, truthy, value)];
  const uses = chainsLike(value, guarded).filter((use) => isSameExpression(typeInfo, use, value));
  return uses.length <= LIMITS.uses && uses.some((use) => mayNeedNarrowing(typeInfo, use)) ? affectedRegions(uses) : [];
}

/** `Number.isFinite(x)` and its kin. */
export function numberCheck(typeInfo: TypeInfo, call: ts.CallExpression): WeakCheck | undefined {
  const [argument] = call.arguments;
  const value = argument && withoutTypes(argument);
  const regions = value ? guardedUses(typeInfo, call, value, { truthy: true }) : [];
  if (!argument || !value || regions.length === 0 || !isFiniteNumberTest(typeInfo, call.expression)) return undefined;
  if (knownCasesOf(typeInfo, typeInfo.checker.getTypeAtLocation(value))?.every(({ tag }) => tag === 'number'))
    return undefined;
  const test = (operator: string): string => `typeof ${value.getText()} ${operator} ${withQuotesOf(call, "'number'")}`;
  return {
    value,
    rewrite: {
      edits: precedeTest(call, test('==='), test('!==')),
      regions,
      safe: isRepeatable(typeInfo, value),
    },
  };
}

/** The object and the key of `Object.hasOwn(x, 'key')` or `hasOwnProperty`. */
function ownKeyOperands(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  callee: ts.PropertyAccessExpression,
): (ts.Expression | undefined)[] {
  const method = callee.name.text === 'call' ? callee.expression : callee;
  const name = ts.isPropertyAccessExpression(method) ? method.name.text : '';
  if (
    !/^hasOwn(Property)?$/.test(name) ||
    ts.isOptionalChain(call) ||
    !call.arguments.some(ts.isStringLiteralLike) ||
    !isFromLibrary(typeInfo, symbolAt(typeInfo, method))
  )
    return [];
  return method === callee && name === 'hasOwnProperty' ? [callee.expression, call.arguments[0]] : [...call.arguments];
}

export function ownKeyCheck(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  callee: ts.PropertyAccessExpression,
): (WeakCheck & { readonly key: string; readonly isObject: boolean }) | undefined {
  const [owner, key] = ownKeyOperands(typeInfo, call, callee);
  const value = owner && withoutTypes(owner);
  const regions =
    value && key && ts.isStringLiteralLike(key) ? guardedUses(typeInfo, call, value, { truthy: true }) : [];
  if (!value || !key || !ts.isStringLiteralLike(key) || regions.length === 0) return undefined;
  const type = typeInfo.checker.getTypeAtLocation(value);
  if (isAnyOrUnknown(type) || membersOf(type).every((member) => typeOfKey(typeInfo, member, key.text)))
    return undefined;

  // `in` throws for a primitive.
  const cases = knownCasesOf(typeInfo, type);
  const { checker } = typeInfo;
  const primitives = [checker.getStringType(), checker.getNumberType(), checker.getBooleanType()];
  const bound = checker.getBaseConstraintOfType(type) ?? type;
  const isObject =
    !!cases?.every(({ tag }) => isObjectTag(tag)) && !primitives.some((one) => checker.isTypeAssignableTo(one, bound));
  const [code, object] = [value.getText(), withQuotesOf(call, "'object'")];
  const has = `${key.getText()} in ${code}`;
  const tests = [
    ...(isObject ? [] : [[`typeof ${code} === ${object}`, `typeof ${code} !== ${object}`]]),
    ...(cases?.some(({ tag }) => tag === 'null') ? [[`${code} !== null`, `${code} === null`]] : []),
    [has, `!(${has})`],
  ];
  const [test, negated] = [tests.map(([yes]) => yes).join(' && '), tests.map(([, no]) => no).join(' || ')];
  return {
    value,
    key: key.getText(),
    isObject,
    rewrite: {
      edits: precedeTest(call, test, negated),
      regions,
      safe: isObject && isRepeatable(typeInfo, value),
    },
  };
}
