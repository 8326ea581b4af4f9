import { nodesIn } from '../compiler/file-index.js';
import { isImplementation, subjectName } from '../compiler/functions.js';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import { missingGuard, type MissingGuard } from '../problems/predicates/missing-predicates.js';
import { predicateText, writeGuard } from '../problems/predicates/repair-missing.js';
import { withQuotesOf } from '../text/edits/style.js';
import { describeNarrowing } from '../text/messages/narrowings.js';
import { describeCode, quoted } from '../text/messages/types.js';
import type { Search } from '../trial/searches.js';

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
    return listen(context, ({ typeInfo, file, report }) => {
      function* problemWith(missing: MissingGuard): Search<Problem<'missingGuard' | 'write'> | undefined> {
        const predicate = predicateText(typeInfo, missing, { asserts: false });
        const rewrite = predicate && (yield* writeGuard(typeInfo, missing, predicate));
        if (!rewrite) return undefined;
        return {
          node: missing.name,
          messageId: 'missingGuard',
          data: {
            name: describeCode(missing.name),
            predicate: quoted(withQuotesOf(file, predicate)),
            subject: subjectName(missing.fn, missing.subject) ?? '',
            narrow: describeNarrowing(typeInfo, missing.narrowing),
          },
          repairs: [{ messageId: 'write', ...rewrite }],
        };
      }

      for (const fn of nodesIn(file, 'function').filter(isImplementation)) {
        const missing = missingGuard(typeInfo, fn);
        if (missing) report(problemWith(missing));
      }
    });
  },
});
