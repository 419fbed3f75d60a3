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
import type { Decision, EarlierFeed, Past } from '../../reports/filed/sift';
import { amongPeople, type Worked } from '../../reports/filed/work-out';
import { isCumulative } from '../../reports/scope';
import { toldFrom, type Telling } from '../submissions/told';

async function earlierFeeds(tx: FeedTx, now: Feed): Promise<EarlierFeed[]> {
  return (await earlierDefinitionsOf(tx)).flatMap(({ definition, afterSubmission: until }) => {
    const keys = changedKeys(definition as FeedDefinition, now.definition);
    if (keys.length === 0) return [];
    try {
      const feed = feedFrom({ ...(definition as FeedDefinition), folder: now.definition.folder });
      return [{ feed, until, change: `A change of ${keys.join(', ')}` }];
    } catch (error) {
      // The connector may no longer take it.
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
}

/** The latest for each. */
async function decisionsOn(tx: FeedTx, feed: Feed, report: Report): Promise<Map<string, Decision>> {
  const [decisions, today] = [new Map<string, Decision>(), rulesHashOf(feed.definition)];
  for (const { state, rules, fileId } of await differencesOf(tx, feed.id, report.id)) {
    if (state === 'waiting') continue;
    for (const { unit, gist, rows } of await loadRecords<Difference>(tx, fileId))
      decisions.set(unit, { choice: state, gist, rows, isCurrent: rules === today });
  }
  return decisions;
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
  const keyOf = (name: string, period: Period): string => (isCumulative(report) ? name : `${name}|${period}`);
  const [lasts, firsts] = [new Map<string, NonNullable<ReturnType<Past['filingOf']>>>(), new Map<Period, Telling>()];
  for (const telling of tellings.filter((each) => each.report === report.id)) {
    if (!firsts.has(telling.period)) firsts.set(telling.period, telling);
    for (const { posting, fate } of telling.postings) {
      const { ssn, employeeId, period } = posting;
      if (!firsts.has(period)) firsts.set(period, telling);
      if (!isAmong(ssn, employeeId)) continue;
      for (const key of [ssn, ...(employeeId === undefined ? [] : [`id ${employeeId}`])].map((name) =>
        keyOf(name, period),
      )) {
        const before = lasts.get(key);
        const wasRejected = fate === 'rejected' || (before?.filing === telling && before.wasRejected);
        lasts.set(key, { filing: telling, wasTold: true, wasRejected });
      }
    }
  }

  function filingOf({ ssn, employeeId, period }: Worked) {
    const first = isCumulative(report) ? undefined : firsts.get(period);
    const last = lasts.get(keyOf(ssn, period)) ?? lasts.get(keyOf(`id ${employeeId ?? ''}`, period));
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

  const decisions = await decisionsOn(tx, feed, report);
  return { filingOf, booksAt, feeds: await earlierFeeds(tx, feed), decisionOn: (unit) => decisions.get(unit) };
}
