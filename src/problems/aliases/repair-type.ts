// Edits that make a written type say what a function does.
import ts from '../../compiler/compiler.cjs';
import { claimDropsNull } from '../../compiler/dropped-null.js';
import { subjectName } from '../../compiler/functions.js';
import { parameterType, predicateOf, writtenReturnOf } from '../../compiler/signatures.js';
import { contains, isDottedName, isWithin } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { areEquivalent, isGeneric, symbolOfType, typeArgumentsOf } from '../../compiler/types.js';
import { type Annotation, annotationFor } from '../../text/annotation-source.js';
import { type Edit, replace } from '../../text/edits/edit.js';
import { withQuotesOf } from '../../text/edits/style.js';
import { asOperand, isBulky, typeAsSource } from '../../text/type-source.js';
import type { UnsoundValue } from './unsound-values.js';
import { writtenTypesFor } from './written-types.js';

export interface Retyping {
  readonly old: ts.TypeNode;
  readonly edit: Edit;
  readonly imports: readonly Edit[];
  /** It keeps less than the old type said: some calls are no longer allowed, or nothing is compared. */
  readonly losesMore?: boolean;
  /** It changes the type of the function to the promised one, and not the promise. */
  readonly isOfSource?: boolean;
}

/** The ways to correct a type, the best first. A structure is copied only if the function has no name to take it from. */
const WAYS = ['claim', 'result', 'typeof', 'bulky', 'signature', 'lossyTypeof'] as const;
type Way = (typeof WAYS)[number];

/** `type`, which `signature` claims, in the author's words if those are at hand. */
function claimText(typeInfo: TypeInfo, signature: ts.Signature, type: ts.Type, at: ts.Node): Annotation | undefined {
  const predicate = writtenReturnOf(signature);
  const written = predicate && ts.isTypePredicateNode(predicate) ? predicate.type : undefined;
  const isAtHand =
    written?.getSourceFile() === at.getSourceFile() &&
    !contains(written, ({ kind }) => kind === ts.SyntaxKind.AnyKeyword) &&
    (typeInfo.checker.getTypeFromTypeNode(written) === type || contains(written, ts.isThisTypeNode));
  return isAtHand ? { text: written.getText() } : annotationFor(typeInfo, type, at);
}

/** The predicate of `signature` as the return type of `fn`, or with `asserts`, as that of an assertion. */
export function predicateText(
  typeInfo: TypeInfo,
  signature: ts.Signature,
  fn: ts.SignatureDeclaration | ts.JSDocSignature | undefined,
  at: ts.Node,
  { asserts = false } = {},
): Annotation | undefined {
  const predicate = predicateOf(typeInfo, signature);
  const name = predicate && fn && !ts.isJSDocSignature(fn) && subjectName(fn, predicate.subject);
  const claimed = predicate?.type && claimText(typeInfo, signature, predicate.type, at);
  if (!name || (predicate.type && !claimed)) return undefined;
  const subject = asserts || predicate.asserts ? `asserts ${name}` : name;
  return claimed ? { ...claimed, text: `${subject} is ${claimed.text}` } : { text: subject };
}

/** The parameters of `signature` as source, each on its own. */
export function parameterTexts(typeInfo: TypeInfo, signature: ts.Signature, at: ts.Node): string[] | undefined {
  const texts = signature.getParameters().map((parameter) => {
    const node = parameter.valueDeclaration;
    const type = typeAsSource(typeInfo, typeInfo.checker.getTypeOfSymbol(parameter), at);
    if (!type || !node || !ts.isParameter(node) || !ts.isIdentifier(node.name)) return undefined;
    const mark = (node.questionToken ?? node.initializer) ? '?' : '';
    return `${node.dotDotDotToken ? '...' : ''}${parameter.name}${mark}: ${type}`;
  });
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

/** What `source` does, as the return type of `target`. */
function resultText(
  typeInfo: TypeInfo,
  source: ts.Signature,
  target: ts.Signature,
  at: ts.Node,
): Annotation | undefined {
  if (predicateOf(typeInfo, source)) return predicateText(typeInfo, source, target.declaration, at);
  const text = typeAsSource(typeInfo, source.getReturnType(), at);
  return { text: text && !isBulky(text) ? text : 'void' };
}

function hasSignature({ checker }: TypeInfo, node: ts.TypeNode, signature: ts.Signature): boolean {
  const type = checker.getTypeFromTypeNode(node);
  return !isGeneric(type) && type.getCallSignatures().includes(signature);
}

function takesAllOf(typeInfo: TypeInfo, source: ts.Signature, target: ts.Signature): boolean {
  return target.getParameters().every((_, index) => {
    const [own, given] = [source, target].map((signature) => parameterType(typeInfo, signature, index));
    return own && given && (source.typeParameters !== undefined || typeInfo.checker.isTypeAssignableTo(given, own));
  });
}

/** The text for `old` that may turn `target` into `source`, if `old` is its claim, its return type or all of it. */
function textFor(
  typeInfo: TypeInfo,
  old: ts.TypeNode,
  source: ts.Signature,
  target: ts.Signature,
): [Way, Annotation | undefined] | [] {
  const [actual, promised] = [source, target].map((signature) => predicateOf(typeInfo, signature));
  // A claim that is generic, or has lost its `null`, cannot be written elsewhere.
  if (actual && (source.typeParameters || claimDropsNull(typeInfo, source))) return [];
  if (old === writtenReturnOf(target)) return ['result', resultText(typeInfo, source, target, old)];
  if (hasSignature(typeInfo, old, target)) {
    const [parameters, result] = [parameterTexts(typeInfo, target, old), resultText(typeInfo, source, target, old)];
    return ['signature', parameters && result && { ...result, text: `(${parameters.join(', ')}) => ${result.text}` }];
  }
  const [has, wants] = [actual?.type, promised?.type];
  const isInput = ts.isParameter(old.parent) && !('body' in old.parent.parent);
  if (!has || !wants || isInput || actual?.asserts !== promised?.asserts) return [];
  const type = typeInfo.checker.getTypeFromTypeNode(old);
  if (type.flags === wants.flags && areEquivalent(typeInfo, type, wants))
    return ['claim', claimText(typeInfo, source, has, old)];
  // The `string` of a `ListOf<string>`, which claims `string[]`.
  const index = symbolOfType(wants) === symbolOfType(has) ? typeArgumentsOf(typeInfo, wants).indexOf(type) : -1;
  const part = typeArgumentsOf(typeInfo, has)[index];
  return part && part !== type ? ['claim', annotationFor(typeInfo, part, old)] : [];
}

/** The edits that may end the mismatch, the nearest and best first. A trial has to tell which does. */
export function retypingsFor(typeInfo: TypeInfo, { node, path, source, target }: UnsoundValue): Retyping[] {
  const found: (Retyping & { readonly rank: number })[] = [];
  for (const old of writtenTypesFor(typeInfo, node)) {
    const { parent } = old;
    const add = ([given, annotation]: [Way, Annotation | undefined] | [], facts?: Partial<Retyping>): void => {
      if (!given || !annotation || ts.isHeritageClause(parent)) return;
      const { text, imports = [] } = annotation;
      const way = (given === 'claim' || given === 'result') && isBulky(text) ? 'bulky' : given;
      const isOperand = ts.isUnionTypeNode(parent) || ts.isIntersectionTypeNode(parent) || ts.isArrayTypeNode(parent);
      const edit = replace(old, withQuotesOf(old, isOperand ? asOperand(text, '&') : text));
      let rank = WAYS.indexOf(way);
      for (let outer = node; !isWithin(old, outer); outer = outer.parent) rank += WAYS.length;
      found.push({ old, edit, imports, rank, ...facts });
    };
    add(textFor(typeInfo, old, source, target));
    // In a parameter or a member, the written type is that of the source, and the promise is made elsewhere.
    if (path !== '' || (node.parent as ts.NamedDeclaration).name === node)
      add(textFor(typeInfo, old, target, source), { isOfSource: true });
    if (path === '' && ts.isExpression(node) && isDottedName(node) && hasSignature(typeInfo, old, target)) {
      // `check satisfies typeof check` compares nothing.
      const losesMore =
        !takesAllOf(typeInfo, source, target) ||
        (parent === node.parent && ts.isExpression(parent) && !ts.isArrowFunction(parent));
      add([losesMore ? 'lossyTypeof' : 'typeof', { text: `typeof ${node.getText()}` }], { losesMore });
    }
  }
  return found.sort((a, b) => a.rank - b.rank);
}
