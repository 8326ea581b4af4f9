import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../src/compiler/limits.js';
import plugin from '../src/index.js';
import { compile, errorsIn } from './support/compiler.js';
import { fix, lint } from './support/linter.js';

const read = (path: string) => readFileSync(join(import.meta.dirname, '..', path), 'utf8');

function examplesUnder(heading: string, page: string): string[] {
  const section = page.split(/^## /m).find((part) => part.startsWith(heading)) ?? '';
  return [...section.matchAll(/```ts\n([^]*?)```/g)].map(([, code = '']) => code);
}

describe.each(Object.keys(plugin.rules))('the page of %s', (name) => {
  const page = read(`docs/rules/${name}.md`);
  const [incorrect, correct] = [examplesUnder('Incorrect', page), examplesUnder('Correct', page)];

  test('has both kinds of example', () => {
    expect(Math.min(incorrect.length, correct.length)).toBeGreaterThan(0);
  });

  test.each(incorrect)('incorrect example %# is reported by this rule alone, and its fixes settle', (code) => {
    expect(new Set(lint(code).map(({ ruleId }) => ruleId))).toEqual(new Set([`narrowing/${name}`]));
    expect(fix(code).messages.filter((message) => message.fix ?? message.fatal)).toEqual([]);
  });

  test.each(correct)('correct example %# compiles and is reported by no rule', (code) => {
    expect(lint(code)).toEqual([]);
    expect(errorsIn(compile({ 'main.ts': code }), 'main.ts')).toEqual([]);
  });
});

test('the README quotes a real report', () => {
  const [, code = '', message] = /```ts\n([^]*?)```\s+> (.*)/.exec(read('README.md')) ?? [];
  expect(lint(code).map((report) => report.message)).toEqual([message]);
});

test('the README shows real fixes', () => {
  const [, diff = ''] = /```diff\n([^]*?)```/.exec(read('README.md')) ?? [];
  const declared = `declare function assertNumber(value: unknown): asserts value is number;
    declare function fail(reason: string): never;
    declare const deadlines: (Date | null)[], user: Date | null, port: unknown;\n`;
  const without = (sign: string) =>
    `${declared}${diff.replaceAll(new RegExp(`^\\${sign}.*\n|^[-+ ] `, 'gm'), '')}export { dates }; user.getTime();`;
  expect(fix(without('+')).output).toBe(without('-'));
});

const PAGES = ['README.md', 'CONTRIBUTING.md'].concat(
  readdirSync(join(import.meta.dirname, '../docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
);

test.each(PAGES)('each link in %s leads to a file and a heading', (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)#]*\.md|)(?:#([^)]*))?\)/g)];
  const anchorsOf = (text: string) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title = '']) =>
      title
        .toLowerCase()
        .replaceAll(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const dead = links.filter(([, path, anchor]) => {
    const anchors = anchorsOf(read(path ? join(dirname(page), path) : page));
    return anchor !== undefined && !anchors.includes(anchor);
  });
  expect(dead.map(([link]) => link)).toEqual([]);
});

test.each(Object.entries(LIMITS))('the limit %s is documented', (name, value) => {
  expect(read('docs/limits.md')).toMatch(new RegExp(`\`${name}\` +\\| ${value.toLocaleString('en')} `));
});
