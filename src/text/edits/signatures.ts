// Edits to return types and annotations.
import ts from '../../compiler/compiler.cjs';
import { isInlineFunction, returnAnnotation } from '../../compiler/functions.js';
import { isJavaScript } from '../../compiler/syntax.js';
import { commentsBetween, type Edit, insert, replace, surround, tokenOf } from './edit.js';
import { breakLike, withQuotesOf } from './style.js';

/** A written predicate of more characters than this is only suggested. */
export const LONGEST_PREDICATE = 80;

/** The only parameter of `x => …`, which has no parentheses. */
function bareParameterOf(fn: ts.SignatureDeclaration): ts.ParameterDeclaration | undefined {
  return tokenOf(fn, ts.SyntaxKind.CloseParenToken) ? undefined : fn.parameters[0];
}

function isDocumented(node: ts.Node): boolean {
  return node.getSourceFile().text.slice(node.pos, node.getStart()).includes('/**');
}

/** The comment that gives a function in JavaScript its return type. */
export function returnsComment(type: string): string {
  return `/** @returns {${type}} */ `;
}

function returnTypeInComment(fn: ts.SignatureDeclaration, type: string): Edit[] | undefined {
  // A second comment would hide the first, so the tag joins it.
  const comment = ts.getJSDocCommentsAndTags(fn).at(-1);
  const lastLine = comment && /(\r?\n[\t ]*)\*\/$/.exec(comment.getText());
  const tag = lastLine ? `* @returns {${type}}${lastLine[1]}` : `@returns {${type}} `;
  if (comment) return /\s\*\/$/.test(comment.getText()) ? [insert(comment.end - '*/'.length, tag)] : undefined;
  return [
    insert(fn.getStart(), isInlineFunction(fn) ? returnsComment(type) : returnsComment(type).trimEnd() + breakLike(fn)),
  ];
}

/** Writes the return type, as JSDoc in JavaScript. Undefined where there is no place for that. */
export function setReturnType(fn: ts.SignatureDeclaration, type: string): Edit[] | undefined {
  const text = withQuotesOf(fn, type);
  const written = returnAnnotation(fn);
  if (written) return [replace(written, text)];
  if (isJavaScript(fn)) return returnTypeInComment(fn, text);
  const bare = bareParameterOf(fn);
  return bare
    ? surround(bare, '(', `): ${text}`)
    : [insert(tokenOf(fn, ts.SyntaxKind.CloseParenToken)?.end ?? fn.end, `: ${text}`)];
}

export function removeType(owner: ts.SignatureDeclaration | ts.VariableDeclaration): Edit[] {
  const colon = tokenOf(owner, ts.SyntaxKind.ColonToken);
  if (!owner.type || !colon) return [];
  // No line may end before `=>`, so only a comment within a line can stay.
  const comments = commentsBetween(owner.getSourceFile(), colon.pos, owner.type.getStart());
  const text = comments.map((comment) => (/^\/\*.*\*\/$/.test(comment) ? ` ${comment}` : '')).join('');
  return [{ start: colon.pos, end: owner.type.end, text }];
}

export type Annotatable = ts.VariableDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration;

/** Gives a declaration a type, as JSDoc in JavaScript. Undefined where there is no place for that. */
export function annotate(declaration: Annotatable, type: string): Edit[] | undefined {
  const text = withQuotesOf(declaration, type);
  if (isJavaScript(declaration)) return annotateInComment(declaration, text);
  if (ts.isParameter(declaration) && bareParameterOf(declaration.parent))
    return surround(declaration, '(', `: ${text})`);
  const mark = ts.isVariableDeclaration(declaration) ? undefined : declaration.questionToken;
  return [insert((mark ?? declaration.name).end, `: ${text}`)];
}

function annotateInComment(declaration: Annotatable, type: string): Edit[] | undefined {
  if (type.includes('*/') || type.includes('\n')) return undefined;
  const tag = `/** @type {${type}} */`;
  if (ts.isParameter(declaration)) {
    return bareParameterOf(declaration.parent)
      ? surround(declaration, `(${tag} `, ')')
      : [insert(declaration.getStart(), `${tag} `)];
  }
  const isAlone =
    ts.isVariableDeclaration(declaration) &&
    ts.isVariableDeclarationList(declaration.parent) &&
    declaration.parent.declarations.length === 1;
  const owner = isAlone ? declaration.parent.parent : declaration;
  // Only the last comment before a statement counts, so the type of a documented variable goes beside its name.
  if (isDocumented(owner)) return isAlone ? [insert(declaration.getStart(), `${tag} `)] : undefined;
  return [insert(owner.getStart(), tag + breakLike(owner))];
}

/** A parameter type without `any`, where `unknown` takes the same arguments. */
function parameterTypeText({ type, dotDotDotToken }: ts.ParameterDeclaration): string | undefined {
  const text = type?.getText();
  return text === (dotDotDotToken ? 'any[]' : 'any') ? text.replace('any', 'unknown') : text;
}

/** The type of `fn` with the given result, in the author's own words. `spell` supplies what they left to inference. */
export function functionTypeText(
  fn: ts.SignatureDeclaration,
  result: string,
  spell: (parameter: ts.ParameterDeclaration) => string | undefined,
): string | undefined {
  const parameters = fn.parameters.map((parameter, index) => {
    const { name, dotDotDotToken, questionToken, initializer } = parameter;
    const type = parameterTypeText(parameter) ?? spell(parameter);
    const isLast = fn.parameters
      .slice(index)
      .every((next) => next.initializer ?? next.questionToken ?? next.dotDotDotToken);
    if (type === undefined || (initializer && !isLast)) return undefined;
    const label = ts.isIdentifier(name) ? name.text : `options${index > 1 ? index : ''}`;
    return `${dotDotDotToken ? '...' : ''}${label}${(questionToken ?? initializer) ? '?' : ''}: ${type}`;
  });
  if (parameters.includes(undefined)) return undefined;
  const generics = fn.typeParameters ? `<${fn.typeParameters.map((parameter) => parameter.getText()).join(', ')}>` : '';
  const text = `${generics}(${parameters.join(', ')}) => ${result}`;
  return /\bany\b|\/[/*]/.test(text) ? undefined : text;
}

/** A declaration with a type, in the language of the file that `node` is in, and without its semicolon. */
export function typedConstant(node: ts.Node, name: string, type: string, value: string, keyword = 'const '): string {
  const text = withQuotesOf(node, type);
  return isJavaScript(node)
    ? `${keyword}/** @type {${text}} */ ${name} = ${value}`
    : `${keyword}${name}: ${text} = ${value}`;
}
