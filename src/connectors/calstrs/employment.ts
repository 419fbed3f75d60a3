import { defineReport } from '../kit';
import { NOT_CREDITABLE } from './codes';
import { employmentEntries, type Employment } from './employment-entries';
import { employmentFileRecords, employmentFiles, manualTask, mr87Records } from './employment-files';
import { employmentRules } from './employment-rules';
import { awaitsReversal } from './wrong-enrollment';

export const employment = defineReport<Employment>({
  id: 'employment',
  title: 'Employment Events',
  every: 'month',
  due: () => undefined,
  takes: ({ plan }) => plan !== NOT_CREDITABLE,
  enrolls: true,
  corrections: 'restate',
  compare: ['date', 'endDate', 'electionDate', 'reason'],
  entries: employmentEntries,
  skips(posting, context) {
    // An event also vanishes when the feed changes format or moves eventsFrom, and then it was no mistake.
    const { event, date } = posting.facts;
    const history = event === 'Closing' || date < (context.settings.eventsFrom ?? '');
    return (posting.kind === 'withdrawn' && history) || awaitsReversal(posting, context);
  },
  apart: manualTask,
  files: employmentFiles,
  layouts: { mr87: mr87Records, 'employment-file': employmentFileRecords },
  rules: employmentRules,
  ruleFor: { draft: 'CALSTRS-010' },
});
