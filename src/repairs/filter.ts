// Makes the callback of a filter narrow, and keeps its test.
import { knownCasesOf } from '../analysis/cases.js';
import ts from '../analysis/compiler.cjs';
import { type Destructured, destructuredKeys } from '../analysis/destructuring.js';
import { castElementOf, isWideTypeNeeded } from '../analysis/element-use.js';
import { truthinessTests, type UnnarrowedFilter } from '../analysis/filters.js';
import {
  type Implementation,
  parametersOf,
  readsArguments,
  readsThis,
  resultsOf,
  soleResult,
} from '../analysis/functions.js';
import { isCircular, isPlainNarrowing, isPlainTest, keepsExactly, testedParameter } from '../analysis/inference.js';
import { leavesUnusedName } from '../analysis/orphans.js';
import { alwaysExits } from '../analysis/regions.js';
import {
  type Cast,
  descendants,
  isCast,
  negatedOperand,
  withoutParentheses,
  withParentheses,
} from '../analysis/syntax.js';
import { hasFlag, isTop, membersOf, symbolOfType } from '../analysis/types.js';
import type { Typing } from '../analysis/typing.js';
import {
  accessText,
  arrowHead,
  coerce,
  coerced,
  type Coercion,
  replaceUse,
  returnFalseAtEnd,
} from '../fixes/callbacks.js';
import { type Edit, insert, remove, replace } from '../fixes/edit.js';
import { elementName } from '../fixes/names.js';
import { removeType, setReturnType } from '../fixes/signatures.js';
import { guardedText } from './guarded-type.js';
import type { Rewrite } from './rewrite.js';

function isBoolean(type: ts.Type): boolean {
  return membersOf(type).every((member) => hasFlag(member, ts.TypeFlags.BooleanLike | ts.TypeFlags.Any));
}

/** The cast after the call, if it says just what the narrowing will. */
function redundantCast(typing: Typing, { slot, narrowing, properties }: UnnarrowedFilter): Cast | undefined {
  const { checker } = typing;
  const { parent } = withParentheses(slot.call);
  const element = isCast(parent) && narrowing && properties.length === 0 ? castElementOf(typing, parent) : undefined;
  if (!isCast(parent) || !narrowing || !element || !keepsExactly(typing, narrowing, element)) return undefined;
  const [from, to] = [slot.call, parent].map((node) => symbolOfType(checker.getTypeAtLocation(node)));
  return from && from === to ? parent : undefined;
}

function dropCast(cast: Cast): Edit[] {
  const outer =
    ts.isParenthesizedExpression(cast.parent) &&
    !ts.isNewExpression(cast.parent.parent) &&
    !ts.isOptionalChain(cast.expression)
      ? cast.parent
      : cast;
  const isPlain =
    !/^[{]|^(function|class)\b/.test(cast.expression.getText()) &&
    !/[\r\n]/.test(outer.getText().slice(0, cast.getStart() - outer.getStart()));
  // Without `<T>` before it, a brace would open a block.
  if (!isPlain && ts.isTypeAssertionExpression(cast)) return [];
  const whole = isPlain ? outer : cast;
  return [remove(whole.getStart(), cast.expression.getStart()), remove(cast.expression.end, whole.end)];
}

function isInferable(typing: Typing, { narrowing, exact }: UnnarrowedFilter): boolean {
  return exact && narrowing !== undefined && isPlainNarrowing(typing, narrowing);
}

function rewriteBoolean(typing: Typing, filter: UnnarrowedFilter, coercion: Coercion): Rewrite {
  const { call, callback } = filter.slot;
  const name = elementName(typing, call, callback);
  const inferred = coercion === '!!' && isInferable(typing, filter);
  const guarded = inferred ? undefined : guardedText(typing, filter, name, true);
  const edits =
    inferred || guarded ? [replace(callback, arrowHead(callback, name, guarded) + coerced(name, coercion))] : undefined;
  return { edits, safe: true };
}

function rewriteNamed(typing: Typing, filter: UnnarrowedFilter, fn: Implementation, coercion: Coercion): Rewrite {
  const { call, callback } = filter.slot;
  const name = elementName(typing, call, callback);
  const guarded = guardedText(typing, filter, name, true);
  const result = typing.checker.getSignatureFromDeclaration(fn)?.getReturnType();
  const test = `${callback.getText()}(${name})`;
  const edits =
    guarded === undefined
      ? undefined
      : [
          replace(
            callback,
            arrowHead(callback, name, guarded) + (result && isBoolean(result) ? test : coerced(test, coercion)),
          ),
        ];
  return { edits, safe: parametersOf(fn).length === 1 && !readsArguments(fn) && !readsThis(fn) };
}

/** Makes every way out of `fn` give a boolean, as a predicate must. */
function booleanResults(typing: Typing, fn: Implementation, coercion: Coercion): Edit[] {
  const edits = resultsOf(fn).flatMap((result) =>
    !result || isBoolean(typing.checker.getTypeAtLocation(result)) ? [] : coerce(result, coercion),
  );
  if (!ts.isBlock(fn.body)) return edits;
  for (const node of descendants(fn.body, (inner) => !ts.isFunctionLike(inner))) {
    if (ts.isReturnStatement(node) && !node.expression) edits.push(insert(node.getStart() + 'return'.length, ' false'));
  }
  const fallsOff =
    !alwaysExits(typing, fn.body) &&
    membersOf(
      typing.checker.getSignatureFromDeclaration(fn)?.getReturnType() ?? typing.checker.getUndefinedType(),
    ).some((member) => hasFlag(member, ts.TypeFlags.Undefined));
  return fallsOff ? [...edits, returnFalseAtEnd(fn.body)] : edits;
}

function withoutPattern(pattern: ts.BindingPattern, { uses }: Destructured, name: string): Edit[] {
  return [replace(pattern, name), ...[...uses].map(([use, keys]) => replaceUse(use, accessText(name, keys, use)))];
}

function rewriteInline(typing: Typing, filter: UnnarrowedFilter, fn: Implementation, coercion: Coercion): Rewrite {
  const { checker } = typing;
  const { call, element } = filter.slot;
  const [parameter] = parametersOf(fn);
  const pattern = parameter && !ts.isIdentifier(parameter.name) ? parameter.name : undefined;
  const destructured = pattern && destructuredKeys(typing, pattern, element);
  if (!parameter || parameter.initializer || (pattern && !destructured)) return { edits: undefined };

  const name = pattern ? elementName(typing, call, fn) : parameter.name.getText();
  const results = booleanResults(typing, fn, coercion);
  // An insertion goes before a replacement that starts at the same place.
  const edits = [...results, ...(pattern && destructured ? withoutPattern(pattern, destructured, name) : [])];
  const safe = destructured?.isPlainData ?? true;
  const own = checker.getTypeAtLocation(parameter);

  const result = soleResult(fn);
  const tested = destructured
    ? {
        wide: element,
        isSubject: () => false,
        keyOf: (node: ts.Expression) =>
          destructured.uses.get(node)?.length === 1 ? destructured.uses.get(node)?.[0] : undefined,
      }
    : testedParameter(name, element);
  const isPlain =
    result && own === element && !(coercion === 'Boolean' && results.length > 0) && isPlainTest(typing, result, tested);
  const inferring = [...edits, ...removeType(fn)];
  if (isPlain && isInferable(typing, filter) && !isCircular(fn) && inferring.length > 0)
    return { edits: inferring, safe };

  const guarded = guardedText(typing, filter, name, own === element);
  const fits = own === element || isTop(own) || checker.isTypeAssignableTo(element, own);
  const predicate = guarded && fits ? setReturnType(fn, `${name} is ${guarded}`) : undefined;
  return { edits: predicate && [...predicate, ...edits], safe };
}

export function narrowCallback(typing: Typing, filter: UnnarrowedFilter, coercion: Coercion): Rewrite {
  const { slot, callback, narrowing, properties } = filter;
  const { edits, safe } =
    callback.kind === 'Boolean'
      ? rewriteBoolean(typing, filter, coercion)
      : (callback.kind === 'named' ? rewriteNamed : rewriteInline)(typing, filter, callback.fn, coercion);
  if (!edits) return { edits };

  const cast = redundantCast(typing, filter);
  const drops =
    cast &&
    !leavesUnusedName(typing, cast.type, edits.map(({ text }) => text).join(' ')) &&
    !/\/[/*]/.test(cast.getText().replace(cast.expression.getText(), ''));
  const narrowings = [...(narrowing ? [narrowing] : []), ...properties.map((property) => property.narrowing)];
  const breaks = narrowings.some((one) => isWideTypeNeeded(typing, slot, one, one !== narrowing));
  return { edits: drops ? [...edits, ...dropCast(cast)] : edits, safe: safe && !breaks };
}

/** `code` is not null, undefined or false, as far as `type` allows those. */
function presenceTest(typing: Typing, code: string, type: ts.Type): string {
  const cases = knownCasesOf(typing, type) ?? [];
  const blanks = [null, undefined, false].filter((value) => cases.some(({ unit }) => unit && unit.value === value));
  return blanks.map((value) => `${code} !== ${String(value)}`).join(' && ') || `${code} !== undefined`;
}

/** Replaces each test for truthiness by one that lets `0` and `''` through. */
export function keepFalsyValues(typing: Typing, { slot, callback }: UnnarrowedFilter): Edit[] | undefined {
  if (callback.kind === 'Boolean') {
    const name = elementName(typing, slot.call, slot.callback);
    return [replace(slot.callback, arrowHead(slot.callback, name) + presenceTest(typing, name, slot.element))];
  }
  if (callback.kind === 'named') return undefined;
  return truthinessTests(typing, callback.fn).flatMap((node) => {
    const { parent } = withParentheses(node);
    const doubled = negatedOperand(parent) && negatedOperand(parent.parent) ? parent.parent : undefined;
    const whole = (doubled ?? (ts.isCallExpression(parent) ? parent : node)) as ts.Expression;
    const edit = replace(
      whole,
      presenceTest(typing, withoutParentheses(node).getText(), typing.checker.getTypeAtLocation(node)),
    );
    return negatedOperand(whole.parent) ? [{ ...edit, text: `(${edit.text})` }] : [edit];
  });
}
