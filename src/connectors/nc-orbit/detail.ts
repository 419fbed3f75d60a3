import {
  addBusinessDays,
  bothShares,
  defineReport,
  field,
  formatDate,
  lastDayOf,
  periodName,
  PERSON_FIELDS,
  recordMaker,
  sequenceSuffix,
  SSN_FIELD,
  type RecordTypes,
  type ReportPosting,
} from '../kit';
import { hasSalary } from './codes';
import { detailRules } from './detail-rules';
import { detailsOf, isEmpty } from './details';
import { orbitEntries, type Orbit } from './entries';
import { rowRules } from './row-rules';
import { whyExcluded } from './salary';

const records = {
  header: {
    aliases: ['footer', 'trailer'],
    fields: {
      agencyNumber: field.digits('Agency Number', { required: true }),
      reportPeriod: field.date('Report Period', { required: true }),
      reportDate: field.date('Report Date'),
      createdOn: field.date('File Creation Date'),
    },
  },
  detail: {
    within: 'header',
    fields: {
      ssn: SSN_FIELD,
      ...PERSON_FIELDS,
      memberId: field.digits('Member ID', { column: 'member_id' }),
      department: field.text('Department', { aliases: ['Location'], column: 'department' }),
      plan: field.text('Plan Code', { required: true, column: 'plan' }),
      jobCode: field.text('Job Code', { required: true, column: 'job_code' }),
      membershipDate: field.date('Membership Start Date', { column: 'membership_date' }),
      begin: field.date('Pay Period Begin Date', { required: true, column: 'period_start' }),
      end: field.date('Pay Period End Date', { required: true, column: 'period_end' }),
      payType: field.text('Pay Type', { required: true, aliases: ['Pay Type Code'] }),
      adjustmentCode: field.text('Adjustment Code', { required: true }),
      salary: field.amount('Salary'),
      member: field.amount('Employee Contribution', { aliases: ['EECON'] }),
      employer: field.money('Employer Contribution', { signed: true, aliases: ['ERCON'] }),
      contractStart: field.date('Contract Begin Date', { column: 'contract_start' }),
      contractEnd: field.date('Contract End Date', { column: 'contract_end' }),
      serviceType: field.text('Retirement Service Type', { column: 'service_type' }),
      terminationDate: field.date('Termination Date', { column: 'termination_date' }),
      terminationReason: field.text('Termination Reason', { column: 'termination_reason' }),
    },
  },
} as const satisfies RecordTypes;

const record = recordMaker(records);

function inPortal(posting: ReportPosting<Orbit>): string | undefined {
  const { kind, facts, amounts, period } = posting;
  if (kind === 'regular' || !isEmpty({ amounts, facts: { ...facts, placeholder: undefined } })) return undefined;
  return amounts.employer === 0
    ? "Correct this member's termination in Employer Self-Service."
    : `Only the employer's share for ${periodName(period)} changed. Ask RSD how to settle it through the CSI.`;
}

export const detail = defineReport<Orbit>({
  id: 'detail',
  title: 'Detail',
  every: 'month',
  due: (period) => addBusinessDays(lastDayOf(period), 5),
  stamped: true,
  corrections: 'delta',
  compare: ['terminationDate'],
  money: {
    wages: ['salary'],
    contributions: ['member', 'employer'],
    excludes: whyExcluded,
    withheld: bothShares<Orbit>({ from: hasSalary, per: ({ plan }) => plan }),
  },
  entries: orbitEntries,
  apart: inPortal,
  files(postings, { employer, period, sequence, settings, today }) {
    const details = detailsOf(postings, settings);
    const children = details.map(({ ssn, facts, amounts, adjustmentCode, postings: own }) => {
      // With no rate and no amount from payroll, the employer's share is unknown, which is not zero.
      const isKnown =
        amounts.employer !== 0 || amounts.salary === 0 || own.some(({ paid }) => paid?.due?.employer === 0);
      const derived = { memberId: facts.memberId ?? '0', employer: isKnown ? amounts.employer : undefined };
      return record('detail', { ssn, ...facts, ...amounts, ...derived, adjustmentCode }, { postings: own });
    });
    // A void and a reissue that cancel have no record, and the file as a whole settles them.
    const written = new Set(details.flatMap((each) => each.postings));
    const header = record(
      'header',
      { agencyNumber: employer.id, reportPeriod: period, reportDate: lastDayOf(period), createdOn: today },
      { children, postings: postings.filter((posting) => !written.has(posting)) },
    );
    const name = `${formatDate(period, 'YYYYMM')}${employer.id}${sequenceSuffix(sequence)}.CNT`;
    return [{ name, layout: 'detail', records: [header] }];
  },
  layouts: { detail: records },
  rules: [...rowRules, ...detailRules],
  ruleFor: { structure: 'ORBIT-001', character: 'ORBIT-002', count: 'ORBIT-003', total: 'ORBIT-003' },
});
