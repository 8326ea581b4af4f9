// Gives a declaration in the target of a call the written type that the compiler asks for.
import type { MissingAnnotation } from '../../compiler/call-targets.js';
import ts from '../../compiler/compiler.cjs';
import { isInlineFunction } from '../../compiler/functions.js';
import { isExported, usesOfName } from '../../compiler/references.js';
import { callOf, withoutTypes } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { mentions } from '../../compiler/types.js';
import { replace } from '../../text/edits/edit.js';
import { type Annotatable, annotate } from '../../text/edits/signatures.js';
import { insertBefore } from '../../text/edits/statements.js';
import type { Rewrite } from '../../trial/repairs.js';
import { annotationsFor, secondNameFor } from './annotations.js';
import { underSecondName, withOwnDeclaration } from './repair-destructured.js';

/** The most arguments that a variable is called with, if calls in its file are all its uses. */
function arityOf(typeInfo: TypeInfo, { name }: Annotatable): number | undefined {
  if (!ts.isIdentifier(name) || !ts.isVariableDeclaration(name.parent) || isExported(typeInfo, name)) return undefined;
  return Math.max(...usesOfName(typeInfo, name).map((use) => callOf(use)?.arguments.length ?? Infinity));
}

/** The repairs that write a type and need no new name, best first. */
export function* withAnnotation(
  typeInfo: TypeInfo,
  { declaration, needsMembers, use }: MissingAnnotation,
): Generator<Rewrite, undefined> {
  if (ts.isBindingElement(declaration)) return yield* withOwnDeclaration(typeInfo, declaration);
  const { checker } = typeInfo;
  const { initializer, name } = declaration;
  const declared = checker.getTypeAtLocation(name);
  // `let check;` and `const checks = []` have their type only at a use, and other uses may have another.
  const evolves =
    ts.isVariableDeclaration(declaration) &&
    use?.getText() === name.getText() &&
    declared !== checker.getTypeAtLocation(use) &&
    mentions(typeInfo, declared, (one) => isTypeFlagSet(one, ts.TypeFlags.Any));
  const type = evolves ? checker.getTypeAtLocation(use) : declared;
  const value =
    initializer && !needsMembers && checker.getTypeAtLocation(initializer) === type ? initializer : undefined;
  const subject = { type, at: declaration, value, arity: arityOf(typeInfo, declaration) };
  for (const { text, imports = [] } of annotationsFor(typeInfo, subject)) {
    const edits = annotate(declaration, text);
    if (edits) yield { edits: [...imports, ...edits], safe: !evolves };
  }
}

/** For a type that has no name here: a second constant, whose type `typeof` can name. */
export function* withSecondConstant(
  typeInfo: TypeInfo,
  { declaration, needsMembers }: MissingAnnotation,
): Generator<Rewrite, undefined> {
  if (ts.isBindingElement(declaration)) return yield* underSecondName(typeInfo, declaration);
  if (!ts.isVariableDeclaration(declaration) || needsMembers) return;
  const { initializer, name, parent: list } = declaration;
  const statement = list.parent;
  if (!initializer || !ts.isVariableStatement(statement)) return;
  const second = secondNameFor(typeInfo, name);
  const annotation = annotate(declaration, `typeof ${second}`);
  if (!annotation || statement.declarationList.declarations[0] !== declaration) return;
  const value = withoutTypes(initializer);
  yield {
    edits: insertBefore(
      statement,
      [`const ${second} = ${initializer.getText()}`],
      [...annotation, replace(initializer, second)],
    ),
    // An anonymous function takes the name of its variable.
    safe: !(isInlineFunction(value) || ts.isClassExpression(value)) || value.name !== undefined,
  };
}
