// Whether an edit breaks the files that use what its own file exports.
import { memoize } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import { isComponent } from '../compiler/components.js';
import { occurrences, type Region } from '../compiler/file-index.js';
import { LIMITS, noteLimit } from '../compiler/limits.js';
import { boundNames } from '../compiler/references.js';
import { projectFiles, symbolAt } from '../compiler/symbols.js';
import { isAugmentation } from '../compiler/syntax.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { affectedRegions } from '../flow/affected-code.js';
import type { Compilation, Version } from './compilation.js';
import { asErrors, compareErrors, type CompileError, errorsOf } from './errors.js';
import { type ChangedExport, changedExports, WHOLE_MODULE } from './exports.js';
import { specifiersOf } from './host.js';
import { nodesBefore } from './positions.js';

/** For each file, the project's files that import it. Undefined if the compiler does not tell. */
const importersIn = memoize(({ program, checker }: TypeInfo): Map<ts.SourceFile, Set<ts.SourceFile>> | undefined => {
  const importers = new Map<ts.SourceFile, Set<ts.SourceFile>>();
  for (const file of projectFiles(program)) {
    const specifiers = specifiersOf(file);
    if (!specifiers) return undefined;
    // The compiler adds specifiers of its own, for helpers and JSX, which stand nowhere.
    for (const specifier of specifiers.filter(({ pos }) => pos >= 0)) {
      const imported = checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
      if (imported) importers.set(imported, (importers.get(imported) ?? new Set()).add(file));
    }
  }
  return importers;
});

/** The files that can name what has changed, and for a member also those that can get a value from its file. */
function usersOf(typeInfo: TypeInfo, { file, member, isGlobal }: ChangedExport): ts.SourceFile[] {
  const importers = importersIn(typeInfo);
  const isScript = !ts.isExternalModule(file) && !importers?.has(file);
  if (!importers || isScript || isGlobal) return projectFiles(typeInfo.program).filter((other) => other !== file);
  const users = new Set([file]);
  for (const next of users) {
    const passesOn = next === file || member !== undefined || /\bexport\s*(type\s*)?\*/.test(next.text);
    if (passesOn) for (const importer of importers.get(next) ?? []) users.add(importer);
  }
  return [...users].slice(1);
}

/** Whether the name at `use` may mean `member`. Where an object is made to stand for its class, it means no symbol of that. */
function mayMeanMember(typeInfo: TypeInfo, use: ts.Node, member: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(use.parent)) return true;
  return symbolAt(typeInfo, use)?.declarations?.some((declaration) => declaration === member) ?? false;
}

/** The places in `user` where a changed declaration of another file may show. */
function usesOfChange(typeInfo: TypeInfo, user: ts.SourceFile, change: ChangedExport): ts.Node[] {
  const { name, member, file } = change;
  if (name === WHOLE_MODULE) {
    return (specifiersOf(user) ?? []).filter(
      (specifier) =>
        specifier.pos >= 0 && typeInfo.checker.getSymbolAtLocation(specifier)?.declarations?.includes(file),
    );
  }
  if (!user.text.includes(name)) return [];
  const uses = [...occurrences(user, name)];
  if (!member) return uses;
  const isDirect = importersIn(typeInfo)?.get(file)?.has(user) ?? true;
  return uses.filter(
    (use) =>
      (isDirect ||
        ts.isPropertyAccessExpression(use.parent) ||
        ts.isBindingElement(use.parent) ||
        ts.isClassElement(use.parent)) &&
      mayMeanMember(typeInfo, use, member),
  );
}

function emitsDeclarations({ program }: TypeInfo): boolean {
  const { declaration, composite } = program.getCompilerOptions();
  return declaration === true || composite === true;
}

function breaksDeclarations({ before, after, positions }: Compilation): boolean {
  const errorsIn = ({ typeInfo, file }: Version): CompileError[] =>
    asErrors(typeInfo.program.getDeclarationDiagnostics(file));
  return compareErrors(() => errorsIn(before), errorsIn(after), positions).added.length > 0;
}

/** The variables of a `declare global` that `regions` touch. Undefined for the rest of an augmentation, whose users no name shows. */
function changedGlobals(file: ts.SourceFile, regions: readonly Region[]): ChangedExport[] | undefined {
  const changes: ChangedExport[] = [];
  for (const { pos, end } of regions) {
    const [outer, , statement] = nodesBefore(file, end);
    if (!outer || !isAugmentation(outer) || pos < outer.pos) continue;
    const isGlobal = (outer.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
    if (!isGlobal || !statement || !ts.isVariableStatement(statement) || pos < statement.pos) return undefined;
    const names = statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
    changes.push(...names.map(({ text }) => ({ file, name: text, isGlobal })));
  }
  return changes;
}

/** `regions` are where the edits can show in their own file. Past the limit on importers, the answer is yes. */
export function breaksOtherFiles(compilation: Compilation, regions: readonly Region[]): boolean {
  const { before, after } = compilation;
  const globals = changedGlobals(before.file, regions);
  if (!globals) return true;
  const changes = [...globals, ...changedExports(before, after, regions)];
  // The compiler does not follow an import to a component, so its importers cannot be found.
  if (changes.length > 0 && isComponent(before.file.fileName) && /\bexport\b/.test(before.file.text)) return true;
  const { isolatedDeclarations } = before.typeInfo.program.getCompilerOptions();
  const emitsChange = changes.length > 0 && emitsDeclarations(before.typeInfo);
  if ((isolatedDeclarations === true || emitsChange) && breaksDeclarations(compilation)) return true;

  const checked = new Set([before.file]);
  const followed = new Set<string>();
  for (const change of changes) {
    const key = `${change.file.fileName} ${change.name}`;
    if (followed.has(key)) continue;
    followed.add(key);
    for (const file of usersOf(before.typeInfo, change)) {
      const uses = file === before.file ? [] : usesOfChange(before.typeInfo, file, change);
      if (uses.length === 0) continue;
      if (checked.add(file).size > LIMITS.importers + 1) {
        noteLimit('importers', before.file);
        return true;
      }
      const { added, needlessDirectives } = compareErrors(
        () => errorsOf(before.typeInfo, file),
        errorsOf(after.typeInfo, file),
      );
      if (added.length + needlessDirectives.length > 0) return true;
      const unedited = ({ typeInfo }: Version): Version => ({ typeInfo, file, nodeFor: (node) => node });
      changes.push(...changedExports(unedited(before), unedited(after), affectedRegions(uses)));
    }
  }
  return false;
}
