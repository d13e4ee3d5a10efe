// Patterns are relative to the root of the repository, where ESLint runs.
import js from '@eslint/js';
import globals from 'globals';

const BROWSER_SOURCES = ['**/src/main/**/*.js', '**/src/test/resources/live/**/*.js'];

export default [
  { ignores: ['**/target/**', '**/node_modules/**'] },
  js.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  { files: BROWSER_SOURCES, languageOptions: { globals: globals.browser } },
  { ignores: BROWSER_SOURCES, languageOptions: { globals: globals.node } },
];
