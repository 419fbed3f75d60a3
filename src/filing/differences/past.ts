import type { Report } from '../../connectors/kit';
import { changedKeys, rulesHashOf } from '../../feeds/changes';
import { feedFrom, type Feed, type FeedDefinition } from '../../feeds/feed';
import { differencesOf } from '../../ledger/differences';
import { earlierDefinitionsOf } from '../../ledger/feeds';
import type { FeedTx } from '../../ledger/ledger';
import { currentPayRuns } from '../../ledger/pay-runs';
import { agencyFactsOf } from '../../ledger/responses';
import { loadRecords } from '../../ledger/stored-files';
import type { Period } from '../../payroll/periods';
import { Refusal } from '../../payroll/refusal';
import type { Who } from '../../reports/context';
import type { Difference } from '../../reports/filed/differences';
import type { Basis, Decision, EarlierFeed, Past } from '../../reports/filed/sift';
import { amongPeople, workedKey, type Worked } from '../../reports/filed/work-out';
import { isCumulative } from '../../reports/scope';
import { toldFrom, type Telling } from '../submissions/told';

async function earlierFeeds(tx: FeedTx, now: Feed): Promise<EarlierFeed[]> {
  return (await earlierDefinitionsOf(tx)).flatMap(({ id, definition, afterSubmission: until }) => {
    const keys = changedKeys(definition as FeedDefinition, now.definition);
    if (keys.length === 0) return [];
    try {
      const feed = feedFrom({ ...(definition as FeedDefinition), folder: now.definition.folder });
      return [{ id, feed, until, change: `A change of ${keys.join(', ')}` }];
    } catch (error) {
      // The connector may no longer take it.
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
}

/** The latest word on each unit, and how each period stands whose differences wait or were kept. */
async function decisionsOn(tx: FeedTx, feed: Feed, report: Report) {
  const [units, periods] = [new Map<string, Decision | undefined>(), new Map<Period, Basis | undefined>()];
  const today = rulesHashOf(feed.definition);
  for (const { state, period, rules, fileId } of await differencesOf(tx, feed.id, report.id)) {
    const [members, isCurrent] = [await loadRecords<Difference>(tx, fileId), rules === today];
    const under = members.find((member) => member.under !== undefined)?.under;
    const stands = under !== undefined && (state === 'keep' || state === 'waiting');
    if (under !== undefined) periods.set(period, stands ? { under, isKept: state === 'keep' && isCurrent } : undefined);
    for (const { unit, gist, rows } of state === 'waiting' ? [] : members)
      units.set(unit, state === 'send' || state === 'keep' ? { choice: state, gist, rows, isCurrent } : undefined);
  }
  return { decisionOn: (unit: string) => units.get(unit), basisOf: (period: Period) => periods.get(period) };
}

interface Extent {
  /** What the report is worked out from. */
  tellings: readonly Telling[];
  keys?: readonly string[];
  people: readonly Who[];
}

/** What the ledger knows of how some people's periods came to be filed. */
export async function pastOf(
  tx: FeedTx,
  feed: Feed,
  report: Report,
  { tellings, keys, people }: Extent,
): Promise<Past> {
  const isAmong = amongPeople(people);
  const [lasts, firsts] = [new Map<string, NonNullable<ReturnType<Past['filingOf']>>>(), new Map<Period, Telling>()];
  for (const telling of tellings.filter((each) => each.report === report.id)) {
    if (!firsts.has(telling.period)) firsts.set(telling.period, telling);
    for (const { posting, fate } of telling.postings) {
      const { ssn, employeeId, period } = posting;
      if (!firsts.has(period)) firsts.set(period, telling);
      if (!isAmong(ssn, employeeId)) continue;
      for (const key of [ssn, ...(employeeId === undefined ? [] : [`id ${employeeId}`])].map((name) =>
        workedKey(report, name, period),
      )) {
        // What the agency took before a rejection is still what was filed.
        if (fate !== 'rejected' || lasts.get(key)?.wasRejected !== false)
          lasts.set(key, { filing: telling, wasTold: true, wasRejected: fate === 'rejected' });
      }
    }
  }

  function filingOf({ ssn, employeeId, period }: Worked) {
    const first = isCumulative(report) ? undefined : firsts.get(period);
    const last =
      lasts.get(workedKey(report, ssn, period)) ?? lasts.get(workedKey(report, `id ${employeeId ?? ''}`, period));
    return last ?? (first && { filing: first, wasTold: false, wasRejected: false });
  }

  async function booksAt({ id }: { id: number }) {
    const upTo = tellings.filter((each) => each.id <= id);
    // Nothing was in flight in what it spoke for, and its own records are taken as it made them.
    const told = toldFrom(
      upTo.map((telling) => ({
        ...telling,
        postings: telling.postings.flatMap(({ posting, fate }) =>
          fate === 'rejected' && telling.id < id ? [] : [{ posting, fate: 'accepted' as const }],
        ),
      })),
    );
    const runs = await currentPayRuns(tx, {
      keys,
      asOf: id,
      keeps: (line) => isAmong(line.ssn ?? '', line.employee_id),
    });
    return { runs, toldBy: told.of, agencyFacts: await agencyFactsOf(tx, upTo.at(-1)?.createdAt) };
  }

  return { filingOf, booksAt, feeds: await earlierFeeds(tx, feed), ...(await decisionsOn(tx, feed, report)) };
}
