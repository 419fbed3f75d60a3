import { allOf, eachEntry, lastGiven, matchesRate, type Entry, type Problem, type Rule } from '../kit';
import { owesSurcharges, SURCHARGE_COLUMNS, type AfterRetirement } from './er-entries';
import { monthlyRules, sharedRules, timeProblem } from './shared-rules';

function careInputs({ lines }: Entry<AfterRetirement>): Problem | false {
  if (!owesSurcharges(lines)) return false;
  const covered = lastGiven(lines, 'trs_care');
  if (covered === undefined) {
    const message = 'Surcharges are owed, and the rows do not say whether TRS-Care covers the retiree.';
    return { column: 'trs_care', message, fix: 'Give Y or N.' };
  }
  const message = 'The whole TRS-Care surcharge is charged here, since no other employer is known.';
  const fix = 'Give the number of TRS employers that the retiree has, even if 1.';
  const alone = covered && lastGiven(lines, 'retiree_employers') === undefined;
  return alone && { column: 'retiree_employers', severity: 'warning', message, fix };
}

export const erRules: Rule<AfterRetirement>[] = [
  ...sharedRules<AfterRetirement>({ employment_type: 'retireeType', zero_days_reason: 'zeroDaysReason' }, [
    'employment_type',
  ]),
  ...monthlyRules<AfterRetirement>(),
  eachEntry('TXTRS-043', 'error', 'A retiree has one ER20 for all jobs, with actual hours and days.', ({ lines }) =>
    timeProblem(lines, ['hours']),
  ),
  {
    ...allOf(
      matchesRate<AfterRetirement>('TXTRS-044', 'Surcharges are paid when they are owed.', SURCHARGE_COLUMNS, {
        // One payday may carry the whole month's.
        unless: ({ amounts, due }, name) => name === 'careSurcharge' && amounts[name] === due?.[name],
      }),
      eachEntry('', 'error', '', careInputs),
    ),
    requires: ['retirement_date'],
    line: ({ retiree_employers: count = 1_00 }) => {
      const problem = { message: 'The employers must be a whole number from 1.', fix: 'Count this one too.' };
      return (count < 1_00 || count % 100 !== 0) && { column: 'retiree_employers', ...problem };
    },
  },
];
