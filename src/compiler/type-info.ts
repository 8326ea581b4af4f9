import type ts from 'typescript';

/** One program, as every question in the analysis needs it. */
export interface Typing {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly strictNullChecks: boolean;
}

const typings = new WeakMap<ts.Program, Typing>();

export function typingOf(program: ts.Program): Typing {
  let typing = typings.get(program);
  if (!typing) {
    const checker = program.getTypeChecker();
    // The option's default differs between compiler versions, so its effect is the better witness.
    const strictNullChecks = !checker.isTypeAssignableTo(checker.getNullType(), checker.getStringType());
    typing = { program, checker, strictNullChecks };
    typings.set(program, typing);
  }
  return typing;
}
