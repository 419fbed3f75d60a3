import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const core = ['payroll', 'mappings', 'layouts', 'connectors', 'feeds'];
const hub = [...core, 'ledger', 'transport', 'events', 'activities'];

/** Data moves down this table: a folder imports only the folders that it lists. */
const mayImport = {
  payroll: [],
  layouts: ['payroll'],
  mappings: ['payroll', 'layouts'],
  connectors: ['payroll', 'layouts'],
  feeds: core,
  ledger: ['payroll'],
  transport: [],
  events: ['payroll', 'ledger'],
  activities: hub,
  workflows: [],
  worker: [...hub, 'workflows'],
  console: [...hub, 'workflows', 'worker'],
  sandbox: [...hub, 'workflows', 'worker', 'console'],
  cli: [...hub, 'workflows', 'worker', 'console', 'sandbox'],
};

function importRule(folder) {
  const patterns = Object.keys(mayImport)
    .filter((other) => other !== folder && !mayImport[folder].includes(other))
    .map((other) => ({
      regex: `^(\\.\\./)+${other}(/|$)`,
      message: `${folder}/ may not import ${other}/: see docs/architecture.md.`,
      allowTypeImports: folder === 'workflows' && other === 'activities',
    }));
  if (folder === 'workflows') {
    patterns.push({ regex: '^(?!\\.|@temporalio/workflow$)', message: 'Workflow code runs in a sandbox.' });
  }
  if (core.includes(folder)) {
    patterns.push({
      regex: '^(pg|ssh2.*|kafkajs|@temporalio/.*|node:(net|https?|child_process))$',
      message: 'The core touches no network or database.',
    });
  }
  return {
    files: [`src/${folder}/**/*.ts`],
    ignores: ['**/*.test.ts'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

const NO_CLOCK = 'The core has no clock: take the date as an argument.';

export default defineConfig(
  { ignores: ['dist/', 'coverage/', '.pensionfeed/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: core.map((folder) => `src/${folder}/**/*.ts`),
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message: NO_CLOCK },
        { selector: "MemberExpression[object.name='Date'][property.name='now']", message: NO_CLOCK },
      ],
    },
  },
  Object.keys(mayImport).map(importRule),
  {
    files: ['**/*.{mjs,cjs}'],
    languageOptions: {
      globals: Object.fromEntries(
        ['process', 'console', 'URL', 'Buffer', 'performance', 'AbortController'].map((name) => [name, 'readonly']),
      ),
    },
  },
);
