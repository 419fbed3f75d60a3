import type { Report } from '../connectors/kit';
import { NOTHING_TOLD } from '../feeds/told';
import { prepareReport, type PreparedReport } from '../feeds/prepare';
import { missingPaydays, paydaysOf } from '../feeds/report-periods';
import { feedFinding, LAYOUT_RULE } from '../feeds/rules';
import { standingAlerts } from '../ledger/alerts';
import { waiversOf } from '../ledger/feeds';
import type { FeedTx } from '../ledger/ledger';
import { currentPayRuns } from '../ledger/pay-runs';
import { agencyFactsOf } from '../ledger/responses';
import { fileNamesOf } from '../ledger/submissions';
import type { IsoDate } from '../payroll/dates';
import type { Finding } from '../payroll/finding';
import { periodEnd, periodOf, type Period } from '../payroll/periods';
import { horizonOf, type Check } from './horizon';
import type { RegisteredFeed } from './hub';
import { localDate } from './local-time';
import { toldByReport } from './told';

interface PreparedPeriod extends PreparedReport {
  missingPayday?: IsoDate;
}

/** A draft layout only warns in `build`. Here it is an error, which no waiver lifts. */
function refuseDrafts(feed: RegisteredFeed, report: Report, findings: readonly Finding[]): Finding[] {
  const rule = report.ruleFor?.draft ?? LAYOUT_RULE.draft;
  return findings.map((finding) =>
    finding.rule !== rule || !finding.message.includes('is a draft') || feed.destination?.sandbox
      ? finding
      : {
          ...finding,
          severity: 'error',
          waived: undefined,
          message: `${finding.message} It may go only to a sandbox.`,
        },
  );
}

/** Works out a report from the ledger, by the same function as `build`. */
export async function preparePeriod(
  tx: FeedTx,
  feed: RegisteredFeed,
  report: Report,
  period: Period,
  { stage, nil, replacing }: Check & { nil: boolean },
): Promise<PreparedPeriod> {
  const horizon = await horizonOf(tx, report, period, { stage, replacing });
  const { settledThrough, keys } = horizon;
  const runs = await currentPayRuns(tx, { keys });
  const only = settledThrough === undefined ? undefined : { report: report.id, after: settledThrough };
  const { told, submissions } = await toldByReport(tx, feed.id, { except: replacing, only });
  const toldBy = (id: string) => told.get(id) ?? NOTHING_TOLD;
  const [agencyFacts, waivers] = [await agencyFactsOf(tx), await waiversOf(tx, feed.id)];
  const shared = { feed, runs, toldBy, agencyFacts, waivers, stage, today: localDate(feed, tx.now()) };

  // An open period is checked as it will be filed: after the reports that go first.
  for (const first of stage === 'open' ? feed.reports.filter(({ id }) => report.after?.includes(id)) : []) {
    const own = periodOf(periodEnd(period), first.every);
    const { postings } = await prepareReport({ ...shared, report: first, period: own, sequence: 1 });
    told.set(first.id, { ...toldBy(first.id), postings: toldBy(first.id).postings.concat(postings) });
  }
  const sequence = 1 + submissions.filter((other) => other.report === report.id && other.period === period).length;
  const takenNames = report.stamped ? await fileNamesOf(tx, feed.id, replacing) : [];
  const prepared = await prepareReport({
    ...shared,
    report,
    period,
    sequence,
    takenNames,
    nil,
    settledThrough,
    explainedOnly: stage === 'open',
  });
  await horizon.settle?.(prepared.unsettledFrom);

  const unreadable = (await standingAlerts(tx, feed.id)).filter(({ kind }) => kind === 'extract-unreadable');
  const warnings = unreadable.map(({ id, subject: file }) =>
    feedFinding('FEED-007', {
      file,
      message: 'This extract could not be read, so the report may lack its pay.',
      fix: `Send it again or correct the mapping. If it is not needed, run "pensionfeed dismiss ${id}".`,
    }),
  );
  return {
    ...prepared,
    findings: [...refuseDrafts(feed, report, prepared.findings), ...warnings],
    missingPayday:
      report.corrections === 'restate' ? undefined : missingPaydays(feed, report, period, paydaysOf(runs))[0],
  };
}
