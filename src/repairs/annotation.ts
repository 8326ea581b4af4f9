// Gives the target of an assertion call the written type that the compiler asks for.
import ts from '../analysis/compiler.cjs';
import { type MissingAnnotation, mixesAssertions } from '../analysis/call-targets.js';
import { isImplementation, isInlineFunction, readsThis } from '../analysis/functions.js';
import type { LostEffect } from '../analysis/lost-effects.js';
import { appliedAssertion, onlyOne, signaturesAt } from '../analysis/predicates.js';
import { isReassigned, isReference, literalKeyOf, usesOfName } from '../analysis/references.js';
import { spellType } from '../analysis/spelling.js';
import { annotationOf, constantNamed, symbolAt, visibleFunction } from '../analysis/symbols.js';
import {
  type Access,
  callOf,
  contains,
  hasModifier,
  isAccess,
  isCast,
  isDottedName,
  isJavaScript,
  isWithin,
  receivingCall,
  siblingsOf,
  withoutParentheses,
  withoutTypes,
  withParentheses,
} from '../analysis/syntax.js';
import { isArray, isNonPublic, propertyOf } from '../analysis/types.js';
import type { Typing } from '../analysis/typing.js';
import { type Edit, insert, removeElement, replace } from '../fixes/edit.js';
import { constantName, isIdentifierName, prefixed } from '../fixes/names.js';
import { type Annotatable, annotate, functionTypeText, setReturnType, typedConstant } from '../fixes/signatures.js';
import { insertAfter, insertBefore, insertFirst, replaceStatement } from '../fixes/statements.js';
import type { Rewrite } from './rewrite.js';

/** The type of a callback's parameter, by way of the function that it is given to. */
function derivedParameterType(typing: Typing, parameter: ts.ParameterDeclaration): string | undefined {
  const fn = parameter.parent;
  const call = isInlineFunction(fn) ? receivingCall(fn) : undefined;
  const signature = call && isDottedName(call.expression) ? onlyOne(signaturesAt(typing, call.expression)) : undefined;
  if (!call?.arguments || !signature || signature.typeParameters || !isInlineFunction(fn)) return undefined;
  const callback = `Parameters<typeof ${call.expression.getText()}>[${call.arguments.indexOf(withParentheses(fn))}]`;
  const isOptional = typing.checker.getContextualType(fn)?.isUnion();
  return `Parameters<${isOptional ? `NonNullable<${callback}>` : callback}>[${fn.parameters.indexOf(parameter)}]`;
}

function annotationText(typing: Typing, declaration: Annotatable, needsMembers: boolean): string | undefined {
  const { checker } = typing;
  const value = declaration.initializer && withoutParentheses(declaration.initializer);
  const type = checker.getTypeAtLocation(declaration.name);
  const spell = (node: ts.Node): string | undefined => spellType(typing, checker.getTypeAtLocation(node), declaration);
  if (value && !needsMembers && checker.getTypeAtLocation(value) === type) {
    const isPlainName = isDottedName(value) && !(value.kind === ts.SyntaxKind.ThisKeyword && isJavaScript(value));
    if (isPlainName) return `typeof ${value.getText()}`;
    if (isCast(value) && !ts.isConstTypeReference(value.type) && !/\bany\b|\/[/*]/.test(value.type.getText()))
      return value.type.getText();
    const isWritten = isInlineFunction(value) && !isJavaScript(value) && type.getProperties().length === 0;
    const signature = isWritten ? functionTypeText(value, value.type?.getText() ?? 'never', spell) : undefined;
    if (signature) return signature;
  }
  if (!ts.isParameter(declaration)) return spellType(typing, type, declaration);
  return (
    spellType(typing, type, declaration, true) ?? (needsMembers ? undefined : derivedParameterType(typing, declaration))
  );
}

/** For a type that has no name here: a second constant, whose type `typeof` can name. */
function throughSecondConstant(declaration: ts.VariableDeclaration): Rewrite {
  const { initializer, name, parent: list } = declaration;
  const statement = list.parent;
  if (!initializer || !ts.isVariableStatement(statement)) return { edits: undefined };
  const second = constantName(prefixed('inferred', name.getText()), declaration);
  const annotation = annotate(declaration, `typeof ${second}`);
  // An anonymous function takes the name of its variable.
  const value = withoutTypes(initializer);
  const keepsName = !(isInlineFunction(value) || ts.isClassExpression(value)) || value.name !== undefined;
  const isFirst = statement.declarationList.declarations[0] === declaration;
  return {
    edits:
      annotation && isFirst
        ? insertBefore(
            statement,
            [`const ${second} = ${initializer.getText()}`],
            [...annotation, replace(initializer, second)],
          )
        : undefined,
    safe: keepsName,
  };
}

/** `const { check, other } = source` becomes `const { other } = source` and a declaration of `check`. */
function pullOut(typing: Typing, element: ts.BindingElement): Edit[] | undefined {
  const pattern = element.parent;
  const declaration = pattern.parent;
  const key = element.propertyName ?? element.name;
  if (!ts.isVariableDeclaration(declaration) || !ts.isObjectBindingPattern(pattern) || !ts.isIdentifier(key))
    return undefined;
  const statement = declaration.parent.parent;
  const source = declaration.initializer;
  const isSimple =
    !element.initializer && !declaration.type && !pattern.elements.some(({ dotDotDotToken }) => dotDotDotToken);
  if (
    !source ||
    !isSimple ||
    !ts.isVariableStatement(statement) ||
    statement.declarationList.declarations.length > 1 ||
    !siblingsOf(statement)
  )
    return undefined;

  const exported = hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  const isNamed = isDottedName(source);
  if (!isNamed && !exported) return undefined;
  const owner = isNamed ? source.getText() : constantName('source', declaration);
  const keyword = statement.getSourceFile().text.slice(statement.getStart(), pattern.getStart());
  const code = typedConstant(
    statement,
    element.name.getText(),
    `typeof ${owner}.${key.text}`,
    `${owner}.${key.text}`,
    keyword,
  );
  const hoisted = isNamed ? [] : [`const ${owner} = ${source.getText()}`];
  if (pattern.elements.length === 1) return [replaceStatement(statement, [...hoisted, code])];

  const removal = removeElement(element, pattern.elements);
  const edits = isNamed ? [removal] : [removal, replace(source, owner)];
  // A default in the pattern may read the name, which must then be declared first.
  const isReadInPattern =
    ts.isIdentifier(element.name) && usesOfName(typing, element.name).some((use) => isWithin(use, pattern));
  if (isReadInPattern) return insertBefore(statement, [...hoisted, code], edits);
  edits.push(insertAfter(statement, code));
  return isNamed ? edits : insertBefore(statement, hoisted, edits);
}

/** Binds the value to another name, and declares the old one after it with a type. */
function rebind(typing: Typing, element: ts.BindingElement): Edit[] | undefined {
  const root = ts.walkUpBindingElementsAndPatterns(element);
  const { name } = element;
  const isConstantHere =
    ts.isIdentifier(name) &&
    usesOfName(typing, name).every(
      (use) => use.pos >= (ts.isParameter(root) ? root.parent.parameters.end : root.parent.end),
    );
  if (!ts.isIdentifier(name) || !isConstantHere || hasModifier(root.parent.parent, ts.SyntaxKind.ExportKeyword))
    return undefined;
  const second = constantName(prefixed('inferred', name.text), element);
  const keyword = isReassigned(typing, name) ? 'let ' : 'const ';
  const code = typedConstant(element, name.text, `typeof ${second}`, second, keyword);
  const isShorthand = ts.isObjectBindingPattern(element.parent) && !element.propertyName && !element.dotDotDotToken;
  const renaming = isShorthand ? insert(name.end, `: ${second}`) : replace(name, second);

  const owner = ts.isParameter(root) ? root.parent : root.parent.parent;
  if (ts.isVariableStatement(owner))
    return siblingsOf(owner) && owner.declarationList.flags & ts.NodeFlags.BlockScoped
      ? [renaming, insertAfter(owner, code)]
      : undefined;
  const body = ts.isForOfStatement(owner) ? owner.statement : (owner as ts.FunctionLikeDeclaration).body;
  return body && ts.isBlock(body) && !ts.isConstructorDeclaration(owner)
    ? [renaming, insertFirst(body, code)]
    : undefined;
}

/** Whether the order in which a pattern reads its source may matter. */
function mayReadGetter(typing: Typing, element: ts.BindingElement): boolean {
  const { initializer } = ts.walkUpBindingElementsAndPatterns(element);
  const isGetter = (symbol: ts.Symbol | undefined): boolean =>
    !!symbol && (symbol.flags & ts.SymbolFlags.Accessor) !== 0;
  const value = initializer && (constantNamed(typing, initializer)?.initializer ?? initializer);
  const types = [element.parent, ...(value ? [value] : [])].map((node) => typing.checker.getTypeAtLocation(node));
  return (
    types.some((type) => type.getProperties().some(isGetter)) ||
    (!!initializer &&
      contains(initializer, (node) => ts.isPropertyAccessExpression(node) && isGetter(symbolAt(typing, node))))
  );
}

export function addAnnotation(typing: Typing, { declaration, needsMembers }: MissingAnnotation): Rewrite {
  if (ts.isBindingElement(declaration)) {
    const pulled = pullOut(typing, declaration);
    const reorders = declaration.parent.elements.length > 1 && mayReadGetter(typing, declaration);
    const rebound = pulled && !reorders ? undefined : rebind(typing, declaration);
    return rebound ? { edits: rebound, safe: true } : { edits: pulled, safe: !reorders };
  }
  if (declaration.initializer && !isCast(declaration.initializer) && mixesAssertions(typing, declaration.initializer))
    return { edits: undefined };
  const text = annotationText(typing, declaration, needsMembers);
  // The type of a class expression goes by the name of its variable.
  const isCircular = text?.split(/[^\p{ID_Continue}$ ]+/u).includes(`typeof ${declaration.name.getText()}`);
  const edits = text === undefined || isCircular ? undefined : annotate(declaration, text);
  if (edits) return { edits, safe: true };
  return ts.isVariableDeclaration(declaration) && !needsMembers ? throughSecondConstant(declaration) : { edits };
}

export function declareNever(typing: Typing, fn: ts.FunctionDeclaration): Rewrite {
  // A variable that starts out with this function would no longer take one that returns.
  const isOnlyCalled =
    fn.name &&
    usesOfName(typing, fn.name).every(
      (use) => callOf(use) ?? (ts.isExportSpecifier(use.parent) || typing.checker.getContextualType(use)),
    );
  return { edits: setReturnType(fn, 'never'), safe: !fn.type && isOnlyCalled };
}

/** `owner['check']` as `owner.check`, for each such step of the target. */
function withDots(typing: Typing, target: ts.Expression): Edit[] | undefined {
  const edits: Edit[] = [];
  let node = withoutParentheses(target);
  for (; isAccess(node); node = withoutParentheses(node.expression)) {
    if (ts.isPropertyAccessExpression(node)) continue;
    const key = literalKeyOf(node);
    const property =
      key && isIdentifierName(key)
        ? propertyOf(typing, typing.checker.getTypeAtLocation(node.expression), key)
        : undefined;
    if (!property?.valueDeclaration || node.questionDotToken || isNonPublic(property)) return undefined;
    edits.push({ start: node.expression.end, end: node.end, text: `.${key}` });
  }
  return edits.length > 0 && isDottedName(node) ? edits : undefined;
}

/** Whether the function that `callee` gives may depend on the `this` of its call. */
function mayNeedReceiver(typing: Typing, callee: Access): boolean {
  const isFree = (value: ts.Node, ifHidden = false): boolean => {
    const fn = isImplementation(value)
      ? value
      : ts.isExpression(value)
        ? visibleFunction(typing, value)?.node
        : undefined;
    return fn ? !readsThis(fn) : ifHidden;
  };
  const table = constantNamed(typing, callee.expression)?.initializer;
  const literal = table && withoutTypes(table);
  // A function in a list is taken not to read the list, unless its code shows otherwise.
  if (isArray(typing, typing.checker.getTypeAtLocation(callee.expression)))
    return !!literal && ts.isArrayLiteralExpression(literal) && !literal.elements.every((one) => isFree(one, true));
  if (!literal || !ts.isObjectLiteralExpression(literal)) return !isFree(callee);
  return !literal.properties.every((member) =>
    isFree(
      ts.isPropertyAssignment(member)
        ? member.initializer
        : ts.isShorthandPropertyAssignment(member)
          ? member.name
          : member,
    ),
  );
}

/** Makes the target of a call a dotted name whose parts have written types. */
export function nameTarget(typing: Typing, { call, deadEnd, effect, missing }: LostEffect): Rewrite {
  const statement = call.parent;
  const dotted = deadEnd?.cause === 'notAName' ? withDots(typing, call.expression) : undefined;
  if (dotted) return { edits: dotted, safe: true };
  if (!ts.isExpressionStatement(statement) || ts.isOptionalChain(call)) return { edits: undefined };

  const callee = withoutTypes(call.expression);
  const method =
    ts.isPropertyAccessExpression(callee) && callee === withoutParentheses(call.expression) ? callee : undefined;
  const member = method && symbolAt(typing, method)?.valueDeclaration;
  const isMemberExplicit =
    member &&
    ((ts.isFunctionLike(member) && !ts.isAccessor(member)) || annotationOf(member)) &&
    deadEnd?.node !== method &&
    !missing.some(({ needsMembers }) => needsMembers);
  const target = method && isMemberExplicit ? method.expression : call.expression;
  const type = typing.checker.getTypeAtLocation(target);
  if (type.isUnion() || mixesAssertions(typing, target)) return { edits: undefined };

  const value = withoutParentheses(target);
  const wish = target === call.expression ? 'check' : 'checker';
  const name = constantName(
    effect === 'never' ? prefixed('typed', literalKeyOf(value) ?? value.getText()) : wish,
    call,
  );
  const text = isDottedName(value) ? `typeof ${value.getText()}` : spellType(typing, type, statement);
  const code = ts.isBinaryExpression(value) ? target.getText() : value.getText();
  const losesReceiver = target === call.expression && isAccess(callee) && mayNeedReceiver(typing, callee);
  // `asserts this` would narrow the new constant, which nothing else uses.
  const losesSubject = appliedAssertion(typing, call)?.subject === 'this' && isReference(target);
  return {
    edits: insertBefore(
      statement,
      [text ? typedConstant(statement, name, text, code) : `const ${name} = ${code}`],
      [replace(target, name)],
    ),
    safe: !losesReceiver && !losesSubject,
  };
}
