import { ESLintUtils, type JSONSchema } from '@typescript-eslint/utils';
import { pageOf } from './manifest.js';

export interface Docs {
  /** The mildest preset that has the rule. */
  preset: 'recommended' | 'strict';
  /** The rule's options in `strict`, where they differ from the defaults. */
  strictOptions?: Record<string, unknown>;
  requiresTypeChecking: true;
}

export const createRule = ESLintUtils.RuleCreator<Docs>(pageOf);

export const SHARED_MESSAGES = {
  needsTypes:
    "The narrowing rules need type information, and this file has none. Set `languageOptions.parserOptions.projectService` to `true` with the typescript-eslint parser, or extend 'narrowing/standalone'. To skip the file, extend 'narrowing/off' for it.",
} as const;

export const COERCION_SCHEMA: JSONSchema.JSONSchema4 = {
  type: 'string',
  enum: ['!!', 'Boolean'],
  description: 'How a repair turns a value into a boolean.',
};
