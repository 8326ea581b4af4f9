// Values for which a guard throws, where it owes an answer.
import type { TypeInfo } from '../../compiler/type-info.js';
import { isGeneric, typeOfKey } from '../../compiler/types.js';
import { isNullishTag, type Tag } from '../../values/cases.js';
import { takesSiblingsTag } from '../evidence.js';
import type { Run } from '../explore.js';
import { factAt, type Place, type State } from '../state.js';
import { type Claim, type Example, runsOf } from './claims.js';

export interface Crash {
  /** All fail at the same place, which `keys` lead to from the subject. */
  readonly examples: readonly Example[];
  readonly keys: readonly string[];
  /** Which of null and undefined that place held. */
  readonly tags: readonly Tag[];
}

function pathTo(from: Place, to: Place): Place[] | undefined {
  if (from === to) return [from];
  for (const child of from.children.values()) {
    const rest = pathTo(child, to);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** Whether the types admit the value that `run` fails on, and its author had cause to think of it. */
function isOwed(typeInfo: TypeInfo, run: Run, path: readonly Place[]): boolean {
  const { start, state, root, at = root } = run;
  const { cases, declared, tested } = factAt(state, at);
  const isMember = start.member !== undefined && !isGeneric(start.member);
  if (state.guess || start.presumed || !typeInfo.strictNullChecks) return false;
  if (takesSiblingsTag(typeInfo, run)) return false;
  if (at === root)
    return isNullishTag(start.tag) ? !(start.member && isGeneric(start.member)) : isMember && membersOfRoot(run) > 1;
  // `typeof part === 'object'` has let null through.
  if (tested === 'pinned' && cases.every(({ tag }) => tag === 'null')) return true;
  // Only other members of the union have the property.
  const [, child, deeper] = path;
  return isMember && !!child && !deeper && declared && !!start.type && !typeOfKey(typeInfo, start.type, child.key);
}

function membersOfRoot({ state, root }: Run): number {
  return new Set(factAt(state, root).among.map(({ member }) => member)).size;
}

function exampleAt(state: State, [place, ...rest]: readonly Place[]): Example | undefined {
  const one = place && factAt(state, place).cases[0];
  const [next] = rest;
  const example = next && exampleAt(state, rest);
  return one && (next && example ? { one, property: { key: next.key, example } } : { one });
}

export function crashOf(typeInfo: TypeInfo, claim: Claim): Crash | undefined {
  const crashes = (runsOf(typeInfo, claim) ?? []).flatMap((run) => {
    const path = run.end === 'crash' && run.at ? pathTo(run.root, run.at) : undefined;
    const example =
      path && path.every((place) => run.state.facts.has(place)) && isOwed(typeInfo, run, path)
        ? exampleAt(run.state, path)
        : undefined;
    return path && example ? { run, path, example } : [];
  });
  const first = crashes.find(({ run }) => isNullishTag(run.start.tag)) ?? crashes[0];
  if (!first) return undefined;
  const alike = isNullishTag(first.run.start.tag) ? crashes.filter(({ run }) => isNullishTag(run.start.tag)) : [first];
  const tags = alike
    .flatMap(({ run }) => factAt(run.state, run.at ?? run.root).cases.map(({ tag }) => tag))
    .filter(isNullishTag);
  return {
    examples: alike.map(({ example }) => example),
    keys: first.path.slice(1).map(({ key }) => key),
    tags: [...new Set(tags)].sort(),
  };
}
