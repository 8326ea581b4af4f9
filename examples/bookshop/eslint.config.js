import narrowing from 'eslint-plugin-narrowing';

export default [
  narrowing.configs.standalone,
  { ...narrowing.configs.strict, files: narrowing.configs.standalone.files },
];
