// One file, compiled with some edits beside the program that has it as it is.
import ts from '../compiler/compiler.cjs';
import { ownSignature, predicateOf } from '../compiler/signatures.js';
import { type TypeInfo, typeInfoOf } from '../compiler/type-info.js';
import { applyEdits, type Edit } from '../text/edits/edit.js';
import { classicProgramOf } from './classic-program.js';
import { typeFingerprint } from './fingerprints.js';
import { programWith } from './host.js';
import { nodesBefore, Positions } from './positions.js';

/** A file and its program, before or after the edits. */
export interface Version {
  readonly typeInfo: TypeInfo;
  readonly file: ts.SourceFile;
  /** What stands here for a node of the linted file. It is found by its end, which no edit may have moved out of it. */
  readonly nodeFor: <Node extends ts.Node>(node: Node) => Node | undefined;
}

export interface Compilation {
  readonly before: Version;
  readonly after: Version;
  readonly positions: Positions;
}

function versionOf(program: ts.Program, name: string, positions: Positions): Version | undefined {
  const file = program.getSourceFile(name);
  if (!file) return undefined;
  function nodeFor<Node extends ts.Node>(node: Node): Node | undefined {
    const end = positions.newEnd(node.end);

    // In `a = b = c`, several nodes of one kind end together.
    let depth = 0;
    for (let outer = node.parent; !ts.isSourceFile(outer) && outer.end === node.end; outer = outer.parent)
      if (outer.kind === node.kind) depth++;
    const found = file && nodesBefore(file, end).filter((other) => other.kind === node.kind && other.end === end);
    return found?.[depth] as Node | undefined;
  }
  return { typeInfo: typeInfoOf(program), file, nodeFor };
}

/** Undefined if no trial can be had. */
export function compileWith(
  { program }: TypeInfo,
  file: ts.SourceFile,
  edits: readonly Edit[],
): Compilation | undefined {
  const classic = classicProgramOf(program);
  const before = classic && versionOf(classic, file.fileName, new Positions([]));
  if (before?.file.text !== file.text) return undefined;
  const positions = new Positions(edits);
  const edited = programWith(before.typeInfo.program, before.file, applyEdits(file.text, 0, edits));
  const after = versionOf(edited, file.fileName, positions);
  return after && { before, after, positions };
}

/** Whether `fn` has another result after the edits. */
export function changesResult(
  { before, after }: Pick<Compilation, 'before' | 'after'>,
  fn: ts.SignatureDeclaration,
): boolean {
  const [old, now] = [before, after].map(({ typeInfo, nodeFor }) => {
    const own = nodeFor(fn);
    const signature = own && ownSignature(typeInfo, own);
    const predicate = predicateOf(typeInfo, signature);
    const type = predicate?.type ?? signature?.getReturnType();
    return type && `${predicate?.subject ?? ''} ${typeFingerprint(typeInfo, type)}`;
  });
  return old !== now || old === undefined;
}
