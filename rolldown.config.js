import { defineConfig } from 'rolldown';

export default defineConfig({
  input: './src/index.ts',
  platform: 'node',
  // Only our own source is joined. Every package stays an import.
  external: /^[@a-z][^:]*$/,
  logLevel: 'warn',
  output: { file: 'dist/index.js' },
});
