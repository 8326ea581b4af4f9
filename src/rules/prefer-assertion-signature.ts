import type ts from 'typescript';
import { describeCode, describeNarrowing, quoted } from '../analysis/descriptions.js';
import { isImplementation, subjectName } from '../analysis/functions.js';
import { missingAssertion } from '../analysis/missing-predicates.js';
import { createRule, SHARED_MESSAGES } from '../create-rule.js';
import { withQuotesOf } from '../fixes/style.js';
import { FUNCTIONS, listen } from '../listen.js';
import { predicateText, signatureRewrite, writeAssertion } from '../repairs/signature.js';

export default createRule({
  name: 'prefer-assertion-signature',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Require a function that only checks a value to be declared as an assertion',
      preset: 'strict',
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      ...SHARED_MESSAGES,
      missingAssertion:
        '{{name}} returns only if `{{subject}}` is {{narrow}}, but its callers learn nothing from that. Declare it with {{predicate}}.',
      write: 'Write the return type.',
    },
  },
  create(context) {
    return listen(context, ({ typing, report }) => ({
      [FUNCTIONS](fn: ts.Node) {
        const missing = isImplementation(fn) ? missingAssertion(typing, fn) : undefined;
        const predicate = missing && predicateText(typing, missing, { asserts: true });
        if (!missing || predicate === undefined) return;
        const { name, subject, narrowing } = missing;
        report({
          node: name,
          messageId: 'missingAssertion',
          data: {
            name: describeCode(name),
            subject: subjectName(missing.fn, subject) ?? '',
            narrow: narrowing ? describeNarrowing(typing, narrowing) : 'truthy',
            predicate: quoted(withQuotesOf(fn, predicate)),
          },
          repairs: [
            {
              messageId: 'write',
              ...signatureRewrite(typing, missing, predicate, writeAssertion(typing, missing, predicate)),
            },
          ],
        });
      },
    }));
  },
});
