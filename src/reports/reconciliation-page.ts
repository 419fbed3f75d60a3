import { reportOf, type Feed } from '../feeds/feed';
import { maskSsn, placeOf, type Finding } from '../payroll/finding';
import { formatCents, sum } from '../payroll/money';
import { periodName } from '../payroll/periods';
import type { BuildResult } from './build';
import { amountColumns, Html, markup, table, type Part } from './html';
import { placeTables } from './places/tables';
import type { PreparedReport } from './prepare';

const STYLE = new Html(`
body { font: 14px/1.45 system-ui, sans-serif; color: #1b1f24; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; margin: 0; }
h2 { font-size: 1.15rem; margin: 2rem 0 0.25rem; padding-top: 1rem; border-top: 2px solid; }
h3 { font-size: 1rem; margin: 1.25rem 0 0.25rem; break-after: avoid; }
p { margin: 0.25rem 0; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: 0.3rem 0.75rem 0.3rem 0; border-bottom: 1px solid #d5d9de; }
th { font-size: 0.8rem; color: #57606a; }
tr { break-inside: avoid; }
tfoot td { font-weight: 600; border-top: 1px solid; border-bottom: 0; }
.amount { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
.held, .error { color: #a40e26; font-weight: 600; }
.ready { color: #116329; font-weight: 600; }
code { font-size: 0.75rem; overflow-wrap: anywhere; }
footer { margin-top: 3rem; color: #57606a; }
@media print { body { margin: 0; font-size: 11px; } }`);

const section = (title: string, rows: readonly unknown[], content: Html): Part =>
  rows.length > 0 && markup`<h3>${title}</h3>${content}`;

function reportSection(feed: Feed, prepared: PreparedReport, held: boolean): Html {
  const { title, money } = reportOf(feed, prepared.report);
  const { totals, earnings, contributions, payment } = prepared.reconciliation;
  const files = held ? [] : prepared.files;
  const explained = prepared.postings.filter(({ explanation, apart }) => explanation ?? apart);
  const total = (amounts: Record<string, number>, names: readonly string[] = []): string =>
    formatCents(sum(names, (name) => amounts[name]));
  return markup`<h2>${title}: ${periodName(prepared.period)}</h2>
<p>Members: ${totals.members}. Rows: ${totals.rows}.${prepared.dueDate && ` Due ${prepared.dueDate}.`}</p>
${section(
  'Files',
  files,
  table(
    ['Name', ...amountColumns('Records'), 'Layout', 'SHA-256'],
    files.map((f) => [f.name, f.records, f.evidence, markup`<code>${f.sha256}</code>`]),
  ),
)}
${section(
  'Pay',
  earnings,
  table(
    ['Earning', ...amountColumns('Gross', 'Pensionable', 'Excluded')],
    earnings.map((row) => Object.values(row)),
    ['Total', totals.gross, totals.pensionable, totals.excluded],
  ),
)}
${placeTables(prepared.reconciliation, held).map(([name, rows]) => section(name, rows[1], table(...rows)))}
${section(
  'Contributions',
  contributions,
  table(
    ['Contribution', ...amountColumns('Reported', 'Due at the rates', 'Difference')],
    contributions.map((row) => Object.values(row)),
    ['Total', totals.contributions, '', ''],
  ),
)}
${section(
  'Payment',
  money?.contributions ?? [],
  table(
    ['Part', ...amountColumns('Amount')],
    [
      ['Regular', payment.regular],
      ['Plus adjustments', payment.adjustments],
      ['Less credits', payment.credits],
    ],
    ['Amount to pay', payment.toPay],
  ),
)}
${section(
  'Adjustments, with an explanation for the agency',
  explained,
  table(
    ['Member', 'Where', ...amountColumns('Wages', 'Contributions'), 'Explanation'],
    explained.map(({ ssn, file, lines, apart, amounts, explanation }) => [
      maskSsn(ssn),
      apart ?? `${file ?? ''}, line ${lines[0] ?? ''}`,
      total(amounts, money?.wages),
      total(amounts, money?.contributions),
      explanation,
    ]),
  ),
)}`;
}

const findingRow = (finding: Finding): Part[] => [
  markup`<span class="${finding.severity}">${finding.severity}</span><br>${finding.rule}`,
  placeOf(finding),
  finding.message,
  finding.waived
    ? `Waived by ${finding.waived.by} until ${finding.waived.until}: ${finding.waived.reason}`
    : finding.fix,
];

/** One self-contained page that a clerk can print and file. */
export function reconciliationPage(feed: Feed, { status, reports, findings, rows }: BuildResult): string {
  const held = status === 'held';
  const skipped = Object.entries(rows.skipped).map(([reason, count]) => ` + ${count} ${reason}`);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Reconciliation: ${feed.employer.name}</title><style>${STYLE}</style></head><body>
<h1>${feed.employer.name}</h1>
<p>Employer ${feed.employer.id}, reporting to ${feed.connector.title}</p>
<p class="${status}">${held ? 'Held: no agency file was written, and the pay of members with errors is shown as held.' : 'Ready to send.'}</p>
<p>Rows read: ${rows.read} = ${rows.used} used + ${rows.held} held${skipped}.</p>
${reports.map((report) => reportSection(feed, report, held))}
<h2>Findings</h2>
${findings.length > 0 ? table(['Rule', 'Where', 'What', 'What to do'], findings.map(findingRow)) : markup`<p>None.</p>`}
<footer>Reviewed by ______________________ on ____________</footer>
</body></html>
`.text;
}
