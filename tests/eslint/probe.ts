// Runs rules that a test makes up, on plain files and on components.
import { join } from 'node:path';
import * as typescriptParser from '@typescript-eslint/parser';
import type { TSESTree } from '@typescript-eslint/utils';
import { type ESLint, Linter } from 'eslint';
import { createRule, SHARED_MESSAGES } from '../../src/eslint/create-rule.js';
import { type Linting, listen } from '../../src/eslint/listen.js';
import { applyEdits } from '../../src/text/edits/edit.js';
import { compile, ROOT } from '../support/compiler.js';
import { parserIn } from '../support/linter.js';

export type Probe = (linting: Linting<'found' | 'repair'>) => void;

export function lintWith(
  probes: readonly Probe[],
  text: string,
  { filename = 'main.ts', parser = parserIn() }: { filename?: string; parser?: object } = {},
): Linter.LintMessage[] {
  const rules = probes.map((probe, index) =>
    createRule<'found' | 'repair' | 'needsTypes'>({
      name: `probe${index}`,
      meta: {
        type: 'problem',
        docs: { description: 'Reports what a test tells it to.', preset: 'strict', requiresTypeChecking: true },
        fixable: 'code',
        hasSuggestions: true,
        schema: [],
        messages: { ...SHARED_MESSAGES, found: 'Found.', repair: 'Write {{text}}.' },
      },
      create: (context) => listen<'found' | 'repair'>(context, probe),
    }),
  );
  const plugin = { rules: Object.fromEntries(rules.map((rule, index) => [`probe${index}`, rule])) };
  const config: Linter.Config = {
    files: ['**/*.{ts,vue,svelte}'],
    plugins: { test: plugin as unknown as ESLint.Plugin },
    rules: Object.fromEntries(rules.map((_rule, index) => [`test/probe${index}`, 'error'])),
    languageOptions: { parser },
  };
  return new Linter({ cwd: ROOT }).verify(text, config, join(ROOT, filename));
}

/** `text` after the autofix of a report. */
export function fixed(text: string, { fix }: Linter.LintMessage): string | undefined {
  return fix && applyEdits(text, 0, [{ start: fix.range[0], end: fix.range[1], text: fix.text }]);
}

function moveBy(root: object, characters: number, lines: number): void {
  const parts = new Set([root]);
  for (const part of parts) {
    const { range, loc, ...rest } = part as Partial<TSESTree.Node>;
    for (const inner of Object.values<unknown>(rest)) if (typeof inner === 'object' && inner) parts.add(inner);
    if (!range || !loc) continue;
    const [start, end] = [loc.start, loc.end].map(({ line, column }) => ({ line: line + lines, column }));
    Object.assign(part, { range: range.map((position) => position + characters), loc: { start, end } });
  }
}

/**
 * Like the parser of a framework, it shows the compiler only the script, which starts on a line of its own, and code
 * that it has `generated`. The statements stand in a node of its own.
 */
export function componentParser({ generated = '', hasTypes = true } = {}) {
  return {
    parseForESLint(document: string, options: typescriptParser.ParserOptions) {
      const [, before = '', script = ''] = /^([^]*?<script.*\n)([^]*?)<\/script>/.exec(document) ?? [];
      const text = script + generated;
      const { ast, services, visitorKeys } = typescriptParser.parseForESLint(text, {
        ...options,
        filePath: join(ROOT, 'Card.vue'),
        tsconfigRootDir: ROOT,
        extraFileExtensions: ['.vue'],
        programs: hasTypes ? [compile({ 'Card.vue': text }, { allowNonTsExtensions: true })] : null,
        disallowAutomaticSingleRunInference: true,
      });
      moveBy(ast, before.length, before.split('\n').length - 1);
      const { body, range, loc } = ast;
      return {
        ast: {
          ...ast,
          body: [
            { type: 'Markup', range, loc },
            { type: 'Script', body, range, loc },
          ],
        },
        services,
        visitorKeys: { ...visitorKeys, Markup: [], Script: ['body'] },
      };
    },
  };
}
