import ts from '../compiler/compiler.cjs';
import { nodesIn } from '../compiler/file-index.js';
import { onlyOne } from '../compiler/signatures.js';
import { isGlobal } from '../compiler/symbols.js';
import { COERCION_SCHEMA, createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import { findBooleanCallRepair } from '../problems/checks/boolean-call.js';
import type { Coercion } from '../text/edits/callbacks.js';
import { describeRemoved } from '../text/messages/narrowings.js';
import { describeCode } from '../text/messages/types.js';
import type { Search } from '../trial/searches.js';

export default createRule({
  name: 'no-boolean-call-condition',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow `Boolean(x)` in a condition where it keeps `x` from being narrowed',
      preset: 'recommended',
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [{ type: 'object', properties: { coercion: COERCION_SCHEMA }, additionalProperties: false }],
    defaultOptions: [{ coercion: '!!' }] as [{ coercion: Coercion }],
    messages: {
      ...SHARED_MESSAGES,
      noNarrowing:
        '`Boolean()` does not narrow, so {{reference}} can still be {{removed}} where this test guards it. Test the value itself, or use `!!`.',
      dropCall: 'Test the value itself.',
      negateTwice: 'Use `!!`.',
    },
  },
  create(context, [{ coercion }]) {
    return listen(context, ({ typeInfo, file, report }) => {
      function* problemWith(
        call: ts.CallExpression,
        argument: ts.Expression,
      ): Search<Problem<'noNarrowing' | 'dropCall' | 'negateTwice'> | undefined> {
        const found = yield* findBooleanCallRepair(typeInfo, call, argument, coercion);
        return (
          found && {
            node: call,
            messageId: 'noNarrowing',
            data: {
              reference: describeCode(found.change.reference),
              removed: describeRemoved(typeInfo, found.change.narrowing),
            },
            repairs: [{ messageId: found.dropsCall ? 'dropCall' : 'negateTwice', ...found.rewrite }],
          }
        );
      }

      for (const call of nodesIn(file, 'call')) {
        const argument = isGlobal(typeInfo, call.expression, 'Boolean') ? onlyOne(call.arguments) : undefined;
        if (argument && !ts.isSpreadElement(argument)) report(problemWith(call, argument));
      }
    });
  },
});
