import type { AuditEntry } from '../ledger/audit';
import { csvCell } from '../mappings/standard-csv';

/** No cell can run as a formula. */
export const auditCsv = (entries: readonly AuditEntry[]): string =>
  [
    '\ufeffwhen,who,action,feed,submission,detail',
    ...entries.map(({ at, actor, action, feed, submission, detail }) =>
      [at.toISOString(), actor, action, feed ?? '', String(submission ?? ''), detail].map(csvCell).join(),
    ),
    '',
  ].join('\r\n');
