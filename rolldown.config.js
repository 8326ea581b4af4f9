import { defineConfig } from 'rolldown';

export default defineConfig({
  input: 'src/index.ts',
  platform: 'node',
  external: /^(typescript|@typescript-eslint\/.*)$/,
  logLevel: 'warn',
  output: { file: 'dist/index.js' },
});
