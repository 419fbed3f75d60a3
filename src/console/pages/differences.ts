import type { WaitingDifferences } from '../../operations/differences';
import { plural } from '../../payroll/lists';
import { periodName } from '../../payroll/periods';
import { amountColumns, markup, type Part } from '../../reports/html';
import { form, type Viewer } from './frame';
import { choice, folded, grid, hidden, input } from './parts';

const MEMBERS_FOR_A_PERIOD = 200;

/** What a changed setting, rate or version would correct, with the two answers. */
export function differencesSection(viewer: Viewer, feed: string, { hash, periods }: WaitingDifferences): Part {
  const decide = (what: string, fields: Record<string, string | null>): Part =>
    form(viewer, `/feeds/${feed}/differences`, [
      Object.entries(fields).map(([name, value]) => hidden(name, value)),
      input('Reason', 'reason', { required: true }),
      markup`<div class="actions">${choice(`Send ${what}`, 'choice', 'send')}${choice('Keep what was filed, for good', 'choice', 'keep')}</div>`,
    ]);
  const each = periods.map(({ report, period, members, wages, contributions, causes, hash: own }) => {
    const rows = members
      .slice(0, MEMBERS_FOR_A_PERIOD)
      .map((member) => [member.ssn, member.employeeId, member.changes.join(', '), member.wages, member.contributions]);
    const cut = members.length > rows.length && `, the first ${rows.length} shown`;
    return markup`<h3>${periodName(period)}, ${report} <small>${plural(members.length, 'member')}${cut}</small></h3>
      <p>${causes.join('. ')}.</p>
      ${grid('', ['Member', 'Employee id', 'What differs', ...amountColumns('Wages', 'Contributions')], rows, ['Total', '', '', wages, contributions])}
      ${periods.length > 1 && folded(`Decide on ${periodName(period)} alone`, decide('these', { report, period, hash: own }))}`;
  });
  return (
    periods.length > 0 &&
    markup`<section class="todo"><h2>What was filed would now differ</h2>
    <p>No new pay is the cause, so none of this goes until you say so. Amounts are today's, less what was filed.</p>
    ${each}${decide('all as corrections', { hash })}</section>`
  );
}
