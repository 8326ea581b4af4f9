// Edits that make a written type say what a function does.
import ts from '../../compiler/compiler.cjs';
import { claimDropsNull } from '../../compiler/dropped-null.js';
import { subjectName } from '../../compiler/functions.js';
import { parameterType, type Predicate, predicateOf, writtenReturnOf } from '../../compiler/signatures.js';
import { isDottedName, isWithin } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { areEquivalent, isGeneric, symbolOfType, typeArgumentsOf } from '../../compiler/types.js';
import { type Edit, replace } from '../../text/edits/edit.js';
import { withQuotesOf } from '../../text/edits/style.js';
import { asOperand, isBulky, typeAsSource } from '../../text/type-source.js';
import type { UnsoundValue } from './unsound-values.js';
import { writtenTypesFor } from './written-types.js';

export interface Retyping {
  readonly old: ts.TypeNode;
  readonly edit: Edit;
  /** Every call that the old type allowed is still allowed. */
  readonly keepsCalls: boolean;
  /** It changes the type of the function to the promised one, and not the promise. */
  readonly isOfSource: boolean;
}

/** `predicate` as the return type of `fn`. */
export function predicateText(
  typeInfo: TypeInfo,
  { asserts, subject, type }: Predicate,
  fn: ts.SignatureDeclaration,
  at: ts.Node = fn,
): string | undefined {
  const name = subjectName(fn, subject);
  const claimed = type && typeAsSource(typeInfo, type, at);
  if (!name || (type && !claimed)) return undefined;
  return `${asserts ? 'asserts ' : ''}${name}${claimed ? ` is ${claimed}` : ''}`;
}

/** The parameters of `signature` as source, each on its own. */
export function parameterTexts(typeInfo: TypeInfo, signature: ts.Signature, at: ts.Node): string[] | undefined {
  const texts = signature.getParameters().map((parameter) => {
    const node = parameter.valueDeclaration;
    const type = typeAsSource(typeInfo, typeInfo.checker.getTypeOfSymbol(parameter), at);
    if (!type || !node || !ts.isParameter(node) || !ts.isIdentifier(node.name)) return undefined;
    const mark = node.questionToken || node.initializer ? '?' : '';
    return `${node.dotDotDotToken ? '...' : ''}${parameter.name}${mark}: ${type}`;
  });
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

/** What `source` does, as the return type of `target`. */
function resultText(typeInfo: TypeInfo, source: ts.Signature, target: ts.Signature, at: ts.Node): string | undefined {
  const actual = predicateOf(typeInfo, source);
  if (!actual) {
    const result = typeAsSource(typeInfo, source.getReturnType(), at);
    return result && !isBulky(result) ? result : 'void';
  }
  const fn = target.declaration;
  return fn && !ts.isJSDocSignature(fn) ? predicateText(typeInfo, actual, fn, at) : undefined;
}

function hasSignature(type: ts.Type, signature: ts.Signature): boolean {
  return !isGeneric(type) && type.getCallSignatures().includes(signature);
}

function takesAllOf(typeInfo: TypeInfo, source: ts.Signature, target: ts.Signature): boolean {
  return target.getParameters().every((_, index) => {
    const [own, given] = [source, target].map((signature) => parameterType(typeInfo, signature, index));
    return own && given && (source.typeParameters !== undefined || typeInfo.checker.isTypeAssignableTo(given, own));
  });
}

/** The type that stands in `has` where `part` stands in `wants`: `number` for the `string` of `string[]`. */
function counterpart(typeInfo: TypeInfo, part: ts.Type, wants: ts.Type, has: ts.Type): ts.Type | undefined {
  if (part === wants || (part.flags === wants.flags && areEquivalent(typeInfo, part, wants))) return has;
  const index = symbolOfType(wants) === symbolOfType(has) ? typeArgumentsOf(typeInfo, wants).indexOf(part) : -1;
  return typeArgumentsOf(typeInfo, has)[index];
}

/** The edits of `old` that may turn `target` into `source`: of the claim, of the return type, or of the whole. */
function* textsFor(
  typeInfo: TypeInfo,
  old: ts.TypeNode,
  source: ts.Signature,
  target: ts.Signature,
): Generator<[rank: number, text: string | undefined]> {
  const [actual, promised] = [source, target].map((signature) => predicateOf(typeInfo, signature));
  // A claim that is generic, or has lost its `null`, cannot be written elsewhere.
  if (actual && (source.typeParameters || claimDropsNull(typeInfo, source))) return;
  if (old === writtenReturnOf(target)) {
    yield [1, resultText(typeInfo, source, target, old)];
    return;
  }
  const type = typeInfo.checker.getTypeFromTypeNode(old);
  if (hasSignature(type, target)) {
    const [parameters, result] = [parameterTexts(typeInfo, target, old), resultText(typeInfo, source, target, old)];
    const text = parameters && result && `(${parameters.join(', ')}) => ${result}`;
    yield [4, text];
  } else if (actual?.type && promised?.type && actual.asserts === promised.asserts) {
    const isInput = ts.isParameter(old.parent) && !('body' in old.parent.parent);
    const other = isInput ? undefined : counterpart(typeInfo, type, promised.type, actual.type);
    if (other && other !== type && actual.subject === promised.subject) yield [0, typeAsSource(typeInfo, other, old)];
  }
}

/** The edits that may end the mismatch, the best first. A trial has to tell which does. */
export function retypingsFor(typeInfo: TypeInfo, { node, path, source, target }: UnsoundValue): Retyping[] {
  const name = path === '' && ts.isExpression(node) && isDottedName(node) ? node.getText() : undefined;
  const found: (Retyping & { rank: number })[] = [];
  for (const old of writtenTypesFor(typeInfo, node)) {
    if (ts.isHeritageClause(old.parent)) continue;
    const add = (rank: number, text: string | undefined, { keepsCalls = true, isOfSource = false } = {}): void => {
      const isOperand = ts.isUnionTypeNode(old.parent) || ts.isIntersectionTypeNode(old.parent);
      const code = text && (isOperand || ts.isArrayTypeNode(old.parent) ? asOperand(text, '&') : text);
      if (code) found.push({ old, edit: replace(old, withQuotesOf(old, code)), keepsCalls, isOfSource, rank });
    };
    // A structure is copied only if the function has no name to take the type from.
    for (const [rank, text] of textsFor(typeInfo, old, source, target))
      add(text && rank < 4 && isBulky(text.replace(/^asserts \S+ is /, '')) ? 3 : rank, text);
    // In a parameter or a member, the written type is that of the source, and the promise is made elsewhere.
    if (path !== '' || ts.getNameOfDeclaration(node.parent as ts.Declaration) === node)
      for (const [rank, text] of textsFor(typeInfo, old, target, source)) add(rank, text, { isOfSource: true });
    const isWhole = name && hasSignature(typeInfo.checker.getTypeFromTypeNode(old), target);
    const keepsCalls = takesAllOf(typeInfo, source, target);
    // `check satisfies typeof check` says nothing.
    const isIdle = ts.isExpression(old.parent) && isWithin(node, old.parent) && !ts.isFunctionLike(old.parent);
    if (isWhole) add(keepsCalls && !isIdle ? 2 : 5, `typeof ${name}`, { keepsCalls: keepsCalls && !isIdle });
  }
  const distance = ({ old }: Retyping): number => {
    let depth = 0;
    for (let outer = node; !isWithin(old, outer); outer = outer.parent) depth++;
    return depth;
  };
  return found.sort((a, b) => distance(a) - distance(b) || a.rank - b.rank);
}
