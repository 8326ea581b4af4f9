import type ts from 'typescript';
import { expect, test } from 'vitest';
import { casesOf } from '../../src/values/cases.js';
import { Budget } from '../../src/interpreter/budget.js';
import { exploreFunction } from '../../src/interpreter/explore.js';
import { isImplementation } from '../../src/compiler/functions.js';
import { typeInfoOf } from '../../src/compiler/type-info.js';
import { compile, fileOf } from '../support/compiler.js';
import { batches, PROGRAMS } from './programs.js';
import { SURROUNDINGS, wideFunction } from './wide-functions.js';

/** The steps that the first function of each text costs, and the paths that it gives. */
function costsOf(texts: readonly string[]) {
  const program = compile(Object.fromEntries(texts.map((text, index) => [`${index}.ts`, text + SURROUNDINGS])));
  const typeInfo = typeInfoOf(program);
  const cases = casesOf(typeInfo, typeInfo.checker.getAnyType());
  return texts.map((text, index) => {
    const statements: readonly ts.Node[] = fileOf(program, `${index}.ts`).statements;
    const fn = statements.find(isImplementation) ?? expect.unreachable(text);
    const budget = new Budget(fn, cases.length);
    const paths = exploreFunction(typeInfo, fn, 0, { cases, budget })?.length;
    return { text, steps: budget.steps, paths };
  });
}

test('no function of under 100 lines gets past its budget', { timeout: 60_000 + PROGRAMS * 100 }, () => {
  let followed = 0;
  for (const batch of batches(wideFunction)) {
    for (const { text, steps, paths } of costsOf(batch)) {
      expect(steps, text).toBeLessThan(33_000);
      expect(paths ?? 0, text).toBeLessThanOrEqual(steps);
      if (paths) followed++;
    }
  }
  expect(followed).toBeGreaterThan(PROGRAMS / 20);
});

const READS = ['user.address.city', 'order.total.net', 'cart.total.tax', 'shop.owner.name', 'card.holder.name'].map(
  (path) => `body.${path}`,
);

test.each([
  ['arguments', `hidden(${READS.join()})`],
  ['the arguments of a constructor', `new Box(${READS.join()})`],
  ['an array', `[${READS.join()}]`],
  ['an object', `{ ${READS.map((read, index) => `k${index}: ${read}`).join()} }`],
  ['a template', '`${' + READS.join('}${') + '}`'],
  ['a sum', READS.join(' + ')],
])('properties that are only read into %s are not split into cases', (_title, code) => {
  const [cost] = costsOf([`function tested(body: any) { return ${code}; }`]);
  expect(cost?.paths).toBeLessThan(30);
  expect(cost?.steps).toBeLessThan(500);
});
