// Writes the predicate that a function lacks.
import ts from '../../compiler/compiler.cjs';
import { holderOf, subjectName } from '../../compiler/functions.js';
import { isExported } from '../../compiler/references.js';
import { isJavaScript } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { affectedByCalls } from '../../flow/affected-code.js';
import type { Edit } from '../../text/edits/edit.js';
import { annotate, functionTypeText, LONGEST_PREDICATE, setReturnType } from '../../text/edits/signatures.js';
import { narrowingAsSource } from '../../text/narrowing-source.js';
import { typeAsSource } from '../../text/type-source.js';
import type { Rewrite } from '../../trial/repairs.js';
import type { MissingPredicate } from './missing-predicates.js';

/** The predicate as source text, if its type can be written there. */
export function predicateText(
  typeInfo: TypeInfo,
  { fn, subject, narrowing }: MissingPredicate,
  { asserts }: { asserts: boolean },
): string | undefined {
  const name = subjectName(fn, subject);
  const head = `${asserts ? 'asserts ' : ''}${name}`;
  const type =
    narrowing && narrowingAsSource(typeInfo, narrowing, fn.body, subject === 'this' ? undefined : `typeof ${name}`);
  return narrowing ? type && `${head} is ${type}` : head;
}

/** Whether code that this file does not show may call the function. */
function hasOtherCallers(typeInfo: TypeInfo, { fn, name }: MissingPredicate): boolean {
  const owner = holderOf(fn) ?? fn;
  return ts.isClassElement(owner) || isExported(typeInfo, name);
}

export function signatureRewrite(
  typeInfo: TypeInfo,
  missing: MissingPredicate,
  predicate: string,
  edits: Edit[] | undefined,
): Rewrite {
  return {
    edits,
    // Many projects ban the type `Function`.
    safe:
      !hasOtherCallers(typeInfo, missing) &&
      predicate.length <= LONGEST_PREDICATE &&
      !missing.narrowing?.kept.every((member) => member === 'function'),
    regions: affectedByCalls(typeInfo, missing.name),
  };
}

/** An assertion in a variable needs the type on the variable, or its calls do not compile. */
export function writeAssertion(typeInfo: TypeInfo, { fn }: MissingPredicate, predicate: string): Edit[] | undefined {
  const holder = holderOf(fn);
  if (!holder || isJavaScript(fn)) return setReturnType(fn, predicate);
  const hasProperties = typeInfo.checker.getTypeAtLocation(holder.name).getProperties().length > 0;
  const type = hasProperties
    ? undefined
    : functionTypeText(fn, predicate, (parameter) =>
        typeAsSource(typeInfo, typeInfo.checker.getTypeAtLocation(parameter), holder),
      );
  return type === undefined ? undefined : annotate(holder, type);
}
