import { extractFromBytes } from '../../src/mappings/extract-file';
import { prepareReport } from '../../src/reports/prepare';
import { readPay } from '../../src/reports/read-pay';
import { NOTHING_TOLD } from '../../src/reports/told';
import { csv } from './build';

/** Prepares a feed's last report as the hub does when it is about to send, with nothing told before. */
export async function prepareToSend(feed, rows, period, today, more = {}) {
  const { runs } = await readPay(feed, extractFromBytes('extract.csv', csv(rows)), { today });
  const told = { toldBy: () => NOTHING_TOLD, agencyFacts: new Map() };
  return prepareReport({ feed, report: feed.reports.at(-1), period, runs, today, stage: 'sending', ...told, ...more });
}

export const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);
