import ts from '../compiler/compiler.cjs';
import { nodesIn } from '../compiler/file-index.js';
import { isImplementation } from '../compiler/functions.js';
import { ownSignature, predicateOf } from '../compiler/signatures.js';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import { collapsedClaim } from '../problems/predicates/collapsed-claims.js';
import { type Impossible, impossibleAssertion, impossibleGuard } from '../problems/predicates/impossible-predicates.js';
import {
  assertsBooleanIsTrue,
  discardedGuard,
  hiddenGuardResult,
  ineffectiveCallback,
  type IneffectiveCallback,
  isErasedBy,
  type PredicateValue,
  predicateValueAt,
} from '../problems/predicates/ineffective-guards.js';
import {
  assertCondition,
  exposeResult,
  intersectInstead,
  moveAbove,
  throwOnFailure,
  wrapGuard,
} from '../problems/predicates/repair-ineffective.js';
import { shadowingOverload } from '../problems/predicates/shadowed-overloads.js';
import { LONGEST_PREDICATE } from '../text/edits/signatures.js';
import { describeExample } from '../text/messages/examples.js';
import { describeRemoved } from '../text/messages/narrowings.js';
import { describeCode, describeContrast, quoted } from '../text/messages/types.js';
import type { Search } from '../trial/searches.js';

export default createRule({
  name: 'no-ineffective-predicate',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow uses of type guards and assertions that narrow nothing',
      preset: 'recommended',
      requiresTypeChecking: true,
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          checkImpossible: {
            type: 'boolean',
            description: 'Also report a guard that controls a branch and can never hold.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ checkImpossible: false }] as [{ checkImpossible: boolean }],
    messages: {
      ...SHARED_MESSAGES,
      wrongOverload:
        'In the result, an element can still be {{removed}}, because this guard also covers values that the elements cannot be. Call it from an arrow function.',
      hiddenResult:
        'A test of {{name}} narrows nothing, because TypeScript follows only a `const` that has no written type. Declare it that way.',
      assertsTrue:
        'This narrows the boolean, and not the condition that callers pass for it. Write `asserts {{name}}`.',
      discarded: '{{callee}} narrows only where its result is tested, and this statement ignores it. Test the result.',
      erased:
        'This wrapper returns a plain function, so the wrapped one no longer narrows. Give the wrapper an overload that keeps the return type: `<F extends (...args: never[]) => unknown>(fn: F): F`.',
      impossible:
        'This holds only for a value that is {{guarded}}, and is given one that is {{wide}}, so it can never hold. Remove the test, or correct the types.',
      collapsed:
        'At this call, {{claim}} comes out as `never`, so TypeScript takes {{argument}} to have no value here, although {{example}} passes. Claim an intersection instead.',
      shadowed:
        'No call reaches this overload, because an earlier one takes the same arguments and narrows nothing. Move this one above it.',
      intersect: 'Claim an intersection.',
      moveUp: 'Move this overload up.',
      wrap: 'Call the guard from an arrow function.',
      useConst: 'Use a `const` without a written type.',
      assertCondition: 'Write `asserts {{name}}`.',
      throwOnFailure: 'Throw if it returns false.',
    },
  },
  create(context, [{ checkImpossible }]) {
    return listen(context, ({ typeInfo, file, report }) => {
      const { checker } = typeInfo;
      function reportImpossible(node: ts.Node, impossible: Impossible): void {
        const [guarded, wide] = describeContrast(typeInfo, impossible.claimed, impossible.wide);
        report({
          node,
          messageId: 'impossible',
          data: { guarded, wide },
        });
      }

      function* wrongOverload(
        ineffective: IneffectiveCallback & { kind: 'wrongOverload' },
        guard: PredicateValue,
      ): Search<Problem<'wrongOverload' | 'wrap'> | undefined> {
        const rewrite = yield* wrapGuard(typeInfo, ineffective, guard);
        return (
          rewrite && {
            node: ineffective.slot.callback,
            messageId: 'wrongOverload',
            data: { removed: describeRemoved(typeInfo, ineffective.narrowing) },
            repairs: [{ messageId: 'wrap', ...rewrite }],
          }
        );
      }

      function checkClaim(call: ts.CallExpression): void {
        const collapsed = collapsedClaim(typeInfo, call);
        if (!collapsed) return;
        const { claim, argument, written, example } = collapsed;
        report({
          node: call,
          messageId: 'collapsed',
          data: {
            claim: written.getWidth() > LONGEST_PREDICATE ? 'the claimed type' : quoted(written.getText()),
            argument: describeCode(argument),
            example: describeExample(typeInfo, claim, example),
          },
          repairs: [
            {
              messageId: 'intersect',
              edits: written.getSourceFile() === call.getSourceFile() ? intersectInstead(written) : undefined,
            },
          ],
        });
      }

      function checkArgument(call: ts.CallExpression, argument: ts.Expression, index: number): void {
        const guard = predicateValueAt(typeInfo, call, index);
        const ineffective = guard && ineffectiveCallback(typeInfo, call, index, guard);
        if (guard?.type && ineffective?.kind === 'impossible')
          reportImpossible(argument, { claimed: guard.type, wide: ineffective.wide });
        if (guard && ineffective?.kind === 'wrongOverload') report(wrongOverload(ineffective, guard));
        const wrapper =
          guard && !ineffective && guard.subject !== 'this' ? checker.getResolvedSignature(call) : undefined;
        if (guard && wrapper && isErasedBy(typeInfo, wrapper, index, guard.signature))
          report({ node: call.expression, messageId: 'erased' });
      }

      for (const call of nodesIn(file, 'call')) {
        const impossible =
          impossibleAssertion(typeInfo, call) ?? (checkImpossible ? impossibleGuard(typeInfo, call) : undefined);
        if (impossible) reportImpossible(call, impossible);
        checkClaim(call);
        call.arguments.forEach((argument, index) => {
          checkArgument(call, argument, index);
        });
      }
      for (const overload of nodesIn(file, 'function')) {
        const earlier = isImplementation(overload) ? undefined : shadowingOverload(typeInfo, overload);
        if (!earlier) continue;
        report({
          node: overload.name ?? overload,
          messageId: 'shadowed',
          repairs: [{ messageId: 'moveUp', edits: moveAbove(overload, earlier) }],
        });
      }
      for (const decorator of nodesIn(file, 'decorator')) {
        const method = decorator.parent;
        const signature =
          ts.isMethodDeclaration(method) && method.type && ts.isTypePredicateNode(method.type)
            ? ownSignature(typeInfo, method)
            : undefined;
        const wrapper = predicateOf(typeInfo, signature) && checker.getResolvedSignature(decorator);
        if (signature && wrapper && isErasedBy(typeInfo, wrapper, 0, signature))
          report({ node: decorator, messageId: 'erased' });
      }
      for (const statement of nodesIn(file, 'statement')) {
        if (!ts.isCallExpression(statement.expression) || !discardedGuard(typeInfo, statement.expression)) continue;
        const node = statement.expression.expression;
        report({
          node,
          messageId: 'discarded',
          data: { callee: describeCode(node) },
          repairs: [{ messageId: 'throwOnFailure', edits: throwOnFailure(statement) }],
        });
      }
      for (const declaration of nodesIn(file, 'variable').filter(ts.isVariableDeclaration)) {
        const guarded = hiddenGuardResult(typeInfo, declaration);
        if (!guarded) continue;
        report({
          node: declaration.name,
          messageId: 'hiddenResult',
          data: { name: describeCode(declaration.name) },
          repairs: [{ messageId: 'useConst', ...exposeResult(declaration, guarded) }],
        });
      }
      for (const node of nodesIn(file, 'predicate')) {
        if (!assertsBooleanIsTrue(typeInfo, node)) continue;
        report({
          node,
          messageId: 'assertsTrue',
          data: { name: node.parameterName.getText() },
          repairs: [{ messageId: 'assertCondition', ...assertCondition(typeInfo, node) }],
        });
      }
    });
  },
});
