import { remember } from '../../payroll/lists';
import type { Cents } from '../../payroll/money';

/** Where a cent that was read can end. */
export const PLACE_NAMES = {
  reported: 'Reported',
  clerk: 'Listed for the clerk',
  later: 'Left for a later report',
  excluded: 'Excluded',
  held: 'Held',
} as const;

export type Place = keyof typeof PLACE_NAMES;

export interface Placed {
  column: string;
  place: Place;
  /** Empty for what is simply reported. */
  reason: string;
  amount: Cents;
}

/** The amounts of some columns, by place and reason. */
export class Tally {
  private readonly places = new Map<Place, Map<string, Float64Array>>();
  private readonly newTotals = () => new Float64Array(this.columns.length);

  constructor(private readonly columns: readonly string[]) {}

  add(place: Place, reason: string, column: number, amount: Cents): void {
    const reasons = remember(this.places, place, newReasons);
    (remember(reasons, reason, this.newTotals)[column] as number) += amount;
  }

  /** By column, then place and reason. Zeros are left out. */
  list(): Placed[] {
    return this.columns.flatMap((column, at) =>
      (Object.keys(PLACE_NAMES) as Place[]).flatMap((place) => {
        const reasons = this.places.get(place);
        return [...(reasons?.keys() ?? [])].sort().flatMap((reason) => {
          const amount = reasons?.get(reason)?.[at] ?? 0;
          return amount === 0 ? [] : [{ column, place, reason, amount }];
        });
      }),
    );
  }
}

const newReasons = () => new Map<string, Float64Array>();
