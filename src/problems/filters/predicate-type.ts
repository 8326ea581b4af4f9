// The type that a filter's callback guards, as source text.
import ts from '../../compiler/compiler.cjs';
import { soleResult, subjectName } from '../../compiler/functions.js';
import type { GuardSlot } from '../../compiler/guard-overloads.js';
import { appliedGuard, writtenReturnOf } from '../../compiler/signatures.js';
import { isFromLibrary } from '../../compiler/symbols.js';
import {
  chainedOperands,
  isCast,
  isJavaScript,
  operatorOf,
  outermostParentheses,
  withoutParentheses,
} from '../../compiler/syntax.js';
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
import { derivedSource, narrowingAsSource } from '../../text/narrowing-source.js';
import { asOperand, isBulky, typeAsSource } from '../../text/type-source.js';
import { isDisjoint } from '../../values/relations.js';
import type { ElementClaim, UnnarrowedFilter } from './find.js';
import type { TestedProperty } from './tested-properties.js';

/** Where a type is written, and the imports that the names in it need. */
interface Writing {
  readonly typeInfo: TypeInfo;
  readonly at: ts.Node;
  readonly imports: Map<string, Edit>;
}

/** The name of `type`, or of its few members, if an import of the file can give that. */
function importedText({ typeInfo, at, imports }: Writing, types: readonly ts.Type[]): string | undefined {
  const named = byImportedNames(typeInfo, types, at);
  for (const edit of named?.imports ?? []) imports.set(edit.text, edit);
  return named?.text;
}

/** A narrowed part of the element. A name is worth an import where it would otherwise be derived or spelled at length. */
function partText(writing: Writing, narrowing: Narrowing, valueType: string | undefined): string | undefined {
  const { typeInfo, at } = writing;
  const text = narrowingAsSource(typeInfo, narrowing, at, valueType);
  const isPlain = text !== undefined && !isBulky(text) && !/^(Extract|Exclude|NonNullable)</.test(text);
  return isPlain || !narrowing.kept.every(isType) ? text : (importedText(writing, narrowing.kept) ?? text);
}

/** `{ key: Narrow }` for the properties below the first `depth` keys. */
function shapeText(
  writing: Writing,
  properties: readonly TestedProperty[],
  owner: string,
  depth = 0,
): string | undefined {
  const keys = [...new Set(properties.flatMap((property) => property.keys[depth] ?? []))];
  const members = keys.map((key) => {
    const below = properties.filter((property) => property.keys[depth] === key);
    const deeper = below.filter((property) => property.keys.length > depth + 1);
    const valueType = `${depth > 0 ? `NonNullable<${owner}>` : owner}[${JSON.stringify(key)}]`;
    const text =
      deeper.length > 0
        ? shapeText(writing, deeper, valueType, depth + 1)
        : below[0] && partText(writing, below[0].narrowing, valueType);
    return text && `${isIdentifierName(key) || /^\d+$/.test(key) ? key : JSON.stringify(key)}: ${text}`;
  });
  return members.includes(undefined) ? undefined : `{ ${members.join('; ')} }`;
}

/** A pair such as an entry, spelled as a tuple again. */
function tupleText(
  writing: Writing,
  element: ts.Type,
  properties: readonly TestedProperty[],
  valueType: string | undefined,
): string | undefined {
  const { typeInfo, at } = writing;
  const target = isTupleTypeReference(element) ? element.target : undefined;
  const isPair = target?.elementFlags.every((flags) => flags === ts.ElementFlags.Required);
  if (!isPair || properties.some(({ keys }) => keys.length > 1)) return undefined;
  const texts = typeArgumentsOf(typeInfo, element).map((type, index) => {
    const tested = properties.find(({ keys }) => keys[0] === String(index));
    return tested
      ? partText(writing, tested.narrowing, valueType && `(${valueType})[${index}]`)
      : typeAsSource(typeInfo, type, at);
  });
  return texts.some((text) => text === undefined || text.includes('{'))
    ? undefined
    : `${target?.readonly ? 'readonly ' : ''}[${texts.join(', ')}]`;
}

/** A type as source text, and the imports that it needs. */
export interface WrittenType {
  readonly text: string;
  readonly imports: readonly Edit[];
  /** It names the positions of a tuple as keys, which is hard to read. */
  readonly isAwkward?: boolean;
}

/** The union of a few named types, imported where they must be. */
function byImportedNames(typeInfo: TypeInfo, types: readonly ts.Type[], at: ts.Node): WrittenType | undefined {
  const names = types.map((type) => {
    const symbol = type.aliasSymbol ?? symbolOfType(type);
    const isNamed =
      symbol && symbol.flags & ts.SymbolFlags.Type && typeInfo.checker.getDeclaredTypeOfSymbol(symbol) === type;
    const imports =
      isNamed && typeArgumentsOf(typeInfo, type).length === 0 ? importType(typeInfo, symbol, at) : undefined;
    return symbol && imports && { text: symbol.name, imports };
  });
  if (names.length === 0 || names.length > 2 || !names.every((name) => name !== undefined)) return undefined;
  return {
    text: names
      .map(({ text }) => text)
      .sort()
      .join(' | '),
    imports: names.flatMap(({ imports }) => imports),
  };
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
    const written = signature && writtenReturnOf(signature);
    const type = written && ts.isTypePredicateNode(written) ? written.type : undefined;
    const parts = type && ts.isIntersectionTypeNode(type) ? type.types : type ? [type] : [];
    return parts.map((part) => typeInfo.checker.getTypeFromTypeNode(part)).filter((part) => !isGeneric(part));
  });
}

/** The `Exclude<T, null>` of a cast after the call, to which the compiler does not relate `NonNullable<T>`. */
function excludingCastType(typeInfo: TypeInfo, { call, element }: GuardSlot, { cases }: Narrowing): string | undefined {
  const { parent } = outermostParentheses(call);
  const written = isCast(parent) && ts.isArrayTypeNode(parent.type) ? parent.type.elementType : undefined;
  const type = written && typeInfo.checker.getTypeFromTypeNode(written);
  const [whole, excluded] =
    type?.aliasSymbol?.name === 'Exclude' && isFromLibrary(typeInfo, type.aliasSymbol)
      ? (type.aliasTypeArguments ?? [])
      : [];
  const holds =
    whole &&
    excluded &&
    isGeneric(whole) &&
    membersOf(element).includes(whole) &&
    cases.every((one) => one.member === whole && isDisjoint(typeInfo, one, excluded));
  return holds ? written?.getText() : undefined;
}

function narrowElement(
  typeInfo: TypeInfo,
  filter: UnnarrowedFilter,
  narrowing: Narrowing,
  valueType: string | undefined,
): WrittenType | undefined {
  const { slot, presence, proven } = filter;
  const shortest =
    excludingCastType(typeInfo, slot, narrowing) ?? narrowingAsSource(typeInfo, narrowing, slot.callback, valueType);
  // A union that lists a member which never passes would read as a slip, and `no-unsound-predicate` takes it for one.
  const listsRejected = narrowing !== proven.narrowing && shortest?.includes(' | ');
  const text =
    (listsRejected && valueType ? derivedSource(typeInfo, narrowing, slot.callback, valueType) : undefined) ?? shortest;
  const spelled = text === undefined ? undefined : { text, imports: [] };
  const isPlain = text !== undefined && !isBulky(text) && !/^(Extract|Exclude)</.test(text);
  if (isPlain || (spelled && narrowing === presence)) return spelled;
  const kept = narrowing.kept.filter(isType);
  const saysAsMuch = (type: ts.Type): boolean =>
    membersOf(type).every((member) => kept.some((other) => typeInfo.checker.isTypeAssignableTo(member, other)));
  const named = [
    ...typesOfCalledGuards(typeInfo, filter)
      .filter(saysAsMuch)
      .map((type) => [type]),
    kept,
  ];
  return named.map((types) => byImportedNames(typeInfo, types, slot.callback)).find((found) => found) ?? spelled;
}

/** The type to write after `name is`, if it can be written. `typeOfName` is `typeof name`, if that is the element type. */
export function guardedTypes(
  typeInfo: TypeInfo,
  filter: UnnarrowedFilter,
  { narrowing, properties, name }: ElementClaim,
  typeOfName: string | undefined,
): WrittenType[] {
  if (name !== undefined) return [{ text: name, imports: [] }];
  const { slot } = filter;
  const spelled = typeAsSource(typeInfo, slot.element, slot.callback);
  const valueType = isJavaScript(slot.call) ? spelled : typeOfName;
  const own = spelled !== undefined && !isBulky(spelled) ? spelled : valueType;
  const whole = narrowing ? narrowElement(typeInfo, filter, narrowing, valueType) : own && { text: own, imports: [] };
  if (properties.length === 0) return whole ? [whole] : [];
  // An intersection with a private member is empty.
  const isPublic = ({ keys: [key = ''] }: TestedProperty): boolean =>
    membersOf(slot.element).every((member) => !isNonPublic(propertyOf(typeInfo, member, key)));
  if (!properties.every(isPublic)) return [];
  const writingAt = (): Writing => ({ typeInfo, at: slot.callback, imports: new Map() });
  const pair = writingAt();
  const tuple = tupleText(pair, slot.element, properties, valueType);
  if (tuple || !whole) return tuple ? [{ text: tuple, imports: [...pair.imports.values()] }] : [];
  const writing = writingAt();
  for (const edit of whole.imports) writing.imports.set(edit.text, edit);
  const base = asOperand(
    (whole.text === typeOfName ? importedText(writing, [slot.element]) : undefined) ?? whole.text,
    '&',
  );
  const shape = shapeText(writing, properties, base.startsWith('typeof ') ? `(${base})` : base);
  return shape
    ? [
        {
          text: `${base} & ${shape}`,
          imports: [...writing.imports.values()],
          isAwkward: isArray(typeInfo, slot.element),
        },
      ]
    : [];
}
