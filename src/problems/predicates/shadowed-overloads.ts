// Overloads with a predicate that no call can reach, because an earlier one without takes all that they take.
import { firstIndexWhere } from '../../compiler/binary-search.js';
import ts from '../../compiler/compiler.cjs';
import { occurrences } from '../../compiler/file-index.js';
import { isImplementation, parametersOf, writtenPredicateOf } from '../../compiler/functions.js';
import { ownSignature, parameterType } from '../../compiler/signatures.js';
import { descendants, hasModifier, siblingsOf } from '../../compiler/syntax.js';
import { isObjectType } from '../../compiler/ts-api-utils.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { isErrorType, isGeneric, membersOf, mentions } from '../../compiler/types.js';
import { insert } from '../../text/edits/edit.js';
import type { Search } from '../../trial/searches.js';

type Overload = ts.SignatureDeclaration;

function hasPredicate(overload: Overload): boolean {
  const takesGuard = ({ type }: ts.ParameterDeclaration): boolean =>
    type !== undefined && ts.isFunctionTypeNode(type) && ts.isTypePredicateNode(type.type);
  return writtenPredicateOf(overload) !== undefined || overload.parameters.some(takesGuard);
}

function isNamesake(node: ts.Node | undefined, overload: Overload): node is Overload {
  const isStatic = (one: ts.Node): boolean => hasModifier(one, ts.SyntaxKind.StaticKeyword);
  return (
    node?.kind === overload.kind &&
    (node as Overload).name?.getText() === overload.name?.getText() &&
    isStatic(node) === isStatic(overload)
  );
}

function earlierOverloads(overload: Overload): Overload[] {
  const { parent } = overload;
  const siblings: readonly ts.Node[] =
    ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent) || ts.isTypeLiteralNode(parent)
      ? parent.members
      : (siblingsOf(overload) ?? []);
  const earlier: Overload[] = [];
  for (let index = firstIndexWhere(siblings, ({ pos }) => pos >= overload.pos) - 1; index >= 0; index--) {
    const other = siblings[index];
    if (!isNamesake(other, overload)) break;
    earlier.unshift(other);
  }
  return earlier;
}

/** Whether the compiler can pick `overload` for another reason than its place among the others. */
function isPickedOtherwise({ checker }: TypeInfo, overload: Overload): boolean {
  const { name, parameters, typeParameters } = overload;
  // It tries an overload with a literal parameter first.
  if (parameters.some(({ type }) => type && ts.isLiteralTypeNode(type))) return true;
  // A call that has to write out the type arguments picks by their number.
  const isInferred = ({ name: { text } }: ts.TypeParameterDeclaration): boolean =>
    parameters.some((parameter) => !occurrences(overload.getSourceFile(), text, parameter).next().done);
  if (typeParameters) return !typeParameters.every(isInferred);
  // Given the function itself, `filter` infers from its last overload.
  const guard = writtenPredicateOf(overload);
  const isLast = !name || checker.getTypeAtLocation(name).getCallSignatures().at(-1)?.declaration === overload;
  return isLast && parameters.length === 1 && guard !== undefined && !guard.assertsModifier;
}

/** The cheap test before a trial: whether nothing in the parameters of `earlier` plainly refuses those of `later`. */
function mayShadow(typeInfo: TypeInfo, earlier: Overload, later: Overload): boolean {
  const signature = hasPredicate(earlier) ? undefined : ownSignature(typeInfo, earlier);
  return parametersOf(later).every((parameter, index) => {
    const [wide, own] = [
      signature && parameterType(typeInfo, signature, index),
      typeInfo.checker.getTypeAtLocation(parameter),
    ];
    if (!wide || isErrorType(wide) || isErrorType(own)) return false;
    if (parameter.dotDotDotToken) return earlier.parameters.some(({ dotDotDotToken }) => dotDotDotToken);
    // An object literal can be refused for a property too many, which the calls of the trial would not show.
    const hasShape = membersOf(wide).some((one) => isObjectType(one) && one.getProperties().length > 0);
    if (hasShape && parametersOf(earlier)[index]?.type?.getText() !== parameter.type?.getText()) return false;
    return mentions(typeInfo, wide, isGeneric) || typeInfo.checker.isTypeAssignableTo(own, wide);
  });
}

/** A statement that calls a copy of the overloads with the parameters of the last, with and without the optional ones. */
function sampleCalls(typeInfo: TypeInfo, overloads: readonly Overload[], later: Overload, statement: ts.Node): string {
  const list = (nodes: readonly ts.Node[]): string => nodes.map((node) => node.getText()).join(', ');
  const generics = (node: ts.Node): string => {
    const { typeParameters } = node as ts.SignatureDeclaration;
    return typeParameters ? `<${list(typeParameters)}>` : '';
  };
  const copies = overloads.map((one) => `${generics(one)}(${list(one.parameters)}): void;`).join(' ');
  const parameters = parametersOf(later).map(
    ({ dotDotDotToken, questionToken, type }, index) =>
      `${dotDotDotToken ? '...' : ''}_${index}${questionToken ? '?' : ''}: ${type?.getText() ?? 'any'}`,
  );
  const own = parametersOf(later).map(({ dotDotDotToken }, index) => `${dotDotDotToken ? '...' : ''}_${index}`);
  const shorter = parametersOf(later).flatMap((one, index) =>
    (one.questionToken ?? one.dotDotDotToken) ? [own.slice(0, index)] : [],
  );
  const calls = [own, ...shorter].map((given) => `_(${given.join(', ')});`);
  // The last signature takes the calls that fit none.
  const head = [`_: { ${copies} (...all: unknown[]): void }`, ...parameters].join(', ');
  let code = `\nvoid function ${generics(later)}(${head}) { ${calls.join(' ')} };`;
  for (let owner: ts.Node = later; owner !== statement;) {
    owner = owner.parent;
    if (generics(owner)) code = `\nvoid function ${generics(owner)}() { ${code} };`;
  }
  return code;
}

/** The first of the earlier overloads that between them take every call which `overload` would narrow. */
export function* shadowingOverload(typeInfo: TypeInfo, overload: Overload): Search<Overload | undefined> {
  const earlier = earlierOverloads(overload);
  const statement = ts.findAncestor(overload, (node) => siblingsOf(node) !== undefined);
  if (!statement) return undefined;
  // A statement among the overloads of a function would part them.
  const anchor =
    statement === overload
      ? (siblingsOf(statement)?.findLast((one) => isNamesake(one, overload)) ?? statement)
      : statement;
  const code = sampleCalls(typeInfo, [...earlier, overload], overload, statement);
  const trial = yield { edits: [insert(anchor.end, code)], regions: [anchor], isSuggestion: true };
  const twin = trial?.after.nodeFor(anchor);
  const samples = twin && siblingsOf(twin)?.find(({ pos }) => pos === twin.end);
  if (!trial || !samples) return undefined;

  const positions = [...descendants(samples)].filter(ts.isCallExpression).map((call) => {
    const picked = trial.after.typeInfo.checker.getResolvedSignature(call)?.declaration;
    return picked && ts.isTypeLiteralNode(picked.parent)
      ? picked.parent.members.findIndex((one) => one === picked)
      : -1;
  });
  const isShadowed = positions.map((position) => earlier[position]).every((one) => one && !hasPredicate(one));
  return isShadowed ? earlier[Math.min(...positions)] : undefined;
}

/** Whether `overload` has a predicate, and an earlier one may keep all calls from it. */
export function mayBeShadowed(typeInfo: TypeInfo, overload: Overload): boolean {
  const earlier = !isImplementation(overload) && hasPredicate(overload) ? earlierOverloads(overload) : [];
  return earlier.some((other) => mayShadow(typeInfo, other, overload)) && !isPickedOtherwise(typeInfo, overload);
}
