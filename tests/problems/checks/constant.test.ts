import { declareConstant, homeOf, namingStatement, underConditions } from '../../../src/problems/checks/constant.js';
import { giving, GLOBALS, testMarked } from '../../support/expression-tables.js';
import { edited, nodesOf, required } from '../../support/nodes.js';

testMarked(
  'where the constant for a read is declared',
  (_, read) => {
    const home = homeOf(read);
    return home && edited(read, declareConstant(home, 'name', read.getText(), read))?.replaceAll(/\s+/g, ' ');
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

    ...giving(undefined, [
      'class Task { label = «job.name» ? 1 : 0; }',
      'function run(label = «job.name» ? 1 : 0) {}',
      'switch (true) { case !!«job.name»: }',
      'while («job.name»);',
      'for (; «job.name»; );',
      'id ?? «job.name»;',
      'job.owner?.send(«job.name»);',
      'const label = $derived(«job.name» ? 1 : 0);',
      'search: while («job.name») continue search;',
    ]),
  ],
  { globals: GLOBALS },
);

testMarked(
  'the read stays under its conditions',
  (_, read) => underConditions(required(homeOf(read)), 'read', 'undefined'),
  [
    ['«x» && a', 'read'],
    ['a && b && «x»', 'a && b ? read : undefined'],
    ['!a || b === null || «x»', 'a && b !== null ? read : undefined'],
    ['a < 0 || b || «x»', 'a < 0 || b ? undefined : read'],
    ['(a || b) && (c ? 0 : «x»)', '(a || b) && !c ? read : undefined'],
    ['!(a || b) ? 0 : c && «x»', '(a || b) && c ? read : undefined'],
    ['(a ? b : c) && «x»', '(a ? b : c) ? read : undefined'],
  ],
);

testMarked(
  'the name that the constant takes over from a later declaration',
  (typeInfo, tested) => {
    const reads = nodesOf(tested.getSourceFile()).filter(
      (node): node is typeof tested => node.pos >= tested.end && node.getText() === tested.getText(),
    );
    return namingStatement(typeInfo, required(homeOf(tested)), tested, reads)?.name;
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
