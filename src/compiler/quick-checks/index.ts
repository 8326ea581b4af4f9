// Tests that rule a place out from declarations alone, before the checker is asked for a type. A yes means "maybe".
export { mayContain, typeMayContain } from './declaration-search.js';
export type { SignatureKind } from './declaration-links.js';
export { mayBeExpectedToContain, mayBeOrHoldFunction, partsOfValue, promisingArguments } from './expected-types.js';
export { mayBePredicate } from './predicate-arguments.js';
