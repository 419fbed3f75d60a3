import type { Report } from '../../connectors/kit';
import { standingAlerts } from '../../ledger/alerts';
import { earlierDefinitionsOf } from '../../ledger/feeds';
import type { FeedTx } from '../../ledger/ledger';
import { currentPayRuns } from '../../ledger/pay-runs';
import { periodsOf } from '../../ledger/periods';
import { agencyFactsOf } from '../../ledger/responses';
import { answersOf } from '../../ledger/settlements';
import { fileNamesOf, latestToldPeriod } from '../../ledger/submissions';
import { memberKeyOf, waiversOf } from '../../ledger/waivers';
import { requireWhole } from '../../ledger/wholeness';
import type { IsoDate } from '../../payroll/dates';
import { isInDoubt } from '../../payroll/pay-runs';
import { periodEnd, periodOf, type Period } from '../../payroll/periods';
import { sift } from '../../reports/filed/sift';
import type { PrepareInput } from '../../reports/input';
import { prepareReport, type PreparedReport } from '../../reports/prepare';
import { missingPaydays, paydaysOf, periodsIn } from '../../reports/report-periods';
import { feedFinding } from '../../reports/rules';
import { isCumulative, scopesOf } from '../../reports/scope';
import { movedPay } from '../differences/moved-pay';
import { pastOf } from '../differences/past';
import { noteDifferences } from '../differences/waiting';
import type { RegisteredFeed } from '../hub';
import { localDate } from '../local-time';
import { asIfAccepted, tellingsOf, toldFrom, type Telling } from '../submissions/told';
import { watermarkOf, type Check, type Watermark } from './watermark';

interface PreparedPeriod extends PreparedReport {
  missingPayday?: IsoDate;
}

/** Sets apart what would change a filed period for a cause other than new pay, and notes it for a person. */
async function withOnlyNewPay(tx: FeedTx, input: PrepareInput, tellings: readonly Telling[], keys?: readonly string[]) {
  const { feed, report, period } = input;
  let prepared = await prepareReport(input);
  const people = prepared.revisited;
  const sifted =
    people.length > 0
      ? await sift(input, people, await pastOf(tx, feed, report, { tellings, keys, people }))
      : undefined;
  if (sifted && sifted.stay.size + sifted.under.size > 0) prepared = await prepareReport({ ...input, asFiled: sifted });
  const [waiting = [], [scope]] = [sifted?.waiting, scopesOf(report, [period], input.toldBy(report.id), input)];
  const covers = (when: Period): boolean => scope?.covers(isCumulative(report) ? period : when) ?? false;
  await noteDifferences(tx, feed, report.id, covers, waiting);

  const mayHaveMoved = report.dateOf && !isCumulative(report) && (await earlierDefinitionsOf(tx)).length > 0;
  const unsettled = [prepared.unsettledFrom, ...waiting.map((each) => each.period), ...(input.leaves ?? [])];
  return {
    ...prepared,
    findings: prepared.findings.concat(mayHaveMoved ? movedPay(report, tellings, prepared.postings) : []),
    unsettledFrom: unsettled.reduce((first, each) => (each < first ? each : first)),
  };
}

interface Occasion extends Check {
  asked: boolean;
  /** Only to find differences, so it need not wait for verdicts. */
  isReview?: true;
}

/** Works out a report from the ledger, by the same function as `build`. */
export async function preparePeriod(
  tx: FeedTx,
  feed: RegisteredFeed,
  report: Report,
  period: Period,
  { stage, asked, replacing, isReview }: Occasion,
): Promise<PreparedPeriod> {
  await requireWhole(tx, feed.id);
  const watermark: Watermark = isReview ? {} : await watermarkOf(tx, report, period, { stage, replacing });
  const { settledThrough, keys } = watermark;
  const runs = await currentPayRuns(tx, { keys });
  const only = settledThrough === undefined ? undefined : { report: report.id, after: settledThrough };
  const tellings = await tellingsOf(tx, feed.id, { except: replacing, only });
  const told = toldFrom(isReview ? tellings.map(asIfAccepted) : tellings);
  const earlier = (await periodsOf(tx, feed.id)).filter((row) => row.report === report.id && row.period < period);
  // A period whose pay gave no record is done with, so whatever it deferred goes with a later one.
  for (const row of earlier.filter(({ nil, hasPay, open }) => nil && hasPay && !open))
    told.add(report.id, row.period, []);
  // A resend that is in doubt is for its own period to ask about.
  const leaves = periodsIn(feed, report, runs.filter(isInDoubt)).filter((doubted) =>
    earlier.some((row) => row.period === doubted && row.open),
  );
  const shared = {
    ...{ feed, runs, toldBy: told.of, stage, today: localDate(feed, tx.now()) },
    agencyFacts: await agencyFactsOf(tx),
    waivers: await waiversOf(tx, feed.id),
    answers: await answersOf(tx, feed.id),
    memberKey: (ssn: string) => memberKeyOf(tx, ssn),
  };

  // An open period is checked as it will be filed: after the reports that go first.
  for (const first of stage === 'open' ? feed.reports.filter(({ id }) => report.after?.includes(id)) : []) {
    const own = periodOf(periodEnd(period), first.every);
    const { postings } = await prepareReport({ ...shared, report: first, period: own });
    told.add(first.id, own, postings);
  }
  const takenNames = report.stamped ? await fileNamesOf(tx, feed.id, replacing) : [];
  const input = {
    ...shared,
    report,
    period,
    takenNames,
    asked,
    settledThrough,
    leaves,
    explainedOnly: stage === 'open',
  };
  const prepared = await withOnlyNewPay(tx, input, tellings, keys);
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

/** Works out all that a feed has filed again, so that what differs is waiting for a person. */
export async function reviewFiled(tx: FeedTx, feed: RegisteredFeed): Promise<void> {
  for (const dropped of feed.connector.reports.filter((report) => !feed.reports.includes(report)))
    await noteDifferences(tx, feed, dropped.id, () => true, []);
  for (const report of feed.reports) {
    const latest = await latestToldPeriod(tx, report.id);
    if (latest !== undefined)
      await preparePeriod(tx, feed, report, latest, { stage: 'open', asked: false, isReview: true });
  }
}
