// Makes the callback of a filter narrow, and keeps its test.
import ts from '../../compiler/compiler.cjs';
import { type Implementation, parametersOf, readsThis, resultsOf } from '../../compiler/functions.js';
import { onlyOne, ownSignature } from '../../compiler/signatures.js';
import {
  chainedOperands,
  descendants,
  negatedOperand,
  isLogical,
  operatorOf,
  outermostParentheses,
  withoutParentheses,
} from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isUndefined, membersOf } from '../../compiler/types.js';
import { alwaysExits } from '../../flow/regions.js';
import {
  accessText,
  arrowHead,
  coerce,
  coerced,
  type Coercion,
  replaceUse,
  returnFalseAtEnd,
} from '../../text/edits/callbacks.js';
import { type Edit, insert, nested, replace, standsAlone } from '../../text/edits/edit.js';
import { elementName } from '../../text/edits/names.js';
import { LONGEST_PREDICATE, removeType, setReturnType } from '../../text/edits/signatures.js';
import { insertBeforeBody, insertFirst } from '../../text/edits/statements.js';
import type { Rewrite } from '../../trial/repairs.js';
import { knownCasesOf } from '../../values/cases.js';
import { boundUses, canReadInPlace } from './destructuring.js';
import { truthinessTests } from './falsy-values.js';
import { comparesResult, type ElementClaim, type UnnarrowedFilter } from './find.js';
import { guardedType, type WrittenType } from './predicate-type.js';

function isBoolean(type: ts.Type): boolean {
  return membersOf(type).every((member) => isTypeFlagSet(member, ts.TypeFlags.BooleanLike | ts.TypeFlags.Any));
}

export interface CallbackRewrite extends Rewrite {
  readonly edits: readonly Edit[];
  /** The type in its predicate, unless the compiler infers that. */
  readonly type?: WrittenType;
}

/** The callback with a predicate, if that can be written. */
function withPredicate(
  type: WrittenType | undefined,
  name: string,
  write: (type: string) => readonly Edit[] | undefined,
  safe: boolean,
): CallbackRewrite[] {
  const edits = type && write(type.text);
  if (!edits) return [];
  const isShort = `${name} is ${type.text}`.length <= LONGEST_PREDICATE;
  return [{ edits: [...type.imports, ...edits], safe: safe && isShort, type }];
}

/** Puts an arrow function in the place of `Boolean` or of a function's name. */
function wrapCallback(
  typeInfo: TypeInfo,
  filter: UnnarrowedFilter,
  claim: ElementClaim,
  coercion: Coercion,
): CallbackRewrite[] {
  const { slot, callback, exact } = filter;
  const name = elementName(typeInfo, slot.call, slot.callback);
  const fn = callback.kind === 'named' ? callback.fn : undefined;
  const result = fn && ownSignature(typeInfo, fn)?.getReturnType();
  const call = `${slot.callback.getText()}(${name})`;
  const isCoerced = result !== undefined && !isBoolean(result);
  const test = callback.kind === 'Boolean' ? coerced(name, coercion) : isCoerced ? coerced(call, coercion) : call;
  const write = (type?: string): Edit[] => [replace(slot.callback, arrowHead(slot.callback, name, type) + test)];
  const safe =
    !fn || (parametersOf(fn).length === 1 && !readsThis(fn) && !(isCoerced && comparesResult(typeInfo, slot)));
  const mayInfer = exact && !claim.name && callback.kind === 'Boolean' && coercion === '!!';
  return [
    ...(mayInfer ? [{ edits: write(), safe }] : []),
    ...withPredicate(guardedType(typeInfo, filter, claim, `typeof ${name}`), name, write, safe),
  ];
}

/** Without `strictNullChecks`, `row && row.size > 0` is typed as a boolean, and still gives null. */
function givesBoolean(typeInfo: TypeInfo, result: ts.Expression): boolean {
  const node = withoutParentheses(result);
  return !typeInfo.strictNullChecks && ts.isBinaryExpression(node) && isLogical(operatorOf(node))
    ? givesBoolean(typeInfo, node.left) && givesBoolean(typeInfo, node.right)
    : isBoolean(typeInfo.checker.getTypeAtLocation(result));
}

/** In `row && row.size > 0`, the one operand that is no boolean. */
function partToCoerce({ checker }: TypeInfo, result: ts.Expression): ts.Expression {
  const node = withoutParentheses(result);
  const operands =
    ts.isBinaryExpression(node) && operatorOf(node) === ts.SyntaxKind.AmpersandAmpersandToken
      ? chainedOperands(node)
      : [];
  const isAnswer = (operand: ts.Expression): boolean =>
    isTypeFlagSet(checker.getTypeAtLocation(operand), ts.TypeFlags.Boolean);
  return onlyOne(operands.filter((operand) => !isAnswer(operand))) ?? result;
}

/** Makes every way out of `fn` give a boolean, as a predicate must. */
function booleanResults(typeInfo: TypeInfo, fn: Implementation, coercion: Coercion): Edit[] {
  const edits = resultsOf(fn).flatMap((result) =>
    !result || givesBoolean(typeInfo, result)
      ? []
      : coerce(coercion === '!!' ? partToCoerce(typeInfo, result) : result, coercion),
  );
  if (!ts.isBlock(fn.body)) return edits;
  for (const node of descendants(fn.body, (inner) => !ts.isFunctionLike(inner))) {
    if (ts.isReturnStatement(node) && !node.expression) edits.push(insert(node.getStart() + 'return'.length, ' false'));
  }
  const fallsOff =
    !alwaysExits(typeInfo, fn.body) &&
    membersOf(
      typeInfo.checker.getSignatureFromDeclaration(fn)?.getReturnType() ?? typeInfo.checker.getUndefinedType(),
    ).some(isUndefined);
  return fallsOff ? [...edits, returnFalseAtEnd(fn.body)] : edits;
}

/** Gives a destructured parameter a name, which a predicate needs. */
function nameParameter(
  typeInfo: TypeInfo,
  fn: Implementation,
  pattern: ts.BindingPattern,
  name: string,
): { edits: Edit[]; isInlined: boolean } {
  const uses = boundUses(typeInfo, pattern);
  // Reading a property keeps the name that the author gave it. A position has none, so several are taken apart as before.
  const keepsNames = uses.every(({ use, keys }) => keys.at(-1) === use.getText());
  if ((keepsNames || uses.length === 1) && canReadInPlace(typeInfo, pattern)) {
    const reads = uses.map(({ use, keys }) => replaceUse(use, accessText(name, keys, use)));
    return { edits: [replace(pattern, name), ...reads], isInlined: true };
  }
  const code = `const ${pattern.getText()} = ${name}`;
  const declaration = ts.isBlock(fn.body) ? [insertFirst(fn.body, code)] : insertBeforeBody(fn.body, code);
  return { edits: [replace(pattern, name), ...declaration], isInlined: false };
}

function rewriteInline(
  typeInfo: TypeInfo,
  filter: UnnarrowedFilter,
  claim: ElementClaim,
  fn: Implementation,
  coercion: Coercion,
): CallbackRewrite[] {
  const { call, element } = filter.slot;
  const [parameter] = parametersOf(fn);
  if (!parameter || parameter.initializer) return [];
  const name = ts.isIdentifier(parameter.name) ? parameter.name.text : elementName(typeInfo, call, fn);
  const naming = ts.isIdentifier(parameter.name) ? undefined : nameParameter(typeInfo, fn, parameter.name, name);
  const results = booleanResults(typeInfo, fn, coercion);
  const edits = naming?.isInlined ? [...results, ...naming.edits] : nested(naming?.edits ?? [], results);
  const safe = results.length === 0 || !comparesResult(typeInfo, filter.slot);

  const inferring = [...edits, ...removeType(fn)];
  const mayInfer =
    filter.exact &&
    !claim.name &&
    resultsOf(fn).length === 1 &&
    inferring.length > 0 &&
    (coercion === '!!' || results.length === 0);
  const valueType = typeInfo.checker.getTypeAtLocation(parameter) === element ? `typeof ${name}` : undefined;
  const write = (type: string): Edit[] | undefined => {
    const predicate = setReturnType(fn, `${name} is ${type}`);
    return predicate && [...predicate, ...edits];
  };
  return [
    ...(mayInfer ? [{ edits: inferring, safe }] : []),
    ...withPredicate(guardedType(typeInfo, filter, claim, valueType), name, write, safe),
  ];
}

/** The ways to make the callback narrow as `claim` says, the best first: one that the compiler checks, then written ones. */
export function callbackRewrites(
  typeInfo: TypeInfo,
  filter: UnnarrowedFilter,
  claim: ElementClaim,
  coercion: Coercion,
): CallbackRewrite[] {
  const { callback } = filter;
  return callback.kind === 'inline'
    ? rewriteInline(typeInfo, filter, claim, callback.fn, coercion)
    : wrapCallback(typeInfo, filter, claim, coercion);
}

/** `code` is not null, undefined or false, as far as `type` allows those. */
function presenceTest(typeInfo: TypeInfo, code: string, type: ts.Type, { negated = false } = {}): string {
  const cases = knownCasesOf(typeInfo, type) ?? [];
  const blanks = [null, undefined, false].filter((value) => cases.some(({ unit }) => unit && unit.value === value));
  return (blanks.length > 0 ? blanks : [undefined])
    .map((value) => `${code} ${negated ? '===' : '!=='} ${String(value)}`)
    .join(negated ? ' || ' : ' && ');
}

/** Replaces each test for truthiness by one that lets `0` and `''` through. */
export function keepFalsyValues(
  typeInfo: TypeInfo,
  { slot, callback }: UnnarrowedFilter,
  claim: ElementClaim,
): Edit[] | undefined {
  if (callback.kind === 'Boolean') {
    const name = elementName(typeInfo, slot.call, slot.callback);
    return [replace(slot.callback, arrowHead(slot.callback, name) + presenceTest(typeInfo, name, slot.element))];
  }
  if (callback.kind !== 'inline') return undefined;
  return truthinessTests(typeInfo, callback.fn, claim).flatMap((node) => {
    const { parent } = outermostParentheses(node);
    const doubled = negatedOperand(parent) && negatedOperand(parent.parent) ? parent.parent : undefined;
    const whole = (doubled ?? (ts.isCallExpression(parent) ? parent : node)) as ts.Expression;
    const negation = negatedOperand(whole.parent) ? (whole.parent as ts.Expression) : undefined;
    const code = presenceTest(typeInfo, withoutParentheses(node).getText(), typeInfo.checker.getTypeAtLocation(node), {
      negated: !!negation,
    });
    if (!negation) return replace(whole, code);
    const isLoose =
      code.includes('||') && operatorOf(negation.parent) !== ts.SyntaxKind.BarBarToken && !standsAlone(negation);
    return replace(negation, isLoose ? `(${code})` : code);
  });
}
