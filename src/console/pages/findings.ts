import { isError, type Finding } from '../../payroll/finding';
import { groupBy, plural } from '../../payroll/lists';
import { periodName, type Period } from '../../payroll/periods';
import { markup, type Part } from '../../reports/html';
import { form, type Viewer } from './frame';
import { badge, button, choice, folded, grid, hidden, input, select } from './parts';

const FINDINGS_FOR_A_RULE = 50;

/** The report whose findings they are. */
interface Owner {
  feed: string;
  period: Period;
  submission?: number;
  waivable: readonly string[];
  /** Its findings can no longer be acted on. */
  isPast?: boolean;
}

/** One member first, since the narrowest answer is the safest. */
function whose(findings: readonly Finding[], everyone: string): Part {
  const members = [...groupBy(findings, ({ member }) => member)].flatMap(([member, [first]]) =>
    member === undefined ? [] : [[member, `The member at ${first?.file ?? ''}, row ${first?.row ?? ''}`] as const],
  );
  return members.length > 0 && select('For', 'member', [...members, ['', everyone]], members[0]?.[0]);
}

function waiverForm(viewer: Viewer, { feed, period }: Owner, rule: string, findings: readonly Finding[]): Part {
  const periods = [[period, `${periodName(period)} only`] as const, ['', 'Every period, until the last day'] as const];
  return form(viewer, `/feeds/${feed}/waivers`, [
    hidden('rule', rule),
    whose(findings, 'Everyone'),
    select('In', 'period', periods, period),
    input('Reason', 'reason', { required: true }),
    input('Last day (needed for every period)', 'until', { type: 'date' }),
    button('Waive'),
  ]);
}

function settleForm(viewer: Viewer, { feed, period, submission }: Owner, findings: readonly Finding[]): Part {
  const answers = [
    choice('The one that came last stands', 'stands', 'later', true),
    choice('The one that came first stands', 'stands', 'earlier'),
    choice('Both were paid', 'stands', 'both'),
  ];
  const all = `All ${plural(findings.length, 'check')}`;
  const members = findings
    .slice(0, FINDINGS_FOR_A_RULE)
    .map(({ member = '', file = '', row = 0 }) => [member, `Only ${file}, row ${row}`] as const);
  return form(viewer, `/feeds/${feed}/settle`, [
    [hidden('period', period), submission !== undefined && hidden('submission', submission)],
    !findings.some(isError) && [markup`<p>The agency has both. Your answer corrects that.</p>`, hidden('filed', 'on')],
    findings.length > 1 && select('For', 'member', [['', all], ...members]),
    markup`<div class="actions">${answers}</div>`,
  ]);
}

/** Errors first, grouped by rule, each with its row and fix. */
export function findingsByRule(viewer: Viewer, owner: Owner, findings: readonly Finding[]): Part {
  const groups = [...groupBy(findings, ({ severity, rule }) => `${severity} ${rule}`)].sort(([a], [b]) =>
    a.localeCompare(b),
  );
  return groups.map(([key, same]) => {
    const [severity = '', rule = ''] = key.split(' ');
    const shown = same.slice(0, FINDINGS_FOR_A_RULE);
    const asks = severity === 'error' && !owner.isPast;
    const isOpen = asks || (owner.submission === undefined && same.some(({ waived }) => !waived));
    const settling = isOpen && rule === 'FEED-008' && settleForm(viewer, owner, same);
    const rows = shown.map(({ file, row, column, message, fix, waived }) => [
      file === undefined
        ? 'The whole report'
        : markup`${file}${row !== undefined && `, row ${row}`}<small>${column}</small>`,
      message,
      waived
        ? `Waived by ${waived.by} until ${waived.until}: ${waived.reason}`
        : settling
          ? 'Say below which stands.'
          : fix,
    ]);
    // A partial run is for approving, and a repeat for settling.
    const mayWaive = asks && !settling && rule !== 'FEED-001' && owner.waivable.includes(rule);
    return markup`<h3>${badge(severity)} ${rule} <small>${plural(same.length, 'finding')}${same.length > rows.length && `, the first ${rows.length} shown`}</small></h3>
      ${grid('cards', ['Where', 'What is wrong', 'Fix'], rows)}${settling}${mayWaive && folded(`Waive ${rule}`, waiverForm(viewer, owner, rule, shown))}`;
  });
}
