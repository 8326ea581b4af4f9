import type ts from 'typescript';
import type { Claim, Fault } from '../analysis/counterexamples.js';
import { describeClaim, describeCode, describeType } from '../analysis/descriptions.js';
import { describeExample } from '../analysis/example-words.js';
import { misledBranch } from '../analysis/false-branches.js';
import { type Implementation, isImplementation, nameOf } from '../analysis/functions.js';
import type { Typing } from '../analysis/typing.js';
import { oneSidednessOf, reportableFaultOf, writtenPredicateOf } from '../analysis/written-predicates.js';
import { createRule, SHARED_MESSAGES } from '../create-rule.js';
import { FUNCTIONS, listen } from '../listen.js';
import { removeFalsePredicate } from '../repairs/inferred-predicate.js';
import { invertedBody, nullCheck, truthfulSignature } from '../repairs/predicate.js';
import type { Problem } from '../reports.js';
import type { Search } from '../trial/searches.js';

type FalseBranch = 'used' | 'always' | 'never';

function signatureOf(fn: Implementation): ts.Node {
  return writtenPredicateOf(fn) ?? nameOf(fn) ?? fn;
}

function wordsFor(
  typing: Typing,
  { asserts }: Claim,
  fault: Fault,
): ['accepts' | 'letsThrough' | 'rejectsMember' | 'unchecked', string] {
  if (fault.kind === 'outsider') return [asserts ? 'letsThrough' : 'accepts', describeExample(typing, fault.example)];
  return fault.kind === 'rejectedMember' ? ['rejectsMember', describeType(typing, fault.member)] : ['unchecked', ''];
}

function* problemWith(typing: Typing, claim: Claim, fault: Fault): Search<Problem<any>> {
  const [messageId, example] = wordsFor(typing, claim, fault);
  const [check, signature] = [nullCheck(claim, fault), truthfulSignature(typing, claim)];
  const inverted = invertedBody(typing, claim);
  const inferred = yield* removeFalsePredicate(typing, claim);
  return {
    node: signatureOf(claim.fn),
    messageId,
    data: { example, claimed: describeClaim(typing, claim.type) },
    repairs: [
      inferred && { messageId: 'infer', ...inferred },
      inverted
        ? { messageId: 'invert', edits: inverted }
        : check && { messageId: 'checkNullish', data: { text: check.text }, edits: check.edits },
      { messageId: 'changeSignature', data: { text: signature.text }, edits: signature.edits },
    ],
  };
}

export default createRule({
  name: 'no-unsound-predicate',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow type guards and assertions that claim something their bodies do not check',
      preset: 'recommended',
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          falseBranch: {
            type: 'string',
            enum: ['used', 'always', 'never'],
            description: 'When to report a guard that also returns false for some values of its type.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ falseBranch: 'used' }] as [{ falseBranch: FalseBranch }],
    messages: {
      ...SHARED_MESSAGES,
      accepts: 'This guard returns true for {{example}}, which is not {{claimed}}. Correct the test or the type.',
      letsThrough:
        'This assertion does not throw for {{example}}, which is not {{claimed}}. Correct the test or the type.',
      rejectsMember:
        'This guard claims to recognise values {{claimed}}, but returns false for every {{example}}. Correct the test or the type.',
      unchecked:
        'This function claims that a value is {{claimed}}, and never looks at it. Check the value, or start the parameter with `_` to mark a deliberate cast.',
      oneSided:
        'This guard returns false for {{example}}, although that is {{claimed}}, so code where it fails gets a wrong type. Return `boolean`, or guard a narrower type.',
      misledBranch:
        '{{callee}} also returns false for {{example}}, but where it does, TypeScript takes {{argument}} to be {{seen}}. Test the type on its own first, or let the guard return `boolean`.',
      infer: 'Remove the return type, and let TypeScript infer the true one.',
      invert: 'Invert the test.',
      checkNullish: 'Also rule out `{{text}}`.',
      changeSignature: 'Change the return type to `{{text}}`.',
    },
  },
  create(context, [{ falseBranch }]) {
    return listen(context, ({ typing, report }) => ({
      [FUNCTIONS](fn: ts.Node) {
        if (!isImplementation(fn)) return;
        const found = reportableFaultOf(typing, fn);
        if (found) {
          report(problemWith(typing, found.claim, found.fault));
          return;
        }

        const oneSided = falseBranch === 'always' ? oneSidednessOf(typing, fn) : undefined;
        if (!oneSided) return;
        const { text, edits } = truthfulSignature(typing, oneSided.claim);
        report({
          node: signatureOf(fn),
          messageId: 'oneSided',
          data: {
            example: describeExample(typing, oneSided.example),
            claimed: describeClaim(typing, oneSided.claim.type),
          },
          repairs: [{ messageId: 'changeSignature', data: { text }, edits }],
        });
      },
      CallExpression(call: ts.CallExpression) {
        const misled = falseBranch === 'used' ? misledBranch(typing, call) : undefined;
        if (!misled) return;
        report({
          node: call,
          messageId: 'misledBranch',
          data: {
            callee: describeCode(call.expression),
            example: describeExample(typing, misled.example),
            argument: describeCode(misled.guard.argument),
            seen: describeType(typing, misled.seen),
          },
        });
      },
    }));
  },
});
