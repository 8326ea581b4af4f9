// Repairs for a predicate that its body does not bear out.
import ts from '../analysis/compiler.cjs';
import { type Claim, type Fault, rejectedMembers, runsOf } from '../analysis/counterexamples.js';
import { exploreFunction, passes, returns } from '../analysis/evaluation/explore.js';
import { soleResult, subjectName } from '../analysis/functions.js';
import { isExact, narrowingOn } from '../analysis/narrowing.js';
import { spellNarrowing } from '../analysis/spelling.js';
import { operatorOf, withoutParentheses } from '../analysis/syntax.js';
import { membersOf } from '../analysis/types.js';
import type { Typing } from '../analysis/typing.js';
import { writtenPredicateOf } from '../analysis/written-predicates.js';
import { accessText } from '../fixes/callbacks.js';
import { type Edit, insert, replace, surround } from '../fixes/edit.js';
import { setReturnType } from '../fixes/signatures.js';
import { insertFirst, negation, throwIf } from '../fixes/statements.js';

/** The predicate that the body does bear out, or else the plain return type. */
export function truthfulSignature(typing: Typing, claim: Claim): { text: string; edits: Edit[] | undefined } {
  const { fn, subject, asserts, wide } = claim;
  const runs = runsOf(typing, claim)?.filter(asserts ? returns : passes);
  const narrowing = runs && narrowingOn(typing, wide, runs);
  const holds =
    narrowing && (asserts || isExact(typing, narrowing, (question) => exploreFunction(typing, fn, subject, question)));
  const type = holds ? spellNarrowing(typing, narrowing, fn.body) : undefined;
  const predicate = type && `${asserts ? 'asserts ' : ''}${subjectName(fn, subject)} is ${type}`;
  const written = writtenPredicateOf(fn);
  const text = predicate && predicate !== written?.getText() ? predicate : asserts ? 'void' : 'boolean';
  return { text, edits: written && setReturnType(fn, text) };
}

/** Inverts a guard that rejects its whole type. */
export function invertedBody(typing: Typing, claim: Claim): Edit[] | undefined {
  const result = claim.asserts ? undefined : soleResult(claim.fn);
  const isNegative = result && /^!|!==?/.test(result.getText()) && !/&&|\|\|/.test(result.getText());
  if (!isNegative || !claim.type || rejectedMembers(typing, claim).length < membersOf(claim.type).length)
    return undefined;
  return [replace(result, negation(result).replace(/^[\w.]+$/, '!!$&'))];
}

/** Turns away the null or undefined that gets through. */
export function nullCheck(
  { fn, subject, asserts }: Claim,
  fault: Fault,
): { text: string; edits: Edit[] | undefined } | undefined {
  let example = fault.kind === 'outsider' ? fault.example : undefined;
  const keys: string[] = [];
  for (; example?.property; example = example.property.example) keys.push(example.property.key);
  const name = subjectName(fn, subject);
  const code = name && keys.every((key) => /^[\w$]+$/.test(key)) ? accessText(name, keys, fn) : undefined;
  const text = example?.one.tag;
  if (code === undefined || (text !== 'null' && text !== 'undefined')) return undefined;

  const result = soleResult(fn);
  if (asserts)
    return {
      text,
      edits:
        ts.isBlock(fn.body) && keys.length === 0
          ? [insertFirst(fn.body, throwIf(fn, `${code} === ${text}`))]
          : undefined,
    };
  if (!result) return undefined;
  const operator = operatorOf(withoutParentheses(result));
  const isLoose =
    ts.isConditionalExpression(result) ||
    (result === withoutParentheses(result) &&
      (operator === ts.SyntaxKind.BarBarToken || operator === ts.SyntaxKind.QuestionQuestionToken));
  const test = ` && ${code} !== ${text}`;
  return { text, edits: isLoose ? surround(result, '(', `)${test}`) : [insert(result.end, test)] };
}
