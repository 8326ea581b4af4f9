// The standard functions that only read.
import ts from './compiler.cjs';
import { isInlineFunction, isSynchronous } from './functions.js';
import { isAmbient, isFromLibrary, isGlobal, symbolAt } from './symbols.js';
import { receivingCall, withoutTypes } from './syntax.js';
import type { TypeInfo } from './type-info.js';

/** Whether a function takes its first argument as it is, converts all to primitives, or calls one before it returns. */
export type ArgumentUse = 'keeps' | 'converts' | 'calls';

/** By the interface that declares them. A global function has none. */
const READERS: readonly (readonly [RegExp, ArgumentUse])[] = [
  [/^Array\.(every|filter|find(Last)?(Index)?|flatMap|forEach|map|reduce(Right)?|some|toSorted)$/, 'calls'],
  [/^(Map|Set)\.forEach$|^ArrayConstructor\.from$|^(Map|Object)Constructor\.groupBy$/, 'calls'],
  [/^Array\.(concat|includes|(i|lastI)ndexOf|toReversed)$|^(Weak)?(Map|Set)\.(get|has)$/, 'keeps'],
  [/^(Array|Map|Set)\.(entries|keys|values)$|^ObjectConstructor\.(entries|hasOwn|is|keys|values)$/, 'keeps'],
  [/^(Array|Number)Constructor\.is[A-Z]\w+$|^\.Boolean$/, 'keeps'],
  [/^Array\.(at|flat|join|slice)$|^(String|Number|BigInt)\.\w+$|^Date\.(get\w+|toISOString)$/, 'converts'],
  [/^Math\.(?!random$)\w+$|^(NumberConstructor)?\.parse(Int|Float)$|^\.(Number|String|isNaN|isFinite)$/, 'converts'],
  [/^(Headers|URLSearchParams)\.(get|getAll|has)$|^Object\.hasOwnProperty$|^Storage\.getItem$/, 'converts'],
  [/^Element\.(closest|matches|(get|has)Attribute)$|^\w+\.(querySelector|getElementById)$/, 'converts'],
];

/** The platform classes that Node declares for itself, beside those of the browser. */
export function isPlatformCollection(symbol: ts.Symbol | undefined): boolean {
  return /^(Headers|URLSearchParams)$/.test(symbol?.name ?? '') && (symbol?.declarations?.every(isAmbient) ?? false);
}

/** `Array.at` for `list.at(0)`, with one name for each member of a union. Empty if the callee is not standard. */
export function standardNames(typeInfo: TypeInfo, call: ts.CallExpression): string[] {
  const callee = withoutTypes(call.expression);
  const symbol =
    ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee) ? symbolAt(typeInfo, callee) : undefined;
  const owners = (symbol?.declarations ?? []).map(({ parent }) =>
    (ts.isInterfaceDeclaration(parent) || ts.isClassDeclaration(parent)) && parent.name
      ? symbolAt(typeInfo, parent.name)
      : undefined,
  );
  const isStandard = ts.isIdentifier(callee)
    ? isFromLibrary(typeInfo, symbol)
    : owners.every((owner) => isFromLibrary(typeInfo, owner) || isPlatformCollection(owner));
  return isStandard ? owners.map((owner) => `${owner?.name.replace(/^Readonly/, '') ?? ''}.${symbol?.name}`) : [];
}

/** Undefined unless `call` is of a standard function that only reads. */
export function argumentUseOf(typeInfo: TypeInfo, call: ts.CallExpression): ArgumentUse | undefined {
  const uses = standardNames(typeInfo, call).map((name) => READERS.find(([pattern]) => pattern.test(name))?.[1]);
  return uses.every((use) => use === uses[0]) ? uses[0] : undefined;
}

/** Whether `fn` is given to a standard function that has done with it when it returns. */
export function runsAtOnce(typeInfo: TypeInfo, fn: ts.Node): boolean {
  const call = isInlineFunction(fn) && isSynchronous(fn) ? receivingCall(fn) : undefined;
  if (!call) return false;
  if (ts.isNewExpression(call)) return isGlobal(typeInfo, call.expression, 'Promise');
  const names = standardNames(typeInfo, call);
  const isCallback = call.arguments[names[0]?.includes('Constructor') ? 1 : 0]?.pos === fn.pos;
  return (
    (isCallback && argumentUseOf(typeInfo, call) === 'calls') ||
    names.some((name) => /^(Array\.sort|String\.replace(All)?)$/.test(name))
  );
}
