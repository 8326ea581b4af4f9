import { runsAtOnce } from '../../../src/compiler/standard-calls.js';
import { hasEffects, isRepeatable } from '../../../src/problems/checks/safe-list.js';
import { giving, GLOBALS, testMarked } from '../../support/expression-tables.js';

/** Statements, as the body of a standard callback. */
const running = (code: string) => `«days.forEach(() => { ${code} })»`;

testMarked(
  'whether code is on the list',
  isRepeatable,
  [
    ...giving(true, [
      '«job.owner?.mail»',
      '«rows[Math.floor(index / 2) + 1]»',
      '«prices.get(id.trim().toLowerCase())»',
      '«params.get(`${id}-${index}`)»',
      '«rows.filter(Boolean).find((row) => row === id)»',
      '«days.join()»',
      '«job == null || job instanceof Date || id in job»',
      'print(«{ ...job, [id]: [...tags], later: () => refresh() }»)',
      '«Array.from({ length: 2 }, (_, at) => at)»',
      running('let sum = 0; for (const day of days) sum += day;'),
      running('for (const [key] of prices.entries()) if (key) break;'),
      running('const { retries } = job; try { throw retries; } catch { return; }'),
    ]),
    ...giving(false, [
      '«lookUp(id)»',
      'const first = () => rows[0]; «first()»',
      'declare const store: { get(key: string): string }; «store.get(id)»',
      '«gauge.level»',
      "declare const field: 'level'; «gauge[field]»",
      'print(«{ ...gauge }»)',
      '«Object.values(gauge)»',
      'declare const loose: any; «loose.name»',
      '«`${job}`»',
      '«id + job»',
      '«job == input»',
      '«String(input)»',
      '«rows.indexOf(id, input)»',
      '«[job].join()»',
      '«rows.find(isLong)»',
      '«rows.find((row) => isLong(row))»',
      '«rows.toSorted()»',
      '«[...pages()]»',
      '«Array.from(pages())»',
      '«sql`select 1`»',
      '«new Date()»',
      '«Math.random()»',
      'class Any { static [Symbol.hasInstance]() { return true; } } «job instanceof Any»',
      'let at = 0; «at++»',
      'async function load() { «await id» }',
      running('job.retries = 0;'),
      running('delete job.name;'),
      running('tags.add(id);'),
      running('const { level } = gauge;'),
      running('const [first] = pages();'),
      running('for (const page of pages());'),
      running('using held = null;'),
      running('class Local {}'),
    ]),
  ],
  { globals: GLOBALS },
);

testMarked(
  'whether a read plainly has effects',
  hasEffects,
  [
    ...giving(true, ['«rows.shift()»', '«pages().next().value»', '«/a/g.exec(id)»', 'let at = 0; «rows[at++]»']),
    ...giving(false, ['«rows.at(-1)»', '«lookUp(id)»', '«gauge.level»']),
  ],
  { globals: GLOBALS },
);

testMarked(
  'whether a callback is done when the call returns',
  runsAtOnce,
  [
    ...giving(true, [
      'days.forEach(«(day) => day»)',
      'days.reduce(«function (sum, day) { return sum + day; }», 0)',
      'Array.from(days, «(day) => day»)',
      'new Promise(«(resolve) => resolve(1)»)',
      'days.toSorted(«(a, b) => a - b»)',
      'declare const some: readonly number[] | undefined; some?.map(«(day) => day»)',
      'declare const either: number[] | string[]; either.map(«(one) => one»)',
    ]),
    ...giving(false, [
      'days.reduce((last) => last, «() => id»)',
      'const later = «() => id»',
      'lookUp(«() => id»)',
      'days.map(«async (day) => day»)',
      'days.map(«function* (day) { yield day; }»)',
      'declare const tasks: (() => string)[]; tasks.push(«() => id»)',
      'Promise.resolve().then(«() => id»)',
      'days.values().map(«(day) => day»)',
      'declare const stream: { map(step: () => string): void }; stream.map(«() => id»)',
      '«function later() {}»',
    ]),
  ],
  { globals: GLOBALS, options: { lib: ['lib.esnext.d.ts'] } },
);
