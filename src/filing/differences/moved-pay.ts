import type { Report } from '../../connectors/kit';
import { balanceId } from '../../payroll/difference';
import type { Finding } from '../../payroll/finding';
import { periodName, type Period } from '../../payroll/periods';
import { aboutOf } from '../../reports/context';
import { feedFinding } from '../../reports/rules';
import { originsOf, type TracedPosting } from '../../reports/trace';
import type { Telling } from '../submissions/told';

/** Holds pay that a setting has moved out of a filed period, until the take-back from that period goes with it. */
export function movedPay(report: Report, tellings: readonly Telling[], postings: readonly TracedPosting[]): Finding[] {
  const standing = new Map<string, TracedPosting>();
  for (const telling of tellings.filter((each) => each.report === report.id)) {
    for (const { posting, fate } of telling.postings)
      if (fate !== 'rejected') standing.set(balanceId(posting, report.corrections), posting);
  }
  const corrected = new Set(postings.map(({ ssn, period }) => aboutOf(ssn, period)));
  const filedIn = new Map<string, Period>();
  for (const posting of standing.values()) {
    if (corrected.has(aboutOf(posting.ssn, posting.period))) continue;
    for (const origin of originsOf(posting)) filedIn.set(origin, posting.period);
  }
  return postings.flatMap((posting) => {
    const origins = originsOf(posting);
    const at = origins.findIndex((origin) => (filedIn.get(origin) ?? posting.period) !== posting.period);
    const [row, period] = [posting.rows[at], filedIn.get(origins[at] ?? '')];
    if (!row || period === undefined) return [];
    const message = `This pay was filed for ${periodName(period)}, and now counts in this period.`;
    const fix =
      'Send the differences, which take it back from there. Or give the setting that moved it a date, under datedSettings.';
    return feedFinding('FEED-019', { file: row.file, row: row.row, message, fix });
  });
}
