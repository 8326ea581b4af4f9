// Gives the target of an assertion call the written type that the compiler asks for.
import { type MissingAnnotation, mixesAssertions } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import { dropsNull } from '../../compiler/dropped-null.js';
import { isInlineFunction } from '../../compiler/functions.js';
import { onlyOne, signaturesAt } from '../../compiler/signatures.js';
import {
  isCast,
  isDottedName,
  isJavaScript,
  outermostParentheses,
  receivingCall,
  withoutParentheses,
  withoutTypes,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { replace } from '../../text/edits/edit.js';
import { constantName, prefixed } from '../../text/edits/names.js';
import { type Annotatable, annotate, functionTypeText, setReturnType } from '../../text/edits/signatures.js';
import { insertBefore } from '../../text/edits/statements.js';
import { typeAsSource } from '../../text/type-source.js';
import type { Rewrite } from '../../trial/repairs.js';
import { type Annotation, declareOnItsOwn } from './repair-destructured.js';

/** The type of a callback's parameter, by way of the function that it is given to. */
function derivedParameterType(typeInfo: TypeInfo, parameter: ts.ParameterDeclaration): string | undefined {
  const fn = parameter.parent;
  const call = isInlineFunction(fn) ? receivingCall(fn) : undefined;
  const signature =
    call && isDottedName(call.expression) ? onlyOne(signaturesAt(typeInfo, call.expression)) : undefined;
  if (!call?.arguments || !signature || signature.typeParameters || !isInlineFunction(fn)) return undefined;
  const callback = `Parameters<typeof ${call.expression.getText()}>[${call.arguments.indexOf(outermostParentheses(fn))}]`;
  const isOptional = typeInfo.checker.getContextualType(fn)?.isUnion();
  return `Parameters<${isOptional ? `NonNullable<${callback}>` : callback}>[${fn.parameters.indexOf(parameter)}]`;
}

function annotationText(typeInfo: TypeInfo, declaration: Annotatable, needsMembers: boolean): string | undefined {
  const { checker } = typeInfo;
  const value = declaration.initializer && withoutParentheses(declaration.initializer);
  const type = checker.getTypeAtLocation(declaration.name);
  const spell = (node: ts.Node): string | undefined =>
    typeAsSource(typeInfo, checker.getTypeAtLocation(node), declaration);
  if (value && !needsMembers && checker.getTypeAtLocation(value) === type) {
    const isPlainName = isDottedName(value) && !(value.kind === ts.SyntaxKind.ThisKeyword && isJavaScript(value));
    if (isPlainName) return `typeof ${value.getText()}`;
    if (isCast(value) && !ts.isConstTypeReference(value.type) && !/\bany\b|\/[/*]/.test(value.type.getText()))
      return value.type.getText();
    const hasOwnSignature = isInlineFunction(value) && !isJavaScript(value) && type.getProperties().length === 0;
    const signature = hasOwnSignature ? functionTypeText(value, value.type?.getText() ?? 'never', spell) : undefined;
    if (signature) return signature;
    if (ts.isCallExpression(value) && value.typeArguments?.some((one) => dropsNull(typeInfo, one))) return undefined;
  }
  if (!ts.isParameter(declaration)) return typeAsSource(typeInfo, type, declaration);
  return (
    typeAsSource(typeInfo, type, declaration, { imports: true }) ??
    (needsMembers ? undefined : derivedParameterType(typeInfo, declaration))
  );
}

/** For a type that has no name here: a second constant, whose type `typeof` can name. */
function throughSecondConstant(typeInfo: TypeInfo, declaration: ts.VariableDeclaration): Annotation {
  const { initializer, name, parent: list } = declaration;
  const statement = list.parent;
  if (!initializer || !ts.isVariableStatement(statement)) return { edits: undefined };
  const second = constantName(typeInfo, [prefixed('inferred', name.getText())], declaration);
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

export function addAnnotation(typeInfo: TypeInfo, { declaration, needsMembers }: MissingAnnotation): Annotation {
  if (ts.isBindingElement(declaration)) return declareOnItsOwn(typeInfo, declaration);
  if (declaration.initializer && mixesAssertions(typeInfo, declaration.initializer)) return { edits: undefined };
  const text = annotationText(typeInfo, declaration, needsMembers);
  // The type of a class expression goes by the name of its variable.
  const isCircular = text?.split(/[^\p{ID_Continue}$ ]+/u).includes(`typeof ${declaration.name.getText()}`);
  const edits = text === undefined || isCircular ? undefined : annotate(declaration, text);
  if (edits) return { edits, safe: true };
  return ts.isVariableDeclaration(declaration) && !needsMembers
    ? throughSecondConstant(typeInfo, declaration)
    : { edits };
}

export function declareNever(fn: ts.FunctionDeclaration): Rewrite {
  return { edits: setReturnType(fn, 'never'), safe: !fn.type };
}
