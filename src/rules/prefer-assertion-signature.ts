import { nodesIn } from '../compiler/file-index.js';
import { isImplementation, subjectName } from '../compiler/functions.js';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import { missingAssertion } from '../problems/predicates/missing-predicates.js';
import { predicateText, signatureRewrite, writeAssertion } from '../problems/predicates/repair-missing.js';
import { withQuotesOf } from '../text/edits/style.js';
import { describeNarrowing } from '../text/messages/narrowings.js';
import { describeCode, quoted } from '../text/messages/types.js';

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
    return listen(context, ({ typeInfo, file, report }) => {
      for (const fn of nodesIn(file, 'function').filter(isImplementation)) {
        const missing = missingAssertion(typeInfo, fn);
        const predicate = missing && predicateText(typeInfo, missing, { asserts: true });
        if (!missing || predicate === undefined) continue;
        const { name, subject, narrowing } = missing;
        report({
          node: name,
          messageId: 'missingAssertion',
          data: {
            name: describeCode(name),
            subject: subjectName(missing.fn, subject) ?? '',
            narrow: narrowing ? describeNarrowing(typeInfo, narrowing) : 'truthy',
            predicate: quoted(withQuotesOf(fn, predicate)),
          },
          repairs: [
            {
              messageId: 'write',
              ...signatureRewrite(typeInfo, missing, predicate, writeAssertion(typeInfo, fn, predicate)),
            },
          ],
        });
      }
    });
  },
});
