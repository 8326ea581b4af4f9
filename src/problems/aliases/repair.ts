// Repairs for a function that stands under a predicate which it does not keep.
import ts from '../../compiler/compiler.cjs';
import { claimDropsNull } from '../../compiler/dropped-null.js';
import { isInlineFunction } from '../../compiler/functions.js';
import { isReassigned } from '../../compiler/references.js';
import { parameterType, predicateOf, writtenReturnOf } from '../../compiler/signatures.js';
import { annotationOf, declarationOf, symbolAt } from '../../compiler/symbols.js';
import {
  descendants,
  isCast,
  isDottedName,
  isJavaScript,
  isLogical,
  operatorOf,
  outermostParentheses,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { mentions } from '../../compiler/types.js';
import { type Edit, replace } from '../../text/edits/edit.js';
import { throwIf } from '../../text/edits/statements.js';
import { styleOf, withQuotesOf } from '../../text/edits/style.js';
import { unusedAfter } from '../../text/edits/unused-types.js';
import { typeAsSource } from '../../text/type-source.js';
import type { Rewrite } from '../../trial/repairs.js';
import { isBrand } from '../../values/brands.js';
import type { UnsoundValue } from './unsound-values.js';

/** The part of an annotation that is the claimed type and nothing else: `T` in `asserts x is T` or in `Assert<T>`. */
function claimedTypeNode(typeInfo: TypeInfo, annotation: ts.TypeNode): ts.TypeNode | undefined {
  if (ts.isFunctionTypeNode(annotation))
    return ts.isTypePredicateNode(annotation.type) ? annotation.type.type : undefined;
  if (!ts.isTypeReferenceNode(annotation)) return undefined;
  const alias = declarationOf(symbolAt(typeInfo, annotation.typeName));
  if (!alias || !(ts.isTypeAliasDeclaration(alias) || ts.isInterfaceDeclaration(alias))) return undefined;

  const [signature] = typeInfo.checker.getTypeFromTypeNode(annotation).getCallSignatures();
  const predicate = signature && writtenReturnOf(signature);
  const claimed = predicate && ts.isTypePredicateNode(predicate) ? predicate.type?.getText() : undefined;
  const index = alias.typeParameters?.findIndex(({ name, constraint }) => name.text === claimed && !constraint) ?? -1;
  const mentions = [...descendants(alias)].filter(
    (node): node is ts.TypeReferenceNode => ts.isTypeReferenceNode(node) && node.getText() === claimed,
  );
  return mentions.length === 1 && mentions[0]?.parent === predicate ? annotation.typeArguments?.[index] : undefined;
}

/** Whether every call that `target` allows is one that `source` allows. */
function takesAllOf(typeInfo: TypeInfo, source: ts.Signature, target: ts.Signature): boolean {
  return target.getParameters().every((_, index) => {
    const [own, given] = [source, target].map((signature) => parameterType(typeInfo, signature, index));
    return own && given && (source.typeParameters !== undefined || typeInfo.checker.isTypeAssignableTo(given, own));
  });
}

/** Makes the annotation beside the value say what the value really claims. */
export function correctAnnotation(typeInfo: TypeInfo, { node, path, reason, source, promised }: UnsoundValue): Rewrite {
  const { checker } = typeInfo;
  const declaration = ts.isExpression(node) ? outermostParentheses(node).parent : undefined;
  const isOwn =
    declaration &&
    (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration)) &&
    declaration.name !== node;
  const annotation = isOwn && path === '' ? annotationOf(declaration) : undefined;
  const actual = predicateOf(typeInfo, source);
  if (!isOwn || !annotation || !actual || !ts.isMemberName(declaration.name) || actual.asserts !== promised.asserts)
    return { edits: undefined };
  // Other values of the variable, or another parameter, leave the author's intent in doubt.
  // A brand is what the annotation is there for.
  const erasesBrand = !!promised.type && mentions(typeInfo, promised.type, (type) => isBrand(typeInfo, type));
  const isCertain = reason !== 'otherSubject' && !isReassigned(typeInfo, declaration.name) && !erasesBrand;
  const rewrite = (old: ts.Node, text: string, keepsRest = true): Rewrite => ({
    edits: [replace(old, withQuotesOf(old, text))],
    safe:
      isCertain &&
      keepsRest &&
      unusedAfter(old.getSourceFile(), [replace(old, text)]).every(({ parent }) => ts.isImportSpecifier(parent)),
    exposesErrors: true,
  });

  const [target] = checker.getTypeFromTypeNode(annotation).getCallSignatures();
  const wide = target && promised.subject !== 'this' ? parameterType(typeInfo, target, promised.subject) : undefined;
  const fits =
    reason !== 'otherSubject' &&
    wide &&
    actual.type &&
    !source.typeParameters &&
    !claimDropsNull(typeInfo, source) &&
    checker.isTypeAssignableTo(actual.type, wide);
  const claimed = fits ? claimedTypeNode(typeInfo, annotation) : undefined;
  const text = claimed && actual.type && typeAsSource(typeInfo, actual.type, declaration);
  if (claimed && text) return rewrite(claimed, text);
  const isWhole = !ts.isUnionTypeNode(annotation) && !ts.isIntersectionTypeNode(annotation);
  return ts.isExpression(node) && isDottedName(node) && ts.isVariableDeclaration(declaration)
    ? rewrite(annotation, `typeof ${node.getText()}`, isWhole && !!target && takesAllOf(typeInfo, source, target))
    : { edits: undefined };
}

/** Wraps a guard in a function that throws where the guard returns false. */
export function throwUnlessGuard(typeInfo: TypeInfo, { node, path, source, target }: UnsoundValue): Edit[] | undefined {
  const isValue =
    ts.isExpression(node) && !ts.isClassElement(node.parent)
      ? !ts.isMethodDeclaration(node.parent) && !ts.isExpressionWithTypeArguments(node)
      : ts.isPropertyDeclaration(node.parent) && node.parent.initializer === node;
  if (!isValue || !ts.isExpression(node) || path !== '' || predicateOf(typeInfo, source)?.subject === 'this')
    return undefined;
  const used = new Set([...descendants(node)].filter(ts.isIdentifier).map(({ text }) => text));
  const isRest = ({ valueDeclaration: one }: ts.Symbol): boolean =>
    !!one && ts.isParameter(one) && !!one.dotDotDotToken;
  const own = source.getParameters();
  const names = target
    .getParameters()
    .slice(0, own.some(isRest) ? undefined : own.length)
    .map((parameter, index) => {
      const { name } = own[index] && isRest(own[index]) === isRest(parameter) ? own[index] : parameter;
      return (isRest(parameter) ? '...' : '') + (used.has(name) || name.startsWith('__') ? `argument${index}` : name);
    })
    .join(', ');
  const guard =
    isInlineFunction(node) || ts.isBinaryExpression(node) || (!isJavaScript(node) && ts.isAsExpression(node))
      ? `(${node.getText()})`
      : node.getText();
  const { semicolon } = styleOf(node.getSourceFile());
  const wrapper = `(${names}) => { ${throwIf(node, `!${guard}(${names})`)}${semicolon} }`;
  if (ts.isShorthandPropertyAssignment(node.parent)) return [replace(node, `${guard}: ${wrapper}`)];
  return [
    replace(
      node,
      isCast(node.parent) || ts.isSatisfiesExpression(node.parent) || isLogical(operatorOf(node.parent))
        ? `(${wrapper})`
        : wrapper,
    ),
  ];
}
