import {
  amountOf,
  groupBy,
  isZero,
  last,
  netAmounts,
  type Amounts,
  type EntryContext,
  type IsoDate,
  type NewEntry,
} from '../kit';
import { usualStart } from './pay-periods';
import { NDPERS_457, OUTSIDE_PLAN, OUTSIDE_PROVIDERS } from './providers';
import { PAIRS, type Line, type Settings } from './settings';

export const AMOUNTS = ['deferral', 'roth', 'match'] as const;

/** One entry for each provider, so that money which moves between two is taken from one and given to the other. */
export interface DeferredComp {
  settings: Settings;
  line: Line;
  facts: { lastName?: string; firstName?: string; plan: string; provider: string; start: IsoDate; checkDate: IsoDate };
  amount: (typeof AMOUNTS)[number];
}

interface Deferral {
  line: Line;
  providerColumn: (typeof PAIRS)[number]['provider'];
  provider?: string;
  amounts: Amounts<DeferredComp['amount']>;
}

/** A row's Roth deferral and match go to its first provider. */
export const deferralsOf = (line: Line): Deferral[] =>
  PAIRS.map((pair, index) => ({
    line,
    providerColumn: pair.provider,
    provider: line[pair.provider],
    amounts: {
      deferral: amountOf(line, pair.amount),
      roth: index === 0 ? amountOf(line, 'deferral_roth') : 0,
      match: index === 0 ? amountOf(line, 'deferral_match') : 0,
    },
  })).filter(({ amounts }) => !isZero(amounts));

const planOf = ({ line, provider = '' }: Deferral): string =>
  line.deferral_plan ?? (OUTSIDE_PROVIDERS.includes(provider) ? OUTSIDE_PLAN : NDPERS_457);

export function deferredCompEntries(
  lines: readonly Line[],
  context: EntryContext<DeferredComp>,
): NewEntry<DeferredComp>[] {
  const { last_name: lastName, first_name: firstName, pay_date: checkDate } = last(lines);
  const start = usualStart(lines) ?? context.period;
  return [...groupBy(lines.flatMap(deferralsOf), planOf)].flatMap(([plan, inPlan]) => {
    const entries = [...groupBy(inPlan, ({ provider = '' }) => provider)]
      .map(([provider, deferrals]) => ({
        key: `${plan} provider ${provider}`,
        facts: { lastName, firstName, plan, provider, start, checkDate },
        amounts: netAmounts(deferrals),
        lines: lines.filter((line) => deferrals.some((deferral) => deferral.line === line)),
      }))
      .filter(({ amounts }) => !isZero(amounts));
    if (entries.length > PAIRS.length) {
      context.flag('NDPERS-052', {
        column: 'deferral_provider',
        message: `The member has ${entries.length} providers in one plan, and a record holds ${PAIRS.length}.`,
        fix: 'Check the providers against the Benefit Enrollment Report.',
      });
    }
    return entries;
  });
}
