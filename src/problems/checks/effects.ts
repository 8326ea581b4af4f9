// Whether code can change what an expression gives. In doubt it can.
import ts from '../../compiler/compiler.cjs';
import { enclosingFunction, isInlineFunction, isSynchronous } from '../../compiler/functions.js';
import { literalKeyOf, usesOfName } from '../../compiler/references.js';
import { signaturesAt } from '../../compiler/signatures.js';
import {
  declarationOf,
  isAmbient,
  isConstant,
  isFromLibrary,
  isGlobal,
  localSymbolAt,
  symbolAt,
  visibleFunction,
  writesToArgument,
} from '../../compiler/symbols.js';
import {
  callOf,
  contains,
  descendants,
  isAccess,
  isAssignmentTarget,
  isWithin,
  namesMember,
  receivingCall,
  withoutTypes,
} from '../../compiler/syntax.js';
import type { TypeInfo } from '../../compiler/type-info.js';
import { hasFlag, hasGetter, isArray, isNamedKey, membersOf, symbolOfType } from '../../compiler/types.js';
import { stepsOf, variablesIn } from './reads.js';

/** Standard methods that change nothing, and give the same when they are called again. */
const READERS =
  /^(at|charAt|charCodeAt|codePointAt|endsWith|every|find(Last)?(Index)?|get|getAttribute|has|hasOwn(Property)?|includes|(lastI|i)ndexOf|is[A-Z]\w*|join|some|startsWith|substring|to(Fixed|LowerCase|UpperCase|String)|trim(Start|End)?|abs|ceil|floor|m(ax|in)|round|parse(Int|Float)|Boolean|Number|String)$/;

/** Those that change nothing, and make something new. */
const MAKERS =
  /^(concat|entries|filter|flat(Map)?|forEach|from(Entries)?|get[A-Z]\w*|keys|localeCompare|map|match|pad(Start|End)|reduce(Right)?|replace(All)?|slice|split|stringify|test|to[A-Z]\w*|values|with)$/;

/** Those that change their receiver and nothing else. */
const WRITERS = /^(add|append|clear|copyWithin|delete|fill|pop|push|reverse|set|shift|sort|splice|unshift)$/;

/** Array methods that have done with their callback when they return. */
const RUNS_AT_ONCE = /^(every|filter|find(Last)?(Index)?|flatMap|forEach|map|reduce(Right)?|some|sort|toSorted)$/;

/** The name of the standard function that `call` calls. */
export function standardName(typeInfo: TypeInfo, call: ts.CallExpression | ts.NewExpression): string | undefined {
  const callee = withoutTypes(call.expression);
  const symbol =
    ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee) ? symbolAt(typeInfo, callee) : undefined;
  const isSearchParams =
    ts.isPropertyAccessExpression(callee) && isUrlSearchParams(typeInfo.checker.getTypeAtLocation(callee.expression));
  return isFromLibrary(typeInfo, symbol) || isSearchParams ? symbol?.name : undefined;
}

/** Node declares its own, beside that of the browser. */
export function isUrlSearchParams(type: ts.Type): boolean {
  const symbol = symbolOfType(type.getNonNullableType());
  return symbol?.name === 'URLSearchParams' && (symbol.declarations?.every(isAmbient) ?? false);
}

export function isGetter(typeInfo: TypeInfo, node: ts.Node): boolean {
  const key = literalKeyOf(node);
  return (
    isAccess(node) && key !== undefined && hasGetter(typeInfo, typeInfo.checker.getTypeAtLocation(node.expression), key)
  );
}

function bindsGetter(typeInfo: TypeInfo, node: ts.Node): boolean {
  if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent)) return false;
  const key = (node.propertyName ?? node.name).getText();
  return hasGetter(typeInfo, typeInfo.checker.getTypeAtLocation(node.parent), key);
}

function isPlainCollection(typeInfo: TypeInfo, type: ts.Type): boolean {
  return isArray(typeInfo, type) || /^(Readonly)?(Map|Set)(Iterator)?$/.test(symbolOfType(type)?.name ?? '');
}

/** Whether going through the value of `node` may run code, as that of a generator. */
function isLazy(typeInfo: TypeInfo, node: ts.Expression): boolean {
  const isIterator = (property: ts.Symbol): boolean =>
    !isNamedKey(property.name) && property.name.includes('@iterator');
  return membersOf(typeInfo.checker.getTypeAtLocation(node)).some(
    (type) =>
      hasFlag(type, ts.TypeFlags.Object) && !isPlainCollection(typeInfo, type) && type.getProperties().some(isIterator),
  );
}

export function runsAtOnce(typeInfo: TypeInfo, fn: ts.Node): boolean {
  const call = isInlineFunction(fn) && isSynchronous(fn) ? receivingCall(fn) : undefined;
  const callee = call && withoutTypes(call.expression);
  if (
    !call ||
    !callee ||
    !ts.isPropertyAccessExpression(callee) ||
    !RUNS_AT_ONCE.test(standardName(typeInfo, call) ?? '')
  )
    return false;
  // An iterator has methods of the same names, which wait.
  return membersOf(typeInfo.checker.getTypeAtLocation(callee.expression).getNonNullableType()).every((type) =>
    isArray(typeInfo, type),
  );
}

/** `repeatable` gives the same twice and does nothing else. `effect` plainly does not. */
export function purityOf(typeInfo: TypeInfo, expression: ts.Expression): 'repeatable' | 'unknown' | 'effect' {
  let purity: 'repeatable' | 'unknown' = 'repeatable';
  for (const node of descendants(expression)) {
    const isNew = ts.isNewExpression(node) || ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
    if (
      isNew ||
      ts.isAwaitExpression(node) ||
      ts.isYieldExpression(node) ||
      (ts.isExpression(node) && isAssignmentTarget(node))
    )
      return 'effect';
    if (ts.isCallExpression(node)) {
      const name = standardName(typeInfo, node);
      if (
        name === undefined
          ? hasVisibleEffect(typeInfo, node)
          : !READERS.test(name) && !MAKERS.test(name) && !/^(closest|querySelector)$/.test(name)
      )
        return 'effect';
      if (
        name === undefined ||
        !READERS.test(name) ||
        node.arguments.some((one) => !isInlineFunction(one) && signaturesAt(typeInfo, one).length > 0)
      )
        purity = 'unknown';
    } else if (isGetter(typeInfo, node) || ts.isTaggedTemplateExpression(node)) {
      purity = 'unknown';
    }
  }
  return purity;
}

/** Whether the code of a callee writes to something that it has not declared itself. */
function hasVisibleEffect(typeInfo: TypeInfo, call: ts.CallExpression): boolean {
  const fn = visibleFunction(typeInfo, call.expression)?.node;
  const isOuter = (target: ts.Expression): boolean => {
    const [root] = stepsOf(target);
    const declaration = root && ts.isIdentifier(root) ? declarationOf(localSymbolAt(typeInfo, root)) : undefined;
    return !fn || !declaration || !isWithin(declaration, fn.body);
  };
  const writes = (node: ts.Node): boolean =>
    ts.isCallExpression(node)
      ? WRITERS.test(standardName(typeInfo, node) ?? '') && isOuter(node.expression)
      : (ts.isIdentifier(node) || isAccess(node)) && isAssignmentTarget(node) && isOuter(node);
  return fn !== undefined && (!isSynchronous(fn) || contains(fn.body, writes));
}

/** Whether other code than that of its own function can assign to a variable. */
function isAssignedElsewhere(typeInfo: TypeInfo, variable: ts.Node): boolean {
  const declaration = ts.isIdentifier(variable) ? declarationOf(symbolAt(typeInfo, variable)) : undefined;
  const isVariable =
    declaration &&
    (ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration));
  if (!isVariable || isConstant(declaration) || !ts.isIdentifier(declaration.name)) return false;
  return usesOfName(typeInfo, declaration.name).some(
    (use) => isAssignmentTarget(use) && enclosingFunction(use) !== enclosingFunction(variable),
  );
}

/** Tells of a node whether running it can change what `read` gives. */
export function changeTest(typeInfo: TypeInfo, read: ts.Expression): (node: ts.Node) => boolean {
  const { checker } = typeInfo;
  const accesses = [...descendants(read)].filter(isAccess);
  const owners = accesses.map(({ expression }) => checker.getTypeAtLocation(expression).getNonNullableType());
  const keys = accesses.map((access) => (callOf(access) ? undefined : literalKeyOf(access)));
  const variables = variablesIn(read);
  const isOpen = accesses.length > 0 || variables.some((variable) => isAssignedElsewhere(typeInfo, variable));
  const mayBeOwner = (node: ts.Expression, key?: string): boolean => {
    const type = checker.getTypeAtLocation(node).getNonNullableType();
    // Objects of different types can still share a property of one name.
    if (key !== undefined && keys.includes(key)) return true;
    const isAlike = (owner: ts.Type): boolean =>
      checker.isTypeAssignableTo(type, owner) || checker.isTypeAssignableTo(owner, type);
    return owners.some(
      (owner, index) =>
        (key === undefined || keys[index] === undefined || keys[index] === 'length') &&
        (isAlike(owner) || (isArray(typeInfo, owner) && isArray(typeInfo, type) && key !== undefined)),
    );
  };

  function callChanges(call: ts.CallExpression | ts.NewExpression, callers: readonly ts.Node[]): boolean {
    const name = standardName(typeInfo, call);
    const callee = withoutTypes(call.expression);
    const runsUnseenCode = (one: ts.Expression): boolean =>
      !isInlineFunction(one) &&
      !isGlobal(typeInfo, one, one.getText()) &&
      (signaturesAt(typeInfo, one).length > 0 || isLazy(typeInfo, one));
    if (name !== undefined) {
      if (call.arguments?.some(runsUnseenCode) || writesToArgument(typeInfo, callee)) return true;
      if (WRITERS.test(name) && isAccess(callee)) return mayBeOwner(callee.expression);
      return !(READERS.test(name) || MAKERS.test(name) || /^(Array|Date|Map|Set|RegExp|\w*Error)$/.test(name));
    }
    const visible = ts.isCallExpression(call) ? visibleFunction(typeInfo, callee) : undefined;
    if (!visible || visible.replaceable || callers.length > 2) return true;
    return (
      !callers.includes(visible.node) && contains(visible.node, (node) => changes(node, [...callers, visible.node]))
    );
  }

  function changes(node: ts.Node, callers: readonly ts.Node[]): boolean {
    if (ts.isIdentifier(node) && !namesMember(node) && isAssignmentTarget(node)) {
      return variables.some((variable) => ts.isIdentifier(variable) && variable.text === node.text);
    }
    if (!isOpen) return false;
    if (isAccess(node))
      return isGetter(typeInfo, node) || (isAssignmentTarget(node) && mayBeOwner(node.expression, literalKeyOf(node)));
    if (ts.isCallOrNewExpression(node)) return callChanges(node, callers);
    const waits =
      ts.isAwaitExpression(node) || ts.isYieldExpression(node) || (ts.isForOfStatement(node) && !!node.awaitModifier);
    const iterated =
      ts.isForOfStatement(node) || ts.isSpreadElement(node)
        ? node.expression
        : ts.isArrayBindingPattern(node)
          ? node
          : undefined;
    const disposes = ts.isVariableDeclarationList(node) && (node.flags & ts.NodeFlags.Using) !== 0;
    return (
      waits ||
      disposes ||
      ts.isTaggedTemplateExpression(node) ||
      bindsGetter(typeInfo, node) ||
      (!!iterated && !isPlainCollection(typeInfo, checker.getTypeAtLocation(iterated)))
    );
  }
  return (node) => changes(node, []);
}
