// Standard checks that narrow once they stand in a small guard of their own.
import ts from '../../compiler/compiler.cjs';
import { occurrences, type Region } from '../../compiler/file-index.js';
import {
  type Implementation,
  isImplementation,
  isInlineFunction,
  returningFunction,
  soleResult,
  subjectName,
  writtenPredicateOf,
} from '../../compiler/functions.js';
import { missedGuardSlot } from '../../compiler/guard-overloads.js';
import { declaredTypeOf, isReference } from '../../compiler/references.js';
import { ownSignature, predicateOf } from '../../compiler/signatures.js';
import { constantNamed, isGlobal } from '../../compiler/symbols.js';
import { childrenOf, receivingCall, siblingsOf, withoutTypes } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { areEquivalent, isArray, isLibraryType, membersOf, typeArgumentsOf } from '../../compiler/types.js';
import { affectedBySlot } from '../../flow/element-use.js';
import { mayBeTested } from '../../flow/regions.js';
import { casesAtEnd, exploreFunction, passes, returns, type Run } from '../../interpreter/explore.js';
import { constantElements, isReadonlyCollection } from '../../interpreter/standard-library/collections.js';
import { type Edit, replace } from '../../text/edits/edit.js';
import { guardCode, insertAtTop, insertFunction } from '../../text/edits/functions.js';
import { constantName, prefixed } from '../../text/edits/names.js';
import { typedConstant } from '../../text/edits/signatures.js';
import { aliasText } from '../../text/type-source.js';
import { everyCase, knownCasesOf, unitOf } from '../../values/cases.js';
import { isInside } from '../../values/relations.js';
import { itemNames } from './constant-names.js';
import { guardedUses, type WeakCheck } from './weak-checks.js';

/** A guard of the file that holds for just the values of `type`, as far as its code shows. */
function existingGuard(
  typeInfo: TypeInfo,
  file: ts.SourceFile,
  isWanted: (claimed: ts.Type, fn: Implementation) => boolean,
): string | undefined {
  for (const fn of childrenOf(file).filter(isImplementation)) {
    const guard =
      writtenPredicateOf(fn) && fn.parameters.length === 1
        ? predicateOf(typeInfo, ownSignature(typeInfo, fn))
        : undefined;
    if (guard?.type && !guard.asserts && isWanted(guard.type, fn)) return fn.name?.getText();
  }
  return undefined;
}

/** `name(value)` in the place of `call`, without the casts that the check needed. */
function callInstead(call: ts.CallExpression, value: ts.Expression, name: string): Edit[] {
  return [
    { start: call.getStart(), end: value.getStart(), text: `${name}(` },
    { start: value.end, end: call.end, text: ')' },
  ];
}

/** The element type of a collection, if it is just the literals that the collection holds. */
function literalElementType(typeInfo: TypeInfo, collection: ts.Identifier): ts.Type | undefined {
  const type = typeInfo.checker.getTypeAtLocation(collection);
  const isSet = ['Set', 'ReadonlySet'].some((name) => isLibraryType(typeInfo, type, name));
  const element = isSet
    ? typeArgumentsOf(typeInfo, type)[0]
    : isArray(typeInfo, type)
      ? type.getNumberIndexType()
      : undefined;
  const units = element && membersOf(element).map(unitOf);
  const held = units?.length && units.every((unit) => unit) ? constantElements(typeInfo, collection) : undefined;
  const values = new Set(held?.map((one) => (one.kind === 'unit' ? one.value : one)));
  return units?.every((unit) => unit && values.has(unit.value)) && held ? element : undefined;
}

/** The statements of a guard for the elements of a collection. Neither form needs a cast. */
function membershipCode(collection: ts.Identifier, { isSet }: { isSet: boolean }): string[] {
  const { text } = collection;
  const item = text === 'item' ? 'element' : 'item';
  if (!isSet) return [`return ${text}.some((${item}) => ${item} === value)`];
  return [typedConstant(collection, 'known', 'ReadonlySet<unknown>', text), 'return known.has(value)'];
}

/** Where it can show that `check` narrows `value`, if that is all the callback of a filter does. */
function filteredBy(typeInfo: TypeInfo, check: ts.CallExpression, value: ts.Expression): Region[] {
  const fn = returningFunction(check);
  if (!fn || !isInlineFunction(fn) || fn.type || !soleResult(fn) || subjectName(fn, 0) !== value.getText()) return [];
  const call = receivingCall(fn);
  const slot =
    call && ts.isCallExpression(call) ? missedGuardSlot(typeInfo, call, call.arguments.indexOf(fn)) : undefined;
  return slot ? affectedBySlot(typeInfo, slot) : [];
}

/** `list.includes(x)` or `set.has(x)`, on a constant collection of literals. */
export function membershipCheck(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  callee: ts.PropertyAccessExpression,
): (WeakCheck & { readonly collection: ts.Identifier }) | undefined {
  const { checker } = typeInfo;
  const [argument, another] = call.arguments;
  const collection = withoutTypes(callee.expression);
  const constant =
    argument && !another && !ts.isOptionalChain(call) && isReference(withoutTypes(argument)) && mayBeTested(call)
      ? constantNamed(typeInfo, collection)
      : undefined;
  if (!argument || !constant || !ts.isIdentifier(collection)) return undefined;
  const value = withoutTypes(argument);
  const element = literalElementType(typeInfo, collection);
  const regions = element
    ? [...guardedUses(typeInfo, call, value, { truthy: true }), ...filteredBy(typeInfo, call, value)]
    : [];
  if (!element || regions.length === 0 || checker.isTypeAssignableTo(checker.getTypeAtLocation(value), element))
    return undefined;

  const file = call.getSourceFile();
  const isSet = callee.name.text === 'has';
  const statements = membershipCode(collection, { isSet });
  const isSame = (claimed: ts.Type, fn: Implementation): boolean =>
    areEquivalent(typeInfo, claimed, element) &&
    !occurrences(file, collection.text, fn).next().done &&
    isExactGuard(typeInfo, fn, claimed, statements);
  const isTopLevel = constant.parent.parent.parent === file;
  const safe = isTopLevel && isReadonlyCollection(typeInfo, checker.getTypeAtLocation(collection));
  const existing = existingGuard(typeInfo, file, isSame);
  if (existing) return { value, collection, rewrite: { edits: callInstead(call, value, existing), regions, safe } };

  const alias = aliasText(typeInfo, isTopLevel ? constant : call, (type) => areEquivalent(typeInfo, type, element));
  const type =
    alias ?? (isSet ? `Parameters<typeof ${collection.text}.has>[0]` : `(typeof ${collection.text})[number]`);
  const nouns = [...(alias ? [alias] : []), ...itemNames(collection)];
  const owner = constant.getSourceFile() === file ? constant.parent.parent : undefined;
  const name = constantName(
    typeInfo,
    [...nouns.map((noun) => prefixed('is', noun)), ...nouns.map((noun) => prefixed('isKnown', noun)), 'isListed'],
    owner ?? file.endOfFileToken,
  );
  const code = (at: ts.Node): string => guardCode(at, name, type, statements);
  const aliasBelow =
    owner &&
    siblingsOf(owner)?.find(
      (next) => next.pos === owner.end && ts.isTypeAliasDeclaration(next) && next.name.text === alias,
    );
  const declaration =
    owner && ts.isVariableStatement(owner) ? insertFunction(aliasBelow ?? owner, code(owner)) : insertAtTop(call, code);
  return {
    value,
    collection,
    rewrite: {
      edits: declaration && [declaration, ...callInstead(call, value, name)],
      regions,
      safe: safe && nouns.length > 0,
    },
  };
}

/** Whether `fn` is the guard that `statements` would make, or certainly gives the same answers. */
function isExactGuard(
  typeInfo: TypeInfo,
  fn: Implementation,
  claimed: ts.Type,
  statements: readonly string[],
): boolean {
  const bare = (code: string): string => code.replaceAll(/[\s;{}]/g, '');
  if (bare(fn.body.getText()) === bare(statements.join(''))) return true;
  const runs = exploreFunction(typeInfo, fn, 0, {
    cases: [...everyCase(typeInfo), ...(knownCasesOf(typeInfo, claimed) ?? [])],
  });
  const isRight = (run: Run): boolean =>
    !run.state.guess &&
    !run.state.effects &&
    returns(run) &&
    casesAtEnd(run).every((one) => isInside(typeInfo, one, claimed) === passes(run));
  return runs?.every(isRight) ?? false;
}

/** `Array.isArray(x)`, whose false branch keeps a readonly array. */
export function arrayCheck(
  typeInfo: TypeInfo,
  call: ts.CallExpression,
  callee: ts.PropertyAccessExpression,
): WeakCheck | undefined {
  const [value] = call.arguments;
  const declared = value && mayBeTested(call) ? declaredTypeOf(typeInfo, value) : undefined;
  const isReadonlyArray = (type: ts.Type): boolean => isArray(typeInfo, type) && isReadonlyCollection(typeInfo, type);
  if (
    !value ||
    !declared?.isUnion() ||
    !declared.types.some(isReadonlyArray) ||
    !isGlobal(typeInfo, callee.expression, 'Array')
  )
    return undefined;
  const regions = guardedUses(typeInfo, call, value, { truthy: false });
  if (regions.length === 0) return undefined;

  const file = call.getSourceFile();
  const statements = ['return Array.isArray(value)'];
  const existing = existingGuard(
    typeInfo,
    file,
    (claimed, fn) => isReadonlyArray(claimed) && /^Array\.isArray\(\w+\)$/.test(soleResult(fn)?.getText() ?? ''),
  );
  const name = existing ?? constantName(typeInfo, ['isArray', 'isReadonlyArray'], file.endOfFileToken);
  const declaration = existing
    ? []
    : (insertAtTop(call, (at) => guardCode(at, name, 'readonly unknown[]', statements)) ?? []);
  return { value, rewrite: { edits: [...[declaration].flat(), replace(callee, name)], regions } };
}
