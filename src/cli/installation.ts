// The lines that add the plugin to a project.
import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { declaredRange, releaseOf, versionIn } from './packages.js';
import { commonFolder, findUp, isWithin, shown, upwards } from './paths.js';
import type { Plan, Project } from './projects.js';

const PLUGIN = 'eslint-plugin-narrowing';

/** By the file that shows which package manager a project uses. */
const INSTALL_COMMANDS = Object.entries({
  'package-lock.json': 'npm install --save-dev',
  'pnpm-lock.yaml': 'pnpm add --save-dev',
  'yarn.lock': 'yarn add --dev',
  'bun.lock': 'bun add --dev',
});

const CONFIG_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);
const MOST_PATTERNS = 6;

/** The project keeps its compiler. TypeScript 7 has no API for the parser, so it moves aside for 6 and stays `tsc`. */
function compilersFor(folder: string): string[] {
  const version = versionIn(folder, 'typescript');
  if (version === undefined) return ['typescript@6.0'];
  if ((releaseOf(version) ?? 0) < 700) return [];
  return [`@typescript/native@npm:typescript@~${version}`, 'typescript@npm:@typescript/typescript6@6'];
}

function installCommand(folder: string): string {
  const [command = 'npm install --save-dev'] = upwards(folder).flatMap((place) =>
    INSTALL_COMMANDS.filter(([name]) => existsSync(join(place, name))).map(([, text]) => text),
  );
  const flags = existsSync(join(folder, 'pnpm-workspace.yaml')) ? ['--workspace-root'] : [];
  const eslint = declaredRange(folder, 'eslint') === undefined ? ['eslint'] : [];
  return [command, ...flags, PLUGIN, ...eslint, ...compilersFor(folder)].join(' ');
}

/** The top folders and files of a project, so that a config leaves alone what no tsconfig holds. */
function patternsOf({ config, files }: Project, root: string): string[] {
  const depth = Math.max(1, dirname(config.path).split(sep).length - root.split(sep).length + 1);
  return files
    .filter((file) => /\.[cm]?tsx?$/.test(file) && isWithin(file, root))
    .map((file) => {
      const parts = relative(root, file).split(sep);
      return parts.length > depth ? `${parts.slice(0, depth).join('/')}/**/*.{ts,tsx,mts,cts}` : parts.join('/');
    });
}

function configLines({ projects }: Plan, root: string, preset: string): string[] {
  const patterns = [...new Set(projects.flatMap((project) => patternsOf(project, root)))];
  const files =
    patterns.length === 0 || patterns.length > MOST_PATTERNS
      ? []
      : [`files: [${patterns.map((one) => `'${one}'`).join(', ')}],`];
  const rules = preset === 'strict' ? ['rules: narrowing.configs.strict.rules,'] : [];
  const entry = ['...narrowing.configs.standalone,', ...files, ...rules];
  return ['{', ...indented(entry), '},'];
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

function newConfig(home: string, plan: Plan, preset: string): string[] {
  // ESLint would otherwise read every JavaScript file, bundles included.
  const entries = ["{ ignores: ['**/*.{js,mjs,cjs}'] },", ...configLines(plan, home, preset)];
  return ['// eslint.config.mjs', `import narrowing from '${PLUGIN}';`, 'export default [', ...indented(entries), '];'];
}

function additionTo(config: string, home: string, plan: Plan, preset: string): string[] {
  return [
    `// ${relative(home, config)}`,
    /\.c[jt]s$/.test(config) ? `const narrowing = require('${PLUGIN}');` : `import narrowing from '${PLUGIN}';`,
    '// If the config already lints with types, add to its list:',
    `narrowing.configs.${preset},`,
    '// If it does not:',
    ...configLines(plan, dirname(config), preset),
  ];
}

/** Nothing for a project that has the plugin. */
export function installation(plan: Plan, preset: string): string[] {
  const folder = commonFolder(plan.projects.map(({ config }) => dirname(config.path)));
  const home = dirname(findUp(folder, 'package.json') ?? join(folder, 'package.json'));
  if (plan.projects.length === 0 || declaredRange(home, PLUGIN) !== undefined) return [];
  const config = CONFIG_NAMES.map((name) => findUp(home, name)).find((path) => path !== undefined);
  const lines = config === undefined ? newConfig(home, plan, preset) : additionTo(config, home, plan, preset);
  const isTooOld = (releaseOf(versionIn(home, 'eslint')) ?? Infinity) < 922;
  return [
    `To run these rules with ESLint every day${isTooOld ? ', update it to 9.22 or later. Then' : ''}:`,
    indented([...(shown(home) === '.' ? [] : [`cd ${shown(home)}`]), installCommand(home), '', ...lines]).join('\n'),
  ];
}
