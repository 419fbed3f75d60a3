import {
  field,
  groupBy,
  type AgencyResponse,
  type ReadFile,
  type ReadRecord,
  type RecordTypes,
  type SentFile,
} from '../kit';

export const errorRecords = {
  error: {
    fields: {
      ssn: field.text('Social Security Number'),
      start: field.text('Start Date'),
      end: field.text('End Date'),
      serviceCode: field.text('Service Code'),
      title: field.text('Job Title'),
      timeQuantity: field.text('Time Quantity'),
      deathDate: field.text('Date of Death'),
      deathVerified: field.text('Death Verified Flag'),
      location: field.text('Work Location'),
      code: field.text('Error Code'),
      description: field.text('Error Description'),
      fileName: field.text('File Name'),
      recordId: field.text('Record Id'),
    },
  },
} as const satisfies RecordTypes;

const valueOf = (record: ReadRecord, name: string): string => String(record.values[name] ?? '');

/** DOE sends 8 digits and the error file has 16, so ids are compared without their zeros. */
const idOf = (record: ReadRecord): string => valueOf(record, 'recordId').replace(/^0+/, '');

/** The field is 11 wide, and the manual does not say whether it holds dashes or zeros. */
function ssnOf(record: ReadRecord): string {
  const digits = valueOf(record, 'ssn').replace(/\D/g, '');
  return /[1-9]/.test(digits) ? digits.slice(-9).padStart(9, '0') : '';
}

/** Nor does it give the date's form, so year-first and month-first are both read. */
const startOf = (error: ReadRecord): string =>
  valueOf(error, 'start')
    .replace(/^(\d\d)\D(\d\d)\D(\d{4})$/, '$3-$1-$2')
    .replace(/^(\d{4})\D?(\d\d)\D?(\d\d)$/, '$1-$2-$3')
    .replace('0001-01-01', '');

const stemOf = (name: string): string => name.toUpperCase().replace(/\..*$/, '');

/** The description is free text, in which a long number may be an SSN or a salary. */
function reasonOf(error: ReadRecord): string {
  const description = valueOf(error, 'description').replace(/\d[\d,. -]{2,}\d/g, '#');
  return [valueOf(error, 'code'), description].filter(Boolean).join(': ') || 'TRSNYC gave no reason.';
}

/** Makes the function that finds an error's details in one sent file. It gives undefined for another file's error. */
function finder({ name, records }: SentFile): (error: ReadRecord) => readonly ReadRecord[] | undefined {
  const headers = records.filter(({ type }) => type === 'header');
  const names = [name, ...headers.map((header) => valueOf(header, 'fileName'))].map(stemOf);
  const details = records.filter(({ type }) => type === 'detail');
  const [byId, bySsn] = [groupBy(details, idOf), groupBy(details, ssnOf)];

  return (error) => {
    const [named, id, ssn, start] = [valueOf(error, 'fileName'), idOf(error), ssnOf(error), startOf(error)];
    const ofMember = bySsn.get(ssn) ?? [];
    const ofSpan = ofMember.filter((detail) => valueOf(detail, 'from') === start);
    // The same error file answers the service and address files.
    if (named === '') return ofSpan.length > 0 && valueOf(error, 'serviceCode') === '' ? ofSpan : undefined;
    if (!names.includes(stemOf(named))) return undefined;
    if (id === '' && ssn === '') return details;
    const identified = byId.get(id)?.filter((detail) => ssn === '' || ssnOf(detail) === ssn) ?? [];
    // A span that is sent twice does no harm, and one that is wrongly taken as accepted does.
    return [identified, ofSpan, ofMember].find((found) => found.length > 0) ?? [];
  };
}

/** Matches each error to the records that were sent: by file name and record id, or else by SSN and start date. */
export function readErrorFile(sent: readonly SentFile[], { records, problems }: ReadFile): AgencyResponse {
  const files = sent.map((file) => ({ file: file.name, find: finder(file) }));
  const response: AgencyResponse = { rejected: [], remarks: [], matches: false };
  const remark = (line: number | undefined, message: string) =>
    response.remarks.push({ rule: 'NYCTRS-037', line, message });
  for (const { line, message } of problems) remark(line, `${message}.`);

  const hits = records.flatMap((error) => {
    const answers = files.map(({ file, find }) => ({ file, details: find(error) }));
    const found = answers.flatMap(({ file, details = [] }) => details.map(({ line }) => ({ file, line })));
    const ours = answers.some(({ details }) => details !== undefined);
    response.matches ||= ours;
    if (found.length === 0) {
      const what = ours ? 'names this file but fits none of its records' : 'is not about this file';
      remark(error.line, `The error ${what} (${reasonOf(error)}).`);
    }
    return found.map((place) => ({ ...place, reason: reasonOf(error) }));
  });
  for (const [first, ...more] of groupBy(hits, ({ file, line }) => `${file} ${line}`).values()) {
    if (first) response.rejected.push({ ...first, reason: [first, ...more].map(({ reason }) => reason).join('; ') });
  }
  return response;
}
