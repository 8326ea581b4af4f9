// Edits that make a function do what its type says, or put another in its place.
import ts from '../../compiler/compiler.cjs';
import {
  isImplementation,
  isInlineFunction,
  parametersOf,
  resultsOf,
  returnAnnotation,
} from '../../compiler/functions.js';
import { predicateOf } from '../../compiler/signatures.js';
import { descendants, isCast, isJavaScript, isLogical, operatorOf, withoutParentheses } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown } from '../../compiler/types.js';
import { type Edit, insert, isUnary, remove, replace } from '../../text/edits/edit.js';
import { setReturnType } from '../../text/edits/signatures.js';
import { blockBody, negation, replaceStatement, throwIf } from '../../text/edits/statements.js';
import { styleOf } from '../../text/edits/style.js';
import { typeAsSource } from '../../text/type-source.js';
import { parameterTexts, predicateText } from './repair-type.js';
import type { UnsoundValue } from './unsound-values.js';

/** The expression that gives the function, which for a field is not the reported name. */
export function valueOf({ node, path }: UnsoundValue): ts.Expression | undefined {
  const { parent } = node;
  if (path !== '' || ts.isHeritageClause(parent) || ts.isSpreadElement(node)) return undefined;
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name;
  if ((parent as ts.NamedDeclaration).name !== node) return ts.isExpression(node) ? node : undefined;
  return ts.isPropertyDeclaration(parent) && !parent.type ? parent.initializer : undefined;
}

/** The function, if it is written at the report. */
export function functionAt(unsound: UnsoundValue): ts.SignatureDeclaration | undefined {
  const value = valueOf(unsound);
  const fn = value ? withoutParentheses(value) : unsound.node.parent;
  const isMethod = !value && unsound.path === '' && (ts.isMethodDeclaration(fn) || ts.isMethodSignature(fn));
  return isMethod || (value && isInlineFunction(fn)) ? fn : undefined;
}

export function replaceValue(value: ts.Expression, code: string): Edit {
  return replace(value, ts.isShorthandPropertyAssignment(value.parent) ? `${value.getText()}: ${code}` : code);
}

/** Gives `fn` the claim of `signature` as an assertion, and the parameters that it lacks for that. */
export function declareAssertion(
  typeInfo: TypeInfo,
  fn: ts.SignatureDeclaration,
  signature: ts.Signature,
): Edit[] | undefined {
  const subject = predicateOf(typeInfo, signature)?.subject;
  const count = parametersOf(fn).length;
  const lacksSubject = typeof subject === 'number' && subject >= count;
  const claim = predicateText(typeInfo, signature, lacksSubject ? signature.declaration : fn, fn, { asserts: true });
  const result = claim && setReturnType(fn, claim.text)?.concat(claim.imports ?? []);
  if (!result || !lacksSubject) return result;
  const added = isJavaScript(fn) ? undefined : parameterTexts(typeInfo, signature, fn)?.slice(count, subject + 1);
  const comma = fn.parameters.length > 0 && !fn.parameters.hasTrailingComma ? ', ' : '';
  return added && [insert(fn.parameters.end, comma + added.join(', ')), ...result];
}

export function removeAsync(fn: ts.SignatureDeclaration): Edit[] {
  const keyword =
    ts.canHaveModifiers(fn) && ts.getModifiers(fn)?.find(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  return keyword ? [remove(keyword.getStart(), keyword.end + 1)] : [];
}

/** The statements that throw where `result` is false. */
function throwsUnless(result: ts.Expression): string[] {
  if (result.kind === ts.SyntaxKind.TrueKeyword) return [];
  const isFalse = result.kind === ts.SyntaxKind.FalseKeyword;
  return [isFalse ? throwIf(result, '').slice('if () '.length) : throwIf(result, negation(result))];
}

/** Makes a guard that is written in place throw where it returns false. */
export function throwInPlace(
  typeInfo: TypeInfo,
  fn: ts.SignatureDeclaration,
  { source, target, promised }: UnsoundValue,
): Edit[] | undefined {
  if (!isImplementation(fn)) return undefined;
  const { body } = fn;
  const edits = resultsOf(fn).flatMap((result) => {
    if (!result) return [];
    const codes = throwsUnless(result);
    if (result === body) return codes.length > 0 ? blockBody(result, codes) : replace(result, '{}');
    const isLast = ts.isBlock(body) && body.statements.at(-1) === result.parent;
    if (isLast && codes.length === 0) return remove(result.parent.pos, result.parent.end);
    const goesOn = !isLast && result.kind !== ts.SyntaxKind.FalseKeyword;
    return replaceStatement(result.parent as ts.Statement, goesOn ? [...codes, 'return'] : codes);
  });
  const written = returnAnnotation(fn);
  if (written && ts.isTypePredicateNode(written)) return [insert(written.getStart(), 'asserts '), ...edits];
  const isInferredFrom = promised.type && isAnyOrUnknown(promised.type);
  if (!written && !isInferredFrom && !ts.isClassElement(fn) && !ts.isClassElement(fn.parent)) return edits;
  const signature = declareAssertion(typeInfo, fn, predicateOf(typeInfo, source) ? source : target);
  return signature && [...signature, ...edits];
}

function isRest({ valueDeclaration: node }: ts.Symbol): boolean {
  return !!node && ts.isParameter(node) && !!node.dotDotDotToken;
}

/** Puts a function in the place of `value` that throws where `value` returns false. */
export function throwInWrapper(
  typeInfo: TypeInfo,
  value: ts.Expression,
  { source, target, promised }: UnsoundValue,
): Edit[] | undefined {
  if (promised.subject === 'this') return undefined;
  const taken = new Set([...descendants(value)].filter(ts.isIdentifier).map(({ text }) => text));
  const own = source.getParameters();
  const given = target.getParameters().slice(0, own.some(isRest) ? undefined : own.length);
  const names = given.map((parameter, index) => {
    const written = [own[index], parameter].flatMap((one) => {
      const node = one?.valueDeclaration;
      const isNamed = node && ts.isParameter(node) && ts.isIdentifier(node.name);
      return one && isNamed && isRest(one) === isRest(parameter) ? one.name : [];
    });
    const name = [...written, 'value', 'item', 'input'].find((one) => !taken.has(one)) ?? `value${index}`;
    taken.add(name);
    return (isRest(parameter) ? '...' : '') + name;
  });

  // Without a signature of its own, the wrapper gives nothing to infer from.
  const claimed = promised.type && isAnyOrUnknown(promised.type) ? predicateOf(typeInfo, source)?.type : undefined;
  const text = claimed && !isJavaScript(value) && typeAsSource(typeInfo, claimed, value);
  const head = `(${names.join(', ')})${text ? `: asserts ${names[promised.subject]} is ${text}` : ''}`;

  const isCallee = isUnary(value) && !ts.isAwaitExpression(value) && !ts.isTypeAssertionExpression(value);
  const call = `${isCallee ? value.getText() : `(${value.getText()})`}(${names.join(', ')})`;
  const wrapper = `${head} => { ${throwIf(value, `!${call}`)}${styleOf(value.getSourceFile()).semicolon} }`;
  const isOperand =
    isCast(value.parent) || ts.isSatisfiesExpression(value.parent) || isLogical(operatorOf(value.parent));
  return [replaceValue(value, isOperand ? `(${wrapper})` : wrapper)];
}
