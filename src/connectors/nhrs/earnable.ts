import { daysBetween, unique, yearOf, type IsoDate } from '../kit';
import { isGroupII } from './codes';
import { HB_282, UNLISTED, type Settings } from './settings';

export const COMPONENTS = ['basePay', 'compOverBase', 'extraDuty'] as const;
export type Component = (typeof COMPONENTS)[number];

type Place = Component | 'excluded';

/** One member's standing on one pay date. */
interface Case {
  groupII: boolean;
  tier: string;
  /** Whether HB 282 has reached this Tier B member of Group II. */
  restored: boolean;
  payDate: IsoDate;
}

const cobIf = (earnable: boolean): Place => (earnable ? 'compOverBase' : 'excluded');
const tierA = ({ tier }: Case) => cobIf(tier === 'A');
const tierAOrRestored = ({ tier, restored }: Case) => cobIf(tier === 'A' || restored);

/** NHRS's Earnable Compensation chart, with HB 282. `ask` is its "Contact NHRS". */
const CHART: Record<string, (member: Case) => Place | 'ask' | 'mixed'> = {
  regular: () => 'basePay',
  overtime: () => 'compOverBase',
  longevity: () => 'compOverBase',
  comp_over_base: () => 'compOverBase',
  military_differential: () => 'compOverBase',
  extracurricular: ({ groupII, restored }) => cobIf(!groupII || restored),
  extra_duty: ({ tier, payDate }) =>
    tier === 'A' || (tier === 'B' && payDate >= HB_282) ? 'extraDuty' : cobIf(tier === 'B'),
  vacation_payout: tierAOrRestored,
  holiday_payout: tierAOrRestored,
  sick_payout: tierA,
  retirement_incentive: tierA,
  // HB 282 restores unused vacation and not unused sick time, and this column may hold both.
  leave_payout: (member) => (member.restored ? 'mixed' : tierA(member)),
  severance: ({ tier, restored }) => (tier === 'A' ? 'ask' : cobIf(restored)),
  settlement: () => 'ask',
};

export const EARNINGS = [...Object.keys(CHART), ...UNLISTED];

const BY_SETTING = { 'base-pay': 'basePay', 'comp-over-base': 'compOverBase', excluded: 'excluded' } as const;

/** HB 282 reaches those vested by January 1, 2013 at once, and each later year's, to 2022, on a July 1. */
function isRestored(vested: IsoDate, payDate: IsoDate): boolean {
  const vestedBy = yearOf(vested) + (vested.endsWith('-01-01') ? 0 : 1);
  return vestedBy <= 2022 && payDate >= (vestedBy <= 2013 ? HB_282 : `${vestedBy + 12}-07-01`);
}

export interface Payee {
  subGroup: string;
  tier?: string;
  vested?: IsoDate;
  terminated?: IsoDate;
  payDate: IsoDate;
}

/** Every standing that fits what is known. How NHRS treats the pay of Tier A/C is not. */
function casesOf({ subGroup, tier: known, vested, payDate }: Payee): Case[] {
  const groupII = isGroupII(subGroup);
  const tiers = ['A', 'B', 'C'];
  return (known !== undefined && tiers.includes(known) ? [known] : tiers).flatMap((tier) => {
    const open = groupII && tier === 'B' && payDate >= HB_282;
    const restored = !open ? [false] : vested === undefined ? [false, true] : [isRestored(vested, payDate)];
    return restored.map((each) => ({ groupII, tier, restored: each, payDate }));
  });
}

export interface Ruling {
  /** `undecided` where it turns on a tier or vesting date that is not known. */
  place: Place | 'mixed' | 'undecided';
  doubt?: 'ask' | 'late';
}

function rulingIn(member: Case, column: string, late: boolean, settings: Settings): Ruling {
  const charted = CHART[column]?.(member) ?? 'ask';
  const chosen = (settings.earnings as Partial<Record<string, keyof typeof BY_SETTING>>)[column];
  const place = charted === 'ask' ? BY_SETTING[chosen ?? 'comp-over-base'] : charted;
  if (place === 'excluded') return { place };
  if (late && member.tier !== 'A') return { place: 'excluded', doubt: 'late' };
  const merged = member.tier === 'A' && !member.groupII && member.payDate < settings.splitTierAFrom;
  const doubt = late ? 'late' : charted === 'ask' && chosen === undefined ? 'ask' : undefined;
  return { place: merged ? 'basePay' : place, doubt };
}

/** Where an earning goes. A tier is needed only for pay that the tiers treat differently. */
export function rulingOn(column: string, payee: Payee, settings: Settings): Ruling {
  const { terminated, payDate } = payee;
  const late = terminated !== undefined && daysBetween(terminated, payDate) > 120 && column !== 'military_differential';
  const rulings = casesOf(payee).map((member) => rulingIn(member, column, late, settings));
  const [place, other] = unique(rulings.map((ruling) => ruling.place));
  if (place === undefined || other !== undefined) return { place: 'undecided' };
  return { place, doubt: rulings.find(({ doubt }) => doubt)?.doubt };
}
