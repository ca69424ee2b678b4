import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const SERVICES = ['intake', 'model-builder', 'solver', 'balance-ledger', 'notifier'];
const tests = ['**/*.test.ts', '**/testing/**', 'test/**'];

const mayNotImport = (files, group, message) => ({
  files,
  ignores: tests,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
});

export default defineConfig(
  { ignores: ['**/dist/'] },
  js.configs.recommended,
  { files: ['**/*.{ts,tsx}'], extends: [tseslint.configs.recommended] },
  {
    files: ['**/src/**/*.{ts,tsx}'],
    ignores: tests,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      eqeqeq: 'error',
    },
  },
  mayNotImport(
    ['services/*/src/**'],
    SERVICES.map((name) => `@turnario/${name}`),
    'No service imports another.',
  ),
  {
    files: ['packages/web/src/**'],
    ignores: tests,
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(node:|zod$|@turnario/(?!roster/pages$))',
              allowTypeImports: true,
              message: 'The pages load only the light entry, @turnario/roster/pages.',
            },
          ],
        },
      ],
    },
  },
  mayNotImport(['packages/roster/src/**'], ['node:*', '@turnario/*'], 'The domain does no I/O.'),
  mayNotImport(
    ['packages/roster/src/check/**'],
    ['node:*', '@turnario/*', '**/model/*', '**/rules/*'],
    'The checker is a second opinion: it shares nothing with what the solvers read.',
  ),
);
