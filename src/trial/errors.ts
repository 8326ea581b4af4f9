// Compares a file's compile errors before and after an edit.
import { memoize, perProgram } from '../compiler/caches.js';
import ts from '../compiler/compiler.cjs';
import type { Region } from '../compiler/file-index.js';
import type { TypeInfo } from '../compiler/type-info.js';
import { diagnosticsOfParts } from './host.js';
import { holds, nodesBefore, Positions } from './positions.js';

const UNUSED_DIRECTIVE = 2578;

/** The parser turns these on for a single run and not in the editor, and both must give the same result. */
const UNUSED_NAME = new Set([6133, 6138, 6192, 6196, 6198, 6199, 6205]);

const MISSING_RUNTIME = new Set([2343, 2354, 2875, 7016]);
const MISSING_MODULE = new Set([2307, 2792]);

/** A missing module of helpers or JSX is reported once a file, at whichever use the checker meets first. */
function isAboutRuntime({ code, file, start = 0 }: ts.Diagnostic): boolean {
  // TypeScript 5.5 reports a JSX runtime as it does any module, but at a tag.
  return MISSING_RUNTIME.has(code) || (MISSING_MODULE.has(code) && file?.text[start] === '<');
}

export interface CompileError {
  readonly code: number;
  readonly start: number;
}

export function asErrors(diagnostics: readonly ts.Diagnostic[]): CompileError[] {
  return diagnostics
    .filter((one) => one.category === ts.DiagnosticCategory.Error && !UNUSED_NAME.has(one.code) && !isAboutRuntime(one))
    .map(({ code, start = 0 }) => ({ code, start }))
    .sort((a, b) => a.start - b.start);
}

/** The errors of a file, by position. */
export const errorsOf: (typeInfo: TypeInfo, file: ts.SourceFile) => readonly CompileError[] = perProgram(
  ({ program }, file) => asErrors([...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
);

function meets(regions: readonly Region[], { pos, end }: Region): boolean {
  return regions.some((one) => pos < one.end && one.pos < end);
}

/** Each `@ts-expect-error`, up to the end of the line of code that it is meant for. */
const directivesIn = memoize(({ text }: ts.SourceFile): readonly Region[] =>
  [...text.matchAll(/@(?=(ts-expect-error.*(?:\s*\/\/.*)*\s*.*))/g)].map(({ index, 1: rest = '' }) => ({
    pos: index,
    end: index + rest.length,
  })),
);

function expectsError(file: ts.SourceFile, regions: readonly Region[]): boolean {
  return directivesIn(file).some((directive) => meets(regions, directive));
}

/** The smallest statements or class members that the compiler must check to find the errors of `region`. */
export function partsAround(file: ts.SourceFile, region: Region): readonly ts.Node[] {
  // A part of a member's head is checked with its class, against what it overrides.
  const isMember = (node: ts.Node): boolean =>
    holds(region, node) && ts.isClassElement(node) && ts.isClassLike(node.parent);
  const around = nodesBefore(file, region.end).findLast(
    (node) => holds(node, region) && (ts.isStatement(node) || ts.isBlock(node) || isMember(node)),
  );
  return around && !ts.isBlock(around) ? [around] : (around ?? file).statements.filter((one) => meets([region], one));
}

/** The errors of a file, at least those within `regions`. */
function errorsAround(typeInfo: TypeInfo, file: ts.SourceFile, regions: readonly Region[]): readonly CompileError[] {
  const { program } = typeInfo;
  const parts = [...new Set(regions.flatMap((region) => partsAround(file, region)))];
  // Only a check of the whole file finds that a directive is needless.
  if (expectsError(file, parts)) return errorsOf(typeInfo, file);
  return asErrors([...program.getSyntacticDiagnostics(file), ...diagnosticsOfParts(program, file, parts)]);
}

/** The errors that start within `regions`. */
export function errorsWithin(typeInfo: TypeInfo, file: ts.SourceFile, regions: readonly Region[]): CompileError[] {
  return errorsAround(typeInfo, file, regions).filter(({ start }) => meets(regions, { pos: start, end: start + 1 }));
}

/** Whether a compile error stands in `regions`, or a comment that expects one. */
export function hasError(typeInfo: TypeInfo, file: ts.SourceFile, regions: readonly Region[]): boolean {
  return expectsError(file, regions) || errorsWithin(typeInfo, file, regions).length > 0;
}

/** Each error is given by its position in the old text. */
export interface ErrorChanges {
  readonly added: readonly number[];
  /** An added error in text that an edit wrote. */
  readonly inEdits: readonly number[];
  /** Asked for only where a cost is needed, since it may take a check of the file as it was. */
  readonly cured: () => readonly number[];
  /** A `@ts-expect-error` that no longer has its error. */
  readonly needlessDirectives: readonly number[];
}

export function compareErrors(
  before: () => readonly CompileError[],
  after: readonly CompileError[],
  positions: Positions = new Positions([]),
): ErrorChanges {
  if (after.length === 0) {
    const cured = (): number[] => before().map(({ start }) => positions.comparable(start));
    return { added: [], inEdits: [], cured, needlessDirectives: [] };
  }
  const left = new Map<number, number[]>();
  for (const { code, start } of before()) {
    const position = positions.comparable(start);
    left.set(position, [...(left.get(position) ?? []), code]);
  }
  const [added, inEdits, needlessDirectives]: [number[], number[], number[]] = [[], [], []];
  for (const { code, start } of after) {
    const { position, isEdited } = positions.oldPosition(start);
    const codes = left.get(position) ?? [];
    // Where the code is as it was, an error that is put in other words is still the same one.
    const index = codes.includes(code) || isEdited ? codes.indexOf(code) : codes.length - 1;
    if (index >= 0) codes.splice(index, 1);
    else if (code === UNUSED_DIRECTIVE) needlessDirectives.push(position);
    else added.push(position);
    if (index < 0 && isEdited) inEdits.push(position);
  }
  const cured = [...left].flatMap(([position, codes]) => codes.map(() => position));
  return { added, inEdits, cured: () => cured, needlessDirectives };
}
