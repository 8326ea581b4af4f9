import { nodesIn } from '../compiler/file-index.js';
import { COERCION_SCHEMA, createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import { findFilterRepair } from '../problems/filters/choose-repair.js';
import { droppedValues } from '../problems/filters/falsy-values.js';
import { filterAt, unnarrowedFilter, type UnnarrowedFilter } from '../problems/filters/find.js';
import { keepFalsyValues } from '../problems/filters/repair-callback.js';
import type { Coercion } from '../text/edits/callbacks.js';
import { describeRejected } from '../text/messages/narrowings.js';
import { listed, quoted } from '../text/messages/types.js';
import type { Search } from '../trial/searches.js';

const FALSY_TEXTS: Record<string, string> = { number: '`0`', bigint: '`0n`', string: "`''`" };

export default createRule({
  name: 'no-unnarrowed-filter',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require a filter to narrow the type of the elements that it keeps',
      preset: 'recommended',
      strictOptions: { confirmDroppedZero: true },
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          coercion: COERCION_SCHEMA,
          confirmDroppedZero: {
            type: 'boolean',
            description: 'Give suggestions only, where a test for truthiness drops the number zero.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ coercion: '!!', confirmDroppedZero: false }] as [
      { coercion: Coercion; confirmDroppedZero: boolean },
    ],
    messages: {
      ...SHARED_MESSAGES,
      unnarrowed:
        'In the result, {{subject}} can still be {{removed}}, although this test rules that out. Write the test in a form that narrows.',
      dropsFalsy:
        'In the result, {{subject}} can still be {{removed}}, although this test rules that out. Write the test in a form that narrows, and note that it also drops {{dropped}}.',
      narrow: 'Keep the test and make it narrow.',
      keepFalsy: 'Change the test to keep {{dropped}}.',
    },
  },
  create(context, [{ coercion, confirmDroppedZero }]) {
    return listen(context, ({ typeInfo, file, report }) => {
      function* problemWith(
        filter: UnnarrowedFilter,
      ): Search<Problem<'unnarrowed' | 'dropsFalsy' | 'narrow' | 'keepFalsy'> | undefined> {
        const { claim, rewrite } = (yield* findFilterRepair(typeInfo, filter, coercion)) ?? {};
        const property = claim?.properties.at(-1);
        const narrowing = property?.narrowing ?? claim?.narrowing;
        if (!claim || !rewrite || !narrowing) return undefined;
        const dropped = droppedValues(typeInfo, filter, claim);
        const needsConsent = confirmDroppedZero && dropped.some((tag) => tag !== 'string');
        return {
          node: filter.slot.callback,
          messageId: dropped.length > 0 ? 'dropsFalsy' : 'unnarrowed',
          data: {
            subject: property
              ? `an element's ${quoted(property.keys.join('.').replace(/^\d+/, '[$&]'))}`
              : 'an element',
            removed: describeRejected(
              typeInfo,
              narrowing,
              'fn' in filter.callback ? filter.callback.fn : filter.slot.callback,
            ),
            dropped: listed(
              dropped.map((tag) => FALSY_TEXTS[tag] ?? tag),
              'and',
            ),
          },
          repairs: [
            { messageId: 'narrow', ...rewrite, safe: rewrite.safe && !needsConsent },
            {
              messageId: 'keepFalsy',
              edits: dropped.length > 0 ? keepFalsyValues(typeInfo, filter, claim) : undefined,
            },
          ],
        };
      }

      for (const call of nodesIn(file, 'call')) {
        for (const index of call.arguments.keys()) {
          const filter = filterAt(typeInfo, call, index);
          const unnarrowed = filter && unnarrowedFilter(typeInfo, filter);
          if (unnarrowed) report(problemWith(unnarrowed));
        }
      }
    });
  },
});
