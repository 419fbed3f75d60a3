import { defineReport, numberOf, recordMaker, sortBy, type FileContext, type ReportPosting } from '../kit';
import { enrollmentEntries, type Enrollment } from './enrollment-entries';
import { enrollmentRules } from './enrollment-rules';
import { isReported } from './job';
import { enrollmentRecords, fileName } from './records';
import { RULE_FOR } from './shared-rules';

const record = recordMaker(enrollmentRecords);

/** An enrollment that RSA holds as ended may drop out of payroll, unless another now claims its days. */
function isClosed({ kind, ssn, facts }: ReportPosting<Enrollment>, context: FileContext<Enrollment>): boolean {
  const { job, begin, end } = facts;
  if (kind !== 'withdrawn' || end === undefined) return false;
  return !context
    .historyOf(ssn)
    .some(({ facts: now }) => now.job === job && now.begin <= end && (now.end ?? '9') >= begin);
}

export const enrollment = defineReport<Enrollment>({
  id: 'enrollment',
  title: 'Enrollment',
  every: 'pay-date',
  // It is needed before the person's first contribution, whose due date is not known.
  due: () => undefined,
  takes: isReported,
  enrolls: true,
  corrections: 'restate',
  entries: enrollmentEntries,
  skips: isClosed,
  // No record is known to remove an enrollment, and only the employer can say that someone was hired in error.
  apart: ({ kind, key }) =>
    kind === 'withdrawn' ? `End the enrollment ${key} in Employer Self-Service, or ask RSA to remove it.` : undefined,
  files(postings, context) {
    const children = sortBy(postings, ({ ssn, facts, key }) => `${ssn} ${facts.begin} ${key}`).map((posting) => {
      const { ssn, facts } = posting;
      const quantities = {
        scheduledUnits: numberOf(facts.scheduledUnits),
        fullTimeUnits: numberOf(facts.fullTimeUnits),
        annualUnits: numberOf(facts.annualUnits),
      };
      return record('detail', { ssn, ...facts, ...quantities }, { postings: [posting] });
    });
    const header = record('header', { employerCode: context.employer.id, reportDate: context.period }, { children });
    return [{ name: fileName(context, 'ENRL'), layout: 'enrollment', records: [header] }];
  },
  layouts: { enrollment: enrollmentRecords },
  rules: enrollmentRules,
  ruleFor: RULE_FOR,
});
