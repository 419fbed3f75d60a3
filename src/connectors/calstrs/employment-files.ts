import {
  field,
  NAME_FIELDS,
  recordMaker,
  sortBy,
  SSN_FIELD,
  type AgencyFile,
  type FileContext,
  type RecordTypes,
  type ReportPosting,
} from '../kit';
import { keyInReap, ONLINE_ONLY, type Employment } from './employment-entries';
import { envelope, fileName, formatOf, recordsAround } from './formats';
import { matchOf } from './membership';

type Posting = ReportPosting<Employment>;

/** Every field of both formats. A layout places those that it has. */
const eventFields = {
  ssn: SSN_FIELD,
  clientId: field.digits('Client ID'),
  ...NAME_FIELDS,
  middleName: field.text('Middle Name', { column: 'middle_name' }),
  birthDate: field.date('Birth Date', { aliases: ['Date of Birth'], column: 'birth_date' }),
  sex: field.text('Gender', { aliases: ['Sex'], column: 'sex' }),
  transactionCode: field.text('Transaction Code'),
  event: field.text('Transaction Type'),
  subType: field.text('Transaction Sub-Type'),
  program: field.text('Benefit Program'),
  date: field.date('Effective Date', { required: true }),
  endDate: field.date('End Date', { column: 'leave_end' }),
  electionDate: field.date('Signature Date', { aliases: ['Election Date'], column: 'election_date' }),
  reason: field.text('Termination Reason', { column: 'termination_reason' }),
} as const;

const recordsNeeding = (...needed: (keyof typeof eventFields)[]): RecordTypes =>
  recordsAround('event', { aliases: ['Detail'], fields: eventFields }, needed);

export const mr87Records = recordsNeeding('transactionCode');
export const employmentFileRecords = recordsNeeding('event', 'subType', 'program');

const record = recordMaker({ event: { fields: eventFields } });

/** What the clerk does online, where no file can say it or no code for it is known. */
export function manualTask({ kind, facts }: Posting): string | undefined {
  const { event, format, transactionCode: code = '' } = facts;
  const what = event.toLowerCase();
  if (kind === 'changed' && event !== 'Leave of Absence') return `Correct the ${what} in the Secure Employer Website.`;
  if (kind === 'withdrawn' && (event !== 'Enrollment' || format === 'old')) {
    return `Have CalSTRS remove the ${what}, which payroll no longer shows.`;
  }
  return format === 'old' && ONLINE_ONLY.includes(code) ? keyInReap(code) : undefined;
}

function subType({ kind, facts }: Posting, mandatoryCode: string): string {
  if (kind === 'withdrawn') return 'ENER';
  if (facts.plan === 'ALTERNATIVE') return 'NMBR';
  return facts.electionDate === undefined ? mandatoryCode : 'PMCV';
}

export function employmentFiles(postings: readonly Posting[], context: FileContext<Employment>): AgencyFile[] {
  // An enrollment that was opened in error is closed before the right one opens.
  const inOrder = sortBy(postings, ({ ssn, kind, facts }) => `${ssn} ${kind === 'withdrawn' ? 0 : 1} ${facts.date}`);
  const events = inOrder.map((posting) => {
    const { ssn, facts } = posting;
    const enrollment = facts.event === 'Enrollment' && {
      program: facts.plan === 'DB' ? 'DB' : 'CB',
      subType: subType(posting, context.settings.mandatoryCode),
    };
    const { clientId } = matchOf(ssn, context);
    return record('event', { ...facts, ...enrollment, ssn, clientId }, { postings: [posting] });
  });
  const [layout, stem] = formatOf(context) === 'old' ? ['mr87', 'MR87'] : ['employment-file', 'Employment'];
  return [{ name: fileName(stem, context), layout, records: envelope(events, context) }];
}
