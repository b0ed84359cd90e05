import js from '@eslint/js';
import importX, { createNodeResolver } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importOrder } from './scripts/import-order-rule.js';

const TESTS = ['**/*.test.ts', 'src/testing/**'];

/** The layers that use neither the DOM nor Node. Each may import those before it. */
const PORTABLE = ['machine', 'toolchain', 'debugger', 'analysis', 'checks', 'lessons'];
/** The folders of src/ that each folder may import. */
const MAY_IMPORT = {
  ...Object.fromEntries(PORTABLE.map((layer, index) => [layer, PORTABLE.slice(0, index)])),
  workers: PORTABLE,
  cli: PORTABLE,
  api: [...PORTABLE, 'cli'],
  offline: [],
  ui: [...PORTABLE, 'workers'],
};
/** Every folder of src/ui. Each may import those before it. */
const UI_FOLDERS = [
  // The machine's Worker, the page's state, and shared widgets.
  'styles connection store common',
  // Saving and opening programs.
  'files saved documents',
  // Tools for one run, and for all runs.
  'present help branches past stops',
  'explore explore/jobs explore/sampling explore/outcomes',
  'explore/guide explore/why explore/fix explore/states explore/litmus',
  'kernel checks/ghost checks/ownership checks/flow checks/isolation checks',
  // The machine's parts, and the diagram that they make up.
  'motion memory core mmu cache',
  'devices devices/console devices/uart devices/disk devices/dma devices/timer devices/interrupts',
  'display c diagram',
  // The panes around the diagram.
  'lessons tabs editor editor/c source steps timeline code export header',
  // The layout, and main.tsx.
  'app embed .',
].flatMap((line) => line.split(' '));
const EXTENSIONS = ['.ts', '.tsx'];
const ON_NODE = ['cli', 'api'];
const HOST_GLOBALS = Object.keys({ ...globals.browser, ...globals.node }).filter(
  (name) => !(name in globals.builtin) && !['TextEncoder', 'TextDecoder', 'atob', 'btoa', 'WebAssembly'].includes(name),
);
const NODE_MODULES = { regex: '^node:', message: 'Only the command and the API may use Node.' };

const ASKS_WHICH_MEMORY_MODEL = {
  // `sc` is also a mnemonic, so it counts only beside something called `memory`.
  selector:
    ":matches(BinaryExpression, SwitchCase) > Literal[value='tso'], " +
    "BinaryExpression:matches([left.name='memory'], [left.property.name='memory']) > Literal[value='sc']",
  message: 'Ask the memory model what it does (src/machine/memory-model.ts), not which one it is.',
};

function layerRules(layer) {
  return {
    files: [`src/${layer}/**`],
    ignores: TESTS,
    rules: {
      'local/import-order': ['error', { mayImport: MAY_IMPORT, uiFolders: UI_FOLDERS }],
      ...(!ON_NODE.includes(layer) && { 'no-restricted-imports': ['error', { patterns: [NODE_MODULES] }] }),
      ...(PORTABLE.includes(layer) && { 'no-restricted-globals': ['error', ...HOST_GLOBALS] }),
    },
  };
}

/** How a test could be left out, pass without comparing, or run for ever. */
const UNSOUND_IN_TESTS = [
  {
    selector:
      'MemberExpression[property.name=/^(skip|skipIf|runIf|only|todo|fixme)$/]:matches([object.name=/^(it|test|describe)$/], [object.object.name=/^(it|test|describe)$/])',
    message: 'Every test runs. One that lacks what it needs must fail.',
  },
  {
    selector:
      'CallExpression:matches([callee.name=/^(it|test)$/], [callee.callee.property.name="each"], [callee.property.name="property"]) > :function > BlockStatement > IfStatement > ReturnStatement',
    message: 'This would pass without comparing. In a property, discard the case with fc.pre.',
  },
  {
    selector:
      'Property[key.name=/[tT]imeout$/]:matches([value.value=0], [value.name="Infinity"]), CallExpression:matches([callee.name=/^(it|test)$/], [callee.property.name=/^set.*Timeout$/]) > :matches(Literal[value=0], Identifier[name="Infinity"])',
    message: 'Every test has a time limit.',
  },
  {
    selector: 'ImportDeclaration[source.value=/child_process$/]',
    message: 'Start processes with src/testing/processes.ts, which gives them a time limit.',
  },
];

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  // Some of it runs in the page.
  { files: ['bench/suites/page.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': EXTENSIONS,
      'import-x/parsers': { '@typescript-eslint/parser': EXTENSIONS },
      'import-x/resolver-next': [createNodeResolver({ extensions: EXTENSIONS })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true, allowUnsafeDynamicCyclicDependency: true }],
      eqeqeq: 'error',
      'no-restricted-syntax': ['error', ASKS_WHICH_MEMORY_MODEL],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: [...TESTS, 'e2e/**', '{vitest,playwright}.config.ts'],
    ignores: ['src/testing/processes.ts'],
    rules: { 'no-restricted-syntax': ['error', ...UNSOUND_IN_TESTS] },
  },
  { files: ['src/ui/**'], extends: [reactHooks.configs.flat.recommended] },
  { plugins: { local: { rules: { 'import-order': importOrder } } } },
  Object.keys(MAY_IMPORT).map(layerRules),
);
