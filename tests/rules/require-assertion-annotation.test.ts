import { testRule } from '../support/rule-tester.js';

const calling = (callee: string) => `const v: unknown = 'ab';\n${callee}(v);\nprint(v.length);`;
const ending = (callee: string) => `export function size(v?: string) { if (!v) ${callee}(); return v.length; }`;
const SECRET = {
  'secret.ts': 'interface Key { length: number } export const make = (): Check<Key> => () => print("checked");',
};

testRule(
  'require-assertion-annotation',
  {
    'written types all the way': `declare const kit: { text: Check<string> }; class Form { static text: Check<string> = needText; }
      ${calling('kit.text')} Form.text(v);`,
    'a name that is never called as a statement': "const check = needText; ['a'].forEach(check);",
    'an optional call': `const check = needText; declare const v: unknown; check?.(v);`,
    'a never-returning call that costs nothing':
      'const quit = (): never => stop(); export function go(on: boolean) { if (!on) quit(); print(on); }',
    'a method that only throws': `class Base { draw() { throw new Error(); } size(v?: string) { if (!v) this.draw(); return v; } }`,
    'an import that is reported where it is declared': {
      files: { 'checks.ts': 'export const check = need(isText);' },
      code: `import { check } from './checks'; ${calling('check')}`,
    },
    'an unresolved import': `import { check } from './nowhere'; ${calling('check')}`,

    'a target behind `?.`':
      'const make = () => ({ check: needText }); const box = Math.random() ? make() : undefined; export function f(v: unknown) { box?.check(v); }',
  },
  {
    'an alias': {
      code: `const check = needText; ${calling('check')} check(v);`,
      reports: 'unannotated',
      fix: ['check =', 'check: typeof needText ='],
    },
    'a function, in its own words but for any': {
      code: `const check = (v: any, label = 'v'): asserts v is string => needText(v); ${calling('check')}`,
      reports: 'unannotated',
      fix: ['check =', 'check: (v: unknown, label?: string) => asserts v is string ='],
    },
    'an exported assertion': {
      code: 'const check = need(isText); export { check };',
      reports: 'unannotated',
      fix: ['check =', 'check: Check<string> ='],
    },
    'an object literal': {
      code: `const kit = { text: needText }; ${calling('kit.text')}`,
      reports: 'unannotated',
      fix: ['kit =', 'kit: { text: typeof needText } ='],
    },
    'a type without a name here': {
      files: SECRET,
      code: `import { make } from './secret';\n/** Docs. */\nconst check = make();\n${calling('check')}`,
      reports: 'unannotated',
      fix: [
        '/** Docs. */\nconst check = make();',
        'const inferredCheck = make();\n/** Docs. */\nconst check: typeof inferredCheck = inferredCheck;',
      ],
    },
    'one of two destructured names': {
      code: `const kit = { text: needText, limit: 1 };\nconst { text, limit } = kit; // both\n${calling('text')}`,
      reports: 'destructured',
      fix: ['text, limit } = kit; // both', 'limit } = kit; // both\nconst text: typeof kit.text = kit.text;'],
    },
    'a destructured parameter': {
      code: `function run({ text }: { text: Check<string> }) {\n${calling('text')}\n}\nrun({ text: needText });`,
      reports: 'destructured',
      fix: [
        'run({ text }:',
        'run({ text: inferredText }:',
        'const v',
        'const text: typeof inferredText = inferredText;\nconst v',
      ],
    },
    'a parameter whose type is not exported': {
      files: {
        'suite.ts':
          'interface Kit { text: Check<string> } export function suite(run: (kit: Kit) => void) { run({ text: needText }); }',
      },
      code: `import { suite } from './suite'; suite(kit => { ${calling('kit.text')} });`,
      reports: 'unannotated',
      fix: ['kit =>', '(kit: Parameters<Parameters<typeof suite>[0]>[0]) =>'],
    },
    'the array of a loop': {
      code: `const checks = [needText]; for (const check of checks) { ${calling('check')} }`,
      reports: 'unannotated',
      fix: ['checks =', 'checks: (typeof needText)[] ='],
    },
    'an instance from another file': {
      files: {
        'kit.ts': 'class Kit { text(v: unknown): asserts v is string { needText(v); } } export const kit = new Kit();',
      },
      code: `import { kit } from './kit';\n${calling('kit.text')}`,
      reports: 'elsewhere',
      fix: ['kit.text', 'const checker: typeof kit = kit;\nchecker.text'],
    },
    brackets: {
      code: `const kit: { text: Check<string> } = { text: needText }; ${calling("kit['text']")}`,
      reports: 'notAName',
      fix: ["['text']", '.text'],
    },
    'two called expressions get two names': {
      code: `${calling('need(isText)')}\nconst w: unknown = 1;\nneed(isCount)(w);`,
      reports: ['notAName', 'notAName'],
      fix: [
        'need(isText)',
        'const check: Check<string> = need(isText);\ncheck',
        'need(isCount)',
        'const check2: Check<number> = need(isCount);\ncheck2',
      ],
    },
    'an index signature': {
      code: `const kit: Record<string, Check<string>> = { text: needText };\n${calling('kit.text')}`,
      reports: 'indirect',
      fix: ['kit.text', 'const check: typeof kit.text = kit.text;\ncheck'],
    },
    'a union': {
      code: `export function run(kit?: { text(v: unknown): asserts v is string }) { if (!kit) return; ${calling('kit.text')} }\nrun({ text: needText });`,
      reports: 'union',
      says: 'has a union type',
      fix: ['kit.text', 'const checker: typeof kit = kit;\nchecker.text'],
    },
    'a never-returning arrow function': {
      code: `const quit = (): never => stop(); ${ending('quit')}`,
      reports: 'unannotated',
      fix: ['quit =', 'quit: () => never ='],
    },
    'a function that always throws': {
      code: `function quit() { stop(); } ${ending('quit')}`,
      reports: 'alwaysThrows',
      fix: ['quit() {', 'quit(): never {'],
    },
    'a variable left unassigned by a catch': {
      code: 'const quit = (): never => stop(); let size: number; try { size = 1; } catch { quit(); } print(size);',
      reports: 'unannotated',
      fix: ['quit =', 'quit: () => never ='],
    },
    JavaScript: {
      filename: 'main.js',
      code: 'const check = needText;\n/** @param {unknown} v */\nconst size = (v) => { check(v); return v.length; };',
      reports: 'unannotated',
      fix: ['const check', '/** @type {typeof needText} */\nconst check'],
    },
    'a function that may need its receiver': {
      code: `declare const kit: Record<string, Check<string>>;\n${calling('kit.text')}`,
      reports: 'indirect',
      suggests: { useName: ['kit.text', 'const check: typeof kit.text = kit.text;\ncheck'] },
    },

    'a default in the pattern reads the name': {
      code: 'const kit: { check: Check<string>; other?: Check<string> } = { check: needText }; const { check, other = check } = kit; const v: unknown = "a"; check(v); print(v.length); print(other === check);',
      reports: 'destructured',
      fix: ['const { check, other', 'const check: typeof kit.check = kit.check; const { other'],
    },
    'a comment in the pattern stays': {
      code: 'const kit: { check: Check<string>; size: number } = { check: needText, size: 1 };\nconst {\n  check, // throws\n  size,\n} = kit;\nconst v: unknown = "a"; check(v); print(v.length); print(size);',
      reports: 'destructured',
      fix: ['check, // throws', '// throws', '} = kit;', '} = kit;\nconst check: typeof kit.check = kit.check;'],
    },
    'a directive stays first': {
      code: "function f({ check }: { check: Check<string> }, v: unknown) { 'use server'; check(v); return v.length; } print(f({ check: needText }, 'a')); print(1);",
      reports: 'destructured',
      fix: [
        '({ check }:',
        '({ check: inferredCheck }:',
        "server'; ",
        "server'; const check: typeof inferredCheck = inferredCheck; ",
      ],
    },
    'a function that reads its list': {
      code: 'function first(this: unknown, v: unknown): asserts v { print(this, v); } const checks = [first] as const; export function f(v?: string) { checks[0](v); }',
      reports: 'notAName',
      suggests: {
        useName: ['checks[0](v)', 'const check: typeof first = checks[0]; check(v)'],
      },
    },
    'a one-line comment in JavaScript': {
      filename: 'main.js',
      code: 'export {};\n/** @param {string} why */\nfunction die(why) { throw new Error(why); }\n/** @param {string | null} v */\nfunction size(v) { if (v === null) die("none"); return v.length; }',
      reports: 'alwaysThrows',
      fix: ['why */', 'why @returns {never} */'],
    },

    'a choice between different assertions': {
      code: 'export function f(v: unknown, on: boolean) { const check = on ? needCount : needText; check(v); }',
      reports: 'unannotated',
    },
    'a class expression': {
      code: 'const Is = class { static text(v: unknown): asserts v is string { needText(v); } }; export function f(v: unknown) { Is.text(v); }',
      reports: 'unannotated',
      suggests: {
        annotate: [
          'const Is = class',
          'const inferredIs = class',
          '} }; export',
          '} };\nconst Is: typeof inferredIs = inferredIs; export',
        ],
      },
    },
    'a function that would end without a result': {
      code: "const halt = (): never => stop(); export function f(v: 'a'): number { switch (v) { case 'a': return 1; default: halt(); } }",
      reports: 'unannotated',
      fix: ['const halt =', 'const halt: () => never ='],
    },
  },
);
