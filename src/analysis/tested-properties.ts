// Properties that a filter has tested and that later code relies on.
import { type Case, isObjectTag, knownCasesOf } from './cases.js';
import ts from './compiler.cjs';
import { castElementOf, holdersOf } from './element-use.js';
import { casesAtEnd, type Run } from './evaluation/explore.js';
import { typeOfKey } from './evaluation/properties.js';
import { ELEMENT, factAt, type Place, readProperties } from './evaluation/world.js';
import { callbacksIn, flowFrom, passingOn } from './flow.js';
import { isInlineFunction, resultsOf, returningFunction } from './functions.js';
import type { GuardSlot } from './guard-overloads.js';
import { isType, type Narrowing, narrowingTo } from './narrowing.js';
import { literalKeyOf, usesOfName } from './references.js';
import { isAccess, isCast, isWritten, operatorOf, receivingCall, withParentheses } from './syntax.js';
import { isNullish, isTop, membersOf, mentions, propertyOf, typeArgumentsOf } from './types.js';
import { remembered, type Typing } from './typing.js';

export interface TestedProperty {
  /** The way from the element to the property. */
  readonly keys: readonly string[];
  readonly narrowing: Narrowing;
}

function typeAt(typing: Typing, owner: ts.Type, keys: readonly string[]): ts.Type | undefined {
  let type: ts.Type | undefined = owner;
  for (const key of keys) type = type && typeOfKey(typing, typing.checker.getNonNullableType(type), key);
  return type;
}

/** The properties whose type is narrower on all of `runs`. */
export function testedProperties(typing: Typing, element: ts.Type, runs: readonly Run[]): TestedProperty[] {
  const [first] = runs;
  if (!first || !runs.flatMap(casesAtEnd).every(({ tag }) => isObjectTag(tag))) return [];
  const below = (owner: Place, path: readonly string[]): TestedProperty[] =>
    readProperties(first.world, owner).flatMap((place) => {
      const keys = [...path, place.key];
      const wide = place.key === ELEMENT || /^(__@|#)/.test(place.key) ? undefined : typeAt(typing, element, keys);
      if (!wide || isTop(wide) || !runs.every(({ world }) => world.facts.has(place))) return [];
      const declared = new Set(knownCasesOf(typing, wide)?.map(({ member }) => member));
      const cases = runs.flatMap(({ world }): readonly Case[] => factAt(world, place).cases);
      // Reading through a property sends each of its members down a path of its own, and is no test of it.
      const passing = new Set(cases.map(({ member }) => member));
      const isTested = runs.some(({ world }) => factAt(world, place).among.some(({ member }) => !passing.has(member)));
      const isThere = isTested && !cases.some(({ absent }) => absent);
      const narrowing =
        isThere && cases.every(({ member }) => declared.has(member)) ? narrowingTo(typing, wide, cases) : undefined;
      return [...(narrowing ? [{ keys, narrowing }] : []), ...below(place, keys)];
    });
  return below(first.root, []);
}

/** Where the property `key` of `owner` is read, by an access or by destructuring. */
function readsOf(typing: Typing, owner: ts.Node, key: string): (ts.Expression | ts.BindingPattern)[] {
  if (ts.isObjectBindingPattern(owner) || ts.isArrayBindingPattern(owner)) {
    return [...owner.elements].flatMap((element, index): readonly (ts.Expression | ts.BindingPattern)[] => {
      if (!ts.isBindingElement(element) || element.initializer || element.dotDotDotToken) return [];
      const own = ts.isArrayBindingPattern(owner) ? String(index) : (element.propertyName ?? element.name).getText();
      if (own !== key) return [];
      return ts.isIdentifier(element.name) ? usesOfName(typing, element.name) : [element.name];
    });
  }
  const { parent } = owner;
  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) return readsOf(typing, parent, key);
  if (ts.isVariableDeclaration(parent) && !ts.isIdentifier(parent.name)) return readsOf(typing, parent.name, key);
  return isAccess(parent) && parent.expression === owner && literalKeyOf(parent) === key ? [parent] : [];
}

function takesOnlyNarrow(
  { checker }: Typing,
  expected: ts.Type,
  { removed, kept }: Pick<Narrowing, 'removed' | 'kept'>,
): boolean {
  return (
    removed.some((member) => !checker.isTypeAssignableTo(member, expected)) &&
    kept.every((member) => isType(member) && checker.isTypeAssignableTo(member, expected))
  );
}

/** Whether `read` is used in a way that only the narrow type allows. */
function needsNarrowType(typing: Typing, read: ts.Node, { removed, kept }: Narrowing): boolean {
  const { checker } = typing;
  if (!ts.isExpression(read)) return removed.some(isNullish);
  const node = withParentheses(read);
  const { parent } = node;
  const gone = membersOf(checker.getTypeAtLocation(read)).filter(
    (member) => removed.includes(member) || (isNullish(member) && removed.some(isNullish)),
  );
  if (gone.length === 0 || isWritten(node)) return false;
  if (ts.isNonNullExpression(parent)) return gone.some(isNullish);
  if (isAccess(parent) && parent.expression === node) {
    const key = literalKeyOf(parent);
    return gone.some((member) =>
      isNullish(member) ? !parent.questionDotToken : key !== undefined && !propertyOf(typing, member, key),
    );
  }
  if (ts.isCallExpression(parent) && parent.expression === node) return !parent.questionDotToken;
  if (ts.isSpreadElement(parent) || ts.isForOfStatement(parent) || ts.isElementAccessExpression(parent))
    return gone.some(isNullish);
  if (ts.isBinaryExpression(parent) && /^([-*/%]=?|[<>]=?|\+=?)$/.test(parent.operatorToken.getText())) {
    return gone.some(isNullish) && !membersOf(checker.getTypeAtLocation(parent)).includes(checker.getStringType());
  }
  if (passingOn(node) && operatorOf(parent) !== undefined) return false;
  const expected = checker.getContextualType(node);
  return !!expected && takesOnlyNarrow(typing, expected, { removed: gone, kept });
}

/** Whether `holder` is given, or cast, to a type whose elements have the narrow property. */
function isExpectedNarrow(
  typing: Typing,
  holder: ts.Expression,
  element: ts.Type,
  { keys, narrowing }: TestedProperty,
): boolean {
  const { checker } = typing;
  const { parent } = holder;
  const whole = isCast(parent) ? undefined : checker.getContextualType(holder);
  const type = checker.getTypeAtLocation(holder);
  if (whole && checker.isTypeAssignableTo(type, whole)) return false;
  const elements = isCast(parent)
    ? [castElementOf(typing, parent)]
    : (whole ? membersOf(whole) : []).map((one) => (type === element ? one : typeArgumentsOf(typing, one)[0]));
  return elements.some((expected) => {
    const property = expected && typeAt(typing, expected, keys);
    return property && takesOnlyNarrow(typing, property, narrowing);
  });
}

/** Whether a callback returns `read`, as that of `map` does, to code that needs the narrow type. */
function isNeededFurtherOn(typing: Typing, read: ts.Node, narrowing: Narrowing): boolean {
  const { checker } = typing;
  const fn = ts.isExpression(read) ? returningFunction(read) : undefined;
  const call = fn && isInlineFunction(fn) && resultsOf(fn).length === 1 && !fn.type ? receivingCall(fn) : undefined;
  const holdsWide = (type: ts.Type): boolean => typeArgumentsOf(typing, type)[0] === narrowing.wide;
  if (!call || !holdsWide(checker.getTypeAtLocation(call))) return false;
  const reached = flowFrom(typing, [call], holdsWide) ?? [];
  return [...reached].some((node) =>
    holdsWide(checker.getTypeAtLocation(node))
      ? isExpectedNarrow(typing, node, narrowing.wide, { keys: [], narrowing })
      : needsNarrowType(typing, node, narrowing),
  );
}

/** Whether `holder` lists the entries of a record or a map whose values are expected to be narrow. */
function fillsNarrowTable(typing: Typing, holder: ts.Expression, { keys, narrowing }: TestedProperty): boolean {
  const { checker } = typing;
  const valueOf = (type: ts.Type): ts.Type | undefined => type.getStringIndexType() ?? typeArgumentsOf(typing, type)[1];
  const call = keys.join() === '1' ? receivingCall(holder) : undefined;
  const table = call && checker.getTypeAtLocation(call);
  if (!table || valueOf(table) !== narrowing.wide) return false;
  const expected = checker.getContextualType(withParentheses(call));
  if (!expected || checker.isTypeAssignableTo(table, expected)) return false;
  return membersOf(expected)
    .map(valueOf)
    .some((value) => value && takesOnlyNarrow(typing, value, narrowing));
}

/** The patterns that take an element apart, in the callbacks and loops that `holder` feeds. */
function patternsFedBy(holder: ts.Expression): ts.BindingPattern[] {
  const { parent } = holder;
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
    return parent.initializer.declarations.flatMap(({ name }) => (ts.isIdentifier(name) ? [] : name));
  }
  const call = isAccess(parent) ? parent.parent : parent;
  const later = ts.isCallExpression(call) ? call.arguments.filter(({ pos }) => pos > holder.pos) : [];
  return callbacksIn(later).flatMap((fn) =>
    fn.parameters.flatMap(({ name, type }) => (ts.isIdentifier(name) || type ? [] : name)),
  );
}

/** Those of `tested` that later code needs narrow. */
export function neededProperties(typing: Typing, slot: GuardSlot, tested: readonly TestedProperty[]): TestedProperty[] {
  const { checker } = typing;
  const members = membersOf(slot.element).filter((member) => !isNullish(member));
  const isElement = (type: ts.Type): boolean => members.includes(type);
  const carries = remembered((type: ts.Type) => mentions(typing, type, isElement));
  const reached = tested.length > 0 ? [...(flowFrom(typing, holdersOf(typing, slot), carries) ?? [])] : [];
  const elements = [...reached, ...reached.flatMap(patternsFedBy)].filter((node) =>
    membersOf(checker.getTypeAtLocation(node)).some(isElement),
  );

  return tested.filter((property) => {
    let reads: readonly ts.Node[] = elements;
    for (const key of property.keys) reads = reads.flatMap((owner) => readsOf(typing, owner, key));
    return (
      reads.some(
        (read) =>
          needsNarrowType(typing, read, property.narrowing) || isNeededFurtherOn(typing, read, property.narrowing),
      ) ||
      reached.some(
        (holder) =>
          isExpectedNarrow(typing, holder, slot.element, property) || fillsNarrowTable(typing, holder, property),
      )
    );
  });
}
