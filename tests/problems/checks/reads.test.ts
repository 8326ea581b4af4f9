import ts from 'typescript';
import {
  assignedNames,
  chainsLike,
  isInPredicateAbout,
  isSameExpression,
  mayNeedNarrowing,
} from '../../../src/problems/checks/reads.js';
import { giving, GLOBALS, testMarked } from '../../support/expression-tables.js';
import { nodesOf, required } from '../../support/nodes.js';

testMarked(
  'whether the argument of `again` is the marked expression',
  (typeInfo, node) => {
    const again = nodesOf(node.getSourceFile())
      .filter(ts.isCallExpression)
      .find((call) => call.expression.getText() === 'again');
    return isSameExpression(typeInfo, node, required(again?.arguments[0]));
  },
  [
    ['«job.owner?.mail»; again(job.owner!.mail)', true],
    ['«job.name»; again((job as Job).name)', true],
    [`«prices.get('a')»; again(prices.get("a"))`, true],
    ['«rows[index]»; again(rows[index as number])', true],
    ['«job.name»; again(job.owner)', false],
    ['«rows[index]»; again(rows[index + 1])', false],
    ['«rows[index]»; days.map(() => again(rows[index]))', true],
    ['«rows[index]»; days.map((index) => again(rows[index]))', false],
    ['«job.name»; { const job = {}; again(job.name) }', false],
    ['«rows.find((row) => row === id)»; again(rows.find((row) => row === id))', true],
    ['«rows.find((row) => row === id)»; tags.forEach((id) => again(rows.find((row) => row === id)))', false],
    ['class A { run() { «this.name»; () => again(this.name) } }', true],
    ['class A { run() { «this.name»; (function () { again(this.name) }) } }', false],
    ['class A { run() { «this.name»; class B { copy = again(this.name) } } }', false],
  ],
  { globals: GLOBALS },
);

testMarked(
  'the later expressions that start like a model and are as long',
  (_, model) => chainsLike(model, [{ pos: model.end, end: model.getSourceFile().end }]).map((node) => node.getText()),
  [
    ['«job.name»; job.name.length; job.retries', ['job.name', 'job.retries']],
    ['«job.name»; (job as Job).name; job!.name', ['(job as Job).name', 'job!.name']],
    ['«prices.has(id)»; prices.get(id).toFixed(); prices.size', ['prices.get(id)']],
    ['«job.name»; job; print(job); rows[job]', []],
    ['«job.name»; queue.job.name', []],
    ['«job»; let copy: typeof job, name: typeof job.name', []],
  ],
);

testMarked(
  'whether the place of a read may need a narrower type',
  mayNeedNarrowing,
  [
    ...giving(true, [
      '«job.name»!',
      '(«job.name») as string',
      '«job.name».length',
      '«job.name»?.length as number',
      'declare const pet: { bark: string } | { purr: string }; «pet».bark',
      'declare const done: (() => void) | undefined; «done»()',
      'id.includes(«job.name»)',
      'const copy = «job.name»',
      '«gauge.level» * 2',
      'rows[«gauge.level»]',
    ]),
    ...giving(false, [
      '«job.name»?.length',
      '«id».length',
      '«rows»[index]',
      '«job.name» === id',
      'typeof «job.name»',
      '«input» instanceof Date',
      'if («job.name») refresh()',
      '!«job.name»',
      '`${«job.name»}`',
      'lookUp(«job.name»)',
    ]),
  ],
  { globals: GLOBALS },
);

testMarked('whether a read stands in a predicate about it', (_, node) => isInPredicateAbout(node, node), [
  ['function isJob(value: any): value is Job { return «value.retries» }', true],
  ['function needJob(value: any): asserts value is Job { «value» }', true],
  ['class A { isDone(): this is B { return «this.end» } }', true],
  ['function isJob(value: any, limit: any): value is Job { return «limit» }', false],
  ['function isJob(value: any): boolean { return «value» }', false],
  ['«value»', false],
]);

testMarked('the variables that an assignment gives a value', (_, target) => assignedNames(target), [
  ['«name» = id', ['name']],
  ['«job.name» = id', []],
  ['«[first, ...rest]» = rows', ['first', 'rest']],
  ['(«{ name: title }» = job)', ['title']],
]);
