import ts from 'typescript';
import { describe, expect, test, vi } from 'vitest';
import { missedGuardSlot } from '../../src/compiler/guard-overloads.js';
import { LIMITS } from '../../src/compiler/limits.js';
import { applyEdits, insert } from '../../src/text/edits/edit.js';
import type { Proposal, Trials } from '../../src/trial/batch.js';
import { compileWith } from '../../src/trial/compilation.js';
import { typeFingerprint } from '../../src/trial/fingerprints.js';
import { callNarrows } from '../../src/trial/narrowed-calls.js';
import { mayHaveCost, regionsOf, type Rewrite, tryForCost, tryRewrite } from '../../src/trial/repairs.js';
import { apart, runSearches, type Search } from '../../src/trial/searches.js';
import { clashing, postponements } from '../../src/trial/together.js';
import { compileTypes, nodesOf, parseMarked, required } from '../support/nodes.js';
import { change, proposal, trialsOf } from '../support/trials.js';

const LIST = 'declare const wide: (Date | null)[], narrow: Date[]; const list = [...wide];\n';

function narrowing({ file }: Trials, more: Partial<Rewrite> = {}): Rewrite {
  return { edits: [change(file, '...wide', '...narrow')], safe: true, ...more };
}

function run<Result>(trials: Trials, search: Search<Result>): Result | undefined {
  return runSearches(trials, [search])[0];
}

function useUp(trials: Trials, count: number): void {
  for (let done = 0; done < count; done++) trials.compile([]);
}

describe('tryRewrite', () => {
  /** The code after the list, what the trial makes of it, and the verdict. */
  test.each<[string, string | undefined, { costs: number; compiles?: boolean; safe?: boolean }, Partial<Rewrite>?]>([
    ['list.length;', undefined, { costs: 0 }],
    ['list[0].getDay(); list.missing;', undefined, { costs: 1 }],
    [
      'list[0]!.getDay(); list.at(0)!.getDay(); list!.length;',
      'list[0].getDay(); list.at(0)!.getDay(); list!.length;',
      { costs: 1 },
    ],
    [
      'list as Date[]; list as unknown as Date[]; list as never[]; [list] as const;',
      'list; list; list as never[]; [list] as const;',
      { costs: 2 },
    ],
    ['(list[0] as any).getDay(); (list[0] as any).other;', 'list[0].getDay(); (list[0] as any).other;', { costs: 1 }],
    ['isNaN(list[0] as any); new Date(list[0] as any);', 'isNaN(list[0] as any); new Date(list[0]);', { costs: 1 }],
    ['list /* sure */ as Date[];', undefined, { costs: 0 }],
    [
      "let day = list[0] as Date | 'none'; day = 'none'; list[1]!.getDay();",
      "let day = list[0] as Date | 'none'; day = 'none'; list[1].getDay();",
      { costs: 1 },
    ],
    ['list.push(null);', undefined, { costs: 0, compiles: false, safe: false }],
    [
      'list.push(null); list[0]!.getDay();',
      'list.push(null); list[0].getDay();',
      { costs: 1, compiles: false, safe: false },
    ],
    ['list.push(null); list as Date[];', 'list.push(null); list;', { costs: 1, compiles: false, safe: false }],
    ['list.push(null); list[0].getDay();', undefined, { costs: 1 }, { exposesErrors: true }],
    ['// @ts-expect-error\nlist[0].getDay();', undefined, { costs: 1, safe: false }],
    ['list.at(0);', undefined, { costs: 0, safe: false }, { safe: false }],
  ])('%j', (code, output, verdict, more) => {
    const trials = trialsOf(`${LIST}${code}\nwide;`);
    const tried = required(run(trials, tryRewrite(trials.typeInfo, trials.file, narrowing(trials, more))));
    expect({ ...tried, costs: tried.costsRemoved() }).toMatchObject({ compiles: true, safe: true, ...verdict });
    expect(applyEdits(trials.file.text, 0, tried.edits)).toBe(
      `${LIST.replace('...wide', '...narrow')}${output ?? code}\nwide;`,
    );
  });

  test('is not safe where it leaves a name unused, with noUnusedLocals or without', () => {
    const verdicts = [true, false].map((noUnusedLocals) => {
      const trials = trialsOf(`${LIST}list;`, {}, { noUnusedLocals });
      const { compiles, costsRemoved, safe } = required(
        run(trials, tryRewrite(trials.typeInfo, trials.file, narrowing(trials))),
      );
      return { compiles, costs: costsRemoved(), safe };
    });
    expect(verdicts).toEqual(Array(2).fill({ compiles: true, costs: 0, safe: false }));
  });

  test('gives nothing without edits, for a repair that does not work, or past the limit', () => {
    const trials = trialsOf(LIST);
    const attempt = (more?: Partial<Rewrite>) =>
      run(trials, tryRewrite(trials.typeInfo, trials.file, narrowing(trials, more)));
    expect([attempt({ edits: [] }), attempt({ edits: undefined }), attempt({ works: () => false })]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    useUp(trials, LIMITS.trials - 2);
    expect(attempt()).toBeDefined();
    expect(attempt()).toBeUndefined();
  });

  test('gives nothing if the limit is reached before the trial without the `!`', () => {
    const trials = trialsOf(`${LIST}list[0]!.getDay();`);
    useUp(trials, LIMITS.trials - 1);
    expect(run(trials, tryRewrite(trials.typeInfo, trials.file, narrowing(trials)))).toBeUndefined();
  });

  test('a repair that breaks an importer is safe only if it is meant to expose errors', () => {
    const verdicts = [true, false].map((exposesErrors) => {
      const trials = trialsOf(`${LIST}export { list, wide };`, {
        'user.ts': "import { list } from './main'; list.push(null);",
      });
      return run(trials, tryRewrite(trials.typeInfo, trials.file, narrowing(trials, { exposesErrors })))?.safe;
    });
    expect(verdicts).toEqual([true, false]);
  });

  test('an error in its own text is never excused', () => {
    const trials = trialsOf(LIST);
    const rewrite = { edits: [change(trials.file, '...wide', 'missing')], exposesErrors: true };
    expect(run(trials, tryRewrite(trials.typeInfo, trials.file, rewrite))?.compiles).toBe(false);
  });
});

test.each([
  ['list.length; wide[0]!; wide.missing;', false, false],
  ['list.missing;', true, false],
  ['list[0]!;', true, true],
  ['// @ts-expect-error\nlist[0].getDay();', true, true],
])('in %j, a cost is possible: %s, and confirmed: %s', (code, isPossible, isConfirmed) => {
  const trials = trialsOf(LIST + code);
  const { typeInfo, file } = trials;
  const compile = vi.spyOn(trials, 'compile');
  expect(mayHaveCost(typeInfo, file, regionsOf(file, narrowing(trials)))).toBe(isPossible);
  expect(run(trials, tryForCost(typeInfo, file, narrowing(trials))) !== undefined).toBe(isConfirmed);
  expect(compile.mock.calls.length > 0).toBe(isPossible);
});

test('a repair that cannot be written ends no cost, and takes no trial', () => {
  const trials = trialsOf(`${LIST}list[0]!;`);
  const compile = vi.spyOn(trials, 'compile');
  expect(
    run(trials, tryForCost(trials.typeInfo, trials.file, { edits: undefined, regions: [trials.file] })),
  ).toBeUndefined();
  expect(compile).not.toHaveBeenCalled();
});

test('an edit to an import affects no code by itself', () => {
  const file = parseMarked("import { «a» } from 'x'; a;").getSourceFile();
  expect(regionsOf(file, { edits: [change(file, 'a', 'a, type B')] })).toEqual([]);
});

test.each([
  ['(day) => !!day', true],
  ['(day) => Boolean(day)', false],
  ['(day): day is never => true', false],
  ['(day): day is any => true', false],
  ['isText', false],
  ['missing', false],
])('with the callback %s, a filter narrows: %s', (callback, expected) => {
  const trials = trialsOf('declare const days: (Date | null)[]; days.filter((day) => day);');
  const { typeInfo, file } = trials;
  const slot = required(missedGuardSlot(typeInfo, required(nodesOf(file).find(ts.isCallExpression)), 0));
  function* narrows(): Search<boolean> {
    return callNarrows(required(yield proposal(file, '(day) => day', callback)), slot);
  }
  expect(run(trials, narrows())).toBe(expected);
});

describe('searches', () => {
  function* judge(own: Proposal): Search<string> {
    const trial = yield own;
    const errors = trial?.errors();
    return `+${errors?.added.length} -${errors?.cured().length}${trial?.breaksOtherFiles() ? ' breaks' : ''}`;
  }
  const FOUR = 'export let a = [1], b = [2];\nexport let c = [3];\nlet d = [4]; d.push(0);\nlet e = [5]; e.push("");';

  test('share one trial, and each gets its own errors', () => {
    const trials = trialsOf(FOUR);
    const compile = vi.spyOn(trials, 'compile');
    const searches = ['3', '4', '5'].map((old) => judge(proposal(trials.file, old, '""')));
    expect(runSearches(trials, searches)).toEqual(['+0 -0', '+1 -0', '+0 -1']);
    expect(compile).toHaveBeenCalledTimes(1);
  });

  test('take turns where they meet', () => {
    const trials = trialsOf(FOUR);
    expect(
      runSearches(
        trials,
        ['""', '0'].map((text) => judge(proposal(trials.file, '4', text))),
      ),
    ).toEqual(['+1 -0', '+0 -0']);
  });

  test("are halved for an error that is in nobody's region, or in another file", () => {
    const trials = trialsOf(FOUR, { 'user.ts': "import { c } from './main'; c.push(0);" });
    const searches = ['1', '3', '4'].map((old) => {
      const own = proposal(trials.file, old, '""');
      return judge(old === '4' ? { ...own, regions: [] } : own);
    });
    expect(runSearches(trials, searches)).toEqual(['+0 -0', '+0 -0 breaks', '+1 -0']);
  });

  test('get no errors, and count as breaking other files, if the limit leaves no trial for the halves', () => {
    const trials = trialsOf(FOUR, { 'user.ts': "import { c } from './main'; c.push(0);" });
    useUp(trials, LIMITS.trials - 1);
    const searches = [proposal(trials.file, '3', '""'), { ...proposal(trials.file, '4', '""'), regions: [] }].map(
      judge,
    );
    expect(runSearches(trials, searches)).toEqual(Array(2).fill('+undefined -undefined breaks'));
  });

  test('do not lose an error in a half that lies in the region of the other half', () => {
    const trials = trialsOf('let a = [1], z = [9];\nlet b = [2];\nlet c = [3]; c.push(0);\na.push(0);');
    const { file } = trials;
    const last = required(file.statements.at(-1));
    const searches = [
      { edits: [change(file, '1', '""')], regions: [] },
      { edits: [change(file, '9', '8')], regions: [] },
      { edits: [change(file, '2', '0')], regions: [last] },
      { edits: [change(file, '3', '""')], regions: [] },
    ].map(judge);
    expect(runSearches(trials, searches)).toEqual(['+1 -0', '+0 -0', '+0 -0', '+1 -0']);
  });

  test('may make the same edit, but no two at one place', () => {
    const file = parseMarked('«abcdefgh»').getSourceFile();
    const at = (pos: number, text: string): Proposal => ({
      edits: [insert(0, text)],
      regions: [{ pos, end: pos + 2 }],
    });
    const proposals = [at(2, 'x'), at(3, 'x'), at(4, 'x'), at(6, 'y')];
    const { picked, ownerAt } = apart(file, proposals, ({ regions }) => regions);
    expect(picked.map((one) => proposals.indexOf(one))).toEqual([0, 2]);
    expect([0, 1, 3, 4, 6].map(ownerAt)).toEqual([proposals[0], undefined, proposals[0], proposals[2], undefined]);
  });
});

describe('fixes together', () => {
  const TWO = 'const a = [null, 1]; const b = [2, null]; const c = [3];\nexport const all = [...a, ...b];';
  const proposalsIn = ({ file }: Trials) => [
    proposal(file, 'null, 1', '1'),
    proposal(file, '2, null', '2'),
    proposal(file, '3', '4'),
  ];
  const rejectedIn = (trials: Trials): number[] => {
    const proposals = proposalsIn(trials);
    return [...clashing(trials, proposals)].map((one) => proposals.indexOf(one));
  };

  test('all stay if they compile', () => {
    expect(rejectedIn(trialsOf(TWO))).toEqual([]);
  });

  test('of two that fail only together, the earlier stays', () => {
    expect(rejectedIn(trialsOf(`${TWO} all.push(null);`))).toEqual([1]);
    expect(rejectedIn(trialsOf(`${TWO}\n// @ts-expect-error\nall[0].toFixed();`))).toEqual([1]);
    expect(rejectedIn(trialsOf(TWO, { 'user.ts': "import { all } from './main'; all.push(null);" }))).toEqual([1]);
  });

  test('the last check has trials in reserve, and without any only one fix stays', () => {
    const trials = trialsOf(TWO);
    useUp(trials, LIMITS.trials);
    expect(rejectedIn(trials)).toEqual([]);
    while (trials.compile([], { isFinal: true }));
    expect(rejectedIn(trials)).toEqual([1, 2]);
  });

  test('what one trial has shown to be clean is not compiled again', () => {
    const trials = trialsOf('const a = 1;\nconst b = 2;');
    const compile = vi.spyOn(trials, 'compile');
    const tried = runSearches(
      trials,
      ['1', '2'].map((old) =>
        tryRewrite(trials.typeInfo, trials.file, { edits: [change(trials.file, old, '0')], safe: true }),
      ),
    );
    expect(
      clashing(
        trials,
        tried.map((one) => required(one).proposal),
      ).size,
    ).toBe(0);
    expect(compile).toHaveBeenCalledTimes(1);
  });

  test('a trial in which a directive became needless does not vouch for its fixes', () => {
    const trials = trialsOf('const a = [null];\nconst b = 2;\n// @ts-expect-error\na[0].toFixed();');
    const proposals = [proposal(trials.file, '2', '0'), proposal(trials.file, 'null', '1')];
    function* breaks(own: Proposal): Search<boolean> {
      const trial = required(yield own);
      return required(trial.errors()).added.length > 0 || trial.breaksOtherFiles();
    }
    expect(runSearches(trials, proposals.map(breaks))).toEqual([false, false]);
    expect([...clashing(trials, proposals)]).toEqual([proposals[1]]);
  });

  test('a fix that removes the last use of an import by itself does not wait', () => {
    const file = parseMarked("import { «A» } from 'x'; let a: A, b: 1;").getSourceFile();
    expect(postponements(file, [proposal(file, 'a: A', 'a'), proposal(file, 'b: 1', 'b')]).size).toBe(0);
  });

  test('of fixes that together remove the last use of an import, the last waits for the next pass', () => {
    const file = parseMarked("import { «A» } from 'x'; let a: A, b: A, c: A;").getSourceFile();
    const proposals = ['b: A', 'c: A', 'a: A'].map((old) => proposal(file, old, old.charAt(0)));
    expect([...postponements(file, proposals)]).toEqual([[proposals[1], insert(file.text.indexOf('b: A'), '')]]);
    expect(postponements(file, proposals.slice(1)).size).toBe(0);
  });
});

describe('a compilation', () => {
  test('finds the twin of a node, also among several that end together', () => {
    const { typeInfo, file } = trialsOf('let a, b; a = b = 1;');
    const { after } = required(compileWith(typeInfo, file, [insert(0, 'let c; '), change(file, '1', '20')]));
    const twins = nodesOf(file)
      .filter(ts.isBinaryExpression)
      .map((node) => after.nodeFor(node)?.getText());
    expect(twins).toEqual(['a = b = 20', 'b = 20']);
    expect(typeInfo.program.getSourceFile(file.fileName)).toBe(file);
  });

  test('cannot be had for a text that the program does not hold', () => {
    const { typeInfo, file } = trialsOf('let a;');
    const others = [
      ts.createSourceFile(file.fileName, 'let b;', ts.ScriptTarget.Latest),
      ts.createSourceFile('other.ts', 'let a;', ts.ScriptTarget.Latest),
    ];
    expect(others.map((other) => compileWith(typeInfo, other, []))).toEqual([undefined, undefined]);
  });

  test('cannot be had for a program that is not classic and has no configuration file', () => {
    const { typeInfo, file } = trialsOf('let a;');
    const program = { ...typeInfo.program, getResolvedModule: undefined };
    expect(compileWith({ ...typeInfo, program }, file, [])).toBeUndefined();
  });

  test('a fingerprint does not depend on the order of a union', () => {
    const [first, second] = ["'x', 'y'", "'y', 'x'"].map((order) => {
      const types = [`[${order}]`, "'x' | 'y'", "Set<'x' | 'y'>", "Set<'x'>"];
      const { typeInfo, typeOf } = compileTypes(types, '');
      return types.map((type) => typeFingerprint(typeInfo, typeOf(type))).slice(1);
    });
    expect(first).toEqual(second);
    expect(new Set(first).size).toBe(3);
  });
});
