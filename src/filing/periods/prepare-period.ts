import type { Report } from '../../connectors/kit';
import { standingAlerts } from '../../ledger/alerts';
import { waiversOf } from '../../ledger/feeds';
import type { FeedTx } from '../../ledger/ledger';
import { currentPayRuns } from '../../ledger/pay-runs';
import { agencyFactsOf } from '../../ledger/responses';
import { fileNamesOf } from '../../ledger/submissions';
import type { IsoDate } from '../../payroll/dates';
import { periodEnd, periodOf, type Period } from '../../payroll/periods';
import { prepareReport, type PreparedReport } from '../../reports/prepare';
import { missingPaydays, paydaysOf } from '../../reports/report-periods';
import { feedFinding } from '../../reports/rules';
import type { RegisteredFeed } from '../hub';
import { localDate } from '../local-time';
import { toldByReport } from '../submissions/told';
import { watermarkOf, type Check } from './watermark';

interface PreparedPeriod extends PreparedReport {
  missingPayday?: IsoDate;
}

/** Works out a report from the ledger, by the same function as `build`. */
export async function preparePeriod(
  tx: FeedTx,
  feed: RegisteredFeed,
  report: Report,
  period: Period,
  { stage, asked, replacing }: Check & { asked: boolean },
): Promise<PreparedPeriod> {
  const watermark = await watermarkOf(tx, report, period, { stage, replacing });
  const { settledThrough, keys } = watermark;
  const runs = await currentPayRuns(tx, { keys });
  const only = settledThrough === undefined ? undefined : { report: report.id, after: settledThrough };
  const told = await toldByReport(tx, feed.id, { except: replacing, only });
  const [agencyFacts, waivers] = [await agencyFactsOf(tx), await waiversOf(tx, feed.id)];
  const shared = { feed, runs, toldBy: told.of, agencyFacts, waivers, stage, today: localDate(feed, tx.now()) };

  // An open period is checked as it will be filed: after the reports that go first.
  for (const first of stage === 'open' ? feed.reports.filter(({ id }) => report.after?.includes(id)) : []) {
    const own = periodOf(periodEnd(period), first.every);
    const { postings } = await prepareReport({ ...shared, report: first, period: own });
    told.add(first.id, own, postings);
  }
  const takenNames = report.stamped ? await fileNamesOf(tx, feed.id, replacing) : [];
  const prepared = await prepareReport({
    ...shared,
    report,
    period,
    takenNames,
    asked,
    settledThrough,
    explainedOnly: stage === 'open',
  });
  await watermark.advance?.(prepared.unsettledFrom);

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
    findings: [...prepared.findings, ...warnings],
    missingPayday: missingPaydays(feed, report, period, paydaysOf(runs))[0],
  };
}
