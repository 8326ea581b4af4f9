// Where each rule puts its report: the text between « and ».
import { describe, expect, test } from 'vitest';
import plugin from '../../src/index.js';
import { compile, fileOf } from '../support/compiler.js';
import { dedent } from '../support/dedent.js';
import { lint } from '../support/linter.js';
import { required, unmarked } from '../support/nodes.js';

interface Place {
  code: string;
  /** The id of the only report. */
  reports: string;
  options?: Record<string, unknown>;
}

const PLACES: Record<string, Record<string, Place>> = {
  'no-boolean-call-condition': {
    'the call of Boolean': {
      code: `
        export function caption(photo: { title: string } | undefined) {
          return «Boolean(photo)» && photo.title;
        }
      `,
      reports: 'noNarrowing',
    },
  },

  'no-stale-narrowing': {
    'the name of the variable': {
      code: `
        export function last(words: string[]) {
          let «found»: string | null = null;
          words.forEach((word) => (found = word));
          return found;
        }
      `,
      reports: 'staleValue',
    },
  },

  'no-ineffective-predicate': {
    'the call of an assertion that cannot hold': {
      code: `
        export function show(count: number) {
          «needText(count)»;
        }
      `,
      reports: 'impossible',
    },

    'a guard that no element can pass': {
      code: `
        declare const counts: number[];
        export const names = counts.filter(«isText»);
      `,
      reports: 'impossible',
    },

    'a guard that misses the overload for guards': {
      code: `
        declare function isKey(value: unknown): value is string | symbol;
        declare const cells: (string | Date)[];
        export const keys = cells.filter(«isKey»);
      `,
      reports: 'wrongOverload',
    },

    'the call at which a claim collapses': {
      code: `
        const isName = <T>(value: T): value is Extract<T, string> => typeof value === 'string';
        export const title = (input: unknown) => («isName(input)» ? input : 'Untitled');
      `,
      reports: 'collapsed',
    },

    'the name of a wrapper that erases a guard': {
      code: `
        declare function timed<A extends unknown[], R>(fn: (...all: A) => R): (...all: A) => R;
        export const test = «timed»(isText);
      `,
      reports: 'erased',
    },

    'a decorator that erases a guard': {
      code: `
        declare function timed<A extends unknown[], R>(method: (...all: A) => R, context: unknown): (...all: A) => R;

        export class Checks {
          «@timed»
          isDay(input: unknown): input is Date {
            return input instanceof Date;
          }
        }
      `,
      reports: 'erased',
    },

    'the name of a shadowed overload': {
      code: `
        declare function first<T>(items: T[], test: (item: T) => boolean): T;
        declare function «first»<T, S extends T>(items: T[], test: (item: T) => item is S): S;
      `,
      reports: 'shadowed',
    },

    'the whole of a shadowed overload that has no name': {
      code: `
        export interface First {
          <T>(items: T[], test: (item: T) => boolean): T;
          «<T, S extends T>(items: T[], test: (item: T) => item is S): S;»
        }
      `,
      reports: 'shadowed',
    },

    'the name of a guard whose answer is thrown away': {
      code: `
        declare const input: unknown;
        «isText»(input);
      `,
      reports: 'discarded',
    },

    'the variable that hides an answer': {
      code: `
        export function size(input: unknown) {
          const «valid»: boolean = isText(input);
          return valid ? input.length : 0;
        }
      `,
      reports: 'hiddenResult',
    },

    'a predicate that asserts true': {
      code: `
        export function ensure(condition: boolean): «asserts condition is true» {
          if (!condition) stop();
        }
      `,
      reports: 'assertsTrue',
    },
  },

  'no-lost-narrowing': {
    'the tested property, not its use in the callback': {
      code: `
        export function recent(dates: number[], range: { from?: number }) {
          if (!«range.from») return dates;
          return dates.filter((date) => date >= range.from!);
        }
      `,
      reports: 'callback',
    },

    'the first of two calls': {
      code: `
        export function title(page: { heading(): string | undefined }) {
          return «page.heading()» !== undefined ? page.heading().trim() : 'Untitled';
        }
      `,
      reports: 'calledTwice',
    },
  },

  'no-nested-assertion': {
    'the callee of a nested call': {
      code: `
        export function initial(name: string | undefined) {
          name || «stop»('No name');
          return name.charAt(0);
        }
      `,
      reports: 'wrappedNever',
    },

    'the callee with its `call`': {
      code: `
        declare const input: unknown;
        «needText.call»(undefined, input);
      `,
      reports: 'indirect',
    },

    'an assertion that is passed as a callback': {
      code: `
        declare const cells: unknown[];
        export const names = cells.map(«needText»);
      `,
      reports: 'callback',
    },
  },

  'no-unnarrowed-check': {
    'the call of has, not that of get': {
      code: `
        export function shipping(rates: Map<string, number>, country: string) {
          if (!«rates.has(country)») return 'No delivery';
          return rates.get(country)!.toFixed(2);
        }
      `,
      reports: 'hasThenGet',
    },

    'the call of a check': {
      code: `
        export function price(input: unknown) {
          return «Number.isFinite(input)» ? (input as number) : 0;
        }
      `,
      reports: 'numberCheck',
    },
  },

  'no-unnarrowed-filter': {
    'a callback that is passed by name': {
      code: `
        declare const deadlines: (Date | undefined)[];
        export const known = deadlines.filter(«Boolean»);
      `,
      reports: 'unnarrowed',
    },

    'the head of an arrow function': {
      code: `
        declare const deadlines: (Date | undefined)[];
        export const known = deadlines.filter(«(deadline) =>» deadline);
      `,
      reports: 'unnarrowed',
    },

    'the head of a function expression': {
      code: `
        declare const deadlines: (Date | undefined)[];
        export const known = deadlines.filter(«function (deadline)» {
          return deadline;
        });
      `,
      reports: 'unnarrowed',
    },
  },

  'no-unnecessary-predicate': {
    'the predicate': {
      code: `
        declare const replies: (string | null)[];
        export const given = replies.filter((reply): «reply is string» => reply !== null);
      `,
      reports: 'unnecessary',
    },
  },

  'no-unsound-predicate': {
    'the written predicate, not the name': {
      code: `
        export function isTable(value: unknown): «value is object» {
          return typeof value === 'object';
        }
      `,
      reports: 'accepts',
    },

    'the name of a function that takes its predicate from its type': {
      code: `
        export const «needTable»: Check<object> = (value) => {
          if (typeof value !== 'object') stop();
        };
      `,
      reports: 'letsThrough',
    },

    'the head of a function that has neither': {
      code: `
        declare function register(check: Check<object>): void;
        register(«(value) =>» {
          if (typeof value !== 'object') stop();
        });
      `,
      reports: 'letsThrough',
    },

    'the first line of a long predicate': {
      code: `
        export function isPoint(value: unknown): «value is {»
          x: number;
          y: number;
        } {
          return typeof value === 'object';
        }
      `,
      reports: 'accepts',
    },

    'the predicate of a one-sided guard': {
      options: { falseBranch: 'always' },
      code: `
        export const isFilled = (text: string | null): «text is string» => !!text;
      `,
      reports: 'oneSided',
    },

    'the call whose false branch is misled': {
      code: `
        const isWord = (value: unknown): value is string => isText(value) && value !== '';
        export const label = (page: number | string) => («isWord(page)» ? page : page.toFixed());
      `,
      reports: 'misledBranch',
    },
  },

  'no-unsound-predicate-alias': {
    'the value, not the name that it is given': {
      code: `
        export const needHost: Check<string> = «needCount»;
      `,
      reports: 'otherType',
    },

    'one branch of a conditional': {
      code: `
        declare const strict: boolean;
        export const needHost: Check<string> = strict ? needText : «needCount»;
      `,
      reports: 'otherType',
    },

    'an argument': {
      code: `
        declare function readSetting(name: string, check: Check<string>): string;
        readSetting('host', «isText»);
      `,
      reports: 'guard',
    },

    'the value of a property': {
      code: `
        export const checks: Record<string, Check<string>> = { host: needText, port: «needCount» };
      `,
      reports: 'otherType',
    },

    'a spread': {
      code: `
        const defaults = { host: needCount };
        export const checks: { host: Check<string> } = { «...defaults» };
      `,
      reports: 'otherType',
    },

    'the name of a method in a literal': {
      code: `
        export const checks: { host: Check<string> } = {
          async «host»(value) {
            needText(value);
          },
        };
      `,
      reports: 'async',
    },

    'the name of a member of a class': {
      code: `
        export class Checks implements Record<'host', Check<string>> {
          «host»: Check<number> = needCount;
        }
      `,
      reports: 'otherType',
    },

    'the interface, where the member is inherited': {
      code: `
        interface HostChecks {
          host: Check<string>;
        }
        declare class Defaults {
          host: Check<number>;
        }

        export class Checks extends Defaults implements «HostChecks» {}
      `,
      reports: 'otherType',
    },
  },

  'prefer-assertion-signature': {
    'the name of the function': {
      code: `
        export function «requireToken»(token: string | undefined) {
          if (token === undefined) throw new Error('Sign in first');
        }
      `,
      reports: 'missingAssertion',
    },
  },

  'prefer-type-predicate': {
    'the name of a function': {
      code: `
        export function «isLoaded»(page: string | null): boolean {
          return page !== null;
        }
      `,
      reports: 'missingGuard',
    },

    'the name of the constant that holds a function': {
      code: `
        export const «isLoaded» = (page: string | null): boolean => page !== null;
      `,
      reports: 'missingGuard',
    },
  },

  'require-assertion-annotation': {
    'the name that lacks a type, not its calls': {
      code: `
        const «needName» = needText;
        declare const first: unknown, last: unknown;
        needName(first);
        needName(last);
      `,
      reports: 'unannotated',
    },

    'the new name in a pattern': {
      code: `
        declare const checks: { text: Check<string> }, input: unknown;
        const { text: «needName» } = checks;
        needName(input);
      `,
      reports: 'destructured',
    },

    'the callee, where it has no name': {
      code: `
        declare const input: unknown;
        «need(isText)»(input);
      `,
      reports: 'notAName',
    },

    'the name of a function that always throws': {
      code: `
        function «quit»(reason: string) {
          throw new Error(reason);
        }

        export function year(date: Date | null) {
          if (!date) quit('No date');
          return date.getFullYear();
        }
      `,
      reports: 'alwaysThrows',
    },
  },
};

const places = Object.values(PLACES).flatMap((byTitle) => Object.values(byTitle));
const nameOf = (place: Place): string => `case${places.indexOf(place)}.ts`;
const program = compile(Object.fromEntries(places.map((place) => [nameOf(place), unmarked(dedent(place.code))])));

/** Each report of `rule`, with its span marked in the code. */
function reportsOn(rule: string, place: Place): Place[] {
  const filename = nameOf(place);
  const file = fileOf(program, filename);
  const { text } = file;
  const offsetOf = (line: number, column: number): number => file.getPositionOfLineAndCharacter(line - 1, column - 1);
  return lint(text, {
    program,
    filename,
    rules: { [`narrowing/${rule}`]: ['error', ...(place.options ? [place.options] : [])] },
  }).map(({ messageId, line, column, endLine, endColumn }) => {
    const [start, end] = [offsetOf(line, column), offsetOf(required(endLine), required(endColumn))];
    return {
      code: `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
      reports: required(messageId),
    };
  });
}

describe.each(Object.entries(PLACES))('%s reports at', (rule, byTitle) => {
  test.each(Object.entries(byTitle))('%s', (_title, place) => {
    expect(reportsOn(rule, place)).toEqual([{ code: dedent(place.code), reports: place.reports }]);
  });
});

test('every rule has its places listed', () => {
  expect(Object.keys(PLACES).sort()).toEqual(Object.keys(plugin.rules).sort());
});
