import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import vitest from '@vitest/eslint-plugin';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Each project may import the projects listed here and everything below them. */
const below = {
  input: [],
  numerics: ['input'],
  rf: ['numerics'],
  patterns: ['rf'],
  solver: ['patterns'],
  mimo: ['patterns'],
  networks: ['rf'],
  layout: ['networks', 'solver'],
  antennas: ['solver'],
  campaign: ['antennas', 'layout', 'mimo'],
  pipeline: ['campaign'],
  report: ['campaign'],
  runtime: ['input'],
  store: ['campaign'],
  activities: ['store', 'pipeline'],
  workflows: ['activities'],
  control: ['workflows', 'runtime', 'report'],
  api: ['control'],
  worker: ['control'],
  server: ['api', 'worker'],
  cli: ['server'],
  web: ['report'],
  library: ['pipeline'],
};
const reachable = (project) => [project, ...below[project].flatMap(reachable)];
const pure = [
  'input',
  'numerics',
  'rf',
  'patterns',
  'solver',
  'mimo',
  'networks',
  'layout',
  'antennas',
  'campaign',
  'pipeline',
];
const tests = ['**/*.test.{ts,tsx}', '**/fixtures/**', 'test/**'];

const depConstraints = Object.keys(below).map((project) => ({
  sourceTag: `project:${project}`,
  onlyDependOnLibsWithTags: [...new Set(reachable(project))].map((name) => `project:${name}`),
  bannedExternalImports: [
    ...(project === 'store' ? [] : ['@prisma/*']),
    ...(pure.includes(project) ? ['@temporalio/*'] : []),
  ],
}));

export default defineConfig(
  globalIgnores(['**/dist', '**/generated', '**/out', '.nx']),
  js.configs.recommended,
  tseslint.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-undef': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['apps/**', 'libs/**'].map((folder) => `${folder}/*.{ts,tsx}`),
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': [
        'error',
        { depConstraints, checkDynamicDependenciesExceptions: ['@portweave/**'] },
      ],
    },
  },
  {
    files: pure.map((project) => `libs/${project}/src/**/*.ts`),
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', 'fs', 'node:fs', 'node:fs/promises', 'node:child_process'] },
  },
  {
    // AssemblyScript is checked by its own compiler.
    files: [...tests, '**/*.{js,mjs}', '**/*.config.ts', '**/assembly/**'],
    extends: [tseslint.configs.disableTypeChecked],
  },
  {
    files: [...tests, '**/*.{js,mjs}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  {
    files: ['**/*.test.{ts,tsx}'],
    extends: [vitest.configs.recommended],
    rules: {
      'vitest/no-disabled-tests': 'error',
      'vitest/valid-expect': ['error', { maxArgs: 2 }],
      'vitest/expect-expect': ['error', { assertFunctionNames: ['expect', 'expect*', 'fc.assert'] }],
    },
  },
);
