import ts from '../compiler/compiler.cjs';

/** Such as `@/logo.svg` or `virtual:icons`, which only a bundler resolves. */
const FOR_BUNDLER = /\/.*\.(?![cm]?js$)\w+$|\?|^(?!node:)\w+:/;

/** The packages that `files` import and that are not there. A package without types is there. */
export function missingImports(program: ts.Program, files: readonly string[]): string[] {
  const checker = program.getTypeChecker();
  const missing = new Set<string>();
  const seen = new Set<string>();
  for (const file of files) {
    for (const statement of program.getSourceFile(file)?.statements ?? []) {
      if (!ts.isImportDeclaration(statement) || !statement.importClause) continue;
      const specifier = statement.moduleSpecifier;
      if (!ts.isStringLiteral(specifier) || seen.has(specifier.text)) continue;
      const { text } = specifier;
      seen.add(text);
      if (ts.isExternalModuleNameRelative(text) || FOR_BUNDLER.test(text)) continue;
      if (checker.getSymbolAtLocation(specifier)) continue;
      if (!ts.resolveModuleName(text, file, program.getCompilerOptions(), ts.sys).resolvedModule) missing.add(text);
    }
  }
  return [...missing];
}
