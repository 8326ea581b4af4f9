import type ts from 'typescript';
import { nodesIn } from '../compiler/file-index.js';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import { findStaleNarrowing } from '../problems/stale/find.js';
import { mayBeStale, type Variable } from '../problems/stale/stale-reads.js';
import { describeCode, describeType } from '../text/messages/types.js';
import type { Search } from '../trial/searches.js';

const FAULT =
  'TypeScript takes {{name}} to be {{stale}} on line {{readLine}}, because it does not see that a nested function assigns it on line {{writeLine}}.';

const MESSAGE_IDS = { dropUndefined: 'staleUndefined', cast: 'staleValue', typeArgument: 'staleCall' } as const;

export default createRule({
  name: 'no-stale-narrowing',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow a variable that stays narrowed to its first value after a callback has assigned another',
      preset: 'strict',
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      ...SHARED_MESSAGES,
      staleUndefined: `${FAULT} Declare {{name}} with its type and without \`= undefined\`.`,
      staleValue: `${FAULT} Widen the first value with a cast to the variable's type.`,
      staleCall: `${FAULT} Widen the first value: write the variable's type as its type argument.`,
      dropUndefined: 'Declare it without `= undefined`.',
      cast: "Cast the first value to the variable's type.",
      typeArgument: "Write the variable's type as the type argument.",
    },
  },
  create(context) {
    return listen(context, ({ typeInfo, file, report }) => {
      // In a component, the compiler sees the script alone and counts other lines.
      const twins = context.sourceCode.parserServices?.tsNodeToESTreeNodeMap;
      const lineOf = (node: ts.Node): string =>
        String(
          twins?.has(node)
            ? twins.get(node).loc.start.line
            : file.getLineAndCharacterOfPosition(node.getStart()).line + 1,
        );

      type Form = keyof typeof MESSAGE_IDS;
      function* problemWith(variable: Variable): Search<Problem<Form | (typeof MESSAGE_IDS)[Form]> | undefined> {
        const found = yield* findStaleNarrowing(typeInfo, variable);
        return (
          found && {
            node: variable.name,
            messageId: MESSAGE_IDS[found.form],
            data: {
              name: describeCode(variable.name),
              stale: describeType(typeInfo, typeInfo.checker.getTypeAtLocation(found.read)),
              readLine: lineOf(found.read),
              writeLine: lineOf(found.write),
            },
            repairs: [{ messageId: found.form, ...found.rewrite }],
          }
        );
      }

      for (const variable of nodesIn(file, 'variable')) if (mayBeStale(variable)) report(problemWith(variable));
    });
  },
});
