import { testRule } from '../support/rule-tester.js';

testRule(
  'no-boolean-call-condition',
  {
    'a conversion': `
      const size = (v: string | null) => [Boolean(v), v];
      print(size('ab'), size(''), size(null));
    `,

    'a test that no use depends on': `
      const size = (v: string | null) => (Boolean(v) ? 'some' : 'none');
      print(size('ab'), size(''), size(null));
    `,

    'a use in the branch that learns nothing': `
      const size = (v: string | null) => (Boolean(v) ? 'some' : v);
      print(size('ab'), size(''), size(null));
    `,

    'a stored test of a property that can change': `
      export function size(box: { v?: string }) {
        const has = Boolean(box.v);
        return has && box.v;
      }
    `,

    'without strictNullChecks': {
      compilerOptions: { strictNullChecks: false },
      code: `
        const size = (v: string | null) => Boolean(v) && v.length;
        print(size('ab'), size(''), size(null));
      `,
    },

    'a test in an exported constant': `
      declare const name: string | undefined;
      export const has = Boolean(name);
      if (has) print(name);
    `,

    'a later test of what is ruled out, which is no cost': `
      const size = (v: string | null) => (Boolean(v) ? v === null : 0);
      print(size('ab'), size(''), size(null));
    `,

    'a choice, which no test narrows': `
      export function year(known: boolean, day: Date | null) {
        return Boolean(known ? day : null) ? day?.getFullYear() : 0;
      }
    `,

    'a fallback, which no test narrows': `
      export function first(tags?: string[]) {
        return Boolean(tags ?? null) ? tags?.[0] : '';
      }
    `,

    'an element under a key that changes': `
      export function show(slots: (Date | null)[], at: number) {
        while (at-- > 0) {
          if (Boolean(slots[at])) print(slots[at]?.getDay());
        }
      }
    `,

    'a chain whose other tests do the narrowing': `
      export const isDay = (input: unknown) =>
        Boolean(input) && input instanceof Date && input.getDay() > 0;
    `,

    'a function of the project that is called Boolean': `
      function Boolean(value: unknown) {
        return value === 'yes';
      }

      export const size = (text: string | null) => (Boolean(text) ? text!.length : 0);
    `,

    'spread arguments': `
      export const size = (texts: [string] | [null]) => (Boolean(...texts) ? texts[0]!.length : 0);
    `,

    'a cast that claims more than the test proves': `
      export const size = (id: string | number | null) => (Boolean(id) ? (id as string).length : 0);
    `,

    'an error that would only give way to another': `
      export function codeOf(error: unknown) {
        return Boolean(error) && error.code;
      }
    `,
  },
  {
    'only truthiness is read': {
      code: `
        const size = (v: string | null) => (Boolean(v) ? v.length : 0);
        print(size('ab'), size(''), size(null));
      `,
      reports: 'noNarrowing',
      output: `
        const size = (v: string | null) => (v ? v.length : 0);
        print(size('ab'), size(''), size(null));
      `,
    },

    'the value is kept': {
      code: `
        const size = (v: string | null) => Boolean(v) && v.length;
        print(size('ab'), size(''), size(null));
      `,
      reports: 'noNarrowing',
      output: `
        const size = (v: string | null) => !!v && v.length;
        print(size('ab'), size(''), size(null));
      `,
    },

    'grouping and comments stay': {
      code: `
        const size = (v: string | null) => (!Boolean(/* set */ v && v.trim()) ? 0 : v.length);
        print(size('ab'), size(''), size(null));
      `,
      reports: 'noNarrowing',
      output: `
        const size = (v: string | null) => (!(/* set */ v && v.trim()) ? 0 : v.length);
        print(size('ab'), size(''), size(null));
      `,
    },

    coercion: {
      options: { coercion: 'Boolean' },
      code: `
        const size = (v: string | null) => Boolean(v) && v.length;
        print(size('ab'), size(''), size(null));
      `,
      reports: 'noNarrowing',
      suggestions: {
        negateTwice: `
          const size = (v: string | null) => !!v && v.length;
          print(size('ab'), size(''), size(null));
        `,
      },
    },

    'a case of switch (true)': {
      code: `
        const size = (v: string | null) => {
          switch (true) {
            case Boolean(v):
              return v.length;
          }
        };

        print(size('ab'), size(''), size(null));
      `,
      reports: 'noNarrowing',
      output: `
        const size = (v: string | null) => {
          switch (true) {
            case !!v:
              return v.length;
          }
        };

        print(size('ab'), size(''), size(null));
      `,
    },

    'a comment before a trailing comma': {
      code: `
        const size = (v: string | null) => (Boolean(v /* set */,) ? v.length : 0); print(size('ab'), size(''), size(null));
      `,
      reports: 'noNarrowing',
      output: `
        const size = (v: string | null) => ((v /* set */) ? v.length : 0); print(size('ab'), size(''), size(null));
      `,
    },

    'a function that is always there': {
      code: `
        const size = (v: string | null) => {
          if (Boolean(v && print)) return v.length;
        };

        print(size('ab'), size(''), size(null));
      `,
      reports: 'noNarrowing',
      output: `
        const size = (v: string | null) => {
          if (!!(v && print)) return v.length;
        };

        print(size('ab'), size(''), size(null));
      `,
    },

    'a default under the negated test': {
      code: `
        const size = (v: string | null) => {
          if (!Boolean(v)) v = 'none';
          return v.length;
        };

        print(size('ab'), size(''), size(null));
      `,
      reports: 'noNarrowing',
      output: `
        const size = (v: string | null) => {
          if (!v) v = 'none';
          return v.length;
        };

        print(size('ab'), size(''), size(null));
      `,
    },

    'an assignment keeps its parentheses': {
      code: `
        const size = (v: string | null) => { if (Boolean(v = v && v.trim())) return v.length; }; print(size('ab'), size(''), size(null));
      `,
      reports: 'noNarrowing',
      output: `
        const size = (v: string | null) => { if ((v = v && v.trim())) return v.length; }; print(size('ab'), size(''), size(null));
      `,
    },

    'a branch that would narrow too much': {
      code: `
        export function g(v: Date | null) {
          return !Boolean(v) ? v instanceof Date : v.getTime();
        }
      `,
      reports: 'noNarrowing',
      says: '`Boolean()` does not narrow, so `v` can still be `null` where this test guards it.',
      suggestions: {
        dropCall: `
          export function g(v: Date | null) {
            return !v ? v instanceof Date : v.getTime();
          }
        `,
      },
      leaves: [2358],
    },

    'a ! that made up for it': {
      code: `
        function shout(word?: string) {
          return Boolean(word) ? word!.toUpperCase() : '?';
        }

        print(shout('a'), shout(''), shout());
      `,
      reports: 'noNarrowing',
      says: '`Boolean()` does not narrow, so `word` can still be `undefined` where this test guards it.',
      output: `
        function shout(word?: string) {
          return word ? word.toUpperCase() : '?';
        }

        print(shout('a'), shout(''), shout());
      `,
    },

    'a guard, whose result is a boolean already': {
      code: `
        function isLong(text: string | null) {
          return Boolean(isText(text)) && text!.length > 2;
        }

        print(isLong('abc'), isLong(''), isLong(null));
      `,
      reports: 'noNarrowing',
      output: `
        function isLong(text: string | null) {
          return isText(text) && text.length > 2;
        }

        print(isLong('abc'), isLong(''), isLong(null));
      `,
    },
  },
);
