// Checks what the rules assume of the parser's program: their compiler made it, and it has the linted text and a library.
import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from '@typescript-eslint/utils';
import { getParserServices } from '@typescript-eslint/utils/eslint-utils';
import ts from '../compiler/compiler.cjs';
import { isComponent, registerComponent, scriptLanguages } from '../compiler/components.js';
import { type TypeInfo, typeInfoOf } from '../compiler/type-info.js';
import { classicProgramOf } from '../trial/classic-program.js';
import { libraryFolderOf, programWith } from '../trial/host.js';
import type { SharedMessageId } from './create-rule.js';

export type RuleContext = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

export interface TypedFile {
  readonly typeInfo: TypeInfo;
  readonly file: ts.SourceFile;
  /** Set for a component, where the compiler's text is made from parts of the linted one. */
  readonly services?: ParserServicesWithTypeInformation;
}

/** Why a file cannot be checked. */
export interface Obstacle {
  readonly messageId: SharedMessageId;
  readonly data?: Record<string, string>;
}

/** The latest program of each `tsconfig.json`, which the parser holds on to as well. The most recently used is last. */
const latestPrograms = new Map<unknown, ts.Program>();

function withoutTypes({ filename, sourceCode }: RuleContext): Obstacle | undefined {
  const setting = 'Set `languageOptions.parserOptions.projectService` to `true`';
  if (/\.([cm]?ts|tsx)$/.test(filename)) {
    const remedy = `${setting} with the typescript-eslint parser, or extend 'narrowing/standalone'.`;
    return { messageId: 'needsTypes', data: { remedy } };
  }
  if (!isComponent(filename) || !scriptLanguages(sourceCode.text).includes(true)) return undefined;
  const extension = filename.slice(filename.lastIndexOf('.'));
  const remedy = `${setting}, \`parserOptions.parser\` to the typescript-eslint parser, and \`parserOptions.extraFileExtensions\` to \`['${extension}']\`.`;
  return { messageId: 'needsTypes', data: { remedy } };
}

/** A framework's parser may have put a program node of its own around the scripts. */
function sourceFileOf(
  services: ParserServicesWithTypeInformation,
  program: TSESTree.Program,
): ts.SourceFile | undefined {
  const pending: TSESTree.Node[] = [program];
  for (const node of pending) {
    const twin = services.esTreeNodeToTSNodeMap.get(node) as ts.Node | undefined;
    if (twin) return twin.getSourceFile();
    if ('body' in node && Array.isArray(node.body)) pending.push(...node.body);
  }
  return undefined;
}

/** Releases of the compiler number their kinds and flags differently. */
function isFromOwnCompiler(program: ts.Program, file: ts.Node): boolean {
  return ts.isSourceFile(file) && program.getTypeChecker().getStringType().flags === ts.TypeFlags.String;
}

function versionOf(program: ts.Program): string {
  try {
    const manifest = readFileSync(join(libraryFolderOf(program) ?? '', '../package.json'), 'utf8');
    return (JSON.parse(manifest) as { version: string }).version;
  } catch {
    return 'another version';
  }
}

/** In what it takes for a single run, the parser gives such a program whenever it sees a file again. */
function isIsolated(program: ts.Program): boolean {
  return program.getCompilerOptions().noResolve === true && libraryFolderOf(program) === undefined;
}

/** The file in a program like `program` that has `text` for it. */
function withText(program: ts.Program | undefined, name: string, text: string): TypedFile | undefined {
  const classic = program && classicProgramOf(program);
  const old = classic?.getSourceFile(name);
  const current = classic && old && (old.text === text ? classic : programWith(classic, old, text));
  const file = current?.getSourceFile(name);
  return current && file && { typeInfo: typeInfoOf(current), file };
}

/** Undefined where there is nothing to check: JavaScript without types, or a block that a processor has cut out of a file. */
export function typedFileOf(context: RuleContext): TypedFile | Obstacle | undefined {
  const { sourceCode, filename, physicalFilename } = context;
  if (filename.startsWith(physicalFilename + sep)) return undefined;
  if (!sourceCode.parserServices?.program) return withoutTypes(context);
  const services = getParserServices(context);
  const { program } = services;
  const file = sourceFileOf(services, sourceCode.ast);
  if (!file) return undefined;
  if (!isFromOwnCompiler(program, file))
    return { messageId: 'otherCompiler', data: { own: ts.version, parsers: versionOf(program) } };

  const isScript = /\.[cm]?[jt]sx?$/.test(filename);
  if (isIsolated(program)) {
    const earlier = [...latestPrograms.values()].findLast((one) => one.getSourceFile(file.fileName));
    return (
      (isScript ? withText(earlier, file.fileName, sourceCode.text) : undefined) ?? { messageId: 'isolatedProgram' }
    );
  }
  const { configFilePath } = program.getCompilerOptions();
  latestPrograms.delete(configFilePath);
  if (configFilePath) latestPrograms.set(configFilePath, program);

  if (isComponent(filename)) registerComponent(file, sourceCode.text);
  if (!isScript) return { typeInfo: typeInfoOf(program), file, services };
  // ESLint hands the parser a `#!` line as a comment.
  if (file.text === sourceCode.text || file.text === sourceCode.text.replace(/^#!/, '//'))
    return { typeInfo: typeInfoOf(program), file };
  return withText(program, file.fileName, sourceCode.text) ?? { messageId: 'isolatedProgram' };
}
