import { testRule } from '../support/rule-tester.js';

const returning = (result: string) =>
  `const size = (v: string | null) => ${result}; print(size('ab'), size(''), size(null));`;

testRule(
  'no-boolean-call-condition',
  {
    'a conversion': returning('[Boolean(v), v]'),
    'a test that no use depends on': returning("(Boolean(v) ? 'some' : 'none')"),
    'a use in the branch that learns nothing': returning("(Boolean(v) ? 'some' : v)"),
    'a stored test of a property that can change':
      'export function size(box: { v?: string }) { const has = Boolean(box.v); return has && box.v; }',
    'without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: returning('Boolean(v) && v.length'),
    },

    'a test in an exported constant':
      'declare const name: string | undefined; export const has = Boolean(name); if (has) print(name);',
  },
  {
    'only truthiness is read': {
      code: returning('(Boolean(v) ? v.length : 0)'),
      reports: 'noNarrowing',
      fix: ['Boolean(v)', 'v'],
    },
    'the value is kept': {
      code: returning('Boolean(v) && v.length'),
      reports: 'noNarrowing',
      fix: ['Boolean(v)', '!!v'],
    },
    'grouping and comments stay': {
      code: returning('(!Boolean(/* set */ v && v.trim()) ? 0 : v.length)'),
      reports: 'noNarrowing',
      fix: ['!Boolean(', '!('],
    },
    coercion: {
      options: { coercion: 'Boolean' },
      code: returning('Boolean(v) && v.length'),
      reports: 'noNarrowing',
      suggests: { negateTwice: ['Boolean(v)', '!!v'] },
    },
    'a later test of what is ruled out': {
      code: returning('(Boolean(v) ? v === null : 0)'),
      reports: 'noNarrowing',
      suggests: { dropCall: ['Boolean(v)', 'v'] },
    },
    'a case of switch (true)': {
      code: returning('{ switch (true) { case Boolean(v): return v.length; } }'),
      reports: 'noNarrowing',
      fix: ['Boolean(v)', '!!v'],
    },

    'a comment before a trailing comma': {
      code: returning('(Boolean(v /* set */,) ? v.length : 0)'),
      reports: 'noNarrowing',
      fix: ['Boolean(v /* set */,)', '(v /* set */)'],
    },
    'a function that is always there': {
      code: returning('{ if (Boolean(v && print)) return v.length; }'),
      reports: 'noNarrowing',
      fix: ['Boolean(v && print)', '!!(v && print)'],
    },

    'a default under the negated test': {
      code: returning("{ if (!Boolean(v)) v = 'none'; return v.length; }"),
      reports: 'noNarrowing',
      fix: ['Boolean(v)', 'v'],
    },
    'an assignment keeps its parentheses': {
      code: returning('{ if (Boolean(v = v && v.trim())) return v.length; }'),
      reports: 'noNarrowing',
      fix: ['Boolean(', '('],
    },

    'a larger condition that would narrow too much': {
      code: 'export const f = (v: Date | null) => (!Boolean(v) || !v ? v instanceof Date : 0);',
      reports: 'noNarrowing',
      suggests: { dropCall: ['Boolean(v)', 'v'] },
      leaves: [2358],
    },
  },
);
