import { sleep } from '@temporalio/workflow';
import type { FileRequest } from '../activities';
import { ledgerSteps, partnerSteps, type Pace } from './steps';

interface PullInput extends Pace {
  feed: string;
  /** From `run`: close periods now. */
  request?: FileRequest;
}

interface PullResult {
  taken: number;
  /** Files that were still growing at the last look. The next pull takes them. */
  waiting: number;
  recorded: number;
  unreadable: number;
  /** The period that was named has no pay, and was left as it was. */
  lacksPay?: true;
}

const LOOKS = 4;

/** Takes a feed's new extracts, records their pay, and wakes the reports that it belongs in. */
export async function pullFeed({ feed, request, ...pace }: PullInput): Promise<PullResult> {
  const [ledger, partner] = [ledgerSteps(pace), partnerSteps(pace)];
  let [taken, waiting] = [0, 0];
  try {
    for (let look = 1; look <= LOOKS; look++) {
      const found = await partner('Take new extracts from payroll').takeExtracts({ feed });
      [taken, waiting] = [taken + found.taken, found.waiting];
      if (waiting === 0 || look === LOOKS) break;
      await sleep(Math.max(found.settleSeconds, 1) * 1000 * 2 ** (look - 1), { summary: 'Let files finish arriving' });
    }
  } catch (error) {
    // What came is still recorded and deadlines are still watched, but nothing is closed early on half a pull.
    await ledger('Record what came before the source failed').recordExtracts({ feed });
    throw error;
  }
  const { recorded, unreadable, lacksPay } = await ledger('Map the extracts and record their pay runs').recordExtracts({
    feed,
    request,
  });
  return { taken, waiting, recorded, unreadable, lacksPay };
}
