// Lists, sets and tables whose contents are written in the source and never change.
import { memoize, perProgram } from '../../compiler/caches.js';
import ts from '../../compiler/compiler.cjs';
import { occurrences } from '../../compiler/file-index.js';
import { LIMITS } from '../../compiler/limits.js';
import { isExported, literalKeyOf, usesOfName } from '../../compiler/references.js';
import { onlyOne } from '../../compiler/signatures.js';
import { constantNamed, isAmbient, isFromLibrary, isGlobal, projectFiles, symbolAt } from '../../compiler/symbols.js';
import {
  callOf,
  isAccess,
  isAssignmentTarget,
  isCast,
  namesMember,
  operatorOf,
  withoutTypes,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isArray, isLibraryType, typeArgumentsOf } from '../../compiler/types.js';
import { type Unit, unitOf } from '../../values/cases.js';
import { localValue, outerValue } from '../bindings.js';
import { applyCallback, type Call } from '../calls.js';
import { equality, resolved, sortCases, truthiness, variesFreely } from '../comparisons.js';
import { literalValue } from '../expressions.js';
import type { Frame } from '../frame.js';
import {
  asResults,
  factAt,
  type Fork,
  guessed,
  joined,
  merged,
  type Result,
  type State,
  type Value,
} from '../state.js';

const READING_METHODS =
  /^(at|concat|entries|every|filter|find(Last)?(Index)?|flat(Map)?|forEach|get|has|hasOwnProperty|includes|(lastI|i)ndexOf|join|keys|map|reduce(Right)?|slice|some|to[A-Z]\w*|values|with)$/;
const READING_CALLS =
  /^(Object\.(keys|values|entries|hasOwn|freeze|prototype\.hasOwnProperty\.call)|Array\.from|Set|JSON\.stringify)$/;

function onlyReads(use: ts.Node): boolean {
  let node = use;
  while (isCast(node.parent) || ts.isParenthesizedExpression(node.parent) || ts.isSatisfiesExpression(node.parent))
    node = node.parent;
  const { parent } = node;
  if (isAccess(parent) && parent.expression === node)
    return callOf(parent) ? READING_METHODS.test(literalKeyOf(parent) ?? '') : !isAssignmentTarget(parent);
  if (ts.isCallOrNewExpression(parent)) return READING_CALLS.test(parent.expression.getText());
  const isNamed =
    ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) ? !parent.propertyName : ts.isTypeQueryNode(parent);
  const isCopied =
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isForOfStatement(parent) ||
    ts.isForInStatement(parent);
  return isNamed || isCopied || operatorOf(parent) === ts.SyntaxKind.InKeyword;
}

/** Whether the type of a collection lets nothing be added to it. */
export function isReadonlyCollection(typeInfo: TypeInfo, type: ts.Type): boolean {
  return isArray(typeInfo, type) ? !type.getProperty('push') : isLibraryType(typeInfo, type, 'ReadonlySet');
}

/** Whether no code of the program can change what a constant holds. */
const isNeverChanged = perProgram((typeInfo, { name, initializer }: ts.VariableDeclaration): boolean => {
  if (!ts.isIdentifier(name)) return false;
  const isFrozen = initializer && isCast(initializer) && ts.isConstTypeReference(initializer.type);
  if (isFrozen === true || isReadonlyCollection(typeInfo, typeInfo.checker.getTypeAtLocation(name))) return true;
  if (!usesOfName(typeInfo, name).every(onlyReads)) return false;
  const others =
    isExported(typeInfo, name) || !ts.isExternalModule(name.getSourceFile()) ? projectFiles(typeInfo.program) : [];
  return others
    .filter((file) => file !== name.getSourceFile() && file.text.includes(name.text))
    .every((file) => [...occurrences(file, name.text)].every((use) => onlyReads(namesMember(use) ? use.parent : use)));
});

/** The expression that builds the collection which `node` names, or `node` itself. */
function sourceOf(typeInfo: TypeInfo, node: ts.Expression): ts.Expression | undefined {
  const own = withoutTypes(node);
  const isFrozen = ts.isCallExpression(own) && own.expression.getText() === 'Object.freeze';
  if (isFrozen) return own.arguments[0] && withoutTypes(own.arguments[0]);
  if (!ts.isIdentifier(own)) return own;
  const constant = constantNamed(typeInfo, own);
  const value = constant?.initializer && withoutTypes(constant.initializer);
  const mayBeCollection =
    value &&
    (ts.isArrayLiteralExpression(value) || ts.isObjectLiteralExpression(value) || ts.isCallOrNewExpression(value));
  return mayBeCollection && isNeverChanged(typeInfo, constant) ? sourceOf(typeInfo, value) : undefined;
}

function enumNamed(typeInfo: TypeInfo, node: ts.Expression): ts.EnumDeclaration | undefined {
  const name = withoutTypes(node);
  const declaration = ts.isIdentifier(name) ? onlyOne(symbolAt(typeInfo, name)?.declarations ?? []) : undefined;
  return declaration && ts.isEnumDeclaration(declaration) && !isAmbient(declaration) ? declaration : undefined;
}

/** The keys or values of a constant object or an enum, if all are known. A numeric enum maps numbers back to names. */
const contentsOf = perProgram((typeInfo, node: ts.Expression): Partial<Record<string, readonly Value[]>> => {
  const source = sourceOf(typeInfo, node);
  const members =
    source && ts.isObjectLiteralExpression(source) ? source.properties : enumNamed(typeInfo, node)?.members;
  const keys: (UnitValue | undefined)[] = [];
  const values: (UnitValue | undefined)[] = [];
  for (const member of members ?? []) {
    const { name } = member;
    const text = name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;
    const key = text === undefined ? undefined : ({ kind: 'unit', value: text } as const);
    keys.push(name && ts.isComputedPropertyName(name) ? unitValueOf(typeInfo, name.expression) : key);
    if (!ts.isEnumMember(member)) {
      values.push(ts.isPropertyAssignment(member) ? unitValueOf(typeInfo, member.initializer) : undefined);
      continue;
    }
    const unit = unitOf(typeInfo.checker.getTypeAtLocation(member));
    values.push(unit && { kind: 'unit', value: unit.value });
    if (typeof unit?.value === 'string') continue;
    keys.push(typeof unit?.value === 'number' ? { kind: 'unit', value: String(unit.value) } : undefined);
    values.push(key);
  }
  return {
    'Object.keys': members && keys.every((key): key is UnitValue => typeof key?.value === 'string') ? keys : undefined,
    'Object.values': members && values.every((value) => value !== undefined) ? values : undefined,
  };
});

type UnitValue = Value & { kind: 'unit' };

function unitValueOf(typeInfo: TypeInfo, expression: ts.Expression): UnitValue | undefined {
  const node = withoutTypes(expression);
  const value = literalValue(node) ?? outerValue(typeInfo, node);
  return value.kind === 'unit' && !Number.isNaN(value.value) ? value : undefined;
}

function elementsOf(typeInfo: TypeInfo, node: ts.Expression, depth: number): readonly Value[] | undefined {
  const source = depth < LIMITS.calls ? sourceOf(typeInfo, node) : undefined;
  const [argument, another] = (source && ts.isCallOrNewExpression(source) ? source.arguments : undefined) ?? [];
  if (source && ts.isCallOrNewExpression(source) && argument && !another) {
    if (ts.isNewExpression(source))
      return isGlobal(typeInfo, source.expression, 'Set') ? elementsOf(typeInfo, argument, depth + 1) : undefined;
    const part = source.expression.getText();
    return part.startsWith('Object.') ? contentsOf(typeInfo, argument)[part] : undefined;
  }
  if (!source || !ts.isArrayLiteralExpression(source)) return tupleElements(typeInfo, withoutTypes(node));
  const parts = source.elements.map((element) =>
    ts.isSpreadElement(element) ? elementsOf(typeInfo, element.expression, depth + 1) : unitValueOf(typeInfo, element),
  );
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** A readonly tuple of single values shows its elements in its type. */
function tupleElements(typeInfo: TypeInfo, node: ts.Expression): readonly Value[] | undefined {
  const { checker } = typeInfo;
  const type = constantNamed(typeInfo, node) && checker.getTypeAtLocation(node);
  if (!type || !checker.isTupleType(type) || type.getProperty('push')) return undefined;
  const length = type.getProperty('length');
  const units = typeArgumentsOf(typeInfo, type).map(unitOf);
  const fixed = length && unitOf(checker.getTypeOfSymbol(length)) && units.every((unit) => unit !== undefined);
  return fixed ? units.map((unit) => ({ kind: 'unit', value: unit.value })) : undefined;
}

export const constantElements: (typeInfo: TypeInfo, node: ts.Expression) => readonly Value[] | undefined = perProgram(
  (typeInfo, node) => elementsOf(typeInfo, node, 0),
);

/** The elements of a constant array or set. A predicate that is to be written may rely only on those that a type fixes. */
function elementsAt({ evaluation: { typeInfo, pure } }: Frame, node: ts.Expression): readonly Value[] | undefined {
  const own = withoutTypes(node);
  return pure && !ts.isArrayLiteralExpression(own) ? tupleElements(typeInfo, own) : constantElements(typeInfo, own);
}

/** The paths on which `sought` is each element of `list`, and those on which it is none. */
function positionIn(
  frame: Frame,
  list: readonly Value[],
  { state, value }: Result,
): { found: (readonly State[])[]; missing: readonly State[] } {
  const known = resolved(state, value);
  // A long list costs one step for a value that is known.
  const index = known.kind === 'unit' && known.value ? indexesOf(list).get(known.value) : undefined;
  const isExact =
    value.kind === 'unit' ||
    (value.kind === 'place' && factAt(state, value.place).cases.every(({ type }) => type && unitOf(type)));
  if (known.kind === 'unit' && known.value && isExact) {
    const found: (readonly State[])[] = [];
    if (index !== undefined) found[index] = [state];
    return { found, missing: index === undefined ? [state] : [] };
  }
  let missing: readonly State[] = [state];
  const found = list.map((element) => {
    const fork = joined(missing.map((next) => equality(frame, next, value, element, '===')));
    missing = fork.no;
    return fork.yes;
  });
  return { found, missing };
}

const indexesOf = memoize(
  (list: readonly Value[]) =>
    new Map(
      list.flatMap((one, index): [Unit, number][] => (one.kind === 'unit' ? [[one.value, index]] : [])).reverse(),
    ),
);

/** No collection holds every string or number, so for those the answer depends on the value. */
function unknownMembership({ state, value }: Result): Fork {
  if (value.kind !== 'place') return guessed(state, 'opaque');
  const { declared } = factAt(state, value.place);
  return sortCases(state, value.place, 'probes', (one) =>
    declared && variesFreely(one) && (one.tag === 'string' || one.tag === 'number') ? 'value' : 'opaque',
  );
}

/** Whether a part of the subject is a key of `table`. Undefined where the subject is not what is looked up. */
export function keyTest(frame: Frame, table: ts.Expression, key: Result): Fork | undefined {
  const { typeInfo, pure } = frame.evaluation;
  const { value } = key;
  if (
    value.kind !== 'place' ||
    !(constantNamed(typeInfo, withoutTypes(table)) ?? enumNamed(typeInfo, table)) ||
    localValue(frame, key.state, withoutTypes(table) as ts.Identifier)
  )
    return undefined;
  const keys = pure ? undefined : contentsOf(typeInfo, table)['Object.keys'];
  // `in` also finds what every object inherits.
  const mayBeInherited = factAt(key.state, value.place).cases.some(
    ({ unit }) => typeof unit?.value === 'string' && unit.value in Object.prototype,
  );
  if (!keys || mayBeInherited) return unknownMembership(key);
  // Any other value is turned into a string first.
  const { yes: strings, no: others } = sortCases(key.state, value.place, 'probes', ({ tag }) => tag === 'string');
  const positions = strings.map((state) => positionIn(frame, keys, { state, value }));
  return joined([
    ...positions.map(({ found, missing }) => ({ yes: found.flat(), no: missing })),
    ...others.map((state) => guessed(state, 'opaque')),
  ]);
}

/** A lookup of a part of the subject in a list, a set or a table. */
export function collectionCall(
  frame: Frame,
  { node, receiver, values, state }: Call,
  callee: ts.PropertyAccessExpression,
): Result[] | undefined {
  const { typeInfo } = frame.evaluation;
  const name = callee.name.text;
  const [value, another] = values;
  const [callback] = node.arguments;
  if (!value || !callback || another || receiver.kind === 'place') return undefined;
  if (name === 'hasOwnProperty') {
    const fork = keyTest(frame, callee.expression, { state, value });
    return fork && asResults(fork);
  }
  const list = /^(includes|has|indexOf|some)$/.test(name) ? elementsAt(frame, callee.expression) : undefined;
  if (list && name === 'some')
    return ts.isFunctionLike(callback) ? asResults(someElement(frame, list, callback, state)) : undefined;
  if (list) {
    const { found, missing } = positionIn(frame, list, { state, value });
    if (name !== 'indexOf') return asResults({ yes: found.flat(), no: missing });
    const giving = (states: readonly State[], index: number): Result[] =>
      states.map((next) => ({ state: next, value: { kind: 'unit', value: index } }));
    return [...found.flatMap(giving), ...giving(missing, -1)];
  }
  if (value.kind !== 'place' || !/^(includes|has)$/.test(name) || !isFromLibrary(typeInfo, symbolAt(typeInfo, callee)))
    return undefined;
  return asResults(unknownMembership({ state, value }));
}

function someElement(frame: Frame, list: readonly Value[], callback: ts.Expression, start: State): Fork {
  const yes: State[] = [];
  let no: readonly State[] = [start];
  for (const value of list) {
    const fork = joined(no.flatMap((state) => applyCallback(frame, callback, { state, value })).map(truthiness));
    yes.push(...fork.yes);
    no = merged(fork.no);
  }
  return { yes, no };
}
