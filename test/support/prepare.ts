import { NOTHING_TOLD } from '../../src/feeds/told';
import { prepareReport } from '../../src/feeds/prepare';
import { readPay } from '../../src/feeds/read-pay';
import { extractFromBytes } from '../../src/mappings/extract-file';
import { csv } from './build';

/** Prepares a feed's last report as the hub does when it is about to send, with nothing told before. */
export async function prepareToSend(feed, rows, period, today, more = {}) {
  const { runs } = await readPay(feed, extractFromBytes('extract.csv', csv(rows)), { today });
  const told = { toldBy: () => NOTHING_TOLD, agencyFacts: new Map(), sequence: 1 };
  return prepareReport({ feed, report: feed.reports.at(-1), period, runs, today, stage: 'sending', ...told, ...more });
}

export const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);
