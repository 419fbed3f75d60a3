import { lookUp } from '../../payroll/lists';
import { groupBy, quoteCode, z, type AgencyResponse, type ReadRecord, type RecordTypes, type Report } from '../kit';
import { positionsOf } from './layouts';
import { oneOf, type Agency, type Path, type ReportSpec } from './schema';

/** Reads a file of rejections, each of which names a record by the values of the `match` fields. */
export function responseOf(agency: Agency, { response, layout: sentLayout }: ReportSpec, at: Path) {
  if (!response) return undefined;
  const { layout, rule, match, when, reason, codes = '' } = response;
  const detailsOf = (id: string) => positionsOf(agency, id).filter(({ of, field }) => of === 'detail' && field);
  const fieldOf = (id: string) =>
    oneOf(
      `field in the detail of the ${id} layout`,
      detailsOf(id).map(({ field = '' }) => field),
    );
  for (const id of [layout, sentLayout]) agency.read(z.array(fieldOf(id)), match, ...at, 'match');
  agency.read(fieldOf(layout), reason, ...at, 'reason');
  for (const name of Object.keys(when)) agency.read(fieldOf(layout), name, ...at, 'when', name);

  const keyOf = ({ values }: ReadRecord): string => JSON.stringify(match.map((name) => values[name]));
  const isRejection = ({ type, values }: ReadRecord): boolean =>
    type === 'detail' && Object.entries(when).every(([name, wanted]) => wanted.includes(String(values[name] ?? '')));
  // An agency's own words may name the member, so only a code is passed on.
  function reasonOf({ values }: ReadRecord): string {
    const code = String(values[reason] ?? '');
    const meaning = lookUp(agency.codes[codes] ?? {}, code);
    if (meaning !== undefined) return `${code}: ${meaning}`;
    return /^[A-Z]{0,4}[-\d]*$/.test(code) && quoteCode(code).startsWith('"') ? `Code ${code}` : 'See the response';
  }

  const read: NonNullable<Report['response']> = (bytes, sent, parse) => {
    const { records, problems } = parse(layout);
    // Headings alone say that nothing was rejected. An empty file may only be unfinished.
    const text = Buffer.from(bytes).toString().trim();
    const isClean =
      records.length === 0 && !text.includes('\n') && detailsOf(layout).every(({ name }) => text.includes(name));
    if (isClean) return { rejected: [], remarks: [], matches: true };
    const details = sent.flatMap(({ name, records: own }) =>
      own.filter(({ type }) => type === 'detail').map((record) => ({ file: name, record })),
    );
    const byKey = groupBy(details, ({ record }) => keyOf(record));
    const rejected: AgencyResponse['rejected'] = [];
    const remarks = problems.map(({ line, message }) => ({ rule, line, message: `${message}.` }));
    for (const [key, rows] of groupBy(records.filter(isRejection), keyOf)) {
      const [only, ...others] = byKey.get(key) ?? [];
      const message = `The rejection fits ${only ? 'several records that were' : 'no record that was'} sent.`;
      if (!only || others.length > 0) remarks.push({ rule, line: rows[0]?.line, message });
      else rejected.push({ file: only.file, line: only.record.line, reason: rows.map(reasonOf).join('; ') });
    }
    // Whatever is not rejected counts as accepted, so a response that leaves any doubt settles nothing.
    return { rejected, remarks, matches: remarks.length === 0 };
  };

  const types: RecordTypes = Object.fromEntries(
    [...groupBy(positionsOf(agency, layout), ({ of }) => of)].map(([of, own]) => {
      const named = own.flatMap(({ field, name, type }) =>
        field && type !== 'sign' ? [[field, { label: name, type }] as const] : [],
      );
      return [of, { fields: Object.fromEntries(named) }];
    }),
  );
  return { read, layouts: { [layout]: types } };
}
