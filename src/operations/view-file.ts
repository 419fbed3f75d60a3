import { memberIdName } from '../connectors/member-id';
import { layoutOn } from '../feeds/feed';
import { registeredFeed } from '../filing/hub';
import { postingsOf } from '../filing/submissions/told';
import { readRecords } from '../layouts/read';
import { audit } from '../ledger/audit';
import { readDocument } from '../ledger/stored-files';
import { filesOf, getSubmission } from '../ledger/submissions';
import { periodEnd } from '../payroll/periods';
import { Refusal } from '../payroll/refusal';
import { showRecord } from '../reports/inspect';
import type { Session } from './change';

export const RECORDS_ON_A_PAGE = 100;

export type FileView = Awaited<ReturnType<typeof viewFile>>;

/** One page of a submission's file, field by field. Revealing its SSNs is audited. */
export async function viewFile(
  { ledger, actor }: Session,
  id: number,
  name: string,
  { page = 1, reveal = false } = {},
) {
  const submission = await getSubmission(ledger, id);
  const file = (await filesOf(ledger, id)).find((each) => each.name === name);
  if (!file) throw new Refusal(`Submission ${id} has no such file.`);
  const feed = await registeredFeed(ledger, submission.feed);
  const layout = layoutOn(feed, file.layout, periodEnd(submission.period));
  const { records } = readRecords(layout, await readDocument(ledger, file.fileId));
  const placed = new Set(
    (await postingsOf(ledger, submission)).flatMap(({ posting }) => (posting.file === name ? posting.lines : [])),
  );
  if (reveal)
    await audit(
      { ...ledger, actor, feed: submission.feed },
      'revealed',
      `Revealed the ${memberIdName(feed.connector)}s on page ${page} of ${name}.`,
      id,
    );
  return {
    ...{ submission: id, feed: submission.feed, name, page, revealed: reveal, total: records.length },
    memberIdName: memberIdName(feed.connector),
    records: records.slice((page - 1) * RECORDS_ON_A_PAGE, page * RECORDS_ON_A_PAGE).map((record) => ({
      ...showRecord(record, feed.connector, reveal),
      explainable: placed.has(record.line),
      rejected: file.rejectedLines.includes(record.line),
    })),
  };
}
