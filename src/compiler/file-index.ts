// The nodes that the rules start from, and the names of a file. One walk finds them, and they outlive the program.
import { firstIndexWhere } from './binary-search.js';
import { memoize } from './caches.js';
import ts from './compiler.cjs';
import { pushChildren } from './syntax.js';

/** A stretch of a file, by position. Every node is one. */
export interface Region {
  readonly pos: number;
  readonly end: number;
}

/** The groups of nodes that a rule can listen for. */
export interface Nodes {
  binary: ts.BinaryExpression;
  branch: ts.IfStatement | ts.WhileStatement | ts.SwitchStatement | ts.ForStatement | ts.ConditionalExpression;
  call: ts.CallExpression;
  cast: ts.AssertionExpression | ts.SatisfiesExpression;
  decorator: ts.Decorator;
  /** With or without a body. */
  function: ts.SignatureDeclaration;
  heritage: ts.HeritageClause;
  jsxTag: ts.JsxOpeningLikeElement;
  new: ts.NewExpression;
  predicate: ts.TypePredicateNode;
  statement: ts.ExpressionStatement;
  variable: ts.VariableDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration | ts.BindingElement;
  yield: ts.YieldExpression;
}

const { SyntaxKind } = ts;

const KINDS: { readonly [Group in keyof Nodes]: readonly Nodes[Group]['kind'][] } = {
  binary: [SyntaxKind.BinaryExpression],
  branch: [
    SyntaxKind.IfStatement,
    SyntaxKind.WhileStatement,
    SyntaxKind.SwitchStatement,
    SyntaxKind.ForStatement,
    SyntaxKind.ConditionalExpression,
  ],
  call: [SyntaxKind.CallExpression],
  cast: [SyntaxKind.AsExpression, SyntaxKind.TypeAssertionExpression, SyntaxKind.SatisfiesExpression],
  decorator: [SyntaxKind.Decorator],
  function: [
    SyntaxKind.FunctionDeclaration,
    SyntaxKind.FunctionExpression,
    SyntaxKind.ArrowFunction,
    SyntaxKind.MethodDeclaration,
    SyntaxKind.GetAccessor,
    SyntaxKind.MethodSignature,
    SyntaxKind.CallSignature,
    SyntaxKind.Constructor,
  ],
  heritage: [SyntaxKind.HeritageClause],
  jsxTag: [SyntaxKind.JsxOpeningElement, SyntaxKind.JsxSelfClosingElement],
  new: [SyntaxKind.NewExpression],
  predicate: [SyntaxKind.TypePredicate],
  statement: [SyntaxKind.ExpressionStatement],
  variable: [
    SyntaxKind.VariableDeclaration,
    SyntaxKind.PropertyDeclaration,
    SyntaxKind.Parameter,
    SyntaxKind.BindingElement,
  ],
  yield: [SyntaxKind.YieldExpression],
};

const GROUPS = new Map<ts.SyntaxKind, string>(
  Object.entries(KINDS).flatMap(([group, kinds]) => kinds.map((kind) => [kind, group] as const)),
);

function append(lists: Map<string, ts.Node[]>, key: string, node: ts.Node): void {
  const list = lists.get(key);
  if (list) list.push(node);
  else lists.set(key, [node]);
}

const indexOf = memoize((file: ts.SourceFile) => {
  const groups = new Map<string, ts.Node[]>();
  const names = new Map<string, ts.Node[]>();
  const pending: ts.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { kind } = node;
    if (kind === SyntaxKind.Identifier || kind === SyntaxKind.PrivateIdentifier) {
      append(names, (node as ts.MemberName).text, node);
    } else if (kind === SyntaxKind.ThisKeyword) {
      append(names, 'this', node);
    } else {
      const group = GROUPS.get(kind);
      if (group) append(groups, group, node);
      pushChildren(pending, node);
    }
  }
  return { groups, names };
});

/** The nodes of one group, in source order. */
export function nodesIn<Group extends keyof Nodes>(file: ts.SourceFile, group: Group): readonly Nodes[Group][] {
  return (indexOf(file).groups.get(group) ?? []) as Nodes[Group][];
}

/** Where a name or `this` stands within `region`, in source order. */
export function* occurrences(file: ts.SourceFile, text: string, region: Region = file): Generator<ts.Expression> {
  const all = (indexOf(file).names.get(text) ?? []) as ts.Expression[];
  let index = firstIndexWhere(all, ({ pos }) => pos >= region.pos);
  for (let node = all[index]; node && node.end <= region.end; node = all[++index]) yield node;
}
