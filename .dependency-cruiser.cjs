// Which folder may import which. docs/architecture.md gives each one's job.

/** Data moves down this list: a folder imports only the rows above its own. */
const ROWS = [
  ['tuning'],
  ['payroll'],
  ['layouts'],
  ['mappings', 'connectors'],
  ['feeds'],
  ['reports'],
  ['authoring'],
  ['ledger', 'transport'],
  ['events'],
  ['filing'],
  ['activities'],
  ['workflows'],
  ['operations'],
  ['worker', 'console'],
  ['sandbox'],
  ['cli'],
];

/** These know less than their place allows. */
const ONLY = { ledger: ['payroll'], transport: [], events: ['payroll', 'ledger'], workflows: ['activities'] };

const FOLDERS = ROWS.flat();
const CORE = FOLDERS.slice(0, FOLDERS.indexOf('ledger'));

const within = (folders) => `^src/(${folders.join('|')})/`;
const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

const inOrder = ROWS.flatMap((row, at) =>
  row.map((folder) => {
    const allowed = [folder, ...(ONLY[folder] ?? ROWS.slice(0, at).flat())];
    const comment = `${folder}/ may import only ${allowed.join(', ')}.`;
    return forbid(
      `imports-of-${folder}`,
      comment,
      { path: within([folder]) },
      { path: '^src/', pathNot: within(allowed) },
    );
  }),
);

module.exports = {
  forbidden: [
    ...inOrder,
    forbid('no-cycle', 'Move what the files share into one that both import.', {}, { circular: true }),
    forbid(
      'known-folder',
      'Give the folder its row in .dependency-cruiser.cjs.',
      { path: '^src/[^/]+/', pathNot: within(FOLDERS) },
      {},
    ),
    forbid(
      'pure-core',
      'The core touches no network or database.',
      { path: within(CORE) },
      { path: '^(node:)?(net|https?|child_process)$|node_modules/(pg|kysely|ssh2[^/]*|kafkajs|@temporalio)/' },
    ),
    forbid(
      'workflow-sandbox',
      'Workflow code runs in a sandbox, and may take only types from elsewhere.',
      { path: within(['workflows']) },
      { pathNot: '^src/workflows/|node_modules/@temporalio/workflow/', dependencyTypesNot: ['type-only'] },
    ),
  ],
  options: {
    // A cycle of types alone is a cycle too.
    tsPreCompilationDeps: true,
    exclude: '\\.test\\.ts$',
    doNotFollow: 'node_modules',
  },
};
