import narrowing from 'eslint-plugin-narrowing';

export default [narrowing.configs.standalone];
