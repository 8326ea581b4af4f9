// What the analysis knows of the standard library.
import { perProgram } from '../../compiler/caches.js';
import ts from '../../compiler/compiler.cjs';
import { constantNamed, isAmbient, isFromLibrary, isGlobal, symbolAt } from '../../compiler/symbols.js';
import { withoutTypes } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isArray, isLibraryType } from '../../compiler/types.js';
import { type Case, isObjectTag, primitiveTag } from '../../values/cases.js';
import { keyOf } from '../bindings.js';
import { applyCallback, type Call, opaqueCall } from '../calls.js';
import { doubtAbout, equality, nullishness, resolved, sortCases, truthiness, variesFreely } from '../comparisons.js';
import { crash, type Frame, withEffect } from '../frame.js';
import { eachCase, presence } from '../properties.js';
import {
  asResults,
  doubted,
  factAt,
  type Fork,
  guessed,
  joined,
  OPAQUE,
  type Result,
  type State,
  UNDEFINED,
  type Value,
} from '../state.js';
import { readElement } from '../statements.js';
import { collectionCall, keyTest } from './collections.js';
import { foldFunction, foldMethod } from './known-values.js';

/** Functions that neither throw nor change anything, beside the methods of primitives. */
const PURE =
  /^(is[A-Z]\w*|is|has\w*|get\w*|includes|indexOf|test|keys|values|entries|parse(Int|Float)|String|Number|abs|floor|ceil|round|trunc)$/;

const HAS_OWN = /^Object\.(hasOwn|prototype\.hasOwnProperty\.call)$/;

/** Functions that throw if their first argument is null or undefined. */
const NEEDS_VALUE =
  /^(Object\.(get\w+|keys|values|entries|hasOwn|prototype\.hasOwnProperty\.call)|Reflect\.(has|get\w*|ownKeys))$/;

const NUMBER_TESTS: Record<string, (value: unknown) => boolean> = {
  'Number.isInteger': Number.isInteger,
  'Number.isSafeInteger': Number.isSafeInteger,
  'Number.isFinite': Number.isFinite,
  'Number.isNaN': Number.isNaN,
};

/** The dotted name of a function that is reached from a standard global, such as `Number.isNaN`. */
const globalPathOf = perProgram((typeInfo, callee: ts.Expression): string | undefined => {
  const names: string[] = [];
  let node = callee;
  for (; ts.isPropertyAccessExpression(node); node = node.expression) names.unshift(node.name.text);
  if (!ts.isIdentifier(node)) return undefined;
  const isConsole = node.text === 'console' && symbolAt(typeInfo, node)?.declarations?.every(isAmbient);
  return isGlobal(typeInfo, node, node.text) || isConsole ? [node.text, ...names].join('.') : undefined;
});

/** Whether `callee` is `Number.isFinite` or one of its kin that hold for numbers only. */
export function isFiniteNumberTest(typeInfo: TypeInfo, callee: ts.Expression): boolean {
  const mayBe = ts.isPropertyAccessExpression(callee) && /^is(Finite|Integer|SafeInteger)$/.test(callee.name.text);
  return mayBe && (globalPathOf(typeInfo, callee) ?? '') in NUMBER_TESTS;
}

/** The results of a standard function that is given as a callback, if it is one that is understood. */
export function libraryCallback(frame: Frame, callee: ts.Expression, { state, value }: Result): Result[] | undefined {
  const { typeInfo } = frame.evaluation;
  const path =
    isGlobal(typeInfo, callee, 'Boolean') || isFiniteNumberTest(typeInfo, callee)
      ? globalPathOf(typeInfo, callee)
      : undefined;
  return path === undefined ? undefined : globalCall(frame, { values: [value], state }, path);
}

/** The results of a call of the standard library, if it is one that is understood. */
export function libraryCall(frame: Frame, call: Call): Result[] | undefined {
  const callee = withoutTypes(call.node.expression);
  if (call.node.arguments.some(ts.isSpreadElement)) return undefined;
  const path = globalPathOf(frame.evaluation.typeInfo, callee);
  const [table] = call.node.arguments;
  const [, key] = call.values;
  const listed =
    path !== undefined && HAS_OWN.test(path) && table && key
      ? keyTest(frame, table, { state: call.state, value: key })
      : undefined;
  if (listed) return asResults(listed);
  if (path !== undefined) return globalCall(frame, call, path);
  return ts.isPropertyAccessExpression(callee) ? methodCall(frame, call, callee) : undefined;
}

function globalCall(
  frame: Frame,
  { values, state }: Pick<Call, 'values' | 'state'>,
  path: string,
): Result[] | undefined {
  const [first] = values;
  if (first?.kind !== 'place' || !NEEDS_VALUE.test(path))
    return foldFunction(frame, state, path, values) ?? callByCases(frame, state, path, values);
  const { yes: missing, no: present } = nullishness({ state, value: first });
  crash(frame, missing, first);
  return present.flatMap((next) => callByCases(frame, next, path, values) ?? opaqueCall(frame, next));
}

function callByCases(frame: Frame, state: State, path: string, values: readonly Value[]): Result[] | undefined {
  const { typeInfo } = frame.evaluation;
  const [first = UNDEFINED, second = UNDEFINED] = values;
  if (path.startsWith('console.')) return [{ state: withEffect(frame, state), value: UNDEFINED }];
  // These are left to their declared predicates.
  if (path === 'Array.isArray' || path === 'ArrayBuffer.isView') return undefined;
  if (path === 'Object.is' && [first, second].some((value) => value.kind === 'unit' && typeof value.value !== 'number'))
    return asResults(equality(frame, state, first, second, '==='));
  if (path === 'Boolean') return asResults(truthiness({ state, value: first }));
  if (HAS_OWN.test(path)) {
    return asResults(ownProperty(frame, { state, value: first }, second));
  }

  if (path === 'Object.prototype.toString.call' && first.kind === 'place') {
    return eachCase(state, first.place).map(({ state, one: { tag } }) => {
      const name = tag === 'bigint' ? 'BigInt' : tag.replace(/^./, (letter) => letter.toUpperCase());
      return { state, value: isObjectTag(tag) ? OPAQUE : { kind: 'unit', value: `[object ${name}]` } };
    });
  }

  const numberTest = NUMBER_TESTS[path];
  if (numberTest && first.kind === 'place') {
    const fork = sortCases(state, first.place, 'pins', (one) => {
      if (one.tag !== 'number' || one.unit) return numberTest(one.unit?.value);
      return path !== 'Number.isNaN' && (variesFreely(one) ? 'value' : 'opaque');
    });
    return asResults(fork);
  }
  if ((path === 'isNaN' || path === 'isFinite') && first.kind === 'place') {
    const fork = sortCases(state, first.place, 'probes', (one) => {
      const value = one.unit?.value;
      if (typeof value === 'number') return path === 'isNaN' ? isNaN(value) : isFinite(value);
      if (one.tag === 'number' && path === 'isNaN') return false;
      return variesFreely(one) && (one.tag === 'number' || one.tag === 'string' || isDate(typeInfo, one))
        ? 'value'
        : 'opaque';
    });
    return asResults(fork);
  }
  if (numberTest ?? (path === 'isNaN' || path === 'isFinite'))
    return asResults(guessed(state, doubtAbout(state, [first])));

  const name = path.split('.').at(-1) ?? '';
  if (!PURE.test(name) && path !== 'Object.prototype.toString.call') return undefined;
  // These throw for null and undefined.
  const mayThrow =
    /^(Object|Reflect)\.(?!is|prototype)/.test(path) &&
    first.kind === 'place' &&
    !holdsOnly(state, first, ({ tag }) => isObjectTag(tag));
  return [{ state: mayThrow ? doubted(state) : state, value: OPAQUE }];
}

function isDate(typeInfo: TypeInfo, { type }: Case): boolean {
  return type !== undefined && isLibraryType(typeInfo, type, 'Date');
}

function holdsOnly(state: State, value: Value, test: (one: Case) => boolean): boolean {
  return value.kind === 'place' && factAt(state, value.place).cases.every(test);
}

/** A property that is there may be inherited, but in data it is not. */
function ownProperty(frame: Frame, owner: Result, key: Value): Fork {
  const { value } = owner;
  const name = keyOf(key);
  if (value.kind !== 'place' || name === undefined) return guessed(owner.state, 'opaque');
  return joined(
    eachCase(owner.state, value.place).map(({ state, one }) => {
      if (!isObjectTag(one.tag)) return guessed(doubted(state), 'opaque');
      const { yes, no } = presence(frame, { state, value }, name);
      const declared = one.type?.getProperty(name);
      const mayInherit =
        (declared?.flags ?? 0) & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor) ||
        name in Object.prototype ||
        isFromLibrary(frame.evaluation.typeInfo, declared);
      return joined([
        ...yes.map((next) => (mayInherit ? guessed(next, 'opaque') : { yes: [next], no: [] })),
        { yes: [], no },
      ]);
    }),
  );
}

function methodCall(frame: Frame, call: Call, callee: ts.PropertyAccessExpression): Result[] | undefined {
  const { typeInfo } = frame.evaluation;
  const { node, receiver, values, state } = call;
  const name = callee.name.text;
  const [first = UNDEFINED] = values;
  const [callback] = node.arguments;

  const known = foldMethod(frame, call, callee) ?? collectionCall(frame, call, callee);
  if (known) return known;
  if (name === 'hasOwnProperty' && receiver.kind === 'place') {
    return asResults(ownProperty(frame, { state, value: receiver }, first));
  }
  if (name === 'every' && callback && holdsOnly(state, receiver, ({ type }) => !!type && isArray(typeInfo, type))) {
    const elements = readElement(frame, { state, value: receiver });
    if (!elements) return asResults(guessed(state, 'opaque'));
    const fork = joined(elements.flatMap((element) => applyCallback(frame, callback, element)).map(truthiness));
    // An empty array passes.
    return asResults({ ...fork, yes: [...fork.yes, doubted(state)] });
  }

  const onPrimitive =
    holdsOnly(state, receiver, ({ tag }) => !isObjectTag(tag)) ||
    (receiver.kind === 'uncertain' && receiver.tag === 'string');
  if (!onPrimitive && !PURE.test(name)) return undefined;
  if (!isFromLibrary(typeInfo, symbolAt(typeInfo, callee))) return undefined;
  if (values.some((value) => value.kind === 'uncertain' && value.tag === 'function')) return undefined;

  const { checker } = typeInfo;
  const pattern = withoutTypes(callee.expression);
  const isPattern =
    name === 'test' && (ts.isRegularExpressionLiteral(pattern) || constantNamed(typeInfo, pattern) !== undefined);
  const varies =
    onPrimitive ||
    holdsOnly(state, receiver, (one) => isDate(typeInfo, one) || (!!one.type && isArray(typeInfo, one.type)));
  const operands = isPattern ? values : [receiver, ...values];
  const testsText =
    isPattern &&
    (resolved(state, first).kind === 'uncertain' || holdsOnly(state, first, ({ tag }) => !isObjectTag(tag)));
  const doubt = varies || testsText ? doubtAbout(state, operands) : 'opaque';
  const type = checker.getTypeAtLocation(node);
  const tag = type.isUnion() && type !== checker.getBooleanType() ? undefined : primitiveTag(type);
  return tag === 'boolean' ? asResults(guessed(state, doubt)) : [{ state, value: { kind: 'uncertain', doubt, tag } }];
}
