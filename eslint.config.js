import { dirname, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';

const THE_ABOVE = 'the above';

/**
 * What each folder of src/ may import besides `common`, as docs/architecture.md shows it. A row
 * names only earlier rows, so there is no cycle.
 */
export const IMPORTS = {
  common: [],
  switches: [],
  prompts: [],
  store: [],
  services: ['prompts', 'store'],
  scripting: ['services'],
  call: ['switches', 'prompts', 'store'],
  queues: ['call', 'switches', 'store'],
  notes: THE_ABOVE,
  flows: THE_ABOVE,
  jobs: THE_ABOVE,
  'call-tests': THE_ABOVE,
  monitoring: THE_ABOVE,
  'media-server': ['prompts', 'store', 'switches'],
  admin: THE_ABOVE,
  doctor: ['switches', 'prompts', 'store', 'services', 'media-server'],
  cli: THE_ABOVE,
  designer: ['services', 'call', 'queues', 'flows', 'call-tests', 'admin'],
};

/** The one file that may load each client library. */
export const LIBRARIES = {
  modesl: 'switches/freeswitch/connection.ts',
  'ari-client': 'switches/asterisk/ari.ts',
};

const SQLITE_DRIVER = {
  name: 'better-sqlite3',
  allowTypeImports: true,
  message: 'Use src/common/sqlite.ts, which picks the version for this Node.',
};

/** These need nothing of Node. From any other file outside it, the designer takes only types. */
const RUNS_IN_A_BROWSER = [
  'admin/properties/secrets.js',
  'admin/templates/icons/bounds.js',
  'admin/templates/icons/defaults.js',
  'admin/templates/names.js',
  'common/errors.js',
  'common/tenant.js',
  'flows/names.js',
  'flows/script-methods.js',
  'flows/substitution.js',
  'queues/times.js',
  'services/text-part.js',
];

const SRC = resolve(import.meta.dirname, 'src');
const withinSrc = (path) => relative(SRC, path).replaceAll(sep, '/');
const folderOf = (file) => file.split('/')[0];

function mayImport(from, to) {
  if (to === from || to === 'common') return true;
  if (IMPORTS[from] !== THE_ABOVE) return IMPORTS[from].includes(to);
  const folders = Object.keys(IMPORTS);
  return folders.slice(0, folders.indexOf(from)).includes(to);
}

function objectionTo(file, specifier, onlyTypes) {
  if (!specifier.startsWith('.')) {
    const library = folderOf(specifier);
    if (!Object.hasOwn(LIBRARIES, library) || LIBRARIES[library] === file) return undefined;
    return `Only ${LIBRARIES[library]} may load ${library}`;
  }
  const target = withinSrc(resolve(SRC, dirname(file), specifier));
  const [from, to] = [folderOf(file), folderOf(target)];
  if (target.startsWith('../migrations/') && ['store', 'doctor'].includes(from)) return undefined;
  if (!mayImport(from, to)) return `${from}/ may not import ${target}`;
  if (from === 'designer' && to !== from && !onlyTypes && !RUNS_IN_A_BROWSER.includes(target)) {
    return `designer/ may import only types from ${target}`;
  }
  return undefined;
}

const importDirections = {
  meta: { type: 'problem', messages: { refused: '{{objection}}; see docs/architecture.md.' } },
  create(context) {
    const file = withinSrc(context.filename);
    const refuse = (node, objection) =>
      context.report({ node, messageId: 'refused', data: { objection } });
    if (!Object.hasOwn(IMPORTS, folderOf(file))) {
      return { Program: (node) => refuse(node, `${folderOf(file)}/ has no row in IMPORTS`) };
    }

    function check(source, onlyTypes = false) {
      // Of a template, the text before its first value names the folder.
      const specifier = source?.value ?? source?.quasis?.[0].value.cooked;
      const objection = typeof specifier === 'string' && objectionTo(file, specifier, onlyTypes);
      if (objection) refuse(source, objection);
    }
    return {
      ImportDeclaration: (node) => check(node.source, node.importKind === 'type'),
      ExportNamedDeclaration: (node) => check(node.source, node.exportKind === 'type'),
      ExportAllDeclaration: (node) => check(node.source, node.exportKind === 'type'),
      ImportExpression: (node) => check(node.source),
      TSImportType: (node) => check(node.source, true),
      CallExpression({ callee, arguments: [source] }) {
        const isRequire = [callee.name, callee.callee?.name].some((name) => /require$/i.test(name));
        if (isRequire) check(source);
      },
    };
  },
};

export default defineConfig(
  { ignores: ['dist/', 'data/', 'test/fixtures/'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      curly: ['error', 'multi-line'],
      eqeqeq: 'error',
      'no-nested-ternary': 'error',
      '@typescript-eslint/no-restricted-imports': ['error', { paths: [SQLITE_DRIVER] }],
    },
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
    files: ['src/**/*.{js,ts,tsx}'],
    plugins: { ivrd: { rules: { 'import-directions': importDirections } } },
    rules: { 'ivrd/import-directions': 'error' },
  },
  {
    files: ['test/**/*.ts'],
    ignores: ['test/**/*.test.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Program > * > CallExpression[callee.name=/^(before|after)(Each)?$/]',
          message: 'This hook would serve only the first file to import it; see afterAllFiles.',
        },
      ],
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
