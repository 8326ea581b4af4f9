import type ts from 'typescript';
import { nodesIn } from '../compiler/file-index.js';
import { isImplementation, isInlineCallback } from '../compiler/functions.js';
import { ownSignature, predicateOf } from '../compiler/signatures.js';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import { type Claim, claimOf } from '../interpreter/counterexamples/claims.js';
import { removeSamePredicate } from '../problems/predicates/repair-by-inference.js';
import type { Search } from '../trial/searches.js';

export default createRule({
  name: 'no-unnecessary-predicate',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow a written type guard on a callback where TypeScript infers the same one',
      preset: 'strict',
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      ...SHARED_MESSAGES,
      unnecessary:
        'TypeScript infers this same return type, and checks it against the body only if it is not written. Remove it.',
      remove: 'Remove the return type.',
    },
  },
  create(context) {
    return listen(context, ({ typeInfo, file, report }) => {
      function* problemWith(
        node: ts.TypePredicateNode,
        claim: Claim,
      ): Search<Problem<'unnecessary' | 'remove'> | undefined> {
        const rewrite = yield* removeSamePredicate(typeInfo, claim);
        return rewrite && { node, messageId: 'unnecessary', repairs: [{ messageId: 'remove', ...rewrite }] };
      }

      for (const node of nodesIn(file, 'predicate')) {
        const fn = node.parent;
        if (node.assertsModifier || !isImplementation(fn) || !isInlineCallback(fn)) continue;
        const written = predicateOf(typeInfo, ownSignature(typeInfo, fn));
        const claim = written && claimOf(typeInfo, fn, written);
        if (claim) report(problemWith(node, claim));
      }
    });
  },
});
