import { testRule } from '../support/rule-tester.js';

testRule(
  'prefer-type-predicate',
  {
    'an inferred predicate': 'const isDate = (v: unknown) => v instanceof Date;',
    'a one-sided test': "const isLong = (v: unknown): boolean => typeof v === 'string' && v.length > 9;",
    'objects without functions': "const isObject = (v: unknown): boolean => typeof v === 'object' && v !== null;",
    'an effect': 'let calls = 0; function isDate(v: unknown): boolean { calls++; return v instanceof Date; }',
    'a use that would break':
      "const isOn = (v: 'on' | 'off'): boolean => v === 'on'; declare const v: 'on' | 'off'; if (isOn(v)) print(v === 'off');",
    'a table that takes other functions':
      'const isDate = (v: unknown): boolean => v instanceof Date; const tests = [isDate]; tests.push(() => true);',
    'an override':
      'abstract class A { abstract can(v: 1 | 2): boolean } class B extends A { can(v: 1 | 2): boolean { return v === 1; } }',
    'a second test after the first':
      "const isOn = (v: 'on' | 'off'): boolean => v === 'on'; export function f(v: 'on' | 'off') { if (isOn(v)) return; if (isOn(v)) print(v.length); }",
    'a callback that would infer a predicate in turn':
      "const isOn = (v: 'on' | 'off'): boolean => v === 'on'; (['on'] as ('on' | 'off')[]).filter((v) => isOn(v)).push('off');",
    'a method that is overridden':
      'class A { can(v: 1 | 2): boolean { return v === 1; } } class B extends A { can(): boolean { return true; } }',

    'a list that would be left with `never`':
      "function isWord(v: unknown): boolean { return typeof v === 'string'; } export const f = (list: string[]) => (list.every(isWord) ? 0 : list.length);",
    'a wrapper that takes its type from the function':
      "function isWord(v: unknown): boolean { return typeof v === 'string'; } declare function cached<F>(fn: F): F; const test = cached(isWord); export const f = (v: string) => (test(v) ? 0 : v.length);",

    'a use that a larger condition would break':
      "function isBlank(v: unknown): boolean { return v == null; } export const f = (v: Date | string | null) => (isBlank(v) || typeof v === 'string') && v instanceof Date;",

    'an answer that a callback returns through a constant':
      'function isSet(v: unknown): boolean { return v !== null; } export const kept = [1, null].filter((v) => { const ok = isSet(v); return ok; }); kept.push(null);',
  },
  {
    'a boolean annotation': {
      code: 'function has<T>(v: T | null | undefined): boolean { return v != null; }',
      reports: 'missingGuard',
      fix: ['boolean', 'v is T'],
    },
    'several returns, about the second parameter': {
      code: "function isSet(label: string, v: 'a' | 'b' | null) { if (v === null) return false; return true; }",
      reports: 'missingGuard',
      fix: ['null) {', "null): v is 'a' | 'b' {"],
    },
    'an exported function': {
      code: 'export const isDate = (v: unknown): boolean => v instanceof Date;',
      reports: 'missingGuard',
      suggests: { write: ['boolean', 'v is Date'] },
    },
    this: {
      code: 'class Node { isLeaf() { return this instanceof Leaf; } } class Leaf extends Node { value = 1 }',
      reports: 'missingGuard',
      suggests: { write: ['isLeaf()', 'isLeaf(): this is Leaf'] },
    },
    'a member without a name here': {
      files: { 'pets.ts': "interface Cat { is: 'cat' } interface Dog { is: 'dog' } export type Pet = Cat | Dog;" },
      code: "import type { Pet } from './pets'; const isCat = (pet: Pet): boolean => pet.is === 'cat';",
      reports: 'missingGuard',
      fix: ['boolean', "pet is Extract<Pet, { is: 'cat' }>"],
    },
    'an array': {
      code: 'const isList = (v: unknown): boolean => Array.isArray(v);',
      reports: 'missingGuard',
      fix: ['boolean', 'v is unknown[]'],
    },
  },
);
