import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, scratch } from '../../../test/support/machine';

test('the commands work with a definition', async () => {
  const cwd = scratch();
  const run = (line) => cli(line.split(' '), { cwd });
  expect((await run('connectors')).stdout).toMatch(/^generic +Any agency/m);
  expect((await run('init --connector generic --json')).json.files.sort()).toEqual([
    'agency.yaml',
    'extract.csv',
    'feed.yaml',
  ]);
  expect((await run('build feed.yaml extract.csv --out out')).status).toBe(0);

  const file = 'out/PAY_NS01_20250919_1.csv.draft';
  const { json } = await run(`inspect ${file} --feed feed.yaml --json`);
  expect([json.layout.id, json.findings, json.records[1].fields.SIN]).toEqual(['payroll', [], '***-**-0001']);
  expect((await run(`inspect ${file} --connector generic`)).stderr).toContain('--feed');

  expect((await run('layout check agency.yaml --feed feed.yaml --json')).json).toEqual({
    complete: true,
    evidence: 'draft',
    findings: [],
  });
  const head = 'id: demographic\ntitle: T\nedition: e\nevidence: supplied\nsource: s\nformat: delimited\n';
  writeFileSync(join(cwd, 'own.yaml'), `${head}records: [{ name: detail, fields: [{ name: Plan, field: plan }] }]`);
  const own = await run('layout check own.yaml --feed feed.yaml');
  expect([own.status, own.stderr]).toEqual([1, expect.stringContaining('takes SIN')]);
}, 60_000);
