import { codeBefore, declareConstant, homeOf, namingStatement } from '../../../src/problems/checks/constant.js';
import { giving, GLOBALS, testMarked } from '../../support/expression-tables.js';
import { edited, nodesOf, required } from '../../support/nodes.js';

testMarked(
  'where the constant for a read is declared',
  (typeInfo, read) => {
    const home = homeOf(typeInfo, read);
    return (
      home && edited(read, declareConstant(home, 'name', codeBefore(typeInfo, home, read)))?.replaceAll(/\s+/g, ' ')
    );
  },
  [
    ['refresh(); if («job.name») refresh();', 'refresh(); const name = job.name; if (job.name) refresh();'],
    ['const show = () => «job.name» && 1;', 'const show = () => { const name = job.name; return job.name && 1; };'],
    [
      'for (const day of days) if («rows[day]») refresh();',
      'for (const day of days) { const name = rows[day]; if (rows[day]) refresh(); }',
    ],
    ['if (ready) if («job.name») refresh();', 'if (ready) { const name = job.name; if (job.name) refresh(); }'],

    // In the style of the file.
    ['const { retries } = job; if («job.name»);', 'const { retries } = job; const { name } = job; if (job.name);'],
    ['const { retries } = job; if («job.owner»);', 'const { retries } = job; const name = job.owner; if (job.owner);'],
    ['const { a } = b; if («team?.name»);', 'const { a } = b; const name = team?.name; if (team?.name);'],

    // Before the test that protects a step.
    ['job.owner && «job.owner.mail»;', 'const name = job.owner?.mail; job.owner && job.owner.mail;'],
    ['!job.owner || «job.owner.mail»;', 'const name = job.owner?.mail; !job.owner || job.owner.mail;'],
    ['job.owner ? «job.owner.mail» : 0;', 'const name = job.owner?.mail; job.owner ? job.owner.mail : 0;'],
    ['job.owner && «job.owner?.mail»;', 'const name = job.owner?.mail; job.owner && job.owner?.mail;'],
    ['job.owner?.send(«job.owner.mail»);', 'const name = job.owner?.mail; job.owner?.send(job.owner.mail);'],
    ['job.name && «job.owner.mail»;', 'const name = job.owner.mail; job.name && job.owner.mail;'],
    ['job.retries && «job.name»;', 'const name = job.name; job.retries && job.name;'],
    [
      'function f(all?: string[]) { all && «all[index]»; }',
      'function f(all?: string[]) { const name = all?.[index]; all && all[index]; }',
    ],

    ...giving(undefined, [
      'class Task { label = «job.name» ? 1 : 0; }',
      'function run(label = «job.name» ? 1 : 0) {}',
      'switch (true) { case !!«job.name»: }',
      'search: while («job.name») continue search;',
    ]),
  ],
  { globals: GLOBALS },
);

testMarked(
  'without strictNullChecks, a step gets `?.` only if its owner is declared as one that may be missing',
  (typeInfo, read) => codeBefore(typeInfo, required(homeOf(typeInfo, read)), read),
  [
    ['function f(task: Job) { ready && «task.name»; }', 'task.name'],
    ['function f(task?: Job) { ready && «task.name»; }', 'task?.name'],
    ['function f(task: Job | null) { ready && «task.name»; }', 'task?.name'],
    ['ready && «job.owner.mail»;', 'job.owner?.mail'],
    ['class A { task: Job; f() { ready && «this.task.name»; } }', 'this.task.name'],
    ['class A { task?: Job; f() { ready && «this.task.name»; } }', 'this.task?.name'],
  ],
  { globals: GLOBALS, options: { strictNullChecks: false } },
);

testMarked(
  'whether the read of an `else if` can be made before the first `if`',
  (typeInfo, read) => required(homeOf(typeInfo, read)).conditions.length > 0,
  [
    ...giving(true, [
      'function f(task: Job) { if (ready); else if («task.name»); }',
      'function f(task?: Job) { if (ready); else if («task?.name»); }',
      'const task = { name: id }; if (ready); else if («task.name»);',
      'class A { name = id; f() { if (this.done); else if («this.name»); } }',
      'class A { names = [id]; f() { if (ready); else if («this.names[index]»); } }',
      'class A { constructor(private task: Job) {} f() { if (ready); else if («this.task.name»); } }',
    ]),
    ...giving(false, [
      'function f(task?: Job) { if (ready); else if («task!.name»); }',
      'function f(task: Job | string) { if (ready); else if («task.length»); }',
      'function f(task: any) { if (ready); else if («task.name»); }',
      'function f(task: Job) { if (!task); else if («task.name»); }',
      'function f(queue: { task: Job }) { if (ready); else if («queue.task.name»); }',
      'function f(tasks: Job[]) { const task = tasks[0]; if (ready); else if («task.name»); }',
      'let task: Job; if (ready); else if («task.name»);',
      'class A { task!: Job; f() { if (ready); else if («this.task.name»); } }',
      "import { task } from './missing'; if (ready); else if («task.name»);",
    ]),
  ],
  { globals: GLOBALS },
);

testMarked(
  'whether a test is made again on every turn of a loop',
  (typeInfo, read) => required(homeOf(typeInfo, read)).isInLoopHead,
  [
    ['while («rows[index]»);', true],
    ['do; while («rows[index]»);', true],
    ['for (; «rows[index]»; );', true],
    ['while (ready) if («rows[index]»);', false],
    ['for (const day of «rows[index]» ? days : []);', false],
    ['for (const key in «rows[index]» ? job : {});', false],
  ],
  { globals: GLOBALS },
);

testMarked(
  'the name that the constant takes over from a later declaration',
  (typeInfo, tested) => {
    const reads = nodesOf(tested.getSourceFile()).filter(
      (node): node is typeof tested => node.pos >= tested.end && node.getText() === tested.getText(),
    );
    return namingStatement(typeInfo, { home: required(homeOf(typeInfo, tested)), tested, model: tested, reads })?.name;
  },
  [
    ...giving('row', [
      'if («rows[index]») { const row = rows[index]!; print(row); }',
      'if («rows[index]») { print(rows[index]); const row = rows[index] as string; print(row); }',
      'if («rows[index]») { const row = rows[index]!; print(row); } print(job.row);',
      'function a(row) {} function b() { if («rows[index]») { const row = rows[index]!; print(row); } }',
    ]),
    ...giving(undefined, [
      'if («rows[index]») { let row = rows[index]!; print(row); }',
      'if («rows[index]») { const row: string = rows[index]!; print(row); }',
      'if («rows[index]») { const { length } = rows[index]!; print(length); }',
      'if («rows[index]») { const row = rows[index]!, next = 1; print(row, next); }',
      'if («rows[index]») days.map(() => { const row = rows[index]!; print(row); });',
      'if (!«rows[index]») stop(); export const row = rows[index]!;',
      'if («rows[index]») for (const row = rows[index]!; ; );',
      'function f(row) { if («rows[index]») { const row = rows[index]!; print(row); } }',
      'if («rows[index]») { const id = rows[index]!; print(id); } else print(id);',
    ]),
  ],
  { globals: GLOBALS },
);
