import type ts from 'typescript';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import { type LostNarrowing, lostNarrowingsAt, testsIn } from '../problems/checks/lost-narrowing.js';
import { tryReadingOnce } from '../problems/checks/read-once.js';
import { describeCode } from '../text/messages/types.js';
import type { Search } from '../trial/searches.js';

const MESSAGES = {
  ...SHARED_MESSAGES,
  callback:
    'TypeScript forgets this test of {{value}} inside a callback. Read it into a constant, and test and use that.',
  laterCallback:
    'TypeScript forgets this test of {{value}} inside a callback that may run later. The value may have changed by then, so a `!` or a cast there may be false. Read it into a constant, or test it again in the callback.',
  computedKey:
    'TypeScript does not narrow {{value}}, because its key is computed or can change. Read it into a constant, and test and use that.',
  calledTwice:
    'TypeScript does not narrow {{value}}, because another call could give another result. Call it once, and test and use the result.',
  readOnce: 'Read it into a constant, and use the value as it was at the test.',
};

export default createRule({
  name: 'no-lost-narrowing',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Require a tested value to be read into a constant where TypeScript forgets the test',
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
      function* problemAmong(losses: readonly LostNarrowing[]): Search<Problem<keyof typeof MESSAGES> | undefined> {
        for (const { cause, reading } of losses) {
          const rewrite = yield* tryReadingOnce(typeInfo, reading);
          const { tested } = reading;
          if (rewrite)
            return {
              node: tested,
              messageId: cause,
              data: { value: describeCode(tested) },
              repairs: [{ messageId: 'readOnce', ...rewrite }],
            };
        }
        return undefined;
      }

      // The first test of a value speaks for those under it.
      const covered = new Set<ts.Node>();
      for (const test of testsIn(file)) {
        const losses = lostNarrowingsAt(typeInfo, test).filter(({ reading }) => !covered.has(reading.tested));
        for (const read of losses.flatMap(({ reading }) => reading.reads)) covered.add(read);
        if (losses.length > 0) report(problemAmong(losses));
      }
    });
  },
});
