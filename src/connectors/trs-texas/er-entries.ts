import {
  applyRate,
  contribution,
  firstDayOf,
  lastGiven,
  prorate,
  totalOf,
  unique,
  yesOrNo,
  type Cents,
  type EntryContext,
  type NewEntry,
} from '../kit';
import { identityOf, type Identity } from './identity';
import { grossOf, mainJob, positionOf, typeOf, wholeHours } from './lines';
import { contributionRates } from './rates';
import type { Line, Settings } from './settings';

export const SURCHARGE_COLUMNS = { pensionSurcharge: ['pension_surcharge'], careSurcharge: ['care_surcharge'] };

export interface AfterRetirement {
  settings: Settings;
  line: Line;
  facts: Identity &
    Partial<Record<'position' | 'employmentType' | 'zeroDaysReason' | 'thirdParty' | 'begin' | 'end', string>>;
  amount: keyof typeof SURCHARGE_COLUMNS | 'hours' | 'days' | 'gross';
}

const isSubstitute = (type: string): boolean => type === 'S' || type === 'B';

/** One record covers all of a retiree's jobs, so their types make one. */
function combinedType(lines: readonly Line[]): string {
  const types = unique(lines.map(typeOf));
  const fullTime = types.find((type) => type === 'F' || type === 'T');
  const mixed = types.includes('C') || (types.some(isSubstitute) && !types.every(isSubstitute));
  return fullTime ?? (mixed ? 'C' : typeOf(mainJob(lines)));
}

/** Over 92 hours, or over 11 days where substitute work is mixed with other work. */
export function owesSurcharges(lines: readonly Line[]): boolean {
  const types = lines.map(typeOf);
  if ((lastGiven(lines, 'retirement_date') ?? '') < '2005-09-01' || types.every(isSubstitute)) return false;
  const hours = totalOf(lines, 'hours') + (lastGiven(lines, 'other_hours') ?? 0);
  const days = totalOf(lines, 'days') + (lastGiven(lines, 'other_days') ?? 0);
  return hours > 92_00 || (days > 11_00 && types.some((type) => type === 'C' || isSubstitute(type)));
}

/** It is owed once a month, so payroll may put it on any one payday. */
export const lacksCareSurcharge = (lines: readonly Line[]): boolean => lastGiven(lines, 'care_surcharge') === undefined;

export function erEntries(lines: readonly Line[], context: EntryContext<AfterRetirement>): NewEntry<AfterRetirement>[] {
  const rate = (name: keyof typeof SURCHARGE_COLUMNS): number =>
    context.rate(contributionRates, name, firstDayOf(context.period)) ?? 0;
  const owed = owesSurcharges(lines);
  const pensionOn = (some: readonly Line[]): Cents => (owed ? applyRate(grossOf(some), rate('pensionSurcharge')) : 0);
  const employers = lastGiven(lines, 'retiree_employers') ?? 1_00;
  const care = owed && lastGiven(lines, 'trs_care') ? prorate(rate('careSurcharge'), 1_00, employers) : 0;

  const main = mainJob(lines);
  const days = totalOf(lines, 'days');
  return [
    {
      key: 'retiree',
      facts: {
        ...identityOf(lines),
        position: positionOf(main),
        employmentType: combinedType(lines),
        zeroDaysReason: days === 0 ? lastGiven(lines, 'zero_days_reason') : undefined,
        thirdParty: yesOrNo(main.third_party),
        begin: main.contract_start,
        end: main.contract_end,
      },
      amounts: {
        hours: wholeHours(totalOf(lines, 'hours')),
        days,
        gross: grossOf(lines),
        pensionSurcharge: contribution(lines, SURCHARGE_COLUMNS.pensionSurcharge, pensionOn),
        careSurcharge: lacksCareSurcharge(lines) ? care : totalOf(lines, 'care_surcharge'),
      },
      due: { pensionSurcharge: pensionOn(lines), careSurcharge: care },
    },
  ];
}
