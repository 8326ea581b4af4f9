import ts from '../compiler/compiler.cjs';
import { nodesIn } from '../compiler/file-index.js';
import { enclosingFunction } from '../compiler/functions.js';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import {
  assertionCallbackUse,
  type Misplaced,
  misplacedCall,
  misplacedYield,
} from '../problems/assertion-calls/misplaced.js';
import { passValueOn, reposition, returnChecked } from '../problems/assertion-calls/repair-position.js';
import { describeCode } from '../text/messages/types.js';
import { type Rewrite, tryForCost } from '../trial/repairs.js';
import type { Search } from '../trial/searches.js';

const MESSAGES = {
  ...SHARED_MESSAGES,
  wrapped:
    '{{callee}} narrows nothing here, because TypeScript heeds it only as a statement of its own. Call it as one.',
  wrappedNever:
    '{{callee}} never returns, but TypeScript does not notice that here, and types the code after it as if it did. {{remedy}}',
  indirect: '{{callee}} narrows nothing through `.call` or `.apply`. Call it directly.',
  resultUsed:
    '{{callee}} throws or gives `void`, so its result is not the checked value. Call it as a statement, then use the value itself.',
  returned: 'This returns the `void` result of {{callee}}, and narrows nothing. Call it as a statement.',
  callback:
    '{{callee}} throws or gives `void`, but this call uses the result of its callback. Pass a function that checks the value and then returns {{result}}.',
  toStatement: 'Call it as a statement{{rest}}.',
  returnCall: 'Write `{{keyword}}` before it.',
  passOn: 'Check the value, then return {{result}}.',
};

const MESSAGE_IDS = {
  wrapped: 'wrapped',
  buried: 'wrapped',
  wrappedNever: 'wrappedNever',
  indirect: 'indirect',
  used: 'resultUsed',
  lastAct: 'resultUsed',
  returned: 'returned',
} as const;

function calleeOf({ call }: Misplaced): ts.Expression {
  return ts.isCallExpression(call) ? call.expression : call;
}

export default createRule({
  name: 'no-nested-assertion',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow assertion calls in positions where they narrow nothing',
      preset: 'recommended',
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: MESSAGES,
  },
  create(context) {
    return listen(context, ({ typeInfo, file, report }) => {
      const reported = new Set<ts.Node | undefined>();
      function isFirstInStatement(node: ts.Node): boolean {
        const statement = ts.findAncestor(
          node.parent,
          (outer) => ts.isStatement(outer) || ts.isClassElement(outer) || ts.isFunctionLike(outer),
        );
        return !reported.has(statement) && !!reported.add(statement);
      }

      function* problemWith(misplaced: Misplaced): Search<Problem<keyof typeof MESSAGES> | undefined> {
        const { kind } = misplaced;
        let rewrite: Rewrite | undefined = reposition(typeInfo, misplaced);
        if (kind === 'wrappedNever' && misplaced.needsCost) rewrite = yield* tryForCost(typeInfo, file, rewrite);
        if (!rewrite) return undefined;
        const keyword = enclosingFunction(misplaced.call) ? 'return' : 'throw';
        const repair = kind === 'wrappedNever' && misplaced.suspension ? 'returnCall' : 'toStatement';
        return {
          node: calleeOf(misplaced),
          messageId: MESSAGE_IDS[kind],
          data: {
            callee: describeCode(kind === 'indirect' ? misplaced.target : calleeOf(misplaced)),
            keyword,
            remedy: repair === 'returnCall' ? `Write \`${keyword}\` before it.` : 'Call it as a statement of its own.',
            rest: kind === 'used' || kind === 'lastAct' ? ' first, and replace its result' : '',
          },
          repairs: [
            { messageId: repair, ...rewrite },
            { messageId: 'passOn', data: { result: 'it' }, edits: returnChecked(typeInfo, misplaced) },
          ],
        };
      }

      function check(misplaced: Misplaced | undefined): void {
        if (misplaced && isFirstInStatement(calleeOf(misplaced))) report(problemWith(misplaced));
      }

      for (const node of nodesIn(file, 'yield')) check(misplacedYield(typeInfo, node));
      for (const call of nodesIn(file, 'call')) {
        check(misplacedCall(typeInfo, call));
        for (const argument of ts.isExpressionStatement(call.parent) ? [] : call.arguments) {
          const use = assertionCallbackUse(typeInfo, argument);
          if (!use || !isFirstInStatement(argument)) continue;
          report({
            node: argument,
            messageId: 'callback',
            data: {
              callee: ts.isFunctionLike(argument) ? 'This function' : describeCode(argument),
              result: use === 'tested' ? '`true`' : 'it',
            },
            repairs: [{ messageId: 'passOn', edits: passValueOn(typeInfo, argument, use) }],
          });
        }
      }
    });
  },
});
