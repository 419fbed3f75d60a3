import { formatCents } from '../payroll/money';
import type { IsoDate } from '../payroll/dates';

const FIRST = 'Ada Ben Cora Dev Elin Finn Gail Hugo Inez Jude Kaia Lars Mona Nils Opal Per Rhea'.split(' ');
const LAST =
  'Alder Aspen Birch Cedar Elm Fir Hazel Holly Ivy Juniper Larch Linden Maple Oak Pine Rowan Sedge Sumac Yew'.split(
    ' ',
  );

/** Once the pairs of names run out, letters tell people apart. */
function lastName(index: number): string {
  const round = Math.floor(index / (FIRST.length * LAST.length));
  const letters = round.toString(10).replace(/\d/g, (digit) => 'aeioulmnrs'.charAt(Number(digit)));
  return (LAST[index % LAST.length] ?? '') + (round > 0 ? letters : '');
}

export const INVENTED_HEADER =
  'employee_id,ssn,first_name,last_name,plan,employment_type,period_start,period_end,pay_date,regular,overtime';

interface InventedRun {
  start: IsoDate;
  end: IsoDate;
  /** Runs in a month, each of which pays that share of the salary. */
  share?: number;
}

/** One NDPERS pay line of an invented person, the same every time. No SSN that starts with 9 has been issued. */
export function inventedLine(index: number, { start, end, share = 1 }: InventedRun): string {
  const salary = 280_000 + ((index * 104_729) % 420_000);
  const overtime = index % 9 === 0 ? 5000 + ((index * 7919) % 40_000) : 0;
  const who = [1001 + index, 900_100_001 + index, FIRST[index % FIRST.length], lastName(index)];
  const job = [index % 3 === 0 ? 'MN20' : 'MAIN', index % 25 === 24 ? 'temporary' : 'permanent'];
  return [...who, ...job, start, end, end, formatCents(Math.floor(salary / share)), formatCents(overtime)].join();
}

export const inventedExtract = (people: number, run: InventedRun): string =>
  `${[INVENTED_HEADER, ...Array.from({ length: people }, (_, index) => inventedLine(index, run))].join('\n')}\n`;
