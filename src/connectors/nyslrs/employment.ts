import { defineReport, numberOf, sortBy, type AgencyRecord, type ReportPosting } from '../kit';
import { NEW } from './codes';
import { due } from './due-date';
import { employmentEntries, type Employment } from './employment-entries';
import { employmentRules } from './employment-rules';
import { crossCheck, fileOf, record, transactions } from './records';
import { EVENTS, type Settings } from './settings';
import { RULE_FOR } from './shared-rules';

type Posting = ReportPosting<Employment>;

function transactionOf(posting: Posting, { hrCodes }: Settings): AgencyRecord {
  const { ssn, facts } = posting;
  const values = { ...facts, ...crossCheck(ssn, facts.firstName) };
  if (facts.event === undefined) return record('biographical', { ...values, ssn }, { postings: [posting] });
  const [annualCompensation, workDay, annualizedPay] = [
    facts.annualCompensation,
    facts.workDay,
    facts.annualizedPay,
  ].map(numberOf);
  const hrCode = facts.leaveCode ?? hrCodes[facts.event];
  return record('job', { ...values, hrCode, annualCompensation, workDay, annualizedPay }, { postings: [posting] });
}

const order = ({ ssn, facts: { event, date = '' }, key }: Posting): string =>
  event === undefined ? ssn : `${ssn} ${date} ${EVENTS.indexOf(event)} ${key}`;

export const employment = defineReport<Employment>({
  id: 'employment',
  title: 'Employment',
  every: 'month',
  due,
  enrolls: true,
  corrections: 'restate',
  ssnChange: 'rename',
  entries: employmentEntries,
  // A hire drops out when its numbers come back from NYSLRS, and that is no news.
  skips: ({ kind, facts }) => kind === 'withdrawn' && facts.instance === NEW,
  // Sent again, a transaction would hire or end the job a second time.
  apart: ({ kind, key }) =>
    kind === 'regular' ? undefined : `${kind === 'withdrawn' ? 'Undo' : 'Correct'} the ${key} in Retirement Online.`,
  files: (postings, context) => [
    fileOf(
      'Employment',
      sortBy(postings, order).map((posting) => transactionOf(posting, context.settings)),
      context,
    ),
  ],
  layouts: { enhanced: transactions },
  rules: employmentRules,
  ruleFor: RULE_FOR,
});
