import { defineConfig } from 'rolldown';

// Only our own source is joined. Every package stays an import.
const PACKAGES = /^[@a-z][^:]*$/;

export default defineConfig([
  {
    input: './src/index.ts',
    platform: 'node',
    external: PACKAGES,
    logLevel: 'warn',
    output: { file: 'dist/index.js' },
  },
  {
    input: './src/cli/main.ts',
    platform: 'node',
    // The command imports the plugin that is built above.
    external: [PACKAGES, '../index.js'],
    makeAbsoluteExternalsRelative: false,
    logLevel: 'warn',
    output: { dir: 'dist/cli', chunkFileNames: '[name].js', cleanDir: true },
  },
]);
