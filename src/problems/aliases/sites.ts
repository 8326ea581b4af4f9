// The places of a file where a value meets a declared type.
import ts from '../../compiler/compiler.cjs';
import { nodesIn } from '../../compiler/file-index.js';
import { enclosingFunction, isImplementation, resultsOf, returnAnnotation } from '../../compiler/functions.js';
import {
  mayBeExpectedToContain,
  mayBeOrHoldFunction,
  mayContain,
  promisingArguments,
} from '../../compiler/quick-checks/index.js';
import { annotationOf } from '../../compiler/symbols.js';
import { isJavaScript } from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { unsoundMembers, type UnsoundValue, unsoundValuesIn } from './unsound-values.js';
import { jsDocTypeOf } from './written-types.js';

const ASSIGNMENTS = new Set([
  ts.SyntaxKind.EqualsToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
  ts.SyntaxKind.AmpersandAmpersandEqualsToken,
]);

export function unsoundValuesOf(typeInfo: TypeInfo, file: ts.SourceFile, checkGuards: boolean): UnsoundValue[] {
  const kind = checkGuards ? 'predicate' : 'assertion';
  const found = new Map<ts.Node, UnsoundValue>();
  function add(values: Iterable<UnsoundValue>): void {
    for (const one of values) if (!found.has(one.node)) found.set(one.node, one);
  }

  function checkValues(values: readonly (ts.Node | undefined)[]): void {
    for (const value of values) if (value) add(unsoundValuesIn(typeInfo, value, checkGuards));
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
    else if (jsDocTypeOf(node) ?? jsDocTypeOf(node.initializer)) checkValues([node.initializer]);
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
    if (mayContain(typeInfo, kind, heritage)) add(unsoundMembers(typeInfo, heritage, checkGuards));
  }
  return [...found.values()];
}
