import { localDate } from '../filing/local-time';
import { audit } from '../ledger/audit';
import { markStale } from '../ledger/periods';
import { addWaiver, waiversOf } from '../ledger/waivers';
import { EXTRACT_RULES } from '../mappings/rules';
import { addDays, isIsoDate, type IsoDate } from '../payroll/dates';
import { isError, placeOf } from '../payroll/finding';
import { unique } from '../payroll/lists';
import { isPeriod, periodName } from '../payroll/periods';
import { Refusal } from '../payroll/refusal';
import { FEED_RULES } from '../reports/rules';
import { waivableRules } from '../reports/waivers';
import { changeFeed, type Session } from './change';
import { memberKeyFor, standingFindings, type Scope } from './findings';

export interface NewWaiver extends Omit<Scope, 'submission'> {
  rule: string;
  reason: string;
  /** One for a period needs none, and lasts a year. */
  until?: IsoDate;
}

/** `stands` is false where its last day has passed, which ends an earlier waiver for the same member and period. */
export function waive(session: Session, id: string, waiver: NewWaiver): Promise<{ until: IsoDate; stands: boolean }> {
  const { rule, reason, period } = waiver;
  return changeFeed(session, id, async (tx, feed) => {
    const own = feed.reports.flatMap(({ rules }) => rules.map((each) => each.id));
    if (![...own, ...Object.keys(FEED_RULES), ...Object.keys(EXTRACT_RULES)].includes(rule)) {
      throw new Refusal(`The feed has no rule ${rule}. "pensionfeed connectors ${feed.connector.id}" lists them.`);
    }
    if (!waivableRules(feed).includes(rule)) {
      throw new Refusal(
        `${rule} cannot be waived: its errors keep a row from being read, worked out or written, and its warnings hold nothing. Do what the finding's fix says.`,
      );
    }
    if (period !== undefined && !isPeriod(period))
      throw new Refusal('Give the period as a month such as 2024-09, or a pay date.');
    const today = localDate(feed, tx.now());
    const until = waiver.until ?? (period === undefined ? '' : addDays(today, 365));
    if (!isIsoDate(until))
      throw new Refusal('Give the last day of the waiver as a date such as 2024-12-31, or a period.');
    if (reason.trim() === '') throw new Refusal('Give the reason for the waiver.');
    const member = await memberKeyFor(tx, feed, waiver);
    const earlier = (await waiversOf(tx, id)).find(
      (w) => w.rule === rule && w.member === member && w.period === period,
    );
    if (until < today && !(earlier && earlier.until >= today)) {
      throw new Refusal(`${until} has passed, so the waiver would do nothing. Give ${today} or a later day.`);
    }

    const lifted = (await standingFindings(tx, { period })).filter(
      (finding) => finding.rule === rule && isError(finding) && finding.member === (member ?? finding.member),
    );
    const [seen] = lifted;
    const about =
      member && (seen ? `the member at ${placeOf({ ...seen, column: undefined })}` : (earlier?.about ?? 'one member'));
    await addWaiver(tx, { rule, reason, until, member, about, period });
    const scope = [about && ` for ${about}`, period && ` in ${periodName(period)}`].filter(Boolean).join('');
    const submissions = unique(lifted.flatMap(({ submission }) => submission ?? []));
    for (const submission of submissions.length > 0 ? submissions : [undefined])
      await audit(tx, 'waived', `Waived ${rule}${scope} until ${until}: ${reason}`, submission);
    await markStale(tx);
    return { until, stands: until >= today };
  });
}
