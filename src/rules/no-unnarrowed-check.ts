import ts from '../compiler/compiler.cjs';
import { nodesIn } from '../compiler/file-index.js';
import { literalKeyOf } from '../compiler/references.js';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import { lookupAfterHas } from '../problems/checks/lookups.js';
import { type Reading, tryReadingOnce } from '../problems/checks/read-once.js';
import { arrayCheck, membershipCheck } from '../problems/checks/small-guards.js';
import { numberCheck, ownKeyCheck, type WeakCheck } from '../problems/checks/weak-checks.js';
import { describeCode, quoted } from '../text/messages/types.js';
import { tryForCost } from '../trial/repairs.js';
import type { Search } from '../trial/searches.js';

const MESSAGES = {
  ...SHARED_MESSAGES,
  hasThenGet:
    'TypeScript does not connect `has` with `get`, so the entry can still be missing after this check. Read it once, and test what `get` gives.',
  numberCheck:
    '{{check}} returns a plain `boolean`, so {{value}} is not known to be a number after it. Test its `typeof` first.',
  ownKeyCheck:
    '{{check}} returns a plain `boolean`, so {{value}} is not known to have the key {{key}} after it. Test with `in` first.',
  membershipCheck:
    '{{check}} returns a plain `boolean`, so {{value}} is not known to be one of {{collection}} after it. Put the check in a guard.',
  arrayCheck:
    '`Array.isArray` claims only arrays that can be changed, so {{value}} can still be a readonly array where it fails. Use a guard for `readonly unknown[]`.',
  readOnce: 'Read the entry into a constant, and use the value as it was at the test.',
  readOnceInstead:
    'Call only `get`, and use the value as it was at the test. An entry that holds `{{missing}}` then counts as missing.',
  addObjectTest: 'Test with `typeof` and `in` first. A primitive or a function then fails the check.',
  addTest: 'Add the test that narrows.',
  useGuard: 'Call a guard instead.',
};

type MessageId = keyof typeof MESSAGES;

const METHODS = /^(has|includes|isArray|is(Finite|Integer|SafeInteger)|hasOwn(Property)?|call)$/;

export default createRule({
  name: 'no-unnarrowed-check',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Require a standard check to narrow where later code needs a `!` or a cast without that',
      preset: 'strict',
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: MESSAGES,
  },
  create(context) {
    return listen(context, ({ typeInfo, file, report }) => {
      function* lookupProblem(reading: Reading): Search<Problem<MessageId> | undefined> {
        const rewrite = yield* tryReadingOnce(typeInfo, reading);
        const repair =
          rewrite && ({ messageId: reading.isExact ? 'readOnce' : 'readOnceInstead', ...rewrite } as const);
        return (
          repair && {
            node: reading.tested,
            messageId: 'hasThenGet',
            data: { missing: reading.fallback },
            repairs: [repair],
          }
        );
      }

      function* checkProblem(
        call: ts.CallExpression,
        check: WeakCheck,
        [messageId, label]: [MessageId, MessageId],
        data: Record<string, string> = {},
      ): Search<Problem<MessageId> | undefined> {
        const rewrite = yield* tryForCost(typeInfo, file, check.rewrite);
        const method = literalKeyOf(call.expression) === 'call' ? 'hasOwnProperty' : literalKeyOf(call.expression);
        return (
          rewrite && {
            node: call,
            messageId,
            data: { check: quoted(method ?? ''), value: describeCode(check.value), ...data },
            repairs: [{ messageId: label, ...rewrite }],
          }
        );
      }

      for (const call of nodesIn(file, 'call')) {
        const callee = call.expression;
        if (
          !ts.isPropertyAccessExpression(callee) ||
          !METHODS.test(callee.name.text) ||
          ts.isExpressionStatement(call.parent)
        )
          continue;
        const name = callee.name.text;
        const lookup = name === 'has' ? lookupAfterHas(typeInfo, call, callee) : undefined;
        const member = name === 'has' || name === 'includes' ? membershipCheck(typeInfo, call, callee) : undefined;
        const array = name === 'isArray' ? arrayCheck(typeInfo, call, callee) : undefined;
        const number = name.startsWith('is') && name !== 'isArray' ? numberCheck(typeInfo, call) : undefined;
        const own = ownKeyCheck(typeInfo, call, callee);
        if (lookup) report(lookupProblem(lookup));
        if (member)
          report(
            checkProblem(call, member, ['membershipCheck', 'useGuard'], {
              collection: describeCode(member.collection),
            }),
          );
        if (array) report(checkProblem(call, array, ['arrayCheck', 'useGuard']));
        if (number) report(checkProblem(call, number, ['numberCheck', 'addTest']));
        if (own)
          report(
            checkProblem(call, own, ['ownKeyCheck', own.isObject ? 'addTest' : 'addObjectTest'], {
              key: quoted(own.key),
            }),
          );
      }
    });
  },
});
