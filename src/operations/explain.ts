import type { Report } from '../connectors/kit';
import { memberIdName } from '../connectors/member-id';
import { registeredFeed } from '../filing/hub';
import { postingsOf } from '../filing/submissions/told';
import { audit } from '../ledger/audit';
import { TOLD } from '../ledger/states';
import { filesOf, getSubmission, submissionsIn } from '../ledger/submissions';
import { balanceId, type Amounts } from '../payroll/difference';
import { maskSsn } from '../payroll/finding';
import { unique } from '../payroll/lists';
import { formatCents } from '../payroll/money';
import { Refusal } from '../payroll/refusal';
import { labelOf } from '../reports/reconciliation';
import type { Session } from './change';

export type Explanation = Awaited<ReturnType<typeof explainLine>>;

function amountRows(report: Report, sides: Record<'paid' | 'told' | 'sent', Amounts | undefined>) {
  const names = unique(Object.values(sides).flatMap((amounts) => Object.keys(amounts ?? {})));
  const shown = (amounts: Amounts | undefined, name: string): string => formatCents(amounts?.[name] ?? 0);
  return names
    .filter((name) => Object.values(sides).some((amounts) => amounts?.[name]))
    .map((name) => ({
      amount: labelOf(report, name),
      paid: shown(sides.paid, name),
      told: shown(sides.told, name),
      sent: shown(sides.sent, name),
    }));
}

/** Traces one line of a submission's file to the rows, rates and earlier submissions that made it. */
export async function explainLine({ ledger, actor }: Session, id: number, line: number, fileName?: string) {
  const submission = await getSubmission(ledger, id);
  const names = (await filesOf(ledger, id)).map(({ name }) => name);
  const file = fileName ?? names[0];
  if (file === undefined || !names.includes(file)) {
    throw new Refusal(`Submission ${id} has ${names.length > 0 ? `only ${names.join(', ')}` : 'no files'}.`);
  }
  const found = (await postingsOf(ledger, submission)).filter(
    ({ posting }) => posting.file === file && posting.lines.includes(line),
  );
  const { connector } = await registeredFeed(ledger, submission.feed);
  const report = connector.reports.find((candidate) => candidate.id === submission.report);
  if (found.length === 0 || !report) {
    throw new Refusal(`Line ${line} of ${file} is no member's record: it is a header, a trailer or past the end.`);
  }

  const earlier = [];
  for (const other of await submissionsIn(ledger, submission.feed, [...TOLD, 'rejected'])) {
    if (other.id >= id || other.report !== report.id) continue;
    for (const { posting, fate } of await postingsOf(ledger, other)) {
      const balance = balanceId(posting, report.corrections);
      if (!found.some((own) => balanceId(own.posting, report.corrections) === balance)) continue;
      earlier.push({
        balance,
        submission: other.id,
        file: posting.file,
        line: posting.lines[0],
        kind: posting.kind,
        fate,
      });
    }
  }
  // It shows one person's pay, so the look is on record.
  await audit({ ...ledger, actor, feed: submission.feed }, 'explained', `Looked at line ${line} of ${file}.`, id);

  const records = [];
  for (const { posting, fate } of found) {
    const { ssn, employeeId, period, key, kind, rows, rates, explanation, paid, told, amounts } = posting;
    const own = earlier.filter(({ balance }) => balance === balanceId(posting, report.corrections));
    records.push({
      ...{ ssn: maskSsn(ssn), employeeId: employeeId?.replace(/\D/g, '') === ssn ? undefined : employeeId },
      ...{ period, key, kind, fate, explanation, rows, rates },
      amounts: amountRows(report, { paid, told, sent: amounts }),
      earlier: own.map((each) => ({ ...each, balance: undefined })),
    });
  }
  return { submission: id, file, line, memberIdName: memberIdName(connector), records };
}
