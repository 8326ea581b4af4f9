// The node between « and » is the one that is edited.
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { accessText, arrowHead, coerce, replaceUse, returnFalseAtEnd } from '../../src/text/edits/callbacks.js';
import { unwrapCall } from '../../src/text/edits/calls.js';
import { precedeTest, replaceTest } from '../../src/text/edits/conditions.js';
import {
  applyEdits,
  bindsLooserThanAnd,
  type Edit,
  insert,
  nested,
  prefix,
  remove,
  removeElement,
  replace,
} from '../../src/text/edits/edit.js';
import {
  annotate,
  functionTypeText,
  removeType,
  setReturnType,
  typedConstant,
} from '../../src/text/edits/signatures.js';
import {
  asStatements,
  blockBody,
  insertAbove,
  insertAfter,
  insertBefore,
  insertBeforeBody,
  insertFirst,
  negation,
  removeLines,
  replaceStatement,
  wrapInBlock,
} from '../../src/text/edits/statements.js';
import { styleOf, withQuotesOf } from '../../src/text/edits/style.js';
import { removeWorkaround } from '../../src/text/edits/workarounds.js';
import { around, edited, parseMarked, required } from '../support/nodes.js';

type Rows = readonly (readonly [before: string, after: string | undefined])[];

function testEdit(title: string, edit: (node: ts.Node) => Edit | Edit[] | undefined, rows: Rows, name?: string): void {
  test.each(rows)(`${title}: %j`, (before, after) => {
    const node = parseMarked(before, name);
    expect(edited(node, edit(node))).toBe(after);
  });
}

const expression = (node: ts.Node) => around(node, ts.isExpression);
const statement = (node: ts.Node) => around(node, ts.isStatement);
const fn = (node: ts.Node) => around(node, ts.isFunctionLike);

describe('edits', () => {
  test('are made by position, and at one place in the order given', () => {
    expect(applyEdits('abcd', 10, [remove(12, 13), insert(12, 'x'), insert(12, 'y'), insert(10, '>')])).toBe('>abxyd');
  });

  test('nest', () => {
    const pair = (open: string, close: string) => [insert(0, open), insert(1, close)];
    expect(applyEdits('a', 0, nested(pair('{', '}'), pair('[', ']')))).toBe('{[a]}');
    expect(applyEdits('a', 0, nested([insert(0, '!')], pair('[', ']')))).toBe('![a]');
    expect(applyEdits('a', 0, nested([insert(0, '!')], [insert(0, '-')]))).toBe('!-a');
  });

  test('nest without the indentation of a line that goes', () => {
    const indents = [0, 2, 4].map((start) => insert(start, '  '));
    expect(applyEdits('a\nb\nc', 0, nested(indents, [remove(2, 4)]))).toBe('  a\n  c');
  });

  testEdit('prefix', (node) => prefix('!', expression(node)), [
    ['«a.b()»', '!a.b()'],
    ['«a + b»', '!(a + b)'],
    ['«a ? b : c»', '!(a ? b : c)'],
    ['«a as B»', '!(a as B)'],
    ['«a satisfies B»', '!(a satisfies B)'],
    ['«() => a»', '!(() => a)'],
    ['function* f() { «yield a» }', 'function* f() { !(yield a) }'],
  ]);

  testEdit('removeElement', (node) => removeElement(node, around(node, ts.isArrayLiteralExpression).elements), [
    ['[«a», b]', '[b]'],
    ['[a, «b»]', '[a]'],
    ['[a, «b», c]', '[a, c]'],
    ['[«a», /* why */ b]', '[/* why */ b]'],
    ['[a, /* why */ «b»]', '[a, /* why */ ]'],
    ['[a, /* why */ «b», ]', '[a, /* why */ ]'],
  ]);

  test.each([
    ['a || b', true],
    ['a ?? b', true],
    ['a, b', true],
    ['a ? b : c', true],
    ['a && b', false],
    ['a === b', false],
  ])('%s binds looser than &&: %s', (code, expected) => {
    expect(bindsLooserThanAnd(expression(parseMarked(`«${code}»`)))).toBe(expected);
  });
});

describe('style', () => {
  test.each([
    ['«a»', { quote: "'", semicolon: '', newline: '\n', indent: '  ' }],
    ['type «A» = 1', { semicolon: ';' }],
    ['const «a» = 1\nb;', { semicolon: '' }],
    ['import «a» from "a"\nb;', { semicolon: '', quote: '"' }],
    ['function «f»() { return }\nb;', { semicolon: '' }],
    ['«f»("a", \'b\');', { quote: "'", semicolon: ';' }],
    ['«f»(\'a\', "b", "c")', { quote: '"' }],
    ['«f»("it\'s")', { quote: "'" }],
    ['type «A» = ["a", "b", "c", "d", "e", "f", "g", "h", "i"]\nb', { semicolon: '', quote: '"' }],
    ['<«a» b="c" />', { quote: "'" }],
    ['{\r\n\t«a»\r\n}', { newline: '\r\n', indent: '\t' }],
    ['/**\n * Docs\n */\n{\n    «a»\n}', { indent: '    ' }],
  ])('of %j', (text, expected) => {
    expect(styleOf(parseMarked(text, 'main.tsx').getSourceFile())).toMatchObject(expected);
  });

  test('new code takes the quotes of the file, where that keeps its meaning', () => {
    expect(withQuotesOf(parseMarked('«f»("a")'), `'left' | ''`)).toBe('"left" | ""');
    expect(withQuotesOf(parseMarked('«f»("a")'), `'a' | 'say "b"' | \`'c'\``)).toBe(`"a" | 'say "b"' | \`'c'\``);
  });
});

describe('callbacks', () => {
  testEdit('coerce with !!', (node) => coerce(expression(node), '!!'), [
    ['«a»', '!!a'],
    ['«a && b»', '!!(a && b)'],
    ['«null»', 'false'],
    ['«(undefined)»', 'false'],
    ['«0»', 'false'],
    ['«1»', 'true'],
    ['«a0»', '!!a0'],
    ['«0 || a»', '!!(0 || a)'],
  ]);
  testEdit('coerce with Boolean', (node) => coerce(expression(node), 'Boolean'), [
    ['«a»', 'Boolean(a)'],
    ['x = «(a)»', 'x = Boolean(a)'],
    ['void«(a)»', 'void Boolean(a)'],
  ]);
  testEdit('returnFalseAtEnd', (node) => returnFalseAtEnd(around(node, ts.isBlock)), [
    ['{ «a»; }', '{ a; return false; }'],
    ['{ «a» }', '{ a; return false }'],
    ['{\n  «a» // why\n}', '{\n  a // why\n  return false\n}'],
    ['«{}»', '{ return false;}'],
  ]);
  testEdit('replaceUse', (node) => replaceUse(expression(node), 'row.id'), [
    ['f(«id»)', 'f(row.id)'],
    ['f({ «id» })', 'f({ id: row.id })'],
  ]);

  test('the head of an arrow function', () => {
    expect(arrowHead(parseMarked('«f»'), 'v')).toBe('(v) => ');
    expect(arrowHead(parseMarked('«f»'), 'v', '"a"')).toBe("(v): v is 'a' => ");
    expect(arrowHead(parseMarked('«f»', 'main.js'), 'v', 'Date')).toBe('/** @returns {v is Date} */ (v) => ');
  });

  test('a path of keys', () => {
    expect(accessText('row', ['id', '10', 'a-1', '1a'], parseMarked('«f»'))).toBe("row.id[10]['a-1']['1a']");
  });
});

describe('calls', () => {
  const unwrap = (operator: string) => (node: ts.Node) => {
    const call = around(node, ts.isCallExpression);
    return unwrapCall(call, required(call.arguments[0]), operator);
  };
  testEdit('unwrapCall', unwrap(''), [
    ['if («f»(a || b));', 'if (a || b);'],
    ['«f»(a || b) && c', '(a || b) && c'],
    ['«f»(a === b) && c', 'a === b && c'],
    ['c || «f»(a != b)', 'c || a != b'],
    ['«f»(a === b) === c', '(a === b) === c'],
    ['«f»(a || b) ? c : d', 'a || b ? c : d'],
    ['c ? «f»(a || b) : d', 'c ? (a || b) : d'],
    ['«f»(a ? b : c) ? d : e', '(a ? b : c) ? d : e'],
    ['let x = «f»(a ? b : c)', 'let x = a ? b : c'],
    ['(«f»(a || b)) && c', '(a || b) && c'],
    ['if («f»(a = b));', 'if ((a = b));'],
    ['«f»(a,) && c', 'a && c'],
    ['«f»(/* why */ a) && c', '(/* why */ a) && c'],
    ['«f»(a, /* why */) && c', '(a /* why */) && c'],
    ['x\n«f»(a || b) && c', 'x\n;(a || b) && c'],
    ['x\ny = «f»(a || b) && c', 'x\ny = (a || b) && c'],
  ]);
  testEdit('unwrapCall behind !!', unwrap('!!'), [
    ['if («f»(a || b));', 'if (!!(a || b));'],
    ['«f»(a)', '!!a'],
  ]);
});

describe('conditions', () => {
  testEdit('replaceTest', (node) => replaceTest(expression(node), 'v !== null', 'v === null'), [
    ['if («t»);', 'if (v !== null);'],
    ['if (!(«t»));', 'if (v === null);'],
    ['«t» === true', 'v !== null'],
    ['«t» === false', 'v === null'],
    ['«t» != true', 'v === null'],
    ['«t» !== false', 'v !== null'],
    ['«a?.t()» === false', '(v !== null) === false'],
    ['«t» && true', 'v !== null && true'],
    ['a || «t»', 'a || v !== null'],
    ['a = «t»', 'a = v !== null'],
    ['a === «t»', 'a === (v !== null)'],
    ['+«t»', '+(v !== null)'],
    ['«t».toString()', '(v !== null).toString()'],
    ['«t» as A', '(v !== null) as A'],
    ['«t» satisfies A', '(v !== null) satisfies A'],
    ['«t»!', '(v !== null)!'],
    ['typeof «t»', 'typeof (v !== null)'],
    ['void «t»', 'void (v !== null)'],
    ['async () => await «t»', 'async () => await (v !== null)'],
  ]);
  testEdit('precedeTest', (node) => precedeTest(expression(node), 'yes', 'no'), [
    ['if («t»);', 'if (yes && t);'],
    ['if (!«t»);', 'if (no || !t);'],
    ['«t» === false', 'no || t === false'],
    ['a && «t»', 'a && yes && t'],
    ['a || «t»', 'a || (yes && t)'],
    ['a && !«t»', 'a && (no || !t)'],
    ['a || !«t»', 'a || no || !t'],
    ['a ?? «t»', 'a ?? (yes && t)'],
    ['!!«t»', '!(no || !t)'],
  ]);
});

describe('signatures', () => {
  const returning = (node: ts.Node) => setReturnType(fn(node), 'v is A');
  testEdit('setReturnType', returning, [
    ['«v» => 1', '(v): v is A => 1'],
    ['(«v») => 1', '(v): v is A => 1'],
    ['(«v»): boolean => 1', '(v): v is A => 1'],
  ]);
  testEdit(
    'setReturnType in JavaScript',
    returning,
    [
      ['function f(«v») {}', '/** @returns {v is A} */\nfunction f(v) {}'],
      ['f(«v» => 1)', 'f(/** @returns {v is A} */ v => 1)'],
      ['/**\n * Docs\n */\nfunction f(«v») {}', '/**\n * Docs\n * @returns {v is A}\n */\nfunction f(v) {}'],
      [
        '\t/**\n\t * Docs\n\t */\nfunction f(«v») {}',
        '\t/**\n\t * Docs\n\t * @returns {v is A}\n\t */\nfunction f(v) {}',
      ],
      ['/** Docs*/\nfunction f(«v») {}', undefined],
    ],
    'main.js',
  );
  testEdit('removeType', (node) => removeType(fn(node)), [
    ['(«v») : A => 1', '(v) => 1'],
    ['(«v») => 1', '(v) => 1'],
    ['(«v»): /* a */ A => 1', '(v) /* a */ => 1'],
    ['(«v»): // a\nA => 1', '(v) => 1'],
  ]);

  const annotating = (type: string) => (node: ts.Node) => annotate(node.parent as ts.VariableDeclaration, type);
  testEdit('annotate', annotating('A'), [
    ['let «a» = 1', 'let a: A = 1'],
    ['«a» => 1', '(a: A) => 1'],
    ['(«a»?) => 1', '(a?: A) => 1'],
    ['class B { «a»? = 1 }', 'class B { a?: A = 1 }'],
  ]);
  testEdit(
    'annotate in JavaScript',
    annotating('A'),
    [
      ['let «a» = 1', '/** @type {A} */\nlet a = 1'],
      ['let b, «a» = 1', 'let b, /** @type {A} */ a = 1'],
      ['/** Docs */\nlet «a» = 1', '/** Docs */\nlet /** @type {A} */ a = 1'],
      ['«a» => 1', '(/** @type {A} */ a) => 1'],
      ['(b, «a») => 1', '(b, /** @type {A} */ a) => 1'],
      ['class B { /** Docs */ «a» = 1 }', undefined],
    ],
    'main.js',
  );
  testEdit('annotate with what would end the comment', annotating("'*/'"), [['let «a» = 1', undefined]], 'main.js');

  testEdit('annotate with several lines', annotating('{\n  b: 1\n}'), [['let «a» = 1', undefined]], 'main.js');

  test.each([
    ['«<T, U>(a: T, b?: U) => 1»', '<T, U>(a: T, b?: U) => void'],
    ['«(a: any, ...b: any[]) => 1»', '(a: unknown, ...b: unknown[]) => void'],
    ['«(a = 1, b?: B) => 1»', '(a?: number, b?: B) => void'],
    ['«(a = 1, b: B) => 1»', undefined],
    ['«(a) => 1»', undefined],
    ['«(a: A, { b }: B, { c }: C) => 1»', '(a: A, options: B, options2: C) => void'],
    ['«(a: Set<any>) => 1»', undefined],
    ['«(a: { /* b */ }) => 1»', undefined],
  ])('the type of %s', (text, expected) => {
    expect(functionTypeText(fn(parseMarked(text)), 'void', ({ initializer }) => initializer && 'number')).toBe(
      expected,
    );
  });

  test('a typed constant', () => {
    expect(typedConstant(parseMarked('«f»'), 'a', 'A', 'b')).toBe('const a: A = b');
    expect(typedConstant(parseMarked('«f»', 'main.js'), 'a', 'A', 'b', 'let ')).toBe('let /** @type {A} */ a = b');
  });
});

describe('statements', () => {
  testEdit('two for one', (node) => replaceStatement(statement(node), ['[b]', '(c)']), [
    ['«a»;', '[b];\n(c);'],
    ['x\n«a»', 'x\n;[b]\n;(c)'],
    ['x\n{ «a» }', 'x\n{ [b]; (c) }'],
    ['{\n«a»\n}', '{\n[b]\n;(c)\n}'],
    ['x;\n  «a»;', 'x;\n  [b];\n  (c);'],
    ['if (x) «a»;', 'if (x) { [b]; (c); }'],
  ]);
  testEdit('an if for a statement', (node) => replaceStatement(statement(node), ['if (b) c']), [
    ['if (x) «a»;', 'if (x) if (b) c;'],
    ['if (x) «a»; else y;', 'if (x) { if (b) c; } else y;'],
    ['if (x) y; else «a»;', 'if (x) y; else if (b) c;'],
    ['if (x) while (z) «a»; else y;', 'if (x) while (z) { if (b) c; } else y;'],
    ['while (z) «a»; y;', 'while (z) if (b) c; y;'],
  ]);
  testEdit('a plain statement for another', (node) => replaceStatement(statement(node), ['(b)']), [
    ['if (x) «a»; else y;', 'if (x) (b); else y;'],
    ['x\nif (x) «a»', 'x\nif (x) (b)'],
  ]);
  testEdit('two names for one, without semicolons', (node) => replaceStatement(statement(node), ['b', 'c']), [
    ['x\n«a»', 'x\nb\nc'],
  ]);
  testEdit('a block needs no semicolon', (node) => replaceStatement(statement(node), ['if (b) { c; }']), [
    ['«a»;', 'if (b) { c; }'],
    ['«a»\n;[d]', 'if (b) { c; }\n;[d]'],
  ]);
  testEdit('insertBefore', (node) => insertBefore(statement(node), ['const b = 1'], [replace(node, 'b')]), [
    ['«a»();', 'const b = 1;\nb();'],
    ['if (x) «a»();', 'if (x) { const b = 1; b(); }'],
    ['switch (x) { case 1: «a»(); }', 'switch (x) { case 1: { const b = 1; b(); } }'],
    ['switch (x) { case 1: let c = «a»; }', 'switch (x) { case 1: const b = 1; let c = b; }'],
    ['/** Docs */\nlet c = «a»;', 'const b = 1;\n/** Docs */\nlet c = b;'],
  ]);
  testEdit('insertBefore what declares nothing', (node) => insertBefore(statement(node), ['b()'], []), [
    ['switch (x) { case 1: «a»(); }', 'switch (x) { case 1: b(); a(); }'],
  ]);
  testEdit('insertAbove', (node) => insertAbove(statement(node), 'b'), [
    ['// Licence\n«a»;', '// Licence\nb;\na;'],
    ['// @ts-expect-error\n«a»;', 'b;\n// @ts-expect-error\na;'],
    ['// eslint-disable-next-line\n«a»;', 'b;\n// eslint-disable-next-line\na;'],
    ['x;\n// Part two\n\n// about a\n«a»;', 'x;\n// Part two\n\nb;\n// about a\na;'],
  ]);
  testEdit('wrapInBlock', (node) => wrapInBlock(statement(node), 'b'), [
    ['while (x) «a»; // why', 'while (x) {\n  b;\n  a; // why\n}'],
    ['while (x) «a»(\n  1,\n);', 'while (x) {\n  b;\n  a(\n    1,\n  );\n}'],
    ['while (x)\n  «a»(\n    1,\n  );', 'while (x) {\n  b;\n  a(\n    1,\n  );\n}'],
  ]);
  testEdit('removeLines', (node) => removeLines(statement(node)), [
    ['x;\n  «a»;\ny;', 'x;\ny;'],
    ['x;\n«a»;\n\ny;', 'x;\n\ny;'],
    ['{\n  «a»;\n\n  y;\n}', '{\n  y;\n}'],
    ['x; «a»;\ny;', 'x; \ny;'],
    ['x;\n// about a\n«a»;\ny;', undefined],
  ]);
  testEdit('insertFirst', (node) => insertFirst(around(node, ts.isBlock), 'b'), [
    ['«{}»', '{ b; }'],
    ['{\n  «a»;\n}', '{\n  b;\n  a;\n}'],
    ["{ «'use x'»; }", "{ 'use x'; b; }"],
    ['{\n  [«a»]\n}', '{\n  b;\n  [a]\n}'],
    ['{\n  // about a\n  «a»;\n}', '{\n  b;\n  // about a\n  a;\n}'],
    ['{ // about all\n  «a»;\n}', '{ // about all\n  b;\n  a;\n}'],
  ]);
  testEdit('insertAfter', (node) => insertAfter(statement(node), 'b'), [
    ['«a»; // why\nc;', 'a; // why\nb;\nc;'],
    ['«a»\r\nc', 'a\r\nb\r\nc'],
    ['«a»; c;', 'a; b; c;'],
    ['{ «a»\n}', '{ a; b;\n}'],
  ]);
  testEdit('blockBody', (node) => blockBody(expression(node), ['b', 'c']), [
    ['  f(() =>\n    «a»);', '  f(() => {\n    b;\n    c;\n  });'],
    ['f(() => /* why */ «a»)', 'f(() => /* why */ {\n  b\n  c\n})'],
  ]);
  testEdit('insertBeforeBody', (node) => insertBeforeBody(expression(node), 'b'), [
    ['f(() => «a»);', 'f(() => {\n  b;\n  return a;\n});'],
    ['f(() => «a(\n  `1`,\n)»);', 'f(() => {\n  b;\n  return a(\n    `1`,\n  );\n});'],
    ['f(() => «a(`1\n2`)»);', 'f(() => {\n  b;\n  return a(`1\n2`);\n});'],
    ['f(() =>\n  «a(\n    1,\n  )»);', 'f(() => {\n  b;\n  return a(\n    1,\n  );\n});'],
  ]);

  test.each([
    ['a', '!a'],
    ['(!(a && b))', 'a && b'],
    ['a === b', 'a !== b'],
    ['a != b', 'a == b'],
    ['a < b', '!(a < b)'],
  ])('the negation of %s is %s', (code, expected) => {
    expect(negation(expression(parseMarked(`«${code}»`)))).toBe(expected);
  });

  test.each([
    ['(a) && go()', 'if (a) go()'],
    ['a || go()', 'if (!a) go()'],
    ['a ?? go()', 'if (a === null || a === undefined) go()'],
    ['a.b ?? go()', 'if (a.b == null) go()'],
    ['(a + b) ?? go()', 'if ((a + b) == null) go()'],
    ['a + go()', 'a + go()'],
    ['a ? go() : null', 'if (a) go()'],
    ['a ? void 0 : go()', 'if (!a) go()'],
    ['a ? go() : b', 'if (a) go();\nelse b'],
    ['a ? b && go() : c', 'if (a) { if (b) go(); }\nelse c'],
    ['a && (b, go())', 'if (a) { b; go(); }'],
    ['void (go() as B satisfies B)', 'go()'],
    ['(function () {}, go())', '(function () {}) ¶ go()'],
    ['a && b, go()', 'a && b ¶ go()'],
    ['(/* 1 */ go() /* 2 */)', '/* 1 */ go() /* 2 */'],
    ['a // 1\n&& /* 2 */ go()', '// 1\nif (a) /* 2 */ go()'],
    ['a ? go() /* 1 */ : b', 'if (a) go();\n/* 1 */ else b'],
    ['(/* 1 */ a, go() /* 2 */)', '/* 1 */ a ¶ go() /* 2 */'],
  ])('%j as statements', (code, expected) => {
    const codes = asStatements(expression(parseMarked(`«${code}»;`)), (part) => part.getText().includes('go'));
    expect(codes.join(' ¶ ')).toBe(expected);
  });

  test.each([
    ['«a ? b : c»', 'if (a) b\nelse c'],
    ['{ «a ? b : c» }', 'if (a) b; else c'],
  ])('without semicolons, %j has one before `else` only within a line', (text, expected) => {
    expect(asStatements(expression(parseMarked(text)), ts.isConditionalExpression)).toEqual([expected]);
  });
});

describe('workarounds', () => {
  const workaround = (node: ts.Node) => node as ts.AsExpression;
  testEdit('removeWorkaround', (node) => removeWorkaround(workaround(node)), [
    ['«a!».b', 'a.b'],
    ['f({ a: «a!» })', 'f({ a })'],
    ['f({ b: «a!» })', 'f({ b: a })'],
    ['(«a as A»).b', 'a.b'],
    ['«<A>a»', 'a'],
    ['«a as unknown as A»', 'a'],
    ['«(a as any) as A»', 'a'],
    ['«a as B as A»', 'a as B'],
    ['void(«a as A»)', 'void a'],
    ['(«a + b as A»).c', '(a + b).c'],
    ['(«a?.b as A»).c', '(a?.b).c'],
    ['(«a?.b as A»)()', '(a?.b)()'],
    ['(«a?.b as A»)!', '(a?.b)!'],
    ['(«a?.b as A») + 1', 'a?.b + 1'],
    ['new («a() as A»)()', 'new (a())()'],
    ['new («a as A»)()', 'new a()'],
    ['new («a.b as A»)()', 'new a.b()'],
    ['new («a().b as A»)()', 'new (a().b)()'],
    ['(«a() as A»).b', 'a().b'],
    ['(«this as A»).b', 'this.b'],
    ['(«a! as A»).b', 'a!.b'],
    ['(«{}.a as A»).b', '({}.a).b'],
    ['(«a?.b as A»)`c`', '(a?.b)`c`'],
    ['(«(a + b) as A»).c', '(a + b).c'],
    ['f({ a: «b.a!» })', 'f({ a: b.a })'],
    ['x = «a!!»', 'x = a'],
    ['(«a!»).b', 'a.b'],
    ['x = «(a ? b : c) as A»', 'x = a ? b : c'],
    ['f(«(await a)!»)', 'f(await a)'],
    ['f(«(a, b) as A»)', 'f((a, b))'],
    ['«(await a)!».b', '(await a).b'],
    ['function f() { return «(\na\n) as A»; }', 'function f() { return (\na\n); }'],
    ['x = () => «({}) as A»', 'x = () => ({})'],
  ]);

  testEdit(
    'removeWorkaround in JavaScript',
    (node) => removeWorkaround(workaround(node)),
    [
      ['x = /** @type {A} */ «(a)»', 'x = a'],
      ['x = /** @type {A} */ «(a || b)».c', 'x = (a || b).c'],
      ['x = /** @type {A} */ «(/** @type {unknown} */ (a))»', 'x = a'],
    ],
    'main.js',
  );

  test.each(['«a /* why */ as A»', 'x = «<A>{}»'])('%s cannot go', (text) => {
    expect(removeWorkaround(workaround(parseMarked(text)))).toBeUndefined();
  });
});
