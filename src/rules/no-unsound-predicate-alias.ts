import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import { explain } from '../problems/aliases/explain.js';
import { type AliasRepair, type Repairing, repairsFor } from '../problems/aliases/repair.js';
import { unsoundValuesOf } from '../problems/aliases/sites.js';
import type { Unsoundness } from '../problems/aliases/substitution.js';
import type { Search } from '../trial/searches.js';

const REPAIRS = {
  correctType: 'Make the type say what the function checks.',
  dropAssertion: 'Remove `asserts` from the type.',
  useOther: 'Use `{{name}}`.',
  wrap: 'Throw where the function returns false.',
  copySignature: 'Give the method the signature that it implements or overrides.',
  copyType: 'Write the type that is expected here.',
  removeAsync: 'Make the function synchronous.',
} as const;

/** The message asks for what the first repair does. */
function* problemOf(repairing: Repairing): Search<Problem<Unsoundness | AliasRepair['messageId']>> {
  const { typeInfo, unsound } = repairing;
  const repairs = yield* repairsFor(repairing);
  const [first] = repairs;
  const advice = first
    ? REPAIRS[first.messageId].replace('{{name}}', () => first.data?.name ?? '')
    : 'Use a function that keeps this promise, or correct the type.';
  return { node: unsound.node, messageId: unsound.reason, data: { ...explain(typeInfo, unsound), advice }, repairs };
}

export default createRule({
  name: 'no-unsound-predicate-alias',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow giving a function an assertion type that it does not live up to',
      preset: 'recommended',
      strictOptions: { checkGuards: true },
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          checkGuards: {
            type: 'boolean',
            description: 'Also report a guard that is typed as a guard for a wider type.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ checkGuards: false }] as [{ checkGuards: boolean }],
    messages: {
      ...SHARED_MESSAGES,
      ...REPAIRS,
      otherType:
        '{{what}} checks that a value is {{actual}}, but is typed as checking that it is {{promised}}. {{advice}}',
      otherSubject: '{{what}} checks {{actual}}, but is typed as checking {{promised}}. {{advice}}',
      guard: '{{what}} returns false for a wrong value, but is typed as throwing {{promised}}. {{advice}}',
      async:
        '{{what}} is async, so a call returns before anything is checked, but it is typed as throwing {{promised}}. {{advice}}',
      nothing: '{{what}} is typed as throwing {{promised}}, but {{actual}}. {{advice}}',
      narrowerGuard:
        '{{what}} accepts only a value that is {{actual}}, but is typed as accepting any that is {{promised}}, so code where it returns false gets a wrong type. {{advice}}',
    },
  },
  create(context, [{ checkGuards }]) {
    return listen(context, ({ typeInfo, file, report }) => {
      const all = unsoundValuesOf(typeInfo, file, checkGuards);
      for (const unsound of all) report(problemOf({ typeInfo, checkGuards, unsound, all }));
    });
  },
});
