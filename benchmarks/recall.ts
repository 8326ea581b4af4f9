// Breaks each named guard and assertion of the corpus that is not reported, and counts how many then are.
// Usage: npm run audit:recall -- [--missed] [package …]
import { execFileSync } from 'node:child_process';
import { relative } from 'node:path';
import { parseArgs } from 'node:util';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import narrowing from 'eslint-plugin-narrowing';
import ts from 'typescript';
import { type Project, projects } from './corpus.js';
import { BREAKS, type Mutation, mutationsOf, nodesIn, type Predicate } from './mutations.js';
import { configOf } from './tsconfig.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { missed: { type: 'boolean' }, json: { type: 'boolean' } },
});

/** A broken copy of a predicate. It stands beside the original under another name, so that each is judged alone. */
interface Mutant {
  kind: Mutation['kind'];
  place: string;
  code: string;
  name: string;
}

interface Verdict extends Mutant {
  reported: boolean;
  /** The compiler objects to the copy. */
  refused: boolean;
}

function isPredicate(node: ts.Node): node is Predicate {
  const isFunction =
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isArrowFunction(node) ||
    ts.isFunctionExpression(node);
  return isFunction && !!node.body && !!node.type && ts.isTypePredicateNode(node.type);
}

/** The statement or class member that declares `fn`, if that gives it a name. */
function declarationOf(fn: Predicate): ts.Node | undefined {
  if (ts.isFunctionDeclaration(fn) || ts.isClassLike(fn.parent)) return fn;
  return ts.isVariableDeclaration(fn.parent) && ts.isVariableStatement(fn.parent.parent.parent)
    ? fn.parent.parent.parent
    : undefined;
}

function copyOf(fn: Predicate, name: string, { changes }: Pick<Mutation, 'changes'>): string {
  const start = ts.isArrowFunction(fn) ? fn.getStart() : (fn.name?.end ?? fn.getStart() + 'function'.length);
  let text = fn.getSourceFile().text.slice(start, fn.end);
  for (const [node, code] of changes.toSorted(([a], [b]) => b.pos - a.pos))
    text = text.slice(0, node.getStart() - start) + code + text.slice(node.end - start);
  if (ts.isArrowFunction(fn)) return `const ${name} = ${text};`;
  const isStatic = ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Static;
  return `${ts.isMethodDeclaration(fn) ? (isStatic ? 'static ' : '') : 'function '}${name}${text}`;
}

function reportedOffsets(program: ts.Program, file: ts.SourceFile, folder: string): number[] {
  const config: Linter.Config = {
    files: ['**/*.{ts,tsx}'],
    plugins: { narrowing },
    rules: { 'narrowing/no-unsound-predicate': ['error', { falseBranch: 'never', checkAny: true }] },
    languageOptions: { parser, parserOptions: { programs: [program], tsconfigRootDir: folder } },
  };
  return new Linter({ cwd: folder })
    .verify(file.text, config, { filename: file.fileName, allowInlineConfig: false })
    .map(({ line, column, fatal, message }) => {
      if (fatal) throw new Error(`${file.fileName}: ${message}`);
      return file.getPositionOfLineAndCharacter(line - 1, column - 1);
    });
}

function mutate(
  program: ts.Program,
  file: ts.SourceFile,
  { name: packageName, folder }: Project,
): { text: string; mutants: Mutant[] } {
  const predicates = nodesIn(file)
    .filter(isPredicate)
    .sort((a, b) => b.end - a.end);
  const reported = predicates.length > 0 ? reportedOffsets(program, file, folder) : [];
  const mutants: Mutant[] = [];
  let { text } = file;
  for (const fn of predicates) {
    const declaration = declarationOf(fn);
    if (!declaration || reported.some((offset) => fn.pos <= offset && offset < fn.end)) continue;
    const place = `${packageName} ${relative(folder, file.fileName)}:${file.getLineAndCharacterOfPosition(fn.getStart()).line + 1}`;
    const copies = mutationsOf(program.getTypeChecker(), fn).map((mutation) => {
      const name = `mutant${mutants.length}`;
      const code = copyOf(fn, name, mutation);
      mutants.push({ kind: mutation.kind, place, code, name });
      return `\n${code}`;
    });
    text = `${text.slice(0, declaration.end)}${copies.join('')}\n${text.slice(declaration.end)}`;
  }
  return { text, mutants };
}

function judge(project: Project): Verdict[] {
  const { fileNames, options } = configOf(project.folder);
  const original = ts.createProgram(fileNames, options);
  original.getTypeChecker();
  const files = fileNames
    .flatMap((name) => original.getSourceFile(name) ?? [])
    .filter(({ isDeclarationFile }) => !isDeclarationFile);
  const mutated = new Map(files.map((file) => [file.fileName, mutate(original, file, project)]));

  const host = ts.createCompilerHost(options, true);
  host.readFile = (path) => mutated.get(path)?.text ?? ts.sys.readFile(path);
  const program = ts.createProgram(fileNames, options, host);
  return [...mutated].flatMap(([path, { mutants }]) => {
    const file = program.getSourceFile(path);
    if (!file || mutants.length === 0) return [];
    const reports = reportedOffsets(program, file, project.folder);
    const errors = program.getSemanticDiagnostics(file).map(({ start = 0 }) => start);
    return mutants.map((mutant) => {
      const start = file.text.indexOf(mutant.code);
      const isInside = (offset: number): boolean => start <= offset && offset < start + mutant.code.length;
      return { ...mutant, reported: reports.some(isInside), refused: errors.some(isInside) };
    });
  });
}

/** A process for each package, since the programs of all do not fit into one heap. */
function judgeApart({ name }: Project): Verdict[] {
  const command = [...process.execArgv, import.meta.filename, '--json', name];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8', maxBuffer: Infinity })) as Verdict[];
}

function print(verdicts: readonly Verdict[]): void {
  if (flags.missed) {
    for (const { kind, place, code } of verdicts.filter(({ reported, refused }) => !reported && !refused))
      console.log(`${kind}: ${place}\n    ${code.replaceAll(/\s+/g, ' ')}`);
  }

  console.log(
    '| Break | Copies | Reported | Only the compiler objects | Missed | Reported, of those that compile |\n| --- | --- | --- | --- | --- | --- |',
  );
  for (const kind of [...BREAKS, 'all']) {
    const own = verdicts.filter((verdict) => kind === 'all' || verdict.kind === kind);
    const count = (test: (verdict: Verdict) => boolean): number => own.filter(test).length;
    const share = (100 * count(({ reported, refused }) => reported && !refused)) / count(({ refused }) => !refused);
    const counts = [
      own.length,
      count(({ reported }) => reported),
      count(({ reported, refused }) => refused && !reported),
      count(({ reported, refused }) => !refused && !reported),
    ];
    console.log(`| ${kind} | ${counts.join(' | ')} | ${Number.isNaN(share) ? '' : `${share.toFixed(0)}%`} |`);
  }
}

if (flags.json) console.log(JSON.stringify(projects(positionals).flatMap(judge)));
else print(projects(positionals).flatMap(judgeApart));
