import type ts from 'typescript';
import { usesSurviveGuard } from '../analysis/callers.js';
import { describeCode, describeNarrowing, quoted } from '../analysis/descriptions.js';
import { isImplementation, subjectName } from '../analysis/functions.js';
import { missingGuard } from '../analysis/missing-predicates.js';
import { createRule, SHARED_MESSAGES } from '../create-rule.js';
import { setReturnType } from '../fixes/signatures.js';
import { FUNCTIONS, listen } from '../listen.js';
import { hasOtherCallers, predicateText } from '../repairs/signature.js';

export default createRule({
  name: 'prefer-type-predicate',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Require a function that tests a type to be declared as a type guard',
      preset: 'strict',
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      ...SHARED_MESSAGES,
      missingGuard:
        '{{name}} returns true exactly when `{{subject}}` is {{narrow}}, but its callers learn nothing from that. Declare that it returns {{predicate}}.',
      write: 'Write the return type.',
    },
  },
  create(context) {
    return listen(context, ({ typing, report }) => ({
      [FUNCTIONS](fn: ts.Node) {
        const missing = isImplementation(fn) ? missingGuard(typing, fn) : undefined;
        if (!missing?.narrowing || !usesSurviveGuard(typing, missing)) return;
        const predicate = predicateText(typing, missing, false);
        if (predicate === undefined) return;
        report({
          node: missing.name,
          messageId: 'missingGuard',
          data: {
            name: describeCode(missing.name),
            predicate: quoted(predicate),
            subject: subjectName(missing.fn, missing.subject) ?? '',
            narrow: describeNarrowing(typing, missing.narrowing),
          },
          repairs: [
            {
              messageId: 'write',
              edits: setReturnType(missing.fn, predicate),
              safe: !hasOtherCallers(typing, missing),
            },
          ],
        });
      },
    }));
  },
});
