import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist/', 'data/', 'test/fixtures/'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: { curly: ['error', 'multi-line'], eqeqeq: 'error', 'no-nested-ternary': 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}', 'migrations/*.ts', 'ormconfig.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/designer/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    // A note is a script whose functions ivrd calls.
    files: ['examples/**/*.js'],
    languageOptions: { sourceType: 'script' },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { vars: 'local' }] },
  },
);
