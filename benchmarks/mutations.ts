// Mechanical ways to break a guard or an assertion.
import ts from 'typescript';

export const BREAKS = [
  'negate the result',
  'drop a null check',
  'swap a typeof string',
  'swap a discriminant',
  'remove a throw',
] as const;

export interface Mutation {
  kind: (typeof BREAKS)[number];
  /** Nodes, each with the text that replaces it. */
  changes: readonly (readonly [ts.Node, string])[];
}

export type Predicate = (ts.FunctionDeclaration | ts.MethodDeclaration | ts.ArrowFunction | ts.FunctionExpression) & {
  type: ts.TypePredicateNode;
  body: ts.ConciseBody;
};

export function nodesIn(root: ts.Node, opensFunctions = true): ts.Node[] {
  const nodes = [root];
  for (const node of nodes)
    if (opensFunctions || !ts.isFunctionLike(node)) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}

function negation({ body, type }: Predicate): Mutation[] {
  const own = nodesIn(body, false);
  const results = ts.isBlock(body)
    ? own.filter(ts.isReturnStatement).flatMap(({ expression }) => expression ?? [])
    : [body];
  const tests = type.assertsModifier
    ? own
        .filter(ts.isIfStatement)
        .slice(0, 1)
        .map(({ expression }) => expression)
    : results;
  const isConstant = tests.every((test) => /^(true|false)$/.test(test.getText())) && tests.length === 1;
  return tests.length > 0 && !isConstant
    ? [{ kind: 'negate the result', changes: tests.map((test) => [test, `!(${test.getText()})`]) }]
    : [];
}

function nullCheck(node: ts.Node, subject: string): Mutation | undefined {
  const operator =
    ts.isBinaryExpression(node.parent) && node !== node.parent.operatorToken
      ? node.parent.operatorToken.getText()
      : undefined;
  const text = node.getText();
  const isPresence =
    /^[\w.]+ !==? (null|undefined)$/.test(text) || [subject, `!!${subject}`, `Boolean(${subject})`].includes(text);
  const isAbsence = /^[\w.]+ ===? (null|undefined)$/.test(text) || text === `!${subject}`;
  if (!(operator === '&&' ? isPresence : operator === '||' && isAbsence)) return undefined;
  return { kind: 'drop a null check', changes: [[node, String(operator === '&&')]] };
}

function swappedComparand(checker: ts.TypeChecker, node: ts.Node): Mutation | undefined {
  if (
    !ts.isBinaryExpression(node) ||
    !/^[!=]==?$/.test(node.operatorToken.getText()) ||
    !ts.isStringLiteral(node.right)
  )
    return undefined;
  const { left, right } = node;
  if (ts.isTypeOfExpression(left)) {
    return right.text === 'undefined'
      ? undefined
      : { kind: 'swap a typeof string', changes: [[right, right.text === 'string' ? "'number'" : "'string'"]] };
  }
  if (!ts.isPropertyAccessExpression(left) && !ts.isElementAccessExpression(left)) return undefined;
  const type = checker.getTypeAtLocation(left);
  const other = (type.isUnion() ? type.types : []).find(
    (member): member is ts.StringLiteralType => member.isStringLiteral() && member.value !== right.text,
  );
  return { kind: 'swap a discriminant', changes: [[right, other ? checker.typeToString(other) : "'other'"]] };
}

export function mutationsOf(checker: ts.TypeChecker, fn: Predicate): Mutation[] {
  const subject = fn.type.parameterName.getText();
  return [
    ...negation(fn),
    ...nodesIn(fn.body).flatMap((node): Mutation | [] => {
      if (ts.isThrowStatement(node))
        return fn.type.assertsModifier ? { kind: 'remove a throw', changes: [[node, '{}']] } : [];
      return nullCheck(node, subject) ?? swappedComparand(checker, node) ?? [];
    }),
  ];
}
