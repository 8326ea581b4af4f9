// Every edit makes a new program, and so does every Vue or Svelte file. Most of what the search has found still holds in it.
import { memoize } from '../caches.js';
import ts from '../compiler.cjs';
import { contains, isAugmentation } from '../syntax.js';
import type { TypeInfo } from '../type-info.js';
import type { SignatureKind } from './declaration-links.js';

/** For each node, whether its type may hold a signature of one kind. */
export type Answers = WeakMap<ts.Node, boolean>;

interface Snapshot {
  readonly options: string;
  readonly names: readonly string[];
  readonly files: WeakSet<ts.SourceFile>;
  /** The names of the files that give others more than their exports. */
  readonly farReaching: ReadonlySet<string>;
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

/** Whether other files can get more from `file` than its exports: globals, other modules, or the value of `export =`. */
const reachesFar = memoize(
  (file: ts.SourceFile): boolean =>
    !ts.isExternalModule(file) ||
    file.statements.some(
      (statement) =>
        isAugmentation(statement) || (ts.isExportAssignment(statement) && statement.isExportEquals === true),
    ),
);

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
    farReaching: new Set(files.filter(reachesFar).map(({ fileName }) => fileName)),
  };
});

/** The files that are new since `earlier`. Undefined if a name in an old file may lead to anything new but their exports. */
function newFiles(program: ts.Program, now: Snapshot, earlier: Snapshot): ts.SourceFile[] | undefined {
  const names = new Set(now.names);
  if (now.options !== earlier.options || !earlier.names.every((name) => names.has(name))) return undefined;
  const files = program.getSourceFiles().filter((file) => !earlier.files.has(file));
  // A declaration that is gone may have hidden another.
  if (files.some((file) => reachesFar(file) || earlier.farReaching.has(file.fileName))) return undefined;
  return files.length > 0 && files.length <= MOST_CHANGES ? files : undefined;
}

/**
 * The answers for a program. An edit can turn a no into a yes only by way of what its file exports.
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
  if (!earlier || !files) return memory.answers;
  // The earlier program may be asked again, and must not see what is found from here on.
  const { answers } = earlier;
  earlier.answers = new WeakMap();
  // An incremental parse moves nodes into the new file, where their names may mean something else.
  const hasOldNodes = (file: ts.SourceFile): boolean => contains(file, (node) => answers.has(node));
  if (!files.some(hasOldNodes) && !files.some((file) => search(answers, file))) memory.answers = answers;
  return memory.answers;
}
