// Every edit makes a new program, and so does every Vue or Svelte file. Most of what the search has found still holds in it.
import { memoize } from '../caches.js';
import ts from '../compiler.cjs';
import type { TypeInfo } from '../type-info.js';
import { type SignatureKind, staticsOf } from './declaration-links.js';

/** For each node, whether its type may hold a signature of one kind. */
export type Answers = WeakMap<ts.Node, boolean>;

interface Snapshot {
  readonly options: string;
  readonly names: readonly string[];
  readonly files: WeakSet<ts.SourceFile>;
}

interface Memory {
  readonly snapshot: Snapshot | undefined;
  answers: Answers;
}

/** Past this many new files, starting again is cheaper than looking through them. */
const MOST_CHANGES = 20;

/** The memory of the latest program, by kind and `tsconfig.json`. */
const latest = new Map<string, Memory>();

const memoriesOf = memoize((_typeInfo: TypeInfo) => new Map<SignatureKind, Memory>());

const CLASSIC_FILE: unknown = Object.getPrototypeOf(ts.createSourceFile('', '', ts.ScriptTarget.Latest));

/** Undefined on the native backend, which would have to send every file. */
const snapshotOf = memoize((program: ts.Program): Snapshot | undefined => {
  const [root] = program.getRootFileNames();
  const sample = root === undefined ? undefined : program.getSourceFile(root);
  if (!sample || Object.getPrototypeOf(sample) !== CLASSIC_FILE) return undefined;
  const files = program.getSourceFiles();
  return {
    options: JSON.stringify(program.getCompilerOptions()),
    names: files.map(({ fileName }) => fileName),
    files: new WeakSet(files),
  };
});

/** The files that are new since `earlier`. Undefined if an import may lead to another of the old files than it did. */
function newFiles(program: ts.Program, now: Snapshot, earlier: Snapshot): ts.SourceFile[] | undefined {
  const names = new Set(now.names);
  if (now.options !== earlier.options || !earlier.names.every((name) => names.has(name))) return undefined;
  const files = program.getSourceFiles().filter((file) => !earlier.files.has(file));
  return files.length > 0 && files.length <= MOST_CHANGES ? files : undefined;
}

/** All that the code of other files can reach in `file`: its exports, its globals, and what it adds to other modules. */
function offeredBy(file: ts.SourceFile): ts.Node[] {
  const globalsIn = ({ statements }: ts.SourceFile | ts.ModuleBlock): ts.Node[] => [
    ...statements,
    ...staticsOf(statements),
  ];
  if (!ts.isExternalModule(file)) return globalsIn(file);
  const additions = file.statements.filter(ts.isModuleDeclaration).flatMap((declaration) => {
    const { name, body, flags } = declaration;
    if (flags & ts.NodeFlags.GlobalAugmentation) return body && ts.isModuleBlock(body) ? globalsIn(body) : [];
    return ts.isStringLiteral(name) ? declaration : [];
  });
  return [file, ...additions];
}

function replacesModule({ statements }: ts.SourceFile): boolean {
  return statements.some((statement) => ts.isExportAssignment(statement) && statement.isExportEquals);
}

/**
 * The answers for a program. An edit can turn a no into a yes only by way of what its file offers to others.
 * So those of the program before are kept if `search`, which may rely on them, finds nothing there.
 */
export function answersFor(
  typeInfo: TypeInfo,
  kind: SignatureKind,
  search: (answers: Answers, start: ts.Node) => boolean,
): Answers {
  const known = memoriesOf(typeInfo).get(kind);
  if (known) return known.answers;

  const { program } = typeInfo;
  const { configFilePath } = program.getCompilerOptions();
  const key = typeof configFilePath === 'string' ? `${kind} ${configFilePath}` : undefined;
  const memory: Memory = { snapshot: key === undefined ? undefined : snapshotOf(program), answers: new WeakMap() };
  memoriesOf(typeInfo).set(kind, memory);
  if (key === undefined) return memory.answers;

  const earlier = latest.get(key);
  latest.set(key, memory);
  const files = memory.snapshot && earlier?.snapshot && newFiles(program, memory.snapshot, earlier.snapshot);
  if (!earlier || !files || files.some(replacesModule)) return memory.answers;
  // The earlier program may be asked again, and must not see what is found from here on.
  const { answers } = earlier;
  earlier.answers = new WeakMap();
  if (!files.flatMap(offeredBy).some((node) => search(answers, node))) memory.answers = answers;
  return memory.answers;
}
