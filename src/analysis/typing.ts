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

/** Remembers the answer for each key, as long as the key lives. */
export function remembered<Key extends object, Answer>(compute: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new WeakMap<Key, Answer>();
  return (key) => {
    let answer = answers.get(key);
    if (answer === undefined && !answers.has(key)) answers.set(key, (answer = compute(key)));
    return answer as Answer;
  };
}

/** Remembers the answer for each node, symbol or type, within one program. */
export function perProgram<Key extends object, Answer>(
  compute: (typing: Typing, key: Key) => Answer,
): (typing: Typing, key: Key) => Answer {
  const answersIn = remembered((typing: Typing) => remembered((key: Key) => compute(typing, key)));
  return (typing, key) => answersIn(typing)(key);
}
