import ts from './compiler.cjs';

/** One program, as every question in the analysis needs it. */
export interface TypeInfo {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly strictNullChecks: boolean;
}

const typeInfos = new WeakMap<ts.Program, TypeInfo>();

export function typeInfoOf(program: ts.Program): TypeInfo {
  let typeInfo = typeInfos.get(program);
  if (!typeInfo) {
    const checker = program.getTypeChecker();
    // The option's default differs between compiler versions, so its effect is the better witness.
    const strictNullChecks = !checker.isTypeAssignableTo(checker.getNullType(), checker.getStringType());
    typeInfo = { program, checker, strictNullChecks };
    typeInfos.set(program, typeInfo);
  }
  return typeInfo;
}

/**
 * Whether the program holds one file and not even the standard library. In a single run with `parserOptions.project`,
 * the parser gives such a program for every pass of `--fix` after the first, and its types are of no use.
 */
export function isIsolated({ program, checker }: TypeInfo, file: ts.SourceFile): boolean {
  return (
    program.getCompilerOptions().noResolve === true && !checker.resolveName('Array', file, ts.SymbolFlags.Value, false)
  );
}
