import { appendFileSync, cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { filesIn } from '../support/acceptance';
import { cli, launch, ROOT, scratch } from '../support/machine';
import { workbook } from '../support/mapping';

/** An example's feed and extract in a folder, with a table to import. */
async function withTable(connector, layout, name, table) {
  const cwd = scratch({ [name]: table });
  await cli(['init', '--connector', connector], { cwd });
  const run = (...args) => cli(args, { cwd });
  const imported = await run('layout', 'import', name, '--connector', connector, '--layout', layout, '--json');
  const path = join(cwd, `${layout}.yaml`);
  let builds = 0;
  async function build(...args) {
    const result = await run('build', 'feed.yaml', 'extract.csv', '--out', `out${++builds}`, '--json', ...args);
    return { ...result, files: filesIn(join(cwd, `out${builds}`), (file) => file !== 'reconciliation.html') };
  }
  const use = (more = '') => appendFileSync(join(cwd, 'feed.yaml'), `layouts: { ${layout}: ${layout}.yaml }\n${more}`);
  const edit = (file, change) => writeFileSync(join(cwd, file), change(readFileSync(join(cwd, file), 'utf8')));
  return { imported, run, build, use, edit, layout: () => parse(readFileSync(path, 'utf8')) };
}

// The names, types and lengths are those of the TRSNYC Employer Manual, version 5, with a letter lost as in its PDF.
const DOE = {
  Header:
    "RECORD TYPE,CHAR,2,Always 'H';FILENAME,CHAR,10;FREQUENCY,CHAR,2;,,,M = each month;START DATE,DATE,10;END DATE,DATE,10;FILLER,CHAR,56",
  Detail:
    "RECORD TYPE,CHAR,2,Always 'D';SSN,CHAR,9;FROM DATE,CHAR,10;TO DATE,CHAR,10;SALARY,CHAR,8;TITLE,CHAR,5;PAY BASIS,CHAR,1;SCHEDULE,CHAR,10;STEP,CHAR,6;LONGEVITY,CHAR,6;CONTRACT DATE,DATE,10;REASON,CHAR,2;UNION,CHAR,3;RECORD ID,NUM,8",
  Footer: "RECORD TYPE,CHAR,2,Always 'T';FILENAME,CHAR,10;ECORD COUNT,NUM,7;SSN COUNT,NUM,7;FILLER,CHAR,64",
};

function doeRows(heading, cellsOf) {
  return Object.entries(DOE).flatMap(([record, fields]) => {
    let next = 1;
    const rows = fields.split(';').map((field) => {
      const [name, type, length, about = ''] = field.split(',');
      return name
        ? cellsOf({ name, type, length, about, start: next, end: (next += Number(length)) - 1 })
        : ['', '', '', about];
    });
    return [[record], [], ...(heading ? [heading] : []), ...rows, []];
  });
}
const asPrinted = doeRows(['Field', 'Type', 'Length', 'Description'], ({ name, type, length, about }) => [
  name,
  type,
  length,
  about,
]);
const text = (rows, between) => rows.map((cells) => cells.join(between)).join('\n');

test.each([
  ['as its manual prints it, with only lengths', 'doe.txt', () => text(asPrinted, '\t')],
  ['pasted with its columns run together', 'doe.txt', () => text(asPrinted, ' ')],
  [
    'with ranges and no heading',
    'doe.txt',
    () =>
      text(
        doeRows(undefined, ({ name, start, end, about }) => [name, `${start} – ${end}`, about]),
        '  ',
      ),
  ],
  [
    'as CSV with starts',
    'doe.csv',
    () =>
      text(
        doeRows(['Start', 'Field Name', 'Size', 'Notes'], ({ name, start, length, about }) => [
          start,
          name,
          length,
          about,
        ]),
        ',',
      ),
  ],
  [
    'as a workbook',
    'doe.xlsx',
    () =>
      workbook({
        DOE: doeRows(['Name', 'From', 'To', 'Comments'], ({ name, start, end, about }) => [name, start, end, about]),
      }),
  ],
])("TRSNYC's DOE table %s gives the bytes of the built-in layout", async (form, name, table) => {
  const { imported, build, use } = await withTable('trs-nyc', 'doe', name, await table());
  expect([imported.status, imported.json]).toEqual([0, { file: 'doe.yaml', fields: 25, unbound: [], findings: [] }]);
  const builtIn = await build();
  use();
  const supplied = await build();
  expect([supplied.files, supplied.json.files[0].evidence]).toEqual([builtIn.files, 'supplied']);
  expect(Object.keys(builtIn.files)).toEqual(['SAL092024']);
});

// Invented: these are not RSA's positions.
const RSA = `Record,Field,Start,End,Format,Required,Notes
Header,Record Type,1,1,X(1),Y,Always 'H'
Header,Employer Code,2,7,X(6),Y,
Header,Pay Date,8,15,MMDDYYYY,Y,
Detail,Record Type,1,1,X(1),Y,Always 'D'
Detail,Social Security Number,2,10,9(9),Y,
Detail,Contribution Group,11,17,X(7),Y,
Detail,Position Status,18,19,X(2),Y,
Detail,Enrollment Begin Date,20,27,CCYYMMDD,Y,
Detail,Payment Reason,28,29,X(2),Y,
Detail,Gross Wages,30,38,9(7)V99,Y,
Detail,Member Contribution,39,47,9(6).99,Y,
Detail,Campus Badge,48,52,X(5),Y,From the employer
Trailer,Record Type,1,1,X(1),Y,Always 'T'
Trailer,Detail Count,2,5,9(4),Y,
Trailer,Total Gross Wages,6,16,9(9)V99,Y,
`;

test('an RSA table with one field that we have never heard of gives a deliverable file, with no code', async () => {
  const { imported, run, build, use, edit } = await withTable('rsa', 'contribution', 'rsa.csv', RSA);
  expect([imported.status, imported.json.unbound]).toEqual([1, ['detail: Campus Badge']]);
  use();
  expect((await build('--report', 'contribution')).json.status).toBe('held');

  edit('contribution.yaml', (layout) => layout.replace('unbound: true', 'column: badge'));
  const { findings } = (await build('--report', 'contribution')).json;
  expect(findings.filter(({ rule }) => rule === 'EXTRACT-003')).toMatchObject([
    { severity: 'warning', file: 'extract.csv', column: 'badge' },
  ]);
  edit('extract.csv', (extract) =>
    extract
      .trim()
      .split('\n')
      .map((line, at) => `${line},${at === 0 ? 'Badge' : `B-${at}`}`)
      .join('\n'),
  );
  expect((await run('layout', 'check', 'contribution.yaml', '--connector', 'rsa', '--json')).json).toMatchObject({
    complete: true,
    findings: [],
  });
  const { files, json } = await build('--report', 'contribution');
  const lines = files['PINE_20240131.CONT'].split('\r\n');
  // 5,000.00 + 2,600.00 + 243.75 + 3,850.00 + 800.00
  expect([lines[0], lines[1], lines.at(-2)]).toEqual([
    'HPINE  01312024',
    expect.stringMatching(/^D900200001011CONT0120090803\d\d000500000000375\.00B-1 {2}$/),
    'T000600001249375',
  ]);
  expect(json.findings.filter(({ file, column }) => file === undefined || column === 'badge')).toEqual([]);
});

const PASTED = `Header Record
Field Name     Start  Length  Format
Record Type    1      1       Always 'H'
Employer Code  2      9
Pay Date       11     8       MMDDYYYY

Detail Record
Field Name              Start  Length  Format
Record Type             1      1       Always 'D'
Social Security Number  2      9       9(9)
Gross Wages             11     9       S9(7)V99
Member Contribution     20     10      S9(7)V99
Record Source           TBD    TBD     See below
`;

test.each([
  ['in columns', 'rsa.txt', PASTED],
  ['run together', 'rsa.txt', PASTED.replace(/ +/g, ' ').replace('TBD TBD', '30 ?')],
  ['as CSV', 'rsa.csv', PASTED.replace(/ {2,}/g, ',')],
])('a table %s loses no row and no sign in silence', async (form, name, table) => {
  const { imported, layout } = await withTable('rsa', 'contribution', name, table);
  expect(layout().records.map(({ fields }) => fields)).toMatchObject([
    [{ constant: 'H' }, { start: 2, length: 9 }, { start: 11, format: 'MMDDYYYY' }],
    [{ constant: 'D' }, { field: 'ssn' }, { sign: 'overpunch' }, { sign: 'leading' }],
  ]);
  expect(imported.json.findings.filter(({ message }) => /understood|picture/.test(message))).toMatchObject([
    { file: name, row: 13 },
    { message: expect.stringMatching(/^Gross Wages.*overpunch/) },
    { message: expect.stringMatching(/^Member Contribution.*leading/) },
  ]);
});

test('layout check finds a gap, an overlap, a wrong length and a required field with no place', async () => {
  const table = RSA.replace('Reason,28,29', 'Reason,27,28')
    .replace('Pay Date,8,15', 'Pay Date,8,13')
    .replace('Position Status', 'Filler');
  const { run } = await withTable('rsa', 'contribution', 'rsa.csv', table);
  const { status, stderr } = await run('layout', 'check', 'contribution.yaml', '--connector', 'rsa');
  expect(status).toBe(1);
  for (const fault of [
    'no field covers column 29',
    'overlaps Enrollment Begin Date in column 27',
    'Pay Date is too short',
    'takes Position Status, which is required',
  ]) {
    expect(stderr).toContain(fault);
  }
});

test('an XML schema becomes a layout, whose files validate against it', async () => {
  // Invented, from the built-in layout's own records: every value becomes an element, inside a new root and wrapper.
  const { records } = parse(readFileSync(join(ROOT, 'src/connectors/nhrs/layouts/monthly.yaml'), 'utf8'));
  const { connector } = await import('../../src/connectors/nhrs');
  const types = connector.reports.find(({ id }) => id === 'monthly').layouts.monthly;
  const typeOf = ({ name, element, fields }) => {
    const own = fields.map(
      (field) =>
        `<xs:element name="${field.name}" type="xs:${field.type === 'date' ? 'date' : 'string'}" minOccurs="0"/>`,
    );
    const below = records
      .filter((other) => types[other.name].within === name)
      .map((other) => `<xs:element ref="${other.element}" minOccurs="0" maxOccurs="unbounded"/>`);
    const wrapped =
      name === 'batch'
        ? [
            `<xs:element name="People"><xs:complexType><xs:sequence>${below}</xs:sequence></xs:complexType></xs:element>`,
          ]
        : below;
    return `<xs:element name="${element}" type="${element}Type"/><xs:complexType name="${element}Type"><xs:sequence>${[...own, ...wrapped].join('')}</xs:sequence></xs:complexType>`;
  };
  const root =
    '<xs:element name="Upload"><xs:complexType><xs:sequence><xs:element ref="Batch"/></xs:sequence></xs:complexType></xs:element>';
  const xsd = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${records.map(typeOf).join('\n')}${root}</xs:schema>`;

  const { imported, build, use } = await withTable('nhrs', 'monthly', 'nhrs.xsd', xsd);
  expect([imported.status, imported.json.unbound]).toEqual([0, []]);
  use('xsd: { monthly: nhrs.xsd }\n');
  const { status, files } = await build('--report', 'monthly');
  expect([status, files['NHRS_9999_2025-03.xml']]).toEqual([
    0,
    expect.stringMatching(/<Upload>\s*<Batch>\s*<EmployerID>9999<[^]*<People>\s*<Member>\s*<SSN>900300001</),
  ]);
});

describe("the scaffold's output", () => {
  const tool = (name, args, cwd) =>
    launch(process.execPath, [join(ROOT, 'node_modules', name), ...args], { cwd, env: { JEST_WORKER_ID: undefined } })
      .ended;
  const passes = async (...args) =>
    expect(await tool(...args)).toMatchObject({ status: 0, stdout: expect.any(String) });

  test('in a checkout passes lint, types and conformance', async () => {
    const cwd = scratch();
    const kit = ['kit', 'registry.ts', 'describe.ts', 'layout-check.ts', 'member-id.ts'].map(
      (name) => `connectors/${name}`,
    );
    for (const path of ['tuning', 'payroll', 'layouts', 'mappings', 'feeds', 'reports', 'authoring', ...kit])
      cpSync(join(ROOT, 'src', path), join(cwd, 'src', path), { recursive: true });
    for (const path of [
      'package.json',
      'tsconfig.json',
      'eslint.config.mjs',
      'jest.config.mjs',
      '.prettierrc.json',
      'test/support',
    ])
      cpSync(join(ROOT, path), join(cwd, path), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    await cli(['connector', 'new', 'vt-test'], { cwd });
    await passes('typescript/bin/tsc', ['--noEmit'], cwd);
    await passes('eslint/bin/eslint.js', ['src/connectors/vt-test'], cwd);
    await passes('prettier/bin/prettier.cjs', ['--check', 'src/connectors/vt-test/*.ts'], cwd);
    expect(await tool('jest/bin/jest.js', ['src/connectors/vt-test'], cwd)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/Tests: +\d\d passed/),
    });
  });

  test('as a package compiles against the exported types, passes conformance, and serves a feed that names it', async () => {
    const cwd = join(scratch(), 'outside');
    await cli(['connector', 'new', 'vt-test', '--dir', cwd]);
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(ROOT, join(cwd, 'node_modules/pensionfeed'));
    symlinkSync(join(ROOT, 'node_modules/@types'), join(cwd, 'node_modules/@types'));
    await passes('typescript/bin/tsc', [], cwd);
    expect(await launch(process.execPath, ['--test', 'connector.test.mjs'], { cwd }).ended).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/pass \d\d\b/),
    });
    const { json } = await cli(['build', 'example/feed.yaml', 'example/extract.csv', '--out', 'out', '--json'], {
      cwd,
    });
    expect(json).toMatchObject({
      files: [{ name: '1234_2024-09_1.txt.draft' }],
      totals: { pensionable: '9050.50', contributions: '543.03' },
    });

    // The guide's steps, as pasted.
    const guide = readFileSync(join(ROOT, 'docs/writing-a-connector.md'), 'utf8');
    const [pensionable, rows, rule] = [...guide.matchAll(/```ts\n([^`]+)```/g)].map(([, code]) => code);
    const edit = (file, from, to) =>
      writeFileSync(join(cwd, file), readFileSync(join(cwd, file), 'utf8').replace(from, to));
    const rulesBroken = async () => {
      const built = await cli(['build', 'example/feed.yaml', 'example/extract.csv', '--out', 'out', '--json'], { cwd });
      return built.json.findings.map((finding) => finding.rule).filter((id) => id !== 'LAYOUT-009');
    };
    edit('example/feed.yaml', /^rates:[^]*/m, '');
    expect(await rulesBroken()).toEqual(['VTTEST-002']);
    edit('src/contributions.ts', /const PENSIONABLE.*/, pensionable);
    edit('src/contributions.ts', 'rows: [],', rows);
    edit('src/contributions.ts', 'import {', 'import { eachLine,');
    edit('src/contributions.ts', 'rules: [', `rules: [${rule}`);
    edit('example/extract.csv', '120.00', '5000.00');
    await passes('typescript/bin/tsc', [], cwd);
    expect(await rulesBroken()).toEqual(['EXAMPLEERS-005']);
  });
});
