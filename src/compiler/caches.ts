import type { Typing } from './type-info.js';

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
