import ts from '../compiler/compiler.cjs';
import { nodesIn, type Region } from '../compiler/file-index.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import type { Problem } from '../eslint/reports.js';
import { collapsedClaim, type CollapsedClaim } from '../problems/predicates/collapsed-claims.js';
import { type Impossible, impossibleAssertion, impossibleGuard } from '../problems/predicates/impossible-predicates.js';
import {
  assertsBooleanIsTrue,
  discardedGuard,
  type DiscardedGuard,
  erasesPredicate,
  hiddenGuardResult,
  ineffectiveArgument,
  type WrongOverload,
} from '../problems/predicates/ineffective-guards.js';
import {
  assertCondition,
  exposeResult,
  guardAsAssertion,
  intersectInstead,
  moveAbove,
  throwOnFailure,
  wrapGuard,
} from '../problems/predicates/repair-ineffective.js';
import { mayBeShadowed, shadowingOverload } from '../problems/predicates/shadowed-overloads.js';
import { LONGEST_PREDICATE } from '../text/edits/signatures.js';
import { describeExample } from '../text/messages/examples.js';
import { describeCode, describeContrast, describeMembers, describeType, quoted } from '../text/messages/types.js';
import type { Search } from '../trial/searches.js';
import { areDisjoint } from '../values/relations.js';

type Found<Id extends string> = Search<Problem<Id> | undefined>;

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
      throwsInstead:
        '{{callee}} throws and never returns false, but it is declared as a guard, so this statement narrows nothing. Declare it as an assertion, with `asserts`.',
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
      makeAssertion: 'Declare it as an assertion that returns nothing.',
      throwOnFailure: 'Throw if it returns false.',
    },
  },
  create(context, [{ checkImpossible }]) {
    return listen(context, ({ typeInfo, file, report }) => {
      for (const call of nodesIn(file, 'call')) {
        const never = impossibleAssertion(typeInfo, call) ?? (checkImpossible && impossibleGuard(typeInfo, call));
        if (never) report(impossible(typeInfo, call, never));
        const claim = collapsedClaim(typeInfo, call);
        if (claim) report(collapsed(typeInfo, call, claim));
        const unused = discardedGuard(typeInfo, call);
        if (unused) report(discarded(typeInfo, call, unused));
        for (const [index, argument] of call.arguments.entries()) {
          const fault = ineffectiveArgument(typeInfo, call, index);
          if (fault?.kind === 'impossible') report(impossible(typeInfo, argument, fault));
          if (fault?.kind === 'collapsed') report(collapsed(typeInfo, argument, fault));
          if (fault?.kind === 'wrongOverload') report(wrongOverload(typeInfo, fault));
          if (fault?.kind === 'erased') report({ node: call.expression, messageId: 'erased' });
        }
      }
      for (const overload of nodesIn(file, 'function'))
        if (mayBeShadowed(typeInfo, overload)) report(shadowed(typeInfo, overload));
      for (const node of nodesIn(file, 'decorator'))
        if (erasesPredicate(typeInfo, node)) report({ node, messageId: 'erased' });
      for (const declaration of nodesIn(file, 'variable').filter(ts.isVariableDeclaration)) {
        const guarded = hiddenGuardResult(typeInfo, declaration);
        if (guarded) report(hiddenResult(typeInfo, declaration, guarded));
      }
      for (const node of nodesIn(file, 'predicate')) {
        if (!assertsBooleanIsTrue(typeInfo, node)) continue;
        const repairs = [{ messageId: 'assertCondition' as const, ...assertCondition(typeInfo, node) }];
        report({ node, messageId: 'assertsTrue', data: { name: node.parameterName.getText() }, repairs });
      }
    });
  },
});

function impossible(typeInfo: TypeInfo, node: ts.Node, { claimed, wide }: Impossible): Problem<'impossible'> {
  const [guarded, given] = describeContrast(typeInfo, claimed, wide);
  return { node, messageId: 'impossible', data: { guarded, wide: given } };
}

function collapsed(
  typeInfo: TypeInfo,
  node: ts.Node,
  { claim, argument, written, example }: CollapsedClaim,
): Problem<'collapsed' | 'intersect'> {
  const data = {
    claim: written.getWidth() > LONGEST_PREDICATE ? 'the claimed type' : quoted(written.getText()),
    argument: argument ? describeCode(argument) : 'the element',
    example: describeExample(typeInfo, claim, example),
  };
  const edits = written.getSourceFile() === node.getSourceFile() ? intersectInstead(written) : undefined;
  return { node, messageId: 'collapsed', data, repairs: [{ messageId: 'intersect', edits }] };
}

function* discarded(
  typeInfo: TypeInfo,
  { expression: node }: ts.CallExpression,
  guard: DiscardedGuard,
): Found<'discarded' | 'throwOnFailure' | 'throwsInstead' | 'makeAssertion'> {
  const data = { callee: describeCode(node) };
  if (!guard.throwsInstead) {
    const edits = throwOnFailure(guard.statement);
    return { node, messageId: 'discarded', data, repairs: [{ messageId: 'throwOnFailure', edits }] };
  }
  const rewrite = yield* guardAsAssertion(typeInfo, guard);
  return rewrite && { node, messageId: 'throwsInstead', data, repairs: [{ messageId: 'makeAssertion', ...rewrite }] };
}

function* wrongOverload(typeInfo: TypeInfo, fault: WrongOverload): Found<'wrongOverload' | 'wrap'> {
  const { slot, guard, outside } = fault;
  const rewrite = yield* wrapGuard(typeInfo, fault);
  if (!rewrite) return undefined;
  const canBeListed = outside.length <= 3 && outside.every((member) => areDisjoint(typeInfo, member, guard.type));
  const removed = canBeListed
    ? describeMembers(typeInfo, outside)
    : `something other than ${describeType(typeInfo, guard.type)}`;
  return {
    node: slot.callback,
    messageId: 'wrongOverload',
    data: { removed },
    repairs: [{ messageId: 'wrap', ...rewrite }],
  };
}

function* shadowed(typeInfo: TypeInfo, overload: ts.SignatureDeclaration): Found<'shadowed' | 'moveUp'> {
  const earlier = yield* shadowingOverload(typeInfo, overload);
  const node = overload.name ?? overload;
  return (
    earlier && { node, messageId: 'shadowed', repairs: [{ messageId: 'moveUp', edits: moveAbove(overload, earlier) }] }
  );
}

function* hiddenResult(
  typeInfo: TypeInfo,
  declaration: ts.VariableDeclaration,
  guarded: readonly Region[],
): Found<'hiddenResult' | 'useConst'> {
  const rewrite = yield* exposeResult(typeInfo, declaration, guarded);
  const node = declaration.name;
  const data = { name: describeCode(node) };
  return rewrite && { node, messageId: 'hiddenResult', data, repairs: [{ messageId: 'useConst', ...rewrite }] };
}
