import type { MissingAnnotation } from '../analysis/call-targets.js';
import ts from '../analysis/compiler.cjs';
import { describeCode } from '../analysis/descriptions.js';
import { exportedEffectOf, type LostEffect, lostEffectOf } from '../analysis/lost-effects.js';
import { boundNames } from '../analysis/references.js';
import { createRule, SHARED_MESSAGES } from '../create-rule.js';
import { listen } from '../listen.js';
import { addAnnotation, declareNever } from '../repairs/annotation.js';
import { nameTarget } from '../repairs/call-target.js';

const CONSEQUENCES = {
  assertion: 'calls of the assertion do not compile',
  never: 'TypeScript does not notice that the call never returns',
};

/** A declaration that needs a type, and the calls that wait for it. */
interface Need extends MissingAnnotation {
  readonly effect: LostEffect['effect'];
  readonly calls: LostEffect[];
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
    messages: {
      ...SHARED_MESSAGES,
      unannotated: '{{name}} has no written type, so {{consequence}}. Annotate it.',
      destructured:
        '{{name}} comes from destructuring, so {{consequence}}, even if the pattern has a type. Declare it on its own, with a type.',
      alwaysThrows:
        '{{name}} always throws and does not say so, so the code after its calls is typed as if it returned. Give it the return type `never`.',
      elsewhere:
        '{{name}} is declared in another file without the type that it needs, so {{consequence}}. Write the type there, or call it through a constant that has one.',
      notAName:
        '{{name}} is not a plain or dotted name, so {{consequence}}. Call it through a name that has a written type.',
      union:
        '{{name}} has a union type, so {{consequence}}, even after a test. Copy it to a constant that is declared with the one type.',
      indirect:
        '{{name}} comes from a getter, an index signature, an object literal or a default export, where no written type counts, so {{consequence}}. Call it through a constant that has one.',
      annotate: 'Write the type.',
      useName: 'Call it through a name that has a written type.',
    },
  },
  create(context) {
    return listen(context, ({ typing, report }) => {
      const needs = new Map<ts.Node, Need>();
      const throwers = new Map<ts.FunctionDeclaration, LostEffect[]>();
      const isHarmless = (calls: readonly LostEffect[]): boolean => !calls.some(({ wouldBreak }) => wouldBreak());

      function note(missing: MissingAnnotation, effect: LostEffect['effect'], lost?: LostEffect): void {
        const known = needs.get(missing.declaration);
        const calls = known?.calls ?? [];
        if (lost) calls.push(lost);
        needs.set(missing.declaration, {
          ...missing,
          effect,
          calls,
          needsMembers: missing.needsMembers || !!known?.needsMembers,
        });
      }

      function reportCall(lost: LostEffect, cause: ts.Node): void {
        const { edits, safe } = lost.silentThrower ? { edits: undefined, safe: false } : nameTarget(typing, lost);
        report({
          node: lost.call.expression,
          messageId: lost.deadEnd?.cause ?? 'elsewhere',
          data: { name: describeCode(cause), consequence: CONSEQUENCES[lost.effect] },
          repairs: [{ messageId: 'useName', edits, safe: safe && isHarmless([lost]) }],
        });
      }

      return {
        ExpressionStatement(statement: ts.Node) {
          const lost = ts.isExpressionStatement(statement) ? lostEffectOf(typing, statement) : undefined;
          if (!lost) return;
          const { deadEnd, missing, silentThrower, effect } = lost;
          const isHere = (node: ts.Node): boolean => node.getSourceFile() === statement.getSourceFile();
          const unreported = missing.find(
            ({ declaration }) => !isHere(declaration) && !exportedEffectOf(typing, declaration),
          );
          const cause =
            deadEnd?.node ??
            unreported?.declaration.name ??
            (silentThrower && !isHere(silentThrower) ? lost.call.expression : undefined);
          if (cause) {
            reportCall(lost, cause);
            return;
          }
          for (const one of missing) if (isHere(one.declaration)) note(one, effect, lost);
          if (silentThrower) throwers.set(silentThrower, [...(throwers.get(silentThrower) ?? []), lost]);
        },
        ':matches(Program, ExportNamedDeclaration) > VariableDeclaration > VariableDeclarator'({
          name,
        }: ts.VariableDeclaration) {
          for (const { parent: declaration } of boundNames(name)) {
            const effect = exportedEffectOf(typing, declaration);
            if (effect)
              note({ declaration: declaration as MissingAnnotation['declaration'], needsMembers: false }, effect);
          }
        },
        'Program:exit'() {
          for (const need of needs.values()) {
            const { edits, safe } = addAnnotation(typing, need);
            report({
              node: need.declaration.name,
              messageId: ts.isBindingElement(need.declaration) ? 'destructured' : 'unannotated',
              data: { name: describeCode(need.declaration.name), consequence: CONSEQUENCES[need.effect] },
              repairs: [{ messageId: 'annotate', edits, safe: safe && isHarmless(need.calls) }],
            });
          }
          for (const [fn, calls] of throwers) {
            const { edits, safe } = declareNever(typing, fn);
            const node = fn.name ?? fn;
            report({
              node,
              messageId: 'alwaysThrows',
              data: { name: describeCode(node) },
              repairs: [{ messageId: 'annotate', edits, safe: safe && isHarmless(calls) }],
            });
          }
        },
      };
    });
  },
});
