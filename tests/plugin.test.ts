import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { describe, expect, test } from 'vitest';
import plugin from '../src/index.js';
import { lint } from './support/linter.js';

const names = Object.keys(plugin.rules);
const ids = names.map((name) => `narrowing/${name}`);

describe('presets', () => {
  const { recommended, strict, standalone, off } = plugin.configs;

  test('every rule file is a rule with an autofix', () => {
    expect(readdirSync(join(import.meta.dirname, '../src/rules')).sort()).toEqual(
      names.map((name) => `${name}.ts`).sort(),
    );
    for (const { meta } of Object.values(plugin.rules)) expect(meta?.fixable).toBe('code');
  });

  test('for `--fix-type`, the recommended rules are problems and the others suggestions', () => {
    expect(names.map((name) => plugin.rules[name]?.meta?.type)).toEqual(
      ids.map((id) => (recommended.rules?.[id] ? 'problem' : 'suggestion')),
    );
  });

  test.each(names)('%s links to its own page', (name) => {
    expect(plugin.rules[name]?.meta?.docs?.url).toBe(new URL(`../docs/rules/${name}.md`, import.meta.url).href);
  });

  test('recommended and standalone have the first seven rules', () => {
    expect(recommended.rules).toEqual(Object.fromEntries(ids.slice(0, 7).map((id) => [id, 'error'])));
    expect(standalone.rules).toEqual(recommended.rules);
  });

  test('strict has every rule, some with stricter options', () => {
    expect(strict.rules).toEqual({
      ...Object.fromEntries(ids.map((id) => [id, 'error'])),
      'narrowing/no-unsound-predicate-alias': ['error', { checkGuards: true }],
      'narrowing/no-unsound-predicate': ['error', { checkAny: true }],
      'narrowing/no-unnarrowed-filter': ['error', { confirmDroppedZero: true }],
    });
  });

  test('off turns every rule off', () => {
    expect(off.rules).toEqual(Object.fromEntries(ids.map((id) => [id, 'off'])));
  });
});

describe('bad input', () => {
  const untyped = (filename: string) =>
    new Linter().verify(
      '[1, null].filter(Boolean);',
      { ...plugin.configs.strict, files: ['*.*'], languageOptions: { parser } },
      filename,
    );

  test.each(['a.ts', 'a.tsx', 'a.mts', 'a.cts'])('%s without types gets one error, which names the setting', (name) => {
    expect(untyped(name).map(({ message }) => message)).toEqual([
      expect.stringContaining('parserOptions.projectService'),
    ]);
  });

  test('a JavaScript file without types is skipped', () => {
    expect(untyped('a.js')).toEqual([]);
  });

  test.each(ids)('a wrong option of %s gets the schema error', (id) => {
    expect(() => lint('', { rules: { [id]: ['error', { wrong: true }] } })).toThrow(/should NOT have/);
  });

  test('unresolved names give no report', () => {
    const code = `import { rows, check, type Row } from './nowhere';
      const a: Check<Row> = needText, b: Check<string> = check;
      export const kept = rows.filter(Boolean), more = ([] as Row[]).filter(isText), alias = check;
      void check(rows); alias(rows); void needText(rows); rows || stop();
      function isRow(v: Row | null): v is Row { return v === null; }
      function isSet(v: Row): boolean { return v != null; }
      function needRow(v: Row) { if (!v) stop(); }
      if (Boolean(rows)) print(rows);`;
    expect(lint(code)).toEqual([]);
  });

  test('code with any one token deleted gives no crash', { timeout: 120_000 }, () => {
    const tokens = `class K { ok(v: unknown): asserts v is string { void needText(v); } }
      const k = new K(), { ok } = k, c: Check<number> = ok;
      function is(v: string[] | null): v is string[] { switch (typeof v) { case 'object': return !v?.length; } return Boolean(v) && v.every(isText); }
      export const kept = [[''], null].filter(([a]) => a).filter((v): v is string[] => is(v)); k.ok(kept); ok(kept);`.split(
      /(?<=\W)|(?=\W)/,
    );
    const variants = tokens.flatMap((token, index) => (token.trim() ? tokens.toSpliced(index, 1).join('') : []));
    const parsed = variants.filter((code) => !lint(code).some(({ fatal }) => fatal));
    expect(parsed.length).toBeGreaterThan(20);
  });
});
