// A counterexample in the words of a message.
import ts from '../../compiler/compiler.cjs';
import { writtenPredicateOf } from '../../compiler/functions.js';
import { descendants } from '../../compiler/syntax.js';
import { intersectionConstituents, isTypeFlagSet } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { ELEMENT, isGeneric, isNamedKey, membersOf } from '../../compiler/types.js';
import type { Claim, Example, PropertyExample } from '../../interpreter/counterexamples/claims.js';
import { type Case, isObjectTag, type Unit, unitOf } from '../../values/cases.js';
import { LONGEST_PREDICATE } from '../edits/signatures.js';
import { describeClaim, describeCode, describeObject, describeType, listed, quoted, quotedIfShort } from './types.js';

function describeUnit(typeInfo: TypeInfo, { type }: Case, value: Unit): string {
  const own =
    type && unitOf(type) && !isTypeFlagSet(type, ts.TypeFlags.Void)
      ? quotedIfShort(typeInfo, type, Infinity)
      : undefined;
  if (own !== undefined || (typeof value === 'object' && value !== null)) return own ?? 'a symbol';
  return quoted(typeof value === 'string' ? `'${value}'` : typeof value === 'bigint' ? `${value}n` : String(value));
}

function describeCase(typeInfo: TypeInfo, one: Case, claim: Claim): string {
  const { type, tag, unit, member } = one;
  if (one.absent) return 'missing';
  if (unit) return describeUnit(typeInfo, one, unit.value);
  if (type && (isObjectTag(tag) || (member && !isGeneric(member) && type.isIntersection()))) {
    const text = nameAmong(typeInfo, type, claim);
    return text ? `a value of type ${text}` : describeObject(typeInfo, type, claim.type);
  }
  const others = one.except?.values().map((value) => describeUnit(typeInfo, { ...one, type: undefined }, value));
  if (!others) return `an arbitrary ${tag}`;
  return others.length > 3 ? `some other ${tag}` : `a ${tag} other than ${listed(others, 'and')}`;
}

/** The name of `type`, or of the one in the predicate's signature that it is made from. In `T & Ship`, the members lose theirs. */
function nameAmong(typeInfo: TypeInfo, type: ts.Type, claim: Claim): string | undefined {
  const names = referencesIn(claim).flatMap((node) => membersOf(typeInfo.checker.getTypeFromTypeNode(node)));
  const named = type.aliasSymbol
    ? undefined
    : names.find(
        (one) =>
          one.aliasSymbol &&
          intersectionConstituents(one).every((part) => intersectionConstituents(type).includes(part)),
      );
  return (
    quotedIfShort(typeInfo, named ?? type) ??
    quotedIfShort(
      typeInfo,
      intersectionConstituents(type).find((part) => !isGeneric(part) && part.isClassOrInterface()) ?? type,
    ) ??
    writtenName(typeInfo, type, claim)
  );
}

/** The types that the signature of a predicate names. */
function referencesIn({ fn }: Claim): ts.TypeReferenceNode[] {
  return [...fn.parameters, ...(fn.typeParameters ?? []), ...(fn.type ? [fn.type] : [])].flatMap((part) =>
    [...descendants(part)].filter(ts.isTypeReferenceNode),
  );
}

/** The compiler forgets an alias of another alias, which the signature may still show. */
function writtenName({ checker }: TypeInfo, type: ts.Type, claim: Claim): string | undefined {
  const node = referencesIn(claim).find((one) => !one.typeArguments && checker.getTypeFromTypeNode(one) === type);
  return node && quoted(node.getText());
}

/** A type that is left beside a claim, to follow "be". */
export function describeRest(typeInfo: TypeInfo, claim: Claim, type: ts.Type): string {
  return (
    (quotedIfShort(typeInfo, type) || type.isUnion() ? undefined : writtenName(typeInfo, type, claim)) ??
    describeType(typeInfo, type)
  );
}

/** "whose `a.b` is …", with one path for objects that are known only by the next property. */
function describeProperty(typeInfo: TypeInfo, claim: Claim, { key, example }: PropertyExample, path = ''): string {
  const name = isNamedKey(key) ? `${path && `${path}.`}${key}` : path + key.replace(/^[^@]*@(.*)@\d+$/, '[$1]');
  const { one, property, others } = example;
  return property && property.key !== ELEMENT && !one.type && one.tag === 'object' && !others?.length
    ? describeProperty(typeInfo, claim, property, name)
    : `whose ${quoted(name)} is ${describeExample(typeInfo, claim, example)}`;
}

export function describeExample(
  typeInfo: TypeInfo,
  claim: Claim,
  { one, property, others = [], condition }: Example,
): string {
  const own = describeCase(typeInfo, one, claim);
  if (condition) {
    const value = one.unit || isObjectTag(one.tag) ? own : `a ${one.tag}`;
    return condition === 'unnamed'
      ? `${value} that fails a further test`
      : `${value}, depending on ${describeCode(condition)}`;
  }
  if (!property) return own;
  if (property.key === ELEMENT) return `an array that holds ${describeExample(typeInfo, claim, property.example)}`;
  const owner = one.type ? own : one.tag === 'object' ? 'an object' : 'a function';
  const clauses = [property, ...others].map((part) => describeProperty(typeInfo, claim, part));
  return `${owner}${owner.includes(' whose ') ? ' and' : ''} ${clauses.join(' and ')}`;
}

/** All values of one member of a claimed type. */
export function describeEvery(typeInfo: TypeInfo, claim: Claim, member: ts.Type): string {
  const name = nameAmong(typeInfo, member, claim);
  if (unitOf(member)) return name ?? describeType(typeInfo, member);
  return name ? `every ${name}` : describeType(typeInfo, member).replace(/^an? /, 'every ');
}

/** What a predicate claims, to follow "is": in the author's words, where the compiler's are long or generic. */
export function describeOwnClaim(typeInfo: TypeInfo, { fn, type }: Claim, example?: Example): string {
  const node = writtenPredicateOf(fn)?.type;
  const isOwn = node && typeInfo.checker.getTypeFromTypeNode(node) === type && node.getWidth() <= LONGEST_PREDICATE;
  const isShort = !type || !!quotedIfShort(typeInfo, type);
  if (isOwn && (!isShort || (ts.isTypeReferenceNode(node) && node.typeArguments)))
    return `of type ${quoted(node.getText())}`;
  if (!type || isShort) return describeClaim(typeInfo, type, fn);
  // A list of its keys would not show what the example lacks.
  return example?.property && !type.isUnion() ? 'of the type that is claimed' : describeClaim(typeInfo, type);
}
