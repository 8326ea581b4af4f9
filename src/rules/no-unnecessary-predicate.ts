import type ts from 'typescript';
import { isImplementation, isInlineCallback } from '../analysis/functions.js';
import { infersExactly } from '../analysis/inference.js';
import { leavesUnusedName } from '../analysis/orphans.js';
import { ownSignature, predicateOf } from '../analysis/predicates.js';
import { createRule, SHARED_MESSAGES } from '../create-rule.js';
import { removeType } from '../fixes/signatures.js';
import { listen } from '../listen.js';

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
    return listen(context, ({ typing, report }) => ({
      'TSTypePredicate[asserts=false]'(node: ts.TypePredicateNode) {
        const fn = node.parent;
        if (!isImplementation(fn) || !isInlineCallback(fn)) return;
        const written = predicateOf(typing, ownSignature(typing, fn));
        if (!written?.type || written.subject === 'this' || !infersExactly(typing, fn, written.subject, written.type))
          return;
        report({
          node,
          messageId: 'unnecessary',
          repairs: [{ messageId: 'remove', edits: removeType(fn), safe: !leavesUnusedName(typing, node) }],
        });
      },
    }));
  },
});
