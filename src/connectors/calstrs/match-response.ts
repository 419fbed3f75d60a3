import {
  field,
  groupBy,
  NAME_FIELDS,
  sortBy,
  SSN_FIELD,
  type AgencyResponse,
  type ReadFile,
  type ReadRecord,
  type RecordTypes,
  type SentFile,
} from '../kit';

export const responseRecords = {
  response: {
    fields: {
      ssn: SSN_FIELD,
      birthDate: field.date('Birth Date'),
      exists: field.text('Tax ID Exists Indicator', { required: true }),
      clientId: field.digits('Client ID', { required: true }),
      ...NAME_FIELDS,
      middleInitial: field.text('Middle Initial'),
      program: field.text('Benefit Program', { required: true }),
      tier: field.text('Tier', { required: true }),
      memberType: field.text('Member Type', { required: true }),
      since: field.date('Member Type Start Date', { required: true }),
      status: field.text('Account Status', { required: true }),
      organization: field.text('Organization'),
    },
  },
} as const satisfies RecordTypes;

type Field = keyof typeof responseRecords.response.fields;

/** What is kept of a person's rows. A later answer overwrites only what it gives, so a blank is kept as ''. */
export type MatchFacts = Partial<{
  outcome: 'found' | 'birth date differs' | 'unknown';
  /** Of Defined Benefit. */
  membership: 'member' | 'nonmember' | 'unclear';
  memberSince: string;
  clientId: string;
  dbTier: string;
  cbTier: string;
  memberType: string;
  status: string;
}>;

/** The benefit structure of each Tier. */
export const STRUCTURE_OF = new Map([
  ['DB 2% at 60', '60'],
  ['DB 2% at 62', '62'],
  ['CB Participant', '60'],
  ['CB Participant PEPRA', '62'],
]);

const MEMBERS = ['Member 2% at 60', 'Member 2% at 62', 'Member 2% at 60 Supplement', 'Member 2% at 62 Supplement'];

const NONMEMBERS = [
  ...MEMBERS.map((type) => `Non-${type}`),
  ...['Member CB Regular', 'Member CB PEPRA', 'Non-Member CB Regular', 'Non-Member CB PEPRA', 'ARP'],
];

/** The statuses of an account that pay can simply be added to. */
export const OPEN_STATUSES = ['Active', 'Non-Contributing', 'Redeposited', 'Partially Redeposited'];

const PUBLISHED: [Field, string[]][] = [
  ['program', ['CalSTRS Defined Benefit', 'CalSTRS Cash Balance']],
  ['tier', [...STRUCTURE_OF.keys()]],
  ['memberType', [...MEMBERS, ...NONMEMBERS, 'Classified', 'Non-Classified']],
  [
    'status',
    [...OPEN_STATUSES, 'Closed', 'Deceased', 'Disabled', 'Retired', 'Retired Deceased', 'Unclaimed', 'Withdrawn'],
  ],
];

/** The specification spells "at" as "@" in two of its Member Types. */
const textOf = (row: ReadRecord | undefined, field: Field): string =>
  String(row?.values[field] ?? '').replace('% @ ', '% at ');

const isBare = ({ fields }: ReadRecord): boolean => fields.slice(3).every((value) => value === undefined);

function faultIn(row: ReadRecord, problems: ReadFile['problems']): string | undefined {
  // A row with nothing after the third field may lack its last separators.
  const problem = problems.find(({ kind }) => kind !== 'structure' || !isBare(row));
  if (problem) return problem.message;
  return ['Y', 'N'].includes(textOf(row, 'exists')) ? undefined : 'Tax ID Exists Indicator is neither Y nor N';
}

/** A person may have a row for each account. The oldest Defined Benefit membership speaks for them. */
function factsOf(rows: readonly ReadRecord[]): MatchFacts {
  const known = rows.filter((row) => textOf(row, 'exists') === 'Y');
  if (known.length === 0) return { outcome: 'unknown' };
  const isMember = (row: ReadRecord): boolean => MEMBERS.includes(textOf(row, 'memberType'));
  const found = sortBy(
    known.filter((row) => !isBare(row)),
    (row) => `${isMember(row) ? 0 : 1} ${textOf(row, 'since')}`,
  );
  const [lead] = found;
  if (!lead) return { outcome: 'birth date differs' };

  const all = (field: Field): string[] => found.map((row) => textOf(row, field)).filter(Boolean);
  const outside = found.every((row) => NONMEMBERS.includes(textOf(row, 'memberType')));
  return {
    outcome: 'found',
    membership: isMember(lead) ? 'member' : outside ? 'nonmember' : 'unclear',
    memberSince: isMember(lead) ? textOf(lead, 'since') : '',
    clientId: textOf(lead, 'clientId'),
    dbTier: all('tier').find((tier) => !tier.startsWith('CB')) ?? '',
    cbTier: all('tier').find((tier) => tier.startsWith('CB')) ?? '',
    memberType: textOf(lead, 'memberType'),
    status: all('status').includes('Retired') ? 'Retired' : textOf(lead, 'status'),
  };
}

function remarksOn(row: ReadRecord): AgencyResponse['remarks'] {
  const { line } = row;
  if (textOf(row, 'exists') === 'Y' && isBare(row)) {
    return [{ rule: 'CALSTRS-005', line, message: 'CalSTRS knows the SSN under another birth date.' }];
  }
  return PUBLISHED.filter(([field, values]) => !['', ...values].includes(textOf(row, field))).map(([field]) => ({
    rule: 'CALSTRS-006',
    line,
    message: `${responseRecords.response.fields[field].label} is not one of the published values.`,
  }));
}

/** A request that has no usable row counts as rejected, so that the person is asked about again. */
export function readMatchResponse(
  _: Uint8Array,
  sent: readonly SentFile[],
  read: (layout: string) => ReadFile,
): AgencyResponse {
  const { records, problems } = read('match-response');
  const problemsOn = groupBy(problems, ({ line }) => line);
  const remarks: AgencyResponse['remarks'] = [];
  const usable = records.filter((row) => {
    const fault = faultIn(row, problemsOn.get(row.line) ?? []);
    if (fault === undefined) remarks.push(...remarksOn(row));
    else remarks.push({ rule: 'CALSTRS-004', line: row.line, message: `${fault}.` });
    return fault === undefined;
  });

  const answered = groupBy(usable, (row) => textOf(row, 'ssn'));
  const isAnswered = (request: ReadRecord): boolean => answered.has(textOf(request, 'ssn'));
  // Each request file gets a response of its own, which says nothing about the others.
  const about = sent.filter((file) => file.records.some(isAnswered));
  const reason = 'The response has no usable row for this person.';
  const rejected = about.flatMap(({ name: file, records: requests }) =>
    requests.filter((request) => !isAnswered(request)).map(({ line }) => ({ file, line, reason })),
  );
  const unanswered = rejected.map(({ file, line }) => ({
    rule: 'CALSTRS-006',
    message: `Line ${line} of ${file} has no answer.`,
  }));
  return {
    rejected,
    facts: [...answered].map(([ssn, rows]) => ({ ssn, values: factsOf(rows) })),
    remarks: [...remarks, ...unanswered],
    matches: about.length > 0,
  };
}
