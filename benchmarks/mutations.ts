// Mechanical ways to break a guard or an assertion.
import ts from 'typescript';

export const BREAKS = [
  'negate the result',
  'drop a null check',
  'swap a typeof string',
  'swap a discriminant',
  'remove a throw',
  'test a sibling class',
  'drop a value from a list',
  'repeat an operand',
  'leave out a comparison',
  'claim nothing',
  'test presence by truthiness',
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

/** Where the type already rules out null and undefined, a test for them can go without a fault. */
function testsNullable(checker: ts.TypeChecker, test: ts.Node): boolean {
  let node = test;
  while (ts.isPrefixUnaryExpression(node)) node = node.operand;
  const tested = ts.isBinaryExpression(node)
    ? node.left
    : ts.isCallExpression(node)
      ? (node.arguments[0] ?? node)
      : node;
  const type = checker.getTypeAtLocation(tested);
  const widest = checker.getBaseConstraintOfType(type) ?? checker.getUnknownType();
  return [checker.getNullType(), checker.getUndefinedType()].some((blank) =>
    checker.isTypeAssignableTo(blank, type.isTypeParameter() ? widest : type),
  );
}

function nullCheck(checker: ts.TypeChecker, node: ts.Node, subject: string): Mutation | undefined {
  const operator =
    ts.isBinaryExpression(node.parent) && node !== node.parent.operatorToken
      ? node.parent.operatorToken.getText()
      : undefined;
  const text = node.getText();
  const isPresence =
    /^[\w.]+ !==? (null|undefined)$/.test(text) || [subject, `!!${subject}`, `Boolean(${subject})`].includes(text);
  const isAbsence = /^[\w.]+ ===? (null|undefined)$/.test(text) || text === `!${subject}`;
  if (!(operator === '&&' ? isPresence : operator === '||' && isAbsence) || !testsNullable(checker, node))
    return undefined;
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

/** `instanceof` of another class that the file names and that has the same base. */
function siblingClass(checker: ts.TypeChecker, node: ts.Node): Mutation | undefined {
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.InstanceOfKeyword) return undefined;
  const baseOf = (name: ts.Node): ts.Symbol | undefined =>
    checker.getTypeAtLocation(name).getConstructSignatures()[0]?.getReturnType().getBaseTypes()?.[0]?.getSymbol();
  const base = baseOf(node.right);
  const classes = nodesIn(node.getSourceFile()).flatMap((other) =>
    ts.isClassDeclaration(other) || ts.isImportSpecifier(other) ? (other.name ?? []) : [],
  );
  const sibling = base && classes.find((name) => name.text !== node.right.getText() && baseOf(name) === base);
  return sibling && { kind: 'test a sibling class', changes: [[node.right, sibling.text]] };
}

/** A list of literals that is searched, written out in place and without its last value. */
function shorterList(checker: ts.TypeChecker, node: ts.Node): Mutation | undefined {
  if (!ts.isPropertyAccessExpression(node) || !/^(includes|indexOf)$/.test(node.name.text)) return undefined;
  const declaration = checker.getSymbolAtLocation(node.expression)?.valueDeclaration;
  const source = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : node.expression;
  const list = source && nodesIn(source).find(ts.isArrayLiteralExpression);
  if (!list || list.elements.length < 2 || !list.elements.every(ts.isStringLiteral)) return undefined;
  const kept = list.elements.slice(0, -1).map((element) => element.getText());
  return { kind: 'drop a value from a list', changes: [[node.expression, `([${kept.join(', ')}] as unknown[])`]] };
}

/** The last two operands of a chain: the first pasted over the second, or the second without its left side. */
function slipsInChain(node: ts.Node, subject: string): Mutation[] {
  const operatorOf = (other: ts.Node): string => (ts.isBinaryExpression(other) ? other.operatorToken.getText() : '');
  const operator = operatorOf(node);
  if (!ts.isBinaryExpression(node) || !/^(&&|\|\|)$/.test(operator) || operatorOf(node.parent) === operator) return [];
  const { left, right } = node;
  const previous = ts.isBinaryExpression(left) && operatorOf(left) === operator ? left.right : left;
  if (!previous.getText().includes(subject)) return [];
  const literal =
    ts.isBinaryExpression(right) && operator === '||' && operatorOf(right) === '===' && ts.isStringLiteral(right.right)
      ? right.right
      : undefined;
  return [
    { kind: 'repeat an operand', changes: [[right, previous.getText()]] },
    ...(literal ? [{ kind: 'leave out a comparison', changes: [[right, literal.getText()]] } as const] : []),
  ];
}

function weakerAssertions({ type: predicate, parameters, body }: Predicate): Mutation[] {
  const subject = predicate.parameterName.getText();
  const own = parameters.find(({ name }) => name.getText() === subject)?.type;
  if (!predicate.assertsModifier || !predicate.type || !own) return [];
  const isAbsence = (node: ts.Node): boolean =>
    ts.isIfStatement(node.parent) &&
    new RegExp(`^${subject} ===? (null|undefined)( \\|\\| ${subject} === (null|undefined))?$`).test(node.getText());
  return [
    { kind: 'claim nothing', changes: [[predicate.type, own.getText()]] },
    ...nodesIn(body)
      .filter(isAbsence)
      .map((test): Mutation => ({ kind: 'test presence by truthiness', changes: [[test, `!${subject}`]] })),
  ];
}

export function mutationsOf(checker: ts.TypeChecker, fn: Predicate): Mutation[] {
  const subject = fn.type.parameterName.getText();
  return [
    ...negation(fn),
    ...weakerAssertions(fn),
    ...nodesIn(fn.body).flatMap((node) => slipsInChain(node, subject)),
    ...nodesIn(fn.body).flatMap((node): Mutation | [] => {
      if (ts.isThrowStatement(node))
        return fn.type.assertsModifier ? { kind: 'remove a throw', changes: [[node, '{}']] } : [];
      return (
        nullCheck(checker, node, subject) ??
        swappedComparand(checker, node) ??
        siblingClass(checker, node) ??
        shorterList(checker, node) ??
        []
      );
    }),
  ];
}
