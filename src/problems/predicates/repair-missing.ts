// Writes the predicate that a function lacks.
import ts from '../../compiler/compiler.cjs';
import { holderOf, type Implementation, subjectName } from '../../compiler/functions.js';
import { isExported } from '../../compiler/references.js';
import { isJavaScript } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { affectedByCalls } from '../../flow/affected-code.js';
import type { Edit } from '../../text/edits/edit.js';
import { annotate, functionTypeText, LONGEST_PREDICATE, setReturnType } from '../../text/edits/signatures.js';
import { narrowingAsSource } from '../../text/narrowing-source.js';
import { typeAsSource } from '../../text/type-source.js';
import { type Rewrite, tryForCost, tryRewrite } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';
import type { MissingGuard, MissingPredicate } from './missing-predicates.js';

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

/** Undefined if a use in the file would not survive the predicate, or it has to end a cost and does not. */
export function* writeGuard(typeInfo: TypeInfo, missing: MissingGuard, predicate: string): Search<Rewrite | undefined> {
  const { fn, needsCost } = missing;
  const rewrite = signatureRewrite(typeInfo, missing, predicate, setReturnType(fn, predicate));
  const tried = yield* (needsCost ? tryForCost : tryRewrite)(typeInfo, fn.getSourceFile(), rewrite);
  if (!tried) return needsCost ? undefined : { edits: rewrite.edits };
  return tried.compiles ? tried : undefined;
}

/** An assertion in a variable needs the type on the variable, or its calls do not compile. */
export function writeAssertion(typeInfo: TypeInfo, fn: Implementation, predicate: string): Edit[] | undefined {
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
