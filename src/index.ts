import type { ESLint, Linter } from 'eslint';
import { type PresetName, presetsOf } from './configs/presets.js';
import { manifest } from './eslint/manifest.js';
import noBooleanCallCondition from './rules/no-boolean-call-condition.js';
import noIneffectivePredicate from './rules/no-ineffective-predicate.js';
import noLostNarrowing from './rules/no-lost-narrowing.js';
import noNestedAssertion from './rules/no-nested-assertion.js';
import noStaleNarrowing from './rules/no-stale-narrowing.js';
import noUnnarrowedCheck from './rules/no-unnarrowed-check.js';
import noUnnarrowedFilter from './rules/no-unnarrowed-filter.js';
import noUnnecessaryPredicate from './rules/no-unnecessary-predicate.js';
import noUnsoundPredicateAlias from './rules/no-unsound-predicate-alias.js';
import noUnsoundPredicate from './rules/no-unsound-predicate.js';
import preferAssertionSignature from './rules/prefer-assertion-signature.js';
import preferTypePredicate from './rules/prefer-type-predicate.js';
import requireAssertionAnnotation from './rules/require-assertion-annotation.js';

const rules = {
  'no-unsound-predicate-alias': noUnsoundPredicateAlias,
  'no-unnarrowed-filter': noUnnarrowedFilter,
  'no-nested-assertion': noNestedAssertion,
  'require-assertion-annotation': requireAssertionAnnotation,
  'no-unsound-predicate': noUnsoundPredicate,
  'no-ineffective-predicate': noIneffectivePredicate,
  'no-boolean-call-condition': noBooleanCallCondition,
  'prefer-type-predicate': preferTypePredicate,
  'prefer-assertion-signature': preferAssertionSignature,
  'no-unnecessary-predicate': noUnnecessaryPredicate,
  'no-unnarrowed-check': noUnnarrowedCheck,
  'no-lost-narrowing': noLostNarrowing,
  'no-stale-narrowing': noStaleNarrowing,
};

/** The plugin under ESLint's own types, which `defineConfig` accepts and typescript-eslint's rule type is not among. */
export interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: NonNullable<ESLint.Plugin['rules']>;
  configs: Record<PresetName, Linter.Config>;
}

const plugin = {
  meta: { name: manifest.name, version: manifest.version, namespace: 'narrowing' },
  rules,
} as unknown as Plugin;
plugin.configs = presetsOf(plugin, rules);

export type { PresetName };
export default plugin;
export { plugin as 'module.exports' };
