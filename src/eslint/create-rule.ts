import type { JSONSchema, TSESLint } from '@typescript-eslint/utils';
import { RuleCreator, type RuleWithMetaAndName } from '@typescript-eslint/utils/eslint-utils';
import { type Docs, pageOf } from './manifest.js';

/** typescript-eslint's `RuleCreator`. Its early 8.x releases do not look for the default options in `meta`. */
export function createRule<Id extends string, Options extends readonly unknown[] = []>(
  rule: RuleWithMetaAndName<Options, Id, Docs>,
): TSESLint.RuleModule<Id, Options, Docs> {
  const early = { defaultOptions: rule.meta.defaultOptions ?? ([] as unknown as Options) };
  return RuleCreator<Docs>(pageOf)({ ...early, ...rule });
}

/** Why a file cannot be checked. The first rule says it for all. */
export const SHARED_MESSAGES = {
  needsTypes:
    "The narrowing rules need type information, and this file has none. {{remedy}} To skip the file, extend 'narrowing/off' for it.",
  isolatedProgram:
    'The narrowing rules cannot check this file, because the parser has typed it without its project and the standard library. Set `languageOptions.parserOptions.disallowAutomaticSingleRunInference` to `true`.',
  otherCompiler:
    'The narrowing rules cannot check this file, because they have loaded TypeScript {{own}} and the parser has loaded {{parsers}}. Install the same version of `typescript` for both.',
} as const;

export type SharedMessageId = keyof typeof SHARED_MESSAGES;

export const COERCION_SCHEMA: JSONSchema.JSONSchema4 = {
  type: 'string',
  enum: ['!!', 'Boolean'],
  description: 'How a repair turns a value into a boolean.',
};
