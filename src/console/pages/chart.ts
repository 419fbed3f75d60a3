import { dollars, groupThousands } from '../../payroll/money';
import { markup, type Html } from '../../reports/html';

interface Bar {
  period: string;
  pensionable: string;
  contributions: string;
}

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [560, 190, 52, 10, 24];
const MOST_BARS = 12;
const compact = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  style: 'currency',
  currency: 'USD',
  minimumFractionDigits: 0,
  maximumFractionDigits: 1,
});

/** Wages and contributions by period, oldest first. The table beside it has the same figures. */
export function chart(all: readonly Bar[]): Html {
  const bars = all.slice(-MOST_BARS);
  const largest = Math.max(
    100,
    ...bars.flatMap(({ pensionable, contributions }) => [dollars(pensionable), dollars(contributions)]),
  );
  const unit = 10 ** Math.floor(Math.log10(largest)) / 5;
  const top = Math.ceil(largest / unit) * unit;
  const y = (cents: number): number =>
    Math.round(HEIGHT - BOTTOM - (Math.max(cents, 0) / top) * (HEIGHT - TOP - BOTTOM));
  const slot = (WIDTH - LEFT) / Math.max(bars.length, 4);
  const width = Math.min(slot / 3, 28);

  const lines = [0, top / 2, top].map(
    (cents) =>
      markup`<line x1="${LEFT}" x2="${WIDTH}" y1="${y(cents)}" y2="${y(cents)}"/><text x="${LEFT - 6}" y="${y(cents) + 4}" text-anchor="end">${compact.format(cents / 100)}</text>`,
  );
  const groups = bars.map(({ period, pensionable, contributions }, at) => {
    const middle = LEFT + slot * (at + 0.5);
    const bar = (amount: string, tone: string, x: number, name: string) =>
      markup`<rect class="${tone}" x="${x}" y="${y(dollars(amount))}" width="${width}" height="${y(0) - y(dollars(amount))}" rx="2"><title>${period}: ${name} ${groupThousands(amount)}</title></rect>`;
    const label =
      (bars.length <= 6 || at % 2 === 0) &&
      markup`<text x="${middle}" y="${HEIGHT - 6}" text-anchor="middle">${period}</text>`;
    return [
      bar(pensionable, 'busy', middle - width - 1, 'wages'),
      bar(contributions, 'good', middle + 1, 'contributions'),
      label,
    ];
  });
  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Pensionable wages and contributions by period">${lines}${groups}</svg>
    <p><small><span class="busy">■</span> Pensionable wages &nbsp; <span class="good">■</span> Contributions</small></p>`;
}
