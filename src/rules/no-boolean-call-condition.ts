import { filterSurvives } from '../analysis/callers.js';
import ts from '../analysis/compiler.cjs';
import { describeCode } from '../analysis/descriptions.js';
import { fails, passes } from '../analysis/evaluation/explore.js';
import { breaksInCombination } from '../analysis/fallout.js';
import { enclosingFunction, isInlineFunction } from '../analysis/functions.js';
import { gainBy, isFelt } from '../analysis/payoff.js';
import { isStable } from '../analysis/references.js';
import { isOnlyTested, regionsAfterDefault, regionsWhen, wholeCondition } from '../analysis/regions.js';
import { isGlobal } from '../analysis/symbols.js';
import { hasFlag } from '../analysis/types.js';
import { endsInNeedlessTest } from '../analysis/vain-tests.js';
import { COERCION_SCHEMA, createRule, SHARED_MESSAGES } from '../create-rule.js';
import type { Coercion } from '../fixes/callbacks.js';
import { unwrapCall } from '../fixes/calls.js';
import { listen } from '../listen.js';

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
        '`Boolean(…)` does not narrow, so {{reference}} keeps its whole type where this test guards it. Test the value itself, or use `!!`.',
      dropCall: 'Test the value itself.',
      negateTwice: 'Use `!!`.',
    },
  },
  create(context, [{ coercion }]) {
    return listen(context, ({ typing, report }) => ({
      'CallExpression[callee.name="Boolean"][arguments.length=1]'(call: ts.CallExpression) {
        const [argument] = call.arguments;
        if (!argument || ts.isSpreadElement(argument) || !isGlobal(typing, call.expression, 'Boolean')) return;
        // A stored test narrows only what cannot have changed since.
        const holder = wholeCondition(call).parent;
        const gains = [true, false].map((truthy) =>
          gainBy(typing, argument, truthy ? passes : fails, [
            ...regionsWhen(typing, call, truthy),
            ...regionsAfterDefault(typing, call, truthy, argument),
          ]),
        );
        const [felt] = gains.flatMap(({ changes, regions }) =>
          changes.filter((change) => {
            const isStale = ts.isVariableDeclaration(holder) && !isStable(typing, change.reference);
            return isFelt(typing, change, isStale ? regions.filter(({ end }) => end <= holder.end) : regions);
          }),
        );
        if (!felt) return;

        const drops =
          (isOnlyTested(call) && !endsInNeedlessTest(typing, argument)) ||
          hasFlag(typing.checker.getTypeAtLocation(argument), ts.TypeFlags.Boolean);
        // A callback that now narrows may get an inferred predicate.
        const fn = enclosingFunction(call);
        const breaks =
          gains.some((gain) => gain.breaks()) ||
          breaksInCombination(typing, call) ||
          (!!fn && isInlineFunction(fn) && !filterSurvives(typing, fn));
        const safe = (drops || coercion === '!!') && !breaks;
        report({
          node: call,
          messageId: 'noNarrowing',
          data: { reference: describeCode(felt.reference) },
          repairs: [
            {
              messageId: drops ? 'dropCall' : 'negateTwice',
              edits: unwrapCall(call, argument, drops ? '' : '!!'),
              safe,
            },
          ],
        });
      },
    }));
  },
});
