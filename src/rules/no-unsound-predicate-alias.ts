import ts from '../compiler/compiler.cjs';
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
import { FUNCTIONS, listen } from '../eslint/listen.js';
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
    return listen(context, ({ typeInfo, report }) => {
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

      function checkInitializer(node: ts.Node): void {
        if (ts.isBindingElement(node)) check([node.initializer], node.parent.parent);
        else if (ts.hasOnlyExpressionInitializer(node) && (annotationOf(node) ?? ts.isParameter(node)))
          check([node.initializer], node, node.initializer);
      }

      return {
        'VariableDeclarator, PropertyDefinition, AccessorProperty, AssignmentPattern': checkInitializer,
        AssignmentExpression(node: ts.Node) {
          if (ts.isBinaryExpression(node) && ASSIGNMENTS.has(node.operatorToken.kind)) check([node.right], node.left);
        },
        'CallExpression, NewExpression'(node: ts.CallExpression | ts.NewExpression) {
          checkValues(promisingArguments(typeInfo, node, kind));
        },
        'TSAsExpression, TSTypeAssertion, TSSatisfiesExpression'(
          node: ts.AssertionExpression | ts.SatisfiesExpression,
        ) {
          if (!ts.isConstTypeReference(node.type)) check([node.expression], node.type);
        },
        'YieldExpression[delegate=false]'(node: ts.YieldExpression) {
          check([node.expression], enclosingFunction(node)?.type);
        },
        JSXOpeningElement(node: ts.JsxOpeningLikeElement) {
          const values = node.attributes.properties.map((attribute) => {
            if (ts.isJsxSpreadAttribute(attribute)) return attribute;
            return attribute.initializer && ts.isJsxExpression(attribute.initializer)
              ? attribute.initializer.expression
              : undefined;
          });
          check(values, node.tagName, ...(node.typeArguments ?? []));
        },
        [FUNCTIONS](fn: ts.Node) {
          if (!isImplementation(fn) && !ts.isGetAccessor(fn)) return;
          const declarer = returnAnnotation(fn) ?? (isJavaScript(fn) ? fn : undefined);
          if (declarer) check(resultsOf(fn), declarer);
          else if (resultsOf(fn).length > 0 && mayBeExpectedToContain(typeInfo, kind, fn)) checkValues(resultsOf(fn));
        },
        'ClassDeclaration, ClassExpression, TSInterfaceDeclaration'(
          node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration,
        ) {
          for (const heritage of node.heritageClauses?.flatMap(({ types }) => [...types]) ?? []) {
            if (mayContain(typeInfo, kind, heritage)) reportAll(unsoundMembers(typeInfo, heritage, checkGuards));
          }
        },
      };
    });
  },
});
