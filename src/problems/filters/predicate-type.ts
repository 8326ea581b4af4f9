// The type that a filter's callback guards, as source text.
import ts from '../../compiler/compiler.cjs';
import { soleResult, subjectName } from '../../compiler/functions.js';
import { appliedGuard, writtenReturnOf } from '../../compiler/signatures.js';
import { chainedOperands, isJavaScript, operatorOf, withoutParentheses } from '../../compiler/syntax.js';
import { isTupleTypeReference } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import {
  isArray,
  isGeneric,
  isNonPublic,
  membersOf,
  propertyOf,
  symbolOfType,
  typeArgumentsOf,
} from '../../compiler/types.js';
import { isType, type Narrowing } from '../../interpreter/narrowing.js';
import type { Edit } from '../../text/edits/edit.js';
import { importType } from '../../text/edits/imports.js';
import { isIdentifierName } from '../../text/edits/names.js';
import { derivedSource, isPlain, type Spelling, spellingOf, spellNarrowing } from '../../text/narrowing-source.js';
import { asOperand, typeAsSource } from '../../text/type-source.js';
import type { ElementClaim, UnnarrowedFilter } from './find.js';
import type { TestedProperty } from './tested-properties.js';

export interface WrittenType extends Spelling {
  /** Those that the names in it need. */
  readonly imports: readonly Edit[];
  /** It is harder to read than a `!` or a cast. */
  readonly isAwkward?: boolean;
}

function written(spelling: Spelling | undefined): WrittenType | undefined {
  return spelling && { ...spelling, imports: [] };
}

/** A type that is made of `parts`, if all can be written. */
function joined(
  parts: readonly (WrittenType | undefined)[],
  form: Spelling['form'],
  join: (texts: string[]) => string,
): WrittenType | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const imports = new Map(parts.flatMap((part) => part.imports).map((edit) => [edit.text, edit]));
  return {
    text: join(parts.map(({ text }) => text)),
    form: parts.some((part) => part.form === 'fromValue') ? 'fromValue' : form,
    imports: [...imports.values()],
  };
}

/** The union of one or two named types, imported where they must be. */
function byImportedNames(typeInfo: TypeInfo, types: readonly ts.Type[], at: ts.Node): WrittenType | undefined {
  if (types.length === 0 || types.length > 2) return undefined;
  const names = types.map((type): WrittenType | undefined => {
    const symbol = type.aliasSymbol ?? symbolOfType(type);
    const isNamed =
      symbol && symbol.flags & ts.SymbolFlags.Type && typeInfo.checker.getDeclaredTypeOfSymbol(symbol) === type;
    const imports =
      isNamed && typeArgumentsOf(typeInfo, type).length === 0 ? importType(typeInfo, symbol, at) : undefined;
    return symbol && imports && { text: symbol.name, form: 'name', imports };
  });
  return joined(names, names.length > 1 ? 'members' : 'name', (texts) => texts.sort().join(' | '));
}

/** A narrowed part of the element. A name is worth an import where it would otherwise be derived or spelled at length. */
function partType(typeInfo: TypeInfo, narrowing: Narrowing, at: ts.Node, valueType?: string): WrittenType | undefined {
  const spelled = written(spellNarrowing(typeInfo, narrowing, at, valueType));
  const { kept } = narrowing;
  return isPlain(spelled) || !kept.every(isType) ? spelled : (byImportedNames(typeInfo, kept, at) ?? spelled);
}

/** `{ key: Narrow }` for the properties below the first `depth` keys. `owner` spells the type that has them. */
function shapeType(
  typeInfo: TypeInfo,
  properties: readonly TestedProperty[],
  at: ts.Node,
  owner: string,
  depth = 0,
): WrittenType | undefined {
  const keys = [...new Set(properties.flatMap((property) => property.keys[depth] ?? []))];
  const values = keys.map((key) => {
    const below = properties.filter((property) => property.keys[depth] === key);
    const deeper = below.filter((property) => property.keys.length > depth + 1);
    const valueType = `${owner}[${JSON.stringify(key)}]`;
    return deeper.length > 0
      ? shapeType(typeInfo, deeper, at, `NonNullable<${valueType}>`, depth + 1)
      : below[0] && partType(typeInfo, below[0].narrowing, at, valueType);
  });
  const labels = keys.map((key) => {
    const own = properties.find((property) => property.keys.length === depth + 1 && property.keys[depth] === key);
    const mark = own?.narrowing.cases.some(({ absent }) => absent) ? '?' : '';
    return (isIdentifierName(key) || /^\d+$/.test(key) ? key : JSON.stringify(key)) + mark;
  });
  return joined(
    values,
    'structure',
    (texts) => `{ ${texts.map((text, index) => `${labels[index]}: ${text}`).join('; ')} }`,
  );
}

/** A pair such as an entry, spelled as a tuple again. */
function tupleType(
  typeInfo: TypeInfo,
  element: ts.Type,
  properties: readonly TestedProperty[],
  at: ts.Node,
  valueType: string | undefined,
): WrittenType | undefined {
  const target = isTupleTypeReference(element) ? element.target : undefined;
  const isPair = target?.elementFlags.every((flags) => flags === ts.ElementFlags.Required);
  if (!isPair || properties.some(({ keys }) => keys.length > 1)) return undefined;
  const parts = typeArgumentsOf(typeInfo, element).map((type, index) => {
    const tested = properties.find(({ keys }) => keys[0] === String(index));
    const position = valueType && `(${valueType})[${index}]`;
    if (tested) return partType(typeInfo, tested.narrowing, at, position);
    const own = spellingOf(typeAsSource(typeInfo, type, at), 'name');
    return written(isPlain(own) ? own : spellingOf(position, 'fromValue'));
  });
  return joined(parts, 'structure', (texts) => `${target?.readonly ? 'readonly ' : ''}[${texts.join(', ')}]`);
}

/** The named types that the guards claim which every element must pass, as in `isPaid(order) && order.total > 0`. */
function typesOfCalledGuards(typeInfo: TypeInfo, { callback }: UnnarrowedFilter): ts.Type[] {
  const result = callback.kind === 'inline' ? soleResult(callback.fn) : undefined;
  const test = result && withoutParentheses(result);
  const name = callback.kind === 'inline' ? subjectName(callback.fn, 0) : undefined;
  const isChain = test && ts.isBinaryExpression(test) && operatorOf(test) === ts.SyntaxKind.AmpersandAmpersandToken;
  return (isChain ? chainedOperands(test) : []).filter(ts.isCallExpression).flatMap((call) => {
    const signature =
      appliedGuard(typeInfo, call)?.argument.getText() === name
        ? typeInfo.checker.getResolvedSignature(call)
        : undefined;
    const returned = signature && writtenReturnOf(signature);
    const type = returned && ts.isTypePredicateNode(returned) ? returned.type : undefined;
    const parts = type && ts.isIntersectionTypeNode(type) ? type.types : type ? [type] : [];
    return parts.map((part) => typeInfo.checker.getTypeFromTypeNode(part)).filter((part) => !isGeneric(part));
  });
}

function narrowElement(
  typeInfo: TypeInfo,
  filter: UnnarrowedFilter,
  narrowing: Narrowing,
  valueType: string | undefined,
): WrittenType | undefined {
  const at = filter.slot.callback;
  const shortest = spellNarrowing(typeInfo, narrowing, at, valueType);
  // A union that lists a member which never passes would read as a slip, and `no-unsound-predicate` takes it for one.
  const listsRejected = narrowing !== filter.proven.narrowing && shortest?.form === 'members';
  const derived = listsRejected && valueType ? derivedSource(typeInfo, narrowing, at, valueType) : undefined;
  const spelled = written(spellingOf(derived, 'fromValue') ?? shortest);
  if (isPlain(spelled) || (spelled && narrowing === filter.presence)) return spelled;
  const kept = narrowing.kept.filter(isType);
  const saysAsMuch = (type: ts.Type): boolean =>
    membersOf(type).every((member) => kept.some((other) => typeInfo.checker.isTypeAssignableTo(member, other)));
  const guarded = typesOfCalledGuards(typeInfo, filter).filter(saysAsMuch);
  const named = [...guarded.map((type) => [type]), kept].map((types) => byImportedNames(typeInfo, types, at));
  return named.find((found) => found) ?? spelled;
}

/** The type to write after `name is`, if it can be written. `typeOfName` is `typeof name`, if that is the element type. */
export function guardedType(
  typeInfo: TypeInfo,
  filter: UnnarrowedFilter,
  { narrowing, properties, name }: ElementClaim,
  typeOfName: string | undefined,
): WrittenType | undefined {
  if (name !== undefined) return written({ text: name, form: 'name' });
  const { element, callback: at } = filter.slot;
  const isOne = !element.isUnionOrIntersection() || element.aliasSymbol !== undefined;
  const own = spellingOf(typeAsSource(typeInfo, element, at), isOne ? 'name' : 'members');
  const valueType = isJavaScript(at) ? own?.text : typeOfName;
  const whole = narrowing
    ? narrowElement(typeInfo, filter, narrowing, valueType)
    : isPlain(own)
      ? written(own)
      : (byImportedNames(typeInfo, [element], at) ?? written(spellingOf(valueType, 'fromValue')));
  if (properties.length === 0) return whole;

  // An intersection with a private member is empty.
  const isPrivate = ({ keys: [key = ''] }: TestedProperty): boolean =>
    membersOf(element).some((member) => isNonPublic(propertyOf(typeInfo, member, key)));
  if (properties.some(isPrivate)) return undefined;
  const tuple = tupleType(typeInfo, element, properties, at, valueType);
  if (tuple || !whole) return tuple && { ...tuple, isAwkward: tuple.form === 'fromValue' };
  const needsParentheses = whole.form === 'members' || whole.form === 'structure' || whole.text === valueType;
  const shape = shapeType(typeInfo, properties, at, needsParentheses ? `(${whole.text})` : whole.text);
  const both = joined([whole, shape], 'structure', (texts) => texts.map((text) => asOperand(text, '&')).join(' & '));
  const isAwkward =
    membersOf(element).some((member) => isArray(typeInfo, member)) || (!isPlain(whole) && shape?.form === 'fromValue');
  return both && { ...both, isAwkward };
}
