import { runInThisContext } from 'node:vm';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { isImplementation } from '../../src/compiler/functions.js';
import { ownSignature, predicateOf } from '../../src/compiler/signatures.js';
import { type TypeInfo, typeInfoOf } from '../../src/compiler/type-info.js';
import { membersOf } from '../../src/compiler/types.js';
import { claimOf, type Example } from '../../src/interpreter/counterexamples/claims.js';
import { rejectedInsider } from '../../src/interpreter/counterexamples/rejected.js';
import { exploreFunction, passes } from '../../src/interpreter/explore.js';
import { narrowingOn } from '../../src/interpreter/narrowing.js';
import { factAt, type Place, readProperties, type State } from '../../src/interpreter/state.js';
import { faultOf } from '../../src/problems/predicates/faults.js';
import { type Case, casesOf, tagOfUnit } from '../../src/values/cases.js';
import { compile, emit, errorsIn, fileOf, PRELUDE_SCRIPT } from '../support/compiler.js';
import { batches, DECLARATIONS, HELPERS, PROGRAMS, RUNTIME, samplesOf, subject } from './programs.js';

type Anything = Record<string, unknown>;

const evaluate = runInThisContext(
  `(() => { ${PRELUDE_SCRIPT} ${RUNTIME} ${emit(HELPERS)} return (code) => eval(code); })()`,
) as (code: string) => unknown;
const values = new Map(samplesOf(['unknown']).map((code) => [code, evaluate(emit(`(${code})`))]));

const OBJECT_TYPES = evaluate(`({
  Date: (v) => v instanceof Date, Animal: (v) => v instanceof Animal, Dog: (v) => v instanceof Dog,
  'string[]': (v) => Array.isArray(v) && v.every(isText), 'any[]': Array.isArray, '() => number': (v) => typeof v === 'function',
  Box: (v) => v?.kind === 'box' && isCount(v.size), Note: (v) => v?.kind === 'note',
})`) as Record<string, (value: unknown) => boolean>;

function hasType(typeInfo: TypeInfo, value: unknown, type: ts.Type): boolean {
  return casesOf(typeInfo, type).some((one) => isOfCase(typeInfo, value, one));
}

function isOfCase(typeInfo: TypeInfo, value: unknown, { tag, type, unit, except, not }: Case): boolean {
  if (tag !== (value === null ? tagOfUnit(value) : typeof value)) return false;
  if (unit) return Object.is(unit.value, value);
  if (!value || except?.has(value as string) || not?.some((other) => hasType(typeInfo, value, other))) return false;
  return type && (tag === 'object' || tag === 'function')
    ? (OBJECT_TYPES[typeInfo.checker.typeToString(type)]?.(value) ?? false)
    : true;
}

function takesPath(typeInfo: TypeInfo, value: unknown, state: State, place: Place, present = true): boolean {
  return (
    factAt(state, place).cases.some((one) => !one.absent === present && isOfCase(typeInfo, value, one)) &&
    readProperties(state, place).every((child) =>
      takesPath(typeInfo, (value as Anything)[child.key], state, child, child.key in (value as Anything)),
    )
  );
}

function isExample(typeInfo: TypeInfo, value: unknown, { one, property }: Example): boolean {
  return (
    isOfCase(typeInfo, value, one) &&
    (!property || isExample(typeInfo, (value as Anything)[property.key], property.example))
  );
}

/** How `body` ends for a value. */
function runnerOf(body: string): (value: unknown) => string {
  const run = evaluate(`(v) => { ${body.replaceAll(/ as \w+( \| undefined)?/g, '')} }`) as (value: unknown) => unknown;
  return (value) => {
    try {
      return String(!!run(value));
    } catch (error) {
      return error instanceof TypeError ? 'crash' : 'throw';
    }
  };
}

function* generated() {
  for (const batch of batches(subject)) {
    const texts = batch.map(
      ({
        wide,
        claimed,
        body,
        condition,
      }) => `function claiming(v: ${wide.join(' | ')}): v is ${claimed.join(' | ')} { ${body} }
function inferred(v: ${wide.join(' | ')}) { return ${condition}; }
function asserting(v: ${wide.join(' | ')}): asserts v is ${claimed.join(' | ')} { if (!(${condition})) throw new Error(); }`,
    );
    const program = compile({
      'globals.ts': DECLARATIONS,
      ...Object.fromEntries(texts.map((text, index) => [`${index}.ts`, text + HELPERS])),
    });
    const typeInfo = typeInfoOf(program);
    for (const [index, { wide, body, condition }] of batch.entries()) {
      const [claiming, inferred, asserting] = fileOf(program, `${index}.ts`).statements.filter((node) =>
        isImplementation(node),
      );
      const predicate = claiming && predicateOf(typeInfo, ownSignature(typeInfo, claiming));
      const claim = predicate && claimOf(typeInfo, claiming, predicate);
      if (!claim?.type || !inferred) throw new Error(`Not a guard: ${texts[index]}`);
      const assertion = asserting && predicateOf(typeInfo, ownSignature(typeInfo, asserting));
      const guard = runnerOf(body);
      const samples = samplesOf(wide).map((code) => ({ code, value: values.get(code), end: guard(values.get(code)) }));
      const compiles = () => errorsIn(program, `${index}.ts`).length === 0;
      yield {
        typeInfo,
        claim,
        claimed: claim.type,
        inferred,
        samples,
        text: texts[index],
        compiles,
        guard,
        test: runnerOf(`return ${condition};`),
        asserted: assertion && claimOf(typeInfo, asserting, assertion),
      };
    }
  }
}

test('the analysis agrees with the running code and with the compiler', { timeout: 60_000 + PROGRAMS * 50 }, () => {
  const faults: string[] = [];
  const seen = { certain: 0, inferred: 0, counterexamples: 0, crashes: 0, assertions: 0 };

  for (const {
    typeInfo,
    claim,
    claimed,
    inferred,
    samples,
    text,
    compiles,
    guard,
    test: condition,
    asserted,
  } of generated()) {
    const fault = (what: string) => faults.push(`${what}\n${text}`);
    const cases = casesOf(typeInfo, claim.wide);

    // Each value takes one of the paths, and ends as every certain path for it says.
    const runs = exploreFunction(typeInfo, claim.fn, 0, { cases }) ?? [];
    for (const { code, value, end } of runs.length > 0 ? samples : []) {
      const own = runs.filter(({ state, root }) => takesPath(typeInfo, value, state, root));
      const certain = own.filter(({ state }) => !state.guess);
      seen.certain += certain.length;
      if (!own.some((run) => run.end === end) || certain.some((run) => run.end !== end))
        fault(`${code} ends in ${end}, and the analysis says ${own.map((run) => run.end).join()}`);
    }

    // Every counterexample goes the wrong way.
    const found = faultOf(typeInfo, claim);
    const insider = rejectedInsider(typeInfo, claim);
    // An example that is one value is tried as it is.
    const valuesOf = (example: Example) =>
      (example.one.unit && !example.property ? [example.one.unit.value] : samples.map(({ value }) => value)).filter(
        (value) => isExample(typeInfo, value, example),
      );
    const shows = (example: Example, end: string, inside?: boolean, run = guard) =>
      valuesOf(example).some(
        (value) => run(value) === end && (inside === undefined || hasType(typeInfo, value, claimed) === inside),
      );
    if (found?.kind === 'crash') seen.crashes++;
    if (found?.kind === 'crash' && !found.examples.every((example) => shows(example, 'crash')))
      fault('no such value makes it throw');
    const wrong = asserted && faultOf(typeInfo, asserted);
    if (wrong) seen.assertions++;
    if (wrong?.kind === 'neverPasses' && samples.some(({ value }) => condition(value) === 'true'))
      fault('the assertion can pass');
    if (
      wrong?.kind === 'throwsForFalsy' &&
      !wrong.examples.every((example) => shows(example, 'false', true, condition))
    )
      fault('the assertion lets it through');
    if (wrong?.kind === 'outsider' && !shows(wrong.example, 'true', false, condition))
      fault('no such outsider gets past the assertion');
    if (found ?? insider) seen.counterexamples++;
    if (found?.kind === 'outsider' && !shows(found.example, 'true', false)) fault('no such outsider passes');
    if (
      found?.kind === 'rejectedMember' &&
      samples.some(({ value, end }) => end === 'true' && hasType(typeInfo, value, found.member))
    )
      fault('the rejected member passes');
    // What an unseen function answers is not known, and the message says so.
    if (
      insider &&
      !/coin/.test(typeof insider.condition === 'object' ? (text ?? '') : '') &&
      !shows(insider, 'false', true)
    )
      fault('no such insider fails');

    // Where the compiler infers a predicate, the analysis keeps the same members.
    const actual = predicateOf(typeInfo, ownSignature(typeInfo, inferred))?.type;
    if (!actual || !compiles()) continue;
    const own = membersOf(actual).every((member) => membersOf(claim.wide).includes(member))
      ? exploreFunction(typeInfo, inferred, 0, { cases, trusting: true })
      : undefined;
    if (!own || own.some(({ state }) => state.guess)) continue;
    seen.inferred++;
    const kept = new Set(narrowingOn(typeInfo, claim.wide, own.filter(passes))?.kept ?? membersOf(claim.wide));
    if (membersOf(actual).length !== kept.size || !membersOf(actual).every((member) => kept.has(member)))
      fault(`the analysis differs from ${typeInfo.checker.typeToString(actual)}`);
  }

  expect(faults.sort((a, b) => a.length - b.length).slice(0, 12), `${faults.length} faults`).toEqual([]);
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(PROGRAMS / 150);
});
