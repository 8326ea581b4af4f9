// Gives the first value of a variable its whole type, so that the compiler has nothing to narrow it to.
import ts from '../../compiler/compiler.cjs';
import { asDeclared } from '../../compiler/signatures.js';
import { annotationOf, symbolAt } from '../../compiler/symbols.js';
import { isJavaScript, withoutParentheses } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isNullish, isUndefined, membersOf } from '../../compiler/types.js';
import { commentsBetween, type Edit, insert, isUnary, remove, surround } from '../../text/edits/edit.js';
import { styleOf, withQuotesOf } from '../../text/edits/style.js';
import { asOperand, collapseLiterals, isBulky, typeAsSource } from '../../text/type-source.js';
import { nestedWritesOf, valueGivenTo, type Variable } from './stale-reads.js';

export interface Widening {
  readonly form: 'dropUndefined' | 'cast' | 'typeArgument';
  readonly edits: readonly Edit[];
  readonly safe: boolean;
}

/** The type of a variable without an annotation. `let found = null` has none, and takes that of all its values. */
function inferredTypeText(typeInfo: TypeInfo, variable: Variable): string | undefined {
  const { checker } = typeInfo;
  const declared = checker.getTypeAtLocation(variable.name);
  if (!isTypeFlagSet(declared, ts.TypeFlags.Any)) return typeAsSource(typeInfo, declared, variable);
  const types = [...nestedWritesOf(typeInfo, variable).map(valueGivenTo), variable.initializer].map((value) =>
    value ? checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(value)) : declared,
  );
  const members = collapseLiterals(typeInfo, [...new Set(types.flatMap(membersOf))]);
  const texts = members
    .sort((a, b) => Number(isNullish(a)) - Number(isNullish(b)))
    .map((member) => typeAsSource(typeInfo, member, variable));
  return texts.every((text) => text !== undefined) ? texts.map((text) => asOperand(text, '|')).join(' | ') : undefined;
}

/** Whether `node` is one primitive value, written out. A cast of anything else could hide a later mistake. */
function isLiteral(typeInfo: TypeInfo, node: ts.Expression): boolean {
  if (ts.isPropertyAccessExpression(node))
    return !!((symbolAt(typeInfo, node)?.flags ?? 0) & ts.SymbolFlags.EnumMember);
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  const keywords = [ts.SyntaxKind.NullKeyword, ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword];
  return ts.isLiteralExpression(node) || keywords.includes(node.kind) || isUndefinedLiteral(typeInfo, node);
}

function isUndefinedLiteral({ checker }: TypeInfo, node: ts.Expression): boolean {
  const isSpelled = ts.isVoidExpression(node) ? ts.isNumericLiteral(node.expression) : node.getText() === 'undefined';
  return isSpelled && isUndefined(checker.getTypeAtLocation(node));
}

/** Whether `call` infers its one type argument, and returns a value of that type. */
function returnsTypeArgument(typeInfo: TypeInfo, call: ts.CallExpression): boolean {
  const resolved = call.typeArguments ? undefined : typeInfo.checker.getResolvedSignature(call);
  const declared = resolved && asDeclared(typeInfo, resolved);
  return declared?.typeParameters?.length === 1 && declared.getReturnType() === declared.typeParameters[0];
}

/** In JavaScript, a comment that holds only the type moves, and any other stays. */
function castInComment({ initializer }: Variable, annotation: ts.TypeNode): Edit[] {
  const comment = ts.findAncestor(annotation, ts.isJSDoc);
  const isBare = comment?.tags?.length === 1 && /^\/\*\* ?@type ?\{.*\} ?\*\/$/.test(comment.getText());
  const text = isBare ? comment.getText() : `/** @type {${annotation.getText()}} */`;
  return [
    ...(isBare ? [remove(comment.pos, comment.parent.getStart())] : []),
    ...surround(initializer, `${text} (`, ')'),
  ];
}

/** Undefined if the type cannot be written. */
export function widenFirstValue(typeInfo: TypeInfo, variable: Variable): Widening | undefined {
  const { name, initializer, parent } = variable;
  const file = variable.getSourceFile();
  const annotation = annotationOf(variable);
  const inferred = annotation || isJavaScript(variable) ? undefined : inferredTypeText(typeInfo, variable);
  const type = annotation?.getText() ?? (inferred && withQuotesOf(variable, inferred));
  if (!type) return undefined;
  const value = withoutParentheses(initializer);
  const isPlain = !inferred || !isBulky(inferred);

  // A `var` keeps its value when its declaration runs again.
  if (parent.flags & ts.NodeFlags.Let && ts.isIdentifier(value) && isUndefinedLiteral(typeInfo, value)) {
    const { end } = variable.type ?? name;
    const comments = commentsBetween(file, end, variable.end);
    const text =
      (inferred ? `: ${type}` : '') +
      comments.map((one) => ` ${one}${one.startsWith('//') ? styleOf(file).newline : ''}`).join('');
    return { form: 'dropUndefined', edits: [{ start: end, end: variable.end, text }], safe: isPlain };
  }
  const safe = isPlain && isLiteral(typeInfo, value);
  if (annotation && !variable.type) return { form: 'cast', edits: castInComment(variable, annotation), safe };

  // The annotation moves with its comments and line breaks.
  const moved = annotation?.getFullText().replace(/^(?=\S)/, ' ') ?? ` ${type}`;
  const removal = annotation ? [remove(annotation.pos - ':'.length, annotation.end)] : [];
  if (ts.isCallExpression(value) && !value.questionDotToken && returnsTypeArgument(typeInfo, value)) {
    const edits = [...removal, insert(value.expression.end, `<${moved.trimStart()}>`)];
    return { form: 'typeArgument', edits, safe: isPlain };
  }
  const cast = isUnary(initializer)
    ? [insert(variable.end, ` as${moved}`)]
    : surround(initializer, '(', `) as${moved}`);
  return { form: 'cast', edits: [...removal, ...cast], safe };
}
