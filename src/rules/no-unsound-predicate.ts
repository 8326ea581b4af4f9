import ts from '../compiler/compiler.cjs';
import { nodesIn } from '../compiler/file-index.js';
import { isImplementation, nameOf, parametersOf, writtenPredicateOf } from '../compiler/functions.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem, Repair } from '../eslint/reports.js';
import type { Claim } from '../interpreter/counterexamples/claims.js';
import type { CallClaim } from '../problems/predicates/arrivals.js';
import { misledBranchesIn } from '../problems/predicates/false-branches.js';
import type { Fault } from '../problems/predicates/faults.js';
import { removeFalsePredicate } from '../problems/predicates/repair-by-inference.js';
import {
  invertedBody,
  narrowerClaim,
  nullCheck,
  testFirst,
  testForNullish,
  truthfulSignature,
} from '../problems/predicates/repair-unsound.js';
import { oneSidednessOf, reportableFaultOf } from '../problems/predicates/written-predicates.js';
import type { Edit } from '../text/edits/edit.js';
import { describeEvery, describeExample, describeOwnClaim, describeRest } from '../text/messages/examples.js';
import { describeClaim, describeCode, listed, quoted } from '../text/messages/types.js';
import type { Search } from '../trial/searches.js';

const MESSAGES = {
  ...SHARED_MESSAGES,
  accepts: 'This guard returns true for {{example}}, which is not {{claimed}}. Correct the test or the type.',
  letsThrough: 'This assertion does not throw for {{example}}, which is not {{claimed}}. Correct the test or the type.',
  rejectsMember:
    'This guard claims to recognise any value that is {{claimed}}, but returns false for {{example}}. Correct the test or the type.',
  unknownKey:
    'This guard demands the property {{example}}, but a value that is {{claimed}} has none. Correct the key or the type.',
  unchecked: 'This function claims that a value is {{claimed}}, and never looks at it. Check the value{{escape}}.',
  oneSided:
    'This guard returns false for {{example}}, although that is {{claimed}}, so code where it fails gets a wrong type. Return `boolean`, or guard a narrower type.',
  misledBranch:
    '{{callee}} also returns false for {{example}}, but where it does, TypeScript takes {{argument}} to be {{seen}}. Test the type on its own first, or let the guard return `boolean`.',
  crash: 'This guard throws for {{example}}, where it owes an answer. Rule that out before the value is read.',
  neverPasses: 'This assertion throws for every value, also for one that is {{claimed}}. Correct the test.',
  claimsNothing:
    'This assertion claims that a value is {{claimed}}, which its callers know already. Claim what it checks, or return `void`.',
  claimsLess:
    'This assertion throws unless a value is {{example}}, but claims only that it is {{claimed}}. Claim what it checks, or call another guard.',
  throwsForFalsy:
    'This assertion claims only that a value is there, but also throws for {{example}}. Compare the value with `null` and `undefined`.',
  repeatedTest: 'This function tests {{example}} twice. Correct the second test, or remove it.',
  constantTest: 'The operand {{example}} is a constant, and tests nothing. Write the comparison out.',
  compareNullish: 'Compare with `null` and `undefined`.',
  infer: 'Remove the return type, and let TypeScript infer the true one.',
  invert: 'Invert the test.',
  checkNullish: 'Also rule out `{{text}}`.',
  changeSignature: 'Change the return type to `{{text}}`.',
};

type MessageId = keyof typeof MESSAGES;

type FalseBranch = 'used' | 'always' | 'never';

/** Where a claim is written: on its function, or on the overload that its call takes. */
function signatureOf({ checker }: TypeInfo, claim: Claim | CallClaim): ts.Node {
  const { fn } = claim;
  const overload = 'call' in claim ? checker.getResolvedSignature(claim.call)?.declaration : undefined;
  const isOwn = overload && ts.isFunctionLike(overload) && overload.parent === fn.parent;
  return writtenPredicateOf(isOwn ? overload : fn) ?? nameOf(fn) ?? fn;
}

function wordsFor(typeInfo: TypeInfo, claim: Claim, fault: Fault): [MessageId, string] {
  switch (fault.kind) {
    case 'outsider': {
      const { call } = fault.at ?? {};
      const line = call && call.getSourceFile().getLineAndCharacterOfPosition(call.getStart()).line + 1;
      const example = describeExample(typeInfo, claim, fault.example) + (line ? ` (at the call on line ${line})` : '');
      return [claim.asserts ? 'letsThrough' : 'accepts', example];
    }
    case 'unknownKey':
      return [fault.kind, quoted(fault.key)];
    case 'rejectedMember':
      return ['rejectsMember', describeEvery(typeInfo, claim, fault.member)];
    case 'crash':
    case 'throwsForFalsy':
      return [
        fault.kind,
        listed([...new Set(fault.examples.map((example) => describeExample(typeInfo, claim, example)))].sort(), 'and'),
      ];
    case 'claimsLess':
      return [fault.kind, describeClaim(typeInfo, fault.checked)];
    case 'repeatedTest':
    case 'constantTest':
      return [fault.kind, describeCode(fault.test)];
    default:
      return [fault.kind, ''];
  }
}

function withText(
  messageId: MessageId,
  repair: { text: string; edits: Edit[] | undefined } | undefined,
): Repair<MessageId> | undefined {
  return repair && { messageId, data: { text: repair.text }, edits: repair.edits };
}

function* repairsFor(typeInfo: TypeInfo, claim: Claim, fault: Fault): Search<(Repair<MessageId> | undefined)[]> {
  switch (fault.kind) {
    case 'crash':
      return [withText('checkNullish', testFirst(claim, fault))];
    case 'throwsForFalsy':
      return [{ messageId: 'compareNullish', edits: testForNullish(fault.test) }];
    case 'unknownKey':
    case 'claimsNothing':
    case 'claimsLess':
      return [withText('changeSignature', truthfulSignature(typeInfo, claim))];
    case 'neverPasses':
    case 'repeatedTest':
    case 'constantTest':
      return [];
    default: {
      const inferred = yield* removeFalsePredicate(typeInfo, claim);
      const inverted = invertedBody(typeInfo, claim);
      return [
        inferred && { messageId: 'infer', ...inferred },
        inverted ? { messageId: 'invert', edits: inverted } : withText('checkNullish', nullCheck(claim, fault)),
        'call' in claim ? undefined : withText('changeSignature', truthfulSignature(typeInfo, claim)),
      ];
    }
  }
}

function* problemWith(typeInfo: TypeInfo, claim: Claim, fault: Fault): Search<Problem<MessageId>> {
  const [messageId, example] = wordsFor(typeInfo, claim, fault);
  const outsider = fault.kind === 'outsider' ? fault : undefined;
  return {
    node: signatureOf(typeInfo, claim),
    messageId,
    data: {
      example,
      escape:
        claim.subject === 'this' || !parametersOf(claim.fn)[claim.subject]
          ? ''
          : ', or start the parameter with `_` to mark a deliberate cast',
      claimed: describeOwnClaim(typeInfo, outsider?.at ?? claim, outsider?.example),
    },
    repairs: yield* repairsFor(typeInfo, claim, fault),
  };
}

export default createRule({
  name: 'no-unsound-predicate',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow type guards and assertions that claim something their bodies do not check',
      preset: 'recommended',
      strictOptions: { checkAny: true },
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          checkAny: {
            type: 'boolean',
            description:
              'Also report a guard that reads from an `any` parameter without any test for null or undefined.',
          },
          falseBranch: {
            type: 'string',
            enum: ['used', 'always', 'never'],
            description: 'When to report a guard that also returns false for some values of its type.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ falseBranch: 'used', checkAny: false }] as [{ falseBranch: FalseBranch; checkAny: boolean }],
    messages: MESSAGES,
  },
  create(context, [{ falseBranch, checkAny }]) {
    return listen(context, ({ typeInfo, file, report }) => {
      for (const fn of nodesIn(file, 'function').filter(isImplementation)) {
        const found = reportableFaultOf(typeInfo, fn);
        if (found && (checkAny || found.fault.kind !== 'crash' || !found.fault.isBlind)) {
          report(problemWith(typeInfo, found.claim, found.fault));
          continue;
        }

        const oneSided = falseBranch === 'always' ? oneSidednessOf(typeInfo, fn) : undefined;
        if (!oneSided) continue;
        const { claim, example } = oneSided;
        report({
          node: signatureOf(typeInfo, claim),
          messageId: 'oneSided',
          data: {
            example: describeExample(typeInfo, claim, example),
            claimed: describeOwnClaim(typeInfo, claim),
          },
          repairs: [
            withText('changeSignature', narrowerClaim(typeInfo, claim, example) ?? truthfulSignature(typeInfo, claim)),
          ],
        });
      }
      for (const { claim, example, seen } of falseBranch === 'used' ? misledBranchesIn(typeInfo, file) : []) {
        const isEditable = claim.fn.getSourceFile() === file && signatureOf(typeInfo, claim).parent === claim.fn;
        report({
          node: claim.call,
          messageId: 'misledBranch',
          data: {
            callee: describeCode(claim.call.expression),
            example: describeExample(typeInfo, claim, example),
            argument: describeCode(claim.argument),
            seen: describeRest(typeInfo, claim, seen),
          },
          repairs: isEditable ? [withText('changeSignature', narrowerClaim(typeInfo, claim, example))] : [],
        });
      }
    });
  },
});
