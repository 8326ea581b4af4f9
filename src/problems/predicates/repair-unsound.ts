// Repairs for a predicate that its body does not bear out.
import ts from '../../compiler/compiler.cjs';
import { soleResult, subjectName, writtenPredicateOf } from '../../compiler/functions.js';
import { equalityOf, negatedOperand, operatorOf, outermostParentheses, receivingCall } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { membersOf } from '../../compiler/types.js';
import { type Claim, type Example, runsOf } from '../../interpreter/counterexamples/claims.js';
import type { Crash } from '../../interpreter/counterexamples/crashes.js';
import { rejectedMembers, runsWithin } from '../../interpreter/counterexamples/rejected.js';
import { exploreFunction, fails, passes, returns, type Run } from '../../interpreter/explore.js';
import { isExact, narrowingOn } from '../../interpreter/narrowing.js';
import { accessText } from '../../text/edits/callbacks.js';
import { bindsLooserThanAnd, type Edit, insert, replace, standsAlone, surround } from '../../text/edits/edit.js';
import { isIdentifierName } from '../../text/edits/names.js';
import { setReturnType } from '../../text/edits/signatures.js';
import { insertFirst, negation, throwIf } from '../../text/edits/statements.js';
import { withQuotesOf } from '../../text/edits/style.js';
import { narrowingAsSource } from '../../text/narrowing-source.js';
import { asOperand, typeAsSource } from '../../text/type-source.js';
import type { Fault } from './faults.js';

/** The predicate that the body does bear out, or else the plain return type. */
export function truthfulSignature(typeInfo: TypeInfo, claim: Claim): { text: string; edits: Edit[] | undefined } {
  const { fn, subject, asserts, wide } = claim;
  const runs = runsOf(typeInfo, claim)?.filter(asserts ? returns : passes);
  const narrowing = runs && narrowingOn(typeInfo, wide, runs);
  const holds =
    narrowing &&
    (asserts || isExact(typeInfo, narrowing, (question) => exploreFunction(typeInfo, fn, subject, question)));
  const type = holds ? narrowingAsSource(typeInfo, narrowing, fn.body) : undefined;
  const predicate = type && `${asserts ? 'asserts ' : ''}${subjectName(fn, subject)} is ${type}`;
  const written = writtenPredicateOf(fn);
  const text = predicate && predicate !== written?.getText() ? predicate : asserts ? 'void' : 'boolean';
  return { text, edits: written && setReturnType(fn, text) };
}

/** Inverts a guard that rejects its whole type. */
export function invertedBody(typeInfo: TypeInfo, claim: Claim): Edit[] | undefined {
  const result = claim.asserts ? undefined : soleResult(claim.fn);
  const isNegative = result && (negatedOperand(result) ?? equalityOf(operatorOf(result))?.negated);
  if (!isNegative || !claim.type || rejectedMembers(typeInfo, claim).length < membersOf(claim.type).length)
    return undefined;
  return [replace(result, negation(result).replace(/^[\w.]+$/, '!!$&'))];
}

/** Turns away the null or undefined that gets through. */
export function nullCheck(
  { fn, subject, asserts, type }: Claim,
  fault: Fault,
): { text: string; edits: Edit[] | undefined } | undefined {
  let example = fault.kind === 'outsider' ? fault.example : undefined;
  const keys: string[] = [];
  for (; example?.property; example = example.property.example) keys.push(example.property.key);
  const name = subjectName(fn, subject);
  const code = name && keys.every((key) => /^[\w$]+$/.test(key)) ? accessText(name, keys, fn) : undefined;
  const text = example?.one.tag;
  // A property that one member of a union requires may well be missing in another.
  const isOneOfSeveral = text === 'undefined' && fault.kind === 'outsider' && !!fault.example.others?.length;
  // `asserts condition` must turn away every falsy value, and not just this one.
  if (!type || code === undefined || (text !== 'null' && text !== 'undefined') || isOneOfSeveral) return undefined;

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
  const test = ` && ${code} !== ${text}`;
  return { text, edits: bindsLooserThanAnd(result) ? surround(result, '(', `)${test}`) : [insert(result.end, test)] };
}

/** Turns away null or undefined before the guard reads from it. */
export function testFirst({ fn, subject }: Claim, { keys, tags }: Crash): { text: string; edits: Edit[] } | undefined {
  const name = subjectName(fn, subject);
  if (name === undefined || keys.length > 0 || tags.length === 0) return undefined;
  const text = tags.join('` and `');
  const result = soleResult(fn);
  if (!result) {
    const test = tags.map((tag) => `${name} === ${tag}`).join(' || ');
    return { text, edits: ts.isBlock(fn.body) ? [insertFirst(fn.body, `if (${test}) return false`)] : [] };
  }
  const test = tags.map((tag) => `${name} !== ${tag} && `).join('');
  return {
    text,
    edits: bindsLooserThanAnd(result) ? surround(result, `${test}(`, ')') : [insert(result.getStart(), test)],
  };
}

/** Replaces the test for truthiness in an assertion of presence. */
export function testForNullish(test: ts.Expression): Edit[] {
  const name = test.getText();
  const { parent } = outermostParentheses(test);
  const [node, code] = negatedOperand(parent)
    ? [parent as ts.Expression, `${name} === null || ${name} === undefined`]
    : [test, `${name} !== null && ${name} !== undefined`];
  return [replace(node, standsAlone(node) || receivingCall(node) ? code : `(${code})`)];
}

/** Adds to the claim of a one-sided guard the value that a property must have, as in `User & { active: true }`. */
export function narrowerClaim(
  typeInfo: TypeInfo,
  claim: Claim,
  { property }: Example,
): { text: string; edits: Edit[] } | undefined {
  const written = writtenPredicateOf(claim.fn)?.type;
  const key = property && !property.example.property ? property.key : undefined;
  const runs = written && key !== undefined && isIdentifierName(key) ? runsWithin(typeInfo, claim) : undefined;
  if (!written || key === undefined || !runs) return undefined;
  const valuesOn = ({ state, root }: Run): readonly (ts.Type | undefined)[] =>
    state.facts.get(root.child(key))?.cases.map(({ type }) => type) ?? [undefined];
  const passing = new Set(runs.filter(passes).flatMap(valuesOn));
  const decides = runs
    .filter(fails)
    .flatMap(valuesOn)
    .every(
      (type) => ![...passing].some((other) => !type || !other || typeInfo.checker.isTypeAssignableTo(type, other)),
    );
  const texts = [...passing].map((type) => type && typeAsSource(typeInfo, type, claim.fn.body));
  if (!decides || texts.length === 0 || texts.length > 3 || texts.includes(undefined)) return undefined;
  const text = withQuotesOf(written, `${asOperand(written.getText(), '&')} & { ${key}: ${texts.sort().join(' | ')} }`);
  return { text: `${subjectName(claim.fn, claim.subject)} is ${text}`, edits: [replace(written, text)] };
}
