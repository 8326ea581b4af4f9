import ts from '../analysis/compiler.cjs';
import { describeCode, describeNarrowing, describeType } from '../analysis/descriptions.js';
import {
  assertsBooleanIsTrue,
  discardedGuard,
  hiddenGuardResult,
  idleCallback,
  impossibleGuard,
  isErasedBy,
  predicateValueAt,
} from '../analysis/idle-guards.js';
import { ownSignature, predicateOf } from '../analysis/predicates.js';
import { createRule, SHARED_MESSAGES } from '../create-rule.js';
import { listen } from '../listen.js';
import { assertCondition, exposeResult, throwOnFailure, wrapGuard } from '../repairs/idle-guard.js';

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
    schema: [],
    messages: {
      ...SHARED_MESSAGES,
      wrongOverload:
        'The elements stay {{wide}}, because this guard is for {{guarded}}, which also covers values that they cannot be. An arrow function that calls it would give {{narrow}}.',
      hiddenResult:
        'A test of {{name}} narrows nothing, because TypeScript follows only a `const` that has no written type. Declare it that way.',
      assertsTrue:
        'This narrows the boolean, and not the condition that callers pass for it. Write `asserts {{name}}`.',
      discarded: '{{callee}} narrows only where its result is tested, and this statement ignores it. Test the result.',
      erased:
        'This wrapper returns a plain function, so the wrapped one no longer narrows. Give the wrapper an overload that keeps the return type: `<F extends (...args: never[]) => unknown>(fn: F): F`.',
      impossible:
        'This guard is for {{guarded}}, and can never hold for a value of type {{wide}}. Remove the test, or correct the types.',
      wrap: 'Call the guard from an arrow function.',
      useConst: 'Use a `const` without a written type.',
      assertCondition: 'Write `asserts {{name}}`.',
      throwOnFailure: 'Throw if it returns false.',
    },
  },
  create(context) {
    return listen(context, ({ typing, report }) => {
      const { checker } = typing;
      function reportImpossible(node: ts.Node, guarded: ts.Type, wide: ts.Type): void {
        report({
          node,
          messageId: 'impossible',
          data: { guarded: describeType(typing, guarded), wide: describeType(typing, wide) },
        });
      }

      function checkArgument(call: ts.CallExpression, argument: ts.Expression, index: number): void {
        const guard = predicateValueAt(typing, call, index);
        const idle = guard && idleCallback(typing, call, index, guard);
        if (guard?.type && idle?.kind === 'impossible') reportImpossible(argument, guard.type, idle.wide);
        if (guard?.type && idle?.kind === 'wrongOverload') {
          report({
            node: argument,
            messageId: 'wrongOverload',
            data: {
              wide: describeType(typing, idle.slot.element),
              guarded: describeType(typing, guard.type),
              narrow: idle.intersects ? 'them both types' : describeNarrowing(typing, idle.narrowing),
            },
            repairs: [{ messageId: 'wrap', ...wrapGuard(typing, idle, guard) }],
          });
        }
        const wrapper = guard && !idle && guard.subject !== 'this' ? checker.getResolvedSignature(call) : undefined;
        if (guard && wrapper && isErasedBy(typing, wrapper, index, guard.signature))
          report({ node: call.expression, messageId: 'erased' });
      }

      return {
        CallExpression(call: ts.CallExpression) {
          const impossible = impossibleGuard(typing, call);
          if (impossible) reportImpossible(call, impossible.guard.type, impossible.wide);
          for (const [index, argument] of call.arguments.entries()) checkArgument(call, argument, index);
        },
        Decorator(decorator: ts.Decorator) {
          const method = decorator.parent;
          const signature =
            ts.isMethodDeclaration(method) && method.type && ts.isTypePredicateNode(method.type)
              ? ownSignature(typing, method)
              : undefined;
          const wrapper = predicateOf(typing, signature) && checker.getResolvedSignature(decorator);
          if (signature && wrapper && isErasedBy(typing, wrapper, 0, signature))
            report({ node: decorator, messageId: 'erased' });
        },
        ExpressionStatement(statement: ts.Node) {
          if (
            !ts.isExpressionStatement(statement) ||
            !ts.isCallExpression(statement.expression) ||
            !discardedGuard(typing, statement.expression)
          )
            return;
          const node = statement.expression.expression;
          report({
            node,
            messageId: 'discarded',
            data: { callee: describeCode(node) },
            repairs: [{ messageId: 'throwOnFailure', edits: throwOnFailure(statement) }],
          });
        },
        VariableDeclarator(declaration: ts.VariableDeclaration) {
          const gains = hiddenGuardResult(typing, declaration);
          if (!gains) return;
          report({
            node: declaration.name,
            messageId: 'hiddenResult',
            data: { name: describeCode(declaration.name) },
            repairs: [{ messageId: 'useConst', ...exposeResult(declaration, gains) }],
          });
        },
        'TSTypePredicate[asserts=true]'(node: ts.TypePredicateNode) {
          if (!assertsBooleanIsTrue(typing, node)) return;
          report({
            node,
            messageId: 'assertsTrue',
            data: { name: node.parameterName.getText() },
            repairs: [{ messageId: 'assertCondition', ...assertCondition(typing, node) }],
          });
        },
      };
    });
  },
});
