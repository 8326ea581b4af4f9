// From a name to what it was declared as.
import { perProgram } from './caches.js';
import ts from './compiler.cjs';
import { type Implementation, isImplementation, isInlineFunction } from './functions.js';
import { LIMITS } from './limits.js';
import { hasModifier, isJavaScript, isThis, withoutTypes } from './syntax.js';
import type { TypeInfo } from './type-info.js';

/** The symbol that a name stands for in its own file: for an import, the imported binding. */
export const localSymbolAt: (typeInfo: TypeInfo, node: ts.Node) => ts.Symbol | undefined = perProgram(
  ({ checker }, node) => {
    // Asked about the `this` of `typeof this`, the checker may record a compile error that is not there.
    if (ts.isIdentifier(node) && isThis(node)) return undefined;
    const { parent } = node;
    if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
      return checker.getShorthandAssignmentValueSymbol(parent);
    }
    return ts.isExportSpecifier(parent)
      ? checker.getExportSpecifierLocalTargetSymbol(parent)
      : checker.getSymbolAtLocation(node);
  },
);

export function withoutAlias({ checker }: TypeInfo, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The symbol that a name or `a.b` stands for, through imports. */
export function symbolAt(typeInfo: TypeInfo, node: ts.Node): ts.Symbol | undefined {
  const symbol = localSymbolAt(typeInfo, ts.isPropertyAccessExpression(node) ? node.name : node);
  return symbol && withoutAlias(typeInfo, symbol);
}

export function declarationOf(symbol: ts.Symbol | undefined): ts.Declaration | undefined {
  return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
}

export function isOverloaded(typeInfo: TypeInfo, name: ts.Node): boolean {
  return (symbolAt(typeInfo, name)?.declarations?.filter(ts.isFunctionLike).length ?? 0) > 1;
}

export function isConstant(declaration: ts.Node): boolean {
  return (
    (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration)) &&
    (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0
  );
}

/** The written type of a variable, parameter or property, from JSDoc in JavaScript. */
export function annotationOf(declaration: ts.Node): ts.TypeNode | undefined {
  const annotatable =
    ts.isVariableDeclaration(declaration) ||
    ts.isParameter(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isPropertySignature(declaration);
  if (!annotatable) return undefined;
  return declaration.type ?? (isJavaScript(declaration) ? ts.getJSDocType(declaration) : undefined);
}

/** The declaration of the `const` that `node` names. */
export function constantNamed(typeInfo: TypeInfo, node: ts.Node): ts.VariableDeclaration | undefined {
  const declaration = ts.isIdentifier(node) ? declarationOf(symbolAt(typeInfo, node)) : undefined;
  return declaration && ts.isVariableDeclaration(declaration) && isConstant(declaration) ? declaration : undefined;
}

export function isAmbient(declaration: ts.Node): boolean {
  return (
    declaration.getSourceFile().isDeclarationFile ||
    ts.findAncestor(declaration, (node) => hasModifier(node, ts.SyntaxKind.DeclareKeyword)) !== undefined
  );
}

export const isLibraryFile: (typeInfo: TypeInfo, file: ts.SourceFile) => boolean = perProgram(
  ({ program }, file) => file.isDeclarationFile && program.isSourceFileDefaultLibrary(file),
);

export function isInstalled(program: ts.Program, file: ts.SourceFile): boolean {
  return file.fileName.includes('/node_modules/') || program.isSourceFileDefaultLibrary(file);
}

/** The files of the program that are not installed. */
export function projectFiles(program: ts.Program): ts.SourceFile[] {
  return program.getSourceFiles().filter((file) => !isInstalled(program, file));
}

export function isFromLibrary(typeInfo: TypeInfo, symbol: ts.Symbol | undefined): boolean {
  return symbol?.declarations?.some((declaration) => isLibraryFile(typeInfo, declaration.getSourceFile())) ?? false;
}

/** Whether `node` is the standard library's global of that name, and no local one. */
export function isGlobal(typeInfo: TypeInfo, node: ts.Node, name: string): boolean {
  return ts.isIdentifier(node) && node.text === name && isFromLibrary(typeInfo, symbolAt(typeInfo, node));
}

/** Whether `callee` is `Object.assign`, `Reflect.set` or another standard function that changes what it is given. */
export function writesToArgument(typeInfo: TypeInfo, callee: ts.Expression): boolean {
  return (
    ts.isPropertyAccessExpression(callee) &&
    /^(assign|define|delete|set)/.test(callee.name.text) &&
    ['Object', 'Reflect'].some((owner) => isGlobal(typeInfo, callee.expression, owner))
  );
}

/** Whether `node` is a plain name, or a member of a namespace or class. Neither needs a type to be looked up. */
export function isNameOfFunction(typeInfo: TypeInfo, node: ts.Expression): boolean {
  if (ts.isIdentifier(node)) return true;
  const owner =
    ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression)
      ? symbolAt(typeInfo, node.expression)
      : undefined;
  return owner !== undefined && (owner.flags & (ts.SymbolFlags.Module | ts.SymbolFlags.Class)) !== 0;
}

export interface VisibleFunction {
  readonly node: Implementation;
  /** A method or property: other code may stand in its place at run time. */
  readonly replaceable: boolean;
}

/** The code that runs when `callee` is called, where the program shows it. */
export const visibleFunction: (typeInfo: TypeInfo, callee: ts.Expression) => VisibleFunction | undefined = perProgram(
  (typeInfo, callee) => {
    let replaceable = false;
    let next: ts.Expression | undefined = callee;
    for (let hops = 0; next && hops < LIMITS.calls; hops++) {
      const node = withoutTypes(next);
      if (isInlineFunction(node)) return { node, replaceable };
      if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;

      const symbol = symbolAt(typeInfo, node);
      const [implementation, another] = new Set(symbol?.declarations?.filter(isImplementation));
      if (another) return undefined;
      if (implementation) {
        return {
          node: implementation,
          replaceable: replaceable || (ts.isMethodDeclaration(implementation) && !isOnKnownClass(typeInfo, node)),
        };
      }
      const declaration = declarationOf(symbol);
      if (!declaration) return undefined;
      replaceable ||= ts.isClassElement(declaration) || ts.isObjectLiteralElement(declaration);
      next = fixedValueOf(declaration);
    }
    return undefined;
  },
);

/** Whether `member` belongs to a class by name, or to a constant that holds an instance of one particular class. */
function isOnKnownClass(typeInfo: TypeInfo, member: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(member)) return false;
  const isClass = (name: ts.Expression): boolean =>
    ts.isIdentifier(name) && ((symbolAt(typeInfo, name)?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  const { type, initializer } = constantNamed(typeInfo, member.expression) ?? {};
  return initializer && !type && ts.isNewExpression(initializer)
    ? isClass(initializer.expression)
    : isClass(member.expression);
}

function fixedValueOf(declaration: ts.Declaration): ts.Expression | undefined {
  if (ts.isVariableDeclaration(declaration)) return isConstant(declaration) ? declaration.initializer : undefined;
  if (ts.isPropertyDeclaration(declaration) || ts.isPropertyAssignment(declaration)) return declaration.initializer;
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  return ts.isExportAssignment(declaration) ? declaration.expression : undefined;
}

/**
 * Whether `callee` is known only from the declaration file that another project of the repository has emitted.
 * The editor's set-up would show its code, so nothing may be written that this code could contradict.
 */
export function hasHiddenSource(typeInfo: TypeInfo, callee: ts.Expression): boolean {
  const file = declarationOf(symbolAt(typeInfo, withoutTypes(callee)))?.getSourceFile();
  return !!file?.isDeclarationFile && !isInstalled(typeInfo.program, file);
}
