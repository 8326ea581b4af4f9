import ts from '../compiler/compiler.cjs';
import { nodesIn } from '../compiler/file-index.js';
import { enclosingFunction, isImplementation, resultsOf, returnAnnotation } from '../compiler/functions.js';
import {
  mayBeExpectedToContain,
  mayBeOrHoldFunction,
  mayContain,
  promisingArguments,
} from '../compiler/quick-checks/index.js';
import { predicateOf } from '../compiler/signatures.js';
import { annotationOf } from '../compiler/symbols.js';
import { isJavaScript } from '../compiler/syntax.js';
import { createRule, SHARED_MESSAGES } from '../eslint/create-rule.js';
import { listen } from '../eslint/listen.js';
import { correctAnnotation, throwUnlessGuard } from '../problems/aliases/repair.js';
import { unsoundMembers, type UnsoundValue, unsoundValuesIn } from '../problems/aliases/unsound-values.js';
import { describeClaim, describeContrast } from '../text/messages/types.js';

const ASSIGNMENTS = new Set([
  ts.SyntaxKind.EqualsToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
  ts.SyntaxKind.AmpersandAmpersandEqualsToken,
]);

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
      otherType:
        '{{what}} checks that a value is {{actual}}, but is typed as checking that it is {{promised}}. Correct the type, or use another function.',
      otherSubject:
        '{{what}} checks another argument than the one that its type says is {{promised}}. Correct the type, or reorder the arguments.',
      guard:
        '{{what}} returns false for a wrong value, but is typed as throwing unless the value is {{promised}}. Wrap it in a function that throws.',
      async:
        '{{what}} is async, so a call returns before anything is checked, but it is typed as throwing unless the value is {{promised}}. Use a synchronous function.',
      nothing:
        '{{what}} is typed as throwing unless a value is {{promised}}, but nothing shows that it does. Give it an `asserts` signature, or use another function.',
      narrowerGuard:
        '{{what}} accepts only a value that is {{actual}}, but is typed as accepting any that is {{promised}}, so code where it returns false gets a wrong type. Correct the type.',
      correctType: 'Make the annotation say what the function checks.',
      wrap: 'Throw if the function returns false.',
    },
  },
  create(context, [{ checkGuards }]) {
    return listen(context, ({ typeInfo, file, report }) => {
      const kind = checkGuards ? 'predicate' : 'assertion';
      const reported = new Set<ts.Node>();
      function reportAll(found: Iterable<UnsoundValue>): void {
        for (const one of found) {
          const { node, reason, path, promised, source } = one;
          if (reported.has(node)) continue;
          reported.add(node);
          const own = predicateOf(typeInfo, source);
          const [actual, claimed] =
            own?.asserts === promised.asserts
              ? describeContrast(typeInfo, own.type, promised.type)
              : ['', describeClaim(typeInfo, promised.type)];
          report({
            node,
            messageId: reason,
            data: {
              what: path === '' ? 'This function' : `The function at \`${path.replace(/^\./, '')}\``,
              actual,
              promised: reason === 'otherSubject' ? describeClaim(typeInfo, promised.type) : claimed,
            },
            repairs: [
              { messageId: 'correctType', ...correctAnnotation(typeInfo, one) },
              { messageId: 'wrap', edits: reason === 'guard' ? throwUnlessGuard(typeInfo, one) : undefined },
            ],
          });
        }
      }

      function checkValues(values: readonly (ts.Node | undefined)[]): void {
        for (const value of values) if (value) reportAll(unsoundValuesIn(typeInfo, value, checkGuards));
      }

      /** Checks `values`, if one of the nodes that declare their type can promise anything. */
      function check(values: readonly (ts.Node | undefined)[], ...declarers: (ts.Node | undefined)[]): void {
        if (values.some(mayBeOrHoldFunction) && declarers.some((node) => node && mayContain(typeInfo, kind, node)))
          checkValues(values);
      }

      for (const node of nodesIn(file, 'variable')) {
        if (!node.initializer) continue;
        if (ts.isBindingElement(node)) check([node.initializer], node.parent.parent);
        else if (annotationOf(node) ?? ts.isParameter(node)) check([node.initializer], node, node.initializer);
      }
      for (const { left, operatorToken, right } of nodesIn(file, 'binary'))
        if (ASSIGNMENTS.has(operatorToken.kind)) check([right], left);
      for (const call of [...nodesIn(file, 'call'), ...nodesIn(file, 'new')])
        checkValues(promisingArguments(typeInfo, call, kind));
      for (const { expression, type } of nodesIn(file, 'cast'))
        if (!ts.isConstTypeReference(type)) check([expression], type);
      for (const node of nodesIn(file, 'yield'))
        if (!node.asteriskToken) check([node.expression], enclosingFunction(node)?.type);
      for (const { attributes, tagName, typeArguments = [] } of nodesIn(file, 'jsxTag')) {
        const values = attributes.properties.map((attribute) => {
          if (ts.isJsxSpreadAttribute(attribute)) return attribute;
          return attribute.initializer && ts.isJsxExpression(attribute.initializer)
            ? attribute.initializer.expression
            : undefined;
        });
        check(values, tagName, ...typeArguments);
      }
      for (const fn of nodesIn(file, 'function')) {
        if (!isImplementation(fn) && !ts.isGetAccessor(fn)) continue;
        const declarer = returnAnnotation(fn) ?? (isJavaScript(fn) ? fn : undefined);
        if (declarer) check(resultsOf(fn), declarer);
        else if (resultsOf(fn).some(mayBeOrHoldFunction) && mayBeExpectedToContain(typeInfo, kind, fn))
          checkValues(resultsOf(fn));
      }
      for (const heritage of nodesIn(file, 'heritage').flatMap(({ types }) => [...types])) {
        if (mayContain(typeInfo, kind, heritage)) reportAll(unsoundMembers(typeInfo, heritage, checkGuards));
      }
    });
  },
});
