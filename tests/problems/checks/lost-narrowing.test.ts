import { lostNarrowingsAt } from '../../../src/problems/checks/lost-narrowing.js';
import { isUnchangedAt } from '../../../src/problems/checks/unchanged.js';
import { giving, GLOBALS, testMarked } from '../../support/expression-tables.js';

const globals = `${GLOBALS}
  type Shape = { kind: 'dot' } | { kind: 'bar'; width: number };
  declare const view: { shape: Shape; size: string | Date; data: unknown; loose: any; open?: boolean; base: object };
`;

testMarked(
  'the tested expressions whose narrowing is lost',
  (typeInfo, test) => lostNarrowingsAt(typeInfo, test).map(({ reading }) => reading.tested.getText()),
  [
    ['if («!!(job.name)») () => job.name!', ['job.name']],
    ['if («undefined !== job.name») () => job.name!', ['job.name']],
    ['if («isText(view.size)») () => view.size as string', ['view.size']],
    ['if («view.size instanceof Date») () => view.size as Date', ['view.size']],
    ["if («'width' in view.shape») () => view.shape.width", ['view.shape']],
    ["if («view.shape.kind === 'bar'») () => view.shape.width", ['view.shape']],
    ["switch («view.shape.kind») { case 'bar': () => view.shape.width }", ['view.shape']],
    ["if («typeof view.data === 'string'») () => view.data.length", ['view.data']],
    ['if («view.base instanceof Date») () => (view.base as Date).getTime()', ['view.base']],
    ['if («job.owner?.mail?.length») () => job.owner!.mail!', ['job.owner?.mail', 'job.owner']],
    ['«needText(job.name)»; () => job.name!', ['job.name']],
    ['«invariant(job.name !== undefined)»; () => job.name!', ['job.name']],
    ['if («job.name») days.map(function () { return job.name! })', ['job.name']],
    ['if («job.name») print({ label() { return job.name! } })', ['job.name']],
    ['if («job.name») { job.retries = 0; () => job.name! }', ['job.name']],
    ['if («rows[index + 1]») rows[index + 1] = rows[index + 1]!.trim()', ['rows[index + 1]']],
    ...giving<string[]>(
      [],
      [
        '«isLong(job.name)»; () => job.name!',
        'declare const hooks: { get?: () => { size?: number } }; if («hooks.get!().size») () => hooks.get!',
        'if («view.loose») () => view.loose as string',
        'if («view.base») () => view.base.size',
        'if («gauge.level > 0») () => gauge.level!',
        'if («rows[0]») rows[0]!',
        'if («job.name») print(id); () => job.name!',
        'if («job.name») { job.name!; () => view.name }',
        'if («job.name») { job.name as string; () => job.name === id }',
        'if («job.name») [job].map((job) => job.name!)',
        'if («job.name») () => job.name && job.name.length',
        'if («rows[index + 1]») { rows[index + 1] = null; rows[index + 1]! }',
        'if («job.owner?.mail») { job.owner = {}; () => job.owner!.mail! }',
        'class Task { label = «job.name» ? () => job.name! : null }',
      ],
    ),
  ],
  { globals },
);

testMarked(
  'why a narrowing is lost, and whether a constant keeps the behaviour',
  (typeInfo, test) =>
    lostNarrowingsAt(typeInfo, test)
      .map(
        ({ cause, reading }) =>
          `${cause}, ${reading.reads.every((read) => isUnchangedAt(typeInfo, reading, read)) ? 'safe' : 'unsafe'}`,
      )
      .join(),
  [
    ...giving('callback, safe', [
      'class A { readonly name?: string; f() { if («this.name») return () => this.name!; } }',
      'class A { readonly #name?: string; f() { if («this.#name») return () => this.#name!; } }',
      'class A { readonly name?: string } class B { readonly a = new A() } function f(b: B) { if («b.a.name») return () => b.a.name!; }',
      'function f(title?: string) { if («title») days.map(() => lookUp(title!)); title = id; }',
      'if («rows[index + 1]») days.map(() => rows[index + 1]!)',
    ]),
    ...giving('callback, unsafe', [
      'if («gauge.level») days.map(() => gauge.level!)',
      'if («job.name») days.map(() => [job.name!, refresh()])',
    ]),
    ...giving('laterCallback, unsafe', [
      'if («job.name») days.map(async () => job.name!)',
      'if («job.name») days.map(() => () => job.name!)',
      'if («job.name») lookUp(() => days.map(() => job.name!))',
      'if («lookUp(id)») () => lookUp(id)!',
      'if («rows[index + 1]») print(class { row = rows[index + 1]! })',
      'interface A { readonly name?: string } function f(a: A) { if («a.name») return () => a.name!; }',
      'declare class A { readonly name?: string } function f(a: A) { if («a.name») return () => a.name!; }',
      'abstract class A { abstract readonly name?: string; f() { if («this.name») return () => this.name!; } }',
      'class A { readonly name?: string; constructor() { if («this.name») lookUp(() => this.name!); } }',
      'class A { readonly name?: string; later = (() => { if («this.name») return () => this.name!; })(); }',
      'class A { readonly name?: string } class B { a = new A() } function f(b: B) { if («b.a.name») return () => b.a.name!; }',
      'class A { readonly name?: string } let a = new A(); export const reset = () => (a = new A()); function f() { if («a.name») return () => a.name!; }',
      'class A { readonly name?: string } function f(a: A | Job) { if («a.name») return () => a.name!; }',
    ]),
    ['if («rows[index + 1]») { days.push(1); rows[index + 1]!; }', 'computedKey, unsafe'],
    ['if («rows[index + 1]») { rows.shift(); rows[index + 1]!; }', ''],
    ['if («prices.get(id)») prices.get(id)!', 'calledTwice, safe'],
    ['if («rows.find(isLong)») rows.find(isLong)!', 'calledTwice, unsafe'],
    ['if («id.match(/a/)») id.match(/a/)!', 'calledTwice, safe'],
  ],
  { globals },
);
