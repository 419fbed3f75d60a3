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

/** A submission that counts as told, with its postings. */
export type Telling = Pick<Submission, 'id' | 'report' | 'period' | 'createdAt' | 'state' | 'downloaded'> & {
  postings: Awaited<ReturnType<typeof postingsOf>>;
};

/** Oldest first. */
export async function tellingsOf(db: Db, feed: string, { except, only }: Selection = {}): Promise<Telling[]> {
  const tellings = [];
  for (const submission of await submissionsIn(db, feed, TOLD)) {
    const { id, report, period } = submission;
    if (id === except || (only && (report !== only.report || period <= only.after))) continue;
    tellings.push({ ...submission, postings: await postingsOf(db, submission) });
  }
  return tellings;
}

/** With its verdict taken for granted, unless newer data may still replace it. */
export function asIfAccepted(telling: Telling): Telling {
  if (telling.state === 'awaiting-upload' && !telling.downloaded) return telling;
  const postings = telling.postings.map((each) =>
    each.fate === 'in flight' ? { ...each, fate: 'accepted' as const } : each,
  );
  return { ...telling, postings };
}

export function toldFrom(tellings: readonly Telling[]): ToldByReport {
  const told = new ToldByReport();
  for (const { report, period, postings } of tellings) {
    told.add(
      report,
      period,
      postings.map(({ posting }) => posting),
      postings.map(({ fate }) => fate),
    );
  }
  return told;
}

/** What each of a feed's reports has told the agency. */
export const toldByReport = async (db: Db, feed: string): Promise<ToldByReport> => toldFrom(await tellingsOf(db, feed));
