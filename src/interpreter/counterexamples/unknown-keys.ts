// Keys that a guard demands and its type lacks, as after a rename or a paste.
import type ts from 'typescript';
import { isInstalled, isLibraryFile } from '../../compiler/symbols.js';
import { intersectionConstituents } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import {
  ancestorsOf,
  ELEMENT,
  hasIndexSignature,
  hasUnresolvedBase,
  isGeneric,
  isNamedKey,
  membersOf,
  propertyOf,
} from '../../compiler/types.js';
import { isBrand } from '../../values/brands.js';
import { passes, type Run } from '../explore.js';
import { factAt, readProperties } from '../state.js';
import { type Claim, runsOf } from './claims.js';

/** Whether `type` lists its keys. Those of a library may have more than they document. */
function listsItsKeys(typeInfo: TypeInfo, type: ts.Type): boolean {
  const isForeign = (part: ts.Type): boolean => {
    const file = ancestorsOf(typeInfo, part)[0]?.declarations?.[0]?.getSourceFile();
    return !!file && (isLibraryFile(typeInfo, file) || isInstalled(typeInfo.program, file));
  };
  const isOpen = isGeneric(type) || hasIndexSignature(typeInfo, type) || hasUnresolvedBase(typeInfo, type);
  return (
    !isOpen &&
    type.getProperties().length > 0 &&
    !isBrand(typeInfo, type) &&
    !intersectionConstituents(type).some(isForeign)
  );
}

/** The undeclared keys under which `run` has found a value of some type. `true`, null and symbols only mark an object. */
function demandedKeys({ state, root }: Run): string[] {
  return readProperties(state, root)
    .filter((place) => {
      const { cases, declared, tested } = factAt(state, place);
      const isMarker = cases.every(({ tag, unit }) => tag === 'symbol' || tag === 'null' || unit?.value === true);
      const isTyped = tested === 'pinned' || new Set(cases.map(({ tag }) => tag)).size === 1;
      return !declared && isTyped && !isMarker && !cases.some(({ tag }) => tag === 'undefined');
    })
    .map(({ key }) => key)
    .filter((key) => isNamedKey(key) && key !== ELEMENT);
}

/** A key that every accepting path demands, and that neither the claimed type nor the parameter's declares. */
export function unknownKeyOf(typeInfo: TypeInfo, claim: Claim): string | undefined {
  const [first = [], ...others] = runsOf(typeInfo, claim)?.filter(passes).map(demandedKeys) ?? [];
  const members = claim.type ? membersOf(claim.type) : [];
  const owners = [...members, ...membersOf(claim.wide)];
  const key = first.find(
    (one) => others.every((keys) => keys.includes(one)) && !owners.some((type) => propertyOf(typeInfo, type, one)),
  );
  return key !== undefined && members.every((member) => listsItsKeys(typeInfo, member)) ? key : undefined;
}
