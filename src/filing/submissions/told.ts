import type { Db } from '../../ledger/ledger';
import { isVerdict, TOLD } from '../../ledger/states';
import { loadRecords } from '../../ledger/stored-files';
import { filesOf, submissionsIn, type Submission } from '../../ledger/submissions';
import type { Period } from '../../payroll/periods';
import { ToldByReport, type Fate } from '../../reports/told';
import type { TracedPosting } from '../../reports/trace';

/** A submission's postings, each with what became of it. One that is in no file shares the fate of the first. */
export async function postingsOf(db: Db, submission: Submission): Promise<{ posting: TracedPosting; fate: Fate }[]> {
  const files = (await filesOf(db, submission.id)).map((file) => ({ ...file, rejected: new Set(file.rejectedLines) }));
  return (await loadRecords<TracedPosting>(db, submission.postingsFileId)).map((posting) => {
    const file = files.find(({ name }) => name === posting.file) ?? files[0];
    const { state } = file ?? submission;
    if (!isVerdict(state)) return { posting, fate: 'in flight' };
    const rejected = state === 'rejected' || posting.lines.some((line) => file?.rejected.has(line));
    return { posting, fate: rejected ? 'rejected' : 'accepted' };
  });
}

interface Selection {
  /** A submission that is about to be replaced. */
  except?: number;
  /** Reads the postings of only one report, and only of its submissions after a period. */
  only?: { report: string; after: Period };
}

/** What each of a feed's reports has told the agency. */
export async function toldByReport(db: Db, feed: string, { except, only }: Selection = {}) {
  const submissions = (await submissionsIn(db, feed, TOLD)).filter(({ id }) => id !== except);
  const told = new ToldByReport();
  for (const submission of submissions) {
    const { report, period } = submission;
    if (only && (report !== only.report || period <= only.after)) continue;
    const own = await postingsOf(db, submission);
    told.add(
      report,
      period,
      own.map(({ posting }) => posting),
      own.map(({ fate }) => fate),
    );
  }
  return told;
}
