import type ts from 'typescript';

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
