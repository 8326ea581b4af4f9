// Compares types across two programs, which share no type objects.
import ts from '../compiler/compiler.cjs';
import type { TypeInfo } from '../compiler/type-info.js';
import { membersOf } from '../compiler/types.js';

const TOKEN = /"(?:[^"\\]|\\.)*"|=>|[\w$]+|\S/g;
const OPENERS = new Set('([{<');
const CLOSERS = new Set(')]}>');

/** What divides the text between two brackets, from the loosest to the tightest. The order of some parts means nothing. */
const DIVIDERS: readonly { readonly token: string; readonly isOrdered: boolean }[] = [
  { token: ';', isOrdered: false },
  ...[',', ':', '?', '=>', '=', 'is', 'extends', 'in'].map((token) => ({ token, isOrdered: true })),
  { token: '|', isOrdered: false },
];

function sortedParts(tokens: readonly string[], level = 0): string {
  const divider = DIVIDERS[level];
  if (!divider || tokens.length < 2) return tokens.join(' ');
  const parts: string[][] = [[]];
  for (const token of tokens) {
    if (token === divider.token) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  const texts = parts.map((part) => sortedParts(part, level + 1));
  return (divider.isOrdered ? texts : texts.sort()).join(` ${divider.token} `);
}

/** The text of a type, with each union and each list of members sorted where it stands. */
function sortedText(text: string): string {
  const outer: string[][] = [];
  let tokens: string[] = [];
  for (const [token] of text.matchAll(TOKEN)) {
    if (OPENERS.has(token)) {
      outer.push(tokens);
      tokens = [];
    } else if (CLOSERS.has(token)) {
      const group = `(${sortedParts(tokens)}${token}`;
      tokens = outer.pop() ?? [];
      tokens.push(group);
    } else {
      tokens.push(token);
    }
  }
  return [...outer, tokens].map((group) => sortedParts(group)).join(' ');
}

/** A type as text that is the same in two programs, in which unions are in different orders. */
export function typeFingerprint({ checker }: TypeInfo, type: ts.Type): string {
  const flags: ts.TypeFormatFlags =
    ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  return membersOf(type)
    .map((member) => sortedText(checker.typeToString(member, undefined, flags)))
    .sort()
    .join('|');
}
