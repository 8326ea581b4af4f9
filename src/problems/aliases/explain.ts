// A mismatch in words.
import { type Predicate, predicateOf } from '../../compiler/signatures.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isAnyOrUnknown } from '../../compiler/types.js';
import { acceptedOutsider } from '../../interpreter/counterexamples/accepted.js';
import { describeExample } from '../../text/messages/examples.js';
import { describeClaim, describeContrast, quoted } from '../../text/messages/types.js';
import { cannotThrow } from './bodies.js';
import type { UnsoundValue } from './unsound-values.js';

function describePlace(path: string): string {
  const parameter = /^\((\w+)\)$/.exec(path)?.[1];
  if (parameter) return `The function that is passed as ${quoted(parameter)}`;
  if (path === '()') return 'The function that this returns';
  if (path === '[]') return 'A function in this value';
  return path === '' ? 'This function' : `The function at ${quoted(path.replace(/^\./, ''))}`;
}

function describeSubject({ subject }: Predicate): string {
  return subject === 'this' ? '`this`' : `argument ${subject + 1}`;
}

function describeBody(typeInfo: TypeInfo, { body }: UnsoundValue): string {
  if (cannotThrow(typeInfo, body)) return 'it never throws';
  const example = body && acceptedOutsider(typeInfo, body);
  return example ? `it lets ${describeExample(typeInfo, body, example)} through` : 'nothing shows that it does';
}

export function explain(typeInfo: TypeInfo, unsound: UnsoundValue): Record<'what' | 'actual' | 'promised', string> {
  const { node, reason, path, source, promised } = unsound;
  const what = describePlace(path);
  const own = predicateOf(typeInfo, source);
  if (own && reason === 'otherSubject')
    return { what, actual: describeSubject(own), promised: describeSubject(promised) };
  if (own?.asserts === promised.asserts || reason === 'otherType') {
    const [has, wants] = describeContrast(typeInfo, own?.type, promised.type, node);
    return { what, actual: has, promised: wants };
  }
  const isOpen = promised.type && isAnyOrUnknown(promised.type);
  return {
    what,
    actual: reason === 'nothing' ? describeBody(typeInfo, unsound) : '',
    promised: isOpen
      ? 'unless the value is valid'
      : `unless the value is ${describeClaim(typeInfo, promised.type, node)}`,
  };
}
