import ts from '../compiler/compiler.cjs';
import { isWithin } from '../compiler/syntax.js';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import { chooseRepair } from '../problems/assertion-calls/choose-repair.js';
import { type Fault, faultsIn } from '../problems/assertion-calls/target-faults.js';
import { describeCode, quoted } from '../text/messages/types.js';
import type { Search } from '../trial/searches.js';

const CONSEQUENCES = {
  accepted: 'the assertion narrows nothing',
  assertion: 'calls of the assertion do not compile',
  never: 'TypeScript does not notice that the call never returns',
};

const MESSAGES = {
  ...SHARED_MESSAGES,
  unannotated: '{{name}} has no written type, so {{consequence}}. {{remedy}}',
  destructured: '{{name}} comes from destructuring, so {{consequence}}, even if the pattern has a type. {{remedy}}',
  alwaysThrows:
    '{{name}} always throws and does not say so, so the code after its calls is typed as if it returned. Give it the return type `never`.',
  elsewhere: '{{name}} is declared in another file without the type that it needs, so {{consequence}}. {{remedy}}',
  notAName: '{{name}} is not a plain or dotted name, so {{consequence}}. {{remedy}}',
  union: '{{name}} has a union type, so {{consequence}}, even after a test. {{remedy}}',
  narrowed: '{{name}} is declared with a wider type than it has here, so {{consequence}}. {{remedy}}',
  indirect: '{{name}} comes from {{origin}}, where no written type counts, so {{consequence}}. {{remedy}}',
  untypedThis: '`this` has no written type here, so {{consequence}}. {{remedy}}',
  annotate: 'Write the type.',
  returnCall: 'Write `return` before the call.',
  useName: 'Call it through a name that has a written type.',
};

type MessageId = keyof typeof MESSAGES;

/** What a message asks for, unless its repair is `return` or a dot. */
function remedyFor(fault: Fault): string {
  if (fault.kind !== 'call')
    return ts.isBindingElement(fault.declaration) ? 'Declare it on its own, with a type.' : 'Annotate it.';
  const [{ call, deadEnd, silentThrower }] = fault.calls;
  if (!deadEnd && silentThrower) return 'Give it the return type `never` there.';
  if (!deadEnd) return 'Annotate it there, or call it through a name that has a written type.';
  if (!isWithin(deadEnd.node, call)) return 'Call each element through a name that has a written type.';
  return deadEnd.cause === 'union' ? 'Copy it to a constant that is declared with a single type.' : MESSAGES.useName;
}

function describeOrigin(declaration: ts.Declaration | undefined): string {
  if (!declaration || ts.isIndexSignatureDeclaration(declaration)) return 'an index signature or a mapped type';
  if (ts.isAccessor(declaration)) return 'a getter';
  if (ts.isExportAssignment(declaration)) return 'a default export';
  if (ts.isExpression(declaration)) return 'an assignment';
  return ts.isObjectLiteralExpression(declaration.parent) ? 'an object literal' : 'several declarations';
}

function messageIdOf(fault: Fault): MessageId {
  if (fault.kind === 'call') return fault.calls[0].deadEnd?.cause ?? 'elsewhere';
  if (fault.kind === 'thrower') return 'alwaysThrows';
  return ts.isBindingElement(fault.declaration) ? 'destructured' : 'unannotated';
}

export default createRule({
  name: 'require-assertion-annotation',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require the written types that assertions and never-returning calls need in order to narrow',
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
      function* problemWith(fault: Fault): Search<Problem<MessageId> | undefined> {
        const repair = yield* chooseRepair(typeInfo, file, fault);
        if (!repair) return undefined;
        const first = fault.calls.at(0);
        const { cause } = fault;
        const remedies = {
          return: MESSAGES.returnCall,
          dots: 'Write a dot in place of the brackets.',
          constant: MESSAGES.useName,
        };
        const label = fault.kind === 'call' || repair.way ? 'useName' : 'annotate';
        return {
          node: fault.kind === 'call' ? fault.calls[0].call.expression : cause,
          messageId: messageIdOf(fault),
          data: {
            // Here the `!` is the cause, so it is shown.
            name: ts.isNonNullExpression(cause) ? quoted(cause.getText()) : describeCode(cause),
            origin: describeOrigin(first?.deadEnd?.declaration),
            consequence: CONSEQUENCES[first?.isAccepted ? 'accepted' : fault.effect],
            remedy: repair.way ? remedies[repair.way] : remedyFor(fault),
          },
          repairs: [{ messageId: repair.way === 'return' ? 'returnCall' : label, ...repair }],
        };
      }

      for (const fault of faultsIn(typeInfo, file)) report(problemWith(fault));
    });
  },
});
