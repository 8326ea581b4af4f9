// Whether deleting a piece of code would leave a declaration unused.
import ts from './compiler.cjs';
import { isInlineCallback } from './functions.js';
import { isExported, usesOfName } from './references.js';
import { declarationOf, localSymbolAt } from './symbols.js';
import { descendants, isCast, isWithin } from './syntax.js';
import type { Typing } from './typing.js';

/** Whether `use` stands in something that a fix of this plugin may delete in the same pass. */
function isRemovable(use: ts.Node): boolean {
  return !!ts.findAncestor(
    use,
    (node) =>
      ts.isTypeNode(node) &&
      (isCast(node.parent) || ts.isTypePredicateNode(node)) &&
      (isCast(node.parent) || isInlineCallback(node.parent)),
  );
}

/**
 * Whether `removed` holds the last use of a name that its file declares or imports, and `replacement`
 * does not use it. Of several removable uses, the last one counts as that.
 */
export function leavesUnusedName(typing: Typing, removed: ts.Node, replacement = ''): boolean {
  const kept = new Set(replacement.split(/[^\p{ID_Continue}$]+/u));
  return [...descendants(removed)].filter(ts.isIdentifier).some((identifier) => {
    const isMember = ts.isQualifiedName(identifier.parent) && identifier.parent.right === identifier;
    const declaration =
      isMember || kept.has(identifier.text) ? undefined : declarationOf(localSymbolAt(typing, identifier));
    const name = declaration && ts.getNameOfDeclaration(declaration);
    if (!name || !ts.isIdentifier(name) || name.getSourceFile() !== removed.getSourceFile() || isWithin(name, removed))
      return false;
    const others = usesOfName(typing, name).filter(
      (use) => !isWithin(use, removed) && !(isWithin(use, declaration) && !ts.isParameter(declaration)),
    );
    return !isExported(typing, name) && others.every((use) => use.pos < removed.pos && isRemovable(use));
  });
}
