import { Held, recordHistory, type Loaded } from '../filing/intake/load-history';
import type { ExtractFile } from '../mappings/extract-file';
import { isPeriod, type Period } from '../payroll/periods';
import { Refusal } from '../payroll/refusal';
import { changeFeed, type Session } from './change';

/** Records earlier extracts as already reported, up to a period or else today. It sends nothing and announces nobody. */
export async function loadHistory(
  session: Session,
  id: string,
  files: readonly ExtractFile[],
  through?: Period,
): Promise<Loaded> {
  if (through !== undefined && !isPeriod(through))
    throw new Refusal(`"${through}" is not a period. Give one such as 2024-09.`);
  if (files.length === 0 && through === undefined)
    throw new Refusal('Name the extracts or, for those that the feed already has, the last period that was reported.');
  try {
    return await changeFeed(session, id, (tx, feed) => recordHistory(tx, feed, files, through));
  } catch (error) {
    if (error instanceof Held) return { periods: [], replaced: [], findings: error.findings };
    throw error;
  }
}
