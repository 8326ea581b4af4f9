import type { JSONSchema, TSESLint } from '@typescript-eslint/utils';
import { type Docs, pageOf } from './manifest.js';

interface Definition<Id extends string, Options extends readonly unknown[]> {
  readonly name: string;
  readonly meta: Omit<TSESLint.RuleMetaData<Id, Docs, Options>, 'docs'> & { readonly docs: Docs };
  /** ESLint has merged the options with `meta.defaultOptions`. */
  readonly create: (context: Readonly<TSESLint.RuleContext<Id, Options>>, options: Options) => TSESLint.RuleListener;
}

/** Like typescript-eslint's `RuleCreator`, whose package would tie the plugin to one version of typescript-eslint. */
export function createRule<Id extends string, Options extends readonly unknown[] = []>({
  name,
  meta,
  create,
}: Definition<Id, Options>): TSESLint.RuleModule<Id, Options, Docs> & { meta: { docs: Docs } } {
  return {
    name,
    meta: { ...meta, docs: { ...meta.docs, url: pageOf(name) } },
    create: (context) => create(context, context.options),
  };
}

export const SHARED_MESSAGES = {
  needsTypes:
    "The narrowing rules need type information, and this file has none. Set `languageOptions.parserOptions.projectService` to `true` with the typescript-eslint parser, or extend 'narrowing/standalone'. To skip the file, extend 'narrowing/off' for it.",
} as const;

export const COERCION_SCHEMA: JSONSchema.JSONSchema4 = {
  type: 'string',
  enum: ['!!', 'Boolean'],
  description: 'How a repair turns a value into a boolean.',
};
