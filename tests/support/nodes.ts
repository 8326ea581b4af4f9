// Gets at the nodes and types of a test program, for the tests that call a layer directly.
import ts from 'typescript';
import { type TypeInfo, typeInfoOf } from '../../src/compiler/type-info.js';
import { applyEdits, type Edit } from '../../src/text/edits/edit.js';
import { compile, fileOf, type Files } from './compiler.js';

export function required<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error('The test program lacks what the test looks for');
  return value;
}

export function nodesOf(root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    node.forEachChild(visit);
  };
  root.forEachChild(visit);
  return nodes;
}

export function unmarked(text: string): string {
  return text.replaceAll(/[«»]/g, '');
}

/** The innermost node of `file` that stands between « and » in `text`. */
function markedNode(file: ts.SourceFile, text: string): ts.Node {
  const [start, end] = [text.indexOf('«'), text.indexOf('»') - 1];
  return required(nodesOf(file).findLast((node) => node.getStart() === start && node.end === end));
}

/** The marked node of a text that is only parsed. */
export function parseMarked(text: string, name = 'main.ts'): ts.Node {
  return markedNode(ts.createSourceFile(name, unmarked(text), ts.ScriptTarget.Latest, true), text);
}

/** The nearest node of a kind, from `node` outwards. */
export function around<Kind extends ts.Node>(node: ts.Node, is: (node: ts.Node) => node is Kind): Kind {
  return required(ts.findAncestor(node, is));
}

/** The text of the file that `node` is in, after `edits`. */
export function edited(node: ts.Node, edits: Edit | readonly Edit[] | undefined): string | undefined {
  return edits && applyEdits(node.getSourceFile().text, 0, [edits].flat());
}

export interface Surroundings {
  files?: Files;
  options?: ts.CompilerOptions;
  /** Types that every text can use. */
  globals?: string;
}

/** Compiles each of `texts` as a module of one program, and gives the marked node of each. */
export function compileMarked(
  texts: readonly string[],
  { files, options, globals = '' }: Surroundings = {},
): { typeInfo: TypeInfo; nodeIn: (text: string) => ts.Node } {
  const modules = Object.fromEntries(texts.map((text, index) => [`case${index}.ts`, unmarked(text)]));
  const program = compile({ ...files, 'globals.d.ts': globals, ...modules }, options);
  return {
    typeInfo: typeInfoOf(program),
    nodeIn: (text) => markedNode(fileOf(program, `case${texts.indexOf(text)}.ts`), text),
  };
}

/** Compiles types, which may use `T`, `S extends string` and `N extends Date | null`, in one scope. */
export function compileTypes(
  texts: readonly string[],
  declarations: string,
  { files, options }: Surroundings = {},
): { typeInfo: TypeInfo; typeOf: (text: string) => ts.Type; at: ts.Node } {
  const all = [...new Set(texts)];
  const parameters = all.map((text, index) => `p${index}: ${text}`).join(', ');
  const main = `${declarations}\nfunction scope<T, S extends string, N extends Date | null>(${parameters}) {}`;
  const program = compile({ ...files, 'main.ts': main }, options);
  const typeInfo = typeInfoOf(program);
  const scope = required(fileOf(program, 'main.ts').statements.findLast(ts.isFunctionDeclaration));
  return {
    typeInfo,
    typeOf: (text) => typeInfo.checker.getTypeFromTypeNode(required(scope.parameters[all.indexOf(text)]?.type)),
    at: required(scope.body),
  };
}
