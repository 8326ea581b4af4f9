// Picks the repairs for a function that stands under a predicate which it does not keep.
import ts from '../../compiler/compiler.cjs';
import { returnAnnotation } from '../../compiler/functions.js';
import { predicateOf } from '../../compiler/signatures.js';
import { isWithin } from '../../compiler/syntax.js';
import { isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { mentions } from '../../compiler/types.js';
import { type Edit, replace } from '../../text/edits/edit.js';
import { LONGEST_PREDICATE } from '../../text/edits/signatures.js';
import { unusedAfter } from '../../text/edits/unused-types.js';
import type { Trial } from '../../trial/batch.js';
import { type Rewrite, tryRewrite } from '../../trial/repairs.js';
import type { Search } from '../../trial/searches.js';
import { isBrand } from '../../values/brands.js';
import { cannotThrow } from './bodies.js';
import { fittingAssertions } from './fitting-assertions.js';
import {
  declareAssertion,
  functionAt,
  removeAsync,
  replaceValue,
  throwInPlace,
  throwInWrapper,
  valueOf,
} from './repair-function.js';
import { type Retyping, retypingsFor } from './repair-type.js';
import { unsoundValuesOf } from './sites.js';
import { unsoundness } from './substitution.js';
import type { UnsoundValue } from './unsound-values.js';
import { ownTypeOf, siteOf } from './written-types.js';

export interface AliasRepair extends Rewrite {
  readonly messageId:
    'correctType' | 'dropAssertion' | 'useOther' | 'wrap' | 'copySignature' | 'copyType' | 'removeAsync';
  readonly data?: Record<string, string>;
}

/** How many edits of a type, and how many other assertions, get a trial. */
const MOST_TYPES = 6;
const MOST_ASSERTIONS = 2;

export interface Repairing {
  readonly typeInfo: TypeInfo;
  readonly checkGuards: boolean;
  readonly unsound: UnsoundValue;
  /** All of the file. */
  readonly all: readonly UnsoundValue[];
}

/**
 * `repair`, unless its trial shows an error where the value stands, or a value in `scope` that is unsound after it and
 * was not before. Code further on may have relied on the false type.
 */
function* confirmed(
  { typeInfo, checkGuards, unsound, all }: Repairing,
  repair: AliasRepair,
  scope: ts.Node,
): Search<AliasRepair | undefined> {
  if (!repair.edits) return undefined;
  const site = siteOf(unsound.node);
  let isRefuted = false;
  const works = ({ after, errors }: Trial): boolean => {
    const around = ts.isSourceFile(scope) ? after.file : after.nodeFor(scope);
    const others = new Set(all.filter((one) => one !== unsound).map(({ node }) => after.nodeFor(node)));
    const left = unsoundValuesOf(after.typeInfo, after.file, checkGuards);
    isRefuted =
      left.some(({ node }) => around && node !== around && isWithin(node, around) && !others.has(node)) ||
      (errors()?.added ?? []).some((position) => site.pos <= position && position < site.end);
    return !isRefuted;
  };
  const file = site.getSourceFile();
  const tried = yield* tryRewrite(typeInfo, file, {
    ...repair,
    regions: [scope, ...(repair.regions ?? [])],
    works,
    exposesErrors: true,
  });
  if (tried?.safe) return { ...repair, ...tried };
  return (tried ? tried.compiles : !isRefuted) ? { ...repair, safe: false } : undefined;
}

/** A new import takes the place of one in its list that `edit` leaves unused. Others may add it too, so it is tried alone. */
function withImports(at: ts.Node, edit: Edit, imports: readonly Edit[]): Rewrite {
  const unused = unusedAfter(at.getSourceFile(), [edit])
    .map(({ parent }) => parent)
    .filter(ts.isImportSpecifier);
  const placed = imports.map((added) => {
    const index = unused.findIndex(({ parent }) => parent.pos < added.start && added.start < parent.end);
    const [old] = index < 0 ? [] : unused.splice(index, 1);
    return old ? replace(old, added.text.replaceAll(',', '').trim()) : added;
  });
  const replaces = placed.some(({ start, end }) => start < end);
  return { edits: [...placed, edit], regions: replaces ? [at.getSourceFile()] : [] };
}

/** Whether the author's intent is beyond doubt. A brand, or a type with no other use, is what the annotation is there for. */
function isCertain(typeInfo: TypeInfo, unsound: UnsoundValue, { old, edit, losesMore }: Retyping): boolean {
  const { node, path, reason, promised } = unsound;
  const own = path === '' ? ownTypeOf(typeInfo, node) : undefined;
  return (
    own !== undefined &&
    isWithin(old, own) &&
    !losesMore &&
    edit.text.length <= LONGEST_PREDICATE &&
    (reason === 'nothing' ? cannotThrow(typeInfo, unsound.body) : reason === 'otherType' || !promised.asserts) &&
    !(promised.type && mentions(typeInfo, promised.type, (type) => isBrand(typeInfo, type))) &&
    unusedAfter(node.getSourceFile(), [edit]).every(({ parent }) => ts.isImportSpecifier(parent))
  );
}

function* correctType(repairing: Repairing): Search<AliasRepair | undefined> {
  const { typeInfo, unsound } = repairing;
  const { node, source, promised } = unsound;
  const corrects = predicateOf(typeInfo, source)?.asserts === promised.asserts ? 'correctType' : 'dropAssertion';
  for (const retyping of retypingsFor(typeInfo, unsound).slice(0, MOST_TYPES)) {
    const scope = ts.findAncestor(node, (outer) => isWithin(retyping.old, outer)) ?? node;
    // Other code may rest on a type that is declared elsewhere, so that one stays an assertion.
    if (corrects === 'dropAssertion' && !retyping.isOfSource && (ts.isSourceFile(scope) || ts.isBlock(scope))) continue;
    const messageId = retyping.isOfSource ? 'copyType' : corrects;
    const safe = !retyping.isOfSource && isCertain(typeInfo, unsound, retyping);
    const repair = yield* confirmed(
      repairing,
      { messageId, ...withImports(node, retyping.edit, retyping.imports), safe },
      scope,
    );
    if (repair) return repair;
  }
  return undefined;
}

/** Whether the source returns false for every value that it should throw for, as far as its type tells. */
function isUsableTest(typeInfo: TypeInfo, { reason, source, target, promised }: UnsoundValue): boolean {
  if (reason !== 'guard') return reason === 'nothing' && isTypeFlagSet(source.getReturnType(), ts.TypeFlags.Boolean);
  return !unsoundness(typeInfo, source, target, promised, { plainFunctions: false, checkGuards: false }, true);
}

/** The edit of the function itself, or around it. */
function changeFunction(typeInfo: TypeInfo, unsound: UnsoundValue): AliasRepair | undefined {
  const { node, reason, target, promised } = unsound;
  const [value, fn] = [valueOf(unsound), functionAt(unsound)];
  if (isUsableTest(typeInfo, unsound) && (!fn || 'body' in fn)) {
    const edits = fn ? throwInPlace(typeInfo, fn, unsound) : value && throwInWrapper(typeInfo, value, unsound);
    return { messageId: 'wrap', edits };
  }
  if (!fn || !promised.asserts) return undefined;
  const isMember = value !== node;
  const signature: Edit[] | undefined = isMember || returnAnnotation(fn) ? declareAssertion(typeInfo, fn, target) : [];
  if (reason === 'async') return { messageId: 'removeAsync', edits: signature && [...removeAsync(fn), ...signature] };
  return isMember ? { messageId: 'copySignature', edits: signature } : undefined;
}

/** The repairs that compile and end the report, the best first. */
export function* repairsFor(repairing: Repairing): Search<AliasRepair[]> {
  const { typeInfo, unsound, all } = repairing;
  const site = siteOf(unsound.node);
  const value = valueOf(unsound);
  const change = changeFunction(typeInfo, unsound);
  const changed = change && (yield* confirmed(repairing, change, site));
  const repairs: AliasRepair[] = [];
  // Code that the author wrote in place is rather mended than dropped.
  if (value && !(changed && functionAt(unsound))) {
    for (const name of fittingAssertions(typeInfo, unsound, all).slice(0, MOST_ASSERTIONS)) {
      const edits = [replaceValue(value, name)];
      const repair = yield* confirmed(repairing, { messageId: 'useOther', data: { name }, edits }, site);
      if (repair) repairs.push(repair);
    }
  }
  if (changed) repairs.push(changed);
  // A call of a guard or of an async function as a statement checks nothing, whatever its type.
  const isLastResort = unsound.reason === 'guard' || unsound.reason === 'async';
  const retyped = isLastResort && repairs.length > 0 ? undefined : yield* correctType(repairing);
  if (!retyped) return repairs;
  return retyped.safe ? [retyped, ...repairs] : [...repairs, retyped];
}
