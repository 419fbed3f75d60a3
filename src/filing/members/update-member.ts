import { randomUUID } from 'node:crypto';
import { memberIdOf } from '../../connectors/registry';
import type { MemberUpdateEvent } from '../../events/inbound';
import type { Feed } from '../../feeds/feed';
import type { FeedTx } from '../../ledger/ledger';
import { findMembers, saveMembers, type KnownMember } from '../../ledger/members';
import { announce } from '../../ledger/outbox';
import { addPayRun } from '../../ledger/pay-runs';
import { addPeriod, markStale, periodsOf } from '../../ledger/periods';
import { cellReader, cleanCell } from '../../mappings/cells/cell';
import { toFinding } from '../../mappings/rules';
import { isError } from '../../payroll/finding';
import { isSamePerson } from '../../payroll/identity';
import { lookUp } from '../../payroll/lists';
import { changesBetween, memberColumns, updateMember, type MemberUpdate } from '../../payroll/member-changes';
import type { PayLine } from '../../payroll/pay-line';
import { MEMBER_RUN } from '../../payroll/pay-runs';
import { periodOf, periodStart } from '../../payroll/periods';
import { Refusal } from '../../payroll/refusal';
import { plainId } from '../../reports/read-pay';
import { localDate } from '../local-time';
import { applyEvents } from '../periods/period-events';
import { memberEvent } from './track-members';

/** Reads an event's fields as the cells of a standard extract. Those of another feed's connector are left out. */
export function readUpdate(feed: Feed, { data, time }: MemberUpdateEvent, now: Date): MemberUpdate {
  const fields: MemberUpdate['fields'] = {};
  const memberId = memberIdOf(feed.connector);
  for (const name of memberColumns(feed.columns)) {
    const [given, kind = 'text'] = [lookUp(data.fields, name), feed.columns[name]?.kind];
    if (given === undefined || (name === 'ssn' && name !== memberId)) continue;
    const text = cleanCell(given ?? '');
    const read = cellReader(name, kind, { dateOrder: 'month-first', decimal: 'point' }, localDate(feed, now));
    const { value = null, flaw } = text === '' ? {} : read(text);
    if (flaw && isError(toFinding(flaw, {})))
      throw new Refusal(`data.fields.${name} cannot be read (${flaw.rule}). ${flaw.fix}`);
    if (value !== null || (name !== memberId && name !== 'employee_id')) fields[name] = value;
  }
  const id = fields[memberId];
  if (id) fields.ssn = fields[memberId] = plainId(id);
  if (!fields.ssn && !fields.employee_id) throw new Refusal(`data.fields must give employee_id or ${memberId}.`);
  // A clock that runs ahead must not lock a field against later changes.
  return { fields, asOf: new Date(Math.min(Date.parse(time), now.getTime())).toISOString() };
}

async function findMember(tx: FeedTx, update: MemberUpdate): Promise<KnownMember | undefined> {
  const { ssn, employee_id: id } = update.fields as { ssn?: string; employee_id?: string };
  const found = await findMembers(tx, [{ ssn, employee_id: id }]);
  // Ids are reused, so another SSN under a known id is a correction only if the name and birth date still fit.
  const fits = ({ fields }: KnownMember): boolean =>
    !ssn || !fields.ssn || isSamePerson(fields, { ...fields, ...update.fields, ssn });
  const latest = (member: KnownMember): string => member.asOf.employee_id ?? '';
  return (
    found.find(({ fields }) => fields.ssn === ssn) ??
    found.filter(fits).sort((a, b) => latest(b).localeCompare(latest(a)))[0]
  );
}

/** Gives the feed's enrollment reports a line for the member, and has them go once the batch window ends. */
async function enroll(tx: FeedTx, feed: Feed, member: KnownMember, renames: boolean): Promise<void> {
  const reports = feed.reports.filter(({ enrolls }) => enrolls);
  if (reports.length === 0) return;
  const rows = (await periodsOf(tx, feed.id)).filter((row) => reports.some(({ id }) => id === row.report));
  // Pay can be known ahead of its date, and the change must still come after it.
  const starts = rows.filter(({ hasPay }) => hasPay).map(({ period }) => periodStart(period));
  const date = starts.reduce((a, b) => (a > b ? a : b), localDate(feed, tx.now()));
  const headers = Object.fromEntries(memberColumns(feed.columns).map((name) => [name, name]));
  const source = { file: `HR changes to member ${member.id}`, headers, findings: [] };
  const line: PayLine = { ...member.fields, source, row: 0, pay_date: date, pay_run: MEMBER_RUN, memberOnly: true };
  await addPayRun(tx, { payDate: date, name: MEMBER_RUN, lines: [line] }, { amends: true, earnings: [], renames });

  const { fileOnDay, batchSeconds } = feed.schedule;
  const batchEnds = fileOnDay === 'never' ? null : new Date(tx.now().getTime() + batchSeconds * 1000);
  for (const { id: report, every } of reports) {
    const period = periodOf(date, every);
    const known = rows.find((row) => row.report === report && row.period === period);
    const row = known ?? (await addPeriod(tx, { report, period, closesAt: null }));
    await applyEvents(tx, row, [{ type: 'member-changed', batchEnds }]);
    await markStale(tx, row);
  }
}

/** Applies a change from an HR system. One that is repeated, or older than what is known, does nothing. */
export async function applyMemberUpdate(tx: FeedTx, feed: Feed, update: MemberUpdate): Promise<void> {
  const known = await findMember(tx, update);
  const member = { id: known?.id ?? randomUUID(), ...updateMember(known, update) };
  await saveMembers(tx, [member]);
  // A change that overtook its hire has no SSN yet, and waits for it.
  const before = known?.fields.ssn ? known : undefined;
  if (!member.fields.ssn || Object.keys(update.fields).every((name) => before?.fields[name] === member.fields[name]))
    return;
  await announce(
    tx,
    changesBetween(before, member, false).map((change) => memberEvent(member, change)),
  );
  await enroll(tx, feed, member, before !== undefined && before.fields.ssn !== member.fields.ssn);
}
