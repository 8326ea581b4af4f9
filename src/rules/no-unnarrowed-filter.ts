import type ts from 'typescript';
import { describeNarrowing, describeWide } from '../analysis/descriptions.js';
import { falsyValuesOf, truthinessTests, unnarrowedFilter, type UnnarrowedFilter } from '../analysis/filters.js';
import type { Typing } from '../analysis/typing.js';
import { COERCION_SCHEMA, createRule, SHARED_MESSAGES } from '../create-rule.js';
import type { Coercion } from '../fixes/callbacks.js';
import { listen } from '../listen.js';
import { keepFalsyValues, narrowCallback } from '../repairs/filter.js';

const FALSY_TEXTS: Record<string, string> = { number: '`0`', bigint: '`0n`', string: "`''`" };

function droppedBy(typing: Typing, { slot, callback }: UnnarrowedFilter): string[] {
  const tested =
    callback.kind === 'Boolean'
      ? [slot.element]
      : truthinessTests(typing, callback.fn).map((node) => typing.checker.getTypeAtLocation(node));
  return [...new Set(tested.flatMap((type) => falsyValuesOf(typing, type)))];
}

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
        'This test proves that {{subject}} is {{narrow}}, but in the result it is still {{wide}}. Write it in a form that narrows.',
      dropsFalsy:
        'This test proves that {{subject}} is {{narrow}}, but in the result it is still {{wide}}. Write it in a form that narrows, and note that it also drops {{dropped}}.',
      narrow: 'Keep the test and make it narrow.',
      keepFalsy: 'Change the test to keep {{dropped}}.',
    },
  },
  create(context, [{ coercion, confirmDroppedZero }]) {
    return listen(context, ({ typing, report }) => ({
      CallExpression(call: ts.CallExpression) {
        for (const index of call.arguments.keys()) {
          const filter = unnarrowedFilter(typing, call, index);
          const [property] = filter?.properties.slice(-1) ?? [];
          const narrowing = property?.narrowing ?? filter?.narrowing;
          if (!filter || !narrowing) continue;

          const dropped = droppedBy(typing, filter);
          const { edits, safe } = narrowCallback(typing, filter, coercion);
          report({
            node: filter.slot.callback,
            messageId: dropped.length > 0 ? 'dropsFalsy' : 'unnarrowed',
            data: {
              subject: property
                ? `each element's \`${property.keys.join('.').replace(/^\d+/, '[$&]')}\``
                : 'each element',
              narrow: describeNarrowing(typing, narrowing),
              wide: describeWide(typing, narrowing),
              dropped: dropped.map((tag) => FALSY_TEXTS[tag]).join(' and '),
            },
            repairs: [
              {
                messageId: 'narrow',
                edits,
                safe: safe && !(confirmDroppedZero && dropped.some((tag) => tag !== 'string')),
              },
              { messageId: 'keepFalsy', edits: dropped.length > 0 ? keepFalsyValues(typing, filter) : undefined },
            ],
          });
        }
      },
    }));
  },
});
