// All that can happen to a period, and what each does to its flags. Nothing else sets them.
import type { FeedTx } from '../../ledger/ledger';
import { getPeriod, setPeriodFlags, type PeriodFlags, type ReportKey } from '../../ledger/periods';

export type PeriodEvent =
  /** The pay runs were counted again. */
  | { type: 'counted'; hasPay: boolean }
  /** The feed's schedule changed. */
  | { type: 'rescheduled'; closesAt: Date | null }
  /** There is something new for it to tell. */
  | { type: 'reopened' }
  /** A person ran the feed, and may have named this very period. */
  | { type: 'requested'; byName: boolean }
  /** A report that must follow this one is ready to go. */
  | { type: 'awaited' }
  /** HR changed a member. Changes are gathered until `batchEnds`, or with null until a person runs the feed. */
  | { type: 'member-changed'; batchEnds: Date | null }
  /** What was wanted has gone, or the agency has turned the same down. */
  | { type: 'answered' }
  | { type: 'cancelled' }
  | { type: 'verdict'; overrules: boolean }
  /** It was loaded as already reported. */
  | { type: 'loaded' }
  | { type: 'finished' };

/** A closed period takes no more pay before it goes. */
export const isClosed = ({ closesAt }: Pick<PeriodFlags, 'closesAt'>, now: Date): boolean =>
  closesAt !== null && closesAt <= now;

const TO_FILE = { open: true, toFile: true };

function changesFor(period: PeriodFlags, event: PeriodEvent, now: Date): Partial<PeriodFlags> {
  const closeNow = isClosed(period, now) ? {} : { closesAt: now };
  switch (event.type) {
    case 'counted':
      // Whoever named it when it had pay did not ask for a nil report.
      return { hasPay: event.hasPay, asked: period.asked && (event.hasPay || !period.hasPay) };
    case 'rescheduled':
      return isClosed(period, now) ? {} : { closesAt: event.closesAt };
    case 'reopened':
      return TO_FILE;
    case 'requested':
      return { ...TO_FILE, ...closeNow, asked: period.asked || event.byName };
    case 'awaited':
      return closeNow;
    case 'member-changed': {
      const { batchEnds } = event;
      const goesSooner =
        period.open && period.toFile && period.closesAt !== null && isClosed(period, batchEnds ?? period.closesAt);
      return { ...TO_FILE, hasPay: true, closesAt: goesSooner ? period.closesAt : batchEnds };
    }
    case 'answered':
      return { toFile: false };
    case 'cancelled':
      return { asked: false };
    case 'verdict':
      // One that overrules another gives records back to a period that may have ended.
      return { open: true, asked: false, toFile: period.toFile || event.overrules };
    case 'loaded':
      return { toFile: false, closesAt: now };
    case 'finished':
      return { open: false, toFile: false, asked: false };
  }
}

const flagsOf = ({ open, hasPay, closesAt, toFile, asked }: PeriodFlags): PeriodFlags => ({
  open,
  hasPay,
  closesAt,
  toFile,
  asked,
});

export const flagsAfter = (period: PeriodFlags, events: readonly PeriodEvent[], now: Date): PeriodFlags =>
  events.reduce((flags, event) => ({ ...flags, ...changesFor(flags, event, now) }), flagsOf(period));

/** For a row that was read in this transaction, and has not changed since. */
export async function applyEvents(
  tx: FeedTx,
  row: ReportKey & PeriodFlags,
  events: readonly PeriodEvent[],
): Promise<void> {
  const flags = flagsAfter(row, events, tx.now());
  if (JSON.stringify(flags) !== JSON.stringify(flagsOf(row))) await setPeriodFlags(tx, row, flags);
}

export const recordEvent = async (tx: FeedTx, key: ReportKey, event: PeriodEvent): Promise<void> =>
  applyEvents(tx, await getPeriod(tx, key), [event]);
