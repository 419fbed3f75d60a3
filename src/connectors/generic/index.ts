import { checkYaml } from '../../layouts/yaml-file';
import { STANDARD_COLUMNS } from '../../payroll/columns';
import { defineConnector, z, type Connector } from '../kit';
import { rateRowsSchema } from '../kit/rates';
import { layoutsIn, refuseFaults } from './layouts';
import { notReportedIn } from './places';
import { reportFrom } from './report';
import { columnIn, definitionSchema, refuse, reportSchema, type Agency } from './schema';

const settings = z.strictObject({});

const define: NonNullable<Connector['define']> = (file) => {
  const read: Agency['read'] = (schema, data, ...at) => checkYaml(schema, data, [file], at);
  const { layouts: written, reports: given, rates: tables, ...head } = read(definitionSchema, file.data);
  const columns = { ...STANDARD_COLUMNS, ...head.columns };
  const memberId = read(columnIn(columns, 'ssn', 'text', 'code'), head.memberId, 'memberId');
  const rates = Object.entries(tables).map(([id, table]) => {
    read(z.array(columnIn(columns, 'text', 'code', 'word', 'sex')), table.by, 'rates', id, 'by');
    return { ...table, id, rows: read(rateRowsSchema(table), table.rows, 'rates', id, 'rows') };
  });
  const agency = { file, read, columns, memberId, codes: head.codes, rates, layouts: layoutsIn(file, written) };

  const specs = read(z.array(reportSchema(agency)).min(1), given, 'reports');
  const reports = specs.map((spec, index) => {
    const earlier = specs.slice(0, index);
    if (earlier.some(({ id }) => id === spec.id)) refuse(file, ['reports', index, 'id'], 'Another report has this id');
    const unknown = spec.after.find((id) => !earlier.some((other) => other.id === id));
    if (unknown) refuse(file, ['reports', index, 'after'], `No report above this one has the id "${unknown}"`);
    return reportFrom(agency, spec, earlier, ['reports', index]);
  });
  agency.layouts.forEach((layout, index) => {
    const all = reports.map(({ layouts }) => layouts[layout.id]).filter((types) => types !== undefined);
    if (all.length === 0) refuse(file, ['layouts', index, 'id'], 'No report uses this layout');
    for (const types of all) refuseFaults(file, index, layout, types);
  });
  return {
    ...head,
    settings,
    rates,
    layouts: agency.layouts,
    reports,
    defaultReports: reports.map(({ id }) => id),
    notReported: notReportedIn(specs, columns),
  };
};

export const connector = defineConnector({
  id: 'generic',
  title: 'Any agency, described in YAML',
  settings,
  layouts: [],
  reports: [],
  define,
});
