// Gives the target of an assertion call the written type that the compiler asks for.
import { type MissingAnnotation, mixesAssertions } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import { isInlineFunction } from '../../compiler/functions.js';
import { onlyOne, signaturesAt } from '../../compiler/signatures.js';
import {
  isCast,
  isDottedName,
  isJavaScript,
  receivingCall,
  withoutParentheses,
  withoutTypes,
  withParentheses,
} from '../../compiler/syntax.js';
import type { Typing } from '../../compiler/type-info.js';
import { replace } from '../../text/edits/edit.js';
import { constantName, prefixed } from '../../text/edits/names.js';
import { type Annotatable, annotate, functionTypeText, setReturnType } from '../../text/edits/signatures.js';
import { insertBefore } from '../../text/edits/statements.js';
import { spellType } from '../../text/type-source.js';
import type { Rewrite } from '../../trial/repairs.js';
import { type Annotation, declareOnItsOwn } from './repair-destructured.js';

/** The type of a callback's parameter, by way of the function that it is given to. */
function derivedParameterType(typing: Typing, parameter: ts.ParameterDeclaration): string | undefined {
  const fn = parameter.parent;
  const call = isInlineFunction(fn) ? receivingCall(fn) : undefined;
  const signature = call && isDottedName(call.expression) ? onlyOne(signaturesAt(typing, call.expression)) : undefined;
  if (!call?.arguments || !signature || signature.typeParameters || !isInlineFunction(fn)) return undefined;
  const callback = `Parameters<typeof ${call.expression.getText()}>[${call.arguments.indexOf(withParentheses(fn))}]`;
  const isOptional = typing.checker.getContextualType(fn)?.isUnion();
  return `Parameters<${isOptional ? `NonNullable<${callback}>` : callback}>[${fn.parameters.indexOf(parameter)}]`;
}

function annotationText(typing: Typing, declaration: Annotatable, needsMembers: boolean): string | undefined {
  const { checker } = typing;
  const value = declaration.initializer && withoutParentheses(declaration.initializer);
  const type = checker.getTypeAtLocation(declaration.name);
  const spell = (node: ts.Node): string | undefined => spellType(typing, checker.getTypeAtLocation(node), declaration);
  if (value && !needsMembers && checker.getTypeAtLocation(value) === type) {
    const isPlainName = isDottedName(value) && !(value.kind === ts.SyntaxKind.ThisKeyword && isJavaScript(value));
    if (isPlainName) return `typeof ${value.getText()}`;
    if (isCast(value) && !ts.isConstTypeReference(value.type) && !/\bany\b|\/[/*]/.test(value.type.getText()))
      return value.type.getText();
    const hasOwnSignature = isInlineFunction(value) && !isJavaScript(value) && type.getProperties().length === 0;
    const signature = hasOwnSignature ? functionTypeText(value, value.type?.getText() ?? 'never', spell) : undefined;
    if (signature) return signature;
  }
  if (!ts.isParameter(declaration)) return spellType(typing, type, declaration);
  return (
    spellType(typing, type, declaration, { imports: true }) ??
    (needsMembers ? undefined : derivedParameterType(typing, declaration))
  );
}

/** For a type that has no name here: a second constant, whose type `typeof` can name. */
function throughSecondConstant(typing: Typing, declaration: ts.VariableDeclaration): Annotation {
  const { initializer, name, parent: list } = declaration;
  const statement = list.parent;
  if (!initializer || !ts.isVariableStatement(statement)) return { edits: undefined };
  const second = constantName(typing, [prefixed('inferred', name.getText())], declaration);
  const annotation = annotate(declaration, `typeof ${second}`);
  // An anonymous function takes the name of its variable.
  const value = withoutTypes(initializer);
  const keepsName = !(isInlineFunction(value) || ts.isClassExpression(value)) || value.name !== undefined;
  const isFirst = statement.declarationList.declarations[0] === declaration;
  return {
    edits:
      annotation && isFirst
        ? insertBefore(
            statement,
            [`const ${second} = ${initializer.getText()}`],
            [...annotation, replace(initializer, second)],
          )
        : undefined,
    safe: keepsName,
    inventsName: true,
  };
}

export function addAnnotation(typing: Typing, { declaration, needsMembers }: MissingAnnotation): Annotation {
  if (ts.isBindingElement(declaration)) return declareOnItsOwn(typing, declaration);
  if (declaration.initializer && mixesAssertions(typing, declaration.initializer)) return { edits: undefined };
  const text = annotationText(typing, declaration, needsMembers);
  // The type of a class expression goes by the name of its variable.
  const isCircular = text?.split(/[^\p{ID_Continue}$ ]+/u).includes(`typeof ${declaration.name.getText()}`);
  const edits = text === undefined || isCircular ? undefined : annotate(declaration, text);
  if (edits) return { edits, safe: true };
  return ts.isVariableDeclaration(declaration) && !needsMembers
    ? throughSecondConstant(typing, declaration)
    : { edits };
}

export function declareNever(fn: ts.FunctionDeclaration): Rewrite {
  return { edits: setReturnType(fn, 'never'), safe: !fn.type };
}
