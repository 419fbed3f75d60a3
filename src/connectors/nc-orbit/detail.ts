import {
  addBusinessDays,
  defineReport,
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
import { detailRules } from './detail-rules';
import { detailsOf, isEmpty } from './details';
import { orbitEntries, type Orbit } from './entries';
import { rowRules } from './row-rules';

const records = {
  header: {
    aliases: ['footer', 'trailer'],
    fields: {
      agencyNumber: { label: 'Agency Number', type: 'digits', required: true },
      reportPeriod: { label: 'Report Period', type: 'date', required: true },
      reportDate: { label: 'Report Date', type: 'date' },
      createdOn: { label: 'File Creation Date', type: 'date' },
    },
  },
  detail: {
    within: 'header',
    fields: {
      ssn: SSN_FIELD,
      ...PERSON_FIELDS,
      memberId: { label: 'Member ID', type: 'digits', column: 'member_id' },
      department: { label: 'Department', type: 'text', aliases: ['Location'], column: 'department' },
      plan: { label: 'Plan Code', type: 'text', required: true, column: 'plan' },
      jobCode: { label: 'Job Code', type: 'text', required: true, column: 'job_code' },
      membershipDate: { label: 'Membership Start Date', type: 'date', column: 'membership_date' },
      begin: { label: 'Pay Period Begin Date', type: 'date', required: true, column: 'period_start' },
      end: { label: 'Pay Period End Date', type: 'date', required: true, column: 'period_end' },
      payType: { label: 'Pay Type', type: 'text', required: true, aliases: ['Pay Type Code'] },
      adjustmentCode: { label: 'Adjustment Code', type: 'text', required: true },
      salary: { label: 'Salary', type: 'money', required: true, signed: true },
      member: { label: 'Employee Contribution', type: 'money', required: true, signed: true, aliases: ['EECON'] },
      employer: { label: 'Employer Contribution', type: 'money', signed: true, aliases: ['ERCON'] },
      contractStart: { label: 'Contract Begin Date', type: 'date', column: 'contract_start' },
      contractEnd: { label: 'Contract End Date', type: 'date', column: 'contract_end' },
      serviceType: { label: 'Retirement Service Type', type: 'text', column: 'service_type' },
      terminationDate: { label: 'Termination Date', type: 'date', column: 'termination_date' },
      terminationReason: { label: 'Termination Reason', type: 'text', column: 'termination_reason' },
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
  money: { wages: ['salary'], contributions: ['member', 'employer'] },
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
