import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['build/'] },
  js.configs.recommended,
  { files: ['tests/**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['docs/recipes/*.js', 'server/web/*.js', 'tests/node/{browser,playground*,reference*}.js'], languageOptions: { globals: globals.browser } },
];
