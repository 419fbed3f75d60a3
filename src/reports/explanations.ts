import type { Report, ReportPosting } from '../connectors/kit';
import { groupBy } from '../payroll/lists';
import { sum } from '../payroll/money';
import { totalOf } from '../payroll/pay-line';
import { periodName } from '../payroll/periods';

function changedFacts({ paid, told }: ReportPosting): string {
  const names = Object.keys({ ...paid?.facts, ...told?.facts }).filter(
    (name) => paid?.facts[name] !== told?.facts[name],
  );
  return names.map((name) => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)).join(', ');
}

export const needsExplaining = ({ kind, paid }: ReportPosting): boolean =>
  kind !== 'regular' || paid?.adjustment !== undefined;

/** Gives the reason for each posting that is not regular pay, in words for the agency and with no personal data. */
export function explainer(
  report: Report,
  corrections: readonly ReportPosting[],
  earnings: readonly string[],
  memberId: string,
) {
  const oneSided = corrections.filter(({ paid, told }) => !paid || !told);
  const byMember = groupBy(oneSided, ({ ssn, period }) => `${ssn}|${period}`);
  const byEmployee = groupBy(oneSided, ({ employeeId, period }) => `${employeeId ?? ''}|${period}`);

  function reason(posting: ReportPosting): string {
    const { paid, told, ssn, period, employeeId } = posting;
    const isOtherSide = (other: ReportPosting): boolean => !other.paid !== !paid && !other.told !== !told;
    if (!paid || !told) {
      const twin =
        employeeId && byEmployee.get(`${employeeId}|${period}`)?.find((o) => o.ssn !== ssn && isOtherSide(o));
      if (twin)
        return paid
          ? `reported again under the corrected ${memberId}`
          : `taken back from the ${memberId} that was wrong`;
      const moved = byMember.get(`${ssn}|${period}`)?.find(isOtherSide);
      if (moved) return `moved from ${paid ? moved.key : posting.key} to ${paid ? posting.key : moved.key}`;
      return paid
        ? 'pay that was left out, rejected, or paid after the report'
        : 'reported in error, or voided, and taken back';
    }
    const wages = sum(report.money?.wages ?? [], (name) => (paid.amounts[name] ?? 0) - (told.amounts[name] ?? 0));
    if (wages < 0 && paid.lines.some((line) => totalOf([line], ...earnings) < 0)) return 'a check was voided';
    if (wages !== 0) return `wages were reported too ${wages > 0 ? 'low' : 'high'}`;
    const amountsChanged = Object.entries(paid.amounts).some(([name, amount]) => amount !== told.amounts[name]);
    return amountsChanged ? 'amounts were corrected, with no change in wages' : `corrected ${changedFacts(posting)}`;
  }

  return (posting: ReportPosting): string | undefined => {
    const when = periodName(posting.period);
    if (posting.kind === 'changed') return `Changed: ${changedFacts(posting) || 'amounts'}.`;
    if (posting.kind === 'withdrawn') return 'No longer in payroll.';
    if (posting.kind !== 'regular') return `Correction for ${when} (${posting.key}): ${reason(posting)}.`;
    return posting.paid?.adjustment && `Paid in ${when}: ${posting.paid.adjustment}.`;
  };
}
