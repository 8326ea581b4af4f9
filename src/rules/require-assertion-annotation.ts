import type { MissingAnnotation } from '../compiler/call-targets.js';
import ts from '../compiler/compiler.cjs';
import { nodesIn } from '../compiler/file-index.js';
import { isWithin } from '../compiler/syntax.js';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import { restoreEffect } from '../problems/assertion-calls/exit-cost.js';
import { exportedEffectOf, type LostEffect, lostEffectOf } from '../problems/assertion-calls/lost-effects.js';
import { addAnnotation, declareNever } from '../problems/assertion-calls/repair-annotation.js';
import { nameTarget, returnCall } from '../problems/assertion-calls/repair-target.js';
import { describeCode, quoted } from '../text/messages/types.js';
import type { Search } from '../trial/searches.js';

const CONSEQUENCES = {
  accepted: 'the assertion narrows nothing',
  assertion: 'calls of the assertion do not compile',
  never: 'TypeScript does not notice that the call never returns',
};

const MESSAGES = {
  ...SHARED_MESSAGES,
  unannotated: '{{name}} has no written type, so {{consequence}}. Annotate it.',
  destructured:
    '{{name}} comes from destructuring, so {{consequence}}, even if the pattern has a type. Declare it on its own, with a type.',
  alwaysThrows:
    '{{name}} always throws and does not say so, so the code after its calls is typed as if it returned. Give it the return type `never`.',
  elsewhere: '{{name}} is declared in another file without the type that it needs, so {{consequence}}. {{remedy}}',
  notAName: '{{name}} is not a plain or dotted name, so {{consequence}}. {{remedy}}',
  union:
    '{{name}} has a union type, so {{consequence}}, even after a test. Copy it to a constant that is declared with a single type.',
  indirect: '{{name}} comes from {{origin}}, where no written type counts, so {{consequence}}. {{remedy}}',
  untypedThis: '`this` has no written type here, so {{consequence}}. {{remedy}}',
  annotate: 'Write the type.',
  returnCall: 'Write `return` before the call.',
  useName: 'Call it through a name that has a written type.',
};

type MessageId = keyof typeof MESSAGES;

function remedyFor({ call, deadEnd, silentThrower }: LostEffect): string {
  if (silentThrower) return 'Give it the return type `never` there.';
  const isLoopedOver = deadEnd && !isWithin(deadEnd.node, call);
  return isLoopedOver ? 'Call each element through a name that has a written type.' : MESSAGES.useName;
}

function describeOrigin(declaration: ts.Declaration | undefined): string {
  if (!declaration || ts.isIndexSignatureDeclaration(declaration)) return 'an index signature or a mapped type';
  if (ts.isAccessor(declaration)) return 'a getter';
  if (ts.isExportAssignment(declaration)) return 'a default export';
  return ts.isObjectLiteralExpression(declaration.parent) ? 'an object literal' : 'a declaration';
}

/** A declaration that needs a type, and the calls that wait for it. */
interface Need extends MissingAnnotation {
  readonly effect: LostEffect['effect'];
  readonly calls: LostEffect[];
  readonly isExported: boolean;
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
      const needs = new Map<ts.Node, Need>();
      const throwers = new Map<ts.FunctionDeclaration, LostEffect[]>();

      function note(missing: MissingAnnotation, effect: LostEffect['effect'], lost?: LostEffect): void {
        const known = needs.get(missing.declaration);
        const calls = known?.calls ?? [];
        if (lost) calls.push(lost);
        needs.set(missing.declaration, {
          ...missing,
          effect,
          calls,
          isExported: !lost || !!known?.isExported,
          needsMembers: missing.needsMembers || !!known?.needsMembers,
        });
      }

      function* problemAtCall(lost: LostEffect, cause: ts.Node): Search<Problem<MessageId> | undefined> {
        const rewrite = yield* restoreEffect(typeInfo, file, [lost], nameTarget(typeInfo, lost));
        const returns = rewrite?.edits?.[0]?.text === 'return ';
        return (
          rewrite && {
            node: lost.call.expression,
            messageId: lost.deadEnd?.cause ?? 'elsewhere',
            data: {
              // Here the `!` is the cause, so it is shown.
              name: ts.isNonNullExpression(cause) ? quoted(cause.getText()) : describeCode(cause),
              origin: describeOrigin(lost.deadEnd?.declaration),
              consequence: CONSEQUENCES[lost.isAccepted ? 'accepted' : lost.effect],
              remedy: returns ? MESSAGES.returnCall : remedyFor(lost),
            },
            repairs: [{ messageId: returns ? 'returnCall' : 'useName', ...rewrite }],
          }
        );
      }

      function* problemAtDeclaration(need: Need): Search<Problem<MessageId> | undefined> {
        const { declaration, effect, calls, isExported } = need;
        const annotation = addAnnotation(typeInfo, need);
        const returns =
          effect === 'never' && !isExported && (annotation.inventsName ?? !annotation.edits)
            ? returnCall(calls.map(({ call }) => call))
            : undefined;
        const rewrite = yield* restoreEffect(typeInfo, file, calls, returns?.edits ? returns : annotation, {
          isExported,
        });
        return (
          rewrite && {
            node: declaration.name,
            messageId: ts.isBindingElement(declaration) ? 'destructured' : 'unannotated',
            data: { name: describeCode(declaration.name), consequence: CONSEQUENCES[effect] },
            repairs: [{ messageId: returns?.edits ? 'returnCall' : 'annotate', ...rewrite }],
          }
        );
      }

      function* problemAtThrower(
        fn: ts.FunctionDeclaration,
        calls: readonly LostEffect[],
      ): Search<Problem<MessageId> | undefined> {
        const rewrite = yield* restoreEffect(typeInfo, file, calls, declareNever(fn));
        const node = fn.name ?? fn;
        return (
          rewrite && {
            node,
            messageId: 'alwaysThrows',
            data: { name: describeCode(node) },
            repairs: [{ messageId: 'annotate', ...rewrite }],
          }
        );
      }

      for (const statement of nodesIn(file, 'statement')) {
        const lost = lostEffectOf(typeInfo, statement);
        if (!lost) continue;
        const { deadEnd, missing, silentThrower, effect } = lost;
        const isHere = (node: ts.Node): boolean => node.getSourceFile() === file;
        const unreported = missing.find(
          ({ declaration }) => !isHere(declaration) && !exportedEffectOf(typeInfo, declaration),
        );
        const cause =
          deadEnd?.node ??
          unreported?.declaration.name ??
          (silentThrower && !isHere(silentThrower) ? lost.call.expression : undefined);
        if (cause) {
          report(problemAtCall(lost, cause));
          continue;
        }
        for (const one of missing) if (isHere(one.declaration)) note(one, effect, lost);
        if (silentThrower) throwers.set(silentThrower, [...(throwers.get(silentThrower) ?? []), lost]);
      }
      for (const declaration of nodesIn(file, 'variable')) {
        const effect = exportedEffectOf(typeInfo, declaration);
        if (effect) note({ declaration, needsMembers: false }, effect);
      }
      for (const need of needs.values()) report(problemAtDeclaration(need));
      for (const [fn, calls] of throwers) report(problemAtThrower(fn, calls));
    });
  },
});
