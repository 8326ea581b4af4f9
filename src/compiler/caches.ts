import type { TypeInfo } from './type-info.js';

/** Remembers the answer for each key, as long as the key lives. */
export function memoize<Key extends object, Answer>(compute: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new WeakMap<Key, Answer>();
  return (key) => {
    let answer = answers.get(key);
    if (answer === undefined && !answers.has(key)) answers.set(key, (answer = compute(key)));
    return answer as Answer;
  };
}

/** Remembers the answer for each node, symbol or type, within one program. */
export function perProgram<Key extends object, Answer>(
  compute: (typeInfo: TypeInfo, key: Key) => Answer,
): (typeInfo: TypeInfo, key: Key) => Answer {
  const answersIn = memoize((typeInfo: TypeInfo) => memoize((key: Key) => compute(typeInfo, key)));
  return (typeInfo, key) => answersIn(typeInfo)(key);
}
